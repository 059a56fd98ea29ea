//! Single pieces: their proofs, and finding them by name or by a scan.

use std::collections::VecDeque;
use std::sync::Mutex;

use axum::response::Response;
use mailid::{MailId, PieceSummary, Proofs};
use serde::Deserialize;
use serde_json::{Value, json};

use super::opened;
use super::order::Order;
use super::source::Source;
use crate::ui::app::App;
use crate::ui::call::Call;
use crate::ui::command_line::CommandLine;
use crate::ui::files::StoredFile;
use crate::ui::lock::lock;
use crate::ui::problem::Answer;

const MOST_FOUND: usize = 20;
/// A picture stays until so many later ones are drawn, since the page may still be fetching it.
const PICTURES_KEPT: usize = 16;

fn shown(piece: &PieceSummary) -> Value {
    json!({
        "position": piece.position,
        "barcode": piece.number.map(MailId::barcode_text),
        "reference": piece.reference,
        "address": piece.address,
        "messages": piece.messages,
    })
}

/// What the order comes to, once the settings and the defaults have had their say.
pub async fn setup(call: Call<Order>) -> Response {
    call.task(|call, _| {
        let proofs = opened::proofs(&call.app, &call.body)?;
        Ok(json!({
            "template": proofs.template_name(),
            "printer": proofs.printer_name(),
            "slots": proofs.slots(),
            "takesZpl": call.body.stock.takes_zpl(&call.app.settings()?)?,
            "findings": call.findings(proofs.findings()),
        }))
    })
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ProofWish {
    order: Order,
    position: u64,
    /// As fine as the command's, for a download.
    #[serde(default)]
    in_full: bool,
}

pub async fn proof(call: Call<ProofWish>) -> Response {
    call.task(|call, _| {
        let (app, wish) = (&call.app, &call.body);
        let piece = opened::mailing(app, &wish.order.source)?.piece(wish.position)?;
        let proofs = opened::proofs(app, &wish.order)?;
        let proof = if wish.in_full {
            proofs.draw(wish.position)?
        } else {
            proofs.draw_for_screen(wish.position, opened::SCREEN_DPI)?
        };

        let stem = wish.order.source.stem(app)?;
        let name = format!("{stem}-proof-{}.png", wish.position);
        let picture = proof.png.map(|png| keep_picture(app, &name, png));

        Ok(json!({
            "piece": shown(&piece),
            "picture": picture.transpose()?,
            "findings": call.findings(&proof.findings),
            "command": proof_command(call, &proofs)?.option("-o", name),
        }))
    })
}

fn proof_command(call: &Call<ProofWish>, proofs: &Proofs) -> Answer<CommandLine> {
    let (order, settings) = (&call.body.order, call.app.settings()?);

    // The command takes its default template from the output's format, which here is not ZPL.
    let is_default_label =
        order.stock.takes_zpl(&settings)? && !order.stock.names_template(&settings);
    let label = is_default_label.then(|| proofs.template_name());

    Ok(order
        .add_to(call.command("print"), &call.app)?
        .option_if("--template", label)
        .option("--pieces", call.body.position))
}

#[derive(Default)]
struct Pictures(Mutex<VecDeque<String>>);

fn keep_picture(app: &App, name: &str, png: Vec<u8>) -> Answer<StoredFile> {
    let file = app.files.save(name, png)?;

    let pictures = app.kept::<Pictures>();
    let mut ids = lock(&pictures.0);
    ids.push_back(file.id.clone());
    if ids.len() > PICTURES_KEPT
        && let Some(oldest) = ids.pop_front()
    {
        app.files.remove(&oldest);
    }
    Ok(file)
}

#[derive(Deserialize)]
pub struct Typed {
    source: Source,
    text: String,
}

pub async fn find(call: Call<Typed>) -> Response {
    call.quick(|Call { app, body, .. }| {
        let found = opened::mailing(app, &body.source)?.find(&body.text, MOST_FOUND + 1)?;
        let pieces: Vec<_> = found.iter().take(MOST_FOUND).map(shown).collect();
        Ok(json!({ "pieces": pieces, "hasMore": found.len() > MOST_FOUND }))
    })
    .await
}

pub async fn scan(call: Call<Typed>) -> Response {
    call.quick(|call| {
        let scanned = opened::mailing(&call.app, &call.body.source)?.scanned(&call.body.text)?;
        let pieces: Vec<_> = scanned.pieces.iter().map(shown).collect();
        Ok(json!({ "pieces": pieces, "findings": call.findings(&scanned.findings) }))
    })
    .await
}
