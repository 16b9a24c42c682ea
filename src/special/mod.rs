//! Quantities that so far serve one paper, named for their mathematics. They are reached by name only.

mod a6_bounds;
mod block_structures;
mod complement;
mod derivatives;
mod error_locating_pair;
mod expurgation;
mod greedy_code;
mod locator_tables;
mod locators;
mod product;
mod shortening_choices;
mod subcode_bound;
mod subcodes;
mod triple_systems;

use crate::quantity::Kind;

pub const KINDS: &[Kind] = &[
    Kind::of::<complement::ComplementCounts>(),
    Kind::of::<a6_bounds::A6Bounds>(),
    Kind::of::<shortening_choices::ShorteningChoices>(),
    Kind::of::<block_structures::BlockStructures>(),
    Kind::of::<product::quantity::ProductFailure>(),
    Kind::of::<derivatives::DerivativeSpaces>(),
    Kind::of::<locator_tables::LocatorCounts>(),
    Kind::of::<locator_tables::LocatorTerms>(),
    Kind::of::<error_locating_pair::ErrorLocatingPair>(),
    Kind::of::<greedy_code::GreedyCode>(),
    Kind::of::<subcode_bound::SubcodeBound>(),
    Kind::of::<triple_systems::TripleSystems>(),
    Kind::of::<triple_systems::ContainedSystems>(),
    Kind::of::<error_locating_pair::LargestLocatingPair>(),
];
