//! Reads what the TEV's blocks made of the pixel in the clock that has just run.

use gxsim_hdl::{Block, Netlist};
use gxsim_pipeline::{BlockId, Gx};
use gxsim_spec::enums::{AlphaLogic, Compare, FogFunction, TevRegister, ZOp};
use gxsim_spec::registers::Space;
use gxsim_spec::transactions::Rgba;
use gxsim_spec::{Bank, Register, bp};

use super::fragment::{AlphaTest, Fog, Stage, ZTexture};
use crate::state::equations;
use crate::words::{Colour, spelled};

/// A register as a block has it now. The Z unit has two copies of some, of which the first is the early port's.
pub fn latched<R: Register>(gx: &Gx, block: BlockId, copy: usize) -> R {
    let own = gx
        .latched(Space::Bp, R::ADDRESS)
        .into_iter()
        .filter(|holder| holder.0 == Gx::BLOCKS[block as usize].path);
    R::from_bits(own.take(copy + 1).last().map_or(0, |holder| holder.1))
}

/// Every register that a block has.
pub fn all_latched(gx: &Gx, block: BlockId) -> bp::All {
    let mut all = bp::All::default();
    for address in 0..256 {
        let own = gx
            .latched(Space::Bp, address)
            .into_iter()
            .find(|holder| holder.0 == Gx::BLOCKS[block as usize].path);
        own.into_iter().for_each(|(_, word)| _ = all.latch(address, word));
    }
    all
}

pub fn stage(gx: &Gx, registers: &bp::All, number: usize, lane: usize) -> Option<Stage> {
    let (datapath, probes) = (gx.entered().combiner?, gx.blocks.combiner.probes(gx.moment()));
    let [a, b, c] = [datapath.a[lane], datapath.b[lane], datapath.c[lane]]
        .map(|it| Colour::from(Rgba::new([it.r, it.g, it.b, it.a].map(|channel| channel.value() as u8))));
    let register = |which: TevRegister| {
        (which as usize).checked_sub(1).map_or(probes.prev[lane], |n| probes.reg[n][lane])
    };
    let (colour, alpha) = (
        register(registers.tev_colour[number].destination()),
        register(registers.tev_alpha[number].destination()),
    );
    let d = datapath.d[lane];
    Some(Stage {
        equations: equations(registers, number),
        a,
        b,
        c,
        d: [d.r, d.g, d.b, d.a].map(|channel| channel.value().into()),
        result: [colour.r, colour.g, colour.b, alpha.a].map(|channel| channel.value().into()),
    })
}

pub fn z_texture(gx: &Gx, lane: usize) -> Option<ZTexture> {
    let stages =
        gx.entered().zblend.filter(|_| latched::<bp::ZTexture>(gx, BlockId::zblend, 0).op() != ZOp::Off)?;
    Some(ZTexture {
        texel: stages.texel_z.at(lane),
        reference: stages.reference_z.value(),
        z: stages.biased_z.at(lane),
    })
}

/// A comparison as an operator.
pub fn operator(function: Compare) -> &'static str {
    ["never", "<", "==", "<=", ">", "!=", ">=", "always"][function as usize]
}

pub fn alpha_test(gx: &Gx, lane: usize, colour: Rgba) -> AlphaTest {
    let test: bp::AlphaTest = latched(gx, BlockId::alpha, 0);
    let half = |n: usize| match test.function(n) {
        function @ (Compare::Never | Compare::Always) => operator(function).to_owned(),
        function => format!("alpha {} {}", operator(function), test.reference(n)),
    };
    let words = match (test.logic(), test.function(0), test.function(1)) {
        (AlphaLogic::And, _, Compare::Always) | (AlphaLogic::Or, _, Compare::Never) => half(0),
        (logic, ..) => format!("{} {} {}", half(0), spelled(logic), half(1)),
    };
    AlphaTest {
        alpha: colour.channels()[3],
        test: words,
        passed: gx.entered().alpha.is_none_or(|stages| stages.passes[lane]),
    }
}

pub fn fog(gx: &Gx, lane: usize, before: Rgba) -> Option<Fog> {
    let stages = gx
        .entered()
        .fog
        .filter(|_| latched::<bp::FogC>(gx, BlockId::fog, 0).function() != FogFunction::Off)?;
    Some(Fog {
        quad_z: stages.quad_z.value(),
        density: stages.fog,
        before: before.into(),
        after: stages.fogged[lane].into(),
    })
}

/// What the blender is set to do.
pub fn blend_mode(gx: &Gx) -> String {
    let mode: bp::BlendMode = latched(gx, BlockId::blend, 0);
    let operation = match (mode.blend(), mode.subtract(), mode.logic()) {
        (true, true, _) => "subtract".into(),
        (true, false, _) => {
            format!("source * {} + stored * {}", spelled(mode.source()), spelled(mode.destination()))
        }
        (false, _, true) => format!("logic {}", spelled(mode.logic_op())),
        _ => "replace".into(),
    };
    let notes = [
        (mode.dither(), ", dither"),
        (!mode.colour_write(), ", colour not written"),
        (!mode.alpha_write(), ", alpha not written"),
    ];
    notes.into_iter().filter(|note| note.0).fold(operation, |words, note| words + note.1)
}
