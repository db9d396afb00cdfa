//! `gxsim pixel`, `state` and `view`. `page.test.js` has the page itself.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Stdio};

use serde_json::{Value, json};

use crate::desk::Desk;

const LAYERS: &str = include_str!("layers.gxs");

fn layers() -> Desk {
    let desk = Desk::new();
    desk.write("layers.gxs", LAYERS);
    desk
}

fn answer(desk: &Desk, line: &str) -> Value {
    serde_json::from_str(&desk.ok(line).out).unwrap()
}

#[test]
fn history_has_each_fate_and_what_was_stored() {
    let desk = layers();
    let history = answer(&desk, "pixel layers.gxs 5,6 --json");
    let fragments = history["fragments"].as_array().unwrap();
    let outline: Vec<_> = fragments.iter().map(|it| json!([it["draw"], it["fate"], it["stored"]])).collect();
    let expected = json!([
        [0, "written", "c80000ff"],
        [1, "early_z", null],
        [2, "late_z", null],
        [3, "alpha_test", null],
        // Alpha 128 is a factor of 129 in 256: 200 * 127 / 256 is 99, and 100 * 129 / 256 is 50.
        [4, "written", "633200ff"],
    ]);
    assert_eq!(json!(outline), expected);
    assert_eq!(history["copies"][0]["stored"], "010203ff");

    let text = desk.ok("pixel layers.gxs 5,6").out;
    assert!(text.contains("its alpha is 16, and the test is alpha > 64"), "{text}");
    assert_eq!(answer(&desk, "pixel layers.gxs 100,6 --json")["fragments"], json!([]));
}

#[test]
fn history_ends_with_a_command_that_traces_the_fragment() {
    let desk = layers();
    let text = desk.ok("pixel layers.gxs 5,6").out;
    desk.ok(&text.lines().last().unwrap().replace("gxsim ", "").replace(".fst", ".vcd"));
    let stored = format!("{:024b}", 0x63_32_00).trim_start_matches('0').to_owned();
    assert!(String::from_utf8(desk.read("pixel.vcd")).unwrap().contains(&stored));
}

#[test]
fn state_has_the_live_registers_and_the_buffers_after_the_draw() {
    let desk = layers();
    let state = answer(&desk, "state layers.gxs --draw 3 --json --out three");
    let register = |name: &str| state["registers"].as_array().unwrap().iter().find(|it| it["name"] == name);
    assert_eq!(
        register("alpha_test").unwrap()["fields"][0],
        json!({ "name": "reference[0]", "value": "64" })
    );
    assert_eq!(register("fog_colour"), None, "fog is off");
    assert_eq!(state["stages"][0]["colour"], "prev.rgb = clamp(raster)");
    assert_eq!(state["vertices"].as_array().unwrap().len(), 4);
    assert_eq!(desk.image("three/colour.png")(5, 6), [200, 0, 0, 255]);
    assert_eq!(desk.image("three/depth.png")(5, 6), [0x40, 0, 1, 255]);

    let set_by = register("alpha_test").unwrap()["set_by"].as_str().unwrap();
    let offset = usize::from_str_radix(set_by.rsplit_once("0x").unwrap().1, 16).unwrap();
    desk.ok("asm layers.gxs -o layers.bin");
    assert_eq!(desk.read("layers.bin")[offset..][..2], [0x61, 0xF3]);
}

#[test]
fn state_writes_each_level_of_a_texture_and_its_palette() {
    let desk = Desk::new();
    desk.ok("state demo:cube --draw 1 --out cube");
    assert_eq!(desk.list("cube"), ["colour.png", "depth.png", "map0-level0.png"]);
    desk.ok("state suite:mip-nearest --draw 0 --out mips");
    assert!(desk.list("mips").contains(&"map0-level2.png".to_owned()));
    desk.ok("state suite:texels-c4 --draw 0 --out palette");
    assert!(desk.list("palette").contains(&"map0-palette.png".to_owned()));
}

#[test]
fn disassembly_numbers_draws_and_copies() {
    let desk = Desk::new();
    desk.ok("disasm scene.dff -o scene.gxs");
    let text = String::from_utf8(desk.read("scene.gxs")).unwrap();
    assert!(
        ["# draw 0", "# draw 2", "# display copy 1"].iter().all(|comment| text.contains(comment)),
        "{text}"
    );
    assert!(!text.contains("# draw 3"));
}

#[test]
fn what_does_not_exist_is_refused_with_what_does() {
    let desk = Desk::new();
    desk.refuses("pixel scene.dff 640,0", &["640,0", "0 to 639", "0 to 527"]);
    desk.refuses("pixel scene.dff -1,0", &["-1,0", "0 to 639"]);
    desk.refuses("pixel scene.dff 12", &["a column and a row"]);
    desk.refuses("pixel scene.dff 1,1 --frames 2", &["scene.dff", "2 frames"]);
    desk.refuses("state scene.dff --draw 3 --out none", &["scene.dff", "no draw 3", "0 to 2"]);
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port();
    desk.refuses(&format!("view scene.dff --port {port}"), &[&format!("127.0.0.1:{port}")]);
}

struct Viewer {
    process: Child,
    host: String,
    token: String,
}

impl Viewer {
    fn of(desk: &Desk, input: &str) -> Self {
        let mut command = desk.command(&format!("view {input}"));
        let mut process = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let link = BufReader::new(process.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let parts: Vec<_> = link.split('/').collect();
        Self { process, host: parts[2].into(), token: parts[3].into() }
    }

    /// The status and the body.
    fn ask(&self, method: &str, path: &str, host: &str) -> (u16, String) {
        let (mut stream, mut answer) = (TcpStream::connect(&self.host).unwrap(), Vec::new());
        write!(stream, "{method} {path} HTTP/1.1\r\nHost: {host}\r\nConnection: close\r\n\r\n").unwrap();
        stream.read_to_end(&mut answer).unwrap();
        let answer = String::from_utf8_lossy(&answer);
        (answer[9..12].parse().unwrap(), answer.split_once("\r\n\r\n").unwrap().1.into())
    }

    fn get(&self, name: &str) -> (u16, String) {
        self.ask("GET", &format!("/{}/{name}", self.token), &self.host)
    }
}

impl Drop for Viewer {
    fn drop(&mut self) {
        self.process.kill().and_then(|()| self.process.wait()).unwrap();
    }
}

#[test]
fn server_answers_only_its_own_link_and_only_about_its_input() {
    let desk = Desk::new();
    let viewer = Viewer::of(&desk, "scene.dff");
    let (page, port) = (format!("/{}/", viewer.token), viewer.host.strip_prefix("127.0.0.1:").unwrap());
    assert_eq!(viewer.get("").0, 200);
    assert_eq!(viewer.ask("GET", &page, &format!("localhost:{port}")).0, 200);
    assert_eq!(viewer.ask("GET", &page, &format!("example.org:{port}")).0, 403);
    assert_eq!(viewer.ask("POST", &page, &viewer.host).0, 405);
    for path in ["/".into(), "//".into(), format!("/{}/", &viewer.token[1..]), format!("/{:032}/", 0)] {
        assert_eq!(viewer.ask("GET", &path, &viewer.host).0, 403, "{path}");
    }
    for name in ["scene.dff", "../scene.dff", "../scene.png?draw=0"] {
        assert_eq!(viewer.get(name).0, 404, "{name}");
    }
    assert_ne!(Viewer::of(&desk, "scene.dff").token, viewer.token);
}

#[test]
fn server_names_the_range_of_what_is_asked_for_and_goes_on() {
    let desk = Desk::new();
    let viewer = Viewer::of(&desk, "scene.dff");
    for (name, range) in [
        ("frame?frame=2", "0 to 1"),
        ("state?draw=3", "0 to 2"),
        ("buffer?copy=2", "0 to 1"),
        ("pixel?frame=0&x=640&y=0", "0 to 639"),
        ("pixel.fst?from=0&to=9999999", "1 to 100000"),
    ] {
        let (status, message) = viewer.get(name);
        assert!(status == 404 && message.contains(range), "{name}: {message}");
    }
    assert_eq!(viewer.get("state?draw=x").0, 400);
    assert!(viewer.get("pixel?frame=1&x=105&y=105").1.contains(r#""draw":2"#));
}
