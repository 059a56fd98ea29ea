//! Requests and responses in, the right pieces out.

use crate::paper::{self, column, fields, shop, texts};
use crate::support::*;

fn barcode(number: String) -> String {
    format!("JJBEA{number}")
}

#[test]
fn the_sample_mailing_prints() {
    let shop = shop();
    for file in ["request.xml", "response.xml"] {
        shop.write(file, std::fs::read(format!("examples/{file}")).unwrap());
    }
    shop.run("print request.xml response.xml -o out.pdf --printer coarse.toml --pieces 1-3")
        .exits(0)
        .says(&["0 errors, 0 warnings"]);
    let expected = std::fs::read_to_string("examples/expected.tsv").unwrap();
    let expected: Vec<_> = expected
        .lines()
        .take(3)
        .map(|row| [row.split('\t').nth(1).unwrap()])
        .collect();
    assert_eq!(texts(&shop.read("out.pdf")), expected);
}

#[test]
fn a_response_gives_numbers_references_and_order_in_either_file_order() {
    let shop = shop();
    shop.write("q.xml", sequenced_request(3))
        .write("r.xml", sequenced_response(&[&[3, 1], &[2]]));
    for files in ["q.xml r.xml", "r.xml q.xml"] {
        shop.run(&format!(
            "print {files} -o out.zpl --printer plain.toml --manifest m.csv"
        ))
        .exits(0);
        let zpl = shop.text("out.zpl");
        let first = [
            "Ga-M1-W1/9000-Reg-001/1",
            "JJBEA90123450004997",
            "Anna Peeters",
            "Kerkstraat 3",
            "9000 Gent",
            ">:JJBEA>590123450004997",
        ];
        assert_eq!(fields(&zpl)[0], first);
        assert_eq!(
            fields(&zpl)
                .iter()
                .map(|label| label[3])
                .collect::<Vec<_>>(),
            ["Kerkstraat 3", "Kerkstraat 1", "Kerkstraat 2"]
        );
        assert_eq!(
            shop.text("m.csv").lines().nth(3),
            Some("3,2,JJBEA90123450004998,Ga-M1-W1/9001-Reg-001/1,out.zpl,3,1,,SPRING,")
        );
    }
    let of_2017 =
        sequenced_response(&[&[3, 1], &[2]]).replace("Ga-M1-W1\"", "G-M1-W1\" orgInfo=\"*O*\"");
    shop.write("q.xml", sequenced_request(3).replace("RS3", "RS2"))
        .write("r.xml", of_2017);
    shop.run("print q.xml r.xml -o out.zpl --manifest m.csv")
        .exits(0);
    assert_eq!(
        column(&shop.text("m.csv"), "reference")[0],
        "*O* G-M1-W1-9000-Reg-001/1"
    );
}

#[test]
fn txt_columns_are_told_apart_by_the_data_or_refused() {
    let shop = shop();
    let txt = |rows: [(u32, &str, u32); 3]| {
        let rounds = rows.map(|(first, flag, last)| {
            format!("Item|{first}|Ga-M1-W1|9000-Reg-001|{first}{last}||||||{flag}|{last}\n")
        });
        let numbers = [1, 2, 3].map(|seq| {
            format!(
                "Reply|9\nLocation|Item|{seq}\nMessage|4030|INFO\nMessageContent|midNum|{}\n",
                generated_number(seq)
            )
        });
        let head = "Context|MailingResponse|M037_MID|MID|4242|0200\nHeader|4242\nRequestProps|q|spring2027\nMailingCreate|1| SPRING\nStatus|100\n";
        format!("{head}{}{}", rounds.concat(), numbers.concat())
    };
    // All four say that items 3, 1 and 2 print in that order.
    let readings = [
        ("CU", [(1, "", 2), (2, "End", 3), (3, "Begin", 1)]),
        ("CU", [(2, "", 1), (3, "End", 2), (1, "begin", 3)]),
        ("PO", [(3, "Begin", 1), (1, "", 2), (2, "End", 3)]),
        ("PO", [(1, "Begin", 3), (2, "", 1), (3, "END", 2)]),
    ];
    for (mode, rows) in readings {
        shop.write(
            "q.xml",
            sequenced_request(3).replace("\"CU\"", &format!("\"{mode}\"")),
        )
        .write("r.txt", txt(rows));
        shop.run("print q.xml r.txt -o out.zpl --manifest m.csv")
            .exits(0);
        assert_eq!(
            column(&shop.text("m.csv"), "seq"),
            ["3", "1", "2"],
            "{mode} {rows:?}"
        );
    }
    shop.write("r.txt", txt([(1, "End", 3), (2, "", 1), (3, "Begin", 2)]));
    shop.run("print q.xml r.txt -o out.zpl")
        .exits(1)
        .says(&["response-columns"]);
}

#[test]
fn a_response_that_does_not_fit_its_request_stops_the_run() {
    let shop = shop();
    let good = sequenced_response(&[&[2, 1]]);
    shop.write("q.xml", sequenced_request(2));
    shop.run("print q.xml -o out.pdf")
        .exits(1)
        .says(&["response is needed"]);
    shop.run("check q.xml")
        .exits(0)
        .says(&["warning[response-needed]"]);
    let faults = [
        (
            good.replace("SPRING2027", "AUTUMN2027"),
            "answers another request",
        ),
        (
            good.replace("\"4242\"", "\"4243\""),
            "answers another request",
        ),
        (
            good.replace("\"SPRING\"", "\"AUTUMN\""),
            "answers another request",
        ),
        (
            sequenced_response(&[&[2]]),
            "no sequence reference for an item",
        ),
        (
            sequenced_response(&[&[2, 1, 3]]),
            "an item that the request lacks",
        ),
        (
            good.replace("prtOrder=\"2\"", "prtOrder=\"1\""),
            "same print order",
        ),
        (
            good.replace(&generated_number(1), &generated_number(2)),
            "MID-3010",
        ),
        (good.replacen("MID-4030", "MID-4000", 1), "MID-3012"),
        (good[..good.len() - 30].into(), "cut off"),
    ];
    for (response, message) in faults {
        shop.write("r.xml", response)
            .run("print q.xml r.xml -o out.pdf")
            .exits(1)
            .says(&[message]);
    }
    shop.run("print r.xml -o out.pdf").exits(1);
    assert!(!shop.path("out.pdf").exists());
}

#[test]
fn number_faults_come_under_bposts_codes_with_their_line() {
    let shop = shop();
    let second = |from: &str, to: &str| {
        request(&[plain_item(1, true), plain_item(2, true).replace(from, to)])
    };
    let faults = [
        (second(&number(2), &number(1)), "error[MID-3010]"),
        (second(&number(2), "101234500000002"), "error[MID-3015]"),
        (second(&number(2), "11123450000002"), "error[MID-3015]"),
        (second(&number(2), ""), "error[MID-3012]"),
        (second("seq=\"2\"", "seq=\"1\""), "error[MID-2042]"),
        (
            second("<Comps>", "<Comps><Comp code=\"15\" value=\"1000\"/>"),
            "stands twice",
        ),
    ];
    for (request, code) in faults {
        shop.write("q.xml", request)
            .run("print q.xml -o out.pdf")
            .exits(1)
            .says(&[code, "q.xml, line 8", "remedy"]);
    }
    assert!(!shop.path("out.pdf").exists());
}

#[test]
fn bposts_remarks_go_into_the_manifest_and_a_rejection_stops_only_its_mailing() {
    let shop = shop();
    let action = |text: &str| {
        text[text.find("<MailingCreate").unwrap()..text.rfind("</Mailing").unwrap()].to_owned()
    };
    let autumn = action(&request(&[plain_item(7, true)]))
        .replace("SPRING", "AUTUMN")
        .replace("Create seq=\"1\"", "Create seq=\"2\"");
    shop.write(
        "q.xml",
        plain_request(3).replace("</MailingRequest>", &format!("{autumn}</MailingRequest>")),
    );
    shop.run("print q.xml -o out.pdf --template a4-labels-8 --manifest m.csv")
        .exits(0);
    assert_eq!(column(&shop.text("m.csv"), "page"), ["1", "1", "1", "2"]);

    let reply = |code, severity| {
        format!(
            r#"<Replies><Reply seq="1"><XPath>/MailingRequest/MailingCreate[@seq="1"]/Items/Item[@seq="2"]</XPath><Messages><Message code="{code}" severity="{severity}"><Description>See &amp; weep</Description></Message></Messages></Reply></Replies>"#
        )
    };
    let rejected = action(&response(&format!(
        r#"<Status code="999"/>{}"#,
        reply("MID-3014", "FATAL")
    )))
    .replace("SPRING", "AUTUMN");
    let accepted = response(&format!(
        r#"<Status code="100"/>{}"#,
        reply("MID-4010", "ERROR")
    ));
    shop.write(
        "r.xml",
        accepted.replace(
            "</MailingResponse>",
            &format!("{rejected}</MailingResponse>"),
        ),
    );
    shop.run("print q.xml r.xml -o out.zpl").exits(1).says(&[
        "status 999",
        "MID-3014",
        "See & weep",
        "can be printed\n  SPRING",
    ]);
    shop.run("print q.xml r.xml -o out.zpl --mailing spring --manifest m.csv")
        .exits(0);
    assert_eq!(
        column(&shop.text("m.csv"), "messages"),
        ["", "MID-4010", ""]
    );
    shop.run("print q.xml -o out.zpl --mailing WINTER")
        .exits(2)
        .says(&["SPRING, AUTUMN"]);

    shop.run("check q.xml r.xml --affected a.csv")
        .exits(1)
        .says(&["SPRING: accepted", "AUTUMN: rejected (status 999)"]);
    assert!(shop.text("a.csv").contains("SPRING,2,MID-4010,ERROR,bpost did not find the address,See & weep,\"Anna Peeters, Kerkstraat 2, 9000 Gent\""));
}

#[test]
fn addresses_follow_the_belgian_form() {
    let shop = shop();
    type Components<'a> = &'a [(u8, &'a str)];
    let cases: [(&str, Components, &[&str]); 7] = [
        (
            "fr",
            &[
                (16, "Namur"),
                (15, "5000"),
                (13, "2"),
                (12, "1"),
                (9, "Rue Haute"),
                (8, "Bloc C"),
                (6, "ACME"),
                (7, "Achats"),
                (4, "Roy"),
                (1, "Mme"),
            ],
            &[
                "Mme Roy",
                "Achats",
                "ACME",
                "Bloc C",
                "Rue Haute 1 bte 2",
                "5000 Namur",
            ],
        ),
        (
            "",
            &[
                (6, "\u{A0}"),
                (9, "Meir"),
                (12, "1"),
                (13, "B"),
                (15, "2000"),
                (16, "Antwerpen"),
                (18, "België"),
                (70, "own"),
            ],
            &["Meir 1 bus B", "2000 Antwerpen"],
        ),
        (
            "",
            &[
                (9, "Markt"),
                (12, "1"),
                (13, "3"),
                (15, "4700"),
                (16, "Eupen"),
            ],
            &["Markt 1 box 3", "4700 Eupen"],
        ),
        (
            "nl",
            &[
                (9, "Meir"),
                (12, "1"),
                (13, "bus 4"),
                (93, "2000 Antwerpen"),
            ],
            &["Meir 1 bus 4", "2000 Antwerpen"],
        ),
        (
            "nl",
            &[(9, "Meir"), (13, "4"), (15, "2000")],
            &["Meir 4", "2000"],
        ),
        (
            "de",
            &[(90, "Herr Alt"), (14, "12"), (15, "4700"), (16, "Eupen")],
            &["Herr Alt", "Postfach 12", "4700 Eupen"],
        ),
        (
            "fr",
            &[
                (92, "1 rue Neuve"),
                (15, "01000"),
                (16, "Bourg"),
                (17, "FR"),
                (18, "France"),
                (19, "Ain"),
            ],
            &["1 rue Neuve", "01000 Bourg", "Ain", "France"],
        ),
    ];
    for (language, components, lines) in cases {
        shop.write(
            "q.xml",
            request(&[item(
                &format!(r#"seq="1" lang="{language}" midNum="{}""#, number(1)),
                components,
            )]),
        );
        let zpl = shop
            .run("print q.xml -o - --format zpl --printer plain.toml")
            .exits(0)
            .out();
        let label = fields(&zpl).remove(0);
        assert_eq!(&label[1..label.len() - 1], lines);
    }
}

#[test]
fn on_an_error_nothing_is_written_unless_invalid_pieces_are_skipped() {
    let shop = shop();
    let mut items: Vec<_> = (1..=4).map(|seq| plain_item(seq, true)).collect();
    items[1] = items[1].replace("Peeters", "山田");
    shop.write("q.xml", request(&items))
        .write("out.pdf", "earlier");
    shop.run("print q.xml -o out.pdf --manifest m.csv")
        .exits(1)
        .says(&["missing-glyph", "U+5C71", "item 2"]);
    assert_eq!(
        shop.files(""),
        ["coarse.toml", "out.pdf", "plain.toml", "q.xml"]
    );
    assert_eq!(shop.text("out.pdf"), "earlier");
    assert!(
        shop.run("print q.xml -o - --format zpl")
            .exits(1)
            .stdout
            .is_empty()
    );

    shop.run("print q.xml -o out.pdf --printer coarse.toml --skip-invalid --manifest m.csv")
        .exits(1)
        .says(&["left out 1"]);
    assert_eq!(
        texts(&shop.read("out.pdf")),
        [1, 3, 4].map(|seq| [barcode(number(seq))])
    );
    assert_eq!(column(&shop.text("m.csv"), "position"), ["1", "3", "4"]);
    assert!(
        shop.text("out.rejects.csv")
            .contains("\n2,2,JJBEA10123450000002,8,missing-glyph,")
    );

    let json = shop.run("check q.xml --json").exits(1).json();
    assert_eq!(
        (&json["ok"], &json["pieces"], &json["errors"]),
        (&false.into(), &4.into(), &1.into())
    );
    assert_eq!(json["findings"][0]["places"][0]["item"], 2);
    shop.run("print q.xml -o q.xml --format pdf").exits(2);
    shop.run("print absent.xml -o out.pdf")
        .exits(2)
        .says(&["absent.xml"]);
}

#[test]
fn the_bytes_do_not_depend_on_the_thread_count() {
    let shop = shop();
    // More than one level of the page tree, and several chunks of input.
    shop.write("q.xml", plain_request(4200));
    for (format, flags) in [("pdf", ""), ("zpl", "--printer plain.toml")] {
        let print = |threads| {
            shop.run(&format!(
                "print q.xml -o - --format {format} --threads {threads} {flags}"
            ))
            .exits(0)
            .stdout
        };
        let alone = print(1);
        assert!(alone == print(5));
        if format == "pdf" {
            let pages = paper::contents(&alone);
            let shown: Vec<u8> = barcode(number(4200))
                .bytes()
                .flat_map(|byte| [0, byte])
                .collect();
            assert!(pages.len() == 4200 && memchr::memmem::find(&pages[4199], &shown).is_some());
        }
    }
}

#[test]
fn sorting_follows_the_presorting_file_in_each_of_its_layouts() {
    let shop = shop();
    let at = |seq, postcode| {
        plain_item(seq, true)
            .replace("\"9000\"", postcode)
            .replace("lang=", "psCode=\"A-W1\" lang=")
    };
    shop.write(
        "q.xml",
        request(&[at(1, "\"9000\""), at(2, "\"1000\""), at(3, "\"2000\"")]),
    );
    let codes = [("1000", "B-W2"), ("2000", "A-W1"), ("9000", "A-W9")];
    let head = "Context|PreSortingCodesUpdate|M037_MID|MID|MidPublisher|0100\nHeader|00000000\n";
    let small = codes.map(|(postcode, code)| {
        format!(
            "PreSortingCode|{postcode}|{code}|4|1440|NF|2027/01/01 05:00:00|yyyy/MM/dd HH:mm:ss\n"
        )
    });
    let large = codes.map(|(postcode, code)| {
        format!(
            "PreSortingCode|{postcode}|{code}|GF|2027/01/01 05:00:00|yyyy/MM/dd HH:mm:ss|1420|B\n"
        )
    });
    let xml = codes.map(|(postcode, code)| {
        format!(
            r#"<PreSortingCode postCode="{postcode}" psCode="{code}" zone="2" type="NF_Presort"/>"#
        )
    });
    shop.write("small.txt", format!("{head}{}", small.concat()))
        .write("large.txt", format!("{head}{}", large.concat()));
    shop.write(
        "small.xml",
        format!(
            "<Parameters><PreSortingCodes>{}</PreSortingCodes></Parameters>",
            xml.concat()
        ),
    );
    let order = |flags: &str| {
        shop.run(&format!("print q.xml -o out.zpl --manifest m.csv {flags}"))
            .exits(0);
        column(&shop.text("m.csv"), "seq").concat()
    };
    assert_eq!(
        [
            order("--sort postcode"),
            order("small.txt --sort pscode"),
            order("small.xml --sort")
        ],
        ["231", "312", "312"]
    );
    shop.run("check q.xml small.txt").exits(0).says(&[
        "warning[MID-3020]",
        "(2 times)",
        "B-W2 for postcode 1000",
    ]);
    shop.run("check q.xml large.txt")
        .exits(1)
        .says(&["MID-3024"]);
    shop.write("q.xml", shop.text("q.xml").replace("Small", "Large"));
    assert_eq!(order("large.txt --sort pscode"), "312");
}

#[test]
fn preflight_finds_what_only_bpost_objects_to_and_print_goes_on() {
    let shop = shop();
    let name = "MID_0200_4242_SPRING2027_270104093000_0RQ.XML";
    let good = plain_request(2);
    shop.write(name, &good)
        .run(&format!("check {name}"))
        .exits(0)
        .says(&["0 errors, 0 warnings"]);
    let faults = [
        ("SPRING2027\"", "SUMMER2027\"", "error[MID-2073]"),
        ("\"4242\"", "\"4243\"", "error[MID-2072]"),
        ("version=\"0200\"", "version=\"0100\"", "error[MID-2074]"),
        ("2027-01-15", "15/01/2027", "error[MID-3016]"),
        ("2027-01-15", "2026-01-15", "warning[MID-3016]"),
        ("MID2", "MID9", "error[MID-3081]"),
        (
            "Count value=\"2\"",
            "Count value=\"3\"",
            "warning[MID-2070]",
        ),
        (
            "Gent",
            "Gent aan de Leie en aan de Schelde",
            "limit: 30 characters",
        ),
        (
            "<Comps>",
            "<Comps><Comp code=\"90\" value=\"Dr\"/>",
            "error[mixed-group]",
        ),
        (
            "<Comps>",
            "<Comps><Comp code=\"6\" value=\"\"/>",
            "warning[MID-4001]",
        ),
        (
            "<Comps>",
            "<Comps><Comp code=\"55\" value=\"x\"/>",
            "unknown code",
        ),
        (
            "<Comps>",
            "<Comps><Comp code=\"13\" value=\"bus 2\"/>",
            "word or sign for",
        ),
        (
            "<Comps>",
            "<Comps><Comp code=\"70\" value=\"a&#127;\"/>",
            "control character",
        ),
        ("\"9000\"", "\"B-9000\"", "not four digits"),
        ("Peeters", "Łukasz", "warning[character]"),
        ("10123450000002", "10543210000002", "error[MID-3013]"),
        (" priority=\"NP\"", "", "priority is missing"),
        ("mode=\"P\"", "mode=\"C\"", "certification sample"),
    ];
    for (from, to, message) in faults {
        shop.write(name, good.replace(from, to));
        let run = shop.run(&format!("check {name}")).says(&[message]);
        assert_eq!(run.code, i32::from(run.stderr.contains("error[")), "{to}");
        shop.run(&format!("print {name} -o out.zpl")).exits(0);
    }
    shop.write(name, plain_request(201).replace("mode=\"P\"", "mode=\"T\""))
        .run(&format!("check {name}"))
        .exits(0)
        .says(&["201 items; limit: 200"]);
    shop.write("MID_0200_spring.xml", good)
        .run("check MID_0200_spring.xml")
        .exits(1)
        .says(&["error[MID-2010]"]);
}
