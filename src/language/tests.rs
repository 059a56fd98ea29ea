//! Phrases, held against what a reader of each language expects.

use super::choice::Language::{En, Fr, Nl};
use super::macros::phrase;
use super::phrase::{Phrase, counted, decimal, thousands};

fn in_each(phrase: &Phrase) -> [String; 3] {
    [En, Nl, Fr].map(|language| phrase.in_language(language))
}

#[test]
fn numbers_have_each_languages_marks() {
    let french = "1\u{a0}234\u{a0}567";
    assert_eq!(
        in_each(&thousands(1_234_567)),
        ["1,234,567", "1.234.567", french]
    );
    assert_eq!(in_each(&decimal(0.254)), ["0.254", "0,254", "0,254"]);
}

#[test]
fn only_french_has_nothing_in_the_singular() {
    let pieces = |count| in_each(&counted(count, "piece"));
    assert_eq!(pieces(0), ["0 pieces", "0 zendingen", "0 envoi"]);
    assert_eq!(pieces(1), ["1 piece", "1 zending", "1 envoi"]);
    assert_eq!(pieces(2), ["2 pieces", "2 zendingen", "2 envois"]);
}

#[test]
fn a_phrase_in_a_phrase_is_translated() {
    let pages = phrase!("{count} of {all}", count = 9, all = counted(4000, "page"));
    let whole = phrase!("limit: {limit}", limit = pages);
    assert_eq!(whole.to_string(), "limit: 9 of 4,000 pages");
    assert_eq!(whole.in_language(Nl), "limiet: 9 van 4.000 pagina's");
}

#[test]
fn users_text_stays_as_it_is() {
    let forged = format!("\u{1}phrase{}", counted(2, "piece").marked());
    for text in [
        "error",
        "2 pieces",
        "1,200.5",
        "{limit}",
        "\u{1}phrase",
        "\u{7}",
        &forged,
    ] {
        let phrase = phrase!("limit: {limit}", limit = text).then(text);
        assert_eq!(phrase.in_language(Nl), format!("limiet: {text}{text}"));
    }
}

#[test]
fn a_phrase_is_padded_as_text_is() {
    assert_eq!(format!("{:>8}", thousands(1000)), "   1,000");
}

#[test]
fn a_message_is_recognised_but_not_the_users_text_in_it() {
    let english = "no code \"error\" is known; `mailid explain` lists the codes";
    let dutch = "de code \"error\" is onbekend; `mailid explain` somt de codes op";
    assert_eq!(Nl.translate(english), dutch);
    assert_eq!(Nl.translate("read 2 pieces"), "2 pieces lezen");
}

#[test]
fn somebody_elses_message_is_left_alone() {
    for text in ["No such file or directory (os error 2)", "a few pieces", ""] {
        assert_eq!(Fr.translate(text), text);
    }
}
