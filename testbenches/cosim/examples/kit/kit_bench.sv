// The SystemVerilog driver, with a stand-in where your design goes. It holds up commands, and is slow to be idle.
module kit_bench;
  import "DPI-C" function void stand_in_command(int value);
  import "DPI-C" function void stand_in_finish();
  import "DPI-C" function void stand_in_write(int address, int value);
  import "DPI-C" function int stand_in_read(int address);

  logic clk = 0, command_valid, command_ready = 0, write, done;
  logic [7:0] command, data_out, data_in;
  logic [31:0] address;
  int busy = 0;
  wire idle = busy == 0;

  initial forever #5 clk = !clk;

  kit_driver driver (.*);

  always @(posedge clk) begin
    command_ready <= !command_ready;
    if (command_valid && command_ready) begin
      stand_in_command(32'(command));
      busy <= 10;
    end else if (busy > 0) begin
      if (busy == 1) stand_in_finish();
      busy <= busy - 1;
    end
    if (write) stand_in_write(address, 32'(data_out));
    data_in <= 8'(stand_in_read(address));
    if (done) $finish;
  end
endmodule
