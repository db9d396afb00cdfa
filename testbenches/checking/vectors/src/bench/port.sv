
// Plays one port's file if it is an input, and checks against it if it is an output.
module gxsim_port #(
  parameter NAME = "", IS_INPUT = 0, IS_LINK = 1, BY_CLOCK = 0, HAS_QUADS = 0, WIDTH = 1, FIELDS = 0,
  parameter BITS = WIDTH > 0 ? WIDTH : 1
) (
  input  logic clk,
  input  logic rst,
  input  logic signed [31:0] limit,
  // The pins.
  input  logic valid,
  input  logic ready,
  input  logic [BITS-1:0] data,
  // An input's valid and payload, or an output's ready.
  output logic drive,
  output logic [BITS-1:0] payload
);
  localparam LINE = FIELDS + 2 + WIDTH, QUADS = HAS_QUADS && !IS_INPUT ? 512 * 512 : 1;
  localparam WRITE_TOKEN = 0, DATA_TOKEN = 1, DRAW_TOKEN = 2, LABELS = 256;
  localparam UNSIGNED = 0, SIGNED = 1, FLOAT = 2, CHANNELS = 3;

  // From vectors.json.
  logic found = 0, any_order = 0;
  int lines = 0, transfers = 0, before_start = 0, x_low = -1, y_low = 0;
  // Loops go to this, since Verilator would unroll one to FIELDS at each call, and take far longer to compile.
  int fields = 0;
  logic [511:0] names[0:FIELDS], labels[0:FIELDS*LABELS];
  int lows[0:FIELDS], widths[0:FIELDS], known_bits[0:FIELDS], kinds[0:FIELDS], tolerances[0:FIELDS];

  // The next line, and how many came before it.
  logic [LINE-1:0] line = 0, shown = 0;
  int file, number = -1, count = 0, compared = 0, passed;
  logic willing = 0, stalled = 0;

  // The line that an output has failed to match, and its number.
  logic [LINE-1:0] missed;
  int blamed = -1;
  // What came is not that line with wrong values, but another token.
  logic strays = 0;
  // The last line that an output has matched. In any order, the last that is not a quad.
  int matched = -1;

  // In any order: the quads that have yet to come, by their place on the screen.
  logic [LINE-1:0] quad_lines[0:QUADS-1];
  int quad_numbers[0:QUADS-1], places[0:QUADS-1];
  int quads = 0, quads_left = 0;

  // An input that the model never took need not be taken, nor need any if the vectors are cut short.
  wire excused = IS_INPUT && !BY_CLOCK && (count >= transfers || !testbench.complete && !testbench.SERVED);
  wire done = count >= lines || count >= limit || excused;

  assign payload = shown[BITS-1:0];
  assign drive = !rst && (BY_CLOCK ? count < lines && shown[WIDTH+IS_INPUT] : willing);

  task read_description;
    logic [511:0] word, name, value;
    logic mine;
    int json, field, got, integer_;
    {mine, field} = {1'b0, -32'd1};
    json = testbench.open("vectors.json");
    while ($fscanf(json, "%s", word) == 1) begin
      if (word == "\"name\":") got = $fscanf(json, "%s", name);
      if (word == "\"file\":") begin
        got = $fscanf(json, "%s", value);
        mine = testbench.unquoted(value) == {NAME, ".hex"};
        found = found | mine;
      end
      if (mine && word == "\"any_order\":") any_order = HAS_QUADS;
      if (mine && word == "\"by_channel\":") kinds[field] = CHANNELS;
      if (mine && word == "\"values\":") begin
        got = $fscanf(json, "%s", value);
        while ($fscanf(json, " \"%d\": %s", integer_, value) == 2)
          if (integer_ < LABELS) labels[field*LABELS+integer_] = testbench.unquoted(value);
      end
      if (mine && word == "\"radix\":") begin
        got = $fscanf(json, "%s", value);
        kinds[field] = value == "\"signed\"," ? SIGNED : value == "\"float\"," ? FLOAT : UNSIGNED;
      end
      if (mine && (word == "\"lines\":" || word == "\"low\":" || word == "\"width\":" || word == "\"known_bit\":"
                   || word == "\"tolerance\":" || word == "\"before_start\":" || word == "\"transfers\":" && IS_LINK)) begin
        got = $fscanf(json, "%d", integer_);
        if (word == "\"lines\":") {lines, transfers} = {2{integer_}};
        if (word == "\"transfers\":") transfers = integer_;
        if (word == "\"before_start\":") before_start = integer_;
        if (word == "\"low\":") begin
          field++;
          names[field] = testbench.unquoted(name);
          lows[field] = integer_;
          if (name == "\"x\",") x_low = integer_;
          if (name == "\"y\",") y_low = integer_;
        end
        if (word == "\"width\":" && field >= 0) widths[field] = integer_;
        if (word == "\"known_bit\":") known_bits[field] = integer_;
        if (word == "\"tolerance\":") tolerances[field] = integer_;
      end
    end
    $fclose(json);
    fields = field + 1;
    if (found && fields != FIELDS) $fatal(1, "%0s has other fields in these vectors", NAME);
  endtask

  task next_line;
    // Given to $fscanf itself, `file` would be lost between clocks by Verilator 5.006.
    int handle;
    handle = file;
    number++;
    line = 0;
    if (number < lines) if ($fscanf(handle, "%h", line) != 1) $fatal(1, "%0s.hex is cut short", NAME);
  endtask

  initial begin
    #1 read_description();
    if (found) file = testbench.open({NAME, ".hex"});
    next_line();
    shown = line;
  end

  function logic [127:0] field_of(input logic [LINE-1:0] bits, input int field);
    field_of = (bits >> lows[field]) & ~(~128'd0 << widths[field]);
  endfunction

  task write_field(input logic [LINE-1:0] bits, input int field);
    logic [127:0] value;
    value = field_of(bits, field);
    $write("0x%0h", value);
    if (value < LABELS) if (labels[field*LABELS+value[7:0]] > 0) $write(" (%0s)", labels[field*LABELS+value[7:0]]);
  endtask

  // Prints a line, but for the fields of other kinds of token.
  task show_fields(input logic [LINE-1:0] bits);
    for (int field = 0; field < fields; field++) if (bits[known_bits[field]]) begin
      $write("  %0s.%0s = ", NAME, names[field]);
      write_field(bits, field);
      $write("\n");
    end
  endtask

  task introduce(input logic [511:0] subject, input logic [LINE-1:0] bits);
    if (is_quad(bits)) $display("%0s is the quad at pixel (%0d, %0d):", subject, 10'(bits >> x_low), 10'(bits >> y_low));
    else $display("%0s is:", subject);
    show_fields(bits);
  endtask

  // The pins do not say which fields are in use, but a token's kind does: a write has the two after it, and data the rest.
  function logic [LINE-1:0] as_line(input logic [BITS-1:0] pins);
    logic [LINE-1:0] bits;
    logic is_token;
    bits = pins;
    is_token = FIELDS > 1 && names[FIELDS > 1] == "write_address";
    for (int field = 0; field < fields; field++)
      bits[known_bits[field]] = !is_token || field == 0 || kind_of(pins) === (field < 3 ? WRITE_TOKEN : DATA_TOKEN);
    as_line = bits;
  endfunction

  task show(input int transfer);
    logic [LINE-1:0] bits;
    int again, got;
    again = testbench.open({NAME, ".hex"});
    repeat (transfer + 1) got = $fscanf(again, "%h", bits);
    show_fields(bits);
  endtask

  // An input's first quad at a place between two transfers, and in the draw of the first. -1 if there is none.
  task find_quad(input int after, input int until_, input int place, output int transfer);
    logic [LINE-1:0] bits;
    logic goes_on;
    int again;
    transfer = -1;
    goes_on = 1;
    again = testbench.open({NAME, ".hex"});
    for (int n = 0; n < until_ && goes_on; n++) begin
      goes_on = $fscanf(again, "%h", bits) == 1;
      if (goes_on && n > after) begin
        if (is_quad(bits) && place_of(bits) == place) transfer = n;
        goes_on = transfer < 0 && kind_of(bits) != DRAW_TOKEN;
      end
    end
  endtask

  task report;
    if (IS_LINK) $display("  %0s has made %0d of %0d transfers", NAME, count, lines < limit ? lines : limit);
  endtask

  // The cause is -1 if the vectors do not have it.
  task read_cause(input int transfer, output int frame, output int draw, output logic [511:0] name, output int cause);
    int causes, got;
    got = 0;
    if (testbench.causes) begin
      causes = testbench.open({NAME, ".causes"});
      repeat (transfer + 1) got = $fscanf(causes, "%d %d %s %d", frame, draw, name, cause);
    end
    if (got != 4) cause = -1;
  endtask

  // The vectors have the causes of the model's outputs only. A quad that the model drops comes in between two of those.
  task trace_stray(output int frame, output int draw, output logic [511:0] name, output int source);
    int after, until_;
    source = -1;
    read_cause(quads_left > 0 ? number : blamed, frame, draw, name, until_);
    read_cause(matched, frame, draw, name, after);
    if (after >= 0) begin
      $write("the last output that matched in order, transfer %0d, is ", matched);
      testbench.name_cause(frame, draw, name, after);
      if (is_quad(data)) testbench.find_quad(name, after, until_ < 0 ? 32'h7fffffff : until_, place_of(data), source);
    end
  endtask

  // Says what that line is for, and fails.
  task fail;
    logic [511:0] name, source_name;
    int frame, draw, cause, source_frame, source_draw, source;
    testbench.failed = 1;
    source = -1;
    read_cause(blamed, frame, draw, name, cause);
    if (strays) begin
      introduce("what came", as_line(data));
      if (blamed < lines) introduce("the model's next output", missed);
      trace_stray(source_frame, source_draw, source_name, source);
      if (cause >= 0) $write("the model's next output, not what came, is ");
    end else if (is_quad(missed)) $display("it is the quad at pixel (%0d, %0d)", 10'(missed >> x_low), 10'(missed >> y_low));
    if (source >= 0) begin
      if (cause >= 0) testbench.name_cause(frame, draw, name, cause);
      $write("going by its pixel, what came is probably an extra quad ");
      {frame, draw, name, cause} = {source_frame, source_draw, source_name, source};
    end
    if (cause >= 0) testbench.explain(frame, draw, name, cause);
    if (blamed >= lines) $fatal(1, "FAIL: transfer %0d of %0s is one too many, at clock %0d", passed, NAME, testbench.clock);
    $display("to see the model's by field: gxsim vectors --show %0s/%0s.hex:%0d", testbench.folder, NAME, blamed);
    if (IS_LINK) $fatal(1, "FAIL: transfer %0d of %0s is wrong, at clock %0d", passed, NAME, testbench.clock);
    else $fatal(1, "FAIL: %0s is wrong at clock %0d", NAME, testbench.clock);
  endtask

  // By clock, an input's `ready` or an output's `valid` is not the model's.
  task fail_handshake(input logic actual, input logic expected);
    testbench.failed = 1;
    if (IS_INPUT || expected || actual === 1'b1)
      introduce(IS_INPUT ? "the input on offer" : expected ? "the model's output" : "what came", IS_INPUT || expected ? line : as_line(data));
    $display("%0s has made %0d transfers before this clock", NAME, compared);
    if (found) $display("to see the model's by field: gxsim vectors --show %0s/%0s.hex:%0d", testbench.folder, NAME, number);
    $fatal(1, "FAIL: %0s_%0s is %b at clock %0d, and the model's is %b", NAME, IS_INPUT ? "ready" : "valid", actual, testbench.clock, expected);
  endtask

  // A number that rises by one with each step of a field.
  function logic signed [65:0] rank(input logic [63:0] bits, input int field);
    logic [63:0] magnitude;
    magnitude = bits & ~(~64'd0 << (widths[field] - 1));
    // A 64-bit float holds a 32-bit one.
    if (kinds[field] == FLOAT && widths[field] == 64) magnitude = magnitude >> 29;
    rank = {2'd0, bits};
    if (kinds[field] == FLOAT) rank = bits[widths[field]-1] ? -{2'd0, magnitude} : {2'd0, magnitude};
    if (kinds[field] == SIGNED && bits[widths[field]-1]) rank = {2'd0, bits} - (66'd1 << widths[field]);
  endfunction

  function logic is_near(input logic [127:0] actual, input logic [127:0] expected, input int field);
    logic signed [65:0] distance;
    is_near = tolerances[field] > 0 && ^actual !== 1'bx;
    for (int part = 0; part < (kinds[field] == CHANNELS ? 4 : 1); part++) begin
      if (kinds[field] == CHANNELS) distance = {58'd0, actual[8*part+:8]} - {58'd0, expected[8*part+:8]};
      else distance = rank(actual[63:0], field) - rank(expected[63:0], field);
      if ((distance < 0 ? -distance : distance) > tolerances[field]) is_near = 0;
    end
  endfunction

  task compare(input logic [LINE-1:0] expected, input int transfer);
    logic [127:0] ours, theirs;
    if (WIDTH > 0 && data !== expected[BITS-1:0])
      for (int field = 0; field < fields; field++) if (expected[known_bits[field]] && !strays) begin
        {ours, theirs} = {field_of(expected, field), field_of(data, field)};
        if (theirs !== ours) if (!is_near(theirs, ours, field)) begin
          $write("  %0s.%0s is ", NAME, names[field]);
          write_field(data, field);
          $write(", not ");
          write_field(expected, field);
          $write("\n");
          strays = names[field] == "kind" || names[field] == "write_address"
                   || is_quad(expected) && (lows[field] == x_low || lows[field] == y_low);
          {missed, blamed} = {expected, transfer};
        end
      end
  endtask

  function logic [1:0] kind_of(input logic [LINE-1:0] bits);
    kind_of = bits[BITS-1-:(BITS > 1 ? 2 : 1)];
  endfunction

  function logic is_quad(input logic [LINE-1:0] bits);
    is_quad = HAS_QUADS && kind_of(bits) === DATA_TOKEN;
  endfunction

  function int place_of(input logic [LINE-1:0] bits);
    place_of = {9'(bits >> (y_low + 1)), 9'(bits >> (x_low + 1))};
  endfunction

  // Reads the quads as far as the next other token, or the next that covers one of them again.
  task read_quads;
    int place;
    logic goes_on;
    quads = 0;
    goes_on = 1;
    while (goes_on) begin
      place = place_of(line);
      goes_on = number < lines && is_quad(line) && quad_numbers[place] == 0;
      if (goes_on) begin
        quad_lines[place] = line;
        quad_numbers[place] = number + 1;
        places[quads] = place;
        quads++;
        next_line();
      end
    end
    quads_left = quads;
  endtask

  task check_quad;
    int place;
    place = place_of(data);
    if (is_quad(data) && quad_numbers[place] > 0) begin
      compare(quad_lines[place], quad_numbers[place] - 1);
      quad_numbers[place] = 0;
      quads_left--;
    end else if (testbench.complete || number < lines) begin
      if (is_quad(data)) $display("  no quad at (%0d, %0d) is due", 10'(data >> x_low), 10'(data >> y_low));
      $display("  %0d of these %0d quads have not come", quads_left, quads);
      for (int n = quads - 1; n >= 0; n--) if (quad_numbers[places[n]] > 0) place = places[n];
      {missed, blamed, strays} = {quad_lines[place], quad_numbers[place] - 32'd1, 1'b1};
    end
  endtask

  task check_transfer;
    if (any_order && quads_left == 0) read_quads();
    if (quads_left > 0) check_quad();
    else if (number < lines) begin
      compare(line, number);
      if (blamed < 0) matched = number;
      next_line();
    end else if (testbench.complete) {blamed, strays} = {number, 1'b1};
    compared = number - quads_left;
  endtask

  task by_transaction;
    if ((IS_INPUT ? valid && ready : valid) === 1'bx || !IS_INPUT && valid === 1'bz)
      $fatal(1, "FAIL: %0s_%0s is unknown at clock %0d", NAME, IS_INPUT ? "ready" : "valid", testbench.clock);
    if (stalled && !valid) $fatal(1, "FAIL: %0s_valid fell before its transfer was taken, at clock %0d", NAME, testbench.clock);
    stalled = valid && !ready;
    if (valid && ready) begin
      if (IS_INPUT) next_line();
      else check_transfer();
    end
    count <= IS_INPUT ? number : compared;
    if (!IS_INPUT) willing <= testbench.goes(testbench.stall);
    else if (!stalled) willing <= testbench.goes(testbench.stall) && number < lines && number < limit;
  endtask

  // The model raises `ready` only to take a payload, so that is compared only under `valid`.
  task by_clock;
    if (IS_LINK && IS_INPUT && valid && ready !== line[WIDTH]) fail_handshake(ready, line[WIDTH]);
    if (IS_LINK && !IS_INPUT && valid !== line[WIDTH+1]) fail_handshake(valid, line[WIDTH+1]);
    if (!IS_INPUT) compare(line, number);
    if (valid && ready) compared++;
    next_line();
    count <= number;
  endtask

  always @(posedge clk) if (!rst && !testbench.failed) begin
    passed = compared;
    if (!BY_CLOCK) by_transaction();
    else if (number < lines) by_clock();
    else if (!found && IS_LINK && !IS_INPUT && valid !== 1'b0) fail_handshake(valid, 0);
    if (!IS_INPUT && blamed >= 0) fail();
    if (IS_INPUT || BY_CLOCK) shown <= line;
  end
endmodule
