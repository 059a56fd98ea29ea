//! The other names of a flag, which every command that has the flag takes.

use clap::Arg;

/// The name that the help shows, and the other one.
///
/// `--sheet` is no name for `--worksheet`: as a slip for `--sheets`, it would print every letter.
const ALIASES: [(&str, &str); 3] = [
    ("output", "out"),
    ("mailing-ref", "mailing"),
    ("date", "delivery"),
];

const LETTERS: [(&str, char); 2] = [("output", 'o'), ("template", 't')];

pub(super) fn with_aliases(mut flag: Arg) -> Arg {
    for (name, alias) in ALIASES {
        let is_shown = flag
            .get_visible_aliases()
            .is_some_and(|it| it.contains(&alias));
        if flag.get_long() == Some(name) && !is_shown {
            flag = flag.alias(alias);
        }
    }
    for (name, letter) in LETTERS {
        if flag.get_long() == Some(name) {
            flag = flag.short(letter);
        }
    }
    flag
}
