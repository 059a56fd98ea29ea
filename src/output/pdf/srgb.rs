//! An ICC profile of sRGB (IEC 61966-2-1), for colour pictures that bring none.
//!
//! PDF/X allows RGB on a CMYK press only with a profile. This one is of version 2.1, which every
//! RIP reads.

const HEADER_BYTES: usize = 128;
const BYTES_PER_TAG: usize = 12;

// In XYZ under the light that all profiles share, D50.
const WHITE: [f64; 3] = [0.964_20, 1.0, 0.824_91];
const RED: [f64; 3] = [0.436_07, 0.222_49, 0.013_92];
const GREEN: [f64; 3] = [0.385_15, 0.716_87, 0.097_08];
const BLUE: [f64; 3] = [0.142_98, 0.060_64, 0.713_91];

pub(super) fn profile() -> Vec<u8> {
    let tags = [
        (b"desc", description("sRGB")),
        (b"cprt", b"text\0\0\0\0No copyright\0".to_vec()),
        (b"wtpt", colour(WHITE)),
        (b"rXYZ", colour(RED)),
        (b"gXYZ", colour(GREEN)),
        (b"bXYZ", colour(BLUE)),
        (b"rTRC", tone_curve()),
        (b"gTRC", tone_curve()),
        (b"bTRC", tone_curve()),
    ];

    let data_start = HEADER_BYTES + size_of::<u32>() + BYTES_PER_TAG * tags.len();
    let mut table = number(tags.len()).to_vec();
    let mut data = Vec::new();
    for (signature, content) in tags {
        table.extend(signature);
        table.extend(number(data_start + data.len()));
        table.extend(number(content.len()));

        data.extend(content);
        data.resize(data.len().next_multiple_of(4), 0);
    }
    [header(data_start + data.len()), table, data].concat()
}

fn header(size: usize) -> Vec<u8> {
    const VERSION: [u8; 4] = [2, 0x10, 0, 0];
    const DATE: [u16; 6] = [2026, 1, 1, 0, 0, 0];

    let mut header = vec![0; HEADER_BYTES];
    header[0..4].copy_from_slice(&number(size));
    header[8..12].copy_from_slice(&VERSION);
    header[12..24].copy_from_slice(b"mntrRGB XYZ ");
    header[24..36].copy_from_slice(DATE.map(u16::to_be_bytes).as_flattened());
    header[36..40].copy_from_slice(b"acsp");
    header[68..80].copy_from_slice(WHITE.map(fixed_point).as_flattened());
    header
}

fn description(name: &str) -> Vec<u8> {
    /// The end of the name, and its empty Unicode and Macintosh forms.
    const REST: [u8; 79] = [0; 79];

    let length = number(name.len() + 1);
    [b"desc\0\0\0\0", &length[..], name.as_bytes(), &REST].concat()
}

fn colour(xyz: [f64; 3]) -> Vec<u8> {
    [b"XYZ \0\0\0\0", xyz.map(fixed_point).as_flattened()].concat()
}

/// The light of each of a byte's values.
fn tone_curve() -> Vec<u8> {
    let mut curve = b"curv\0\0\0\0".to_vec();
    curve.extend(number(256));

    for value in 0..=u8::MAX {
        let value = f64::from(value) / 255.0;
        let light = if value <= 0.040_45 {
            value / 12.92
        } else {
            ((value + 0.055) / 1.055).powf(2.4)
        };
        curve.extend(((light * 65_535.0).round() as u16).to_be_bytes());
    }
    curve
}

fn number(value: usize) -> [u8; 4] {
    (value as u32).to_be_bytes()
}

fn fixed_point(value: f64) -> [u8; 4] {
    ((value * 65_536.0).round() as i32).to_be_bytes()
}
