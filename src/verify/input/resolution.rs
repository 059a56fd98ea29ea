//! The resolution that a picture states, in pixels to the millimetre across and down.

use std::io::Cursor;
use std::ops::RangeInclusive;

use hayro::kurbo::Vec2;

use crate::support::units::MM_PER_INCH;

/// The resolutions that a page can sensibly have, in dpi.
pub(crate) const SENSIBLE_DPI: RangeInclusive<f64> = 50.0..=9600.0;

// Units of density, as TIFF and Exif number them. JFIF's numbers are one lower.
pub(super) const PER_INCH: u16 = 2;
const PER_CENTIMETRE: u16 = 3;

const X_RESOLUTION_TAG: usize = 0x11a;
const Y_RESOLUTION_TAG: usize = 0x11b;
const RESOLUTION_UNIT_TAG: usize = 0x128;
const MAKE_TAG: usize = 0x10f;
const MODEL_TAG: usize = 0x110;
/// Points to the directory that tells how a photograph was taken.
const PHOTO_DIRECTORY_TAG: usize = 0x8769;
/// Exposure time, f-number and focal length.
const EXPOSURE_TAGS: [usize; 3] = [0x829a, 0x829d, 0x920a];

pub(super) fn is_sensible(per_mm: Vec2) -> bool {
    let dpi = per_mm * MM_PER_INCH;
    SENSIBLE_DPI.contains(&dpi.x) && SENSIBLE_DPI.contains(&dpi.y)
}

/// `None` for a density without a unit, which gives only the shape of a pixel.
pub(super) fn of_density(density: Vec2, unit: u16) -> Option<Vec2> {
    match unit {
        PER_INCH => Some(density / MM_PER_INCH),
        PER_CENTIMETRE => Some(density / 10.0),
        _ => None,
    }
}

pub(super) fn of_png(data: &[u8]) -> Option<Vec2> {
    let reader = png::Decoder::new(Cursor::new(data)).read_info().ok()?;
    let stated = reader.info().pixel_dims?;

    let per_metre = Vec2::new(stated.xppu.into(), stated.yppu.into());
    (stated.unit == png::Unit::Meter).then_some(per_metre / 1000.0)
}

/// The JFIF segment, if a JPEG has one, comes right after its start mark.
pub(super) fn of_jfif(data: &[u8]) -> Option<Vec2> {
    const MARKER: &[u8] = b"\xFF\xE0";
    const NAME_AT: usize = 4;
    const UNIT_AT: usize = 11;
    const ACROSS_AT: usize = 12;
    const DOWN_AT: usize = 14;

    let segment: &[u8; 16] = data.get(2..)?.first_chunk()?;
    if !segment.starts_with(MARKER) || !segment[NAME_AT..].starts_with(b"JFIF\0") {
        return None;
    }

    let number_at = |at: usize| f64::from(u16::from_be_bytes([segment[at], segment[at + 1]]));
    let density = Vec2::new(number_at(ACROSS_AT), number_at(DOWN_AT));
    of_density(density, u16::from(segment[UNIT_AT]) + 1)
}

pub(super) fn of_exif(chunk: &[u8]) -> Option<Vec2> {
    let exif = Exif(chunk);
    let density = Vec2::new(exif.ratio(X_RESOLUTION_TAG)?, exif.ratio(Y_RESOLUTION_TAG)?);
    let unit = exif.short(RESOLUTION_UNIT_TAG).unwrap_or(PER_INCH);
    of_density(density, unit)
}

/// The fields of an Exif chunk.
pub(super) struct Exif<'a>(pub &'a [u8]);

impl Exif<'_> {
    // The sizes of its numbers, in bytes.
    const SHORT: usize = 2;
    const LONG: usize = 4;

    const DIRECTORY_POINTER_AT: usize = 4;
    /// A directory is a count and then entries of this size, each of which starts with its tag.
    const ENTRY_BYTES: usize = 12;
    const VALUE_IN_ENTRY: usize = 8;

    /// The make and the model, as far as they are given.
    pub fn device(&self) -> String {
        let names = [MAKE_TAG, MODEL_TAG].map(|tag| self.text(tag).unwrap_or_default());
        String::from_utf8_lossy(&names.join(&b' ')).into()
    }

    /// Whether it tells of a lens or a shutter.
    pub fn has_exposure(&self) -> bool {
        let photo_pointer = self.value_place(PHOTO_DIRECTORY_TAG);
        let mut pointers = photo_pointer
            .into_iter()
            .chain([Self::DIRECTORY_POINTER_AT]);
        pointers.any(|at| {
            EXPOSURE_TAGS
                .iter()
                .any(|&tag| self.value_place_in(at, tag).is_some())
        })
    }

    /// Its length stands before its value, which is a pointer if the text does not fit there.
    fn text(&self, tag: usize) -> Option<&[u8]> {
        let mut at = self.value_place(tag)?;
        let length = self.number(at - Self::LONG, Self::LONG)?;
        if length > Self::LONG {
            at = self.number(at, Self::LONG)?;
        }
        self.0.get(at..at.checked_add(length)?)
    }

    fn short(&self, tag: usize) -> Option<u16> {
        Some(self.number(self.value_place(tag)?, Self::SHORT)? as u16)
    }

    /// A ratio does not fit its entry, which points to it.
    fn ratio(&self, tag: usize) -> Option<f64> {
        let at = self.number(self.value_place(tag)?, Self::LONG)?;
        let numerator = self.number(at, Self::LONG)?;
        let denominator = self.number(at + Self::LONG, Self::LONG)?;
        Some(numerator as f64 / denominator as f64)
    }

    fn value_place(&self, tag: usize) -> Option<usize> {
        self.value_place_in(Self::DIRECTORY_POINTER_AT, tag)
    }

    /// In the directory to which the number at `pointer` points.
    fn value_place_in(&self, pointer: usize, tag: usize) -> Option<usize> {
        let directory = self.number(pointer, Self::LONG)?;
        let count = self.number(directory, Self::SHORT)?;

        let entry = (0..count)
            .map(|index| directory + Self::SHORT + Self::ENTRY_BYTES * index)
            .find(|&entry| self.number(entry, Self::SHORT) == Some(tag))?;
        Some(entry + Self::VALUE_IN_ENTRY)
    }

    fn number(&self, at: usize, size: usize) -> Option<usize> {
        let bytes = self.0.get(at..at.checked_add(size)?)?.iter();
        let append = |number: usize, &byte: &u8| number << 8 | usize::from(byte);

        let is_big_endian = self.0.starts_with(b"M");
        if is_big_endian {
            Some(bytes.fold(0, append))
        } else {
            Some(bytes.rfold(0, append))
        }
    }
}
