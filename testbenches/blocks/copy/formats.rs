//! The table of texture format against pixel type in US 7,995,069.

use super::to_yuv;
use crate::rig::*;

/// A row for each format's code. The columns are RGB with conversion off and on, the Y, U and V
/// planes, YUV 4:2:0 with conversion off and on, and Z. H, M and L are depth's bytes, and 1 is 0xff.
/// docs/errata.md lists the three cells that are misprinted.
const TABLE: [[&str; 8]; 13] = [
    ["R4", "Y4", "Y4", "U4", "V4", "Y4", "R4", "H4"],
    ["R8", "Y8", "Y8", "U8", "V8", "Y8", "R8", "H8"],
    ["RA4", "YA4", "YA4", "UA4", "VA4", "YA4", "RA4", ""],
    ["RA8", "YA8", "YA8", "UA8", "VA8", "YA8", "RA8", ""],
    ["R5G6B5", "Y5U6V5", "Y5Y6Y5", "U5U6U5", "V5V6V5", "Y5Y6Y5", "R5G6B5", ""],
    ["RGB5A3", "YUV5A3", "YYY5A3", "UUU5A3", "VVV5A3", "YUV5A3", "RGB5A3", ""],
    ["RGBA8", "YUVA8", "YYYA8", "UUUA8", "VVVA8", "YUVA8", "RGBA8", "HML1"],
    ["A8", "A8", "1", "1", "1", "1", "1", "1"],
    ["R8", "Y8", "Y8", "U8", "V8", "Y8", "R8", "H8"],
    ["G8", "U8", "Y8", "U8", "V8", "U8", "G8", "M8"],
    ["B8", "V8", "Y8", "U8", "V8", "V8", "B8", "L8"],
    ["RG8", "YU8", "YY8", "UU8", "VV8", "YU8", "RG8", "HM8"],
    ["GB8", "UV8", "YY8", "UU8", "VV8", "UV8", "GB8", "ML8"],
];

const FORMATS: [CopyFormat; 13] = {
    use CopyFormat::*;
    [R4, I8, Ra4, Ra8, Rgb565, Rgb5A3, Rgba8, A8, R8, G8, B8, Rg8, Gb8]
};

/// The first texel's channels in the table's order, each with its width.
fn channels(code: usize, bytes: &[u8]) -> Vec<(u32, u32)> {
    let word = u32::from(u16::from_be_bytes([bytes[0], bytes[1]]));
    let fields: &[(u32, u32)] = match code {
        0 => &[(12, 4)],
        2 => &[(8, 4), (12, 4)],
        3 | 11 | 12 => &[(0, 8), (8, 8)],
        4 => &[(11, 5), (5, 6), (0, 5)],
        5 if word >> 15 == 1 => &[(10, 5), (5, 5), (0, 5), (15, 1)],
        5 => &[(8, 4), (4, 4), (0, 4), (12, 3)],
        6 => return [1, 32, 33, 0].map(|at| (bytes[at].into(), 8)).into(),
        _ => &[(8, 8)],
    };
    fields.iter().map(|&(low, width)| (word >> low & ((1 << width) - 1), width)).collect()
}

/// Copies a flat frame buffer in every format, and holds each to its cell in a column.
fn check(column: usize, control: CopyControl, values: &[(char, f64)], fill: impl FnOnce(&mut Builder)) {
    let mut gx = Builder::pixel_exact();
    fill(&mut gx);
    gx.set_copy_control(control);
    let copies = FORMATS.map(|format| gx.copy_texture(square(8), format, false));
    let run = run(gx);
    for (code, cell) in TABLE.iter().map(|row| row[column]).enumerate().filter(|(_, cell)| !cell.is_empty()) {
        assert_eq!(FORMATS[code] as usize, (code << 1 & 15) | code >> 3, "figure 16 rotates the code");
        let names: Vec<_> = cell.chars().filter(|name| name.is_alphabetic() || *name == '1').collect();
        let found = channels(code, run.memory(copies[code].address(), 64));
        assert_eq!(names.len(), found.len());
        for (name, (actual, width)) in names.into_iter().zip(found) {
            let exact = values.iter().find(|value| value.0 == name).map_or(255.0, |value| value.1);
            let allowed = [exact.floor(), exact.ceil()].map(|value| value as u32 >> (8 - width));
            assert!(
                allowed.contains(&actual),
                "{name} of {cell} in column {column}: {actual}, not {allowed:?}"
            );
        }
    }
}

fn conversion(on: bool) -> CopyControl {
    CopyControl::default().with_conversion(if on { Conversion::On } else { Conversion::Off })
}

#[test]
fn each_cell_for_rgb8_rgba6_and_antialiased_pixels() {
    for (pixels, stored) in [
        (PixelType::Rgb8, [201, 87, 42, 255]),
        (PixelType::Rgba6, [203, 85, 40, 150]),
        (PixelType::RgbAa, [206, 85, 41, 255]),
    ] {
        let ([r, g, b, a], [y, u, v]) = (stored.map(f64::from), to_yuv(rgb(stored)));
        let values = [('R', r), ('G', g), ('B', b), ('A', a), ('Y', y), ('U', u), ('V', v)];
        for on in [false, true] {
            check(on.into(), conversion(on), &values, |gx| {
                gx.set_pixel_format(pixels, ZCompression::Linear).rectangle(square(8), [201, 87, 42, 150]);
            });
        }
    }
}

#[test]
fn each_cell_for_the_yuv_planes_and_for_4_2_0() {
    let [r, g, b] = super::to_rgb([140, 90, 170]);
    let values = [('Y', 140.0), ('U', 90.0), ('V', 170.0), ('R', r), ('G', g), ('B', b)];
    for column in 2..=6 {
        check(column, conversion(column == 6), &values, |gx| {
            let planes = [(Plane::Y, 140), (Plane::U, 90), (Plane::V, 170)];
            gx.set_pixel_format(PixelType::Yuv8, ZCompression::Linear);
            planes
                .iter()
                .for_each(|&(plane, value)| _ = gx.set_yuv_plane(plane).rectangle(square(8), [value; 4]));
            match planes.get(column - 2) {
                Some(&(plane, _)) => gx.set_yuv_plane(plane),
                None => gx.set_pixel_format(PixelType::Yuv420, ZCompression::Linear),
            };
        });
    }
}

#[test]
fn each_cell_for_depth() {
    check(7, conversion(false).with_depth(true), &[('H', 154.0), ('M', 86.0), ('L', 52.0)], |gx| {
        gx.set_z_mode(Some(Compare::Always), true).rectangle_at_depth(square(8), 0x9A_5634 as f32, RED);
    });
}
