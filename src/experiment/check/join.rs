//! Pairing the rows of two tables by their keys.

use std::collections::HashMap;

/// A row of the left side and a row of the right with the same key, or one that has no partner.
pub type Pair = (Option<usize>, Option<usize>);

/// The full outer join of two lists of keys, in the order of the left rows and then of the right ones.
pub fn join(left: &[Vec<String>], right: &[Vec<String>]) -> Vec<Pair> {
    let mut rows_by_key: HashMap<&[String], Vec<usize>> = HashMap::new();
    for (row, key) in right.iter().enumerate() {
        rows_by_key.entry(key).or_default().push(row);
    }
    let (mut pairs, mut is_paired) = (Vec::new(), vec![false; right.len()]);
    for (row, key) in left.iter().enumerate() {
        let Some(partners) = rows_by_key.get(key.as_slice()) else {
            pairs.push((Some(row), None));
            continue;
        };
        for &partner in partners {
            pairs.push((Some(row), Some(partner)));
            is_paired[partner] = true;
        }
    }
    pairs.extend((0..right.len()).filter(|&row| !is_paired[row]).map(|row| (None, Some(row))));
    pairs
}
