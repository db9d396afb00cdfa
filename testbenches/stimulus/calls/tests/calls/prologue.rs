//! A log's initial state, as the golden model sees it after the prologue.

use gxsim_calls::{Builder, Rect, TevMode, Texture, TextureRegion};
use gxsim_programs::walk::{Command, Walker};
use gxsim_programs::{Frame, InitialState, Program, Stream};
use gxsim_spec::enums::{CopyFormat, TexelFormat};

use crate::run::{run, texel};

/// The state that a recorder would find after these commands.
fn state_after(stream: &[u8]) -> InitialState {
    let mut state = InitialState::default();
    for step in Walker::default().walk(stream) {
        match step.unwrap().command {
            Command::Bp { address, value } => state.bp[usize::from(address)] = value,
            Command::Cp { address, value } => state.cp[usize::from(address)] = value,
            Command::Xf { address, words } => {
                let slots = state.xf_memory.iter_mut().chain(&mut state.xf_registers).skip(address as usize);
                slots.zip(words).for_each(|(slot, &word)| *slot = u32::from_be_bytes(word));
            }
            _ => {}
        }
    }
    state
}

fn starting_from(state: InitialState, frame: Frame) -> Program {
    Program { initial: Some(Box::new(state)), ..frame.into() }
}

#[test]
fn a_log_that_starts_mid_run_finds_its_registers_tmem_and_clear_colour() {
    let texture = Texture::new(0, [8, 4], TexelFormat::I8);
    let mut gx = Builder::pixel_exact();
    gx.set_copy_clear([10, 20, 30, 255], 5).use_texture(&texture, TevMode::Replace);
    gx.load_texture_in(0, &texture, TextureRegion::preloaded(0x2_0040, 0x8_0000)).end_frame();
    gx.rectangle(Rect::new(0, 0, 4, 4), [255; 4]);
    let copy = gx.copy_texture(Rect::new(0, 0, 8, 4), CopyFormat::Rgba8, false);
    let [before, after] = gx.finish().unwrap().into_program().frames.try_into().unwrap();
    let mut tmem = vec![0; 1 << 20];
    tmem[0x2_0040..0x2_0060].fill(99);

    let memory =
        run(&starting_from(InitialState { tmem: tmem.into(), ..state_after(&before.stream) }, after));
    assert_eq!(texel(&memory, copy.address(), 8, 1, 1), [99, 99, 99, 255]);
    assert_eq!(texel(&memory, copy.address(), 8, 6, 1), [10, 20, 30, 255]);
    assert!(memory.get(22 << 20, 2 << 20).unwrap().iter().all(|&byte| byte == 0));
}

#[test]
fn actions_are_not_repeated_and_the_write_mask_goes_last() {
    let mut recorded = Stream::new();
    for address in [0xFE, 0x45, 0x47, 0x48, 0x52, 0x63, 0x65, 0x40] {
        recorded.bp_raw(address, 2);
    }
    let prologue = starting_from(state_after(recorded.as_bytes()), Frame::default()).prologue();
    assert_eq!(prologue.stream[..], [0x61, 0x40, 0, 0, 2, 0x61, 0xFE, 0, 0, 2]);
}

#[test]
fn a_zero_state_writes_only_the_sample_positions_and_the_scissor_offset() {
    let prologue =
        starting_from(InitialState { bp: [0; 256], ..Default::default() }, Frame::default()).prologue();
    assert_eq!(prologue.stream.chunks(5).map(|write| write[1]).collect::<Vec<_>>(), [1, 2, 3, 4, 0x59]);
    assert_eq!(Program::raw(vec![0]).prologue(), Frame::default());
}
