//! Every code has an explanation.

use mailid::{Code, Explanation};

#[test]
fn every_code_of_the_first_release_is_explained() {
    let released = include_str!("../fixtures/release-0.1/codes.txt");
    assert!(released.lines().count() > 200);

    for code in released.lines() {
        let explanation: Explanation = code.parse().unwrap();
        assert_eq!(explanation.code().to_string(), code);
    }
}

#[test]
fn a_code_is_taken_as_people_copy_it() {
    let typed = [
        ("Quiet-Zone", Code::QuietZone),
        ("error[quiet-zone]:", Code::QuietZone),
        ("genmid", Code::GenMid),
        ("mid-3012a", Code::Mid(3012)),
        ("4010", Code::Mid(4010)),
        ("5003", Code::Mpw(5003)),
    ];
    for (text, code) in typed {
        assert_eq!(text.parse::<Explanation>().unwrap().code(), code, "{text}");
    }

    let refusal = "quiet".parse::<Explanation>().unwrap_err().to_string();
    assert!(refusal.contains("did you mean quiet-zone?"), "{refusal}");
}
