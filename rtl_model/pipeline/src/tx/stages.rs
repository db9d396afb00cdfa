//! Which of a quad's stages take a clock of the texture unit.

use gxsim_spec::bank;
use gxsim_spec::bp::{GenMode, IndirectCommand, TevOrder};

bank! {
    /// The registers that say which stages use the texture unit.
    pub(crate) struct Stages {
        mode: GenMode,
        order: [TevOrder; 8],
        command: [IndirectCommand; 16],
    }
}

impl Stages {
    /// A bit for each TEV stage that takes a slot in the texture unit.
    pub fn slots(&self) -> u16 {
        let last = self.mode.last_stage() as usize;
        let takes_slot = |&stage: &usize| {
            let feeds_next = stage < last && self.command[stage + 1].add_previous();
            self.order[stage / 2].textured(stage % 2) || self.command[stage].0 != 0 || feeds_next
        };
        (0..=last).filter(takes_slot).map(|stage| 1 << stage).sum()
    }

    #[inline(always)]
    pub fn indirect_count(&self) -> usize {
        self.mode.indirect_stages().min(4) as usize
    }
}
