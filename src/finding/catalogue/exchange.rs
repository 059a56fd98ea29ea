//! Findings about bpost's files, and how a request and its response belong together.

use crate::finding::definition::kinds;

kinds! {}
