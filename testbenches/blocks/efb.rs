//! The frame buffer's RAMs and their pins (US 7,995,069, figure 8).

use arbitrary_int::u17;
use gxsim_driver::{Failure, Mode, Replay, Script, check_pins};
use gxsim_pipeline::NetId;
use gxsim_pipeline::efb::{ChannelPins, Pins};

use crate::rig::*;
use crate::scoreboard::fault;

#[test]
fn the_picture_rebuilt_from_the_traced_pins_is_the_frame_buffer() {
    let (run, waves) = record(&medley(), "gx.efb.*");
    for (n, ram) in ["za", "zb", "ca", "cb"].into_iter().enumerate() {
        let [addr, reb, web, din] = ["addr", "reb", "web", "din"].map(|pin| format!("gx.efb.{ram}_{pin}"));
        let dout = format!("gx.efb.{}dout", &ram[..1]);
        let (mut words, mut reads) = (vec![0; 10 * 128 * 33], 0);
        for clock in waves.clocks() {
            let address = waves.value(&addr, clock).unwrap() as usize;
            let (column, row, bank) = (address & 15, address >> 4 & 127, address >> 11);
            let word = &mut words[column + 10 * row + 1280 * bank];
            if waves.value(&web, clock) == Some(0) {
                *word = waves.value(&dout, clock).unwrap();
            } else if waves.value(&reb, clock) == Some(0) {
                assert_eq!(waves.value(&din, clock + 1), Some(*word), "{ram} at clock {clock}");
                reads += 1;
            }
        }
        let lanes = |word: &u128| [0, 24, 48, 72].map(|low| (word >> low) as u32 & 0xFF_FFFF);
        assert!(words.iter().map(lanes).eq(run.bench.gx.blocks.efb.contents()[n].iter().copied()), "{ram}");
        assert!(reads > 100 && words.iter().filter(|&&word| word != 0).count() > 100);
    }
}

#[test]
fn the_last_pixel_is_at_the_last_column_row_and_bank() {
    let mut gx = Builder::pixel_exact();
    gx.set_scissor(square(1024)).rectangle(Rect::new(639, 527, 8, 8), [1, 2, 3, 4]);
    let (_, waves) = record(gx, "gx.efb.*");
    let writes = |pin| waves.clocks().filter(|&clock| waves.value(pin, clock) == Some(0)).collect::<Vec<_>>();
    assert_eq!(writes("gx.efb.cb_web"), []);
    let clock = *writes("gx.efb.ca_web").last().unwrap();
    assert_eq!(waves.value("gx.efb.ca_addr", clock), Some(32 << 11 | 127 << 4 | 9));
    assert_eq!(waves.value("gx.efb.cdout", clock), Some(0x01_0203 << 72));
}

#[test]
fn a_change_of_format_reinterprets_the_bits() {
    let mut gx = Builder::pixel_exact();
    gx.rectangle(square(4), [0xFC, 0x0F, 0xC0, 255]).set_pixel_format(PixelType::Rgba6, ZCompression::Linear);
    let mut chip = Chip::after(gx);
    chip.set(mmio::PeekMode(0).with_alpha(PeekAlpha::Stored));
    assert_eq!(chip.read(colour_at(1, 1)), 0x00FF_00FF);
}

#[test]
fn the_yuv_planes_lie_in_the_colour_rams_as_in_figure_7() {
    let run = draw(|gx| {
        gx.set_scissor(square(1024)).set_pixel_format(PixelType::Yuv8, ZCompression::Linear);
        for (plane, x, value) in [(Plane::Y, 3, 1), (Plane::Y, 515, 2), (Plane::U, 3, 3), (Plane::V, 3, 4)] {
            gx.set_yuv_plane(plane).rectangle(Rect::new(x, 10, 1, 1), [value; 4]);
        }
    });
    assert_eq!(run.drawn(Rect::new(0, 0, 640, 528)), [(10, 3), (330, 3)]);
    assert_eq!([run.pixel(10, 3), run.pixel(330, 3)], [[1, 2, 3], [0, 0, 4]]);
}

#[test]
fn the_monitor_knows_each_breach_of_the_protocol() {
    let idle = Pins::IDLE.a;
    let (read, write) = (ChannelPins { reb: false, ..idle }, ChannelPins { web: false, ..idle });
    assert_eq!(check_pins(&Pins { a: read, b: write, ..Pins::IDLE }), Ok(()));
    for (a, b, breach) in [
        (idle, ChannelPins { web: false, ..read }, "reads and writes"),
        (write, write, "write together"),
        (ChannelPins { addr: u17::new(10), ..read }, idle, "out of range"),
        (idle, ChannelPins { addr: u17::new(33 << 11), ..write }, "out of range"),
    ] {
        assert!(check_pins(&Pins { a, b, ..Pins::IDLE }).unwrap_err().contains(breach));
    }
}

#[test]
fn a_stuck_address_pin_stops_the_run() {
    let script = Script::new(medley());
    for (net, buffer) in [(NetId::z, "depth"), (NetId::c, "colour")] {
        let mut replay = Replay::new(&script, &Timing::DEFAULT);
        replay.bench.watch_pins();
        let result = replay.run(&mut fault(net, "a_addr", 3, Some(true)));
        assert!(matches!(&result, Err(Failure::Protocol(breach)) if breach.buffer == buffer), "{result:?}");
    }
}

#[test]
fn the_pins_are_watched_exactly_when_a_run_is_checked() {
    let script = Script::new(medley());
    let fields = Gx::new(&Timing::DEFAULT, script.program.memory()).net(NetId::z as usize).fields();
    // B reads in every clock, and so while it writes.
    let leaf = fields.iter().position(|field| field.name == "b_reb").unwrap();
    let fault = Some((NetId::z as usize, gxsim_hdl::Fault { leaf, bit: 0, level: Some(false) }, 0));
    let run = |mode| gxsim_driver::Run { fault, ..gxsim_driver::Run::new(&script, mode, &Timing::DEFAULT) };
    assert!(run(Mode::Clocked).execute(&mut []).result.is_ok());
    assert!(matches!(run(Mode::Checked).execute(&mut []).result, Err(Failure::Protocol(_))));
}
