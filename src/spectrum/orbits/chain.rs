//! A chain of invariant subcodes, and the group's action on it.
//!
//! A cyclic code of odd length is a direct sum of irreducible ones, one for each cyclotomic coset of
//! nonzeros. They are the layers. A translation changes a word only in layers of lower degree, so an
//! affine-invariant code has the highest degree on top.

use super::linear::{Map, Maps, Message};
use super::symmetry::Symmetry;
use crate::algebra::Bits;
use crate::code::cyclic::roots::{Roots, coset, cosets};
use crate::{Code, Error, Result, Side};

/// The orbits on a larger layer take too long to list.
pub const LISTED_ROWS: usize = 20;

pub struct Chain {
    pub length: usize,
    /// From the bottom up. The all-ones word is the first, if the code holds it.
    pub rows: Vec<Bits>,
    /// The first row of the layer of each row.
    pub layer_starts: Vec<usize>,
    /// Each row's degree as a Boolean function, or zeros if the code has no translations.
    pub degrees: Vec<u32>,
    doublings: Vec<Map>,
    shifts: Maps,
    period: usize,
    /// Numbered by the element that they add.
    translations: Maps,
    /// The degree of the field, or 0 if the code has no translations.
    variables: u32,
}

/// A doubling of the exponents, then a shift, then a translation.
#[derive(Clone, Copy)]
pub struct AffineMap {
    doublings: u16,
    shift: u16,
    pub translation: u16,
}

impl Chain {
    /// `reversed` asks for the opposite order of the layers, wherever that is free.
    pub fn new(code: &Code, symmetry: &Symmetry, reversed: bool) -> Result<Self> {
        let mut layers = layers(code, symmetry)?;
        if reversed {
            layers.reverse();
        }
        layers.sort_by_key(|layer| (!layer.constant, layer.degree, layer.rows.len() <= LISTED_ROWS));
        let (mut rows, mut layer_starts, mut degrees) = (Vec::new(), Vec::new(), Vec::new());
        for layer in layers {
            layer_starts.resize(rows.len() + layer.rows.len(), rows.len());
            degrees.resize(layer_starts.len(), layer.degree);
            rows.extend(layer.rows);
        }
        let basis = Basis::new(&rows).filter(|_| rows.len() == code.dimension());
        let basis = basis.ok_or_else(|| Error::SelfCheck(format!("the layers of {code} are no basis of it")))?;
        let map = |permutation: Vec<usize>| {
            let images = rows.iter().map(|row| basis.message(&row.select(&permutation))).collect::<Option<_>>();
            images.map(Map).ok_or_else(|| Error::SelfCheck(format!("a symmetry of {code} does not fix it")))
        };
        let doublings = map(symmetry.moving(|e| 2 * e))?.powers(coset(1, symmetry.period).len());
        let (period, variables) = (symmetry.period, symmetry.field.map_or(0, |field| field.degree()));
        let shifts = Maps::powers(&map(symmetry.moving(|e| e + 1))?, period);
        let units = symmetry.field.iter().flat_map(|&field| (0..variables).map(move |i| (field, 1 << i)));
        let units = units.map(|(field, b)| map(symmetry.translation(field, b))).collect::<Result<Vec<_>>>()?;
        let translations = Maps::products(&units, rows.len());
        Ok(Self {
            length: code.length(),
            rows,
            layer_starts,
            degrees,
            doublings,
            shifts,
            period,
            translations,
            variables,
        })
    }

    /// One element for each coset of the translations.
    pub fn elements(&self) -> Vec<AffineMap> {
        let shifts =
            |doublings| (0..self.period as u16).map(move |shift| AffineMap { doublings, shift, translation: 0 });
        (0..self.doublings.len() as u16).flat_map(shifts).collect()
    }

    /// A basis of the translations.
    pub fn unit_translations(&self) -> Vec<u16> {
        (0..self.variables).map(|i| 1 << i).collect()
    }

    pub fn apply(&self, element: AffineMap, message: Message) -> Message {
        let doubled = self.doublings[usize::from(element.doublings)].apply(message);
        self.translate(element.translation, self.shifts.apply(element.shift, doubled))
    }

    pub fn translate(&self, translation: u16, message: Message) -> Message {
        self.translations.apply(translation, message)
    }

    /// The number of rows of lower degree.
    pub fn rows_under(&self, degree: u32) -> usize {
        self.degrees.partition_point(|&lower| lower < degree)
    }

    pub fn word(&self, message: Message) -> Bits {
        super::function::ones(message).fold(Bits::zeros(self.length), |word, i| word ^ &self.rows[i])
    }
}

struct Layer {
    rows: Vec<Bits>,
    degree: u32,
    /// Whether it is the all-ones word.
    constant: bool,
}

fn layers(code: &Code, symmetry: &Symmetry) -> Result<Vec<Layer>> {
    let (n, period) = (code.length(), symmetry.period);
    let words = crate::algebra::Span::of(code.basis(Side::Code).rows());
    let placed = |bit: &dyn Fn(usize) -> bool| {
        let mut word = Bits::zeros(n);
        (0..n).filter(|&e| bit(e)).for_each(|e| word.flip(symmetry.positions[e]));
        word
    };
    // The words that the shift fixes. If the code holds all three, two span them.
    let fixed = [placed(&|_| true), placed(&|e| e < period), placed(&|e| e == period)];
    let fixed = fixed.into_iter().take(1 + 2 * (n - period)).filter(|word| words.contains(word)).take(2);
    let mut layers: Vec<Layer> =
        fixed.map(|word| Layer { constant: word.weight() == n, degree: 0, rows: vec![word] }).collect();

    let roots = symmetry.field.map_or_else(|| Roots::new(period, None), |field| Ok(Roots::primitive(field)))?;
    let openings = symmetry.openings(code);
    let likely = roots.idempotents(cosets(period).split_off(1), symmetry.opening_length());
    let likely = likely.filter_map(|(coset, opening)| openings.contains(&opening).then_some(coset));
    for (coset, idempotent) in roots.idempotents(likely.collect(), period) {
        let shifted = |shift: usize| placed(&|e| e < period && idempotent.get((e + shift) % period));
        if words.contains(&shifted(0)) {
            let degree = symmetry.field.map_or(0, |_| coset[0].count_ones());
            layers.push(Layer { rows: (0..coset.len()).map(shifted).collect(), degree, constant: false });
        }
    }
    Ok(layers)
}

/// Rows in echelon form, each with its pivot and its message.
struct Basis(Vec<(usize, Bits, Message)>);

impl Basis {
    /// `None` if the rows are dependent.
    fn new(rows: &[Bits]) -> Option<Self> {
        let mut basis = Self(Vec::new());
        for (i, row) in rows.iter().enumerate() {
            let (rest, message) = basis.reduce(row);
            basis.0.push((rest.first_one()?, rest, message | 1 << i));
        }
        Some(basis)
    }

    fn reduce(&self, word: &Bits) -> (Bits, Message) {
        self.0.iter().fold((word.clone(), 0), |(rest, sum), (pivot, row, message)| match rest.get(*pivot) {
            true => (rest ^ row, sum ^ message),
            false => (rest, sum),
        })
    }

    fn message(&self, word: &Bits) -> Option<Message> {
        let (rest, message) = self.reduce(word);
        rest.first_one().is_none().then_some(message)
    }
}
