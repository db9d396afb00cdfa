//! Loading and saving by name.

use std::fs;
use std::io::{Cursor, Write};

use gxsim_files::Error;
use gxsim_programs::{Program, Stream, dff, load, save};
use tempfile::tempdir;

fn small() -> Program {
    let mut stream = Stream::new();
    stream.memory(0x40, vec![1, 2]).bp_raw(0x40, 0x17);
    stream.into_program()
}

fn loaded(name: &str, bytes: &[u8]) -> Result<Program, Error> {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join(name), bytes).unwrap();
    load(folder.path().join(name))
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zip(names: &[&str], bytes: &[u8]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for name in names {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn a_log_is_found_by_its_contents_and_inside_archives() {
    let log = dff::to_bytes(&small());
    assert_eq!(loaded("log", &log), Ok(small()));
    assert_eq!(loaded("log.dff.gz", &gzip(&log)), Ok(small()));
    assert_eq!(
        loaded("log.zip", &zip(&["notes.txt", "a/LOG.DFF", "__MACOSX/a/._LOG.DFF"], &log)),
        Ok(small())
    );
}

#[test]
fn a_bad_file_is_named_with_its_fault() {
    let packed = gzip(&dff::to_bytes(&small()));
    for (name, bytes, cause) in [
        ("empty.bin", vec![], "is empty"),
        ("notes.txt", b"hello".to_vec(), "must be named .bin"),
        ("cut.gz", packed[..packed.len() / 2].to_vec(), "cannot unpack"),
        ("zeros.gz", gzip(&[0; 99]), "not a Dolphin FIFO log"),
        ("none.zip", zip(&["a.txt"], b"a"), "holds no .dff"),
        ("two.zip", zip(&["a.dff", "b.dff"], b"a"), "holds 2 logs"),
        ("latin.gxs", b"gxs 1\nnop \xE9\n".to_vec(), "line 2"),
    ] {
        let message = loaded(name, &bytes).unwrap_err().to_string();
        assert!(message.contains(name) && message.contains(cause), "{message}");
    }
}

#[test]
fn encoding_spacing_and_case_make_no_difference() {
    let untidy =
        "\u{FEFF}GXS\t1 \r\nMEMORY 0X40 0102\t\r\n  BP\tZ_MODE ENABLE=1 FUNCTION=LESS_EQUAL WRITE=TRUE  \r\n";
    let utf16: Vec<u8> = untidy.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(loaded("a.GXS", untidy.as_bytes()), Ok(small()));
    assert_eq!(loaded("a.txt", &utf16), Ok(small()));
}

#[test]
fn saving_goes_by_extension_and_warns_of_what_is_lost() {
    let folder = tempdir().unwrap();
    let path = |name| folder.path().join(name);
    for name in ["a.dff", "a.gxs"] {
        assert_eq!(save(&small(), path(name)).unwrap(), None);
        assert_eq!(load(path(name)).unwrap(), small());
    }
    assert!(save(&small(), path("a.bin")).unwrap().unwrap().contains("memory updates"));
    assert_eq!(load(path("a.bin")).unwrap(), Program::raw(vec![0x61, 0x40, 0, 0, 0x17]));
    assert!(save(&small(), path("a.png")).is_err() && !path("a.png").exists());
}

#[test]
fn a_texture_comes_from_a_png_beside_the_text() {
    let folder = tempdir().unwrap();
    let mut encoder = png::Encoder::new(fs::File::create(folder.path().join("a b#.png")).unwrap(), 2, 1);
    encoder.set_color(png::ColorType::Rgb);
    encoder.write_header().unwrap().write_image_data(&[255, 0, 0, 0, 0, 255]).unwrap();
    fs::write(folder.path().join("a.gxs"), "gxs 1\ntexture 0x20 \"a b#.png\" format=rgb565 levels=2")
        .unwrap();
    let texels = load(folder.path().join("a.gxs")).unwrap().frames[0].updates[0].bytes.clone();
    assert_eq!(
        (texels.len(), &texels[..4], &texels[32..34]),
        (64, &[0xF8, 0, 0, 0x1F][..], &[0x80, 0x10][..])
    );
}
