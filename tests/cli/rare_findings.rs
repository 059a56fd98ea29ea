//! Findings that an ordinary mailing never meets, each beside a near case that stays silent.

use crate::support::{
    Run, Shop, generated_number, item, number, plain_request, request, response, sequenced_request,
    sequenced_response,
};

const TERMS: &str = "--model M --model-user U --bill-to 55 --invoice-ref R --weight 18";

#[track_caller]
fn assert_silent(run: Run, code: &str) {
    let run = run.exits(0);
    assert!(!run.stderr.contains(code), "{}", run.stderr);
}

/// Announces, on 4 January 2027, a mailing of three pieces that is due on 15 January.
fn deposit(flags: &str) -> Run {
    Shop::new()
        .write("in.xml", plain_request(3))
        .run(&format!("deposit in.xml -o out.xml {TERMS} {flags}"))
}

#[test]
fn a_number_from_bpost_replaces_the_requests_with_a_warning() {
    let shop = Shop::new();
    let print_with = |given: &str| {
        let answer = response(&format!(
            r#"<Status code="100"/><Replies><Reply seq="1">
            <Locations><Location tagName="Item" attributeName="seq" attributeValue="1"/></Locations>
            <Messages><Message code="MID-4030" severity="INFO"><MessageContents>
            <MessageContent key="midNum" value="{given}"/>
            </MessageContents></Message></Messages></Reply></Replies>"#
        ));
        shop.write("in.xml", plain_request(1))
            .write("rs.xml", answer)
            .run("print in.xml rs.xml -o out.zpl --manifest manifest.csv")
    };

    print_with(&generated_number(1)).exits(0).says(&[
        "warning[number-replaced]",
        &generated_number(1),
        &number(1),
    ]);
    assert!(shop.text("manifest.csv").contains(&generated_number(1)));

    assert_silent(print_with(&number(1)), "number-replaced");
}

#[test]
fn a_bundle_that_never_ends_or_never_begins_is_warned_of() {
    let shop = Shop::new();
    let paired = sequenced_response(&[&[2, 1], &[3]]);
    let check_with = |answer: &str| {
        shop.write("in.xml", sequenced_request(3))
            .write("rs.xml", answer)
            .run("check in.xml rs.xml")
    };

    for lost_flag in [r#" ioff="End""#, r#" ioff="Begin""#] {
        check_with(&paired.replace(lost_flag, ""))
            .exits(0)
            .says(&["warning[bundle-flags]", "rs.xml"]);
    }

    assert_silent(check_with(&paired), "bundle-flags");
}

#[test]
fn an_address_without_postcode_and_city_is_not_printed() {
    let shop = Shop::new();
    let print_with = |place: &[(u8, &str)]| {
        let components = [&[(4, "Peeters"), (9, "Kerkstraat"), (12, "1")], place].concat();
        let piece = item(&format!(r#"seq="1" midNum="{}""#, number(1)), &components);
        shop.write("in.xml", request(&[piece]))
            .run("print in.xml -o out.zpl")
    };

    print_with(&[])
        .exits(1)
        .says(&["error[MID-7004]", "item 1"]);
    assert!(!shop.path("out.zpl").exists());

    for place in [(15, "9000"), (16, "Gent"), (93, "9000 Gent")] {
        assert_silent(print_with(&[place]), "MID-7004");
    }
}

#[test]
fn a_master_deposit_that_its_mailing_does_not_name_is_warned_of() {
    let flags = "--deposit-master --deposit-ref D1";
    deposit(flags)
        .exits(0)
        .says(&["warning[deposit-link]", "mailing SPRING"]);

    let linked = plain_request(3).replace(
        " genMID=",
        r#" depositIdentifier="D1" depositIdentifierType="depositRef" genMID="#,
    );
    let run = Shop::new()
        .write("in.xml", linked)
        .run(&format!("deposit in.xml -o out.xml {TERMS} {flags}"));
    assert_silent(run, "deposit-link");
}

#[test]
fn announcing_more_pieces_than_the_mailing_has_is_warned_of_in_a_master() {
    deposit("--pieces 4 --deposit-master")
        .exits(0)
        .says(&["warning[deposit-count]", "4; limit: 3"]);

    assert_silent(deposit("--pieces 3 --deposit-master"), "deposit-count");
}

#[test]
fn a_deposit_before_today_is_refused() {
    deposit("--date 2026-12-31")
        .exits(1)
        .says(&["error[MPW-1191]", "is past", "2026-12-31"]);

    assert_silent(deposit("--date 2027-01-04"), "MPW-1191");
}

#[test]
fn a_deposit_after_the_hold_on_its_numbers_is_warned_of() {
    deposit("--date 2027-02-15")
        .exits(0)
        .says(&["warning[deposit-date]", "30 days after 2027-01-15"]);

    assert_silent(deposit("--date 2027-02-12"), "deposit-date");
}
