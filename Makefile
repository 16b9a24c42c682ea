# `make help` lists the targets. Everything builds in one profile, since each further one builds polars again.

export WEIGHTLAB_CACHE ?= $(CURDIR)/.cache
CARGO_FLAGS := --release --locked
WEIGHTLAB := $(or $(CARGO_TARGET_DIR),target)/release/weightlab

.PHONY: results build wheel test-python long check report test test-arm test-cluster test-install bench fuzz lint docs help

results: build ## compute every table that is not marked long, and check it against print (the default)
	@$(WEIGHTLAB) run

build: $(WEIGHTLAB) ## build target/release/weightlab

# Cargo would take longer to find that nothing has changed than a run with nothing to compute.
$(WEIGHTLAB): Cargo.toml Cargo.lock build.rs $(shell find src)
	cargo build $(CARGO_FLAGS)
	@touch -c $@

wheel: ## build the Python wheel, with the command in it, into target/wheels/
	scripts/install-tools.sh wheel
	rm -rf target/wheels
	target/python/bin/maturin build --release --out target/wheels

long: build ## also compute the experiments marked long
	@$(WEIGHTLAB) run --long

check: build ## check the stored results against print, and compute nothing
	@$(WEIGHTLAB) check

report: build ## make results/report.html from the stored results
	@$(WEIGHTLAB) report

test: ## install the test tools where possible, and run the tests
	scripts/install-tools.sh test
	cargo test $(CARGO_FLAGS)
	$(MAKE) test-python

test-python: wheel ## test the wheel, installed; `make test` does so too
	target/python/bin/pip install --quiet --disable-pip-version-check --force-reinstall --no-deps target/wheels/*.whl
	target/python/bin/python -B -m pytest --quiet

test-arm: ## cross-build the kernels' tests for 64-bit Arm, and run them on NEON under qemu
	scripts/install-tools.sh arm
	scripts/test-arm.sh

test-cluster: ## test the Slurm executor against a private Slurm on this machine; needs root
	scripts/install-tools.sh cluster
	scripts/with-slurm.sh cargo test $(CARGO_FLAGS) --test cluster -- --test-threads 1

test-install: ## install the committed tree from a path, from git and from a package, and run each
	scripts/test-install.sh

bench: ## measure the speed targets beside GUAVA; ONLY=topic picks one
	scripts/install-tools.sh bench
	cargo bench --locked --profile release --bench targets -- $(ONLY)

fuzz: ## fuzz each parser for SECONDS=120 with cargo-fuzz, which needs a nightly toolchain
	command -v cargo-fuzz >/dev/null || cargo install --locked cargo-fuzz
	for parser in $$(ls fuzz/samples); do mkdir -p .ci/fuzz/corpus/$$parser; \
		PARSER=$$parser cargo +nightly fuzz run --fuzz-dir .ci/fuzz --sanitizer none --codegen-units 16 parsers \
			.ci/fuzz/corpus/$$parser fuzz/samples/$$parser \
			-- -max_total_time=$(or $(SECONDS),120) -max_len=1024 -timeout=20 -rss_limit_mb=4096 || exit; \
	done

lint: ## rustfmt, clippy, shellcheck, ruff and mypy, also without the command line and the vector kernels
	scripts/install-tools.sh lint
	cargo fmt --check
	rustfmt --check --edition 2024 .ci/fuzz/src/main.rs
	cargo clippy $(CARGO_FLAGS) --all-targets --test cluster --features python -- -D warnings
	cargo clippy $(CARGO_FLAGS) --all-targets --no-default-features --features portable-only -- -D warnings
	shellcheck .ci/run scripts/*.sh
	target/python/bin/ruff check --no-cache python tests
	target/python/bin/ruff format --no-cache --check python tests
	target/python/bin/mypy

docs: build ## write docs/reference/ from the code, and the README's plot from the results
	for page in commands keys codes tables limits; do $(WEIGHTLAB) reference $$page >docs/reference/$$page.md || exit; done
	$(WEIGHTLAB) schema >docs/reference/experiment.schema.json
	$(WEIGHTLAB) report crc --plots target/plots && cp target/plots/crc/crc-32.svg docs/

help: ## list the targets
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' Makefile | expand -t 14
