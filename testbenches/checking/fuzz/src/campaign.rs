//! Many cases, on many threads.

use std::num::NonZero;
use std::ops::Range;
use std::str::FromStr;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use gxsim_files::{Error, error};

use crate::case::{Case, Conditions, Purpose};
use crate::coverage::{self, Coverage, Effects};
use crate::inject::{self, Hunt, Stuck};
use crate::lockstep::{Finding, Run, catching};
use crate::points::Points;

/// A share of a campaign. Shard I of N takes every Nth case, so N shards together are the whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    /// From 1.
    index: u64,
    count: u64,
}

impl Default for Shard {
    fn default() -> Self {
        Self { index: 1, count: 1 }
    }
}

impl Shard {
    /// Whether it is the one that does the work that is not shared out.
    pub fn is_first(self) -> bool {
        self.index == 1
    }
}

impl FromStr for Shard {
    type Err = Error;

    /// 0/N is the same as N/N, so a scheduler may count from 0 or from 1.
    fn from_str(text: &str) -> Result<Self, Error> {
        let numbers =
            text.split_once('/').and_then(|(i, n)| Some((i.trim().parse().ok()?, n.trim().parse().ok()?)));
        match numbers {
            Some((0, count @ 1..)) => Ok(Self { index: count, count }),
            Some((index @ 1.., count)) if index <= count => Ok(Self { index, count }),
            _ => Err(error!("`{text}` is not a shard: write I/N, with I from 1 to N or from 0 to N - 1")),
        }
    }
}

impl std::fmt::Display for Shard {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

/// What to run.
#[derive(Clone, Debug)]
pub struct Campaign {
    /// What every case is made from.
    pub seed: u64,
    /// The cases' numbers, in all shards together.
    pub cases: Range<u64>,
    /// No case starts after this long.
    pub time: Option<Duration>,
    /// Threads.
    pub jobs: NonZero<usize>,
    /// The share to run.
    pub shard: Shard,
    /// No case starts once this many have failed.
    pub most_failures: usize,
    /// Run with the default timing and no stalls.
    pub calm: bool,
    /// A fault to run with.
    pub stuck: Option<Stuck>,
}

/// What a campaign found.
#[derive(Clone, Debug, Default)]
pub struct Outcome {
    /// That of the cases that passed.
    pub coverage: Coverage,
    /// The first cases that failed, in order.
    pub failures: Vec<(Case, Finding)>,
}

impl Campaign {
    /// These cases, on every core, until one fails.
    pub fn new(seed: u64, cases: Range<u64>) -> Self {
        let jobs = std::thread::available_parallelism().unwrap_or(NonZero::<usize>::MIN);
        Self {
            seed,
            cases,
            time: None,
            jobs,
            shard: Shard::default(),
            most_failures: 1,
            calm: false,
            stuck: None,
        }
    }

    /// How many of the cases are this shard's.
    pub fn share(&self) -> u64 {
        self.cases
            .end
            .saturating_sub(self.cases.start)
            .saturating_sub(self.shard.index - 1)
            .div_ceil(self.shard.count)
    }

    pub(crate) fn conditions(&self, case: Case) -> Conditions {
        if self.calm { Conditions::default() } else { case.conditions() }
    }

    /// Gives this shard's numbers below `total` to `work`, in order, until it says to stop.
    fn spread(&self, total: u64, work: impl Fn(u64) -> bool + Sync) {
        let next = AtomicU64::new(0);
        let numbers = || {
            let number = next
                .fetch_add(1, Relaxed)
                .checked_mul(self.shard.count)?
                .checked_add(self.shard.index - 1)?;
            (number < total).then_some(number)
        };
        std::thread::scope(|scope| {
            // A thread that the host refuses leaves its share to the others.
            for _ in 1..(self.jobs.get() as u64).min(total) {
                drop(
                    std::thread::Builder::new()
                        .spawn_scoped(scope, || std::iter::from_fn(numbers).all(&work)),
                );
            }
            std::iter::from_fn(numbers).all(&work);
        });
    }

    /// Runs the cases. `progress` is called after each, and ends the campaign by returning false.
    pub fn run(&self, progress: impl Fn() -> bool + Sync) -> Outcome {
        let (start, known, outcome) = (Instant::now(), Effects::default(), Mutex::new(Outcome::default()));
        self.spread(self.cases.end.saturating_sub(self.cases.start), |n| {
            let case = Case { seed: self.seed, number: self.cases.start + n };
            let result = self.run_case(case, &known);
            let mut outcome = outcome.lock().unwrap_or_else(|poison| poison.into_inner());
            match result {
                Ok(coverage) => outcome.coverage.merge(&coverage),
                Err(failure) => outcome.failures.push((case, failure)),
            }
            progress()
                && outcome.failures.len() < self.most_failures
                && self.time.is_none_or(|time| start.elapsed() < time)
        });
        let mut outcome = outcome.into_inner().unwrap_or_else(|poison| poison.into_inner());
        outcome.failures.sort_by_key(|failure| failure.0);
        outcome.failures.truncate(self.most_failures);
        outcome
    }

    fn run_case(&self, case: Case, known: &Effects) -> Result<Coverage, Finding> {
        let (recipe, conditions) = (case.recipe(), self.conditions(case));
        let (program, mut points) = (recipe.program(), Points::new(&conditions.timing));
        let run = Run {
            program: &program,
            accesses: &recipe.accesses,
            conditions: &conditions,
            stuck: self.stuck.as_ref(),
        };
        let followed = run.check(&mut points)?;
        let mut coverage = Coverage::default();
        (coverage.cases, coverage.clocks) = (1, points.clocks);
        points.add_to(&mut coverage);
        // Each trial is a run of the golden model, unless that field's effect is known. So later cases can
        // afford more.
        let trials = (case.number % 2 + case.number / 400).min(200);
        let measure = || {
            coverage::measure(
                &recipe,
                &followed,
                trials,
                case.random(Purpose::Effects),
                known,
                &mut coverage,
            );
            Ok(())
        };
        catching(measure).map_err(|(kind, message)| Finding {
            kind,
            clock: 0,
            message: format!("with a field changed, {message}"),
        })?;
        Ok(coverage)
    }

    /// Tries stuck bits in this shard's share of the payload fields, in up to this campaign's count of cases each.
    pub fn hunt(&self, progress: impl Fn() -> bool + Sync) -> Vec<Hunt> {
        let (fields, hunts) = (inject::payload_fields(), Mutex::new(Vec::new()));
        self.spread(fields.len() as u64, |n| {
            let hunt = inject::hunt(fields[n as usize], self.seed, self.cases.end - self.cases.start);
            hunts.lock().unwrap_or_else(|poison| poison.into_inner()).push((n, hunt));
            progress()
        });
        let mut hunts = hunts.into_inner().unwrap_or_else(|poison| poison.into_inner());
        hunts.sort_by_key(|hunt| hunt.0);
        hunts.into_iter().map(|hunt| hunt.1).collect()
    }
}
