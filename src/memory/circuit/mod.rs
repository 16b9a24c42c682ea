//! An encoder and a decoder, before they are written in any language.
//!
//! Bit j of a word is column j of the parity-check matrix, and bit i of a syndrome is its row i.

mod c_header;
mod locator;
mod quadrics;
mod testbench;
mod verilog;

use self::verilog::Dialect;
use super::classes::{describe_zero_sum, zero_sum};
use super::decoder::{Correctable, SyndromeTable};
use super::syndromes;
use crate::algebra::{BitMatrix, Bits};
use crate::quantity::spaced;
use crate::{Code, Error, Result, limits};

const LONGEST_NAME: usize = 48;
/// The check bits whose inversions are tried. Nearly every decoder takes one of the first few.
const INVERTED_CHECKS: usize = 24;

/// What a circuit is to do besides encoding.
#[derive(Clone, Debug)]
pub struct CircuitOptions {
    pub name: Option<String>,
    pub correctable: Correctable,
    /// Inverts check bits so that the decoder flags the all-zero and the all-one word.
    pub invert: bool,
    /// The decoder also gives the whole corrected word.
    pub corrected_word: bool,
    /// The flags come from the parity of the syndrome, and not from comparing it with every column.
    pub parity_flags: bool,
}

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
    pub table: SyndromeTable,
    /// What the encoder XORs onto each codeword, which is mostly zero.
    pub inversion: Bits,
    pub corrected_word: bool,
    /// With parity flags: the bits of the syndrome on which every column is odd.
    pub parity_mask: Option<u64>,
}

impl<'a> Circuit<'a> {
    pub fn new(code: &'a Code, options: &CircuitOptions) -> Result<Self> {
        let usual = || Ok(format!("ecc_{}_{}", code.length(), code.dimension()));
        let name = options.name.as_deref().map_or_else(usual, identifier)?;
        limits::CIRCUIT_LENGTH.admit(code.length())?;
        limits::CIRCUIT_CHECKS.admit(code.redundancy())?;
        let checks = code.parity_check()?;
        limits::CIRCUIT_CHECKS.admit(checks.height())?;
        if code.dimension() == 0 {
            return Err(Error::invalid(format!("the {code} code has no data bits, so there is nothing to encode")));
        }
        if code.redundancy() == 0 {
            return Err(Error::invalid(format!("the {code} code has no check bits, so there is nothing to decode")));
        }
        let syndromes = syndromes::columns_of(code)?;
        if options.correctable != Correctable::Weight(0) {
            admit_single_errors(code, &syndromes)?;
        }
        let (check_positions, data) = syndromes::checks_and_data(&syndromes);
        // With the check columns first, the reduced form is the identity beside the encoder's equations.
        let solved = checks.select_columns(&[&check_positions[..], &data].concat()).reduced();
        let equations = solved.select_columns(&Vec::from_iter(check_positions.len()..code.length()));
        let mut circuit = Self {
            name,
            checks,
            data,
            parities: check_positions.into_iter().zip(equations.rows().iter().cloned()).collect(),
            table: SyndromeTable::new(&syndromes, options.correctable)?,
            inversion: code.inversion().cloned().unwrap_or_else(|| Bits::zeros(code.length())),
            corrected_word: options.corrected_word,
            parity_mask: options.parity_flags.then(|| parity_mask(&syndromes, options.correctable)).transpose()?,
            syndromes,
        };
        if options.invert && !circuit.flags_stuck_words(&circuit.inversion) {
            circuit.inversion = circuit.guarding_inversion(code)?;
        }
        Ok(circuit)
    }

    /// Whether the decoder raises `uncorrectable` on this syndrome.
    pub fn flags(&self, syndrome: u64) -> bool {
        match self.parity_mask {
            Some(mask) => syndrome != 0 && !syndromes::parity(syndrome, mask),
            None => self.table.correction(syndrome).is_none(),
        }
    }

    /// The syndrome that the checks give on the inversion alone.
    pub fn offset(&self) -> u64 {
        syndromes::sum(&self.syndromes, self.inversion.support())
    }

    pub fn flags_stuck_words(&self, inversion: &Bits) -> bool {
        syndromes::of_stuck_words(&self.syndromes, Some(inversion)).into_iter().all(|syndrome| self.flags(syndrome))
    }

    /// The first choice of check bits whose inversion gets both stuck words flagged.
    fn guarding_inversion(&self, code: &Code) -> Result<Bits> {
        if code.inversion().is_some() {
            return Err(Error::invalid(
                "the code's own inversion lets the all-zero or the all-one word pass, and another would not read what \
                 its encoder wrote; leave out --invert, or export the matrix first and invert that",
            ));
        }
        let checks = &self.parities[..self.parities.len().min(INVERTED_CHECKS)];
        let chosen = |choice: u32| checks.iter().zip(0..).filter(move |(_, i)| choice >> i & 1 == 1).map(|it| it.0.0);
        let [_, of_ones] = syndromes::of_stuck_words(&self.syndromes, None);
        let serves = |&choice: &u32| {
            let offset = syndromes::sum(&self.syndromes, chosen(choice));
            self.flags(offset) && self.flags(offset ^ of_ones)
        };
        let choice = (1..1 << checks.len()).find(serves).ok_or_else(|| {
            Error::invalid(format!(
                "no inversion makes this decoder of the {code} code flag both the all-zero and the all-one word; \
                 leave out --invert, or take a decoder that flags more"
            ))
        })?;
        let mut inversion = Bits::zeros(code.length());
        chosen(choice).for_each(|position| inversion.flip(position));
        Ok(inversion)
    }

    /// The lines that open every file, to be put in comments.
    pub fn preamble(&self) -> Vec<String> {
        let positions = spaced(self.parities.iter().map(|(position, _)| position));
        let mut lines = vec![
            format!("A [{},{}] code, exported by weightlab.", self.syndromes.len(), self.data.len()),
            "Bit j of a word is column j of the parity-check matrix, and bit i of the syndrome is row i.".into(),
            format!("The check bits are bits {positions} of the word; the data bits fill the rest in order."),
        ];
        if self.inversion.weight() > 0 {
            let inverted = spaced(self.inversion.support());
            lines.push(format!("Bits {inverted} of the word are stored inverted."));
        }
        lines.push(String::new());
        if self.parity_mask.is_some() {
            lines
                .push("The decoder corrects single errors, and its flags come from the parity of the syndrome.".into());
            lines
                .push("So it reports every error in an odd number of bits as corrected, even if it flips none.".into());
        } else {
            lines.push(format!("The decoder {} as uncorrectable.", self.table.correctable.behaviour()));
            lines.push(
                "Any other error is miscorrected if it shares a correctable syndrome, and unseen if that is zero."
                    .into(),
            );
        }
        if self.flags_stuck_words(&self.inversion) {
            lines.push("The all-zero and the all-one word are uncorrectable.".into());
        }
        lines
    }
}

fn admit_single_errors(code: &Code, columns: &[u64]) -> Result<()> {
    let Some(fault) = zero_sum(columns, 1).or_else(|| zero_sum(columns, 2)) else { return Ok(()) };
    Err(Error::invalid(format!(
        "the {code} code cannot correct single errors: {}. Make the columns distinct and non-zero, or pass --decoder none",
        describe_zero_sum(&fault)
    )))
}

fn parity_mask(columns: &[u64], correctable: Correctable) -> Result<u64> {
    if correctable != Correctable::Weight(1) {
        return Err(Error::invalid("--parity-flags serves the decoder `single` alone; leave one of them out"));
    }
    let mask = syndromes::mask_with_parities(columns.iter().map(|&column| (column, true)));
    match columns.iter().all(|&column| syndromes::parity(column, mask)) {
        true => Ok(mask),
        false => Err(Error::invalid(
            "--parity-flags needs a code whose words all have even weight, as with odd-weight columns; leave it out",
        )),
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

/// A language in which a circuit can be exported.
pub struct CircuitForm {
    pub name: &'static str,
    pub summary: &'static str,
    pub write: fn(&Circuit) -> String,
}

pub const CIRCUIT_FORMS: &[CircuitForm] = &[
    CircuitForm { name: "c", summary: "a C99 header with an encoder and a decoder", write: c_header::write },
    CircuitForm {
        name: "systemverilog",
        summary: "a synthesisable encoder and decoder",
        write: |circuit| verilog::write(circuit, Dialect::SystemVerilog),
    },
    CircuitForm {
        name: "testbench",
        summary: "a SystemVerilog test bench for those two modules",
        write: |circuit| testbench::write(circuit, Dialect::SystemVerilog),
    },
    CircuitForm {
        name: "verilog",
        summary: "the two modules in plain Verilog-2001",
        write: |circuit| verilog::write(circuit, Dialect::Verilog2001),
    },
    CircuitForm {
        name: "verilog-testbench",
        summary: "their test bench in plain Verilog-2001",
        write: |circuit| testbench::write(circuit, Dialect::Verilog2001),
    },
];

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::code;

    fn options(name: Option<&str>) -> CircuitOptions {
        let (name, correctable) = (name.map(str::to_owned), Correctable::Weight(1));
        CircuitOptions { name, correctable, invert: false, corrected_word: false, parity_flags: false }
    }

    #[test]
    fn every_data_bit_and_its_checks_make_a_codeword() {
        let dependent = "parity-check rows=0001111/0110011/1010101/0111100";
        for code in ["hsiao k=64", "panchenko r=7", "extended-hamming r=5", "ebch n=32 d=6", dependent].map(code) {
            let circuit = Circuit::new(&code, &options(None)).unwrap();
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
        assert_eq!(Circuit::new(&code("hamming r=3"), &options(None)).unwrap().data, [2, 4, 5, 6]);
        assert_eq!(Circuit::new(&code("hsiao k=4"), &options(None)).unwrap().data, [0, 1, 2, 3]);
    }

    #[test]
    fn a_name_is_an_identifier_or_is_refused() {
        let code = code("hamming r=3");
        assert!(Circuit::new(&code, &options(Some("l2_Tag"))).is_ok());
        for name in ["", "2x", "_x", "a b", "a;b", "a*/b", "a\nb", "é", "`a", &"a".repeat(49)] {
            assert!(Circuit::new(&code, &options(Some(name))).is_err(), "{name:?}");
        }
    }
}
