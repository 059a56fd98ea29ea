//! What bpost would refuse in a deposit is found before the upload, under bpost's code.

use crate::support::{Shop, plain_request};

const DEPOSIT: &str = include_str!("../fixtures/requests/deposit.xml");
const LATER: &str = include_str!("../fixtures/requests/later.xml");
const GROUPS: &str = include_str!("../fixtures/requests/groups.xml");

#[test]
fn check_finds_what_the_request_alone_shows() {
    let shop = Shop::new();

    for (request, right, wrong, code) in [
        (DEPOSIT, "2099-01-14", "2027-01-10", "MPW-1043"),
        (DEPOSIT, "2099-01-14", "2027-07-21", "MPW-1043"),
        (DEPOSIT, "2099-01-14", "2026-12-31", "MPW-1191"),
        (DEPOSIT, r#"modelName="M""#, r#"modelName="""#, "MPW-1031"),
        (DEPOSIT, r#""12000""#, r#""9996000""#, "MPW-1099"),
        (DEPOSIT, r#""12000""#, r#""12.000""#, "MPW-1110"),
        (DEPOSIT, r#""12000""#, r#""0""#, "MPW-2563"),
        (
            DEPOSIT,
            r#"<Quantity unit="PCE" value="4000"/>"#,
            "",
            "MPW-1100",
        ),
        (DEPOSIT, r#""75""#, r#""75 g""#, "MPW-1109"),
        (DEPOSIT, r#""75""#, r#""100000000000""#, "MPW-1108"),
        (DEPOSIT, r#""75""#, r#""2500000""#, "MPW-9000"),
        (DEPOSIT, r#""4800""#, r#""EUR 48""#, "MPW-1177"),
        (DEPOSIT, r#""4800""#, r#""1000000000""#, "MPW-1178"),
        (DEPOSIT, r#""100""#, r#""1.5""#, "MPW-2663"),
        (DEPOSIT, r#""100""#, r#""0""#, "MPW-2665"),
        (DEPOSIT, r#"mode="P""#, r#"mode="C""#, "MPW-5094"),
        (
            DEPOSIT,
            r#"Count value="2""#,
            r#"Count value="16000""#,
            "deposit-count",
        ),
        (DEPOSIT, r#" meteringNumber="B-1""#, "", "MPW-5078"),
        (LATER, r#" depositIdentifier="D1""#, "", "MPW-5003"),
        (LATER, r#""D3""#, r#""D2""#, "MPW-5033"),
        (GROUPS, r#""D2""#, r#""D1""#, "MPW-5031"),
        (GROUPS, r#""G4""#, r#""G3""#, "MPW-5105"),
    ] {
        shop.write("in.xml", request.replacen(right, wrong, 1));
        shop.run("check in.xml").exits(1).says(&[code]);
    }

    shop.write("in.xml", DEPOSIT.replace("2099-01-14", "2027-01-09"));
    shop.run("check in.xml").exits(0).says(&["Saturday"]);

    let name = "EMP_0200_4243_OTHER00001_270104093000_0RQ.XML";
    shop.write(name, DEPOSIT);
    shop.run(&format!("check {name}"))
        .exits(1)
        .says(&["MPW-5011", "MPW-5012", "MPW-5013", "MPW-5015"]);
}

#[test]
fn a_deposit_agrees_with_its_mailing_and_its_earlier_request() {
    let shop = Shop::new();
    let linked = plain_request(3).replace("genMID", r#"depositIdentifier="D1" genMID"#);
    shop.write("mailid.toml", "[deposit]\nmodel = \"M\"\nmodel_user = \"U\"\nbill_to = 5\ninvoice_ref = \"R\"\nweight = 9")
        .write("mailing.xml", plain_request(3))
        .write("linked.xml", linked)
        .write("earlier.xml", DEPOSIT)
        .write("master.xml", DEPOSIT.replace(r#" mailingRef="SPRING""#, ""));

    for (arguments, code) in [
        ("mailing.xml --date 2027-01-10", "MPW-1043"),
        ("mailing.xml --mode test", "MPW-5082"),
        ("mailing.xml --pieces 4", "MPW-5064"),
        ("mailing.xml --pieces 4 --action update", "MPW-5067"),
        ("mailing.xml --part 1x18 --part 2x18", "MPW-7059"),
        ("linked.xml --mode test", "MPW-5073"),
        ("linked.xml --account-id 1", "MPW-5095"),
        ("earlier.xml --action update --model Other", "MPW-5004"),
        ("master.xml --action update --mailing SPRING", "MPW-5065"),
        ("earlier.xml --action update --deposit-master", "MPW-5066"),
        ("earlier.xml --action update --mode test", "MPW-5071"),
        ("earlier.xml --action validate --mode test", "MPW-5079"),
        ("earlier.xml --action delete --mode test", "MPW-5080"),
        ("earlier.xml --action delete --account-id 1", "MPW-5112"),
    ] {
        shop.run(&format!("deposit {arguments} -o out.xml"))
            .exits(1)
            .says(&[code]);
    }
    assert!(!shop.path("out.xml").exists());

    shop.run("deposit linked.xml --pieces 4 -o out.xml")
        .exits(0)
        .says(&["deposit-count"]);
    shop.run("deposit earlier.xml --deposit-ref D2 --model Other --mode test -o out.xml")
        .exits(0);
}

#[test]
fn bposts_answer_rules_out_what_cannot_follow_it() {
    const ACCEPTED: &str = r#"<Status code="100"/>"#;
    const REJECTED: &str = r#"<Status code="999"/>"#;
    const KNOWN: &str = r#"<Status code="999"/><Replies><Reply seq="1"><Messages>
        <Message code="MPW-5031" severity="FATAL"/></Messages></Reply></Replies>"#;
    let shop = Shop::new();

    // For create, update, validate and delete in turn: the refusal, if any.
    for (sent, status, refusals) in [
        ("Create", REJECTED, ["", "MPW-5003", "MPW-5033", "MPW-5053"]),
        ("Create", KNOWN, ["MPW-5031", "", "old terms", ""]),
        ("Create", ACCEPTED, ["MPW-5031", "", "", ""]),
        ("Update", REJECTED, ["", "", "old terms", ""]),
        (
            "Validate",
            ACCEPTED,
            ["MPW-5031", "MPW-5056", "MPW-5057", "MPW-5050"],
        ),
    ] {
        let request = match sent {
            "Validate" => {
                let (header, _) = DEPOSIT.split_once("<DepositCreate").unwrap();
                format!(
                    r#"{header}<DepositValidate seq="1" depositIdentifier="D1"/></DepositRequest>"#
                )
            }
            _ => DEPOSIT.replace("DepositCreate", &format!("Deposit{sent}")),
        };
        let response = format!(
            r#"<DepositResponse><Header customerId="4242"><Files><RequestProps customerFileRef="SPRING2099"/></Files></Header>
            <Deposit{sent} seq="1" depositIdentifier="D1">{status}</Deposit{sent}></DepositResponse>"#
        );
        shop.write("rq.xml", request).write("rs.xml", response);

        let terms =
            "--date 2027-01-14 --model M --model-user U --bill-to 5 --invoice-ref R --part 500x18";
        for (action, refusal) in ["create", "update", "validate", "delete"]
            .into_iter()
            .zip(refusals)
        {
            shop.run(&format!(
                "deposit rq.xml rs.xml --action {action} {terms} -o out.xml"
            ))
            .exits(i32::from(!refusal.is_empty()))
            .says(&[refusal]);
        }
    }
}
