//! The design's rules that can be read off the source.

use std::fs;
use std::path::{Path, PathBuf};

/// Parts of the names of the host's tricks: its vector libraries, casts, shuffles, packed multiplies,
/// intrinsics and hints. They belong behind the operations of `gxsim_hdl::lanes`.
const HOST_WORDS: &[&str] = &[
    "bytemuck",
    "transmute",
    "wide::",
    "safe_arch",
    "::arch",
    "target_feature",
    "_mm_",
    "_mm256_",
    "__m128",
    "__m256",
    "shuffle",
    "swizzle",
    "interleave_",
    "unpack_lo",
    "unpack_hi",
    "bitselect",
    "mul_keep_high",
    "prefetch",
    "i32x",
    "u32x",
    "i16x",
    "u16x",
    "i8x",
    "u8x",
    "i64x",
    "u64x",
    "f32x",
    "f64x",
];

fn sources(folder: &Path, found: &mut Vec<PathBuf>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() { sources(&path, found) } else { found.push(path) }
    }
}

/// Each line that names a trick, with its number.
fn host_tricks(source: &str) -> Vec<(usize, &str)> {
    let names_one = |line: &str| HOST_WORDS.iter().any(|word| line.to_lowercase().contains(word));
    (1..).zip(source.lines()).filter(|(_, line)| names_one(line)).collect()
}

#[test]
fn no_block_names_a_trick_of_the_host() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut files = Vec::new();
    sources(&root, &mut files);
    // Every folder but `lanes` is a block's.
    files.retain(|file| file.parent() != Some(&root) && !file.starts_with(root.join("lanes")));
    assert!(files.contains(&root.join("tev/stage.rs")), "the blocks were not found");

    let mut report = String::new();
    for file in files {
        for (number, line) in host_tricks(&fs::read_to_string(&file).unwrap()) {
            report += &format!("{}:{number}: {}\n", file.display(), line.trim());
        }
    }
    assert!(report.is_empty(), "put these behind an operation on lanes:\n{report}");
}

#[test]
fn a_cast_a_shuffle_and_an_intrinsic_are_each_found() {
    let source = "bytemuck::cast(a)\nmux(a, b, c)\na.swizzle(b)\n_mm_madd_epi16(a, b)";
    let lines: Vec<_> = host_tricks(source).into_iter().map(|(number, _)| number).collect();
    assert_eq!(lines, [1, 3, 4]);
}
