//! The enumerations of `Text` and `Font`, with Qt's names and numbers.

/// Declares an enum whose variants are named as QML names them. The first is the default.
macro_rules! enumeration {
    ($($name:ident { $first:ident = $first_value:literal $(, $variant:ident = $value:literal)* })+) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[allow(clippy::enum_variant_names, reason = "the names are Qt's")]
        pub(super) enum $name {
            $first = $first_value,
            $($variant = $value,)*
        }

        impl $name {
            pub const NAMES: &[(&str, i32)] =
                &[(stringify!($first), $first_value), $((stringify!($variant), $value),)*];
        }

        /// A number that no variant has gives the default.
        impl From<i32> for $name {
            fn from(number: i32) -> Self {
                match number {
                    $($value => Self::$variant,)*
                    _ => Self::$first,
                }
            }
        }
    )+};
}

enumeration! {
    TextFormat { AutoText = 2, PlainText = 0, RichText = 1, MarkdownText = 3, StyledText = 4 }
    WrapMode { NoWrap = 0, WordWrap = 1, WrapAnywhere = 3, Wrap = 4 }
    ElideMode { ElideNone = 3, ElideLeft = 0, ElideRight = 1, ElideMiddle = 2 }
    Style { Normal = 0, Outline = 1, Raised = 2, Sunken = 3 }
    LineHeightMode { ProportionalHeight = 0, FixedHeight = 1 }
    FontSizeMode { FixedSize = 0, HorizontalFit = 1, VerticalFit = 2, Fit = 3 }
    RenderType { QtRendering = 0, NativeRendering = 1, CurveRendering = 2 }
    Capitalization { MixedCase = 0, AllUppercase = 1, AllLowercase = 2, SmallCaps = 3, Capitalize = 4 }
}
