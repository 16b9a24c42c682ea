//! Gate cost, and the forms in which a code is exported.

mod c_header;
mod circuit;
mod cost;
pub mod forms;
mod masks;
mod systemverilog;
mod testbench;

pub use cost::Cost;
