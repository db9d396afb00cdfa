//! The registers and the parts of XF's memories that a draw or a copy reads.

use std::collections::BTreeSet;

use gxsim_live::{Moment, Rule, Work, rule};
use gxsim_pipeline::Gx;
use gxsim_regs::{fields, instance_name, spell_address};
use gxsim_spec::enums::TexgenKind;
use gxsim_spec::registers::{RegisterInfo, Space};
use gxsim_spec::transactions::FetchedVertex;
use gxsim_spec::{Register as _, bp, xf};
use serde::Serialize;

use crate::ledger::{CONSTANT, Ledger, Write};

const SPACES: [Space; 3] = [Space::Cp, Space::Xf, Space::Bp];

/// A register with its live fields, or a matrix or a light with its rows.
#[derive(Clone, Debug, Serialize)]
pub struct Register {
    pub space: &'static str,
    pub name: String,
    pub address: String,
    pub value: Option<u32>,
    pub fields: Vec<Field>,
    /// The frame and the offset of the write, `initial state`, or `reset`.
    pub set_by: String,
}

#[derive(Clone, Debug, Serialize)]
pub struct Field {
    pub name: String,
    pub value: String,
}

fn set_by(write: Option<Write>) -> String {
    match write.map(|write| write.place) {
        Some(Some([frame, offset])) => format!("frame {frame}, offset {offset:#x}"),
        Some(None) => "initial state".into(),
        None => "reset".into(),
    }
}

fn instances() -> impl Iterator<Item = (&'static RegisterInfo, usize, u32)> {
    let all = SPACES.into_iter().flat_map(Space::registers);
    all.flat_map(|info| {
        info.addresses.iter().enumerate().map(move |(instance, &address)| (info, instance, address))
    })
}

/// The registers as some work finds them. A draw counts as one that gets as far as the frame buffer.
pub fn moment(ledger: &Ledger, work: Work) -> Moment {
    let mut moment = Moment::default();
    for (info, _, address) in instances() {
        moment.write(
            info.space,
            address,
            ledger.last(info.space, address).map_or(info.reset, |write| write.value),
        );
    }
    moment.start(work);
    [moment.vertices, moment.primitives, moment.covered, moment.shaded, moment.stored] =
        [matches!(work, Work::Command(_)); 5];
    moment
}

pub fn live(ledger: &Ledger, moment: &Moment) -> Vec<Register> {
    let mut registers = Vec::new();
    for (info, instance, address) in instances() {
        let is_live = |field: &gxsim_regs::Field| matches!(rule(info, field.info.name, instance), Rule::When(test) if test(moment, instance, field.index as usize));
        let live: Vec<_> = fields(info).into_iter().filter(is_live).collect();
        // A TEV constant is kept apart from the register at its address.
        let is_shared = info.space == Space::Bp
            && [bp::TevRedAlpha::INFO.name, bp::TevBlueGreen::INFO.name].contains(&info.name);
        let constant = is_shared.then(|| ledger.last(Space::Bp, address + CONSTANT)).flatten().map(Some);
        for write in
            [ledger.last(info.space, address)].into_iter().chain(constant).filter(|_| !live.is_empty())
        {
            let value = write.map_or(info.reset, |write| write.value);
            registers.push(Register {
                space: info.space.name(),
                name: instance_name(info, instance),
                address: spell_address(info.space, address),
                value: Some(value),
                fields: live
                    .iter()
                    .map(|field| Field { name: field.name(), value: spell(*field, field.get(value)) })
                    .collect(),
                set_by: set_by(write),
            });
        }
    }
    registers
}

/// One word for a value.
fn spell(field: gxsim_regs::Field, value: u32) -> String {
    let words = field.spell(value);
    match (field.label(value), words.split_once(" (")) {
        (Some(label), _) => label.into(),
        (None, Some((decimal, _))) if field.info.width < 16 => decimal.into(),
        (None, Some(_)) => format!("{value:#x}"),
        (None, None) => words,
    }
}

/// The matrices and the lights that a draw's vertices go through.
pub fn memories(gx: &Gx, ledger: &Ledger, moment: &Moment, vertices: &[FetchedVertex]) -> Vec<Register> {
    let xf = &moment.xf;
    let usual: Vec<_> = [xf.matrix_index_a.position()]
        .into_iter()
        .chain((0..4).map(|n| xf.matrix_index_a.tex(n)))
        .chain((0..4).map(|n| xf.matrix_index_b.tex(n)))
        .collect();
    let rows = |slot: usize| -> BTreeSet<u32> {
        vertices
            .iter()
            .map(
                |vertex| {
                    if vertex.indexed_matrices { vertex.matrices[slot].value().into() } else { usual[slot] }
                },
            )
            .collect()
    };
    let regular = || (0..8).filter(|&n| moment.regular(n));
    let embossed = (0..8)
        .filter(|&n| moment.texgen(n) == Some(TexgenKind::Emboss))
        .map(|n| 1 << xf.texgen[n].emboss_light());
    let lights = (0..4)
        .filter(|&n| moment.lit(n))
        .map(|n| moment.control(n).lights())
        .chain(embossed)
        .fold(0, |all, some| all | some);

    let word = |address: u32| gx.latched(Space::Xf, address).last().map_or(0, |holder| holder.1);
    let floats = |first: u32, count: u32| {
        (first..first + count)
            .map(|address| format!("{:?}", f32::from_bits(word(address))))
            .collect::<Vec<_>>()
            .join(" ")
    };
    let entry = |name: String, first: u32, words: u32, fields: Vec<(String, String)>| {
        let latest = (first..first + words)
            .filter_map(|address| ledger.last(Space::Xf, address))
            .max_by_key(|write| write.place);
        let fields = fields.into_iter().map(|(name, value)| Field { name, value }).collect();
        Register {
            space: Space::Xf.name(),
            name,
            address: spell_address(Space::Xf, first),
            value: None,
            fields,
            set_by: set_by(latest),
        }
    };
    let matrix = |name: &str, memory: std::ops::Range<u32>, width: u32, row: u32| {
        let at = |row: u32| memory.start + width * row % memory.len() as u32;
        entry(
            format!("{name}[{row}]"),
            at(row),
            3 * width,
            (0..3).map(|n| (format!("row{n}"), floats(at(row + n), width))).collect(),
        )
    };
    let light = |n: u32| {
        let first = xf::LIGHTS.start + 16 * n;
        let vectors = [("angle", 4), ("distance", 7), ("position", 10), ("direction", 13)]
            .map(|(name, at)| (name.to_owned(), floats(first + at, 3)));
        entry(
            format!("light[{n}]"),
            first,
            16,
            [("colour".to_owned(), format!("#{:08x}", word(first + 3)))].into_iter().chain(vectors).collect(),
        )
    };

    let all_rows: BTreeSet<_> = rows(0).into_iter().chain(regular().flat_map(|n| rows(1 + n))).collect();
    let duals: BTreeSet<_> =
        regular().filter(|_| xf.dual_transform.enable()).map(|n| xf.dual_texgen[n].row()).collect();
    (all_rows.into_iter().map(|row| matrix("matrix", xf::MATRICES, 4, row)))
        .chain(
            rows(0)
                .into_iter()
                .filter(|_| lights != 0)
                .map(|row| matrix("normal_matrix", xf::NORMAL_MATRICES, 3, row % 32)),
        )
        .chain(duals.into_iter().map(|row| matrix("dual_matrix", xf::DUAL_MATRICES, 4, row)))
        .chain((0..8).filter(|n| lights >> n & 1 == 1).map(light))
        .collect()
}
