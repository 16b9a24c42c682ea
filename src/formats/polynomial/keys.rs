//! The types of the keys that hold polynomials.

use super::{Polynomial, integer};
use crate::Result;
use crate::keys::{Arg, KeyType, KeyValue};

impl KeyValue for Polynomial {
    const TYPE: KeyType = KeyType::Polynomial;

    fn from_arg(arg: &Arg) -> Option<Self> {
        Self::at_key("polynomial", arg).ok()
    }

    fn at_key(name: &'static str, arg: &Arg) -> Result<Self> {
        Ok(Self::new(name, &arg.to_string()))
    }
}

/// The binary polynomial that defines GF(2^m).
#[derive(Clone, Copy, Debug)]
pub(crate) struct FieldPolynomial(u64);

impl FieldPolynomial {
    /// Bit i is the coefficient of x^i.
    pub fn bits(self) -> u64 {
        self.0
    }
}

impl KeyValue for FieldPolynomial {
    const TYPE: KeyType = KeyType::Polynomial;

    fn from_arg(arg: &Arg) -> Option<Self> {
        Self::at_key("polynomial", arg).ok()
    }

    fn at_key(name: &'static str, arg: &Arg) -> Result<Self> {
        let polynomial = Polynomial::at_key(name, arg)?;
        u64::try_from(polynomial.bits()?).map(Self).map_err(|_| polynomial.error("its degree is far too large"))
    }
}

/// Rows of polynomials, most often one: commas part the polynomials, and semicolons the rows.
#[derive(Clone, Debug)]
pub(crate) struct Polynomials(pub Vec<Vec<Polynomial>>);

impl KeyValue for Polynomials {
    const TYPE: KeyType = KeyType::Rows;

    fn from_arg(arg: &Arg) -> Option<Self> {
        Self::at_key("polynomials", arg).ok()
    }

    fn at_key(name: &'static str, arg: &Arg) -> Result<Self> {
        let text = arg.to_string().replace("],", ";").replace(['[', ']', '"'], "");
        // A TOML list arrives joined by `/`. Its items are rows only if they are lists themselves.
        let is_flat = text.split('/').all(|item| items(item).len() <= 1);
        let text = text.replace('/', if is_flat { "," } else { ";" });
        let mut rows = Vec::new();
        for row in text.split(';').map(items).filter(|row| !row.is_empty()) {
            let row: Vec<Polynomial> = row.into_iter().map(|item| Polynomial::new(name, item)).collect();
            if let Some(unclear) = row.iter().find(|polynomial| has_bare_blank(&polynomial.text)) {
                return Err(unclear.error("put a comma between polynomials, and * between factors"));
            }
            rows.push(row);
        }
        if rows.is_empty() {
            return Err(Polynomial::new(name, &text).error("give at least one polynomial"));
        }
        Ok(Self(rows))
    }
}

/// Blanks part numbers too.
fn items(row: &str) -> Vec<&str> {
    let mut items = Vec::new();
    for item in row.split(',') {
        if item.split_whitespace().all(|word| integer(word).is_some()) {
            items.extend(item.split_whitespace());
        } else {
            items.push(item);
        }
    }
    items
}

/// Whether a blank alone stands between two operands, as in `1 x+1`.
fn has_bare_blank(text: &str) -> bool {
    let words: Vec<&str> = text.split_whitespace().collect();
    words.windows(2).any(|pair| pair[0].ends_with(char::is_alphanumeric) && pair[1].starts_with(char::is_alphanumeric))
}
