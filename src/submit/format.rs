//! The formats of a request, and writing one in each.

use std::io::{BufWriter, Write};
use std::str::FromStr;

use zip::write::{SimpleFileOptions, ZipWriter};

use crate::exchange::request::Request;
use crate::exchange::write;
use crate::finding::{Error, IoContext, Result};
use crate::support::clock;
use crate::table;

const BUFFER_BYTES: usize = 1 << 16;
/// With more pieces, a request may pass the 4 GB that a plain ZIP holds.
const PLAIN_ZIP_PIECES: usize = 1_000_000;

/// The formats in which bpost takes a request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RequestFormat {
    /// XML in Latin-1, which holds everything.
    Xml,
    /// Records with bars between their fields, in Windows-1252.
    Txt,
    /// A workbook for the Address File Tool: addresses only.
    Xlsx,
    /// The same table with bars between its cells, in Windows-1252.
    Csv,
}

impl RequestFormat {
    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::Xml => "XML",
            Self::Txt => "TXT",
            Self::Xlsx => "XLSX",
            Self::Csv => "CSV",
        }
    }

    pub(crate) fn is_table(self) -> bool {
        matches!(self, Self::Xlsx | Self::Csv)
    }
}

impl FromStr for RequestFormat {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut all = [Self::Xml, Self::Txt, Self::Xlsx, Self::Csv].into_iter();
        all.find(|format| format.extension().eq_ignore_ascii_case(text)).ok_or_else(|| {
            Error::usage(format!(
                "\"{text}\" is no format of a request; end the name in .xml, .txt, .xlsx or .csv, give --format, or name a folder"
            ))
        })
    }
}

/// Writes `request` to `out`, which messages call `file`; as a ZIP if `member` names its content.
pub(crate) fn write(
    request: &Request,
    format: RequestFormat,
    member: Option<&str>,
    file: &str,
    out: &mut (dyn Write + Send),
) -> Result<()> {
    if let Some(member) = member {
        let now = clock::now().datetime();
        let [month, day, hour, minute, second] = [
            now.month(),
            now.day(),
            now.hour(),
            now.minute(),
            now.second(),
        ]
        .map(|part| part as u8);
        let time =
            zip::DateTime::from_date_and_time(now.year() as u16, month, day, hour, minute, second);
        let options = SimpleFileOptions::default()
            .last_modified_time(time.unwrap_or_default())
            .large_file(request.pieces() > PLAIN_ZIP_PIECES);
        let mut zip = ZipWriter::new_stream(&mut *out);
        zip.start_file(member, options).on("write", file)?;
        write(request, format, None, file, &mut zip)?;
        zip.finish().on("write", file)?;
        return out.flush().on("write", file);
    }
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, out);
    let mut emit = |bytes: &mut Vec<u8>| {
        let written = out.write_all(bytes);
        bytes.clear();
        written.on("write", file)
    };
    match format {
        RequestFormat::Xml => write::write_xml(request, &mut emit)?,
        RequestFormat::Txt => write::write_txt(request, &mut emit)?,
        RequestFormat::Csv => table::write_csv(request, &mut emit)?,
        RequestFormat::Xlsx => table::write_xlsx(request, file, &mut out)?,
    }
    out.flush().on("write", file)
}
