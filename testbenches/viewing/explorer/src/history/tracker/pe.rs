//! The pixel engine's part: depth tests, blends, copies and clears.

use gxsim_hdl::{Cycle, Netlist};
use gxsim_pipeline::pe::Work;
use gxsim_pipeline::{BlockId, Gx};
use gxsim_spec::bp;

use super::{Next, Reading, Tracker, on_offer};
use crate::history::fragment::{Blend, Copy, Fate, Stored};
use crate::history::memory::{self, Kept, UNTIL_MODIFIED, UNTIL_STORED};
use crate::history::shading::{self, all_latched, latched};
use crate::words::spelled;

impl Tracker {
    /// Every earlier quad is in the frame buffer by now.
    #[cold]
    pub(super) fn begin_copy(&mut self, gx: &Gx, now: Cycle, command: bp::CopyCommand) {
        let (bp, fragments_before) =
            (all_latched(gx, BlockId::copy_read), self.waiting_copies.pop_front().unwrap_or(0));
        let holds = |at: u32, first: u32, last: u32| (first..=first + last).contains(&at);
        let is_inside = holds(self.pixel.x, bp.copy_source.x(), bp.copy_size.last_x())
            && holds(self.pixel.y, bp.copy_source.y(), bp.copy_size.last_y());
        let Some(kept) = Kept::find(gx, BlockId::blend, self.pixel).filter(|_| is_inside) else { return };
        self.clearing = command.clear().then_some((self.copies.len(), kept));
        self.copies.push(Copy {
            frame: self.frame,
            fragments_before,
            clock: now,
            to: if command.display() { "display".into() } else { spelled(command.format()) },
            address: 32 * bp.copy_destination.line(),
            read: kept.read(gx),
            cleared: command.clear().then(|| kept.read(gx)),
        });
    }

    pub(super) fn follow_clear(&mut self, gx: &Gx, now: Cycle) {
        let Some((copy, kept)) = self.clearing else { return };
        if gx.nets.copy_reads.taken(now).is_some_and(|read| read.last) {
            self.due.push((now + UNTIL_STORED, Reading::ClearedDepth(copy), kept));
        }
        if matches!(gx.nets.tested.taken(now), Some(Work::Copy(word)) if word.read.last) {
            self.due.push((now + UNTIL_STORED, Reading::ClearedColour(copy), kept));
            self.clearing = None;
        }
    }

    /// One of the Z unit's ports has taken a fragment.
    pub(super) fn enter_z_unit(&mut self, gx: &Gx, now: Cycle, fragment: usize, early: bool) {
        let (fate, block, next) = if early {
            (Fate::EarlyZ, "pe.z.early", Next::Coordinate)
        } else {
            (Fate::LateZ, "pe.z.late", Next::Blend)
        };
        self.advance(fragment, block, now, Some(next));
        if latched::<bp::PixelControl>(gx, BlockId::z, 1).early_z() != early {
            return;
        }
        let mode: bp::ZMode = latched(gx, BlockId::z, usize::from(!early));
        match Kept::find(gx, BlockId::z, self.pixel) {
            None => self.reject(fragment, fate, "this pixel type has no such pixel".into()),
            Some(kept) if mode.enable() && kept.has_depth() => {
                self.untested.push_back((Reading::DepthTest { fragment, early, mode }, kept))
            }
            Some(kept) => self.due.push((now + UNTIL_STORED, Reading::Depth(fragment), kept)),
        }
    }

    pub(super) fn read(&mut self, gx: &Gx, reading: Reading, kept: Kept) {
        match reading {
            Reading::DepthTest { fragment, early, mode } => {
                let Some(test) = memory::depth_test(gx, self.pixel, early, mode) else { return };
                if test.passed == 0 {
                    self.reject(fragment, if early { Fate::EarlyZ } else { Fate::LateZ }, test.failure());
                } else {
                    let now = gx.now() - 1;
                    self.due.push((now + UNTIL_STORED - UNTIL_MODIFIED, Reading::Depth(fragment), kept));
                }
                self.fragments[fragment].depth_test = Some(test);
            }
            // The depth RAM may have moved on to a later fragment by the time that this one is blended.
            Reading::Depth(fragment) => self.fragments[fragment].stored = Some(kept.read(gx)),
            Reading::Blend(fragment) => self.fragments[fragment]
                .blend
                .iter_mut()
                .for_each(|blend| memory::add_blend(gx, self.pixel.lane(), blend)),
            Reading::Colour(fragment) => {
                let stored = &mut self.fragments[fragment].stored;
                let stored_depth = stored.as_ref().and_then(|stored| stored.stored_depth);
                *stored = Some(Stored { stored_depth, ..kept.read(gx) });
            }
            Reading::ClearedDepth(copy) => {
                self.copies[copy].cleared.iter_mut().for_each(|cleared| cleared.stored_depth = kept.depth(gx))
            }
            Reading::ClearedColour(copy) => self.copies[copy].cleared.iter_mut().for_each(|cleared| {
                *cleared = Stored { stored_depth: cleared.stored_depth, ..kept.read(gx) };
            }),
        }
    }

    pub(super) fn follow_blender(&mut self, gx: &Gx, now: Cycle) {
        let Some(Work::Quad(quad)) = on_offer(&gx.nets.tested, now) else { return };
        let oldest = self.alive.iter().find(|alive| alive.1 == Next::Blend);
        let Some(&(fragment, _)) =
            oldest.filter(|_| self.pixel.is_in(quad.x.value(), quad.y.value(), quad.mask))
        else {
            return;
        };
        let Some(kept) = Kept::find(gx, BlockId::blend, self.pixel) else {
            return self.advance(fragment, "pe.blend", now, None);
        };
        if !self.blending && kept.is_asked_for(gx, true) {
            self.blending = true;
            self.due.extend([
                (now + UNTIL_MODIFIED, Reading::Blend(fragment), kept),
                (now + UNTIL_STORED, Reading::Colour(fragment), kept),
            ]);
        }
        let (mode, source) = (shading::blend_mode(gx), quad.colour[self.pixel.lane()].into());
        let unblended = Blend {
            mode,
            source,
            destination: None,
            source_factor: None,
            destination_factor: None,
            blended: None,
        };
        self.fragments[fragment].blend.get_or_insert(unblended);
        if gx.nets.tested.taken(now).is_some() {
            if !std::mem::take(&mut self.blending) {
                self.due.push((now + UNTIL_STORED, Reading::Colour(fragment), kept));
            }
            self.advance(fragment, "pe.blend", now, None);
        }
    }
}
