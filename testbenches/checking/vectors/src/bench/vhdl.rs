//! `testbench.vhd`, in VHDL-2008.

use super::{Server, all_ports, fill, module_name, servers, unit_name};
use crate::description::{By, Description, PortFile};
use crate::{Port, Role};

const LOAD_PINS: [(&str, &str); 3] = [
    ("load_valid", "std_logic"),
    ("load_address", "std_logic_vector(31 downto 0)"),
    ("load_data", "std_logic_vector(255 downto 0)"),
];
const LOADS: &str = "
  -- What the CPU has stored. While load_valid is high, the read on offer must find load_data.
  loads : entity work.gxsim_loads generic map (VECTORS) port map (clk, bus_valid and bus_ready, load_valid, load_address, load_data);
";

pub fn write(description: &Description, services: &[(Port, Role)]) -> String {
    let (ports, all, servers) = (&description.ports, all_ports(description, services), servers(services));
    let mut pins: Vec<_> = all.iter().flat_map(pins).collect();
    let mut body: String = all.iter().map(conversion).collect();
    body.extend(ports.iter().enumerate().map(|(number, port)| instance(number, port)));
    body.extend(servers.iter().map(server));
    if description.memory.is_some() {
        body += LOADS;
        pins.extend(LOAD_PINS.map(|(name, kind)| (name.into(), "in", kind.into())));
    }
    let bits = |port: &PortFile| {
        format!("  signal {}_bits : std_logic_vector({} downto 0);\n", port.name, i64::from(port.width) - 1)
    };
    let signals =
        pins.iter().map(|(name, _, kind)| format!("  signal {name} : {kind};\n")).chain(all.iter().map(bits));
    let links = all.iter().filter(|port| port.link);
    let top = [
        ("BLOCK", description.block.clone()),
        ("MODULE", module_name(description)),
        ("BY", unit_name(description).into()),
        ("BY_CLOCK", (description.by == By::Clock).to_string()),
        ("SERVED", (!servers.is_empty()).to_string()),
        ("PORTS", ports.len().to_string()),
        ("PINS", pins.iter().map(|(name, mode, kind)| format!(";\n      {name} : {mode} {kind}")).collect()),
        ("SIGNALS", signals.collect()),
        ("BODY", body),
        ("CONNECTIONS", pins.iter().map(|(name, ..)| format!(",\n    {name} => {name}")).collect()),
        (
            "MOVES",
            links.map(|PortFile { name, .. }| format!(" or ({name}_valid and {name}_ready)")).collect(),
        ),
    ];
    let [header, top] =
        [include_str!("header.vhd"), include_str!("top.vhd")].map(|template| fill(template, &top));
    [&header, include_str!("library.vhd"), include_str!("port.vhd"), include_str!("table.vhd"), &top].concat()
}

/// Each pin's name, mode and type.
fn pins(PortFile { name, input, link, r#type, .. }: &PortFile) -> Vec<(String, &'static str, String)> {
    let [forward, back] = if *input { ["in", "out"] } else { ["out", "in"] };
    let handshake = [("valid", forward), ("ready", back)]
        .map(|(pin, mode)| (format!("{name}_{pin}"), mode, "std_logic".into()));
    let data = r#type.clone().map(|kind| (format!("{name}_data"), forward, kind));
    handshake.into_iter().filter(|_| *link).chain(data).collect()
}

/// Joins a port's record and its bits.
fn conversion(PortFile { name, input, r#type, .. }: &PortFile) -> String {
    match r#type.as_ref().and_then(|kind| kind.strip_suffix("_t")) {
        Some(kind) if *input => format!("  {name}_data <= to_{kind}({name}_bits);\n"),
        Some(_) => format!("  {name}_bits <= to_bits({name}_data);\n"),
        None => String::new(),
    }
}

fn instance(number: usize, PortFile { name, input, link, width, .. }: &PortFile) -> String {
    let pin =
        |suffix: &str, otherwise: &str| if *link { format!("{name}_{suffix}") } else { otherwise.into() };
    let (valid, ready, drive) =
        (pin("valid", "'1'"), pin("ready", "'1'"), pin(if *input { "valid" } else { "ready" }, "open"));
    let payload = if *input { format!("{name}_bits") } else { "open".into() };
    format!(
        "
  {name}_port : entity work.gxsim_port
    generic map (VECTORS, \"{name}\", IS_INPUT => {input}, IS_LINK => {link}, WIDTH => {width}, STALL => STALL, SEED => SEED + {number})
    port map (clk, rst, clock, limits({number}), {valid}, {ready}, {name}_bits, {drive}, {payload}, states({number}));
"
    )
}

fn server(Server { kind, request, answer }: &Server) -> String {
    let answer = answer
        .map_or("open, '0', no_answer".into(), |name| format!("{name}_valid, {name}_ready, {name}_bits"));
    format!(
        "
  {request}_server : entity work.gxsim_server
    generic map (VECTORS, \"{request}\", KIND => \"{kind}\", STALL => STALL, LATENCY => LATENCY, SEED => SEED + {})
    port map (clk, rst, clock, {request}_valid, {request}_ready, {request}_bits, {answer});
",
        100 + request.len()
    )
}
