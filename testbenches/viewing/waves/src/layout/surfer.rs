//! The command file that lays a trace out in Surfer. It leaves out the rows that GTKWave would fold.

use std::io::Write;

use gxsim_files::{Error, OutputFile};

use super::{Row, Screen};
use crate::{rising_edge, start_of};

/// Fills in and commits `file`.
pub fn write(mut file: OutputFile, screen: &Screen) -> Result<(), Error> {
    let mut lines = Vec::new();
    for row in &screen.rows {
        if let Row::Group { title, .. } = row {
            lines.push(format!("divider_add {title}"));
        }
        add(row, &mut lines);
    }
    lines.extend(screen.marker.map(|clock| format!("cursor_set {}", rising_edge(clock))));
    lines.push(format!("zoom_to {} {}", start_of(screen.clocks.start), start_of(screen.clocks.end)));

    let text = lines.join("\n") + "\n";
    file.write_all(text.as_bytes()).map_err(|cause| Error::writing(file.path(), cause))?;
    file.commit()
}

fn add(row: &Row, lines: &mut Vec<String>) {
    match row {
        Row::Signal(signal) => lines.push(format!("variable_add {}", signal.name)),
        Row::Group { folded: false, rows, .. } => rows.iter().for_each(|row| add(row, lines)),
        Row::Group { folded: true, .. } => {}
    }
}
