//! The whole chip.

use std::ffi::{CStr, CString};
use std::ptr::{null, null_mut};

use gxsim_cosim::*;

use crate::{fails, ok};

const MODELS: [u32; 2] = [GXSIM_MODEL_RTL, GXSIM_MODEL_GOLDEN];
const PE_INTERRUPTS: u32 = 0xCC00_100A;
const PE_TOKEN: u32 = 0x0C00_100E;

fn with_chip(model: u32, body: impl FnOnce(*mut GxsimChip)) {
    let mut chip = null_mut();
    ok(unsafe { gxsim_create(model, c"".as_ptr(), &mut chip) });
    body(chip);
    ok(unsafe { gxsim_destroy(chip) });
}

fn with_each_model(body: impl Fn(*mut GxsimChip)) {
    MODELS.into_iter().for_each(|model| with_chip(model, &body));
}

fn send(chip: *mut GxsimChip, bytes: &[u8]) {
    ok(unsafe { gxsim_write_commands(chip, bytes.as_ptr(), bytes.len() as u32) });
}

fn result<T: Default>(call: impl FnOnce(&mut T) -> i32) -> T {
    let mut value = T::default();
    ok(call(&mut value));
    value
}

#[test]
fn token_interrupts_until_it_is_acknowledged() {
    with_each_model(|chip| unsafe {
        ok(gxsim_write_register(chip, PE_INTERRUPTS, 1));
        ok(gxsim_write_pipe(chip, 0x61_4800_BEEF, 5));
        assert_eq!(result(|lines| gxsim_interrupts(chip, lines)), 0);
        ok(gxsim_run_until_idle(chip));
        assert_eq!(result(|lines| gxsim_interrupts(chip, lines)), GXSIM_INTERRUPT_TOKEN);
        assert_eq!(result(|value| gxsim_read_register(chip, PE_TOKEN, value)), 0xBEEF);
        ok(gxsim_write_register(chip, PE_INTERRUPTS, 5));
        assert_eq!(result(|lines| gxsim_interrupts(chip, lines)), 0);
    });
}

#[test]
fn unfinished_command_is_an_error_and_can_be_finished() {
    with_each_model(|chip| unsafe {
        send(chip, &[0, 0x61, 0x47, 0]);
        fails(gxsim_run_until_idle(chip), GXSIM_ERROR_INPUT, "offset 0x1, opcode 0x61");
        send(chip, &[0x12, 0x34]);
        ok(gxsim_run_until_idle(chip));
        assert_eq!(result(|value| gxsim_read_register(chip, PE_TOKEN, value)), 0x1234);
    });
}

#[test]
fn vertex_format_from_a_display_list_sets_where_a_draw_ends() {
    with_each_model(|chip| unsafe {
        // A direct position, which is two bytes after reset.
        let list = [0x08, 0x50, 0, 0, 2, 0];
        ok(gxsim_write_memory(chip, 0x1000, list.as_ptr(), 6));
        send(chip, &[0x40, 0, 0, 0x10, 0, 0, 0, 0, 32, 0xB8, 0, 1, 7]);
        fails(gxsim_run_until_idle(chip), GXSIM_ERROR_INPUT, "needs 5 bytes and has 4");
        send(chip, &[7]);
        ok(gxsim_run_until_idle(chip));
    });
}

#[test]
fn unknown_opcode_is_an_error_and_a_warning_until_reset() {
    with_each_model(|chip| unsafe {
        send(chip, &[0, 0, 0x18]);
        fails(gxsim_run_until_idle(chip), GXSIM_ERROR_INPUT, "offset 0x2: unknown opcode 0x18");
        assert_eq!(result(|count| gxsim_warning_count(chip, count)), 1);
        let mut text = null();
        ok(gxsim_warning(chip, 0, &mut text));
        assert!(CStr::from_ptr(text).to_bytes().starts_with(b"offset 0x2: "));
        ok(gxsim_reset(chip));
        ok(gxsim_run_until_idle(chip));
        fails(gxsim_warning(chip, 0, &mut text), GXSIM_ERROR_ARGUMENT, "no warning 0");
    });
}

#[test]
fn pokes_are_peeked() {
    with_each_model(|chip| unsafe {
        ok(gxsim_write_register(chip, 0x0C00_1000, 0x1F));
        ok(gxsim_write_register(chip, 0x0C00_1002, 0x18));
        ok(gxsim_poke(chip, GXSIM_BUFFER_COLOUR, 639, 527, 0xFF12_3456));
        ok(gxsim_poke(chip, GXSIM_BUFFER_DEPTH, 639, 527, 0xAB_CDEF));
        let peek = |buffer| result(|value| gxsim_peek(chip, buffer, 639, 527, value)) & 0xFF_FFFF;
        assert_eq!([GXSIM_BUFFER_COLOUR, GXSIM_BUFFER_DEPTH].map(peek), [0x12_3456, 0xAB_CDEF]);
    });
}

#[test]
fn memory_is_the_same_in_every_view_and_ends_at_24_mib() {
    with_each_model(|chip| unsafe {
        let mut bytes = [0; 3];
        ok(gxsim_write_memory(chip, 0x817F_FFFD, [1, 2, 3].as_ptr(), 3));
        ok(gxsim_read_memory(chip, 0x017F_FFFD, bytes.as_mut_ptr(), 3));
        assert_eq!(bytes, [1, 2, 3]);
        fails(gxsim_read_memory(chip, 0x017F_FFFE, bytes.as_mut_ptr(), 3), GXSIM_ERROR_ARGUMENT, "MEM1");
        fails(gxsim_write_memory(chip, u32::MAX, bytes.as_ptr(), 3), GXSIM_ERROR_ARGUMENT, "MEM2");
    });
}

#[test]
fn steps_are_counted_and_traced_and_signals_are_read() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.vcd");
    with_chip(GXSIM_MODEL_RTL, |chip| unsafe {
        let signal = |name: &CStr| {
            let (mut low, mut high, mut known) = (9, 9, 9);
            ok(gxsim_signal(chip, name.as_ptr(), &mut low, &mut high, &mut known));
            (low, high, known)
        };
        let name = CString::new(path.to_str().unwrap()).unwrap();
        ok(gxsim_start_trace(chip, name.as_ptr(), c"gx.efb.za_* gx.pi.gathered".as_ptr()));
        send(chip, &[0; 5]);
        ok(gxsim_step(chip, 500));
        ok(gxsim_stop_trace(chip));
        fails(gxsim_stop_trace(chip), GXSIM_ERROR_ARGUMENT, "no trace");
        assert_eq!(result(|cycles| gxsim_cycles(chip, cycles)), 500);
        assert_eq!([c"gx.pi.gathered", c"gx.tev.fog.out_x"].map(signal), [(5, 0, 1), (0, 0, 0)]);
    });
    let trace = std::fs::read_to_string(path).unwrap();
    assert!(trace.contains("za_addr") && trace.contains("gathered") && !trace.contains("zb_addr"));
}

#[test]
fn null_and_out_of_range_arguments_are_errors() {
    let refused = |status, part| fails(status, GXSIM_ERROR_ARGUMENT, part);
    with_each_model(|chip| unsafe {
        let (mut other, mut value) = (chip, 0);
        refused(gxsim_create(2, c"".as_ptr(), &mut other), "no model 2");
        assert!(other.is_null());
        refused(gxsim_create(0, null(), &mut other), "`timing` is null");
        fails(gxsim_create(0, c"nonsense".as_ptr(), &mut other), GXSIM_ERROR_INPUT, "");
        refused(gxsim_destroy(null_mut()), "`chip` is null");
        refused(gxsim_step(null_mut(), 1), "`chip` is null");
        refused(gxsim_write_commands(chip, null(), 1), "`bytes` is null");
        refused(gxsim_write_pipe(chip, 0x100, 1), "0x100 in 1 bytes");
        refused(gxsim_write_pipe(chip, 0, 9), "1 to 8");
        refused(gxsim_peek(chip, 0, 640, 0, &mut value), "(640, 0) is outside");
        refused(gxsim_peek(chip, 2, 0, 0, &mut value), "no buffer 2");
        refused(gxsim_peek(chip, 0, 0, 0, null_mut()), "`value` is null");
        refused(gxsim_poke(chip, GXSIM_BUFFER_DEPTH, 0, 0, 1 << 24), "24 bits");
        refused(gxsim_read_register(chip, 0x0100_1000, &mut value), "no memory-mapped register");
        refused(gxsim_write_register(chip, PE_INTERRUPTS, 1 << 16), "16-bit");
    });
    with_chip(GXSIM_MODEL_GOLDEN, |chip| unsafe {
        refused(gxsim_cycles(chip, &mut 0), "no clock");
        refused(gxsim_read_register(chip, 0x0C00_0000, &mut 0), "golden");
        refused(gxsim_start_trace(chip, c"unused.vcd".as_ptr(), c"".as_ptr()), "no signals");
    });
}
