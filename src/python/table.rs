//! A table, as Python holds it.

use clap::ValueEnum;
use pyo3::prelude::*;

use crate::experiment::spec::plots::{Axis, Layer, Plot};
use crate::report::{self, Format};
use crate::{Error, Table};

#[pyclass(frozen, module = "weightlab._native", name = "Table")]
pub struct NativeTable {
    pub kind: String,
    pub table: Table,
}

#[pymethods]
impl NativeTable {
    /// The name and the type of each.
    fn columns(&self) -> Vec<(String, String)> {
        self.table.columns.iter().map(|it| (it.name.clone(), format!("{:?}", it.holds).to_lowercase())).collect()
    }

    fn cells(&self) -> Vec<Vec<String>> {
        self.table.rows.clone()
    }

    fn render(&self, format: &str) -> PyResult<String> {
        let names =
            Format::value_variants().iter().filter_map(|it| Some(it.to_possible_value()?.get_name().to_owned()));
        let format = Format::from_str(format, true).map_err(|_| Error::unknown("format", format, names))?;
        Ok(report::render(&self.table, format))
    }

    /// As SVG. `log` says for each axis whether it is logarithmic; by default the data decide.
    fn plot(
        &self,
        x: String,
        y: Vec<String>,
        by: Option<Vec<String>>,
        log: [Option<bool>; 2],
        title: &str,
    ) -> PyResult<String> {
        let layers = vec![Layer { x, y, by, ..Layer::default() }];
        let [x, y] = log.map(|log| Axis { log, ..Axis::default() });
        let plot = Plot { x, y, layers, ..Plot::default() };
        Ok(report::draw(&plot, title, &|_| Some((&self.kind, &self.table)), &mut Vec::new())?.to_string())
    }
}
