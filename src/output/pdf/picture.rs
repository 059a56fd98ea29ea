//! A template's picture as an image of the PDF.

use std::io::{self, Write};

use super::objects::{Id, Objects};
use super::srgb;
use crate::layout::picture::Picture;

/// Returns the image's object.
pub(super) fn embed(
    objects: &mut Objects,
    out: &mut dyn Write,
    picture: &Picture,
) -> io::Result<Id> {
    let (space, pixels) = match &picture.colour {
        Some(colour) => {
            let profile = colour.profile.clone().unwrap_or_else(srgb::profile);
            let id = objects.allocate();
            objects.compressed(out, id, "/N 3", &profile)?;
            (format!("[/ICCBased {id} 0 R]"), colour.pixels.as_raw())
        }
        None => ("/DeviceGray".into(), picture.grey.as_raw()),
    };

    let (width, height) = picture.grey.dimensions();
    let entries = format!(
        "/Type/XObject/Subtype/Image/Width {width}/Height {height}\
         /ColorSpace{space}/BitsPerComponent 8"
    );

    let id = objects.allocate();
    objects.compressed(out, id, &entries, pixels)?;
    Ok(id)
}
