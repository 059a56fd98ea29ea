//! The ways past a faulty row: findings files, rejects, duplicates and specimens.

mod damage;
mod duplicates;
mod findings;
mod numbering;
mod previews;
mod reading;
mod workbook;

use crate::support::Shop;

const ID: &str = "--barcode-id 12345";
const HEADER: &str = "klant;naam;straat;postcode;gemeente\n";

/// Row 3 has a formula's error, row 4 a short postcode, row 5 letters that no font here has.
const LIST: &str = "klant;naam;straat;postcode;gemeente
007;An Maes;Meir 1;2000;Antwerpen
008;#N/A;Meir 2;2000;Antwerpen
009;Luc Claes;Meir 3;200;Antwerpen
010;王伟;Meir 4;2000;Antwerpen
011;@Home;Meir 5;2000;Antwerpen
";

fn shop_with(list: impl AsRef<[u8]>) -> Shop {
    let shop = Shop::new();
    shop.write("list.csv", list);
    shop
}

fn rows(csv: &[u8], separator: u8) -> Vec<Vec<String>> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(csv);
    reader.deserialize().map(Result::unwrap).collect()
}

/// One column of a CSV file that `number` wrote for bpost.
fn uploaded(shop: &Shop, file: &str, title: &str) -> Vec<String> {
    let text: String = shop.read(file).into_iter().map(char::from).collect();
    let rows = rows(text.as_bytes(), b'|');
    let column = rows[0].iter().position(|known| known == title).unwrap();
    rows[1..].iter().map(|row| row[column].clone()).collect()
}
