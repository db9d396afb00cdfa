// A block's output stage, as docs/kernel.md has it: LATENCY registers and a FIFO, with room for DEPTH
// payloads in all. `valid` rises LATENCY clocks after a put, and room that a take makes shows a clock later.
module gx_link #(
  parameter int WIDTH = 1,
  parameter int LATENCY = 1,
  parameter int DEPTH = 2  // a power of two
) (
  input  logic clk,
  input  logic rst,
  output logic room,
  input  logic put,
  input  logic [WIDTH-1:0] put_data,
  output logic valid,
  input  logic ready,
  output logic [WIDTH-1:0] data
);
  localparam int BITS = $clog2(DEPTH);

  logic [WIDTH-1:0] slots[0:DEPTH-1];
  // Each count has a bit more than a slot's number, to tell full from empty.
  logic [BITS:0] puts, arrivals, takes;
  logic [LATENCY-1:0] on_the_way;
  wire [LATENCY:0] ages = {on_the_way, put};
  wire [BITS:0] held = puts - takes;

  assign room = !held[BITS];
  assign valid = arrivals != takes;
  assign data = slots[takes[BITS-1:0]];

  always_ff @(posedge clk) begin
    if (put) slots[puts[BITS-1:0]] <= put_data;
    if (rst) begin
      {puts, arrivals, takes, on_the_way} <= '0;
    end else begin
      on_the_way <= ages[LATENCY-1:0];
      if (put) puts <= puts + 1'b1;
      if (ages[LATENCY-1]) arrivals <= arrivals + 1'b1;
      if (valid && ready) takes <= takes + 1'b1;
    end
  end
endmodule
