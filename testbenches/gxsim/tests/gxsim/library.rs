use gxsim::{ErrorKind, Input, Model, Options, Timing, run};

use crate::desk::{Desk, WHITE, scene};

#[test]
fn library_gives_what_the_command_does() {
    let desk = Desk::new();
    desk.ok("run scene.dff --stats s.json");
    let stats = desk.json("s.json");
    let report = run(Input::from_log(desk.read("scene.dff")).unwrap(), &Options::new().check(true)).unwrap();
    assert_eq!(report.cycles, stats["cycles"].as_u64());
    assert_eq!((report.frames[1].cycles, report.frames[1].draws), (stats["frames"][1]["cycles"].as_u64(), 1));
    assert!(report.check.unwrap().transactions > 0);
    assert_eq!([report.pictures[1].pixel(110, 110), report.pictures[1].pixel(640, 0)], [Some(WHITE), None]);
    assert_eq!(run(scene(), &Options::new().model(Model::Golden)).unwrap().pictures, report.pictures);
    assert_eq!(run(scene(), &Options::new().pictures(false)).unwrap().pictures, []);
}

#[test]
fn memory_and_warnings_come_back() {
    let input = Input::from_text("gxs 1\nnop\ncall 0x3000000 length=32").unwrap();
    let input = input.with_memory(0x100, [1, 2, 3]).unwrap().with_memory(0x101, [9]).unwrap();
    let report = run(input, &Options::new()).unwrap();
    assert_eq!([report.memory(0x100, 4), report.memory(0x180_0000, 1)], [Some(&[1, 9, 3, 0][..]), None]);
    assert_eq!(
        report.warnings.iter().map(|warning| (warning.frame, warning.offset)).collect::<Vec<_>>(),
        [(0, 1)]
    );
}

#[test]
fn errors_have_kinds() {
    let golden = Options::new().model(Model::Golden);
    assert_eq!(Input::load("absent.dff").unwrap_err().kind(), ErrorKind::Io);
    assert_eq!(Input::from_log([1, 2, 3]).unwrap_err().kind(), ErrorKind::BadInput);
    assert_eq!("fast".parse::<Timing>().unwrap_err().kind(), ErrorKind::BadInput);
    assert_eq!(run(Input::from_commands([0xFF]), &golden).unwrap_err().kind(), ErrorKind::BadInput);
    assert_eq!(run(scene(), &golden.check(true)).unwrap_err().kind(), ErrorKind::Usage);
}
