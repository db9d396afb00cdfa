//! Copies, made by the golden model and decoded.

use gxsim_audit::Copied;
use gxsim_golden::Golden;
use gxsim_pictures::decode;
use gxsim_programs::Stream;
use gxsim_shadow::Shadow;
use gxsim_spec::enums::{CopyFormat, Interlace, PixelType};
use gxsim_spec::{Console, Memory, bp};

/// Copies 11x9 pixels that are black but for (9, 8), which is (0xCF, 0x65, 0x30, 0x86).
fn copy(command: bp::CopyCommand) -> (Copied, Vec<[u8; 4]>) {
    let mut s = Stream::new();
    s.bp(bp::PixelControl(0).with_pixel_type(PixelType::Rgba6));
    s.bp(bp::BlendMode(0).with_colour_write(true).with_alpha_write(true));
    s.bp(bp::ClearRedAlpha(0x86CF)).bp(bp::ClearBlueGreen(0x6530));
    s.bp(bp::CopySource(0).with_x(9).with_y(8)).bp(bp::CopyCommand(0).with_clear(true));
    s.bp(bp::CopySource(0)).bp(bp::CopySize(0).with_last_x(10).with_last_y(8)).bp(bp::CopyScale(128));
    s.bp(bp::CopyFilterLow(0).with_tap(2, 32).with_tap(3, 32));
    s.bp(bp::CopyDestination(0x80)).bp(bp::CopyStride(7)).bp(command);
    let (mut memory, mut shadow) = (Memory::new(Console::GameCube), Shadow::default());
    Golden::new().feed(s.as_bytes(), &mut memory, &mut shadow);
    let copied = Copied::new(&shadow.bp, command, 0);
    let pixels = decode(&copied, &memory).unwrap().rgba().as_chunks().0.to_vec();
    assert_eq!(pixels.len() as u32, copied.width * copied.height);
    (copied, pixels)
}

#[test]
fn every_texture_format_decodes_to_the_pixel_that_was_copied() {
    let grey = |level, alpha| [level, level, level, alpha];
    let cases = [
        (CopyFormat::R4, grey(0xCC, 255)),
        (CopyFormat::I8, grey(0xCF, 255)),
        (CopyFormat::Ra4, grey(0xCC, 0x88)),
        (CopyFormat::Ra8, grey(0xCF, 0x86)),
        (CopyFormat::Rgb565, [0xCE, 0x65, 0x31, 255]),
        (CopyFormat::Rgb5A3, [0xCC, 0x66, 0x33, 0x92]),
        (CopyFormat::Rgba8, [0xCF, 0x65, 0x30, 0x86]),
        (CopyFormat::A8, grey(0x86, 255)),
        (CopyFormat::R8, grey(0xCF, 255)),
        (CopyFormat::G8, grey(0x65, 255)),
        (CopyFormat::B8, grey(0x30, 255)),
        (CopyFormat::Rg8, [0xCF, 0x65, 0, 255]),
        (CopyFormat::Gb8, [0, 0x65, 0x30, 255]),
    ];
    for (format, expected) in cases {
        let (copied, pixels) = copy(bp::CopyCommand(0).with_format(format));
        assert_eq!((copied.format, copied.address, copied.stride), (Some(format), 0x1000, 224));
        assert_eq!(pixels[8 * 11 + 9], expected, "{format:?}");
        assert_eq!(pixels.iter().filter(|pixel| pixel[..3] != [0; 3]).count(), 1, "{format:?}");
    }
}

#[test]
fn the_size_follows_the_box_filter_scaling_and_interlace() {
    let (texture, display) = (bp::CopyCommand(0), bp::CopyCommand(0).with_display(true));
    let cases = [
        (texture.with_box_filter(true), (6, 5)),
        (texture.with_scale(true), (11, 9)),
        (display.with_box_filter(true), (11, 9)),
        (display.with_scale(true), (11, 17)),
        (display.with_interlace(Interlace::Even), (11, 5)),
        (display.with_interlace(Interlace::Odd), (11, 4)),
    ];
    for (command, size) in cases {
        let (copied, _) = copy(command);
        assert_eq!((copied.width, copied.height), size);
    }
}

#[test]
fn a_display_line_decodes_by_the_patents_equations() {
    let mut memory = Memory::new(Console::GameCube);
    memory.write(0, &[100, 90, 16, 160, 235, 128, 16, 128]);
    let copied = Copied { offset: 0, format: None, address: 0, stride: 32, width: 4, height: 1 };
    let expected = [[149, 87, 21, 255], [51, 0, 0, 255], [255; 4], [0, 0, 0, 255]];
    assert_eq!(decode(&copied, &memory).unwrap().rgba(), expected.as_flattened());
}
