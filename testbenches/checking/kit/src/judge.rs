//! Holds one picture's pixels against another's.

use std::fmt;

use gxsim_pictures::Picture;
use serde::{Deserialize, Serialize};

/// How far a result may be from the expected one. A step is one of a channel as its format stores it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tolerance {
    /// The steps by which a channel of colour may differ.
    pub steps: u32,
    /// Those by which a depth may.
    pub depth_steps: u32,
    /// The pixels of a copy that may differ by any amount, wherever they are, as one on an edge does if the edge moves at all.
    pub strays: u32,
}

impl Tolerance {
    /// With the user's `--tolerance`, which only widens it, unless it is 0.
    #[must_use]
    pub fn with_steps(self, steps: Option<u32>) -> Self {
        match steps {
            None => self,
            Some(0) => Self::default(),
            Some(steps) => {
                Self { steps: steps.max(self.steps), depth_steps: steps.max(self.depth_steps), ..self }
            }
        }
    }
}

impl fmt::Display for Tolerance {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let parts = [
            (self.steps, "step", ""),
            (self.depth_steps, "step", " of depth"),
            (self.strays, "stray pixel", ""),
        ];
        let given = parts.iter().filter(|part| part.0 > 0);
        let words: Vec<_> = given.map(|&(count, noun, rest)| counted(count.into(), noun) + rest).collect();
        f.write_str(&if words.is_empty() { "none".into() } else { words.join(", ") })
    }
}

/// `1 pixel`, `2 pixels`.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A verdict, from the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grade {
    /// Every pixel is the same.
    Exact,
    /// Some differ, as the tolerance allows.
    Within,
    /// More differ.
    Wrong,
    /// The results have bytes after the last copy.
    Long,
    /// They end before the last copy does.
    Short,
    /// There are none.
    Missing,
}

impl Grade {
    /// All of them, in order.
    pub const ALL: [Self; 6] =
        [Self::Exact, Self::Within, Self::Wrong, Self::Long, Self::Short, Self::Missing];

    /// Whether it is good enough.
    pub fn passes(self) -> bool {
        self <= Self::Within
    }
}

impl fmt::Display for Grade {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(["exact", "within tolerance", "wrong", "long", "short", "missing"][*self as usize])
    }
}

/// A picture, with the numbers that are compared.
pub(crate) struct Pixels {
    pub picture: Picture,
    pub channels: &'static [&'static str],
    /// Each pixel's, row by row. Those past the last channel are zero.
    pub values: Vec<[u32; 4]>,
}

impl Pixels {
    fn describe(&self, n: usize) -> String {
        let channel = |(&name, value): (&&str, u32)| match name {
            "depth" => format!("{name} {value:#08x}"),
            _ => format!("{name} {value}"),
        };
        self.channels.iter().zip(self.values[n]).map(channel).collect::<Vec<_>>().join(", ")
    }

    fn distances(&self, other: &Self) -> impl Iterator<Item = [u32; 4]> {
        self.values.iter().zip(&other.values).map(|(a, b)| std::array::from_fn(|n| a[n].abs_diff(b[n])))
    }

    /// The steps that each channel may be out.
    fn allowances(&self, tolerance: Tolerance) -> [u32; 4] {
        let is_depth = |n| self.channels.get(n) == Some(&"depth");
        std::array::from_fn(|n| if is_depth(n) { tolerance.depth_steps } else { tolerance.steps })
    }

    fn grades(&self, other: &Self, tolerance: Tolerance) -> impl Iterator<Item = Grade> {
        let allowances = self.allowances(tolerance);
        self.distances(other).map(move |distances| match distances {
            [0, 0, 0, 0] => Grade::Exact,
            _ if distances.iter().zip(allowances).all(|(&distance, most)| distance <= most) => Grade::Within,
            _ => Grade::Wrong,
        })
    }

    /// Compares a picture of the same size with this, the expected one.
    pub fn judge(&self, actual: &Self, tolerance: Tolerance) -> Judgement {
        let count = |least| self.grades(actual, tolerance).filter(|&grade| grade >= least).count() as u64;
        let (differing, beyond) = (count(Grade::Within), count(Grade::Wrong));
        let grade = match differing {
            0 => Grade::Exact,
            _ if beyond <= tolerance.strays.into() => Grade::Within,
            _ => Grade::Wrong,
        };
        let first = self.grades(actual, tolerance).position(|grade| grade == Grade::Wrong);
        let first = first.filter(|_| grade == Grade::Wrong).map(|n| WrongPixel {
            x: n as u32 % self.picture.width(),
            y: n as u32 / self.picture.width(),
            expected: self.describe(n),
            actual: actual.describe(n),
        });
        let worst = self.distances(actual).flatten().max().unwrap_or(0);
        Judgement { grade, pixels: self.values.len() as u64, differing, beyond, worst, first }
    }

    /// The expected picture, the actual one, and their difference: the expected one dimmed, with amber where the
    /// other is within the tolerance and red where it is not.
    pub fn with_difference(self, actual: Self, tolerance: Tolerance) -> [Picture; 3] {
        let colours = self.picture.rgba().as_chunks::<4>().0.iter();
        let marked =
            self.grades(&actual, tolerance).zip(colours).flat_map(|(grade, &[red, green, blue, _])| {
                let grey = red / 12 + green / 6 + blue / 16;
                match grade {
                    Grade::Exact => [grey, grey, grey, 255],
                    Grade::Within => [220, 160, 30, 255],
                    _ => [255, 40, 60, 255],
                }
            });
        let difference = Picture::from_rgba(self.picture.width(), self.picture.height(), marked.collect());
        [self.picture, actual.picture, difference.expect("it has the size of a picture")]
    }
}

/// The names of the pictures that show a judgement.
pub(crate) const PICTURE_NAMES: [&str; 3] = ["expected", "actual", "difference"];

/// How one picture compares.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Judgement {
    /// Exact, within the tolerance or wrong.
    pub grade: Grade,
    /// Its pixels.
    pub pixels: u64,
    /// Those that differ at all.
    pub differing: u64,
    /// Those that differ by more steps than are allowed.
    pub beyond: u64,
    /// The most steps that a channel is out.
    pub worst: u32,
    /// The first of those, row by row, if it is wrong.
    pub first: Option<WrongPixel>,
}

/// A pixel's place in its picture, and its two values in words.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it all")]
pub struct WrongPixel {
    pub x: u32,
    pub y: u32,
    pub expected: String,
    pub actual: String,
}

impl fmt::Display for Judgement {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { grade, pixels, differing, beyond, worst, .. } = self;
        write!(f, "{grade}")?;
        if *differing > 0 {
            write!(
                f,
                ": {differing} of {pixels} pixels differ, by up to {}",
                counted((*worst).into(), "step")
            )?;
        }
        if *beyond > 0 && beyond != differing {
            write!(f, ", and {beyond} by more than is allowed")?;
        }
        Ok(())
    }
}

impl fmt::Display for WrongPixel {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { x, y, expected, actual } = self;
        write!(f, "first wrong pixel ({x}, {y}): expected {expected}; actual {actual}")
    }
}
