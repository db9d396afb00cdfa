//! The macros that declare payloads.

/// Declares a payload. The one declaration gives its fields, widths, packed bits and signals.
///
/// A field marked `as ""` adds its leaves without its own name in front.
///
/// ```
/// use arbitrary_int::u10;
/// use gxsim_hdl::{Payload, payload};
///
/// payload! {
///     /// A place on the screen.
///     pub struct Place {
///         /// Column.
///         x: u10,
///         /// Inside the picture.
///         seen: bool,
///     }
/// }
/// assert_eq!(Place::fields()[0].width, 10);
/// ```
#[macro_export]
macro_rules! payload {
    (@name $field:ident) => { stringify!($field) };
    (@name $field:ident $alias:literal) => { $alias };
    ($(
        $(#[$meta:meta])*
        $vis:vis struct $name:ident {
            $($(#[doc = $doc:literal])+ $field:ident $(as $alias:literal)?: $type:ty,)+
        }
    )+) => {$(
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, Default, PartialEq)]
        $vis struct $name {
            $($(#[doc = $doc])+ pub $field: $type,)+
        }

        impl $crate::Payload for $name {
            const LEAVES: usize = 0 $(+ <$type as $crate::Payload>::LEAVES)+;

            fn describe(name: &str, _: &'static str, fields: &mut Vec<$crate::Field>) {
                $(
                    let leaf = $crate::join_name(name, $crate::payload!(@name $field $($alias)?));
                    <$type as $crate::Payload>::describe(&leaf, concat!($($doc),+), fields);
                )+
            }

            #[inline]
            fn emit(&self, sink: &mut impl FnMut($crate::Sample)) {
                $($crate::Payload::emit(&self.$field, sink);)+
            }

            fn absorb(source: &mut impl FnMut() -> u128) -> Self {
                Self { $($field: $crate::Payload::absorb(source),)+ }
            }

            #[inline]
            fn same(&self, other: &Self) -> bool {
                true $(& $crate::Payload::same(&self.$field, &other.$field))+
            }
        }
    )+};
}

/// Declares an enumeration of a stated width. A reserved value decodes as the `#[default]` variant,
/// unless it follows another variant's value and a `|`.
///
/// ```
/// use gxsim_hdl::{Enumeration, enumeration};
///
/// enumeration! {
///     /// What happens past an edge.
///     pub enum Wrap: 2 { #[default] Clamp = 0, Repeat = 1 | 2 }
/// }
/// assert_eq!(Wrap::from_bits(2), Wrap::Repeat);
/// assert_eq!(Wrap::from_bits(3), Wrap::Clamp);
/// ```
#[macro_export]
macro_rules! enumeration {
    ($(
        $(#[$meta:meta])*
        $vis:vis enum $name:ident: $width:literal {
            $($(#[$variant_meta:meta])* $variant:ident = $value:literal $(| $alias:literal)*),+ $(,)?
        }
    )+) => {$(
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[allow(missing_docs, reason = "most variants are their own description")]
        $vis enum $name {
            $($(#[$variant_meta])* $variant = $value,)+
        }

        impl $crate::Enumeration for $name {
            const NAME: &'static str = stringify!($name);
            const LABELS: &'static [(u32, &'static str)] = &[$(($value, stringify!($variant)),)+];

            #[inline]
            #[allow(clippy::manual_range_patterns, reason = "an alias may be next to its value")]
            fn from_bits(bits: u32) -> Self {
                match bits {
                    $($value $(| $alias)* => Self::$variant,)+
                    _ => Self::default(),
                }
            }
        }

        $crate::leaf!(
            impl[] $name,
            $width,
            $crate::Radix::Labels(stringify!($name), <$name as $crate::Enumeration>::LABELS),
            |value| value as u128,
            |bits| $crate::Enumeration::from_bits(bits as u32)
        );
    )+};
}
