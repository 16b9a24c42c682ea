//! Invariant quotients of the messages, from the linear forms that the shift makes of a single one.
//!
//! Let h be the least polynomial for which h(shift) kills the form u. For a divisor g of h, the shifts of
//! (h / g)(shift) u span deg g forms. Their values number the cosets of the invariant subcode on which they vanish.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::group::Group;
use super::tree::Generator;
use crate::algebra::Matrix;
use crate::algebra::field::polynomial::SymbolPolynomial;

/// The random forms of each kind that are tried for u. One in a few has the largest h.
const TRIES: usize = 16;

pub struct Module {
    /// It has a multiplier only if that keeps the span of the forms.
    pub group: Group,
    /// The polynomial h.
    pub annihilator: SymbolPolynomial,
    /// The form u and its shifts, as many as the degree of h.
    forms: Matrix,
}

/// The group on a quotient.
pub struct Quotient {
    /// A basis of all messages. A coset is named by its coefficients of the first rows, and the others span the subcode.
    pub messages: Matrix,
    /// The scalars, the shift and the multiplier, on the names of the cosets.
    pub generators: Vec<Generator>,
}

impl Module {
    pub fn new(mut group: Group, second_run: bool) -> Self {
        let (field, rows) = (group.shift.field(), group.shift.height());
        let (shift, multiplier) = (group.shift.transposed(), group.multiplier.as_ref().map(Matrix::transposed));
        // Where the shifts of no form span them all, the multiplier still keeps the span for a form that it fixes.
        let spaces = [Some(Matrix::identity(field, rows)), group.multiplier.as_ref().map(fixed_forms)];
        let mut random = Xoshiro256PlusPlus::seed_from_u64(u64::from(second_run));
        let (mut forms, mut annihilator, mut is_kept) = (shift.with_rows([]), SymbolPolynomial::one(field), false);
        for space in spaces.iter().flatten().cycle().take(2 * TRIES) {
            let form = space.combination(std::iter::repeat_with(|| random.random_range(0..field.size()) as u8));
            let image = multiplier.as_ref().map(|multiplier| multiplier.combination(form.iter().copied()));
            let (shifts, relation) = independent_shifts(&shift, form);
            let with = |image| shifts.with_rows(shifts.rows().iter().cloned().chain([image]));
            let keeps = image.is_some_and(|image| with(image).reduced().height() == shifts.height());
            if (shifts.height(), keeps) > (forms.height(), is_kept) {
                (forms, annihilator, is_kept) = (shifts, relation, keeps);
            }
            if forms.height() == rows {
                break;
            }
        }
        group.multiplier.take_if(|_| !is_kept);
        Self { group, annihilator, forms }
    }

    /// The quotient for a product of factors of h. Those of each initial run give its first coordinates.
    pub fn quotient(&self, factors: &[SymbolPolynomial]) -> Quotient {
        let (field, rows) = (self.forms.field(), self.forms.width());
        let (mut divisor, mut forms) = (SymbolPolynomial::one(field), Vec::new());
        for factor in factors {
            divisor = divisor.times(factor);
            let cofactor = self.annihilator.divided_by(&divisor).0;
            let times_x_to = |i| std::iter::repeat_n(0, i).chain(cofactor.coefficients().iter().copied());
            forms.extend((0..factor.degree()).map(|i| self.forms.combination(times_x_to(i))));
        }
        let (pivots, units) = (self.forms.with_rows(forms.clone()).eliminate(0..rows), Matrix::identity(field, rows));
        forms.extend((0..rows).filter(|j| !pivots.contains(j)).map(|j| units.rows()[j].clone()));

        let coordinates = self.forms.with_rows(forms).transposed();
        let (messages, named) = (coordinates.inverse(), Vec::from_iter(0..divisor.degree()));
        let on_names =
            |map: &Matrix| messages.split_at(named.len()).0.times(map).times(&coordinates).select_columns(&named);
        let scalar = Matrix::from_fn(field, named.len(), named.len(), |i, j| if i == j { field.exp(1) } else { 0 });
        let mut generators = vec![
            Generator { map: scalar, order: field.size() - 1 },
            Generator { map: on_names(&self.group.shift), order: divisor.projective_period(self.group.cycle_length) },
        ];
        generators.extend(self.group.multiplier.iter().map(on_names).map(|map| Generator { order: order(&map), map }));
        Quotient { messages, generators }
    }
}

/// The shifts of a form up to the first that depends on the earlier ones, and that relation.
fn independent_shifts(shift: &Matrix, form: Vec<u8>) -> (Matrix, SymbolPolynomial) {
    let shifts = std::iter::successors(Some(form), |form| Some(shift.combination(form.iter().copied())));
    let shifts = shift.with_rows(shifts.take(shift.height() + 1));
    let relation = SymbolPolynomial::new(shift.field(), shifts.transposed().null_space().rows()[0].clone());
    (shifts.split_at(relation.degree()).0, relation)
}

fn fixed_forms(map: &Matrix) -> Matrix {
    let field = map.field();
    let less_identity = |i: usize, j: usize| field.add(map.rows()[i][j], field.neg(u8::from(i == j)));
    Matrix::from_fn(field, map.height(), map.width(), less_identity).null_space()
}

fn order(map: &Matrix) -> usize {
    let identity = Matrix::identity(map.field(), map.width());
    std::iter::successors(Some(map.clone()), |power| (*power != identity).then(|| power.times(map))).count()
}
