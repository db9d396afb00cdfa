//! The self-checking testbenches. Each is a library that reads any vectors, and a top that wires it to one module.

mod system_verilog;
mod vhdl;

pub use system_verilog::write as system_verilog;
pub use vhdl::write as vhdl;

use crate::description::{By, Description, PortFile};
use crate::ports::identifier;
use crate::{Port, Role};

/// The module that a bench checks, unless it is told another.
fn module_name(description: &Description) -> String {
    format!("gx_{}", identifier(&description.block))
}

/// What `--by` calls a line of the vectors.
fn unit_name(description: &Description) -> &'static str {
    match description.by {
        By::Transaction => "transaction",
        By::Clock => "clock",
    }
}

/// The recorded ports, and then the served ones.
fn all_ports(description: &Description, services: &[(Port, Role)]) -> Vec<PortFile> {
    let served = services.iter().map(|(port, _)| PortFile::new(port, By::Transaction));
    description.ports.iter().cloned().chain(served).collect()
}

fn pin_names(port: &PortFile) -> Vec<String> {
    let suffixes = [("valid", port.link), ("ready", port.link), ("data", port.width > 0)];
    suffixes.iter().filter(|pin| pin.1).map(|(suffix, _)| format!("{}_{suffix}", port.name)).collect()
}

/// A port that the bench serves.
struct Server {
    /// What both libraries call its role.
    kind: &'static str,
    request: &'static str,
    answer: Option<&'static str>,
}

fn servers(services: &[(Port, Role)]) -> Vec<Server> {
    let server = |(place, (port, role)): (usize, &(Port, Role))| {
        let kind = match role {
            Role::Read => "read",
            Role::Depth => "depth",
            Role::Colour => "colour",
            Role::Store => "store",
            Role::Stream | Role::Answer => return None,
        };
        Some(Server {
            kind,
            request: port.name,
            answer: (*role != Role::Store).then(|| services[place + 1].0.name),
        })
    };
    services.iter().enumerate().filter_map(server).collect()
}

/// Puts a value in the place of each `@NAME@`.
fn fill(template: &str, values: &[(&str, String)]) -> String {
    values.iter().fold(template.to_owned(), |text, (name, value)| text.replace(&format!("@{name}@"), value))
}
