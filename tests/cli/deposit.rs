//! `mailid deposit`, and `mailid check` on its response.

use crate::number::{attribute, list};
use crate::support::{Shop, plain_request, response};

const TERMS: &str =
    "--date 2027-01-14 --model M --model-user U --bill-to 55 --invoice-ref R --weight 18";

fn shop() -> Shop {
    let shop = Shop::new();
    shop.write("in.xml", plain_request(3));
    shop
}

#[test]
fn the_announcement_takes_its_facts_from_the_mailing() {
    let shop = shop();
    let flags = "--metering-number P123 --auto-validate --file-ref DEPOSIT001";
    shop.run(&format!("deposit in.xml -o out.txt {TERMS} {flags}"))
        .exits(0);
    assert_eq!(
        shop.text("out.txt"),
        "Context|DepositRequest|M004_MPA|4242|EMP|0100\nHeader|4242|777|P\nRequestProps|DEPOSIT001\n\
         DepositCreate|1|SPRING|depositRef|SPRING\nContract|55||\nDeposit|2027-01-14|M|U|R|P123|||Y|\n\
         Item|1\nQuantity|PCE|3\nQuantity|g/PCE|18\nItemCount|1\n"
    );
    let run = shop
        .run(&format!("deposit in.xml -o up/ {TERMS}"))
        .exits(0)
        .says(&["metering-number", "up/EMP_0100_4242_"]);
    let xml = shop.text(run.out().trim()).replace('\n', "");
    assert!(xml.ends_with(
        r#"<Items><Item seq="1"><Quantities><Quantity unit="PCE" value="3"/><Quantity unit="g/PCE" value="18"/></Quantities></Item></Items><ItemCount value="1"/></Deposit></DepositCreate></DepositRequest>"#
    ));
    shop.run(&format!("check {}", run.out()))
        .exits(0)
        .says(&["0 errors, 0 warnings"]);
}

#[test]
fn either_side_can_be_the_master() {
    let shop = shop();
    let link = |arguments: &str| {
        shop.run(&format!(
            "deposit {arguments} -o out.xml {TERMS} --customer-id 4242 --account-id 777"
        ))
        .exits(0);
        ["depositIdentifier", "mailingRef"].map(|name| attribute(&shop, "out.xml", name).concat())
    };
    shop.write("list.csv", list("Meir", 2))
        .run("number in.xml -o linked.xml --deposit-ref D1")
        .exits(0);
    assert_eq!(link("in.xml --deposit-ref D1"), ["D1", "SPRING"]);
    assert_eq!(link("list.csv --mailing WEB"), ["WEB", "WEB"]);
    assert_eq!(link("linked.xml"), ["D1", ""]);
    assert_eq!(link("in.xml --deposit-master"), ["SPRING", ""]);
    assert_eq!(link("--deposit-ref D2 --pieces 900"), ["D2", ""]);
    shop.run(&format!(
        "deposit linked.xml --deposit-ref D2 -o out.xml {TERMS}"
    ))
    .exits(2)
    .says(&["D1"]);
}

#[test]
fn later_actions_name_the_same_deposit_and_settings_hold_the_terms() {
    let shop = shop();
    shop.write("mailid.toml", "[deposit]\nmodel = \"A b\"\nmodel_user = \"U\"\nbill_to = 5\ninvoice_ref = \"R\"\nweight = 9");
    shop.run("deposit in.xml -o first.xml --deposit-ref D1")
        .exits(0);
    for (arguments, expected) in [
        (
            "first.xml --action update --weight 21",
            "DepositUpdate|1|D1|depositRef|SPRING\nContract|5||\nDeposit|2027-01-15|A b|U|R||||N|\nItem|1\nQuantity|PCE|3\nQuantity|g/PCE|21\n",
        ),
        (
            "first.xml --action validate",
            "DepositValidate|1|D1|depositRef\n",
        ),
        (
            "in.xml --action delete --tmp-number 991",
            "DepositDelete|1|991|tmpDepositNr\n",
        ),
    ] {
        shop.run(&format!("deposit {arguments} -o - --format txt"))
            .exits(0)
            .says(&[expected]);
    }
}

#[test]
fn what_bpost_would_refuse_writes_nothing() {
    let shop = shop();
    shop.write("rs.xml", response(r#"<Status code="999"/>"#));
    shop.run(&format!("deposit in.xml rs.xml -o out.xml {TERMS}"))
        .exits(1)
        .says(&["rejected"]);
    shop.run(&format!(
        "deposit in.xml -o out.txt {TERMS} --description a;b"
    ))
    .exits(1)
    .says(&["a;b"]);
    let long = TERMS.replace("ref R", &format!("ref {}", "R".repeat(31)));
    shop.run(&format!("deposit in.xml -o out.xml {long}"))
        .exits(1)
        .says(&["30 characters"]);
    shop.run("deposit in.xml -o out.xml")
        .exits(2)
        .says(&["--model"]);
    assert_eq!(shop.files(""), ["in.xml", "rs.xml"]);
}

#[test]
fn check_explains_a_deposit_response() {
    let shop = Shop::new();
    let answer = |status, message: &str| {
        format!(
            r#"<DepositResponse><Header customerId="4242"/><DepositValidate seq="1" depositIdentifier="D1"><Status code="{status}"/>
            <Replies><Reply seq="1"><Messages>{message}</Messages></Reply></Replies></DepositValidate></DepositResponse>"#
        )
    };
    let figures = r#"<Message code="MPW-0000" severity="INFO"><MessageContents>
        <MessageContent key="depositNumber" value="880123"/><MessageContent key="price" value="412.50"/></MessageContents></Message>"#;
    shop.write("yes.xml", answer(100, figures)).write(
        "no.xml",
        answer(999, r#"<Message code="MPW-5034" severity="FATAL"/>"#),
    );
    shop.run("check yes.xml").exits(0).says(&[
        "DepositValidate D1: accepted",
        "deposit number: 880123",
        "price: 412.50",
    ]);
    let run = shop.run("check no.xml").exits(1).says(&[
        "rejected (status 999)",
        "MPW-5034",
        "more pieces than",
    ]);
    assert!(!run.stderr.contains("mailing D1"));
}

#[test]
fn a_late_or_nameless_deposit_does_not_pass_in_silence() {
    let shop = shop();
    let deposit = |flags: &str| shop.run(&format!("deposit in.xml -o out.xml {flags}"));
    deposit(&TERMS.replace("01-14", "02-15"))
        .exits(0)
        .says(&["30 days after 2027-01-15"]);
    deposit(&format!("{TERMS} --action update --tmp-number 7"))
        .exits(1)
        .says(&["deposit-schema"]);
    deposit(&format!("{TERMS} --deposit-ref="))
        .exits(2)
        .says(&["needs a reference"]);
}

#[test]
fn an_update_loses_no_terms_of_a_weight_that_it_replaces() {
    let shop = shop();
    let terms = TERMS.replace(
        " --weight 18",
        " --deposit-ref JUNE --customer-id 4242 --account-id 777",
    );
    shop.run(&format!(
        "deposit {terms} --part 600x18:0.75:A --part 100x75 --option 652=600 -o d.xml"
    ))
    .exits(0);
    let update = |flags: &str| shop.run(&format!("deposit d.xml --action update -o u.xml {flags}"));

    update("--part 700x20")
        .exits(1)
        .says(&["would be lost", "0.75, of 18 g"]);
    update("--part 500x20:0.80:A")
        .exits(0)
        .says(&["option 652 on 600"]);

    // No file limits the count of a master deposit.
    let raised = update("--part 900x18").exits(0);
    assert!(
        !raised.stderr.contains("deposit-count"),
        "{}",
        raised.stderr
    );
    update("--contact an@example.be:de")
        .exits(2)
        .says(&["--contact an@example.be:fr"]);
}
