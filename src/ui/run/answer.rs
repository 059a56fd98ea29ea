//! Which dropped file is which, and what bpost's answer says.

use axum::response::Response;
use mailid::{Code, Input, InputRole, OpenMailing, Report};
use serde::Deserialize;
use serde_json::{Value, json};

use super::opened;
use super::order::Order;
use super::source::Source;
use crate::ui::call::Call;
use crate::ui::findings::in_each_language;
use crate::ui::problem::{Answer, Problem};
use crate::ui::tasks::Task;

#[derive(Deserialize)]
pub struct Dropped {
    files: Vec<String>,
}

/// Gives each file under the field of the mailing's state where it belongs.
pub async fn roles(call: Call<Dropped>) -> Response {
    call.task(|call, _| {
        let mut fields = serde_json::Map::new();
        for id in &call.body.files {
            let file = call.app.files.get(id)?;
            let field = match Input::from(&file.path).role()? {
                InputRole::Request => "request",
                InputRole::Response => "response",
                InputRole::PresortCodes => "presort",
                InputRole::Letters => "letters",
                _ => "receipt",
            };
            if fields.insert(field.into(), json!(file)).is_some() {
                return Err(Problem::word("run.twoOfAKind").with("name", file.name));
            }
        }
        Ok(fields)
    })
}

#[derive(Deserialize)]
pub struct Question {
    source: Source,
    /// Comes back with the result, so that the page knows which files that is about.
    key: String,
}

pub async fn read(call: Call<Question>) -> Response {
    call.task(|call, task| {
        let Question { source, key } = &call.body;
        let order = Order {
            source: source.unsorted(),
            stock: Default::default(),
        };

        // A fault on the usual stock must not keep the operator from choosing another.
        let checked = check(call, &order, task);
        let mailing = opened::mailing(&call.app, source);
        if task.is_cancelled() {
            return Err(Problem::word("problem.cancelled"));
        }

        let mailing = mailing.ok();
        let result = json!({
            "key": key,
            "report": checked.as_ref().ok().map(|report| shown(call, report)),
            "problem": checked.err().map(|problem| problem.to_json(call.language)),
            "isReady": mailing.as_deref().is_some_and(is_ready),
            "hasRounds": mailing.as_ref().is_some_and(|it| it.has_rounds()),
            "pieces": mailing.map(|it| it.pieces()),
            "command": order.add_to(call.command("check"), &call.app)?,
        });
        call.app.state.set("mailing", "answer", &result);
        Ok(result)
    })
}

/// A mailing without numbers has specimen proofs, but cannot print.
fn is_ready(mailing: &OpenMailing) -> bool {
    let findings = mailing.findings();
    !findings.has_errors() && findings.iter().all(|it| it.typed_code() != Code::Specimen)
}

fn check(call: &Call<Question>, order: &Order, task: &Task) -> Answer<Report> {
    let job = order.job(&call.app)?.progress(task.progress());
    Ok(call.app.settings()?.with_barcode_id(job, None).check()?)
}

fn shown(call: &Call<Question>, report: &Report) -> Value {
    json!({
        "isOk": report.is_ok(),
        "answers": json!(report)["answers"],
        "explanation": in_each_language(|it| report.in_language(it).explanation().into()),
        "findings": call.findings(report.findings()),
    })
}
