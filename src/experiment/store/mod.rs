//! The folder of results: tables as CSV and Parquet, and their manifest.

mod csv_form;
mod frames;
pub mod manifest;
pub mod results;
pub mod revision;
