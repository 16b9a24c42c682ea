//! The encoder and decoder as a self-contained C99 header, for firmware and as a model of the circuit.

use super::Circuit;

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

static inline int {name}_get_bit(const uint8_t *bits, int j) {{
    return (bits[j / 8] >> (j % 8)) & 1;
}}

static inline void {name}_set_bit(uint8_t *bits, int j) {{
    bits[j / 8] |= (uint8_t)(1 << (j % 8));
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
}}

static inline {syndrome} {name}_syndrome(const uint8_t *word) {{
    {syndrome} syndrome = 0;
    for (int j = 0; j < {upper}_WORD_BITS; j++) {{
        if ({name}_get_bit(word, j)) syndrome ^= {name}_columns[j];
    }}
    return syndrome;
}}

/* The data of an uncorrectable word is passed on as it was read. */
static inline {name}_status {name}_decode(const uint8_t *word, uint8_t *data) {{
    const {syndrome} syndrome = {name}_syndrome(word);
    memset(data, 0, {upper}_DATA_BYTES);
    for (int i = 0; i < {upper}_DATA_BITS; i++) {{
        const int j = {name}_data_positions[i];
        if ({name}_get_bit(word, j) != (syndrome == {name}_columns[j])) {name}_set_bit(data, i);
    }}
    if (syndrome == 0) return {upper}_CLEAN;
    for (int j = 0; j < {upper}_WORD_BITS; j++) {{
        if (syndrome == {name}_columns[j]) return {upper}_CORRECTED;
    }}
    return {upper}_UNCORRECTABLE;
}}

#endif
"
    )
}

/// The lines of an initialiser.
fn list(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().chunks(12).map(|line| format!("    {},\n", line.join(", "))).collect()
}
