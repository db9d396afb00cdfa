//! Text written by hand.

use std::path::Path;

use gxsim_files::Error;
use gxsim_programs::{Program, text};

use crate::programs::to_text;

fn assemble(body: &str) -> Result<Program, Error> {
    text::assemble(&format!("gxs 1\n{body}"), Path::new(""))
}

#[test]
fn statements_give_the_bytes_of_the_patent() {
    let cases: [(&str, &[u8]); 9] = [
        ("bp z_mode enable=1 function=less_equal write=true", &[0x61, 0x40, 0, 0, 0x17]),
        ("BP TevRedAlpha[1] red = -1 # comment", &[0x61, 0xE2, 0, 0x07, 0xFF]),
        ("cp vcd_low colour[1]=index8", &[0x08, 0x50, 0, 1, 0, 0]),
        ("xf matrix[1]+2 1\n+ 0x7fc00001", &[0x10, 0, 1, 0, 6, 0x3F, 0x80, 0, 0, 0x7F, 0xC0, 0, 1]),
        ("xf inputs 1\n+ channel_count count=2", &[0x10, 0, 1, 0x10, 8, 0, 0, 0, 1, 0, 0, 0, 2]),
        ("load_indexed light[1] array=d index=2 words=16", &[0x38, 0, 2, 0xF6, 0x10]),
        ("list 0x100\nnop\nend\ncall 0x100", &[0x40, 0, 0, 1, 0, 0, 0, 0, 32]),
        ("bytes 6101 s16 -2 f32 2", &[0x61, 1, 0xFF, 0xFE, 0x40, 0, 0, 0]),
        (
            "bytes 0850 00004200\ncp vat_a[2] position_type=s16 position_shift=1\n\
             draw points table=2\nv colour0=@7 position=1.5, -1",
            &[8, 0x50, 0, 0, 0x42, 0, 8, 0x72, 0, 0, 0, 0x16, 0xBA, 0, 1, 0, 3, 0xFF, 0xFE, 7],
        ),
    ];
    for (source, bytes) in cases {
        assert_eq!(assemble(source).unwrap().frames[0].stream, bytes, "{source}");
    }
}

#[test]
fn a_mistake_has_its_line_its_column_and_the_nearest_name() {
    for (source, place, cause) in [
        ("bp z_mod enable=1", "2, column 4", "did you mean `z_mode`"),
        ("\n\tbp z_mode enabel=1", "3, column 12", "did you mean `enable`"),
        ("bp z_mode function=les_equal", "2, column 20", "did you mean `less_equal`"),
        ("drw quads", "2, column 1", "did you mean `draw`"),
        ("bp tev_colour[16]", "2, column 15", "not from 0 to 15"),
        ("bp tev_colour a=zero", "2, column 4", "needs an index"),
        ("bp clear_red_alpha red=256", "2, column 24", "not from 0 to 255"),
        ("bp z_mode write=1 write=0", "2, column 19", "given twice"),
        ("xf inputs\n+ ambient[0]", "3, column 3", "next address"),
        ("cp vcd_low position=direct\ndraw points\nv", "4, column 2", "`position` is missing"),
        ("cp vcd_low position=direct\ndraw points\nv position=1,300", "4, column 14", "does not fit"),
        ("draw points count=2\nv", "2, column 19", "but 1 vertices follow"),
        ("memory 0x17fffff 0102", "2, column 8", "outside memory"),
        ("memory 0 00 after=1", "2, column 8", "past the end of its frame"),
        ("list 0\nnop", "2, column 6", "no `end`"),
        ("nop\nconsole wii", "3, column 1", "must come before"),
    ] {
        let message = assemble(source).unwrap_err().to_string();
        assert!(message.starts_with(&format!("line {place}: ")) && message.contains(cause), "{message}");
    }
    assert!(text::assemble("gxs 2", Path::new("")).unwrap_err().cause.contains("reads version 1"));
}

#[test]
fn tidy_text_is_disassembled_as_it_was_written() {
    let source = "gxs 1\n\nframe  # 0\nbp z_mode enable=1 function=less write=0 reserved=0x100\nbp 0x05 0x1\nmetrics\nnop 3\n";
    assert_eq!(to_text(&text::assemble(source, Path::new("")).unwrap()), source);
}
