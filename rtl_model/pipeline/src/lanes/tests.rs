//! Each operation on a quad against its definition for one pixel.

use std::array::from_fn;

use arbitrary_int::u12;
use gxsim_hdl::Enumeration;
use gxsim_spec::enums::Compare;
use gxsim_spec::transactions::{Coverage, Rgba};
use proptest::array::uniform4;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;

/// The bits below `count` for which something holds.
fn bits(count: u32, holds: impl Fn(u32) -> bool) -> u32 {
    (0..count).map(|n| u32::from(holds(n)) << n).sum()
}

fn condition(bits: u32) -> Lanes {
    Lanes::from_array(from_fn(|n| if bits >> n & 1 == 1 { -1 } else { 0 }))
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn colours_unpack_to_red_green_blue_and_alpha(pixels: [[u8; 4]; 4], excess: [[i8; 4]; 4]) {
        let colours = pixels.map(Rgba::new);
        let words = Lanes::from_array(pixels.map(i32::from_be_bytes));
        prop_assert_eq!(from_colours(colours), words);
        prop_assert_eq!(to_colours(words), colours);

        let planar = from_fn(|channel| Lanes::from_array(pixels.map(|pixel| pixel[channel].into())));
        prop_assert_eq!(unpack(colours), planar);
        prop_assert_eq!(pack(planar), colours);

        let rows: [Row; 4] = from_fn(|channel| pixels.map(|pixel| pixel[channel].into()));
        prop_assert_eq!(unpack_rows(colours), rows);
        prop_assert_eq!(pack_rows(from_fn(|n| from_fn(|p| rows[n][p] + 256 * i16::from(excess[n][p])))), colours);
    }

    #[test]
    fn a_pixel_is_three_samples(samples in 0..1u16 << 12, pixels in 0..16u32, pixel in 0..4u32, half in 0..2u32) {
        let mask = Coverage(u12::new(samples));
        let has = |sample: u32| samples >> sample & 1 == 1;
        let chosen = |sample: u32| pixels >> (sample / 3) & 1 == 1;
        let coverage = |bits: u32| Coverage(u12::new(bits as u16));
        let touched = bits(4, |p| (3 * p..3 * p + 3).any(has));
        prop_assert_eq!(mask.pixels(), touched);
        prop_assert_eq!(mask.lanes(), condition(touched));
        prop_assert_eq!(mask.of_pixel(pixel as usize), bits(3, |s| has(3 * pixel + s)));
        prop_assert_eq!(mask.half(half as usize), coverage(bits(12, |s| has(s) && s / 6 == half)));
        prop_assert_eq!(mask.keep(pixels), coverage(bits(12, |s| has(s) && chosen(s))));
        prop_assert_eq!(Coverage::from_pixels(pixels), coverage(bits(12, chosen)));
        prop_assert_eq!(Coverage::from_pixels(pixels).is_empty(), pixels == 0);
        prop_assert_eq!(u32::from(first_samples(pixels)), bits(12, |s| chosen(s) && s % 3 == 0));
    }

    #[test]
    fn each_function_compares_as_it_is_named(code in 0..8u32, new in uniform4(0..3), old in uniform4(0..3)) {
        let function = Compare::from_bits(code);
        let holds = bits(4, |p| {
            let (new, old) = (new[p as usize], old[p as usize]);
            match function {
                Compare::Never => false,
                Compare::Less => new < old,
                Compare::Equal => new == old,
                Compare::LessEqual => new <= old,
                Compare::Greater => new > old,
                Compare::NotEqual => new != old,
                Compare::GreaterEqual => new >= old,
                Compare::Always => true,
            }
        });
        let (new, old) = (Lanes::from_array(new), Lanes::from_array(old));
        prop_assert_eq!(compare(function, new, old), holds);
        prop_assert_eq!(compare_lanes(function, new, old), condition(holds));
    }

    #[test]
    fn a_texel_has_the_same_lane_however_it_gets_there(texels: [[u16; 4]; 4], corner in 0..4usize, pixel in 0..4usize) {
        let gathered = each_texel!(|corner, pixel| texels[corner][pixel]);
        prop_assert_eq!(gathered.to_array()[lane_of(corner, pixel)], texels[corner][pixel]);
        prop_assert_eq!(gathered, from_pairs(texels.map(|corner| Lanes::from_array(corner.map(i32::from)))));
    }

    #[test]
    fn a_texel_is_chosen_by_its_own_bit(bits: u16) {
        let chosen = |corner: usize, pixel: usize| if bits >> (4 * corner + pixel) & 1 == 1 { !0 } else { 0 };
        let mask = texel_mask(bits).to_array();
        prop_assert!((0..16).all(|n| mask[lane_of(n / 4, n % 4)] == chosen(n / 4, n % 4)));
    }

    #[test]
    fn a_payload_keeps_its_width_for_each_pixel(numbers: [i32; 4], pixel in 0..4usize) {
        let lanes = Lanes::from_array(numbers);
        prop_assert_eq!(PerPixel::<8>::masked_new(lanes).at(pixel), u32::from(numbers[pixel] as u8));
        let signed = numbers.map(|number| i32::from(number as i8));
        prop_assert_eq!(PerPixel::<8, true>::masked_new(lanes).lanes().to_array(), signed);
    }
}
