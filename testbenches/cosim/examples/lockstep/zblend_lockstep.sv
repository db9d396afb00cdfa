// The Z blender beside the model's, with the same inputs and stalls, compared in every clock.
module zblend_lockstep
  import gxsim_pkg::*, lockstep_pkg::*;
#(
  parameter bit BUG = 0
) (
  input  logic clk,
  input  logic rst,
  output bit done,
  output bit failed
);
  logic combined_valid, combined_ready;
  tev_combiner_out_t combined_data;
  vector_source #("combined", $bits(combined_data)) combined (
    .clk, .rst, .valid(combined_valid), .ready(combined_ready), .data(combined_data)
  );

  logic blended_valid, blended_ready;
  tev_zblend_out_t blended_data;
  gx_tev_zblend #(.BUG(BUG)) dut (.*);

  chandle model;
  int clock, transfers, quiet;

  initial must(gxsim_block_create("tev.zblend", "", model));
  final must(gxsim_block_destroy(model));

  always @(posedge clk) begin
    blended_ready <= $urandom % 4 != 0;
    if (!rst) begin
      drive(model, "combined", combined_valid, gxsim_words_t'(combined_data));
      must(gxsim_block_set_ready(model, "blended", 32'(blended_ready)));
      must(gxsim_block_tick(model));
      if (!input_agrees(model, "combined", combined_valid, combined_ready, clock)) failed <= 1;
      if (!output_agrees(model, "blended", blended_valid, blended_ready, gxsim_words_t'(blended_data),
                         transfers, clock))
        failed <= 1;

      clock <= clock + 1;
      quiet <= blended_valid ? 0 : quiet + 1;
      if (blended_valid && blended_ready) transfers <= transfers + 1;
      if (quiet == QUIET) begin
        if (transfers == 0) $fatal(1, "FAIL: nothing was compared");
        $display("PASS: tev.zblend agrees on %0d transfers", transfers);
        done <= 1;
      end
    end
  end
endmodule
