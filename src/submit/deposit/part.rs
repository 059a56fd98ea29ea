//! One weight of a deposit that has several.

/// The pieces of a deposit that weigh the same. bpost calls them an item.
///
/// ```
/// use mailid::{DepositJob, DepositPart};
///
/// # let folder = tempfile::tempdir().unwrap();
/// # let out = folder.path().join("deposit.xml");
/// let written = DepositJob::new(["examples/request.xml"])
///     .date("2035-01-15")
///     .model("Addressed mail", "jdoe")
///     .bill_to(1234567)
///     .invoice_reference("PO-881")
///     .part(DepositPart::new(30, 18))
///     .part(DepositPart::new(10, 75).metering_price("2.10"))
///     .write(out)?;
/// assert_eq!(written.pieces(), 40);
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct DepositPart {
    pub(super) pieces: u32,
    pub(super) grams: u32,
    pub(super) annex_type: Option<String>,
    pub(super) metering_price: Option<String>,
}

impl DepositPart {
    /// So many `pieces`, each of so many `grams`.
    pub fn new(pieces: u32, grams: u32) -> Self {
        Self {
            pieces,
            grams,
            annex_type: None,
            metering_price: None,
        }
    }

    /// Replaces the deposit's annex type for these pieces.
    pub fn annex_type(mut self, code: impl Into<String>) -> Self {
        self.annex_type = Some(code.into());
        self
    }

    /// Replaces the deposit's metering price for these pieces.
    pub fn metering_price(mut self, price: impl Into<String>) -> Self {
        self.metering_price = Some(price.into());
        self
    }
}
