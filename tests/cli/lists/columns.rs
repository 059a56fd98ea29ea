//! Which column is what, by header and values together.

use super::{check, mail};

const JAN: &str = "Jan Fictief / Proefstraat 12 / 9000 Gent";

#[test]
fn a_header_is_known_by_its_words() {
    let headers = [
        "Naam;Straat;Nr;PC;WP",
        "Nom et prénom;Rue;N° rue;Code post.;Localité",
        "Naam / Nom;Straat / Rue;Nr / N°;Postcode / Code postal;Gemeente / Commune",
        "klant_naam;klant_straat;klant_huisnr;klant_postcode;klant_woonpl",
        "ContactName;MailingStreet;MailingHouseNumber;MailingPostalCode;MailingCity",
        "Empfänger;Str.;Haus-Nr.;PLZ;Wohnort",
    ];
    for header in headers {
        mail(
            format!("{header}\nJan Fictief;Proefstraat;12;9000;Gent"),
            "",
        )
        .prints(&[JAN])
        .without_warning();
    }
}

#[test]
fn values_name_a_column_whose_header_says_nothing() {
    let rows = "Jan Fictief;Proefstraat;12;9000;Gent\nEva Proef;Dijkweg;7;2000;Antwerpen";
    let labels = [JAN, "Eva Proef / Dijkweg 7 / 2000 Antwerpen"];

    mail(format!("Veld A;Veld B;Veld C;Veld D;Veld E\n{rows}"), "").prints(&labels);
    mail(rows, "")
        .prints(&labels)
        .saying(&["the list has no header"]);
}

#[test]
fn values_overrule_headers_that_have_changed_places() {
    mail(
        "Naam;Adres;Postcode;Gemeente\nJan Fictief;Proefstraat 12;Gent;9000",
        "",
    )
    .prints(&[JAN])
    .saying(&["warning[column-guessed]", "is read as POSTAL_CODE"]);
}

#[test]
fn a_column_of_ticks_is_no_box() {
    for (yes, no) in [
        ("1", "0"),
        ("ja", "nee"),
        ("TRUE", "FALSE"),
        ("X", ""),
        ("J", ""),
    ] {
        let list = format!(
            "naam;adres;bus;postcode;gemeente\n\
             Jan Fictief;Proefstraat 12;{yes};9000;Gent\nEva Proef;Dijk 7;{no};9000;Gent"
        );
        mail(list, "").prints(&[JAN, "Eva Proef / Dijk 7 / 9000 Gent"]);
    }
}

#[test]
fn a_number_and_a_box_may_share_a_column() {
    let list = "Naam;Straat;Nr/bus;Postcode;Gemeente\nJan;Proefstraat;12 bus 3;9000;Gent";
    mail(list, "")
        .prints(&["Jan / Proefstraat 12 bus 3 / 9000 Gent"])
        .without_warning();
}

#[test]
fn a_whole_address_in_one_cell_comes_apart_unless_its_parts_are_there() {
    let whole = "Jan Fictief;Proefstraat 12, 9000 Gent";
    mail(format!("naam;adres\n{whole}"), "").prints(&[JAN]);

    let with_parts = "naam;adres;straat;huisnummer;postcode;gemeente";
    mail(
        format!("{with_parts}\n{whole};Proefstraat;12;9000;Gent"),
        "",
    )
    .prints(&[JAN])
    .without_warning();
}

#[test]
fn a_counter_or_customer_number_is_not_taken_for_the_house_number() {
    let counted = "Nr;Naam;Straat;Postcode;Stad\n1;An;Dijk;9000;Gent\n2;Jo;Meir;2000;Antwerpen";
    check(counted, "")
        .exits(1)
        .says(&["column-ambiguous", "--column ignore=A"]);
    mail(counted, "--column HOUSE_NUMBER=A")
        .prints(&["An / Dijk 1 / 9000 Gent", "Jo / Meir 2 / 2000 Antwerpen"]);

    for street in ["12, rue Haute", "Dijk 5 bus A", "Dijk 7 A"] {
        mail(
            format!("Nr;Nom;Adres;CP;Ville\n101;An;{street};5000;Namur"),
            "",
        )
        .prints(&[&format!("An / {street} / 5000 Namur")])
        .saying(&["columns that are not read", "A \"Nr\""]);
    }
}

#[test]
fn a_number_in_a_streets_name_is_no_house_number() {
    for street in ["Boulevard Albert 1er", "Rue du 11 Novembre"] {
        mail(format!("Nom;Rue;Nr;CP;Ville\nAn;{street};4;5000;Namur"), "")
            .prints(&[&format!("An / {street} 4 / 5000 Namur")])
            .without_warning();
    }
}

#[test]
fn two_readings_stop_the_run_and_show_the_flag_for_each() {
    let list = "Naam;Straat;Adres;Postcode;Gemeente\nJan Fictief;Proefstraat 12;Dijk 7;9000;Gent";
    check(list, "").exits(1).says(&[
        "column-ambiguous",
        "B \"Straat\" (Proefstraat 12): --column ADDRESS_LINE_1=B",
        "C \"Adres\" (Dijk 7): --column ADDRESS_LINE_1=C",
    ]);
    mail(list, "--column ADDRESS_LINE_1=B").prints(&[JAN]);
}

#[test]
fn columns_can_be_named_by_letter() {
    let list = "Leden;;;\nK;S;P;G\nJan Fictief;Proefstraat 12;9000;Gent";
    mail(
        list,
        "--column 90=A --column 92=B --column 15=C --column 16=D",
    )
    .prints(&[JAN]);
}

#[test]
fn a_list_without_street_or_city_is_refused() {
    check("Naam;Postcode;Gemeente\nJan Fictief;9000;Gent", "")
        .exits(1)
        .says(&["no column holds the street"]);
    check("Naam;Adres;Postcode\nJan Fictief;Proefstraat 12;9000", "")
        .exits(1)
        .says(&["no column holds the city"]);
}

#[test]
fn a_list_without_names_or_house_numbers_gets_a_warning() {
    check("Adres;Postcode;Gemeente\nProefstraat 12;9000;Gent", "").says(&["no row has a name"]);
    check(
        "Naam;Straat;Postcode;Gemeente\nJan;Proefstraat;9000;Gent",
        "",
    )
    .says(&["no row has a house number"]);
}

#[test]
fn an_unread_column_is_named_and_gets_a_warning_if_it_looks_like_an_address() {
    let list = |extra: &str| {
        format!("Naam;Adres;Postcode;Gemeente;Extra\nJan Fictief;Proefstraat 12;9000;Gent;{extra}")
    };
    mail(list("goud"), "")
        .prints(&[JAN])
        .saying(&["note[columns-unused]", "E \"Extra\""])
        .without_warning();
    mail(list("Residentie Zon"), "").saying(&["warning[column-suspect]", "cell E2"]);
}

#[test]
fn a_belgian_address_gets_its_box_word_and_no_country() {
    let list = "naam;adres;bus;postcode;stad;land\nAn;Dijk 5;2;9000;Gent;Belgique (BE)";
    mail(list, "").prints(&["An / Dijk 5 bus 2 / 9000 Gent"]);
}

#[test]
fn of_two_columns_of_numbers_the_one_like_houses_is_taken() {
    let labels = [JAN, "Eva Proef / Dijk 7 / 9000 Gent"];
    for [first, second] in [["1", "2"], ["5081", "5093"]] {
        let list = format!(
            "Nom;Nr;Rue;N° rue;CP;Ville\n\
             Jan Fictief;{first};Proefstraat;12;9000;Gent\nEva Proef;{second};Dijk;7;9000;Gent"
        );
        mail(list, "").prints(&labels).without_warning();
    }
}

#[test]
fn house_numbers_under_an_unknown_header_get_a_warning() {
    mail(
        "Naam;Straat;Leeftijd;PC;Stad\nJan Fictief;Proefstraat;12;9000;Gent",
        "",
    )
    .prints(&[JAN])
    .saying(&["warning[column-guessed]", "--column ignore=C"]);
}

#[test]
fn people_are_known_by_their_first_names() {
    let address = "Proefstraat 12;9000;Gent";
    let lists = [
        "Naam;Bijnaam;Adres;PC;Stad\nFictief;Jan",
        "Nom1;Nom2;Adres;PC;Stad\nFictief;Jan",
        "Wie;Adres;PC;Stad\nJan Fictief",
        "Naam kind;Voornaam kind;Naam school;Adres;PC;Stad\nFictief;Jan;De Proef",
        "Naam;Voornaam;Naam partner;Voornaam partner;Adres;PC;Stad\nFictief;Jan;Bos;Els",
        "1001;Fictief;Jan",
    ];
    for list in lists {
        mail(format!("{list};{address}"), "").prints(&[JAN]);
    }
}

#[test]
fn a_person_or_a_company_that_is_not_read_gets_a_warning() {
    let address = "Proefstraat 12;9000;Gent";
    mail(
        format!("Zaakvoerder;Firma;Adres;PC;Stad\nJan Fictief;De Zon;{address}"),
        "",
    )
    .saying(&["warning[column-suspect]", "--column UNSTRUCTURED_NAME=A"]);
    mail(
        format!("Naam;Verblijf;Adres;PC;Stad\nJan Fictief;Huize Zon;{address}"),
        "",
    )
    .saying(&["warning[column-suspect]", "=B"]);
}

#[test]
fn a_second_name_is_a_second_line() {
    mail(
        "NAME1;NAME2;Adres;PC;Stad\nDe Zon;Jan Fictief;Proefstraat 12;9000;Gent",
        "",
    )
    .prints(&[&format!("De Zon / {JAN}")]);
}

#[test]
fn a_street_is_put_together_from_its_columns() {
    let list = |header: &str| {
        format!(
            "Nom;Type de voie;Voie;N°;{header};Bte;CP;Ville\nAn;Rue;des Fleurs;12;A;3;5000;Namur"
        )
    };
    let label = "An / Rue des Fleurs 12A bte 3 / 5000 Namur";

    mail(list("Indice"), "").prints(&[label]).without_warning();
    mail(list("X"), "").saying(&["--column HOUSE_NUMBER_ADDITION=E"]);
    mail(list("X"), "--column HOUSE_NUMBER_ADDITION=E").prints(&[label]);
}

#[test]
fn a_header_that_lacks_its_first_cell_is_moved_over_its_values() {
    mail(
        "Naam;Straat;Nr;Postcode;Gemeente\n1001;Jan Fictief;Proefstraat;12;9000;Gent",
        "",
    )
    .prints(&[JAN])
    .saying(&["one column to the left"]);
}

#[test]
fn one_cell_may_hold_a_whole_label() {
    mail("Etiket;\n\"Jan Fictief\nProefstraat 12\n9000 Gent\";", "")
        .prints(&[JAN])
        .without_warning();
}

#[test]
fn a_column_that_prints_but_looks_like_no_part_of_an_address_gets_a_warning() {
    for (header, value) in [
        ("Company", "Drukkerij Vos"),
        ("Afdeling", "U12"),
        ("Bus", "Lijn 2"),
        ("Bus", "1"),
    ] {
        let list = format!(
            "Voornaam;Naam;Adres;PC;Stad;{header}\nAn;Maes;Dijk 1;9000;Gent;{value}\n\
             Jo;Bos;Meir 2;2000;Antwerpen;{value}\nEls;Pels;Markt 3;8000;Brugge;{value}"
        );
        check(list, "").says(&[
            "does not look like part of the address",
            "--column ignore=F",
        ]);
    }
}

#[test]
fn each_row_may_fill_the_columns_of_its_own_language() {
    let rows = "Jan Fictief;Proefstraat;;12;9000;Gent;\nLuc Bos;;Rue Haute;45;5000;;Namur";
    for header in [
        "Naam;Straat;Rue;Nr;PC;Gemeente;Commune",
        "Naam;Straat (N);Rue (F);Nr;PC;Gemeente (N);Commune (F)",
    ] {
        mail(format!("{header}\n{rows}"), "")
            .prints(&[JAN, "Luc Bos / Rue Haute 45 / 5000 Namur"])
            .without_warning();
    }
}

#[test]
fn a_number_that_sticks_to_its_street_is_not_printed_twice_in_silence() {
    for street in ["Kerkstr.12", "Kerkstraat12"] {
        check(
            format!("Naam;Straat;Nr;PC;Stad\nAn;{street};12;9000;Gent"),
            "",
        )
        .says(&["part-twice"]);
    }
}
