//! Which of a row's addresses prints, and what belongs to its house number.

use super::{check, mail};

const AT_HOME: &str = "An Maes / Meir 1 / 2000 Antwerpen";
const AT_SEA: &str = "An Maes / Zeedijk 100 / 8400 Oostende";

#[test]
fn an_address_under_plain_headers_is_one_of_two() {
    let row = "An Maes;Meir;1;2000;Antwerpen;Zeedijk;100;8400;Oostende";
    for (second, word) in [
        (
            "Straat eigenaar;Nr eigenaar;Postcode eigenaar;Gemeente eigenaar",
            "eigenaar",
        ),
        (
            "Rue propriétaire;N° propriétaire;CP propriétaire;Ville propriétaire",
            "Propriétaire",
        ),
        (
            "Factuuradres;Factuur nr;Factuurpostcode;Factuurgemeente",
            "factuuradres",
        ),
        ("Straat 2;Nr 2;Postcode 2;Gemeente 2", "2"),
        ("Adres2;Huisnr2;Postcode2;Plaats2", "2"),
    ] {
        let list = format!("Naam;Straat;Nr;Postcode;Gemeente;{second}\n{row}");
        check(&list, "")
            .exits(1)
            .says(&["address-ambiguous", "--address plain"]);
        mail(&list, "--address plain")
            .prints(&[AT_HOME])
            .without_warning();
        mail(&list, &format!("--address {word}"))
            .prints(&[AT_SEA])
            .without_warning();
    }
}

#[test]
fn a_second_address_may_have_fewer_columns() {
    for (header, row) in [
        ("Adres eigenaar", "Zeedijk 100, 8400 Oostende"),
        (
            "Adres eigenaar;Gemeente eigenaar",
            "Zeedijk 100;8400 Oostende",
        ),
    ] {
        let list = format!("Naam;Adres;PC;Stad;{header}\nAn Maes;Meir 1;2000;Antwerpen;{row}");
        check(&list, "").exits(1).says(&["--address eigenaar"]);
        mail(&list, "--address eigenaar").prints(&[AT_SEA]);
    }
}

#[test]
fn numbered_addresses_are_chosen_by_their_number() {
    let list = "Naam;Adres 1;Postcode 1;Gemeente 1;Adres 2;Postcode 2;Gemeente 2\n\
        An Maes;Meir 1;2000;Antwerpen;Zeedijk 100;8400;Oostende\nJo Claes;Markt 3;8000;Brugge;;;";
    let jo = "Jo Claes / Markt 3 / 8000 Brugge";
    mail(list, "--address 1").prints(&[AT_HOME, jo]);
    mail(list, "--address 2").prints(&[AT_SEA, jo]);
}

#[test]
fn the_same_address_twice_and_a_former_one_need_no_choice() {
    for second in [
        "Factuur gemeente;Factuur postcode;Factuur adres\nAn Maes;Meir;1;3;2000;Antwerpen;ANTWERPEN;2000;Meir 1 bus 3",
        "Oud adres;Oude postcode;Oude gemeente\nAn Maes;Meir;1;3;2000;Antwerpen;Dijk 7;9000;Gent",
    ] {
        mail(format!("Naam;Straat;Nr;Bus;Postcode;Gemeente;{second}"), "")
            .prints(&["An Maes / Meir 1 bus 3 / 2000 Antwerpen"])
            .without_warning();
    }
}

#[test]
fn a_po_box_keeps_its_own_postcode() {
    let list = "Naam;Straat;Postcode;Gemeente;Postbus;Postcode postbus;Plaats postbus\n\
        An Maes;Meir 1;2000;Antwerpen;40;9000;Gent";
    check(list, "").exits(1).says(&["--address pobox"]);
    mail(list, "--address postbus").prints(&["An Maes / Postbus 40 / 9000 Gent"]);
    mail(list, "--address plain").prints(&[AT_HOME]);
}

/// Two rows with `values` after their house numbers.
fn after_number(header: &str, [first, second]: [&str; 2]) -> String {
    format!(
        "Naam;Straat;Nr;{header};Postcode;Gemeente\n\
         An;Meir;12;{first};2000;Antwerpen\nJo;Dijk;5;{second};9000;Gent"
    )
}

#[test]
fn a_suffix_after_the_house_number_is_the_numbers() {
    for header in [
        "Suffix",
        "Suffixe",
        "Achtervoegsel",
        "Huisnummer suffix",
        "Index",
    ] {
        mail(after_number(header, ["A", "bis"]), "")
            .prints(&[
                "An / Meir 12A / 2000 Antwerpen",
                "Jo / Dijk 5 bis / 9000 Gent",
            ])
            .without_warning();
    }
    mail(after_number("Achtervoegsel", ["jr.", ""]), "").prints(&[
        "An jr. / Meir 12 / 2000 Antwerpen",
        "Jo / Dijk 5 / 9000 Gent",
    ]);
}

#[test]
fn a_tables_own_index_is_no_addition() {
    mail(
        "index,naam,straat,nr,postcode,gemeente\n17,An Maes,Meir,1,2000,Antwerpen",
        "",
    )
    .prints(&[AT_HOME])
    .without_warning();
}

#[test]
fn a_house_may_have_a_letter_and_an_addition() {
    let labels = [
        "An / Meir 12A/2 / 2000 Antwerpen",
        "Jo / Dijk 5B / 9000 Gent",
    ];
    mail(
        after_number("Huisletter;Huisnummertoevoeging", ["A;2", "B;"]),
        "",
    )
    .prints(&labels);
    mail(after_number("Toevoeging;Huisletter", ["2;A", ";B"]), "").prints(&labels);
}

#[test]
fn small_numbers_under_postbus_after_the_house_number_are_boxes() {
    let list = after_number("Postbus", ["3", ""]);
    let jo = "Jo / Dijk 5 / 9000 Gent";
    mail(&list, "")
        .prints(&["An / Meir 12 bus 3 / 2000 Antwerpen", jo])
        .saying(&["is read as BOX_NUMBER"]);
    mail(&list, "--column PO_BOX_NUMBER=Postbus")
        .prints(&["An / Meir 12 / Postbus 3 / 2000 Antwerpen", jo]);
}

#[test]
fn many_ones_under_bus_are_ticks() {
    let rows =
        (2..12).map(|house| format!("\nAn;Meir;{house};{};2000;Antwerpen", ["1", ""][house % 2]));
    let mailed = mail(
        format!("Naam;Straat;Nr;Bus;PC;Stad{}", rows.collect::<String>()),
        "",
    )
    .saying(&["column-suspect", "--column BOX_NUMBER=D"]);
    assert_eq!(mailed.labels[0], "An / Meir 2 / 2000 Antwerpen");
}

#[test]
fn a_city_abroad_gets_a_warning_without_a_country() {
    let list = |place: &str| format!("Naam;Adres;Postcode;Gemeente\nAn;Rue Haute 4;{place}");
    for place in ["2000;Neuchâtel", "2520;Luxembourg", "1010;Wien"] {
        check(list(place), "").says(&["seems to lie abroad"]);
    }
    mail(list("5001;Belgrade"), "").without_warning();
}

#[test]
fn ids_under_a_word_for_address_are_no_street() {
    let list = "Adresse;Kunde;Name;Straße;PLZ;Ort\nA-1;K-7;An Maes;Meir 1;2000;Antwerpen";
    mail(list, "").prints(&[AT_HOME]).without_warning();
}

#[test]
fn a_line_of_dashes_is_no_address() {
    for rule in ["------+------+----+----", "---|---|---|---"] {
        let list = format!(
            " naam | straat | pc | stad\n{rule}\n An Maes | Meir 1 | 2000 | Antwerpen\n(1 row)"
        );
        mail(list, "").prints(&[AT_HOME]);
    }
}

#[test]
fn one_real_po_box_does_not_hide_the_boxes_of_houses() {
    let list =
        "Naam;Adres;Postbus;Postcode;Gemeente\nAn;Kouter 2;3;9000;Gent\nCera;;40;1000;Brussel";
    let mailed = mail(list, "").saying(&["may be a box of the house", "cell C2"]);
    assert!(!mailed.run.stderr.contains("cell C3"));
    mail(list, "--column PO_BOX_NUMBER=C").without_warning();
}

#[test]
fn short_values_between_street_and_postcode_are_not_dropped_in_silence() {
    for list in [
        "Naam;Straat;Nr;App;Postcode;Gemeente\nAn Maes;Zeedijk;4;1.01;8400;Oostende\nJo Bal;Zeedijk;4;GLV;8400;Oostende\nEl Vos;Zeedijk;4;2.01;8400;Oostende",
        "Naam;Straat;Nr;Opmerking;Postcode;Gemeente\nAn Maes;Meir;4;bus 3;2000;Antwerpen\nJo Bal;Meir;5;betaald;2000;Antwerpen",
        "Nom;Appt;Rue;N°;CP;Commune\nLuc Petit;32;Rue Haute;4;5000;Namur\nAnne Roy;12;Rue Haute;4;5000;Namur",
        "Naam;Adres;App.;Postcode;Gemeente\nAn Maes;Zeedijk 4;0301;8400;Oostende",
        "Nom;Rue;N°;Supplément;CP;Commune\nLuc Petit;Rue Haute;5;A;5000;Namur\nAnne Roy;Rue Haute;7;bte 3;5000;Namur\nJo Bal;Rue Haute;9;2;5000;Namur",
    ] {
        mail(list, "").saying(&["column-suspect", "--column BOX_NUMBER="]);
    }
}
