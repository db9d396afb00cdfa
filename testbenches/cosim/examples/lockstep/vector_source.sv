// Offers the transfers of one input of `gxsim vectors --by transaction`, with random gaps.
module vector_source #(
  parameter string PORT = "",
  parameter int WIDTH = 1
) (
  input  logic clk,
  input  logic rst,
  output logic valid,
  input  logic ready,
  output logic [WIDTH-1:0] data
);
  int file, found;
  string folder;
  // A line has a bit for each field above its payload.
  logic [2*WIDTH-1:0] line;

  always @(posedge clk) begin
    if (rst) begin
      if (!$value$plusargs("vectors=%s", folder)) folder = ".";
      file = $fopen({folder, "/", PORT, ".hex"}, "r");
      if (file == 0) $fatal(1, "cannot read %s/%s.hex", folder, PORT);
      valid <= 0;
    end else if (!valid || ready) begin
      valid <= 0;
      if ($urandom % 8 != 0) begin
        found = $fscanf(file, "%h", line);
        valid <= found == 1;
        data <= line[WIDTH-1:0];
      end
    end
  end
endmodule
