//! Whose name prints, and all of it.

use super::{check, mail};

const PLACES: [(&str, &str); 3] = [
    ("Kerkstraat;12;9000;Gent", "Kerkstraat 12 / 9000 Gent"),
    ("Meir;5;2000;Antwerpen", "Meir 5 / 2000 Antwerpen"),
    ("Rue Haute;45;5000;Namur", "Rue Haute 45 / 5000 Namur"),
];

/// Three rows with these `names` before their address.
fn list(header: &str, names: [&str; 3]) -> String {
    let rows = names.iter().zip(PLACES);
    let rows = rows.map(|(name, (place, _))| format!("\n{name};{place}"));
    format!("{header};Straat;Nr;Postcode;Gemeente") + &rows.collect::<String>()
}

#[track_caller]
fn prints(list: &str, flags: &str, names: [&str; 3]) -> super::Mailed {
    let labels: [String; 3] =
        std::array::from_fn(|row| format!("{} / {}", names[row], PLACES[row].1));
    mail(list, flags).prints(&labels.each_ref().map(String::as_str))
}

const PEOPLE: [&str; 3] = ["An Maes", "Jo Claes", "Luc Dupont"];

#[test]
fn the_name_of_something_unknown_does_not_beat_a_column_of_people() {
    let rows = ["Fifi;An Maes", "Max;Jo Claes", "Luna;Luc Dupont"];
    for header in [
        "Naam hond;Eigenaar",
        "Nom du cours;Inscrit",
        "Hundename;Wer",
    ] {
        let list = list(header, rows);
        check(&list, "")
            .exits(1)
            .says(&["column-ambiguous", "--column UNSTRUCTURED_NAME=B"]);
        prints(&list, "--column UNSTRUCTURED_NAME=B", PEOPLE).without_warning();
    }

    let initials = ["Fifi;A. Maes", "Max;J. Claes", "Luna;L. Dupont"];
    check(list("Naam hond;Eigenaar", initials), "").exits(1);
}

#[test]
fn a_person_who_gets_mail_goes_first_with_a_warning() {
    let rows = ["An Maes;Els Bos", "Jo Claes;Wim Pels", "Luc Dupont;Els Bos"];
    prints(&list("Naam eigenaar;Dierenarts", rows), "", PEOPLE).saying(&["column-suspect"]);
}

#[test]
fn halves_of_two_names_are_joined_only_by_the_user() {
    let rows = ["Maes;An", "Claes;Jo", "Dupont;Luc"];
    for header in [
        "Naam ouder;Voornaam kind",
        "Nom;Prénom de l'enfant",
        "Naam;Voornaam contactpersoon",
    ] {
        let list = list(header, rows);
        prints(&list, "", ["Maes", "Claes", "Dupont"])
            .saying(&["column-suspect", "--column FIRST_NAME=B"]);
        prints(&list, "--column FIRST_NAME=B", PEOPLE).without_warning();
    }
}

#[test]
fn a_whole_name_takes_nothing_from_anothers() {
    let child = ["An Maes;Els", "Jo Claes;Wim", "Luc Dupont;Eva"];
    prints(&list("Naam ouder;Voornaam kind", child), "", PEOPLE).without_warning();
    check(list("Naam;Voornaam leerling", child), "").says(&["--column ignore=B"]);

    let contact = ["An Maes;Els;Bos", "Jo Claes;Wim;Pels", "Luc Dupont;Eva;Vos"];
    let header = "Naam deelnemer;Voornaam contactpersoon;Naam contactpersoon";
    prints(&list(header, contact), "", PEOPLE).without_warning();
}

#[test]
fn a_companys_contact_prints_whole() {
    let rows = ["Zon;An;Maes", "Vos;Jo;Claes", "Blad;Luc;Dupont"];
    let list = list("Firma;Voornaam contactpersoon;Naam contactpersoon", rows);
    prints(
        &list,
        "",
        ["An Maes / Zon", "Jo Claes / Vos", "Luc Dupont / Blad"],
    )
    .without_warning();
}

#[test]
fn particles_print_within_the_name() {
    let rows = ["An;van den;Berg", "Jo;;Claes", "Luc;de;Smet"];
    let names = ["An van den Berg", "Jo Claes", "Luc de Smet"];
    for header in [
        "Voornaam;Tv;Achternaam",
        "Voornaam;Tussenvgsl;Naam",
        "Prénom;Particule;Nom",
        "Vorname;Namenszusatz;Nachname",
        "Wie;X;Naam",
    ] {
        prints(&list(header, rows), "", names).without_warning();
    }

    let whole = ["An;van den;van den Berg", "Jo;;Claes", "Luc;de;de Smet"];
    prints(&list("Voornaam;Tv;Naam", whole), "", names);
    let apart = ["An Berg;van den", "Jo Claes;", "Luc Smet;de"];
    check(list("Naam;Tv", apart), "").says(&["--column ignore=B"]);
    let languages = PEOPLE.map(|name| format!("{name};de"));
    prints(
        &list("Naam;Spr", languages.each_ref().map(String::as_str)),
        "",
        PEOPLE,
    );
}

#[test]
fn a_second_name_follows_the_first_in_a_short_list() {
    let rows = [
        "Vrienden van;het Park vzw",
        "Jo Claes;",
        "Luc Dupont;Eva Simon",
    ];
    let names = [
        "Vrienden van / het Park vzw",
        "Jo Claes",
        "Luc Dupont / Eva Simon",
    ];
    prints(&list("Naam;Naam 2", rows), "", names);
}

#[test]
fn ticks_codes_and_the_start_of_a_letter_do_not_print() {
    for (header, values) in [
        ("Bedrijf", ["ja", "nee", "nee"]),
        ("Société", ["1", "0", "0"]),
        ("Firma", ["001", "002", "001"]),
        ("Aanspreking", ["Beste An", "Beste Jo", "Cher Luc"]),
        ("Aanhef", ["Mw Maes", "Dhr Claes", "M. Dupont"]),
    ] {
        let rows: [String; 3] =
            std::array::from_fn(|row| format!("{};{}", PEOPLE[row], values[row]));
        let list = list(
            &format!("Naam;{header}"),
            rows.each_ref().map(String::as_str),
        );
        prints(&list, "", PEOPLE).without_warning();
    }

    let codes = ["An Maes;F01", "Jo Claes;F02", "Luc Dupont;F01"];
    check(list("Naam;Firma", codes), "").says(&["--column ignore=B"]);
}

#[test]
fn a_contact_does_not_replace_the_people_before_it_in_silence() {
    let rows = [
        "An Maes;Eva Smet",
        "Jo Claes;Els Aerts",
        "Luc Dupont;Piet Wouters",
    ];
    for header in [
        "Huurder;Contactpersoon",
        "Bewoner;Naam contactpersoon",
        "Résident;Personne de contact",
        "Naam patiënt;Contactpersoon",
    ] {
        prints(&list(header, rows), "", PEOPLE).saying(&["column-suspect", "cell B2"]);
    }
    mail(list("Vrijwilliger;Contactpersoon", rows), "").saying(&["column-suspect", "cell A2"]);

    mail(list("Résident;Nom du contact", rows), "").saying(&["column-suspect", "cell A2"]);

    let staff = ["Els Bos;An Maes", "Els Bos;Jo Claes", "Els Bos;Luc Dupont"];
    prints(&list("Eigenaar;Contactpersoon", staff), "", PEOPLE);

    let last = "Patiënt;Straat;PC;Stad;Contactpersoon\nAn Maes;Meir 1;2000;Antwerpen;Eva Smet";
    mail(last, "").prints(&["An Maes / Meir 1 / 2000 Antwerpen"]);
}

#[test]
fn an_addition_among_the_names_is_not_the_house_number_s() {
    let rows = ["A.;de;Smet", "J.;;Claes", "L.;van;Dam"];
    let names = ["A. de Smet", "J. Claes", "L. van Dam"];
    prints(&list("Voorletters;Toevoeging;Naam", rows), "", names).without_warning();

    let firms = list("Naam;Toevoeging", ["Acme;bv", "Bolt;nv", "Cera;sa"]);
    prints(&firms, "", ["Acme", "Bolt", "Cera"]).saying(&["column-suspect"]);
}

#[test]
fn last_names_with_particles_still_miss_their_first_names() {
    let rows = ["Van Damme;An", "De Smet;Jo", "Van den Berg;Luc"];
    mail(list("Naam;Voornaam kind", rows), "").saying(&["--column FIRST_NAME=B"]);
}

#[test]
fn a_relation_beside_a_name_is_no_second_last_name_but_may_be_a_company() {
    let firm = "Relatie;Voornaam;Naam;Adres;Postcode;Gemeente\nGarage Central SA;An;Maes;Meir 1;2000;Antwerpen";
    mail(firm, "").saying(&["column-suspect", "COMPANY_NAME=A"]);

    let list = "Voornaam;Naam;Adres;Postcode;Gemeente;Relatie\nAn;Maes;Meir 1;2000;Antwerpen;Klant";
    mail(list, "")
        .prints(&["An Maes / Meir 1 / 2000 Antwerpen"])
        .without_warning();
}

#[test]
fn a_host_that_only_stands_in_for_a_company_is_warned_of() {
    let list = "Name 1;Name 2;c/o;Street;House No.;Postl Code;City\n\
        Bouw Smet;en Zonen BV;;Markt;2;8000;Brugge\nTom Claes;;Els Vos;Markt;3;8000;Brugge";
    mail(list, "").saying(&["column-suspect", "Els Vos"]);
}

#[test]
fn a_company_beside_its_contact_is_not_dropped_in_silence() {
    for list in [
        "Relatie;Voornaam;Naam;Adres;Postcode;Gemeente\nColruyt;Tom;Vos;Markt 3;8000;Brugge",
        "cust_name;attn;Adres;Postcode;Gemeente\nMaes NV;Tom Vos;Markt 3;8000;Brugge",
    ] {
        mail(list, "").saying(&["column-suspect", "cell A2"]);
    }
}

#[test]
fn a_third_name_and_a_hospital_are_not_dropped_in_silence() {
    for (headers, cells, missed) in [
        (
            "Naam;Naam 2;Naam 3",
            "Lies Vos;Kamer 12;p/a Tom Peeters",
            "cell C2",
        ),
        ("Naam;Ziekenhuis", "Prof. dr. Tom Vos;UZ Leuven", "cell B2"),
    ] {
        let list = format!("{headers};Adres;Postcode;Gemeente\n{cells};Markt 3;8000;Brugge");
        mail(list, "").saying(&["column-suspect", missed]);
    }
}
