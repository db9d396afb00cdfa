//! One block alone. Every `unsafe` here rests on the crate's terms.

use std::ffi::c_char;
use std::ptr::null_mut;

use gxsim::Block;

use crate::boundary::{self, handle, items, level, output, outputs, store_sample, text};
use crate::status::{Outcome, Status, guard};

/// One block of the clocked model. What is set holds until it is set again, and what is read belongs
/// to the clock that has just run. A packed payload is 32-bit words, the lowest first.
pub struct GxsimBlock(Block);

pub(crate) unsafe fn model<'a>(block: *mut GxsimBlock) -> Outcome<&'a mut Block> {
    Ok(&mut unsafe { handle(block, "block") }?.0)
}

/// Makes a block that `gxsim vectors --list` names, just out of reset: no input is valid, and every
/// output is ready. `timing` is the text of a timing file, or "". After an error `*block` is null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_block_create(
    name: *const c_char,
    timing: *const c_char,
    block: *mut *mut GxsimBlock,
) -> i32 {
    guard(|| unsafe {
        let made = output(block, "block")?.write(null_mut());
        let block = Block::with_timing(text(name, "name")?, boundary::timing(timing)?.unwrap_or_default())?;
        *made = Box::into_raw(Box::new(GxsimBlock(block)));
        Ok(())
    })
}

/// Frees a block.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_block_destroy(block: *mut GxsimBlock) -> i32 {
    guard(|| unsafe {
        handle(block, "block")?;
        drop(Box::from_raw(block));
        Ok(())
    })
}

/// Makes a block as new.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_block_reset(block: *mut GxsimBlock) -> i32 {
    guard(|| unsafe { model(block).map(Block::reset) })
}

/// gxsim_block_reset, into this console.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_block_reset_as(block: *mut GxsimBlock, console: u32) -> i32 {
    guard(|| unsafe {
        model(block)?.reset_as(boundary::console(console)?);
        Ok(())
    })
}

/// Gives the bits of a port's payload.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_block_width(
    block: *mut GxsimBlock,
    port: *const c_char,
    width: *mut u32,
) -> i32 {
    guard(|| unsafe {
        output(width, "width")?.write(model(block)?.port(text(port, "port")?)?.width);
        Ok(())
    })
}

/// Sets an input's payload from `count` words, which must hold it. Bits above it are ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_block_set(
    block: *mut GxsimBlock,
    port: *const c_char,
    words: *const u32,
    count: u32,
) -> i32 {
    guard(|| unsafe { Ok(model(block)?.set(text(port, "port")?, items(words, count, "words")?)?) })
}

/// Sets one field of an input's payload from bits 63:0 and bits 127:64.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_block_set_field(
    block: *mut GxsimBlock,
    port: *const c_char,
    field: *const c_char,
    low: u64,
    high: u64,
) -> i32 {
    guard(|| unsafe {
        let value = u128::from(high) << 64 | u128::from(low);
        Ok(model(block)?.set_field(text(port, "port")?, text(field, "field")?, value)?)
    })
}

/// Sets an input's valid. Once it is 1, it and the payload must hold until ready.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_block_set_valid(
    block: *mut GxsimBlock,
    port: *const c_char,
    valid: u32,
) -> i32 {
    guard(|| unsafe { Ok(model(block)?.set_valid(text(port, "port")?, level(valid, "valid")?)?) })
}

/// Sets an output's ready.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_block_set_ready(
    block: *mut GxsimBlock,
    port: *const c_char,
    ready: u32,
) -> i32 {
    guard(|| unsafe { Ok(model(block)?.set_ready(text(port, "port")?, level(ready, "ready")?)?) })
}

/// Runs one clock.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_block_tick(block: *mut GxsimBlock) -> i32 {
    guard(|| unsafe { model(block).map(Block::tick) })
}

/// Gives 1 if a link had a payload on offer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_block_valid(
    block: *mut GxsimBlock,
    port: *const c_char,
    valid: *mut u32,
) -> i32 {
    guard(|| unsafe {
        output(valid, "valid")?.write(model(block)?.valid(text(port, "port")?)?.into());
        Ok(())
    })
}

/// Gives 1 if it was taken.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_block_ready(
    block: *mut GxsimBlock,
    port: *const c_char,
    ready: *mut u32,
) -> i32 {
    guard(|| unsafe {
        output(ready, "ready")?.write(model(block)?.ready(text(port, "port")?)?.into());
        Ok(())
    })
}

/// Gives a port's payload in `count` words, which must hold it. An x, and any bit above it, is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_block_get(
    block: *mut GxsimBlock,
    port: *const c_char,
    words: *mut u32,
    count: u32,
) -> i32 {
    guard(|| unsafe {
        let port = text(port, "port")?;
        let mut found = model(block)?.get(port)?;
        let words = outputs(words, count, "words")?;
        if found.len() > words.len() {
            return Err(Status::argument(format!("`{port}` takes {} words, not {count}", found.len())));
        }
        found.resize(words.len(), 0);
        words.write_copy_of_slice(&found);
        Ok(())
    })
}

/// Gives one field of a port's payload: bits 63:0, bits 127:64, and 0 in `*known` if it is x.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_block_get_field(
    block: *mut GxsimBlock,
    port: *const c_char,
    field: *const c_char,
    low: *mut u64,
    high: *mut u64,
    known: *mut u32,
) -> i32 {
    guard(|| unsafe {
        store_sample(model(block)?.get_field(text(port, "port")?, text(field, "field")?)?, low, high, known)
    })
}

/// Compares a payload with the port's, with x as don't-care. The message of GXSIM_ERROR_MISMATCH
/// names each field that differs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_block_check(
    block: *mut GxsimBlock,
    port: *const c_char,
    words: *const u32,
    count: u32,
) -> i32 {
    guard(|| unsafe { Ok(model(block)?.check(text(port, "port")?, items(words, count, "words")?)?) })
}

/// Reads a signal, such as one of the block's registers, as gxsim_signal does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_block_signal(
    block: *mut GxsimBlock,
    name: *const c_char,
    low: *mut u64,
    high: *mut u64,
    known: *mut u32,
) -> i32 {
    guard(|| unsafe { store_sample(model(block)?.signal(text(name, "name")?)?, low, high, known) })
}

/// Writes the main memory of mem.dram.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_block_write_memory(
    block: *mut GxsimBlock,
    address: u32,
    bytes: *const u8,
    length: u32,
) -> i32 {
    guard(|| unsafe { Ok(model(block)?.write_memory(address, items(bytes, length, "bytes")?)?) })
}
