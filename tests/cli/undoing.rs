//! A job of two files takes back the first if it cannot write the second.

use crate::number::{HEADER, list};
use crate::optiaddress::{answer, correction};
use crate::support::Shop;

/// `job` writes `side/first.csv`, and then a file in the folder `out`, which is missing at first.
fn first_file_is_taken_back(shop: &Shop, job: &str, exit_when_done: i32) {
    std::fs::create_dir(shop.path("side")).unwrap();
    shop.run(job).exits(2).says(&["cannot create out"]);
    assert!(shop.files("side").is_empty());

    shop.write("side/first.csv", "earlier");
    shop.run(job).exits(2).says(&["cannot create out"]);
    assert_eq!(shop.files("side"), ["first.csv"]);
    assert_eq!(shop.text("side/first.csv"), "earlier");

    std::fs::create_dir(shop.path("out")).unwrap();
    shop.run(job).exits(exit_when_done);
    assert_eq!(shop.files("side"), ["first.csv"]);
    assert!(shop.text("side/first.csv").contains("Mier"));
}

#[test]
fn number_takes_back_its_rejects() {
    let shop = Shop::new();
    shop.write("list.csv", list("Mier", 2) + "Jo Maes,Mier,3,#N/A,Gent\n");

    let files = "list.csv -o out/request.xml --skip-invalid --rejects side/first.csv";
    let job = format!("number {files} --barcode-id 12345 {HEADER}");
    first_file_is_taken_back(&shop, &job, 1);
}

#[test]
fn optiaddress_takes_back_its_review() {
    let shop = Shop::new();
    shop.write("list.csv", list("Mier", 3));
    answer(&shop, "list.csv", 100, &correction(3, 9, "MEIR"));

    let job = "optiaddress rs.txt list.csv -o out/fixed.csv --review side/first.csv";
    first_file_is_taken_back(&shop, job, 0);
}
