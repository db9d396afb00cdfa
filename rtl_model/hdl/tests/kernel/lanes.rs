//! Each operation on lanes against its definition for one lane.

use std::array::from_fn;

use arbitrary_int::u24;
use gxsim_hdl::lanes::*;
use proptest::array::{uniform4, uniform16};
use proptest::prelude::*;

fn lanes(numbers: [i32; 4]) -> Lanes {
    Lanes::from_array(numbers)
}

/// The operations that every width has.
macro_rules! alike {
    ($($module:ident: $vector:ident of [$lane:ty; $count:literal];)+) => {$(
        mod $module {
            use super::*;

            type Array = [$lane; $count];

            fn vector(numbers: Array) -> $vector {
                $vector::from_array(numbers)
            }

            fn condition(holds: [bool; $count]) -> Array {
                holds.map(|holds| if holds { !0 } else { 0 })
            }

            proptest! {
                #![proptest_config(crate::seeded())]

                #[test]
                fn comparisons_give_conditions(a: Array, other: Array, same: [bool; $count]) {
                    let b = from_fn(|n| if same[n] { a[n] } else { other[n] });
                    prop_assert_eq!(equal(vector(a), vector(b)).to_array(), condition(from_fn(|n| a[n] == b[n])));
                    prop_assert_eq!(greater(vector(a), vector(b)).to_array(), condition(from_fn(|n| a[n] > b[n])));
                }

                #[test]
                fn muxes_choose_lanes_or_bits(holds: [bool; $count], mask: Array, a: Array, b: Array) {
                    let chosen = mux(vector(condition(holds)), vector(a), vector(b));
                    prop_assert_eq!(chosen.to_array(), from_fn(|n| if holds[n] { a[n] } else { b[n] }));
                    let merged = mux_bits(vector(mask), vector(a), vector(b));
                    prop_assert_eq!(merged.to_array(), from_fn(|n| a[n] & mask[n] | b[n] & !mask[n]));
                }

                #[test]
                fn clamp_limits_each_lane(a: Array, x: $lane, y: $lane) {
                    let (low, high) = (x.min(y), x.max(y));
                    prop_assert_eq!(clamp(vector(a), low, high).to_array(), a.map(|a| a.clamp(low, high)));
                }

                #[test]
                fn negate_changes_signs_where_asked(holds: [bool; $count], a: Array) {
                    let expected = from_fn(|n| if holds[n] { a[n].wrapping_neg() } else { a[n] });
                    prop_assert_eq!(negate(vector(condition(holds)), vector(a)).to_array(), expected);
                }

                #[test]
                fn lerp_moves_by_the_weight(from: [u8; $count], to: [u8; $count], weight: [u16; $count], bits in 0..=8u32) {
                    let weight = weight.map(|weight| i32::from(weight) % ((1 << bits) + 1));
                    let (from, to) = (from.map(i32::from), to.map(i32::from));
                    let expected = from_fn(|n| ((from[n] << bits) + (to[n] - from[n]) * weight[n]) as $lane);
                    let [from, to, weight] = [from, to, weight].map(|numbers| vector(numbers.map(|n| n as $lane)));
                    prop_assert_eq!(lerp(from, to, weight, bits).to_array(), expected);
                }

                #[test]
                fn fields_are_cut_out_and_widened(a: Array, low in 0..=8u32, bits in 3..=8u32) {
                    let cut = a.map(|a| (i64::from(a) >> low).rem_euclid(1 << bits));
                    prop_assert_eq!(field(vector(a), low, bits).to_array(), cut.map(|cut| cut as $lane));
                    let repeated = cut.map(|cut| (cut << (2 * bits) | cut << bits | cut) >> (3 * bits - 8));
                    prop_assert_eq!(field_to_byte(vector(a), low, bits).to_array(), repeated.map(|n| n as $lane));
                }
            }
        }
    )+};
}

alike! {
    words: Lanes of [i32; 4];
    shorts: Shorts of [i16; 16];
    halves: Halves of [u16; 16];
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn conversions_keep_the_low_bits(a: [i32; 4], bits in 1..=32u32) {
        let words = a.map(|a| a as u32);
        prop_assert_eq!(splat(a[0]).to_array(), [a[0]; 4]);
        prop_assert_eq!(to_words(lanes(a)), words);
        prop_assert_eq!(from_words(words).to_array(), a);
        let short = words.map(|word| u24::new(word % (1 << 24)));
        prop_assert_eq!(to_u24(lanes(a)), short);
        prop_assert_eq!(from_u24(short).to_array(), a.map(|a| a.rem_euclid(1 << 24)));
        let half = 1i64 << (bits - 1);
        let signed = a.map(|a| ((i64::from(a) + half).rem_euclid(2 * half) - half) as i32);
        prop_assert_eq!(sign_extend(lanes(a), bits).to_array(), signed);
    }

    #[test]
    fn conditions_and_bits_convert_both_ways(a: [i32; 4], bits: u32) {
        prop_assert_eq!(signs(lanes(a)), (0..4).map(|n| u32::from(a[n] < 0) << n).sum::<u32>());
        prop_assert_eq!(select_mask(bits).to_array(), from_fn(|n| if bits >> n & 1 == 1 { -1 } else { 0 }));
    }

    #[test]
    fn each_lane_has_its_own_shift_and_address(a: [i32; 4], amounts in uniform4(0..32), table: [u8; 16]) {
        let shifted = from_fn(|n| a[n] as u32 >> amounts[n]);
        prop_assert_eq!(to_words(shift_right_each(lanes(a), lanes(amounts))), shifted);
        prop_assert_eq!(look_up(&table, lanes(a)), a.map(|a| table[a.rem_euclid(16) as usize]));
    }

    #[test]
    fn a_table_of_pairs_gives_its_first_words_and_its_second(a: [i32; 4], table: [u64; 8]) {
        let words = [0, 32].map(|low| a.map(|a| (table[a.rem_euclid(8) as usize] >> low) as u32));
        prop_assert_eq!(look_up_pairs(&table.map(u64::to_le_bytes), lanes(a)).map(to_words), words);
    }

    #[test]
    fn parts_are_concatenated_top_first(a in 0..32, b in 0..64, c in 0..8) {
        let whole = 512 * a + 8 * b + c;
        prop_assert_eq!(concat([(a, 5), (b, 6), (c, 3)]), whole);
        prop_assert_eq!(concat([(splat(a), 5), (splat(b), 6), (splat(c), 3)]), splat(whole));
    }

    #[test]
    fn lanes_saturate_to_bytes(a in uniform4(uniform4(prop_oneof![any::<i32>(), -300..600]))) {
        prop_assert_eq!(saturate_to_bytes(a.map(lanes)), a.map(|lanes| lanes.map(|n| n.clamp(0, 255) as u8)));
    }

    #[test]
    fn bytes_split_and_join_top_first(a: [i32; 4], rows: [Row; 4]) {
        let bytes: [[u8; 4]; 4] = from_fn(|byte| a.map(|a| a.to_be_bytes()[byte]));
        let split = bytes.map(|row| lanes(row.map(i32::from)));
        prop_assert_eq!(split_bytes(lanes(a)), split);
        prop_assert_eq!(join_bytes(split).to_array(), a);
        prop_assert_eq!(split_bytes_to_rows(lanes(a)), bytes.map(|row| row.map(i16::from)));
        let joined = from_fn(|n| i32::from_be_bytes(rows.map(|row| row[n] as u8)));
        prop_assert_eq!(join_bytes_of_rows(rows).to_array(), joined);
    }

    #[test]
    fn bytes_widen_and_narrow_lowest_first(a: [i32; 4], wide in uniform16(prop_oneof![0..300u16, 0..1u16 << 15])) {
        prop_assert_eq!(widen_bytes(lanes(a)).to_array(), from_fn(|n| a[n / 4].to_le_bytes()[n % 4].into()));
        let narrow = from_fn(|n| i32::from_le_bytes(from_fn(|byte| wide[4 * n + byte].min(255) as u8)));
        prop_assert_eq!(narrow_bytes(Halves::from_array(wide)).to_array(), narrow);
    }

    #[test]
    fn bytes_do_not_carry_into_their_neighbours(a: [i32; 4], b: [i32; 4]) {
        prop_assert_eq!(repeat_low_byte(lanes(a)).to_array(), a.map(|a| i32::from_le_bytes([a as u8; 4])));
        let less = |n: usize| from_fn(|byte| a[n].to_le_bytes()[byte].saturating_sub(b[n].to_le_bytes()[byte]));
        prop_assert_eq!(saturating_sub_bytes(lanes(a), lanes(b)).to_array(), from_fn(|n| i32::from_le_bytes(less(n))));
    }

    #[test]
    fn lanes_become_memory_in_order(a: [i32; 4]) {
        prop_assert_eq!(to_bytes(lanes(a)), a.map(|a| a as u8));
        prop_assert_eq!(from_bytes(a.map(|a| a as u8)).to_array(), a.map(|a| a & 255));
        let halves = from_fn(|n| (a[n / 2] >> if n % 2 == 0 { 8 } else { 0 }) as u8);
        prop_assert_eq!(to_big_endian_halves(lanes(a)), halves);
    }

    #[test]
    fn rows_and_pairs_have_their_places(rows: [Row; 4], four: [[i32; 4]; 4]) {
        let flat = from_fn(|n| rows[n / 4][n % 4]);
        prop_assert_eq!(from_rows(rows).to_array(), flat);
        prop_assert_eq!(to_rows(Shorts::from_array(flat)), rows);
        prop_assert_eq!(narrow_to_rows(rows.map(|row| lanes(row.map(i32::from)))).to_array(), flat);
        let paired = from_fn(|n| four[n / 8 * 2 + n % 2][n % 8 / 2] as u16);
        prop_assert_eq!(from_pairs(four.map(lanes)).to_array(), paired);
    }

    #[test]
    fn sixteen_bits_are_taken_apart_and_added(a: [u16; 16], b: [u16; 16]) {
        let (halves, shorts) = (Halves::from_array(a), Shorts::from_array(a.map(|a| a as i16)));
        prop_assert_eq!(to_shorts(halves), shorts);
        prop_assert_eq!(to_halves(shorts), halves);
        prop_assert_eq!(low_byte(shorts).to_array(), a.map(|a| a % 256));
        prop_assert_eq!(swap_bytes(halves).to_array(), a.map(u16::swap_bytes));
        let sums = saturating_add(halves, Halves::from_array(b));
        prop_assert_eq!(sums.to_array(), from_fn(|n| a[n].saturating_add(b[n])));
    }

    #[test]
    fn each_row_shifts_left_by_its_own_amount(a: [u16; 16], amounts in uniform4(0..8u32)) {
        let shift = LeftShift::new(amounts);
        let exact: [u32; 16] = from_fn(|n| u32::from(a[n]) << amounts[n / 4]);
        prop_assert_eq!(shift.of(to_shorts(Halves::from_array(a))).to_array(), exact.map(|n| n as i16));
        prop_assert_eq!(shift.of_fraction(Halves::from_array(a)).to_array(), exact.map(|n| (n >> 8) as i16));
    }

    #[test]
    fn short_multipliers_are_exact(four in uniform4(uniform4(0..1 << 15)), weight in uniform4(0..=128)) {
        let [a, b, c, d]: [[i32; 4]; 4] = four;
        let between = |from: [i32; 4], to: [i32; 4]| lanes(from_fn(|n| from[n] * (128 - weight[n]) + to[n] * weight[n]));
        let fraction = Fraction::<7>::new(lanes(weight));
        prop_assert_eq!(fraction.lerp(lanes(a), lanes(b)), between(a, b));
        prop_assert_eq!(fraction.lerp_pairs(from_pairs(four.map(lanes))), [between(a, b), between(c, d)]);
        prop_assert_eq!(multiply_short(lanes(a), lanes(b)).to_array(), from_fn(|n| a[n] * b[n]));
    }
}

#[test]
#[cfg(debug_assertions)]
#[should_panic(expected = "part 1 is wider than 4 bits")]
fn a_part_that_would_spill_into_its_neighbour_is_caught() {
    concat([(1, 4), (16, 4)]);
}

#[test]
fn a_collision_is_found_between_any_two_lanes() {
    for (first, second) in (0..16).flat_map(|first| (0..16).map(move |second| (first, second))) {
        for difference in [0, 0x10, 0x8000, 0xFFF0] {
            let mut numbers: [u16; 16] = from_fn(|n| 0x1231_u16.wrapping_mul(n as u16));
            numbers[second] = numbers[first] ^ difference;
            let collide = first != second && difference != 0;
            assert_eq!(any_collide(Halves::from_array(numbers), 4), collide, "{numbers:x?}");
        }
    }
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn lanes_collide_if_only_their_low_bits_agree(few: [u16; 4], picks in uniform16(0..4usize), bits in 1..16u32) {
        let numbers = picks.map(|pick| few[pick]);
        let collide = |a: u16, b: u16| a != b && (a ^ b).trailing_zeros() >= bits;
        let expected = numbers.iter().any(|&a| numbers.iter().any(|&b| collide(a, b)));
        prop_assert_eq!(any_collide(Halves::from_array(numbers), bits), expected);
    }
}
