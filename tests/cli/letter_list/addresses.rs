//! What belongs to an address, and where it is looked for.

use super::pages::*;
use crate::support::Shop;

const TEMPLATE: [&str; 2] = ["--template", "a4-window-right-stamp"];

#[test]
fn what_stands_around_an_address_is_left_out_and_named_once() {
    let above = [
        "Aangetekend",
        "RECOMMANDÉ",
        "Gent, 4 januari 2027",
        "Uw ref.: AB 12",
        "K2027-118",
        "*40012*",
        "De Bron, Industrielaan 12, 9300 Aalst",
    ];
    for text in above {
        let dressed = |address| {
            let page = Page::to(address).text(106.0, 52.5, 10.0, text);
            page.text(165.0, 57.0, 10.0, "Klant 4711")
                .text(106.0, 70.5, 10.0, "Geachte heer")
        };
        let run = reads(&[dressed(AN), dressed(TOM)], &TEMPLATE, &[AN, TOM]);
        assert_eq!(run.stderr.matches("\"Klant 4711\"").count(), 1);
        run.says(&["text-left-out", text]);
    }
}

#[test]
fn lines_become_the_components_that_bpost_takes() {
    let long = "Afdeling Boekhouding en Personeelszaken|Internationale Transporten Maes NV";
    let long = format!("An Maes|{long}|Meir 1|2000 Antwerpen");
    #[rustfmt::skip]
    let cases = [
        ("An Maes|Meir 1|B-2000 Antwerpen|BELGIË", "An Maes|Meir 1|2000 Antwerpen"),
        ("An Maes|Meir 1|bus 3|2000 Antwerpen", "An Maes|Meir 1 bus 3|2000 Antwerpen"),
        ("An Maes||Meir 1|2000 Antwerpen", "An Maes|Meir 1|2000 Antwerpen"),
        ("Mevrouw|An Maes|Meir 1|2000 Antwerpen", "Mevrouw An Maes|Meir 1|2000 Antwerpen"),
        ("An Maes|c/o Acme|PB 12|9000 Gent", "An Maes|c/o Acme|PB 12|9000 Gent"),
        ("An|Inkoop|Acme|Meir 1|2000 Antwerpen", "An|Inkoop, Acme|Meir 1|2000 Antwerpen"),
        ("Jo|Rue du 8 Mai 1945 3|7100 LA LOUVIERE", "Jo|Rue du 8 Mai 1945 3|7100 LA LOUVIERE"),
    ];
    for (shown, expected) in cases {
        reads(&[Page::to(shown), Page::to(LUC)], &[], &[expected, LUC]);
    }

    let shop = Shop::new();
    number(&shop, &[Page::invoice().lines(100.0, 50.0, &long)], &[]).exits(0);
    assert!(
        long.split('|')
            .all(|line| items(&shop)[0].split('|').any(|own| own == line))
    );

    let too_long = format!("{}|Meir 1|2000 Antwerpen", "Maes ".repeat(11));
    let pages = [LUC, &too_long].map(|address| Page::invoice().lines(25.0, 57.0, address));
    stops(&pages, &[], &["l.pdf, page 2", "50 characters"]);
}

#[test]
fn an_address_abroad_never_passes_for_a_belgian_one() {
    for (address, says) in [
        ("Jo Bal|Domplein 1|3511 AB Utrecht", "\"NL\""),
        ("Jo Bal|Rue Neuve 1|L-1000 Luxembourg", "\"LU\""),
        ("Jo Bal|12 rue Neuve|59000 Lille|France", "\"France\""),
        (
            "Jo Bal|10 High Street|London|SW1A 2AA|United Kingdom",
            "\"United Kingdom\"",
        ),
        ("Jo Bal|Rue Neuve 1|4000 Esch|Luxemborg", "\"Luxemborg\""),
    ] {
        let shop = Shop::new();
        shop.write("l.pdf", pdf(&[Page::to(AN), Page::to(address)]));
        shop.run("check l.pdf")
            .says(&["letters: 2", "l.pdf, page 2", says]);
    }
}

#[test]
fn an_address_that_crosses_the_region_is_read_whole() {
    let pages = [Page::to(AN), Page::to(LUC)];
    for region in [
        "100,60,90,30",
        "100,40,90,19",
        "90,40,30,40",
        "115,40,60,40",
    ] {
        reads(&pages, &["--address-region", region], &[AN, LUC]).says(&["crosses the edge"]);
    }
}

#[test]
fn the_place_of_the_addresses_and_their_template_are_found() {
    for (x, y, template) in [
        (106.0, 57.0, "a4-window-right-stamp"),
        (26.0, 57.0, "a4-window-left-stamp"),
        (106.0, 46.0, "a4-window-right-cover"),
        (26.0, 46.0, "a4-window-left-cover"),
        (106.0, 88.0, "no built-in template"),
    ] {
        let pages = [AN, LUC].map(|address| Page::invoice().lines(x, y, address));
        reads(&pages, &[], &[AN, LUC]).says(&[template]);
        reads(&pages[..1], &[], &[AN]).says(&[template]);
    }
}

#[test]
fn the_senders_address_is_never_taken_for_the_recipients() {
    let sender = |page: Page| page.lines(26.0, 57.0, EVA).foot("1/1");
    reads(&[AN, LUC].map(Page::to).map(sender), &[], &[AN, LUC]);
    stops(
        &[sender(Page::to(AN))],
        &[],
        &["several places", "--address-region"],
    );
    stops(
        &vec![sender(Page::invoice()); 5],
        &[],
        &["no recipient's address"],
    );

    let pages = [AN, LUC].map(|address| Page::invoice().lines(115.0, 57.0, address));
    let left = ["--template", "a4-window-left-stamp"];
    stops(
        &pages.clone().map(sender),
        &left,
        &["the sender's", "a4-window-right-stamp"],
    );
    stops(
        &pages,
        &left,
        &["no recipient's address", "a4-window-right-stamp"],
    );
}

#[test]
fn a_template_can_give_the_region() {
    let shop = Shop::new();
    let both = |(left, right)| Page::to(right).lines(26.0, 57.0, left);
    let template = r#"
        piece = { kind = "envelope", width = 229, height = 162 }
        block = { x = 110, y = 80, width = 95, height = 50 }
        letter.address = { x = 20, y = 40, width = 80, height = 40 }"#;
    shop.write("t.toml", template);

    number(
        &shop,
        &[(AN, EVA), (LUC, TOM)].map(both),
        &["--template", "t.toml"],
    )
    .exits(0);
    assert_eq!(items(&shop), [AN, LUC]);
}

#[test]
fn a_scan_and_a_font_without_unicode_are_refused_by_name() {
    let scan = Page {
        is_scan: true,
        ..Page::default()
    };
    let mut unmapped = Page::to(LUC);
    for text in unmapped.texts.iter_mut().filter(|text| text.x > 100.0) {
        text.is_unmapped = true;
    }

    for (page, code) in [(scan, "letter-scan"), (unmapped, "letter-font")] {
        stops(std::slice::from_ref(&page), &[], &[code, "page 1"]);
        stops(&[Page::to(AN), page, Page::to(EVA)], &[], &[code, "page 2"]);
    }
}

#[test]
fn no_part_of_an_oddly_set_address_is_lost() {
    let cases = [
        (
            "Jo Bal|Meir 1|2000 Antwerpen|bus 4",
            "Jo Bal|Meir 1 bus 4|2000 Antwerpen",
        ),
        (
            "Acme|Meir 1|2000 Antwerpen|t.a.v. Jo Bal",
            "Acme|t.a.v. Jo Bal|Meir 1|2000 Antwerpen",
        ),
        (
            "0765.432.109 BV|Meir 1|2000 Antwerpen",
            "0765.432.109 BV|Meir 1|2000 Antwerpen",
        ),
        (
            "Wouters BV|||Meir 1|2000 Antwerpen",
            "Wouters BV|Meir 1|2000 Antwerpen",
        ),
        (
            "Jo Bal|Meir 1|||2000 Antwerpen",
            "Jo Bal|Meir 1|2000 Antwerpen",
        ),
        (
            "Jo Bal|Meir 1|0201|2000 Antwerpen",
            "Jo Bal|Meir 1 0201|2000 Antwerpen",
        ),
        (
            "Jo Bal|Meir 1|/2|2000 Antwerpen",
            "Jo Bal|Meir 1, /2|2000 Antwerpen",
        ),
        (
            "Jo Bal|Kerkstraat                11     1|2000 Antwerpen",
            "Jo Bal|Kerkstraat 11 1|2000 Antwerpen",
        ),
        (
            "Mevrouw        An Maes|Meir 1|2000 Antwerpen",
            "Mevrouw An Maes|Meir 1|2000 Antwerpen",
        ),
        (
            "Luc            Dubois|Meir 1|2000 Antwerpen",
            "Luc Dubois|Meir 1|2000 Antwerpen",
        ),
        (
            "Jo Bal|Meir 1|2000 Antwerpen||Lidnummer 12|2027 Lidgeld",
            "Jo Bal|Meir 1|2000 Antwerpen",
        ),
        (
            "Jo Bal|Molenweg|3 bus 2|2000 Antwerpen",
            "Jo Bal|Molenweg 3 bus 2|2000 Antwerpen",
        ),
    ];
    for (shown, read) in cases {
        reads(
            &[Page::to(AN), Page::to(shown), Page::to(LUC)],
            &[],
            &[AN, read, LUC],
        );
    }
}

#[test]
fn a_missing_or_unmerged_name_is_warned_of() {
    for (shown, words) in [
        ("Meir 1|2000 Antwerpen", "has no name"),
        ("{{naam}}|Meir 1|2000 Antwerpen", "name of a field"),
    ] {
        let pages = [Page::to(AN), Page::to(shown), Page::to(LUC)];
        reads(&pages, &[], &[AN, shown, LUC]).says(&[words, "l.pdf, page 2"]);
    }
}

#[test]
fn letters_to_one_address_do_not_go_to_the_people_that_they_are_about() {
    for heading in ["Patiënt:", "Concerne", "Bien loué :", "Klant:"] {
        let about = |person| {
            let page = Page::to(EVA).text(26.0, 52.5, 10.0, heading);
            page.lines(26.0, 57.0, person).foot("1/1")
        };
        let pages = [AN, LUC, TOM, AN].map(about);
        stops(&pages, &[], &["several places", "Eva Claes", "An Maes"]);

        for flags in [TEMPLATE, ["--address-region", "100,50,90,30"]] {
            reads(&pages, &flags, &[EVA; 4]).says(&["all letters go to one address"]);
        }
    }
}

#[test]
fn an_addressee_is_kept_whatever_follows_the_name() {
    for name in [
        "Acme NV - BE0123.456.749|p/a Syndic Plus",
        "VME Astrid, Zeedijk 12, 8400 Oostende|p/a Syndic Plus",
        "Brico 1400 Nivelles|c/o Syndic Plus",
        "Els Peeters (klant 204518)",
        "Aux héritiers de :|Els Peeters",
        "Aan de ouders van:|Els Peeters",
    ] {
        let address = format!("{name}|Meir 1|2000 Antwerpen");
        let pages = [AN, &address, LUC].map(Page::to);
        reads(&pages, &[], &[AN, &address, LUC]);
    }

    let below = "Residentie Zon|Meir 1|2000 Antwerpen";
    let shrunk = Page::to(below).text(106.0, 52.5, 7.0, "Els Peeters - De Keersmaecker");
    let whole = format!("Els Peeters - De Keersmaecker|{below}");
    reads(&[Page::to(AN), shrunk], &[], &[AN, &whole]);
}

#[test]
fn a_box_behind_a_tab_is_kept() {
    for its_box in [
        "B2",
        "0001",
        "1.2",
        "bus A",
        "A",
        "bis",
        "RDC gauche",
        "App. 0201",
    ] {
        let page = Page::to("Jo Bal|Meir 1|2000 Antwerpen").text(150.0, 61.5, 10.0, its_box);
        let read = format!("Jo Bal|Meir 1 {its_box}|2000 Antwerpen");
        reads(&[Page::to(AN), page], &[], &[AN, &read]);
    }
}

#[test]
fn a_code_beside_the_street_is_left_out_or_warned_of() {
    let jo = "Jo Bal|Meir 1|2000 Antwerpen";
    let beside = |address, text| Page::to(address).text(156.0, 61.5, 10.0, text);
    let headed = beside(jo, "412").text(156.0, 57.0, 10.0, "Klantnr.");
    let boxed = "Jo Bal|Meir 1 bus 2|2000 Antwerpen";

    let pages = [
        beside(jo, "N"),
        beside(jo, "1/1"),
        headed,
        beside(boxed, "3"),
    ];
    reads(&pages, &["--pages-per-piece", "1"], &[jo, jo, jo, boxed]);

    let joined = "Jo Bal|Meir 1 3|2000 Antwerpen";
    reads(&[beside(jo, "3"), Page::to(AN)], &[], &[joined, AN]).says(&["stands apart"]);
}

#[test]
fn a_second_address_right_below_the_first_stops_the_run() {
    for below in [
        "Postbus 12|1000 Brussel",
        "|p/a Jan Claes|Meir 1|2000 Antwerpen",
        "|Correspondentieadres:|Meir 1|2000 Antwerpen",
        "|Correspondentieadres:|Jan Claes|Meir 1|2000 Antwerpen",
    ] {
        let both = format!("Acme NV|Molenweg 7|2800 Mechelen|{below}");
        stops(
            &[AN, &both, LUC].map(Page::to),
            &[],
            &["page 2", "two addresses"],
        );
    }
}

#[test]
fn a_name_that_is_left_out_above_an_address_is_warned_of() {
    let home = "WZC De Linde|Meir 1|2000 Antwerpen";
    for (line, is_name) in [
        ("Els Maes 10/03/1950", true),
        ("Klant: An Maes", true),
        ("La Louvière, 4 mai 2027", false),
    ] {
        let pages = [Page::to(AN), Page::to(home).text(106.0, 52.5, 10.0, line)];
        let run = reads(&pages, &[], &[AN, home]);
        assert_eq!(
            run.stderr.contains("seems to hold a name"),
            is_name,
            "{line}"
        );
    }
}
