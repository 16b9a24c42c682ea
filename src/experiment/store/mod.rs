//! The folder of results: tables as CSV and Parquet, and their manifest.

mod csv_form;
mod frames;
mod git;
pub mod manifest;
pub mod origin;
pub mod results;
pub mod revision;
mod staging;
