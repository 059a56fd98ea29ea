//! Whether a page is a scan, and how fine.

use hayro::kurbo::Rect;

use super::marks::{Shape, Survey};
use super::visible::SCAN_COVER;
use crate::document::shown::EmbeddedScan;

pub(in crate::document) fn scan(survey: &Survey<'_>, piece: Rect) -> Option<EmbeddedScan> {
    let marks = survey.reaching(piece);
    let Shape::Picture(picture) = marks.iter().rfind(|mark| mark.has_ink())?.shape else {
        return None;
    };

    let area = picture.to_piece.determinant().abs();
    (area > SCAN_COVER * piece.area()).then(|| EmbeddedScan {
        pixel_size: (area / f64::from(picture.width) / f64::from(picture.height)).sqrt(),
        is_bilevel: picture.is_bilevel,
    })
}
