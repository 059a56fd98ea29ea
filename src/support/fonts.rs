//! The built-in fonts, Liberation Sans, held once in the program.

pub(crate) static REGULAR: &[u8] = include_bytes!("../../fonts/LiberationSans-Regular.ttf");
pub(crate) static BOLD: &[u8] = include_bytes!("../../fonts/LiberationSans-Bold.ttf");
