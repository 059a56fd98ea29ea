//! What every format of print data can do.

use std::io::{self, Write};
use std::ops::Range;

use crate::layout::check::Checked;
use crate::layout::drawing::{Drawing, Point};

/// One output file. Pens encode batches of sets on any thread; the binder takes them in order.
pub(crate) trait PrintFile: Sync {
    /// Encoded sets.
    type Batch: Send;

    fn pen(&self) -> impl Pen<Batch = Self::Batch>;

    fn binder(&self) -> impl Binder<Batch = Self::Batch>;
}

pub(crate) trait Pen {
    type Batch;

    /// Starts the set at `index` of the file, on these pages of the letters if it is a letter.
    fn begin_set(&mut self, index: usize, letter: Option<Range<usize>>);

    fn piece(&mut self, slot: Point, label: Checked<'_>);

    /// Ink that is no mail piece, such as a separator or crop marks.
    fn marks(&mut self, origin: Point, drawing: &Drawing);

    /// `further_fronts` has the marks for each sheet of a letter after its first, or is empty.
    fn end_set(&mut self, further_fronts: &[Drawing]) -> io::Result<()>;

    /// The sets since the last call.
    fn take(&mut self) -> io::Result<Self::Batch>;
}

pub(crate) trait Binder: Send {
    type Batch;

    fn append(&mut self, batch: Self::Batch, out: &mut dyn Write) -> io::Result<()>;

    /// Completes the file. Nothing is written on drop, so no error can be lost.
    fn finish(self, out: &mut dyn Write) -> io::Result<()>;
}

/// Writes a file of one page that has no piece.
pub(crate) fn write_marks(
    file: &impl PrintFile,
    drawing: &Drawing,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut pen = file.pen();
    pen.begin_set(0, None);
    pen.marks(Point::default(), drawing);
    pen.end_set(&[])?;

    let mut binder = file.binder();
    binder.append(pen.take()?, out)?;
    binder.finish(out)
}
