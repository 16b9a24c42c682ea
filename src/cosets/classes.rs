//! Classes of cosets by their numbers of words of low weight.
//!
//! The coset with syndrome s has q^-r times the sum over u of chi(u . s) K_w(wt(uH)) words of weight w:
//! the MacWilliams identity of a coset. For all s at once that is one Fourier transform per weight, in
//! about r q^r operations, however long the code. Its arithmetic is modulo a number above every count.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::{job_id, single_errors};
use crate::algebra::exact::subsets;
use crate::algebra::fourier::Residues;
use crate::algebra::krawtchouk::krawtchouk;
use crate::work::{Job, Partial};
use crate::work::{Offer, Plan, cheapest};
use crate::{Code, Error, Result, Side, Work, limits};

/// The counts that one unit holds at a time.
const UNIT_COUNTS: usize = 1 << 23;

#[derive(Debug, PartialEq)]
pub struct Class {
    /// How many words of each weight from 0 on one coset has.
    pub words: Vec<u64>,
    pub cosets: u64,
}

impl Class {
    /// The least weight, unless it lies beyond those that were counted.
    pub fn weight(&self) -> Option<usize> {
        self.words.iter().position(|&count| count != 0)
    }
}

/// The way to the classes, which come in order of their least weight and then of their counts.
pub fn classes<'a>(code: &'a Code, max_weight: usize, work: &Work) -> Result<Plan<'a, Vec<Class>>> {
    let offer = plan(code, max_weight.min(code.length()), UNIT_COUNTS);
    let what = format!("sorting the cosets of {code}");
    cheapest(&what, None, work, [("transform", offer)])?.admitted(&what, work)
}

pub(super) fn plan(code: &Code, max_weight: usize, unit_counts: usize) -> Offer<'_, Vec<Class>> {
    let cosets = code.size_within(Side::Dual, 24)?;
    let (n, q, p) = (code.length(), code.field_size(), code.field().characteristic());
    let most = |w: usize| (subsets(n, w) * ((q - 1) as f64).powi(w as i32)).min(code.size(Side::Code));
    if let Some(w) = (0..=max_weight).find(|&w| most(w) > Residues::LEAST_MODULUS as f64) {
        return Err(format!("the counts of weight {w} may not fit a machine word, so lower max_weight"));
    }
    let inner = p.pow((unit_counts / (max_weight + 1)).clamp(1, cosets as usize).ilog(p));
    let per_count = 5.0 + 2.0 * cosets / inner as f64 + (p * p - p) as f64 * cosets.log(p as f64) / 2.0;
    let nanoseconds = cosets * (max_weight + 2) as f64 * per_count + (5 * n * q * code.redundancy()) as f64;
    Ok(Plan::new(1e-9 * nanoseconds, move |work| sort(code, max_weight, inner, work)))
}

/// A unit takes `inner` syndromes, which agree in their upper digits.
fn sort(code: &Code, max_weight: usize, inner: usize, work: &Work) -> Result<Vec<Class>> {
    let (ring, dual_weights) = (Residues::new(code.field().characteristic()), dual_weights(code)?);
    let terms = terms(code, &ring, &dual_weights, max_weight);
    let id = job_id(code, &format!("classes {max_weight} {inner}"));
    let job = Job { label: "classes of cosets", id, units: (dual_weights.len() / inner) as u64 };
    let Census(census) = work.gather(job, |unit| {
        let counts = (0..=max_weight).map(|w| {
            let mut table = vec![0; inner];
            for (upper, weights) in dual_weights.chunks(inner).enumerate() {
                let exponent = ring.dot(upper as u64, unit);
                let turned: Vec<u64> =
                    terms.iter().map(|it| it.get(w).map_or(0, |&k| ring.turn(k, exponent))).collect();
                table.iter_mut().zip(weights).for_each(|(sum, &j)| *sum = ring.add(*sum, turned[j as usize]));
            }
            ring.transform(&mut table);
            table
        });
        Census::of(&counts.collect::<Vec<_>>())
    })?;
    limits::COSET_CLASSES.admit(census.len()).map_err(|_| {
        let most = limits::COSET_CLASSES.most;
        Error::Refused(format!("the cosets of {code} fall into more than {most} classes; lower max_weight"))
    })?;
    let mut classes: Vec<Class> = census.into_iter().map(|(words, cosets)| Class { words, cosets }).collect();
    classes.sort_by_key(|class| class.weight().unwrap_or(usize::MAX));
    check(code, &classes).map(|()| classes)
}

/// The weight of the dual word of each character: its sum over the single errors is (q - 1) n - q wt.
fn dual_weights(code: &Code) -> Result<Vec<u32>> {
    let (ring, q) = (Residues::new(code.field().characteristic()), code.field_size() as u64);
    let mut table = vec![0; q.pow(code.redundancy() as u32) as usize];
    single_errors(&*code.matrix(Side::Dual)?).for_each(|syndrome| table[syndrome as usize] += 1);
    ring.transform(&mut table);
    let errors = (q - 1) * code.length() as u64;
    Ok(table.iter().map(|&sum| (ring.sub(errors, sum) / q) as u32).collect())
}

/// K_w(j) / q^r for every w, at each weight j that occurs.
fn terms(code: &Code, ring: &Residues, dual_weights: &[u32], max_weight: usize) -> Vec<Vec<u64>> {
    let modulus = BigInt::from(ring.modulus());
    let scale = BigInt::from(dual_weights.len()).modinv(&modulus).expect("the modulus is 1 modulo p");
    let residue = |value: BigInt| (value * &scale).mod_floor(&modulus).to_u64().expect("it is below the modulus");
    let mut terms = vec![Vec::new(); code.length() + 1];
    for j in dual_weights.iter().map(|&j| j as usize) {
        if terms[j].is_empty() {
            terms[j] = krawtchouk(code.field_size(), code.length(), j).take(max_weight + 1).map(residue).collect();
        }
    }
    terms
}

/// Every vector lies in one coset.
fn check(code: &Code, classes: &[Class]) -> Result<()> {
    let vectors = krawtchouk(code.field_size(), code.length(), 0).take(classes[0].words.len());
    let counted = |w: usize| classes.iter().map(|class| BigInt::from(class.words[w]) * class.cosets).sum::<BigInt>();
    match vectors.enumerate().find(|(w, all)| counted(*w) != *all) {
        Some((w, _)) => Err(Error::SelfCheck(format!("the cosets of {code} do not hold every vector of weight {w}"))),
        None => Ok(()),
    }
}

/// The number of cosets with each list of counts. Past the limit it keeps only enough to show that.
#[derive(Debug, Default, PartialEq)]
pub struct Census(BTreeMap<Vec<u64>, u64>);

impl Census {
    /// From one table per weight.
    pub fn of(tables: &[Vec<u64>]) -> Self {
        let (mut census, mut words) = (Self::default(), Vec::new());
        for syndrome in 0..tables[0].len() {
            words.clear();
            words.extend(tables.iter().map(|table| table[syndrome]));
            census.add(&words, 1);
        }
        census
    }

    fn add(&mut self, words: &[u64], cosets: u64) {
        if let Some(count) = self.0.get_mut(words) {
            *count += cosets;
        } else if self.0.len() as u64 <= limits::COSET_CLASSES.most {
            self.0.insert(words.to_vec(), cosets);
        }
    }
}

impl Partial for Census {
    fn merged(mut self, other: Self) -> Self {
        other.0.into_iter().for_each(|(words, cosets)| self.add(&words, cosets));
        self
    }

    fn encode(&self) -> String {
        let class = |(words, cosets): (&Vec<u64>, &u64)| {
            words.iter().fold(cosets.to_string(), |text, count| format!("{text},{count}"))
        };
        self.0.iter().map(class).collect::<Vec<_>>().join(" ")
    }

    fn decode(text: &str) -> Option<Self> {
        let class = |text: &str| {
            let mut numbers = text.split(',').map(|number| number.parse().ok());
            let cosets = numbers.next()??;
            Some((numbers.collect::<Option<_>>()?, cosets))
        };
        text.split_whitespace().map(class).collect::<Option<_>>().map(Self)
    }
}
