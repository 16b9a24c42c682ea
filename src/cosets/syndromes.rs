//! Leader weights by a table of syndromes, one bit each.
//!
//! The syndromes within radius w + 1 are those within radius w, moved by the syndrome of one error
//! (method 1 of Baitcheva, "Covering Radius of Ternary Cyclic Codes with Length up to 20"). A syndrome
//! is a vector over the prime field. Its low digits name a bit in a limb, where adding is a few masked
//! shifts, the next digits a limb in a block, and the rest a block. A radius costs n (q - 1) operations
//! per limb, and far fewer once blocks fill up.

use super::{job_id, single_errors};
use crate::algebra::exact::subsets;
use crate::algebra::field::add_digits;
use crate::work::{Job, Partial, Tally};
use crate::work::{Offer, Plan};
use crate::{Code, Result, Side, Work};

const MOST_LIMBS: usize = 1 << 24;
const MOST_ERRORS: usize = 1 << 24;
const UNIT_OPERATIONS: usize = 1 << 27;

pub fn plan(code: &Code) -> Offer<'_, Tally> {
    let cosets = code.size_within(Side::Dual, 30)?;
    let (n, q, shape) = (code.length(), code.field_size(), Shape::of(code));
    if shape.limbs() > MOST_LIMBS || n * (q - 1) > MOST_ERRORS {
        return Err("the table would not fit in memory".to_owned());
    }
    // The radius is not known yet, but is seldom far above the sphere-covering bound.
    let ball = |radius| (0..=radius).map(|w| subsets(n, w) * ((q - 1) as f64).powi(w as i32)).sum::<f64>();
    let passes = (0..code.redundancy()).take_while(|&radius| ball(radius) < cosets).count();
    let errors = (n * (q - 1)) as f64;
    let per_limb = 0.5 * errors.min(cosets) + 2.0 * errors.min(shape.lanes as f64);
    let nanoseconds = passes as f64 * shape.limbs() as f64 * per_limb + errors * 5.0 * code.redundancy() as f64;
    Ok(Plan::new(1e-9 * nanoseconds, move |work| leaders(code, shape, work)))
}

/// The bits in use in a limb, the limbs in a block, and the blocks: each a power of `p`.
#[derive(Clone, Copy)]
struct Shape {
    p: usize,
    lanes: usize,
    block: usize,
    blocks: usize,
}

impl Shape {
    fn of(code: &Code) -> Self {
        let (p, cosets) = (code.field().characteristic(), code.field_size().pow(code.redundancy() as u32));
        let lanes = p.pow(cosets.min(64).ilog(p));
        let block = p.pow((cosets / lanes).min(256).ilog(p));
        Self { p, lanes, block, blocks: cosets / lanes / block }
    }

    fn limbs(self) -> usize {
        self.block * self.blocks
    }

    fn add(self, a: usize, b: usize) -> usize {
        add_digits(self.p as u64, a as u64, b as u64) as usize
    }

    /// The rotations, one per non-zero digit, after which bit x of a limb is what bit x + `offset` was.
    fn rotations(self, offset: usize) -> Vec<Rotation> {
        let (p, places) = (self.p, (0..self.lanes.ilog(self.p)).map(|i| self.p.pow(i)));
        let rotation = |place: usize| {
            let digit = offset / place % p;
            let mask = |wraps| (0..self.lanes).filter(|x| (x / place % p + digit >= p) == wraps).map(|x| 1 << x).sum();
            Rotation { down: digit * place, stays: mask(false), up: (p - digit) * place, wraps: mask(true) }
        };
        places.map(rotation).filter(|rotation| rotation.down != 0).collect()
    }
}

struct Rotation {
    down: usize,
    stays: u64,
    up: usize,
    wraps: u64,
}

/// The errors whose syndromes agree in their low digits, and so share their rotations.
struct Group {
    rotations: Vec<Rotation>,
    /// The other digits of each syndrome: its block, and its limb in that block.
    moves: Vec<(usize, usize)>,
}

struct Step {
    shape: Shape,
    groups: Vec<Group>,
    /// The addition table of the limbs of a block.
    sums: Vec<Vec<u8>>,
}

impl Step {
    fn new(shape: Shape, errors: &[usize]) -> Self {
        let Shape { lanes, block, .. } = shape;
        let mut groups: Vec<Group> =
            (0..lanes).map(|offset| Group { rotations: shape.rotations(offset), moves: Vec::new() }).collect();
        errors
            .iter()
            .for_each(|error| groups[error % lanes].moves.push((error / lanes / block, error / lanes % block)));
        groups.retain(|group| !group.moves.is_empty());
        let sums = (0..block).map(|a| (0..block).map(|b| shape.add(a, b) as u8).collect()).collect();
        Self { shape, groups, sums }
    }

    /// One block of the ball whose radius is greater by one.
    fn grow(&self, ball: &[u64], index: usize) -> Vec<u64> {
        let block = |index: usize| &ball[index * self.shape.block..][..self.shape.block];
        let (mut grown, mut moved) = (block(index).to_vec(), vec![0; self.shape.block]);
        let full = u64::MAX >> (64 - self.shape.lanes);
        for Group { rotations, moves } in &self.groups {
            if grown.iter().all(|&limb| limb == full) {
                break;
            }
            moved.fill(0);
            for &(high, low) in moves {
                let source = block(self.shape.add(index, high));
                moved.iter_mut().zip(&self.sums[low]).for_each(|(limb, &sum)| *limb |= source[usize::from(sum)]);
            }
            for &Rotation { down, stays, up, wraps } in rotations {
                moved.iter_mut().for_each(|limb| *limb = *limb >> down & stays | *limb << up & wraps);
            }
            grown.iter_mut().zip(&moved).for_each(|(limb, moved)| *limb |= moved);
        }
        grown
    }
}

fn leaders(code: &Code, shape: Shape, work: &Work) -> Result<Tally> {
    let mut errors: Vec<usize> = single_errors(&*code.matrix(Side::Dual)?).map(|it| it as usize).chain([0]).collect();
    errors.sort_unstable();
    errors.dedup();
    let mut ball = vec![0u64; shape.limbs()];
    errors.iter().for_each(|error| ball[error / shape.lanes] |= 1 << (error % shape.lanes));

    let (step, id) = (Step::new(shape, &errors[1..]), job_id(code, "syndromes"));
    let per_unit = (UNIT_OPERATIONS / errors.len() / shape.block).max(1);
    let (mut leaders, mut covered) = (vec![1, errors.len() - 1], errors.len());
    while covered < shape.limbs() * shape.lanes && leaders.len() <= code.redundancy() {
        let label = format!("syndromes of weight {}", leaders.len());
        let job = Job { label: &label, id: id.with(&label), units: shape.blocks.div_ceil(per_unit) as u64 };
        let Pieces(mut pieces) = work.gather(job, |unit| {
            let blocks = (unit as usize * per_unit..shape.blocks).take(per_unit);
            Pieces(vec![(unit, blocks.map(|index| step.grow(&ball, index)).collect::<Vec<_>>().concat())])
        })?;
        pieces.sort_unstable_by_key(|&(unit, _)| unit);
        ball.clear();
        pieces.into_iter().for_each(|(_, limbs)| ball.extend(limbs));
        let before = std::mem::replace(&mut covered, ball.iter().map(|limb| limb.count_ones() as usize).sum());
        leaders.push(covered - before);
    }
    Ok(Tally::from_counts(leaders))
}

/// Stretches of the table, each with the unit that made it.
#[derive(Debug, Default, PartialEq)]
pub struct Pieces(pub Vec<(u64, Vec<u64>)>);

impl Partial for Pieces {
    fn merged(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }

    fn encode(&self) -> String {
        let piece = |(unit, limbs): &(u64, Vec<u64>)| {
            limbs.iter().fold(format!("{unit:x}"), |text, limb| text + &format!(",{limb:x}"))
        };
        self.0.iter().map(piece).collect::<Vec<_>>().join(" ")
    }

    fn decode(text: &str) -> Option<Self> {
        let piece = |text: &str| {
            let mut numbers = text.split(',').map(|number| u64::from_str_radix(number, 16).ok());
            Some((numbers.next()??, numbers.collect::<Option<_>>()?))
        };
        text.split_whitespace().map(piece).collect::<Option<_>>().map(Self)
    }
}
