use gxsim::{ErrorKind, Input, Model, Options, Timing, Waveform, run};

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

#[test]
fn library_writes_the_waveforms_and_statistics_of_the_command() {
    let desk = Desk::new();
    let (input, path) = (desk.path("scene.dff"), desk.path("library.vcd"));
    let efb = || Waveform::new(&path).signals(&["gx.efb.*"]).cycles(50);
    for (flags, waveform) in
        [("--from 300", efb().from_clock(300)), ("--trigger frame=1 --before 7", efb().trigger("frame 1", 7))]
    {
        let trace = "--trace command.vcd --signals gx.efb.* --cycles 50";
        desk.ok(&format!("run scene.dff --stats s.json --per-draw {trace} {flags}"));
        let options = Options::new().waveform(waveform).statistics(true);
        let report = run(Input::load(&input).unwrap(), &options).unwrap();
        assert!(desk.read("library.vcd") == desk.read("command.vcd"), "{flags}");
        let first = if flags.starts_with("--from") { 300 } else { report.frames[0].cycles.unwrap() - 7 };
        assert_eq!(report.traced, Some(first..first + 50));

        let mut statistics: serde_json::Value = serde_json::from_str(&report.statistics.unwrap()).unwrap();
        assert_eq!(std::mem::replace(&mut statistics["input"], "scene.dff".into()), input.to_str().unwrap());
        assert_eq!(statistics, desk.json("s.json"));
    }
}

#[test]
fn a_waveform_that_cannot_be_had_is_refused_or_not_written() {
    let desk = Desk::new();
    let waveform = || Waveform::new(desk.path("a.vcd"));
    let traced = |options: Options, waveform| {
        run(scene(), &options.waveform(waveform)).map(|report| report.traced).map_err(|error| error.kind())
    };
    assert_eq!(traced(Options::new(), waveform().trigger("draw 99", 0)), Ok(None));
    assert_eq!(traced(Options::new(), waveform().trigger("mismatch", 0)), Err(ErrorKind::Usage));
    assert_eq!(traced(Options::new(), waveform().signals(&["gx.nothing"])), Err(ErrorKind::Usage));
    assert_eq!(traced(Options::new().model(Model::Golden), waveform()), Err(ErrorKind::Usage));
    assert_eq!(traced(Options::new(), Waveform::new(desk.path("absent/a.vcd"))), Err(ErrorKind::Io));
    assert!(!desk.path("a.vcd").exists());
    let golden = Options::new().model(Model::Golden).statistics(true);
    assert_eq!(run(scene(), &golden).unwrap_err().kind(), ErrorKind::Usage);
}
