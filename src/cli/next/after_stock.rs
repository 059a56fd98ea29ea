//! After `mailid templates -o` and `mailid calibrate`, which lead to each other.

use std::path::Path;

use mailid::{Printer, Template};

use super::hint::Hint;
use super::new_names::NewNames;
use super::step::Step;
use super::stock;
use crate::cli::console;
use crate::cli::language::term;

/// `copy` holds the built-in template, printer profile or inserter with this `name`.
pub fn after_copy(step: Step, name: &str, copy: &Path) {
    let (flag, printer) = if Template::built_in().any(|(it, _)| it == name) {
        ("--template", step.printer())
    } else if Printer::built_in().any(|(it, _)| it == name) {
        ("--printer", Some(Path::new(name)))
    } else {
        return;
    };
    // Without an extension, the flag would name a built-in.
    if copy.extension().is_none() {
        return;
    }

    let ending = if stock::takes_zpl(printer) {
        "-test.zpl"
    } else {
        "-test.pdf"
    };
    Hint::new(step, "calibrate")
        .output_after("-o", &NewNames::one(copy, ending))
        .input_after(flag, copy)
        .tell(term!("next, edit the file and make a test page with it"));
}

pub fn after_calibrate(step: Step, page: &Path) {
    if page == Path::new("-") {
        return;
    }
    let is_zpl = step.typed.is("format", "zpl")
        || page
            .extension()
            .is_some_and(|it| it.eq_ignore_ascii_case("zpl"));
    let usual = if is_zpl {
        stock::USUAL_ZPL_PRINTER
    } else {
        "laser-600"
    };

    let printer = step.printer().unwrap_or(Path::new(usual));
    if stock::is_built_in_printer(printer) {
        Hint::new(step, "templates")
            .word(printer)
            .output_after("-o", &NewNames::one(Path::new("my-printer"), ".toml"))
            .tell(term!(
                "next, print it at 100 %; if it sits wrong, set offset_x and offset_y in a profile of your own"
            ));
    } else {
        console::tell(term!(
            "next, print it at 100 %; if it sits wrong, set offset_x and offset_y in your printer profile"
        ));
    }
}
