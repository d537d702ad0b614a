//! Rust enums for the enumerations of QML types, whose properties hold plain numbers.

/// Declares an enum whose variants have the names and numbers of QML's enumerators.
///
/// `KEYS` is for `TypeBuilder::enumerators`. A script may assign any number, so `from` takes an
/// unknown one as the first variant.
macro_rules! enumeration {
    ($($(#[$meta:meta])* $visibility:vis enum $name:ident {
        $first:ident = $first_number:literal $(, $key:ident = $number:literal)* $(,)?
    })+) => {$(
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[allow(clippy::enum_variant_names, reason = "the names are Qt's")]
        $visibility enum $name { $first = $first_number, $($key = $number),* }

        impl $name {
            #[allow(dead_code, reason = "some enumerators belong to the `Qt` object alone")]
            $visibility const KEYS: [(&str, i32); [$first_number, $($number),*].len()] =
                [(stringify!($first), $first_number), $((stringify!($key), $number)),*];
        }

        impl From<i32> for $name {
            fn from(number: i32) -> Self {
                match number {
                    $($number => Self::$key,)*
                    _ => Self::$first,
                }
            }
        }

        impl From<$name> for i32 {
            fn from(key: $name) -> Self {
                key as Self
            }
        }
    )+};
}
pub(crate) use enumeration;
