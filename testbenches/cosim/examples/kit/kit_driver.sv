// Plays one test of a kit: +test=KIT/NAME +results=RESULTS/NAME.bin
//
// It drives at the falling edge of clk, and your design samples at the rising one. Start clk after reset.
module kit_driver (
  input  logic        clk,
  // The command port.
  output logic        command_valid,
  input  logic        command_ready,
  output logic [7:0]  command,
  // Every command that has been taken is done, and its copies are in memory.
  input  logic        idle,
  // A way into main memory. What is read comes a clock after its address.
  output logic        write,
  output logic [31:0] address,
  output logic [7:0]  data_out,
  input  logic [7:0]  data_in,
  output logic        done
);
  string test, results_path, step;
  int steps, commands, memory, results, version;
  logic [31:0] start, length;
  logic taken;

  always_ff @(posedge clk) taken <= command_valid && command_ready;

  function automatic int open_file(string path, bit writing);
    int file;
    if (writing) file = $fopen(path, "wb");
    else file = $fopen(path, "rb");
    if (file == 0) $fatal(1, "cannot open %s", path);
    return file;
  endfunction

  function automatic logic [7:0] next_byte(int file);
    int value = $fgetc(file);
    if (value < 0) $fatal(1, "a file of %s is cut short", test);
    return value[7:0];
  endfunction

  initial begin
    {command_valid, write, done, address} = '0;
    if (!$value$plusargs("test=%s", test) || !$value$plusargs("results=%s", results_path))
      $fatal(1, "usage: +test=KIT/NAME +results=RESULTS/NAME.bin");
    steps = open_file({test, "/steps.txt"}, 0);
    commands = open_file({test, "/commands.bin"}, 0);
    memory = open_file({test, "/memory.bin"}, 0);
    results = open_file(results_path, 1);
    if ($fscanf(steps, "gxsim-kit %d", version) != 1 || version != 1) $fatal(1, "not a kit of version 1");

    @(negedge clk);
    while ($fscanf(steps, "%s", step) == 1) begin
      if (step == "wait") begin
        do @(negedge clk); while (!idle);
      end else if (step == "send") begin
        if ($fscanf(steps, "%h", length) != 1) $fatal(1, "send needs a length");
        repeat (length) begin
          {command_valid, command} = {1'b1, next_byte(commands)};
          do @(negedge clk); while (!taken);
        end
        command_valid = 0;
      end else if (step == "store" || step == "save") begin
        if ($fscanf(steps, "%h %h", start, length) != 2) $fatal(1, "%s needs an address and a length", step);
        write = step == "store";
        for (address = start; address != start + length; address++) begin
          if (write) data_out = next_byte(memory);
          @(negedge clk);
          if (!write) $fwrite(results, "%c", data_in);
        end
        {write, address} = '0;
      end else $fatal(1, "unknown step %s", step);
    end
    $fclose(results);
    done = 1;
  end
endmodule
