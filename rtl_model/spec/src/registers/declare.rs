//! The macros that declare registers and banks of them.

use super::info::Kind;

/// A type that a field can have.
pub trait FieldValue: Copy {
    /// How the table describes it.
    const KIND: Kind;

    /// Reads a field of `width` bits.
    fn decode(bits: u32, width: u32) -> Self;

    /// The field's bits, with any excess above `width`.
    fn encode(self, width: u32) -> u32;
}

macro_rules! field_value {
    ($type:ty, $kind:expr, $decode:expr, $encode:expr) => {
        impl $crate::registers::FieldValue for $type {
            const KIND: $crate::registers::Kind = $kind;

            #[inline(always)]
            fn decode(bits: u32, width: u32) -> Self {
                let decode: fn(u32, u32) -> Self = $decode;
                decode(bits, width)
            }

            #[inline(always)]
            fn encode(self, width: u32) -> u32 {
                let encode: fn(Self, u32) -> u32 = $encode;
                encode(self, width)
            }
        }
    };
}

field_value!(bool, Kind::Flag, |bits, _| bits != 0, |flag, _| flag.into());
field_value!(u32, Kind::Unsigned, |bits, _| bits, |number, _| number);
field_value!(i32, Kind::Signed, |bits, width| (bits as i32) << (32 - width) >> (32 - width), |n, _| n as u32);
field_value!(f32, Kind::Float, |bits, width| f32::from_bits(bits << (32 - width)), |x, width| {
    x.to_bits() >> (32 - width)
});

/// Declares enumerations that are both payloads and field types.
macro_rules! field_enums {
    ($($(#[$meta:meta])* $name:ident: $width:literal { $($variants:tt)+ })+) => {$(
        gxsim_hdl::enumeration! { $(#[$meta])* pub enum $name: $width { $($variants)+ } }
        field_value!(
            $name,
            $crate::registers::Kind::Labels(stringify!($name), <$name as gxsim_hdl::Enumeration>::LABELS),
            |bits, _| gxsim_hdl::Enumeration::from_bits(bits),
            |value, _| value as u32
        );
    )+};
}

/// Declares registers and their `TABLE`. A field is `name[high:low]: type "meaning"`, and a row of
/// them `name[high:low; count by stride]`, whose accessors take an index.
macro_rules! registers {
    (@or $default:literal) => { $default };
    (@or $default:literal $value:literal) => { $value };
    (@field $field:ident $high:literal $low:literal $type:ident $doc:literal $($count:literal $stride:literal)?) => {
        $crate::registers::FieldInfo {
            name: stringify!($field),
            low: $low,
            width: $high - $low + 1,
            count: registers!(@or 1 $($count)?),
            stride: registers!(@or 0 $($stride)?),
            kind: <$type as $crate::registers::FieldValue>::KIND,
            acts_as: |bits| {
                let value: $type = $crate::registers::FieldValue::decode(bits, $high - $low + 1);
                $crate::registers::FieldValue::encode(value, $high - $low + 1) & u32::MAX >> (31 - ($high - $low))
            },
            doc: $doc,
        }
    };
    (@access $info:expr, $field:ident $type:ident $doc:literal $($index:ident)?) => { pastey::paste! {
        #[doc = $doc]
        #[inline(always)]
        pub fn $field(self $(, $index: usize)?) -> $type {
            let info = const { $info };
            $crate::registers::FieldValue::decode(info.get(self.0, 0 $(+ $index as u32)?), info.width)
        }

        #[doc = concat!("The register with `", stringify!($field), "` replaced.")]
        #[must_use]
        #[inline(always)]
        pub fn [<with_ $field>](self, $($index: usize,)? value: $type) -> Self {
            let info = const { $info };
            let bits = $crate::registers::FieldValue::encode(value, info.width);
            Self(info.set(self.0, 0 $(+ $index as u32)?, bits))
        }
    }};
    (@accessors $field:ident $high:literal $low:literal $type:ident $doc:literal) => {
        registers!(@access registers!(@field $field $high $low $type $doc), $field $type $doc);
    };
    (@accessors $field:ident $high:literal $low:literal $type:ident $doc:literal $count:literal $stride:literal) => {
        registers!(@access registers!(@field $field $high $low $type $doc $count $stride), $field $type $doc index);
    };
    ($space:ident; $(
        $(#[doc = $doc:literal])+
        $name:ident at $addresses:expr, $evidence:expr, $(reset $reset:literal)? {
            $($field:ident[$high:literal: $low:literal $(; $count:literal by $stride:literal)?]: $type:ident $meaning:literal,)+
        }
    )+) => {
        pub(in $crate::registers) const TABLE: &[$crate::registers::RegisterInfo] =
            &[$(<$name as $crate::Register>::INFO),+];
        $(
            $(#[doc = $doc])+
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            pub struct $name(pub u32);

            impl Default for $name {
                fn default() -> Self {
                    Self(<Self as $crate::Register>::INFO.reset)
                }
            }

            impl $name {
                $(registers!(@accessors $field $high $low $type $meaning $($count $stride)?);)+
            }

            impl $crate::Register for $name {
                const INFO: $crate::registers::RegisterInfo = $crate::registers::RegisterInfo {
                    name: pastey::paste!(stringify!([<$name:snake>])),
                    space: $crate::registers::Space::$space,
                    addresses: &$addresses,
                    reset: registers!(@or 0 $($reset)?),
                    fields: &[$(registers!(@field $field $high $low $type $meaning $($count $stride)?),)+],
                    evidence: $evidence,
                    doc: concat!($($doc),+).trim_ascii(),
                };

                #[inline(always)]
                fn from_bits(bits: u32) -> Self {
                    Self(bits)
                }

                #[inline(always)]
                fn bits(self) -> u32 {
                    self.0
                }
            }

            impl $crate::Bank for $name {
                #[inline(always)]
                fn latch(&mut self, address: u32, value: u32) -> bool {
                    let here = address == <Self as $crate::Register>::ADDRESS;
                    if here {
                        self.0 = value & <Self as $crate::Register>::MASK;
                    }
                    here
                }

                fn read(&self, address: u32) -> Option<u32> {
                    (address == <Self as $crate::Register>::ADDRESS).then_some(self.0)
                }

                #[inline]
                fn each(&self, visit: &mut impl FnMut(&$crate::registers::RegisterInfo, usize, u32)) {
                    visit(&<Self as $crate::Register>::INFO, 0, self.0);
                }
            }
        )+
    };
}

/// Declares a [`Bank`](crate::Bank): a struct of registers, arrays of them and other banks.
#[macro_export]
macro_rules! bank {
    ($(#[$meta:meta])* $vis:vis struct $name:ident { $($field:ident: $type:ty,)+ }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, Default)]
        #[allow(missing_docs, reason = "each register's type describes it")]
        $vis struct $name {
            $(pub $field: $type,)+
        }

        impl $crate::Bank for $name {
            #[inline]
            fn latch(&mut self, address: u32, value: u32) -> bool {
                $($crate::Bank::latch(&mut self.$field, address, value))||+
            }

            fn read(&self, address: u32) -> Option<u32> {
                None$(.or($crate::Bank::read(&self.$field, address)))+
            }

            #[inline]
            fn each(&self, visit: &mut impl FnMut(&$crate::registers::RegisterInfo, usize, u32)) {
                $($crate::Bank::each(&self.$field, visit);)+
            }
        }
    };
}
