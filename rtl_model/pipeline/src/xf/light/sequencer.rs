//! The sequencer: admits commands and vertices to the buffer, and issues each vertex's jobs in turn.

use gxsim_hdl::arithmetic::Long;
use gxsim_hdl::{Out, Rx};
use gxsim_spec::metrics::xf as event;
use gxsim_spec::transactions::CommandKind;

use super::abreast::Unshown;
use super::colour::{share, spread};
use super::schedule::JOB_CLOCKS;
use super::state::{Job, Task, TaskList};
use super::{LightSection, Slot};
use crate::lanes::mux_bits;
use crate::perf::Reading;
use crate::token::Packet;
use crate::xf::transform::EyeVertex;

/// The most lights that are worked out ahead. They are all done within `LONGEST_ROW` clocks, as a watcher expects.
const LONGEST_RUN: usize = 8;

impl LightSection {
    /// Says whether a clock of `wait` counts. Like any job, one of a run is put off while its vertex is not on offer.
    #[inline(always)]
    pub(super) fn goes_on(&mut self, eye: &Rx<Packet<EyeVertex>, 8>) -> bool {
        let is_put_off = self.is_in_run && !eye.valid() && self.wait.is_multiple_of(self.timing.light_clocks);
        self.wait += u32::from(is_put_off);
        !is_put_off
    }

    /// Takes a command or issues a job, and says whether it did.
    #[inline(always)]
    pub(super) fn sequence(
        &mut self,
        eye: &mut Rx<Packet<EyeVertex>, 8>,
        meter: &mut Out<Reading>,
        had_room: bool,
    ) -> bool {
        match eye.peek().filter(|_| had_room || self.issuing.is_some()) {
            None => return false,
            Some(Packet::Command(command)) => {
                if command.kind == CommandKind::XfWrite {
                    self.unshown.iter_mut().for_each(|unshown| unshown.copy_operands(&self.state));
                    self.state.write(command.address, command.value);
                    self.meter.latch(event::SELECTOR, command.address, command.value);
                }
                self.buffer.push(Slot { packet: Packet::Command(*command), ..Slot::default() });
            }
            Some(Packet::Data(vertex)) => {
                let (slot, task) = match self.issuing.take() {
                    Some(next) => next,
                    None => (self.admit(vertex, meter), 0),
                };
                if task < self.task_list.len {
                    let next = self.issue(vertex, slot, task, eye.watched().is_some());
                    if next < self.task_list.len {
                        self.issuing = Some((slot, next));
                        return true;
                    }
                }
            }
        }
        eye.pop();
        true
    }

    #[inline(always)]
    fn admit(&mut self, input: &EyeVertex, meter: &mut Out<Reading>) -> usize {
        if std::mem::take(&mut self.state.stale) {
            self.task_list = TaskList::new(&self.state.regs);
            let pace: u32 =
                self.task_list.tasks[..self.task_list.len].iter().map(|task| self.clocks_of(task)).sum();
            self.meter.set_pace(u8::try_from(pace).unwrap_or(u8::MAX), meter);
        }
        self.abreast.next_vertex();
        let (channels, colours) = (&self.task_list.channels, input.vertex.attributes.colours);
        let material = |n: usize| mux_bits(channels[n].vertex_material, colours[n].0, channels[n].material);
        let ambient =
            |n: usize| spread(mux_bits(channels[n].vertex_ambient, colours[n].0, channels[n].ambient));
        self.buffer.push(Slot {
            packet: Packet::Data(input.vertex),
            jobs_left: self.task_list.len as u8,
            due: 0,
            materials: [material(0), material(1)],
            sums: [ambient(0), ambient(1)],
            colour_coordinates: self.task_list.colour_coordinates,
            channel_count: self.task_list.channel_count,
        })
    }

    /// Gives the next task that needs a tick.
    #[inline(always)]
    fn issue(&mut self, input: &EyeVertex, slot: usize, number: usize, is_watched: bool) -> usize {
        let task = self.task_list.tasks[number];
        self.wait = self.clocks_of(&task);
        if !self.is_in_run {
            if is_watched || task.bump {
                self.start_job(input, slot, task);
                return number + 1;
            }
            let others = self.work_out_run(input, slot, number) - 1;
            if others > 0 {
                self.is_in_run = true;
                self.wait *= others as u32;
                self.buffer[slot].jobs_left -= others as u8;
                return number + others;
            }
        }
        self.is_in_run = false;
        let waiting = &mut self.buffer[slot];
        waiting.jobs_left -= 1;
        waiting.due = self.clock + u64::from(JOB_CLOCKS);
        if number + 1 == self.task_list.len {
            self.unshown = Some(Unshown::Issued(*input, slot, task));
        }
        number + 1
    }

    /// Adds the lights from task `first` on to their sums, and says how many they are.
    #[inline(always)]
    fn work_out_run(&mut self, input: &EyeVertex, slot: usize, first: usize) -> usize {
        let run = &self.task_list.tasks[first..self.task_list.lights.min(first + LONGEST_RUN)];
        for task in run {
            let weight = self.abreast.weight(&self.state, input, task);
            let colour = self.state.lights.colour(task.light.into()) & task.half;
            self.buffer[slot].sums[usize::from(task.target) % 2] += share(colour, weight);
        }
        run.len()
    }

    /// A job replaces all that the units hold of a light before it.
    #[inline(never)]
    fn start_job(&mut self, input: &EyeVertex, slot: usize, task: Task) {
        let job = Job::new(&self.state, input, slot, task);
        self.unshown = None;
        if !task.bump {
            return self.datapath.start_light(&job);
        }
        let coordinates = &input.vertex.attributes.coordinates;
        let [s, t, q] = task.source.map_or([0.0, 0.0, 1.0], |n| coordinates[usize::from(n)]);
        if let Packet::Data(vertex) = &mut self.buffer[slot].packet {
            vertex.attributes.coordinates[usize::from(task.target)][2] = q;
        }
        self.datapath.start_bump(&job, [Long::new(s), Long::new(t)]);
    }

    #[inline(always)]
    fn clocks_of(&self, task: &Task) -> u32 {
        if task.bump { self.timing.bump_clocks } else { self.timing.light_clocks }
    }
}
