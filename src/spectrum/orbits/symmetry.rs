//! Finds the symmetry of a bare matrix. Each one is proved on the matrix before it is returned.

use crate::algebra::{BinaryField, BitMatrix, Bits, Span};
use crate::code::cyclic::roots::coset;
use crate::code::steps::standard_order::{element_positions, translation};
use crate::{Code, Side};

/// A cycle of odd length through all positions, or all but one, that maps the code onto itself.
#[derive(Clone)]
pub struct Symmetry {
    /// The position of each exponent, then the one that stays, if there is one.
    pub positions: Vec<usize>,
    pub period: usize,
    /// A field in which, with alpha^e at the exponent e and 0 at the last position, x -> x + 1 fixes the code too.
    pub field: Option<BinaryField>,
}

impl Symmetry {
    pub fn of(code: &Code) -> Result<Self, String> {
        let n = code.length();
        let period = n - 1 + n % 2;
        let parity_last = Vec::from_iter(0..n);
        let parity_first = (period < n).then(|| (1..n).chain([0]).collect());
        // This covers every polynomial up to m = 13, and bounds the search beyond.
        let standard = fields(n)
            .take((1 << 23) / n)
            .map(|field| field.powers(field.alpha_to(1)).take(period).chain([0]).map(|x| x as usize).collect());
        let mut orders = [parity_last].into_iter().chain(parity_first).chain(standard);
        let found = orders.find_map(|positions| {
            let symmetry = Self { positions, period, field: None };
            code.is_fixed_by(&symmetry.moving(|e| e + 1)).then_some(symmetry)
        });
        let symmetry = found.ok_or(
            "it is not cyclic of odd length, nor such a code with a parity bit first or last, nor one in the standard bit order",
        )?;
        match coset(1, period).len() {
            degree if degree <= BinaryField::MAX_DEGREE as usize => Ok(symmetry),
            degree => Err(format!("its zeros lie in GF(2^{degree}), and the largest field is GF(2^32)")),
        }
    }

    /// The same, with the field of an affine-invariant code.
    pub fn with_translations(self, code: &Code) -> Self {
        // Unless its words are constant, such a code holds the linear functions of its field.
        let openings = self.openings(code);
        let has_linear = |field: &BinaryField| {
            let mut powers = field.powers(field.alpha_to(1));
            openings.contains(&Bits::from_fn(self.opening_length(), |_| powers.next().is_some_and(|x| x & 1 == 1)))
        };
        let mut candidates = fields(code.length()).filter(has_linear);
        let field = candidates.find(|&field| code.is_fixed_by(&self.translation(field, 1)));
        Self { field, ..self }
    }

    /// The code at the first exponents alone: a cheap test that turns away nearly every word outside it.
    pub fn openings(&self, code: &Code) -> Span {
        Span::of(code.basis(Side::Code).select_columns(&self.positions[..self.opening_length()]).rows())
    }

    /// More than the rows of a chain and of one further layer.
    pub fn opening_length(&self) -> usize {
        self.period.min(192)
    }

    /// The permutation that takes each exponent to another.
    pub fn moving(&self, image: impl Fn(usize) -> usize) -> Vec<usize> {
        let mut permutation = Vec::from_iter(0..self.positions.len());
        (0..self.period).for_each(|e| permutation[self.positions[e]] = self.positions[image(e) % self.period]);
        permutation
    }

    /// The permutation x -> x + b.
    pub fn translation(&self, field: BinaryField, b: usize) -> Vec<usize> {
        translation(&Vec::from_iter(element_positions(field, false).into_iter().map(|e| self.positions[e])), b)
    }

    /// The position of each point, in coordinates whose last is the trace.
    ///
    /// The Frobenius map then keeps each half of a word. `reversed` turns the other coordinates round.
    pub fn points(&self, field: BinaryField, reversed: bool) -> Vec<usize> {
        let m = field.degree() as usize;
        let trace =
            |x: u64| std::iter::successors(Some(x), |&x| Some(field.mul(x, x))).take(m).fold(0, |sum, x| sum ^ x);
        let traces: Vec<u64> = field.powers(field.alpha_to(1)).take(self.period + m).map(trace).collect();
        let mut points = vec![self.positions[self.period]; self.period + 1];
        for (&position, window) in self.positions.iter().zip(traces.windows(m)).take(self.period) {
            let coordinate = |i: usize| window[if reversed && i > 0 { m - i } else { i }] as usize;
            points[(0..m).fold(0, |point, i| point << 1 | coordinate(i))] = position;
        }
        points
    }
}

fn fields(length: usize) -> impl Iterator<Item = BinaryField> {
    (length >= 4 && length.is_power_of_two()).then(|| BinaryField::all(length.ilog2())).into_iter().flatten()
}

/// The even code, one position longer, that these rows and the all-ones word give.
pub fn augmented_extension(basis: &BitMatrix) -> Code {
    let n = basis.width() + 1;
    let rows = basis.rows().iter().map(|row| row.appended(row.is_odd())).chain([Bits::ones(n)]);
    Code::spanned(Side::Code, BitMatrix::new(n, rows.collect()))
}
