//! The ways in which a run's letters may lie, going by the options and the manifest.

use super::facts::{PageFacts, PageLook};
use crate::verify::arrangement::{AddressSheet, Arrangement, Sides};
use crate::verify::manifest_pages::ManifestPages;
use crate::verify::options::{RunOrder, VerifyOptions};

/// The likeliest first, and at least one. Sheets in reverse order are a fault unless something
/// other than the pages says that they are meant.
pub(in crate::verify) fn arrangements(
    options: &VerifyOptions,
    manifest: Option<&ManifestPages>,
    pages: &[PageFacts],
) -> Vec<Arrangement> {
    // A scanner may take one side or both, however the sheets were printed.
    let is_scan = pages
        .iter()
        .any(|it| it.barcode.is_some() && it.look == PageLook::Pixels);

    let mut all = Vec::new();
    for address in [AddressSheet::First, AddressSheet::Last] {
        let lie = |sides| Arrangement { address, sides };
        let is_listed = |sides| manifest.is_some_and(|it| it.allows(lie(sides)));
        let is_meant = match address {
            AddressSheet::First => !options.address_last,
            AddressSheet::Last => {
                options.address_last || options.order == RunOrder::Reversed || is_listed(Sides::One)
            }
        };
        if !is_meant {
            continue;
        }

        let is_told = !is_scan
            && is_listed(Sides::One)
            && manifest.is_some_and(ManifestPages::has_neighbours);
        if options.duplex || (is_told && is_listed(Sides::Both)) {
            all.push(lie(Sides::Both));
        } else if is_told {
            all.push(lie(Sides::One));
        } else {
            all.extend([Sides::One, Sides::Both].map(lie));
        }
    }
    all
}
