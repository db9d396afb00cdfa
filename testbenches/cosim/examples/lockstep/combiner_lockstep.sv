// The TEV combiner beside the model's, with the same inputs and stalls, compared in every clock.
module combiner_lockstep
  import gxsim_pkg::*, lockstep_pkg::*;
#(
  parameter bit BUG = 0
) (
  input  logic clk,
  input  logic rst,
  output bit done,
  output bit failed
);
  logic coloured_valid, coloured_ready;
  ras_colour_out_t coloured_data;
  vector_source #("coloured", $bits(coloured_data)) coloured (
    .clk, .rst, .valid(coloured_valid), .ready(coloured_ready), .data(coloured_data)
  );

  logic texels_valid, texels_ready;
  tx_filter_out_t texels_data;
  vector_source #("texels", $bits(texels_data)) texels (
    .clk, .rst, .valid(texels_valid), .ready(texels_ready), .data(texels_data)
  );

  logic combined_valid, combined_ready;
  tev_combiner_out_t combined_data;
  gx_tev_combiner #(.BUG(BUG)) dut (.*);

  chandle model;
  int clock, transfers, quiet;

  initial must(gxsim_block_create("tev.combiner", "", model));
  final must(gxsim_block_destroy(model));

  always @(posedge clk) begin
    combined_ready <= $urandom % 4 != 0;
    if (!rst) begin
      drive(model, "coloured", coloured_valid, gxsim_words_t'(coloured_data));
      drive(model, "texels", texels_valid, gxsim_words_t'(texels_data));
      must(gxsim_block_set_ready(model, "combined", 32'(combined_ready)));
      must(gxsim_block_tick(model));
      if (!input_agrees(model, "coloured", coloured_valid, coloured_ready, clock)) failed <= 1;
      if (!input_agrees(model, "texels", texels_valid, texels_ready, clock)) failed <= 1;
      if (!output_agrees(model, "combined", combined_valid, combined_ready, gxsim_words_t'(combined_data),
                         transfers, clock))
        failed <= 1;

      clock <= clock + 1;
      quiet <= combined_valid ? 0 : quiet + 1;
      if (combined_valid && combined_ready) transfers <= transfers + 1;
      if (quiet == QUIET) begin
        if (transfers == 0) $fatal(1, "FAIL: nothing was compared");
        $display("PASS: tev.combiner agrees on %0d transfers", transfers);
        done <= 1;
      end
    end
  end
endmodule
