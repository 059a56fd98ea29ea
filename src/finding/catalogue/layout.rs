//! Findings about laying out a piece.

use crate::finding::definition::kinds;

kinds! {}
