//! Light words by growing clusters of columns, for sparse parity checks of any number and over any field.
//!
//! A codeword that holds a cluster has a further column in each check that the cluster violates. So start from a
//! column, take the violated check with the fewest columns left, and try each of those in turn, barring it for the
//! later ones. That meets every codeword once. A branch ends when the weight that is left cannot clear the
//! syndrome. With checks of weight c the cost is far below n ((c - 1) (q - 1))^(w - 1), and is estimated by sampling.

mod graph;
mod tree;
mod walk;

use std::borrow::Cow;

use self::graph::TannerGraph;
use self::tree::{Lightness, Tree};
use super::census::Census;
use super::{Collector, Wanted};
use crate::Side;
use crate::algebra::SparseMatrix;
use crate::work::{Accuracy, Offer, Plan};

/// The search recurses once for each symbol, and counts the checks of a column in a byte.
const HEAVIEST_WORD: usize = 255;
const HEAVIEST_COLUMN: usize = 255;
/// With a greater share of non-zero entries, or more columns to a check, another method is always quicker.
const DENSEST: f64 = 0.16;
const MOST_COLUMNS_PER_CHECK: usize = 128;
/// The checks that elimination gives for a longer code are not worth looking at.
const LONGEST_WITHOUT_CHECKS: usize = 1024;

/// The checks as they were given, or why they do not serve.
fn checks<'a>(&Wanted { code, is_forced, .. }: &Wanted<'a>) -> Result<Cow<'a, SparseMatrix>, String> {
    let unfit = || Err("it needs a code that is given by sparse parity checks".to_owned());
    let is_too_wide = code.length() > MOST_COLUMNS_PER_CHECK * code.redundancy();
    if code.given_side() == Side::Code && code.length() > LONGEST_WITHOUT_CHECKS || is_too_wide && !is_forced {
        return unfit();
    }
    let checks = code.entries_as_given(Side::Dual).map_err(|error| error.to_string())?;
    let is_dense = checks.weight() as f64 > DENSEST * checks.height() as f64 * checks.width() as f64;
    if is_dense && !is_forced || checks.transposed().rows().iter().any(|column| column.len() > HEAVIEST_COLUMN) {
        return unfit();
    }
    Ok(checks)
}

pub(super) fn plan<'a, C: Collector + 'a>(wanted: Wanted<'a>) -> Offer<'a, C> {
    let (checks, last) = (checks(&wanted)?, wanted.last);
    if last > HEAVIEST_WORD {
        return Err(format!("it counts weights up to {HEAVIEST_WORD}; give a lower --max-weight"));
    }
    if last == 0 {
        return Ok(Plan::new(1e-4, |_| Ok(C::default())));
    }
    let graph = TannerGraph::new(&checks, wanted.symmetry(), false);
    let minimal = |last| Tree { graph: &graph, last, least: None };
    let (Lightness::Exactly(least) | Lightness::AtLeast(least)) = minimal(last / 2).lightest(|_| true);

    // A wanted sum of disjoint codewords has a wanted part that is at most this heavy. The light stabilizers of a
    // quantum code have a great many sums, so it pays to rule out such parts first.
    let part = last.saturating_sub(least);
    let lightest_part = wanted.outside.as_ref().map(|_| minimal(part).lightest(|word| wanted.takes(word)));
    let (has_sums, is_in_doubt) = match lightest_part {
        None | Some(Lightness::Exactly(_)) => (true, false),
        Some(Lightness::AtLeast(weight)) => (false, weight <= part),
    };
    let mut estimate = Tree { graph: &graph, last, least: has_sums.then_some(least) }.estimate();
    if is_in_doubt {
        estimate.accuracy = Accuracy::AtLeast;
    }
    let seconds = estimate.seconds;
    Ok(Plan::estimated(estimate, move |work| {
        let graph = if work.second_run { TannerGraph::new(&checks, wanted.symmetry(), true) } else { graph };
        let parts = Tree { graph: &graph, last: part, least: None };
        let count_parts = || parts.search::<Census>(&wanted, parts.estimate().seconds, &work.unshared());
        let has_sums = has_sums || is_in_doubt && count_parts()? != Census::default();
        let tree = Tree { graph: &graph, last, least: has_sums.then_some(least) };
        tree.search(&wanted, if is_in_doubt { tree.estimate().seconds } else { seconds }, work)
    }))
}
