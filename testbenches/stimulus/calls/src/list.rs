//! Display lists (US 6,489,963).

use gxsim_programs::walk::{Command, Walker};
use gxsim_programs::{Bytes, UpdateKind};
use gxsim_shadow::Shadow;

use crate::Builder;
use crate::builder::Recording;
use crate::checks::{Checked, require};

/// Commands in main memory, which a frame can call.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct DisplayList {
    address: u32,
    commands: Bytes,
    /// The size of each draw when it was recorded.
    draws: Vec<usize>,
}

impl DisplayList {
    /// Where it is.
    pub fn address(&self) -> u32 {
        self.address
    }

    /// Its size, padded to a multiple of 32.
    pub fn bytes(&self) -> u32 {
        self.commands.len() as u32
    }
}

/// The size of each draw, if the list is decoded from this state.
fn draw_sizes(shadow: &Shadow, commands: &[u8]) -> Vec<usize> {
    let mut walker = Walker { cp: shadow.cp };
    let steps = walker.walk(commands).flatten();
    steps.filter(|step| matches!(step.command, Command::Draw { .. })).map(|step| step.bytes.len()).collect()
}

impl Builder {
    /// Sends the calls from here on to a display list. They take effect when it is called.
    #[doc(alias = "GXBeginDisplayList")]
    pub fn begin_display_list(&mut self) -> &mut Self {
        self.call("begin_display_list", |gx| {
            gx.outside_list()?;
            gx.write_derived_state();
            let (frame, shadow) = (std::mem::take(&mut gx.stream), gx.shadow);
            gx.recording =
                Some(Recording { frame, shadow, manual_scale: gx.manual_scale, changed_state: false });
            Ok(())
        })
    }

    /// Ends the list and puts it in memory.
    #[doc(alias = "GXEndDisplayList")]
    pub fn end_display_list(&mut self) -> DisplayList {
        let list = self.make("end_display_list", |gx| {
            let recording = gx.recording.take().ok_or("no display list was begun")?;
            gx.stream.pad();
            let commands = std::mem::replace(&mut gx.stream, recording.frame).into_bytes();
            (gx.shadow, gx.manual_scale) = (recording.shadow, recording.manual_scale);
            let address = gx.place(UpdateKind::VERTICES, commands.clone())?;
            Ok(DisplayList { address, draws: draw_sizes(&gx.shadow, &commands), commands: commands.into() })
        });
        list.unwrap_or_default()
    }

    /// Runs a list. Its vertices must be of the size that they were when it was recorded.
    #[doc(alias = "GXCallDisplayList")]
    pub fn call_display_list(&mut self, list: &DisplayList) -> &mut Self {
        self.call("call_display_list", |gx| {
            gx.outside_list()?;
            let same_draws = draw_sizes(&gx.shadow, &list.commands) == list.draws;
            require(same_draws, "the list was recorded with another vertex descriptor or format")?;
            gx.write_derived_state();
            gx.stream.call(list.address, list.bytes());
            let mut walker = Walker { cp: gx.shadow.cp };
            walker.walk(&list.commands).flatten().for_each(|step| gx.follow(step.command));
            Ok(())
        })
    }

    pub(crate) fn outside_list(&self) -> Checked {
        require(self.recording.is_none(), "a display list is being recorded; end it first")
    }
}
