//! The catalogue of steps that derive a code from a code.

mod combine;
pub mod complement;
mod delete;
mod double;
mod dual;
mod extend;
pub mod panchenko;
mod partner;
pub mod standard_order;
mod subfield;

pub use delete::shorten;
pub use extend::extend;

use super::{Code, Needs};
use crate::keys::{Args, Key};
use crate::{Error, Result};

pub struct Step {
    pub name: &'static str,
    pub summary: &'static str,
    /// An entry of `steps`, as in TOML.
    pub example: &'static str,
    needs: Needs,
    pub keys: &'static [Key],
    apply: fn(&Code, &Args) -> Result<Code>,
}

pub const STEPS: &[Step] = &[
    // In the order of `weightlab list`.
    delete::SHORTEN,
    delete::PUNCTURE,
    extend::EXTEND,
    dual::DUAL,
    double::DOUBLE,
    complement::COMPLEMENT,
    standard_order::STANDARD_ORDER,
    combine::JUXTAPOSE,
    combine::DIRECT_SUM,
    combine::PRODUCT,
    subfield::CONCATENATE,
    subfield::EXPAND,
    subfield::SUBFIELD,
    subfield::TRACE,
];

pub fn find(name: &str) -> Result<&'static Step> {
    let names = STEPS.iter().map(|step| step.name);
    STEPS.iter().find(|step| step.name == name).ok_or_else(|| Error::unknown("step", name, names))
}

impl Step {
    pub fn derive(&self, code: &Code, args: &Args) -> Result<Code> {
        code.meets(self.needs, self.name)?;
        let mut derived = (self.apply)(code, args)?;
        crate::limits::LENGTH.admit(derived.length())?;
        derived.notes.splice(..0, code.notes.iter().cloned());
        Ok(derived)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use crate::algebra::symbols::weight;
    use crate::testing::{seeds, small_code, small_field_code, word_set};

    #[test]
    fn steps_do_to_the_words_what_their_definitions_say() {
        for seed in seeds(400) {
            let code = if seed % 2 == 0 { small_code(seed / 2, 9) } else { small_field_code(seed / 2, 1 << 10) };
            let (n, field, all) = (code.length(), code.field(), word_set(&code));
            let after = |step, keys: &[(&str, &str)]| word_set(&code.apply(step, keys).unwrap());
            let extended = |word: &Vec<u8>| [&word[..], &[field.neg(field.sum(word.iter().copied()))]].concat();
            assert_eq!(after("extend", &[]), all.iter().map(extended).collect());
            let dual = after("dual", &[]);
            assert_eq!(dual.len() * all.len(), field.size().pow(n as u32));
            assert!(dual.iter().all(|a| all.iter().all(|b| field.dot(a, b) == 0)));
            assert_eq!(code.is_even(), code.is_binary() && all.iter().all(|word| weight(word).is_multiple_of(2)));
            if n >= 4 {
                let rest = |word: &Vec<u8>| [&word[1..2], &word[3..]].concat();
                let zero_there: BTreeSet<_> =
                    all.iter().filter(|word| word[0] == 0 && word[2] == 0).map(rest).collect();
                assert_eq!(after("shorten", &[("positions", "2 0")]), zero_there);
                assert_eq!(after("puncture", &[("positions", "0 2")]), all.iter().map(rest).collect());
            }
        }
    }
}
