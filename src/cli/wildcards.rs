//! `*` and `?` in the names of input files. Windows has no shell that expands them, and nor has a
//! service or a scheduled task.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Component, Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, Command};
use glob::Pattern;
use mailid::{Error, Result};

use super::language::phrase;
use super::quoting::unlike_a_flag;

const WILDCARDS: [char; 2] = ['*', '?'];

/// The ids of the arguments that name files to read.
const INPUTS: [&str; 16] = [
    "against",
    "ca_file",
    "config",
    "file",
    "files",
    "inserter",
    "intermediates",
    "label_printer",
    "letters",
    "output_profile",
    "password_file",
    "presort",
    "printer",
    "requests",
    "scanned",
    "template",
];
/// `print` writes one, and `deposit` reads several.
const MANIFEST: &str = "manifest";

/// How the names start of hidden files, and of the one that Excel keeps beside an open workbook.
const HIDDEN: [&str; 2] = [".", "~$"];
/// Enough for any number in a name.
const SORTED_DIGITS: usize = 20;

/// No system lets a word of the command line hold it.
const TAG: char = '\0';

/// A word of the command line that has a wildcard, and names input.
struct Wildcard {
    position: usize,
    /// The word, without any `--flag=` in front.
    pattern: String,
    flag: Option<String>,
    takes_several: bool,
}

/// The `words` of a command line, with each pattern for input replaced by the files that it matches.
pub fn expand(
    command: impl FnOnce() -> Command,
    mut words: Vec<OsString>,
) -> Result<Vec<OsString>> {
    if !words.iter().any(|word| with_wildcard(word).is_some()) {
        return Ok(words);
    }

    // From the end, so that the positions before it stay true.
    for wildcard in wildcards(command(), &words).iter().rev() {
        let word = words.remove(wildcard.position);
        let replacement = wildcard.replacement(word)?;
        words.splice(wildcard.position..wildcard.position, replacement);
    }
    Ok(words)
}

fn with_wildcard(word: &OsStr) -> Option<&str> {
    word.to_str().filter(|word| word.contains(WILDCARDS))
}

/// Only clap knows which argument a word belongs to. So each word with a wildcard is tagged with
/// its position, and looked for among the values of a trial parse.
fn wildcards(mut command: Command, words: &[OsString]) -> Vec<Wildcard> {
    let tagged = words.iter().enumerate();
    let tagged = tagged.map(|(position, word)| match with_wildcard(word) {
        Some(word) => format!("{word}{TAG}{position}").into(),
        None => word.clone(),
    });

    // The real parse reports what is wrong with the command line.
    command.build();
    let Ok(matches) = command.try_get_matches_from_mut(tagged) else {
        return Vec::new();
    };

    let (mut command, mut matches) = (&command, &matches);
    while let Some((name, inner)) = matches.subcommand()
        && let Some(subcommand) = command.find_subcommand(name)
    {
        (command, matches) = (subcommand, inner);
    }

    let inputs = command.get_arguments().filter(|arg| names_input(arg));
    let mut found: Vec<_> = inputs.flat_map(|arg| wildcards_of(arg, matches)).collect();
    found.sort_by_key(|wildcard| wildcard.position);
    found
}

fn names_input(arg: &Arg) -> bool {
    let id = arg.get_id().as_str();
    INPUTS.contains(&id) || (id == MANIFEST && takes_several(arg))
}

fn takes_several(arg: &Arg) -> bool {
    matches!(arg.get_action(), ArgAction::Append)
}

fn wildcards_of(arg: &Arg, matches: &ArgMatches) -> Vec<Wildcard> {
    let untag = |value: &OsStr| {
        let (pattern, position) = value.to_str()?.split_once(TAG)?;
        Some(Wildcard {
            position: position.parse().ok()?,
            pattern: pattern.into(),
            flag: arg.get_long().map(|long| format!("--{long}=")),
            takes_several: takes_several(arg),
        })
    };
    let values = matches.get_raw(arg.get_id().as_str()).into_iter();
    values.flatten().filter_map(untag).collect()
}

impl Wildcard {
    /// The words that take the place of `word`.
    fn replacement(&self, word: OsString) -> Result<Vec<OsString>> {
        let word = word.to_string_lossy();
        let mut lead = word.strip_suffix(&self.pattern).unwrap_or_default();

        let mut words = Vec::new();
        for file in self.files()? {
            let mut word = OsString::from(lead);
            word.push(unlike_a_flag(&file));
            words.push(word);
            lead = self.flag.as_deref().unwrap_or_default();
        }
        Ok(words)
    }

    fn files(&self) -> Result<Vec<PathBuf>> {
        let text = &self.pattern;
        let files = matching(Path::new(text))?;

        match &files[..] {
            [] => Err(Error::Usage(phrase!(
                "no file matches \"{text}\"; check the folder and the name"
            ))),
            [first, second, ..] if !self.takes_several => Err(Error::Usage(phrase!(
                "\"{text}\" matches several files, such as {file} and {name}; name only one",
                file = first.display(),
                name = second.display()
            ))),
            _ => Ok(files),
        }
    }
}

/// What `pattern` names, in order. A part that exists under that very name is no pattern.
fn matching(pattern: &Path) -> Result<Vec<PathBuf>> {
    let exists = |path: &Path| path.symlink_metadata().is_ok();
    let mut paths = vec![PathBuf::new()];
    let mut has_expanded = false;

    for part in pattern.components() {
        let wild = match part {
            Component::Normal(name) => with_wildcard(name),
            // The question mark of `\\?\C:` is none.
            _ => None,
        };

        let mut longer = Vec::new();
        for folder in paths {
            let literal = folder.join(part);
            match wild {
                Some(wild) if !exists(&literal) => {
                    longer.extend(matching_in(&folder, wild)?);
                    has_expanded = true;
                }
                _ => longer.push(literal),
            }
        }
        paths = longer;
    }

    if !has_expanded {
        return Ok(vec![pattern.into()]);
    }
    paths.retain(|path| exists(path));
    Ok(paths)
}

fn matching_in(folder: &Path, wild: &str) -> Result<Vec<PathBuf>> {
    let listed = Path::new(".").join(folder);
    if !listed.is_dir() {
        return Ok(Vec::new());
    }

    // A folder that is listed in part would lose files without a word.
    let unreadable = |error| {
        let folder = listed.display();
        Error::Usage(phrase!("cannot list the folder {folder}: {error}"))
    };
    let pattern = pattern_of(wild);
    let mut names = Vec::new();
    for entry in fs::read_dir(&listed).map_err(unreadable)? {
        let name = entry.map_err(unreadable)?.file_name();
        let text = name.to_string_lossy().to_lowercase();

        let is_hidden = |start: &&str| text.starts_with(start) && !wild.starts_with(start);
        if pattern.matches(&text) && !HIDDEN.iter().any(is_hidden) {
            names.push((sort_key(&text), name));
        }
    }

    names.sort();
    Ok(names.iter().map(|(_, name)| folder.join(name)).collect())
}

/// For names in small letters. As on Windows, brackets are letters, and `**` is `*`.
fn pattern_of(wild: &str) -> Pattern {
    let mut pattern = String::new();
    for letter in wild.to_lowercase().chars() {
        match letter {
            '*' if pattern.ends_with('*') => {}
            '*' | '?' => pattern.push(letter),
            _ => pattern.push_str(&Pattern::escape(&letter.to_string())),
        }
    }
    Pattern::new(&pattern).unwrap_or_default()
}

/// Puts `scan-2` before `scan-10`, as Explorer does.
fn sort_key(name: &str) -> Vec<u8> {
    let mut key = Vec::new();
    let is_alike = |a: &u8, b: &u8| a.is_ascii_digit() == b.is_ascii_digit();

    for run in name.as_bytes().chunk_by(is_alike) {
        if run[0].is_ascii_digit() {
            key.resize(key.len() + SORTED_DIGITS.saturating_sub(run.len()), b'0');
        }
        key.extend(run);
    }
    key
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;
    use crate::cli::command::Cli;

    /// `line`, expanded in a folder with these `files`, for which `@` stands.
    fn expanded(files: &[&str], line: &str) -> String {
        let folder = tempfile::tempdir().unwrap();
        for file in files {
            let path = folder.path().join(file);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, "").unwrap();
        }

        let root = folder.path().join("").display().to_string();
        let words = line.split(' ').map(|word| word.replace('@', &root).into());
        let words = ["mailid".into()].into_iter().chain(words).collect();
        let text = match expand(Cli::command, words) {
            Ok(words) => words[1..].join(" ".as_ref()).display().to_string(),
            Err(error) => error.to_string(),
        };
        text.replace(&root, "@").replace('\\', "/")
    }

    #[test]
    fn matches_are_in_explorers_order_whatever_their_case() {
        let files = [
            "É10.PDF",
            "é2.pdf",
            "é1.pdf",
            "~$é3.pdf",
            ".é4.pdf",
            "é5.png",
        ];
        assert_eq!(
            expanded(&files, "verify @**É*.pdf"),
            "verify @é1.pdf @é2.pdf @É10.PDF"
        );
    }

    #[test]
    fn brackets_are_letters_and_folders_may_be_patterns() {
        let files = [
            "[a] 1/[x].xml",
            "[a] 2/[x].xml",
            "[a] 3/x.xml",
            "a 4/[x].xml",
        ];
        assert_eq!(
            expanded(&files, "check @[a]??/[x].xml"),
            "check @[a] 1/[x].xml @[a] 2/[x].xml"
        );
    }

    #[test]
    fn only_inputs_are_expanded() {
        let files = ["a.csv", "b.csv"];
        assert_eq!(
            expanded(&files, "print -o @a* @a* --manifest @b* --worksheet @b*"),
            "print -o @a* @a.csv --manifest @b* --worksheet @b*"
        );
        assert_eq!(
            expanded(&files, "verify --against @*.csv x --against=@?.csv"),
            "verify --against @a.csv --against=@b.csv x --against=@a.csv --against=@b.csv"
        );
    }

    #[test]
    fn no_match_is_an_error_and_so_are_two_for_one_file() {
        let files = ["a.csv", "b.csv"];
        assert!(expanded(&files, "check @*.xml").contains("no file matches \"@*.xml\""));
        assert!(expanded(&files, "number @*.csv -o x").contains("such as @a.csv and @b.csv"));
    }

    #[cfg(unix)]
    #[test]
    fn a_file_of_that_very_name_is_meant() {
        let files = ["a?.csv", "ab.csv"];
        assert_eq!(expanded(&files, "check @a?.csv"), "check @a?.csv");
    }

    #[test]
    fn each_listed_id_is_that_of_an_argument() {
        let command = Cli::command();
        let commands = || command.get_subcommands().chain([&command]);
        for id in INPUTS.into_iter().chain([MANIFEST]) {
            let mut all = commands().flat_map(Command::get_arguments);
            assert!(all.any(|arg| arg.get_id() == id), "{id}");
        }
    }
}
