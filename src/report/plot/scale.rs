//! An axis: whether it is logarithmic, where it ends, and its ticks.

use super::curves::Number;
use crate::experiment::spec::plots::Axis;

const MOST_INTERVALS: f64 = 8.0;

/// On a logarithmic axis, the ends are exponents.
#[derive(Debug)]
pub struct Scale {
    log: bool,
    from: f64,
    to: f64,
    step: f64,
}

/// A label: digits, and maybe a power of ten after them.
#[derive(Debug, PartialEq)]
pub struct Tick {
    pub place: f64,
    pub digits: String,
    pub exponent: Option<i64>,
}

/// Whether a [place](Scale::place) lies on its axis.
pub fn is_inside(place: f64) -> bool {
    (-1e-9..=1.0 + 1e-9).contains(&place)
}

impl Scale {
    /// With `drops_zeros`, a zero does not rule out a logarithmic axis.
    pub fn fitting(axis: &Axis, numbers: &[Number], drops_zeros: bool) -> Option<Self> {
        let range: Vec<Number> = axis.range.iter().flatten().filter_map(|end| Number::parse(end)).collect();
        let has_log = |it: &Number| it.log.is_some() || drops_zeros && it.value == 0.0;
        let may_be_log = numbers.iter().all(has_log) && range.iter().all(|end| end.log.is_some());
        let log = axis.log.unwrap_or_else(|| may_be_log && crowds_at_the_low_end(numbers));

        let ends = if range.is_empty() { numbers } else { &range };
        let coordinates = || ends.iter().filter_map(|&number| coordinate(number, log));
        let (mut from, mut to) = (coordinates().reduce(f64::min)?, coordinates().reduce(f64::max)?);
        if to - from <= 1e-12 * from.abs().max(to.abs()) {
            let margin = if log || from == 0.0 { 1.0 } else { from.abs() / 10.0 };
            (from, to) = (from - margin, to + margin);
        }
        let least = if log || numbers.iter().all(|number| number.value.fract() == 0.0) { 1.0 } else { 0.0 };
        let step = round_step((to - from) / MOST_INTERVALS).max(least);
        if range.is_empty() {
            // The ends are round numbers, but not at the price of an empty stretch.
            let fine = if log && step == 1.0 { 1.0 } else { step / 2.0 };
            (from, to) = ((from / fine + 1e-9).floor() * fine, (to / fine - 1e-9).ceil() * fine);
        }
        (from < to).then_some(Self { log, from, to, step })
    }

    /// From 0 at one end to 1 at the other.
    pub fn place(&self, number: Number) -> Option<f64> {
        coordinate(number, self.log).map(|coordinate| self.share(coordinate))
    }

    fn share(&self, coordinate: f64) -> f64 {
        (coordinate - self.from) / (self.to - self.from)
    }

    pub fn ticks(&self) -> Vec<Tick> {
        let multiples = (self.from / self.step).floor() as i64..=(self.to / self.step).ceil() as i64;
        let ticks: Vec<Tick> = if self.log {
            let leading: &[i64] = if self.to - self.from <= 2.0 { &[1, 2, 5] } else { &[1] };
            let exponents = multiples.map(|i| i.saturating_mul(self.step as i64));
            exponents.flat_map(|exponent| leading.iter().map(move |&digit| self.power_tick(digit, exponent))).collect()
        } else {
            multiples.map(|i| self.plain_tick(i as f64 * self.step)).collect()
        };
        ticks.into_iter().filter(|tick| is_inside(tick.place)).collect()
    }

    fn power_tick(&self, digit: i64, exponent: i64) -> Tick {
        let place = self.share(exponent as f64 + (digit as f64).log10());
        let (digits, exponent) = match exponent {
            _ if exponent == 0 || self.from >= -3.0 && self.to <= 4.0 => {
                (format!("{:.*}", (-exponent).max(0) as usize, digit as f64 * 10f64.powi(exponent as i32)), None)
            }
            _ if digit == 1 => (String::new(), Some(exponent)),
            _ => (digit.to_string(), Some(exponent)),
        };
        Tick { place, digits, exponent }
    }

    fn plain_tick(&self, value: f64) -> Tick {
        let size = self.from.abs().max(self.to.abs()).log10().floor() as i32;
        let exponent = if (-3..6).contains(&size) || value == 0.0 { 0 } else { size };
        let decimals = if value == 0.0 { 0 } else { (exponent - (self.step.log10() + 1e-9).floor() as i32).max(0) };
        let digits = format!("{:.*}", decimals as usize, value / 10f64.powi(exponent));
        Tick { place: self.share(value), digits, exponent: (exponent != 0).then_some(exponent.into()) }
    }
}

fn coordinate(number: Number, log: bool) -> Option<f64> {
    if log { number.log } else { Some(number.value).filter(|value| value.abs() < 1e300) }
}

/// Whether a linear axis would put half of the numbers in its first tenth.
fn crowds_at_the_low_end(numbers: &[Number]) -> bool {
    let mut logs: Vec<f64> = numbers.iter().filter_map(|number| number.log).collect();
    logs.sort_by(f64::total_cmp);
    let (Some(least), Some(most)) = (logs.first(), logs.last()) else { return false };
    most - least >= 1.5 && most - logs[(logs.len() - 1) / 2] >= 1.0 || most - least >= 6.0 || most.abs() > 250.0
}

/// The least of 1, 2 and 5 times a power of ten that is at least `rough`.
fn round_step(rough: f64) -> f64 {
    let power = 10f64.powf(rough.log10().floor());
    [1.0, 2.0, 5.0].into_iter().map(|digit| digit * power).find(|&step| step >= rough * 0.999).unwrap_or(10.0 * power)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(numbers: &str) -> String {
        let numbers: Vec<Number> = numbers.split(' ').filter_map(Number::parse).collect();
        let label = |tick: &Tick| tick.digits.clone() + &tick.exponent.map(|it| format!("e{it}")).unwrap_or_default();
        Scale::fitting(&Axis::default(), &numbers, true)
            .unwrap()
            .ticks()
            .iter()
            .map(label)
            .collect::<Vec<_>>()
            .join(" ")
    }

    #[test]
    fn ticks_are_round_and_reach_any_depth() {
        assert_eq!(labels("1e-400 1e-30 0.5"), "e-400 e-350 e-300 e-250 e-200 e-150 e-100 e-50 1");
        assert_eq!(labels("0 32 64 128"), "0 20 40 60 80 100 120");
        assert_eq!(labels("0.1 0.3 0.5"), "0.10 0.15 0.20 0.25 0.30 0.35 0.40 0.45 0.50");
        assert_eq!(labels("1 2 3 100"), "1 2 5 10 20 50 100");
        assert_eq!(labels("-1 1"), "-1 0 1");
        assert_eq!(labels("10"), "9 10 11");
    }
}
