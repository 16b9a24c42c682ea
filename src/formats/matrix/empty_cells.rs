//! The gaps in digit rows: between groups of packed digits, and where a cell is empty.

use super::Reader;
use super::cells::Row;
use super::rows::Line;
use crate::Result;

/// Packed digits may come in groups, but groups that differ from row to row are numbers.
pub fn admit_runs(reader: &Reader, rows: &[Row]) -> Result<()> {
    let Some(first) = rows.first() else { return Ok(()) };
    let is_whole = |row: &Row| row.runs.iter().all(|&(_, length)| length == row.symbols.len() - row.empty_cells.len());
    let mut grouped = rows.iter().filter(|row| !is_whole(row) && row.symbols.len() == first.symbols.len());
    if let Some(row) = grouped.find(|row| row.runs != first.runs && row.runs.iter().any(|&(_, length)| length <= 3)) {
        let problem = format!(
            "this row has numbers that are no symbols of {}, or digits in other groups than the first",
            reader.field()
        );
        return Err(reader.fault(row.line, problem));
    }
    let (groups, width) = (first.runs.len(), first.symbols.len());
    if rows.len() == 1
        && groups > 1
        && first.runs.iter().all(|&(_, length)| length * groups == width)
        && reader.given.length != Some(width)
    {
        let problem =
            format!("this is one row of {width} digits, or {groups} rows; give n={width}, or put each row on a line");
        return Err(reader.fault(first.line, problem));
    }
    Ok(())
}

/// Ones that are lined up by blanks, with nothing for a zero, would read as a matrix of ones.
pub fn admit_ones(reader: &Reader, rows: &[Row], lines: &[Line]) -> Result<()> {
    let only_ones = rows.len() > 1 && rows.iter().flat_map(|row| &row.symbols).all(|&symbol| symbol == 1);
    let starts_row = |(number, _): &&Line| rows.binary_search_by_key(number, |row| row.line).is_ok();
    let lines: Vec<&Line> = lines.iter().take_while(|_| only_ones).filter(starts_row).collect();
    let has_gap = lines.iter().any(|(_, line)| line.trim().contains("  "));
    match lines.iter().find(|(_, line)| has_gap && line.trim_end() != lines[0].1.trim_end()) {
        Some(&&(number, _)) => Err(reader.fault(number, "blanks seem to stand for zeros here; write the zeros")),
        None => Ok(()),
    }
}

/// Drops the columns that are empty throughout. Other empty cells are zeros only if no zero is written.
pub fn without_empty_cells(reader: &mut Reader, mut rows: Vec<Row>) -> Result<Vec<(usize, Vec<u8>)>> {
    let width = rows.iter().map(|row| row.symbols.len()).max().unwrap_or(0);
    let mut empty = vec![0; width];
    rows.iter().flat_map(|row| &row.empty_cells).for_each(|&j| empty[j] += 1);
    let is_margin = |j: usize| empty[j] == rows.len();
    if let Some(gap) = rows.iter().find(|row| !row.empty_cells.iter().all(|&j| is_margin(j))) {
        if rows.iter().any(|row| row.symbols.iter().filter(|&&symbol| symbol == 0).count() > row.empty_cells.len()) {
            return Err(reader.fault(gap.line, "a cell is empty here; write its symbol"));
        }
        reader.admit(rows.len(), width)?;
        reader.remarks.push("empty cells taken as zeros".to_owned());
        rows.iter_mut().for_each(|row| row.symbols.resize(width, 0));
    }
    let height = rows.len();
    let kept = |mut row: Row| {
        let mut columns = empty.iter();
        row.symbols.retain(|_| columns.next() != Some(&height));
        (row.line, row.symbols)
    };
    Ok(rows.into_iter().map(kept).collect())
}
