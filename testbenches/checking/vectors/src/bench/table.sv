
// Main memory and the frame buffer: what each key holds, and what it should. Any other key holds zero.
module gxsim_table #(parameter BITS = 1);
  localparam SLOTS = 1 << BITS;

  // A key plus one, or 0 for a slot that is free.
  bit [31:0] keys[0:SLOTS-1];
  logic [255:0] actual[0:SLOTS-1], expected[0:SLOTS-1];
  int used = 0, differing = 0, last_write = 0;

  function int slot_of(input logic [31:0] key);
    logic [31:0] hash;
    int slot;
    hash = key * 32'h9e3779b1;
    slot = hash >> (32 - BITS);
    while (keys[slot] != 0 && keys[slot] != key + 1) slot = (slot + 1) % SLOTS;
    slot_of = slot;
  endfunction

  function logic [255:0] read(input logic [31:0] key);
    int slot;
    slot = slot_of(key);
    read = keys[slot] == 0 ? 256'd0 : actual[slot];
  endfunction

  task change(input logic [31:0] key, input logic [255:0] data, input logic is_actual, input logic is_expected);
    int slot;
    slot = slot_of(key);
    if (keys[slot] == 0) begin
      used++;
      if (used == SLOTS) $fatal(1, "the bench's memory is full; compile it with -DGXSIM_TABLE_BITS=%0d", BITS + 2);
      keys[slot] = key + 1;
      actual[slot] = 0;
      expected[slot] = 0;
    end
    if (actual[slot] !== expected[slot]) differing--;
    if (is_actual) actual[slot] = data;
    if (is_expected) expected[slot] = data;
    if (actual[slot] !== expected[slot]) differing++;
  endtask

  task load(input logic [31:0] key, input logic [255:0] data);
    change(key, data, 1, 1);
  endtask

  task expect_at(input logic [31:0] key, input logic [255:0] data);
    change(key, data, 0, 1);
  endtask

  task write(input logic [31:0] key, input logic [255:0] data);
    change(key, data, 1, 0);
    last_write = testbench.clock;
  endtask

  function logic differs(input int slot);
    differs = keys[slot] != 0 && actual[slot] !== expected[slot];
  endfunction

  // Reports the wrong key whose cause came first, or else one that the model did not write.
  task fail;
    logic [511:0] name, first_name;
    logic [31:0] key;
    int causes, round, frame, draw, cause, first, first_frame, first_draw, first_cause;
    first_cause = -1;
    for (int slot = 0; slot < SLOTS; slot++) if (differs(slot)) first = slot;
    causes = testbench.open("table.causes");
    while ($fscanf(causes, "%d %h %d %d %s %d", round, key, frame, draw, name, cause) == 6)
      if (round == testbench.round && differs(slot_of(key)) && (first_cause < 0 || cause < first_cause))
        {first, first_frame, first_draw, first_name, first_cause} = {slot_of(key), frame, draw, name, cause};
    key = keys[first] - 1;
    if (key[31])
      $display("  %0s RAM %0s has 0x%h at 0x%h, not 0x%h", key[18] ? "colour" : "depth", key[17] ? "B" : "A", actual[first][95:0],
               key[16:0], expected[first][95:0]);
    else $display("  memory has 0x%h at 0x%h, not 0x%h", actual[first], key, expected[first]);
    if (first_cause < 0) $display("the model does not write there in this round");
    else testbench.explain(first_frame, first_draw, first_name, first_cause);
    $fatal(1, "FAIL: %0d words or lines are wrong after round %0d, at clock %0d", differing, testbench.round, testbench.clock);
  endtask
endmodule

// Takes requests for memory or the frame buffer, and answers the reads in order, each after a latency of its own.
module gxsim_server #(
  parameter NAME = "", KIND = "read",
  parameter IS_RAM = KIND == "depth" || KIND == "colour",
  parameter REQUEST = IS_RAM ? 115 : KIND == "read" ? 32 : 289, ANSWER = IS_RAM ? 96 : 256
) (
  input  logic clk,
  input  logic rst,
  input  logic valid,
  output logic ready,
  input  logic [REQUEST-1:0] request,
  output logic answer_valid,
  input  logic answer_ready,
  output logic [ANSWER-1:0] answer
);
  localparam DEPTH = 256;

  logic [255:0] answers[0:DEPTH-1], data;
  logic [288:0] fields;
  logic [31:0] key;
  logic writes;
  int due[0:DEPTH-1], asked = 0, answered = 0;

  initial {ready, answer_valid, answer} = 0;

  always @(posedge clk) if (!rst) begin
    if (valid !== 1'b0 && valid !== 1'b1) $fatal(1, "FAIL: %0s_valid is unknown at clock %0d", NAME, testbench.clock);
    fields = request;
    if (IS_RAM) {writes, key, data} = {fields[114], 13'h1000, KIND == "colour", fields[113:96], 160'd0, fields[95:0]};
    else if (KIND == "read") {writes, key} = {1'b0, fields[31:0] & testbench.address_mask & ~32'd31};
    else {writes, key, data} = {fields[288], fields[287:256] & testbench.address_mask & ~32'd31, fields[255:0]};
    // The end of a copy is no write, and needs no answer.
    if (valid && ready && (writes !== 1'b0 || KIND != "store")) begin
      if (^{writes, key} === 1'bx) $fatal(1, "FAIL: %0s has an unknown address at clock %0d", NAME, testbench.clock);
      if (writes) testbench.held.write(key, data);
      else begin
        answers[asked%DEPTH] = testbench.held.read(key);
        due[asked%DEPTH] = testbench.clock + testbench.random_below(testbench.latency + 1);
        asked++;
      end
    end
    if (answer_valid && answer_ready) answered++;
    ready <= testbench.goes(testbench.stall) && asked - answered < DEPTH;
    answer_valid <= answered < asked && due[answered%DEPTH] <= testbench.clock;
    answer <= answers[answered%DEPTH];
  end
endmodule

// Offers each line of memory.hex beside the transfer of the bus that reads it.
module gxsim_loads (
  input  logic clk,
  input  logic moves,
  output logic valid,
  output logic [31:0] address,
  output logic [255:0] data
);
  logic [319:0] line, shown;
  int file, transfers = 0;

  assign {valid, address, data} = {shown[319:288] == transfers, shown[287:0]};

  task next_line;
    int handle;
    handle = file;
    if ($fscanf(handle, "%h", line) != 1) line = ~320'd0;
  endtask

  initial begin
    #1 file = testbench.open("memory.hex");
    next_line();
    shown = line;
  end

  always @(posedge clk) if (moves) begin
    if (valid) next_line();
    shown <= line;
    transfers <= transfers + 1;
  end
endmodule
/* verilator lint_on WIDTH */
/* verilator lint_on PINCONNECTEMPTY */
/* verilator lint_on INITIALDLY */
