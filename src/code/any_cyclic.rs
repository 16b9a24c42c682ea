//! Cyclic codes over any field, by their zeros or their generator polynomial.
//!
//! The construction is that of [`cyclotomy`](super::cyclotomy), with q in place of 2. Another choice of
//! the root of unity b permutes the positions, and so changes no weight.

use num_integer::Integer;

use super::cyclotomy::{FIELD_KEY, Roots, cosets_under};
use super::{Code, Side};
use crate::algebra::extension::RootOfUnity;
use crate::algebra::{Field, Matrix};
use crate::keys::Args;
use crate::{Error, Result, limits};

/// The cyclotomic cosets of `field` modulo `n`, in the order of [`cosets_under`].
pub fn cosets(field: Field, n: usize) -> Result<Vec<Vec<usize>>> {
    if n.gcd(&field.size()) != 1 {
        let problem = format!("a cyclic code over {field} with distinct zeros has a length prime to q, not {n}");
        return Err(Error::at_key("n", problem));
    }
    Ok(cosets_under(field.size(), n))
}

/// The cyclic code over the field of the key `q` whose zeros are the cosets that `is_zero` accepts.
pub fn from_keys(n: usize, args: &Args, is_zero: impl Fn(&[usize]) -> bool) -> Result<Code> {
    match Field::of(args)? {
        field if field.size() == 2 => Roots::new(n, args)?.code(is_zero),
        _ if args.has(FIELD_KEY.name) => Err(Error::at_key(FIELD_KEY.name, "`polynomial` is for binary codes alone")),
        field => with_zeros(field, n, is_zero),
    }
}

/// The same over `field`.
pub fn with_zeros(field: Field, n: usize, is_zero: impl Fn(&[usize]) -> bool) -> Result<Code> {
    let cosets = cosets(field, n)?;
    let degree = cosets.get(1).map_or(1, Vec::len);
    let (zeros, nonzeros): (Vec<_>, Vec<_>) = cosets.into_iter().partition(|coset| is_zero(coset));
    let redundancy: usize = zeros.iter().map(Vec::len).sum();
    limits::MATRIX_SYMBOLS.admit(redundancy.min(n - redundancy) as u128 * n as u128)?;
    super::admit_elimination(field, redundancy.min(n - redundancy), n)?;
    let root = RootOfUnity::new(field, n, degree).ok_or_else(|| {
        let place = format!("the zeros of length {n} lie in GF({}^{degree})", field.size());
        Error::at_key("n", format!("{place}, beyond the largest field; give the generator's `coefficients`"))
    })?;
    let (side, exponents): (Side, Vec<usize>) = match 2 * redundancy <= n {
        true => (Side::Dual, zeros.iter().map(|coset| coset[0]).collect()),
        false => (Side::Code, nonzeros.iter().map(|coset| n - coset[0]).collect()),
    };
    let rows = exponents.iter().flat_map(|&z| root.power_rows(z).rows().to_vec());
    Ok(Code::from_matrix(side, Matrix::new(field, n, rows.collect())))
}

/// The code of the key `coefficients`. A negative one is the negative of its symbol.
pub fn from_coefficients(n: usize, args: &Args) -> Result<Code> {
    let field = Field::of(args)?;
    let most = field.size() as i16 - 1;
    let symbol = |c: i16| if c < 0 { field.neg(-c as u8) } else { c as u8 };
    let coefficients = args.integers("coefficients", -most..=most)?.unwrap_or_default();
    generated(field, n, &Vec::from_iter(coefficients.into_iter().map(symbol)))
}

/// The multiples of a divisor of x^n - 1, given by its coefficients from the constant term up.
pub fn generated(field: Field, n: usize, coefficients: &[u8]) -> Result<Code> {
    let no_divisor =
        || Error::at_key("coefficients", format!("the generator polynomial does not divide x^{n} - 1 over {field}"));
    let degree = coefficients.iter().rposition(|&c| c != 0).filter(|&degree| degree <= n).ok_or_else(no_divisor)?;
    limits::MATRIX_SYMBOLS.admit(degree.min(n - degree) as u128 * n as u128)?;
    let generator = &coefficients[..=degree];
    let mut rest = vec![0; n + 1];
    (rest[0], rest[n]) = (field.neg(1), 1);
    // Long division gives the check polynomial from its top down, which is the order of a parity check.
    let mut check = Vec::new();
    for shift in (0..=n - degree).rev() {
        let term = field.mul(rest[shift + degree], field.inverse(generator[degree]));
        field.add_multiple(&mut rest[shift..], field.neg(term), generator);
        check.push(term);
    }
    if rest.iter().any(|&c| c != 0) {
        return Err(no_divisor());
    }
    let (side, word) = if 2 * degree <= n { (Side::Dual, &check[..]) } else { (Side::Code, generator) };
    let entry = |i: usize, j: usize| word.get(j.wrapping_sub(i)).copied().unwrap_or(0);
    Ok(Code::from_matrix(side, Matrix::from_fn(field, n + 1 - word.len(), n, entry)))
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
            let code = with_zeros(field, n, |coset| zeros.contains(&coset[0])).unwrap();
            assert_eq!(code.redundancy(), zeros.len(), "seed {seed}");
            let basis = code.matrix(Side::Code).unwrap();
            if let Some(last) = basis.rows().last() {
                let again = generated(field, n, &last[code.dimension() - 1..]).unwrap();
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
        assert!(with_zeros(field, 6, |_| true).unwrap_err().to_string().contains("prime to q"));
        assert!(with_zeros(field, 101, |_| true).unwrap_err().to_string().contains("GF(3^100)"));
        for wrong in [&[1, 1][..], &[0], &[1; 9]] {
            assert!(generated(field, 5, wrong).unwrap_err().to_string().contains("does not divide"));
        }
    }
}
