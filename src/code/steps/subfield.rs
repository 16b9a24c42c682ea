//! The steps that lead to a code over a subfield.

use super::partner::Partner;
use super::{Needs, Step};
use crate::algebra::{Field, Matrix};
use crate::code::subfields::{degree, substitute, trace};
use crate::code::{Code, Side};
use crate::keys::{keys, within};
use crate::{Error, Result};

keys! {
    /// The codewords whose symbols all lie in a subfield.
    pub struct Subfield {
        /// The size of the subfield; by default the least.
        q: Option<usize>,
    }
}

impl Step for Subfield {
    const NAME: &str = "subfield";
    const EXAMPLE: &str = "{ subfield = { q = 2 } }";
    const NEEDS: Needs = Needs::Matrix;

    fn apply(&self, code: &Code) -> Result<Code> {
        trace(code, Side::Dual, named_subfield(code, self.q)?)
    }
}

keys! {
    /// Replaces each symbol by its trace to a subfield.
    pub struct Trace {
        /// The size of the subfield; by default the least.
        q: Option<usize>,
    }
}

impl Step for Trace {
    const NAME: &str = "trace";
    const EXAMPLE: &str = "{ trace = { q = 2 } }";
    const NEEDS: Needs = Needs::Matrix;

    fn apply(&self, code: &Code) -> Result<Code> {
        trace(code, Side::Code, named_subfield(code, self.q)?)
    }
}

keys! {
    /// Replaces each symbol by its coordinates over a subfield.
    pub struct Expand {
        /// The size of the subfield; by default the least.
        q: Option<usize>,
        /// A basis over the subfield, as exponents of w; by default 0, 1, 2, ...
        basis: Option<Vec<usize>>,
    }
}

impl Step for Expand {
    const NAME: &str = "expand";
    const EXAMPLE: &str = "{ expand = { q = 2 } }";
    const NEEDS: Needs = Needs::Matrix;

    fn apply(&self, code: &Code) -> Result<Code> {
        let subfield = named_subfield(code, self.q)?;
        let m = degree(code, subfield, "q")?;
        concatenate(code, &Matrix::from_fn(subfield, m, m, |i, j| u8::from(i == j)), self)
    }
}

keys! {
    /// Encodes the coordinates of each symbol by a second, inner code over a subfield.
    pub struct Concatenate {
        inner: Partner,
        coordinates: Expand,
    }
}

impl Step for Concatenate {
    const NAME: &str = "concatenate";
    const EXAMPLE: &str = r#"{ concatenate = { rows = "111" } }"#;
    const NEEDS: Needs = Needs::Matrix;

    fn apply(&self, code: &Code) -> Result<Code> {
        let q = self.coordinates.q;
        let inner = self.inner.code(named_subfield(code, q)?)?;
        within!(q, inner.field_size()..=inner.field_size())?;
        let (m, rows) = (degree(code, inner.field(), "with")?, inner.rows_as_given(Side::Code)?);
        if rows.height() != m {
            let (field, subfield, height) = (code.field(), inner.field(), rows.height());
            let problem =
                format!("{field} has degree {m} over {subfield}, so the inner code needs {m} rows, not {height}");
            return Err(Error::invalid(problem));
        }
        concatenate(code, &rows, &self.coordinates)
    }
}

fn named_subfield(code: &Code, q: Option<usize>) -> Result<Field> {
    Field::new(q.unwrap_or(code.field().characteristic()))
}

fn concatenate(code: &Code, inner: &Matrix, keys: &Expand) -> Result<Code> {
    let (field, subfield, m) = (code.field(), inner.field(), inner.height());
    let exponents = within!(keys.basis, 0..=field.size() - 1)?.unwrap_or_else(|| (0..m).collect());
    let elements = field.with_basis(subfield, &exponents)?;
    let mut images = vec![Vec::new(); field.size()];
    elements.into_iter().zip(inner.words()).for_each(|(symbol, word)| images[usize::from(symbol)] = word);
    substitute(code, Side::Code, &inner.with_rows(images))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use crate::algebra::Field;
    use crate::testing::{code, random, random_symbols, seeds, spectrum_of, word_set};
    use crate::{Code, Side};

    #[test]
    fn the_steps_do_to_the_words_what_their_definitions_say() {
        for seed in seeds(60) {
            let (q, s) = [(4, 2), (9, 3), (16, 4)][seed as usize % 3];
            let rows = random_symbols(&mut random(seed), q, 1 + seed as usize % 2, 3, 0.8);
            let (field, subfield, code) = (rows.field(), Field::new(s).unwrap(), Code::from_matrix(Side::Code, rows));
            let after = |step| -> BTreeSet<Vec<u8>> {
                let words = word_set(&code.apply(step, &[("q", &s.to_string())]).unwrap());
                words.iter().map(|word| word.iter().map(|&a| field.embed(subfield, a)).collect()).collect()
            };
            let all = word_set(&code);
            let inside = all.iter().filter(|word| word.iter().all(|&a| field.pow(a, s) == a));
            assert_eq!(after("subfield"), inside.cloned().collect(), "seed {seed}");
            let trace = |word: &Vec<u8>| word.iter().map(|&a| field.add(a, field.pow(a, s))).collect();
            assert_eq!(after("trace"), all.iter().map(trace).collect(), "seed {seed}");
            let joined = |word: &Vec<u8>| word.chunks(2).map(|pair| field.dot(pair, &[1, field.exp(1)])).collect();
            assert_eq!(after("expand").iter().map(joined).collect::<BTreeSet<Vec<u8>>>(), all, "seed {seed}");
        }
    }

    #[test]
    fn an_inner_simplex_code_multiplies_every_weight() {
        let hexacode = code("generator q=4 rows=100122/010212/001221");
        let binary = hexacode.apply("concatenate", &[("with", "simplex k=2")]).unwrap();
        assert_eq!(spectrum_of(&binary).to_string(), "0:1 8:45 12:18");
        let fault = |step, key, value| hexacode.apply(step, &[(key, value)]).unwrap_err().to_string();
        assert!(fault("concatenate", "with", "simplex k=3").contains("needs 2 rows"));
        assert!(fault("trace", "q", "3").contains("no subfield"));
        assert!(fault("expand", "basis", "0 3").contains("no basis"));
    }
}
