//! Each operation of each kernel, the emulated one included, against its definition, lane by lane.

use std::array::from_fn;

use rand::Rng;

use super::{Lanes, Limbs, Portable, Routine, Simd, run};
use crate::Kernel;
use crate::testing::{Random, random, seeds};

/// Half of them are at the ends of the signed and unsigned ranges.
fn random_bytes(random: &mut Random, len: usize) -> Vec<u8> {
    let mut byte = || if random.random() { random.random() } else { [0, 127, 128, 255][random.random_range(0..4)] };
    (0..len).map(|_| byte()).collect()
}

fn assert_lanes<L: Lanes>(cpu: L, operation: &str, found: L::Bytes, expected: impl Fn(usize) -> u8) {
    let mut bytes = vec![0; L::LANES];
    cpu.store(&mut bytes, found);
    assert_eq!(bytes, (0..L::LANES).map(expected).collect::<Vec<_>>(), "{operation} on {} lanes", L::LANES);
}

fn check_limbs<L: Limbs>(cpu: L, random: &mut Random) {
    let [a, b]: [[u64; 9]; 2] = random.random();
    let (x, y) = (cpu.load_limbs(&a), cpu.load_limbs(&b));
    let (mut sum, mut difference) = (a, a);
    cpu.store_limbs(&mut sum, cpu.add_limbs(x, y));
    cpu.store_limbs(&mut difference, cpu.sub_limbs(x, y));
    assert_eq!(sum, from_fn(|i| if i < L::LIMBS { a[i].wrapping_add(b[i]) } else { a[i] }));
    assert_eq!(difference, from_fn(|i| if i < L::LIMBS { a[i].wrapping_sub(b[i]) } else { a[i] }));
}

fn check_lanes<L: Lanes>(cpu: L, random: &mut Random) {
    let [a, b] = [(); 2].map(|()| random_bytes(random, L::LANES));
    let (x, y) = (cpu.load(&a), cpu.load(&b));
    assert_lanes(cpu, "splat", cpu.splat(a[0]), |_| a[0]);
    assert_lanes(cpu, "add", cpu.add(x, y), |i| a[i].wrapping_add(b[i]));
    assert_lanes(cpu, "sub", cpu.sub(x, y), |i| a[i].wrapping_sub(b[i]));
    assert_lanes(cpu, "and", cpu.and(x, y), |i| a[i] & b[i]);
    assert_lanes(cpu, "or", cpu.or(x, y), |i| a[i] | b[i]);
    assert_lanes(cpu, "min", cpu.min(x, y), |i| a[i].min(b[i]));
    assert_lanes(cpu, "max", cpu.max(x, y), |i| a[i].max(b[i]));
    assert_lanes(cpu, "abs", cpu.abs(x), |i| (a[i] as i8).unsigned_abs());
    assert_lanes(cpu, "equal", cpu.equal(x, y), |i| if a[i] == b[i] { 255 } else { 0 });
    assert_eq!(cpu.sum_bytes(x), a.iter().map(|&byte| u64::from(byte)).sum::<u64>());

    // Three products of bytes can wrap a word, and the squares of such words soon wrap the sums.
    let mut sums = cpu.zero_sums();
    for (x, y) in cpu.widen(x).into_iter().zip(cpu.widen(y)) {
        let words = (0..3).fold(cpu.zero_words(), |words, _| cpu.mul_add(words, x, y));
        sums = (0..50).fold(sums, |sums, _| cpu.dot(sums, words, words));
    }
    let word = |i: usize| (i16::from(a[i] as i8) * i16::from(b[i] as i8)).wrapping_mul(3);
    assert_eq!(cpu.total(sums), (0..L::LANES).map(|i| 50 * i64::from(word(i)).pow(2)).sum::<i64>() as u32);
}

fn check_simd<S: Simd>(simd: S, random: &mut Random) {
    let [a, b, c] = [(); 3].map(|()| random_bytes(random, S::LANES));
    let [x, y, z] = [&a, &b, &c].map(|bytes| simd.load(bytes));
    assert_lanes(simd, "or3", simd.or3(x, y, z), |i| a[i] | b[i] | c[i]);
    let (sum, carry) = simd.full_add(x, y, z);
    assert_lanes(simd, "full_add", sum, |i| a[i] ^ b[i] ^ c[i]);
    assert_lanes(simd, "full_add", carry, |i| a[i] & b[i] | a[i] & c[i] | b[i] & c[i]);
    assert_eq!(simd.top_bits(x), (0..S::LANES).map(|i| u64::from(a[i] >> 7) << i).sum::<u64>());
    let table: [u8; 16] = random.random();
    assert_lanes(
        simd,
        "look_up",
        simd.look_up(&table, x),
        |i| if a[i] < 128 { table[usize::from(a[i] % 16)] } else { 0 },
    );
    assert_lanes(simd, "exact_quarter", simd.exact_quarter(simd.and(x, simd.splat(!3))), |i| a[i] / 4);

    let [before, flips]: [[u16; 33]; 2] = random.random();
    let mut flipped = before;
    simd.flip_words(&mut flipped, &flips);
    assert_eq!(flipped, from_fn(|i| if i < S::LANES / 2 { before[i] ^ flips[i] } else { before[i] }));

    for (plane, last) in (0..8).flat_map(|plane| [(plane, false), (plane, true)]) {
        let one_hot = |i: usize| match usize::from(a[i] / 4).checked_sub(8 * plane) {
            Some(bit) if bit < 8 || last => 1 << bit.min(7),
            _ => 0,
        };
        assert_lanes(simd, "one_hot", simd.one_hot(simd.quarter(x), plane, last), one_hot);
    }
}

fn check_words<S: Simd>(simd: S, random: &mut Random) {
    let [a, b]: [[u64; 8]; 2] = random.random();
    let ([x, y], constant) = ([&a, &b].map(|limbs| simd.unpack(limbs)), random.random_range(-200..1200));
    let words = from_fn(|half| simd.sub_words(simd.add_words(x[half], simd.splat_words(constant)), y[half]));
    let byte = |limbs: [u64; 8], i: usize| i16::from(limbs[i / 8].to_le_bytes()[i % 8]);
    let quarter = |i| ((byte(a, i) + constant - byte(b, i)) / 4).clamp(0, 255) as u8;
    assert_lanes(simd, "unpack, word arithmetic and pack_quarters", simd.pack_quarters(words), quarter);
}

fn check_add_batch<S: Simd>(simd: S, random: &mut Random) {
    let bytes: [Vec<u8>; 20] = from_fn(|_| random_bytes(random, S::LANES));
    let mut digits = from_fn(|digit| simd.load(&bytes[16 + digit]));
    let carry = simd.add_batch(&mut digits, &from_fn(|i| simd.load(&bytes[i])));
    let sum = |lane: usize, bit: u8| -> u8 {
        (0..20).map(|i: usize| (bytes[i][lane] >> bit & 1) << i.saturating_sub(16)).sum()
    };
    for (digit, found) in digits.into_iter().chain([carry]).enumerate() {
        assert_lanes(simd, "add_batch", found, |lane| (0..8).map(|bit| (sum(lane, bit) >> digit & 1) << bit).sum());
    }
}

struct Check(Random);

impl Routine for Check {
    type Output = ();

    fn vector<S: Simd>(mut self, simd: S) {
        check_limbs(simd, &mut self.0);
        check_lanes(simd, &mut self.0);
        check_simd(simd, &mut self.0);
        check_words(simd, &mut self.0);
        check_add_batch(simd, &mut self.0);
    }

    fn portable(mut self) {
        check_limbs(Portable, &mut self.0);
        check_lanes(Portable, &mut self.0);
    }
}

#[test]
fn every_kernel_does_each_operation_as_defined() {
    for seed in seeds(20) {
        Kernel::available().into_iter().for_each(|kernel| run(kernel, Check(random(seed))));
    }
}
