//! The codes that a search finds, for given parameters or to set beside given codes.

use num_bigint::BigInt;

use super::{Found, MemorySearch};
use crate::bounds::least_words;
use crate::keys::choices;
use crate::memory::cost::Cost;
use crate::quantity::prelude::*;
use crate::{Error, Side};

choices! {
    pub enum Strategy {
        Tabu = "tabu",
        Stepwise = "stepwise",
    }
}

keys! {
    /// What else the code must have, and how to look for it.
    pub struct SearchOptions {
        /// Whether every word must have even weight.
        even: bool,
        /// The most ones that the parity-check matrix may have.
        max_ones: Option<usize>,
        /// Tabu search in every pool that fits, the default; or one greedy pass, as Davydov and others made in 1981.
        strategy: Option<Strategy>,
        /// The steps to take, in percent of the default.
        effort: Option<u64>,
        /// The same seed gives the same matrix on any machine; 0 by default.
        seed: Option<u64>,
        /// No error inside an aligned group of so many bits may be miscorrected or unseen.
        symbol: Option<usize>,
        /// Whether the code must also correct errors in two neighbouring bits.
        adjacent: bool,
        /// Bounds faults: no double error inside an aligned region of so many data bits flips a data bit outside it.
        region: Option<usize>,
    }
}

keys! {
    /// A code of given n, k and d with few words of weight d, and then few ones.
    pub struct Search {
        /// The length.
        n: usize,
        /// The number of data bits.
        k: usize,
        /// The distance; the words of this weight are to be few.
        d: usize,
        options: SearchOptions,
    }
}

columns! {
    /// The figures of the code that a search found.
    pub struct FoundFigures {
        /// The words of weight d in the code found; empty if none was found.
        words: BigUint,
        /// The fewest words of weight d that are possible; empty if none is known.
        lower_bound: Option<BigInt>,
        /// The codes with this n, k and d that the bound holds for.
        bound_among: Option<&'static str>,
        /// The ones in the parity-check matrix.
        ones: usize,
        /// The ones in its heaviest row.
        max_row_weight: usize,
        /// The levels of two-input XOR gates that the syndrome needs.
        xor_depth: usize,
        /// Whether every word has even weight.
        even_weights: bool,
        /// The longer code that the columns were chosen from.
        pool: String,
        /// The columns of the parity-check matrix, for the family `columns`.
        columns: String,
    }
}

columns! {
    /// What a search was asked for, and what it found.
    pub struct SearchResult {
        /// The length.
        #[key]
        n: usize,
        /// The number of data bits.
        #[key]
        k: usize,
        /// The distance that was asked for.
        #[key]
        d: usize,
        /// The seed of the search.
        #[key]
        seed: u64,
        found: Option<FoundFigures>,
    }
}

impl Quantity for Search {
    const NAME: &str = "search";
    const EXAMPLE: &str = "n=22 k=16 d=4 effort=1";
    const NEEDS: Option<Needs> = None;
    type Row = SearchResult;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<SearchResult>>> {
        let search = MemorySearch::new(self)?;
        Ok(search.plan(case.work)?.then(move |found, _| Ok(vec![SearchResult::of(&search, found.as_ref())?])))
    }
}

impl SearchResult {
    pub fn of(search: &MemorySearch, found: Option<&Found>) -> Result<Self> {
        let (goal, seed) = (search.goal, search.seed);
        let found = found.map(|found| FoundFigures::of(found, goal.d)).transpose()?;
        Ok(Self { n: goal.n, k: goal.k, d: goal.d, seed, found })
    }
}

impl FoundFigures {
    fn of(Found { code, words, pool }: &Found, d: usize) -> Result<Self> {
        let (lower_bound, bound_among) =
            least_words::lower_bound(code, d)?.map(|it| (it.words.to_integer(), it.among)).unzip();
        let cost = Cost::of(code.parity_check()?);
        Ok(Self {
            words: words.clone(),
            lower_bound,
            bound_among,
            ones: cost.ones(),
            max_row_weight: cost.max_row_weight(),
            xor_depth: cost.xor_depth(),
            even_weights: code.is_even(),
            pool: pool.clone(),
            columns: spaced(code.parity_check()?.columns()),
        })
    }
}

keys! {
    /// Each code beside the one that a search finds for the same n, k and d.
    pub struct Improvement {
        options: SearchOptions,
    }
}

columns! {
    /// A given code beside the one that a search found.
    pub struct Comparison {
        /// The distance of the given code.
        d: usize,
        /// Its words of that weight.
        own_words: BigUint,
        /// The ones in its parity-check matrix.
        own_ones: usize,
        /// The seed of the search.
        #[key]
        seed: u64,
        found: Option<FoundFigures>,
    }
}

impl Quantity for Improvement {
    const NAME: &str = "improvement";
    const EXAMPLE: &str = "effort=1";
    const NEEDS: Option<Needs> = Some(Needs::BinaryMatrix);
    type Row = Comparison;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<Comparison>>> {
        // The search cannot be costed without the distance.
        let (code, enumerator) = (case.code(), case.enumerator()?.run(&case.work.unshared())?);
        let d = enumerator.min_distance()?.filter(|&d| d >= 3).ok_or_else(|| {
            Error::invalid(format!("a search needs data bits and a distance of 3 or more, which {code} lacks"))
        })?;
        let search =
            MemorySearch::new(&Search { n: code.length(), k: code.dimension(), d, options: self.options.clone() })?;
        Ok(search.plan(case.work)?.then(move |found, _| {
            Ok(vec![Comparison {
                d,
                own_words: enumerator.spectrum(Side::Code, d)?.at(d).clone(),
                own_ones: Cost::of(code.parity_check()?).ones(),
                seed: search.seed,
                found: found.map(|found| FoundFigures::of(&found, d)).transpose()?,
            }])
        }))
    }
}
