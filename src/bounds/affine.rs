//! Counts that depend linearly on a few free parameters.

use num_traits::{One, Signed, Zero};

use crate::algebra::Rational;
use crate::algebra::exact::whole;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Affine {
    pub constant: Rational,
    /// One per parameter.
    pub slopes: Vec<Rational>,
}

impl Affine {
    pub fn constant(parameters: usize, value: Rational) -> Self {
        Self { constant: value, slopes: vec![whole(0); parameters] }
    }

    pub fn parameter(parameters: usize, index: usize) -> Self {
        Self { constant: whole(0), slopes: (0..parameters).map(|i| whole(u8::from(i == index))).collect() }
    }

    pub fn add(&mut self, factor: &Rational, other: &Self) {
        self.constant += factor * &other.constant;
        let moving = self.slopes.iter_mut().zip(&other.slopes).filter(|(_, other)| !other.is_zero());
        moving.for_each(|(slope, other)| *slope += factor * other);
    }

    /// Its value with the first parameters at `values` and the others at zero.
    pub fn at(&self, values: &[Rational]) -> Rational {
        self.slopes.iter().zip(values).fold(self.constant.clone(), |sum, (slope, value)| sum + slope * value)
    }

    /// Its value, if no parameter moves it.
    pub fn fixed(&self) -> Option<&Rational> {
        self.slopes.iter().all(Zero::is_zero).then_some(&self.constant)
    }

    pub fn is_zero(&self) -> bool {
        self.fixed().is_some_and(Zero::is_zero)
    }

    /// As `1664 - 64*S4`.
    pub fn written(&self, names: &[String]) -> String {
        let named = self.slopes.iter().zip(names).map(|(slope, name)| match slope.abs().is_one() {
            true => (slope, name.clone()),
            false => (slope, format!("{}*{name}", slope.abs())),
        });
        let terms = [(&self.constant, self.constant.abs().to_string())].into_iter().chain(named);
        let signed = terms.filter(|(value, _)| !value.is_zero()).enumerate().map(|(index, (value, term))| {
            let signs = if index == 0 { ["", "-"] } else { [" + ", " - "] };
            format!("{}{term}", signs[usize::from(value.is_negative())])
        });
        if self.is_zero() { "0".to_owned() } else { signed.collect() }
    }
}
