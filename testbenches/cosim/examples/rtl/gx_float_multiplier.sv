// The multiplier of long floats, written from docs/arithmetic/units.md: the exact product, cut to 24 bits.
//
// BUG, or -DPLANT_BUG, makes zero times infinity NaN, as IEEE 754 has it.
module gx_float_multiplier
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
  wire sign = a[31] ^ b[31];
  wire any_zero = a[30:23] == 0 || b[30:23] == 0;
  wire any_nan = a[30:0] > INFINITY || b[30:0] > INFINITY;
  wire any_infinite = a[30:0] == INFINITY || b[30:0] == INFINITY;

  // From 1 to just below 4.
  wire [47:0] product = {24'd0, 1'b1, a[22:0]} * {24'd0, 1'b1, b[22:0]};
  wire [22:0] fraction = product[47] ? product[46:24] : product[45:23];
  // With the bias twice.
  wire [9:0] exponents = {2'd0, a[30:23]} + {2'd0, b[30:23]} + {9'd0, product[47]};
  wire [7:0] exponent = exponents[7:0] - 8'd127;

  wire [31:0] result = any_zero ? (BUG && any_infinite ? NAN : 32'd0)
                     : any_nan ? NAN
                     : any_infinite || exponents >= 127 + 255 ? {sign, INFINITY}
                     : exponents <= 127 ? 32'd0
                     : {sign, exponent, fraction};

  gx_link #(.WIDTH(32)) link (
    .clk, .rst, .room(operands_ready), .put(operands_valid && operands_ready), .put_data(result),
    .valid(result_valid), .ready(result_ready), .data(result_data)
  );
endmodule
