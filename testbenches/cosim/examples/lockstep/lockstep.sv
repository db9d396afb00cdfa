// Both benches, each with and without its bug, so that Verilator builds once. +zblend or +combiner, and
// +bug, choose the one that gets a clock.
module lockstep (
  input  logic clk,
  input  logic rst,
  output logic done,
  output logic failed
);
  bit zblend, combiner, bug;
  bit [3:0] dones, failures;

  initial begin
    zblend = $test$plusargs("zblend") != 0;
    combiner = $test$plusargs("combiner") != 0;
    bug = $test$plusargs("bug") != 0;
    if (zblend == combiner) $fatal(1, "give either +zblend or +combiner");
  end

  zblend_lockstep #(0) zblend_good (clk && zblend && !bug, rst, dones[0], failures[0]);
  zblend_lockstep #(1) zblend_bug (clk && zblend && bug, rst, dones[1], failures[1]);
  combiner_lockstep #(0) combiner_good (clk && combiner && !bug, rst, dones[2], failures[2]);
  combiner_lockstep #(1) combiner_bug (clk && combiner && bug, rst, dones[3], failures[3]);

  assign done = dones != 0;
  assign failed = failures != 0;
endmodule
