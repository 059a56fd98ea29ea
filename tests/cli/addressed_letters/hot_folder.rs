//! A hot folder that prints each request on its letters.

use super::{RIGHT, ROOMY, TIGHT, WATCH, letters, pairs, printed};
use crate::paper::shop;
use crate::support::*;

fn jobs(shop: &Shop) -> Vec<String> {
    shop.files("out").split_off(1)
}

#[test]
fn a_hot_folder_prints_a_request_with_its_letters_in_either_order() {
    let watch = format!("{WATCH} --letters");
    let files = [
        (
            "in/May.xml",
            plain_request(2).into_bytes(),
            "waits for its letters, May.pdf",
        ),
        (
            "in/may.PDF",
            letters(&[2, 1], RIGHT, ROOMY),
            "waits for a request",
        ),
    ];
    for [first, second] in [[0, 1], [1, 0]].map(|order| order.map(|at| &files[at])) {
        let shop = shop();
        shop.write(first.0, &first.1)
            .run(&watch)
            .exits(0)
            .says(&[first.2]);
        assert!(jobs(&shop).is_empty());

        shop.write(second.0, &second.1).run(&watch).exits(0);
        assert_eq!(printed(&shop, "out/May/May.pdf"), pairs(&[(2, 1), (1, 2)]));
        assert!(shop.text("out/May/report.txt").contains("Input: may.PDF"));
    }
}

#[test]
fn a_hot_folder_never_prints_half_or_old_letters() {
    let shop = shop();
    let watch = format!("{WATCH} --pages-per-piece auto");
    let whole = letters(&[1, 2], RIGHT, ROOMY);
    shop.write("in/a.xml", plain_request(2))
        .write("in/a.pdf", &whole[..whole.len() / 2])
        .run(&watch)
        .exits(1)
        .says(&["pdf-broken"]);
    shop.write("in/a.pdf", &whole).run(&watch).exits(0);
    assert_eq!(jobs(&shop), ["a", "a.failed"]);

    // The next month has the same people and the same file names.
    shop.write("in/a.xml", plain_request(2).replace("10123450", "10123451"))
        .run(&watch)
        .exits(0)
        .says(&["waits for its letters"]);
    shop.write("in/a.pdf", &whole)
        .run(&watch)
        .exits(1)
        .says(&["printed with another request"]);
    shop.write("in/a.pdf", letters(&[2, 1], RIGHT, ROOMY))
        .run(&watch)
        .exits(0)
        .says(&["Printed 2 pieces"]);

    shop.write("in/a.pdf", letters(&[1, 2], RIGHT, TIGHT))
        .run(&watch)
        .exits(0)
        .says(&["a.pdf is not used", "in a-2"]);
    assert_eq!(jobs(&shop), ["a", "a-2", "a-2.failed", "a.failed"]);
}

#[test]
fn a_hot_folder_for_envelopes_refuses_a_job_that_has_letters() {
    let shop = shop();
    let pdf = letters(&[1], RIGHT, ROOMY);
    shop.write("in/a.xml", plain_request(1))
        .write("in/a.pdf", &pdf)
        .run(WATCH)
        .exits(1)
        .says(&["letter-file", "--letters"]);

    std::fs::remove_file(shop.path("in/a.pdf")).unwrap();
    shop.run(WATCH).exits(0).says(&["Printed 1 piece"]);
    shop.write("in/a.pdf", &pdf)
        .run(WATCH)
        .exits(0)
        .says(&["already printed without letters"]);
}
