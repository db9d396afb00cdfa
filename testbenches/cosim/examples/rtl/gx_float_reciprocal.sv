// The reciprocal of a long float, written from docs/arithmetic/units.md: restoring division, with three of its 24
// steps in each clock. The chip's has a step in each stage of a pipeline, and by transaction that makes no difference.
//
// BUG, or -DPLANT_BUG, divides 2^47 - 2^23 and not 2^47 - 1.
module gx_float_reciprocal
`ifndef YOSYS
  import gxsim_pkg::*;
`endif
#(
`ifdef PLANT_BUG
  parameter bit BUG = 1
`else
  parameter bit BUG = 0
`endif
) (
  input  logic clk,
  input  logic rst,
  input  logic operands_valid,
  output logic operands_ready,
  input  unit_operands_t operands_data,
  output logic result_valid,
  input  logic result_ready,
  output unit_result_t result_data
);
  localparam logic [31:0] NAN = 32'h7fc00000;
  localparam logic [30:0] INFINITY = 31'h7f800000;

  // The dividend is 47 ones. Its top 23 are less than any significand, so they are the first remainder.
  localparam logic [23:0] FIRST_REMAINDER = 24'h7fffff;

  logic busy;
  logic [3:0] clocks;
  logic [31:0] a;
  // The remainder is on top of the quotient.
  logic [47:0] state;

  function automatic logic [47:0] step(input logic [47:0] so_far, input logic [23:0] divisor);
    logic [24:0] trial, less;
    trial = {so_far[47:24], !BUG || so_far[23:0] == 0};
    less = trial - {1'b0, divisor};
    step = trial >= {1'b0, divisor} ? {less[23:0], so_far[22:0], 1'b1} : {trial[23:0], so_far[22:0], 1'b0};
  endfunction

  wire [23:0] significand = {1'b1, a[22:0]};
  wire [7:0] exponent = 8'd253 - a[30:23];

  assign operands_ready = !busy;
  assign result_valid = busy && clocks == 8;
  assign result_data = a[30:0] > INFINITY ? NAN
                     : a[30:23] == 0 ? {1'b0, INFINITY}
                     : a[30:23] >= 253 ? 32'd0
                     : {a[31], exponent, state[22:0]};

  always_ff @(posedge clk) begin
    if (rst) begin
      busy <= 0;
    end else if (!busy) begin
      {busy, clocks, a, state} <= {operands_valid, 4'd0, operands_data.a, FIRST_REMAINDER, 24'd0};
    end else if (!result_valid) begin
      {clocks, state} <= {clocks + 4'd1, step(step(step(state, significand), significand), significand)};
    end else if (result_ready) begin
      busy <= 0;
    end
  end
endmodule
