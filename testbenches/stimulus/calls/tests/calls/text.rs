//! What a text stream draws.

use std::path::Path;

use gxsim_programs::text;

use crate::run::{run, texel};

#[test]
fn the_example_in_the_manual_draws_its_triangle() {
    let manual =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../../docs/text-format.md"))
            .unwrap();
    let example = manual.split("```").nth(1).unwrap();
    let copy = "bp copy_size last_x=3 last_y=3\nbp copy_source x=320 y=380\nbp copy_command format=rgba8";
    let memory = run(&text::assemble(&format!("{example}{copy}"), Path::new("")).unwrap());
    // The point is 1/16 of the way from the middle of the green and blue edge to the red corner.
    let [red, green, blue, _] = texel(&memory, 0x20_0000, 4, 0, 0);
    assert!(
        red.abs_diff(16) <= 1 && green.abs_diff(120) <= 1 && blue.abs_diff(120) <= 1,
        "{red} {green} {blue}"
    );
}
