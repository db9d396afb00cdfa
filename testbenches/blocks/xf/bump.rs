//! Emboss bump mapping, clock for clock (US 6,980,218).

use gxsim_pipeline::xf::light::{AdderOp, Dot1Op, Dot2Op};
use gxsim_waves::Recording;

use crate::rig::*;

/// The patent's table, a row for each cycle: dot unit 1, the vector adder and dot unit 2.
const TABLE: [[&str; 3]; 19] = [
    ["Load T", "", ""],
    ["Tx = M0·T", "", ""],
    ["Ty = M1·T", "", ""],
    ["Tz = M2·T", "", ""],
    ["Load B", "", ""],
    ["Bx = M0·B", "", ""],
    ["By = M1·B", "", ""],
    ["Bz = M2·B", "Lx = Vex - Lpx", ""],
    ["", "Ly = Vey - Lpy", ""],
    ["", "Lz = Vez - Lpz", ""],
    ["Out Tx", "", ""],
    ["Out Ty", "", ""],
    ["Out Tz", "", ""],
    ["", "", "Ld T, L"],
    ["Out Bx", "", "Out T·L; Ld L"],
    ["Out By", "", "Out L²"],
    ["Out Bz", "", ""],
    ["", "", "Ld B"],
    ["", "", "Out B·L"],
];

const M: [[f32; 4]; 3] = [[2.0, 0.0, 0.0, 0.0], [0.0, 3.0, 0.0, 0.0], [1.0, 0.0, 4.0, 0.0]];

/// In eye space T is (2, 6, 13), B is (-2, 1.5, 7), and L is (3, 4, 12), whose length is 13.
fn bumped(bumps: usize, vertices: usize) -> (Run, Recording) {
    let mut gx = Builder::pixel_exact();
    gx.load_normal_matrix(Builder::IDENTITY_ROW % 32, Matrix(M));
    gx.load_light(2, Light::point([1.0, 2.0, 0.0], WHITE)).set_tex_gen_count(1 + bumps);
    (1..=bumps).for_each(|n| _ = gx.set_tex_coord_gen(n, TexGen::Emboss { source: 0, light: 2 }));
    gx.set_vertex_attributes(&[Attribute::Position, Attribute::Normal, Attribute::TexCoord(0)]);
    gx.set_vertex_format(0, VertexFormat::NormalAndBinormals(Component::F32));
    gx.begin(Primitive::Points, 0, vertices);
    for _ in 0..vertices {
        gx.position([4.0, 6.0, 12.0]).normal_and_binormals(
            [0.0, 0.0, 1.0],
            [1.0, 2.0, 3.0],
            [-1.0, 0.5, 2.0],
        );
        gx.tex_coord([0.5, 0.25]);
    }
    gx.end();
    record(gx, "gx.xf.light.*")
}

fn bits(waves: &Recording, signal: &str, clock: Cycle) -> u128 {
    waves.value(&format!("gx.xf.light.{signal}"), clock).unwrap()
}

fn float(waves: &Recording, signal: &str, clock: Cycle) -> f32 {
    f32::from_bits(bits(waves, signal, clock) as u32)
}

/// What each of the three units does in a clock, in the table's words.
fn row(waves: &Recording, clock: Cycle) -> [Vec<&'static str>; 3] {
    use {Dot1Op::*, Dot2Op::*};
    let said = |signal, names: &[(u128, &'static str)]| {
        let code = bits(waves, signal, clock);
        (code != 0).then(|| names.iter().find(|name| name.0 == code).map_or("?", |name| name.1))
    };
    let dot1 = |names: [&'static str; 8]| {
        [Tx, Ty, Tz, Bx, By, Bz, LoadT, LoadB].into_iter().map(|op| op as u128).zip(names).collect::<Vec<_>>()
    };
    let starts = dot1([
        "Tx = M0·T",
        "Ty = M1·T",
        "Tz = M2·T",
        "Bx = M0·B",
        "By = M1·B",
        "Bz = M2·B",
        "Load T",
        "Load B",
    ]);
    let ends = dot1(["Out Tx", "Out Ty", "Out Tz", "Out Bx", "Out By", "Out Bz", "?", "?"]);
    let adds =
        [(AdderOp::Lx, "Lx = Vex - Lpx"), (AdderOp::Ly, "Ly = Vey - Lpy"), (AdderOp::Lz, "Lz = Vez - Lpz")];
    let dot2 = |[t, l, b]: [&'static str; 3]| [(TDotL as u128, t), (LDotL as u128, l), (BDotL as u128, b)];
    [
        [said("dot1_out_op", &ends), said("dot1_op", &starts)],
        [said("adder_op", &adds.map(|(op, name)| (op as u128, name))), None],
        [
            said("dot2_out_op", &dot2(["Out T·L", "Out L²", "Out B·L"])),
            said("dot2_op", &dot2(["Ld T, L", "Ld L", "Ld B"])),
        ],
    ]
    .map(|unit| unit.into_iter().flatten().collect())
}

/// The first cycle of each bump.
fn starts(waves: &Recording) -> Vec<Cycle> {
    waves.clocks().filter(|&clock| bits(waves, "dot1_op", clock) == Dot1Op::LoadT as u128).collect()
}

#[test]
fn the_waveform_of_one_bump_is_the_patents_table() {
    let (_, waves) = bumped(1, 1);
    let [start] = starts(&waves)[..] else { panic!("there must be one bump") };
    for clock in waves.clocks() {
        let expected = clock.checked_sub(start).and_then(|n| TABLE.get(n as usize)).unwrap_or(&[""; 3]);
        assert_eq!(row(&waves, clock).map(|unit| unit.join("; ")), *expected, "clock {clock} from {start}");
    }
}

#[test]
fn the_units_hold_the_real_values_and_their_result_is_what_leaves_xf() {
    let (run, waves) = bumped(1, 1);
    let at = |signal, cycle: Cycle| float(&waves, signal, starts(&waves)[0] + cycle - 1);
    assert_eq!([1, 5].map(|cycle| at("dot1_vector_2", cycle)), [3.0, 2.0]);
    assert_eq!([2, 3, 4].map(|cycle| at("dot1_row_0", cycle)), [2.0, 0.0, 1.0]);
    assert_eq!([8, 9, 10].map(|cycle| at("adder_out", cycle)), [3.0, 4.0, 12.0]);
    assert_eq!([11, 12, 13, 15, 16, 17].map(|cycle| at("dot1_out", cycle)), [2.0, 6.0, 13.0, -2.0, 1.5, 7.0]);
    assert_eq!([15, 16, 19].map(|cycle| at("dot2_out", cycle)), [186.0, 169.0, 84.0]);
    // With 12 significant bits, 1/13 is 2520 / 2^15. The offsets are then 3661 / 2^8 and 3307 / 2^9.
    assert_eq!(at("rsqrt_out", 17), 2520.0 / 32768.0);
    let [s, t, _] = run.log.transformed[0].1.attributes.coordinates[1];
    assert_eq!([22, 23].map(|cycle| at("final_adder_out", cycle)), [s, t]);
    assert_eq!([s, t], [0.5 - 3661.0 / 256.0, 0.25 - 3307.0 / 512.0]);
}

#[test]
fn bumps_start_8_clocks_apart_and_their_schedules_overlap() {
    let (_, waves) = bumped(3, 2);
    let starts = starts(&waves);
    assert_eq!(starts.iter().map(|start| start - starts[0]).collect::<Vec<_>>(), [0, 8, 16, 24, 32, 40]);
    for start in starts {
        for (clock, expected) in (start..).zip(TABLE) {
            for (unit, entry) in row(&waves, clock).iter().zip(expected) {
                assert!(entry.split_terminator("; ").all(|step| unit.contains(&step)), "{entry} at {clock}");
            }
        }
        assert_eq!(float(&waves, "dot2_out", start + 18), 84.0);
    }
}
