//! The pools that are worth trying for a goal. Which one is used matters more than how it is searched.

use num_integer::Integer;
use rand::seq::SliceRandom;

use super::Goal;
use super::pool::Pool;
use crate::algebra::BinaryField;
use crate::code::families::panchenko;
use crate::work::{Random, stream};

/// A pool is cut to this many times the length: more columns slow each step and add little.
const SURPLUS: usize = 16;
/// The most that n 2^r may be for a greedy pool, which then takes a few tenths of a second.
const GREEDY_COST: usize = 1 << 29;
const DRAWS: usize = 3;

/// Every pool with enough columns. One of greater distance has no words to count, and ousts the rest.
pub fn candidates(goal: &Goal, seed: u64) -> Vec<Pool> {
    let mut random = stream(seed, "pools");
    let mut pools = Vec::new();
    let distances = (goal.d..=goal.d + 2).rev().filter(|distance| !goal.even || distance % 2 == 0);
    for distance in distances.filter(|&distance| goal.packs(distance)) {
        let mut found = of_distance(goal, distance, &mut random);
        found.retain(|pool| pool.columns.len() >= goal.n);
        found.iter_mut().for_each(|pool| pool.columns = pool.columns.iter().copied().take(SURPLUS * goal.n).collect());
        pools.extend(found);
        if !pools.is_empty() && goal.max_ones.is_none() {
            break;
        }
    }
    pools
}

/// The columns of the Hamming code for d = 3 and of the extended one for d = 4, ascending.
pub fn hamming(rows: usize, distance: usize) -> Pool {
    match distance {
        3 => Pool { name: "Hamming".into(), rows, columns: (1..1 << rows).collect(), distance, even: false },
        _ => Pool::affine("extended Hamming", rows - 1, 4, 0..1 << (rows - 1)),
    }
}

fn of_distance(goal: &Goal, distance: usize, random: &mut Random) -> Vec<Pool> {
    let rows = goal.r();
    let mut pools = match distance {
        3 => {
            // The n greatest columns have the fewest words of weight 3: see `bounds::weight_three`.
            let mut greatest = hamming(rows, 3);
            greatest.columns.drain(..greatest.columns.len() - goal.n);
            return vec![greatest, Pool { columns: by_weight(rows, false, random), ..hamming(rows, 3) }];
        }
        4 => vec![Pool { columns: by_weight(rows, true, random), ..hamming(rows, 4) }],
        _ if distance.is_multiple_of(2) => algebraic(goal, rows, distance, random),
        _ => algebraic(goal, rows + 1, distance + 1, random).into_iter().map(Pool::punctured).collect(),
    };
    if distance == 4 && !goal.even {
        pools.extend(caps(goal, random));
    } else if distance > 4 && goal.n << rows <= GREEDY_COST {
        pools.extend(greedy(goal, distance, random));
    }
    pools
}

fn shuffled(columns: impl Iterator<Item = u32>, random: &mut Random) -> Vec<u32> {
    let mut columns: Vec<u32> = columns.collect();
    columns.shuffle(random);
    columns
}

/// The non-zero columns, or those of odd weight, lightest first.
fn by_weight(rows: usize, odd: bool, random: &mut Random) -> Vec<u32> {
    let mut columns = shuffled((1..1u32 << rows).filter(|column| !odd || column.count_ones() % 2 == 1), random);
    columns.sort_by_key(|column| column.count_ones());
    columns
}

fn empty(name: &str, rows: usize, distance: usize, even: bool) -> Pool {
    Pool { name: name.to_owned(), rows, columns: Vec::new(), distance, even }
}

/// Codes grown column by column: in ascending order, lightest first, and at random.
fn greedy(goal: &Goal, distance: usize, random: &mut Random) -> Vec<Pool> {
    let (rows, most) = (goal.r(), 4 * goal.n);
    let mut pools = Vec::new();
    for even in [true, false].into_iter().filter(|&even| if even { distance.is_multiple_of(2) } else { !goal.even }) {
        let all = if even { 1 << (rows - 1) } else { 1 }..1 << rows;
        let orders = [
            ("lexicode", all.clone().collect()),
            ("lightest-first code", by_weight(rows, even, random)),
            ("random code", shuffled(all, random)),
        ];
        pools.extend(orders.map(|(name, order)| empty(name, rows, distance, even).completed(order, most)));
    }
    pools
}

/// Distance 4 with words of odd weight. By the Davydov-Tombak theorem, every long one is a doubled cap.
fn caps(goal: &Goal, random: &mut Random) -> Vec<Pool> {
    let rows = goal.r();
    let mut pools = Vec::new();
    if rows >= 4 {
        let columns = panchenko::columns(rows).into_iter().map(|column| column as u32).collect();
        pools.push(Pool { columns, ..empty("Panchenko", rows, 4, false) });
    }
    for seed_rows in (5..=rows).filter(|&seed_rows| goal.n << seed_rows <= GREEDY_COST) {
        for _ in 0..DRAWS {
            let most = ((4 * goal.n) >> (rows - seed_rows)).max(seed_rows);
            let cap = empty("random cap", seed_rows, 4, false).completed(shuffled(1..1 << seed_rows, random), most);
            let cap = if seed_rows == rows { cap } else { cap.doubled(rows) };
            // The two greatest sizes belong to the extended Hamming and Panchenko codes alone.
            pools.extend((cap.columns.len() < 5 << (rows - 4)).then_some(cap));
        }
    }
    pools
}

/// Even pools from finite fields, cut down or filled up to this many rows.
fn algebraic(goal: &Goal, rows: usize, distance: usize, random: &mut Random) -> Vec<Pool> {
    let t = distance / 2 - 1;
    let degrees = (rows - 1) / t..=(rows + 1) / t;
    let mut pools = Vec::new();
    for m in degrees.filter(|&m| m >= 2 && t * m < 26) {
        let field = BinaryField::standard(m as u32);
        let mut native = vec![graph("extended BCH", field, &Vec::from_iter((3..2 * t as u64).step_by(2)))];
        if t == 2 {
            native.push(circle(m));
            native.extend(apn_exponents(m).map(|e| graph(&format!("graph of x^{e}"), field, &[e])));
            native.push(switched_cube(field));
        }
        for mut pool in native {
            while pool.rows > rows && pool.columns.len() >= goal.n {
                pool = pool.section();
            }
            if pool.rows < rows {
                pool = pool.lifted(rows);
                if goal.n << rows <= GREEDY_COST {
                    pool = pool.completed(shuffled(1 << (rows - 1)..1 << rows, random), SURPLUS * goal.n);
                }
            }
            pools.extend((pool.rows == rows).then_some(pool));
        }
    }
    pools
}

/// The points (x, x^e, ...) for these exponents.
fn graph(name: &str, field: BinaryField, exponents: &[u64]) -> Pool {
    let m = field.degree() as usize;
    let point = |x: u64| exponents.iter().fold(x, |point, &exponent| point << m | field.pow(x, exponent));
    Pool::affine(name, m * (exponents.len() + 1), 2 * exponents.len() + 4, (0..=field.order()).map(point))
}

/// The almost perfect nonlinear powers other than the cube: Gold's, Kasami's, Welch's and the inverse.
fn apn_exponents(m: usize) -> impl Iterator<Item = u64> {
    let coprime = (2..=m / 2).filter(|i| i.gcd(&m) == 1);
    let mut exponents: Vec<u64> = coprime.flat_map(|i| [(1 << i) + 1, (1 << (2 * i)) - (1 << i) + 1]).collect();
    if m % 2 == 1 && m >= 5 {
        exponents.extend([(1 << (m / 2)) + 3, (1 << m) - 2]);
    }
    exponents.into_iter()
}

/// The graph of x^3 + Tr(x^9), which is almost perfect nonlinear too.
fn switched_cube(field: BinaryField) -> Pool {
    let m = field.degree();
    let trace = |x: u64| (0..m).fold(0, |sum, i| sum ^ field.pow(x, 1 << i));
    let point = |x: u64| x << m | (field.pow(x, 3) ^ trace(field.pow(x, 9)));
    Pool::affine("graph of x^3 + Tr(x^9)", 2 * m as usize, 6, (0..=field.order()).map(point))
}

/// The 2^m + 1 elements of norm 1 in GF(2^2m), and for even m zero as well.
fn circle(m: usize) -> Pool {
    let field = BinaryField::standard(2 * m as u32);
    let units = field.powers(field.alpha_to((1 << m) - 1)).take((1 << m) + 1);
    match m % 2 {
        0 => Pool::affine("extended Zetterberg", 2 * m, 6, units.chain([0])),
        _ => Pool::affine("extended Goppa", 2 * m, 6, units),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Code;
    use crate::testing::spectrum_of;

    #[test]
    fn every_pool_has_the_distance_and_parity_that_it_claims() {
        let sizes =
            [(12, 4, 3), (20, 7, 4), (12, 9, 4), (20, 10, 5), (20, 11, 6), (30, 12, 6), (45, 13, 6), (24, 12, 8)];
        for (n, r, d) in sizes.into_iter().chain([(79, 15, 6), (25, 15, 7)]) {
            let pools = candidates(&Goal { max_ones: Some(n * r), ..Goal::new(n, n - r, d) }, 1);
            assert!(!pools.is_empty(), "[{n},{},{d}]", n - r);
            for pool in pools {
                let code = Code::from_columns(r, &Vec::from_iter(pool.columns.iter().map(|&column| column.into())));
                assert!(pool.rows == r && pool.distance >= d && pool.columns.iter().all(|column| column >> r == 0));
                assert!(spectrum_of(&code).min_distance().is_none_or(|d| d >= pool.distance), "{}", pool.name);
                assert!(code.is_even() || !pool.even, "{}", pool.name);
            }
        }
    }
}
