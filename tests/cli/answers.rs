//! What bpost's codes mean for the data, and what can be known of them before the upload.

use crate::number::{HEADER, attribute, list};
use crate::paper::{column, shop};
use crate::support::*;

const ACCEPTED: &str = r#"<Status code="100"/>"#;
const DEPOSIT: &str = "deposit q.xml r.xml -o d.xml --model M --model-user jdoe --bill-to 1234567 \
    --invoice-ref PO1 --weight 18 --metering-number B-1";
const WATCH: &str = "watch in --out out --once --settle 0 --format zpl";

fn replies(code: &str, severity: &str) -> String {
    format!(
        r#"<Replies><Reply seq="1"><Messages><Message code="{code}" severity="{severity}"/></Messages></Reply></Replies>"#
    )
}

/// The content of an action with status 100 and this message.
fn accepted_with(code: &str, severity: &str) -> String {
    format!("{ACCEPTED}{}", replies(code, severity))
}

/// `document` with `more` after its MailingCreate.
fn followed_by(document: String, more: &str) -> String {
    document.replace("</MailingCreate>", &format!("</MailingCreate>{more}"))
}

fn refused_delete(code: &str) -> String {
    let content = accepted_with(code, "ERROR");
    let delete = format!(r#"<MailingDelete seq="2" mailingRef="SPRING">{content}</MailingDelete>"#);
    followed_by(response(ACCEPTED), &delete)
}

fn list_with_number(number: &str) -> String {
    format!("name,street,postcode,city,midnumber\nAn,Meir 1,2000,Antwerpen,{number}\n")
}

#[test]
fn a_mailing_that_bpost_skipped_stops_every_job_unless_it_was_sent_twice() {
    let shop = Shop::new();
    let skipped = response(&accepted_with("MID-3033", "WARN"));
    shop.write("q.xml", plain_request(2))
        .write("r.xml", &skipped);

    let jobs = [
        "print q.xml r.xml -o out.zpl --ledger l",
        "check q.xml r.xml",
        DEPOSIT,
    ];
    for job in jobs {
        let run = shop.run(job).exits(1);
        run.says(&["error[MID-3033]", "did not store", "--sent-twice"]);
    }
    assert_eq!(shop.files(""), ["q.xml", "r.xml"]);
    shop.run("check r.xml")
        .exits(1)
        .says(&["MailingCreate SPRING: not stored (status 100)"]);

    for job in jobs {
        let run = shop.run(&format!("{job} --sent-twice")).exits(0);
        run.says(&["warning[MID-3033]"]);
    }

    shop.write("in/q.xml", plain_request(2))
        .write("in/r.xml", &skipped);
    shop.run(WATCH).exits(1).says(&["MID-3033"]);
    assert!(!shop.path("out/q").exists());
}

#[test]
fn sending_twice_excuses_nothing_else() {
    let shop = Shop::new();
    shop.write("q.xml", plain_request(2))
        .write("r.xml", response(&accepted_with("MID-3070", "WARN")));
    shop.run("print q.xml r.xml -o out.zpl --sent-twice")
        .exits(1)
        .says(&["error[MID-3070]"]);
}

#[test]
fn a_refused_delete_leaves_the_mailing_standing_and_its_numbers_held() {
    for code in ["MID-3060a", "MID-3042"] {
        let shop = Shop::new();
        let delete = r#"<MailingDelete seq="2" mailingRef="SPRING"/>"#;
        shop.write("q.xml", followed_by(plain_request(2), delete))
            .write("r.xml", refused_delete(code));

        shop.run("print q.xml r.xml -o out.zpl --ledger l")
            .exits(0)
            .says(&["did not delete the mailing", "2 pieces"]);
        shop.run(&format!("ledger --ledger l {}", number(2)))
            .exits(0);
        shop.run("check q.xml r.xml").exits(1).says(&[
            "MailingCreate SPRING: accepted",
            "MailingDelete SPRING: not done",
            &format!("error[{code}]"),
        ]);
    }
}

#[test]
fn a_refused_delete_raises_no_alarm_about_a_print_of_the_hot_folder() {
    let shop = Shop::new();
    shop.write("in/q.xml", plain_request(2)).run(WATCH).exits(0);
    std::fs::remove_file(shop.path("in/q.xml")).unwrap();

    shop.write("in/r.xml", refused_delete("MID-3042"));
    shop.run(WATCH).exits(0);
    shop.write("in/r.xml", response(&accepted_with("MID-3033", "WARN")));
    shop.run(WATCH).exits(1).says(&["response-late"]);
}

#[test]
fn skipped_address_checks_stop_the_correction_but_not_the_print() {
    let shop = Shop::new();
    let check = format!(r#"<MailingCheck seq="2" mailingRef="C">{ACCEPTED}</MailingCheck>"#);
    let in_create = response(&accepted_with("MID-3080", "WARN"));
    let about_file = followed_by(response(ACCEPTED), &replies("MID-3080", "WARN"));
    shop.write("q.xml", plain_request(2));

    for answer in [in_create, about_file] {
        for more in ["", &check] {
            shop.write("r.xml", followed_by(answer.clone(), more));
            shop.run("print q.xml r.xml -o out.zpl").exits(0);
            for job in ["check", "optiaddress --mailing-ref C -o fixed.csv"] {
                let run = shop.run(&format!("{job} q.xml r.xml")).exits(1);
                run.says(&["error[MID-3080]"]);
            }
        }
    }
}

#[test]
fn a_letter_after_a_code_has_its_own_meaning() {
    let shop = Shop::new();
    shop.run("explain MID-3060").says(&["has no mailing"]);
    for typed in ["MID-3060a", "3060A", "error[MID-3060a]:"] {
        let run = shop.run(&format!("explain {typed}")).exits(0);
        run.says(&["MID-3060a: the mailing stays", "(not done)"]);
    }

    shop.write("q.xml", plain_request(1));
    for (code, exit) in [("MID-3012b", 0), ("MID-3012c", 1), ("MID-3012z", 1)] {
        shop.write("r.xml", response(&accepted_with(code, "WARN")));
        shop.run("check q.xml r.xml").exits(exit).says(&[code]);
    }
}

#[test]
fn the_answer_about_a_group_names_the_group_and_each_deposit() {
    let shop = Shop::new();
    let group = format!(
        r#"<DepositResponse><Header customerId="4242"/>
        <DepositGroupValidate seq="1" depositGroupIdentifier="G">{}
        <DepositInGroupValidate seq="2" depositIdentifier="D1">{ACCEPTED}</DepositInGroupValidate>
        <DepositInGroupValidate seq="3" depositIdentifier="D2">{}</DepositInGroupValidate>
        </DepositGroupValidate></DepositResponse>"#,
        accepted_with("MPW-0000", "INFO"),
        accepted_with("MPW-9108", "ERROR"),
    );
    shop.write("r.xml", group)
        .run("check r.xml")
        .exits(1)
        .says(&[
            "DepositGroupValidate G: accepted",
            "DepositInGroupValidate D1: accepted",
            "DepositInGroupValidate D2: not done",
            "too few addresses",
        ]);
}

#[test]
fn a_test_prints_with_a_warning() {
    let shop = Shop::new();
    shop.write("p.xml", plain_request(1)).write(
        "t.xml",
        plain_request(1).replace(r#"mode="P""#, r#"mode="T""#),
    );

    let run = shop.run("print t.xml -o out.zpl").exits(0);
    run.says(&["warning[test-mode]", "not for real posting"]);
    let run = shop.run("print p.xml -o out.zpl").exits(0);
    assert!(!run.stderr.contains("test-mode"));
}

#[test]
fn a_reference_prints_in_the_edition_of_the_answer() {
    let shop = shop();
    let with_flags =
        |flags: &str| sequenced_response(&[&[1]]).replace(" ioff=", &format!(" {flags} ioff="));
    let of_2023 = with_flags(r#"icti="Begin_End" izon="Begin_End""#);
    let of_2017 = with_flags(r#"icti="Begin_End""#).replace("Ga-", "G-");

    for (file_type, answer, reference) in [
        ("RS2", of_2023, "Ga-M1-W1/9000-Reg-001/1"),
        ("RS3", of_2017, "G-M1-W1-9000-Reg-001/1"),
    ] {
        shop.write("q.xml", sequenced_request(1).replace("RS3", file_type))
            .write("r.xml", answer);
        let run = shop.run("print q.xml r.xml -o out.pdf --manifest m.csv");
        let is_warned = run.exits(0).stderr.contains("warning[old-edition]");

        assert_eq!(is_warned, file_type == "RS2");
        assert_eq!(column(&shop.text("m.csv"), "reference"), [reference]);
    }
}

#[test]
fn numbers_of_bpost_or_of_another_sender_are_not_sent() {
    for (foreign, code) in [
        ("90543219813800", "error[MID-3009]"),
        ("10999990000001", "error[MID-3013]"),
    ] {
        let shop = Shop::new();
        let name = "MID_0200_4242_SPRING2027_270104093000_0RQ.XML";
        shop.write("mailid.toml", "barcode_id = 12345\ncustomer_id = 4242")
            .write("password", "secret")
            .write("list.csv", list_with_number(foreign))
            .write(name, plain_request(1).replace(&number(1), foreign));

        let server = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
        let host = server.local_addr().unwrap();
        let numbering = format!("number list.csv -o q.xml {HEADER}");
        let upload = format!("upload {name} --host {host} --user shop --password-file password");
        let of_request = format!("check {name}");
        for job in [
            "check list.csv --barcode-id 12345",
            &of_request,
            &numbering,
            &upload,
        ] {
            shop.run(job).exits(1).says(&[code, foreign, "--renumber"]);
        }

        shop.run("print list.csv -o out.zpl").exits(0);
        shop.write("r.xml", response(ACCEPTED));
        shop.run(&format!("check {name} r.xml")).exits(0);
        shop.run(&format!("{numbering} --renumber")).exits(0);
        assert_eq!(attribute(&shop, "q.xml", "midNum"), [number(1)]);
    }
}

#[test]
fn the_shops_barcode_id_is_not_asked_of_another_customer() {
    let shop = Shop::new();
    shop.write("q.xml", plain_request(1));

    shop.write("mailid.toml", "barcode_id = 54321\ncustomer_id = 1");
    shop.run("check q.xml").exits(0);
    shop.run("check q.xml --barcode-id 54321").exits(1);

    shop.write("mailid.toml", "barcode_id = 54321\ncustomer_id = 4242");
    shop.run("check q.xml").exits(1);
    shop.run("check q.xml --barcode-id 12345").exits(0);

    // A table does not say whose it is.
    shop.write("list.csv", list_with_number(&number(1)));
    shop.run("check list.csv")
        .exits(0)
        .says(&["warning[MID-3013]"]);
}

#[test]
fn a_name_that_is_taken_is_not_sent() {
    let shop = Shop::new();
    shop.run("mailing reuse A --mailing-ref a --deposit-ref D -o - --customer-id 1 --account-id 2")
        .exits(1)
        .says(&["error[MID-3070]"]);

    let first = "MID_0200_4242_SPRING2027_270104093000_0RQ.XML";
    let second = first.replace("093000", "093001");
    shop.write("password", "secret")
        .write(first, plain_request(1))
        .write(&second, request(&[plain_item(2, true)]));
    let server = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let host = server.local_addr().unwrap();
    shop.run(&format!(
        "upload {first} {second} --host {host} --user shop --password-file password"
    ))
    .exits(1)
    .says(&["error[MID-3070]", &second]);

    shop.run(&format!("print {first} -o out.zpl --ledger l"))
        .exits(0);
    shop.run(&format!("check {first} --ledger l")).exits(0);
    shop.run(&format!("check {second} --ledger l"))
        .exits(1)
        .says(&["error[MID-3070]"]);
}

/// The answer to check `C`, which corrects the street of item 1 and then has `more` in its reply.
fn corrected(more: &str) -> String {
    let reply = format!(
        r#"<Replies><Reply seq="1"><Locations><Location tagName="Item" attributeValue="1"/></Locations>
        <Messages><Message code="MID-4060" severity="WARN"/><Message code="7001" severity="WARN"><MessageContents>
        <MessageContent key="compCode" value="9"/><MessageContent key="compCorrection" value="MEIR"/>
        </MessageContents></Message></Messages>{more}</Reply></Replies>"#
    );
    response(&format!("{ACCEPTED}{reply}"))
        .replace("MailingCreate", "MailingCheck")
        .replace(r#""SPRING""#, r#""C""#)
}

#[test]
fn a_correction_goes_only_to_the_address_that_bpost_repeats() {
    let shop = Shop::new();
    let rows = list("Mier", 2);
    let lines: Vec<&str> = rows.lines().collect();
    shop.write("list.csv", &rows)
        .write("sorted.csv", [lines[0], lines[2], lines[1]].join("\n"));
    shop.run("optiaddress list.csv -o c.xml --customer-id 4242 --account-id 777")
        .exits(0);
    assert_eq!(attribute(&shop, "c.xml", "copyRequestItem"), ["Y"]);

    let echo = r#"<RequestItem seq="1"><Comps><Comp code="9" value="MIER"/><Comp code="12" value="1"/></Comps></RequestItem>"#;
    let correct = |list: &str| {
        shop.run(&format!(
            "optiaddress {list} r.xml --mailing-ref C -o f.csv"
        ))
    };
    shop.write("r.xml", corrected(echo));
    correct("sorted.csv").exits(1).says(&[
        "error[response-mismatch]",
        "\"2\"",
        "\"1\", as bpost has it",
    ]);
    assert!(!shop.path("f.csv").exists() && !shop.path("f.review.csv").exists());

    let run = correct("list.csv").exits(0);
    let run = run.says(&["1 field corrected, 0 pieces to look at"]);
    assert!(!run.stderr.contains("response-mismatch"));
    assert_eq!(column(&shop.text("f.review.csv"), "kind"), ["corrected"]);

    shop.write("r.xml", corrected(""));
    correct("list.csv")
        .exits(0)
        .says(&["warning[response-mismatch]"]);
}
