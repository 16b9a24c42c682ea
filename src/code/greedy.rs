//! Greedy codes by their definition: each word in turn is kept if its difference from every word kept
//! before passes a test. In characteristic 2 the code is closed under addition for any test (van Zanten,
//! "Lexicodes and greedy codes"). The cost is q^n times the size of the code.

use crate::Result;
use crate::algebra::Field;
use crate::algebra::field::add_digits;

/// The words in lexicographic order. `passes` is asked once about each non-zero vector.
pub fn words(field: Field, n: usize, mut passes: impl FnMut(&[u8]) -> Result<bool>) -> Result<Vec<Vec<u8>>> {
    let size = (field.size() as u64).pow(n as u32);
    let word = |index: u64| {
        let mut word: Vec<u8> = field.digits(index).take(n).collect();
        word.reverse();
        word
    };
    let mut failing = Vec::new();
    for difference in 1..size {
        failing.extend((!passes(&word(difference))?).then_some(difference));
    }
    let (mut barred, mut kept) = (vec![false; size as usize], Vec::new());
    for index in 0..size {
        if !barred[index as usize] {
            kept.push(word(index));
            for &difference in &failing {
                barred[add_digits(field.characteristic() as u64, index, difference) as usize] = true;
            }
        }
    }
    Ok(kept)
}
