//! Which vector instructions to use, decided when the program runs.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum InstructionSet {
    Portable,
    #[cfg(x86_kernels)]
    Avx2,
    #[cfg(x86_kernels)]
    Avx512,
    #[cfg(neon_kernel)]
    Neon,
    /// The 64 lanes of AVX-512 in plain arrays. Under qemu it would only lengthen the tests.
    #[cfg(all(test, not(under_qemu)))]
    Emulated,
}

/// An instruction set that this CPU is known to have: detection is the only way to get one.
///
/// It parses from `portable`, `avx2`, `avx512` or `neon`. The default is the fastest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kernel(InstructionSet);

impl Kernel {
    pub(crate) const PORTABLE: Self = Self(InstructionSet::Portable);

    /// Every kernel that runs here, fastest first.
    pub fn available() -> Vec<Self> {
        let mut sets = Vec::new();
        #[cfg(x86_kernels)]
        {
            use std::arch::is_x86_feature_detected as has;
            let avx2 = has!("avx2") && has!("popcnt");
            let avx512 = has!("avx512f") && has!("avx512bw") && has!("avx512vbmi") && has!("avx512vnni");
            sets.extend((avx2 && avx512).then_some(InstructionSet::Avx512));
            sets.extend(avx2.then_some(InstructionSet::Avx2));
        }
        #[cfg(neon_kernel)]
        sets.extend([InstructionSet::Neon]);
        sets.extend([InstructionSet::Portable]);
        // It comes last, so that it is never the default.
        #[cfg(all(test, not(under_qemu)))]
        sets.push(InstructionSet::Emulated);
        sets.into_iter().map(Self).collect()
    }

    pub(crate) fn instruction_set(self) -> InstructionSet {
        self.0
    }

    /// Roughly how many times longer vector code takes than on AVX-512, for estimates.
    pub(crate) fn slowdown(self) -> f64 {
        match self.0 {
            InstructionSet::Portable => 12.0,
            #[cfg(x86_kernels)]
            InstructionSet::Avx2 => 2.0,
            #[cfg(x86_kernels)]
            InstructionSet::Avx512 => 1.0,
            // It is not timed, but has a quarter of the lanes.
            #[cfg(neon_kernel)]
            InstructionSet::Neon => 4.0,
            // It stands in for AVX-512, so it must be given the same plans.
            #[cfg(all(test, not(under_qemu)))]
            InstructionSet::Emulated => 1.0,
        }
    }
}

impl Default for Kernel {
    fn default() -> Self {
        Self::available()[0]
    }
}

impl fmt::Display for Kernel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{:?}", self.0).to_lowercase())
    }
}

impl FromStr for Kernel {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let available = Self::available();
        available.iter().copied().find(|kernel| kernel.to_string() == name).ok_or_else(|| {
            let names: Vec<String> = available.iter().map(Self::to_string).collect();
            Error::invalid(format!("this CPU has no kernel `{name}`; choose from {}", names.join(", ")))
        })
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn each_kernel_is_found_by_name_or_said_to_be_untested() {
        for name in if cfg!(target_arch = "aarch64") { &["neon"][..] } else { &["avx512", "avx2"] } {
            match name.parse::<Kernel>() {
                Ok(kernel) => assert_eq!(kernel.to_string(), *name),
                // Unlike `eprintln!`, this gets past the capture of a test's output.
                Err(_) => {
                    writeln!(std::io::stderr(), "\nNOT TESTED: this CPU or build lacks the {name} kernel").unwrap()
                }
            }
        }
        assert!("portable".parse::<Kernel>().is_ok());
    }

    /// `make test-arm` looks for this test in the output.
    #[cfg(neon_kernel)]
    #[test]
    fn neon_is_the_default() {
        assert_eq!(Kernel::default().to_string(), "neon");
    }

    #[cfg(not(under_qemu))]
    #[test]
    fn the_emulated_kernel_is_tested_but_is_not_the_default() {
        assert_ne!("emulated".parse::<Kernel>().unwrap(), Kernel::default());
    }
}
