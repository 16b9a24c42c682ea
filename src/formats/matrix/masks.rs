//! The matrix of masks or equations, with the identity that an encoder leaves out, and its inversion constant.

use super::Reader;
use crate::Result;
use crate::algebra::{Bits, Span, SparseMatrix};
use crate::formats::rtl::{self, Checks, Wanted};

/// Whether more lines hold masks or XORs of names than digits alone.
pub fn fill_the_text(reader: &Reader) -> bool {
    let is_literal = |word: &str| {
        let digits = word.split_once('\'').map_or(word.strip_prefix('0'), |(_, rest)| Some(rest)).unwrap_or_default();
        matches!(digits.to_lowercase().as_bytes(), [b'h' | b'x' | b'o' | b'b', digit, ..] if digit.is_ascii_hexdigit())
            && word.contains(|c: char| c.is_ascii_digit())
    };
    let is_rtl = |line: &str| {
        let operand =
            |rest: &str| rest.trim_start().starts_with(|c: char| c.is_ascii_alphabetic() || "({~".contains(c));
        line.split(['^', '⊕']).skip(1).any(operand)
            || line.to_lowercase().contains(" xor ")
            || line.split(|c: char| !c.is_ascii_alphanumeric() && !"_'$".contains(c)).any(is_literal)
    };
    let (wordy, bare): (Vec<_>, Vec<_>) =
        reader.lines().take(2000).partition(|(_, line)| line.contains(char::is_alphabetic));
    let digit_lines = bare.iter().filter(|(_, line)| line.contains(|c: char| c.is_ascii_digit())).count();
    wordy.iter().filter(|(_, line)| is_rtl(line)).count() > digit_lines
        || reader.text.contains("return") && reader.text.contains(['^', '&']) && !reader.text.contains("{{")
}

pub fn read(reader: &mut Reader, raw: &str) -> Result<(&'static str, SparseMatrix)> {
    let given = reader.given;
    let wanted = Wanted {
        file: reader.name,
        part: given.part,
        assume: given.assume,
        length: given.length,
        identity: given.identity,
    };
    let mut checks = rtl::read(raw, wanted)?;
    let (count, bits, form) = (checks.rows.len(), checks.extent(), checks.form);
    if checks.is_codeword && !given.checks {
        return Err(reader.refusal("an encoder's equations are parity checks; use the family `parity-check`"));
    } else if count > bits && given.form.is_none() && !checks.is_syndrome && checks.encoder.is_none() {
        return Err(reader
            .refusal(format!("{count} values of {bits} bits may be rows or columns; give form=rtl or form=columns")));
    }
    reader.remarks.append(&mut checks.remarks);
    checks.complete(reader)?;
    let matrix = SparseMatrix::from_sums(checks.extent(), checks.rows);
    if checks.constants.contains(&true) && given.checks && given.transpose != Some(true) {
        let inversion =
            clean_word(&matrix, &checks.constants).ok_or_else(|| reader.refusal("no word passes all these checks"))?;
        reader.remarks.push(format!("each word is inverted by {}", super::hex::literal(&inversion)));
        reader.inversion = Some(inversion);
    }
    Ok((form, matrix))
}

/// A word whose checks sum to the constants. It lies on the lightest and last columns, which are the check bits.
fn clean_word(matrix: &SparseMatrix, constants: &[bool]) -> Option<Bits> {
    let (height, columns) = (matrix.height(), matrix.transposed().support());
    let mut order: Vec<usize> = (0..matrix.width()).rev().collect();
    order.sort_by_key(|&j| columns.rows()[j].weight());
    let mut independent = Span::default();
    order.retain(|&j| independent.insert(&columns.rows()[j]));
    // Each column is followed by a mark of its own, which records what a reduction has used.
    let marked = |(k, &j): (usize, &usize)| {
        Bits::from_fn(2 * height, |i| if i < height { columns.rows()[j].get(i) } else { i == height + k })
    };
    let span = Span::of(&order.iter().enumerate().map(marked).collect::<Vec<_>>());
    let rest = span.reduce(&Bits::from_fn(2 * height, |i| constants.get(i) == Some(&true)));
    let mut word = Bits::zeros(matrix.width());
    for i in rest.support() {
        word.flip(order[i.checked_sub(height)?]);
    }
    Some(word)
}

impl Checks {
    pub fn extent(&self) -> usize {
        self.width.unwrap_or(0).max(self.rows.iter().flatten().max().map_or(0, |top| top + 1))
    }

    /// Whether each row has a column to itself.
    fn has_identity(&self) -> bool {
        let mut weights = vec![0; self.extent()];
        self.rows.iter().flatten().for_each(|&j| weights[j] += 1);
        self.rows.iter().all(|row| row.iter().any(|&j| weights[j] == 1))
    }

    /// Gives each row its own check bit from column `first` on, and keeps sums of earlier check bits as they are written.
    fn append_identity(&mut self, first: usize) {
        self.rows.iter_mut().zip(first..).for_each(|(row, j)| row.push(j));
        let (rows, constants) = (self.rows.clone(), self.constants.clone());
        for (i, earlier) in self.earlier_checks.iter().enumerate() {
            for &other in earlier {
                self.rows[i].extend(&rows[other]);
                self.constants[i] ^= constants[other];
            }
        }
        self.width = Some(first + rows.len());
    }

    /// Settles the width, and appends the identity if these are an encoder's rows.
    fn complete(&mut self, reader: &mut Reader) -> Result<()> {
        let (height, extent) = (self.rows.len(), self.extent());
        reader.admit(height, extent.max(1))?;
        // An encoder's masks may be as wide as the codeword, with zeros where the identity belongs.
        let has_room = self.rows.iter().flatten().all(|j| j + height < extent) && extent > height;
        if has_room && self.encoder != Some(false) && reader.given.checks && reader.given.identity != Some(false) {
            reader.remarks.push("an encoder's, so the identity fills the empty top bits".to_owned());
            self.append_identity(extent - height);
            return Ok(());
        }
        let length = reader.given.length.filter(|_| reader.given.transpose != Some(true));
        let by_length =
            length.and_then(|n| (n < extent + height).then_some(false).or((n == extent + height).then_some(true)));
        let appended = match (reader.given.identity.or(by_length), self.encoder) {
            (Some(appended), _) => appended,
            (None, Some(false)) => false,
            (None, None) if !reader.given.checks || self.has_identity() => false,
            (None, Some(true)) if !self.has_identity() => true,
            _ => {
                let (whole, more) = (format!("a whole matrix of length {extent}"), extent + height);
                let problem =
                    format!("this is {whole}, or an encoder that leaves out the identity of a code of length {more}");
                return Err(reader.refusal(format!("{problem}; give identity=false or identity=true")));
            }
        };
        if appended && !reader.given.checks {
            return Err(reader.refusal("an encoder's rows are parity checks; use the family `parity-check`"));
        }
        let added = if appended { height } else { 0 };
        let width = length.filter(|_| self.width.is_none()).map_or(extent, |n| n.saturating_sub(added).max(extent));
        if self.width.is_none() && length.is_none() && (appended || !self.has_identity()) {
            reader.remarks.push(format!("{width} bits wide by the highest bit in use; give `n` if there are more"));
        }
        if appended {
            reader.remarks.push("an encoder's, so the identity is appended".to_owned());
            self.append_identity(width);
        }
        self.width = Some(width + added);
        reader.admit(height, width + added)
    }
}
