//! Where letters start.

use super::pages::*;

const BY_TEXT: [&str; 2] = ["--first-page-text", "FACTUUR"];

#[test]
fn blank_pages_and_running_text_stay_with_their_letter() {
    let blank = Page::default;
    let pages = [
        Page::to(AN),
        blank(),
        Page::later(),
        Page::to(LUC),
        Page::to(EVA),
        blank(),
    ];
    reads(&pages, &[], &[AN, LUC, EVA]).says(&["letters: 3; pages: 6", "blank page"]);

    stops(
        &[blank(), Page::to(AN)],
        &[],
        &["letter-start", "page 1", "--first-pages"],
    );
}

#[test]
fn a_column_of_amounts_is_no_address() {
    for column in [
        "Prijs|1330 EUR|2000 EUR",
        "Aantal|12 Dozen|500 Mappen|25 Kaften|1000 Brieven",
    ] {
        let table = Page::letterhead().lines(106.0, 52.0, column);
        reads(&[Page::to(AN), table, Page::to(LUC)], &[], &[AN, LUC]);
    }
}

#[test]
fn later_pages_may_have_all_that_a_first_page_has_but_its_address() {
    let sheet = || Page::letterhead().lines(25.0, 120.0, "Verbruik|Saldo|Totaal");
    let first = |address| sheet().lines(106.0, 57.0, address);
    let pages = [first(AN), sheet(), first(LUC), sheet(), sheet(), first(EVA)];
    reads(&pages, &[], &[AN, LUC, EVA]);
}

#[test]
fn counters_tell_a_repeated_address_from_a_second_letter() {
    for counter in [
        "{n}/{m}",
        "pagina {n} van {m}",
        "Page {n} sur {m}",
        "Nr 88 - {n}/{m}",
    ] {
        let page =
            |(address, n, m)| Page::to(address).foot(&counter.replace("{n}", n).replace("{m}", m));
        let pages = [
            (AN, "1", "2"),
            (AN, "2", "2"),
            (AN, "1", "1"),
            (LUC, "1", "1"),
        ];
        reads(&pages.map(page), &[], &[AN, AN, LUC]);
    }
}

#[test]
fn without_counters_a_repeated_address_goes_by_the_look_of_its_page() {
    let repeat = |address| Page::letterhead().lines(106.0, 57.0, address);
    let to = Page::to;
    let pages = [to(AN), repeat(AN), to(LUC), to(LUC), repeat(LUC), to(EVA)];
    reads(&pages, &[], &[AN, LUC, LUC, EVA]);

    let pages = [AN, AN, LUC].map(repeat);
    stops(&pages, &[], &["page 2", "--repeated-address"]);
    reads(&pages, &["--repeated-address", "same-letter"], &[AN, LUC]);
    reads(
        &pages,
        &["--repeated-address", "new-letter"],
        &[AN, AN, LUC],
    );
    reads(&pages, &["--pages-per-piece", "1"], &[AN, AN, LUC]);
}

#[test]
fn a_delivery_address_starts_no_letter() {
    let with = |second: Page| [Page::to(AN), second, Page::to(LUC), Page::to(TOM)];
    let bare = Page::letterhead().lines(106.0, 57.0, EVA);
    let headed = bare.clone().text(106.0, 52.0, 10.0, "Leveringsadres:");

    reads(&with(headed), &[], &[AN, LUC, TOM]);
    reads(&with(bare.clone().foot("Pagina 2")), &[], &[AN, LUC, TOM]);

    let pages = with(bare);
    stops(
        &pages,
        &[],
        &["page 2", "--first-page-text", "--later-pages"],
    );
    reads(&pages, &BY_TEXT, &[AN, LUC, TOM]);
    reads(&pages, &["--later-pages", "2"], &[AN, LUC, TOM]);
    reads(&pages, &["--first-pages", "2"], &[AN, EVA, LUC, TOM]);
}

#[test]
fn a_first_page_without_a_whole_address_is_not_swallowed() {
    let broken = [
        Page::to("Eva Claes|Meir 1"),
        Page::to("Eva Claes|Meir 1|Antwerpen"),
        Page::to("Eva Claes"),
        Page::invoice(),
        Page::default().lines(106.0, 57.0, "Eva Claes|Meir 1"),
        Page::default().lines(26.0, 57.0, EVA),
        Page::default().lines(26.0, 57.0, "Eva Claes|Rue Haute 9|Liège 4000"),
        Page::default().lines(26.0, 57.0, "Eva Claes, Rue Haute 9, 4000 Liège"),
        Page::later().foot("page 1 of 1"),
    ];
    for page in broken {
        let mut pages = vec![Page::to(AN), page, Page::to(LUC), Page::to(TOM)];
        stops(&pages, &[], &["l.pdf, page 2"]);
        pages.push(Page::later());
        stops(&pages, &[], &["l.pdf, page 2"]);
    }
}

#[test]
fn a_missing_page_shows_in_the_counters() {
    let first = |address, counter| Page::to(address).foot(counter);
    let later = |counter| Page::later().foot(counter);

    stops(
        &[first(AN, "1/2"), first(LUC, "1/1")],
        &[],
        &["fewer pages", "page 1"],
    );
    stops(
        &[first(AN, "1/3"), later("3/3"), first(LUC, "1/1")],
        &[],
        &["not follow", "page 2"],
    );
    stops(
        &[first(AN, "1/1"), later("2/2"), first(LUC, "1/1")],
        &[],
        &["not follow", "page 2"],
    );

    let with_backs = [
        first(AN, "1/2"),
        Page::default(),
        later("2/2"),
        first(LUC, "1/1"),
    ];
    reads(&with_backs, &[], &[AN, LUC]);
    let through_file = [
        first(AN, "1/4"),
        later("2/4"),
        first(LUC, "3/4"),
        first(EVA, "4/4"),
    ];
    reads(&through_file, &[], &[AN, LUC, EVA]);
}

#[test]
fn a_start_text_is_whole_words_in_any_case_and_spacing() {
    let mut pages = vec![Page::to(AN).foot("PAGE  1   OF 12")];
    pages.extend((2..=12).map(|page| Page::later().foot(&format!("page {page} of 12"))));
    pages.push(Page::to(LUC).foot("Págé1 of 1"));

    for text in ["page 1 of", "1 of", "Page 1"] {
        reads(&pages, &["--first-page-text", text], &[AN, LUC]);
    }
    stops(
        &pages,
        &["--first-page-text", "blad 1"],
        &["no page has the text"],
    );
}

#[test]
fn a_fixed_count_is_held_against_the_pages() {
    let two = ["--pages-per-piece", "2"];
    let (to, later) = (Page::to, Page::later);

    reads(&[to(AN), later(), to(LUC), later()], &two, &[AN, LUC]);
    stops(
        &[to(AN), to(LUC), to(EVA), later()],
        &two,
        &["page 2", "inside a letter"],
    );
    stops(
        &[to(AN), later(), to(LUC)],
        &two,
        &["page 3", "too few pages"],
    );
}

#[test]
fn a_letter_of_another_layout_is_not_swallowed() {
    let with = |page: Page| [Page::to(AN), page, Page::to(LUC), Page::to(TOM)];
    let reminder = || Page::default().lines(25.0, 150.0, "Madame, Monsieur,|Ceci est un rappel.");

    for (x, y) in [(106.0, 22.0), (106.0, 42.0), (26.0, 57.0), (106.0, 235.0)] {
        let pages = with(reminder().lines(x, y, EVA));
        stops(&pages, &[], &["l.pdf, page 2", "Eva Claes"]);
        stops(&pages, &BY_TEXT, &["l.pdf, page 2", "Eva Claes"]);
    }
    stops(&with(reminder()), &[], &["l.pdf, page 2"]);

    let counted = |address| Page::to(address).foot("1/1");
    let unannounced = Page::default().lines(106.0, 22.0, EVA);
    let pages = [counted(AN), unannounced, counted(LUC)];
    stops(&pages, &[], &["l.pdf, page 2", "Eva Claes"]);
}

#[test]
fn a_translation_or_an_enclosure_that_many_letters_have_starts_none() {
    let translation = Page::default()
        .lines(25.0, 150.0, "Madame, Monsieur,|Voici votre décompte.")
        .lines(25.0, 200.0, "Ombudsdienst|Koning Albertlaan 8|1000 Brussel");
    let pages = [AN, LUC, TOM].map(|address| [Page::to(address), translation.clone()]);
    reads(pages.as_flattened(), &[], &[AN, LUC, TOM]);
}

#[test]
fn counters_contradict_a_wrong_page_count() {
    let first = |address, counter| Page::to(address).foot(counter);
    let later = |counter| Page::later().foot(counter);
    let by_two = ["--pages-per-piece", "2"];

    let mixed = [
        first(AN, "1/1"),
        later("3/3"),
        first(LUC, "1/2"),
        later("2/2"),
    ];
    stops(&mixed, &by_two, &["not follow", "page 2"]);
    reads(
        &mixed,
        &[by_two[0], by_two[1], "--ignore-counters"],
        &[AN, LUC],
    );

    let through = [
        first(AN, "1/4"),
        later("2/4"),
        first(LUC, "3/4"),
        later("4/4"),
    ];
    reads(&through, &by_two, &[AN, LUC]);
}

#[test]
fn a_control_list_goes_into_nobodys_envelope() {
    let everyone = [AN, LUC, TOM, EVA];
    let list = |rows: [String; 4]| Page::default().lines(25.0, 130.0, &rows.join("|"));
    let with_addresses = list(everyone.map(|address| address.replace('|', ", ")));
    let with_amounts = list(everyone.map(|address| {
        let name = address.split('|').next().unwrap();
        format!("4711 {} 117,50", name.to_uppercase())
    }));

    let in_columns = list(
        [
            "Maes, An",
            "Noël      Luc",
            "Wouters      Tom",
            "Claes, Eva",
        ]
        .map(String::from),
    );

    let ahead = [
        Page::to(AN),
        in_columns.clone(),
        Page::to(LUC),
        Page::to(TOM),
        Page::to(EVA),
    ];
    stops(&ahead, &[], &["page 2", "control list"]);

    let mut totals = everyone.map(Page::to).to_vec();
    totals.push(Page::default().lines(25.0, 130.0, "F 411  117,50|F 412  80,00"));
    reads(&totals, &[], &everyone).says(&["page 5", "no such page"]);

    for list in [with_addresses, with_amounts, in_columns] {
        let mut pages = everyone.map(Page::to).to_vec();
        pages.push(list.clone());
        stops(&pages, &[], &["page 5", "control list"]);
        reads(&pages, &["--later-pages", "5"], &everyone);

        // A register of members that all of them get.
        let pages = everyone.map(|address| [Page::to(address), list.clone()]);
        reads(pages.as_flattened(), &[], &everyone);
    }
}

#[test]
fn a_page_that_is_counted_as_another_invoices_stops_the_run() {
    let letter = |address, first: &str, second: &str| {
        [
            Page::to(address).foot(&format!("{first} - pagina 1 van 2")),
            Page::later().foot(&format!("{second} - pagina 2 van 2")),
        ]
    };

    let swapped = [letter(AN, "F 411", "F 412"), letter(LUC, "F 412", "F 411")];
    stops(
        swapped.as_flattened(),
        &[],
        &["page 2", "page 4", "another letter"],
    );
    reads(swapped.as_flattened(), &["--ignore-counters"], &[AN, LUC]);

    let timed = [letter(AN, "10:31", "10:32"), letter(LUC, "10:32", "10:33")];
    reads(timed.as_flattened(), &[], &[AN, LUC]);
}
