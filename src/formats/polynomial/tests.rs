use super::*;
use crate::keys::{Arg, KeyValue};

fn over(q: usize, text: &str) -> Result<Vec<u8>> {
    Polynomial::new("g", text).coefficients(Field::new(q).unwrap())
}

#[test]
fn every_spelling_of_a_binary_polynomial_has_the_same_bits() {
    let spellings = [
        "x^16+x^12+x^5+1",
        "1 + D^5 + D^12 + D^16",
        "g(x) = X**16 + X**12 + X**5 + X**0",
        "$x^{16}+x^{12}+x^{5}+1$",
        "x¹⁶ + x¹² + x⁵ + 1",
        "x16 + x12 + x5 + 1",
        "(x+1)(x^15+x^14+x^13+x^12+x^4+x^3+x^2+x+1)",
        "0x1_1021",
        "0o210041",
        "0b1 0001 0000 0010 0001",
        "69665",
    ];
    for text in spellings {
        assert_eq!(Polynomial::new("g", text).bits().unwrap(), 0x11021, "{text}");
    }
    assert_eq!(over(2, &format!("0x1{}", "0".repeat(100))).unwrap().len(), 401);
}

#[test]
fn coefficients_are_symbols_or_powers_of_w() {
    assert_eq!(over(3, "x^5 - x^3 + x^2 - x - 1").unwrap(), [2, 2, 1, 2, 0, 1]);
    assert_eq!(over(4, "x^2 + w^2x + w").unwrap(), [2, 3, 1]);
    assert_eq!(over(4, "x^2 + (α+1)*x + 2").unwrap(), [2, 3, 1]);
    assert_eq!(over(5, "(x+1)^5").unwrap(), [1, 0, 0, 0, 0, 1]);
    assert_eq!((over(5, "3").unwrap(), over(5, "0").unwrap()), (vec![3], vec![]));
}

#[test]
fn what_is_unclear_is_refused() {
    let refused = [
        (2, "x^3+2x+1", "no symbol"),
        (2, "x^3+x^3+1", "twice"),
        (2, "x^3+w", "give `q`"),
        (2, "x+y", "two variables"),
        (2, "x^3+", "too early"),
        (2, "x^3 1", "from `1` on"),
        (2, "x^99999999", "limit"),
        (3, "0x13", "binary"),
    ];
    for (q, text, cause) in refused {
        let error = over(q, text).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn lists_have_rows() {
    let shape = |text: &str| {
        let rows = Polynomials::at_key("p", &Arg::Text(text.to_owned())).ok()?.0;
        Some(rows.iter().map(Vec::len).collect::<Vec<_>>())
    };
    for text in ["1, x + 1, 0o7", "1/x+1/7", "1 3 7", "[1,3,7]"] {
        assert_eq!(shape(text), Some(vec![3]), "{text}");
    }
    for text in ["1,x;0,1", "1 2/0 1", "[[1,x],[0,1]]"] {
        assert_eq!(shape(text), Some(vec![2, 2]), "{text}");
    }
    assert_eq!((shape("1 x+1"), shape("")), (None, None));
}
