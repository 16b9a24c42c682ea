//! The field that a text names, held against the field of the command.

use super::Entries;
use super::symbols::{Symbols, field_size};
use crate::algebra::Field;
use crate::{Error, Result};

const NAMES: [&str; 7] = ["gf(", "finitefield(", "galoisfield(", "of size ", "order=", "q=", "q = "];
const MODULI: [&str; 4] = ["modulus", "primitive polynomial", "primitivep(x)", "irreducible_poly"];

pub struct Stated {
    pub field: Field,
    /// The least field that holds every `Z(q)` of GAP.
    pub gap_field: Option<Field>,
    /// Whether it is the input of an algebra system, to which the integer p means zero.
    pub is_algebra: bool,
    /// Whether neither the text nor the command names a field.
    pub is_default: bool,
    /// The line of a mere remark that names the field. It may be about the zeros of a binary code.
    remark: Option<usize>,
}

/// A field named on some line. It is `firm` in a program's syntax, and otherwise a remark.
struct Mention {
    line: usize,
    field: Field,
    firm: bool,
}

impl Stated {
    pub fn find(name: &str, raw: &str, clean: &str, given: Option<Field>) -> Result<Self> {
        let (mut mentions, mut gap_field, mut moduli) = (Vec::new(), None::<Field>, Vec::new());
        let mut in_code = false;
        let wordy = (1..)
            .zip(raw.lines().zip(clean.lines()))
            .filter(|(_, (line, _))| line.bytes().any(|byte| byte.is_ascii_alphabetic()));
        for (number, (line, code)) in wordy {
            let (lower, fault) = (line.to_lowercase(), |error: Error| Error::at_line(name, number, error));
            let packed = code.replace(' ', "");
            let is_syntax =
                ["=GF(", "(GF(", "<GF(", "],GF(", "Field(", "order="].iter().any(|mark| packed.contains(mark));
            let firm = is_syntax || lower.contains("field:") || lower.contains("code over") && lower.starts_with('[');
            for (name, size) in NAMES.iter().flat_map(|&name| sizes_after(&lower, name).map(move |size| (name, size))) {
                match Field::new(size) {
                    _ if name == "of size " && !lower.contains("finite field") => {}
                    Ok(field) => mentions.push(Mention { line: number, field, firm }),
                    Err(error) if firm && name.ends_with('(') => return Err(fault(error)),
                    Err(_) => {}
                }
                in_code |= is_syntax && name.ends_with('(') && !lower.contains("array");
            }
            for size in sizes_after(code, "Z(") {
                let (field, known) = (Field::new(size).map_err(fault)?, gap_field);
                let holds = |whole: &Field| [field].iter().chain(&known).all(|&part| whole.degree_over(part).is_some());
                let larger =
                    std::iter::successors(Some(size), |whole| Some(whole * size)).map_while(|q| Field::new(q).ok());
                let whole = known.into_iter().chain(larger).find(holds);
                gap_field =
                    Some(whole.ok_or_else(|| fault(Error::invalid("no field up to GF(256) holds these symbols")))?);
            }
            moduli.extend(MODULI.iter().find_map(|key| Some((number, lower.split_once(key)?.1.to_owned()))));
        }
        let named = mentions.iter().min_by_key(|mention| (!mention.firm, mention.field.size()));
        let firm = named.filter(|mention| mention.firm).map(|mention| mention.field);
        let field = given.or(firm).or(gap_field).or(named.map(|mention| mention.field)).unwrap_or(Field::binary());
        let contradicts = |mention: &&Mention| match mention.firm {
            true => mention.field != field,
            false => firm.is_none() && mention.field.degree_over(field).is_none(),
        };
        let is_confirmed = mentions.iter().any(|mention| mention.field == field);
        if let Some(other) = mentions.iter().filter(|mention| mention.firm || !is_confirmed).find(contradicts) {
            let ours = if given.is_some() { format!("q is {}", field.size()) } else { format!("it also says {field}") };
            return Err(Error::at_line(name, other.line, format!("the file says {}, but {ours}", other.field)));
        }
        if let Some(theirs) = gap_field.filter(|&theirs| field.degree_over(theirs).is_none()) {
            return Err(Error::in_file(
                name,
                format!("the file's symbols are from {theirs}, but q is {}", field.size()),
            ));
        }
        let remark = named.filter(|_| given.or(firm).or(gap_field).is_none()).map(|mention| mention.line);
        let is_default = given.or(gap_field).is_none() && named.is_none();
        let stated = Self { field, gap_field, is_algebra: in_code || gap_field.is_some(), is_default, remark };
        match moduli.iter().find(|(_, modulus)| field.degree() > 1 && !stated.is_conway(modulus)) {
            Some((line, _)) => {
                let problem = format!("this is not the Conway polynomial of {field}, so the symbols would be misread");
                Err(Error::at_line(name, *line, format!("{problem}; write them as powers of a root of that one")))
            }
            None => Ok(stated),
        }
    }

    /// Whether the polynomial that this text starts with has w as a root.
    fn is_conway(&self, text: &str) -> bool {
        let text = text.trim_start_matches([' ', '=', ':', '"', '\'']).replace("**", "^").replace('d', "x");
        let end = text.find(|c: char| !c.is_ascii_digit() && !"xwaz^*+ ".contains(c)).unwrap_or(text.len());
        text.starts_with("conway") || end > 0 && Symbols::new(self, Some(false)).parse(text[..end].trim()) == Ok(0)
    }

    /// Refuses a matrix that lies in the prime field, if only a remark named a larger one.
    pub fn confirm(&self, name: &str, entries: &Entries) -> Result<()> {
        let (field, p) = (self.field, self.field.characteristic());
        let Some(line) = self.remark.filter(|_| field.degree() > 1) else { return Ok(()) };
        let largest = match entries {
            Entries::Dense(matrix) => matrix.rows().iter().flatten().copied().max(),
            Entries::Sparse(matrix) => matrix.rows().iter().flatten().map(|&(_, symbol)| symbol).max(),
        };
        if usize::from(largest.unwrap_or(0)) >= p {
            return Ok(());
        }
        let q = field.size();
        Err(Error::at_line(
            name,
            line,
            format!("this names {field}, but every entry lies in GF({p}); give q={p} or q={q}"),
        ))
    }
}

/// The field sizes that follow `name` where it starts a word.
fn sizes_after<'a>(line: &'a str, name: &'a str) -> impl Iterator<Item = usize> + 'a {
    let starts =
        line.match_indices(name).filter(|(at, _)| !line[..*at].ends_with(|c: char| c.is_alphanumeric() || c == '_'));
    starts.filter_map(move |(at, _)| Some(field_size(&line[at + name.len()..], name.ends_with('('))?.0))
}
