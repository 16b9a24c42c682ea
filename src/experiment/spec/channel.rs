//! A `[channels.NAME]` table: the symbol error probabilities of a symmetric channel.

use num_traits::Zero;

use super::grammar;
use super::node::{Item, Node};
use crate::algebra::Rational;
use crate::algebra::exact::{fraction, power, whole};
use crate::{Result, limits, probability};

pub fn read(node: &Node) -> Result<Vec<Rational>> {
    node.allow(&grammar::names(grammar::CHANNEL))?;
    let list = node.required("p", "a list of probabilities, or { from, to, per_decade }")?;
    let mut all = Vec::new();
    for item in list.items() {
        match item.item {
            Item::Table(_) => all.extend(range(item)?),
            _ => all.push(item.with(probability)?),
        }
        limits::CASES.admit(all.len()).map_err(|error| item.place.blame(error))?;
    }
    let mut seen = std::collections::HashSet::new();
    all.retain(|p| seen.insert(p.clone()));
    if all.is_empty() { Err(list.place.error("give at least one probability")) } else { Ok(all) }
}

fn range(node: &Node) -> Result<Vec<Rational>> {
    node.allow(&["from", "to", "per_decade", "step"])?;
    let end = |name| node.required(name, "a range is { from = 1e-4, to = 1e-10, per_decade = 1 }")?.with(probability);
    let (from, to) = (end("from")?, end("to")?);
    let (low, high) = (from.clone().min(to.clone()), from.clone().max(to.clone()));
    let per_decade = node.optional("per_decade", |count| count.integer(1..=100))?;
    let points: Box<dyn Iterator<Item = Rational>> =
        match (node.optional("step", |step| step.with(probability))?, per_decade) {
            (Some(step), None) if !step.is_zero() => {
                let step = if from <= to { step } else { -step };
                Box::new(std::iter::successors(Some(from), move |p| Some(p + &step)))
            }
            (None, count) if !low.is_zero() => {
                let (count, sign) = (count.unwrap_or(1) as i32, if from <= to { 1 } else { -1 });
                Box::new((0..).map(move |i| &from * ten_to(sign * i, count)))
            }
            _ => return Err(node.place.error("give either `per_decade`, with both ends above 0, or a `step` above 0")),
        };
    let mut points: Vec<Rational> =
        points.take_while(|p| (&low..=&high).contains(&p)).take(limits::CASES.most as usize + 1).collect();
    points.push(to);
    Ok(points)
}

/// Ten to the power `i / count`, cut to three digits so that every point is a short exact decimal.
fn ten_to(i: i32, count: i32) -> Rational {
    let root = power(10, (i.rem_euclid(count) + 2 * count) as usize).nth_root(count as u32);
    fraction(root, 100) * whole(10).pow(i.div_euclid(count))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn points(p: &str) -> Result<String> {
        let list = read(&Node::parse("t.toml".as_ref(), format!("p = {p}"))?)?;
        Ok(list.iter().map(crate::algebra::real::decimal::stored).collect::<Vec<_>>().join(" "))
    }

    #[test]
    fn probabilities_are_read_exactly_from_the_text() {
        assert_eq!(points("[1e-400, 0.5, '1/4']").unwrap(), "1e-400 5e-1 2.5e-1");
        assert_eq!(points("{ from = 1e-4, to = 1e-5, per_decade = 2 }").unwrap(), "1e-4 3.16e-5 1e-5");
        assert_eq!(points("{ from = 0, to = 0.5, step = 0.2 }").unwrap(), "0 2e-1 4e-1 5e-1");
        for wrong in ["1.5", "-0.1", "nan", "[]", "'1/0'", "{ from = 0, to = 1 }", "{ from = 0, to = 1, step = 1e-9 }"]
        {
            assert!(points(wrong).is_err(), "{wrong}");
        }
    }
}
