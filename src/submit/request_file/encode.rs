//! A request as the bytes of its format, zipped or not.

use std::io::{BufWriter, Write};

use zip::write::{SimpleFileOptions, ZipWriter};

use crate::exchange::request::Request;
use crate::exchange::write::{write_txt, write_xml};
use crate::finding::{IoContext, Result};
use crate::submit::format::RequestFormat;
use crate::support::clock;
use crate::table;

const BUFFER_BYTES: usize = 1 << 16;
/// With more pieces, a request may pass the 4 GB that a plain ZIP holds.
const PLAIN_ZIP_PIECES: usize = 1_000_000;

pub(super) struct Encoder<'a> {
    pub format: RequestFormat,
    /// For a ZIP, the name of the one file in it.
    pub zip_member: Option<&'a str>,
    /// What messages call the output.
    pub file: &'a str,
}

impl Encoder<'_> {
    pub fn write(&self, request: &Request, out: &mut (dyn Write + Send)) -> Result<()> {
        let Some(member) = self.zip_member else {
            return self.write_unzipped(request, out);
        };

        let options = SimpleFileOptions::default()
            .last_modified_time(zip_time())
            .large_file(request.pieces() > PLAIN_ZIP_PIECES);
        let mut zip = ZipWriter::new_stream(&mut *out);

        zip.start_file(member, options).on("write", self.file)?;
        self.write_unzipped(request, &mut zip)?;
        zip.finish().on("write", self.file)?;
        out.flush().on("write", self.file)
    }

    fn write_unzipped(&self, request: &Request, out: &mut (dyn Write + Send)) -> Result<()> {
        let mut out = BufWriter::with_capacity(BUFFER_BYTES, out);
        let mut emit = |bytes: &mut Vec<u8>| {
            let written = out.write_all(bytes);
            bytes.clear();
            written.on("write", self.file)
        };

        match self.format {
            RequestFormat::Xml => write_xml(request, &mut emit)?,
            RequestFormat::Txt => write_txt(request, &mut emit)?,
            RequestFormat::Csv => table::write_csv(request, &mut emit)?,
            RequestFormat::Xlsx => table::write_xlsx(request, self.file, &mut out)?,
        }
        out.flush().on("write", self.file)
    }
}

/// Now, if a ZIP can hold that date.
fn zip_time() -> zip::DateTime {
    let now = clock::now().datetime();
    let time = zip::DateTime::from_date_and_time(
        now.year() as u16,
        now.month() as u8,
        now.day() as u8,
        now.hour() as u8,
        now.minute() as u8,
        now.second() as u8,
    );
    time.unwrap_or_default()
}
