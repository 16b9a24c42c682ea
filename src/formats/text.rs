//! The one place where a user's file becomes text.

use std::io::Read;
use std::path::Path;

use crate::{Error, Result, limits};

/// What a spreadsheet saves for a formula that failed. They look like comments, and must not pass for them.
pub const CELL_ERRORS: [&str; 7] = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"];

pub fn read(path: &Path) -> Result<String> {
    decoded(path, &read_bytes(path)?)
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let name = path.display();
    let too_large = |error: Error| Error::in_file(&name, error);
    let file = std::fs::File::open(path).map_err(Error::io("read", path))?;
    limits::FILE_BYTES.admit(file.metadata().map_or(0, |metadata| metadata.len())).map_err(too_large)?;
    // A pipe has no size until it is read.
    let mut bytes = Vec::new();
    file.take(limits::FILE_BYTES.most + 1).read_to_end(&mut bytes).map_err(Error::io("read", path))?;
    limits::FILE_BYTES.admit(bytes.len()).map_err(too_large)?;
    Ok(bytes)
}

pub fn decoded(path: &Path, bytes: &[u8]) -> Result<String> {
    decode(bytes).ok_or_else(|| Error::in_file(path.display(), "this is not a text file; save it as plain text or CSV"))
}

/// Text with Unix line ends, from UTF-8, UTF-16 or a legacy code page.
///
/// A legacy file is read as Windows-1252. Numbers and keys are ASCII in every code page, so a wrong
/// guess can only show in a title or a label.
fn decode(bytes: &[u8]) -> Option<String> {
    let encoding = match (encoding_rs::Encoding::for_bom(bytes), bytes) {
        (Some((marked, _)), _) => marked,
        (None, [1..=255, 0, ..]) => encoding_rs::UTF_16LE,
        (None, [0, 1..=255, ..]) => encoding_rs::UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => encoding_rs::UTF_8,
        _ => encoding_rs::WINDOWS_1252,
    };
    let (text, _) = encoding.decode_with_bom_removal(bytes);
    let text = text.trim_end_matches('\u{1a}');
    (!text.contains('\0')).then(|| text.replace("\r\n", "\n").replace('\r', "\n"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
        for bytes in [
            "\u{feff}1 é\r\n0\r".as_bytes(),
            b"1 \xe9\n0\n",
            &utf16("\u{feff}1 é\r\n0\r\n", u16::to_le_bytes),
            &utf16("1 é\n0\n", u16::to_le_bytes),
            &utf16("\u{feff}1 é\n0\n", u16::to_be_bytes),
        ] {
            assert_eq!(decode(bytes).as_deref(), Some("1 é\n0\n"));
        }
        assert_eq!(decode(b"PK\x03\x04\0\0"), None);
    }
}
