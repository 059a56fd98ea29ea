//! Findings about sending to a printer and transfer to bpost.

use crate::finding::definition::kinds;

kinds! {}
