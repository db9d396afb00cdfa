// A depth plane at one quad, written from docs/arithmetic/raster.md. Pixel 0, and the slope in x, are on top.
// Operands widen as the language has it.
/* verilator lint_off WIDTH */
module gx_ras_depth (
  // The plane, as 64-bit floats that have 24 significant bits.
  input  logic [63:0] value,
  input  logic [63:0] ddx,
  input  logic [63:0] ddy,
  // From its origin to the quad's centre, in twelfths of a pixel.
  input  logic signed [20:0] centre_x,
  input  logic signed [20:0] centre_y,
  output logic [95:0] depths,
  output logic [47:0] slopes
);
  // fix(number, 12, width): truncated toward zero, and saturated.
  function automatic logic [43:0] fix(input logic [63:0] number, input logic [5:0] width);
    logic [43:0] size, most;
    most = (44'd1 << (width - 1)) - 44'd1;
    // This has its top one at bit 42, which is right for an exponent of 30.
    size = {2'b01, number[51:29], 19'd0} >> (11'd1023 + 11'd30 - number[62:52]);
    if (number[62:52] == 11'h7ff && number[51:0] != 0) fix = 0;
    else if (number[62:52] >= 11'd1023 + width - 11'd13) fix = number[63] ? ~most : most;
    else fix = number[63] ? -size : size;
  endfunction

  wire signed [43:0] at_origin = fix(value, 44);
  wire [43:0] wide_x = fix(ddx, 39), wide_y = fix(ddy, 39);
  wire signed [38:0] step_x = wide_x[38:0], step_y = wide_y[38:0];

  // A multiple of 12 makes it positive, so that dividing rounds down, and what that adds is lost in the wrap.
  wire signed [63:0] gain = step_x * centre_x + step_y * centre_y + (64'sd12 <<< 57);
  wire [63:0] per_pixel = $unsigned(gain) / 12;
  wire [38:0] plane = at_origin[38:0] + per_pixel[38:0];

  wire signed [31:0] zx = step_x[38:7], zy = step_y[38:7];
  wire signed [31:0] slope_x = zx / 32'sd384, slope_y = zy / 32'sd384;
  assign slopes = {slope_x[23:0], slope_y[23:0]};

  for (genvar p = 0; p < 4; p++) begin : pixels
    wire signed [32:0] centre = {plane[38:11], 5'd0}, long_x = zx, long_y = zy;
    wire [32:0] sum = centre + (p % 2 == 1 ? long_x : -long_x) + (p / 2 == 1 ? long_y : -long_y);
    assign depths[24*(3-p)+:24] = sum[32] ? 24'd0 : sum[31:30] != 0 ? 24'hffffff : sum[29:6];
  end
endmodule
/* verilator lint_on WIDTH */
