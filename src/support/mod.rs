//! What every job needs, and what has nothing to do with mail.

pub(crate) mod cancel;
pub(crate) mod changeover;
pub(crate) mod clock;
pub(crate) mod contain;
pub(crate) mod csv_report;
pub(crate) mod feature;
pub(crate) mod fonts;
pub(crate) mod in_use;
pub(crate) mod limits;
pub(crate) mod opening;
pub(crate) mod parallel;
pub(crate) mod progress;
pub(crate) mod staged;
pub(crate) mod state;
pub(crate) mod text;
pub(crate) mod toml_paths;
pub(crate) mod units;
pub(crate) mod windows_names;
