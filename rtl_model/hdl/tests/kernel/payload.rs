use arbitrary_int::{u3, u24, u96};
use bitvec::field::BitField;
use gxsim_hdl::{Enumeration, Payload, Radix, enumeration, pack, payload, unpack};
use proptest::prelude::*;

type Signed11 = arbitrary_int::Int<i32, 11>;

enumeration! {
    /// Has a reserved value.
    pub enum Wrap: 2 { Clamp = 0, #[default] Repeat = 1, Mirror = 2 }
}

payload! {
    /// Sixteen bits.
    pub struct Small {
        /// The top three.
        high: u3,
        /// The next eleven.
        signed: Signed11,
        /// The last two.
        wrap: Wrap,
    }

    /// One of each kind of leaf, most of them across word boundaries when packed.
    pub struct Mixed {
        /// Nested.
        small: Small,
        /// Flattened.
        flat as "": Small,
        /// An array.
        depths: [u24; 2],
        /// A flag.
        last: bool,
        /// A float.
        scale: f32,
        /// A frame-buffer word.
        word: u96,
        /// The widest.
        line: u128,
    }
}

fn absorb<T: Payload>(leaves: &[u128]) -> T {
    let mut leaves = leaves.iter();
    T::absorb(&mut || *leaves.next().unwrap())
}

#[test]
fn declaration_gives_names_widths_radixes_and_meanings() {
    let fields = Mixed::fields();
    let listed: Vec<_> = fields.iter().map(|field| format!("{}:{}", field.name, field.width)).collect();
    let expected = "small_high:3 small_signed:11 small_wrap:2 high:3 signed:11 wrap:2 depths_0:24 depths_1:24 \
                    last:1 scale:32 word:96 line:128";
    assert_eq!(listed.join(" "), expected);
    assert_eq!(Mixed::LEAVES, 12);
    assert_eq!((fields[1].radix, fields[1].doc), (Radix::Signed, "The next eleven."));
    assert_eq!(fields[2].radix, Radix::Labels("Wrap", &[(0, "Clamp"), (1, "Repeat"), (2, "Mirror")]));
}

#[test]
fn first_field_packs_into_the_top_bits() {
    let small = Small { high: u3::new(5), signed: Signed11::new(-2), wrap: Wrap::Mirror };
    let bits = pack(&Small::fields(), &small.samples());
    assert_eq!((bits.len(), bits.load_le::<u16>()), (16, 5 << 13 | 0x7FE << 2 | 2));
}

#[test]
fn reserved_value_decodes_as_the_default() {
    assert_eq!([0, 2, 3].map(Wrap::from_bits), [Wrap::Clamp, Wrap::Mirror, Wrap::Repeat]);
}

#[test]
fn all_nans_are_one_value_and_the_two_zeros_are_not() {
    assert_eq!(f32::from_bits(0xFFC1_2345).samples(), [Some(0x7FC0_0000)]);
    assert!(f32::NAN.same(&-f32::NAN));
    assert!(!0.0f32.same(&-0.0));
}

#[test]
fn absent_probe_is_x_in_every_leaf() {
    assert_eq!(None::<Small>.samples(), [None; 3]);
    assert!(!None.same(&Some(Small::default())));
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn packing_then_unpacking_gives_the_payload_back(leaves: [u128; 12]) {
        let (payload, fields) = (absorb::<Mixed>(&leaves), Mixed::fields());
        let bits = pack(&fields, &payload.samples());
        prop_assert_eq!(bits.len(), 337);
        prop_assert_eq!(absorb::<Mixed>(&unpack(&fields, &bits)).samples(), payload.samples());
    }

    #[test]
    fn bits_beyond_a_fields_width_are_ignored(high: u128, signed: u128) {
        let small: Small = absorb(&[high, signed, 0]);
        prop_assert_eq!(u128::from(small.high.value()), high % 8);
        prop_assert_eq!(small.signed.value(), (signed % 1024) as i32 - (signed & 1024) as i32);
    }

    #[test]
    fn payloads_are_the_same_only_if_every_leaf_is(leaves: [u128; 12], leaf in 0..12usize) {
        let mut changed = leaves;
        changed[leaf] ^= 1;
        let (a, b) = (absorb::<Mixed>(&leaves), absorb::<Mixed>(&changed));
        prop_assert!(a.same(&a));
        prop_assert_eq!(a.same(&b), a.samples() == b.samples());
    }
}
