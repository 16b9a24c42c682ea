//! The catalogue of table kinds.

mod a6_bounds;
mod block_structures;
mod bounds;
mod channel_errors;
mod complement;
mod cosets;
mod covering_bounds;
mod cyclic_bounds;
mod decoder_error;
mod derivatives;
mod designs;
mod distance;
mod distance_profile;
mod erasures;
mod field_elements;
mod greedy_code;
mod hamming_bounds;
mod locators;
mod matrix;
mod memory_errors;
mod parameters;
mod path_spectrum;
mod possible_spectra;
mod product_failure;
mod properness;
pub mod search;
mod shortening_choices;
mod spectrum;
mod subcode_bound;
mod trellis;
mod undetected_bounds;
mod zeros;

use super::kind::Kind;
use crate::{Error, Result};

pub const KINDS: &[Kind] = &[
    parameters::PARAMETERS,
    parameters::FORMULAS,
    spectrum::SPECTRUM,
    spectrum::DUAL_SPECTRUM,
    zeros::ZEROS,
    channel_errors::CHANNEL_ERRORS,
    properness::PROPERNESS,
    distance::DISTANCE,
    distance::MINIMAL_WORDS,
    distance::WEIGHT_HIERARCHY,
    cosets::COVERING_RADIUS,
    cosets::COSET_LEADERS,
    cosets::COSET_SPECTRUM,
    cosets::COSET_CLASSES,
    cyclic_bounds::BCH_BOUND,
    cyclic_bounds::ERROR_LOCATING_PAIR,
    properness::PROPERNESS_BY_LENGTH,
    undetected_bounds::UNDETECTED_BOUNDS,
    distance_profile::DISTANCE_PROFILE,
    locators::LOCATORS,
    locators::LOCATOR_TERMS,
    decoder_error::DECODER_ERROR,
    matrix::MATRIX,
    greedy_code::GREEDY_CODE,
    field_elements::FIELD_ELEMENTS,
    bounds::SIZE_BOUNDS,
    bounds::LENGTH_BOUNDS,
    bounds::DISTANCE_BOUNDS,
    bounds::EXISTENCE,
    covering_bounds::COVERING_BOUNDS,
    covering_bounds::RADIUS_BOUNDS,
    possible_spectra::MACWILLIAMS_SPECTRA,
    possible_spectra::MACWILLIAMS_RANGES,
    possible_spectra::GLEASON,
    subcode_bound::SUBCODE_BOUND,
    path_spectrum::PATH_SPECTRUM,
    designs::TRIPLE_SYSTEMS,
    designs::CONTAINED_SYSTEMS,
    designs::COLUMN_SUMS,
    designs::AUTOMORPHISMS,
    memory_errors::MEMORY_ERRORS,
    search::SEARCH,
    search::IMPROVEMENT,
    erasures::ERASURES,
    product_failure::PRODUCT_FAILURE,
    complement::COMPLEMENT,
    hamming_bounds::LEAST_A3,
    hamming_bounds::A4_BOUNDS,
    a6_bounds::A6_BOUNDS,
    shortening_choices::SHORTENING_CHOICES,
    block_structures::BLOCK_STRUCTURES,
    trellis::TRELLIS,
    trellis::TRELLIS_COST,
    derivatives::DERIVATIVE_SPACES,
];

pub fn find(name: &str) -> Result<&'static Kind> {
    let names = KINDS.iter().map(|kind| kind.name);
    KINDS.iter().find(|kind| kind.name == name).ok_or_else(|| Error::unknown("table kind", name, names))
}
