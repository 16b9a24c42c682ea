//! What a printed cell claims, and whether a computed value bears it out.

use num_traits::{Signed, Zero};

use super::known::{End, Known};
use super::number::NumberStyle;
use crate::algebra::Rational;
use crate::algebra::exact::{fraction, power};
use crate::algebra::expression::{Expression, Scope, Value};
use crate::algebra::real::decimal::{DIGITS, Decimal};
use crate::formats::enumerator;
use crate::keys::parse_flag;
use crate::quantity::table::StoredRow;
use crate::{Error, Result};

/// How far a number may lie from the printed one.
#[derive(Debug)]
pub enum Tolerance {
    /// Not at all, for an integer.
    Exact,
    /// One unit of the last decimal place.
    Fixed(Rational),
    /// One unit of the last significant digit, in the smaller of the two numbers. This is that of the printed one.
    Floating(Rational),
}

impl Tolerance {
    fn allows(&self, printed: &Rational, ours: &Rational) -> bool {
        let leading_unit = |number: &Rational| Decimal::truncate(number, 1).unit();
        match self {
            Self::Fixed(unit) => (ours - printed).abs() <= *unit,
            Self::Floating(unit) if !printed.is_zero() && !ours.is_zero() => {
                let smaller = printed.abs().min(ours.abs());
                (ours - printed).abs() <= unit * leading_unit(&smaller) / leading_unit(printed)
            }
            _ => ours == printed,
        }
    }
}

#[derive(Debug)]
pub enum Claim {
    Number { value: Rational, tolerance: Tolerance },
    Between { least: Option<Rational>, most: Option<Rational>, strict: bool },
    Formula(Expression),
    Words,
}

impl Claim {
    /// Reads a cell as a claim about a number.
    pub fn parse(text: &str, style: NumberStyle) -> Result<Self> {
        let number = |text: &str| Ok::<_, Error>(style.clean(text)?.and_then(|text| Decimal::parse(&text).ok()));
        if let Some((clean, decimal)) = style.clean(text)?.zip(number(text)?) {
            let stated = style.decimals.map(|places| fraction(1, power(10, places)));
            let written = clean.contains('.').then(|| decimal.unit());
            let tolerance = match clean.contains('e') {
                true => Tolerance::Floating(decimal.unit()),
                false => stated.into_iter().chain(written).min().map_or(Tolerance::Exact, Tolerance::Fixed),
            };
            return Ok(Self::Number { value: decimal.value(), tolerance });
        }
        for (signs, below, strict) in [
            (&[">=", "≥", "⩾"][..], false, false),
            (&["<=", "≤", "⩽"], true, false),
            (&[">"], false, true),
            (&["<"], true, true),
        ] {
            let Some(rest) = signs.iter().find_map(|sign| text.strip_prefix(sign)) else { continue };
            if let Some(end) = number(rest)?.map(|end| end.value()) {
                let (least, most) = if below { (None, Some(end)) } else { (Some(end), None) };
                return Ok(Self::Between { least, most, strict });
            }
        }
        if let Some((from, to)) = text.split_once("..").or_else(|| text.split_once(['-', '–']))
            && let (Some(from), Some(to)) = (number(from)?, number(to)?)
        {
            return Ok(Self::Between { least: Some(from.value()), most: Some(to.value()), strict: false });
        }
        Ok(Expression::parse(&text.replace('−', "-").replace(['×', '·'], "*")).map_or(Self::Words, Self::Formula))
    }

    /// The least and the greatest value that is claimed.
    pub fn ends(&self, row: &dyn Scope) -> [Value; 2] {
        match self {
            Self::Number { value, .. } => [value.clone().into(), value.clone().into()],
            Self::Between { least, most, .. } => [least.clone().into(), most.clone().into()],
            Self::Formula(formula) => std::array::from_fn(|_| formula.evaluate(row).unwrap_or(Value::Null)),
            Self::Words => [Value::Null, Value::Null],
        }
    }

    /// Whether it is true of every number that the stored cell could stand for.
    fn follows_from(&self, row: StoredRow, column: usize, ours: &Rational) -> bool {
        let known = Known::of(&row.0.rows[row.1][column], row.0.columns[column].holds, ours);
        match self {
            Self::Number { value, tolerance } => {
                [known.low, known.high].iter().all(|end| tolerance.allows(value, &end.value))
            }
            Self::Between { least, most, strict } => {
                let may_touch = |end: &End| !(*strict && end.is_reached);
                let (low, high) = (&known.low, &known.high);
                least.iter().all(|least| *least < low.value || *least == low.value && may_touch(low))
                    && most.iter().all(|most| high.value < *most || high.value == *most && may_touch(high))
            }
            Self::Formula(formula) => match formula.evaluate(&row) {
                Ok(Value::Number(value)) if known.is_exact() => value == *ours,
                // A fraction such as 1/3 can only be compared as it would be stored.
                Ok(value) => value.to_string() == Value::from(ours.clone()).to_string(),
                Err(_) => false,
            },
            Self::Words => false,
        }
    }

    /// Whether it only repeats what we computed: a formula in the very column, or a word that names a result.
    fn is_circular(&self, StoredRow(table, _): StoredRow, column: usize) -> bool {
        match self {
            Self::Formula(Expression::Name(word)) => {
                table.position(word).is_some_and(|named| named == column || !table.columns[named].key)
            }
            Self::Formula(formula) => formula.names().into_iter().any(|name| table.position(name) == Some(column)),
            _ => false,
        }
    }
}

/// Whether our cell implies the printed `text`. A formula takes its letters from the other cells of the row.
pub fn holds(text: &str, row: StoredRow, column: usize, style: NumberStyle) -> Result<bool> {
    Ok(match row.0.value(row.1, column) {
        Value::Null | Value::Uncertain | Value::Enclosed(..) => false,
        Value::Flag(flag) => parse_flag(text) == Some(flag),
        Value::Text(ours) => words(text) == words(&ours) || enumerator::equals(text, &ours),
        Value::Number(ours) => {
            let claim = Claim::parse(text, style)?;
            !claim.is_circular(row, column) && claim.follows_from(row, column, &ours)
        }
    })
}

/// Whether a printed key that is a formula or a range takes in this row. The key `n` takes in every n.
pub fn selects(text: &str, row: StoredRow, column: usize, style: NumberStyle) -> bool {
    match row.0.value(row.1, column) {
        Value::Number(ours) => Claim::parse(text, style).is_ok_and(|claim| claim.follows_from(row, column, &ours)),
        _ => false,
    }
}

/// Whether the printed number has digits past those of our cell, and agrees with all that we have.
pub fn is_finer(text: &str, row: StoredRow, column: usize, style: NumberStyle) -> bool {
    let ours = &row.0.rows[row.1][column];
    let cut = number(text, style).map(|printed| Decimal::truncate(&printed, DIGITS));
    cut.is_some_and(|cut| cut.stored_value() != cut.value() && cut.to_string() == *ours)
}

/// The value of a text that is one number. Padding, as in the word `0011`, makes it none.
pub fn number(text: &str, style: NumberStyle) -> Option<Rational> {
    let clean = style.clean(text).ok()??;
    let is_padded = clean.len() > 1 && clean.starts_with('0') && !clean[1..].starts_with(['.', 'e']);
    Decimal::parse(&clean).ok().filter(|_| !is_padded).map(|decimal| decimal.value())
}

/// Whether two texts are the same words or the same number, as `21` and `21.0` are.
pub fn same(first: &str, second: &str, style: NumberStyle) -> bool {
    // The second need not come from the file whose style this is.
    let value = || number(second, style).or_else(|| number(second, NumberStyle::default()));
    words(first) == words(second) || number(first, style).is_some_and(|own| Some(own) == value())
}

/// Words and lists are the same whatever their case and separators.
pub fn words(text: &str) -> String {
    let items = text.split(|c: char| c.is_whitespace() || ",;".contains(c)).filter(|item| !item.is_empty());
    items.collect::<Vec<_>>().join(" ").to_lowercase()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::quantity::table::{Column, ColumnType, Table};

    /// `ours` is the column `correct`, beside the key r = 8 and a result `other` that equals it.
    fn check(printed: &str, ours: &str, decimals: Option<usize>) -> bool {
        let kind = if Decimal::parse(ours).is_ok() { ColumnType::Real } else { ColumnType::Text };
        let columns =
            vec![Column::key("r", ColumnType::Integer), Column::value("correct", kind), Column::value("other", kind)];
        let table = Table { columns, rows: vec![["8", ours, ours].map(str::to_owned).to_vec()] };
        holds(printed, StoredRow(&table, 0), 1, NumberStyle { decimals, ..NumberStyle::default() }).unwrap()
    }

    #[test]
    fn the_unit_of_an_exponent_comes_from_the_smaller_number() {
        for (printed, right, wrong) in [
            ("1e-5", "1.9e-5", "2.1e-7"),
            ("1e-3", "9.5e-4", "7e-4"),
            ("1e-3", "9e-4", "0"),
            ("1.00e-3", "9.99e-4", "9.98e-4"),
            ("9.9e-4", "1e-3", "1.01e-3"),
            ("0.10e-2", "9.9e-4", "9.8e-4"),
            ("-1e-3", "-9e-4", "-8e-4"),
            ("10^3", "900", "1"),
            ("0.0e0", "0", "1e-9"),
            ("0.000", "7e-4", "1.1e-3"),
            ("0.001", "0", "2.1e-3"),
        ] {
            assert!(check(printed, right, None) && !check(printed, wrong, None), "{printed}");
        }
    }

    #[test]
    fn a_cell_that_was_cut_off_implies_no_further_digit() {
        let (third, half) = ("3.3333333333333333333e-1", "5.0000000000000000000e-1");
        for (printed, ours, is_implied) in [
            ("0.33333333333333333333", third, true),
            ("0.33333333333333333334", third, true),
            ("0.333333333333333333335", third, false),
            ("<=0.333333333333333333336", third, false),
            ("<0.33333333333333333334", third, true),
            (">0.33333333333333333333", third, false),
            ("1/3", third, true),
            (">0.5", half, true),
            ("<=0.5", half, false),
            ("1/2", half, false),
            ("<-0.5", "-5.0000000000000000000e-1", true),
            ("0.500000000000000000000000", "5e-1", true),
        ] {
            assert_eq!(check(printed, ours, None), is_implied, "{printed} for {ours}");
        }
    }

    #[test]
    fn a_word_does_not_match_the_column_that_it_names() {
        for printed in ["correct", "Correct", "other", "1 * correct"] {
            assert!(!check(printed, "8", None), "{printed}");
        }
        assert!(check("r", "8", None));
    }

    #[test]
    fn each_kind_of_claim_has_its_own_tolerance() {
        for (printed, right, wrong) in [
            ("48", "48", "48.01"),
            ("4.27e-09", "4.28e-9", "4.2801e-9"),
            ("1.073 x 10^9", "1073741824", "1074000001"),
            ("40-41", "41", "42"),
            (">=1", "1", "0"),
            ("< 5", "4", "5"),
            ("3*2^(r-6)", "12", "13"),
            ("7, 11 13", "7 11 13", "7 13 11"),
            ("Good", "good", "bad"),
        ] {
            assert!(check(printed, right, None) && !check(printed, wrong, None), "{printed}");
        }
        assert!(check("1", "0.9995", Some(3)) && !check("1", "0.99", Some(3)));
    }
}
