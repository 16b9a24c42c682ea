//! A matrix as rows of digits, packed or split by blanks, commas or semicolons.

use crate::algebra::{BitMatrix, Bits};
use crate::{Error, Result, limits};

/// Reads one row per line. Empty lines and `#` comments are passed over.
pub fn read(name: &str, text: &str) -> Result<BitMatrix> {
    let mut rows: Vec<Bits> = Vec::new();
    for (index, line) in text.lines().enumerate() {
        let fault = |problem: String| Error::at_line(name, index + 1, problem);
        let content = line.split('#').next().unwrap_or_default();
        let digits: Vec<char> = content.chars().filter(|&c| !c.is_whitespace() && !",;".contains(c)).collect();
        if let Some(symbol) = digits.iter().find(|symbol| !['0', '1'].contains(symbol)) {
            return Err(fault(format!("`{symbol}` is not a symbol of GF(2); write each row as zeros and ones")));
        }
        limits::LENGTH.admit(digits.len()).map_err(|error| fault(error.to_string()))?;
        match rows.first() {
            _ if digits.is_empty() => {}
            Some(first) if first.len() != digits.len() => {
                return Err(fault(format!("this row has {} entries, but the first has {}", digits.len(), first.len())));
            }
            _ => rows.push(Bits::from_fn(digits.len(), |j| digits[j] == '1')),
        }
    }
    let width = rows.first().ok_or_else(|| Error::in_file(name, "there are no rows of digits here"))?.len();
    Ok(BitMatrix::new(width, rows))
}

/// Reads rows written in place: on lines, or as `110/011`, `1 1 0; 0 1 1` or `110 011`.
pub fn read_inline(text: &str) -> Result<BitMatrix> {
    let is_separator = |c: char| c == ' ' || c == ',';
    let lines = match text {
        _ if text.contains(['\n', '/', ';']) => text.replace(['/', ';'], "\n"),
        _ if text.split(is_separator).all(|word| word.len() <= 1) => text.to_owned(),
        _ => text.replace(is_separator, "\n"),
    };
    read("rows", &lines).map_err(|error| Error::at_key("rows", error.to_string()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn separators_and_comments_do_not_count() {
        let clean = read("clean", "110\n011\n").unwrap();
        assert_eq!(read("loose", "# G\n 1, 1, 0\n\n0\t1\t1 # last").unwrap(), clean);
        for inline in ["110/011", "1 1 0; 0 1 1", "110, 011"] {
            assert_eq!(read_inline(inline).unwrap(), clean);
        }
        assert_eq!(read_inline("1 1 0").unwrap().width(), 3);
    }

    #[test]
    fn faults_name_their_line() {
        assert!(read("G", "110\n\n01").unwrap_err().to_string().starts_with("G, line 3: this row has 2 entries"));
        assert!(read("G", "120").unwrap_err().to_string().contains("`2` is not a symbol"));
    }
}
