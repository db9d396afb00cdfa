// One pixel of the TEV combiner: its four registers, the input selects and four channels of arithmetic.
// A colour has red on top and alpha at the bottom, in 4 x 8 bits or, in a register, 4 x 11.
module gx_tev_pixel #(
  parameter bit BUG = 0
) (
  input  logic clk,
  input  logic run,                // a stage runs in this clock
  input  logic first,              // it is the quad's first
  input  logic [23:0] colour_op,   // the stage's tev_colour register
  input  logic [23:0] alpha_op,    // and its tev_alpha
  input  logic [7:0] texel_swap,
  input  logic [7:0] raster_swap,
  input  logic [2:0] raster_source,
  input  logic textured,
  input  logic [31:0] constant,
  input  logic [175:0] written,    // the registers as the program wrote them, prev at the bottom
  input  logic [31:0] new_texel,
  input  logic [7:0] bump_alpha,
  input  logic [31:0] colour_0,
  input  logic [31:0] colour_1,
  output logic [31:0] colour,
  output logic [31:0] texel
);
  localparam logic [1:0] COMPARE = 3, HALF = 3;

  function automatic logic [31:0] swap(input logic [31:0] rgba, input logic [7:0] from);
    swap = {rgba[{~from[1:0], 3'd0}+:8], rgba[{~from[3:2], 3'd0}+:8],
            rgba[{~from[5:4], 3'd0}+:8], rgba[{~from[7:6], 3'd0}+:8]};
  endfunction

  function automatic logic [43:0] widen(input logic [31:0] rgba);
    widen = {3'd0, rgba[31:24], 3'd0, rgba[23:16], 3'd0, rgba[15:8], 3'd0, rgba[7:0]};
  endfunction

  // `op` is bits 21:16 of either register. `greater` and `equal` compare several channels as one number.
  function automatic logic [10:0] channel(input logic [5:0] op, input logic [7:0] a, b, c, input logic [10:0] d,
                                          input logic greater, equal);
    logic [1:0] scale, bias, shift;
    logic clamp, subtract;
    logic [18:0] weight, mix;
    logic signed [13:0] sum;
    {scale, clamp, subtract, bias} = op;
    sum = {{3{d[10]}}, d};
    if (bias == COMPARE) begin
      if (scale == HALF ? (subtract ? a == b : a > b) : (subtract ? equal : greater)) sum = sum + {6'd0, c};
    end else begin
      shift = scale == HALF ? 2'd0 : scale;
      weight = {11'd0, c} + {18'd0, c[7]};
      mix = ({11'd0, a} * (19'd256 - weight) + {11'd0, b} * weight) << shift;
      if (scale != HALF) mix = mix + (subtract && !BUG ? 19'd127 : 19'd128);
      if (bias != 0) sum = bias == 1 ? sum + 14'sd128 : sum - 14'sd128;
      sum = subtract ? (sum << shift) - {3'd0, mix[18:8]} : (sum << shift) + {3'd0, mix[18:8]};
      if (scale == HALF) sum = sum >>> 1;
    end
    if (clamp) channel = sum < 14'sd0 ? 11'd0 : sum > 14'sd255 ? 11'd255 : sum[10:0];
    else channel = sum < -14'sd1024 ? 11'h400 : sum > 14'sd1023 ? 11'h3FF : sum[10:0];
  endfunction

  // The first twelve colour inputs are pairs: a colour, then its alpha.
  function automatic logic [43:0] operand(input logic [351:0] inputs, input logic [3:0] rgb, input logic [2:0] alpha);
    logic [43:0] pair;
    pair = inputs[44*rgb[3:1]+:44];
    case (rgb)
      12: pair = {4{11'd255}};
      13: pair = {4{11'd128}};
      14: pair = inputs[44*6+:44];
      default: if (rgb[0]) pair = {4{pair[10:0]}};
    endcase
    operand = {pair[43:11], inputs[44*alpha+:11]};
  endfunction

  logic [175:0] kept;
  logic [31:0] kept_texel, swapped_texel, raster;
  logic [351:0] inputs;
  logic [43:0] a, b, c, d, result;
  logic [23:0] a_number, b_number, rgb_mask, alpha_mask;
  logic greater, equal;

  wire [175:0] registers = first ? written : kept;
  wire [31:0] last_texel = textured ? new_texel : first ? 32'd0 : kept_texel;

  always @* begin
    texel = last_texel;
    swapped_texel = swap(last_texel, texel_swap);
    case (raster_source)
      0: raster = swap(colour_0, raster_swap);
      1: raster = swap(colour_1, raster_swap);
      5: raster = {4{bump_alpha}};
      6: raster = {4{bump_alpha | bump_alpha >> 5}};
      default: raster = '0;
    endcase
    inputs = {44'd0, widen(constant), widen(raster), widen(swapped_texel), registers};
    a = operand(inputs, colour_op[15:12], alpha_op[15:13]);
    b = operand(inputs, colour_op[11:8], alpha_op[12:10]);
    c = operand(inputs, colour_op[7:4], alpha_op[9:7]);
    d = operand(inputs, colour_op[3:0], alpha_op[6:4]);

    // Red, green-red or blue-green-red. The alpha half compares the colour half's a and b.
    a_number = {a[18:11], a[29:22], a[40:33]};
    b_number = {b[18:11], b[29:22], b[40:33]};
    rgb_mask = {{8{colour_op[21]}}, {8{colour_op[21:20] != 0}}, 8'hFF};
    alpha_mask = {{8{alpha_op[21]}}, {8{alpha_op[21:20] != 0}}, 8'hFF};
    greater = (a_number & rgb_mask) > (b_number & rgb_mask);
    equal = (a_number & rgb_mask) == (b_number & rgb_mask);
    result = {
      channel(colour_op[21:16], a[40:33], b[40:33], c[40:33], d[43:33], greater, equal),
      channel(colour_op[21:16], a[29:22], b[29:22], c[29:22], d[32:22], greater, equal),
      channel(colour_op[21:16], a[18:11], b[18:11], c[18:11], d[21:11], greater, equal),
      channel(alpha_op[21:16], a[7:0], b[7:0], c[7:0], d[10:0],
              (a_number & alpha_mask) > (b_number & alpha_mask), (a_number & alpha_mask) == (b_number & alpha_mask))
    };
    colour = {result[40:33], result[29:22], result[18:11], result[7:0]};
  end

  always_ff @(posedge clk) begin
    if (run) begin
      kept_texel <= last_texel;
      kept <= registers;
      kept[44*colour_op[23:22]+11+:33] <= result[43:11];
      kept[44*alpha_op[23:22]+:11] <= result[10:0];
    end
  end
endmodule
