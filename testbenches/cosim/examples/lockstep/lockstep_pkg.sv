// What any lockstep bench does with a block of the model, a port at a time.
package lockstep_pkg;
  import gxsim_pkg::*;

  // Clocks with no transfer that end a run.
  localparam int QUIET = 1000;

  function automatic void must(int status);
    if (status != GXSIM_OK) $fatal(1, "%s", gxsim_error());
  endfunction

  // Before the model's tick.
  function automatic void drive(chandle model, string port, bit valid, gxsim_words_t data);
    must(gxsim_block_set_valid(model, port, 32'(valid)));
    if (valid) must(gxsim_block_set(model, port, data, GXSIM_WORDS));
  endfunction

  // After it. The model raises `ready` only to take a payload, so it is compared only under `valid`.
  function automatic bit input_agrees(chandle model, string port, bit valid, bit ready, int clock);
    int unsigned expected;
    must(gxsim_block_ready(model, port, expected));
    if (!valid || ready == expected[0]) return 1;
    $display("FAIL: %s_ready is %b at clock %0d", port, ready, clock);
    return 0;
  endfunction

  function automatic bit output_agrees(chandle model, string port, bit valid, bit ready, gxsim_words_t data,
                                       int transfer, int clock);
    int unsigned expected;
    must(gxsim_block_valid(model, port, expected));
    if (valid != expected[0]) begin
      $display("FAIL: %s_valid is %b at clock %0d", port, valid, clock);
      return 0;
    end
    if (!(valid && ready)) return 1;
    if (gxsim_block_check(model, port, data, GXSIM_WORDS) == GXSIM_OK) return 1;
    $display("FAIL: transfer %0d of %s is wrong, at clock %0d: %s", transfer, port, clock, gxsim_error());
    return 0;
  endfunction
endpackage
