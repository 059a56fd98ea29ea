//! What comes of working on Windows, as far as it shows on any system. `scripts/judge-windows` has
//! the rest.

use crate::support::*;

fn utf16(text: &str) -> Vec<u8> {
    let units = "\u{FEFF}".encode_utf16().chain(text.encode_utf16());
    units.flat_map(u16::to_le_bytes).collect()
}

fn shop() -> Shop {
    let shop = Shop::new();
    shop.write("MID_1.XML", plain_request(3));
    shop
}

#[test]
fn wildcards_need_no_shell() {
    let shop = shop();
    shop.run("print mid_*.xml -o out.pdf")
        .exits(0)
        .says(&["3 pieces"]);

    shop.write("mailid.toml", "lang = 'nl'");
    shop.run("print EMP_*.XML -o out.pdf")
        .exits(2)
        .says(&["geen enkel bestand past bij \"EMP_*.XML\""]);
}

#[test]
fn settings_may_be_saved_as_notepad_offers() {
    let shop = shop();
    let settings = "# Liège\r\nlang = \"nl\"\r\n";
    for saved in [utf16(settings), format!("\u{FEFF}{settings}").into()] {
        shop.write("mailid.toml", saved);
        shop.run("print MID_1.XML -o out.pdf")
            .exits(0)
            .says(&["3 zendingen"]);
    }

    shop.write("mailid.toml", b"# Li\xE8ge\r\n");
    shop.run("print MID_1.XML -o out.pdf")
        .exits(2)
        .says(&["mailid.toml", "save it as UTF-8"]);
}

#[test]
fn a_path_between_double_quotes_gets_its_remedy() {
    let shop = shop();
    for path in [r"C:\Users\an\ledger.db", r"C:\new\test"] {
        let remedy = format!("write '{path}' with single quotes");
        shop.write("ours.toml", format!("\nledger = \"{path}\""));
        shop.run("print MID_1.XML -o out.pdf --config ours.toml")
            .exits(2)
            .says(&["ours.toml", "line 2", &remedy]);

        shop.write("ours.toml", format!("artwork = \"{path}\""));
        shop.run("print MID_1.XML -o out.pdf --template ours.toml")
            .exits(2)
            .says(&["ours.toml", "line 1", &remedy]);
    }
    assert_eq!(shop.files(""), ["MID_1.XML", "ours.toml"]);
}

#[test]
fn a_file_that_powershell_has_redirected_is_recognised() {
    let shop = shop();
    for file in ["out.pdf", "out.zpl"] {
        shop.run(&format!("print MID_1.XML -o {file}")).exits(0);
        shop.write(file, utf16(&String::from_utf8_lossy(&shop.read(file))));
    }

    for command in [
        "verify out.pdf",
        "verify out.zpl",
        "check out.pdf",
        "print MID_1.XML --letters out.pdf -o letters.pdf",
    ] {
        shop.run(command).exits(1).says(&["PowerShell", "-o FILE"]);
    }
}
