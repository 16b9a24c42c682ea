//! The encoder and decoder as a self-contained C99 header, for firmware and as a model of the circuit.

use super::Circuit;
use crate::memory::decoder::Correctable;

pub fn write(circuit: &Circuit) -> String {
    let (name, upper) = (&circuit.name, circuit.name.to_uppercase());
    let (n, k, r) = (circuit.syndromes.len(), circuit.data.len(), circuit.parities.len());
    let comment: String =
        circuit.preamble().iter().map(|line| format!(" * {line}").trim_end().to_owned() + "\n").collect();
    let toggled =
        |bit: usize| circuit.parities.iter().rev().fold(0, |mask, (_, sum)| mask << 1 | u64::from(sum.get(bit)));
    let columns = list(circuit.syndromes.iter().map(|column| format!("{column:#x}u")));
    let toggles = list((0..k).map(|bit| format!("{:#x}u", toggled(bit))));
    let data = list(circuit.data.iter().map(usize::to_string));
    let checks = list(circuit.parities.iter().map(|(position, _)| position.to_string()));
    let syndrome = format!("uint{}_t", circuit.checks.height().next_power_of_two().max(8));
    let [inversion, invert, uninvert] = inversion(circuit);
    let (search, offset) = (search(circuit, &syndrome), circuit.offset());
    let unmatched = match circuit.parity_mask {
        Some(mask) => format!(
            "    /* An odd syndrome counts as corrected, as in the circuit. */\n    int odd = 0;\n    \
             for (uint64_t rest = syndrome & {mask:#x}u; rest != 0; rest &= rest - 1) odd = !odd;\n    \
             if (odd) return {upper}_CORRECTED;\n"
        ),
        None => String::new(),
    };
    format!(
        "\
/*
{comment} *
 * Bit j of an array is bit j % 8 of its byte j / 8. Spare bits are ignored, and written as zeros.
 * The two arrays of a call must not overlap.
 */
#ifndef {upper}_WEIGHTLAB_H
#define {upper}_WEIGHTLAB_H

#include <stdint.h>
#include <string.h>

enum {{
    {upper}_WORD_BITS = {n},
    {upper}_DATA_BITS = {k},
    {upper}_CHECK_BITS = {r},
    {upper}_WORD_BYTES = ({n} + 7) / 8,
    {upper}_DATA_BYTES = ({k} + 7) / 8
}};

typedef enum {{ {upper}_CLEAN, {upper}_CORRECTED, {upper}_UNCORRECTABLE }} {name}_status;

/* The syndrome of an error in each bit of the word. */
static const {syndrome} {name}_columns[{upper}_WORD_BITS] = {{
{columns}}};

/* The check bits that each data bit toggles. */
static const {syndrome} {name}_toggles[{upper}_DATA_BITS] = {{
{toggles}}};

static const uint16_t {name}_data_positions[{upper}_DATA_BITS] = {{
{data}}};

static const uint16_t {name}_check_positions[{upper}_CHECK_BITS] = {{
{checks}}};
{inversion}
static inline int {name}_get_bit(const uint8_t *bits, int j) {{
    return (bits[j / 8] >> (j % 8)) & 1;
}}

static inline void {name}_set_bit(uint8_t *bits, int j) {{
    bits[j / 8] |= (uint8_t)(1 << (j % 8));
}}

static inline void {name}_flip_bit(uint8_t *bits, int j) {{
    bits[j / 8] ^= (uint8_t)(1 << (j % 8));
}}

static inline void {name}_encode(const uint8_t *data, uint8_t *word) {{
    {syndrome} checks = 0;
    memset(word, 0, {upper}_WORD_BYTES);
    for (int i = 0; i < {upper}_DATA_BITS; i++) {{
        if ({name}_get_bit(data, i)) {{
            {name}_set_bit(word, {name}_data_positions[i]);
            checks ^= {name}_toggles[i];
        }}
    }}
    for (int i = 0; i < {upper}_CHECK_BITS; i++) {{
        if ((checks >> i) & 1) {name}_set_bit(word, {name}_check_positions[i]);
    }}
{invert}}}

static inline {syndrome} {name}_syndrome(const uint8_t *word) {{
    {syndrome} syndrome = {offset:#x}u;
    for (int j = 0; j < {upper}_WORD_BITS; j++) {{
        if ({name}_get_bit(word, j)) syndrome ^= {name}_columns[j];
    }}
    return syndrome;
}}

/* Corrects a word in place, ready to be written back. An uncorrectable one is left as it was read. */
static inline {name}_status {name}_correct(uint8_t *word) {{
    const {syndrome} syndrome = {name}_syndrome(word);
    if (syndrome == 0) return {upper}_CLEAN;
{search}{unmatched}    return {upper}_UNCORRECTABLE;
}}

/* The data of an uncorrectable word is passed on as it was read. */
static inline {name}_status {name}_decode(const uint8_t *word, uint8_t *data) {{
    uint8_t mended[{upper}_WORD_BYTES];
    memcpy(mended, word, {upper}_WORD_BYTES);
    const {name}_status status = {name}_correct(mended);
{uninvert}    memset(data, 0, {upper}_DATA_BYTES);
    for (int i = 0; i < {upper}_DATA_BITS; i++) {{
        if ({name}_get_bit(mended, {name}_data_positions[i])) {name}_set_bit(data, i);
    }}
    return status;
}}

#endif
"
    )
}

/// The table of the inversion, the line that applies it and the line that undoes it, if there is one.
fn inversion(circuit: &Circuit) -> [String; 3] {
    if circuit.inversion.weight() == 0 {
        return Default::default();
    }
    let (name, upper) = (&circuit.name, circuit.name.to_uppercase());
    let bytes = circuit.inversion.limbs().iter().flat_map(|limb| limb.to_le_bytes());
    let bytes = list(bytes.take(circuit.syndromes.len().div_ceil(8)).map(|byte| format!("{byte:#x}u")));
    let onto = |word| format!("    for (int i = 0; i < {upper}_WORD_BYTES; i++) {word}[i] ^= {name}_inversion[i];\n");
    let about = "/* The bits of the word that are stored inverted. */";
    let table = format!("\n{about}\nstatic const uint8_t {name}_inversion[{upper}_WORD_BYTES] = {{\n{bytes}}};\n");
    [table, onto("word"), onto("mended")]
}

/// The loops that look for a correctable error with the syndrome, and undo it.
fn search(circuit: &Circuit, syndrome: &str) -> String {
    let (name, upper) = (&circuit.name, circuit.name.to_uppercase());
    let singles = format!(
        "    for (int j = 0; j < {upper}_WORD_BITS; j++) {{
        if (syndrome != {name}_columns[j]) continue;
        {name}_flip_bit(word, j);
        return {upper}_CORRECTED;
    }}
"
    );
    let pairs = |first: &str| {
        format!(
            "    for (int j = 1; j < {upper}_WORD_BITS; j++) {{
        for (int i = {first}; i < j; i++) {{
            if (syndrome != ({name}_columns[i] ^ {name}_columns[j])) continue;
            {name}_flip_bit(word, i);
            {name}_flip_bit(word, j);
            return {upper}_CORRECTED;
        }}
    }}
"
        )
    };
    match circuit.table.correctable {
        Correctable::Weight(0) => String::new(),
        Correctable::Weight(1) => singles,
        Correctable::Weight(_) => singles + &pairs("0"),
        Correctable::Adjacent => singles + &pairs("j - 1"),
        Correctable::Symbol(size) => format!(
            "    for (int first = 0; first < {upper}_WORD_BITS; first += {size}) {{
        const int size = {upper}_WORD_BITS - first < {size} ? {upper}_WORD_BITS - first : {size};
        for (uint32_t error = 1; error >> size == 0; error++) {{
            {syndrome} sum = 0;
            for (int i = 0; i < size; i++) {{
                if ((error >> i) & 1) sum ^= {name}_columns[first + i];
            }}
            if (sum != syndrome) continue;
            for (int i = 0; i < size; i++) {{
                if ((error >> i) & 1) {name}_flip_bit(word, first + i);
            }}
            return {upper}_CORRECTED;
        }}
    }}
"
        ),
    }
}

/// The lines of an initialiser.
fn list(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().chunks(12).map(|line| format!("    {},\n", line.join(", "))).collect()
}
