// The TEV combiner, written from docs/arithmetic/tev.md: one stage of one quad a clock. A quad stays on
// its link until its last stage.
//
// BUG, or -DPLANT_BUG, rounds a subtraction with 128 where it should have 127.
module gx_tev_combiner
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
  input  logic coloured_valid,
  output logic coloured_ready,
  input  ras_colour_out_t coloured_data,
  input  logic texels_valid,
  output logic texels_ready,
  input  tx_filter_out_t texels_data,
  output logic combined_valid,
  input  logic combined_ready,
  output tev_combiner_out_t combined_data
);
  localparam int BITS = 466;  // of a quad, in or out; Icarus 11 cannot take $bits of a struct
  localparam logic [7:0] GEN_MODE = 8'h00, TEV_SELECT = 8'hF6;
  localparam logic [63:0] EIGHTHS = {8'd32, 8'd64, 8'd96, 8'd128, 8'd159, 8'd191, 8'd223, 8'd255};

  // What the block keeps of the BP registers, with number 0 at the bottom of each row.
  logic [3:0] last_stage;
  logic [16*12-1:0] orders;
  logic [15:0] indirect, adds_previous;
  logic [16*48-1:0] ops;
  logic [16*10-1:0] constant_selects;
  logic [4*8-1:0] swaps;
  logic [4*44-1:0] written;
  logic [4*32-1:0] constants;

  wire [7:0] address = coloured_data.write_address;
  wire [23:0] value = coloured_data.write_value;
  wire [7:0] select = address - TEV_SELECT;

  always_ff @(posedge clk) begin
    if (rst) begin
      last_stage <= '0;
      orders <= '0;
      indirect <= '0;
      adds_previous <= '0;
      ops <= '0;
      constant_selects <= '0;
      swaps <= '0;
      written <= '0;
      constants <= '0;
    end else if (coloured_ready && coloured_data.kind == GX_TOKEN_WRITE) begin
      casez (address)
        GEN_MODE: last_stage <= value[13:10];
        8'h1?: begin
          indirect[address[3:0]] <= value[20:0] != 0;
          adds_previous[address[3:0]] <= value[20];
        end
        8'b0010_1???: orders[24*address[2:0]+:24] <= value;  // tev_order
        8'b110?_????: ops[24*address[4:0]+:24] <= value;  // tev_colour and tev_alpha
        8'b1110_0??0:  // tev_red_alpha
          if (value[23]) begin
            constants[32*address[2:1]+24+:8] <= value[7:0];
            constants[32*address[2:1]+:8] <= value[19:12];
          end else begin
            written[44*address[2:1]+33+:11] <= value[10:0];
            written[44*address[2:1]+:11] <= value[22:12];
          end
        8'b1110_0??1:  // tev_blue_green
          if (value[23]) constants[32*address[2:1]+8+:16] <= {value[19:12], value[7:0]};
          else written[44*address[2:1]+11+:22] <= {value[22:12], value[10:0]};
        default:
          if (select < 8) begin
            constant_selects[20*select[2:0]+:20] <= value[23:4];
            swaps[4*select[2:0]+:4] <= value[3:0];
          end
      endcase
    end
  end

  // Channel 0 is red. A whole colour, 12 to 15, has no alpha.
  function automatic logic [7:0] konst(input logic [127:0] k, input logic [4:0] source, input logic [1:0] channel);
    if (source < 8) konst = EIGHTHS[8*source[2:0]+:8];
    else if (source[4]) konst = k[{source[1:0], ~source[3:2], 3'd0}+:8];
    else konst = source >= 12 && channel != 3 ? k[{source[1:0], ~channel, 3'd0}+:8] : 8'd0;
  endfunction

  logic [3:0] stage;
  logic room;
  wire [11:0] order = orders[12*stage+:12];
  wire [23:0] colour_op = ops[48*stage+:24], alpha_op = ops[48*stage+24+:24];
  wire [9:0] sources = constant_selects[10*stage+:10];
  wire [31:0] constant = {konst(constants, sources[4:0], 0), konst(constants, sources[4:0], 1),
                          konst(constants, sources[4:0], 2), konst(constants, sources[9:5], 3)};

  wire last = stage >= last_stage, textured = order[6];
  wire takes_texels = textured || indirect[stage] || (!last && adds_previous[stage+4'd1]);
  wire is_quad = coloured_data.kind == GX_TOKEN_DATA;
  wire run = coloured_valid && room && is_quad && (texels_valid || !takes_texels);
  assign texels_ready = run && takes_texels;
  assign coloured_ready = is_quad ? run && last : coloured_valid && room;

  always_ff @(posedge clk) begin
    if (rst) stage <= 0;
    else if (run) stage <= last ? 4'd0 : stage + 4'd1;
  end

  // Pixel 0 is on top of each of these.
  wire [127:0] colours_0 = {coloured_data.colour_0_0, coloured_data.colour_0_1,
                            coloured_data.colour_0_2, coloured_data.colour_0_3};
  wire [127:0] colours_1 = {coloured_data.colour_1_0, coloured_data.colour_1_1,
                            coloured_data.colour_1_2, coloured_data.colour_1_3};
  wire [127:0] new_texels = {texels_data.texel_0, texels_data.texel_1, texels_data.texel_2, texels_data.texel_3};
  wire [31:0] bump_alphas = !takes_texels ? 32'd0
    : {texels_data.bump_alpha_0, texels_data.bump_alpha_1, texels_data.bump_alpha_2, texels_data.bump_alpha_3};
  wire [127:0] colours, last_texels;

  for (genvar p = 0; p < 4; p++) begin : pixels
    gx_tev_pixel #(.BUG(BUG)) pixel (
      .clk, .run, .first(stage == 0), .colour_op, .alpha_op, .textured, .constant, .written,
      .texel_swap(swaps[8*alpha_op[3:2]+:8]), .raster_swap(swaps[8*alpha_op[1:0]+:8]), .raster_source(order[9:7]),
      .new_texel(new_texels[32*p+:32]), .bump_alpha(bump_alphas[8*p+:8]),
      .colour_0(colours_0[32*p+:32]), .colour_1(colours_1[32*p+:32]),
      .colour(colours[32*p+:32]), .texel(last_texels[32*p+:32])
    );
  end

  // All but the raster colours passes through. The latency is the default tev_latency.
  gx_link #(.WIDTH(BITS), .LATENCY(3), .DEPTH(4)) link (
    .clk, .rst, .room, .put(coloured_ready), .put_data({coloured_data[BITS-1:8*32], colours, last_texels}),
    .valid(combined_valid), .ready(combined_ready), .data(combined_data)
  );
endmodule
