//! Numbers for people: three significant digits, from the certain ones that a table stores.

use crate::algebra::{Rational, Real};

/// A bound is rounded outwards, so that it stays one.
#[derive(Clone, Copy)]
pub enum Rounding {
    Nearest,
    Down,
    Up,
}

/// From 100 to 999, and the power of ten of the first digit. `None` for zero.
fn three_digits(number: &Real, rounding: Rounding) -> Option<(u32, i64)> {
    let stored = number.to_string();
    let (mantissa, exponent) = stored.split_once('e').unwrap_or((&stored, "0"));
    let exponent = exponent.parse::<i64>().ok()? + mantissa.find('.').unwrap_or(mantissa.len()) as i64 - 1;
    let digits = format!("{:0<4}", mantissa.replace('.', ""));
    let (first, rest) = digits.split_at(3);
    let goes_up = match rounding {
        Rounding::Nearest => rest >= "5",
        Rounding::Down => false,
        Rounding::Up => number.exact().is_none() || stored.len() > 20 || rest.contains(|digit| digit != '0'),
    };
    match first.parse::<u32>().ok().filter(|&first| first > 0)? + u32::from(goes_up) {
        1000 => Some((100, exponent + 1)),
        digits => Some((digits, exponent)),
    }
}

/// As `8.39e-33`.
pub fn scientific(number: &Real, rounding: Rounding) -> String {
    match three_digits(number, rounding) {
        None => "0".to_owned(),
        Some((digits, 0)) => format!("{}.{:02}", digits / 100, digits % 100),
        Some((digits, exponent)) => format!("{}.{:02}e{exponent}", digits / 100, digits % 100),
    }
}

/// As `56.3%`, unless it is too small to read so. Nothing but 1 is `100%`.
pub fn percent(share: &Real) -> String {
    match three_digits(share, Rounding::Nearest) {
        Some((100, 0)) if three_digits(share, Rounding::Down).is_some_and(|(_, it)| it < 0) => "over 99.9%".to_owned(),
        Some((digits, exponent @ 0..=3)) => format!("{}%", digits * 10u32.pow(exponent as u32)),
        Some((digits, exponent @ -5..0)) => {
            let (decimals, unit) = (-exponent as usize, 10u32.pow(-exponent as u32));
            let fixed = format!("{}.{:0decimals$}", digits / unit, digits % unit);
            format!("{}%", fixed.trim_end_matches('0').trim_end_matches('.'))
        }
        Some(_) => scientific(share, Rounding::Nearest),
        None => "0%".to_owned(),
    }
}

pub fn percent_of(share: &Rational) -> String {
    percent(&share.clone().into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::real::decimal::Decimal;

    fn real(text: &str) -> Real {
        Decimal::parse(text).unwrap().value().into()
    }

    #[test]
    fn shares_are_percentages_and_never_round_up_to_all() {
        let shares = ["0.562977", "0.0081590", "0.2", "1", "0.99996", "0", "0.000012", "3.456e-9", "25.31", "0.09996"];
        let expected = ["56.3%", "0.816%", "20%", "100%", "over 99.9%", "0%", "0.0012%", "3.46e-9", "2530%", "10%"];
        assert_eq!(shares.map(|share| percent(&real(share))), expected);
    }

    #[test]
    fn bounds_are_rounded_outwards() {
        let all = |text| [Rounding::Down, Rounding::Nearest, Rounding::Up].map(|way| scientific(&real(text), way));
        assert_eq!(all("9.9949e-400"), ["9.99e-400", "9.99e-400", "1.00e-399"]);
        assert_eq!(all("1.25e-3"), ["1.25e-3"; 3]);
    }
}
