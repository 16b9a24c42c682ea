//! Binary feedforward convolutional encoders: their path spectra and the size of their trellis.

mod paths;
mod trellis;

pub use paths::Graph;
pub use trellis::Complexity;

use crate::{Error, Result, limits};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Encoder {
    pub outputs: usize,
    /// For each input, its impulse response: bit `outputs * t + j` is output j after t steps.
    rows: Vec<u128>,
}

fn items(row: &str) -> impl Iterator<Item = &str> {
    row.split(|c: char| c.is_whitespace() || c == ',').filter(|item| !item.is_empty())
}

fn lines(text: &str) -> impl Iterator<Item = Vec<&str>> {
    text.split(['/', ';', '\n']).map(|row| items(row).collect::<Vec<_>>()).filter(|row| !row.is_empty())
}

impl Encoder {
    /// From each input's blocks of output bits, as `110 100 / 011 111`. `inputs` stands in for the strokes.
    pub fn from_blocks(text: &str, inputs: Option<usize>) -> Result<Self> {
        let mut rows: Vec<Vec<&str>> = lines(text).collect();
        if let Some(inputs) = inputs.filter(|&inputs| inputs != rows.len()) {
            let [blocks] = &rows[..] else {
                return Err(Error::invalid(format!("there are {} rows for {inputs} inputs", rows.len())));
            };
            if !blocks.len().is_multiple_of(inputs) {
                return Err(Error::invalid(format!("{} blocks do not make {inputs} equal rows", blocks.len())));
            }
            rows = blocks.chunks(blocks.len() / inputs).map(<[_]>::to_vec).collect();
        }
        let outputs = rows.iter().flatten().next().map_or(0, |block| block.len());
        let is_block = |block: &str| block.len() == outputs && block.bytes().all(|digit| b"01".contains(&digit));
        if let Some(block) = rows.iter().flatten().find(|block| !is_block(block)) {
            return Err(Error::invalid(format!("`{block}` is not a block of {outputs} binary digits")));
        }
        Self::new(outputs, rows.iter().map(|row| row.concat().bytes().map(|digit| digit == b'1').collect()).collect())
    }

    /// From each input's polynomials in octal, as `133 171`. The top bit of a row's longest is the newest input.
    pub fn from_octal(text: &str) -> Result<Self> {
        let outputs = lines(text).next().map_or(0, |row| row.len());
        let response = |row: Vec<&str>| {
            if row.len() != outputs {
                return Err(Error::invalid(format!("`{}` is not a row of {outputs} polynomials", row.join(" "))));
            }
            let octal = |item: &&str| {
                u64::from_str_radix(item, 8).map_err(|_| Error::invalid(format!("`{item}` is not an octal polynomial")))
            };
            let taps = row.iter().map(octal).collect::<Result<Vec<_>>>()?;
            let length = u64::BITS - taps.iter().fold(0, |all, taps| all | taps).leading_zeros();
            Ok((0..length).rev().flat_map(|bit| taps.iter().map(move |taps| taps >> bit & 1 == 1)).collect())
        };
        Self::new(outputs, lines(text).map(response).collect::<Result<_>>()?)
    }

    fn new(outputs: usize, responses: Vec<Vec<bool>>) -> Result<Self> {
        if responses.is_empty() || responses.len() > outputs || responses.iter().any(|row| !row.contains(&true)) {
            return Err(Error::invalid("an encoder has from one row to as many as it has outputs, and none is zero"));
        }
        responses.iter().try_for_each(|row| limits::ENCODER_ROW_BITS.admit(row.len()))?;
        let pack = |row: &Vec<bool>| row.iter().rev().fold(0, |bits, &bit| bits << 1 | u128::from(bit));
        Ok(Self { outputs, rows: responses.iter().map(pack).collect() })
    }

    pub fn inputs(&self) -> usize {
        self.rows.len()
    }

    /// The length of each input's shift register.
    fn registers(&self) -> impl Iterator<Item = usize> {
        self.rows.iter().map(|row| row.ilog2() as usize / self.outputs)
    }

    /// The overall constraint length.
    pub fn memory(&self) -> usize {
        self.registers().sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn octal_and_blocks_name_the_same_encoder() {
        let octal = Encoder::from_octal("3 2 0 / 1,3,3").unwrap();
        assert_eq!(octal, Encoder::from_blocks("110 100 011 111", Some(2)).unwrap());
        assert_eq!(octal, Encoder::from_blocks("110 100 / 011 111", None).unwrap());
    }

    #[test]
    fn slips_are_errors() {
        for text in ["", "0 0", "7 8", "7 5 / 3", "1 / 1", "7777777777777777 1 1"] {
            assert!(Encoder::from_octal(text).is_err(), "{text}");
        }
        for (text, inputs) in [("", Some(1)), ("11 1", None), ("12", None), ("11 01 11", Some(2)), ("11 / 01", Some(1))]
        {
            assert!(Encoder::from_blocks(text, inputs).is_err(), "{text}");
        }
    }
}
