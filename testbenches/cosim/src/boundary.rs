//! Turns C's pointers into references. Each is safe on the crate's terms, and refuses null by name.

use std::ffi::{CStr, c_char};
use std::mem::MaybeUninit;

use crate::status::{Outcome, Status};

fn null(name: &str) -> Status {
    Status::argument(format!("`{name}` is null"))
}

pub unsafe fn handle<'a, T>(pointer: *mut T, name: &str) -> Outcome<&'a mut T> {
    unsafe { pointer.as_mut() }.ok_or_else(|| null(name))
}

/// A place for a result, which the caller need not have initialised.
pub unsafe fn output<'a, T>(pointer: *mut T, name: &str) -> Outcome<&'a mut MaybeUninit<T>> {
    unsafe { handle(pointer.cast(), name) }
}

pub unsafe fn items<'a, T>(pointer: *const T, count: u32, name: &str) -> Outcome<&'a [T]> {
    if pointer.is_null() {
        Err(null(name))
    } else {
        Ok(unsafe { std::slice::from_raw_parts(pointer, count as usize) })
    }
}

pub unsafe fn outputs<'a, T>(pointer: *mut T, count: u32, name: &str) -> Outcome<&'a mut [MaybeUninit<T>]> {
    if pointer.is_null() {
        return Err(null(name));
    }
    Ok(unsafe { std::slice::from_raw_parts_mut(pointer.cast(), count as usize) })
}

pub unsafe fn text<'a>(pointer: *const c_char, name: &str) -> Outcome<&'a str> {
    if pointer.is_null() {
        return Err(null(name));
    }
    unsafe { CStr::from_ptr(pointer) }
        .to_str()
        .map_err(|_| Status::argument(format!("`{name}` is not UTF-8")))
}

/// The text of a timing file, where "" is the default.
pub unsafe fn timing(pointer: *const c_char) -> Outcome<Option<gxsim::Timing>> {
    let text = unsafe { text(pointer, "timing") }?;
    Ok((!text.is_empty()).then(|| text.parse()).transpose()?)
}

pub fn level(value: u32, name: &str) -> Outcome<bool> {
    if value > 1 { Err(Status::argument(format!("`{name}` is {value}, not 0 or 1"))) } else { Ok(value == 1) }
}

/// Stores a value of up to 128 bits in two halves, x as zero.
pub unsafe fn store_sample(sample: Option<u128>, low: *mut u64, high: *mut u64, known: *mut u32) -> Outcome {
    let (low, high, known) = unsafe { (output(low, "low")?, output(high, "high")?, output(known, "known")?) };
    low.write(sample.unwrap_or(0) as u64);
    high.write((sample.unwrap_or(0) >> 64) as u64);
    known.write(sample.is_some().into());
    Ok(())
}

/// A console with 24 MiB of main memory.
pub const GXSIM_CONSOLE_GAMECUBE: u32 = 0;
/// One with 64 MiB more, from 0x10000000.
pub const GXSIM_CONSOLE_WII: u32 = 1;

pub fn console(code: u32) -> Outcome<gxsim::Console> {
    match code {
        GXSIM_CONSOLE_GAMECUBE => Ok(gxsim::Console::GameCube),
        GXSIM_CONSOLE_WII => Ok(gxsim::Console::Wii),
        _ => Err(Status::argument(format!("there is no console {code}"))),
    }
}
