//! The statistics file.

use std::io::{self, Write};

use gxsim_hdl::Netlist;
use gxsim_pipeline::{Counters, Gx};
use gxsim_spec::{CLOCK_HZ, Timing};
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::{Frame, Job, JobKind, Limits, Span, Stats};

/// The version of the format.
pub const VERSION: u32 = 1;

/// Writes the statistics of a run of `input`.
pub fn write_json(stats: &Stats, input: &str, timing: &Timing, mut out: impl Write) -> io::Result<()> {
    let file = File { stats, input, timing };
    // With thousands of draws the indentation would be most of the file.
    if stats.frames.iter().any(|frame| frame.jobs.is_some()) {
        serde_json::to_writer(&mut out, &file)?;
    } else {
        serde_json::to_writer_pretty(&mut out, &file)?;
    }
    writeln!(out)
}

struct File<'a> {
    stats: &'a Stats,
    input: &'a str,
    timing: &'a Timing,
}

/// An object whose members keep their order.
struct Object<I>(I);

impl<V: Serialize, I: Iterator<Item = (&'static str, V)> + Clone> Serialize for Object<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.clone())
    }
}

impl Serialize for File<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (stats, mut map) = (self.stats, serializer.serialize_map(None)?);
        map.serialize_entry("format", "gxsim-stats")?;
        map.serialize_entry("version", &VERSION)?;
        map.serialize_entry("input", self.input)?;
        map.serialize_entry("draw_count", &stats.draws())?;
        if let Some(total) = &stats.total {
            map.serialize_entry("clock_hz", &CLOCK_HZ)?;
            map.serialize_entry("update_cycles", &stats.update_clocks)?;
            members(total, Some(&stats.limits()), &mut map)?;
            let timing: Vec<_> = gxsim_timing::values(self.timing).map(|(row, n)| (row.name, n)).collect();
            map.serialize_entry("timing", &Object(timing.into_iter()))?;
        }
        map.serialize_entry("frames", &stats.frames)?;
        map.end()
    }
}

impl Serialize for Frame {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("frame", &self.number)?;
        map.serialize_entry("draw_count", &self.draws)?;
        self.span.iter().try_for_each(|span| members(span, Some(&self.limits), &mut map))?;
        if let Some(jobs) = &self.jobs {
            let (draws, copies): (Vec<_>, Vec<_>) =
                jobs.iter().partition(|job| matches!(job.kind, JobKind::Draw(_)));
            map.serialize_entry("draws", &draws)?;
            map.serialize_entry("copies", &copies)?;
        }
        map.end()
    }
}

impl Serialize for Job {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        match self.kind {
            JobKind::Draw(number) => map.serialize_entry("draw", &number)?,
            JobKind::DisplayCopy => map.serialize_entry("copy", "display")?,
            JobKind::TextureCopy => map.serialize_entry("copy", "texture")?,
        }
        map.serialize_entry("offset", &self.offset)?;
        members(&self.span, None, &mut map)?;
        map.end()
    }
}

fn members<M: SerializeMap>(span: &Span, limits: Option<&Limits>, map: &mut M) -> Result<(), M::Error> {
    map.serialize_entry("start", &span.start)?;
    map.serialize_entry("cycles", &span.cycles)?;
    map.serialize_entry("limit", &limits.unwrap_or(&Limits::default()).chief(span))?;
    limits
        .iter()
        .try_for_each(|limits| map.serialize_entry("limits", &Object(limits.shares().iter().copied())))?;
    map.serialize_entry("vertex_cache_hit_rate", &span.vertex_cache_hit_rate())?;
    map.serialize_entry("texture_cache_hit_rate", &span.texture_cache_hit_rate())?;
    map.serialize_entry("bytes_read", &span.bytes_read())?;
    map.serialize_entry("bytes_written", &span.bytes_written())?;
    map.serialize_entry("blocks", &Object(Gx::BLOCKS.iter().map(|block| block.path).zip(&span.blocks)))?;
    let counters = Counters::NAMES.iter().map(|&(name, _)| name).zip(span.counters.values());
    map.serialize_entry("counters", &Object(counters))
}
