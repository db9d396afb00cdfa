//! Which write last set each register, and how many draws and copies there have been.

use std::fmt;

use gxsim_files::Place;
use gxsim_programs::Program;
use gxsim_programs::walk::{self, Walker};
use gxsim_spec::opcode::IndexedLoad;
use gxsim_spec::registers::Space;
use gxsim_spec::transactions::{Command, CommandKind};
use gxsim_spec::{Register, bp, cp, xf};
use serde::Serialize;

/// A draw or a copy, by its number in the whole input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Job {
    /// As every command numbers draws.
    Draw(u64),
    /// Of either kind.
    Copy(u64),
}

impl fmt::Display for Job {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Draw(number) => write!(f, "draw {number}"),
            Self::Copy(number) => write!(f, "copy {number}"),
        }
    }
}

/// A value, and where it was written: by a frame and an offset, or in the initial state.
#[derive(Clone, Copy, Debug)]
pub struct Write {
    pub value: u32,
    pub place: Option<[u32; 2]>,
}

/// Added to the address of a TEV register for the constant that shares it.
pub const CONSTANT: u32 = 0x100;
const CP_SLOTS: u32 = 0x100;
const BP_SLOTS: u32 = 0x200;

#[derive(Clone)]
pub struct Ledger {
    writes: Vec<Option<Write>>,
    pub draws: u64,
    pub copies: u64,
}

fn slot(space: Space, address: u32) -> usize {
    (match space {
        Space::Cp => cp::canonical(address) % CP_SLOTS,
        Space::Bp => CP_SLOTS + address,
        _ => CP_SLOTS + BP_SLOTS + address,
    }) as usize
}

impl Ledger {
    /// Before a program's first frame.
    pub fn at_start_of(program: &Program) -> Self {
        let mut ledger = Self { writes: vec![None; slot(Space::Xf, xf::REGISTERS.end)], draws: 0, copies: 0 };
        for step in Walker::default().walk(&program.prologue().stream).flatten() {
            match step.command {
                walk::Command::Cp { address, value } => ledger.write(Space::Cp, address.into(), value, None),
                walk::Command::Bp { address, value } => ledger.write(Space::Bp, address.into(), value, None),
                walk::Command::Xf { address, words } => {
                    (address..).zip(words).for_each(|(address, &word)| {
                        ledger.write(Space::Xf, address, u32::from_be_bytes(word), None)
                    });
                }
                _ => {}
            }
        }
        ledger
    }

    /// The host's memory that it takes.
    pub fn bytes(&self) -> usize {
        size_of_val(self.writes.as_slice())
    }

    fn write(&mut self, space: Space, mut address: u32, value: u32, place: Option<[u32; 2]>) {
        let is_colour = bp::TevRedAlpha::index_of(address).or(bp::TevBlueGreen::index_of(address)).is_some();
        if space == Space::Bp && is_colour && bp::TevRedAlpha(value).constant() {
            address += CONSTANT;
        }
        self.writes
            .get_mut(slot(space, address))
            .into_iter()
            .for_each(|slot| *slot = Some(Write { value, place }));
    }

    /// The last write. An indexed load's has no value, as the parser does not see that.
    pub fn last(&self, space: Space, address: u32) -> Option<Write> {
        *self.writes.get(slot(space, address))?
    }

    /// Follows one of the parser's commands, and gives the job that it starts. The initial state's are known already.
    pub fn follow(&mut self, place: Place, &Command { kind, address, value }: &Command) -> Option<Job> {
        let Place::Stream { frame, offset } = place else { return None };
        let place = Some([frame as u32, offset as u32]);
        match kind {
            CommandKind::CpWrite => self.write(Space::Cp, address, value, place),
            CommandKind::XfWrite => self.write(Space::Xf, address, value, place),
            CommandKind::BpWrite => self.write(Space::Bp, address, value, place),
            CommandKind::IndexedLoad => {
                let load = IndexedLoad(value);
                (0..load.words())
                    .for_each(|word| self.write(Space::Xf, (load.address() + word) & 0xFFF, 0, place));
            }
            _ => {}
        }
        if kind == CommandKind::Draw {
            self.draws += 1;
            return Some(Job::Draw(self.draws - 1));
        }
        let is_copy = kind == CommandKind::BpWrite && address == bp::CopyCommand::ADDRESS;
        self.copies += u64::from(is_copy);
        is_copy.then(|| Job::Copy(self.copies - 1))
    }
}
