//! Each arithmetic unit against exact integers, as `docs/arithmetic/units.md` defines it.

use gxsim_hdl::arithmetic::{Float, Floats, Long, Longs, Shift, Short, WideLanes};
use gxsim_hdl::lanes::Lanes;
use proptest::array::{uniform4, uniform6};
use proptest::prelude::*;
use proptest::test_runner::Config;

/// `integer * 2^power`.
#[derive(Clone, Copy, Debug)]
struct Exact {
    integer: i128,
    power: i32,
}

impl Exact {
    /// With a significand of exactly P bits, or zero.
    fn of<const P: u32>(float: Float<P>) -> Self {
        let bits = float.single().to_bits();
        let field = (bits >> 23 & 255) as i32;
        let magnitude = if field == 0 { 0 } else { i128::from((bits & 0x7F_FFFF | 1 << 23) >> (24 - P)) };
        Self { integer: if bits >> 31 == 1 { -magnitude } else { magnitude }, power: field - 126 - P as i32 }
    }

    fn length(self) -> i32 {
        128 - self.integer.unsigned_abs().leading_zeros() as i32
    }

    /// In units of `2^power`, truncated toward zero.
    fn in_units(self, power: i32) -> Self {
        let integer = match self.power - power {
            left @ 0.. => self.integer << left,
            right => self.integer / (1 << (-right).min(126)),
        };
        Self { integer, power }
    }

    fn cut(self, bits: u32) -> Self {
        self.in_units(self.power + self.length() - bits as i32)
    }

    fn times(self, other: Self) -> Self {
        Self { integer: self.integer * other.integer, power: self.power + other.power }
    }

    /// Of a significand of exactly `bits`.
    fn reciprocal(self, bits: u32) -> Self {
        let top = 2 * bits as i32 - 1;
        Self { integer: ((1 << top) - 1) / self.integer, power: -top - self.power }
    }

    fn fix(self, fraction_bits: i32, width: u32) -> i64 {
        let reach = 1 << (width - 1);
        let left = (self.power + fraction_bits).min(64);
        Self { power: left, ..self }.in_units(0).integer.clamp(-reach, reach - 1) as i64
    }

    /// The bits of the float that it is cut to.
    fn bits(self, significant: u32) -> u32 {
        let sign = u32::from(self.integer < 0) << 31;
        let Self { integer, power } = self.cut(significant).cut(24);
        match power + 150 {
            _ if integer == 0 => 0,
            ..=0 => 0,
            255.. => sign | 0x7F80_0000,
            field => sign | (field as u32) << 23 | integer.unsigned_abs() as u32 & 0x7F_FFFF,
        }
    }
}

fn bits<const P: u32>(float: Float<P>) -> u32 {
    float.single().to_bits()
}

fn long(bits: u32) -> Long {
    Long::new(f32::from_bits(bits))
}

/// Any finite single, with more than their share at each end of the range and with runs of like bits.
fn finite() -> impl Strategy<Value = f32> {
    let exponent = prop_oneof![0..255_u32, 112..142_u32, 0..4_u32, 251..255_u32];
    let fraction = prop_oneof![
        0..1_u32 << 23,
        (0..24_u32).prop_map(|ones| (1 << ones) - 1),
        (0..24_u32).prop_map(|zeros| 0x7F_FFFF >> zeros << zeros),
    ];
    (0..2_u32, exponent, fraction)
        .prop_map(|(sign, exponent, fraction)| f32::from_bits(sign << 31 | exponent << 23 | fraction))
}

/// Two that the adder must align by up to 30 places.
fn near_pair() -> impl Strategy<Value = (f32, f32)> {
    (finite(), finite(), 0..30_u32).prop_map(|(a, b, gap)| {
        let exponent = (a.to_bits() >> 23 & 255).saturating_sub(gap);
        (a, f32::from_bits(b.to_bits() & 0x807F_FFFF | exponent << 23))
    })
}

fn check_product<const P: u32>(a: f32, b: f32) {
    let (a, b) = (Float::<P>::new(a), Float::<P>::new(b));
    assert_eq!(bits(a * b), Exact::of(a).times(Exact::of(b)).bits(P), "{a:?} * {b:?}");
}

fn check_sum<const P: u32>(a: f32, b: f32) {
    let (a, b) = (Float::<P>::new(a), Float::<P>::new(b));
    let power = Exact::of(a).power.max(Exact::of(b).power) - 2;
    let [left, right] = [a, b].map(|operand| Exact::of(operand).in_units(power).integer);
    assert_eq!(bits(a + b), Exact { integer: left + right, power }.bits(P), "{a:?} + {b:?}");
    assert_eq!(bits(b + a), bits(a + b));
    assert_eq!(bits(a - b), Exact { integer: left - right, power }.bits(P), "{a:?} - {b:?}");
}

/// Any single, with more than their share of those that a scene has, and of those that are no ordinary number.
fn any_single() -> impl Strategy<Value = f32> {
    let special = [0.0, -0.0, 1.0, -1.0, 1e-30, 1e-15, f32::MIN_POSITIVE, f32::MAX, f32::INFINITY, f32::NAN];
    prop_oneof![
        finite(),
        near_pair().prop_map(|(_, b)| b),
        -4.0..4.0_f32,
        prop::sample::select(special.to_vec())
    ]
}

/// Every NaN counts as the same.
fn same_bits<const P: u32>(Floats(lanes): Floats<P>, expected: impl Fn(usize) -> Float<P>) {
    let bits = |float: Float<P>| (!float.single().is_nan()).then_some(bits(float));
    assert_eq!(lanes.map(bits), [0, 1, 2, 3].map(|lane| bits(expected(lane))));
}

fn check_lanes<const P: u32>(singles: [[f32; 4]; 6]) {
    let [a, b, c, d, e, f] = singles.map(Floats::<P>::new);
    same_bits(a * b, |n| a.0[n] * b.0[n]);
    same_bits(a + b, |n| a.0[n] + b.0[n]);
    same_bits(a - b, |n| a.0[n] - b.0[n]);
    same_bits(Floats::dots([a, c], [b, d]), |n| a.0[n] * b.0[n] + c.0[n] * d.0[n]);
    same_bits(Floats::dots([a, c, e], [b, d, f]), |n| a.0[n] * b.0[n] + c.0[n] * d.0[n] + e.0[n] * f.0[n]);
    same_bits(Floats::dots([a, a, e], [b, -b, f]), |n| a.0[n] * b.0[n] + a.0[n] * -b.0[n] + e.0[n] * f.0[n]);
    assert_eq!(a.is_above(b).to_array(), [0, 1, 2, 3].map(|n| -i32::from(a.0[n] > b.0[n])));
    assert_eq!(a.is_at_least(b).to_array(), [0, 1, 2, 3].map(|n| -i32::from(a.0[n] >= b.0[n])));
}

fn check_reciprocal<const P: u32>(a: Float<P>) {
    assert_eq!(bits(a.reciprocal()), Exact::of(a).reciprocal(P).bits(P), "1 / {a:?}");
}

/// The result's square times the operand is at most 1, and the next float's is more.
fn check_root<const P: u32>(a: Float<P>) {
    let root = Exact::of(a.inverse_sqrt());
    let above_one = |y: Exact| {
        let product = y.times(y).times(Exact::of(a));
        product.integer > 1 << -product.power
    };
    assert!(!above_one(root) && above_one(Exact { integer: root.integer + 1, ..root }), "1 / √{a:?}");
}

proptest! {
    #![proptest_config(Config { cases: 20_000, ..crate::seeded() })]

    #[test]
    fn a_product_is_cut_toward_zero(a in finite(), b in finite()) {
        check_product::<24>(a, b);
        check_product::<12>(a, b);
    }

    #[test]
    fn a_sum_keeps_two_guard_bits((a, b) in prop_oneof![near_pair(), (finite(), finite())]) {
        check_sum::<24>(a, b);
        check_sum::<12>(a, b);
    }

    #[test]
    fn reciprocals_and_roots_hold_at_every_exponent(a in finite().prop_filter("zero", |a| a.is_normal())) {
        check_reciprocal(Long::new(a));
        check_reciprocal(Short::new(a));
        check_root(Long::new(a.abs()));
        check_root(Short::new(a.abs()));
    }

    #[test]
    fn a_float_becomes_fixed_point_toward_zero_and_saturates(a in finite(), fraction in -100..170, width in 2..50_u32) {
        let a = Long::new(a);
        prop_assert_eq!(a.fix(fraction, width), Exact::of(a).fix(fraction, width));
        prop_assert_eq!(Longs::splat(a).fix(14).to_array(), [Exact::of(a).fix(14, 32) as i32; 4]);
    }

    #[test]
    fn fixed_point_becomes_a_float_toward_zero(number in -(1_i64 << 52)..1 << 52, shift in 0..52_u32, fraction in 0..40_i32) {
        let exact = Exact { integer: (number >> shift).into(), power: -fraction };
        prop_assert_eq!(bits(Long::from_fixed(number >> shift, fraction)), exact.bits(24));
        prop_assert_eq!(bits(Short::from_fixed(number >> shift, fraction)), exact.bits(12));
        prop_assert_eq!(bits(Long::from_fixed(number >> shift, fraction).cut_to(16)), exact.bits(16));
    }

    #[test]
    fn twelfths_are_the_exact_product_rounded_down(a in finite()) {
        let Exact { integer, power } = Exact::of(Long::new(a));
        let floor = if power < 0 { (12 * integer) >> (-power).min(126) } else { (12 * integer) << power.min(64) };
        prop_assert_eq!(i128::from(Long::new(a).floor_times(12, 18)), floor.clamp(-131_072, 131_071));
    }

}

proptest! {
    #![proptest_config(Config { cases: 4_000, ..crate::seeded() })]

    /// One odd lane sends all four to the plain units, so the other three are tame.
    #[test]
    fn lanes_are_four_of_the_unit(
        odd in uniform6(any_single()),
        near in near_pair(),
        tame in uniform6(uniform4(-100.0..100.0_f32)),
        lane in 0..4_usize,
    ) {
        for odd in [odd, [near.0, near.1, 1.0, 1.0, 0.0, 0.0], [near.0, 1.0, near.1, 1.0, near.1, -1.0]] {
            let mut singles = tame;
            (0..6).for_each(|n| singles[n][lane] = odd[n]);
            check_lanes::<24>(singles);
            check_lanes::<12>(singles);
        }
    }

    #[test]
    fn the_divider_multiplies_by_a_reciprocal(
        operands in [-(1_i64 << 39)..1 << 39, -(1_i64 << 39)..1 << 39],
        shortened in [0..40_u32, 0..40_u32],
        shift in prop_oneof![-20..40, -300..300],
    ) {
        let [dividend, divisor]: [i64; 2] = [0, 1].map(|n| operands[n] >> shortened[n]);
        let cut = |number: i64| Exact { integer: number.into(), power: 0 }.cut(24);
        let expected = match divisor {
            0 => (dividend.signum() << 26).min((1 << 26) - 1),
            _ => cut(dividend).times(cut(divisor).reciprocal(24)).cut(24).fix(shift, 27),
        };
        let over = (WideLanes::new([divisor - 5; 4]) + 5).reciprocals();
        prop_assert_eq!(over.times(WideLanes::new([dividend; 4]), Shift::new(shift), 27), Lanes::splat(expected as i32));
    }
}

#[test]
fn reciprocals_and_roots_hold_for_every_significand() {
    for bits in 1.0_f32.to_bits()..4.0_f32.to_bits() {
        check_root(long(bits));
        if bits < 2.0_f32.to_bits() {
            check_reciprocal(long(bits));
        }
        if bits.trailing_zeros() >= 12 {
            check_root(Short::new(f32::from_bits(bits)));
            check_reciprocal(Short::new(f32::from_bits(bits)));
        }
    }
}

#[test]
fn the_reciprocal_of_one_is_just_below_it() {
    assert_eq!(bits(Long::ONE.reciprocal()), 0x3F7F_FFFF);
    assert_eq!(bits(Short::ONE.reciprocal()), 0x3F7F_F000);
}

fn check_special_values<const P: u32>() {
    let [infinity, nan, zero, one] = [f32::INFINITY, f32::NAN, 0.0, 1.0].map(Float::<P>::new);
    let zeros = [
        zero * infinity,
        nan * zero,
        -one * zero,
        -zero,
        one + -one,
        Float::new(-1e-40),
        infinity.reciprocal(),
        (-infinity).reciprocal(),
        infinity.inverse_sqrt(),
        nan.positive_part(),
    ];
    assert_eq!(zeros.map(bits), [0; 10]);
    assert_eq!([zero.reciprocal(), zero.inverse_sqrt(), infinity - one, infinity * one], [infinity; 4]);
    let nans = [infinity + -infinity, nan + one, one * nan, nan.reciprocal(), (-one).inverse_sqrt()];
    assert!(nans.iter().all(|nan| nan.single().is_nan()));
    assert_eq!([nan.fix(0, 8), infinity.fix(0, 8), (-infinity).fix(0, 8)], [0, 127, -128]);
    assert_eq!([nan.floor_times(12, 8), infinity.floor_times(12, 8)], [0, 127]);
}

#[test]
fn zero_wins_a_product_and_has_no_sign() {
    check_special_values::<24>();
    check_special_values::<12>();
}
