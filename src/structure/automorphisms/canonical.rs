//! One matrix for each class of equivalent codes.
//!
//! Two codes are equivalent if a semilinear map takes one to the other: an automorphism of the field, a permutation
//! of the positions and a non-zero factor for each. Proportional columns are merged, the rarest weights that span
//! the smaller side are labelled, and the least result over the field's automorphisms is the form. The cost is two
//! passes over the words of that side, and a search that is longest where all positions look alike, as in MDS codes.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::labelling::WordGraph;
use crate::algebra::Matrix;
use crate::algebra::linear::projective::Walk;
use crate::algebra::linear::symbols::weight;
use crate::{Result, limits};

/// Position j of the image is `factors[j]` times the symbol at `positions[j]`, raised to `power`.
#[derive(Clone, Debug)]
pub struct SemilinearMap {
    pub positions: Vec<usize>,
    pub factors: Vec<u8>,
    /// A power of the characteristic, below q.
    pub power: usize,
}

impl SemilinearMap {
    /// The reduced basis of the image of a row space.
    pub fn image(&self, rows: &Matrix) -> Matrix {
        let field = rows.field();
        let entry =
            |i: usize, j: usize| field.mul(self.factors[j], field.pow(rows.rows()[i][self.positions[j]], self.power));
        Matrix::from_fn(field, rows.height(), rows.width(), entry).reduced()
    }
}

pub struct CanonicalForm {
    /// The reduced basis of the class's one representative.
    pub basis: Matrix,
    /// Takes the code to it.
    pub map: SemilinearMap,
    /// The number of semilinear maps that keep the code.
    pub group_order: BigUint,
    /// The number of those that leave the field alone.
    pub monomial_order: BigUint,
    /// The work that it took.
    pub steps: u64,
}

impl CanonicalForm {
    /// Of the code that these independent rows span. The caller admits the number of words of its smaller side.
    pub fn of(generator: &Matrix) -> Result<Self> {
        if 2 * generator.height() <= generator.width() {
            return Self::by_own_words(generator);
        }
        let mut form = Self::by_own_words(&generator.null_space())?;
        // What scales a code by c scales its dual by 1 / c.
        form.map.factors.iter_mut().for_each(|factor| *factor = generator.field().inverse(*factor));
        Ok(Self { basis: form.map.image(generator), ..form })
    }

    fn by_own_words(generator: &Matrix) -> Result<Self> {
        let (field, columns) = (generator.field(), generator.transposed());
        let (mut alike, mut zeros) = (BTreeMap::<Vec<u8>, Vec<usize>>::new(), Vec::new());
        for (position, column) in columns.rows().iter().enumerate() {
            match weight(column) {
                0 => zeros.push(position),
                _ => alike.entry(field.normalised(column)).or_default().push(position),
            }
        }
        let (points, copies): (Vec<Vec<u8>>, Vec<Vec<usize>>) = alike.into_iter().unzip();
        let words = spanning_words(&columns.with_rows(points).transposed())?;
        let leading = |position: usize| columns.rows()[position].iter().copied().find(|&symbol| symbol != 0);

        let (mut forms, mut steps, symbols) = (Vec::new(), 0, field.size() - 1);
        for power in (0..field.degree() as u32).map(|i| field.characteristic().pow(i)) {
            let conjugate = |word: &Vec<u8>| word.iter().map(|&symbol| field.pow(symbol, power)).collect();
            let words: Vec<Vec<u8>> = words.iter().map(conjugate).collect();
            let labelling =
                WordGraph::new(field, copies.len(), &words, |point, _| copies[point].len()).canonical_labelling()?;
            // Points follow their least labels, and the symbol that has that label becomes 1.
            let (mut map, mut placed) =
                (SemilinearMap { positions: Vec::new(), factors: Vec::new(), power }, Vec::new());
            for (point, labels) in labelling.labels.chunks(symbols).enumerate() {
                placed.extend(labels.iter().zip(0..).min().map(|(&label, log)| (label, point, field.exp(log))));
            }
            placed.sort_unstable();
            for (_, point, symbol) in placed {
                for &position in &copies[point] {
                    let scale = field.pow(leading(position).expect("the column is not zero"), power);
                    map.positions.push(position);
                    map.factors.push(field.inverse(field.mul(symbol, scale)));
                }
            }
            map.positions.extend(&zeros);
            map.factors.resize(generator.width(), 1);
            steps += labelling.steps;
            forms.push((map.image(generator), map, labelling.order));
        }
        forms.sort_by(|a, b| a.0.rows().cmp(b.0.rows()));
        let conjugates = forms.iter().filter(|form| form.0 == forms[0].0).count();
        let (basis, map, on_points) = forms.swap_remove(0);
        let among_copies: BigUint = copies.iter().chain([&zeros]).flat_map(|same| 1..=same.len()).product();
        let monomial_order = on_points * among_copies * BigUint::from(symbols).pow(zeros.len() as u32);
        Ok(Self { basis, map, group_order: &monomial_order * conjugates, monomial_order, steps })
    }
}

/// Visits one of each set of proportional non-zero words.
pub fn each_projective_word(basis: &Matrix, mut visit: impl FnMut(&[u8])) {
    for (height, leader) in basis.rows().iter().enumerate() {
        Walk::new(&basis.split_at(height).0).each(leader, &mut visit);
    }
}

/// The words of the rarest weights, as many weights as it takes to span the row space.
pub fn spanning_words(basis: &Matrix) -> Result<Vec<Vec<u8>>> {
    let (field, mut counts) = (basis.field(), vec![0usize; basis.width() + 1]);
    each_projective_word(basis, |word| counts[weight(word)] += 1);
    let mut weights: Vec<usize> = (1..=basis.width()).filter(|&w| counts[w] > 0).collect();
    weights.sort_by_key(|&w| counts[w]);
    let (mut words, mut span) = (Vec::new(), basis.with_rows([]));
    for wanted in weights {
        if span.height() == basis.height() {
            break;
        }
        limits::LISTED_BITS
            .admit((words.len() + counts[wanted] * (field.size() - 1)) as u128 * basis.width() as u128)?;
        let mut class = Vec::new();
        each_projective_word(basis, |word| class.extend((weight(word) == wanted).then(|| word.to_vec())));
        let wider = span.with_rows(span.rows().iter().chain(&class).cloned()).reduced();
        if wider.height() > span.height() {
            span = wider;
            for factor in field.symbols().skip(1) {
                words.extend(class.iter().map(|word| field.scaled(factor, word)));
            }
        }
    }
    Ok(words)
}
