//! A chip or a block that plays an input, is saved, or has a program as its CPU. `libogc.c` has the CPU's sequences.

use gxsim::builder::{Builder, Conversion, CopyControl, CopyFormat, PixelType, Plane, Rect, ZCompression};
use gxsim::{Block, Buffer, Chip, Console, ErrorKind, Input, Model, Options};

use crate::desk::scene;

const DRAW_DONE: [u8; 5] = [0x61, 0x45, 0, 0, 2];

fn playing(model: Model, input: impl Into<Input>) -> Chip {
    let mut chip = Chip::new(model);
    chip.load(&input.into()).unwrap();
    chip
}

#[test]
fn a_loaded_input_gives_a_runs_clocks_and_pictures_a_frame_at_a_time() {
    let report = gxsim::run(scene(), &Options::new()).unwrap();
    for model in [Model::Rtl, Model::Golden] {
        let mut chip = playing(model, scene());
        for (left, picture) in [1, 0].into_iter().zip(&report.pictures) {
            assert_eq!((chip.next_copy(), chip.run_frame(), chip.frames_left()), (None, Ok(true), left));
            let copy = chip.next_copy().unwrap();
            assert_eq!((copy.is_display, copy.rows, copy.row_bytes, copy.stride), (true, 480, 1280, 1280));
            assert!(chip.picture(&copy).as_ref() == Some(picture));
        }
        assert_eq!(
            (chip.run_frame(), chip.cycles()),
            (Ok(false), report.cycles.filter(|_| model == Model::Rtl))
        );
    }
}

#[test]
fn pixels_can_be_read_while_an_input_plays_and_commands_wait_for_its_end() {
    let mut chip = playing(Model::Rtl, scene());
    chip.write_register(0x0C00_100A, 2).unwrap();
    chip.write_commands(&DRAW_DONE);
    assert_eq!(chip.peek(Buffer::Colour, 9, 9), Ok(0));
    chip.step(5000).unwrap();
    assert_eq!((chip.peek(Buffer::Colour, 9, 9), chip.frames_left()), (Ok(0xFF_FFFF), 2));
    assert!(chip.run_until_interrupt(u64::MAX).unwrap().finish);
    assert_eq!(chip.frames_left(), 0);
}

#[test]
fn running_until_an_interrupt_stops_at_it_or_at_the_limit_or_when_idle() {
    let mut chip = Chip::new(Model::Rtl);
    chip.write_register(0x0C00_100A, 2).unwrap();
    chip.write_commands(&[[0; 1000].as_slice(), &DRAW_DONE, &[0; 1000]].concat());
    let start = chip.cycles().unwrap();
    assert!(!chip.run_until_interrupt(500).unwrap().finish);
    assert_eq!(chip.cycles(), Some(start + 500));
    assert!(chip.run_until_interrupt(u64::MAX).unwrap().finish);
    // A no-op takes two clocks.
    assert!((2000..2200).contains(&(chip.cycles().unwrap() - start)));
    chip.write_register(0x0C00_100A, 2 | 8).unwrap();
    assert!(!chip.run_until_interrupt(u64::MAX).unwrap().finish);
    assert!((4000..4200).contains(&(chip.cycles().unwrap() - start)));
}

#[test]
fn a_resumed_chip_goes_on_as_the_saved_one_did() {
    let mut chip = playing(Model::Rtl, Input::load("demo:cube").unwrap());
    chip.step(90_000).unwrap();
    chip.memory_mut(0x100, 2).unwrap().copy_from_slice(b"gx");
    let saved = chip.save().unwrap();
    let finish = |chip: &mut Chip| {
        chip.run_until_idle().unwrap();
        let copy = chip.next_copy().unwrap();
        (chip.cycles(), chip.picture(&copy), chip.read_memory(0x100, 2).unwrap().to_vec())
    };
    let (expected, mut other) = (finish(&mut chip), Chip::new(Model::Golden));
    assert_eq!(other.save().unwrap_err().kind(), ErrorKind::Usage);
    other.resume(&saved).unwrap();
    assert!(finish(&mut other) == expected && expected.2 == b"gx");
}

#[test]
fn the_cpu_loads_a_whole_frame_of_video() {
    const PLANES: [(Plane, u32); 3] = [(Plane::Y, 1), (Plane::U, 2), (Plane::V, 2)];
    let mut gx = Builder::pixel_exact();
    gx.set_pixel_format(PixelType::Yuv8, ZCompression::Linear).set_yuv_plane(Plane::Y);
    let mut chip = Chip::new(Model::Rtl);
    assert!(chip.poke(Buffer::Colour, 640, 0, 0).unwrap_err().to_string().contains("640x528"));
    chip.load(&gx.finish().unwrap().into()).unwrap();
    chip.run_until_idle().unwrap();
    assert!(chip.poke(Buffer::Colour, 0, 576, 0).unwrap_err().to_string().contains("720x576"));

    let luma = |x: u32, y: u32| (x * 7 + y * 3) % 256;
    chip.write_register(0x0C00_1002, 1 << 3).unwrap();
    for (plane, divisor) in PLANES {
        // The plane is bits 10:9 of the constant alpha register.
        chip.write_commands(&[0x61, 0x42, 0, (plane as u8) << 1, 0]);
        chip.run_until_idle().unwrap();
        for (x, y) in (0..576 / divisor).flat_map(|y| (0..720 / divisor).map(move |x| (x, y))) {
            let sample = if plane == Plane::Y { luma(x, y) } else { 50 * plane as u32 };
            chip.poke(Buffer::Colour, x, y, sample << 16).unwrap();
        }
    }
    let mut gx = Builder::pixel_exact();
    gx.set_pixel_format(PixelType::Yuv420, ZCompression::Linear);
    gx.set_copy_control(CopyControl::default().with_conversion(Conversion::Off));
    gx.copy_texture(Rect::new(0, 0, 720, 576), CopyFormat::Rgba8, false);
    chip.write_commands(&gx.finish().unwrap().into_program().frames[0].stream);
    chip.run_until_idle().unwrap();
    let copy = chip.next_copy().unwrap();
    let picture = chip.picture(&copy).unwrap();
    for (x, y) in (0..576).flat_map(|y| (0..720).map(move |x| (x, y))) {
        assert_eq!(picture.pixel(x, y), Some([luma(x, y) as u8, 50, 100, 255]), "{x},{y}");
    }
}

/// A linked ring of 4 KiB at 0x1000, with its high watermark at 3 KiB.
fn with_own_fifo(enable: u32) -> Chip {
    let mut chip = Chip::new(Model::Rtl);
    chip.write_register(0x0C00_0002, 0).unwrap();
    for (n, word) in (0..).zip([0x1000, 0x1FE0, 0xC00, 0x400, 0, 0x1000, 0x1000]) {
        chip.write_register(0x0C00_0020 + 4 * n, word).unwrap();
        chip.write_register(0x0C00_0022 + 4 * n, 0).unwrap();
    }
    for (address, value) in
        [(0x300C, 0x1000), (0x3010, 0x1FE0), (0x3014, 0x1000), (4, 3), (0x100A, 2), (2, enable)]
    {
        chip.write_register(0x0C00_0000 + address, value).unwrap();
    }
    chip.write_commands(&[0x61, 0x47, 0, 0x12, 0x34].repeat(10_000));
    chip.write_commands(&DRAW_DONE);
    chip
}

#[test]
fn a_program_with_its_own_fifo_is_held_at_the_watermark() {
    let mut chip = with_own_fifo(0x14);
    chip.run_until_idle().unwrap();
    let count = chip.read_register(0x0C00_0030).unwrap();
    assert!((0xC20..0xD00).contains(&count) && chip.interrupts().fifo, "{count:#x}");
    chip.write_register(0x0C00_0002, 0x15).unwrap();
    chip.run_until_idle().unwrap();
    assert!(chip.interrupts().finish && chip.warnings().is_empty());
}

#[test]
fn one_that_heeds_no_watermark_is_told_of_its_overrun() {
    let mut chip = with_own_fifo(0x11);
    let error = chip.run_until_idle().unwrap_err();
    assert!(chip.cycles() < Some(10_000), "it is told at once");
    assert!(error.to_string().starts_with("the CPU has overrun its FIFO of 4096 bytes"), "{error}");

    // Only a store to the count mends it, and not a load of that or a store to another pointer.
    let is_overrun = |chip: &mut Chip| chip.run_for(0).is_err();
    chip.write_register(0x0C00_0002, 0).unwrap();
    chip.read_register(0x0C00_0032).unwrap();
    chip.write_register(0x0C00_003A, 0).unwrap();
    assert!(is_overrun(&mut chip));
    chip.write_register(0x0C00_0032, 0).unwrap();
    assert!(!is_overrun(&mut chip));
}

#[test]
fn an_abort_mends_an_unknown_opcode_with_the_benchs_fifo_too() {
    let mut chip = Chip::new(Model::Rtl);
    chip.write_commands(&[0x55; 1 << 20]);
    assert_eq!(chip.run_until_idle().unwrap_err().kind(), ErrorKind::BadInput);
    [1, 0].into_iter().for_each(|reset| chip.write_register(0x0C00_3018, reset).unwrap());
    chip.write_commands(&[0x61, 0x47, 0, 0x12, 0x34]);
    chip.run_until_idle().unwrap();
    assert_eq!(chip.read_register(0x0C00_100E), Ok(0x1234));
}

#[test]
fn pointers_are_as_wide_as_the_consoles_addresses() {
    for (console, high, wrapped) in [(Console::GameCube, 0x03FF, 1 << 26), (Console::Wii, 0x1FFF, 1 << 29)] {
        let mut chip = Chip::new(Model::Rtl);
        chip.reset_as(console).unwrap();
        for (address, value) in
            [(2, 0), (0x3C, 0xFFFF), (0x3E, 0xFFFF), (0x300C, 0x1000), (0x3010, 0x1020), (0x3014, 0x1000)]
        {
            chip.write_register(0x0C00_0000 + address, value).unwrap();
        }
        chip.write_commands(&[0; 96]);
        let read = [0x3C, 0x3E, 0x3014].map(|address| chip.read_register(0xCC00_0000 + address).unwrap());
        assert_eq!(read, [0xFFE0, high, wrapped | 0x1020]);
    }
}

#[test]
fn a_dial_is_set_at_its_true_address_or_at_the_other() {
    let clocks = |stores: &[(u32, u32)]| {
        let mut chip = Chip::new(Model::Rtl);
        stores
            .iter()
            .for_each(|&(address, share)| chip.write_register(0x0C00_0000 + address, share).unwrap());
        chip.write_commands(&[0; 3200]);
        chip.run_until_idle().unwrap();
        chip.cycles().unwrap() / 10_000
    };
    // At the least share a line takes 512 clocks, and otherwise its no-ops take 64.
    let [cp, cpu_read, cpu_write, other] =
        [0x4012, 0x4018, 0x401A, 0x4000].map(|address| clocks(&[(address, 1)]));
    assert_eq!([cp, cpu_read, cpu_write, other], [5, 0, 5, 5]);
    assert_eq!(clocks(&[(0x4000, 1), (0x4012, 0x100)]), 0);
}

#[test]
fn a_block_shows_an_inputs_traffic_and_can_be_resumed() {
    let mut edge = Block::new("ras.edge").unwrap();
    edge.load(&scene().into()).unwrap();
    assert!(edge.set_valid("triangles", true).unwrap_err().to_string().contains("reset it first"));
    let saved = edge.save();
    let draws = |edge: &mut Block| {
        let mut draws = 0;
        while edge.is_playing().unwrap() {
            edge.tick();
            draws +=
                u32::from(edge.ready("quads").unwrap() && edge.get_field("quads", "kind") == Ok(Some(2)));
        }
        draws
    };
    assert_eq!(draws(&mut edge), 3);
    edge.reset();
    edge.resume(&saved).unwrap();
    assert_eq!(draws(&mut edge), 3);
    assert!(Block::new("su").unwrap().resume(&saved).unwrap_err().to_string().contains("ras.edge"));

    edge.load(&Input::from_commands([0x55])).unwrap();
    (0..1000).for_each(|_| edge.tick());
    assert_eq!(edge.is_playing().unwrap_err().kind(), ErrorKind::BadInput);
}

#[test]
fn a_block_alone_runs_until_its_interrupt() {
    let mut control = Block::new("pe.control").unwrap();
    assert!(!control.run_until_interrupt(10));
    for (port, field, value) in [
        ("cpu", "write", 1),
        ("cpu", "address", 0x0C00_100A),
        ("cpu", "data", 2),
        ("retired", "address", 0x45),
        ("retired", "value", 2),
    ] {
        control.set_field(port, field, value).unwrap();
        control.set_valid(port, true).unwrap();
    }
    assert!(control.run_until_interrupt(10));
}
