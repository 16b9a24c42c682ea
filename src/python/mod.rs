//! The native part of the Python package, which `python/weightlab/` wraps in Python's own types.
//!
//! Keys and cells cross as text, just as they do at the command line, so that a new kind needs nothing here.

mod call;
mod code;
mod table;

use std::path::PathBuf;

use pyo3::prelude::*;

use self::call::compute;
use self::code::NativeCode;
use self::table::NativeTable;
use crate::experiment::check::verdicts::Checks;
use crate::experiment::discover;
use crate::experiment::run::{Destination, Run};
use crate::quantity::Case;
use crate::{Request, Result, catalogue, probability};

pyo3::create_exception!(weightlab, Error, pyo3::exceptions::PyException, "Bad input, or a job that is refused.");

impl From<crate::Error> for PyErr {
    fn from(error: crate::Error) -> Self {
        Error::new_err(error.to_string().replace("Pass --force", "Pass force=True"))
    }
}

/// Keys with their values, as on the command line.
type Pairs = Vec<(String, String)>;

fn borrowed(pairs: &Pairs) -> Vec<(&str, &str)> {
    pairs.iter().map(|(key, value)| (key.as_str(), value.as_str())).collect()
}

#[pyfunction]
#[pyo3(name = "table")]
fn one_table(
    py: Python,
    kind: String,
    keys: Pairs,
    code: Option<NativeCode>,
    channel: Vec<String>,
    method: Option<String>,
    force: bool,
) -> PyResult<NativeTable> {
    compute(py, force, move |work| {
        let channel = channel.iter().map(|p| probability(p)).collect::<Result<Vec<_>>>()?;
        let mut case = Case::new(code.as_ref().map(|code| &*code.0), &channel, work);
        case.request = Request { method, ..Request::default() };
        Ok(NativeTable { table: catalogue::table_of_case(&kind, &borrowed(&keys), &case)?, kind })
    })
}

/// Returns the count of each verdict per printed table, and a line for each mismatch.
#[pyfunction]
fn run(
    py: Python,
    paths: Vec<PathBuf>,
    out: PathBuf,
    long: bool,
    force: bool,
    replace: bool,
) -> PyResult<(NativeTable, Vec<String>)> {
    compute(py, force, move |work| {
        let found = discover(&paths)?;
        let wanted = found.iter().filter(|(experiment, named)| !experiment.long || long || *named);
        let experiments: Vec<_> = wanted.map(|(experiment, _)| experiment).collect();
        let checked =
            Run::plan(&experiments, Destination { out: &out, replace }, work)?.execute(&|line| work.note(line))?;
        let named = || checked.iter().map(|(experiment, checks)| (experiment.name.as_str(), checks));
        let mismatches = named().flat_map(|(name, checks)| checks.mismatches().map(move |it| format!("{name}: {it}")));
        Ok((NativeTable { kind: "checks".to_owned(), table: Checks::summary_of(named()) }, mismatches.collect()))
    })
}

/// The group, name, summary, example and details of all that can be named.
#[pyfunction]
#[pyo3(name = "catalogue")]
fn items() -> Vec<(&'static str, &'static str, &'static str, String, NativeTable)> {
    let details = |table| NativeTable { kind: "help".to_owned(), table };
    crate::catalogue().into_iter().map(|it| (it.group, it.name, it.summary, it.example, details(it.details))).collect()
}

/// Runs the command line, and returns its exit code. `program` is how a cluster's tasks start it again.
#[pyfunction]
fn main(py: Python, program: PathBuf, arguments: Vec<std::ffi::OsString>) -> u8 {
    py.detach(|| crate::cli::run(Some(program), arguments))
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("Error", module.py().get_type::<Error>())?;
    module.add("version", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<NativeCode>()?;
    module.add_class::<NativeTable>()?;
    module.add_function(wrap_pyfunction!(one_table, module)?)?;
    module.add_function(wrap_pyfunction!(run, module)?)?;
    module.add_function(wrap_pyfunction!(items, module)?)?;
    module.add_function(wrap_pyfunction!(main, module)?)
}
