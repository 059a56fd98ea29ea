//! The order in which people expect names: 2 before 10, whatever the case.

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Part {
    /// It ends a folder's name, or the name before its extension.
    Break,
    /// Without leading zeros, so that more digits are a larger number.
    Number {
        length: usize,
        digits: String,
    },
    Letter(char),
}

pub(super) fn key(name: &str) -> Vec<Part> {
    let lower: Vec<char> = name.to_lowercase().chars().collect();
    let runs = lower.chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());

    let part = |run: &[char]| match run[0] {
        '/' | '.' => Part::Break,
        '0'..='9' => {
            let digits: String = run.iter().skip_while(|&&digit| digit == '0').collect();
            let length = digits.len();
            Part::Number { length, digits }
        }
        letter => Part::Letter(letter),
    };
    runs.map(part).collect()
}
