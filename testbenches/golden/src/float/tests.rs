//! Each unit against exact arithmetic in 128-bit fixed point, which shares nothing with it.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{Float, Long, Short};

/// An operand or a result is a whole number of `2^-60`, so a product is one of `2^-120`.
const POINT: u32 = 60;

/// The value of a float's bits, in units of `2^-point`.
fn exact<const P: u32>(float: Float<P>, point: u32) -> i128 {
    let bits = float.0;
    assert_eq!(bits % (1 << (24 - P)), 0, "{bits:#x} has more than {P} bits");
    if bits == 0 {
        return 0;
    }
    let significand = i128::from(bits % (1 << 23) + (1 << 23));
    let magnitude = significand * 2i128.pow((bits >> 23) % 256 + point - 150);
    if bits >> 31 == 1 { -magnitude } else { magnitude }
}

/// The weight of the last of a number's top `bits` bits.
fn last_place(number: i128, bits: u32) -> i128 {
    let mut place = 1;
    while number.abs() / place >= 1 << bits {
        place *= 2;
    }
    place
}

fn truncated(number: i128, place: i128) -> i128 {
    number / place * place
}

fn cut(number: i128, bits: u32) -> i128 {
    truncated(number, last_place(number, bits))
}

/// Pairs with exponents in a range, rich in powers of two, runs of ones and near neighbours.
fn pairs<const P: u32>(exponents: std::ops::Range<i32>) -> impl Iterator<Item = [Float<P>; 2]> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(P.into());
    (0..20_000).map(move |n| {
        let [a, b] = [(); 2].map(|()| {
            let any = random.random_range(0..1 << 23);
            let fraction = [0, 0x7F_FFFF, any >> 12 << 12, any, any, any][random.random_range(0..6)];
            let field = (random.random_range(exponents.clone()) + 127) as u32;
            random.random_range(0..2) << 31 | field << 23 | fraction
        });
        let near = a ^ b & 0x8000_3003;
        [a, if n % 4 == 0 { near } else { b }].map(Float::from_bits)
    })
}

fn multiplier<const P: u32>() {
    for [a, b] in pairs::<P>(-12..3) {
        assert_eq!(exact(a * b, 2 * POINT), cut(exact(a, POINT) * exact(b, POINT), P), "{a:x?} * {b:x?}");
    }
}

#[test]
fn a_product_is_the_exact_one_cut() {
    multiplier::<24>();
    multiplier::<12>();
}

fn adder<const P: u32>() {
    for [a, b] in pairs::<P>(-10..30) {
        let [x, y] = [a, b].map(|operand| exact(operand, POINT));
        let kept = last_place(x.abs().max(y.abs()), P) / 4;
        let [x, y] = [x, y].map(|operand| truncated(operand, kept));
        assert_eq!(exact(a + b, POINT), cut(x + y, P), "{a:x?} + {b:x?}");
        assert_eq!(exact(a - b, POINT), cut(x - y, P), "{a:x?} - {b:x?}");
    }
}

#[test]
fn a_sum_keeps_two_guard_bits_and_is_cut() {
    adder::<24>();
    adder::<12>();
}

fn reciprocal<const P: u32>() {
    for [a, _] in pairs::<P>(-30..30) {
        let (x, r) = (exact(a, POINT), exact(a.recip(), POINT));
        let next = r + r.signum() * last_place(r, P);
        assert!(0 < x * r && x * r < 1 << (2 * POINT) && x * next >= 1 << (2 * POINT), "{a:x?}");
    }
}

#[test]
fn a_reciprocal_is_the_greatest_float_below_the_true_one() {
    reciprocal::<24>();
    reciprocal::<12>();
}

fn root<const P: u32>() {
    // Three factors of this many fraction bits fit.
    const POINT: u32 = 36;
    for [a, _] in pairs::<P>(-12..12) {
        let a = a.with_sign(false);
        let (x, y) = (exact(a, POINT), exact(a.rsqrt(), POINT));
        let next = y + last_place(y, P);
        assert!(y * y * x <= 1 << (3 * POINT) && next * next * x > 1 << (3 * POINT), "{a:x?}");
    }
}

#[test]
fn an_inverse_root_is_the_greatest_float_not_above_the_true_one() {
    root::<24>();
    root::<12>();
}

fn conversions<const P: u32>() {
    for [a, b] in pairs::<P>(-20..40) {
        let x = exact(a, POINT);
        for (fraction, width) in [(0, 24), (12, 44), (14, 32), (-9, 18)] {
            let limit = 1 << (width - 1);
            let expected = (x / (1 << (POINT as i32 - fraction))).clamp(-limit, limit - 1);
            assert_eq!(i128::from(a.fix(fraction, width)), expected, "{a:x?} to {fraction} of {width}");
        }
        let floor = x.div_euclid(1 << POINT).clamp(-(1 << 17), (1 << 17) - 1);
        assert_eq!(i128::from(a.unpack().unwrap().floor(18)), floor, "{a:x?}");
        let n = (x + exact(b, POINT)) >> POINT;
        assert_eq!(exact(Float::<P>::from_integer(n as i64), POINT), cut(n, P) << POINT);
        assert_eq!(a.partial_cmp(&b), x.partial_cmp(&exact(b, POINT)));
    }
}

#[test]
fn conversions_truncate_and_saturate_and_comparisons_are_exact() {
    conversions::<24>();
    conversions::<12>();
}

#[test]
fn zero_infinity_and_nan_follow_their_rules() {
    let [zero, one, infinity, nan] = [0.0, 1.0, f32::INFINITY, f32::NAN].map(Long::new);
    let [least, greatest, denormal] = [f32::MIN_POSITIVE, f32::MAX, -1e-40].map(Long::new);
    let zeros = [zero * nan, -infinity * zero, -one * zero, one - one, -zero, denormal * greatest];
    let small = [-least * Long::HALF, greatest.recip(), (-infinity).recip(), infinity.rsqrt()];
    assert_eq!((zeros.map(|zero| zero.0), small.map(|zero| zero.0)), ([0; 6], [0; 4]));
    for great in [greatest + greatest, greatest * greatest, denormal.recip(), zero.rsqrt(), infinity - one] {
        assert_eq!(great.0, infinity.0);
    }
    for invalid in [infinity - infinity, nan + one, nan * infinity, nan.recip(), (-one).rsqrt()] {
        assert!(invalid.field().is_nan() && invalid.resized::<12>().is_nan());
    }
    assert_eq!((nan.partial_cmp(&nan), nan.positive().0, nan.fix(0, 8)), (None, 0, 0));
    assert_eq!([infinity, -infinity].map(|great| great.fix(0, 8)), [127, -128]);
    assert_eq!(Short::from_bits(0x3FFF_FFFF).0, 0x3FFF_F000);
}
