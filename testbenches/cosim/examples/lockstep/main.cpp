// Clocks the lockstep benches until one ends. +vcd=FILE writes a waveform. The exit status is 1 after FAIL.
#include <string>

#include "Vlockstep.h"
#include "verilated.h"
#include "verilated_vcd_c.h"

int main(int argc, char** argv) {
    VerilatedContext context;
    context.commandArgs(argc, argv);
    context.traceEverOn(true);
    Vlockstep top{&context};

    VerilatedVcdC waves;
    const std::string option = context.commandArgsPlusMatch("vcd=");
    if (!option.empty()) {
        top.trace(&waves, 99);
        waves.open(option.substr(option.find('=') + 1).c_str());
    }

    for (uint64_t time = 0; !top.done && !top.failed; time++) {
        top.clk = time % 2;
        top.rst = time < 2;
        top.eval();
        if (waves.isOpen()) waves.dump(time);
    }
    waves.close();
    top.final();
    return top.failed;
}
