//! Findings about writing a request.

use crate::finding::definition::kinds;

kinds! {}
