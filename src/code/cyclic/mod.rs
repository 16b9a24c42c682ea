//! Cyclic codes over any field, by their zeros or their generator polynomial.
//!
//! With b a primitive n-th root of unity, c is a codeword when the sum of c_j b^(zj) vanishes for
//! every zero z. The same rows for -z, with z a nonzero, span the code (MacWilliams and Sloane,
//! "The Theory of Error-Correcting Codes", chapters 7 and 8). Another choice of b permutes the
//! positions, and so changes no weight.

pub mod exponents;
pub mod ring;
pub mod roots;

use num_integer::Integer;

use self::ring::Ring;
use self::roots::Roots;
use super::{Code, Side, admit_dense, admit_elimination};
use crate::algebra::field::extension::RootOfUnity;
use crate::algebra::{BitMatrix, Bits, Field, Matrix};
use crate::{Error, Result, limits};

/// The cyclotomic cosets z, qz, q^2 z, ... modulo `n`, ordered by their least member, which comes first.
pub fn cosets(field: Field, n: usize) -> Result<Vec<Vec<usize>>> {
    if n.gcd(&field.size()) == 1 {
        return Ok(cosets_under(field.size(), n));
    }
    let problem = if field.size() == 2 {
        format!("a binary cyclic code with distinct zeros has odd length, not {n}")
    } else {
        format!("a cyclic code over {field} with distinct zeros has a length prime to q, not {n}")
    };
    Err(Error::at_key("n", problem))
}

/// The same for an `n` that is known to be prime to `q`.
pub fn cosets_under(q: usize, n: usize) -> Vec<Vec<usize>> {
    let mut seen = vec![false; n];
    let coset = |z: usize| {
        let multiples = std::iter::successors(Some(z), |x| Some(x * q % n));
        multiples.take_while(|&x| !std::mem::replace(&mut seen[x], true)).collect::<Vec<_>>()
    };
    (0..n).map(coset).filter(|coset| !coset.is_empty()).collect()
}

/// The cyclic code whose zeros are the cosets that `is_zero` accepts. `polynomial` is the key of that name.
pub fn with_zeros(field: Field, n: usize, polynomial: Option<u64>, is_zero: impl Fn(&[usize]) -> bool) -> Result<Code> {
    let cosets = cosets(field, n)?;
    let degree = cosets.get(1).map_or(1, Vec::len);
    let (zeros, nonzeros): (Vec<_>, Vec<_>) = cosets.into_iter().partition(|coset| is_zero(coset));
    let side = admitted_side(field, n, zeros.iter().map(Vec::len).sum())?;
    let exponents: Vec<usize> = match side {
        Side::Dual => zeros.iter().map(|coset| coset[0]).collect(),
        Side::Code => nonzeros.iter().map(|coset| n - coset[0]).collect(),
    };
    if field.size() == 2 {
        let roots = Roots::new(n, polynomial)?;
        let rows = exponents.iter().flat_map(|&z| roots.power_rows(z).rows().to_vec());
        let code = Code::spanned(side, BitMatrix::new(n, rows.collect()));
        return Ok(code.naming_binary_field(roots.field, polynomial.is_some()));
    }
    if polynomial.is_some() {
        return Err(Error::at_key("polynomial", "`polynomial` is for binary codes alone"));
    }
    let root = RootOfUnity::new(field, n, degree).ok_or_else(|| {
        let place = format!("the zeros of length {n} lie in GF({}^{degree})", field.size());
        Error::at_key("n", format!("{place}, beyond the largest field; give the `generator`"))
    })?;
    let rows = exponents.iter().flat_map(|&z| root.power_rows(z).rows().to_vec());
    Ok(Code::from_matrix(side, Matrix::new(field, n, rows.collect())))
}

/// The smaller side, if its matrix is not too large.
fn admitted_side(field: Field, n: usize, redundancy: usize) -> Result<Side> {
    let height = redundancy.min(n - redundancy);
    if field.size() == 2 {
        admit_dense(height, n)?;
    } else {
        limits::MATRIX_SYMBOLS.admit(height as u128 * n as u128)?;
        admit_elimination(field, height, n)?;
    }
    Ok(if 2 * redundancy <= n { Side::Dual } else { Side::Code })
}

/// The multiples of a polynomial, by its coefficients from the constant term up. `None` unless it divides the ring's modulus.
pub fn generated(ring: Ring, coefficients: &[u8]) -> Result<Option<Code>> {
    let (field, n) = (ring.field(), ring.length);
    let Some(degree) = coefficients.iter().rposition(|&c| c != 0).filter(|&degree| degree <= n) else {
        return Ok(None);
    };
    let limit = if field.size() == 2 { limits::MATRIX_ENTRIES } else { limits::MATRIX_SYMBOLS };
    limit.admit(degree.min(n - degree) as u128 * n as u128)?;
    let generator = &coefficients[..=degree];
    let mut rest = ring.modulus();
    // Long division gives the check polynomial from its top down, which is the order of a parity check.
    let mut check = Vec::new();
    for shift in (0..=n - degree).rev() {
        let term = field.mul(rest[shift + degree], field.inverse(generator[degree]));
        field.add_multiple(&mut rest[shift..], field.neg(term), generator);
        check.push(term);
    }
    let (side, word) = if 2 * degree <= n { (Side::Dual, &check[..]) } else { (Side::Code, generator) };
    Ok(rest.iter().all(|&c| c == 0).then(|| shifts(field, side, n, word, n + 1 - word.len())))
}

/// The code whose `side` is spanned by the first `count` cyclic shifts of a word, which zeros fill up to length `n`.
pub fn shifts(field: Field, side: Side, n: usize, word: &[u8], count: usize) -> Code {
    let entry = |i: usize, j: usize| word.get(if j < i { n + j - i } else { j - i }).copied().unwrap_or(0);
    if field.size() > 2 {
        return Code::from_matrix(side, Matrix::from_fn(field, count, n, entry));
    }
    Code::spanned(side, BitMatrix::new(n, (0..count).map(|i| Bits::from_fn(n, |j| entry(i, j) == 1)).collect()))
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::testing::{code, random, seeds, spectrum_of};

    #[test]
    fn zeros_give_a_cyclic_code_that_its_least_word_generates() {
        for seed in seeds(150) {
            let mut random = random(seed);
            let (field, n) =
                (Field::new([2, 3, 4, 5, 8, 9, 49][seed as usize % 7]).unwrap(), random.random_range(1..23));
            let Ok(cosets) = cosets(field, n) else { continue };
            let zeros: Vec<usize> = cosets.into_iter().filter(|_| random.random()).flatten().collect();
            let code = with_zeros(field, n, None, |coset| zeros.contains(&coset[0])).unwrap();
            assert_eq!(code.redundancy(), zeros.len(), "seed {seed}");
            let basis = code.matrix(Side::Code).unwrap();
            if let Some(last) = basis.rows().last() {
                let again = generated(Ring::cyclic(field, n), &last[code.dimension() - 1..]).unwrap().unwrap();
                assert_eq!(again.matrix(Side::Code).unwrap(), basis, "seed {seed}");
            }
        }
    }

    #[test]
    fn the_families_take_a_field() {
        for (spelling, expected) in [
            ("cyclic q=3 n=11 zeros=1", "[11,6]_3 5"),
            ("cyclic q=3 n=8 nonzeros=1", "[8,2]_3 6"),
            ("cyclic q=3 n=6 coefficients=1,-2,1", "[6,4]_3 2"),
            ("bch q=4 n=15 k=9", "[15,9]_4 5"),
            ("bch q=8 n=7 d=3", "[7,5]_8 3"),
            ("ebch q=3 n=27 d=5", "[27,20]_3 5"),
        ] {
            let code = code(spelling);
            assert_eq!(format!("{code} {}", spectrum_of(&code).min_distance().unwrap()), expected);
        }
    }

    #[test]
    fn what_is_no_cyclic_code_is_refused() {
        let field = Field::new(3).unwrap();
        assert!(with_zeros(field, 6, None, |_| true).unwrap_err().to_string().contains("prime to q"));
        assert!(with_zeros(field, 101, None, |_| true).unwrap_err().to_string().contains("GF(3^100)"));
        for wrong in [&[1, 1][..], &[0], &[1; 9]] {
            assert!(generated(Ring::cyclic(field, 5), wrong).unwrap().is_none());
        }
    }
}
