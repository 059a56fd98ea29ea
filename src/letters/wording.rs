//! What the words of one line show it to be. All lists are in lower case, without accents.

use super::place::PlaceLine;
use crate::mailing::street::{
    has_box_word, has_house_number, has_po_box_word, is_house_number, names_a_street,
};
use crate::support::text::{fold, has_digit, words};

/// A line of these words alone says how the letter travels, or what it is.
#[rustfmt::skip]
const MENTIONS: &[&str] = &[
    "aangetekend", "aangetekende", "zending", "schrijven", "brief", "recommande", "recommandee",
    "envoi", "lettre", "einschreiben", "registered", "mail", "prior", "priority", "non",
    "persoonlijk", "vertrouwelijk", "strikt", "personnel", "personnelle", "confidentiel",
    "confidentielle", "personlich", "vertraulich", "personal", "private", "confidential", "per",
    "par", "en", "et", "and", "und", "met", "avec", "ontvangstbewijs", "accuse", "de", "reception",
    "aan", "to", "an", "a", "bill", "destinataire", "geadresseerde", "bestemmeling", "klant",
    "client", "adres", "adresse", "address", "facturatieadres", "factuuradres", "facturation",
    "billing", "factuur", "facture", "invoice", "rechnung", "creditnota", "kopie", "copie",
    "duplicata", "herinnering", "rappel", "correspondentieadres", "correspondance", "postadres",
];
/// Also names, unless a colon follows.
const SHORT_MENTIONS: [&str; 5] = ["an", "a", "de", "to", "bill"];

/// How the heading of an address starts that is not the recipient's.
#[rustfmt::skip]
const OTHER_HEADINGS: &[&str] = &[
    "leveringsadres", "leveradres", "afleveradres", "verbruiksadres", "werfadres", "afzender",
    "installatieadres", "geleverdaan", "adressedelivraison", "lieudelivraison", "livraison",
    "adressedeconsommation", "adressedefourniture", "expediteur", "lieferadresse", "absender",
    "lieferanschrift", "deliveryaddress", "shippingaddress", "shipto", "deliverto", "retouradres",
];

/// They head the address of whom or what a letter is about, also without a colon.
#[rustfmt::skip]
const SUBJECTS: &[&str] = &[
    "betreft", "concerne", "betreff", "objet", "patient", "patiente", "huurder", "locataire",
    "werknemer", "travailleur", "verzekerde", "assure", "bewoner", "resident", "leerling", "eleve",
];
const CUSTOMERS: [&str; 2] = ["klant", "client"];

/// With a number, these make a reference.
#[rustfmt::skip]
const REFERENCE_WORDS: &[&str] = &[
    "ref", "refs", "referentie", "referte", "reference", "references", "kenmerk", "dossier",
    "klant", "client", "customer", "factuur", "facture", "invoice", "contract", "contrat", "polis",
    "btw", "tva", "vat", "tel", "gsm", "fax", "datum", "date", "iban", "lidnr", "klantnr",
    "factuurnr", "dossiernr", "matricule", "numero", "pagina", "page", "blz", "id",
];

#[rustfmt::skip]
const MONTHS: &[&str] = &[
    "januari", "februari", "maart", "april", "mei", "juni", "juli", "augustus", "september",
    "oktober", "november", "december", "janvier", "fevrier", "mars", "avril", "mai", "juin",
    "juillet", "aout", "septembre", "octobre", "novembre", "decembre", "januar", "februar", "marz",
    "august", "dezember", "january", "february", "march", "may", "june", "july", "october",
];

#[rustfmt::skip]
const TITLE_LINES: &[&str] = &[
    "mevrouw", "mevr", "deheer", "dhr", "mijnheer", "deheerenmevrouw", "aandeheer", "aanmevrouw",
    "madame", "mme", "monsieur", "monsieuretmadame", "herr", "herrn", "frau", "familie", "famille",
];

#[rustfmt::skip]
const LEGAL_FORMS: &[&str] = &[
    "bv", "nv", "cv", "vof", "vzw", "bvba", "commv", "srl", "sa", "sc", "snc", "asbl", "sprl",
];

/// They start the line of who is meant within a company.
const FOR_ATTENTION: [&str; 5] = ["t.a.v", "tav", "att", "à l", "ter att"];
/// They start the line of who takes in the mail for somebody else.
const HOSTS: [&str; 3] = ["c/o", "p/a", "chez "];
/// A line that ends in one of these goes on in the next, as `Aan de ouders van:` does.
const LEADING_TO_NAME: [&str; 5] = ["van", "de", "du", "of", "von"];

#[rustfmt::skip]
const GREETINGS: &[&str] = &[
    "geachte", "beste", "cher", "chere", "chers", "dear", "sehr", "bonjour",
];

/// Whether `line`, below a `place` that is no Belgian municipality, is meant as its country.
pub(super) fn may_be_country(line: &str, place: &str) -> bool {
    const MOST_WORDS: usize = 4;

    let is_name = line.starts_with(char::is_uppercase)
        && !line.contains([':', ',', '@'])
        && !has_digit(line)
        && words(line).count() <= MOST_WORDS;
    is_name
        && PlaceLine::read(place).is_some_and(|place| !place.is_known())
        && !is_aside(line)
        && !is_salutation(line)
}

pub(super) fn is_street(line: &str) -> bool {
    let is_numbered = has_house_number(line) && line.contains(char::is_alphabetic);
    is_numbered || names_a_street(line) || (has_po_box_word(line) && has_digit(line))
}

pub(super) fn is_care_of(line: &str) -> bool {
    starts_with_any(line, &FOR_ATTENTION) || names_host(line)
}

pub(super) fn names_host(line: &str) -> bool {
    starts_with_any(line, &HOSTS)
}

fn starts_with_any(line: &str, starts: &[&str]) -> bool {
    let line = line.to_lowercase();
    starts.iter().any(|start| line.starts_with(start))
}

/// What a line above an address says of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Heading {
    Absent,
    /// Such as `Factuuradres:`.
    OfRecipient,
    /// `Klant:`, who may get the letter or be its subject.
    OfCustomer,
    /// Such as `Leveringsadres`.
    OfOther,
    /// Any other label, such as `Betreft:`.
    Unknown,
}

impl Heading {
    pub fn of(line: &str) -> Self {
        let folded = fold(line);

        if heads_other_address(line) {
            Self::OfOther
        } else if SUBJECTS.contains(&folded.as_str()) {
            Self::Unknown
        } else if CUSTOMERS.contains(&folded.as_str()) {
            Self::OfCustomer
        } else if !line.ends_with(':') || leads_to_name(line) {
            Self::Absent
        } else if words(line).all(|word| MENTIONS.contains(&fold(word).as_str())) {
            Self::OfRecipient
        } else {
            Self::Unknown
        }
    }
}

fn leads_to_name(line: &str) -> bool {
    let is_leading = |word: &str| LEADING_TO_NAME.contains(&fold(word).as_str());
    words(line).count() > 2 && words(line).last().is_some_and(is_leading)
}

/// Whether `line` starts as a name does, whatever follows: `An Maes (klant 4711)`.
pub(super) fn starts_like_name(line: &str) -> bool {
    let is_of_name = |word: &&str| {
        let folded = fold(word);
        let has_other_use = [REFERENCE_WORDS, MONTHS]
            .concat()
            .contains(&folded.as_str());
        !has_other_use && !folded.ends_with("nummer")
    };
    let mut rest = words(line).skip(1);

    line.starts_with(char::is_uppercase)
        && !line.contains(':')
        && words(line).take(2).filter(is_of_name).count() == 2
        && words(line).next().is_some_and(|first| !has_digit(first))
        && rest.any(|word| word.starts_with(char::is_uppercase) && !has_digit(word))
        && !words(line).all(|word| MENTIONS.contains(&fold(word).as_str()))
        && !is_date(line)
}

/// Whether two words in a row could be a first and a last name.
pub(super) fn holds_name(line: &str) -> bool {
    let is_of_name = |word: &str| {
        let folded = fold(word);
        let lists = [MENTIONS, REFERENCE_WORDS, MONTHS];
        let has_other_use = lists.iter().any(|list| list.contains(&folded.as_str()));
        let is_capitalised = word.len() > 1 && word.starts_with(char::is_uppercase);
        is_capitalised && !has_digit(word) && (!has_other_use || folded == "an")
    };
    let words: Vec<&str> = line.split(' ').collect();
    let mut pairs = words.array_windows();

    // "La Louvière, le 4 mai" is a place.
    pairs.any(|[a, b]| is_of_name(a) && is_of_name(b) && !b.ends_with(','))
}

/// Whether `rest`, set apart behind `start`, ends the name that this leaves open: `Mevrouw`, `Luc`.
pub(super) fn completes_name(start: &str, rest: &str) -> bool {
    let is_open =
        is_title(start) || !start.contains(' ') || (is_care_of(start) && !holds_name(start));
    let is_name = rest.contains(char::is_uppercase) && !has_digit(rest) && !is_aside(rest);
    is_open && !has_digit(start) && is_name
}

/// Whether `text`, set apart behind a house number, can be the rest of it: `B2`, `0001`, `bus A`.
pub(super) fn may_be_box(text: &str) -> bool {
    const LONGEST_BOX: usize = 10;
    const MOST_DIGITS: usize = 4;
    const GROUND_FLOOR: [&str; 7] = [
        "glv",
        "glvl",
        "gelijkvl",
        "gelijkvloers",
        "rdc",
        "rch",
        "rez",
    ];

    let first = fold(words(text).next().unwrap_or_default());
    if GROUND_FLOOR.contains(&first.as_str()) {
        return true;
    }

    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    let is_reference = |word: &str| REFERENCE_WORDS.contains(&fold(word).as_str());
    let is_of_box = digits > 0 || has_box_word(text) || is_house_number(&format!("1 {text}"));

    is_of_box
        && text.len() <= LONGEST_BOX
        && digits <= MOST_DIGITS
        && !text.contains([':', ',', '€'])
        && !words(text).any(is_reference)
}

/// Whether `line` heads an address that the letter does not go to.
fn heads_other_address(line: &str) -> bool {
    let folded = fold(line);
    let is_heading =
        |heading: &&str| folded == *heading || (folded.starts_with(heading) && line.contains(':'));
    OTHER_HEADINGS.iter().any(is_heading)
}

/// Whether `line` is something else that stands near addresses.
pub(super) fn is_aside(line: &str) -> bool {
    let folded: Vec<String> = words(line).map(fold).collect();
    let has_any = |known: &[&str]| folded.iter().any(|word| known.contains(&word.as_str()));
    let has_only = |known: &[&str]| folded.iter().all(|word| known.contains(&word.as_str()));

    // A company may have a number for its name.
    let is_company = line.contains(' ')
        && !line.contains(':')
        && folded
            .last()
            .is_some_and(|last| LEGAL_FORMS.contains(&last.as_str()));
    if line.contains(char::REPLACEMENT_CHARACTER) || is_care_of(line) || is_company {
        return false;
    }
    if has_only(MENTIONS) {
        return folded.is_empty() || line.ends_with(':') || !has_only(&SHORT_MENTIONS);
    }
    let is_label = line.ends_with(':') && !leads_to_name(line);
    if heads_other_address(line) || is_label || is_code(line) {
        return true;
    }

    let has_number = has_digit(line);
    let is_labelled = has_any(REFERENCE_WORDS)
        || line.contains(':')
        || folded.iter().any(|word| word.ends_with("nummer"));
    is_date(line) || (is_labelled && has_number) || (has_any(REFERENCE_WORDS) && line.contains(':'))
}

fn is_date(line: &str) -> bool {
    let has_month = || words(line).any(|word| MONTHS.contains(&fold(word).as_str()));
    let numbers = words(line).filter(|word| has_digit(word)).count();
    words(line).any(is_year) && (numbers >= 3 || has_month()) && !names_a_street(line)
}

fn is_year(word: &str) -> bool {
    word.len() == 4 && matches!(word.parse(), Ok(1990..=2099))
}

/// As a customer's number, a barcode's text and a sequence reference are.
fn is_code(line: &str) -> bool {
    let digits = line.bytes().filter(u8::is_ascii_digit).count();
    let letters = line.chars().filter(|letter| letter.is_alphabetic()).count();
    // The start and stop characters of barcode fonts.
    let is_framed =
        line.starts_with(['*', 'Ë', 'Ì', 'Í', 'Ñ', 'Ò']) && line.ends_with(['*', 'Î', 'Ó']);
    let is_path = digits > 0 && line.matches('/').count() >= 2 && !is_street(line);

    let is_token = digits >= 3 && !line.contains(' ');

    is_framed || is_path || is_token || letters == 0 || (digits >= 5 && digits > letters)
}

/// Whether `line` has the name of a field that a mail merge has not filled, such as `«Naam»`.
pub(super) fn has_unmerged_field(line: &str) -> bool {
    let is_field = |word: &str| word.starts_with('«') && word.ends_with('»');
    let has_pair = |open, close| line.contains(open) && line.contains(close);
    line.split(' ').all(is_field) || has_pair("{{", "}}") || has_pair("<<", ">>")
}

/// Whether `line` is only the title of the name below it.
pub(super) fn is_title(line: &str) -> bool {
    TITLE_LINES.contains(&fold(line).as_str())
}

/// As `Geachte heer` and `Madame, Monsieur,` are.
pub(super) fn is_salutation(line: &str) -> bool {
    if line.len() > 60 {
        return false;
    }
    let first = fold(words(line).next().unwrap_or_default());
    let is_title = matches!(
        first.as_str(),
        "madame" | "monsieur" | "mevrouw" | "mijnheer"
    );
    GREETINGS.contains(&first.as_str()) || (is_title && line.ends_with(','))
}
