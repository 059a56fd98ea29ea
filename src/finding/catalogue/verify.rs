//! Findings about measuring printed pieces.

use crate::finding::definition::kinds;

kinds! {
LOW_GRADE: Warning, Grade,
    "the estimated ISO/IEC 15416 grade is low",
    remedy: "look for voids, spots, ink spread or a blurred scan; confirm with a verifier";}
