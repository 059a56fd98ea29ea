//! Findings about people's lists.

use crate::finding::definition::kinds;

kinds! {}
