//! All state can be seen: each field that a block latches is a signal, and each queue shows its fill.

use gxsim_driver::Bench;
use gxsim_hdl::Radix;
use gxsim_pipeline::Instructions;
use gxsim_pipeline::pi::CpuAccess;
use gxsim_spec::registers::{FieldInfo, RegisterInfo, Space};
use gxsim_spec::{Console, Memory, bp};
use gxsim_waves::{Catalogue, Signal, Watcher};

use crate::rig::*;

/// The registers that no block keeps.
const NOT_KEPT: &[(Space, &[&str])] = &[
    // They have no effect on the picture. Those that are selectors show on the meters' wires.
    (Space::Xf, &["diagnostics"]),
    (Space::Bp, &["housekeeping"]),
    // A write is an action, and leaves nothing of itself.
    (Space::Bp, &["preload", "palette_load", "invalidate_textures", "clear_counters"]),
    (Space::Mmio, &["cp_clear"]),
    // These are kept as `pe_token` and `pe_interrupts`.
    (Space::Bp, &["draw_done", "draw_token", "draw_token_interrupt"]),
    // The CPU reads flags, counts and lines that are kept elsewhere.
    (Space::Mmio, &["cp_status", "pe_bounds", "pe_counters", "pi_interrupts"]),
    (Space::Mmio, &["cp_counters", "cp_xf_value", "memory_requests"]),
];

/// The fields that only the command stream can set.
const SET_BY_COMMANDS: [&str; 3] = ["pe_token_token", "pe_interrupts_token", "pe_interrupts_finish"];

/// Long enough for a store to reach any block.
const ACCESS_CLOCKS: usize = 64;

fn memory() -> Memory {
    Memory::new(Console::GameCube)
}

/// Memory-mapped registers go to a second chip, which has no command ring for them to upset.
struct Chips {
    bench: Bench,
    bare: Box<Gx>,
}

impl Chips {
    fn new() -> Self {
        Self { bench: Bench::new(&Timing::DEFAULT, memory()), bare: Gx::new(&Timing::DEFAULT, memory()) }
    }

    /// Gives the chip that was written to.
    fn write(&mut self, space: Space, address: u32, word: u32) -> &Gx {
        let mut stream = Stream::new();
        match space {
            Space::Cp => stream.cp_raw(address as u8, word),
            Space::Xf => stream.xf_raw(address, word),
            Space::Bp => stream.bp_raw(address as u8, word),
            Space::Mmio => return self.store(address, word),
        };
        self.bench.send(stream.into_bytes());
        self.bench.flush();
        self.bench.run_until_idle(&mut ()).unwrap();
        &self.bench.gx
    }

    fn store(&mut self, address: u32, word: u32) -> &Gx {
        let (gx, access) =
            (&mut self.bare, CpuAccess { write: true, address, data: word.into(), ..CpuAccess::default() });
        let now = gx.now();
        gx.nets.cpu.tx(now).put(access);
        for _ in 0..ACCESS_CLOCKS {
            gx.tick(Instructions::PLAIN);
            let now = gx.now();
            gx.nets.cpu_reply.rx(now).take();
        }
        gx
    }
}

/// Every field of a space: its name in a waveform, its register and address, and which of its row it is.
fn fields(space: Space) -> Vec<(String, &'static RegisterInfo, u32, &'static FieldInfo, u32)> {
    let suffix = |index: usize, count: usize| if count > 1 { format!("_{index}") } else { String::new() };
    let mut fields = Vec::new();
    for register in space.registers() {
        for (n, &address) in register.addresses.iter().enumerate() {
            let stem = register.name.to_owned() + &suffix(n, register.addresses.len());
            for field in register.fields {
                let name =
                    |index| format!("{stem}_{}{}", field.name, suffix(index as usize, field.count as usize));
                fields.extend((0..field.count).map(|index| (name(index), register, address, field, index)));
            }
        }
    }
    fields
}

/// The signals of a name, in the early Z port too.
fn copies<'a>(catalogue: &'a Catalogue, name: &str) -> Vec<&'a Signal> {
    let is_it = |leaf: &str| leaf.strip_prefix("early_").unwrap_or(leaf) == name;
    let signals = catalogue.signals().iter();
    signals
        .filter(|signal| {
            signal.name.ends_with(name) && signal.is_latched() && is_it(signal.scope_and_leaf().1)
        })
        .collect()
}

#[test]
fn writing_each_field_changes_its_signal_in_each_block_that_keeps_it() {
    for space in Space::ALL {
        let mut chips = Chips::new();
        let catalogue = Catalogue::of(&*chips.bare);
        for (name, register, address, field, index) in fields(space) {
            let keepers = chips.bare.latched(space, address);
            let exempt = NOT_KEPT.iter().any(|(its, names)| *its == space && names.contains(&register.name));
            assert_eq!(keepers.is_empty(), exempt, "{name} is kept by {keepers:?}");
            if exempt || SET_BY_COMMANDS.contains(&&*name) {
                continue;
            }
            // CP and XF each have their own matrix indices.
            let mut signals = copies(&catalogue, &name);
            signals.retain(|signal| keepers.iter().any(|keeper| keeper.0 == signal.block));
            assert_eq!(signals.len(), keepers.len(), "{name} in {keepers:?}");

            let mut watchers: Vec<_> =
                signals.iter().map(|signal| Watcher::new(&catalogue, &signal.name).unwrap()).collect();
            for word in [register.reset ^ field.mask(index), register.reset] {
                let gx = chips.write(space, address, word);
                for watcher in &mut watchers {
                    assert_eq!(
                        watcher.value(gx),
                        Some(field.get(word, index).into()),
                        "{}",
                        watcher.signal().name
                    );
                }
            }
        }
    }
}

#[test]
fn tokens_and_draw_done_show_in_the_pixel_engines_registers() {
    let mut stream = Stream::new();
    stream.bp(bp::DrawTokenInterrupt(0).with_token(0x1234)).bp(bp::DrawDone(0).with_finish(true));
    let waves = Waves::of(stream, "pe.control.regs");
    for (signal, value) in SET_BY_COMMANDS.into_iter().zip([0x1234, 1, 1]) {
        let last = *waves.known(signal).last().unwrap();
        assert_eq!([waves.at(signal, 0), waves.at(signal, last)], [Some(0), Some(value)], "{signal}");
    }
}

#[test]
fn a_write_reaches_each_blocks_signal_in_pipeline_order() {
    let mut stream = Stream::new();
    stream.bp(bp::GenMode(0).with_last_stage(5));
    let (_, waves) = record(stream, "*gen_mode_last_stage");
    let signals = [
        "su.regs.",
        "ras.edge.regs.",
        "pe.z.regs.early_",
        "ras.coordinate.regs.",
        "tev.combiner.regs.",
        "tev.fog.regs.",
        "pe.z.regs.",
    ];
    let arrivals = signals.map(|start| {
        let signal = format!("gx.{start}gen_mode_last_stage");
        waves.clocks().find(|&clock| waves.value(&signal, clock) == Some(5)).expect(&signal)
    });
    assert!(arrivals.is_sorted_by(|a, b| a < b), "{arrivals:?}");
}

#[test]
fn a_field_has_its_width_and_its_enumerations_labels() {
    let catalogue = Catalogue::of(&*Chips::new().bare);
    let signal = catalogue.find("gx.tev.combiner.regs.tev_colour_3_a").unwrap();
    let Radix::Labels("ColourInput", labels) = signal.radix else { panic!("{signal:?}") };
    assert_eq!((signal.width, labels[15]), (4, (15, "Zero")));
}

#[test]
fn a_number_is_shown_by_its_kind_and_width() {
    let catalogue = Catalogue::of(&*Chips::new().bare);
    for (name, radix) in [
        ("gx.tev.combiner.regs.tev_red_alpha_0_red", Radix::Signed),
        ("gx.xf.clip.regs.viewport_scale_0_value", Radix::Float),
        ("gx.tev.alpha.regs.alpha_test_reference_0", Radix::Unsigned),
        ("gx.pe.z.regs.z_mode_enable", Radix::Unsigned),
        // Sixteen bits are too many for decimal, and a viewer has no floats of twenty.
        ("gx.pe.control.regs.pe_token_token", Radix::Hex),
        ("gx.tev.fog.regs.fog_a_a", Radix::Hex),
    ] {
        assert_eq!(catalogue.find(name).expect(name).radix, radix, "{name}");
    }
}

#[test]
fn only_the_rams_have_no_probes() {
    let blocks = Gx::BLOCKS.iter().enumerate().filter(|&(block, _)| Gx::probe_fields(block).is_empty());
    let mut bare: Vec<_> = blocks.map(|(_, info)| info.path).collect();
    bare.retain(|path| !["mem.dram", "efb", "tx.filter.tmem"].contains(path));
    assert_eq!(bare, [""; 0]);
}

#[test]
fn a_queues_fill_is_its_puts_less_its_takes() {
    let mut gx = Builder::pixel_exact();
    gx.set_tev_stage_count(8).rectangle(square(32), WHITE);
    let (_, waves) = record(gx, "ras.edge");
    let latency = Cycle::from(Timing::DEFAULT.raster_latency);
    let fill = |clock| waves.value("gx.ras.edge.fill.out", clock).unwrap();
    let takes = waves.transfers("gx.ras.edge.out");

    // The first payload meets no queue, and is there from its put until its take.
    assert_eq!([fill(takes[0] - latency - 1), fill(takes[0] - latency)], [0, 1]);
    assert_eq!([fill(takes[takes.len() - 1] - 1), fill(takes[takes.len() - 1])], [1, 0]);
    // Eight TEV stages back the quads up, and the link is one deeper than its latency.
    assert_eq!(waves.clocks().map(fill).max(), Some(u128::from(latency) + 1));
}

/// `gxsim state` shows the matrices and the lights from these.
#[test]
fn each_word_of_xfs_memories_can_be_seen_with_the_bits_that_it_keeps() {
    let word = |address: u32| 0x3F00_0ABC | address << 12;
    let addresses = || (0x000..0x100).chain(0x400..0x460).chain(0x500..0x680);
    let mut stream = Stream::new();
    for address in addresses() {
        stream.xf_raw(address, word(address));
    }
    let mut chip = Chip::new();
    chip.send(&stream.into_bytes());

    for address in addresses() {
        let expected = match (address, address % 16) {
            (0x000..0x100 | 0x500..0x600, _) => Some(word(address)),
            // A light has three unused words, and then its colour.
            (0x600.., 0..3) => None,
            (0x600.., 3) => Some(word(address)),
            _ => Some(word(address) & 0xFFFF_F000),
        };
        let seen: Vec<u32> = chip.bench.gx.latched(Space::Xf, address).iter().map(|copy| copy.1).collect();
        assert_eq!(seen, expected.as_slice(), "at {address:#x}");
    }
}
