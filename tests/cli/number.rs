//! `mailid number` and the formats that it writes.

use crate::support::{Shop, item, number, plain_item, plain_request, request};

pub const HEADER: &str = "--customer-id 4242 --account-id 777 --delivery 2027-01-15";

/// A list of `count` addresses in this street.
pub fn list(street: &str, count: usize) -> String {
    let rows = (1..=count).map(|house| format!("An Maes,{street},{house},9000,Gent\n"));
    format!(
        "name,street,house number,postcode,city\n{}",
        rows.collect::<String>()
    )
}

/// A request of `count` pieces without numbers.
pub fn unnumbered(count: usize) -> String {
    request(
        &(1..=count)
            .map(|seq| plain_item(seq, false))
            .collect::<Vec<_>>(),
    )
}

/// The values of an attribute in a written XML file, in order.
pub fn attribute(shop: &Shop, file: &str, name: &str) -> Vec<String> {
    let text = String::from_utf8_lossy(&shop.read(file)).into_owned();
    let values = text
        .split(&format!(" {name}=\""))
        .skip(1)
        .map(str::to_owned)
        .collect::<Vec<_>>();
    values
        .iter()
        .map(|rest| rest.split('"').next().unwrap().into())
        .collect()
}

fn named(name: &str) -> String {
    request(&[item(r#"seq="1""#, &[(4, name), (9, "Meir"), (15, "2000")])])
}

#[test]
fn each_length_has_its_format_code() {
    let shop = Shop::new();
    shop.write("in.xml", unnumbered(1));
    for (digits, expected) in [
        (7, "10012340000001"),
        (9, "1101234000000001"),
        (11, "120123400000000001"),
    ] {
        shop.run(&format!(
            "number in.xml -o out.xml --barcode-id 01234 --digits {digits}"
        ))
        .exits(0);
        assert_eq!(attribute(&shop, "out.xml", "midNum"), [expected]);
    }
    assert_eq!(shop.files(".home/mailid"), ["ledger.sqlite"]);
}

#[test]
fn every_format_reads_back_equal_and_prints() {
    let shop = Shop::new();
    let rows = "Sœur D’Hondt & <Zn>,Rue de l'Église,001,4000,Liège\nA\\B,Meir,1/3,2000,Antwerpen\n";
    shop.write("list.csv", list("Veldstraat", 1) + rows);
    let flags = format!("{HEADER} --barcode-id 12345 --mailing-ref SPRING --digits 11");
    shop.run(&format!("number list.csv -o first.xml {flags}"))
        .exits(0);
    let expected =
        b"value=\"Li\xE8ge\"/><Comp code=\"90\" value=\"S&#339;ur D&#8217;Hondt &amp; &lt;Zn&gt;\"";
    assert!(
        shop.read("first.xml")
            .windows(expected.len())
            .any(|part| part == expected)
    );
    for name in [
        "o.xml",
        "o.txt",
        "o.csv",
        "o.xlsx",
        "o.xml.zip",
        "o.txt.zip",
        "o.csv.zip",
    ] {
        shop.run(&format!("number list.csv -o {name} {flags}"))
            .exits(0);
        shop.run(&format!("number {name} -o back.xml {flags}"))
            .exits(0)
            .says(&["numbers-kept"]);
        assert_eq!(shop.read("back.xml"), shop.read("first.xml"), "{name}");
        let ledger = "--ledger .home/mailid/ledger.sqlite";
        shop.run(&format!(
            "print {name} -o out.pdf --manifest m.csv {ledger}"
        ))
        .exits(0);
        assert!(shop.text("m.csv").contains("121234500000000003"), "{name}");
    }
}

#[test]
fn a_list_becomes_a_table_with_no_further_flag_and_the_same_bytes_each_time() {
    let shop = Shop::new();
    shop.write("list.csv", list("Meir", 2));
    for name in ["a.xlsx", "b.xlsx", "a.csv"] {
        shop.run(&format!("number list.csv -o {name} --barcode-id 12345"))
            .exits(0);
    }
    assert_eq!(shop.read("a.xlsx"), shop.read("b.xlsx"));
    let csv = shop.text("a.csv");
    let cells: Vec<_> = csv.lines().nth(2).unwrap().split('|').collect();
    assert_eq!(
        (cells.len(), cells[24], cells[27]),
        (39, "10123450000002", "NP")
    );
    shop.run("number list.csv -o a.xml --barcode-id 12345")
        .exits(2)
        .says(&["--delivery"]);
}

#[test]
fn contacts_references_and_other_actions_survive() {
    let shop = Shop::new();
    let before = "Context|MailingRequest|M037_MID|99|MID|0200\nHeader|4242|777|T\n\
        RequestProps|SPRING2027\nResponseProps|TXT|Y|N|FTPS\nCustomerRef|job|a\\|b\n\
        MailingDelete|1|WINTER\nCustomerRef|why|late\n\
        MailingCreate|2|SPRING|D7|depositRef|N|Y|2027-01-15\nFileInfo|MID2\nFormat|Large|CU\n\
        PresortingCodeVersion|12\nContact|1|An|Maes|an@example.be|nl|09||0470\nCustomerRef|k|v\n\
        Item|5|fr|NUMBER|B-W1|P\nComp|9|Meir\nComp|15|2000\nComp|70|own\nItemCount|1\n";
    shop.write("in.txt", before.replace("NUMBER", ""));
    shop.run("number in.txt -o out.xml --barcode-id 12345")
        .exits(0);
    shop.run("number out.xml -o out.txt").exits(0);
    assert_eq!(shop.text("out.txt"), before.replace("NUMBER", &number(1)));
    shop.run("number out.xml -o out.xlsx")
        .exits(1)
        .says(&["no other action", "70-79"]);
}

#[test]
fn what_a_format_cannot_hold_is_refused_before_any_number_is_taken() {
    let shop = Shop::new();
    for (name, format, reason) in [
        ("a;b", "txt", "TXT cannot hold"),
        ("a&quot;b", "txt", "TXT cannot hold"),
        ("ab\\", "txt", "backslash"),
        ("&#321;ukasz", "txt", "Windows-1252"),
        ("&#321;ukasz", "csv", "Windows-1252"),
        ("Li&#195;&#168;ge", "csv", "read as UTF-8"),
        ("=1+1", "csv", "formula"),
        ("x;@SUM(1)", "csv", "formula"),
        ("#N/A", "xlsx", "something else"),
        ("a&#xFFFF;", "xml", "control character"),
        (&"x".repeat(43), "xml", "42 characters"),
    ] {
        shop.write("in.xml", named(name));
        let run = shop.run(&format!("number in.xml -o out.{format} --barcode-id 12345"));
        run.exits(1).says(&[reason, "line 7", "item 1"]);
        assert_eq!(shop.files(""), ["in.xml"]);
    }
}

#[test]
fn what_the_reader_skipped_is_not_dropped_in_silence() {
    let shop = Shop::new();
    for (from, to, reason) in [
        ("<Items>", "<Colour/><Items>", "Colour"),
        ("genPSC=", "genPCS=", "genPCS"),
        ("<Items>", "<FileInfo type=\"RS3\"/><Items>", "stands twice"),
    ] {
        shop.write("in.xml", unnumbered(1).replace(from, to));
        shop.run("number in.xml -o out.xml --barcode-id 12345")
            .exits(1)
            .says(&[reason]);
    }
}

#[test]
fn numbers_are_kept_unless_renumbering_and_half_a_set_is_an_error() {
    let shop = Shop::new();
    shop.write("full.xml", plain_request(2));
    shop.write(
        "half.xml",
        request(&[plain_item(1, true), plain_item(2, false)]),
    );
    shop.run("number half.xml -o out.xml --barcode-id 12345")
        .exits(1)
        .says(&["MID-3012"]);
    shop.run("number full.xml -o out.xml --gen-mid")
        .exits(1)
        .says(&["--renumber"]);
    shop.run("number full.xml -o out.xml --barcode-id 12345")
        .exits(0);
    assert_eq!(
        attribute(&shop, "out.xml", "midNum"),
        [number(1), number(2)]
    );
    for _ in 0..2 {
        shop.run("number full.xml -o new.xml --barcode-id 12345 --renumber")
            .exits(0);
        assert_eq!(
            attribute(&shop, "new.xml", "midNum"),
            [number(3), number(4)]
        );
    }
    shop.run("number new.xml -o newer.xml --barcode-id 12345 --renumber")
        .exits(0);
    assert_eq!(
        attribute(&shop, "newer.xml", "midNum"),
        [number(5), number(6)]
    );
}

#[test]
fn a_folder_gets_files_under_bposts_names_and_none_is_replaced() {
    let shop = Shop::new();
    shop.write("in.xml", unnumbered(1));
    let name = |time, end| format!("MID_0200_4242_SPRING2027_2701040930{time}_0RQ.{end}");
    for (flags, time, end) in [
        ("", "00", "XML"),
        ("", "01", "XML"),
        ("--format txt --zip", "00", "TXT.ZIP"),
    ] {
        let run = shop
            .run(&format!("number in.xml -o up/ --barcode-id 12345 {flags}"))
            .exits(0);
        assert_eq!(run.out(), format!("up/{}\n", name(time, end)));
        shop.run(&format!("check {}", run.out())).exits(0);
    }
    shop.run("number in.xml -o ./in.xml --barcode-id 12345")
        .exits(2)
        .says(&["never overwritten"]);
    shop.run("number in.xml -o l.xml --ledger l.xml --barcode-id 12345")
        .exits(2);
    assert_eq!(shop.text("in.xml"), unnumbered(1));
}

#[test]
fn settings_fill_in_for_a_list_and_leave_a_requests_header_alone() {
    let shop = Shop::new();
    let settings = "customer_id = 1\naccount_id = 2\nbarcode_id = \"00077\"\nrange = \"500-599\"\nledger = \"l\"";
    shop.write("shop/mailid.toml", settings)
        .write("list.csv", list("Meir", 1))
        .write("in.xml", unnumbered(1));
    shop.run("number list.csv -o a.xml --delivery 2027-01-15 --config shop/mailid.toml")
        .exits(0);
    shop.run("number in.xml -o b.xml --config shop/mailid.toml")
        .exits(0);
    let facts = |file| ["customerId", "midNum"].map(|name| attribute(&shop, file, name).concat());
    assert_eq!(facts("a.xml"), ["1", "10000770000500"]);
    assert_eq!(facts("b.xml"), ["4242", "10000770000501"]);
    assert_eq!(shop.files("shop"), ["l", "mailid.toml"]);
}

#[test]
fn it_asks_for_rounds_and_bposts_numbers_and_fills_presorting_codes() {
    let shop = Shop::new();
    let codes = "Context|PreSortingCodesUpdate|M037_MID|MID|MidPublisher|0100\nPreSortingCode|9000|G-W1-A1|GF\n";
    shop.write("list.csv", list("Meir", 1) + "B,Meir,1,2000,Antwerpen\n")
        .write("codes.txt", codes);
    let flags =
        "--gen-mid --digits 9 --round-sequence --size large --priority P --presort codes.txt";
    let run = shop.run(&format!(
        "number list.csv -o - --format txt --mailing-ref R {HEADER} {flags}"
    ));
    run.exits(0).says(&[
        "MailingCreate|1|R|||9|N|2027-01-15\nFileInfo|MID2,RS3\nFormat|Large|PO\nItem|1|||G-W1-A1|P\n",
        "Item|2||||P\n",
        "MID-3020",
    ]);
    assert_eq!(shop.files(""), ["codes.txt", "list.csv"]);
}

#[test]
#[ignore = "needs python3 with openpyxl"]
fn another_program_reads_every_cell_of_the_workbook_as_text() {
    let shop = Shop::new();
    shop.write("in.xml", named("=1+1"));
    shop.run("number in.xml -o out.xlsx --barcode-id 12345 --digits 11")
        .exits(0);
    let script = "import openpyxl, sys\n\
        print(*(c.data_type + c.value for c in openpyxl.load_workbook(sys.argv[1]).active[2] if c.value))";
    let mut python = std::process::Command::new("python3");
    let run = crate::support::Run::of(python.args(["-c", script]).arg(shop.path("out.xlsx")));
    assert_eq!(
        run.exits(0).out().trim(),
        "s1 s=1+1 sMeir s2000 s121234500000000001 sNP"
    );
}

#[test]
fn another_version_of_a_mailing_gets_another_file_reference() {
    let shop = Shop::new();
    let reference_after = |input: &str, flags: &str| {
        shop.run(&format!(
            "number {input} -o out.xml --ledger l {HEADER} {flags}"
        ))
        .exits(0);
        attribute(&shop, "out.xml", "customerFileRef")
    };

    shop.write("a.csv", list("Dijk", 2))
        .write("b.csv", list("Markt", 2));
    let [a, again, b] = ["a.csv", "a.csv", "b.csv"]
        .map(|file| reference_after(file, "--gen-mid --mailing-ref SAME"));
    assert!(a == again && a != b);
    for flags in ["--gen-mid --mailing-ref SAME", "--barcode-id 54321"] {
        let test = reference_after("a.csv", &format!("{flags} --mode test"));
        assert_ne!(test, reference_after("a.csv", flags));
    }

    let fixed = format!("-o out.xml {HEADER} --gen-mid --mailing-ref SAME --file-ref ORDER12345");
    let warnings = ["a.csv", "a.csv", "b.csv"].map(|file| {
        let run = shop.run(&format!("number {file} {fixed}")).exits(0);
        run.stderr.contains("other addresses under the same names")
    });
    assert_eq!(warnings, [false, false, true]);

    shop.write("q.xml", plain_request(2));
    assert_eq!(reference_after("q.xml", ""), ["SPRING2027"]);
    let renumber = "--renumber --barcode-id 12345";
    assert_ne!(reference_after("q.xml", renumber), ["SPRING2027"]);
    let chosen = format!("{renumber} --file-ref SPRING2027");
    assert_eq!(reference_after("q.xml", &chosen), ["SPRING2027"]);
}
