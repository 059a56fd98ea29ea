//! The order of the headings in a command's help.

use clap::{Arg, Command};

/// From what most jobs need to what few do. Flags without a heading come before all these.
pub(super) const HEADINGS: [&str; 24] = [
    "The mailing",
    "The deposit",
    "Count and weight",
    "Connection",
    "Layout",
    "Comparing with the mailing",
    "Faulty rows",
    "Numbers",
    "Tables",
    "Letters",
    "Finishing of letters",
    "Reprints",
    "Sheets and order",
    "Bundles",
    "Paperwork",
    "Scans",
    "Reports",
    "Pre-sorting",
    "Your contract (may also stand under [deposit] in the settings)",
    "bpost's suggestions",
    "The file for bpost",
    "Several mailings, or a second upload",
    "The barcode",
    "General",
];

/// clap shows headings in the order of their first flags, which come from several structs.
pub(super) fn in_order(command: Command) -> Command {
    let flags = command.get_arguments().filter(|arg| !arg.is_positional());
    let mut flags: Vec<_> = flags.map(|arg| (rank(arg), arg.get_id().clone())).collect();
    flags.sort_by_key(|(rank, _)| *rank);

    // Changing a flag moves it to the end.
    let numbered = flags.into_iter().enumerate();
    numbered.fold(command, |command, (place, (_, id))| {
        command.mut_arg(id, |flag| flag.display_order(place))
    })
}

fn rank(flag: &Arg) -> Option<usize> {
    let heading = flag.get_help_heading()?;
    let place = HEADINGS.iter().position(|known| *known == heading);
    Some(place.unwrap_or(HEADINGS.len()))
}
