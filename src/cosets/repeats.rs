//! Leader weights of a code whose generator matrix repeats a few columns, up to multiples.
//!
//! A vector's distance from every codeword depends only on how often it has each symbol within each
//! class of equal columns. Those compositions are listed, each with its multinomial coefficient.
//! Adding a codeword translates the symbols of k independent classes freely, so there one translate
//! stands for all. The cost is the product of the numbers of compositions, a polynomial in n.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::One;

use super::job_id;
use crate::algebra::Matrix;
use crate::algebra::exact::subsets;
use crate::algebra::linear::symbols::weight;
use crate::work::{Job, Tally};
use crate::work::{Offer, Plan};
use crate::{Code, Result, Side, Work};

const MOST_BYTES: f64 = 2e8;
const UNIT_NANOSECONDS: f64 = 2e8;

/// Each column, scaled to begin with 1, and how often it occurs.
type Classes = BTreeMap<Vec<u8>, usize>;

/// A way to fill one class: its distance from each codeword there, and how many fillings share that.
type Filling = (Vec<u32>, BigUint);

pub fn plan(code: &Code) -> Offer<'_, Tally> {
    let codewords = code.size_within(Side::Code, 12)?;
    let (field, q, mut classes) = (code.field(), code.field_size(), Classes::new());
    let generator = code.matrix(Side::Code).map_err(|error| error.to_string())?;
    for j in 0..code.length() {
        let column: Vec<u8> = generator.rows().iter().map(|row| row[j]).collect();
        *classes.entry(field.normalised(&column)).or_default() += 1;
    }
    let compositions = || classes.values().map(|&size| subsets(size + q - 1, q - 1));
    let limbs = code.length() as f64 * (q as f64).log2() / 64.0;
    let (listed, visited) = (compositions().sum::<f64>(), compositions().product::<f64>() / codewords);
    if listed * (4.0 * codewords + 8.0 * limbs + 100.0) > MOST_BYTES || visited > 1e18 {
        return Err("too few columns are equal, or too many".to_owned());
    }
    let each = 50.0 + codewords / 2.0 + limbs * (1.0 + limbs / 4.0);
    let nanoseconds = visited * each + listed * (500.0 + (q * q) as f64 + 10.0 * codewords + 20.0 * limbs);
    Ok(Plan::new(1e-9 * nanoseconds, move |work| leaders(code, &classes, each, work)))
}

fn leaders(code: &Code, classes: &Classes, nanoseconds_each: f64, work: &Work) -> Result<Tally> {
    let mut lists: Vec<Vec<Filling>> = classes.iter().map(|(column, &size)| fillings(code, column, size)).collect();
    lists.sort_by_key(Vec::len);
    let count = |lists: &[Vec<Filling>]| lists.iter().map(|list| list.len() as f64).product::<f64>();
    let fixed = (1..lists.len()).take_while(|&i| count(&lists[i - 1..]) * nanoseconds_each > UNIT_NANOSECONDS).count();
    let (outer, inner) = lists.split_at(fixed);
    let codewords = code.field_size().pow(code.dimension() as u32);
    let units = outer.iter().map(|list| list.len() as u64).product();
    let vectors: Tally = work.gather(Job { label: "cosets", id: job_id(code, "repeats"), units }, |mut unit| {
        let mut start = (vec![0; codewords], BigUint::one());
        for list in outer {
            start = joined(&start, &list[(unit % list.len() as u64) as usize]);
            unit /= list.len() as u64;
        }
        let mut counts = vec![BigUint::ZERO; code.length() + 1];
        complete(&start, inner, &mut counts);
        Tally::from_counts(counts)
    })?;
    Ok(vectors.iter().map(|(distance, count)| (distance, count / codewords)).collect())
}

fn joined(a: &Filling, b: &Filling) -> Filling {
    (a.0.iter().zip(&b.0).map(|(a, b)| a + b).collect(), &a.1 * &b.1)
}

/// Counts, by their distance from the code, the vectors that go on from `start`.
fn complete(start: &Filling, lists: &[Vec<Filling>], counts: &mut [BigUint]) {
    let Some((list, rest)) = lists.split_first() else { return };
    for next in list {
        if rest.is_empty() {
            let distance = start.0.iter().zip(&next.0).map(|(a, b)| a + b).fold(u32::MAX, u32::min);
            counts[distance as usize] += &start.1 * &next.1;
        } else {
            complete(&joined(start, next), rest, counts);
        }
    }
}

fn fillings(code: &Code, column: &[u8], size: usize) -> Vec<Filling> {
    let field = code.field();
    let symbols = Matrix::from_fn(field, column.len(), 1, |i, _| column[i]).words().concat();
    let mut fillings = BTreeMap::<Vec<u32>, BigUint>::new();
    compose(&mut Vec::new(), field.size(), size, BigUint::one(), &mut |parts, count| {
        let translate = |by| field.symbols().map(move |symbol| parts[usize::from(field.add(symbol, by))]);
        // The generator is reduced, so its k unit columns are the independent classes.
        let shifts = field.symbols().take(if weight(column) == 1 { field.size() } else { 1 });
        let by = shifts.max_by(|&a, &b| translate(a).cmp(translate(b))).unwrap_or(0);
        let distances = symbols.iter().map(|&symbol| (size - parts[usize::from(field.add(symbol, by))]) as u32);
        *fillings.entry(distances.collect()).or_default() += count;
    });
    fillings.into_iter().collect()
}

/// Visits each way to go on to `q` parts with `left` more in all, and its multinomial coefficient.
fn compose(
    parts: &mut Vec<usize>,
    q: usize,
    left: usize,
    mut count: BigUint,
    visit: &mut dyn FnMut(&[usize], BigUint),
) {
    if parts.len() + 1 == q {
        return visit(&[parts, &[left][..]].concat(), count);
    }
    for part in 0..=left {
        parts.push(part);
        compose(parts, q, left - part, count.clone(), visit);
        parts.pop();
        count = count * (left - part) / (part + 1);
    }
}
