//! What a testbench may look at between clocks: event counts, and what the memories hold.

use gxsim_hdl::{Net, Netlist};
use gxsim_spec::transactions::Word;
use gxsim_spec::{TMEM_BYTES, bp::PixelControl, mmio::PixelAddress};

use crate::pe::{self, layout::Layout, z, z16};
use crate::top::Gx;
use crate::{tev, tx};

macro_rules! counters {
    ($blocks:ident; $(#[doc = $doc:literal] $name:ident = $value:expr;)+) => {
        /// Counts of events since reset.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub struct Counters {
            $(#[doc = $doc] pub $name: u64,)+
        }

        impl Counters {
            /// Each count's name and meaning.
            pub const NAMES: &[(&str, &str)] = &[$((stringify!($name), $doc.trim_ascii()),)+];

            /// The counts, in the order of [`Counters::NAMES`].
            pub fn values(&self) -> [u64; Self::NAMES.len()] {
                [$(self.$name),+]
            }

            /// The events after an earlier reading.
            #[must_use]
            pub fn since(&self, earlier: &Self) -> Self {
                Self { $($name: self.$name - earlier.$name,)+ }
            }
        }

        impl Gx {
            /// The counts so far.
            pub fn counters(&self) -> Counters {
                let $blocks = &self.blocks;
                Counters { $($name: $value,)+ }
            }
        }
    };
}

counters! { blocks;
    /// Vertices delivered to XF.
    vertices = blocks.format.vertices;
    /// Lookups that the vertex cache had the line for.
    vertex_cache_hits = blocks.vcache.hits;
    /// Lookups that it did not.
    vertex_cache_misses = blocks.vcache.misses;
    /// Misses that replaced another line.
    vertex_cache_evictions = blocks.vcache.evictions;
    /// Points, lines and triangles assembled.
    primitives = blocks.clip.assembled;
    /// Those dropped as outside the view or not finite.
    primitives_rejected = blocks.clip.rejected;
    /// Those cut by the near plane.
    clipped_near = blocks.clip.cut[0];
    /// Those cut by the far plane.
    clipped_far = blocks.clip.cut[1];
    /// Those cut by the guard band's left side.
    clipped_left = blocks.clip.cut[2];
    /// Those cut by its right side.
    clipped_right = blocks.clip.cut[3];
    /// Those cut by its bottom.
    clipped_bottom = blocks.clip.cut[4];
    /// Those cut by its top.
    clipped_top = blocks.clip.cut[5];
    /// Triangles that setup dropped: facing away, or with no sample in the scissor.
    triangles_culled = blocks.setup.culled;
    /// Triangles that it passed.
    triangles = blocks.setup.kept;
    /// Quads with coverage.
    quads = blocks.edge.quads;
    /// Quads into the Z unit before texturing.
    early_z_in = blocks.z.early_counts.totals[0];
    /// Quads out of it.
    early_z_out = blocks.z.early_counts.totals[1];
    /// Passes checked against the texture cache's tags.
    texture_cache_checks = blocks.address.checks;
    /// Those that lacked a line.
    texture_cache_misses = blocks.address.missed_checks;
    /// Lines fetched for them.
    texture_cache_fills = blocks.address.misses;
    /// Fills that replaced another tag.
    texture_cache_evictions = blocks.address.evictions;
    /// Times that a pass was split because its own texels competed for a tag.
    texture_cache_conflicts = blocks.address.split_passes;
    /// Passes whose texels competed for a bank of TMEM.
    tmem_bank_conflicts = blocks.filter.bank_conflicts;
    /// The further clocks that those took.
    tmem_bank_waits = blocks.filter.bank_waits;
    /// Quads into the Z unit after texturing.
    late_z_in = blocks.z.late_counts.totals[0];
    /// Quads out of it.
    late_z_out = blocks.z.late_counts.totals[1];
    /// Quads into the blender.
    blended = blocks.blend.quads;
    /// Clocks that a read of the frame buffer waited because its channel was being written.
    efb_channel_waits = blocks.z.tester.rmw.channel_waits + blocks.blend.rmw.channel_waits;
    /// Clocks that one waited because its word was still being modified.
    efb_word_waits = blocks.z.tester.rmw.word_waits + blocks.blend.rmw.word_waits;
    /// Clocks with a copy under way.
    copy_clocks = blocks.control.copy_clocks;
    /// Memory lines read from the command ring.
    ring_reads = blocks.arbiter.reads[0];
    /// Memory lines read from display lists.
    call_reads = blocks.arbiter.reads[1];
    /// Memory lines read by the vertex cache.
    vertex_reads = blocks.arbiter.reads[2];
    /// Memory lines read into TMEM.
    texture_reads = blocks.arbiter.reads[3];
    /// Memory lines read by the video interface.
    video_reads = blocks.arbiter.reads[4];
    /// Memory lines written by the write-gather pipe.
    cpu_writes = blocks.arbiter.writes[0];
    /// Memory lines written by copies.
    copy_writes = blocks.arbiter.writes[1];
    /// What performance counter A has counted.
    counter_a = blocks.perf.totals[0];
    /// What performance counter B has counted.
    counter_b = blocks.perf.totals[1];
    /// What performance counter C has counted.
    counter_c = blocks.perf.totals[2];
    /// What performance counter D has counted.
    counter_d = blocks.perf.totals[3];
    /// The lookups that the vertex cache's own counter has counted.
    counted_lookups = blocks.perf.totals[4];
    /// The misses that it has.
    counted_misses = blocks.perf.totals[5];
    /// The stalled clocks that it has.
    counted_stalls = blocks.perf.totals[6];
}

/// The items that entered the rows of stages in one clock, each with the results that its stages' signals show.
#[derive(Clone, Copy)]
pub struct Entered<'a> {
    /// A lookup that `tx.indirect` moved.
    pub indirect: Option<&'a tx::offset::Stages>,
    /// One whose level of detail `tx.address` found.
    pub detail: Option<&'a tx::detail::Stages>,
    /// A pass of `tx.filter`.
    pub filter: Option<&'a tx::blend::Stages>,
    /// A stage of `tev.combiner`.
    pub combiner: Option<&'a tev::probes::Datapath>,
    /// A quad in `tev.zblend`.
    pub zblend: Option<&'a tev::zblend::Stages>,
    /// One in `tev.alpha`.
    pub alpha: Option<&'a tev::alpha::Stages>,
    /// One in `tev.fog`.
    pub fog: Option<&'a tev::fog::Stages>,
    /// A word that `pe.z` tested.
    pub depth: Option<&'a z::comparison::Stages>,
    /// One that `pe.blend` blended.
    pub blend: Option<&'a pe::blend::paint::Stages>,
}

impl Gx {
    /// What entered the rows of stages in the clock that has just run, if the design was [watched](Netlist::watch).
    pub fn entered(&self) -> Entered<'_> {
        let (blocks, now) = (&self.blocks, self.moment());
        Entered {
            indirect: blocks.indirect.row.entered(now),
            detail: blocks.address.lod_row.entered(now),
            filter: blocks.filter.row.entered(now),
            combiner: blocks.combiner.row.entered(now),
            zblend: blocks.zblend.row.entered(now),
            alpha: blocks.alpha.row.entered(now),
            fog: blocks.fog.row.entered(now),
            depth: blocks.z.row.entered(now),
            blend: blocks.blend.row.entered(now),
        }
    }

    /// The clocks so far in which each part of the Z unit has worked or waited for its RAMs: the early port, the late
    /// one, and the test. They work side by side.
    pub fn z_unit_clocks(&self) -> [u64; 3] {
        let (nets, rmw) = (&self.nets, &self.blocks.z.tester.rmw);
        let late = nets.shaded.version(self.now()) + nets.copy_reads.version(self.now());
        [nets.covered.version(self.now()), late, rmw.reads + rmw.channel_waits + rmw.word_waits]
    }

    /// TMEM's bytes.
    pub fn tmem(&self) -> &[u8; TMEM_BYTES] {
        self.blocks.filter.tmem.ram.words()
    }

    /// A pixel's depth in 24 bits, as the RAMs hold it under this pixel control. A YUV buffer has none.
    pub fn depth_at(&self, control: PixelControl, x: u32, y: u32) -> Option<u32> {
        let layout = Layout { pixel_type: control.pixel_type(), ..Layout::default() };
        let place = layout.place(x, y).filter(|_| !layout.is_yuv())?;
        let word =
            self.blocks.efb.contents()[usize::from(place.channel_b())][crate::efb::word_at(place.address())];
        let stored = z::peek(control, Word(word), PixelAddress::new(x, y, true));
        Some(if layout.is_antialiased() { z16::expand(control.z_compression(), stored) } else { stored })
    }

    /// The last value that the parser sent to a BP address, after the write mask. Registers that are
    /// actions, or have no effect, are kept nowhere else.
    pub fn last_bp_write(&self, address: u8) -> u32 {
        self.blocks.parser.bp_shadow[usize::from(address)]
    }
}
