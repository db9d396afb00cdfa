//! What is kept of a failing case: a short program, a waveform, and the command that repeats it.

use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};

use gxsim_driver::Hook;
use gxsim_files::{Error, write_file};
use gxsim_hdl::{Cycle, Netlist};
use gxsim_pipeline::Gx;
use gxsim_programs::walk::Walker;
use gxsim_programs::{Program, text};
use gxsim_spec::Observer;
use gxsim_waves::{TraceOptions, Tracer};

use crate::campaign::Campaign;
use crate::case::Case;
use crate::lockstep::{Finding, Run};
use crate::points::CATALOGUE;
use crate::recipe::Recipe;
use crate::shrink::shrink;

/// The clocks that the waveform shows before and after a failure.
const BEFORE: Cycle = 500;
const AFTER: Cycle = 20;

/// A failure, shrunk and saved.
#[derive(Clone, Debug)]
pub struct Evidence {
    /// How the shrunk program fails.
    pub failure: Finding,
    /// The commands in the case's stream, and in the shrunk one.
    pub commands: [usize; 2],
    /// The shrunk program.
    pub program: PathBuf,
    /// Every signal around the failure, if the clocked model got as far as a clock.
    pub waveform: Option<PathBuf>,
    /// The command that runs it again.
    pub repeat: String,
}

struct Window<'a> {
    tracer: Tracer<'a>,
    clocks: Range<Cycle>,
    started: bool,
    result: Result<(), Error>,
}

impl Observer for Window<'_> {}

impl Hook for Window<'_> {
    fn start(&mut self, _: Option<&Gx>) {
        self.started = true;
    }

    fn after_clock(&mut self, gx: &Gx) {
        gx.watch(true);
        if self.started && self.clocks.contains(&gx.now()) && self.result.is_ok() {
            self.tracer.resample();
            self.result = self.tracer.sample(gx);
        }
    }
}

impl Campaign {
    fn check(&self, case: Case, program: &Program, recipe: &Recipe, hook: &mut impl Hook) -> Option<Finding> {
        let conditions = &self.conditions(case);
        Run { program, accesses: &recipe.accesses, conditions, stuck: self.stuck.as_ref() }.check(hook).err()
    }

    /// Runs a program in place of a case's own, under its conditions and with its CPU accesses after.
    pub fn replay(&self, case: Case, program: &Program) -> Option<Finding> {
        self.check(case, program, &case.recipe(), &mut ())
    }

    /// Shrinks a failing case, and writes its files in a folder.
    pub fn save(&self, case: Case, failure: &Finding, folder: &Path) -> Result<Evidence, Error> {
        let fails = |campaign: &Self, recipe: &Recipe| {
            campaign
                .check(case, &recipe.program(), recipe, &mut ())
                .filter(|found| found.kind == failure.kind)
        };
        let (original, calm) = (case.recipe(), Self { calm: true, ..self.clone() });
        let simplest = if fails(&calm, &original).is_some() { &calm } else { self };
        let recipe = shrink(original.clone(), |recipe| fails(simplest, recipe).is_some());
        let (program, failure) =
            (recipe.program(), fails(simplest, &recipe).unwrap_or_else(|| failure.clone()));

        std::fs::create_dir_all(folder).map_err(|cause| Error::writing(folder, cause))?;
        let path = folder.join(format!("seed-{}-case-{}.gxs", case.seed, case.number));
        let repeat = simplest.command(case, &path);
        let notes = failure.message.lines().chain(["", "To repeat it:", &repeat, ""]);
        let mut source = notes
            .map(|line| format!("# {line}").trim_end().to_owned() + "\n")
            .collect::<String>()
            .into_bytes();
        text::disassemble(&program, &mut source).map_err(|cause| Error::writing(&path, cause))?;
        write_file(&path, source)?;

        let tracer =
            Tracer::create(path.with_extension("fst"), &CATALOGUE.select_all(), TraceOptions::default())?;
        let clocks = failure.clock.saturating_sub(BEFORE)..failure.clock + AFTER;
        let mut window = Window { tracer, clocks, started: false, result: Ok(()) };
        simplest.check(case, &program, &recipe, &mut window);
        window.result?;
        let waveform = (!window.tracer.clocks().is_empty()).then(|| window.tracer.finish()).transpose()?;

        let commands =
            [&original.program(), &program].map(|p| Walker::default().walk(&p.frames[0].stream).count());
        Ok(Evidence {
            failure,
            commands,
            program: path,
            waveform: waveform.map(|summary| summary.path),
            repeat,
        })
    }

    fn command(&self, case: Case, program: &Path) -> String {
        let (Case { seed, number }, program) = (case, quoted(&program.display().to_string()));
        let calm = if self.calm { " --calm" } else { "" };
        let inject = self.stuck.as_ref().map(|stuck| format!(" --inject {}", quoted(&stuck.to_string())));
        format!(
            "gxsim fuzz --seed {seed} --case {number}{calm}{} --replay {program}",
            inject.unwrap_or_default()
        )
    }
}

/// A word as a POSIX shell needs it.
fn quoted(word: &str) -> String {
    let plain = word.chars().all(|c| c.is_ascii_alphanumeric() || "._-/".contains(c));
    if plain { word.to_owned() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}

impl fmt::Display for Evidence {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [before, after] = self.commands;
        writeln!(f, "{}", self.failure.message.trim_end())?;
        writeln!(f, "  program   {}, shrunk from {before} commands to {after}", self.program.display())?;
        self.waveform.iter().try_for_each(|path| writeln!(f, "  waveform  {}", path.display()))?;
        write!(f, "  repeat    {}", self.repeat)
    }
}
