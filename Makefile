# `build`, `run` and `test` need only Rust. The other targets say what they lack.

PROFILE ?= release
PREFIX ?= /usr/local
BUILT = $(or $(CARGO_TARGET_DIR),target)/$(patsubst dev,debug,$(PROFILE))
GXSIM = $(BUILT)/gxsim
# Cargo's features depend on what is built together. With TOGETHER set, every build has those of `make test`, and so shares its work.
WORKSPACE = --workspace --exclude gxsim-python
BUILD = cargo build --profile $(PROFILE) --locked $(if $(TOGETHER),$(WORKSPACE) --lib --bins --examples,$(1))

.PHONY: build run test lint generate traces bench libraries cosim install

build:
	$(call BUILD,-p gxsim)

run: build
	mkdir -p traces/out
	$(GXSIM) run demo:cube --check --out traces/out --trace traces/out/cube.vcd \
		--trigger 'draw 1 then pixel 320,240' --before 20 --cycles 120 --signals 'gx.{ras,tx,tev,pe,efb}.*'
	@echo "Picture:  traces/out/frame-0000.png"
	@echo "Waveform: gtkwave traces/out/cube.gtkw"

test:
	cargo test $(WORKSPACE) --locked

lint:
	cargo fmt --check
	scripts/check-imports
	cargo check --workspace --locked
	cargo clippy --workspace --all-targets --locked -- -D warnings
	RUSTDOCFLAGS="-D warnings" cargo doc --workspace --no-deps --locked

# Rewrites each committed file that is made from the source. It refuses to drop what a release offered.
generate:
	UPDATE_EXPECT=1 cargo test $(WORKSPACE) --locked generated
	@$(MAKE) --no-print-directory traces PROFILE=dev

traces: build
	GXSIM=$(GXSIM) scripts/traces

bench: build
	cargo build --release --locked -p gxsim-scenes --example scene
	scripts/bench

libraries:
	$(call BUILD,-p gxsim -p gxsim-cosim)

cosim:
	@scripts/cosim --tools
	@$(MAKE) --no-print-directory libraries
	$(call BUILD,-p gxsim -p gxsim-cosim --example stand_in)
	BUILT="$(BUILT)" scripts/cosim

install: libraries
	BUILT="$(BUILT)" PREFIX="$(PREFIX)" DESTDIR="$(DESTDIR)" scripts/install
