//! `testbench.sv`, in the SystemVerilog that both Icarus and Verilator take.

use super::{Server, all_ports, fill, module_name, pin_names, servers, unit_name};
use crate::description::{By, Description, PortFile};
use crate::{Port, Role};

const LOADS: &str = "
  // What the CPU has stored. While load_valid is high, the read on offer must find load_data.
  wire load_valid;
  wire [31:0] load_address;
  wire [255:0] load_data;
  gxsim_loads loads (.clk, .moves(!rst && bus_valid && bus_ready), .valid(load_valid), .address(load_address), .data(load_data));
";

pub fn write(description: &Description, services: &[(Port, Role)]) -> String {
    let (ports, all, servers) = (&description.ports, all_ports(description, services), servers(services));
    let mut body: String = all.iter().map(wires).collect();
    body.extend(ports.iter().enumerate().map(|(number, port)| instance(number, port)));
    body.extend(servers.iter().map(server));
    let mut pins: Vec<_> = all.iter().flat_map(pin_names).collect();
    if description.memory.is_some() {
        body += LOADS;
        pins.extend(["load_valid", "load_address", "load_data"].map(str::to_owned));
    }
    let each = |line: &dyn Fn(&PortFile) -> String| ports.iter().map(line).collect::<String>();
    let links = all.iter().filter(|port| port.link);
    let show = |PortFile { name, .. }: &PortFile| {
        format!("    if (name == \"{name}\") {name}_port.show(transfer);\n")
    };
    let find_quad = |PortFile { name, .. }: &PortFile| {
        format!("    if (name == \"{name}\") {name}_port.find_quad(after, until_, place, transfer);\n")
    };
    let limit = |(number, port): (usize, &PortFile)| {
        format!("    limits[{number}] = {}_port.before_start;\n", port.name)
    };
    let top = [
        ("BLOCK", description.block.clone()),
        ("MODULE", module_name(description)),
        ("BY", unit_name(description).into()),
        ("BY_CLOCK", u8::from(description.by == By::Clock).to_string()),
        ("SERVED", u8::from(!servers.is_empty()).to_string()),
        ("PORTS", ports.len().to_string()),
        ("BODY", body),
        ("CONNECTIONS", pins.iter().map(|pin| format!(",\n    .{pin}({pin})")).collect()),
        ("MOVES", links.map(|PortFile { name, .. }| format!(" || {name}_valid && {name}_ready")).collect()),
        ("DONE", each(&|port| format!(" && {}_port.done", port.name))),
        ("FOUND", each(&|port| format!(" + int'({}_port.found)", port.name))),
        ("COMPARED", each(&|port| format!(" + {}_port.compared", port.name))),
        ("REPORT", each(&|port| format!("    {}_port.report();\n", port.name))),
        ("BEFORE_START", ports.iter().enumerate().map(limit).collect()),
        ("SHOW", ports.iter().filter(|port| port.input).map(show).collect()),
        ("FIND_QUAD", ports.iter().filter(|port| port.input && port.has_quads()).map(find_quad).collect()),
    ];
    fill(include_str!("top.sv"), &top) + include_str!("port.sv") + include_str!("table.sv")
}

fn wires(PortFile { name, link, width, .. }: &PortFile) -> String {
    let handshake = if *link { format!("  wire {name}_valid, {name}_ready;\n") } else { String::new() };
    handshake
        + &width.checked_sub(1).map(|high| format!("  wire [{high}:0] {name}_data;\n")).unwrap_or_default()
}

fn instance(number: usize, port: &PortFile) -> String {
    let PortFile { name, input, link, width, .. } = port;
    let pin = |suffix: &str, exists: bool, otherwise: &str| {
        if exists { format!("{name}_{suffix}") } else { otherwise.into() }
    };
    let (valid, ready, data) =
        (pin("valid", *link, "1'b1"), pin("ready", *link, "1'b1"), pin("data", *width > 0, "1'b0"));
    let (drive, payload) =
        (pin(if *input { "valid" } else { "ready" }, *link, ""), pin("data", *input && *width > 0, ""));
    let [input, link, quads] = [*input, *link, port.has_quads()].map(u8::from);
    format!(
        "
  gxsim_port #(.NAME(\"{name}\"), .IS_INPUT({input}), .IS_LINK({link}), .BY_CLOCK(BY_CLOCK), .HAS_QUADS({quads}),
               .WIDTH({width}), .FIELDS({})) {name}_port (
    .clk, .rst, .limit(limits[{number}]), .valid({valid}), .ready({ready}), .data({data}),
    .drive({drive}), .payload({payload})
  );
",
        port.fields.len()
    )
}

fn server(Server { kind, request, answer }: &Server) -> String {
    let answer = answer.map_or(".answer_valid(), .answer_ready(1'b0), .answer()".into(), |name| {
        format!(".answer_valid({name}_valid), .answer_ready({name}_ready), .answer({name}_data)")
    });
    format!(
        "
  gxsim_server #(.NAME(\"{request}\"), .KIND(\"{kind}\")) {request}_server (
    .clk, .rst, .valid({request}_valid), .ready({request}_ready), .request({request}_data),
    {answer}
  );
"
    )
}
