//! The GTKWave layout beside a trace, and the translate files that name its enumerations' values.

use std::io::Write;
use std::path::Path;

use gxsim_files::{Error, OutputFile, write_file};
use gxsim_hdl::Radix;

use super::{Row, Screen};
use crate::catalogue::identifier;
use crate::{Signal, TOP, rising_edge, start_of};

/// The bits of a row's `@` line.
mod flag {
    pub const HEX: u32 = 0x2;
    pub const DECIMAL: u32 = 0x4;
    pub const BINARY: u32 = 0x8;
    pub const RIGHT_JUSTIFY: u32 = 0x20;
    pub const BLANK: u32 = 0x200;
    pub const SIGNED: u32 = 0x400;
    pub const COLLAPSED: u32 = 0x1000;
    pub const TRANSLATED: u32 = 0x2000;
    pub const BITS_TO_REAL: u32 = 0x4_0000;
    pub const CLOSED: u32 = 0x40_0000;
    pub const GROUP_BEGIN: u32 = 0x80_0000;
    pub const GROUP_END: u32 = 0x100_0000;
}

/// The pixels left for waves in the window that the layout asks for, with a margin.
const WAVE_PIXELS: f64 = 980.0;
/// At zoom `z`, GTKWave draws 2^-z units of time in this many pixels.
const ZOOM_PIXELS: f64 = 200.0;
/// GTKWave has room for no more translate files than this.
const MOST_TABLES: usize = 128;

type Labels = &'static [(u32, &'static str)];

/// Fills in and commits `file`, the layout of `trace`. The translate files go in a folder beside it.
pub fn write(mut file: OutputFile, trace: &Path, screen: &Screen) -> Result<(), Error> {
    let stem = trace.file_stem().unwrap_or_default().to_string_lossy();
    let folder = format!("{}.labels", stem.split('-').map(identifier).collect::<Vec<_>>().join("-"));
    let mut layout = Layout { lines: Vec::new(), folder, tables: Vec::new() };
    layout.window(trace, file.path(), screen);
    layout.rows(&screen.rows);

    let folder = trace.with_file_name(&layout.folder);
    for (name, labels) in &layout.tables {
        std::fs::create_dir_all(&folder).map_err(|cause| Error::writing(&folder, cause))?;
        let lines = labels.iter().map(|(value, label)| format!("{value} {}\n", identifier(label)));
        write_file(folder.join(name), lines.collect::<String>())?;
    }
    let text = layout.lines.join("\n") + "\n";
    file.write_all(text.as_bytes()).map_err(|cause| Error::writing(file.path(), cause))?;
    file.commit()
}

struct Layout {
    lines: Vec<String>,
    folder: String,
    /// Each translate file's name and contents.
    tables: Vec<(String, Labels)>,
}

impl Layout {
    fn window(&mut self, trace: &Path, layout: &Path, screen: &Screen) {
        // GTKWave finds the other files by their paths from where the layout says that it was saved.
        // The format has no escapes, so a name that would need one is left for the command line.
        if let Some(name) = quotable(trace) {
            self.lines.push(format!("[dumpfile] \"./{name}\""));
        }
        self.lines.push(format!("[savefile] \"./{}\"", quotable(layout).unwrap_or("layout.gtkw")));
        let (start, end) = (start_of(screen.clocks.start), start_of(screen.clocks.end));
        let marker = screen.marker.map_or("-1".to_owned(), |clock| rising_edge(clock).to_string());
        let zoom = -((end - start) as f64 * ZOOM_PIXELS / WAVE_PIXELS).log2();
        self.lines.extend([
            format!("[timestart] {start}"),
            "[size] 1400 900".to_owned(),
            "[pos] -1 -1".to_owned(),
            // The zoom, then the cursor and the 26 named markers. Marker A stays when the cursor is moved.
            format!("*{zoom:.3} {marker} {marker}{}", " -1".repeat(25)),
            format!("[treeopen] {TOP}."),
            "[signals_width] 340".to_owned(),
            "[sst_expanded] 0".to_owned(),
        ]);
    }

    fn rows(&mut self, rows: &[Row]) {
        for row in rows {
            match row {
                Row::Signal(signal) => self.row(signal),
                Row::Group { title, folded, rows } => self.group(title, *folded, rows),
            }
        }
    }

    fn group(&mut self, title: &str, closed: bool, rows: &[Row]) {
        let (begin, end) = if closed { (flag::CLOSED, flag::CLOSED | flag::COLLAPSED) } else { (0, 0) };
        self.lines.push(format!("@{:x}\n-{title}", flag::GROUP_BEGIN | flag::BLANK | begin));
        self.rows(rows);
        self.lines.push(format!("@{:x}\n-{title}", flag::GROUP_END | flag::BLANK | end));
    }

    fn row(&mut self, signal: &Signal) {
        let Signal { name, width, radix, .. } = signal;
        if *width == 1 {
            return self.lines.push(format!("@{:x}\n{name}", flag::BINARY | flag::RIGHT_JUSTIFY));
        }
        let (format, table) = match *radix {
            Radix::Hex => (flag::HEX, None),
            Radix::Unsigned => (flag::DECIMAL, None),
            Radix::Signed => (flag::SIGNED, None),
            Radix::Float => (flag::BITS_TO_REAL, None),
            Radix::Labels(enumeration, labels) => (flag::DECIMAL, self.table(enumeration, labels)),
        };
        let translated = if table.is_some() { flag::TRANSLATED } else { 0 };
        self.lines.push(format!("@{:x}", format | translated | flag::RIGHT_JUSTIFY));
        if let Some(table) = table {
            self.lines.push(format!("^{} ./{}/{}", table + 1, self.folder, self.tables[table].0));
        }
        self.lines.push(format!("{name}[{}:0]", width - 1));
    }

    /// The index of an enumeration's translate file. Two blocks may each have their own `State`.
    fn table(&mut self, enumeration: &str, labels: Labels) -> Option<usize> {
        if let Some(known) = self.tables.iter().position(|&(_, known)| known == labels) {
            return Some(known);
        }
        let (index, stem) = (self.tables.len(), identifier(enumeration));
        let mut name = format!("{stem}.txt");
        if self.tables.iter().any(|(taken, _)| taken.eq_ignore_ascii_case(&name)) {
            name = format!("{stem}-{index}.txt");
        }
        (index < MOST_TABLES).then(|| self.tables.push((name, labels))).map(|()| index)
    }
}

fn quotable(path: &Path) -> Option<&str> {
    path.file_name()?
        .to_str()
        .filter(|name| !name.contains(|letter: char| letter == '"' || letter.is_control()))
}
