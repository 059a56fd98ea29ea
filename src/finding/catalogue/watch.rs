//! Findings about the hot folder.

use crate::finding::definition::kinds;

kinds! {}
