//! The byte sequences of US 6,489,963's figures, assembled here and not by the register table.

use gxsim_spec::registers::Space;

use crate::rig::*;

#[test]
fn figure_9_sets_the_colour_and_depth_that_a_copy_clears_to() {
    let run = draw(|gx| {
        gx.set_pixel_format(PixelType::Rgba6, ZCompression::Linear);
        let (alpha, red, green, blue) = (0x40, 0xFC, 0x80, 0x04);
        gx.raw(Raw::Bytes(&[0x61, 0x4F, 0x00, alpha, red]));
        gx.raw(Raw::Bytes(&[0x61, 0x50, 0x00, green, blue]));
        gx.raw(Raw::Bytes(&[0x61, 0x51, 0xFF, 0xFE, 0xFD]));
        gx.copy_texture(square(8), CopyFormat::R8, true);
    });
    // Six bits each: 111111 100000 000001 010000.
    assert_eq!((run.pixel(7, 7), run.depth(7, 7)), ([0b1111_1110, 0b0000_0000, 0b0101_0000], 0xFF_FEFD));
    assert_eq!((run.pixel(8, 7), run.depth(8, 7)), ([0; 3], 0));
}

#[test]
fn figure_11_sets_each_arrays_base_and_stride() {
    let mut stream = Stream::new();
    for array in 0..16 {
        stream.bytes(&[0x08, 0xA0 + array, 0x03, 0x12, 0x34, array]);
        stream.bytes(&[0x08, 0xB0 + array, 0x00, 0x00, 0x00, 0xF0 + array]);
    }
    let run = run(stream);
    for array in 0..16 {
        assert_eq!(run.bench.gx.latched(Space::Cp, 0xA0 + array)[0], ("cp.parser", 0x0312_3400 + array));
        assert_eq!(run.bench.gx.latched(Space::Cp, 0xB0 + array)[0], ("cp.parser", 0xF0 + array));
    }
}

#[test]
fn figures_11_to_13_describe_the_vertex_of_figure_10() {
    let mut stream = Stream::new();
    stream.memory(0x1000 + 2 * 6, vec![0x00, 0x05, 0x01, 0x02, 0xFF, 0xFF]);
    stream.memory(0x2000 + 3 * 3, vec![0x40, 0xE0, 0x10]);
    stream.memory(0x3000 + 0x102 * 8, vec![0x3F, 0x00, 0, 0, 0xC0, 0x40, 0, 0]);
    for (array, page, stride) in [(0, 0x10, 6), (1, 0x20, 3), (4, 0x30, 8)] {
        stream.bytes(&[0x08, 0xA0 + array, 0, 0, page, 0, 0x08, 0xB0 + array, 0, 0, 0, stride]);
    }
    // Position and normal by 8-bit indices, a direct colour, and coordinate 0 by a 16-bit index.
    stream.bytes(&[0x08, 0x50, 0x00, 0x00, 0x34, 0x00, 0x08, 0x60, 0x00, 0x00, 0x00, 0x03]);
    // Unsigned 14.2 positions, signed 1.6 normals, RGB888 and floats.
    stream.bytes(&[0x08, 0x70, 0x41, 0x20, 0x44, 0x25]);
    stream.bytes(&[0xB8, 0x00, 0x01, 2, 3, 10, 20, 30, 0x01, 0x02]);
    let vertex = run(stream).log.fetched[0];
    assert_eq!(vertex.position, [1.25, 64.5, 16383.75]);
    assert_eq!(vertex.normals[0], [1.0, -0.5, 0.25]);
    assert_eq!(vertex.colours[0].channels(), [10, 20, 30, 255]);
    assert_eq!(vertex.coordinates[0], [0.5, -3.0]);
}

#[test]
fn figure_13_splits_coordinate_4_between_two_words_in_each_of_eight_tables() {
    let mut stream = Stream::new();
    stream.bytes(&[0x08, 0x50, 0x00, 0x00, 0x02, 0x00, 0x08, 0x60, 0x00, 0x00, 0x41, 0x04]);
    for table in 0..8 {
        // Coordinate 1 is an unsigned 7.1 s, 4 is two halfwords shifted by the table's number, 7 is signed 6.2.
        stream.bytes(&[0x08, 0x70 + table, 0x40, 0x00, 0x00, 0x00]);
        stream.bytes(&[0x08, 0x80 + table, 0x38, 0x00, 0x00, 0x10]);
        stream.bytes(&[0x08, 0x90 + table, 0x11, 0x80, 0x00, table]);
    }
    for table in 0..8 {
        stream.bytes(&[0xB8 + table, 0x00, 0x01, 1, 2, 0x81, 0x01, 0x00, 0xFF, 0x80, 0x06, 0xFF]);
    }
    let vertices = run(stream).log.fetched;
    assert_eq!(vertices.len(), 8);
    for (vertex, s) in vertices.iter().zip([256.0, 128.0, 64.0, 32.0, 16.0, 8.0, 4.0, 2.0]) {
        assert_eq!(vertex.position, [1.0, 2.0, 0.0]);
        assert_eq!([1, 4, 7].map(|n| vertex.coordinates[n]), [[64.5, 0.0], [s, -s / 2.0], [1.5, -0.25]]);
    }
}

#[test]
fn figure_16_loads_a_projection_of_either_kind() {
    for (orthographic, clip) in [(0, [2.0, 8.0, 1.0, 4.0]), (1, [4.5, 9.25, 1.0, 1.0])] {
        let mut load = Stream::new();
        load.bytes(&[0x10, 0x00, 0x06, 0x10, 0x20])
            .floats(&[2.0, 0.5, 3.0, 0.25, -0.5, -1.0])
            .u32(orthographic);
        let run = draw(|gx| {
            shape(gx.raw(Raw::Bytes(load.as_bytes())), Primitive::Points, &[[2.0, 3.0, -4.0]], RED)
        });
        assert_eq!(run.log.transformed[0].1.clip, clip);
    }
}

#[test]
fn figure_17_runs_a_display_list_and_returns() {
    let mut list = Stream::new();
    list.bp_raw(0x47, 2).pad().bp_raw(0x47, 3).pad().bp_raw(0x47, 99);
    let mut stream = Stream::new();
    stream.memory(0x12_3440, list.into_bytes()).bp_raw(0x47, 1);
    stream.bytes(&[0x40, 0x00, 0x12, 0x34, 0x40, 0x00, 0x00, 0x00, 0x40]).bp_raw(0x47, 4);
    let run = run(stream);
    let tokens = run.log.commands.iter().filter(|(_, command)| command.address == 0x47);
    assert_eq!(tokens.map(|(_, command)| command.value).collect::<Vec<_>>(), [1, 2, 3, 4]);
    assert_eq!(run.counters().call_reads, 2);
}
