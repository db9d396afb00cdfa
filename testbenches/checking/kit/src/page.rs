//! The verdicts as one web page, which holds its own pictures and needs no script.

use base64::prelude::{BASE64_STANDARD, Engine};
use gxsim_pictures::{Picture, png_bytes};
use maud::{DOCTYPE, Markup, PreEscaped, html};

use crate::judge::PICTURE_NAMES;
use crate::{Grade, Outcome};

/// The most pixels across a test's preview.
const PREVIEW: u32 = 64;
/// The most copies of a test that are listed.
const MOST_COPIES: usize = 200;

fn document(title: &str, body: Markup) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (title) }
                style { (PreEscaped(include_str!("page.css"))) }
            }
            body { (body) }
        }
    };
    page.into_string()
}

fn image(picture: &Picture, name: &str) -> Markup {
    html! { img alt=(name) src={ "data:image/png;base64," (BASE64_STANDARD.encode(png_bytes(picture))) }; }
}

fn figures(pictures: &[Picture]) -> Markup {
    html! {
        .figures {
            @for (picture, name) in pictures.iter().zip(PICTURE_NAMES) {
                figure { (image(picture, name)) figcaption { (name) } }
            }
        }
    }
}

/// Every nth pixel, opaque, so that it is no wider than [`PREVIEW`].
fn shrunk(picture: &Picture) -> Option<Picture> {
    let step = picture.width().max(picture.height()).div_ceil(PREVIEW);
    let [width, height] = [picture.width(), picture.height()].map(|size| size.div_ceil(step));
    let pixels = (0..width * height).filter_map(|n| picture.pixel(n % width * step, n / width * step));
    Picture::from_rgba(
        width,
        height,
        pixels.flat_map(|[red, green, blue, _]| [red, green, blue, 255]).collect(),
    )
}

fn class(grade: Grade) -> &'static str {
    match grade {
        Grade::Exact => "exact",
        Grade::Within => "within",
        Grade::Wrong => "wrong",
        Grade::Long | Grade::Short | Grade::Missing => "absent",
    }
}

fn stage(outcome: &Outcome) -> &str {
    outcome.description.suite.as_ref().map_or("your own tests", |suite| &suite.stage)
}

/// `summary` is the line that counts the grades.
pub fn scorecard(outcomes: &[Outcome], summary: &str, strangers: &[String]) -> String {
    let stages = || outcomes.chunk_by(|a, b| stage(a) == stage(b));
    let body = html! {
        h1 { "Scorecard" }
        p.summary { (summary) }
        table.stages {
            @for tests in stages() {
                tr {
                    th { (stage(&tests[0])) }
                    td.count { (tests.iter().filter(|test| test.grade.passes()).count()) " / " (tests.len()) }
                    td {
                        @for test in tests {
                            a.cell.(class(test.grade)) href={ "#" (test.name) } title={ (test.name) ": " (test.grade) } {}
                        }
                    }
                }
            }
        }
        p.legend {
            @for (class, meaning) in [("exact", "exact"), ("within", "within tolerance"), ("wrong", "wrong"), ("absent", "missing, short or long")] {
                span.cell.(class) {} (meaning)
            }
        }
        @if !strangers.is_empty() { p { "Not compared, as the kit has no such test: " (strangers.join(", ")) } }
        @for tests in stages() {
            h2 { (stage(&tests[0])) }
            @for test in tests { (card(test)) }
        }
    };
    document(summary, body)
}

fn card(outcome: &Outcome) -> Markup {
    let suite = outcome.description.suite.as_ref();
    html! {
        details id=(outcome.name) open[outcome.grade == Grade::Wrong] {
            summary {
                .preview { @if let Some(preview) = shrunk(&outcome.preview) { (image(&preview, "")) } }
                .title { b { (outcome.name) } span { (suite.map_or(&outcome.description.input, |suite| &suite.feature)) } }
                span.grade.(class(outcome.grade)) { (outcome.grade) }
            }
            dl {
                @if let Some(suite) = suite {
                    dt { "Evidence" } dd { (suite.evidence) }
                    dt { "Assumes" } dd { (suite.assumes.as_deref().unwrap_or("nothing: it is exact on any right design")) }
                }
                dt { "Tolerance" } dd { (outcome.tolerance) }
                dt { "Our clocks" } dd { (outcome.description.clocks) }
            }
            @for line in outcome.headlines() { p.finding { (line) } }
            @for line in outcome.notes() { p.note { (line) } }
            @for (number, saved, judged) in outcome.numbered() {
                @if number < MOST_COPIES || judged.pictures.is_some() {
                    p { span.cell.(class(judged.judgement.grade)) {} "Copy " (number) " (" (saved) ") is " (judged.judgement) }
                    @if let Some(pictures) = &judged.pictures {
                        @for line in judged.explanation(saved) { p.finding { (line) } }
                        (figures(pictures))
                    }
                }
            }
            @if outcome.copies.len() > MOST_COPIES { p.note { "Of " (outcome.copies.len()) " copies, only the first are listed." } }
        }
    }
}

pub fn pair([expected, actual]: &[String; 2], verdict: &str, pictures: &[Picture]) -> String {
    let body = html! {
        h1 { (actual) " against " (expected) }
        @for line in verdict.lines() { p.summary { (line) } }
        (figures(pictures))
    };
    document(actual, body)
}
