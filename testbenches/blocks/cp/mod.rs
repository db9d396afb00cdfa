//! The command processor (US 6,489,963).

mod fifo;
mod figures;

use gxsim_spec::transactions::CommandKind;

use crate::rig::*;

/// Fetches one vertex from the stream, under a descriptor and a first attribute word.
fn fetch(descriptor: u32, format: u32, bytes: &[u8]) -> gxsim_spec::transactions::FetchedVertex {
    let mut stream = Stream::new();
    stream.cp_raw(0x50, descriptor).cp_raw(0x70, format).draw(Primitive::Points, 0, 1).bytes(bytes);
    run(stream).log.fetched[0]
}

#[test]
fn each_colour_format_is_widened_by_repeating_its_top_bits() {
    for (format, bytes, expected) in [
        (0, &[0b1000_0010, 0b0001_1111][..], [132, 65, 255, 255]),
        (1, &[1, 2, 3], [1, 2, 3, 255]),
        (2, &[1, 2, 3, 4], [1, 2, 3, 255]),
        (3, &[0x12, 0x3C], [0x11, 0x22, 0x33, 0xCC]),
        (4, &[0b1000_0001, 0b0000_1111, 0b1100_0001], [130, 65, 255, 4]),
        (5, &[1, 2, 3, 4], [1, 2, 3, 4]),
    ] {
        let vertex = fetch(0x2200, format << 14, &[&[0, 0], bytes].concat());
        assert_eq!(vertex.colours[0].channels(), expected, "format {format}");
    }
}

#[test]
fn the_parser_is_idle_inside_a_load_or_a_draw_only_while_it_lacks_bytes() {
    let (mut load, mut points) = (Stream::new(), Stream::new());
    load.xf_words(0, &[0; 16]);
    // A vertex is one attribute: x and y as floats.
    points.cp_raw(0x50, 0x200).cp_raw(0x70, 8).draw(Primitive::Points, 0, 9).floats(&[0.0; 18]);
    for (stream, step_bytes) in [(load, 4), (points, 8)] {
        let mut chip = Chip::new();
        // The command's last bytes never come.
        chip.bench.send(stream.as_bytes()[..64].to_vec());
        let mut check = Each(|gx: &Gx, now| {
            let probes = gx.blocks.parser.probes(gx.moment());
            let can_go_on = probes.remaining > 0 && probes.buffered[0].value() >= step_bytes;
            assert!(!(can_go_on && gx.blocks.parser.is_idle()), "clock {now}");
        });
        chip.clocks(500, &mut check);
        let (parser, now) = (&chip.bench.gx.blocks.parser, chip.bench.gx.moment());
        assert!(parser.is_idle() && parser.probes(now).remaining > 0);
    }
}

#[test]
fn bytes_are_shifted_only_under_byte_dequant() {
    assert_eq!(fetch(0x200, 0x0000_0032, &[12, 0xF8]).position, [12.0, -8.0, 0.0]);
    assert_eq!(fetch(0x200, 0x4000_0032, &[12, 0xF8]).position, [1.5, -1.0, 0.0]);
}

#[test]
fn normal_index3_gives_each_of_the_three_vectors_its_own_index() {
    let run = draw(|gx| {
        let array = gx.store(&(0..27).collect::<Vec<u8>>());
        gx.set_vertex_attributes(&[Attribute::Position]).set_array(Attribute::Normal, array, 9);
        gx.set_vertex_descriptor(Attribute::Normal, Presence::Index8);
        gx.set_vertex_format(0, VertexFormat::NormalAndBinormals(Component::S8));
        gx.set_vertex_format(1, VertexFormat::NormalAndBinormalsIndex3(Component::S8));
        gx.begin(Primitive::Points, 0, 1).position([0.0; 3]).normal_index(1).end();
        gx.begin(Primitive::Points, 1, 1).position([0.0; 3]);
        gx.normal_index(2).normal_index(0).normal_index(1).end();
    });
    let first_bytes = |n: usize| run.log.fetched[n].normals.map(|vector| vector[0] * 64.0);
    assert_eq!([first_bytes(0), first_bytes(1)], [[9.0, 12.0, 15.0], [18.0, 3.0, 15.0]]);
}

#[test]
fn a_vertex_names_its_matrix_and_all_four_indexed_loads_can_fill_it() {
    let run = draw(|gx| {
        gx.set_vertex_attributes(&[Attribute::PositionMatrix, Attribute::Position, Attribute::Colour(0)]);
        for array in 0..4 {
            let moved = Matrix::translation([4.0 * array as f32, 0.0, 0.0]);
            let base = gx.store_floats([[[9.0; 4]; 3], moved.0].as_flattened().as_flattened());
            gx.set_xf_array(array, base, 48).load_indexed(array, 1, 12 * array as u32, 12);
        }
        gx.begin(Primitive::Points, 0, 4);
        (0..4).for_each(|n| _ = gx.matrix_index(3 * n).position([1.5, n as f32 + 0.5, 0.0]).colour(RED));
        gx.end();
    });
    assert_eq!(run.drawn(square(16)), [(1, 0), (5, 1), (9, 2), (13, 3)]);
}

#[test]
fn a_position_index_of_all_ones_skips_its_vertex() {
    let run = draw(|gx| {
        gx.set_vertex_attributes(&[]).set_vertex_descriptor(Attribute::Position, Presence::Index8);
        gx.begin(Primitive::Points, 0, 3).position_index(0).position_index(255).position_index(254).end();
    });
    assert_eq!(run.log.fetched.len(), 2);
}

#[test]
fn the_write_mask_applies_to_the_next_write_alone() {
    let mut stream = Stream::new();
    stream.bp_raw(0x51, 0x12_3456).bp_raw(0xFE, 0x00_FF00).bp_raw(0x51, 0xAB_CDEF).bp_raw(0x51, 0x65_4321);
    let values: Vec<_> = run(stream).log.commands.iter().map(|(_, command)| command.value).collect();
    assert_eq!(values[2..], [0x12_CD56, 0x65_4321]);
}

#[test]
fn commands_take_their_estimated_clocks() {
    let cost = |command: fn(&mut Stream) -> &mut Stream| {
        let cycles = |count| {
            let mut stream = Stream::new();
            stream.cp_raw(0x50, 0x200);
            (0..count).for_each(|_| _ = command(&mut stream));
            run(stream).cycles() as f64
        };
        ((cycles(600) - cycles(100)) / 500.0).round()
    };
    assert_eq!(cost(Stream::nop), 2.0);
    assert_eq!(cost(|stream| stream.call(0, 0)), 2.0);
    assert_eq!(cost(|stream| stream.load_indexed(12, 0, 0, 1)), 2.0);
    assert_eq!(cost(|stream| stream.cp_raw(0xA0, 0)), 4.0);
    assert_eq!(cost(|stream| stream.bp_raw(0x51, 0)), 4.0);
    assert_eq!(cost(|stream| stream.xf_words(0, &[0; 5])), 6.0 + 2.0 * 5.0);
    assert_eq!(cost(|stream| stream.draw(Primitive::Points, 0, 3).bytes(&[0; 6])), 2.0 + 3.0 * 4.0);
}

#[test]
fn a_nested_call_and_a_command_cut_by_its_list_are_skipped_and_reported_once() {
    let mut list = Stream::new();
    list.call(0x1000, 32).bp_raw(0x47, 7).bytes(&[0; 15]).bp_raw(0x47, 8);
    let mut stream = Stream::new();
    stream.memory(0x1000, list.into_bytes()).nop().call(0x1000, 32).call(0x1000, 32);
    let run = run(stream);
    let kinds: Vec<_> = run.log.commands.iter().map(|(_, command)| command.kind).collect();
    use CommandKind::{BpWrite, Call, ListOverrun, NestedCall};
    assert_eq!(kinds, [Call, NestedCall, BpWrite, ListOverrun].repeat(2));
    run.assert_warned(|kind| kind == Kind::NestedCall);
    run.assert_warned(|kind| kind == Kind::ListOverrun);
}

#[test]
fn an_xf_load_must_fit_its_list_with_every_word() {
    // Its header is 5 bytes, so after 3 no-ops six words fill the line.
    for (nops, fits) in [(3, true), (4, false)] {
        let mut list = Stream::new();
        list.bytes(&[0; 4][..nops]).xf_words(0, &[0; 6]);
        let mut stream = Stream::new();
        stream.memory(0x1000, list.into_bytes()).call(0x1000, 32);
        let run = run(stream);
        let count = |kind| run.log.commands.iter().filter(|(_, command)| command.kind == kind).count();
        assert_eq!(
            [count(CommandKind::XfWrite), count(CommandKind::ListOverrun)],
            if fits { [6, 0] } else { [0, 1] }
        );
    }
}

#[test]
fn the_call_fifo_shows_the_lines_that_it_has_asked_for() {
    let mut stream = Stream::new();
    stream.call(0x1000, 3 * 32);
    let waves = Waves::of(stream, "cp.call");
    let mut held: Vec<_> =
        waves.known("on_chip").into_iter().filter_map(|clock| waves.at("on_chip", clock)).collect();
    held.dedup();
    assert_eq!(held, [0, 1, 2, 3, 2, 1, 0]);
}

#[test]
fn what_lies_outside_memory_reads_as_zero_and_a_reserved_type_as_float() {
    let mut stream = Stream::new();
    stream.call(0x0300_0000, 64).cp_raw(0x50, 0x400).cp_raw(0x70, 0xF).cp_raw(0xA0, 0x017F_FFF8);
    stream.memory(0x017F_FFF8, [1.5f32, 2.5].map(f32::to_be_bytes).concat());
    stream.xf_raw(0x1008, 1).draw(Primitive::Points, 0, 1).u8(0);
    let run = run(stream);
    assert_eq!(run.log.fetched[0].position, [1.5, 2.5, 0.0]);
    assert_eq!(
        run.warnings.iter().filter(|warning| matches!(warning.kind, Kind::OutsideMemory(_))).count(),
        2
    );
    run.assert_warned(|kind| matches!(kind, Kind::Reserved(..)));
    run.assert_warned(|kind| kind == Kind::InputsDisagree);
}
