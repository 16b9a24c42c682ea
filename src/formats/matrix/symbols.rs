//! One entry of a matrix: `1`, `-1`, `1.0e+00`, `.`, `True`, `Z(4)^2`, `w^2` or `2*a + 1`.

use std::cell::OnceCell;

use super::stated::Stated;
use crate::algebra::Field;
use crate::algebra::field::FieldBasis;

const GENERATORS: [&str; 8] = ["w", "a", "z", "x", "ω", "α", "omega", "alpha"];

pub struct Symbols {
    pub field: Field,
    pub basis: FieldBasis,
    /// The Conway symbol for each integer.
    by_digits: Vec<u8>,
    pub is_default: bool,
    generator: u8,
    /// Two names for the generator in one text would be two different symbols.
    generator_name: OnceCell<String>,
    /// Whether an integer is an exponent, or `None` where one of p or more has two meanings.
    powers: Option<bool>,
}

impl Symbols {
    pub fn new(stated: &Stated, powers: Option<bool>) -> Self {
        let (field, named) =
            (stated.field, stated.gap_field.filter(|named| named.degree() > 1).unwrap_or(stated.field));
        let powers = powers.or((!stated.is_algebra || field.degree() == 1).then_some(false));
        let generator = if named == field { stated.basis.power(1) } else { field.embed(named, named.exp(1)) };
        Self { is_default: stated.is_default, generator, powers, ..Self::plain(stated.basis, false) }
    }

    pub fn plain(basis: FieldBasis, powers: bool) -> Self {
        let (field, generator, generator_name) = (basis.field(), basis.power(1), OnceCell::new());
        let by_digits = field.symbols().map(|digits| basis.symbol(digits)).collect();
        Self { field, basis, by_digits, is_default: false, generator, generator_name, powers: Some(powers) }
    }

    /// Whether a word of several digits is that many symbols.
    pub fn is_packed(&self, word: &str) -> bool {
        let is_digit = |byte: u8| byte.is_ascii_digit();
        word.len() > 1 && self.field.size() <= 10 && self.powers != Some(true) && word.bytes().all(is_digit)
    }

    /// Appends the symbols of a word, which may be packed.
    pub fn push(&self, word: &str, row: &mut Vec<u8>) -> Result<(), String> {
        if !self.is_packed(word) {
            return self.parse(word).map(|symbol| row.push(symbol));
        }
        self.integer(word.bytes().max().map_or(0, |digit| i64::from(digit - b'0')))?;
        row.extend(word.bytes().map(|digit| self.by_digits[usize::from(digit - b'0')]));
        Ok(())
    }

    pub fn parse(&self, word: &str) -> Result<u8, String> {
        match word {
            "." | "False" | "false" | "FALSE" => Ok(0),
            "True" | "true" | "TRUE" => Ok(1),
            _ if is_ellipsis(word) => Err(ELLIPSIS.to_owned()),
            _ => match whole_number(word) {
                Some(value) => self.integer(value),
                None => word
                    .split('+')
                    .try_fold(0, |sum, term| Some(self.field.add(sum, self.term(term.trim())?)))
                    .ok_or_else(|| self.foreign(word)),
            },
        }
    }

    pub fn integer(&self, value: i64) -> Result<u8, String> {
        let (field, p, q) = (self.field, self.field.characteristic() as i64, self.field.size() as i64);
        match self.powers {
            Some(true) if value == -1 => Ok(0),
            Some(true) if (0..q).contains(&value) => Ok(self.basis.power(value as usize)),
            None if (p..q).contains(&value) => Err(format!(
                "to an algebra system the integer {value} is {} in {field}, and to others a symbol of its own; \
                 write powers of the generator, or give symbols=digits",
                value % p
            )),
            _ if (0..q).contains(&value) => Ok(self.by_digits[value as usize]),
            _ if p > 2 && (1 - p..0).contains(&value) => Ok((value + p) as u8),
            _ => Err(self.foreign(&value.to_string())),
        }
    }

    fn foreign(&self, word: &str) -> String {
        let shown: String = word.chars().take(24).collect();
        let advice = if self.is_default { "; for another field, give its size as `q`" } else { "" };
        format!("`{shown}` is not a symbol of {}{advice}", self.field)
    }

    /// A product of integers and powers of generators.
    fn term(&self, term: &str) -> Option<u8> {
        let (sign, term) = term.strip_prefix('-').map_or((1, term), |term| (self.field.neg(1), term));
        term.split('*').try_fold(sign, |product, factor| Some(self.field.mul(product, self.factor(factor)?)))
    }

    fn factor(&self, factor: &str) -> Option<u8> {
        let (base, exponent) = match factor.strip_prefix("Z(") {
            Some(rest) => {
                let (size, rest) = field_size(rest, false)?;
                let subfield = Field::new(size).ok().filter(|&subfield| self.field.degree_over(subfield).is_some())?;
                (self.field.embed(subfield, subfield.exp(1)), rest.strip_prefix(')')?)
            }
            None if factor.starts_with(|c: char| c.is_ascii_digit()) => {
                return factor.parse().ok().filter(|&value| usize::from(value) < self.field.characteristic());
            }
            None => {
                let (name, exponent) = factor.split_at(factor.find('^').unwrap_or(factor.len()));
                let known = self.field.degree() > 1 && self.is_generator(name);
                (known && self.generator_name.get_or_init(|| name.to_owned()) == name)
                    .then_some((self.generator, exponent))?
            }
        };
        Some(self.field.pow(base, if exponent.is_empty() { 1 } else { exponent.strip_prefix('^')?.parse().ok()? }))
    }

    /// Besides the usual letters, Sage has `z4` for a field of degree 4, and Magma `$.1` or `K.1`.
    fn is_generator(&self, name: &str) -> bool {
        GENERATORS.contains(&name)
            || name.ends_with(".1")
            || name.strip_prefix('z').is_some_and(|m| m.parse() == Ok(self.field.degree()))
    }

    /// How many symbols a word seems to be meant as, though it may be damaged or from another field.
    pub fn likeness(&self, word: &str) -> usize {
        let digits =
            word.bytes().filter(|&byte| byte.is_ascii_digit() && usize::from(byte - b'0') < self.field.size()).count();
        let name = word.split(['^', '+']).next().unwrap_or_default();
        let is_symbol = self.is_generator(name) || whole_number(word).is_some_and(|value| self.integer(value).is_ok());
        if 4 * digits >= 3 * word.len() {
            digits
        } else {
            usize::from(is_symbol || word == "." || word.starts_with("Z("))
        }
    }
}

pub const ELLIPSIS: &str = "`...` hides part of the matrix; print it whole (in NumPy, with numpy.savetxt)";

pub fn is_ellipsis(word: &str) -> bool {
    word.contains("...") || word.contains(['…', '⋮', '⋯', '⋱']) || word.ends_with("dots")
}

/// An integer, also when it is spelled as a float. A leading zero is the mark of packed digits.
pub fn whole_number(word: &str) -> Option<i64> {
    match word.as_bytes() {
        &[digit @ b'0'..=b'9'] => return Some(i64::from(digit - b'0')),
        [b'0', b'0'..=b'9', ..] => return None,
        [b'0', b'x', ..] => return i64::from_str_radix(&word[2..], 16).ok(),
        _ => {}
    }
    let value: f64 = if word.contains(',') { word.replace(',', ".").parse() } else { word.parse() }.ok()?;
    (value.fract() == 0.0 && value.abs() < 1e15).then_some(value as i64)
}

/// The size at the start of `9`, `3^2`, `3**2` or, among `arguments`, Magma's `3, 2`; and the rest.
pub fn field_size(text: &str, arguments: bool) -> Option<(usize, &str)> {
    fn number(text: &str) -> Option<(usize, &str)> {
        let text = text.trim_start();
        let (digits, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
        Some((digits.parse().ok()?, rest))
    }
    let (base, rest) = number(text)?;
    let marks = ["^", "**", ","].into_iter().take(2 + usize::from(arguments));
    let (exponent, rest) = marks.filter_map(|mark| rest.strip_prefix(mark)).find_map(number).unwrap_or((1, rest));
    Some((base.saturating_pow(exponent.min(64) as u32), rest))
}
