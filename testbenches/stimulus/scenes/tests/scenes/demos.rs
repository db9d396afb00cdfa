//! The built-in scenes.

use gxsim_programs::Frame;
use gxsim_programs::walk::{Command, Walker};
use gxsim_scenes::{bench, demos};
use gxsim_spec::{Bank, Register, bp};

/// Where a frame's last command, which must be a display copy, writes.
fn display_address(frame: &Frame, walker: &mut Walker) -> u32 {
    let (mut destination, mut shown) = (bp::CopyDestination(0), false);
    for step in walker.walk(&frame.stream) {
        shown = false;
        if let Command::Bp { address, value } = step.unwrap().command {
            destination.latch(address.into(), value);
            shown = u32::from(address) == bp::CopyCommand::ADDRESS && bp::CopyCommand(value).display();
        }
    }
    assert!(shown);
    32 * destination.line()
}

#[test]
fn every_demo_ends_in_a_display_copy() {
    for demo in demos::ALL {
        assert!(display_address(&(demo.build)().frames[0], &mut Walker::default()) > 0, "{}", demo.name);
    }
}

#[test]
fn benchmarks_have_the_frames_that_are_asked_for() {
    for scene in [bench::fill, bench::sprites, bench::world] {
        let (program, mut walker) = (scene(3), Walker::default());
        assert_eq!(
            program
                .frames
                .iter()
                .map(|frame| display_address(frame, &mut walker))
                .filter(|&at| at > 0)
                .count(),
            3
        );
    }
}
