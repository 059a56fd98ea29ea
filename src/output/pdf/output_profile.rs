//! The ICC profile of the shop's press, which PDF/X needs.

use std::ops::Range;
use std::path::Path;

use crate::finding::{Error, Result, phrase, term};
use crate::support::opening;

// The fields of a profile's header. It starts with the size of the whole profile.
const DEVICE_CLASS: Range<usize> = 12..16;
const COLOUR_SPACE: Range<usize> = 16..20;
const SIGNATURE: Range<usize> = 36..40;

pub(crate) struct OutputProfile {
    pub name: String,
    pub data: Vec<u8>,
    pub(super) channels: u32,
}

impl OutputProfile {
    pub fn read(path: &Path) -> Result<Self> {
        let data = opening::read(path)?;
        let channels = ink_channels(&data).map_err(|reason| {
            Error::usage(phrase!("output profile {file}: {reason}; use the CMYK or grey printer profile of your press", file = path.display(), reason))
        })?;

        let name = path.file_stem().unwrap_or_default();
        Ok(Self {
            name: name.to_string_lossy().into(),
            data,
            channels,
        })
    }
}

/// How many inks the profile is for, or why it cannot serve.
fn ink_channels(data: &[u8]) -> Result<u32, &'static str> {
    let declared_size = data.first_chunk().copied().map(u32::from_be_bytes);
    let is_whole = declared_size.is_some_and(|size| size as usize <= data.len());
    if data.get(SIGNATURE) != Some(b"acsp") || !is_whole {
        return Err(term!("it is no ICC profile, or is cut off"));
    }
    if &data[DEVICE_CLASS] != b"prtr" {
        return Err(term!("it does not describe a printer"));
    }

    match &data[COLOUR_SPACE] {
        b"CMYK" => Ok(4),
        b"GRAY" => Ok(1),
        _ => Err(term!("it is not for black ink")),
    }
}
