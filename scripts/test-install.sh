#!/bin/sh
# Installs the committed tree from a path, from git and from a package, and runs each binary
# outside the checkout. The builds share one target folder, so that polars is built once.
set -eu
checkout=$(git rev-parse --show-toplevel)
target=${CARGO_TARGET_DIR:-$checkout/target}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

try() {
    name=$1
    shift
    cargo install --locked --quiet --target-dir "$target" --root "$scratch/$name" "$@"
    mkdir "$scratch/$name/work"
    (
        cd "$scratch/$name/work"
        export WEIGHTLAB_CACHE=../cache
        for command in init run check report; do
            ../bin/weightlab "$command" >/dev/null
        done
    )
    echo "installed from $name, and ran a first experiment"
}

try path --path "$checkout"
try git --git "file://$checkout"
cargo package --locked --quiet --no-verify --target-dir "$scratch"
tar -xzf "$scratch"/package/weightlab-*.crate -C "$scratch"
try package --path "$scratch"/weightlab-*/
