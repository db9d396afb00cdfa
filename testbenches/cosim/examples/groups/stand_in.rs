//! The model by transaction, as a library that stands in for a user's module. `scripts/check-benches` wraps it in
//! SystemVerilog and in VHDL, to test the testbenches themselves. It is no part of the C ABI.
//!
//! `GXSIM_STAND_IN` names the subject. A port goes by its place, and a payload in words of 32 bits, the lowest first.
//! If `GXSIM_STUCK` is set, the lowest bit of each output is stuck high.

#![allow(unsafe_code, reason = "a simulator finds these functions by their names")]

use std::cell::RefCell;

use gxsim_hdl::{Bits, pack, unpack};
use gxsim_vectors::{Served, Subject};

struct StandIn {
    model: Served,
    payloads: Vec<Bits>,
    stuck: bool,
}

thread_local! {
    static ONLY: RefCell<StandIn> = RefCell::new({
        let name = std::env::var("GXSIM_STAND_IN").expect("GXSIM_STAND_IN names the subject");
        let model = Served::new(&Subject::find(&name).expect("the subject exists"));
        let payloads = model.face().iter().map(|(port, _)| Bits::repeat(false, port.width() as usize)).collect();
        StandIn { model, payloads, stuck: std::env::var_os("GXSIM_STUCK").is_some() }
    });
}

/// Sets an input's `valid`, or an output's `ready`.
#[unsafe(no_mangle)]
pub extern "C" fn stand_in_control(port: i32, level: i32) {
    ONLY.with_borrow_mut(|only| only.model.set_control(port as usize, level != 0));
}

/// Sets a word of an input.
#[unsafe(no_mangle)]
pub extern "C" fn stand_in_set(port: i32, word: i32, value: i32) {
    ONLY.with_borrow_mut(|only| {
        only.payloads[port as usize].as_raw_mut_slice()[word as usize] = value as u32
    });
}

/// Runs a clock.
#[unsafe(no_mangle)]
pub extern "C" fn stand_in_tick() {
    ONLY.with_borrow_mut(|StandIn { model, payloads, stuck }| {
        for (port, payload) in payloads.iter().enumerate() {
            if model.face()[port].0.input {
                let leaves = unpack(&model.face()[port].0.fields, payload);
                model.leaves_mut(port).copy_from_slice(&leaves);
            }
        }
        model.tick();
        for (port, payload) in payloads.iter_mut().enumerate() {
            if !model.face()[port].0.input && model.handshake(port).valid {
                *payload = pack(&model.face()[port].0.fields, model.samples(port));
                payload.first_mut().into_iter().for_each(|mut bit| *bit |= *stuck);
            }
        }
    });
}

/// An input's `ready` in that clock, or an output's `valid`.
#[unsafe(no_mangle)]
pub extern "C" fn stand_in_flag(port: i32) -> i32 {
    ONLY.with_borrow(|StandIn { model, .. }| {
        let handshake = model.handshake(port as usize);
        i32::from(if model.face()[port as usize].0.input { handshake.ready } else { handshake.valid })
    })
}

/// A word of an output in that clock.
#[unsafe(no_mangle)]
pub extern "C" fn stand_in_get(port: i32, word: i32) -> i32 {
    ONLY.with_borrow(|only| only.payloads[port as usize].as_raw_slice()[word as usize] as i32)
}
