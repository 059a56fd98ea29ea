//! Every rule can fail, every built-in template passes, and what prints is what was checked.

use mailid::{Input, PrintJob, Printer, Template};

use crate::paper::{self, barcodes, fields, shop};
use crate::support::*;

/// Six lines, and an 18-digit number.
fn longest_request() -> String {
    let address = [
        (90, "Mevrouw Élise Van den Broeck"),
        (7, "Dienst Aankoop"),
        (6, "Drukkerij 't Blad (Noord)"),
        (8, "Gebouw Jupiter"),
        (92, "Koning Albert I-laan 123 bus 45"),
        (93, "1420 Braine-l'Alleud"),
    ];
    request(&[item(r#"seq="1" midNum="121234512345678901""#, &address)])
}

/// A DL template with `more` after its block.
fn dl(x: f64, y: f64, more: &str) -> String {
    format!(
        "[piece]\nkind = 'envelope'\nwidth = 220\nheight = 110\n[block]\nx = {x}\ny = {y}\nwidth = 80\nheight = 36\n{more}\n"
    )
}

#[test]
fn every_template_takes_six_lines_and_a_reference_on_every_printer() {
    let rounds = r#"<Status code="100"/><DistributionInformation><Item prtOrder="1" seq="1" orgInfo="*O*" fieldToPrint1="Ga-M3-W5" fieldToPrint2="1420-No-Rte" fieldToPrint3="99999"/></DistributionInformation>"#;
    let [request, response] =
        [longest_request(), response(rounds)].map(|text| Input::bytes("file", text));
    for (template, _) in Template::built_in() {
        let printers = Printer::built_in()
            .map(|printer| printer.0)
            .filter(|name| template == "label-100x50" || !name.starts_with("zebra"));
        for printer in printers {
            for inputs in [
                vec![request.clone()],
                vec![request.clone(), response.clone()],
            ] {
                let job = PrintJob::new(inputs)
                    .template(Template::load(template).unwrap())
                    .printer(Printer::load(printer).unwrap());
                let report = job.check().unwrap();
                let harmless = ["shrunk", "not-checked", "format", "MID-2010", "MID-3016"];
                assert!(
                    report
                        .findings()
                        .iter()
                        .all(|finding| harmless.contains(&finding.code())),
                    "{template} on {printer}: {}",
                    report.findings()
                );
            }
        }
    }
}

#[test]
fn each_rule_fails_just_outside_its_limit_and_passes_just_inside() {
    let shop = shop();
    // Dots of 0.01 mm. The bars are 178 x 0.3 = 53.4 mm long and 7 mm high.
    shop.write("fine.toml", "dots_per_mm = 100")
        .write("q.xml", plain_request(1));
    image::GrayImage::new(10, 10)
        .save(shop.path("mark.png"))
        .unwrap();
    let mark = |x: f64, y: f64| {
        dl(
            100.0,
            45.0,
            &format!("[[picture]]\nfile = 'mark.png'\nx = {x}\ny = {y}\nwidth = 5"),
        )
    };
    let barcode = |line: &str| dl(100.0, 45.0, &format!("[barcode]\n{line}"));
    let sized = |from, to| dl(20.0, 25.0, "").replace("220", from).replace("110", to);
    let window = |x: f64| {
        let window = format!(
            "[window]\nenvelope_width = 230\nenvelope_height = 115\nfolded_height = 110\nx = {x}\ny = 40\nwidth = 110\nheight = 50"
        );
        dl(100.0, 45.0, &window).replace("'envelope'", "'letter'")
    };
    let cases = [
        (
            "error[module]",
            barcode("module = 0.25"),
            barcode("module = 0.24"),
        ),
        (
            "error[module]",
            barcode("module = 0.34"),
            barcode("module = 0.35"),
        ),
        (
            "error[bar-height]",
            barcode("height = 6"),
            barcode("height = 5.99"),
        ),
        (
            "error[bar-height]",
            barcode("height = 12"),
            barcode("height = 12.01"),
        ),
        ("error[quiet-zone]", mark(158.4, 46.0), mark(158.39, 46.0)),
        ("error[quiet-zone]", mark(90.0, 46.0), mark(90.01, 46.0)),
        ("error[quiet-zone]", mark(110.0, 38.0), mark(110.0, 38.01)),
        (
            "error[quiet-zone]",
            barcode("gap = 2\n[readable]"),
            barcode("gap = 1.8\n[readable]"),
        ),
        (
            "error[quiet-zone]",
            dl(5.0, 45.0, "").replace("envelope", "label"),
            dl(4.99, 45.0, "").replace("envelope", "label"),
        ),
        (
            "error[bottom-margin]",
            dl(100.0, 73.0, ""),
            dl(100.0, 73.01, ""),
        ),
        (
            "error[side-margin]",
            dl(15.0, 45.0, ""),
            dl(14.99, 45.0, ""),
        ),
        (
            "error[side-margin]",
            dl(151.6, 45.0, ""),
            dl(151.61, 45.0, ""),
        ),
        (
            "error[franking-zone]",
            dl(100.0, 40.0, ""),
            dl(100.0, 39.99, ""),
        ),
        (
            "error[franking-zone]",
            dl(92.6, 30.0, ""),
            dl(92.61, 30.0, ""),
        ),
        (
            "error[franking-zone]",
            sized("140", "109"),
            sized("140", "110"),
        ),
        ("error[piece-size]", sized("140", "90"), sized("139", "90")),
        (
            "error[piece-size]",
            sized("350", "230"),
            sized("350", "231"),
        ),
        (
            "error[direction]",
            sized("246", "160").replace("height = 36", "height = 60\nrotate = 90"),
            sized("245", "160").replace("height = 36", "height = 60\nrotate = 90"),
        ),
        (
            "error[readable-text]",
            dl(100.0, 45.0, "[readable]\nsize = 8"),
            dl(100.0, 45.0, "[readable]\nsize = 8.1"),
        ),
        ("error[window]", window(95.0), window(95.01)),
        ("error[window]", window(58.4), window(58.39)),
        (
            "error[barcode-width]",
            dl(100.0, 45.0, "").replace("80", "53.4"),
            dl(100.0, 45.0, "").replace("80", "53.39"),
        ),
        ("error[overlap]", mark(150.0, 58.0), mark(105.0, 58.0)),
        ("error[off-page]", mark(215.0, 0.0), mark(215.01, 0.0)),
        (
            "error[too-many-lines]",
            dl(100.0, 45.0, "").replace("36", "19.2"),
            dl(100.0, 45.0, "").replace("36", "19"),
        ),
        (
            "warning[address-margin]",
            dl(100.0, 57.0, ""),
            dl(100.0, 58.0, ""),
        ),
        (
            "warning[address-distance]",
            barcode("gap = 9"),
            barcode("gap = 10"),
        ),
        (
            "warning[address-type]",
            dl(100.0, 45.0, "[address]\nsize = 12"),
            dl(100.0, 45.0, "[address]\nsize = 10"),
        ),
        ("warning[format]", sized("245", "165"), sized("246", "165")),
    ];
    for (code, inside, outside) in cases {
        let run = shop
            .write("t.toml", &inside)
            .run("check q.xml --template t.toml --printer fine.toml")
            .exits(0);
        assert!(!run.stderr.contains(code), "{inside}{}", run.stderr);
        let run = shop
            .write("t.toml", &outside)
            .run("check q.xml --template t.toml --printer fine.toml");
        run.says(&[code]).exits(code.starts_with("error").into());
    }
}

#[test]
fn the_rules_on_references_fonts_and_printers_can_fail() {
    let shop = shop();
    shop.write("q.xml", sequenced_request(1))
        .write("r.xml", sequenced_response(&[&[1]]));
    shop.write(
        "bold.ttf",
        std::fs::read("fonts/LiberationSans-Bold.ttf").unwrap(),
    );
    let check = |template: &str, printer: &str| {
        shop.write("t.toml", template)
            .write("p.toml", printer)
            .run("check q.xml r.xml --template t.toml --printer p.toml")
    };
    let with = |more| dl(100.0, 42.0, more);
    check(&with("[reference]\nsize = 10.9"), "dpi = 600")
        .exits(1)
        .says(&["reference-size"]);
    check(&with("[reference]\nbold = false"), "dpi = 600")
        .exits(1)
        .says(&["reference-style"]);
    check(
        &with("[reference]\nbold = false\nunderline = true"),
        "dpi = 600",
    )
    .exits(0);
    check(&with("[reference]\ngap = 1"), "dpi = 600")
        .exits(1)
        .says(&["quiet-zone"]);
    check(
        &with("[address]\nsize = 24\nleading = 2")
            .replace("36", "68")
            .replace("80", "119"),
        "dpi = 600",
    )
    .says(&["reference-gap"]);
    check(&with("[fonts]\nregular = 'bold.ttf'"), "dpi = 600")
        .exits(0)
        .says(&["LiberationSans-Bold is bold"]);
    check(
        &with("[address]\nsize = 70")
            .replace("36", "130")
            .replace("80", "200"),
        "dpi = 600",
    )
    .says(&["line-too-long"]);
    // No whole number of dots is a permitted module on these two.
    check(&with("[barcode]\nmodule = 0.3"), "dots_per_mm = 5.5")
        .exits(1)
        .says(&["error[module]", "0.364 mm"]);
    check(&with(""), "dots_per_mm = 8\nother_dots_per_mm = 8.1")
        .exits(1)
        .says(&["error[module]"]);
    check(&with(""), "dpi = 600\nunprintable_margin = 42")
        .exits(0)
        .says(&["warning[unprintable-margin]"]);
    check(&with(""), "dpi = 600\noffset_y = -50")
        .exits(1)
        .says(&["off-page"]);
    check(&with(""), "dpi = 600\nprint_width = 104")
        .exits(1)
        .says(&["print-width"]);
    check(&with("colour = 'red'"), "dpi = 600")
        .exits(2)
        .says(&["t.toml", "line 10", "colour"]);
    check(&with(""), "dpi = nan").exits(2).says(&["dpi is NaN"]);
    check(&format!("version = 2\nnew = 1\n{}", with("")), "dpi = 600")
        .exits(2)
        .says(&["version 2", "upgrade"]);
}

#[test]
fn an_address_past_bposts_box_is_a_warning() {
    let shop = shop();
    shop.write("q.xml", longest_request());
    shop.write("t.toml", "[piece]\nkind = 'envelope'\nwidth = 324\nheight = 229\n[block]\nx = 20\ny = 50\nwidth = 280\nheight = 140\n[address]\nsize = 44");
    shop.run("check q.xml --template t.toml").exits(0).says(&[
        "wider than bpost's address box",
        "taller than bpost's address box",
    ]);
}

#[test]
fn one_template_fault_is_one_message() {
    let shop = shop();
    shop.write("q.xml", plain_request(1000))
        .write("t.toml", dl(10.0, 45.0, ""));
    let run = shop
        .run("print q.xml -o out.pdf --template t.toml")
        .exits(1)
        .says(&["(1,000 times)", "and 995 more", "limit: 15 mm or more"]);
    assert!(run.stderr.lines().count() < 10);
}

#[test]
fn a_long_line_shrinks_alone_and_past_the_minimum_is_an_error() {
    let shop = shop();
    let with_company = |name: &str| {
        request(&[plain_item(1, true).replace(
            "<Comps>",
            &format!("<Comps><Comp code=\"91\" value=\"{name}\"/>"),
        )])
    };
    shop.write("q.xml", with_company(&"M".repeat(30)));
    let zpl = shop
        .run("print q.xml -o - --format zpl --printer plain.toml")
        .exits(0)
        .out();
    // The ink of 30 Ms is 24.9 em long, which fits 88 mm up to 10.01 pt. 11 pt are 31 dots, 10 pt 28.
    assert!(
        zpl.contains("^A0N,28,28^FH^FDMMM") && zpl.contains("^A0N,31,31^FH^FD9000 Gent"),
        "{zpl}"
    );
    shop.write("q.xml", with_company(&"M".repeat(38)))
        .run("print q.xml -o out.zpl")
        .exits(1)
        .says(&["line-too-long", "at 8 pt; limit: 88 mm"]);
    shop.write("q.xml", with_company("שלום"))
        .run("print q.xml -o out.zpl")
        .exits(1)
        .says(&["missing-glyph"]);
}

#[test]
fn bars_lie_on_whole_dots_in_every_slot_and_rows_do_not_drift() {
    let shop = shop();
    shop.write("q.xml", plain_request(14)).write(
        "p.toml",
        "dots_per_mm = 8\noffset_x = 1\noffset_y = -0.5\nscale_y = 1.004",
    );
    shop.run("print q.xml -o out.pdf --template a4-labels-14 --printer p.toml")
        .exits(0);
    let page = paper::draw(&shop.read("out.pdf"), 203.2).remove(0);
    let found = barcodes(&page);
    assert_eq!(found.len(), 14);
    for (slot, found) in found.iter().enumerate() {
        assert_eq!(found.text, format!("JJBEA{}", number(slot + 1)));
        assert!(
            found.runs.iter().all(|run| [2, 4, 6, 8].contains(run)),
            "{found:?}"
        );
        let (x, y) = (
            4.65 + 101.6 * (slot % 2) as f64 + 1.0 + 7.0,
            (15.15 + 38.1 * (slot / 2) as f64) * 1.004 - 0.5 + 2.625,
        );
        assert!(
            (f64::from(found.left) / 8.0 - x).abs() <= 0.063
                && (f64::from(found.top) / 8.0 - y).abs() <= 0.063,
            "{found:?}"
        );
        let row = page.rows().nth(found.top as usize + 5).unwrap();
        assert!(row.into_iter().all(|pixel| pixel[0] < 3 || pixel[0] > 252));
    }
}

#[test]
fn bar_width_reduction_thins_bars_and_keeps_their_pitch() {
    let shop = shop();
    shop.write("q.xml", plain_request(1))
        .write("p.toml", "dpi = 600\nbar_width_reduction = 0.042");
    shop.run("print q.xml -o out.png --template label-100x50 --printer p.toml")
        .exits(0);
    let found = barcodes(&image::open(shop.path("out.png")).unwrap().into_luma8()).remove(0);
    for pair in found.runs.chunks_exact(2) {
        assert!(
            [6, 13, 20, 27].contains(&pair[0]) && [8, 15, 22, 29].contains(&pair[1]),
            "{pair:?}"
        );
    }
    let zpl = shop
        .run("print q.xml -o - --format zpl --printer p.toml")
        .exits(0)
        .out();
    // Start B is a bar of two modules first.
    assert!(
        !zpl.contains("^BC")
            && zpl.matches("^GB").count() == 49
            && zpl.contains("^FO165,94^GB13,165,13^FS"),
        "{zpl}"
    );
}

#[test]
fn a_vertical_block_reads_back_once_it_is_turned() {
    let shop = shop();
    shop.write("q.xml", plain_request(1));
    let template = shop.run("templates c4-vertical").exits(0).out();
    shop.write("up.toml", &template)
        .write("down.toml", template.replace("rotate = 90", "rotate = 270"));
    let page = |name: &str| {
        shop.run(&format!(
            "print q.xml -o out.pdf --template {name}.toml --printer coarse.toml"
        ))
        .exits(0);
        paper::draw(&shop.read("out.pdf"), 101.6).remove(0)
    };
    for upright in [
        image::imageops::rotate90(&page("up")),
        image::imageops::rotate270(&page("down")),
    ] {
        assert_eq!(barcodes(&upright)[0].text, "JJBEA10123450000001");
    }
}

#[test]
fn users_text_stays_text_in_zpl_and_each_label_stands_alone() {
    let shop = shop();
    let named = |seq, name| plain_item(seq, true).replace("Peeters", name);
    shop.write(
        "q.xml",
        request(&[
            named(1, "A^XZ~B BUS_14"),
            named(2, "Liège"),
            named(3, r"R\&amp;D"),
            named(4, "Łukasz"),
        ]),
    );
    let zpl = shop
        .run("print q.xml -o - --format zpl --printer plain.toml")
        .exits(0)
        .out();
    assert_eq!(
        fields(&zpl)
            .iter()
            .map(|label| label[1])
            .collect::<Vec<_>>(),
        [
            "Anna A_5EXZ_7EB BUS_5F14",
            "Anna Li_C3_A8ge",
            "Kerkstraat 3",
            "Kerkstraat 4"
        ]
    );
    assert_eq!(
        zpl.lines()
            .map(|label| label.contains("^GFA"))
            .collect::<Vec<_>>(),
        [false, false, true, true]
    );
    let drawn = shop.run("print q.xml -o - --format zpl").exits(0).out();
    for label in zpl.lines().chain(drawn.lines()) {
        let label = label.trim_start_matches("^XA^PMN^LRN^MCY^MUd^XZ");
        assert!(
            label.starts_with("^XA^CI28^PW800^LL400^LH0,0^F")
                && label.matches("^XZ").count() == 1
                && label.is_ascii()
        );
        assert!(
            !["^MN", "^MT", "^MD", "^PR", "~", "^JU"]
                .iter()
                .any(|command| label.contains(command))
        );
    }
    shop.write(
        "p.toml",
        "dots_per_mm = 8\n[zpl]\ndarkness = -3\nspeed = 4\nmedia = 'mark'\nmethod = 'transfer'",
    );
    shop.run("print q.xml -o - --format zpl --printer p.toml")
        .exits(0)
        .says(&["^MNM^MTT^MD-3^PR4"]);
}

#[test]
fn drawn_zpl_text_matches_the_pdf_of_the_same_label() {
    use base64::Engine;
    let shop = shop();
    shop.write(
        "q.xml",
        request(&[plain_item(1, true).replace("Peeters", "Ștefănescu Nguyễn")]),
    );
    shop.run("print q.xml -o out.png --template label-100x50 --printer zebra-600")
        .exits(0);
    let proof = image::open(shop.path("out.png")).unwrap().into_luma8();
    let zpl = shop
        .run("print q.xml -o - --format zpl --printer zebra-600")
        .exits(0)
        .out();
    let (mut ink, mut agreed) = (0, 0);
    for field in zpl.split("^FO").filter(|field| field.contains("^GFA")) {
        let numbers: Vec<u32> = field
            .split([',', '^'])
            .filter_map(|part| part.parse().ok())
            .collect();
        let deflated = base64::engine::general_purpose::STANDARD
            .decode(field.split(':').nth(2).unwrap())
            .unwrap();
        let mut bytes = Vec::new();
        std::io::Read::read_to_end(
            &mut flate2::read::ZlibDecoder::new(&deflated[..]),
            &mut bytes,
        )
        .unwrap();
        assert_eq!(bytes.len() as u32, numbers[2]);
        for bit in
            (0..numbers[2] * 8).filter(|bit| bytes[*bit as usize / 8] & 0x80 >> (bit % 8) != 0)
        {
            ink += 1;
            agreed += usize::from(
                proof[(
                    numbers[0] + bit % (numbers[4] * 8),
                    numbers[1] + bit / (numbers[4] * 8),
                )][0]
                    < 200,
            );
        }
    }
    let bars = barcodes(&proof).remove(0);
    let text_ink = proof.iter().filter(|&&grey| grey < 128).count()
        - bars.runs.iter().step_by(2).sum::<usize>() * bars.height as usize;
    assert!(
        agreed * 100 > ink * 96 && ink.abs_diff(text_ink) * 20 < text_ink,
        "{agreed} of {ink}, against {text_ink}"
    );
}

#[test]
fn a_pdf_stores_its_logo_and_fonts_once_in_black_and_forbids_scaling() {
    let shop = shop();
    image::RgbImage::from_pixel(8, 8, image::Rgb([200, 0, 0]))
        .save(shop.path("logo.jpg"))
        .unwrap();
    let extras = "[[picture]]\nfile = 'logo.jpg'\nx = 10\ny = 10\nwidth = 20\n[[text]]\ntext = 'Shop {{1}}'\nx = 40\ny = 10\nsize = 8\n[[text]]\ntext = '{psCode} {70}'\nx = 10\ny = 90\nsize = 8";
    let items: Vec<_> = (1..=300)
        .map(|seq| {
            plain_item(seq, true)
                .replace("<Comps>", "<Comps><Comp code=\"70\" value=\"K-7\"/>")
                .replace("lang=", "psCode=\"G-W1\" lang=")
        })
        .collect();
    shop.write("q.xml", request(&items))
        .write("t.toml", dl(100.0, 45.0, extras));
    shop.run("print q.xml -o out.pdf --template t.toml")
        .exits(0);
    let pdf = String::from_utf8_lossy(&shop.read("out.pdf")).into_owned();
    for once in [
        "/Subtype/Image",
        "/FontFile2",
        "/DeviceGray",
        "/PrintScaling/None",
    ] {
        assert_eq!(pdf.matches(once).count(), 1, "{once}");
    }
    assert!(!pdf.contains("RGB") && !pdf.contains("CMYK"));
    let zpl = shop
        .run("print q.xml -o - --format zpl --template t.toml --printer plain.toml --pieces 2")
        .exits(0)
        .out();
    assert!(
        zpl.contains("^FO80,80^GFA,3200,3200,20,")
            && zpl.contains("^FDShop {1}^FS")
            && zpl.contains("^FDG-W1 K-7^FS"),
        "{zpl}"
    );

    shop.run("print q.xml -o out.png --template t.toml --printer coarse.toml --guides")
        .exits(0)
        .says(&["1 piece"]);
    let proof = image::open(shop.path("out.png")).unwrap().into_rgb8();
    let [logo, franking, quiet, paper] =
        [(20, 20), (200, 20), (97, 48), (60, 60)].map(|(x, y)| proof[(x * 4, y * 4)].0);
    assert!(
        logo[0] < 100
            && logo[0] == logo[1]
            && franking[0] > franking[1]
            && quiet[1] > quiet[0]
            && paper == [255; 3]
    );
}

#[test]
fn stored_files_of_version_1_still_open() {
    let shop = shop();
    for file in ["template.toml", "printer.toml", "mailid.toml"] {
        shop.write(
            &format!("shop/{file}"),
            std::fs::read(format!("tests/fixtures/version-1/{file}")).unwrap(),
        );
    }
    shop.write("q.xml", plain_request(1))
        .run("check q.xml --config shop/mailid.toml")
        .exits(0)
        .says(&["template.toml", "printer.toml"]);
    shop.run("check q.xml --config shop/mailid.toml --template c6")
        .exits(0)
        .says(&["(c6, "]);
}
