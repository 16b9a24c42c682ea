//! The field that a text names, held against the field of the command.

use super::symbols::field_size;
use super::{Entries, Given};
use crate::algebra::Field;
use crate::algebra::field::FieldBasis;
use crate::formats::polynomial::Polynomial;
use crate::{Error, Result};

const NAMES: [&str; 7] = ["gf(", "finitefield(", "galoisfield(", "of size ", "order=", "q=", "q = "];
const MODULI: [&str; 6] =
    ["modulus", "primitive polynomial", "primitivep(x)", "irreducible_poly", "ext<gf(", "extensionfield<"];
/// What MATLAB's `gf` takes for GF(2), GF(4), ..., GF(256), unless it is told otherwise.
const MATLAB_MODULI: [&str; 8] = ["3", "7", "11", "19", "37", "67", "137", "285"];

pub struct Stated {
    pub field: Field,
    /// How the symbols are spelled.
    pub basis: FieldBasis,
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
    pub fn find(name: &str, raw: &str, clean: &str, command: &Given) -> Result<Self> {
        let given = command.field;
        let (mut mentions, mut gap_field, mut moduli) = (Vec::new(), None::<Field>, Vec::new());
        let mut in_code = false;
        let matlab = matlab_field(clean).filter(|_| !raw.is_empty());
        if let Some((line, degree, modulus)) = &matlab {
            let field = Field::new(1 << degree.min(&9)).map_err(|error| Error::at_line(name, *line, error))?;
            mentions.push(Mention { line: *line, field, firm: true });
            moduli.push((*line, modulus.unwrap_or(MATLAB_MODULI[degree - 1]).to_owned()));
        }
        let wordy = (1..)
            .zip(raw.lines().zip(clean.lines()))
            .filter(|(_, (line, _))| line.bytes().any(|byte| byte.is_ascii_alphabetic()));
        for (number, (line, code)) in wordy {
            let (lower, fault) = (line.to_lowercase(), |error: Error| Error::at_line(name, number, error));
            let packed = code.replace(' ', "");
            let is_syntax =
                ["=GF(", "(GF(", "<GF(", "],GF(", "Field(", "order="].iter().any(|mark| packed.contains(mark));
            let firm = is_syntax && !lower.contains("ext<")
                || lower.contains("field:")
                || lower.contains("code over") && lower.starts_with('[');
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
            moduli.extend(MODULI.iter().find_map(|key| Some((number, modulus_in(lower.split_once(key)?.1, key)?))));
            moduli.extend(positional_modulus(&packed).map(|modulus| (number, modulus.to_owned())));
        }
        // Magma's `ext<GF(2) | x^3+x^2+1>` names the larger field by the degree alone.
        for (line, modulus) in moduli.iter().filter(|_| clean.contains("ext<")) {
            let Some(base) = mentions.iter_mut().find(|mention| mention.line == *line) else { continue };
            let sizes = (2..=8).flat_map(|degree| Field::new(base.field.size().saturating_pow(degree)));
            if let Some(field) =
                sizes.into_iter().find(|&field| Polynomial::new("modulus", modulus).as_modulus(field).is_ok())
            {
                mentions.clear();
                mentions.push(Mention { line: *line, field, firm: true });
            }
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
        let mut basis = command.modulus.filter(|_| !is_default).map(|modulus| modulus.as_modulus(field)).transpose()?;
        for (line, modulus) in moduli.iter().filter(|_| field.degree() > 1) {
            let stated = match Polynomial::new("the modulus", modulus).as_modulus(field) {
                _ if modulus == "conway" => field.into(),
                Ok(stated) => stated,
                Err(_) if command.modulus.is_some() => continue,
                Err(error) => return Err(Error::at_line(name, *line, format!("{error}; or give it as `modulus`"))),
            };
            if let Some(other) = basis.replace(stated).filter(|&other| other != stated) {
                return Err(Error::at_line(
                    name,
                    *line,
                    format!("the modulus here is {stated}, but it is also given as {other}"),
                ));
            }
        }
        let (basis, is_algebra) = (basis.unwrap_or(field.into()), in_code && matlab.is_none() || gap_field.is_some());
        Ok(Self { field, basis, gap_field, is_algebra, is_default, remark })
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

/// The line, the degree and the modulus of MATLAB's `gf([...], m)` or `gf([...], m, modulus)`.
fn matlab_field(text: &str) -> Option<(usize, usize, Option<&str>)> {
    let start = text.find("gf(").filter(|&at| !text[..at].ends_with(char::is_alphanumeric))?;
    let arguments = text[start..].split_once(')')?.0.rsplit(']').next()?;
    let mut arguments = arguments.split(',').skip(1).map(|argument| argument.trim().trim_matches(['\'', '"']));
    let degree = arguments.next()?.parse().ok().filter(|&degree| degree > 0)?;
    Some((1 + text[..start].matches('\n').count(), degree, arguments.next()))
}

/// The last argument of Sage's `GF(8, 'a', x^3+x^2+1)`, in a line without blanks.
fn positional_modulus(line: &str) -> Option<&str> {
    let arguments = line.split_once("GF(").or(line.split_once("FiniteField("))?.1.split(')').next()?;
    let [_, name, modulus] = arguments.split(',').collect::<Vec<_>>()[..] else { return None };
    (name.starts_with(['\'', '"']) && !modulus.contains('=')).then_some(modulus)
}

/// The polynomial at the start of the text that follows `key`. Prose about a modulus has none.
fn modulus_in(mut text: &str, key: &str) -> Option<String> {
    if key.contains('<') {
        text = text.split_once('|')?.1;
    }
    let text = text.trim_start_matches([' ', '=', ':', '"', '\'']).trim_start_matches("is ");
    if let Some(list) = text.strip_prefix('[') {
        // Sage lists the coefficients from the constant term up.
        let terms = list.split(']').next()?.split(',').enumerate().map(|(i, c)| format!("{}*x^{i}", c.trim()));
        return Some(terms.collect::<Vec<_>>().join("+"));
    }
    let text = text.split([',', ')', '(', '"', '\'', ';', '>']).next()?;
    let is_term = |word: &&str| !word.contains(':') && (word.len() == 1 || !word.chars().all(char::is_alphabetic));
    let terms: Vec<&str> = text.split_whitespace().take_while(is_term).collect();
    let word = text.split_whitespace().next().map(str::to_owned);
    if terms.is_empty() { word.filter(|_| key != "primitive polynomial") } else { Some(terms.concat()) }
}

/// The field sizes that follow `name` where it starts a word.
fn sizes_after<'a>(line: &'a str, name: &'a str) -> impl Iterator<Item = usize> + 'a {
    let starts =
        line.match_indices(name).filter(|(at, _)| !line[..*at].ends_with(|c: char| c.is_alphanumeric() || c == '_'));
    starts.filter_map(move |(at, _)| Some(field_size(&line[at + name.len()..], name.ends_with('('))?.0))
}
