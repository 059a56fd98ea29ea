//! Findings about a print run.

use crate::finding::definition::kinds;

kinds! {}
