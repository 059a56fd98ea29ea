//! Requests that are written again lose nothing, and new ones say what mailers need.

use crate::number::{attribute, list};
use crate::support::{Shop, plain_request};

const MAILING: &str = include_str!("../fixtures/requests/mailing.xml");
const DEPOSIT: &str = include_str!("../fixtures/requests/deposit.xml");
const GROUPS: &str = include_str!("../fixtures/requests/groups.xml");

const SETTINGS: &str = "customer_id = 4242\naccount_id = 777\nbarcode_id = 12345\n\
    [deposit]\nmodel = \"Usual\"\nmodel_user = \"U\"\nbill_to = 5\ninvoice_ref = \"R\"\nweight = 9\n\
    metering_number = \"P1\"\ninvoice_grouping = \"SHOP\"\nannex_type = \"A\"\noptions = [12]\n";

fn shop() -> Shop {
    let shop = Shop::new();
    shop.write("mailid.toml", SETTINGS)
        .write("list.csv", list("Meir", 2))
        .write("mailing.xml", MAILING)
        .write("deposit.xml", DEPOSIT);
    shop
}

/// Without the layout, which is all that may differ.
fn tags(xml: &str) -> String {
    xml.lines()
        .map(str::trim)
        .collect::<String>()
        .replace("><", ">\n<")
}

/// `xml` without its element of this name.
fn without(xml: &str, name: &str) -> String {
    let (before, rest) = xml
        .split_once(&format!("<{name} "))
        .unwrap_or_else(|| xml.split_once(&format!("<{name}>")).unwrap());
    let (_, after) = rest
        .split_once(&format!("</{name}>"))
        .or(rest.split_once("/>"))
        .unwrap();
    format!("{before}{after}")
}

#[test]
fn a_mailing_request_comes_back_whole_also_through_txt() {
    let shop = shop();
    shop.run("number mailing.xml -o again.xml").exits(0);
    assert_eq!(tags(&shop.text("again.xml")), tags(MAILING));

    shop.run("number mailing.xml -o out.txt")
        .exits(1)
        .says(&["MailingReuse sourceMailingRef"]);
    let for_txt = without(MAILING, "MailingReuse");
    shop.write("for-txt.xml", &for_txt);
    shop.run("number for-txt.xml -o out.txt").exits(0);
    shop.run("check out.txt").exits(0);
    shop.run("number out.txt -o back.xml").exits(0);
    assert_eq!(tags(&shop.text("back.xml")), tags(&for_txt));
}

#[test]
fn an_update_changes_only_what_is_given_also_through_txt() {
    let shop = shop();
    let updated = |xml: &str| {
        tags(xml)
            .replace("DepositCreate", "DepositUpdate")
            .replace("01-14", "01-15")
    };
    shop.run("deposit deposit.xml --action update --date 2099-01-15 -o new.xml")
        .exits(0);
    assert_eq!(tags(&shop.text("new.xml")), updated(DEPOSIT));

    shop.run("deposit deposit.xml --action update -o new.txt")
        .exits(1)
        .says(&["Distribution", "Sender"]);
    let for_txt = without(&without(DEPOSIT, "Distributions"), "Sender");
    shop.write("for-txt.xml", &for_txt);
    shop.run("deposit for-txt.xml --action update -o new.txt")
        .exits(0);
    shop.run("check new.txt").exits(0);
    shop.run("deposit new.txt --action update --date 2099-01-15 -o back.xml")
        .exits(0);
    assert_eq!(tags(&shop.text("back.xml")), updated(&for_txt));

    shop.run("deposit deposit.xml --action validate -o - --format txt")
        .exits(0)
        .says(&[
            "ResponseProps|XML",
            "DepositValidate|1|D1|depositRef\nContact|1|An|",
        ]);
}

#[test]
fn what_would_be_lost_is_refused_by_name() {
    let shop = shop();
    shop.write(
        "noted.xml",
        DEPOSIT.replace("<Options>", "<Note/><Options>"),
    )
    .write(
        "marked.xml",
        MAILING.replace("<Items>", "<Items batch=\"7\">"),
    )
    .write("groups.xml", GROUPS);

    shop.run("deposit noted.xml --action update -o o.xml")
        .exits(1)
        .says(&["\"Note\""]);
    shop.run("number marked.xml -o o.xml")
        .exits(1)
        .says(&["\"batch\""]);
    shop.run("deposit groups.xml --action update -o o.xml")
        .exits(2)
        .says(&["DepositGroupCreate"]);
    shop.run("deposit deposit.xml --action update --weight 20 -o o.xml")
        .exits(2)
        .says(&["2 weights", "--part"]);
    assert!(!shop.path("o.xml").exists());
}

#[test]
fn txt_is_held_to_the_schema_too() {
    let shop = shop();
    shop.write(
        "in.xml",
        without(&without(DEPOSIT, "Distributions"), "Sender"),
    );
    shop.run("deposit in.xml -o good.txt").exits(0);
    let good = shop.text("good.txt");

    for (right, wrong, said) in [
        ("Contract|55|66|GRP\n", "", "Contract"),
        (
            "ItemCount|2\n",
            "ItemCount|2\nItemCount|2\n",
            "only one in Deposit",
        ),
        (
            "ItemCount|2\n",
            "ItemCount|2\nContact|3|||a@example.be|nl\n",
            "only one in DepositCreate",
        ),
        ("Item|1\n", "", "after the record that it belongs to"),
        ("Item|2\n", "Item|1\n", "Item seq \"1\""),
        ("Quantity|g/PCE|18", "Quantity|kg|18", "PCE or g/PCE"),
        ("Option|7", "Opton|7", "no record of a request"),
        ("Maes", "Ma\u{eb}s", "ISO-8859-1"),
    ] {
        shop.write("bad.txt", good.replacen(right, wrong, 1));
        shop.run("check bad.txt").exits(1).says(&[said]);
    }
}

#[test]
fn a_deposit_has_weights_options_and_prices() {
    let shop = shop();
    let parts = "--part 300x18:0.75 --part 200x75::B --option 651 --option 7=50";
    shop.run(&format!(
        "deposit --deposit-ref D --date 2027-01-14 {parts} -o first.txt"
    ))
    .exits(0);
    let items = "Item|1\nCharacteristic|annexType|A\nQuantity|PCE|300\nQuantity|g/PCE|18\n\
        Prepayment|meteringPrice|0.75\nItem|2\nCharacteristic|annexType|B\nQuantity|PCE|200\n\
        Quantity|g/PCE|75\nItemCount|2\nOption|12\nOptionQuantity|PCE|500\nOption|651\n\
        OptionQuantity|PCE|500\nOption|7\nOptionQuantity|PCE|50\n";
    let first = shop.text("first.txt");
    assert!(
        first.contains("Contract|5||SHOP\n") && first.ends_with(items),
        "{first}"
    );

    shop.run(
        "deposit first.txt --action update --part 400x18 --part 200x75 --option 12=0 -o new.txt",
    )
    .exits(0);
    let changed = items
        .replace("Option|12\nOptionQuantity|PCE|500\n", "")
        .replace("300", "400")
        .replace("500", "600");
    assert!(shop.text("new.txt").ends_with(&changed));
}

#[test]
fn contacts_come_from_the_flag_else_the_input_else_the_settings() {
    let shop = shop();
    let desk = "[[contact]]\nemail = \"desk@example.be\"\nlang = \"fr\"\nlast_name = \"Desk\"\n";
    shop.write("mailid.toml", format!("{SETTINGS}{desk}"));
    let contacts = |command: &str| {
        let xml = shop.run(&format!("{command} -o -")).exits(0).out();
        let lines = xml.lines().filter(|line| line.starts_with("<Contact "));
        lines.collect::<String>()
    };

    let usual = r#"<Contact seq="1" lastName="Desk" email="desk@example.be" lang="fr"/>"#;
    assert_eq!(contacts("number list.csv --delivery 2027-01-15"), usual);
    assert_eq!(
        contacts("deposit --deposit-ref D --pieces 500 --date 2027-01-14"),
        usual
    );
    assert!(!contacts("deposit deposit.xml --action update").contains("desk@"));
    assert_eq!(
        contacts(
            "deposit deposit.xml --action update --contact a@example.be:nl --contact b@example.be:FR"
        ),
        r#"<Contact seq="1" email="a@example.be" lang="nl"/><Contact seq="2" email="b@example.be" lang="fr"/>"#
    );
    shop.run("deposit deposit.xml --contact a@example.be:de -o -")
        .exits(2)
        .says(&["contact a@example.be", "nl or fr only"]);
}

#[test]
fn presorting_codes_are_those_of_the_delivery_day() {
    let shop = shop();
    let codes = "Context|PreSortingCodesUpdate|M037_MID|MID|MidPublisher|0100\n\
        PreSortingCode|9000|NEW|4|1440|NF|2027/01/20 05:00:00|yyyy/MM/dd HH:mm:ss\n\
        PreSortingCode|9000|OLD|4|1430|NF|2027/01/10 05:00:00|yyyy/MM/dd HH:mm:ss\n\
        PreSortingCode|9000|BIG|GF|2027/01/10 05:00:00|yyyy/MM/dd HH:mm:ss|1420|B\n";
    shop.write("codes.txt", codes);
    let number = |flags: &str| {
        shop.run(&format!(
            "number list.csv --gen-mid -o - --format txt --delivery {flags}"
        ))
    };

    number("2027-01-19 --presort codes.txt")
        .exits(0)
        .says(&["Version|1430\n", "|OLD|"]);
    number("2027-01-20 --presort codes.txt")
        .exits(0)
        .says(&["Version|1440\n", "|NEW|"]);
    number("2027-01-20 --presort codes.txt --size large")
        .exits(0)
        .says(&["Version|1420\n", "|BIG|"]);
    number("2027-01-08 --presort codes.txt")
        .exits(1)
        .says(&["valid from 2027-01-10"]);
    number("2027-01-20 --presort codes.txt --presort-version 1430")
        .exits(2)
        .says(&["1440"]);
    number("2027-01-20 --gen-psc --presort-version 7")
        .exits(0)
        .says(&["|7|Y|2027", "Version|7\n"]);
}

#[test]
fn size_day_and_text_must_suit_bpost() {
    let shop = shop();
    let number = |flags: &str| shop.run(&format!("number list.csv --gen-mid {flags}"));

    number("--delivery 2027-01-15 --round-sequence -o -")
        .exits(0)
        .says(&[">Large<"]);
    for output in ["o.xml", "o.csv"] {
        number(&format!(
            "--delivery 2027-01-15 --round-sequence --size small -o {output}"
        ))
        .exits(1)
        .says(&["round-sequence-size"]);
    }

    assert!(
        !number("--delivery 2027-02-03 -o o.xml")
            .exits(0)
            .stderr
            .contains("delivery-date")
    );
    number("--delivery 2027-02-04 -o o.xml")
        .exits(0)
        .says(&["delivery-date"]);

    shop.write("list.csv", list("Meir", 1) + "A | B,Meir,9,9000,Gent\n");
    number("-o o.xlsx").exits(1).says(&["MPW-9048", "A | B"]);
}

#[test]
fn a_sender_is_its_customer_whatever_zeros_stand_before_its_id() {
    for (sender, expected) in [("4242", "99"), ("04242", "99"), ("42420", "42420")] {
        let shop = Shop::new();
        let request =
            plain_request(1).replace(r#"sender="4242""#, &format!(r#"sender="{sender}""#));
        shop.write("in.xml", request)
            .run("number in.xml -o out.xml --customer-id 99")
            .exits(0);
        assert_eq!(attribute(&shop, "out.xml", "sender"), [expected]);
    }
}
