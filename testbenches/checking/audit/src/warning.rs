//! Warnings, and the log that keeps one of each kind.

use std::collections::HashMap;
use std::fmt;

use gxsim_spec::registers::Space;

/// What a warning is about. Each is reported once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// A register and its field, which holds a reserved value or a count past its limit.
    Reserved(&'static str, &'static str),
    /// A write to an address with nothing there. All of XF's gaps count as address 0.
    NoRegister(Space, u32),
    /// An opcode that stops the parser.
    UnknownOpcode,
    /// A call inside a display list.
    NestedCall,
    /// A display list that ends inside a command.
    ListOverrun,
    /// What is read or written outside main memory.
    OutsideMemory(&'static str),
    /// What runs past the end of TMEM.
    OutsideTmem(&'static str),
    /// The vertex descriptor and XF's input register differ.
    InputsDisagree,
    /// What is NaN or infinite after the transform.
    NotFinite(&'static str),
    /// What is named and was never set up.
    NotSetUp(&'static str),
    /// A copy's rectangle leaves the frame buffer.
    OutsideFrameBuffer,
    /// The combination that US 7,995,069 does not allow.
    Forbidden(&'static str),
}

/// Something odd that a stream did, and what the model did about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    /// What it is about.
    pub kind: Kind,
    /// The FIFO's bytes before the first command that did it, or before the call that it is inside.
    pub offset: u64,
    /// What happened there, and what the model does.
    pub message: String,
    /// How many more times it has happened.
    pub repeats: u64,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "offset {:#x}: {}", self.offset, self.message)?;
        if self.repeats > 0 { write!(f, " ({} times)", self.repeats + 1) } else { Ok(()) }
    }
}

#[derive(Clone, Default)]
pub struct Log {
    pub warnings: Vec<Warning>,
    places: HashMap<Kind, usize>,
    pub muted: bool,
}

impl Log {
    /// The message is made only the first time.
    pub fn warn(&mut self, kind: Kind, offset: u64, message: fmt::Arguments) {
        if self.muted {
            return;
        }
        if self.places.contains_key(&kind) {
            return self.repeat(kind);
        }
        self.places.insert(kind, self.warnings.len());
        self.warnings.push(Warning { kind, offset, message: message.to_string(), repeats: 0 });
    }

    pub fn repeat(&mut self, kind: Kind) {
        if let Some(&place) = self.places.get(&kind) {
            self.warnings[place].repeats += 1;
        }
    }
}
