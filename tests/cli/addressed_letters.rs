//! Letters that have their own address: pairing by it, and covering it.

mod hot_folder;

use pdf_writer::{Content, Name, Rect, Ref, Str};

use crate::paper::{self, column, shop};
use crate::support::*;

const PT: f32 = 72.0 / 25.4;
/// The first baseline of an address with room for the barcode above it, and of one without.
const ROOMY: f32 = 57.0;
const TIGHT: f32 = 46.0;
const RIGHT: f32 = 106.0;
const LEFT: f32 = 26.0;

/// Lines of text, each with its x and y in mm and its type size.
#[derive(Clone, Default)]
struct Page(Vec<(f32, f32, f32, String)>);

impl Page {
    fn text(mut self, x: f32, y: f32, size: f32, text: &str) -> Self {
        self.0.push((x, y, size, text.into()));
        self
    }

    fn address(self, x: f32, y: f32, lines: &[&str]) -> Self {
        let lines = lines.iter().zip(0u8..);
        lines.fold(self, |page, (line, row)| {
            page.text(x, y + 4.6 * f32::from(row), 11.0, line)
        })
    }
}

/// The letter to [`plain_item`] `seq`.
fn letter(seq: usize, x: f32, y: f32) -> Page {
    let street = format!("Kerkstraat {seq}");
    Page::default().address(x, y, &["Anna Peeters", &street, "9000 Gent"])
}

fn letters(seqs: &[usize], x: f32, y: f32) -> Vec<u8> {
    pdf(seqs.iter().map(|&seq| letter(seq, x, y)))
}

/// A4 pages that show a tab at 10 mm times their number from the left, and 200 mm down.
fn pdf(pages: impl IntoIterator<Item = Page>) -> Vec<u8> {
    let mut pdf = pdf_writer::Pdf::new();
    let (tree, font) = (Ref::new(2), Ref::new(3));
    pdf.catalog(Ref::new(1)).pages(tree);
    pdf.type1_font(font)
        .base_font(Name(b"Helvetica"))
        .encoding_predefined(Name(b"WinAnsiEncoding"));

    let mut kids = Vec::new();
    for (page, number) in pages.into_iter().zip(1..) {
        let mut content = Content::new();
        content.rect(10.0 * PT * number as f32, 92.0 * PT, 5.0 * PT, 5.0 * PT);
        content.fill_nonzero();
        for (x, y, size, text) in &page.0 {
            content.begin_text().set_font(Name(b"F"), *size);
            content.next_line(x * PT, (297.0 - y) * PT);
            content.show(Str(text.as_bytes())).end_text();
        }

        let (id, stream) = (Ref::new(10 * number), Ref::new(10 * number + 1));
        pdf.stream(stream, &content.finish());
        pdf.page(id)
            .parent(tree)
            .contents(stream)
            .media_box(Rect::new(0.0, 0.0, 595.276, 841.89))
            .resources()
            .fonts()
            .pair(Name(b"F"), font);
        kids.push(id);
    }
    pdf.pages(tree).count(kids.len() as i32).kids(kids);
    pdf.finish()
}

/// For each page of `file`: which page of the letters it is, and the `seq` that its barcode is of.
fn printed(shop: &Shop, file: &str) -> Vec<(u32, Option<usize>)> {
    let pages = paper::draw(&shop.read(file), 101.6);
    let describe = |page| {
        let seq = paper::barcodes(page).pop();
        let seq = seq.map(|found| found.text[found.text.len() - 7..].parse().unwrap());
        let tab = (1..20).find(|number| page[(number * 40 + 10, 810)][0] == 0);
        (tab.unwrap(), seq)
    };
    pages.iter().map(describe).collect()
}

fn pairs(pairs: &[(u32, usize)]) -> Vec<(u32, Option<usize>)> {
    pairs.iter().map(|&(page, seq)| (page, Some(seq))).collect()
}

/// Item `seq`, to this name at Kerkstraat `house`.
fn item_to(seq: usize, name: &str, house: usize) -> String {
    plain_item(seq, true)
        .replace(r#"value="Anna""#, &format!(r#"value="{name}""#))
        .replace(
            &format!(r#"code="12" value="{seq}""#),
            &format!(r#"code="12" value="{house}""#),
        )
}

const PRINT: &str = "print q.xml -o out.pdf --letters l.pdf --printer coarse.toml";
const WATCH: &str = "watch in --out out --once --settle 0 --printer coarse.toml";

#[test]
fn letters_in_another_order_get_their_own_barcodes() {
    let shop = shop();
    shop.write("q.xml", plain_request(3))
        .write("l.pdf", letters(&[3, 1, 2], RIGHT, ROOMY))
        .run(&format!("{PRINT} --pages-per-piece 1"))
        .exits(0)
        .says(&["paired by address", "a4-window-right-stamp is used"]);
    assert_eq!(printed(&shop, "out.pdf"), pairs(&[(2, 1), (3, 2), (1, 3)]));

    shop.run(&format!("{PRINT} --pieces 3")).exits(0);
    assert_eq!(printed(&shop, "out.pdf"), pairs(&[(1, 3)]));
}

#[test]
fn letters_of_any_length_stay_whole_and_a_wrong_count_stops() {
    let shop = shop();
    let (first, later) = (|seq| letter(seq, LEFT, ROOMY), Page::default);
    shop.write("q.xml", plain_request(2))
        .write("l.pdf", pdf([first(2), later(), later(), first(1)]));

    for flag in ["--pages-per-piece auto", ""] {
        shop.run(&format!("{PRINT} {flag} --manifest m.csv"))
            .exits(0);
        let expected = [(4, Some(1)), (1, Some(2)), (2, None), (3, None)];
        assert_eq!(printed(&shop, "out.pdf"), expected);
        assert_eq!(column(&shop.text("m.csv"), "page"), ["1", "2"]);
    }
    for flag in ["", "--skip-invalid", "--template a4-window-right"] {
        shop.run(&format!("{PRINT} --pages-per-piece 2 {flag}"))
            .exits(1)
            .says(&["page 4"]);
    }
}

#[test]
fn a_later_page_is_never_skipped_as_a_letter_without_a_piece() {
    let shop = shop();
    let first = |seq| letter(seq, RIGHT, ROOMY);
    shop.write("q.xml", plain_request(2))
        .write("l.pdf", pdf([first(1), first(2), Page::default()]))
        .run(&format!("{PRINT} --pages-per-piece 1 --skip-invalid"))
        .exits(1)
        .says(&["page 3", "--pages-per-piece auto"]);
    assert!(!shop.path("out.pdf").exists());
}

#[test]
fn each_file_of_a_folder_or_zip_is_a_letter() {
    let shop = shop();
    let long = pdf([letter(2, RIGHT, ROOMY), Page::default()]);
    shop.write("q.xml", plain_request(2))
        .write("all/a.pdf", &long)
        .write("all/b.pdf", letters(&[1], RIGHT, ROOMY))
        .run(&PRINT.replace("l.pdf", "all"))
        .exits(0);
    assert_eq!(
        printed(&shop, "out.pdf"),
        [(1, Some(1)), (1, Some(2)), (2, None)]
    );

    shop.write("in/a.xml", request(&[plain_item(2, true)]))
        .write("in/a.zip", crate::formats::zipped(&[("2.pdf", &long[..])]))
        .run(&format!("{WATCH} --letters"))
        .exits(0);
    assert_eq!(printed(&shop, "out/a/a.pdf"), [(1, Some(2)), (2, None)]);
}

#[test]
fn whatever_stays_alone_is_named_and_can_be_skipped() {
    let shop = shop();
    shop.write("q.xml", plain_request(3))
        .write("l.pdf", letters(&[1, 7, 3], RIGHT, ROOMY));
    let both = [
        "letter-unpaired",
        "page 2",
        "Kerkstraat 7",
        "item 2",
        "Kerkstraat 2",
    ];
    shop.run(PRINT).exits(1).says(&both);
    shop.run("check q.xml --letters l.pdf").exits(1).says(&both);
    assert!(!shop.path("out.pdf").exists());

    shop.run(&format!("{PRINT} --skip-invalid --rejects r.csv"))
        .exits(1);
    assert_eq!(printed(&shop, "out.pdf"), pairs(&[(1, 1), (3, 3)]));
    assert_eq!(column(&shop.text("r.csv"), "seq"), ["2", ""]);
    assert!(shop.text("r.csv").contains("l.pdf, page 2"));
}

#[test]
fn a_housemate_s_letter_is_not_taken_for_the_piece_s() {
    let shop = shop();
    let to = |name| Page::default().address(RIGHT, ROOMY, &[name, "Kerkstraat 1", "9000 Gent"]);
    shop.write(
        "q.xml",
        request(&[item_to(1, "Anna", 1), item_to(2, "Bert", 1)]),
    )
    .write("l.pdf", pdf([to("Bert Peeters"), to("Anna Peeters")]))
    .run(PRINT)
    .exits(0);
    assert_eq!(printed(&shop, "out.pdf"), pairs(&[(2, 1), (1, 2)]));

    shop.write("l.pdf", pdf([to("B. Peeters"), to("Mevr. A. Peeters")]))
        .run(PRINT)
        .exits(0)
        .says(&["warning[letter-name]"]);
    assert_eq!(printed(&shop, "out.pdf"), pairs(&[(2, 1), (1, 2)]));

    shop.write("l.pdf", pdf([to("Anna Peeters"), to("Karel Peeters")]))
        .run(PRINT)
        .exits(1)
        .says(&[
            "another name",
            "page 2, item 2",
            "Karel Peeters",
            "Bert Peeters",
        ]);
}

#[test]
fn a_letter_in_somebody_s_care_is_not_theirs() {
    let lines = ["Els Maes", "p/a Anna Peeters", "Kerkstraat 1", "9000 Gent"];
    shop()
        .write("q.xml", request(&[item_to(1, "Anna", 1)]))
        .write(
            "l.pdf",
            pdf([Page::default().address(RIGHT, ROOMY, &lines)]),
        )
        .run(PRINT)
        .exits(1)
        .says(&["another name", "Els Maes"]);
}

#[test]
fn many_people_at_one_address_are_told_apart() {
    let shop = shop();
    let name = |seq: usize| {
        let letter = |digit: usize| char::from(b'a' + digit as u8);
        format!("Ja{}o{}ine", letter(seq / 10), letter(seq % 10))
    };
    let items: Vec<_> = (1..=50).map(|seq| item_to(seq, &name(seq), 1)).collect();
    let to = |seq| {
        let name = format!("Peeters {}", name(seq));
        Page::default().address(RIGHT, ROOMY, &[&name, "Kerkstraat 1", "9000 Gent"])
    };
    shop.write("q.xml", request(&items))
        .write("l.pdf", pdf((1..=50).rev().map(to)))
        .run(&format!("{PRINT} --pieces 48-49"))
        .exits(0);
    assert_eq!(printed(&shop, "out.pdf"), pairs(&[(3, 48), (2, 49)]));
}

#[test]
fn two_letters_to_one_person_keep_their_order_unless_it_matters() {
    let shop = shop();
    let invoice = |seq, number: &str| {
        let own = format!(r#"<Comp code="70" value="{number}"/></Comps>"#);
        item_to(seq, "Anna", 1).replace("</Comps>", &own)
    };
    let items = [invoice(1, "F1"), invoice(2, "F2"), plain_item(3, true)];
    let run = shop
        .write("q.xml", request(&items))
        .write("l.pdf", letters(&[3, 1, 1], RIGHT, ROOMY))
        .run(&format!("{PRINT} --pages-per-piece 1"))
        .exits(0);
    assert!(!run.stderr.contains("same-person"), "{}", run.stderr);
    assert_eq!(printed(&shop, "out.pdf"), pairs(&[(2, 1), (3, 2), (1, 3)]));

    let stamp = shop.run("templates a4-window-right-stamp").out();
    let text = "[[text]]\ntext = '{70}'\nx = 20\ny = 120\nsize = 9";
    let with_field = format!("{PRINT} --pages-per-piece 1 --template t.toml");
    shop.write("t.toml", format!("{stamp}\n{text}"))
        .run(&with_field)
        .exits(1)
        .says(&["does not tell which is its own"]);
    shop.write("l.pdf", letters(&[1, 1, 3], RIGHT, ROOMY))
        .run(&with_field)
        .exits(0);
}

#[test]
fn a_reprint_does_not_guess_which_of_two_letters_is_left() {
    let items = [
        item_to(1, "Anna", 1),
        item_to(2, "Anna", 1),
        plain_item(3, true),
    ];
    let shop = shop();
    shop.write("q.xml", request(&items))
        .write("l.pdf", letters(&[1, 3], RIGHT, ROOMY));

    shop.run(&format!("{PRINT} --pages-per-piece 1 --pieces 1"))
        .exits(1)
        .says(&["does not tell which is its own"]);
    shop.run(&format!("{PRINT} --pages-per-piece 1 --pieces 3"))
        .exits(0);
}

#[test]
fn a_gap_in_seq_tells_which_letter_was_left_out() {
    let shop = shop();
    let skip = format!("{PRINT} --pages-per-piece 1 --skip-invalid");
    shop.write(
        "q.xml",
        request(&[item_to(2, "Anna", 1), plain_item(3, true)]),
    )
    .write("l.pdf", letters(&[1, 1, 3], RIGHT, ROOMY))
    .run(&skip)
    .exits(1)
    .says(&["left out at numbering", "page 1"]);
    assert_eq!(printed(&shop, "out.pdf"), pairs(&[(2, 2), (3, 3)]));

    shop.write("l.pdf", letters(&[3, 1, 1], RIGHT, ROOMY))
        .run(&skip)
        .exits(1)
        .says(&["does not tell which is its own"]);
    assert_eq!(printed(&shop, "out.pdf"), pairs(&[(1, 3)]));
}

#[test]
fn one_mailing_of_several_takes_its_letters_out_of_all() {
    let shop = shop();
    let second = request(&[item_to(3, "Anna", 1), plain_item(4, true)]);
    let second = &second[second.find("<MailingCreate").unwrap()..];
    let second = second.replace(
        r#"seq="1" mailingRef="SPRING""#,
        r#"seq="2" mailingRef="FALL""#,
    );
    shop.write(
        "q.xml",
        plain_request(2).replace("</MailingRequest>\n", &second),
    )
    .write("l.pdf", letters(&[1, 2, 1, 4], RIGHT, ROOMY))
    .run(PRINT)
    .exits(0);
    assert_eq!(
        printed(&shop, "out.pdf"),
        pairs(&[(1, 1), (2, 2), (3, 3), (4, 4)])
    );

    shop.run(&format!("{PRINT} --mailing fall"))
        .exits(0)
        .says(&["other mailings are left out"]);
    assert_eq!(printed(&shop, "out.pdf"), pairs(&[(3, 3), (4, 4)]));
}

#[test]
fn an_aft_response_in_any_order_needs_no_request() {
    let shop = shop();
    let row = |(seq, order)| {
        format!(
            "{seq}|Anna Peeters|Kerkstraat {seq}|9000|Gent|{}|{order}\n",
            number(seq)
        )
    };
    let header = "SEQ|LAST_NAME|ADDRESS_LINE_1|POSTAL_CODE|CITY|MIDNUMBER|PRINTORDER\n";
    shop.write(
        "r.csv",
        header.to_owned() + &[(3, 1), (1, 2), (2, 3)].map(row).concat(),
    )
    .write("l.pdf", letters(&[1, 2, 3], RIGHT, ROOMY))
    .run(&PRINT.replace("q.xml", "r.csv"))
    .exits(0);
    assert_eq!(printed(&shop, "out.pdf"), pairs(&[(3, 3), (1, 1), (2, 2)]));
}

#[test]
fn only_letters_without_an_address_go_by_position() {
    let shop = shop();
    let sender = ["Waterbedrijf", "Industrielaan 12", "9000 Gent"];
    let letterhead = Page::default().address(LEFT, ROOMY, &sender);
    shop.write("q.xml", plain_request(2))
        .write("l.pdf", pdf([letterhead.clone(), letterhead]))
        .run(PRINT)
        .exits(0)
        .says(&["note[letter-order]", "by position"]);
    shop.run(&format!("{PRINT} --template a4-window-right-stamp"))
        .exits(1)
        .says(&[
            "neither the letter nor the template",
            "such as a4-window-right",
        ]);

    let cover = format!("{PRINT} --template a4-window-right-cover");
    shop.write("l.pdf", pdf([letter(1, RIGHT, TIGHT), Page::default()]))
        .run(&cover)
        .exits(1)
        .says(&["page 2", "--trust-order"]);
    shop.run(&format!("{cover} --trust-order"))
        .exits(0)
        .says(&["warning[letter-order]"]);
    shop.write("l.pdf", pdf([letter(2, RIGHT, TIGHT), Page::default()]))
        .run(&format!("{cover} --trust-order"))
        .exits(1);
}

#[test]
fn a_template_that_does_not_suit_names_the_one_that_does() {
    let shop = shop();
    shop.write("q.xml", plain_request(2));
    for (x, y, template, code, works) in [
        (RIGHT, ROOMY, "right", "error[overlap]", "right-stamp"),
        (RIGHT, TIGHT, "right", "error[overlap]", "right-cover"),
        (
            RIGHT,
            TIGHT,
            "right-stamp",
            "error[quiet-zone]",
            "right-cover",
        ),
        (RIGHT, 73.0, "right-stamp", "error[window]", "right-cover"),
        (
            LEFT,
            ROOMY,
            "right-stamp",
            "error[letter-template]",
            "left-stamp",
        ),
        (
            RIGHT,
            TIGHT,
            "left-cover",
            "error[letter-template]",
            "right-cover",
        ),
    ] {
        shop.write("l.pdf", letters(&[2, 1], x, y))
            .run(&format!("{PRINT} --template a4-window-{template}"))
            .exits(1)
            .says(&[code, &format!("--template a4-window-{works}")]);
        shop.run(&format!("{PRINT} --template a4-window-{works}"))
            .exits(0);
        assert_eq!(printed(&shop, "out.pdf"), pairs(&[(2, 1), (1, 2)]));
    }

    shop.write("l.pdf", letters(&[2, 1], RIGHT, ROOMY))
        .run(&format!("{PRINT} --template a4-window-left"))
        .exits(0)
        .says(&["warning[letter-template]"]);
    assert_eq!(printed(&shop, "out.pdf"), pairs(&[(2, 1), (1, 2)]));
}

/// The first page of `out.pdf`, above the tabs.
fn top_of_page(shop: &Shop) -> Vec<u8> {
    let page = paper::draw(&shop.read("out.pdf"), 101.6).remove(0);
    page.as_raw()[..page.width() as usize * 600].to_vec()
}

#[test]
fn a_covered_letter_prints_as_one_that_never_had_an_address() {
    let shop = shop();
    let beside = Page::default().text(170.0, 78.0, 7.0, "Ref 4711");
    let own = ["Mevrouw Anna Peeters", "Kerkstraat 1", "9000 Gent"];
    shop.write("q.xml", plain_request(1))
        .write("l.pdf", pdf([beside.clone()]))
        .run(PRINT)
        .exits(0);
    let expected = top_of_page(&shop);

    shop.write("l.pdf", pdf([beside.address(RIGHT, TIGHT, &own)]))
        .run(PRINT)
        .exits(0)
        .says(&[
            "a4-window-right-cover",
            "warning[cover]",
            "\"Mevrouw Anna Peeters\"",
        ]);
    assert!(top_of_page(&shop) == expected);

    shop.run("print q.xml -o out.pdf --template a4-window-right-cover")
        .exits(0)
        .says(&["warning[letter-template]", "the job has no letters"]);
}

#[test]
fn a_sender_line_in_the_way_is_hidden_only_with_a_word() {
    let shop = shop();
    let sender = "Waterbedrijf, Industrielaan 12, 9000 Gent";
    shop.write("q.xml", plain_request(1))
        .write("l.pdf", pdf([Page::default()]))
        .run(PRINT)
        .exits(0);
    let expected = top_of_page(&shop);

    shop.write(
        "l.pdf",
        pdf([letter(1, RIGHT, 52.0).text(RIGHT, 45.0, 6.0, sender)]),
    )
    .run(&format!("{PRINT} --template a4-window-right-cover"))
    .exits(1)
    .says(&["error[overlap]", "--template a4-window-right-clear"]);
    shop.run(PRINT).exits(0).says(&["warning[cover]", sender]);
    assert!(top_of_page(&shop) == expected);

    let across = "This line of text runs in under the window";
    shop.write(
        "l.pdf",
        pdf([letter(1, RIGHT, TIGHT).text(60.0, 75.0, 9.0, across)]),
    )
    .run(&format!("{PRINT} --template a4-window-right-clear"))
    .exits(1)
    .says(&["error[cover]"]);
}

#[test]
fn a_program_prints_letters_from_memory() {
    use mailid::{Input, LetterOptions, OutputFormat, PrintJob};

    let letters = Input::bytes("l.pdf", letters(&[2, 9], RIGHT, ROOMY));
    let job = PrintJob::new([Input::bytes("q.xml", plain_request(2))])
        .letters_from(letters, LetterOptions::default());
    let error = job.print_to(Vec::new(), OutputFormat::Pdf).unwrap_err();
    assert!(error.to_string().contains("l.pdf, page 2"), "{error}");
}
