//! A balanced page tree, numbered before any page is written.

use std::io::{self, Write};

use super::objects::{Id, Objects};
use crate::output::put;

const FAN_OUT: usize = 64;

pub(super) struct PageTree {
    /// The first object number and the count of each level: the pages, then their parents up to the root.
    levels: Vec<(Id, usize)>,
}

impl PageTree {
    /// Takes the object numbers from `first` to [`Self::end`].
    pub fn new(first: Id, pages: usize) -> Self {
        let (mut levels, mut level) = (vec![(first, pages)], (first, pages));
        while levels.len() == 1 || level.1 > 1 {
            level = (level.0 + level.1 as Id, level.1.div_ceil(FAN_OUT).max(1));
            levels.push(level);
        }
        Self { levels }
    }

    pub fn page(&self, index: usize) -> Id {
        self.levels[0].0 + index as Id
    }

    pub fn parent_of_page(&self, index: usize) -> Id {
        self.levels[1].0 + (index / FAN_OUT) as Id
    }

    pub fn root(&self) -> Id {
        self.levels[self.levels.len() - 1].0
    }

    pub fn end(&self) -> Id {
        self.root() + 1
    }

    /// Writes the inner nodes; `inherited` is the source of what all pages take from the root.
    pub fn write(
        &self,
        objects: &mut Objects,
        out: &mut dyn Write,
        inherited: &str,
    ) -> io::Result<()> {
        let (pages, mut pages_below, mut node) = (self.levels[0].1, 1, Vec::new());
        for (depth, &(first, count)) in self.levels.iter().enumerate().skip(1) {
            let (first_kid, kids) = self.levels[depth - 1];
            pages_below *= FAN_OUT;
            for index in 0..count {
                node.clear();
                put!(
                    &mut node,
                    "<</Type/Pages/Count ",
                    pages_below.min(pages - index * pages_below),
                    "/Kids["
                );
                (index * FAN_OUT..kids.min((index + 1) * FAN_OUT))
                    .for_each(|kid| put!(&mut node, first_kid + kid as Id, " 0 R "));
                match self.levels.get(depth + 1) {
                    Some(&(parents, _)) => {
                        put!(
                            &mut node,
                            "]/Parent ",
                            parents + (index / FAN_OUT) as Id,
                            " 0 R>>"
                        )
                    }
                    None => put!(&mut node, "]", inherited, ">>"),
                }
                objects.plain(out, first + index as Id, &node)?;
            }
        }
        Ok(())
    }
}
