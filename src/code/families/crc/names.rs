//! CRC polynomials in common use: those of Greg Cook's "Catalogue of parametrised CRC algorithms", and of 5G.
//!
//! Initial values, final XORs and bit orders do not change which errors go undetected, so only the polynomial is kept.

use crate::algebra::Modulus;
use crate::{Error, Result};

/// Each algorithm of `crc_catalog` by the name of its constant, with its polynomial in full notation.
macro_rules! catalogue {
    ($($name:ident)*) => {
        &[$((stringify!($name), 1 << crc_catalog::$name.width | crc_catalog::$name.poly as u128)),*]
    };
}

const CATALOGUE: &[(&str, u128)] = catalogue! {
    CRC_3_GSM CRC_3_ROHC CRC_4_G_704 CRC_4_INTERLAKEN CRC_5_EPC_C1G2 CRC_5_G_704 CRC_5_USB CRC_6_CDMA2000_A
    CRC_6_CDMA2000_B CRC_6_DARC CRC_6_G_704 CRC_6_GSM CRC_7_MMC CRC_7_ROHC CRC_7_UMTS CRC_8_AUTOSAR CRC_8_BLUETOOTH
    CRC_8_CDMA2000 CRC_8_DARC CRC_8_DVB_S2 CRC_8_GSM_A CRC_8_GSM_B CRC_8_HITAG CRC_8_I_432_1 CRC_8_I_CODE CRC_8_LTE
    CRC_8_MAXIM_DOW CRC_8_MIFARE_MAD CRC_8_NRSC_5 CRC_8_OPENSAFETY CRC_8_ROHC CRC_8_SAE_J1850 CRC_8_SMBUS
    CRC_8_TECH_3250 CRC_8_WCDMA CRC_10_ATM CRC_10_CDMA2000 CRC_10_GSM CRC_11_FLEXRAY CRC_11_UMTS CRC_12_CDMA2000
    CRC_12_DECT CRC_12_GSM CRC_12_UMTS CRC_13_BBC CRC_14_DARC CRC_14_GSM CRC_15_CAN CRC_15_MPT1327 CRC_16_ARC
    CRC_16_CDMA2000 CRC_16_CMS CRC_16_DDS_110 CRC_16_DECT_R CRC_16_DECT_X CRC_16_DNP CRC_16_EN_13757 CRC_16_GENIBUS
    CRC_16_GSM CRC_16_IBM_3740 CRC_16_IBM_SDLC CRC_16_ISO_IEC_14443_3_A CRC_16_KERMIT CRC_16_LJ1200 CRC_16_M17
    CRC_16_MAXIM_DOW CRC_16_MCRF4XX CRC_16_MODBUS CRC_16_NRSC_5 CRC_16_OPENSAFETY_A CRC_16_OPENSAFETY_B
    CRC_16_PROFIBUS CRC_16_RIELLO CRC_16_SPI_FUJITSU CRC_16_T10_DIF CRC_16_TELEDISK CRC_16_TMS37157 CRC_16_UMTS
    CRC_16_USB CRC_16_XMODEM CRC_17_CAN_FD CRC_21_CAN_FD CRC_24_BLE CRC_24_FLEXRAY_A CRC_24_FLEXRAY_B
    CRC_24_INTERLAKEN CRC_24_LTE_A CRC_24_LTE_B CRC_24_OPENPGP CRC_24_OS_9 CRC_30_CDMA CRC_31_PHILIPS CRC_32_AIXM
    CRC_32_AUTOSAR CRC_32_BASE91_D CRC_32_BZIP2 CRC_32_CD_ROM_EDC CRC_32_CKSUM CRC_32_ISCSI CRC_32_ISO_HDLC
    CRC_32_JAMCRC CRC_32_MEF CRC_32_MPEG_2 CRC_32_XFER CRC_40_GSM CRC_64_ECMA_182 CRC_64_GO_ISO CRC_64_MS
    CRC_64_NVME CRC_64_REDIS CRC_64_WE CRC_64_XZ
};

/// The polynomials of 3GPP TS 38.212, clause 5.1, that the catalogue lacks.
const NEW_RADIO: &[(&str, u128)] = &[("CRC_6_NR", 0x61), ("CRC_11_NR", 0xe21), ("CRC_24_NR_C", 0x1b2_b117)];

/// A name of the catalogue, and its other names.
const ALIASES: &[(&str, &str)] = &[
    ("crc-4/g-704", "crc-4/itu"),
    ("crc-5/epc-c1g2", "crc-5/epc"),
    ("crc-5/g-704", "crc-5/itu"),
    ("crc-6/g-704", "crc-6/itu"),
    ("crc-7/mmc", "crc-7"),
    ("crc-8/smbus", "crc-8 crc-8/itu"),
    ("crc-8/maxim-dow", "crc-8/maxim dow-crc"),
    ("crc-8/tech-3250", "crc-8/aes crc-8/ebu"),
    ("crc-10/atm", "crc-10 crc-10/i-610"),
    ("crc-11/flexray", "crc-11"),
    ("crc-12/dect", "x-crc-12"),
    ("crc-12/umts", "crc-12/3gpp"),
    ("crc-15/can", "crc-15"),
    ("crc-16/arc", "arc crc-16 crc-16/lha crc-ibm"),
    ("crc-16/dect-r", "crc-16/dect r-crc-16 x-crc-16"),
    ("crc-16/genibus", "crc-16/darc crc-16/epc crc-16/epc-c1g2 crc-16/i-code"),
    ("crc-16/ibm-3740", "crc-16/autosar crc-16/ccitt-false"),
    ("crc-16/ibm-sdlc", "crc-16/iso-hdlc crc-16/iso-iec-14443-3-b crc-16/x-25 crc-b x-25"),
    ("crc-16/iso-iec-14443-3-a", "crc-a"),
    ("crc-16/kermit", "crc-16/ccitt crc-16/bluetooth crc-16/ccitt-true crc-16/v-41-lsb crc-ccitt kermit"),
    ("crc-16/maxim-dow", "crc-16/maxim"),
    ("crc-16/modbus", "modbus"),
    ("crc-16/profibus", "crc-16/iec-61158-2"),
    ("crc-16/spi-fujitsu", "crc-16/aug-ccitt"),
    ("crc-16/umts", "crc-16/buypass crc-16/verifone"),
    ("crc-16/xmodem", "crc-16/acorn crc-16/lte crc-16/v-41-msb xmodem zmodem crc-16/nr"),
    ("crc-24/flexray-a", "crc-24/flexray"),
    ("crc-24/lte-a", "crc-24/nr-a"),
    ("crc-24/lte-b", "crc-24/nr-b"),
    ("crc-24/openpgp", "crc-24"),
    ("crc-32/aixm", "crc-32q"),
    // The specification of OPC UA Safety, version 1.05, clause 7.2.3.6.
    ("crc-32/autosar", "crc-32/opc-ua-safety"),
    ("crc-32/base91-d", "crc-32d"),
    ("crc-32/bzip2", "crc-32/aal5 crc-32/dect-b b-crc-32"),
    ("crc-32/cksum", "cksum crc-32/posix"),
    ("crc-32/iscsi", "crc-32c crc-32/base91-c crc-32/castagnoli crc-32/interlaken crc-32/nvme"),
    ("crc-32/iso-hdlc", "crc-32 crc-32/adccp crc-32/v-42 crc-32/xz pkzip"),
    ("crc-32/jamcrc", "jamcrc"),
    ("crc-32/mef", "crc-32k"),
    ("crc-32/xfer", "xfer"),
    ("crc-64/ecma-182", "crc-64"),
    ("crc-64/xz", "crc-64/go-ecma"),
];

/// Where many algorithms share a polynomial, these name it.
const BEST_KNOWN: &str = "crc-8/smbus crc-8/sae-j1850 crc-8/maxim crc-8/lte crc-16/ccitt crc-16/dect crc-24/flexray \
    crc-24/openpgp crc-32 crc-32c crc-32k crc-32q crc-32d";

/// Letter case and punctuation do not count, so `CRC32C` is `crc-32c`.
fn plain(name: &str) -> String {
    name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "")
}

/// Every name with its polynomial, the aliases last.
fn named() -> Vec<(String, Modulus)> {
    let spelled = |name: &str| name.to_lowercase().replacen('_', "-", 1).replacen('_', "/", 1).replace('_', "-");
    let own = CATALOGUE.iter().chain(NEW_RADIO).filter_map(|&(name, bits)| Some((spelled(name), Modulus::new(bits)?)));
    let mut named: Vec<(String, Modulus)> = own.collect();
    for (name, aliases) in ALIASES {
        let generator = named.iter().find(|(known, _)| known == name).map(|&(_, generator)| generator);
        named.extend(aliases.split(' ').filter_map(|alias| Some((alias.to_owned(), generator?))));
    }
    named
}

/// The same, with the name to show for each polynomial first.
pub fn all() -> impl Iterator<Item = (Modulus, &'static str)> {
    static NAMED: std::sync::LazyLock<Vec<(String, Modulus)>> = std::sync::LazyLock::new(|| {
        let mut named = named();
        named.sort_by_key(|(name, _)| !BEST_KNOWN.split(' ').any(|known| known == name));
        named
    });
    NAMED.iter().map(|(name, generator)| (*generator, name.as_str()))
}

pub fn find(name: &str) -> Result<Modulus> {
    let wanted = plain(name);
    if let Some((generator, _)) = all().find(|(_, known)| plain(known) == wanted) {
        return Ok(generator);
    } else if wanted == "crc82darc" {
        return Err(Error::at_key("name", "crc-82/darc has more than 64 check bits"));
    }
    Err(Error::at_key("name", Error::unknown("CRC", name, all().map(|(_, known)| known)).to_string()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_name_finds_its_own_polynomial_and_states_its_width() {
        let aliases: usize = ALIASES.iter().map(|(_, aliases)| aliases.split(' ').count()).sum();
        assert_eq!(all().count(), 112 + NEW_RADIO.len() + aliases);
        for (generator, name) in all() {
            assert_eq!(find(name).unwrap(), generator, "{name}");
            assert!(!name.contains('/') || name.starts_with(&format!("crc-{}/", generator.degree())), "{name}");
        }
        assert_eq!(find("CRC-64/NVME").unwrap().bits(), 0x1_ad93_d235_94c9_3659);
        assert_eq!(
            find("crc-24/nr-c").unwrap().to_string(),
            "x^24 + x^23 + x^21 + x^20 + x^17 + x^15 + x^13 + x^12 + x^8 + x^4 + x^2 + x + 1"
        );
    }
}
