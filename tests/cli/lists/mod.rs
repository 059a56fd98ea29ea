//! A mailer's own lists, in which text could be lost or taken for something else.

mod cells;
mod columns;
mod exports;
mod people;
mod places;
mod random;
mod rows;
mod second_address;

use crate::paper;
use crate::support::{Run, Shop};

/// What became of a list that was numbered and then printed.
struct Mailed {
    /// The run of `number`.
    run: Run,
    /// The lines of each label, with " / " between them.
    labels: Vec<String>,
}

impl Mailed {
    #[track_caller]
    fn prints(self, labels: &[&str]) -> Self {
        assert_eq!(self.labels, labels, "{}", self.run.stderr);
        self
    }

    #[track_caller]
    fn without_warning(self) -> Self {
        assert!(!self.has_warning(), "{}", self.run.stderr);
        self
    }

    #[track_caller]
    fn saying(self, parts: &[&str]) -> Self {
        Self {
            run: self.run.says(parts),
            ..self
        }
    }

    fn has_warning(&self) -> bool {
        self.run.stderr.contains("warning[")
    }
}

fn mail(list: impl AsRef<[u8]>, flags: &str) -> Mailed {
    let shop = paper::shop();
    let number = format!("number in -o up.xlsx --barcode-id 12345 {flags}");
    let run = shop.write("in", list).run(&number);
    if run.code != 0 {
        let labels = Vec::new();
        return Mailed { run, labels };
    }

    let print = "print up.xlsx -o - --format zpl --printer plain.toml";
    let zpl = shop.run(print).exits(0).out();
    let address = |fields: Vec<&str>| {
        let lines = fields.into_iter().filter(|field| !field.contains("JJBEA"));
        lines.collect::<Vec<_>>().join(" / ")
    };
    let labels = paper::fields(&zpl).into_iter().map(address).collect();
    Mailed { run, labels }
}

fn check(list: impl AsRef<[u8]>, flags: &str) -> Run {
    Shop::new()
        .write("in", list)
        .run(&format!("check in {flags}"))
}
