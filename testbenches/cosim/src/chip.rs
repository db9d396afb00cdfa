//! The whole chip, with the caller as its CPU. Every `unsafe` here rests on the crate's terms.

use std::ffi::{CString, c_char};
use std::ptr::null_mut;

use gxsim::{Buffer, Chip, Interrupts, Model};

use crate::boundary::{self, handle, items, output, outputs, store_sample, text};
use crate::status::{Outcome, Status, c_string, guard};

/// The clocked model.
pub const GXSIM_MODEL_RTL: u32 = 0;
/// The untimed reference.
pub const GXSIM_MODEL_GOLDEN: u32 = 1;
/// The frame buffer's colour. A pixel is ARGB, with alpha in the top byte.
pub const GXSIM_BUFFER_COLOUR: u32 = 0;
/// The frame buffer's depth. A pixel is 24 bits.
pub const GXSIM_BUFFER_DEPTH: u32 = 1;
/// The command FIFO has passed a watermark or reached its breakpoint.
pub const GXSIM_INTERRUPT_FIFO: u32 = 1;
/// A token has reached the pixel engine.
pub const GXSIM_INTERRUPT_TOKEN: u32 = 2;
/// Draw-done has reached the pixel engine.
pub const GXSIM_INTERRUPT_FINISH: u32 = 4;

/// A GameCube's graphics chip and its 24 MiB of main memory.
pub struct GxsimChip {
    chip: Chip,
    /// The last warning that was asked for.
    warning: CString,
}

pub(crate) unsafe fn model<'a>(chip: *mut GxsimChip) -> Outcome<&'a mut Chip> {
    Ok(&mut unsafe { handle(chip, "chip") }?.chip)
}

fn plane(buffer: u32) -> Outcome<Buffer> {
    match buffer {
        GXSIM_BUFFER_COLOUR => Ok(Buffer::Colour),
        GXSIM_BUFFER_DEPTH => Ok(Buffer::Depth),
        _ => Err(Status::argument(format!("there is no buffer {buffer}"))),
    }
}

/// Makes a chip just out of reset, with its command FIFO set up. `timing` is the text of a timing
/// file, or "" for the default. After an error `*chip` is null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_create(model: u32, timing: *const c_char, chip: *mut *mut GxsimChip) -> i32 {
    guard(|| unsafe {
        let made = output(chip, "chip")?.write(null_mut());
        let chip = match (model, boundary::timing(timing)?) {
            (GXSIM_MODEL_RTL, timing) => Chip::with_timing(timing.unwrap_or_default()),
            (GXSIM_MODEL_GOLDEN, None) => Chip::new(Model::Golden),
            (GXSIM_MODEL_GOLDEN, Some(_)) => return Err(Status::argument("the golden model has no timing")),
            _ => return Err(Status::argument(format!("there is no model {model}"))),
        };
        *made = Box::into_raw(Box::new(GxsimChip { chip, warning: CString::default() }));
        Ok(())
    })
}

/// Frees a chip, and completes its trace.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_destroy(chip: *mut GxsimChip) -> i32 {
    guard(|| unsafe {
        handle(chip, "chip")?;
        drop(Box::from_raw(chip));
        Ok(())
    })
}

/// Makes a chip as new, with empty memory. A trace is completed first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_reset(chip: *mut GxsimChip) -> i32 {
    guard(|| unsafe { Ok(model(chip)?.reset()?) })
}

/// gxsim_reset, into this console. A new chip is in a GameCube.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_reset_as(chip: *mut GxsimChip, console: u32) -> i32 {
    guard(|| unsafe { Ok(model(chip)?.reset_as(boundary::console(console)?)?) })
}

/// Queues bytes for the write-gather pipe. A command may be split between calls.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_write_commands(chip: *mut GxsimChip, bytes: *const u8, length: u32) -> i32 {
    guard(|| unsafe {
        model(chip)?.write_commands(items(bytes, length, "bytes")?);
        Ok(())
    })
}

/// Queues one store to the write-gather pipe: a value of 1 to 8 bytes, the highest first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_write_pipe(chip: *mut GxsimChip, value: u64, length: u32) -> i32 {
    guard(|| unsafe {
        if !(1..=8).contains(&length) || value > u64::MAX >> (64 - 8 * length) {
            return Err(Status::argument(format!(
                "{value:#x} in {length} bytes is not a store of 1 to 8 bytes"
            )));
        }
        model(chip)?.write_commands(&value.to_be_bytes()[8 - length as usize..]);
        Ok(())
    })
}

/// Reads main memory. An address may be physical, or in the CPU's cached or uncached view.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_read_memory(
    chip: *mut GxsimChip,
    address: u32,
    bytes: *mut u8,
    length: u32,
) -> i32 {
    guard(|| unsafe {
        let found = model(chip)?.read_memory(address, length as usize)?;
        outputs(bytes, length, "bytes")?.write_copy_of_slice(found);
        Ok(())
    })
}

/// Writes main memory at once. As on the console, the chip's caches are not told.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_write_memory(
    chip: *mut GxsimChip,
    address: u32,
    bytes: *const u8,
    length: u32,
) -> i32 {
    guard(|| unsafe { Ok(model(chip)?.write_memory(address, items(bytes, length, "bytes")?)?) })
}

/// Gives a pointer to so many bytes of main memory, to read and write between calls. It lasts until
/// the chip is reset, loaded, resumed or destroyed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_memory_pointer(
    chip: *mut GxsimChip,
    address: u32,
    length: u32,
    bytes: *mut *mut u8,
) -> i32 {
    guard(|| unsafe {
        output(bytes, "bytes")?.write(model(chip)?.memory_mut(address, length as usize)?.as_mut_ptr());
        Ok(())
    })
}

/// Gives what the oldest copy that has not been given yet wrote: so many rows of so many bytes, a
/// stride apart. `*found` is 0 if there is none, and then so is the rest.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_next_copy(
    chip: *mut GxsimChip,
    found: *mut u32,
    address: *mut u32,
    rows: *mut u32,
    row_bytes: *mut u32,
    stride: *mut u32,
) -> i32 {
    guard(|| unsafe {
        let places = [
            output(found, "found")?,
            output(address, "address")?,
            output(rows, "rows")?,
            output(row_bytes, "row_bytes")?,
            output(stride, "stride")?,
        ];
        let copy = model(chip)?.next_copy();
        let values = copy.map_or([0; 5], |copy| [1, copy.address, copy.rows, copy.row_bytes, copy.stride]);
        places.into_iter().zip(values).for_each(|(place, value)| _ = place.write(value));
        Ok(())
    })
}

/// Loads a memory-mapped register. The golden model has only the pixel engine's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_read_register(chip: *mut GxsimChip, address: u32, value: *mut u32) -> i32 {
    guard(|| unsafe {
        output(value, "value")?.write(model(chip)?.read_register(address)?);
        Ok(())
    })
}

/// Stores to a memory-mapped register.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_write_register(chip: *mut GxsimChip, address: u32, value: u32) -> i32 {
    guard(|| unsafe { Ok(model(chip)?.write_register(address, value)?) })
}

/// Reads a pixel of the frame buffer. As on the console, it does not wait for drawing to end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_peek(
    chip: *mut GxsimChip,
    buffer: u32,
    x: u32,
    y: u32,
    value: *mut u32,
) -> i32 {
    guard(|| unsafe {
        output(value, "value")?.write(model(chip)?.peek(plane(buffer)?, x, y)?);
        Ok(())
    })
}

/// Writes a pixel, through the pixel engine's poke modes. After reset they store nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_poke(chip: *mut GxsimChip, buffer: u32, x: u32, y: u32, value: u32) -> i32 {
    guard(|| unsafe { Ok(model(chip)?.poke(plane(buffer)?, x, y, value)?) })
}

/// Runs this many clocks. The golden model has no clock, and runs every whole command.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_step(chip: *mut GxsimChip, clocks: u64) -> i32 {
    guard(|| unsafe { Ok(model(chip)?.step(clocks)?) })
}

/// Pads the pipe's last line with no-ops, as GXFlush does, and runs until nothing more can happen.
/// Bytes that end inside a command are an error, after which the rest of it may follow.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_run_until_idle(chip: *mut GxsimChip) -> i32 {
    guard(|| unsafe { Ok(model(chip)?.run_until_idle()?) })
}

/// Gives the interrupt lines that are high, as a sum of GXSIM_INTERRUPT_ bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_interrupts(chip: *mut GxsimChip, lines: *mut u32) -> i32 {
    guard(|| unsafe {
        output(lines, "lines")?.write(sum_of(model(chip)?.interrupts()));
        Ok(())
    })
}

/// Runs until an interrupt line is high, as it may be already, until nothing more can happen, or for
/// so many clocks. Gives the lines. The pipe is padded first, unless its bytes end inside a command.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_run_until_interrupt(
    chip: *mut GxsimChip,
    most_clocks: u64,
    lines: *mut u32,
) -> i32 {
    guard(|| unsafe {
        output(lines, "lines")?.write(sum_of(model(chip)?.run_until_interrupt(most_clocks)?));
        Ok(())
    })
}

fn sum_of(high: Interrupts) -> u32 {
    u32::from(high.fifo) * GXSIM_INTERRUPT_FIFO
        + u32::from(high.token) * GXSIM_INTERRUPT_TOKEN
        + u32::from(high.finish) * GXSIM_INTERRUPT_FINISH
}

/// Gives the clocks since reset. The golden model has none, which is an error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_cycles(chip: *mut GxsimChip, cycles: *mut u64) -> i32 {
    guard(|| unsafe {
        let count = model(chip)?.cycles().ok_or_else(|| Status::argument("the golden model has no clock"))?;
        output(cycles, "cycles")?.write(count);
        Ok(())
    })
}

/// Reads a signal that `gxsim signals` lists, in the clock that has just run: bits 63:0, bits 127:64,
/// and 0 in `*known` if it is x.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_signal(
    chip: *mut GxsimChip,
    name: *const c_char,
    low: *mut u64,
    high: *mut u64,
    known: *mut u32,
) -> i32 {
    guard(|| unsafe { store_sample(model(chip)?.signal(text(name, "name")?)?, low, high, known) })
}

/// Traces from the next clock to a .vcd or .fst file. `signals` is globs with spaces between them, or
/// "" for every signal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_start_trace(
    chip: *mut GxsimChip,
    path: *const c_char,
    signals: *const c_char,
) -> i32 {
    guard(|| unsafe {
        let globs: Vec<_> = text(signals, "signals")?.split_whitespace().collect();
        Ok(model(chip)?.start_trace(text(path, "path")?, &globs)?)
    })
}

/// Completes the trace, and reports any failure to write it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_stop_trace(chip: *mut GxsimChip) -> i32 {
    guard(|| unsafe { Ok(model(chip)?.stop_trace()?) })
}

/// Gives the number of different odd things that the commands have done since reset.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_warning_count(chip: *mut GxsimChip, count: *mut u32) -> i32 {
    guard(|| unsafe {
        output(count, "count")?.write(model(chip)?.warnings().len() as u32);
        Ok(())
    })
}

/// Describes one of them, counting from 0. The text lasts until the chip's next gxsim_warning.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gxsim_warning(chip: *mut GxsimChip, index: u32, message: *mut *const c_char) -> i32 {
    guard(|| unsafe {
        let (chip, message) = (handle(chip, "chip")?, output(message, "message")?);
        let found = chip.chip.warnings().into_iter().nth(index as usize);
        let found = found.ok_or_else(|| Status::argument(format!("there is no warning {index}")))?;
        chip.warning = c_string(&format!("offset {:#x}: {}", found.offset, found.message));
        message.write(chip.warning.as_ptr());
        Ok(())
    })
}
