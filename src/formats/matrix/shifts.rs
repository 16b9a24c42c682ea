//! The base matrix of a quasi-cyclic code: s stands for the identity shifted right by s, and -1 for a block of zeros.
//!
//! AFF3CT's `.qc` starts with `columns rows lifting`, and may end with a line that marks the columns that are sent.

use super::Reader;
use crate::algebra::SparseMatrix;
use crate::{Result, limits};

/// The lines that are not titles, as integers. `None` for one that holds anything else.
fn lines<'a>(reader: &Reader<'a>) -> impl Iterator<Item = (usize, Option<Vec<i64>>)> + use<'a> {
    let integers = |line: &str| {
        let words = line.split(|c: char| c.is_whitespace() || ",;[]{}".contains(c)).filter(|word| !word.is_empty());
        words.map(|word| if word == "-" { Some(-1) } else { word.parse().ok() }).collect::<Option<Vec<i64>>>()
    };
    let lines = reader.lines().map(move |(number, line)| (number, integers(line.rsplit('=').next().unwrap_or(line))));
    lines.filter(|(_, row)| row.as_ref().is_none_or(|row| !row.is_empty())).skip_while(|(_, row)| row.is_none())
}

pub fn has_header(reader: &Reader) -> bool {
    let mut rows = lines(reader).map(|(_, row)| row.unwrap_or_default());
    let (Some(&[columns, height, lifting]), Some(first)) = (rows.next().as_deref(), rows.next()) else { return false };
    columns > 3 && first.len() as i64 == columns && (1..=columns).contains(&height) && lifting > 1
}

pub fn read(reader: &mut Reader) -> Result<SparseMatrix> {
    let row = |(number, row): (usize, Option<_>)| {
        Ok((number, row.ok_or_else(|| reader.fault(number, "this is no row of shifts"))?))
    };
    let mut rows: Vec<(usize, Vec<i64>)> = lines(reader).map(row).collect::<Result<_>>()?;
    let mut lifting = reader.given.lifting;
    if has_header(reader) {
        let (line, header) = rows.remove(0);
        let (height, stated) = (header[1] as usize, header[2] as usize);
        if rows.len() == height + 1 && rows[height].1.iter().all(|mark| (0..=1).contains(mark)) {
            let punctured = rows.pop().map_or(0, |(_, marks)| marks.iter().filter(|&&mark| mark == 0).count());
            reader
                .remarks
                .extend((punctured > 0).then(|| format!("the {punctured} block columns that are not sent are kept")));
        }
        if rows.len() != height || lifting.replace(stated).is_some_and(|given| given != stated) {
            return Err(reader.fault(
                line,
                format!("this promises {height} rows of blocks of size {stated}; check the file and `lifting`"),
            ));
        }
    }
    let size = lifting
        .ok_or_else(|| reader.refusal("a table of shifts needs the size of its blocks; give it as `lifting`"))?;
    let blocks = rows.first().map_or(0, |(_, row)| row.len());
    reader.admit(rows.len().saturating_mul(size), blocks.saturating_mul(size))?;
    let shifts = || rows.iter().flat_map(|(_, row)| row).filter(|&&shift| shift >= 0);
    limits::SPARSE_ENTRIES.admit(shifts().count().saturating_mul(size)).map_err(|error| reader.refusal(error))?;
    let wraps = shifts().any(|&shift| shift as usize >= size);
    reader
        .remarks
        .push(format!("blocks of size {size}, shifted right{}", if wraps { " modulo that size" } else { "" }));
    let mut lifted = Vec::new();
    for (number, row) in &rows {
        if row.len() != blocks || row.iter().any(|&shift| shift < -1) {
            return Err(
                reader.fault(*number, format!("this row must have {blocks} shifts, with -1 for a block of zeros"))
            );
        }
        let ones: Vec<(usize, usize)> =
            row.iter().enumerate().filter_map(|(j, &shift)| Some((j, usize::try_from(shift).ok()?))).collect();
        lifted.extend((0..size).map(|i| ones.iter().map(|(j, shift)| j * size + (i + shift) % size).collect()));
    }
    Ok(SparseMatrix::from_sums(blocks * size, lifted))
}
