//! An encoder and a single-error decoder, before they are written in any language.
//!
//! Bit j of a word is column j of the parity-check matrix, and bit i of a syndrome is its row i.

mod c_header;
mod systemverilog;
mod testbench;

use std::cmp::Reverse;

use super::classes::{describe_zero_sum, zero_sum};
use crate::algebra::{BitMatrix, Bits, Span};
use crate::{Code, Error, Result, limits};

const LONGEST_NAME: usize = 48;

pub struct Circuit<'a> {
    /// Safe as the start of an identifier. It is the only text of the user's that is written.
    pub name: String,
    pub checks: &'a BitMatrix,
    /// The syndrome of an error in each position.
    pub syndromes: Vec<u64>,
    /// The position of each data bit, ascending.
    pub data: Vec<usize>,
    /// The position of each check bit, ascending, and the data bits that it sums.
    pub parities: Vec<(usize, Bits)>,
}

impl<'a> Circuit<'a> {
    pub fn new(code: &'a Code, name: Option<&str>) -> Result<Self> {
        let name = name.map_or_else(|| Ok(format!("ecc_{}_{}", code.length(), code.dimension())), identifier)?;
        limits::CIRCUIT_LENGTH.admit(code.length())?;
        limits::CIRCUIT_CHECKS.admit(code.redundancy())?;
        let checks = code.parity_check()?;
        limits::CIRCUIT_CHECKS.admit(checks.height())?;
        if code.dimension() == 0 {
            return Err(Error::invalid(format!("the {code} code has no data bits, so there is nothing to encode")));
        }
        let syndromes = BitMatrix::new(code.length(), checks.rows().iter().rev().cloned().collect()).columns();
        if let Some(columns) = zero_sum(&syndromes, 1).or_else(|| zero_sum(&syndromes, 2)) {
            let fault = describe_zero_sum(&columns);
            return Err(Error::invalid(format!(
                "the {code} code cannot correct single errors: {fault}. Make the columns distinct and non-zero"
            )));
        }
        let (check_positions, data) = split(&syndromes);
        // With the check columns first, the reduced form is the identity beside the encoder's equations.
        let solved = checks.select_columns(&[&check_positions[..], &data].concat()).reduced();
        let equations = solved.select_columns(&Vec::from_iter(check_positions.len()..code.length()));
        let parities = check_positions.into_iter().zip(equations.rows().iter().cloned()).collect();
        Ok(Self { name, checks, syndromes, data, parities })
    }

    /// The lines that open every file, to be put in comments.
    pub fn preamble(&self) -> Vec<String> {
        let positions: Vec<String> = self.parities.iter().map(|(position, _)| position.to_string()).collect();
        vec![
            format!("A [{},{}] code, exported by weightlab.", self.syndromes.len(), self.data.len()),
            "Bit j of a word is column j of the parity-check matrix, and bit i of the syndrome is row i.".into(),
            format!(
                "The check bits are bits {} of the word; the data bits fill the rest in order.",
                positions.join(" ")
            ),
            String::new(),
            "The decoder corrects single errors and flags every other non-zero syndrome as uncorrectable.".into(),
            "An error in several bits is miscorrected if its syndrome equals a column, and unseen if it is zero."
                .into(),
        ]
    }
}

/// Every identifier is this and a suffix, so it cannot be a keyword either.
fn identifier(name: &str) -> Result<String> {
    let plain = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    match plain && name.starts_with(|c: char| c.is_ascii_alphabetic()) && name.len() <= LONGEST_NAME {
        true => Ok(name.to_owned()),
        false => Err(Error::invalid(format!(
            "{name:?} cannot name a circuit; use up to {LONGEST_NAME} ASCII letters, digits and `_`, a letter first"
        ))),
    }
}

/// The check positions and the data positions. The checks are the lightest independent columns, the later
/// of equals first, so a matrix that holds an identity keeps it.
fn split(columns: &[u64]) -> (Vec<usize>, Vec<usize>) {
    let mut order = Vec::from_iter(0..columns.len());
    order.sort_by_key(|&j| (columns[j].count_ones(), Reverse(j)));
    let (mut span, mut is_check) = (Span::default(), vec![false; columns.len()]);
    for j in order {
        is_check[j] = span.insert(&Bits::from_fn(64, |i| columns[j] >> i & 1 == 1));
    }
    (0..columns.len()).partition(|&j| is_check[j])
}

/// A language in which a circuit can be exported.
pub struct CircuitForm {
    pub name: &'static str,
    pub summary: &'static str,
    pub write: fn(&Circuit) -> String,
}

pub const CIRCUIT_FORMS: &[CircuitForm] = &[
    CircuitForm {
        name: "c",
        summary: "a C99 header with an encoder and a single-error decoder",
        write: c_header::write,
    },
    CircuitForm {
        name: "systemverilog",
        summary: "a synthesisable encoder and single-error decoder",
        write: systemverilog::write,
    },
    CircuitForm {
        name: "testbench",
        summary: "a SystemVerilog test bench for those two modules",
        write: testbench::write,
    },
];

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::code;

    #[test]
    fn every_data_bit_and_its_checks_make_a_codeword() {
        let dependent = "parity-check rows=0001111/0110011/1010101/0111100";
        for code in ["hsiao k=64", "panchenko r=7", "extended-hamming r=5", "ebch n=32 d=6", dependent].map(code) {
            let circuit = Circuit::new(&code, None).unwrap();
            assert_eq!(circuit.data.len(), code.dimension());
            for (bit, &position) in circuit.data.iter().enumerate() {
                let checks = circuit.parities.iter().filter(|(_, sum)| sum.get(bit));
                assert_eq!(
                    checks.fold(0, |sum, (check, _)| sum ^ circuit.syndromes[*check]),
                    circuit.syndromes[position]
                );
            }
        }
    }

    #[test]
    fn an_identity_holds_the_check_bits_wherever_it_stands() {
        assert_eq!(Circuit::new(&code("hamming r=3"), None).unwrap().data, [2, 4, 5, 6]);
        assert_eq!(Circuit::new(&code("hsiao k=4"), None).unwrap().data, [0, 1, 2, 3]);
    }

    #[test]
    fn a_name_is_an_identifier_or_is_refused() {
        let code = code("hamming r=3");
        assert!(Circuit::new(&code, Some("l2_Tag")).is_ok());
        for name in ["", "2x", "_x", "a b", "a;b", "a*/b", "a\nb", "é", "`a", &"a".repeat(49)] {
            assert!(Circuit::new(&code, Some(name)).is_err(), "{name:?}");
        }
    }
}
