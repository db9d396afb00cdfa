//! What the page can ask for. Nothing here names a file of the user's.

use gxsim_explorer::{Event, Job, Pixel, Session, Snapshot};
use gxsim_files::{Error, error};
use serde::{Deserialize, Serialize};
use serde_json::json;

const SCRIPT: &str = "text/javascript; charset=utf-8";
const BYTES: &str = "application/octet-stream";
const FILES: [(&str, &str, &str); 10] = [
    ("", "text/html; charset=utf-8", include_str!("../page/index.html")),
    ("icon.svg", "image/svg+xml", include_str!("../page/icon.svg")),
    ("style.css", "text/css; charset=utf-8", include_str!("../page/style.css")),
    ("api.js", SCRIPT, include_str!("../page/api.js")),
    ("buffer.js", SCRIPT, include_str!("../page/buffer.js")),
    ("dom.js", SCRIPT, include_str!("../page/dom.js")),
    ("jobs.js", SCRIPT, include_str!("../page/jobs.js")),
    ("main.js", SCRIPT, include_str!("../page/main.js")),
    ("panels.js", SCRIPT, include_str!("../page/panels.js")),
    ("timeline.js", SCRIPT, include_str!("../page/timeline.js")),
];
/// The vertices of a draw that the page lists.
const MOST_VERTICES: usize = 300;

/// The numbers of a request.
#[derive(Deserialize)]
pub struct Question {
    frame: Option<usize>,
    draw: Option<u64>,
    copy: Option<u64>,
    x: Option<i64>,
    y: Option<i64>,
    from: Option<u64>,
    to: Option<u64>,
}

impl Question {
    fn job(&self) -> Result<Job, Error> {
        self.draw.map(Job::Draw).or(self.copy.map(Job::Copy)).ok_or_else(|| "name a draw or a copy".into())
    }
}

pub struct Answer {
    /// Its media type.
    pub kind: &'static str,
    pub body: Vec<u8>,
}

fn as_json(value: impl Serialize) -> Answer {
    Answer {
        kind: "application/json",
        body: serde_json::to_vec(&value).expect("it has no key that JSON refuses"),
    }
}

pub struct Desk {
    session: Session,
    /// The latest job's, since the page asks several things of one.
    snapshot: Option<Snapshot>,
}

impl Desk {
    pub fn new(session: Session) -> Self {
        Self { session, snapshot: None }
    }

    pub fn answer(&mut self, name: &str, question: &Question) -> Result<Answer, Error> {
        if let Some(&(_, kind, text)) = FILES.iter().find(|file| file.0 == name) {
            return Ok(Answer { kind, body: text.into() });
        }
        let frame = || question.frame.map_or_else(|| self.session.frame_of(question.job()?), Ok);
        match name {
            "overview" => Ok(as_json(&self.session.overview)),
            "frame" => Ok(as_json(self.session.frame(frame()?)?)),
            "pixel" => self.history(
                frame()?,
                Pixel::new(question.x.unwrap_or(-1).into(), question.y.unwrap_or(-1).into())?,
            ),
            "state" => self.with_snapshot(question, |snapshot| Some(state(snapshot))),
            "buffer" => self.with_snapshot(question, |snapshot| Some(buffer(snapshot))),
            "pixel.fst" | "pixel.gtkw" => self.waveform(name, question),
            _ => {
                let picture = name.strip_suffix(".png").ok_or("there is nothing here")?;
                let png = |picture| Answer { kind: "image/png", body: gxsim_pictures::png_bytes(&picture) };
                self.with_snapshot(question, |snapshot| snapshot.picture(picture).map(png))
            }
        }
    }

    fn with_snapshot(
        &mut self,
        question: &Question,
        answer: impl FnOnce(&Snapshot) -> Option<Answer>,
    ) -> Result<Answer, Error> {
        let job = question.job()?;
        let snapshot = match self.snapshot.take().filter(|snapshot| snapshot.state.job == job) {
            Some(snapshot) => snapshot,
            None => self.session.snapshot(job)?,
        };
        answer(self.snapshot.insert(snapshot)).ok_or_else(|| error!("{job} has no such picture"))
    }

    fn history(&self, frame: usize, pixel: Pixel) -> Result<Answer, Error> {
        let history = self.session.history(frame, pixel)?;
        let event = |event| match event {
            Event::Copy(copy) => json!({ "fate": "copy", "headline": copy.headline(), "steps": [] }),
            Event::Fragment(fragment) => json!({
                "draw": fragment.draw,
                "fate": fragment.fate,
                "headline": fragment.headline(),
                "steps": fragment.steps(),
                "window": [fragment.window().start, fragment.window().end],
            }),
        };
        Ok(as_json(history.events().into_iter().map(event).collect::<Vec<_>>()))
    }

    fn waveform(&self, name: &str, question: &Question) -> Result<Answer, Error> {
        let folder =
            tempfile::tempdir().map_err(|cause| error!("cannot make a temporary folder: {cause}"))?;
        self.session
            .trace(question.from.unwrap_or(0)..question.to.unwrap_or(0), &folder.path().join("pixel.fst"))?;
        Ok(Answer { kind: BYTES, body: std::fs::read(folder.path().join(name)).map_err(Error::new)? })
    }
}

fn state(snapshot: &Snapshot) -> Answer {
    let state = &snapshot.state;
    as_json(json!({
        "command": state.command,
        "offset": state.offset,
        "stages": state.stages,
        "textures": state.textures.iter().map(|texture| json!({ "map": texture.map, "text": texture.to_string() })).collect::<Vec<_>>(),
        "pictures": snapshot.picture_names(),
        "registers": state.registers,
        "vertexCount": state.vertices.len(),
        "vertices": state.vertices.iter().take(MOST_VERTICES).map(|vertex| vertex.lines()).collect::<Vec<_>>(),
    }))
}

/// Every pixel's colour, then every depth, then each one's two costs, with the low byte of a number first.
fn buffer(snapshot: &Snapshot) -> Answer {
    let mut body = snapshot.colours().into_flattened();
    body.extend(snapshot.depths().into_iter().flat_map(u32::to_le_bytes));
    body.extend(snapshot.costs().into_flattened().into_iter().flat_map(u16::to_le_bytes));
    Answer { kind: BYTES, body }
}
