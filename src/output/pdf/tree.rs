//! A balanced page tree, numbered before any page is written.

use std::io::{self, Write};

use super::objects::{Id, Objects};
use crate::output::put::put;

/// The most kids of one node.
const FAN_OUT: usize = 64;

/// The nodes at one height of the tree, which have consecutive numbers.
#[derive(Clone, Copy)]
struct Level {
    first: Id,
    count: usize,
}

impl Level {
    fn node(self, index: usize) -> Id {
        self.first + index as Id
    }

    fn parents(self) -> Self {
        Self {
            first: self.node(self.count),
            count: self.count.div_ceil(FAN_OUT).max(1),
        }
    }
}

pub(super) struct PageTree {
    /// The pages, then their parents up to the root. Even a single page has a parent.
    levels: Vec<Level>,
}

impl PageTree {
    /// Takes the object numbers from `first` to [`Self::end`].
    pub fn new(first: Id, pages: usize) -> Self {
        let pages = Level {
            first,
            count: pages,
        };

        let mut top = pages.parents();
        let mut levels = vec![pages, top];
        while top.count > 1 {
            top = top.parents();
            levels.push(top);
        }
        Self { levels }
    }

    pub fn page(&self, index: usize) -> Id {
        self.levels[0].node(index)
    }

    pub fn parent_of_page(&self, index: usize) -> Id {
        self.levels[1].node(index / FAN_OUT)
    }

    pub fn root(&self) -> Id {
        self.levels[self.levels.len() - 1].first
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
        let mut source = Vec::new();
        for (height, level) in self.levels.iter().enumerate().skip(1) {
            for index in 0..level.count {
                source.clear();
                self.put_node(&mut source, height, index, inherited);
                objects.plain(out, level.node(index), &source)?;
            }
        }
        Ok(())
    }

    fn put_node(&self, out: &mut Vec<u8>, height: usize, index: usize, inherited: &str) {
        let pages_if_full = FAN_OUT.pow(height as u32);
        let pages_left = self.levels[0].count - index * pages_if_full;
        put!(out, "<</Type/Pages/Count ", pages_if_full.min(pages_left));

        let kids = self.levels[height - 1];
        put!(out, "/Kids[");
        for kid in (index * FAN_OUT..kids.count).take(FAN_OUT) {
            put!(out, kids.node(kid), " 0 R ");
        }
        put!(out, "]");

        match self.levels.get(height + 1) {
            Some(parents) => put!(out, "/Parent ", parents.node(index / FAN_OUT), " 0 R"),
            None => put!(out, inherited),
        }
        put!(out, ">>");
    }
}
