//! The words of headers, in Dutch, French, German and English.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::role::Role;
use crate::mailing::Field::{self, *};
use crate::mailing::geography::Language;
use crate::support::text::fold;

/// What one word of a header means.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Sense {
    Part(Role),
    /// Names the part only where no other column does.
    WeakPart(Role),
    Address,
    Name,
    Number,
    Line,
    Label,
    Id,
    /// Whoever the list is of: a customer, a member.
    Addressee,
    Digit(u8),
    Language(Language),
    /// Says which of several addresses, or whose: one of [`ADDRESS_NAMES`], or an unknown word.
    Qualifier(String),
    Filler,
    /// The column is about something else, whatever its other words.
    Unrelated,
}

// All words are folded, and those of a phrase stand together.
#[rustfmt::skip]
const PARTS: &[(Field, &str)] = &[
    (Greeting, "aanspreking aanhef aanspreektitel civilite anrede salutation nameprefix individualprefix"),
    (FirstName, "voornaam voornamen prenom prenoms vorname firstname givenname forename fname first roepnaam vnaam vrnm"),
    (MiddleName, "tussenvoegsel tussenv tussenvoegsels tussenvgsl voorvoegsel voorvoegsels particule \
        middlename middelstenaam deuxiemeprenom"),
    (LastName, "achternaam familienaam famnaam nomdefamille nachname familienname surname lastname familyname lname"),
    (Suffix, "achtervoegsel suffixe suffix namesuffix"),
    (NameLine, "volledigenaam weergavenaam nomcomplet nomaffiche anzeigename fullname displayname geadresseerde bestemmeling destinataire \
        empfanger recipient addressee"),
    (Company, "bedrijf bedrijven firma organisatie onderneming vennootschap instelling vereniging societe entreprise \
        raisonsociale denomination organisation organisme etablissement organization unternehmen firmen \
        company compagnie accountname handelsnaam benaming"),
    (Department, "afdeling abteilung department"),
    (Building, "gebouw residentie verdieping batiment immeuble residence etage gebaude building floor \
        extraaddressinfo"),
    (Street, "straat str rue voie strasse street"),
    (Street2, "complement adresszusatz extendedaddress supplementaladdress adresaanvulling \
        suite"),
    (HouseNumber, "huisnummer huisnr hnr hausnummer hausnr housenumber houseno housenr numerodemaison \
        numerodepolice ndepolice politienummer"),
    (BoxNumber, "bus bs busnummer busnr boite bte bt box boxnumber numerodeboite ndeboite streetunit appartement \
        apartment apt"),
    (PoBox, "postbus postbusnummer boitepostale bp postfach pobox postofficebox"),
    (Postcode, "postcode pstcd postnummer postnr codepostal codepost cpostal cp pc pcode plz postleitzahl zip zipcode \
        postalcode"),
    (City, "gemeente plaats woonplaats stad wp gem localite loc ville commune ort wohnort stadt gemeinde city \
        town municipality locality"),
    (Country, "land lnd pays country"),
    (State, "provincie province bundesland state region regio staat etat"),
    (Field::Language, "taal langue sprache language lang"),
];

#[rustfmt::skip]
const WEAK_PARTS: &[(Field, &str)] = &[
    (City, "deelgemeente dorp village postname ortsteil"),
    (Company, "zaak pa peradres co careof chez"),
    (FirstName, "initialen voorletters initiales initials"),
    (NameLine, "tav terattentievan alattentionde attention attn contactpersoon personnedecontact contactperson \
        ansprechpartner"),
];

/// The names that `--address` takes, each with the words that mean it.
#[rustfmt::skip]
const ADDRESS_NAMES: &[(&str, &str)] = &[
    ("mailing", "mailing post postal postale correspondentie correspondance correspondence briefwisseling"),
    ("home", "home thuis huis woon prive privee privat private domicile domicilie personnelle"),
    ("business", "business work office werk kantoor zakelijk bureau travail professionnel professionnelle \
        geschaftlich"),
    ("billing", "billing invoice factuur facturatie facturation rechnung"),
    ("shipping", "shipping delivery levering lever aflever verzend livraison liefer"),
    ("other", "other ander andere anders autre weitere weiterer weiteres"),
    ("new", "new nieuw nieuwe nouveau nouvelle neu neue neuer"),
    ("former", "former old previous oud oude vorig vorige ancien ancienne alte"),
    ("sender", "sender afzender expediteur absender"),
];

/// Whether `name` is one such as `home` or `billing`.
pub(super) fn is_kind_of_address(name: &str) -> bool {
    ADDRESS_NAMES.iter().any(|(known, _)| *known == name)
}

/// The qualifier that a word for "company" gives to a part of an address.
pub(super) const BUSINESS: &str = "business";
/// What `--address` calls the address that is meant for mail.
pub(super) const MAILING: &str = "mailing";
/// What `--address` calls a PO box that has a postcode of its own.
pub(super) const PO_BOX_ADDRESS: &str = "pobox";

/// People to whom mail may well go. These words also say whose an address is, so they are no
/// [`Sense::Addressee`].
const PEOPLE: &str = "eigenaar baasje houder huurder bewoner ouder ouders voogd cursist lener patient schenker \
    proprietaire titulaire locataire parent parents tuteur emprunteur donateur eigentumer besitzer halter mieter \
    eltern owner holder tenant guardian borrower donor resident";

#[rustfmt::skip]
const OTHERS: &[(Sense, &str)] = &[
    (Sense::Part(Role::HouseAddition), "toevoeging toev bisnummer bis index indice letter lettre huisletter numbersuffix zusatz"),
    (Sense::Part(Role::WholeAddress), "formatted fulladdress volledigadres adressecomplete"),
    (Sense::Address, "adres adr adresse address addr anschrift"),
    (Sense::Name, "naam nom name"),
    (Sense::Number, "nummer nr no n numero num number"),
    (Sense::Line, "regel lijn ligne zeile line"),
    (Sense::Label, "label type"),
    (Sense::Id, "id"),
    (Sense::Addressee, "klant lid abonnee relatie persoon client membre abonne personne kunde mitglied customer \
        member subscriber contact person leerling eleve student deelnemer participant"),
    (Sense::Language(Language::Dutch), "nl ned nederlands dutch"),
    (Sense::Language(Language::French), "fr fra frans francais french"),
    (Sense::Language(Language::German), "duits deutsch german"),
    (Sense::Filler, "en et und and van de du des d la le l het der of the s e r code default standaard primary \
        main principal principale preferred hoofd"),
    (Sense::Unrelated, "email mail courriel courrier electronique web website url ip tel gsm mobile mobiel fax \
        datum date time birth naissance geburt ne nee geboren btw tva vat iban bic nis ins niscode latitude \
        longitude note notes notitie notities opmerking opmerkingen remarque remarques commentaire comment \
        comments bemerkung description omschrijving nationaliteit nationalite nationality status product \
        artikel sku method methode functie fonction job beroep profession"),
];

/// The start of any other is a word of its own too often, as "extra" and "account" are.
const OFTEN_ABBREVIATED: &str = "aanspreking civilite voornaam prenom vorname achternaam familienaam nachname \
    bedrijf organisatie organisation societe entreprise afdeling gebouw residentie residence verdieping batiment \
    straat strasse huisnummer hausnummer busnummer appartement postcode postnummer postleitzahl gemeente gemeinde \
    plaats woonplaats wohnort localite commune municipality provincie province";

/// Any word that holds one of these is unrelated, as `geboorteplaats` is.
const UNRELATED_STEMS: [&str; 7] = [
    "email",
    "mailadres",
    "telef",
    "phone",
    "geboorte",
    "geburts",
    "birth",
];

static SENSES: LazyLock<HashMap<&str, Sense>> = LazyLock::new(|| {
    let mut senses = HashMap::new();
    let mut add = |sense: Sense, words: &'static str| {
        for word in words.split_whitespace() {
            senses.insert(word, sense.clone());
        }
    };

    for &(field, words) in PARTS {
        add(Sense::Part(Role::Field(field)), words);
    }
    for &(field, words) in WEAK_PARTS {
        add(Sense::WeakPart(Role::Field(field)), words);
    }
    for &(name, words) in ADDRESS_NAMES {
        add(Sense::Qualifier(name.into()), words);
    }
    for (sense, words) in OTHERS {
        add(sense.clone(), words);
    }
    senses
});

/// `Nom complet de l'adresse` has the longest.
const LONGEST_PHRASE: usize = 4;
/// With fewer letters, a word is the start of too many others.
const SHORTEST_ABBREVIATION: usize = 4;
const SHORTEST_STEM: usize = 3;

/// The meaning of each word of `header`, in order.
pub(super) fn senses(header: &str) -> Vec<Sense> {
    let header = with_language_spelled_out(header);
    let words = split(&header);
    let mut senses = Vec::new();
    let mut rest = &words[..];

    while let Some(word) = rest.first() {
        let phrase = (1..=LONGEST_PHRASE.min(rest.len()))
            .rev()
            .find_map(|length| Some((length, SENSES.get(rest[..length].concat().as_str())?)));

        if let Some((length, sense)) = phrase {
            senses.push(sense.clone());
            rest = &rest[length..];
        } else {
            senses.extend(of_unlisted(word));
            rest = &rest[1..];
        }
    }

    // Elsewhere "de" is a word of its own.
    if words.len() > 1 && words.last().is_some_and(|word| word == "de") {
        senses.push(Sense::Language(Language::German));
    }
    senses
}

/// In "Straat (N)" the letter is a language, and elsewhere a number.
fn with_language_spelled_out(header: &str) -> String {
    header
        .replace("(N)", "(nl)")
        .replace("(F)", "(fr)")
        .replace("(D)", "(deutsch)")
}

/// What `--address` calls the address that `word` names.
pub(in crate::table) fn address_name(word: &str) -> String {
    let name = |sense: Sense| match sense {
        Sense::Qualifier(name) => Some(name),
        Sense::Digit(digit) => Some(digit.to_string()),
        Sense::Part(Role::PO_BOX) => Some(PO_BOX_ADDRESS.into()),
        Sense::Part(Role::COMPANY) => Some(BUSINESS.into()),
        _ => None,
    };
    let names: Vec<String> = senses(word).into_iter().filter_map(name).collect();

    if names.is_empty() {
        fold(word)
    } else {
        names.join(" ")
    }
}

/// Whether `header` has a word for people who get mail, such as "eigenaar".
pub(super) fn names_people(header: &str) -> bool {
    let is_for_people = |sense: &Sense| match sense {
        Sense::Qualifier(word) => PEOPLE.split_whitespace().any(|known| known == word),
        _ => false,
    };
    senses(header).iter().any(is_for_people)
}

/// The folded words of `header`. They also end where `MailingStreet2` changes case or kind.
fn split(header: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';

    for letter in header.chars() {
        let starts_word = (letter.is_uppercase() && previous.is_lowercase())
            || letter.is_numeric() != previous.is_numeric();
        if starts_word || !letter.is_alphanumeric() {
            spaced.push(' ');
        }
        spaced.push(letter);
        previous = letter;
    }

    let words = spaced.split(' ').map(fold);
    words.filter(|word| !word.is_empty()).collect()
}

fn of_unlisted(word: &str) -> Vec<Sense> {
    if let Ok(digit) = word.parse() {
        vec![Sense::Digit(digit)]
    } else if UNRELATED_STEMS.iter().any(|stem| word.contains(stem)) {
        vec![Sense::Unrelated]
    } else if let Some(sense) = abbreviated(word) {
        vec![sense]
    } else if let Some(senses) = compound(word) {
        senses.into()
    } else {
        vec![Sense::Qualifier(word.into())]
    }
}

/// The sense of the words that start like `word`, as `voorn` and `woonpl` do, if they have just one.
fn abbreviated(word: &str) -> Option<Sense> {
    if word.len() < SHORTEST_ABBREVIATION || PEOPLE.split_whitespace().any(|known| known == word) {
        return None;
    }

    let mut senses = OFTEN_ABBREVIATED
        .split_whitespace()
        .filter(|known| known.starts_with(word))
        .filter_map(|known| SENSES.get(known));
    let first = senses.next()?;
    senses.all(|other| other == first).then(|| first.clone())
}

/// The two halves of a word such as `leveringsadres`, `gemeentenaam` or `schoolnaam`.
fn compound(word: &str) -> Option<[Sense; 2]> {
    let mut with_unknown_head = None;

    for at in SHORTEST_STEM..word.len().saturating_sub(1) {
        let (head, tail) = word.split_at(at);
        let Some(last) = SENSES.get(tail) else {
            continue;
        };
        // An s may link the two.
        let first = SENSES
            .get(head)
            .or_else(|| SENSES.get(head.strip_suffix('s')?));

        match (first, last) {
            (_, Sense::Filler | Sense::Qualifier(_)) => {}
            (Some(first), _) => return Some([first.clone(), last.clone()]),
            (None, Sense::Address | Sense::Name | Sense::Part(Role::STREET | Role::POSTCODE))
                if tail.len() > SHORTEST_STEM =>
            {
                with_unknown_head.get_or_insert([Sense::Qualifier(head.into()), last.clone()]);
            }
            (None, _) => {}
        }
    }
    with_unknown_head
}
