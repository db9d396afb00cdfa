//! How one test went.

use gxsim_pictures::Picture;

use crate::blame::draws_at;
use crate::judge::counted;
use crate::{Description, Grade, Judgement, SavedCopy, Test, Tolerance};

/// The wrong copies of a test that get pictures and a list of draws. Later ones mostly follow from these.
const MOST_EXPLAINED: usize = 3;
/// The draws that are listed for a pixel, which are its last.
const MOST_DRAWS: usize = 12;

/// A test's verdict.
pub struct Outcome {
    /// The test's name.
    pub name: String,
    /// What the kit says of it.
    pub description: Description,
    /// The worst of its copies' grades, and of its results' length.
    pub grade: Grade,
    /// What was allowed.
    pub tolerance: Tolerance,
    /// The bytes that the results have, if there are any, and those that they should have.
    pub length: (Option<u64>, u64),
    /// Each copy that the results hold whole.
    pub copies: Vec<JudgedCopy>,
    /// What its first copy should look like.
    pub preview: Picture,
}

/// One copy's verdict.
pub struct JudgedCopy {
    /// How it compares.
    pub judgement: Judgement,
    /// Its pixels are exact, and its bytes are not: it differs where its last tiles or lines go past its size.
    pub padding_differs: bool,
    /// The draws that touched its first wrong pixel, if they were looked for.
    pub draws: Option<Vec<u64>>,
    /// The expected picture, the actual one and their difference, if they are kept.
    pub pictures: Option<[Picture; 3]>,
}

impl Outcome {
    /// Judges the start of a test's results, and their whole length.
    pub fn new(test: Test, results: Option<(&[u8], u64)>, steps: Option<u32>) -> Self {
        let tolerance = test.description.tolerance.with_steps(steps);
        let (mut expected, mut actual) = (&test.expected[..], results.map_or(&[][..], |(bytes, _)| bytes));
        let (mut copies, mut shown) = (Vec::new(), Vec::new());
        for copy in &test.description.copies {
            let Some(bytes) = expected.split_off(..copy.bytes()).zip(actual.split_off(..copy.bytes())) else {
                break;
            };
            copies.push(judge_copy(&test, copy, bytes, tolerance, &mut shown));
        }
        let length = (results.map(|(_, length)| length), test.expected.len() as u64);
        let grade = match length {
            (None, _) => Grade::Missing,
            (Some(has), wanted) if has < wanted => Grade::Short,
            (Some(has), wanted) if has > wanted => Grade::Long,
            _ => copies.iter().map(|copy| copy.judgement.grade).max().unwrap_or(Grade::Missing),
        };
        let first = &test.description.copies[0];
        let preview = first.pixels(&test.expected[..first.bytes()]).picture;
        Self { name: test.name, description: test.description, grade, tolerance, length, copies, preview }
    }

    /// Each judged copy with its number and its description.
    pub fn numbered(&self) -> impl Iterator<Item = (usize, &SavedCopy, &JudgedCopy)> {
        self.description
            .copies
            .iter()
            .zip(&self.copies)
            .enumerate()
            .map(|(n, (saved, judged))| (n, saved, judged))
    }

    /// What is wrong with the results as a whole, and the first draw that is wrong.
    pub fn headlines(&self) -> Vec<String> {
        let (name, all) = (&self.name, self.description.copies.len());
        let length = match self.length {
            (None, _) => Some(format!("there is no {name}.bin")),
            (Some(has), wanted) if has < wanted => Some(format!(
                "{name}.bin has {has} of {wanted} bytes, and ends before copy {} of {all} does",
                self.copies.len()
            )),
            (Some(has), wanted) if has > wanted => Some(format!("{name}.bin has {has} bytes, not {wanted}")),
            _ => None,
        };
        let first_wrong = self.numbered().find(|(.., judged)| judged.judgement.grade == Grade::Wrong);
        let draw = first_wrong.and_then(|(_, saved, _)| Some((saved.after_draw?, saved.frame)));
        let draw = draw.map(|(draw, frame)| format!("the first wrong draw is draw {draw}, in frame {frame}"));
        length.into_iter().chain(draw).collect()
    }

    /// The headlines, the first copies that are not exact, and how many more there are.
    pub fn findings(&self) -> Vec<String> {
        let mut lines = self.headlines();
        for (number, saved, judged) in self.numbered().filter(|(.., judged)| judged.pictures.is_some()) {
            lines.push(format!("copy {number} ({saved}) is {}", judged.judgement));
            lines.extend(judged.explanation(saved).into_iter().map(|line| format!("  {line}")));
        }
        for grade in [Grade::Wrong, Grade::Within] {
            let rest =
                self.copies.iter().filter(|copy| copy.pictures.is_none() && copy.judgement.grade == grade);
            match rest.count() {
                0 => {}
                1 => lines.push(format!("1 more copy is {grade}")),
                count => lines.push(format!("{count} more copies are {grade}")),
            }
        }
        lines
    }

    /// How many pixels the tolerance let pass and by how much, if it let any.
    pub(crate) fn forgiven(&self) -> Option<String> {
        let judgements = || self.copies.iter().map(|copy| &copy.judgement);
        let worst = judgements().map(|it| it.worst).max().filter(|_| self.grade == Grade::Within)?;
        let pixels = counted(judgements().map(|it| it.differing).sum(), "pixel");
        let strays = match judgements().map(|it| it.beyond).sum() {
            0 => String::new(),
            strays => format!(", including {}", counted(strays, "stray")),
        };
        Some(format!("forgiven: {pixels}, by up to {}{strays}", counted(worst.into(), "step")))
    }

    /// What was not compared.
    pub fn notes(&self) -> Vec<String> {
        let padded = self.copies.iter().filter(|copy| copy.padding_differs).count();
        let padding = (padded > 0)
            .then(|| format!("not compared: bytes past a copy's last pixel, which differ ({padded})"));
        self.description.notes.iter().cloned().chain(padding).collect()
    }
}

/// `shown` has the grade of each earlier copy whose pictures were kept.
fn judge_copy(
    test: &Test,
    copy: &SavedCopy,
    (expected_bytes, actual_bytes): (&[u8], &[u8]),
    tolerance: Tolerance,
    shown: &mut Vec<Grade>,
) -> JudgedCopy {
    let (expected, actual) = (copy.pixels(expected_bytes), copy.pixels(actual_bytes));
    let judgement = expected.judge(&actual, tolerance);
    let is_shown = match judgement.grade {
        Grade::Exact => false,
        Grade::Within => shown.is_empty(),
        _ => shown.iter().filter(|&&grade| grade == Grade::Wrong).count() < MOST_EXPLAINED,
    };
    shown.extend(is_shown.then_some(judgement.grade));
    JudgedCopy {
        padding_differs: judgement.grade == Grade::Exact && expected_bytes != actual_bytes,
        draws: judgement
            .first
            .as_ref()
            .filter(|_| is_shown)
            .map(|pixel| draws_at(test, copy, pixel.x, pixel.y)),
        pictures: is_shown.then(|| expected.with_difference(actual, tolerance)),
        judgement,
    }
}

impl JudgedCopy {
    /// Its first wrong pixel, and the draws that touched that.
    pub fn explanation(&self, saved: &SavedCopy) -> Vec<String> {
        let Some(pixel) = &self.judgement.first else { return Vec::new() };
        let [left, top, width, height] = saved.source;
        let (x, y) = (left + pixel.x * width / saved.width, top + pixel.y * height / saved.height);
        let touched = self.draws.as_deref().map(|draws| {
            let (earlier, last) = draws.split_at(draws.len().saturating_sub(MOST_DRAWS));
            let listed = last.iter().map(u64::to_string).collect::<Vec<_>>().join(", ");
            match (earlier.len(), last.len()) {
                (_, 0) => "no draw since it was cleared".to_owned(),
                (0, 1) => format!("draw {listed}"),
                (0, _) => format!("draws {listed}"),
                (more, _) => format!("{} and then {listed}", counted(more as u64, "draw")),
            }
        });
        let source =
            touched.map(|draws| format!("that is ({x}, {y}) of the frame buffer, touched by {draws}"));
        [pixel.to_string()].into_iter().chain(source).collect()
    }
}
