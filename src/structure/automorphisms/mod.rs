//! The symmetries of a code, and whether two codes are equivalent.

pub mod canonical;
pub mod equivalence;
mod labelling;

use num_bigint::BigUint;

use self::labelling::WordGraph;
pub use self::labelling::scrambled;
use super::supports::words_of_weight;
use crate::algebra::{Bits, Matrix, Span};
use crate::{Code, Result, Spectrum, limits};

/// The CPU seconds to list the words of a code's smaller side, unless the search for its group is beyond the limits.
pub fn listing_seconds(code: &Code) -> Result<f64> {
    limits::GROUP_LENGTH.admit(code.length())?;
    let bits = code.dimension_of(code.smaller_side()) as f64 * (code.field_size() as f64).log2();
    limits::LISTED_DIMENSION.admit(bits.ceil() as u64)?;
    Ok(3e-8 * code.length().div_ceil(64) as f64 * bits.exp2() / (code.field_size() - 1) as f64)
}

/// The order of a binary code's group, by the words of its rarest weights.
///
/// `spectrum` is the whole spectrum of the code's smaller side, which has the same group.
pub fn of_code(code: &Code, spectrum: &Spectrum) -> Result<BigUint> {
    let basis = code.basis(code.smaller_side());
    let mut classes: Vec<_> = spectrum.iter().skip(1).collect();
    classes.sort_by_key(|&(_, count)| count);
    let (mut words, mut span, mut missing) = (Vec::new(), Span::of([]), basis.height());
    for (weight, _) in classes {
        if missing > 0 {
            let class = words_of_weight(basis, weight)?;
            let new = class.iter().filter(|word| span.insert(word)).count();
            missing -= new;
            words.extend(class.into_iter().filter(|_| new > 0));
        }
    }
    of_words(code.length(), &words)
}

/// The number of permutations of the positions that keep a set of binary words.
pub fn of_words(length: usize, words: &[Bits]) -> Result<BigUint> {
    WordGraph::binary(length, words.iter().map(|word| word.support().collect()).collect()).group_order()
}

/// The same for the rows of a matrix over any field.
pub fn of_rows(rows: &Matrix) -> Result<BigUint> {
    WordGraph::new(rows.field(), rows.width(), rows.rows(), |_, symbol| symbol).group_order()
}

#[cfg(test)]
mod tests {
    use rand::Rng;
    use rand::seq::SliceRandom;

    use super::canonical::{CanonicalForm, SemilinearMap};
    use super::*;
    use crate::Side;
    use crate::algebra::Field;
    use crate::code::steiner::Census;
    use crate::testing::{code, random, random_symbols, seeds, small_code};

    fn order(code: &Code) -> BigUint {
        let request = crate::Request::default().side(code.smaller_side());
        of_code(code, &crate::spectrum(code, &request, &crate::Work::default()).unwrap()).unwrap()
    }

    #[test]
    fn it_counts_what_trying_every_permutation_counts() {
        for seed in seeds(120) {
            let code = small_code(seed, 6);
            let (n, basis) = (code.length(), code.basis(Side::Code));
            let permutations = (0..n).fold(vec![Vec::new()], |shorter, new| {
                let longer = |old: Vec<usize>| (0..=new).map(move |at| [&old[..at], &[new], &old[at..]].concat());
                shorter.into_iter().flat_map(longer).collect()
            });
            let keeping = permutations.iter().filter(|it| basis.select_columns(it).reduced().rows() == basis.rows());
            assert_eq!(order(&code), keeping.count().into(), "seed {seed}");
        }
    }

    #[test]
    fn famous_codes_have_their_known_groups() {
        assert_eq!(order(&code("bch n=23 d=5").apply("extend", &[]).unwrap()), 244_823_040u32.into());
        assert_eq!(order(&code("hamming r=5")), 9_999_360u32.into());
        assert_eq!(order(&code("bch n=31 k=21")), 155u32.into());
    }

    #[test]
    fn it_agrees_with_the_labellings_of_the_triple_systems() {
        for class in &Census::of_order(15).unwrap().classes {
            assert_eq!(of_words(35, class.system.incidence().rows()).unwrap(), class.automorphisms.into());
        }
    }

    /// Every semilinear map of a short length.
    fn all_maps(field: Field, n: usize) -> Vec<SemilinearMap> {
        let powers = (0..field.degree() as u32).map(|i| field.characteristic().pow(i));
        let mut maps = Vec::from_iter(powers.map(|power| SemilinearMap { positions: vec![], factors: vec![], power }));
        for new in 0..n {
            let choices = Vec::from_iter((0..=new).flat_map(|at| field.symbols().skip(1).map(move |it| (at, it))));
            let longer = |map: &SemilinearMap, &(at, factor): &(usize, u8)| {
                let mut map = map.clone();
                map.positions.insert(at, new);
                map.factors.push(factor);
                map
            };
            maps = maps.iter().flat_map(|map| choices.iter().map(|choice| longer(map, choice))).collect();
        }
        maps
    }

    #[test]
    fn the_group_over_any_field_is_what_trying_every_map_gives() {
        for seed in seeds(60) {
            let (q, n) = [(2, 6), (3, 5), (4, 4), (5, 4), (8, 3), (9, 3)][seed as usize % 6];
            let mut random = random(seed);
            let height = random.random_range(0..=n);
            let basis = random_symbols(&mut random, q, height, n, 0.8).reduced();
            let keeping =
                Vec::from_iter(all_maps(basis.field(), n).into_iter().filter(|map| map.image(&basis) == basis));
            let form = CanonicalForm::of(&basis).unwrap();
            assert_eq!(form.group_order, keeping.len().into(), "seed {seed}");
            assert_eq!(form.monomial_order, keeping.iter().filter(|map| map.power == 1).count().into(), "seed {seed}");
        }
    }

    #[test]
    fn equivalent_codes_have_one_form_to_which_the_map_leads() {
        for seed in seeds(200) {
            let (q, mut random) = ([2, 3, 4, 5, 8, 9][seed as usize % 6], random(seed));
            let n = random.random_range(1..=if q < 5 { 12 } else { 7 });
            let height = random.random_range(0..=n);
            let basis = random_symbols(&mut random, q, height, n, [0.4, 1.0][seed as usize / 6 % 2]).reduced();
            let mut positions = Vec::from_iter(0..n);
            positions.shuffle(&mut random);
            let factors = (0..n).map(|_| random.random_range(1..q) as u8).collect();
            let power = if q == 4 || q > 5 { basis.field().characteristic() } else { 1 };
            let moved = SemilinearMap { positions, factors, power }.image(&basis);
            let (form, other) = (CanonicalForm::of(&basis).unwrap(), CanonicalForm::of(&moved).unwrap());
            assert_eq!((&form.basis, &form.group_order), (&other.basis, &other.group_order), "seed {seed}");
            assert_eq!(form.map.image(&basis), form.basis, "seed {seed}");
            assert_eq!(equivalence::between(basis.field(), &form.map, &other.map).image(&basis), moved, "seed {seed}");
        }
    }

    #[test]
    fn famous_codes_over_larger_fields_have_their_known_groups() {
        let order = |spelling| CanonicalForm::of(&code(spelling).matrix(Side::Code).unwrap()).unwrap().group_order;
        // 2.M12, the semilinear group of GF(4)^3, and the scalars on the group of the elliptic quadric.
        assert_eq!(order("golay n=12"), 190_080u32.into());
        assert_eq!(order("hamming q=4 r=3"), 362_880u32.into());
        assert_eq!(order("ovoid q=5"), (4 * 31_200u32).into());
    }
}
