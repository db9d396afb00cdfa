// The Z blender (US 6,664,958, figure 8), written from docs/arithmetic/tev.md.
//
// BUG, or -DPLANT_BUG, makes the adder saturate where it should wrap.
module gx_tev_zblend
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
  input  logic combined_valid,
  output logic combined_ready,
  input  tev_combiner_out_t combined_data,
  output logic blended_valid,
  input  logic blended_ready,
  output tev_zblend_out_t blended_data
);
  localparam int BITS = 338;  // of the output; Icarus 11 cannot take $bits of a struct
  localparam logic [7:0] Z_BIAS = 8'hF4, Z_TEXTURE = 8'hF5;
  localparam logic [1:0] U8 = 0, U16 = 1, ADD = 1, REPLACE = 2;

  logic [23:0] bias;
  logic [1:0] op, texel_width;

  always_ff @(posedge clk) begin
    if (rst) begin
      {bias, op, texel_width} <= '0;
    end else if (combined_ready && combined_data.kind == GX_TOKEN_WRITE) begin
      if (combined_data.write_address == Z_BIAS) bias <= combined_data.write_value;
      if (combined_data.write_address == Z_TEXTURE) {op, texel_width} <= combined_data.write_value[3:0];
    end
  end

  function automatic logic [23:0] depth(input logic [31:0] rgba, input logic [1:0] width, input logic [25:0] base);
    logic [25:0] sum;
    case (width)
      U8: sum = base + {18'd0, rgba[7:0]};
      U16: sum = base + {10'd0, rgba[7:0], rgba[31:24]};
      default: sum = base + {2'd0, rgba[31:8]};
    endcase
    depth = BUG && sum[25:24] != 0 ? 24'hFFFFFF : sum[23:0];
  endfunction

  wire [25:0] four_depths = {2'd0, combined_data.depth_0} + {2'd0, combined_data.depth_1}
                          + {2'd0, combined_data.depth_2} + {2'd0, combined_data.depth_3};
  wire [25:0] base = {2'd0, bias} + (op == ADD ? four_depths >> 2 : 26'd0);

  // The output is the input without its four texels.
  tev_zblend_out_t result;
  always @* begin
    result = combined_data[4*32+:BITS];
    if (op == ADD || op == REPLACE) begin
      result.depth_0 = depth(combined_data.texel_0, texel_width, base);
      result.depth_1 = depth(combined_data.texel_1, texel_width, base);
      result.depth_2 = depth(combined_data.texel_2, texel_width, base);
      result.depth_3 = depth(combined_data.texel_3, texel_width, base);
      result.slope_0 = '0;
      result.slope_1 = '0;
    end
  end

  logic room;
  assign combined_ready = combined_valid && room;

  gx_link #(.WIDTH(BITS), .LATENCY(1), .DEPTH(2)) link (
    .clk, .rst, .room, .put(combined_ready), .put_data(result),
    .valid(blended_valid), .ready(blended_ready), .data(blended_data)
  );
endmodule
