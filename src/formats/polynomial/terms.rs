//! Reads sums, products and powers of a variable and of the field's generator w.

use std::collections::BTreeMap;

use crate::algebra::field::FieldBasis;
use crate::{Error, Result, limits};

const VARIABLES: [&str; 9] = ["x", "X", "D", "z", "Z", "y", "Y", "t", "T"];
const GENERATORS: [&str; 8] = ["alpha", "omega", "w", "W", "a", "α", "ω", "β"];
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// Which names may stand for the variable.
#[derive(Clone, Copy, PartialEq)]
pub enum Names {
    Usual,
    /// A modulus is often written in the generator that it defines.
    Any,
}

/// Non-zero coefficients by their exponent.
type Terms = BTreeMap<usize, u8>;

#[cfg(feature = "cli")]
pub fn is_spelled(text: &str) -> bool {
    let text = plain(text);
    let unknown = GENERATORS.iter().chain(&VARIABLES).fold(text.clone(), |rest, name| rest.replace(name, ""));
    unknown != text && !unknown.contains(char::is_alphabetic)
}

/// The coefficients, constant term first.
pub fn read(text: &str, basis: FieldBasis, names: Names) -> Result<Vec<u8>> {
    let text = plain(text);
    let mut reader = Reader { rest: &text, basis, names, variable: None, depth: 0, steps: 0 };
    let terms = reader.sum()?;
    if !reader.rest.trim().is_empty() {
        return Err(reader.unexpected());
    }
    let mut coefficients = vec![0; terms.last_key_value().map_or(0, |(degree, _)| degree + 1)];
    for (exponent, coefficient) in terms {
        coefficients[exponent] = coefficient;
    }
    Ok(coefficients)
}

/// Without a leading `g(x) =`, and with the signs of print and of LaTeX as they are typed.
fn plain(text: &str) -> String {
    let text = text.split_once('=').map_or(text, |(_, right)| right).trim().trim_end_matches([';', '.']);
    let text = text.replace("$.1", "x").replace("**", "^").replace("\\cdot", "*");
    let (mut plain, mut is_raised) = (String::new(), false);
    for c in text.chars() {
        let raised = SUPERSCRIPTS.chars().position(|digit| digit == c);
        if raised.is_some() != is_raised {
            plain.push(if is_raised { ' ' } else { '^' });
            is_raised = !is_raised;
        }
        match (c, raised) {
            (_, Some(digit)) => plain.push(char::from(b'0' + digit as u8)),
            ('−' | '–', _) => plain.push('-'),
            ('·' | '⋅' | '×', _) => plain.push('*'),
            ('⊕', _) => plain.push('+'),
            ('{', _) => plain.push('('),
            ('}', _) => plain.push(')'),
            ('$' | '\\', _) => {}
            _ => plain.push(c),
        }
    }
    plain
}

struct Reader<'a> {
    rest: &'a str,
    basis: FieldBasis,
    names: Names,
    variable: Option<&'a str>,
    depth: usize,
    /// The products of two terms so far.
    steps: usize,
}

impl<'a> Reader<'a> {
    fn sum(&mut self) -> Result<Terms> {
        let (field, mut sum) = (self.basis.field(), Terms::new());
        let mut is_negative = self.eat("-");
        loop {
            let product = self.product()?;
            // A repeated term would cancel in silence, and is nearly always a slip of the pen.
            if let Some(exponent) = product.keys().next().filter(|it| product.len() == 1 && sum.contains_key(it))
                && field.size() == 2
            {
                return Err(Error::invalid(format!("the term of degree {exponent} stands twice; remove one or both")));
            }
            for (exponent, coefficient) in product {
                self.add(&mut sum, exponent, if is_negative { field.neg(coefficient) } else { coefficient });
            }
            is_negative = self.eat("-");
            if !is_negative && !self.eat("+") {
                return Ok(sum);
            }
        }
    }

    fn product(&mut self) -> Result<Terms> {
        let mut product = self.power()?;
        while self.eat("*") || self.rest.starts_with(|c: char| c == '(' || c.is_alphabetic()) {
            let factor = self.power()?;
            product = self.times(&product, &factor)?;
        }
        Ok(product)
    }

    fn power(&mut self) -> Result<Terms> {
        self.rest = self.rest.trim_start();
        let is_name = self.rest.starts_with(char::is_alphabetic);
        let base = self.factor()?;
        // Text copied from a page loses its superscripts: x16+x12+x5+1.
        let is_flattened = is_name && self.rest.starts_with(|c: char| c.is_ascii_digit());
        if !is_flattened && !self.eat("^") {
            return Ok(base);
        }
        let is_bracketed = self.eat("(");
        let exponent = self.number()?;
        if is_bracketed && !self.eat(")") {
            return Err(self.unexpected());
        }
        let mut power = Terms::from([(0, 1)]);
        for bit in (0..usize::BITS - exponent.leading_zeros()).rev() {
            power = self.times(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.times(&power, &base)?;
            }
        }
        Ok(power)
    }

    fn factor(&mut self) -> Result<Terms> {
        if self.eat("(") {
            self.depth += 1;
            limits::FILE_NESTING.admit(self.depth)?;
            let inner = self.sum()?;
            self.depth -= 1;
            return if self.eat(")") { Ok(inner) } else { Err(self.unexpected()) };
        }
        if let Some(name) = self.variable_name() {
            self.rest = &self.rest[name.len()..];
            return match self.variable.replace(name).filter(|&earlier| earlier != name) {
                Some(earlier) => Err(Error::invalid(format!(
                    "it has two variables, {earlier} and {name}; the generator of the field is written w"
                ))),
                None => Ok(Terms::from([(1, 1)])),
            };
        }
        let field = self.basis.field();
        if let Some(name) = GENERATORS.iter().find(|name| self.eat(name)) {
            return match field.size() {
                2 => Err(Error::invalid(format!("{name} is the generator of a larger field; give `q`, or write x"))),
                _ => Ok(Terms::from([(0, self.basis.power(1))])),
            };
        }
        match self.number()? {
            0 => Ok(Terms::new()),
            digits if digits < field.size() => Ok(Terms::from([(0, self.basis.symbol(digits as u8))])),
            digits => Err(Error::invalid(format!("the coefficient {digits} is no symbol of {field}; check `q`"))),
        }
    }

    fn variable_name(&self) -> Option<&'a str> {
        let name = match self.names {
            Names::Usual => VARIABLES.into_iter().find(|name| self.rest.starts_with(name))?,
            Names::Any if !self.rest.starts_with(char::is_alphabetic) => return None,
            // GAP's variable is x_1.
            Names::Any if self.rest.starts_with("x_1") => "x_1",
            Names::Any => self.rest.split(|c: char| !c.is_alphabetic()).next()?,
        };
        Some(name)
    }

    fn number(&mut self) -> Result<usize> {
        self.rest = self.rest.trim_start();
        let (digits, rest) = self.rest.split_at(self.rest.bytes().take_while(u8::is_ascii_digit).count());
        let number = digits.parse().map_err(|_| self.unexpected())?;
        self.rest = rest;
        Ok(number)
    }

    fn times(&mut self, a: &Terms, b: &Terms) -> Result<Terms> {
        self.steps = self.steps.saturating_add(a.len() * b.len());
        limits::POLYNOMIAL_PRODUCTS.admit(self.steps)?;
        let mut product = Terms::new();
        for (i, &x) in a {
            for (j, &y) in b {
                limits::POLYNOMIAL_DEGREE.admit(i + j)?;
                self.add(&mut product, i + j, self.basis.field().mul(x, y));
            }
        }
        Ok(product)
    }

    fn add(&self, terms: &mut Terms, exponent: usize, coefficient: u8) {
        let sum = self.basis.field().add(terms.remove(&exponent).unwrap_or(0), coefficient);
        if sum != 0 {
            terms.insert(exponent, sum);
        }
    }

    fn eat(&mut self, token: &str) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(token).inspect(|rest| self.rest = rest).is_some()
    }

    fn unexpected(&self) -> Error {
        let place = match self.rest.trim() {
            "" => "it ends too early".to_owned(),
            rest => format!("it cannot be read from `{}` on", &rest[..rest.floor_char_boundary(12)]),
        };
        Error::invalid(format!("{place}; write it as x^4+x+1, or its bits as 0x13, 0o23 or 0b10011"))
    }
}
