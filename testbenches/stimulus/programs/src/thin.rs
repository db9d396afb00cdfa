//! Takes the work out of frames that are wanted only for the registers and memory that they leave.

use gxsim_files::{Error, Place};
use gxsim_spec::{Register, bp};

use crate::walk::{Command, Follower, Step};
use crate::{Frame, Program, Stream};

const COPY: u8 = bp::CopyCommand::ADDRESS as u8;

impl Program {
    /// The same with nothing drawn before a frame. The draws stay, with no vertices, so that later ones keep their
    /// numbers. So do the copies of the last such frame, which may clear the frame buffer for the next.
    pub fn undrawn_before(&self, first: usize) -> Result<Self, Error> {
        let (mut program, mut follower) = (self.clone(), Follower::new(self));
        for (number, frame) in self.frames.iter().enumerate().take(first) {
            let (mut thin, mut updates, mut offset) = (Stream::new(), frame.updates.iter().peekable(), 0);
            while offset < frame.stream.len() {
                let step = follower.walker.step(&frame.stream, offset);
                let step =
                    step.map_err(|fault| Error::new(fault).at(Place::Stream { frame: number, offset }))?;
                while let Some(update) =
                    updates.next_if(|update| (update.position as usize) < offset + step.bytes.len())
                {
                    thin.update(update.kind, update.address, update.bytes.clone());
                }
                let copies = number + 1 == first;
                if let Command::Call { address, length } = step.command {
                    let list = follower.list(self, number, offset, [address, length]);
                    follower.walker.walk(&list).flatten().for_each(|step| keep(step, copies, &mut thin));
                }
                keep(step, copies, &mut thin);
                offset += step.bytes.len();
            }
            for update in updates {
                thin.update(update.kind, update.address, update.bytes.clone());
            }
            program.frames[number] = Frame { fifo: frame.fifo.clone(), ..thin.into_frame() };
        }
        Ok(program)
    }
}

fn keep(step: Step, copies: bool, thin: &mut Stream) {
    match step.command {
        Command::Nop | Command::Call { .. } => thin,
        // Any write spends a mask that was meant for the copy.
        Command::Bp { address: COPY, .. } if !copies => thin.bp(bp::WriteMask::default()),
        Command::Draw { primitive, table, .. } => thin.draw(primitive, table, 0),
        _ => thin.bytes(step.bytes),
    };
}
