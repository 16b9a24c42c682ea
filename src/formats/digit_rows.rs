//! A matrix as rows of digits, packed or split by blanks, commas or semicolons.

use crate::algebra::{Field, Matrix};
use crate::{Error, Result, limits};

/// Reads one row per line. Empty lines and `#` comments are passed over.
pub fn read(name: &str, text: &str, field: Field) -> Result<Matrix> {
    let mut rows: Vec<Vec<u8>> = Vec::new();
    for (index, line) in text.lines().enumerate() {
        let fault = |problem: String| Error::at_line(name, index + 1, problem);
        let content = line.split('#').next().unwrap_or_default();
        let words = content.split(|c: char| c.is_whitespace() || ",;".contains(c)).filter(|word| !word.is_empty());
        let symbols = words.flat_map(|word| word.split_inclusive(|_| field.size() <= 10)).map(|word| {
            let symbol = word.parse().ok().filter(|&symbol: &u8| usize::from(symbol) < field.size());
            symbol.ok_or_else(|| fault(format!("`{word}` is not a symbol of {field}; give the field as `q`")))
        });
        let row = symbols.collect::<Result<Vec<u8>>>()?;
        limits::LENGTH.admit(row.len()).map_err(|error| fault(error.to_string()))?;
        match rows.first() {
            _ if row.is_empty() => {}
            Some(first) if first.len() != row.len() => {
                return Err(fault(format!("this row has {} entries, but the first has {}", row.len(), first.len())));
            }
            _ => rows.push(row),
        }
    }
    let width = rows.first().ok_or_else(|| Error::in_file(name, "there are no rows of digits here"))?.len();
    Ok(Matrix::new(field, width, rows))
}

/// Reads rows written in place: on lines, or as `110/011`, `1 1 0; 0 1 1` or `110 011`.
pub fn read_inline(text: &str, field: Field) -> Result<Matrix> {
    let is_separator = |c: char| c == ' ' || c == ',';
    let lines = match text {
        _ if text.contains(['\n', '/', ';']) => text.replace(['/', ';'], "\n"),
        _ if field.size() > 10 || text.split(is_separator).all(|word| word.len() <= 1) => text.to_owned(),
        _ => text.replace(is_separator, "\n"),
    };
    read("rows", &lines, field).map_err(|error| Error::at_key("rows", error.to_string()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn separators_and_comments_do_not_count() {
        let field = Field::binary();
        let clean = read("clean", "110\n011\n", field).unwrap();
        assert_eq!(read("loose", "# G\n 1, 1, 0\n\n0\t1\t1 # last", field).unwrap(), clean);
        for inline in ["110/011", "1 1 0; 0 1 1", "110, 011"] {
            assert_eq!(read_inline(inline, field).unwrap(), clean);
        }
        assert_eq!(read_inline("1 15 0", Field::new(16).unwrap()).unwrap().rows(), [[1, 15, 0]]);
    }

    #[test]
    fn faults_name_their_line() {
        let fault = |text| read("G", text, Field::binary()).unwrap_err().to_string();
        assert!(fault("110\n\n01").starts_with("G, line 3: this row has 2 entries"));
        assert!(fault("120").contains("`2` is not a symbol"));
    }
}
