//! A CSV file as people save it: any delimiter, a title above the header, blank rows, stray blanks.

use std::path::Path;

use crate::formats::text;
use crate::{Error, Result};

const DELIMITERS: [u8; 4] = *b",;\t|";

/// Text cells under a header.
#[derive(Debug)]
pub struct Sheet {
    pub file: String,
    pub header: Vec<String>,
    pub rows: Vec<Line>,
    /// Files with semicolons come from places where the comma is the decimal mark.
    pub decimal_comma: bool,
}

#[derive(Clone, Debug)]
pub struct Line {
    pub number: usize,
    pub cells: Vec<String>,
}

impl Sheet {
    /// `expected` says whether a name is one that the header may have, in lower case.
    pub fn read(path: &Path, expected: &dyn Fn(&str) -> bool) -> Result<Self> {
        Self::parse(&path.display().to_string(), &text::read(path)?, expected)
    }

    /// The header is the row with the most expected names, under the delimiter that gives the most.
    pub fn parse(file: &str, text: &str, expected: &dyn Fn(&str) -> bool) -> Result<Self> {
        // A comment has a blank after its mark, unlike a label `#1`, a header `#` or a spreadsheet's `#REF!`.
        let kept = text.lines().map(|line| if line.starts_with("# ") || line.starts_with("##") { "" } else { line });
        let text = &kept.collect::<Vec<_>>().join("\n");
        let score = |line: &Line| line.cells.iter().filter(|cell| expected(&cell.to_lowercase())).count();
        let candidates = DELIMITERS.iter().flat_map(|&delimiter| {
            lines(text, delimiter).take(20).enumerate().map(move |(place, line)| (delimiter, place, line))
        });
        let best = candidates.min_by_key(|(_, place, line)| (std::cmp::Reverse(score(line)), *place));
        let (delimiter, place, header) =
            best.ok_or_else(|| Error::in_file(file, "the file is empty; it needs a header and rows"))?;

        let mut rows: Vec<Line> = lines(text, delimiter).skip(place + 1).collect();
        // Files that were joined repeat their header, and a lone `#...` in a wider table is a comment too.
        let is_remark = |row: &Line| row.cells.len() == 1 && header.cells.len() > 1 && row.cells[0].starts_with('#');
        rows.retain(|row| row.cells != header.cells && !is_remark(row));
        let named: Vec<usize> = (0..header.cells.len()).filter(|&j| !header.cells[j].is_empty()).collect();
        for row in &mut rows {
            if let Some(failed) = row.cells.iter().find(|cell| text::CELL_ERRORS.contains(&cell.as_str())) {
                return Err(Error::at_line(
                    file,
                    row.number,
                    format!("`{failed}` is a spreadsheet's error; mend that cell"),
                ));
            }
            if let Some(stray) = (0..row.cells.len()).find(|j| !row.cells[*j].is_empty() && !named.contains(j)) {
                let problem = format!(
                    "`{}` stands under no header; name its column, or put quotes round a cell that holds `{}`",
                    row.cells[stray], delimiter as char
                );
                return Err(Error::at_line(file, row.number, problem));
            }
            row.cells = named.iter().map(|&j| row.cells.get(j).cloned().unwrap_or_default()).collect();
        }
        let names: Vec<String> = named.iter().map(|&j| header.cells[j].clone()).collect();
        if let Some((_, twice)) = names.iter().enumerate().find(|(j, name)| names[..*j].contains(name)) {
            return Err(Error::at_line(file, header.number, format!("two columns are named `{twice}`; rename one")));
        }
        Ok(Self { file: file.to_owned(), header: names, rows, decimal_comma: delimiter == b';' })
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        crate::quantity::table::position_of(name, self.header.iter())
    }

    pub fn find(&self, name: &str) -> Result<usize> {
        let missing = || format!("there is no column `{name}`; the header has {}", self.header.join(", "));
        self.position(name).ok_or_else(|| Error::in_file(&self.file, missing()))
    }
}

/// The rows that hold something, with blanks trimmed.
fn lines(text: &str, delimiter: u8) -> impl Iterator<Item = Line> {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(delimiter);
    let records = builder.from_reader(text.as_bytes()).into_records().flatten();
    let trim = |cell: &str| cell.trim_matches(|c: char| c.is_whitespace() || "\u{feff}\u{200b}".contains(c)).to_owned();
    let lines = records.map(move |record| {
        // A position lies before the blank lines that were skipped.
        let (line, byte) = record.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
        let blank = text.as_bytes()[byte..].iter().take_while(|&&byte| byte == b'\n').count();
        Line { number: line + blank, cells: record.iter().map(trim).collect() }
    });
    lines.filter(|line| line.cells.iter().any(|cell| !cell.is_empty()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Result<Sheet> {
        Sheet::parse("t.csv", text, &|name| ["n", "k"].contains(&name))
    }

    #[test]
    fn saved_files_give_the_clean_rows() {
        for text in [
            "n,k\n7,4\n15,\n",
            "Table 1, with n and k\n\nN ; K ;\n 7 ;4;\n;;\n15\n",
            "sep=;\nn;k\n7;4\nn;k\n15;\n",
            "# made by hand\n\tn\tk\n\t\"7\"\t4\u{a0}\n\t15",
        ] {
            let sheet = parse(text).unwrap();
            assert_eq!((sheet.position("n"), sheet.position("k")), (Some(0), Some(1)), "{text}");
            assert_eq!(sheet.rows.iter().map(|row| row.cells.join("/")).collect::<Vec<_>>(), ["7/4", "15/"]);
        }
    }

    #[test]
    fn a_row_that_starts_with_a_hash_is_not_lost() {
        assert_eq!(parse("#,n,k\n#1,7,4\n# so, so\n#remark\n#2,15,11\n").unwrap().rows.len(), 2);
        assert!(parse("n,k\n7,4\n#REF!,11\n").unwrap_err().to_string().contains("line 3: `#REF!`"));
    }

    #[test]
    fn a_cell_too_many_is_named_with_its_line() {
        let message = parse("n,k\n\n7,4\n\n1,073,5\n").unwrap_err().to_string();
        assert!(message.starts_with("t.csv, line 5: `5` stands under no header"), "{message}");
    }
}
