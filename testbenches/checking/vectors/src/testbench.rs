//! The self-checking testbench round a set of vectors, in the SystemVerilog that Icarus takes.

use crate::By;
use crate::description::{Description, FieldBits, MemoryFile, PortFile};
use crate::ports::identifier;

pub fn write(description: &Description) -> String {
    let Description { block, input, by, complete, clocks, ports, memory, .. } = description;
    let (module, input) = (format!("gx_{}", identifier(block)), input.escape_default());
    let mut body: String = ports.iter().map(|port| section(port, *by)).collect();
    let mut pins: Vec<_> = ports.iter().flat_map(pin_names).collect();
    if let Some(memory) = memory {
        body += &loads(memory);
        pins.extend(["load_valid", "load_address", "load_data"].map(str::to_owned));
    }
    let connections: String = pins.iter().map(|pin| format!(",\n    .{pin}({pin})")).collect();
    let files = ports.iter().map(|port| (port.name, port.file.as_str(), port.lines));
    let files = files.chain(memory.iter().map(|memory| ("load", memory.file, memory.lines)));
    let reads: String = files.filter(|&(.., lines)| lines > 0).map(read_file).collect();
    let ending = match by {
        By::Clock => format!(
            r#"  always @(posedge clk) if (!rst && clock == {clocks}) begin
    $display("PASS: {block} agrees on {clocks} clocks");
    $finish;
  end
"#
        ),
        By::Transaction => transaction_ending(block, ports),
    };
    format!(
        r#"// Checks a module against gxsim's {block} on {input}. Written by `gxsim vectors`, version 1.
//
//   iverilog -g2012 -o bench testbench.sv {module}.sv && vvp -n bench
//
// -DDUT=NAME names another module. +vectors=DIR is the folder of the .hex files. By transaction,
// +stall=PERCENT is how often a link is held up. +vcd=FILE writes the module's waveform.
// The exit status is 0 only after PASS.
`ifndef DUT
`define DUT {module}
`endif

module testbench;
  // The size limit did not cut the vectors short.
  localparam COMPLETE = 1'b{};

  logic clk = 0, rst = 1, wrong = 0;
  integer clock = 0, stall = 10;
  string folder;

  always #5 clk = !clk;

  // The first rising edge is in reset, and the second is clock 0.
  always @(posedge clk) begin
    rst <= 0;
    if (!rst) clock <= clock + 1;
  end
{body}
  `DUT dut (
    .clk(clk),
    .rst(rst){connections}
  );

  initial begin : read_vectors
    string path;
    integer file;
    if (!$value$plusargs("vectors=%s", folder)) folder = ".";
    if (!$value$plusargs("stall=%d", stall)) stall = 10;
    if ($value$plusargs("vcd=%s", path)) begin
      $dumpfile(path);
      $dumpvars(0, dut);
    end
{reads}  end

{ending}endmodule
"#,
        u8::from(*complete)
    )
}

fn pin_names(port: &PortFile) -> Vec<String> {
    let suffixes = [("valid", port.link), ("ready", port.link), ("data", port.width > 0)];
    suffixes.iter().filter(|pin| pin.1).map(|(suffix, _)| format!("{}_{suffix}", port.name)).collect()
}

/// A file that is missing or short would leave nothing to compare.
fn read_file((name, file, lines): (&str, &str, u64)) -> String {
    format!(
        r#"    path = $sformatf("%s/{file}", folder);
    file = $fopen(path, "r");
    if (file == 0) $fatal(1, "cannot read %s", path);
    $fclose(file);
    $readmemh(path, {name}_lines);
    if (^{name}_lines[{}] === 1'bx) $fatal(1, "%s is cut short", path);
"#,
        lines - 1
    )
}

fn section(port: &PortFile, by: By) -> String {
    let PortFile { name, input, link, signal, lines, line_width, width, .. } = port;
    let index = if by == By::Clock { "clock".to_owned() } else { format!("{name}_count") };
    let (direction, top, last) = (if *input { "in" } else { "out" }, line_width - 1, lines.max(&1) - 1);
    let mut text =
        format!("\n  // {name}, {direction}: {signal}\n  logic [{top}:0] {name}_lines[0:{last}];\n");
    if *link {
        text += &format!(
            "  logic {name}_valid, {name}_ready;
  integer {name}_count = 0;
  wire {name}_moves = !rst && {name}_valid && {name}_ready;
  always @(posedge clk) if ({name}_moves) {name}_count <= {name}_count + 1;
"
        );
    }
    text += &format!("  wire [{top}:0] {name}_line = {name}_lines[{index}];\n");
    if *width > 0 {
        let high = width - 1;
        let value = if *input { format!(" = {name}_line[{high}:0]") } else { String::new() };
        text += &format!("  wire [{high}:0] {name}_data{value};\n");
    }
    text + &if by == By::Clock { by_clock(port) } else { by_transaction(port) }
}

fn by_clock(port: &PortFile) -> String {
    let PortFile { name, lines, .. } = port;
    let (mut text, mut checks) = (String::new(), String::new());
    if let Some((valid, ready)) = port.valid_bit.zip(port.ready_bit) {
        // The model raises `ready` only to take a payload, so it is compared only under `valid`.
        let ((driven, from), (checked, against), when) = match port.input {
            true => (("valid", valid), ("ready", ready), format!("{name}_valid && ")),
            false => (("ready", ready), ("valid", valid), String::new()),
        };
        text += &format!("  assign {name}_{driven} = !rst && clock < {lines} && {name}_line[{from}];\n");
        checks += &format!(
            "    if ({when}{name}_{checked} !== {name}_line[{against}])
      $fatal(1, \"FAIL: {name}_{checked} is %b at clock %0d\", {name}_{checked}, clock);\n"
        );
    }
    if !port.input {
        checks += &compare(port, "1'b1");
    }
    if !checks.is_empty() {
        text += &format!("  always @(posedge clk) if (!rst && clock < {lines}) begin\n{checks}  end\n");
    }
    text
}

fn by_transaction(port: &PortFile) -> String {
    let PortFile { name, lines, .. } = port;
    if port.input {
        return format!(
            "  initial {name}_valid = 0;
  always @(posedge clk) if (!{name}_valid || {name}_moves)
    {name}_valid <= {name}_count + ({name}_moves ? 1 : 0) < {lines} && $urandom % 100 >= stall;
"
        );
    }
    format!(
        "  initial {name}_ready = 0;
  always @(posedge clk) begin
    {name}_ready <= $urandom % 100 >= stall;
    if ({name}_moves && {name}_count >= {lines} && COMPLETE)
      $fatal(1, \"FAIL: transfer %0d of {name} is one too many, at clock %0d\", {name}_count, clock);
{}  end
",
        compare(port, &format!("{name}_moves && {name}_count < {lines}"))
    )
}

/// Lists each known field that differs, and fails.
fn compare(port: &PortFile, when: &str) -> String {
    let PortFile { name, width, link, .. } = port;
    let Some(high) = width.checked_sub(1) else { return String::new() };
    let field = |FieldBits { name: field, low, width, known_bit, .. }: &FieldBits| {
        let bits = format!("[{}:{low}]", low + width - 1);
        format!(
            "      if ({name}_line[{known_bit}] && {name}_data{bits} !== {name}_line{bits}) begin
        $display(\"  {name}.{field} is %h, not %h\", {name}_data{bits}, {name}_line{bits});
        wrong = 1;
      end\n"
        )
    };
    let fields: String = port.fields.iter().map(field).collect();
    let failure = match link {
        true => format!("transfer %0d of {name} is wrong, at clock %0d\", {name}_count"),
        false => format!("{name} is wrong at clock %0d\""),
    };
    format!(
        "    if ({when} && {name}_data !== {name}_line[{high}:0]) begin
{fields}      if (wrong) $fatal(1, \"FAIL: {failure}, clock);
    end\n"
    )
}

fn transaction_ending(block: &str, ports: &[PortFile]) -> String {
    let outputs = || ports.iter().filter(|port| !port.input);
    let joined = |terms: Vec<String>, operator| terms.join(operator);
    let done =
        joined(outputs().map(|port| format!("{}_count >= {}", port.name, port.lines)).collect(), " && ");
    let moves = joined(ports.iter().map(|port| format!("{}_moves", port.name)).collect(), " || ");
    let counts = ports.iter().map(|PortFile { name, lines, .. }| {
        format!("      $display(\"  {name} has made %0d of {lines} transfers\", {name}_count);\n")
    });
    let (counts, transfers) = (counts.collect::<String>(), outputs().map(|port| port.lines).sum::<u64>());
    format!(
        r#"  // After the last expected transfer, wait a little for one too many.
  localparam LINGER = 200, PATIENCE = 100000;
  integer lingered = 0, quiet = 0;
  always @(posedge clk) begin
    quiet <= ({moves}) === 1'b1 ? 0 : quiet + 1;
    if ({done}) lingered <= lingered + 1;
    if (lingered == LINGER) begin
      $display("PASS: {block} agrees on {transfers} transfers");
      $finish;
    end else if (quiet == PATIENCE) begin
{counts}      $fatal(1, "FAIL: nothing has moved since clock %0d", clock - PATIENCE);
    end
  end
"#
    )
}

fn loads(MemoryFile { lines, .. }: &MemoryFile) -> String {
    format!(
        "
  // What the CPU has stored. While load_valid is high, the read on offer must find load_data.
  logic [319:0] load_lines[0:{}];
  integer load_count = 0;
  wire [319:0] load_line = load_lines[load_count];
  wire load_valid = load_count < {lines} && load_line[319:288] == bus_count;
  wire [31:0] load_address = load_line[287:256];
  wire [255:0] load_data = load_line[255:0];
  always @(posedge clk) if (load_valid && bus_moves) load_count <= load_count + 1;
",
        lines.max(&1) - 1
    )
}
