//! The C ABI as a caller meets it, and the files that are generated from it.

#![allow(unsafe_code, reason = "the tests call the C ABI, on its terms")]

mod block;
mod chip;
mod generated;

use std::ffi::CStr;

use gxsim_cosim::{GXSIM_OK, gxsim_error};

fn message() -> String {
    unsafe { CStr::from_ptr(gxsim_error()) }.to_string_lossy().into_owned()
}

#[track_caller]
fn ok(status: i32) {
    assert_eq!(status, GXSIM_OK, "{}", message());
}

#[track_caller]
fn fails(status: i32, expected: i32, part: &str) {
    assert_eq!(status, expected, "{}", message());
    assert!(message().contains(part), "{}", message());
}
