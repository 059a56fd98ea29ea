//! What is said of an address, and the lines that it prints as. The rules are those of annex 4 of
//! bpost's guide.

use mailid::{Input, PrintJob};

use crate::paper::{fields, shop};
use crate::support::*;

/// A request with an item for each address, which is written as `9=Meir|12=1`, by bpost's codes.
/// One that names no postcode or city is in 9000 Gent.
fn request_of<'a>(addresses: impl IntoIterator<Item = &'a str>) -> String {
    let item_of = |(address, seq): (&str, usize)| {
        let escaped = address.replace('&', "&amp;").replace('<', "&lt;");
        let company = format!("Proef {seq}");
        let mut components = vec![(6, company.as_str())];
        for component in escaped.split('|') {
            let (code, text) = component.split_once('=').unwrap();
            components.push((code.parse().unwrap(), text));
        }

        if !components
            .iter()
            .any(|(code, _)| [15, 16, 93].contains(code))
        {
            components.push((93, "9000 Gent"));
        }
        item(
            &format!(r#"seq="{seq}" midNum="{}""#, number(seq)),
            &components,
        )
    };

    let items: Vec<String> = addresses.into_iter().zip(1..).map(item_of).collect();
    request(&items)
}

/// Asserts that each address gets exactly these codes, given with spaces between them.
#[track_caller]
fn assert_codes(cases: &[(&str, &str)]) {
    let request = request_of(cases.iter().map(|&(address, _)| address));
    let report = PrintJob::new([Input::bytes("q.xml", request)])
        .check()
        .unwrap();

    let mut codes = vec![Vec::new(); cases.len()];
    for finding in report.findings().iter() {
        for seq in finding.all_places().filter_map(|place| place.unwrap().item) {
            if finding.code() != "shrunk" {
                codes[seq as usize - 1].push(finding.code());
            }
        }
    }

    let mut wrong = Vec::new();
    for ((address, expected), mut found) in cases.iter().zip(codes) {
        found.sort_unstable();
        if found.join(" ") != *expected {
            wrong.push(format!("{address}: {found:?}, not \"{expected}\""));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[track_caller]
fn assert_all(code: &str, addresses: &[&str]) {
    let cases: Vec<_> = addresses.iter().map(|&address| (address, code)).collect();
    assert_codes(&cases);
}

/// The lines of each address, below its first.
fn printed_lines<'a>(addresses: impl IntoIterator<Item = &'a str>) -> Vec<Vec<String>> {
    let addresses: Vec<&str> = addresses.into_iter().collect();
    let shop = shop();
    shop.write("q.xml", request_of(addresses.iter().copied()));
    let run = shop.run("print q.xml -o - --format zpl --printer plain.toml");

    let zpl = run.exits(0).out();
    let labels = fields(&zpl);
    assert_eq!(labels.len(), addresses.len());

    // The barcode and the company come first, and the readable number last.
    let lines_of = |label: &Vec<&str>| {
        let lines = &label[2..label.len() - 1];
        lines.iter().map(|&line| line.to_owned()).collect()
    };
    labels.iter().map(lines_of).collect()
}

/// Asserts the [`printed_lines`] of each address, given with ` / ` between them.
#[track_caller]
fn assert_lines(cases: &[(&str, &str)]) {
    let printed = printed_lines(cases.iter().map(|&(address, _)| address));
    for (lines, (address, expected)) in printed.iter().zip(cases) {
        assert_eq!(lines.join(" / "), *expected, "{address}");
    }
}

#[test]
fn real_streets_raise_nothing_in_parts_or_as_a_line() {
    let streets = [
        "Meir",
        "Grote Markt",
        "Rue du 11 Novembre",
        "Rue du 8 Mai 1945",
        "Avenue du 8e de Ligne",
        "4de Regiment Karabiniersstraat",
        "7 de Regiment Jagerslaan",
        "11 Julilaan",
        "15 Kapellekens",
        "2e Avenue",
        "Zone 5 Mollem",
        "Z. 5 Mollem",
        "Z.1 Researchpark",
        "Quai 22",
        "Route Nationale 4",
        "Espace 2000",
        "Boulevard Albert 1er",
        "Koning Albert II-laan",
        "Rue de la Paix (CH)",
        "Rue du Plein Vent",
        "Rue du Bus",
        "Résidence Les Tilleuls",
    ];

    let mut addresses = Vec::new();
    for street in streets {
        let place = "15=1730|16=Mollem";
        addresses.extend([
            format!("9={street}|12=7|{place}"),
            format!("9={street}|12=7C|13=0101|{place}"),
            format!("92={street} 7|{place}"),
            format!("92={street} 43-45 bte B3|{place}"),
        ]);
    }
    assert_all(
        "",
        &addresses.iter().map(String::as_str).collect::<Vec<_>>(),
    );
}

#[test]
fn what_the_guide_allows_raises_nothing() {
    assert_all(
        "",
        &[
            "92=Rue Courtejoie 17 bte 1|15=5590|16=Ciney",
            "9=Avenue Louise|12=43-45|15=1050|16=Bruxelles",
            "9=Dieweg|12=61/2|15=1180|16=Uccle",
            "92=Dieweg 61/2|93=1180 UKKEL",
            "92=Post Office box 12",
            "14=12|15=1000|16=Brussel 1",
            "14=Poste restante",
            "9=Kerkstraat|14=12",
            "9=Kerkstraat|12=z/n",
            "9=Kerkstraat|12=2 bis|13=0.1",
            "9=Kerkstraat 12|10=bus 3",
            "9=Kerkstraat|12=1|17=BE|18=Belgien",
            "90=Nan Li|7=True Colours|92=Meir 1|70=0",
            "7=Aerts & Zonen; Gent|92=Meir 1",
        ],
    );
}

#[test]
fn villages_namesakes_and_special_postcodes_raise_nothing() {
    let places = [
        "3001 Heverlee",
        "2980 Halle",
        "8800 Beveren",
        "9120 Beveren",
        "9320 Nieuwerkerken",
        "9100 Saint-Nicolas",
        "3840 Borgloon",
        "4000 LUIK",
        "1200 Bruxelles",
        "2100 Deurne (Antwerpen)",
        "0612 Sinterklaas",
        "1099 Brussel X",
        "1105 Brussel",
        "1110 Brussel",
        "1044 Bruxelles",
        "1931 Machelen",
    ];
    let addresses = places.map(|place| format!("92=Kerkstraat 1|93={place}"));
    assert_all("", &addresses.each_ref().map(String::as_str));

    // An addressee with a postcode of its own needs no street or number.
    assert_all(
        "",
        &["15=1049|16=Bruxelles", "9=Rue Wiertz|15=1047|16=Bruxelles"],
    );
}

#[test]
fn a_postcode_and_a_city_must_exist_and_go_together() {
    assert_codes(&[
        ("92=Meir 1|15=0000|16=Antwerpen", "postcode-unknown"),
        ("92=Meir 1|93=2001 Antwerpen", "postcode-unknown"),
        ("92=Meir 1|15=B-2000|16=Antwerpen", "MID-4000"),
        ("92=Meir 1|15=9000|16=Antwerpen", "city-elsewhere"),
        ("92=Meir 1|93=2000 LIEGE", "city-elsewhere"),
        ("92=Meir 1|93=2000 Halle", "city-elsewhere"),
        ("92=Meir 1|15=2000", "no-city"),
        ("92=Meir 1|93=2000", "no-city"),
    ]);
}

#[test]
fn a_street_needs_its_house_number() {
    assert_all(
        "no-house-number",
        &[
            "9=Kerkstraat",
            "92=Rue du 11 Novembre",
            "92=Place du 4 Août 1914",
            "92=Kerkstraat bus 3",
            "9=Kerkstraat|10=2e étage",
            "9=Kerkstraat|12=Gent",
        ],
    );
    assert_codes(&[
        ("9=Avenue Louise|13=4", "box-without-house"),
        ("92=12", "MID-7002"),
    ]);
}

#[test]
fn what_would_print_twice_is_warned_of() {
    assert_all(
        "part-twice",
        &[
            "9=Kerkstraat 12|12=12",
            "9=Kerkstraat 12|12=3",
            "9=Meir 12|12=12",
            "9=Quai 12|12=12",
            "9=12, rue Haute|12=12",
            "92=Grote Markt 12 12",
            "9=Kerkstraat|12=12 bus 3|13=3",
            "9=Kerkstraat 12 bus 3|13=3",
            "92=Kerkstraat 12 bus bus 3",
            "9=Kerkstraat 12|10=12",
            "9=Kerkstraat|10=bus 3|12=12|13=3",
            "92=Proefstraat 12, 9000 Gent",
            "92=Proefstraat 12 GENT",
            "92=Proefstraat 12 9000",
            "92=Proefstraat 12, 2000 Antwerpen",
            "9=Proefstraat, Gent|12=12",
            "9=Proefstraat 12|10=9000 Gent",
            "92=Meir 1|15=9000|16=9000 Gent",
            "92=Meir 1|93=9000 Gent Gent",
        ],
    );
}

#[test]
fn what_the_guide_forbids_is_named() {
    assert_codes(&[
        ("92=26, rue de la Senne 32/20", "number-form"),
        ("92=Markt 32/20", "number-form"),
        ("92=Kerkstraat 12 b3", "number-form"),
        ("92=Kerkstraat 12 - 3", "number-form"),
        ("9=Kerkstraat|12=32/20", "number-form"),
        ("9=Kerkstraat|12=43 45", "number-form"),
        ("9=Kerkstraat|12=12/A", "number-form"),
        ("9=Rue de la Paix / Vredesstraat|12=1", "bilingual"),
        ("92=RUE DU MERLOSTRAAT 1", "bilingual"),
        ("92=Meir 1|93=1000 Bruxelles/Brussel", "bilingual"),
        ("9=Kerkstraat|12=12 bus 3", "number-misplaced"),
        ("92=Rue Haute 12 2e étage", "number-misplaced"),
        ("9=Rue Haute|12=12|13=app 3", "number-misplaced"),
        ("9=Kerkstraat|12=12|13=b3", "MID-4000"),
        ("9=Kerkstraat|12=12|13=b 3", "MID-4000"),
        ("9=Kerkstraat|12=12|13=/3", "MID-4000"),
        ("14=B.P. 12", "MID-4000"),
        ("14=Post Office box 12", "MID-4000"),
        ("92=Rue Haute, 12", "street-form"),
        ("92=Rue Haute n°12", "street-form"),
        ("92=12 rue de Namur Bte 3|93=5000 Namur", "street-form"),
    ]);
}

#[test]
fn a_number_on_the_buildings_line_is_warned_of() {
    assert_all(
        "number-misplaced",
        &[
            "9=Residentie Zonneweelde|10=Kerkstraat|12=12|13=3",
            "9=Residentie Zonneweelde|10=Meir|12=12",
            "9=Residentie Zonneweelde 12|10=Kerkstraat",
            "9=Bakkerij Aerts|10=Kerkstraat|12=12",
            "8=Residentie Zonneweelde 12|9=Kerkstraat",
        ],
    );
    assert_all("", &["9=Residentie Zon 3|10=Kerkstraat 12"]);
}

#[test]
fn what_programs_leave_behind_is_warned_of() {
    assert_codes(&[
        ("9=Meir|12=1|13=None", "placeholder"),
        ("9=Meir|12=1|13=0", "placeholder"),
        ("9=Meir|12=NULL", "placeholder"),
        ("9=Meir 1|10=false", "placeholder"),
        ("9=Meir 1|18=NULL", "placeholder"),
        ("92=Meir 1 bus None", "placeholder"),
        ("92=Meir 1 bus 0", "placeholder"),
        ("90=An null|92=Meir 1", "placeholder"),
        ("9=Meir|12=12.0|13=3.0", "number-form number-form"),
        ("92=Meir 12 bus 3.0", "number-form"),
        ("90=Aerts &amp; Zonen|92=Meir 1", "escape"),
        ("92=Rue de l&#039;Eglise 1", "escape"),
        ("92=Rue de l\\'Eglise 1", "escape"),
        ("90=An<br>Maes|92=Meir 1", "escape"),
    ]);
}

#[test]
fn a_country_is_named_known_and_agrees_with_the_rest() {
    let cases = [
        ("18=Deutschland", "abroad"),
        ("17=DE|18=Allemagne", "abroad"),
        ("18=Belgrade, Serbia", "abroad"),
        ("18=USA", "abroad"),
        ("17=DE", "MID-7002 abroad"),
        ("18=D", "MID-7002 abroad"),
        ("17=XX|18=Deutschland", "abroad country"),
        ("18=Duitsand", "abroad country"),
        ("17=NL|18=België", "country"),
        ("17=BE|18=Deutschland", "country"),
    ];
    let addresses = cases.map(|(country, _)| format!("92=Ring 1/23|93=50667 Köln|{country}"));
    let with_codes = addresses.iter().zip(cases);
    assert_codes(
        &with_codes
            .map(|(address, (_, codes))| (address.as_str(), codes))
            .collect::<Vec<_>>(),
    );

    assert_all(
        "country",
        &["92=Meir 1|18=Nederland", "92=Meir 1|18=Vlaanderen"],
    );
}

#[test]
fn a_list_gets_its_warnings_with_cell_and_remedy_from_every_command() {
    let shop = Shop::new();
    shop.write(
        "list.csv",
        "Naam;Straat;Huisnummer;Postcode;Gemeente\n\
         An;Meir;1;2000;Antwerpen\nJo;Meir;2;9000;Antwerpen\nEl;Kerkstraat;;9000;Gent\n",
    );
    let warnings = [
        "warning[city-elsewhere]",
        "cell E3",
        "item 2: city \"Antwerpen\"; limit: postcode 9000 is in Gent",
        "a column was sorted without the others",
        "warning[no-house-number]",
        "cell B4",
        "item 3: street \"Kerkstraat\"",
    ];

    shop.run("check list.csv").exits(0).says(&warnings);
    shop.run("number list.csv -o up.xlsx --barcode-id 12345")
        .exits(0)
        .says(&warnings);
    shop.run("print up.xlsx -o out.pdf")
        .exits(0)
        .says(&["city-elsewhere", "no-house-number"]);
}

#[test]
fn a_list_without_any_house_number_is_told_so_once() {
    let list = "Naam;Straat;Postcode;Gemeente\nAn;Kerkstraat;9000;Gent\nJo;Molenweg;9000;Gent\n";
    let run = Shop::new().write("list.csv", list).run("check list.csv");

    let run = run.says(&["no row has a house number"]);
    assert!(!format!("{}{}", run.out(), run.stderr).contains("no-house-number"));
}

#[test]
fn the_word_for_a_box_is_in_the_language_of_the_place() {
    assert_lines(&[
        (
            "9=Wetstraat|12=16|13=3|93=1000 Brussel",
            "Wetstraat 16 bus 3 / 1000 Brussel",
        ),
        (
            "9=Dries|12=1|13=3|15=1050|16=ELSENE",
            "Dries 1 bus 3 / 1050 ELSENE",
        ),
        (
            "9=Rue Haute|12=1|13=3|93=1000 Bruxelles",
            "Rue Haute 1 bte 3 / 1000 Bruxelles",
        ),
        (
            "9=Rue Haute|12=1|13=3|93=1090 Jette",
            "Rue Haute 1 bte 3 / 1090 Jette",
        ),
        ("14=12|15=1000|16=Brussel 1", "Postbus 12 / 1000 Brussel 1"),
        (
            "9=Dam|12=4|13=2|93=1012 Ede|18=Nederland",
            "Dam 4 bus 2 / 1012 Ede / Nederland",
        ),
        ("9=Meir|12=1|13=bus 3", "Meir 1 bus 3 / 9000 Gent"),
        ("14=B.P. 12", "B.P. 12 / 9000 Gent"),
        ("14=PO 12", "PO 12 / 9000 Gent"),
    ]);
}

#[test]
fn further_street_lines_print_where_they_belong() {
    let cases = [
        (
            "9=Rue Haute|10=Residentie Zon|11=2e verdieping|12=12|13=3",
            "Residentie Zon / 2e verdieping / Rue Haute 12 bus 3",
        ),
        (
            "9=Residentie Zon|10=Kerkstraat|12=12|13=3",
            "Residentie Zon / Kerkstraat 12 bus 3",
        ),
        (
            "9=Residentie Zon|10=Kerkstraat 12|13=3",
            "Residentie Zon / Kerkstraat 12 bus 3",
        ),
        ("9=Kerkstraat 1|10=bus 12", "Kerkstraat 1 bus 12"),
        ("9=Kerkstraat|10=1|11=bus 12", "Kerkstraat 1 bus 12"),
        // Where nothing is certain, the lines stay as they came.
        (
            "9=Meir|10=Ingang Kerkstraat|12=12",
            "Meir 12 / Ingang Kerkstraat",
        ),
        ("9=Meir 1 bus 2|10=bus 12", "Meir 1 bus 2 / bus 12"),
        (
            "9=Residentie Zon 3|10=Meir 12 app 3",
            "Residentie Zon 3 / Meir 12 app 3",
        ),
    ];
    let expected = cases.map(|(_, lines)| format!("{lines} / 9000 Gent"));
    let pairs = cases.iter().zip(&expected);
    assert_lines(
        &pairs
            .map(|((address, _), lines)| (*address, lines.as_str()))
            .collect::<Vec<_>>(),
    );
}

#[test]
fn no_text_is_lost_or_doubled_wherever_its_line_goes() {
    let texts = [
        "Kerkstraat",
        "Dreef 7",
        "Residentie Zon",
        "Blok 8",
        "bus 5",
        "6",
    ];
    let mut addresses = Vec::new();
    for first in texts {
        for second in texts {
            for third in texts {
                let lines = format!("9={first}|10={second}|11={third}");
                addresses.extend([format!("{lines}|12=1"), lines]);
            }
        }
    }

    let printed = printed_lines(addresses.iter().map(String::as_str));
    for (address, lines) in addresses.iter().zip(printed) {
        let components = address
            .split('|')
            .map(|part| part.split_once('=').unwrap().1);
        let mut given: Vec<&str> = components.flat_map(|text| text.split(' ')).collect();
        given.extend(["9000", "Gent"]);
        let mut words: Vec<&str> = lines.iter().flat_map(|line| line.split(' ')).collect();

        given.sort_unstable();
        words.sort_unstable();
        assert_eq!(words, given, "{address}");
    }
}
