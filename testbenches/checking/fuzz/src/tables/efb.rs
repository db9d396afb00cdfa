//! The frame buffer's address and data buses.

use std::collections::BTreeSet;

use gxsim_programs::Stream;
use gxsim_spec::enums::{AlphaLogic, ColourInput, Compare, Component, Presence, Primitive};
use gxsim_spec::transactions::EfbWrite;
use gxsim_spec::{EFB_HEIGHT, EFB_WIDTH, SCREEN_ORIGIN, bp, cp, xf};
use serde::Deserialize;

use super::own::{own_mask, own_rows};
use super::port::Port;
use super::{Disagreement, TableReport};

/// A quad's pixels, by column and row.
const PIXELS: [(&str, u32, u32); 4] =
    [("upper left", 0, 0), ("upper right", 1, 0), ("lower left", 0, 1), ("lower right", 1, 1)];

#[derive(Deserialize)]
struct Row {
    bus: String,
    field: String,
    bits: String,
    last: Option<u128>,
}

/// The writes that make the pixels between two corners white and as far as can be: all ones in both RAMs.
fn fill(first: (u32, u32), last: (u32, u32)) -> Vec<EfbWrite> {
    let mut stream = Stream::new();
    stream.cp(cp::VcdLow::default().with_position(Presence::Direct));
    stream.cp(cp::VatA::default().with_position_type(Component::F32));
    stream.xf_floats(xf::MATRICES.start, &[1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0]);
    stream.xf(xf::ProjectionType::default().with_orthographic(true));
    for axis in 0..2 {
        stream.xf_at(2 * axis, xf::Projection::default().with_value(1.0));
        stream.xf_at(axis, xf::ViewportScale::default().with_value(1024.0));
    }
    stream.xf_at(2, xf::ViewportOffset::default().with_value(16_777_215.0));
    for (corner, (x, y)) in [first, last].into_iter().enumerate() {
        stream.bp_at(corner, bp::Scissor::default().with_x(SCREEN_ORIGIN + x).with_y(SCREEN_ORIGIN + y));
    }
    stream.bp(bp::TevColour::default().with_d(ColourInput::One));
    stream.bp(bp::AlphaTest::default().with_function(0, Compare::Always).with_logic(AlphaLogic::Or));
    stream.bp(bp::ZMode::default().with_enable(true).with_function(Compare::Always).with_write(true));
    stream.bp(bp::BlendMode::default().with_colour_write(true));
    stream.draw(Primitive::Triangles, 0, 3).floats(&[0.0, 0.0, 2.0, 0.0, 0.0, 2.0]);
    Port::new().send(stream.as_bytes()).writes
}

pub(super) fn check(text: &str) -> TableReport {
    let (rows, mut report) = own_rows::<Row>("efb.csv", text);
    let screen = fill((0, 0), (EFB_WIDTH - 1, EFB_HEIGHT - 1));
    report.words = screen.len();
    for (place, row) in rows {
        let mask = own_mask(&row.bits);
        let fault = if row.bus == "addr" {
            let value =
                |write: &EfbWrite| (u128::from(write.address.value()) & mask) >> mask.trailing_zeros();
            let (used, last): (BTreeSet<_>, _) = (screen.iter().map(value).collect(), row.last.unwrap_or(0));
            let widest =
                screen.iter().max_by_key(|write| value(write)).map_or(0, |write| write.address.value());
            let detail = format!("a full screen takes {} values here, not just 0 to {last}", used.len());
            (!used.into_iter().eq(0..=last)).then_some((widest.into(), detail))
        } else {
            let pixel = PIXELS.iter().find(|pixel| pixel.0 == row.field);
            let writes = pixel.map_or(Vec::new(), |&(_, x, y)| fill((x, y), (x, y)));
            let words: Vec<_> = writes.iter().map(|write| write.word.bits()).collect();
            report.words += words.len();
            (words != [mask; 2]).then(|| (0xFF_FFFF, format!("the depth and colour buses carry {words:x?}")))
        };
        let disagreement = |(word, detail)| Disagreement { place, subject: row.field, word, detail };
        report.disagreements.extend(fault.map(disagreement));
    }
    report
}
