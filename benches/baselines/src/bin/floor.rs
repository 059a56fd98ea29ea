//! The least that any program must do: one quick-xml pass over the request, and a copy of the output.
//!
//!     floor REQUEST.XML OUTPUT COPY

use std::error::Error;
use std::fs::{self, File};

use quick_xml::events::Event;

fn main() -> Result<(), Box<dyn Error>> {
    let [_, request, output, copy] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: floor REQUEST.XML OUTPUT COPY".into());
    };
    let bytes = fs::read(request)?;
    let text = encoding_rs::WINDOWS_1252.decode(&bytes).0;
    let (mut reader, mut value_bytes) = (quick_xml::Reader::from_str(&text), 0);
    loop {
        match reader.read_event()? {
            Event::Start(tag) | Event::Empty(tag) => {
                for attribute in tag.attributes().with_checks(false) {
                    value_bytes += attribute?.value.len();
                }
            }
            Event::Eof => break,
            _ => {}
        }
    }
    fs::copy(output, copy)?;
    File::open(copy)?.sync_all()?;
    println!("{value_bytes} bytes of values");
    Ok(())
}
