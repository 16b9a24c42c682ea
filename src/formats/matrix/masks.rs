//! Rows as hexadecimal masks, in which bit 0 is column 0, and the identity that an encoder leaves out.

use super::Reader;
use super::tokens::{Mask, Statement, Token};
use crate::Result;
use crate::algebra::SparseMatrix;

/// Binary rows by the places of their ones.
pub struct Checks {
    pub rows: Vec<Vec<usize>>,
    /// The width, where the text gives one.
    pub width: Option<usize>,
    /// Whether names in the text say that it is an encoder's.
    pub encoder: Option<bool>,
}

/// The masks that stand beside an `&`, or those that do not.
fn masks<'a>(statement: &'a Statement, anded: bool) -> Vec<&'a Mask> {
    let tokens = &statement.tokens;
    let is_anded = |i: usize| [i.wrapping_sub(1), i + 1].iter().any(|&j| tokens.get(j) == Some(&Token::Mark('&')));
    let found = tokens.iter().enumerate().filter(|&(i, _)| is_anded(i) == anded);
    found.filter_map(|(_, token)| if let Token::Mask(mask) = token { Some(mask) } else { None }).collect()
}

/// The masks of one array or expression, or else one from each statement.
pub fn read(reader: &Reader, statements: &[Statement]) -> Result<Checks> {
    let count = |anded| statements.iter().map(|statement| masks(statement, anded).len()).sum::<usize>();
    let anded = count(true) > count(false);
    let mut lists: Vec<_> = statements.iter().map(|statement| (statement, masks(statement, anded))).collect();
    if reader.text.contains(';') && lists.iter().any(|(_, masks)| masks.len() > 1) {
        lists.retain(|(_, masks)| masks.len() > 1);
        if let [_, (second, _), ..] = lists[..] {
            return Err(reader.fault(second.line, "a second list of masks starts here; keep one"));
        }
    }
    let all: Vec<&Mask> = lists.iter().flat_map(|(_, masks)| masks).copied().collect();
    let first = all.first().ok_or_else(|| reader.refusal("there are no masks or XOR equations here"))?;
    let is_split =
        |statement: &Statement| statement.tokens.windows(2).any(|pair| pair == [Token::Mark('{'), Token::Mark('{')]);
    for (statement, masks) in lists.iter().filter(|(_, masks)| !masks.is_empty()) {
        if masks.iter().any(|mask| mask.width != first.width) {
            return Err(reader.fault(statement.line, "this mask differs in width from the first"));
        } else if is_split(statement) {
            return Err(
                reader.fault(statement.line, "these rows are split over several words; write each as one literal")
            );
        }
    }
    let checks = Checks { rows: all.iter().map(|mask| mask.ones.clone()).collect(), width: first.width, encoder: None };
    if all.len() > checks.extent() && reader.given.form.is_none() {
        let (count, bits) = (all.len(), checks.extent());
        return Err(reader
            .refusal(format!("{count} values of {bits} bits may be rows or columns; give form=rtl or form=columns")));
    }
    Ok(checks)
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

    /// The matrix, with the identity appended if these are an encoder's rows.
    pub fn complete(mut self, reader: &mut Reader) -> Result<SparseMatrix> {
        let (height, extent) = (self.rows.len(), self.extent());
        reader.admit(height, extent.max(1))?;
        // An encoder's masks may be as wide as the codeword, with zeros where the identity belongs.
        let has_room = self.rows.iter().flatten().all(|j| j + height < extent) && extent > height;
        if has_room && self.encoder != Some(false) && reader.given.checks && reader.given.identity != Some(false) {
            reader.remarks.push("an encoder's, so the identity fills the empty top bits".to_owned());
            self.rows.iter_mut().zip(extent - height..).for_each(|(row, j)| row.push(j));
            return Ok(SparseMatrix::from_sums(extent, self.rows));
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
            self.rows.iter_mut().zip(width..).for_each(|(row, j)| row.push(j));
        }
        reader.admit(height, width + added)?;
        Ok(SparseMatrix::from_sums(width + added, self.rows))
    }
}
