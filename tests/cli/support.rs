//! A scratch folder to run `mailid` in, and made-up mailings.

use std::path::PathBuf;
use std::process::Command;

pub struct Shop(tempfile::TempDir);

pub struct Run {
    pub code: i32,
    pub stdout: Vec<u8>,
    pub stderr: String,
}

impl Shop {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    /// The sorted names in a folder of the shop, hidden ones included.
    pub fn files(&self, folder: &str) -> Vec<String> {
        let entries = std::fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<_> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    /// `mailid` with these space-separated arguments, on 4 January 2027 and cut off from the user's and the computer's own files.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_mailid"));
        command
            .args(arguments.split_whitespace())
            .current_dir(self.0.path());
        for variable in [
            "HOME",
            "APPDATA",
            "LOCALAPPDATA",
            "XDG_CONFIG_HOME",
            "XDG_DATA_HOME",
            "XDG_STATE_HOME",
        ] {
            command.env(variable, self.path(".home"));
        }
        command.env("MAILID_MACHINE_FOLDER", self.path(".machine"));
        command.env("SOURCE_DATE_EPOCH", "1799055000");
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(arguments))
    }
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let stderr = String::from_utf8(output.stderr).unwrap();
        Self {
            code: output.status.code().unwrap_or(-1),
            stdout: output.stdout,
            stderr,
        }
    }

    pub fn out(&self) -> String {
        String::from_utf8_lossy(&self.stdout).into()
    }

    pub fn json(&self) -> serde_json::Value {
        serde_json::from_slice(&self.stdout).unwrap()
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{}\n{}", self.stderr, self.out());
        self
    }

    /// Asserts that each of `parts` is in the messages or the report.
    #[track_caller]
    pub fn says(self, parts: &[&str]) -> Self {
        let all = format!("{}\n{}", self.stderr, self.out());
        for part in parts {
            assert!(all.contains(part), "no \"{part}\" in:\n{all}");
        }
        self
    }
}

/// The number of the made-up piece with this `seq`.
pub fn number(seq: usize) -> String {
    format!("1012345{seq:07}")
}

/// An XML item with these attributes and components.
pub fn item(attributes: &str, components: &[(u8, &str)]) -> String {
    let components: String = components
        .iter()
        .map(|(code, value)| format!(r#"<Comp code="{code}" value="{value}"/>"#))
        .collect();
    format!("<Item {attributes} priority=\"NP\"><Comps>{components}</Comps></Item>\n")
}

/// "Anna Peeters, Kerkstraat `seq`, 9000 Gent", with or without its [`number`].
pub fn plain_item(seq: usize, numbered: bool) -> String {
    let number = if numbered {
        format!(r#" midNum="{}""#, number(seq))
    } else {
        String::new()
    };
    let address = [
        (2, "Anna"),
        (4, "Peeters"),
        (9, "Kerkstraat"),
        (12, &seq.to_string()),
        (15, "9000"),
        (16, "Gent"),
    ];
    item(&format!(r#"seq="{seq}" lang="nl"{number}"#), &address)
}

/// An XML request for mailing `SPRING` of Small pieces. Its first item is in line 7.
pub fn request(items: &[String]) -> String {
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<MailingRequest>
<Context requestName="MailingRequest" dataset="M037_MID" sender="4242" receiver="MID" version="0200"/>
<Header customerId="4242" accountId="777" mode="P"><Files><RequestProps customerFileRef="SPRING2027"/></Files></Header>
<MailingCreate seq="1" mailingRef="SPRING" genMID="N" genPSC="N" expectedDeliveryDate="2027-01-15">
<FileInfo type="MID2"/><Format responseSortingMode="CU">Small</Format><Items>
{}</Items><ItemCount value="{}"/></MailingCreate>
</MailingRequest>
"#,
        items.concat(),
        items.len()
    )
}

/// A request of `count` numbered [`plain_item`]s.
pub fn plain_request(count: usize) -> String {
    request(
        &(1..=count)
            .map(|seq| plain_item(seq, true))
            .collect::<Vec<_>>(),
    )
}

/// A Round & Sequence request of `count` unnumbered [`plain_item`]s.
pub fn sequenced_request(count: usize) -> String {
    let request = request(
        &(1..=count)
            .map(|seq| plain_item(seq, false))
            .collect::<Vec<_>>(),
    );
    request
        .replace("MID2", "RS3")
        .replace("Small", "Large")
        .replace(r#"genMID="N""#, r#"genMID="7""#)
}

/// The number that [`sequenced_response`] gives the piece with this `seq`.
pub fn generated_number(seq: usize) -> String {
    format!("9012345{:07}", 5000 - seq)
}

/// The response to [`sequenced_request`]: `bundles` lists the `seq`s of each office in print order.
/// The piece at position P of bundle B has reference `Ga-M1-W1/900B-Reg-001/P`.
pub fn sequenced_response(bundles: &[&[usize]]) -> String {
    let (mut rounds, mut replies, mut order) = (Vec::new(), String::new(), 0);
    for (bundle, seqs) in bundles.iter().enumerate() {
        for (place, &seq) in seqs.iter().enumerate() {
            order += 1;
            let flag = match (place == 0, place + 1 == seqs.len()) {
                (true, true) => r#" ioff="Begin_End""#,
                (true, false) => r#" ioff="Begin""#,
                (false, true) => r#" ioff="End""#,
                (false, false) => "",
            };
            let fields = format!(
                r#"fieldToPrint1="Ga-M1-W1" fieldToPrint2="900{bundle}-Reg-001" fieldToPrint3="{}""#,
                place + 1
            );
            rounds.push((
                seq,
                format!("<Item prtOrder=\"{order}\" seq=\"{seq}\" {fields}{flag}/>\n"),
            ));
            replies += &format!(
                r#"<Reply seq="{order}"><Locations><Location tagName="Item" attributeName="seq" attributeValue="{seq}"/></Locations><Messages><Message code="MID-4030" severity="INFO"><MessageContents><MessageContent key="midNum" value="{}"/></MessageContents></Message></Messages></Reply>"#,
                generated_number(seq)
            );
        }
    }
    rounds.sort();
    let rounds: String = rounds.into_iter().map(|round| round.1).collect();
    response(&format!(
        r#"<Status code="100"/><DistributionInformation>{rounds}</DistributionInformation><Replies>{replies}</Replies>"#
    ))
}

/// A response to [`request`] with this content in its action.
pub fn response(content: &str) -> String {
    format!(
        r#"<?xml version="1.0" encoding="ISO-8859-1"?>
<MailingResponse>
<Context requestName="MailingResponse" dataset="M037_MID" sender="MID" receiver="4242" version="0200"/>
<Header customerId="4242"><Files><RequestProps fileName="request.xml" customerFileRef="SPRING2027"/></Files></Header>
<MailingCreate seq="1" mailingRef="SPRING">{content}</MailingCreate>
</MailingResponse>
"#
    )
}
