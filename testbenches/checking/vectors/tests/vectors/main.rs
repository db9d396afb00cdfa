//! Each block's vectors, read as `vectors.json` describes them and replayed into that block alone.

mod groups;

use std::path::Path;
use std::sync::atomic::AtomicBool;

use gxsim_driver::Seeded;
use gxsim_driver::{Failure, Replay, Script};
use gxsim_hdl::{Netlist, Sample};
use gxsim_pipeline::{BlockId, Gx};
use gxsim_spec::{Console, Register, Timing, mmio};
use gxsim_vectors::{Alone, By, Description, Freedom, Recorder, Request, Subject};
use serde_json::Value;

#[derive(Clone, Debug, PartialEq)]
struct Line {
    valid: bool,
    ready: bool,
    fields: Vec<Sample>,
}

struct Vectors {
    summary: Description,
    /// Each port's place in the block, and its lines.
    ports: Vec<(usize, Vec<Line>)>,
    /// The transfer of the bus that each line of memory goes before, its address and its bytes.
    loads: Vec<(usize, u32, [u8; 32])>,
}

fn bits(line: &str, low: u64, width: u64) -> u128 {
    let digit = |n: u64| line.len().checked_sub(1 + n as usize).map_or(0, |at| line.as_bytes()[at]);
    let bit = |n: u64| char::from(digit(n / 4)).to_digit(16).unwrap_or(0) >> (n % 4) & 1;
    (low..low + width).rev().fold(0, |value, n| value << 1 | u128::from(bit(n)))
}

fn parse(line: &str, port: &Value) -> Line {
    let flag = |bit: &Value| bit.as_u64().is_none_or(|bit| bits(line, bit, 1) == 1);
    let field = |field: &Value| {
        let value = || bits(line, field["low"].as_u64().unwrap(), field["width"].as_u64().unwrap());
        flag(&field["known_bit"]).then(value)
    };
    let fields = port["fields"].as_array().unwrap().iter().map(field).collect();
    Line { valid: flag(&port["valid_bit"]), ready: flag(&port["ready_bit"]), fields }
}

static CALM: AtomicBool = AtomicBool::new(false);
static EXACTLY: Freedom = Freedom { any_order: false, tolerances: Vec::new() };

fn request(folder: &Path, by: By, limit: Option<u64>) -> Request<'_> {
    Request { by, input: "scene", folder, limit, freedom: &EXACTLY, interrupt: &CALM }
}

fn subject(block: usize) -> Subject {
    Subject::find(Gx::BLOCKS[block].path).unwrap()
}

fn scene() -> gxsim_programs::Program {
    let source = gxsim_files::decode_text(include_bytes!("scene.gxs")).unwrap();
    gxsim_programs::text::assemble(&source, Path::new("")).unwrap()
}

fn record(block: usize, by: By, limit: Option<u64>) -> Vectors {
    let folder = tempfile::tempdir().unwrap();
    let script = Script::new(scene());
    let mut recorder = Recorder::create(&subject(block), request(folder.path(), by, limit)).unwrap();
    let mut replay = Replay::new(&script, &Timing::DEFAULT);
    let ran = replay.run(&mut recorder).and_then(|()| {
        replay.bench.read(mmio::PixelAddress::new(1, 1, false).0, &mut recorder)?;
        replay.bench.write(mmio::ViControl::ADDRESS, 1, &mut recorder)?;
        (0..300).try_for_each(|_| replay.bench.clock(&mut recorder))
    });
    assert!(matches!(ran, Ok(()) | Err(Failure::Halted)), "{ran:?}");
    let summary = recorder.finish().unwrap();

    let read = |name: &str| std::fs::read_to_string(folder.path().join(name)).unwrap();
    let description: Value = serde_json::from_str(&read("vectors.json")).unwrap();
    assert_eq!(description["version"], 1);
    let ports = description["ports"].as_array().unwrap().iter().map(|port| {
        let place = Gx::BLOCKS[block].ports.iter().position(|known| port["name"] == known.name).unwrap();
        let lines: Vec<_> =
            read(port["file"].as_str().unwrap()).lines().map(|line| parse(line, port)).collect();
        let digits = port["line_width"].as_u64().unwrap().div_ceil(4) as usize;
        assert_eq!(
            read(port["file"].as_str().unwrap()).len(),
            lines.len() * (digits + 1),
            "lines have one width"
        );
        assert_eq!(port["lines"], lines.len());
        (place, lines)
    });
    let loads = description["memory"]["file"].as_str().map(read).unwrap_or_default();
    let loads = loads.lines().map(|line| {
        let data = std::array::from_fn(|n| bits(line, 248 - 8 * n as u64, 8) as u8);
        (bits(line, 288, 32) as usize, bits(line, 256, 32) as u32, data)
    });
    Vectors { summary, ports: ports.collect(), loads: loads.collect() }
}

fn offer(alone: &mut Alone, port: usize, line: &Line) {
    alone.leaves_mut(port).iter_mut().zip(&line.fields).for_each(|(leaf, field)| *leaf = field.unwrap_or(0));
}

fn load(alone: &mut Alone, vectors: &Vectors, transfers: usize) {
    for &(_, address, line) in vectors.loads.iter().filter(|load| load.0 == transfers) {
        alone.gx.blocks.dram.memory.write_line(address, line);
    }
}

fn replay_by_clock(block: usize, vectors: &Vectors) -> Result<(), String> {
    let (mut alone, mut transfers) = (Alone::new(&subject(block), Console::GameCube, &Timing::DEFAULT), 0);
    for clock in 0..vectors.summary.clocks as usize {
        load(&mut alone, vectors, transfers);
        for (port, lines) in &vectors.ports {
            let (line, input) = (&lines[clock], alone.ports()[*port].input);
            alone.set_control(*port, if input { line.valid } else { line.ready });
            offer(&mut alone, *port, line);
        }
        alone.tick();
        transfers += usize::from(alone.handshake(0).ready);
        for (port, lines) in &vectors.ports {
            let (link, wire) = (alone.handshake(*port), !alone.ports()[*port].link);
            let seen =
                Line { valid: link.valid || wire, ready: link.ready || wire, fields: alone.samples(*port) };
            if seen != lines[clock] {
                let (block, port) = (Gx::BLOCKS[block].path, alone.ports()[*port].name);
                return Err(format!("{block}.{port} at clock {clock}: {seen:x?}, not {:x?}", lines[clock]));
            }
        }
    }
    Ok(())
}

fn replay_by_transaction(block: usize, vectors: &Vectors, stall: f64) -> Result<(), String> {
    let (mut alone, mut random) =
        (Alone::new(&subject(block), Console::GameCube, &Timing::DEFAULT), Seeded::new(1));
    let (mut counts, mut quiet) = (vec![0; vectors.ports.len()], 0);
    let name = |port: usize| format!("{}.{}", Gx::BLOCKS[block].path, Gx::BLOCKS[block].ports[port].name);
    while quiet < 500 {
        load(&mut alone, vectors, counts[0]);
        for ((port, lines), &count) in vectors.ports.iter().zip(&counts) {
            let (link, next) = (alone.handshake(*port), lines.get(count));
            let (go, held) = (f64::from(random.below(1000)) >= 1000.0 * stall, link.valid && !link.ready);
            alone.set_control(
                *port,
                if alone.ports()[*port].input { next.is_some() && (go || held) } else { go },
            );
            next.into_iter().for_each(|line| offer(&mut alone, *port, line));
        }
        alone.tick();
        quiet += 1;
        for ((port, lines), count) in vectors.ports.iter().zip(&mut counts) {
            if alone.handshake(*port).ready {
                let expected = lines.get(*count).map(|line| &line.fields);
                if expected != Some(&alone.samples(*port)) && (expected.is_some() || vectors.summary.complete)
                {
                    return Err(format!("transfer {count} of {} is wrong", name(*port)));
                }
                (*count, quiet) = (*count + 1, 0);
            }
        }
    }
    let mut ports = vectors.ports.iter().zip(counts);
    let short = ports.find(|((port, lines), count)| !alone.ports()[*port].input && *count < lines.len());
    short.map_or(Ok(()), |((port, _), count)| Err(format!("{} ends at transfer {count}", name(*port))))
}

#[test]
fn every_block_alone_gives_its_recorded_outputs_clock_by_clock() {
    let faults = (0..Gx::BLOCKS.len()).filter_map(|block| {
        let vectors = record(block, By::Clock, None);
        let mut outputs = vectors
            .ports
            .iter()
            .filter(|(port, _)| Gx::BLOCKS[block].ports[*port].direction == gxsim_hdl::Direction::Out);
        let works = outputs.any(|(_, lines)| lines.iter().any(|line| *line != lines[0]));
        assert!(works, "the scene leaves {} idle", Gx::BLOCKS[block].path);
        replay_by_clock(block, &vectors).err()
    });
    assert_eq!(faults.collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn vectors_by_transaction_hold_under_any_stalls_and_when_cut_short() {
    let mut faults = Vec::new();
    for block in (0..Gx::BLOCKS.len()).filter(|&block| subject(block).needs_clock().is_none()) {
        for limit in [None, Some(12_000)] {
            let vectors = record(block, By::Transaction, limit);
            faults.extend(
                [0.0, 0.7].iter().find_map(|&stall| replay_by_transaction(block, &vectors, stall).err()),
            );
        }
    }
    assert_eq!(faults, [""; 0]);
}

#[test]
fn limit_ends_the_vectors_and_says_so() {
    let block = BlockId::zblend as usize;
    let (whole, cut) = (record(block, By::Transaction, None), record(block, By::Transaction, Some(12_000)));
    assert!(whole.summary.complete && !cut.summary.complete);
    assert!(whole.ports[1].1.starts_with(&cut.ports[1].1) && cut.ports[1].1.len() < whole.ports[1].1.len());
}

#[test]
fn memory_needs_its_loads() {
    let block = BlockId::dram as usize;
    let vectors = Vectors { loads: Vec::new(), ..record(block, By::Clock, None) };
    assert!(replay_by_clock(block, &vectors).unwrap_err().starts_with("mem.dram.call"));
}

#[test]
fn blocks_are_found_in_any_case_and_slips_get_an_offer() {
    assert_eq!(Subject::find("GX.Tev.ZBlend").unwrap().blocks(), [BlockId::zblend as usize]);
    assert_eq!(Subject::find("pe, TEV,tev").unwrap().name(), "tev,pe");
    assert!(Subject::find("su,zblend").unwrap_err().cause.contains("did you mean `tev.zblend`"));
}
