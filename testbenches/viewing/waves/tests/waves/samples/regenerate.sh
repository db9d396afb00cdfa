#!/bin/sh
# Rebuilds the sample waveforms from counter.sv and states.vhd. Needs verilator, iverilog, ghdl and gtkwave.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp "$here/counter.sv" .

iverilog -g2012 -o good counter.sv && vvp good && mv dump.vcd "$here/icarus.vcd"
iverilog -g2012 -DBUG -o bug counter.sv && vvp bug && mv dump.vcd "$here/icarus-bug.vcd"
verilator --binary --trace -CFLAGS -O0 -MAKEFLAGS 'OPT_FAST= OPT_GLOBAL=' --top-module tb counter.sv >/dev/null
obj_dir/Vtb && mv dump.vcd "$here/verilator.vcd"
vcd2fst "$here/verilator.vcd" "$here/vcd2fst.fst"
fst2vcd "$here/vcd2fst.fst" >"$here/fst2vcd.vcd"

ghdl -a "$here/states.vhd"
ghdl -r states --wave="$here/ghdl.ghw" --vcd="$here/ghdl.vcd" --vcd-nodate
ghdl -r states -gSTUCK=true --wave="$here/ghdl-stuck.ghw"
