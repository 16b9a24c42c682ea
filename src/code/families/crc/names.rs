//! CRC polynomials in common use, as Greg Cook's "Catalogue of parametrised CRC algorithms" lists them.
//!
//! Initial values, final XORs and bit orders do not change which errors go undetected, so all
//! algorithms with one polynomial share an entry.

use crate::algebra::Modulus;
use crate::{Error, Result};

/// In full notation. The first name is the one that is shown.
const NAMED: &[(u128, &[&str])] = &[
    (0x13, &["crc-4/g-704"]),
    (0x25, &["crc-5/usb"]),
    (0x43, &["crc-6/g-704"]),
    (0x89, &["crc-7/mmc"]),
    (0x107, &["crc-8/smbus", "crc-8", "crc-8/itu", "crc-8/rohc"]),
    (0x11d, &["crc-8/sae-j1850"]),
    (0x12f, &["crc-8/autosar", "crc-8/opensafety"]),
    (0x131, &["crc-8/maxim", "crc-8/maxim-dow"]),
    (0x139, &["crc-8/darc"]),
    (0x19b, &["crc-8/lte", "crc-8/wcdma", "crc-8/cdma2000"]),
    (0x1a7, &["crc-8/bluetooth"]),
    (0x1d5, &["crc-8/dvb-s2"]),
    (0x633, &["crc-10/atm"]),
    (0xb85, &["crc-11/flexray"]),
    (0x180f, &["crc-12/dect", "crc-12/umts"]),
    (0xc599, &["crc-15/can"]),
    (0x1_0589, &["crc-16/dect"]),
    (0x1_1021, &["crc-16/ccitt", "crc-16/ccitt-false", "crc-16/kermit", "crc-16/xmodem", "crc-16/x-25"]),
    (0x1_1dcf, &["crc-16/profibus"]),
    (0x1_3d65, &["crc-16/dnp"]),
    (0x1_5935, &["crc-16/opensafety-a"]),
    (0x1_755b, &["crc-16/opensafety-b"]),
    (0x1_8005, &["crc-16/arc", "crc-16", "crc-16/modbus", "crc-16/usb"]),
    (0x1_8bb7, &["crc-16/t10-dif"]),
    (0x1_c867, &["crc-16/cdma2000"]),
    (0x3_685b, &["crc-17/can-fd"]),
    (0x30_2899, &["crc-21/can-fd"]),
    (0x100_065b, &["crc-24/ble"]),
    (0x132_8b63, &["crc-24/interlaken"]),
    (0x15d_6dcb, &["crc-24/flexray"]),
    (0x180_0063, &["crc-24/lte-b"]),
    (0x186_4cfb, &["crc-24/openpgp", "crc-24/lte-a"]),
    (0x1_0000_00af, &["crc-32/xfer"]),
    (0x1_04c1_1db7, &["crc-32", "crc-32/iso-hdlc", "crc-32/bzip2", "crc-32/mpeg-2", "crc-32/cksum"]),
    (0x1_1edc_6f41, &["crc-32c", "crc-32/iscsi", "crc-32/castagnoli"]),
    (0x1_741b_8cd7, &["crc-32k", "crc-32/mef"]),
    (0x1_8141_41ab, &["crc-32q", "crc-32/aixm"]),
    (0x1_a833_982b, &["crc-32d", "crc-32/base91-d"]),
    (0x1_f4ac_fb13, &["crc-32/autosar"]),
    (0x100_0482_0009, &["crc-40/gsm"]),
    (0x1_0000_0000_0000_001b, &["crc-64/go-iso"]),
    (0x1_42f0_e1eb_a9ea_3693, &["crc-64/ecma-182", "crc-64/xz"]),
    (0x1_ad93_d235_94c9_35a9, &["crc-64/redis"]),
];

pub fn all() -> impl Iterator<Item = (Modulus, &'static str)> {
    NAMED.iter().filter_map(|&(bits, names)| Some((Modulus::new(bits)?, names[0])))
}

/// Letter case and punctuation do not count, so `CRC32C` is `crc-32c`.
pub fn find(name: &str) -> Result<Modulus> {
    let plain = |name: &str| name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    let entry = NAMED.iter().find(|(_, names)| names.iter().any(|known| plain(known) == plain(name)));
    let unknown = || Error::unknown("CRC", name, NAMED.iter().flat_map(|(_, names)| *names));
    entry.and_then(|&(bits, _)| Modulus::new(bits)).ok_or_else(|| Error::at_key("name", unknown().to_string()))
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_name_finds_its_own_polynomial_and_states_its_width() {
        for (bits, names) in super::NAMED {
            for name in *names {
                assert_eq!(super::find(name).unwrap().bits(), *bits);
                assert!(name.starts_with(&format!("crc-{}", bits.ilog2())), "{name}");
            }
        }
    }
}
