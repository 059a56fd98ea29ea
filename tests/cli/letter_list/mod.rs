//! A PDF of letters as a list.

mod addresses;
mod drawing;
mod jobs;
mod pages;
mod starts;
