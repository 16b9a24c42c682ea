#!/bin/sh
# Installs the tools that tests and benchmarks compare against: Python packages into target/python, and
# Debian packages where it may; otherwise it stops with the command to run.
# Usage: install-tools.sh test|arm|bench|cluster|lint|wheel
set -eu
cd "$(dirname "$0")/.."

missing=''

# need PACKAGE COMMAND...: the package is missing if the command fails.
need() {
    package=$1
    shift
    "$@" >/dev/null 2>&1 || missing="$missing $package"
}

has_guava() {
    echo 'if LoadPackage("guava") = true then Print("present"); fi;' | gap -q -b | grep -q present
}

case $1 in
test)
    need 'gap-core gap-guava' has_guava
    need chromium command -v chromium
    need texlive-latex-recommended kpsewhich booktabs.sty
    need git command -v git
    need iverilog command -v iverilog
    need yosys command -v yosys
    need python3-venv python3 -c 'import ensurepip'
    ;;
arm)
    need qemu-user command -v qemu-aarch64
    need gcc-aarch64-linux-gnu command -v aarch64-linux-gnu-gcc
    need libc6-dev-arm64-cross test -e /usr/aarch64-linux-gnu/lib/libc.so
    ;;
bench)
    need 'gap-core gap-guava' has_guava
    ;;
cluster)
    PATH=$PATH:/usr/sbin
    need slurmctld command -v slurmctld
    need slurmd command -v slurmd
    need slurm-client command -v sbatch
    need munge command -v munged
    need iproute2 command -v ss
    ;;
wheel)
    need python3-venv python3 -c 'import ensurepip'
    ;;
lint)
    need shellcheck command -v shellcheck
    need python3-venv python3 -c 'import ensurepip'
    ;;
*)
    echo "usage: $0 test|arm|bench|cluster|lint|wheel" >&2
    exit 2
    ;;
esac

install="apt-get install --yes --no-install-recommends$missing"
if [ -z "$missing" ]; then
    :
elif command -v apt-get >/dev/null && [ "$(id -u)" = 0 ]; then
    DEBIAN_FRONTEND=noninteractive sh -c "apt-get update && $install"
elif command -v apt-get >/dev/null && sudo -n true 2>/dev/null; then
    sudo DEBIAN_FRONTEND=noninteractive sh -c "apt-get update && $install"
else
    printf 'Some tools are missing. On Debian or Ubuntu, run:\n    sudo %s\n' "$install" >&2
    exit 1
fi

case $1 in test | lint | wheel)
    if ! cmp -s scripts/requirements.txt target/python/requirements.txt; then
        python3 -m venv --clear target/python
        target/python/bin/pip install --quiet --disable-pip-version-check --requirement scripts/requirements.txt
        cp scripts/requirements.txt target/python/
    fi
    ;;
esac
