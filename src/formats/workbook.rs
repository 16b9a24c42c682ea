//! A sheet of an Excel or OpenDocument workbook, as text with tabs between its cells.

use std::io::Cursor;
use std::path::Path;

use calamine::{Data, Ods, Reader, Xlsx};

use super::text;
use crate::{Error, Result, limits};

/// The text of a file, and whether that is the `sheet` of a workbook.
pub fn read(path: &Path, sheet: Option<&str>) -> Result<(String, bool)> {
    let bytes = text::read_bytes(path)?;
    if !bytes.starts_with(b"PK\x03\x04") {
        return text::decoded(path, &bytes).map(|text| (text, false));
    }
    let text = match Xlsx::new(Cursor::new(&bytes[..])) {
        Ok(book) => cells(book, sheet),
        Err(_) => match Ods::new(Cursor::new(&bytes[..])) {
            Ok(book) => cells(book, sheet),
            Err(_) => Err(Error::invalid("this is not a text file, nor an xlsx or ods workbook; save it as CSV")),
        },
    };
    text.map(|text| (text, true)).map_err(|error| Error::in_file(path.display(), error))
}

fn cells<'a, Book: Reader<Cursor<&'a [u8]>>>(mut book: Book, wanted: Option<&str>) -> Result<String> {
    let (names, mut filled) = (book.sheet_names(), Vec::new());
    for name in names.iter().filter(|name| wanted.is_none_or(|wanted| wanted == *name)) {
        let range = book.worksheet_range(name).map_err(|error| Error::invalid(format!("sheet `{name}`: {error:?}")))?;
        filled.extend((!range.is_empty()).then_some((name.as_str(), range)));
    }
    let range = match (&filled[..], wanted) {
        ([(_, range)], _) => range,
        ([], Some(wanted)) if !names.iter().any(|name| name == wanted) => {
            return Err(Error::unknown("sheet", wanted, &names));
        }
        ([], _) => return Err(Error::invalid("there are no cells here")),
        _ => {
            let names: Vec<&str> = filled.iter().map(|(name, _)| *name).collect();
            return Err(Error::invalid(format!(
                "there are several sheets here; give `part` as one of {}",
                names.join(", ")
            )));
        }
    };
    limits::MATRIX_SYMBOLS.admit(range.height().saturating_mul(range.width()))?;
    // The lines keep the numbers of their rows.
    let mut text = "\n".repeat(range.start().map_or(0, |(row, _)| row as usize));
    for row in range.rows() {
        let cell = |cell: &Data| cell.to_string().replace(['\t', '\n', ';'], " ");
        text.extend([row.iter().map(cell).collect::<Vec<_>>().join("\t"), "\n".to_owned()]);
    }
    Ok(text)
}
