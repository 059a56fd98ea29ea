//! The character sets of `^CI`.

use encoding_rs::Encoding;

/// The upper half of code page 850, which encoding_rs lacks.
const CODE_PAGE_850: &str = "\
    ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒ\
    áíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐\
    └┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀\
    ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{ad}±‗¾¶§÷¸°¨·¹³²■\u{a0}";

/// By its number in `^CI`.
#[derive(Clone, Copy, Default)]
pub(super) struct Charset(pub i64);

impl Charset {
    pub fn decode(self, bytes: &[u8]) -> String {
        match self.encoding() {
            Some(encoding) => encoding.decode_without_bom_handling(bytes).0.into_owned(),
            None => bytes.iter().copied().map(from_code_page_850).collect(),
        }
    }

    /// None for the national variants of code page 850, which swap a few letters of like size.
    fn encoding(self) -> Option<&'static Encoding> {
        Some(match self.0 {
            15 => encoding_rs::SHIFT_JIS,
            16 => encoding_rs::EUC_JP,
            17 | 29 => encoding_rs::UTF_16BE,
            27 => encoding_rs::WINDOWS_1252,
            28 => encoding_rs::UTF_8,
            30 => encoding_rs::UTF_16LE,
            31 => encoding_rs::WINDOWS_1250,
            33 => encoding_rs::WINDOWS_1251,
            34 => encoding_rs::WINDOWS_1253,
            35 => encoding_rs::WINDOWS_1254,
            36 => encoding_rs::WINDOWS_1255,
            _ => return None,
        })
    }
}

fn from_code_page_850(byte: u8) -> char {
    match byte.checked_sub(0x80) {
        Some(index) => CODE_PAGE_850.chars().nth(index.into()).unwrap_or(' '),
        None => byte.into(),
    }
}
