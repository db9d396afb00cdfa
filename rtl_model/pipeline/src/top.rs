//! The chip: its nets, its blocks, and the net on each port. Nothing here but wiring.
//!
//! A net is named after the block that drives it. One that only one block names is a pin for the testbench.

use gxsim_hdl::{Link, Payload, Wire, netlist};
use gxsim_spec::transactions::{
    CoveredQuad, FetchedVertex, Line, MemoryWrite, Rgba, ScreenVertex, ShadedQuad,
};
use gxsim_spec::transactions::{Texels, TransformedVertex, Word};
use gxsim_spec::{Console, Memory, Timing};

use crate::copy::{self, CopyRead, CopyWord, filter::FilterJob, tile::TileJob};
use crate::cp::{self, Attribute, call::List};
use crate::efb::{FrameBuffer, Pins};
use crate::mem::{self, BusCycle, IN_FLIGHT, Read, Store};
use crate::pe::{self, PeInterrupts, Work};
use crate::perf::{Control, Counts, PerformanceCounters, Reading};
use crate::pi::{Access, CpuAccess, Interrupts, ProcessorInterface};
use crate::ras::{self, colour::ColouredQuad, coordinate::Lookup};
use crate::su::{ColourPlanes, CoordinatePlanes, Setup, Triangle};
use crate::tev::{self, combiner::CombinedQuad};
use crate::token::{BpWrite, Packet, Token};
use crate::tx::{self, access::TmemAccess, indirect::OFFSET_CREDITS, request::Request};
use crate::vcache::{Snoop, VertexCache};
use crate::vi::VideoInterface;
use crate::xf::{self, transform::EyeVertex};

/// The link on which a client's lines come back from memory.
fn data_link(timing: &Timing) -> Link<Line, IN_FLIGHT> {
    Link::new(timing.memory_latency - 1, IN_FLIGHT as u32)
}

/// A link on which a triangle's planes wait for a rasteriser.
fn plane_link<T: Payload>(timing: &Timing) -> Link<T, 32> {
    Link::new(timing.setup_latency, timing.plane_buffer)
}

/// Clocks from the blender's taking a quad until its word is in the RAMs.
const WRITE_BACK: u32 = 4;

netlist! {
    /// The graphics pipeline, with its main memory.
    pub struct Gx(timing: &Timing, memory: Memory);

    nets {
        /// The CPU's loads and stores.
        cpu "cpu.access": Link<CpuAccess>;
        /// The reply to each, other than a store to the write-gather pipe.
        cpu_reply "pi.reply": Link<u32>;
        /// The interrupt lines to the CPU.
        interrupts "pi.interrupt_": Wire<Interrupts>;
        /// Lines from the write-gather pipe.
        gathered "pi.line": Link<MemoryWrite, 4>;
        /// The CPU's accesses to the command FIFO's registers.
        cp_access "pi.cp": Link<Access>;
        /// The CPU's accesses to the pixel engine and the frame buffer.
        pe_access "pi.pe": Link<Access>;
        /// The CPU's accesses to the memory controller.
        mem_access "pi.mem": Link<Access>;
        /// The CPU's accesses to the video interface.
        vi_access "pi.vi": Link<Access>;

        /// What the arbiter grants.
        bus "mem.arbiter.grant": Link<BusCycle>;
        /// A pulse for each line from the write-gather pipe, once a read would see it.
        written "mem.arbiter.written": Link<()>;
        /// The memory controller's replies to the CPU.
        mem_reply "mem.arbiter.reply": Link<u32>;
        /// Lines of the command ring.
        ring_data "mem.dram.ring": Link<Line, IN_FLIGHT> = data_link(timing);
        /// Lines of a display list.
        call_data "mem.dram.call": Link<Line, IN_FLIGHT> = data_link(timing);
        /// Lines for the vertex cache.
        vertex_data "mem.dram.vertex": Link<Line, IN_FLIGHT> = data_link(timing);
        /// Lines for TMEM.
        texture_data "mem.dram.texture": Link<Line, IN_FLIGHT> = data_link(timing);
        /// Lines for the video interface.
        video_data "mem.dram.video": Link<Line, IN_FLIGHT> = data_link(timing);
        /// A pulse once a copy is in memory.
        flushed "mem.dram.flushed": Link<()>;

        /// Reads of the command ring: a quarter of the command processor's queue.
        ring_read "cp.fifo.read": Link<Read, 16> = Link::fifo(timing.read_queue / 4);
        /// The command stream.
        ring_lines "cp.fifo.line": Link<Line>;
        /// The command FIFO's replies to the CPU.
        cp_reply "cp.fifo.reply": Link<u32>;
        /// The command FIFO's interrupt.
        cp_interrupt "cp.fifo.interrupt": Wire<bool>;
        /// Reads of a display list: a quarter of the command processor's queue.
        call_read "cp.call.read": Link<Read, 16> = Link::fifo(timing.read_queue / 4);
        /// The display list.
        call_lines "cp.call.line": Link<Line>;
        /// From the testbench: no command starts that ends past this many bytes of the stream.
        stop "cpu.stop": Wire<u64> = Wire::new(u64::MAX);
        /// A display list to read.
        list "cp.parser.list": Link<List>;
        /// High while the parser has nothing to do.
        parser_idle "cp.parser.idle": Wire<bool>;
        /// Commands and attributes.
        parsed "cp.parser.out": Link<Packet<Attribute>>;

        /// From the testbench: lines that the vertex cache must forget.
        vertex_snoop "cpu.vertex_snoop": Link<Snoop>;
        /// The vertex cache's misses: half of the command processor's queue.
        vertex_read "vcache.read": Link<Read, 16> = Link::fifo(timing.read_queue / 2);
        /// Commands, and attributes with their data.
        fetched "vcache.out": Link<Packet<Attribute>>;
        /// Vertices, draws, and XF and BP writes.
        vertices "cp.format.out": Link<Packet<FetchedVertex>, 8> = Link::fifo(timing.xf_input_buffer);

        /// Vertices with their positions and regular texture coordinates.
        eye "xf.transform.out": Link<Packet<EyeVertex>, 8> = Link::pipe(timing.transform_latency);
        /// Lit vertices.
        lit "xf.light.out": Link<Packet<TransformedVertex>>;
        /// The corners of clipped primitives.
        screen "xf.clip.out": Link<Token<ScreenVertex>, 8> =
            Link::new(timing.viewport_latency, timing.viewport_latency + 3);

        /// Triangles' edges and depth.
        triangles "su.triangle": Link<Token<Triangle>, 8> = Link::new(timing.setup_latency, 8);
        /// Their texture coordinates.
        coordinate_planes "su.coordinates": Link<CoordinatePlanes, 32> = plane_link(timing);
        /// Their colours.
        colour_planes "su.colours": Link<ColourPlanes, 32> = plane_link(timing);

        /// Covered quads.
        covered "ras.edge.out": Link<Token<CoveredQuad>, 8> = Link::pipe(timing.raster_latency);
        /// The quads that early Z leaves.
        visible "pe.z.early": Link<Token<CoveredQuad>, 4>;
        /// Texture coordinates, a stage at a time.
        lookups "ras.coordinate.lookup": Link<Token<Lookup>, 8> = Link::pipe(timing.divide_latency);
        /// Quads that wait beside the texture unit.
        waiting "ras.coordinate.quad": Link<Token<CoveredQuad>, 64> = Link::fifo(timing.quad_buffer);
        /// Quads with their raster colours.
        coloured "ras.colour.out": Link<Token<ColouredQuad>>;

        /// Requests to sample a map.
        requests "tx.indirect.out": Link<Token<Request>>;
        /// From the testbench: lines that the texture cache must forget.
        texture_snoop "cpu.texture_snoop": Link<Snoop>;
        /// The texture cache's misses, and loads of TMEM.
        texture_read "tx.address.read": Link<Read, 16> = Link::fifo(timing.read_queue);
        /// Passes and fills on their way to TMEM.
        tmem_accesses "tx.address.out": Link<TmemAccess, 64> = Link::fifo(timing.texture_queue);
        /// The texels of indirect stages, for each pixel.
        offsets "tx.filter.offsets": Link<[Rgba; 4], OFFSET_CREDITS> = Link::new(timing.filter_latency, OFFSET_CREDITS as u32);
        /// The texels of TEV stages.
        texels "tx.filter.out": Link<Texels, 8> = Link::new(timing.filter_latency, 8);

        /// Quads after their last stage.
        combined "tev.combiner.out": Link<Token<CombinedQuad>, 8> = Link::pipe(timing.tev_latency);
        /// Quads with their final depth.
        blended "tev.zblend.out": Link<Token<ShadedQuad>>;
        /// The quads that pass the alpha test.
        kept "tev.alpha.out": Link<Token<ShadedQuad>>;
        /// Quads with their final colour.
        shaded "tev.fog.out": Link<Token<ShadedQuad>, 8> = Link::pipe(timing.fog_latency);

        /// The quads that late Z leaves, and copies' and the CPU's accesses.
        tested "pe.z.late": Link<Work, 4>;
        /// BP writes whose earlier quads are in the frame buffer.
        retired "pe.blend.retired": Link<BpWrite, 8> = Link::new(WRITE_BACK, 8);
        /// The CPU's accesses, with what they read.
        pe_answer "pe.blend.cpu": Link<Access>;
        /// The words that a copy reads.
        copy_words "pe.blend.copy": Link<CopyWord, 4>;
        /// The other channel's word, when a copy reads both.
        partner_words "pe.blend.partner": Link<Word, 4>;
        /// A pulse for each write of the pixel control register.
        drained "pe.control.drained": Link<()>;
        /// The pixel engine's replies to the CPU.
        pe_reply "pe.control.reply": Link<u32>;
        /// The pixel engine's interrupts.
        pe_interrupts "pe.control.interrupt_": Wire<PeInterrupts>;
        /// BP writes, to the copy pipeline.
        copy_writes "pe.control.write": Link<BpWrite>;

        /// The depth RAMs' inputs.
        z "efb.z": Wire<Pins> = Wire::new(Pins::IDLE);
        /// The word that depth A last read.
        za_din "efb.za_din": Wire<Word>;
        /// The word that depth B last read.
        zb_din "efb.zb_din": Wire<Word>;
        /// The colour RAMs' inputs.
        c "efb.c": Wire<Pins> = Wire::new(Pins::IDLE);
        /// The word that colour A last read.
        ca_din "efb.ca_din": Wire<Word>;
        /// The word that colour B last read.
        cb_din "efb.cb_din": Wire<Word>;

        /// What the filter needs to know of each copy.
        filter_job "copy.read.filter_job": Link<FilterJob>;
        /// What the tile buffers need to know of it.
        tile_job "copy.read.tile_job": Link<TileJob>;
        /// A copy's reads of the frame buffer.
        copy_reads "copy.read.out": Link<CopyRead>;
        /// Four filtered pixels of a row.
        spans "copy.filter.out": Link<[Rgba; 4], 8> = Link::pipe(timing.copy_filter_latency);
        /// A copy's lines.
        stores "copy.tile.out": Link<Store, 4> = Link::fifo(timing.write_queue);

        /// The video interface's reads.
        video_read "vi.read": Link<Read> = Link::fifo(1);
        /// Its replies to the CPU.
        vi_reply "vi.reply": Link<u32>;

        /// A strap: high in a Wii, whose addresses are wider.
        wii "cpu.wii": Wire<bool> = Wire::new(memory.console() == Console::Wii);
        /// High while the CPU aborts a frame.
        abort "pi.abort": Wire<bool>;
        /// What the CPU asks of the performance counters.
        perf_control "cp.fifo.perf_": Wire<Control>;
        /// The arbiter's events, for the counters.
        memory_meter "mem.arbiter.meter_": Wire<Reading>;
        /// The parser's events, for the counters.
        parser_meter "cp.parser.meter_": Wire<Reading>;
        /// The vertex cache's events, for the counters.
        vcache_meter "vcache.meter_": Wire<Reading>;
        /// The transform section's events, for the counters.
        transform_meter "xf.transform.meter_": Wire<Reading>;
        /// The light section's events, for the counters.
        light_meter "xf.light.meter_": Wire<Reading>;
        /// The clipper's events, for the counters.
        clip_meter "xf.clip.meter_": Wire<Reading>;
        /// Setup's events, for the counters.
        setup_meter "su.meter_": Wire<Reading>;
        /// The edge rasteriser's events, for the counters.
        edge_meter "ras.edge.meter_": Wire<Reading>;
        /// The texture address unit's events, for the counters.
        address_meter "tx.address.meter_": Wire<Reading>;
        /// The texture filter's events, for the counters.
        filter_meter "tx.filter.meter_": Wire<Reading>;
        /// The performance counters' values.
        counts "perf.out_": Wire<Counts>;
    }

    blocks {
        /// The processor interface and its write-gather pipe.
        pi "pi": ProcessorInterface => {
            cpu: rx cpu, reply: tx cpu_reply, lines: tx gathered, interrupts: tx interrupts,
            cp: tx cp_access, cp_reply: rx cp_reply, pe: tx pe_access, pe_reply: rx pe_reply,
            mem: tx mem_access, mem_reply: rx mem_reply, vi: tx vi_access, vi_reply: rx vi_reply,
            cp_interrupt: rx cp_interrupt, pe_interrupts: rx pe_interrupts, wii: rx wii, abort: tx abort,
        }
        /// The memory arbiter and its write buffer.
        arbiter "mem.arbiter": mem::Arbiter = mem::Arbiter::new(timing) => {
            ring: rx ring_read, call: rx call_read, vertex: rx vertex_read, texture: rx texture_read,
            video: rx video_read, cpu_writes: rx gathered, cpu_written: tx written, copy_writes: rx stores,
            bus: tx bus, access: rx mem_access, reply: tx mem_reply, perf: rx perf_control, meter: tx memory_meter,
        }
        /// Main memory.
        dram "mem.dram": mem::Dram = mem::Dram { memory } => {
            bus: rx bus, ring: tx ring_data, call: tx call_data, vertex: tx vertex_data,
            texture: tx texture_data, video: tx video_data, flushed: tx flushed,
        }
        /// The command FIFO.
        fifo "cp.fifo": cp::CommandFifo = cp::CommandFifo::new(timing) => {
            written: rx written, read: tx ring_read, data: rx ring_data, lines: tx ring_lines,
            parser_idle: rx parser_idle, access: rx cp_access, reply: tx cp_reply, interrupt: tx cp_interrupt,
            wii: rx wii, abort: rx abort, perf: tx perf_control, counts: rx counts,
        }
        /// The call FIFO.
        call "cp.call": cp::CallFifo = cp::CallFifo::new(timing) => {
            list: rx list, read: tx call_read, data: rx call_data, lines: tx call_lines, abort: rx abort,
        }
        /// The command parser.
        parser "cp.parser": cp::Parser = cp::Parser::new(timing) => {
            ring: rx ring_lines, list: tx list, call: rx call_lines, stop: rx stop, parsed: tx parsed,
            idle: tx parser_idle, abort: rx abort, meter: tx parser_meter,
        }
        /// The vertex cache.
        vcache "vcache": VertexCache = VertexCache::new(timing) => {
            parsed: rx parsed, fetched: tx fetched, read: tx vertex_read, data: rx vertex_data,
            snoop: rx vertex_snoop, meter: tx vcache_meter,
        }
        /// The vertex formatter.
        format "cp.format": cp::Formatter => { fetched: rx fetched, vertices: tx vertices }
        /// XF's transform section.
        transform "xf.transform": xf::TransformSection => {
            vertices: rx vertices, eye: tx eye, meter: tx transform_meter,
        }
        /// XF's light section, which also makes bump coordinates.
        light "xf.light": xf::LightSection = xf::LightSection::new(timing) => {
            eye: rx eye, lit: tx lit, meter: tx light_meter,
        }
        /// Primitive assembly, clipping and the viewport.
        clip "xf.clip": xf::Clipper = xf::Clipper::new(timing) => {
            lit: rx lit, screen: tx screen, meter: tx clip_meter,
        }
        /// Triangle setup.
        setup "su": Setup = Setup::new(timing) => {
            screen: rx screen, triangles: tx triangles, coordinates: tx coordinate_planes,
            colours: tx colour_planes, meter: tx setup_meter,
        }
        /// RAS0: edges and depth.
        edge "ras.edge": ras::EdgeRasteriser = ras::EdgeRasteriser::new(timing) => {
            triangles: rx triangles, quads: tx covered, drained: rx drained, meter: tx edge_meter,
        }
        /// RAS1: texture coordinates.
        coordinate "ras.coordinate": ras::CoordinateRasteriser => {
            visible: rx visible, planes: rx coordinate_planes, lookups: tx lookups, quads: tx waiting,
        }
        /// RAS2: colours.
        colour "ras.colour": ras::ColourRasteriser => {
            quads: rx waiting, planes: rx colour_planes, coloured: tx coloured,
        }
        /// The indirect texture unit.
        indirect "tx.indirect": tx::IndirectUnit => {
            lookups: rx lookups, offsets: rx offsets, requests: tx requests,
        }
        /// Level of detail, texel addresses and the texture cache's tags.
        address "tx.address": tx::AddressUnit = tx::AddressUnit::new(timing) => {
            requests: rx requests, accesses: tx tmem_accesses, read: tx texture_read, snoop: rx texture_snoop,
            meter: tx address_meter,
        }
        /// TMEM and the texture filter.
        filter "tx.filter": tx::TextureFilter = tx::TextureFilter::new(timing) => {
            accesses: rx tmem_accesses, data: rx texture_data, texels: tx texels, offsets: tx offsets,
            selected: rx address_meter, meter: tx filter_meter,
        }
        /// The TEV's combiner.
        combiner "tev.combiner": tev::Combiner => {
            coloured: rx coloured, texels: rx texels, combined: tx combined,
        }
        /// The Z blender.
        zblend "tev.zblend": tev::ZBlender => { combined: rx combined, blended: tx blended }
        /// The alpha test.
        alpha "tev.alpha": tev::AlphaTester => { blended: rx blended, kept: tx kept }
        /// Fog.
        fog "tev.fog": tev::Fog => { kept: rx kept, shaded: tx shaded }
        /// The Z unit.
        z "pe.z": pe::ZUnit => {
            covered: rx covered, visible: tx visible, shaded: rx shaded, copy: rx copy_reads,
            cpu: rx pe_access, tested: tx tested, pins: tx z, a_din: rx za_din, b_din: rx zb_din,
        }
        /// The blender.
        blend "pe.blend": pe::Blender => {
            tested: rx tested, retired: tx retired, words: tx copy_words, cpu: tx pe_answer, pins: tx c,
            a_din: rx ca_din, b_din: rx cb_din, partners: tx partner_words,
        }
        /// Tokens, draw-done and the control write.
        control "pe.control": pe::PixelControlUnit => {
            retired: rx retired, copy: tx copy_writes, flushed: rx flushed, drained: tx drained,
            cpu: rx pe_answer, reply: tx pe_reply, interrupts: tx pe_interrupts,
        }
        /// The frame buffer's four RAMs.
        efb "efb": FrameBuffer => {
            z: rx z, za_din: tx za_din, zb_din: tx zb_din, c: rx c, ca_din: tx ca_din, cb_din: tx cb_din,
        }
        /// The copy's sequencer.
        copy_read "copy.read": copy::CopyReader => {
            writes: rx copy_writes, filter_job: tx filter_job, tile_job: tx tile_job, reads: tx copy_reads,
        }
        /// The copy's filter and colour conversion.
        copy_filter "copy.filter": copy::CopyFilter => {
            job: rx filter_job, words: rx copy_words, spans: tx spans, partners: rx partner_words,
        }
        /// The copy's tile buffers and formatter.
        copy_tile "copy.tile": copy::TileWriter => { job: rx tile_job, spans: rx spans, stores: tx stores }
        /// The video interface.
        vi "vi": VideoInterface = VideoInterface::new(timing) => {
            read: tx video_read, data: rx video_data, access: rx vi_access, reply: tx vi_reply,
        }
        /// The performance counters.
        perf "perf": PerformanceCounters => {
            control: rx perf_control, memory: rx memory_meter, parser: rx parser_meter, vcache: rx vcache_meter,
            transform: rx transform_meter, light: rx light_meter, clip: rx clip_meter, setup: rx setup_meter,
            edge: rx edge_meter, address: rx address_meter, filter: rx filter_meter, counts: tx counts,
        }
    }

    banks crate::banks::BANKS;
}

impl Gx {
    /// The wires beside the datapath, from the strap to the counters. No command stream depends on them, so a user's
    /// block need not have them.
    pub const SIDE_BAND: std::ops::RangeInclusive<usize> = NetId::wii as usize..=NetId::counts as usize;
}
