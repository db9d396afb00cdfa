// An edge rasteriser, written from docs/arithmetic/raster.md. It is not built like the model's: it tries every quad
// of a triangle's bounds, column by column from the right, so its vectors need --any-order.
//
// BUG, or -DPLANT_BUG, gives a sample that lies on an edge to the triangles on both sides.
// Operands widen as the language has it.
/* verilator lint_off WIDTH */
module gx_ras_edge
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
  input  logic triangles_valid,
  output logic triangles_ready,
  input  su_triangle_t triangles_data,
  output logic quads_valid,
  input  logic quads_ready,
  output ras_edge_out_t quads_data,
  input  logic drained_valid,
  output logic drained_ready
);
  localparam logic [7:0] GEN_MODE = 8'h00, PIXEL_CONTROL = 8'h43, FIELD_MASK = 8'h44;
  localparam logic [1:0] READY = 0, WALK = 1, FINISH = 2, DRAIN = 3;

  logic [1:0] state, fields;
  logic multisample;
  // Each pixel's three samples, with pixel 0 at the bottom.
  logic [95:0] samples;
  // The quad at hand. Its triangle stays on the link until the walk has ended.
  logic [9:0] x, y;

  wire [1:0] kind = triangles_data.kind;
  wire [7:0] address = triangles_data.write_address;
  wire [23:0] value = triangles_data.write_value;
  wire [9:0] left = triangles_data.left, right = triangles_data.right;
  wire [9:0] top = triangles_data.top, bottom = triangles_data.bottom;
  wire is_triangle = kind == GX_TOKEN_DATA, is_write = kind == GX_TOKEN_WRITE;
  wire [59:0] corner_xs = {triangles_data.corners_2_x, triangles_data.corners_1_x, triangles_data.corners_0_x};
  wire [59:0] corner_ys = {triangles_data.corners_2_y, triangles_data.corners_1_y, triangles_data.corners_0_y};

  // The quad's upper left corner, in twelfths of a pixel.
  wire signed [20:0] across = 21'd12 * {11'd0, x}, down = 21'd12 * {11'd0, y};

  // Bit 12 e + 3 p + s: sample s of pixel p is inside edge e.
  wire [35:0] within_edges;
  for (genvar e = 0; e < 3; e++) begin : edges
    wire signed [20:0] from_x = $signed(corner_xs[20*e+:20]), to_x = $signed(corner_xs[20*((e+1)%3)+:20]);
    wire signed [20:0] from_y = $signed(corner_ys[20*e+:20]), to_y = $signed(corner_ys[20*((e+1)%3)+:20]);
    wire signed [20:0] dx = to_x - from_x, dy = to_y - from_y, gone_x = across - from_x, gone_y = down - from_y;
    wire signed [41:0] at_corner = dx * gone_y - dy * gone_x;
    wire owns_ties = BUG || dy < 0 || (dy == 0 && dx > 0);
    for (genvar n = 0; n < 12; n++) begin : each
      wire [3:0] set_x = samples[8*n+:4], set_y = samples[8*n+4+:4];
      wire signed [5:0] sample_x = 12 * (n / 3 % 2) + (!multisample ? 6 : set_x > 11 ? 11 : set_x);
      wire signed [5:0] sample_y = 12 * (n / 6) + (!multisample ? 6 : set_y > 11 ? 11 : set_y);
      wire signed [27:0] further = dx * sample_y - dy * sample_x;
      wire signed [41:0] at_sample = at_corner + further;
      assign within_edges[12*e+n] = at_sample > 0 || (at_sample == 0 && owns_ties);
    end
  end

  wire [11:0] allowed;
  for (genvar p = 0; p < 4; p++) begin : pixels
    wire [9:0] column = x + p % 2, row = y + p / 2;
    assign allowed[3*p+:3] = {3{column >= left && column <= right && row >= top && row <= bottom && fields[!row[0]]}};
  end
  wire [11:0] mask = allowed & within_edges[11:0] & within_edges[23:12] & within_edges[35:24];

  wire [95:0] depths;
  wire [47:0] slopes;
  wire signed [19:0] origin_x = triangles_data.depth_origin_x, origin_y = triangles_data.depth_origin_y;
  wire signed [20:0] centre_x = across + 21'sd12 - origin_x, centre_y = down + 21'sd12 - origin_y;
  gx_ras_depth depth (
    .value(triangles_data.depth_value), .ddx(triangles_data.depth_ddx), .ddy(triangles_data.depth_ddy),
    .centre_x, .centre_y, .depths, .slopes
  );

  wire room;
  wire passes_on = state == READY && triangles_valid && !is_triangle;
  wire put = room && (passes_on || state == FINISH || (state == WALK && mask != 0));
  wire [1:0] put_kind = state == FINISH ? GX_TOKEN_END : kind;
  assign triangles_ready = room && (passes_on || state == FINISH);
  assign drained_ready = state == DRAIN;

  gx_link #(.WIDTH(210)) link (
    .clk, .rst, .room, .put,
    .put_data({put_kind, address, value, x, y, mask, depths, slopes}),
    .valid(quads_valid), .ready(quads_ready), .data(quads_data)
  );

  always_ff @(posedge clk) begin
    if (rst) begin
      {state, fields, multisample, samples} <= {READY, 2'b11, 1'b0, {24{4'd6}}};
    end else if (state == DRAIN) begin
      if (drained_valid) state <= READY;
    end else if (triangles_valid && room) begin
      if (state == FINISH) begin
        state <= READY;
      end else if (state == WALK) begin
        if (y[9:1] < bottom[9:1]) y <= y + 10'd2;
        else if (x[9:1] > left[9:1]) {x, y} <= {x - 10'd2, top[9:1], 1'b0};
        else state <= FINISH;
      end else if (is_triangle) begin
        {state, x, y} <= {WALK, right[9:1], 1'b0, top[9:1], 1'b0};
      end else if (is_write) begin
        if (address == GEN_MODE) multisample <= value[9];
        for (int p = 0; p < 4; p++) if (address == 1 + p) samples[24*p+:24] <= value;
        if (address == FIELD_MASK) fields <= value[1:0];
        if (address == PIXEL_CONTROL) state <= DRAIN;
      end
    end
  end
endmodule
/* verilator lint_on WIDTH */
