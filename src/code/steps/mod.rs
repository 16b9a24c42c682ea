//! The catalogue of steps that derive a code from a code.

mod delete;
mod dual;
mod extend;
pub mod panchenko;

pub use delete::shorten;
pub use extend::extend;

use super::Code;
use crate::keys::{Args, Key};
use crate::{Error, Result};

pub struct Step {
    pub name: &'static str,
    pub summary: &'static str,
    /// An entry of `steps`, as in TOML.
    pub example: &'static str,
    pub keys: &'static [Key],
    apply: fn(&Code, &Args) -> Result<Code>,
}

pub const STEPS: &[Step] = &[
    // In the order of `weightlab list`.
    delete::SHORTEN,
    delete::PUNCTURE,
    extend::EXTEND,
    dual::DUAL,
];

pub fn find(name: &str) -> Result<&'static Step> {
    let names = STEPS.iter().map(|step| step.name);
    STEPS.iter().find(|step| step.name == name).ok_or_else(|| Error::unknown("step", name, names))
}

impl Step {
    pub fn derive(&self, code: &Code, args: &Args) -> Result<Code> {
        let mut derived = (self.apply)(code, args)?;
        crate::limits::LENGTH.admit(derived.length())?;
        derived.notes.splice(..0, code.notes.iter().cloned());
        Ok(derived)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use crate::algebra::Bits;
    use crate::testing::{seeds, small_code, words};
    use crate::{Code, Side};

    fn word_set(code: &Code) -> BTreeSet<Bits> {
        words(code.basis(Side::Code)).into_iter().collect()
    }

    #[test]
    fn steps_do_to_the_words_what_their_definitions_say() {
        for seed in seeds(200) {
            let code = small_code(seed, 9);
            let (n, all) = (code.length(), word_set(&code));
            let after = |step, keys: &[(&str, &str)]| word_set(&code.apply(step, keys).unwrap());
            assert_eq!(after("extend", &[]), all.iter().map(|word| word.appended(word.is_odd())).collect());
            assert_eq!(after("dual", &[]), words(code.basis(Side::Dual)).into_iter().collect());
            assert_eq!(code.is_even(), !all.iter().any(Bits::is_odd));
            if n >= 4 {
                let kept: Vec<usize> = (1..n).filter(|&j| j != 2).collect();
                let zero_there = all.iter().filter(|word| !word.get(0) && !word.get(2));
                assert_eq!(
                    after("shorten", &[("positions", "2 0")]),
                    zero_there.map(|word| word.select(&kept)).collect()
                );
                assert_eq!(
                    after("puncture", &[("positions", "0 2")]),
                    all.iter().map(|word| word.select(&kept)).collect()
                );
            }
        }
    }
}
