//! The suite must fail a design that lacks something. The golden model, given a changed test, stands for that design.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use gxsim_driver::{GoldenBench, Script, run_golden};
use gxsim_kit::{Grade, Options, Outcome, Source, Step, Test, Tolerance, make};
use gxsim_programs::Program;
use gxsim_programs::walk::{Command, Walker};
use gxsim_scenes::suite;
use gxsim_spec::cp;
use gxsim_spec::registers::{RegisterInfo, Space};

/// The fields that a design may ignore and still pass, and why.
const EXEMPT: &[(&str, &[&str])] = &[
    (
        "They have no effect on a picture",
        &[
            "counters.select",
            "diagnostics.value",
            "housekeeping.value",
            "clear_counters.value",
            "clip_disable.acceleration",
            "copy_command.to_yuv",
            "vat_a.colour_rgba",
        ],
    ),
    ("They repeat the vertex descriptor", &["inputs.colours", "inputs.normals", "inputs.coordinates"]),
    (
        "Only the CPU sees their effect",
        &[
            "draw_done.finish",
            "draw_token.token",
            "draw_token_interrupt.token",
            "bounding_box.least",
            "bounding_box.greatest",
        ],
    ),
    (
        "They size or empty a cache, and the golden model has none",
        &[
            "invalidate_textures.start",
            "invalidate_textures.size",
            "tex_even.cache_width",
            "tex_even.cache_height",
            "tex_odd.cache_width",
            "tex_odd.cache_height",
        ],
    ),
    (
        "On a repeating texture they only save precision, which a design may have to spare",
        &["coordinate_s.range_bias", "coordinate_t.range_bias"],
    ),
];

/// A test of the suite, as a kit has it.
struct Made {
    test: Test,
    log: Program,
    writes: Writes,
}

/// By the name of the space, and the address.
type Writes = BTreeMap<(&'static str, u32), Vec<Write>>;

/// A write of a register, whose word ends at `end` in the commands.
#[derive(Clone, Copy)]
struct Write {
    word: u32,
    end: usize,
}

static SUITE: LazyLock<Vec<Made>> = LazyLock::new(|| {
    let made = suite::all().map(|entry| make(Source::from(entry), &Options::default()).unwrap());
    made.map(|(test, log)| Made { writes: writes(&test.commands), test, log }).collect()
});

fn writes(commands: &[u8]) -> Writes {
    let mut writes = Writes::new();
    for step in Walker::default().walk(commands).map(Result::unwrap) {
        let mut add = |space: Space, address, word, end| {
            writes.entry((space.name(), address)).or_default().push(Write { word, end })
        };
        let end = step.offset + step.bytes.len();
        match step.command {
            Command::Cp { address, value } => add(Space::Cp, cp::canonical(address.into()), value, end),
            Command::Bp { address, value } => add(Space::Bp, address.into(), value, end),
            Command::Xf { address, words } => {
                for (n, &word) in words.iter().enumerate() {
                    add(
                        Space::Xf,
                        address + n as u32,
                        u32::from_be_bytes(word),
                        end - 4 * (words.len() - 1 - n),
                    );
                }
            }
            _ => {}
        }
    }
    writes
}

impl Made {
    /// The golden model's results, with these in place of the test's commands and memory.
    fn results(&self, mut commands: &[u8], mut memory: &[u8]) -> Vec<u8> {
        let (mut bench, mut results) = (GoldenBench::new(self.test.description.memory()), Vec::new());
        for &step in &self.test.steps {
            match step {
                Step::Store { address, length } => {
                    bench.memory.write(address, memory.split_off(..length as usize).unwrap());
                }
                Step::Send { length } => bench.send(commands.split_off(..length as usize).unwrap(), &mut ()),
                Step::Wait => {}
                Step::Save { address, length } => {
                    results.extend(bench.memory.get(address, length as usize).unwrap());
                }
            }
        }
        results
    }

    fn grade(&self, results: &[u8]) -> Grade {
        Outcome::new(self.test.clone(), Some((results, results.len() as u64)), None).grade
    }

    /// The golden model has no caches to be stale.
    fn needs_caches(&self) -> bool {
        self.test.name.ends_with("-stale")
    }

    fn fails(&self, results: &[u8]) -> bool {
        // To judge takes longer than to run, and with no tolerance there is no need.
        let is_exact = self.test.description.tolerance == Tolerance::default();
        results != self.test.expected && (is_exact || self.grade(results) == Grade::Wrong)
    }

    fn writes_to(&self, register: &RegisterInfo) -> Vec<Write> {
        let of_address = |&address| self.writes.get(&(register.space.name(), address));
        register.addresses.iter().filter_map(of_address).flatten().copied().collect()
    }

    /// Whether it fails a design in which these bits of these writes stay as they are after reset.
    fn needs(&self, writes: &[Write], mask: u32, reset: u32) -> bool {
        if writes.iter().all(|write| (write.word ^ reset) & mask == 0) {
            return false;
        }
        let mut commands = self.test.commands.clone();
        for &Write { word, end } in writes {
            let change = ((word ^ reset) & mask).to_be_bytes();
            commands[end - 4..end].iter_mut().zip(change).for_each(|(byte, bits)| *byte ^= bits);
        }
        self.fails(&self.results(&commands, &self.test.memory))
    }
}

/// How many values these bits are given.
fn variety(writes: &[Write], mask: u32) -> usize {
    BTreeSet::from_iter(writes.iter().map(|write| write.word & mask)).len()
}

#[test]
fn a_design_that_ignores_any_field_fails_a_test() {
    let mut exempt = BTreeSet::from_iter(EXEMPT.iter().flat_map(|(_, names)| names.iter().copied()));
    let mut untested = Vec::new();
    for register in [Space::Cp, Space::Xf, Space::Bp].into_iter().flat_map(Space::registers) {
        let cacheless = SUITE.iter().filter(|made| !made.needs_caches());
        let mut tests = Vec::from_iter(cacheless.map(|made| (made, made.writes_to(register))));
        for field in register.fields {
            let name = format!("{}.{}", register.name, field.name);
            if exempt.remove(&*name) {
                continue;
            }
            for n in 0..field.count {
                let mask = field.mask(n);
                // The test that varies a field most is likely to be the one that needs it.
                tests.sort_by_cached_key(|(_, writes)| Reverse((variety(writes, mask), variety(writes, !0))));
                if !tests.iter().any(|(made, writes)| made.needs(writes, mask, register.reset)) {
                    untested.push(format!("{} {name}[{n}]", register.space.name()));
                }
            }
        }
    }
    assert!(untested.is_empty(), "no test of the suite needs {untested:?}");
    assert!(exempt.is_empty(), "there is no such field as {exempt:?}");
}

#[test]
fn no_tolerance_passes_a_design_that_ignores_what_is_stored() {
    for made in SUITE.iter().filter(|made| made.test.description.tolerance != Tolerance::default()) {
        let Test { name, commands, memory, .. } = &made.test;
        assert!(memory.is_empty() || made.fails(&made.results(commands, &vec![0; memory.len()])), "{name}");
    }
}

#[test]
fn the_suite_is_small_and_no_test_of_it_passes_a_design_that_does_nothing() {
    for (entry, made) in suite::all().zip(&*SUITE) {
        let (name, test) = (entry.test.name, &made.test);
        assert!(test.description.lasting && test.description.notes.is_empty(), "{name}");
        assert!(entry.test.allowance.is_none_or(|it| it.steps + it.depth_steps + it.strays > 0), "{name}");
        assert_eq!(suite::select(name).unwrap().len(), 1, "{name} is the name of a stage too");

        let memory = run_golden(&Script::new(made.log.clone()), &mut ()).unwrap().memory;
        let saved = |step: &Step| {
            if let Step::Save { address, length } = *step {
                memory.get(address, length as usize)
            } else {
                None
            }
        };
        let golden = test.steps.iter().filter_map(saved).collect::<Vec<_>>().concat();
        assert_eq!(golden == test.expected, !made.needs_caches(), "{name}");
        assert_eq!(made.grade(&vec![0; test.expected.len()]), Grade::Wrong, "{name}");
    }
    let long = SUITE.iter().filter(|made| made.test.description.clocks > 50_000).count();
    assert!(SUITE.len() >= 100 && long <= 1);
}
