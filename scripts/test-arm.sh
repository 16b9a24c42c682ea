#!/bin/sh
# Cross-builds the library's tests for 64-bit Arm, and runs those of the vector routines under qemu.
# Usage: test-arm.sh [FILTER...]
set -eu
cd "$(dirname "$0")/.."

triple=aarch64-unknown-linux-gnu
build=${CARGO_TARGET_DIR:-$PWD/target}
conda=$build/arm-toolchain

has_std() {
    [ -d "$(rustc --print target-libdir --target $triple)" ]
}

# Where rustup cannot add a target, conda-forge has a whole toolchain, though an older one.
if ! has_std && [ ! -x "$conda/bin/cargo" ] && ! rustup target add $triple; then
    if ! command -v micromamba >/dev/null; then
        echo "Rust has no standard library for $triple. Install it, or rustup or micromamba to fetch it." >&2
        exit 1
    fi
    micromamba create --quiet --yes --prefix "$conda" --channel conda-forge rust=1.94 rust-std-$triple=1.94
fi
if ! has_std; then
    # It knows `if let` guards only as an unstable feature.
    export PATH="$conda/bin:$PATH" RUSTC_BOOTSTRAP=1 RUSTFLAGS="${RUSTFLAGS:-} -Zcrate-attr=feature(if_let_guard)"
fi

# Those skipped are long, and reach no vector code that the others miss.
[ $# -gt 0 ] || set -- every_kernel work::vector spectrum::transform spectrum::long::neighbours \
    spectrum::orbits::kernel spectrum::orbits::twisted \
    --skip distance::minimum --skip affine_invariant_codes --skip units_add_up --skip a_second_run

export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER='qemu-aarch64 -L /usr/aarch64-linux-gnu'
# Level 0 runs too slowly under qemu, and higher ones take too long to build.
export CARGO_PROFILE_RELEASE_OPT_LEVEL=1 CARGO_INCREMENTAL=0
export RUSTFLAGS="${RUSTFLAGS:-} --cfg under_qemu"

log=$(mktemp)
trap 'rm -f "$log"' EXIT
cargo test --release --locked --ignore-rust-version --no-default-features --lib --target $triple \
    --target-dir "$build/arm" -- --color never work::kernel "$@" | tee "$log"
grep -q '^test result: ok' "$log"
if ! grep -q '::neon_is_the_default \.\.\. ok$' "$log"; then
    echo 'No test ran on the NEON kernel.' >&2
    exit 1
fi
