// Makes the items of the toy design in ../toy.rs, with another latency and a packed payload.
// With BUG defined, item 5 has the wrong kind. regenerate.sh makes the waveforms beside this file.
`timescale 1ns / 100ps

module counter (
    input logic clk,
    input logic rst,
    output logic out_valid,
    input logic out_ready,
    output logic [11:0] out_data,  // index, kind
    output logic [31:0] count
);
  logic [1:0] kind;
  logic [1:0] flaw;
`ifdef BUG
  assign flaw = {count == 5, 1'b0};
`else
  assign flaw = 0;
`endif
  assign out_data = {count[9:0], kind ^ flaw};

  always_ff @(posedge clk)
    if (rst) begin
      out_valid <= 0;
      count <= 0;
      kind <= 0;
    end else begin
      out_valid <= 1;
      if (out_valid && out_ready) begin
        count <= count + 1;
        kind  <= kind == 2 ? 0 : kind + 1;
      end
    end
endmodule

module tb;
  logic clk = 0;
  logic [7:0] clocks = 0;
  logic out_valid;
  logic [11:0] out_data;
  logic [31:0] count;
  real level = 0.5;
  wire rst = clocks < 2;
  wire out_ready = clocks[0];

  counter dut (.*);

  always #5 clk = !clk;
  always @(posedge clk) clocks <= clocks + 1;

  initial begin
    $dumpfile("dump.vcd");
    $dumpvars(0, tb);
    #202 $finish;
  end
endmodule
