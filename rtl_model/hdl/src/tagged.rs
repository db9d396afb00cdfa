//! The macro that declares a payload with variants.

/// Declares a payload that is one of several things. Its leaves are `kind`, then every variant's,
/// which are x except in the variant at hand. The first variant is the default.
///
/// ```
/// use gxsim_hdl::{Payload, tagged};
///
/// tagged! {
///     /// Data, or the end of it.
///     pub enum Item<T>: 1 {
///         /// There is no more.
///         End = 0,
///         /// One datum.
///         Data(datum as "datum": T) = 1,
///     }
/// }
/// assert_eq!(Item::Data(7u8).samples(), [Some(1), Some(7)]);
/// assert_eq!(Item::<u8>::End.samples(), [Some(0), None]);
/// ```
#[macro_export]
macro_rules! tagged {
    (
        $(#[$meta:meta])*
        $vis:vis enum $name:ident$(<$generic:ident>)?: $width:literal {$(
            #[doc = $doc:literal]
            $variant:ident$(($field:ident as $prefix:literal: $type:ty))? = $tag:literal,
        )+}
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq)]
        // A tag of its own is quicker to test and to copy round than one hidden in a field.
        #[repr(u32)]
        $vis enum $name$(<$generic>)? {
            $(#[doc = $doc] $variant$(($type))?,)+
        }

        impl$(<$generic: $crate::Payload>)? Default for $name$(<$generic>)? {
            fn default() -> Self {
                [$(Self::$variant$((<$type>::default()))?),+][0]
            }
        }

        impl$(<$generic: $crate::Payload>)? $crate::Payload for $name$(<$generic>)? {
            const LEAVES: usize = 1 $($(+ <$type as $crate::Payload>::LEAVES)?)+;

            fn describe(name: &str, _: &'static str, fields: &mut Vec<$crate::Field>) {
                fields.push($crate::Field {
                    name: $crate::join_name(name, "kind"),
                    width: $width,
                    radix: $crate::Radix::Labels(stringify!($name), &[$(($tag, stringify!($variant))),+]),
                    doc: "Which of the other fields are in use.",
                });
                $($(<$type as $crate::Payload>::describe(&$crate::join_name(name, $prefix), $doc, fields);)?)+
            }

            #[inline]
            fn emit(&self, sink: &mut impl FnMut($crate::Sample)) {
                sink(Some(match self { $(Self::$variant { .. } => $tag,)+ }));
                $($(match self {
                    Self::$variant($field) => $crate::Payload::emit($field, sink),
                    _ => (0..<$type as $crate::Payload>::LEAVES).for_each(|_| sink(None)),
                })?)+
            }

            fn absorb(source: &mut impl FnMut() -> u128) -> Self {
                let tag = source() % (1 << $width);
                $($(let $field = $crate::Payload::absorb(source);)?)+
                match tag {
                    $($tag => Self::$variant$(($field))?,)+
                    _ => Self::default(),
                }
            }

            fn same(&self, other: &Self) -> bool {
                match (self, other) {
                    $($((Self::$variant($field), Self::$variant(other)) => $crate::Payload::same($field, other),)?)+
                    _ => std::mem::discriminant(self) == std::mem::discriminant(other),
                }
            }
        }
    };
}
