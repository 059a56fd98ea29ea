//! How a request names a deposit.

use crate::exchange::record::Element;
use crate::support::text::tidy;

const REFERENCE: &str = "depositRef";
const TEMPORARY_NUMBER: &str = "tmpDepositNr";

/// A `depositIdentifier` with its type.
#[derive(Clone, Debug)]
pub(super) struct DepositId {
    pub text: String,
    pub id_type: DepositIdType,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum DepositIdType {
    /// A name that the customer chose.
    Reference,
    /// The number that bpost gave when the deposit was announced.
    TemporaryNumber,
    /// Whatever else a file has. It is passed on as it is.
    Other(String),
}

impl DepositId {
    pub fn reference(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            id_type: DepositIdType::Reference,
        }
    }

    pub fn temporary_number(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            id_type: DepositIdType::TemporaryNumber,
        }
    }

    /// The deposit that the `head` of an action names.
    pub fn named_in(head: &Element) -> Option<Self> {
        let text = head.get("depositIdentifier");
        if text.is_empty() {
            return None;
        }

        let id_type = match head.get("depositIdentifierType") {
            "" | REFERENCE => DepositIdType::Reference,
            TEMPORARY_NUMBER => DepositIdType::TemporaryNumber,
            other => DepositIdType::Other(other.into()),
        };
        Some(Self {
            text: text.into(),
            id_type,
        })
    }

    /// Makes the `head` of an action name this deposit.
    pub fn write_into(&self, head: &mut Element) {
        let id_type = match &self.id_type {
            DepositIdType::Reference => REFERENCE,
            DepositIdType::TemporaryNumber => TEMPORARY_NUMBER,
            DepositIdType::Other(other) => other,
        };
        head.set("depositIdentifier", &tidy(&self.text));
        head.set("depositIdentifierType", id_type);
    }
}
