//! Each part goes with its own address, whatever the headers call the two.

use super::{check, mail};

const HOME: &str = "An Maes / Meir 1 bus 4 / 2000 Antwerpen";
const OTHER: &str = "An Maes / Markt 3 / 8000 Brugge";
const JO: &str = "Jo Claes / Kouter 2 / 9000 Gent";

fn in_lines(header: &str) -> String {
    format!(
        "Naam;{header}\nAn Maes;Meir 1;4;2000;Antwerpen;Markt 3;8000;Brugge\n\
         Jo Claes;Kouter 2;;9000;Gent;;;"
    )
}

fn in_parts(header: &str) -> String {
    format!(
        "Naam;{header}\nAn Maes;Meir;1;4;2000;Antwerpen;Markt;3;8000;Brugge\n\
         Jo Claes;Kouter;2;;9000;Gent;;;;"
    )
}

#[test]
fn a_plain_part_is_of_the_street_beside_it() {
    for list in [
        in_lines("Domicilieadres;Bus;Postcode;Gemeente;Correspondentieadres;Postcode;Gemeente"),
        in_lines("Woonadres;Bus;Postcode;Gemeente;Postadres;Postcode postadres;Gemeente postadres"),
        in_parts(
            "Straat thuis;Nr thuis;Bus;PC thuis;Stad thuis;Straat post;Nr post;PC post;Stad post",
        ),
    ] {
        mail(&list, "").prints(&[OTHER, JO]).without_warning();
        mail(&list, "--address home")
            .prints(&[HOME, JO])
            .without_warning();
    }

    let list =
        in_lines("Factuuradres;Bus;Postcode;Gemeente;Leveradres;Leverpostcode;Levergemeente");
    mail(list, "--address shipping").prints(&[OTHER, JO]);
}

#[test]
fn a_chosen_address_takes_no_numbers_of_the_other() {
    let list = "Naam;Straat;Nr;Bus;Postcode;Gemeente;Nieuw adres;Nieuwe postcode;Nieuwe gemeente\n\
        An Maes;Meir;1;4;2000;Antwerpen;Markt 3;8000;Brugge";
    mail(
        list,
        "--column straat=G --column postcode=H --column gemeente=I",
    )
    .prints(&[OTHER]);
}

#[test]
fn a_box_beside_no_street_is_not_printed_and_gets_a_warning() {
    let list = "Naam;Woonadres;PC thuis;Stad thuis;Postadres;PC post;Stad post;Bus\n\
        An Maes;Meir 1;2000;Antwerpen;Markt 3;8000;Brugge;4";
    mail(list, "")
        .prints(&[OTHER])
        .saying(&["--column BOX_NUMBER=H"]);
}

#[test]
fn a_second_address_may_be_whole_in_one_cell() {
    for (first, second) in [
        ("Domicilieadres", "Correspondentieadres"),
        ("Adresse", "Adresse de courrier"),
    ] {
        let list = format!(
            "Naam;{first};Nr;Bus;Postcode;Gemeente;{second}\n\
             An Maes;Meir;1;4;2000;Antwerpen;Markt 3, 8000 Brugge\nJo Claes;Kouter;2;;9000;Gent;"
        );
        mail(list, "").prints(&[OTHER, JO]).without_warning();
    }
}

#[test]
fn values_show_a_second_address_under_any_headers() {
    let list = |word: &str| {
        in_parts(&format!(
            "Rue;N°;Bte;CP;Localité;Rue {word};N° {word};CP {word};Localité {word}"
        ))
    };
    for word in ["courrier", "(courrier)", "voor post"] {
        mail(list(word), "").prints(&[OTHER, JO]).without_warning();
    }

    check(list("résidence"), "")
        .exits(1)
        .says(&["address-ambiguous", "--address residence"]);
    mail(list("résidence"), "--address residence").prints(&[OTHER, JO]);
    mail(list("résidence"), "--address plain").prints(&[HOME, JO]);

    let unnamed = in_parts("Rue;N°;Bte;CP;Localité;Aaa;Bbb;Ccc;Ddd");
    check(&unnamed, "").exits(1).says(&["--address g"]);
    mail(&unnamed, "--address g").prints(&[OTHER, JO]);
}

#[test]
fn courrier_heads_a_street_only_above_streets() {
    let list = "Nom;Adresse courrier;CP;Localité\nJo Claes;Kouter 2;9000;Gent";
    mail(list, "").prints(&[JO]).without_warning();

    let list = "Nom;Rue;CP;Localité;Adresse de courrier;Année\nJo Claes;Kouter 2;9000;Gent;jo@post.example;2000";
    mail(list, "").prints(&[JO]).without_warning();
}

#[test]
fn a_name_that_stands_with_its_address_is_no_contact() {
    let list = "Naam huurder;Adres pand;PC pand;Stad pand;Naam eigenaar;Adres eigenaar;PC eigenaar;Stad eigenaar\n\
        An Maes;Markt 3;8000;Brugge;Jo Claes;Kouter 2;9000;Gent";
    mail(list, "--address pand").prints(&[OTHER]);
    mail(list, "--address eigenaar").prints(&[JO]);
}

#[test]
fn a_row_without_its_own_address_does_not_silently_get_somebody_elses() {
    let list = |other: &str| {
        format!(
            "Naam;Adres;Postcode;Gemeente;{other}\nJo Claes;Kouter 2;9000;Gent;\n\
             An Maes;;;;Markt 3, 8000 Brugge"
        )
    };

    for other in ["Oud adres", "Ancienne adresse", "Adres afzender"] {
        check(list(other), "").exits(1).says(&["item 2"]);
    }
    for other in ["Adres huisarts", "Werfadres"] {
        for flags in ["", "--address plain"] {
            mail(list(other), flags).saying(&["cell E3", "may be somebody else's"]);
        }
    }
    let by_year = list("Adres 2025;Postcode 2025;Gemeente 2025").replace(", 8000 ", ";8000;");
    mail(by_year, "").saying(&["may be somebody else's"]);
    mail(list("Factuuradres"), "")
        .prints(&[JO, OTHER])
        .without_warning();
}

#[test]
fn an_empty_second_address_takes_no_stray_street() {
    let list = "Naam;Adres;Adres extra;Postcode;Gemeente;Factuuradres;Factuur postcode;Factuur gemeente\n\
        An Maes;Meir 1;bus 4;2000;Antwerpen;;;";
    check(list, "")
        .exits(0)
        .says(&["column-suspect", "Adres extra", "ADDRESS_LINE_2=C"]);
}
