//! The flags of every command that reads a list.

use std::path::Path;

use mailid::{Input, TableOptions};

use super::given::Given;

#[derive(clap::Args)]
#[command(next_help_heading = "Tables")]
pub struct TableArgs {
    /// Read FIELD from the column headed HEADER, such as POSTAL_CODE=Zip; FIELD may be "ignore"
    #[arg(long = "column", value_name = "FIELD=HEADER", value_parser = field_and_header)]
    columns: Vec<(String, String)>,
    /// The worksheet to read [default: the only one with addresses]
    #[arg(long, value_name = "NAME")]
    worksheet: Option<String>,
    /// Which to take of several addresses in a row: home, business, billing, shipping, plain, 1, 2...
    #[arg(long, value_name = "NAME")]
    address: Option<String>,
    /// Leave out the rows that a workbook hides
    #[arg(long)]
    skip_hidden: bool,
}

fn field_and_header(text: &str) -> Result<(String, String), &'static str> {
    let (field, header) = text.split_once('=').ok_or("write FIELD=HEADER")?;
    Ok((field.into(), header.into()))
}

impl TableArgs {
    pub fn options(&self) -> TableOptions {
        let mut options = TableOptions::new()
            .given(self.worksheet.as_ref(), TableOptions::worksheet)
            .given(self.address.as_ref(), TableOptions::address)
            .skip_hidden(self.skip_hidden);
        for (field, header) in &self.columns {
            options = options.column(field, header);
        }
        options
    }
}

/// `-` is standard input.
pub fn input(path: impl AsRef<Path>) -> Input {
    if path.as_ref() == Path::new("-") {
        Input::stdin()
    } else {
        path.into()
    }
}
