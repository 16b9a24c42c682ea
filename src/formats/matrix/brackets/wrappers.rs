//! The text round a literal, which must leave it as it is.

use super::Reader;
use super::scan::List;
use crate::Result;

/// Calls that only store a matrix, name its field or its type, or show or measure it. In lower case, without their packages.
const HARMLESS: &str = "array asarray asmatrix matrix mat ndarray tensor as_tensor inttensor longtensor floattensor \
    bytetensor booltensor constant variable convert_to_tensor devicearray astype reshape to dtype float long tolist \
    csr_matrix csc_matrix coo_matrix lil_matrix dok_matrix csr_array csc_array coo_array toarray todense sparse full \
    gf gf2 finitefield galoisfield field z one zmod integers integerring integermodring poly polynomialring ext \
    polygen conwaypolynomial irreducible_poly primitivep logical double single bool int int8 uint8 int16 int32 int64 \
    bitmatrix immutable immutablematrix kmatrixspace rmatrixspace matrixspace vectorspace matrixalgebra sub \
    linearcode generatormatcode checkmatcode generatormat checkmat generatormatrix paritycheckmatrix \
    generator_matrix parity_check_matrix print println display disp show transpose t \
    rank rankmat matrix_rank gfrank size shape len length nrows ncols dimension minimumdistance minimumweight \
    minimum_distance weightdistribution weight_distribution loadpackage save savetxt writematrix";

/// Words that make the matrix something else, called or not.
const OPERATIONS: [&str; 8] = ["augment", "stack", "concat", "join(", "eye(", "identity", "kron", "submatrix"];

fn is_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The first call in the text that is not known to be harmless. Prose has a blank before its brackets.
fn foreign_call<'a>(reader: &Reader, text: &'a str) -> Option<&'a str> {
    let names = text.match_indices('(').filter_map(|(at, _)| text[..at].rsplit(|c| !is_name(c)).next());
    let mut seen = std::collections::BTreeSet::new();
    names.filter(|name| name.starts_with(char::is_alphabetic) && seen.insert(*name)).take(1000).find(|name| {
        // A field or a space of matrices that the text has named makes a matrix too, as in `F([[1, 0]])`.
        let is_maker = |line: &str| {
            let value =
                line.trim_start().strip_prefix(name).filter(|rest| rest.trim_start().starts_with(['=', ':', '.', '<']));
            value.is_some_and(|value| {
                ["GF(", "Field(", "Space("].iter().any(|maker| value.contains(maker)) && !value.contains('[')
            })
        };
        let is_field = name.strip_prefix("GF").is_some_and(|size| size.bytes().all(|digit| digit.is_ascii_digit()));
        !is_field
            && !HARMLESS.split(' ').any(|known| known.eq_ignore_ascii_case(name))
            && !reader.text.lines().any(is_maker)
    })
}

/// Refuses text between two lists, ending on `line`, that would change what they mean.
pub fn admit(reader: &Reader, text: &str, line: usize, follows_list: bool, precedes_list: bool) -> Result<()> {
    let lower = text.to_lowercase();
    let postfix = text.trim_start_matches([')', ' ']);
    let transposes =
        lower.contains("transpose") || ["'", ".'", ".T", ".t("].iter().any(|mark| postfix.starts_with(mark));
    let is_bare_row = |line: &str| line.trim().len() > 2 && line.chars().all(|c| c.is_ascii_digit() || c == ' ');
    let prefix = text.trim_end_matches(|c: char| is_name(c) || "(. ".contains(c));
    let is_scaled = text.contains("Z(") || text.contains("One(");
    let is_operand = |sign: char| {
        let is_rule = text.contains("--") || text.contains("++");
        (follows_list && postfix.starts_with(sign)
            || precedes_list && prefix.ends_with(sign) && !text[prefix.len()..].trim().contains(char::is_whitespace))
            && !(sign == '*' && is_scaled || is_rule)
    };
    let operation = OPERATIONS.iter().map(|word| word.to_string()).find(|word| lower.contains(word));
    let sign = "+-*/^@~\\&".chars().find(|&sign| is_operand(sign)).map(String::from);
    let is_indexed = follows_list && (postfix.starts_with('[') || text.lines().skip(1).any(changes_entries));
    let word = operation.or(foreign_call(reader, text).map(str::to_owned)).or(sign);
    let computation =
        word.map(|word| format!("`{word}`")).or(is_indexed.then(|| "what follows the brackets".to_owned()));
    let problem = match computation.filter(|_| reader.given.form.is_none()) {
        Some(what) => computes(&what),
        None if transposes && reader.given.transpose.is_none() => {
            "the text transposes what the brackets hold; give transpose=true for that, or transpose=false".to_owned()
        }
        None if text.lines().any(is_bare_row) => "digits stand outside the brackets".to_owned(),
        None => return Ok(()),
    };
    Err(reader.fault(line, problem))
}

/// Refuses every `reshape` but NumPy's of one run of entries, row by row.
pub fn admit_reshape(reader: &Reader, list: &List, after: &str) -> Result<()> {
    let is_plain = list.is_one_row() && !list.nested && !after.contains("order");
    let reshapes = list.before.contains("reshape(") || after.contains("reshape") && !is_plain;
    if reshapes && reader.given.form.is_none() { Err(reader.fault(list.line, computes("`reshape`"))) } else { Ok(()) }
}

fn computes(what: &str) -> String {
    format!("{what} computes the matrix; print the result and save that, or give form=brackets for the bare literal")
}

/// Whether a line is like `G[0, 2] = 1`, `G ^= 1`, `G = 1 - G`, `G = G.T` or `del G[0]`.
fn changes_entries(line: &str) -> bool {
    if line.trim_start().starts_with("del ") && line.contains('[') {
        return true;
    }
    let Some((left, right)) = line.split_once('=') else { return false };
    let name = left.trim().trim_end_matches(':').trim();
    let is_update = !name.is_empty()
        && right.split(|c| !is_name(c)).any(|word| word == name)
        && (right.contains(['-', '+', '*', '[', '\'', '@', '~']) || right.contains(".T") || right.contains(".t("));
    name.ends_with([']', '^', '+', '-', '*']) && !name.contains("int ") && !right.trim().is_empty()
        || is_update && !right.contains("Z(")
}
