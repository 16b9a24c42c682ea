#!/bin/sh
# Installs the Debian packages that tests and benchmarks compare against, where it may, and
# otherwise stops with the command to run. Usage: install-tools.sh test|bench|cluster|lint
set -eu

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
lint)
    need shellcheck command -v shellcheck
    ;;
*)
    echo "usage: $0 test|bench|cluster|lint" >&2
    exit 2
    ;;
esac
[ -n "$missing" ] || exit 0

install="apt-get install --yes --no-install-recommends$missing"
if command -v apt-get >/dev/null && [ "$(id -u)" = 0 ]; then
    DEBIAN_FRONTEND=noninteractive sh -c "apt-get update && $install"
elif command -v apt-get >/dev/null && sudo -n true 2>/dev/null; then
    sudo DEBIAN_FRONTEND=noninteractive sh -c "apt-get update && $install"
else
    printf 'Some tools are missing. On Debian or Ubuntu, run:\n    sudo %s\n' "$install" >&2
    exit 1
fi
