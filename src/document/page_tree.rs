//! The list of a file's pages, in twelve bytes for each.

use std::collections::HashSet;

use hayro::hayro_syntax::object::{Array, Dict, ObjRef};
use hayro::hayro_syntax::xref::XRef;

use super::layers::is_named;
use super::trim::InheritedBoxes;

/// What a page takes from the nodes above it.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Heritage {
    pub boxes: InheritedBoxes,
    /// The nearest node that has resources.
    pub resources_from: Option<ObjRef>,
}

pub(super) struct PageTree {
    /// Each with its place in `heritages`.
    pages: Vec<(ObjRef, u32)>,
    heritages: Vec<Heritage>,
}

impl PageTree {
    /// `None` if there is no page, if one is missing, or if the tree has a loop. A page that is
    /// listed twice counts twice.
    pub fn walk(xref: &XRef, root: ObjRef) -> Option<Self> {
        let mut tree = Self {
            pages: Vec::new(),
            heritages: vec![Heritage::default()],
        };
        let mut seen = HashSet::new();
        let mut waiting = vec![(root, 0)];

        while let Some((id, heritage)) = waiting.pop() {
            let node = xref.get::<Dict<'_>>(id.into())?;
            let is_inner = node.contains_key("Kids") && !is_named(&node, "Type", "Page");
            if !is_inner && !is_named(&node, "Type", "Pages") {
                tree.pages.push((id, heritage));
                continue;
            }

            if !seen.insert(id) {
                return None;
            }
            let heritage = tree.hand_down(heritage, id, &node);
            let first = waiting.len();
            for kid in node.get::<Array<'_>>("Kids")?.raw_iter() {
                waiting.push((kid.as_obj_ref()?, heritage));
            }
            waiting[first..].reverse();
        }
        (!tree.pages.is_empty()).then_some(tree)
    }

    fn hand_down(&mut self, received: u32, id: ObjRef, node: &Dict<'_>) -> u32 {
        let from_above = self.heritages[received as usize];
        let own_resources = node.contains_key("Resources").then_some(id);
        let heritage = Heritage {
            boxes: from_above.boxes.overridden_by(node),
            resources_from: own_resources.or(from_above.resources_from),
        };

        if heritage == from_above {
            return received;
        }
        self.heritages.push(heritage);
        self.heritages.len() as u32 - 1
    }

    pub fn len(&self) -> usize {
        self.pages.len()
    }

    pub fn page(&self, index: usize) -> (ObjRef, Heritage) {
        let (id, heritage) = self.pages[index];
        (id, self.heritages[heritage as usize])
    }
}
