// The adder of long floats, written from docs/arithmetic/units.md: two guard bits, and no rounding.
//
// BUG, or -DPLANT_BUG, keeps only one guard bit.
module gx_float_adder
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

  wire [31:0] a = operands_data.a, b = operands_data.b;
  wire [31:0] larger = a[30:0] >= b[30:0] ? a : b, smaller = a[30:0] >= b[30:0] ? b : a;
  wire subtracts = a[31] != b[31];

  // A carry, 24 bits and the guard bits. An exponent of 0 means zero.
  wire [26:0] first = {2'b01, larger[22:0], 2'd0};
  wire [26:0] aligned = smaller[30:23] == 0 ? 27'd0 : {2'b01, smaller[22:0], 2'd0} >> (larger[30:23] - smaller[30:23]);
  wire [26:0] second = {aligned[26:1], aligned[0] && !BUG};
  wire [26:0] sum = subtracts ? first - second : first + second;

  function automatic logic [4:0] leading_zeros(input logic [26:0] bits);
    leading_zeros = 0;
    for (int n = 0; n < 27; n++) if (bits[n]) leading_zeros = 5'(26 - n);
  endfunction

  wire [4:0] shift = leading_zeros(sum);
  wire [26:0] normal = sum << shift;
  wire [8:0] raised = {1'b0, larger[30:23]} + 9'd1;
  wire [8:0] exponent = raised - {4'd0, shift};

  wire [31:0] result = larger[30:0] > INFINITY || (smaller[30:0] == INFINITY && subtracts) ? NAN
                     : larger[30:0] == INFINITY ? larger
                     : larger[30:23] == 0 || sum == 0 || raised <= {4'd0, shift} ? 32'd0
                     : exponent == 255 ? {larger[31], INFINITY}
                     : {larger[31], exponent[7:0], normal[25:3]};

  gx_link #(.WIDTH(32)) link (
    .clk, .rst, .room(operands_ready), .put(operands_valid && operands_ready), .put_data(result),
    .valid(result_valid), .ready(result_ready), .data(result_data)
  );
endmodule
