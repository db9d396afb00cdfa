//! `gxsim fuzz`.

mod args;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use gxsim_files::{Error, error};

pub use args::Args;
use args::Inject;
use gxsim_files::OutputFile;
use gxsim_fuzz::coverage::Coverage;
use gxsim_fuzz::tables::{self, TableReport};
use gxsim_fuzz::{Campaign, Case, Hunt};
use gxsim_junit::Check;
use gxsim_regs::table::Table;
use indicatif::{ProgressBar, ProgressStyle};

use crate::cli::console::{self, counted, grouped};
use crate::cli::exit::{Exit, Outcome};
use crate::cli::inputs;
use crate::cli::interrupt;

/// What has been found so far.
#[derive(Default)]
struct Results {
    checks: Vec<Check>,
    coverage: Coverage,
}

/// They are all held in memory.
const MOST_SAVED: u64 = 10_000;

fn save(Campaign { seed, cases, .. }: Campaign, path: &Path) -> Outcome {
    if !(1..=MOST_SAVED).contains(&cases.end) {
        return Err(error!("--save takes 1 to {} cases", grouped(MOST_SAVED)).into());
    }
    let program = gxsim_fuzz::programs_as_frames(seed, cases.end as usize);
    gxsim_programs::save(&program, path)?.into_iter().for_each(console::warn);
    console::print(format_args!("wrote {} in {}", counted(cases.end, "program"), path.display()))
}

pub fn run(args: &Args) -> Outcome {
    if let Some(path) = &args.save {
        return save(args.campaign(), path);
    }
    let hunting = matches!(args.inject, Some(Inject::All));
    let others = [args.replay.is_some(), args.seconds.is_some(), args.case.is_some(), args.calm];
    if hunting && (others.contains(&true) || args.report.is_some() || args.coverage.is_some()) {
        return Err(error!("--inject all takes only --seed, --cases, --jobs, --shard and --junit").into());
    }
    // A file that cannot be written should fail now, and not after a night's run.
    interrupt::defer();
    let create = |path: &Option<PathBuf>| path.as_ref().map(OutputFile::create).transpose();
    let (report, coverage, xml) = (create(&args.report)?, create(&args.coverage)?, create(&args.junit)?);

    let (campaign, mut results) = (args.campaign(), Results::default());
    if !args.merge.is_empty() {
        results.merge(&args.merge)?;
    } else if !args.spec.is_empty() {
        let tables = args.spec.iter().map(|path| Table::read(path)).collect::<Result<Vec<_>, _>>()?;
        results.tables(|| tables.iter().map(|table| tables::check(table, args.seed)).collect())?;
    } else if let Some(path) = &args.replay {
        results.replay(&campaign, path)?;
    } else if hunting {
        results.hunt(&campaign)?;
    } else {
        if campaign.shard.is_first() && args.case.is_none() && args.inject.is_none() {
            results.tables(|| tables::check_patents(args.seed))?;
        }
        results.programs(&campaign, args)?;
    }

    let suite = format!("gxsim fuzz, seed {}, shard {}", args.seed, campaign.shard);
    commit(report, || results.coverage.to_string())?;
    commit(coverage, || results.coverage.to_json())?;
    commit(xml, || gxsim_junit::document(&suite, &results.checks))?;
    interrupt::check()?;
    if results.checks.iter().any(|check| check.failure.is_some()) { Err(Exit::Differs) } else { Ok(()) }
}

fn commit(file: Option<OutputFile>, text: impl FnOnce() -> String) -> Outcome {
    let Some(mut file) = file else { return Ok(()) };
    file.write_all(text().as_bytes()).map_err(|cause| Error::writing(file.path(), cause))?;
    Ok(file.commit()?)
}

/// A bar that shows only on a terminal.
fn progress(length: Option<u64>, what: &str) -> ProgressBar {
    let middle = if length.is_some() { "{wide_bar} {human_pos} of {human_len}" } else { "{human_pos}" };
    let style = ProgressStyle::with_template(&format!("{middle} {what} {{elapsed}}"));
    ProgressBar::new(length.unwrap_or(0)).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}

fn advance(bar: &ProgressBar) -> bool {
    bar.inc(1);
    !interrupt::requested()
}

impl Results {
    fn merge(&mut self, paths: &[PathBuf]) -> Outcome {
        for path in paths {
            self.coverage.merge(&Coverage::read(path)?);
        }
        let (files, cases) = (counted(paths.len() as u64, "file"), counted(self.coverage.cases, "program"));
        console::print(format_args!("{files}, {cases}\n{}", self.coverage.summary().trim_end()))
    }

    fn tables(&mut self, check: impl FnOnce() -> Vec<TableReport>) -> Outcome {
        let start = Instant::now();
        let reports = check();
        let time = start.elapsed() / reports.len() as u32;
        for report in reports {
            console::print(report.to_string().trim_end())?;
            let failure = (!report.disagreements.is_empty()).then(|| report.to_string());
            self.checks.push(Check { class: "fuzz.tables", name: report.name, time, failure });
        }
        Ok(())
    }

    fn programs(&mut self, campaign: &Campaign, args: &Args) -> Outcome {
        let (start, bar) =
            (Instant::now(), progress(args.seconds.is_none().then(|| campaign.share()), "programs"));
        let outcome = campaign.run(|| advance(&bar));
        let (time, passed) = (start.elapsed(), outcome.coverage.cases);
        bar.finish_and_clear();
        for (case, failure) in &outcome.failures {
            console::print(format_args!("case {} of seed {} fails", case.number, case.seed))?;
            // The finding must not be lost to a folder that cannot be written.
            let report = match campaign.save(*case, failure, &args.out) {
                Ok(evidence) => evidence.to_string(),
                Err(error) => {
                    console::warn(error);
                    failure.message.clone()
                }
            };
            console::print(&report)?;
            let name = format!("case {}", case.number);
            self.checks.push(Check {
                class: "fuzz.programs",
                name,
                time: Duration::ZERO,
                failure: Some(report),
            });
        }
        let (failed, rate) = (outcome.failures.len(), passed as f64 / time.as_secs_f64());
        let name = format!("{} agree", counted(passed, "random program"));
        console::print(format_args!(
            "random programs of seed {}: {} passed, {failed} failed, {} clocks, {:.1} s, {rate:.0} a second",
            args.seed,
            grouped(passed),
            grouped(outcome.coverage.clocks),
            time.as_secs_f64(),
        ))?;
        match (&campaign.stuck, failed) {
            (Some(stuck), 0) => {
                console::warn(format_args!("no program showed {stuck}: try more cases or another bit"))
            }
            (None, 0) if passed > 0 => console::print(outcome.coverage.summary().trim_end())?,
            _ => {}
        }
        self.checks.push(Check { class: "fuzz.programs", name, time, failure: None });
        self.coverage = outcome.coverage;
        Ok(())
    }

    fn replay(&mut self, campaign: &Campaign, path: &Path) -> Outcome {
        let (start, program) = (Instant::now(), inputs::load(path)?);
        let case = Case { seed: campaign.seed, number: campaign.cases.start };
        let (name, failure) = (path.display().to_string(), campaign.replay(case, &program));
        if let Some(failure) =
            failure.as_ref().filter(|failure| failure.is_bad_input() && campaign.stuck.is_none())
        {
            return Err(error!("{name}: {}", failure.message).into());
        }
        let failure = failure.map(|failure| failure.message);
        console::print(format_args!("{name}: {}", failure.as_deref().unwrap_or("the models agree")))?;
        self.checks.push(Check { class: "fuzz.programs", name, time: start.elapsed(), failure });
        Ok(())
    }

    fn hunt(&mut self, campaign: &Campaign) -> Outcome {
        let (start, bar) = (Instant::now(), progress(None, "fields"));
        let hunts = campaign.hunt(|| advance(&bar));
        bar.finish_and_clear();
        let time = start.elapsed() / hunts.len().max(1) as u32;
        for hunt @ Hunt { signal, caught, harmless } in &hunts {
            let line = match (caught, harmless) {
                (Some((stuck, case)), None) => format!("{stuck}: caught by case {}", case.number),
                (Some((stuck, case)), Some(_)) => {
                    format!("{stuck}: listed as harmless, yet case {} fails", case.number)
                }
                (None, Some(reason)) => format!("{signal}: harmless. {reason}"),
                (None, None) => format!("{signal}: NOT CAUGHT"),
            };
            console::print(&line)?;
            let failure = (!hunt.is_as_expected()).then_some(line);
            self.checks.push(Check { class: "fuzz.faults", name: (*signal).to_owned(), time, failure });
        }
        let count = |wanted: fn(&&Hunt) -> bool| hunts.iter().filter(wanted).count();
        let (caught, missed) =
            (count(|h| h.caught.is_some()), count(|h| h.caught.is_none() && h.harmless.is_none()));
        let harmless = hunts.len() - caught - missed;
        console::print(format_args!(
            "{} fields: {caught} caught, {harmless} harmless, {missed} missed",
            hunts.len()
        ))
    }
}
