//! How sure a fact about the hardware is.

/// Why we believe a fact about the hardware.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Evidence {
    /// The US patent of this number states it.
    Patent(&'static str),
    /// A published test on a real console shows it.
    Console,
    /// Dolphin or libogc has it so.
    Emulator,
    /// It is our guess.
    Assumed,
}

impl std::fmt::Display for Evidence {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Patent(number) => write!(f, "patent US {number}"),
            Self::Console => f.write_str("console"),
            Self::Emulator => f.write_str("emulator"),
            Self::Assumed => f.write_str("assumed"),
        }
    }
}
