//! Unpacking the drawing commands of a page.

use std::io::Read;

use flate2::bufread::ZlibDecoder;
use hayro::hayro_syntax::object::{Array, Dict, Name, Object, Stream};

use super::layers::is_named;

/// Far more than any page holds, in bytes.
const LONGEST: u64 = 1 << 30;

/// `None` if any of it is damaged, which would print as a partly empty page.
pub(crate) fn unpack(page: &Dict<'_>) -> Option<Vec<u8>> {
    let mut commands = Vec::new();

    match page.get::<Object<'_>>("Contents") {
        Some(Object::Stream(stream)) => append(&stream, &mut commands)?,
        Some(Object::Array(parts)) => {
            // The iterator ends early at a part that is no stream.
            let mut streams = parts.iter::<Stream<'_>>();
            for _ in parts.raw_iter() {
                append(&streams.next()?, &mut commands)?;
                commands.push(b'\n');
            }
        }
        // A blank page is sound; one that refers to content that is not there is not.
        _ if page.get_ref("Contents").is_some() => return None,
        _ => {}
    }
    Some(commands)
}

/// The parser makes what it can of a damaged Flate stream, so we unpack those ourselves.
fn append(stream: &Stream<'_>, commands: &mut Vec<u8>) -> Option<()> {
    const USUAL_RATIO: usize = 4;

    if is_only_deflated(stream.dict()) {
        let (packed, start) = (stream.raw_data(), commands.len());
        if !packed.is_empty() {
            commands.reserve(USUAL_RATIO * packed.len());
            let mut decoder = ZlibDecoder::new(&*packed).take(LONGEST);
            decoder.read_to_end(commands).ok()?;
        }
        if commands.len() as u64 >= LONGEST {
            return None;
        }
        if !stream.dict().contains_key("DecodeParms") {
            return Some(());
        }
        commands.truncate(start);
    }

    commands.extend_from_slice(&stream.decoded().ok()?);
    Some(())
}

fn is_only_deflated(stream: &Dict<'_>) -> bool {
    match stream.get::<Array<'_>>("Filter") {
        Some(filters) => filters
            .iter::<Name<'_>>()
            .map(|it| it.as_str() == "FlateDecode")
            .eq([true]),
        None => is_named(stream, "Filter", "FlateDecode"),
    }
}
