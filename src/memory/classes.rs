//! What a memory code corrects and detects, and the columns that show why it does no more.

use std::collections::HashMap;

/// The most sets of columns that [`zero_sum`] keeps, and a 16th of the most that it tries.
const SETS: usize = 1 << 21;

/// The usual names, each with the distance that it needs.
pub const CLASSES: [(&str, usize); 3] = [("SEC", 3), ("SEC-DED", 4), ("DEC-TED", 6)];

/// The first set of `size` columns that sum to zero, where no smaller set does.
///
/// The sums of its first `size / 2` columns are kept and those of the rest looked up, so a triple takes
/// n^2 / 2 steps and five columns at most n^3 / 6. Past about a second of that it gives up.
pub fn zero_sum(columns: &[u64], size: usize) -> Option<Vec<usize>> {
    let (kept_size, mut tried) = (size / 2, 0);
    let mut kept: HashMap<u64, [usize; 2]> = HashMap::from_iter((kept_size == 0).then_some((0, [0; 2])));
    assert!((1..=5).contains(&size), "two kept columns serve up to five");
    for (last, column) in columns.iter().enumerate() {
        let earlier = &columns[..last];
        let mut sets = subsets(earlier, size - kept_size - 1).inspect(|_| tried += 1);
        // Two different sets with one sum are disjoint, or else a smaller set would sum to zero.
        if let Some((rest, first)) = sets.find_map(|(rest, sum)| Some((rest, kept.get(&(sum ^ column))?))) {
            let mut found = [&first[..kept_size], &rest[..size - kept_size - 1], &[last]].concat();
            found.sort_unstable();
            return Some(found);
        }
        drop(sets);
        if kept.len() > SETS.max(columns.len()) || tried > 16 * SETS {
            return None;
        }
        match kept_size {
            1 => kept.extend([(*column, [last, 0])]),
            2 => kept.extend(earlier.iter().enumerate().map(|(j, other)| (column ^ other, [j, last]))),
            _ => {}
        }
    }
    None
}

/// The sets of up to two columns, each padded with zeros and with its sum.
fn subsets(columns: &[u64], size: usize) -> Box<dyn Iterator<Item = ([usize; 2], u64)> + '_> {
    match size {
        0 => Box::new([([0, 0], 0)].into_iter()),
        1 => Box::new((0..columns.len()).map(|a| ([a, 0], columns[a]))),
        _ => Box::new((0..columns.len()).flat_map(move |b| (0..b).map(move |a| ([a, b], columns[a] ^ columns[b])))),
    }
}

pub fn describe_zero_sum(columns: &[usize]) -> String {
    match columns {
        [only] => format!("column {only} is zero, counting from 0"),
        _ => {
            let numbers: Vec<String> = columns.iter().map(usize::to_string).collect();
            format!("columns {} sum to zero, counting from 0", numbers.join(", "))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{code, seeds, small_code, spectrum_of};

    #[test]
    fn the_columns_are_a_word_of_the_least_weight() {
        let named = ["hamming r=5", "hsiao k=32", "bch n=31 d=5"].map(code);
        for code in seeds(300).map(|seed| small_code(seed, 14)).chain(named) {
            let (columns, distance) = (code.parity_check().unwrap().columns(), spectrum_of(&code).min_distance());
            assert!((1..distance.unwrap_or(6).min(6)).all(|size| zero_sum(&columns, size).is_none()));
            if let Some(distance @ ..=5) = distance {
                let found = zero_sum(&columns, distance).unwrap();
                assert!(found.len() == distance && found.is_sorted_by(|a, b| a < b), "{found:?} in {code:?}");
                assert_eq!(found.iter().fold(0, |sum, &j| sum ^ columns[j]), 0);
            }
        }
    }
}
