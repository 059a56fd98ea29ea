//! The macros that make phrases. The test of the translations finds its texts by their names.

/// `phrase!("{rows} of {file}", rows = counted(3, "row"), file)`. Each blank is named after the
/// text, and has no format of its own.
macro_rules! phrase {
    (@filling $name:ident) => { &$name as &dyn ::std::fmt::Display };
    (@filling $name:ident $value:expr) => { &$value as &dyn ::std::fmt::Display };
    ($english:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {{
        // Has the compiler hold the blanks against the names.
        let _ = || format!(concat!($english) $(, $name = "")*);
        $crate::language::Phrase::new(
            $english,
            &[$((stringify!($name), $crate::language::phrase!(@filling $name $($value)?))),*],
        )
    }};
}

/// `plural!(rows, "{count} row of {file} is empty", "{count} rows of {file} are empty", file)`,
/// where `rows` is a `u64`.
macro_rules! plural {
    ($count:expr, $one:literal, $many:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::language::Phrase::plural(
            $count,
            [$one, $many],
            &[$((stringify!($name), $crate::language::phrase!(@filling $name $($value)?))),*],
        )
    };
}

/// The text itself, as one that has a translation. `Phrase::term` says it.
macro_rules! term {
    ($english:literal) => {
        $english
    };
}

pub(crate) use {phrase, plural, term};
