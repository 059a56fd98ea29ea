//! Checked pieces to PDF, ZPL or PNG, and where each lands on the sheets.

pub(crate) mod impose;
pub(crate) mod pdf;
pub(crate) mod png;
pub(crate) mod single;
pub(crate) mod target;
pub(crate) mod zpl;

use std::io::{self, Write};

use crate::layout::check::Checked;
use crate::layout::drawing::{Drawing, Point};

/// One output file. Pens encode runs of sheets on any thread; the binder takes the runs in order.
pub(crate) trait Document: Sync {
    /// Encoded sheets.
    type Batch: Send;

    fn pen(&self) -> impl Pen<Batch = Self::Batch>;

    fn binder(&self) -> impl Binder<Batch = Self::Batch>;
}

pub(crate) trait Pen {
    type Batch;

    /// Starts the sheet at this index of the file; `letter` is the index of the letter that it is printed on.
    fn begin_sheet(&mut self, index: usize, letter: Option<usize>);

    fn piece(&mut self, slot: Point, label: Checked<'_>);

    /// Ink that is no mail piece, such as a separator or crop marks.
    fn marks(&mut self, origin: Point, drawing: &Drawing);

    fn end_sheet(&mut self) -> io::Result<()>;

    /// The sheets since the last call.
    fn take(&mut self) -> io::Result<Self::Batch>;
}

pub(crate) trait Binder: Send {
    type Batch;

    fn append(&mut self, batch: Self::Batch, out: &mut dyn Write) -> io::Result<()>;

    /// Completes the file. Nothing is written on drop, so no error can be lost.
    fn finish(self, out: &mut dyn Write) -> io::Result<()>;
}

/// Writes a file of one sheet that has no piece.
pub(crate) fn write_marks(
    document: &impl Document,
    drawing: &Drawing,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (mut pen, mut binder) = (document.pen(), document.binder());
    pen.begin_sheet(0, None);
    pen.marks(Point::default(), drawing);
    pen.end_sheet()?;
    binder.append(pen.take()?, out)?;
    binder.finish(out)
}

/// Appends text and whole numbers to a byte buffer, without the cost of `write!`.
macro_rules! put {
    ($out:expr, $($part:expr),+ $(,)?) => {{
        let out: &mut Vec<u8> = $out;
        $($crate::output::Part::put($part, out);)+
    }};
}
use put;

trait Part {
    fn put(self, out: &mut Vec<u8>);
}

impl Part for &str {
    #[inline]
    fn put(self, out: &mut Vec<u8>) {
        out.extend_from_slice(self.as_bytes());
    }
}

impl Part for &[u8] {
    #[inline]
    fn put(self, out: &mut Vec<u8>) {
        out.extend_from_slice(self);
    }
}

impl Part for usize {
    #[inline]
    fn put(self, out: &mut Vec<u8>) {
        if self >= 100_000_000 {
            return itoa::Buffer::new().format(self).put(out);
        }
        // Eight bytes are copied and the surplus dropped, which is quicker than a copy of unknown length.
        let (mut digits, mut count, mut rest) = (0u64, 0, self as u32);
        while count == 0 || rest > 0 {
            (digits, count, rest) = (
                digits << 8 | u64::from(b'0' + (rest % 10) as u8),
                count + 1,
                rest / 10,
            );
        }
        let end = out.len() + count;
        out.extend_from_slice(&digits.to_le_bytes());
        out.truncate(end);
    }
}

impl Part for u32 {
    #[inline]
    fn put(self, out: &mut Vec<u8>) {
        (self as usize).put(out);
    }
}

impl Part for i32 {
    #[inline]
    fn put(self, out: &mut Vec<u8>) {
        if self < 0 {
            out.push(b'-');
        }
        self.unsigned_abs().put(out);
    }
}

/// A zlib compressor that is set up once and reused.
struct Deflater(flate2::Compress);

impl Deflater {
    fn new(level: u32) -> Self {
        Self(flate2::Compress::new(flate2::Compression::new(level), true))
    }

    /// Replaces `out` with the compressed `data`.
    fn compress(&mut self, data: &[u8], out: &mut Vec<u8>) -> io::Result<()> {
        out.clear();
        // More than the worst case, so that one call finishes.
        out.reserve(data.len() + data.len() / 4 + 256);
        self.0.reset();
        match self
            .0
            .compress_vec(data, out, flate2::FlushCompress::Finish)?
        {
            flate2::Status::StreamEnd => Ok(()),
            _ => Err(io::Error::other("compression did not finish")),
        }
    }
}
