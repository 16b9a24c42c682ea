//! Self-dual and formally self-dual codes, from their light words by Gleason's theorem.
//!
//! If a code has the weights of its dual, the MacWilliams identities and a divisor of its weights leave few of them
//! free: [`gleason`] finds all from the lightest, which the planner counts by whichever method is cheapest. [`proofs`]
//! shows the premises on the matrix. Where the group is transitive, as for an extended quadratic-residue code, the
//! punctured and the shortened code follow too, and the light words may be counted in the shortened code.

mod gleason;
mod proofs;

use self::gleason::Ring;
use super::FORMULA_SECONDS;
use super::relative::{Relation, lengthened};
use crate::code::Needs;
use crate::spectrum::Request;
use crate::spectrum::planner::{Counts, Method, reference_seconds};
use crate::work::{Estimate, Offer, Plan};
use crate::{Code, Side, Work};

pub const METHOD: Method = Method {
    name: "gleason",
    summary: "for a self-dual or formally self-dual code: all weights from the lightest, by Gleason's theorem",
    needs: Needs::Matrix,
    version: 1,
    plan,
};

/// The light words of a longer code are out of reach, unless it is very poor.
const LONGEST: usize = 256;

fn plan<'a>(code: &'a Code, request: &Request) -> Offer<'a, Counts> {
    let relation = match code.dimension() as i64 - code.redundancy() as i64 {
        0 => Relation::Itself,
        1 => Relation::Punctured,
        -1 => Relation::Shortened,
        _ => return Err("its dimension is not half its length".into()),
    };
    if !(4..=LONGEST).contains(&code.length()) {
        return Err(format!("it takes lengths from 4 to {LONGEST}"));
    }
    let parent = relation.parent(code);
    let basis = parent.matrix(Side::Code).map_err(|error| error.to_string())?.into_owned();
    let (n, ring) = (parent.length(), Ring::of(&basis));
    let needed = ring.last_free_weight(n);
    // This also keeps the method from answering its own request.
    if request.light_weights(code).is_some_and(|last| last <= needed) {
        return Err(format!("it starts from the weights up to {needed}"));
    }
    let fixed_position = proofs::transitive(&basis);
    if relation != Relation::Itself && fixed_position.is_none() {
        return Err("its extension is not seen to have a transitive group".into());
    }
    if !proofs::is_isodual(&basis) {
        return Err("no map that was tried takes it to its dual".into());
    }

    let light = Request::default().max_weight(needed);
    let sources = fixed_position.map(|position| parent.shortened(&[position])).into_iter().chain([parent]);
    let priced = sources.filter_map(|source| Some((reference_seconds(&source, &light).ok()?, source)));
    let cheapest = priced.min_by(|(a, _), (b, _)| a.total_cmp(b));
    let (seconds, source) = cheapest.ok_or("no method counts its light words")?;
    let run = move |work: &Work| {
        let counts = crate::spectrum(&source, &light, work)?.counts;
        let counts = if source.length() < n { lengthened(&counts, n) } else { counts };
        Ok(Counts::Whole(Side::Code, relation.counts(ring.complete(n, &counts)?, n)))
    };
    let size = Some(format!("the words up to weight {needed}"));
    Ok(Plan::estimated(Estimate { size, ..Estimate::new(seconds + FORMULA_SECONDS) }, run))
}
