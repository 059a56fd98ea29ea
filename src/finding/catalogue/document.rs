//! Findings about other programs' PDF and ZPL files.

use crate::finding::definition::kinds;

kinds! {}
