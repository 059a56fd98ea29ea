//! Findings about the ledger.

use crate::finding::definition::kinds;

kinds! {}
