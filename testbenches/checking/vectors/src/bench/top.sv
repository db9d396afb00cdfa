// Checks a module against any vectors of gxsim's @BLOCK@ by @BY@. Written by `gxsim vectors`; MIT OR Apache-2.0.
// In this folder, with your module's files in place of @MODULE@.sv:
//
//   iverilog -g2012 -s testbench -o bench gxsim_pkg.sv testbench.sv @MODULE@.sv && vvp -n bench
//
// or, under Verilator:
//
//   env verilator --binary -Wno-fatal --top-module testbench gxsim_pkg.sv testbench.sv @MODULE@.sv && obj_dir/Vtestbench
//
// -DDUT=NAME      names another module
// +vectors=DIR    is the folder of the vectors
// +vcd=FILE       writes the module's waveform
// +stall=PERCENT  is how often a link is held up, by transaction [10]
// +latency=N      is the most clocks that memory or the frame buffer takes to answer [20]
// +seed=N         chooses other stalls and latencies
// +linger=N       is the clocks for which nothing more may come out at the end [1000]
//
// Only a run that prints PASS has passed.
`ifndef GXSIM_TABLE_BITS
`define GXSIM_TABLE_BITS 19
`endif
`ifndef DUT
`define DUT @MODULE@
`endif
/* verilator lint_off WIDTH */
/* verilator lint_off PINCONNECTEMPTY */
/* verilator lint_off INITIALDLY */

module testbench;
  localparam BLOCK = "@BLOCK@", PORTS = @PORTS@, BY_CLOCK = @BY_CLOCK@, SERVED = @SERVED@;
  // The clocks with no transfer after which the module has hung, and after which it has finished a round.
  localparam PATIENCE = 100000, LULL = 50;

  logic clk = 0, rst = 1, complete = 0, causes = 0, loose = 0;
  // Icarus goes on for a moment after $fatal, in which another port would start a report of its own.
  logic failed = 0;
  int clock = 0, quiet = 0, stall, latency, linger, orders = 0, round = 0, checks = 0;
  logic [31:0] address_mask, noise;
  logic [31:0] limits[0:PORTS];
  string folder;
  // The text of each register, while a failure is explained.
  logic [8*1000-1:0] registers[0:1023], text;

  initial forever #5 clk = !clk;

  gxsim_table #(.BITS(SERVED ? `GXSIM_TABLE_BITS : 1)) held ();

@BODY@
  `DUT dut (
    .clk(clk),
    .rst(rst)@CONNECTIONS@
  );

  wire moves = 1'b0@MOVES@;
  wire done = 1'b1@DONE@;

  // The first rising edge is in reset, and the second is clock 0.
  always @(posedge clk) begin
    rst <= 0;
    if (!rst) clock <= clock + 1;
    quiet <= moves === 1'b1 ? 0 : quiet + 1;
  end

  // From 0 to one less than the limit.
  function int random_below(input int limit);
    noise = noise * 1664525 + 1013904223;
    random_below = noise[31:8] % limit;
  endfunction

  function logic goes(input int percent);
    goes = random_below(100) >= percent;
  endfunction

  function int open(input logic [511:0] name);
    string path;
    path = $sformatf("%0s/%0s", folder, name);
    open = $fopen(path, "r");
    if (open == 0) $fatal(1, "cannot read %0s", path);
  endfunction

  // A string of JSON, without its quotes and any comma after it.
  function logic [511:0] unquoted(input logic [511:0] word);
    logic [511:0] text;
    int top;
    {text, top} = {word >> (word[7:0] == "," ? 16 : 8), 32'd0};
    while (text >> 8 * (top + 1) != 0) top++;
    text[8*top+:8] = 0;
    unquoted = text;
  endfunction

  task name_cause(input int frame, input int draw, input logic [511:0] name, input int transfer);
    $write("caused by transfer %0d of %0s", transfer, name);
    if (frame >= 0) $write(", frame %0d", frame);
    if (draw >= 0) $write(", draw %0d", draw);
    $write("\n");
  endtask

  task find_quad(input logic [511:0] name, input int after, input int until_, input int place, output int transfer);
    transfer = -1;
@FIND_QUAD@  endtask

  // Prints a line of a file of causes: the input, and the registers in force at it.
  task explain(input int frame, input int draw, input logic [511:0] name, input int transfer);
    int changes, from, slot;
    name_cause(frame, draw, name, transfer);
@SHOW@    changes = open({name, ".registers"});
    from = 0;
    while (from <= transfer) begin
      if ($fscanf(changes, "%d %d", from, slot) != 2) from = transfer + 1;
      text = 0;
      // A call of $fgets whose result is unused is dropped by Verilator 5.006.
      if ($fgets(text, changes) > 0) if (from <= transfer) registers[slot] = text;
    end
    $display("the registers in force, but for those that were never set:");
    for (slot = 0; slot < 1024; slot++) if (registers[slot] > 0) $write(" %0s", registers[slot]);
  endtask

  task read_description(output int ports);
    logic [511:0] word, value;
    int file, found;
    ports = 0;
    file = open("vectors.json");
    while ($fscanf(file, "%s", word) == 1) begin
      if (word == "\"signal\":") ports++;
      if (word == "\"tolerance\":" || word == "\"any_order\":") loose = 1;
      if (word == "\"address_mask\":") found = $fscanf(file, "%d", address_mask);
      if (word == "\"orders\":") found = $fscanf(file, "%d", orders);
      if (word == "\"version\":" || word == "\"block\":" || word == "\"by\":" || word == "\"complete\":" || word == "\"causes\":") begin
        found = $fscanf(file, "%s", value);
        if (word == "\"complete\":") complete = value == "true,";
        if (word == "\"causes\":") causes = value == "true,";
        if (word == "\"version\":" && value != "1,") $fatal(1, "these vectors are not of version 1");
        if (word == "\"block\":" && unquoted(value) != BLOCK) $fatal(1, "these vectors are of %0s, not of %0s", unquoted(value), BLOCK);
        if (word == "\"by\":" && (value == "\"clock\",") != BY_CLOCK) $fatal(1, "these vectors are by %0s, and this bench is not; use the one that came with them", unquoted(value));
      end
    end
    $fclose(file);
  endtask

  task hang;
@REPORT@    if (quiet > clock) $fatal(1, "FAIL: nothing has moved in the %0d clocks since reset", PATIENCE);
    else $fatal(1, "FAIL: nothing has moved since clock %0d", clock - PATIENCE);
  endtask

  task run;
    do @(negedge clk); while (!done && (BY_CLOCK || quiet < PATIENCE));
    if (!done) hang();
  endtask

  task settle;
    repeat (LULL) @(negedge clk);
    while (quiet < (held.differing > 0 ? PATIENCE : LULL)) begin
      @(negedge clk);
      // A module that never stops reading has settled too.
      if (held.differing == 0 && clock - held.last_write > 20 * LULL) quiet = LULL;
      if (held.differing > 0 && clock - held.last_write > 10 * PATIENCE) quiet = PATIENCE;
    end
    if (held.differing > 0) held.fail();
    round++;
  endtask

  // Finishes with what `gxsim run` does not trace before it goes on, so that one clock parts the two.
  task set_initial_state;
@BEFORE_START@    run();
    $display("the initial state is set; for gxsim diff, --offset %0d", clock + 1);
    for (int port = 0; port < PORTS; port++) limits[port] = 32'h7fffffff;
  endtask

  task follow_orders;
    logic [63:0] order;
    logic [31:0] key;
    logic [255:0] data;
    int file;
    file = open("rounds.txt");
    repeat (orders) begin
      if ($fscanf(file, "%s %h %h", order, key, data) != 3) $fatal(1, "rounds.txt is cut short");
      if (order == "load") held.load(key, data);
      else if (order == "limit") limits[key] = data[31:0];
      else if (order == "run") run();
      else if (order == "settle") settle();
      else if (order == "check") begin
        held.expect_at(key, data);
        checks++;
      end else $fatal(1, "rounds.txt has an unknown order, %0s", order);
    end
  endtask

  initial begin : main
    string path;
    int ports, compared;
    if (!$value$plusargs("vectors=%s", folder)) folder = ".";
    if (!$value$plusargs("stall=%d", stall)) stall = 10;
    if (!$value$plusargs("latency=%d", latency)) latency = 20;
    if (!$value$plusargs("seed=%d", noise)) noise = 1;
    if (!$value$plusargs("linger=%d", linger)) linger = 1000;
    if ($value$plusargs("vcd=%s", path)) begin
      $dumpfile(path);
      $dumpvars(0, dut);
    end
    read_description(ports);
    for (int port = 0; port < PORTS; port++) limits[port] = SERVED ? 0 : 32'h7fffffff;
    // The ports read their files in between.
    #2;
    if (ports == 0 || ports != 0@FOUND@) $fatal(1, "these vectors have other ports; use the testbench that came with them");

    if (!SERVED && !BY_CLOCK && $test$plusargs("vcd=")) set_initial_state();
    if (SERVED) follow_orders();
    else run();
    if (!BY_CLOCK) repeat (linger) @(negedge clk);
    if (held.differing > 0) held.fail();

    compared = 0@COMPARED@;
    if (!complete && !BY_CLOCK && compared + checks == 0) $fatal(1, "FAIL: the vectors end before there is anything to compare");
    if (BY_CLOCK) $write("PASS: %0s agrees on %0d clocks", BLOCK, clock);
    else $write("PASS: %0s agrees on %0d transfers", BLOCK, compared);
    if (checks > 0) $write(" and %0d words and lines", checks);
    if (loose) $write(", as far as --any-order and --tolerance require");
    $write("\n");
    if (!complete) $display("not compared: what follows the size limit");
    $finish;
  end
endmodule
