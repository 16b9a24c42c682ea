//! Algorithms 1 and 2 for shortening a Panchenko code with few words of weight 4.
//!
//! Source: Afanassiev, Davydov and Zigangirov, "Design and Analysis of Codes with Distance 4 and 6
//! Minimizing the Probability of Decoder Error", section 2.2. The column order (2.10) is illegible in
//! our copy; this one reproduces their Tables 1, 2 and 8 to 11.

use crate::code::families::panchenko::{BLOCK, columns};
use crate::code::{Code, Side};
use crate::keys::choices;
use crate::{Error, Result};

choices! {
    pub enum Rule {
        Algorithm1 = "panchenko-1",
        Algorithm2 = "panchenko-2",
    }
}

/// The columns that Algorithm 1 deletes, in order: which of its four blocks, and the lower rows.
const ALGORITHM_1: [(usize, u64); 8] = [(0, 15), (0, 8), (0, 4), (0, 2), (0, 1), (1, 15), (2, 8), (3, 4)];
const ALGORITHM_2_MOST: usize = 25;

/// The redundancy of `code`, if it is a whole Panchenko code with its usual matrix.
pub fn redundancy(code: &Code) -> Result<usize> {
    let (side, checks) = code.given();
    let r = checks.height();
    match side == Side::Dual && (5..=32).contains(&r) && code.length() == 5 << (r - 4) && checks.columns() == columns(r)
    {
        true => Ok(r),
        false => Err(Error::at_key(
            "rule",
            format!(
                "this needs a whole Panchenko code, and the {code} code is none; start from family = \"panchenko\""
            ),
        )),
    }
}

/// The first `count` positions that Algorithm 1 deletes from these blocks.
pub fn algorithm_1(blocks: &[usize], count: usize) -> Vec<usize> {
    let offset = |lower: u64| BLOCK.iter().position(|&column| column == lower).unwrap_or_default();
    ALGORITHM_1[..count].iter().map(|&(block, lower)| BLOCK.len() * blocks[block] + offset(lower)).collect()
}

/// How many blocks Algorithm 1 touches when it deletes `count` columns.
pub fn algorithm_1_blocks(count: usize) -> usize {
    ALGORITHM_1[..count].last().map_or(0, |&(block, _)| block + 1)
}

pub fn shorten_by_rule(code: &Code, rule: Rule, count: usize, blocks: Option<Vec<usize>>) -> Result<Code> {
    let r = redundancy(code)?;
    let (first, rule) = (rule == Rule::Algorithm1, rule.name());
    let most = if first { ALGORITHM_1.len() } else { ALGORITHM_2_MOST };
    if count > most {
        let advice = if first { "use panchenko-2 for up to 25" } else { "shorten by positions, or use a smaller r" };
        return Err(Error::at_key("rule", format!("{rule} deletes at most {most} columns, not {count}; {advice}")));
    }
    let needed = if first { algorithm_1_blocks(count) } else { count.div_ceil(BLOCK.len()) };
    let available = 1usize << (r - 4);
    let blocks = blocks.unwrap_or_else(|| match first {
        // Rank 2 gives the fewest words of weight 5 (Corollary 2.2).
        true => (0..available.min(4)).collect(),
        false => independent_blocks(available),
    });
    if blocks.len() < needed {
        return Err(Error::at_key(
            "blocks",
            format!("deleting {count} columns by {rule} takes {needed} blocks, but there are {}", blocks.len()),
        ));
    }
    let positions = match first {
        true => algorithm_1(&blocks, count),
        false => {
            blocks.iter().flat_map(|block| (0..BLOCK.len()).map(move |j| BLOCK.len() * block + j)).take(count).collect()
        }
    };

    // The ranges (2.8) and (2.9), in which Theorem 2.2 holds.
    let n = code.length() - count;
    let shortest = ((17usize << r).div_ceil(64) + 1).max(if first { (9 << (r - 5)) - 1 } else { 0 });
    let range = (n < shortest)
        .then(|| format!("{rule} is proved to minimise A4 only for n >= {shortest} at r = {r}, and here n = {n}"));
    let dependent = (!first && !any_four_independent(&blocks[..count / BLOCK.len()])).then(|| {
        format!("{rule} is proved to minimise A4 only if any 3 or 4 whole blocks are independent, and these are not")
    });
    Ok(code.shortened(&positions).noting(range).noting(dependent))
}

/// Unit vectors, then the other blocks from all ones downwards.
fn independent_blocks(available: usize) -> Vec<usize> {
    let units = (0..available.ilog2()).map(|bit| 1 << bit);
    units.chain((0..available).rev().filter(|block| !block.is_power_of_two())).take(5).collect()
}

fn any_four_independent(blocks: &[usize]) -> bool {
    let sum = |subset: u32| {
        blocks.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1).fold(0, |sum, (_, block)| sum ^ block)
    };
    blocks.len() < 3 || (1..1u32 << blocks.len()).all(|subset| subset.count_ones() > 4 || sum(subset) != 0)
}

#[cfg(test)]
mod tests {
    use crate::testing::{code, spectrum_of};

    fn shortened(r: usize, keys: &[(&str, &str)]) -> crate::Result<crate::Code> {
        code(&format!("panchenko r={r}")).apply("shorten", keys)
    }

    #[test]
    fn the_rules_reach_the_published_counts() {
        for (r, to, rule, a4) in
            [(7, "39", "panchenko-1", 1071u32), (8, "72", "panchenko-1", 6654), (9, "137", "panchenko-2", 45488)]
        {
            let code = shortened(r, &[("to", to), ("rule", rule)]).unwrap();
            assert_eq!(spectrum_of(&code).count(4), Some(&a4.into()));
            assert_eq!(code.notes(), [""; 0]);
        }
    }

    #[test]
    fn a_rule_outside_its_range_says_so() {
        let note = |r, keys: &[(&str, &str)]| shortened(r, keys).unwrap().notes().concat();
        assert!(note(7, &[("to", "34"), ("rule", "panchenko-1")]).contains("only for n >= 35"));
        assert!(note(8, &[("to", "68"), ("rule", "panchenko-2")]).contains("only for n >= 69"));
        assert!(note(9, &[("by", "15"), ("rule", "panchenko-2"), ("blocks", "1 2 3")]).contains("independent"));
        assert!(shortened(8, &[("by", "9"), ("rule", "panchenko-1")]).is_err());
        assert!(shortened(5, &[("by", "8"), ("rule", "panchenko-1")]).is_err());
        assert!(code("hamming r=7").apply("shorten", &[("by", "1"), ("rule", "panchenko-1")]).is_err());
    }
}
