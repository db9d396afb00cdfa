//! Inputs and saves, for a chip or a block. Every `unsafe` here rests on the crate's terms.

use std::ffi::c_char;
use std::ptr::null_mut;

use gxsim::{Input, SavedBlock, SavedChip};

use crate::block::{self, GxsimBlock};
use crate::boundary::{handle, output, text};
use crate::chip::{self, GxsimChip};
use crate::status::{Status, guard};

/// A chip or a block between two calls. It can be resumed any number of times.
pub struct GxsimSave(Save);

enum Save {
    Chip(Box<SavedChip>),
    Block(Box<SavedBlock>),
}

/// Resets a chip into the console and initial state of whatever `gxsim run` takes. The calls that run
/// clocks then play it. Bytes that are queued wait for its end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_load(chip: *mut GxsimChip, path: *const c_char) -> i32 {
    guard(|| unsafe { Ok(chip::model(chip)?.load(&Input::load(text(path, "path")?)?)?) })
}

/// Runs to the end of the loaded input's frame at hand. `*ran` is 0 if there was none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_run_frame(chip: *mut GxsimChip, ran: *mut u32) -> i32 {
    guard(|| unsafe {
        output(ran, "ran")?.write(chip::model(chip)?.run_frame()?.into());
        Ok(())
    })
}

/// Saves all of the clocked model, but for a trace. After an error `*save` is null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_save(chip: *mut GxsimChip, save: *mut *mut GxsimSave) -> i32 {
    guard(|| unsafe {
        let made = output(save, "save")?.write(null_mut());
        *made = Box::into_raw(Box::new(GxsimSave(Save::Chip(chip::model(chip)?.save()?.into()))));
        Ok(())
    })
}

/// Makes a chip the one that was saved. A trace is completed first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_resume(chip: *mut GxsimChip, save: *mut GxsimSave) -> i32 {
    guard(|| unsafe {
        let Save::Chip(saved) = &handle(save, "save")?.0 else {
            return Err(Status::argument("the save is a block's"));
        };
        Ok(chip::model(chip)?.resume(saved)?)
    })
}

/// Frees a save.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_save_destroy(save: *mut GxsimSave) -> i32 {
    guard(|| unsafe {
        handle(save, "save")?;
        drop(Box::from_raw(save));
        Ok(())
    })
}

/// Puts a block among its true neighbours, in a chip that has loaded whatever `gxsim run` takes. Each
/// tick then plays a clock of that. Every port can be read, and none set, until a reset.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_block_load(block: *mut GxsimBlock, path: *const c_char) -> i32 {
    guard(|| unsafe { Ok(block::model(block)?.load(&Input::load(text(path, "path")?)?)?) })
}

/// Gives 1 if a loaded input has more to play. Damaged commands are an error here.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_block_playing(block: *mut GxsimBlock, playing: *mut u32) -> i32 {
    guard(|| unsafe {
        output(playing, "playing")?.write(block::model(block)?.is_playing()?.into());
        Ok(())
    })
}

/// Ticks until an interrupt line is high, as it may be already, or for so many clocks. Gives 1 if one is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_block_run_until_interrupt(
    block: *mut GxsimBlock,
    most_clocks: u64,
    raised: *mut u32,
) -> i32 {
    guard(|| unsafe {
        output(raised, "raised")?.write(block::model(block)?.run_until_interrupt(most_clocks).into());
        Ok(())
    })
}

/// Saves a block, with what is set on its ports. After an error `*save` is null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_block_save(block: *mut GxsimBlock, save: *mut *mut GxsimSave) -> i32 {
    guard(|| unsafe {
        let made = output(save, "save")?.write(null_mut());
        *made = Box::into_raw(Box::new(GxsimSave(Save::Block(block::model(block)?.save().into()))));
        Ok(())
    })
}

/// Takes a block back to a save of the same block.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_block_resume(block: *mut GxsimBlock, save: *mut GxsimSave) -> i32 {
    guard(|| unsafe {
        let Save::Block(saved) = &handle(save, "save")?.0 else {
            return Err(Status::argument("the save is a chip's"));
        };
        Ok(block::model(block)?.resume(saved)?)
    })
}
