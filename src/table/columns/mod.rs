//! What each column of a list is, from its header and its values together.
//!
//! A header is a claim (`header`, with the words of `vocabulary`), and the values confirm or
//! contradict it (`values`, `verdict`). Where an essential part has no column, values alone may name
//! one (`content`). `addresses` then groups the columns, since a row may hold several addresses, and
//! `rivals` chooses among those that hold the same part. Rows that mailid gave back bring their
//! list's reading with them (`kept`, `restore`).
//!
//! The first release knew the headers in `names` and no others. A list that it read rightly must
//! give the same fields for good, since ledgers hold a digest of them. So such a header gives its
//! cell as it stands, and any other column adds only what the address would lack without it.

mod addresses;
mod after_number;
mod choices;
mod column;
mod content;
mod doubtful;
mod first_names;
mod found;
mod header;
mod kept;
mod look;
mod missed;
mod names;
mod neighbours;
mod other_numbers;
mod people;
mod recognise;
mod report;
mod restore;
mod rivals;
mod role;
mod search;
mod second_address;
mod shift;
mod spare_address;
mod values;
mod verdict;
mod vocabulary;
mod whose;

pub(super) use addresses::{Owner, WANTED};
pub(super) use choices::HOUSE_ADDITION;
pub(super) use found::{AddressColumns, Columns, Source, Usage};
pub(super) use header::{claimed_role, header_score};
pub(super) use kept::ReasonTitle;
pub(super) use look::{BETWEEN_ADDRESSES, Look, is_among};
pub(super) use report::{column_flag, with_examples};
pub(super) use role::Role;
pub(super) use search::{HeaderRow, SampleRow, find_header, is_rule, looks_like_address};
pub(super) use values::Values;
pub(super) use vocabulary::address_name;
