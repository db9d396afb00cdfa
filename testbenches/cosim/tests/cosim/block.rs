//! One block alone.

use std::ffi::CStr;
use std::ptr::{null, null_mut};

use gxsim_cosim::*;

use crate::{fails, ok};

const IN: *const std::ffi::c_char = c"combined".as_ptr();
const OUT: *const std::ffi::c_char = c"blended".as_ptr();

fn with_blender(body: impl FnOnce(*mut GxsimBlock)) {
    let mut block = null_mut();
    ok(unsafe { gxsim_block_create(c"tev.zblend".as_ptr(), c"".as_ptr(), &mut block) });
    body(block);
    ok(unsafe { gxsim_block_destroy(block) });
}

/// Offers these fields for one clock, and says whether they were taken.
fn offer(block: *mut GxsimBlock, fields: &[(&CStr, u64)]) -> bool {
    let mut ready = 9;
    unsafe {
        fields
            .iter()
            .for_each(|(name, value)| ok(gxsim_block_set_field(block, IN, name.as_ptr(), *value, 0)));
        ok(gxsim_block_set_valid(block, IN, 1));
        ok(gxsim_block_tick(block));
        ok(gxsim_block_ready(block, IN, &mut ready));
    }
    ready == 1
}

#[test]
fn z_blender_replaces_depth_and_check_names_a_wrong_field() {
    with_blender(|block| unsafe {
        offer(block, &[(c"write_address", 0xF4), (c"write_value", 0x10)]);
        offer(block, &[(c"write_address", 0xF5), (c"write_value", 0b1010)]);
        offer(block, &[(c"kind", 1), (c"texel_3", 0x1234_56FF), (c"colour_3", 0xCAFE)]);
        ok(gxsim_block_tick(block));
        let (mut low, mut high, mut known) = (0, 0, 0);
        ok(gxsim_block_get_field(block, OUT, c"depth_3".as_ptr(), &mut low, &mut high, &mut known));
        assert_eq!((low, known), (0x12_3466, 1));
        ok(gxsim_block_get_field(block, OUT, c"write_value".as_ptr(), &mut low, &mut high, &mut known));
        assert_eq!(known, 0);

        let mut words = [9; 12];
        ok(gxsim_block_get(block, OUT, words.as_mut_ptr(), 12));
        assert_eq!((words[0], words[11]), (0xCAFE, 0));
        // Bits 335:304 are the write's, which a quad does not use.
        words[10] ^= 1;
        ok(gxsim_block_check(block, OUT, words.as_ptr(), 12));
        words[0] ^= 1;
        let status = gxsim_block_check(block, OUT, words.as_ptr(), 12);
        fails(status, GXSIM_ERROR_MISMATCH, "blended.colour_3 is 0xcaff, not 0xcafe");
    });
}

#[test]
fn output_that_is_not_ready_pushes_back_until_reset() {
    with_blender(|block| unsafe {
        ok(gxsim_block_set_ready(block, OUT, 0));
        assert_eq!([(); 3].map(|()| offer(block, &[])), [true, true, false]);
        ok(gxsim_block_reset(block));
        assert_eq!([(); 3].map(|()| offer(block, &[])), [true; 3]);
    });
}

#[test]
fn wrong_names_directions_and_sizes_are_errors() {
    let refused = |status, part| fails(status, GXSIM_ERROR_ARGUMENT, part);
    with_blender(|block| unsafe {
        let mut words = [0; 16];
        refused(gxsim_block_create(c"tev.zblnd".as_ptr(), c"".as_ptr(), &mut null_mut()), "`tev.zblend`");
        refused(gxsim_block_tick(null_mut()), "`block` is null");
        refused(gxsim_block_set_valid(block, null(), 1), "`port` is null");
        refused(gxsim_block_set_valid(block, c"input".as_ptr(), 1), "it has combined, blended");
        refused(gxsim_block_set_valid(block, OUT, 1), "is an output");
        refused(gxsim_block_set_valid(block, IN, 2), "not 0 or 1");
        refused(gxsim_block_set_ready(block, IN, 1), "is an input");
        refused(gxsim_block_set(block, IN, words.as_ptr(), 14), "takes 15 words, not 14");
        refused(gxsim_block_get(block, OUT, words.as_mut_ptr(), 10), "takes 11 words, not 10");
        refused(gxsim_block_set_field(block, IN, c"x".as_ptr(), 1024, 0), "10 bits");
        refused(gxsim_block_set_field(block, IN, c"color_0".as_ptr(), 0, 0), "`colour_0`");
        refused(gxsim_block_write_memory(block, 0, [0].as_ptr(), 1), "no main memory");
    });
}
