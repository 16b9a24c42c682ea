//! A code, as Python holds it.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyBytes;

use super::call::compute;
use super::{Pairs, borrowed};
use crate::algebra::field::FieldBasis;
use crate::algebra::{Bits, Field, SparseMatrix};
use crate::keys::{Args, Keys, keys};
use crate::{Code, Error, ExportOptions, Result, Side, limits};

/// Each row's columns with their symbols.
type Entries = Vec<Vec<(u32, u8)>>;

#[pyclass(frozen, from_py_object, module = "weightlab._native", name = "Code")]
#[derive(Clone)]
pub struct NativeCode(pub Arc<Code>);

fn side(checks: bool) -> Side {
    if checks { Side::Dual } else { Side::Code }
}

fn built(py: Python, build: impl FnOnce() -> Result<Code> + Send + 'static) -> PyResult<NativeCode> {
    compute(py, false, |work| {
        let code = build()?;
        code.doubts().iter().for_each(|doubt| work.warn(doubt));
        Ok(NativeCode(Arc::new(code)))
    })
}

/// `modulus` has its constant term first. Without one, it is the Conway polynomial.
fn basis(q: usize, modulus: Option<Vec<u8>>) -> Result<FieldBasis> {
    let field = Field::new(q)?;
    modulus.map_or(Ok(field.into()), |modulus| FieldBasis::with_modulus(field, &modulus))
}

#[pymethods]
impl NativeCode {
    #[staticmethod]
    fn of_family(py: Python, family: String, keys: Pairs) -> PyResult<Self> {
        built(py, move || Code::from_family(&family, &borrowed(&keys)))
    }

    /// The symbols are those of the field, row after row.
    #[staticmethod]
    fn of_symbols(
        py: Python,
        checks: bool,
        q: usize,
        modulus: Option<Vec<u8>>,
        width: usize,
        symbols: &[u8],
    ) -> PyResult<Self> {
        let basis = basis(q, modulus)?;
        let conway: Vec<u8> = basis.field().symbols().map(|symbol| basis.symbol(symbol)).collect();
        let row = |row: &[u8]| row.iter().map(|&symbol| *conway.get(usize::from(symbol)).unwrap_or(&symbol)).collect();
        let rows: Vec<Vec<u8>> = symbols.chunks(width.max(1)).map(row).collect();
        built(py, move || if checks { Code::from_parity_check(q, &rows) } else { Code::from_generator(q, &rows) })
    }

    /// The inverse of [`Self::entries`].
    #[staticmethod]
    fn of_entries(
        py: Python,
        checks: bool,
        q: usize,
        width: usize,
        rows: Entries,
        inverted: Vec<usize>,
    ) -> PyResult<Self> {
        built(py, move || {
            limits::LENGTH.admit(width)?;
            let fits = |&(j, symbol): &(u32, u8)| (j as usize) < width && usize::from(symbol) < q;
            if width == 0 || !rows.iter().flatten().all(fits) {
                return Err(Error::invalid("the matrix is empty, or has an entry outside its shape or its field"));
            }
            let twice = |(i, j)| Error::invalid(format!("row {i} has two entries in column {j}"));
            let code = Code::from_sparse(side(checks), SparseMatrix::new(Field::new(q)?, width, rows).map_err(twice)?)?;
            let inversion = (!inverted.is_empty()).then(|| Bits::from_fn(width, |j| inverted.contains(&j)));
            Ok(code.inverted_by(inversion))
        })
    }

    /// Whether it was given by its checks, q, n, those rows, and the positions that its encoder inverts.
    fn entries(&self) -> PyResult<(bool, usize, usize, Entries, Vec<usize>)> {
        let (code, given) = (&self.0, self.0.given_side());
        let inverted = code.inversion().iter().flat_map(|bits| bits.support()).collect();
        Ok((
            given == Side::Dual,
            code.field_size(),
            code.length(),
            code.entries_as_given(given)?.rows().to_vec(),
            inverted,
        ))
    }

    fn has_matrix(&self) -> bool {
        self.0.counts().is_none() && self.0.admit_length().is_ok()
    }

    fn symbols<'py>(&self, py: Python<'py>, checks: bool) -> PyResult<Bound<'py, PyBytes>> {
        let code = self.0.clone();
        let symbols = compute(py, false, move |_| Ok(code.rows_as_given(side(checks))?.rows().concat()))?;
        Ok(PyBytes::new(py, &symbols))
    }

    fn apply(&self, py: Python, step: String, keys: Pairs) -> PyResult<Self> {
        let code = self.0.clone();
        built(py, move || code.apply(&step, &borrowed(&keys)))
    }

    fn export(&self, py: Python, form: String, keys: Pairs) -> PyResult<String> {
        let code = self.0.clone();
        compute(py, false, move |_| {
            let mut text = Vec::new();
            crate::export(&code, &form, &export_options(&keys)?, &mut text)?;
            Ok(String::from_utf8_lossy(&text).into_owned())
        })
    }

    /// n, k and q.
    fn parameters(&self) -> (usize, usize, usize) {
        (self.0.length(), self.0.dimension(), self.0.field_size())
    }

    fn notes(&self) -> Vec<String> {
        self.0.notes().to_vec()
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }
}

keys! {
    /// The flags of `weightlab export`.
    struct ExportKeys {
        generator: bool,
        name: Option<String>,
        decoder: Option<String>,
        symbol: Option<usize>,
        invert: bool,
        corrected_word: bool,
        parity_flags: bool,
    }
}

fn export_options(keys: &Pairs) -> Result<ExportOptions> {
    let args = Args::parse(&ExportKeys::declaration().keys, &borrowed(keys))?;
    let ExportKeys { generator, name, decoder, symbol, invert, corrected_word, parity_flags } =
        ExportKeys::read(&args)?;
    Ok(ExportOptions { generator, name, decoder, symbol, invert, corrected_word, parity_flags })
}
