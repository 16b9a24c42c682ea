//! Cyclic codes by their zeros, their nonzeros or their generator polynomial.

use super::{Family, MAX_LENGTH};
use crate::algebra::{BitMatrix, Bits, Field};
use crate::code::cyclotomy::FIELD_KEY;
use crate::code::{Code, Side, any_cyclic};
use crate::keys::{Args, Key, Type};
use crate::{Error, Result, limits};

pub const CYCLIC: Family = Family {
    name: "cyclic",
    summary: "the cyclic code with these zeros, these nonzeros or this generator polynomial",
    example: "n=31 zeros=1,5",
    keys: &[
        Key::required("n", Type::Integer, "the length"),
        Key::optional("zeros", Type::Integers, "the exponents z of the zeros b^z; their conjugates are zeros too"),
        Key::optional("nonzeros", Type::Integers, "the exponents of the nonzeros, in place of zeros"),
        Key::optional("generator", Type::Integer, "the generator polynomial: bit i is the coefficient of x^i"),
        Key::optional("exponents", Type::Integers, "the generator polynomial, by the exponents of its terms"),
        Key::optional("coefficients", Type::Integers, "the generator polynomial over any field, constant term first"),
        Field::KEY,
        FIELD_KEY,
    ],
    build,
};

fn build(args: &Args) -> Result<Code> {
    let n = args.integer("n", 1..=MAX_LENGTH)?;
    match args.one_of(&["zeros", "nonzeros", "generator", "exponents", "coefficients"])? {
        key @ ("zeros" | "nonzeros") => {
            let mut listed = vec![false; n];
            for z in args.integers(key, 1 - n as i64..=n as i64 - 1)?.unwrap_or_default() {
                listed[z.rem_euclid(n as i64) as usize] = true;
            }
            any_cyclic::from_keys(n, args, |coset| coset.iter().any(|&z| listed[z]) == (key == "zeros"))
        }
        _ if args.has(FIELD_KEY.name) => Err(Error::at_key(
            FIELD_KEY.name,
            "a generator polynomial fixes the code, so remove the field's `polynomial`",
        )),
        "coefficients" => any_cyclic::from_coefficients(n, args),
        key if Field::of(args)?.size() > 2 => {
            Err(Error::at_key(key, format!("`{key}` spells a binary polynomial; give `coefficients`")))
        }
        key @ "generator" => {
            let bits = args.integer(key, 1..=i128::MAX)?;
            generated(n, &Vec::from_iter((0..127).filter(|i| bits >> i & 1 == 1)), key)
        }
        key => generated(n, &args.distinct(key, 0..=n)?.unwrap_or_default(), key),
    }
}

/// The multiples of the polynomial with these exponents, which must divide x^n + 1.
fn generated(n: usize, exponents: &[usize], key: &str) -> Result<Code> {
    let no_divisor = || {
        let advice = "for a shortened cyclic code use the family `crc`";
        Error::at_key(key, format!("the generator polynomial does not divide x^{n} + 1; {advice}"))
    };
    let degree = exponents.iter().copied().max().filter(|&degree| degree <= n).ok_or_else(no_divisor)?;
    limits::MATRIX_ENTRIES.admit(degree.min(n - degree) as u128 * n as u128)?;
    let check = check_polynomial(n, exponents, degree).ok_or_else(no_divisor)?;
    Ok(match 2 * degree <= n {
        true => Code::spanned(Side::Dual, shifts(n, &Vec::from_iter(check.iter().map(|i| n - degree - i)), degree)),
        false => Code::spanned(Side::Code, shifts(n, exponents, n - degree)),
    })
}

/// The exponents of (x^n + 1) / g, if g divides it.
fn check_polynomial(n: usize, exponents: &[usize], degree: usize) -> Option<Vec<usize>> {
    let mut rest = Bits::from_fn(n + 1, |i| i == 0 || i == n);
    let mut quotient = Vec::new();
    for shift in (0..=n - degree).rev() {
        if rest.get(shift + degree) {
            exponents.iter().for_each(|i| rest.flip(shift + i));
            quotient.push(shift);
        }
    }
    rest.first_one().is_none().then_some(quotient)
}

/// The first `count` cyclic shifts of the word with this support.
pub fn shifts(n: usize, support: &[usize], count: usize) -> BitMatrix {
    let row = |shift: usize| {
        let mut row = Bits::zeros(n);
        support.iter().for_each(|i| row.flip((i + shift) % n));
        row
    };
    BitMatrix::new(n, (0..count).map(row).collect())
}

#[cfg(test)]
mod tests {
    use crate::testing::{code, spectrum_of};
    use crate::{Code, Side};

    #[test]
    fn every_way_to_name_a_code_gives_the_same_words() {
        let spellings = [
            ["bch n=15 k=7", "cyclic n=15 zeros=1,6", "cyclic n=15 nonzeros=0,5,-1", "cyclic n=15 generator=0o721"],
            ["bch n=15 k=11", "cyclic n=15 zeros=8", "cyclic n=15 exponents=0,1,4", "cyclic n=15 generator=0x13"],
            [
                "bch n=15 k=5 polynomial=0x19",
                "cyclic n=15 zeros=1,3,5 polynomial=0x19",
                "cyclic n=15 zeros=-1,-3,-5",
                "cyclic n=15 exponents=10,9,8,6,5,2,0",
            ],
        ];
        for [first, others @ ..] in spellings {
            for other in others {
                assert_eq!(code(first).basis(Side::Code), code(other).basis(Side::Code), "{other}");
            }
        }
    }

    #[test]
    fn a_generator_may_have_repeated_roots_or_be_trivial() {
        assert_eq!(spectrum_of(&code("cyclic n=6 generator=0b10101")).to_string(), "0:1 3:2 6:1");
        assert_eq!(code("cyclic n=6 generator=1").dimension(), 6);
        assert_eq!(code("cyclic n=6 exponents=0,6").dimension(), 0);
    }

    #[test]
    fn what_is_no_cyclic_code_is_refused() {
        for (key, value) in [("generator", "0x15"), ("generator", "6"), ("generator", "0x1ff"), ("exponents", "")] {
            let error = Code::from_family("cyclic", &[("n", "7"), (key, value)]).unwrap_err();
            assert!(error.to_string().contains("does not divide"), "{error}");
        }
        assert!(Code::from_family("cyclic", &[("n", "8"), ("zeros", "1")]).is_err());
    }
}
