//! The value type `font`.

use crate::{Result, Value, ValueType, ValueTypeBuilder, error::fail};
use std::rc::Rc;

/// At Qt's 96 dots to the inch.
const PIXELS_PER_POINT: f64 = 96.0 / 72.0;

/// A font's size, in the unit that it was given in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FontSize {
    /// `font.pixelSize`.
    Pixels(i32),
    /// `font.pointSize`.
    Points(f64),
}

impl FontSize {
    /// The size in pixels, not rounded. There are 96 pixels and 72 points to the inch.
    pub fn pixels(self) -> f64 {
        match self {
            Self::Pixels(pixels) => pixels.into(),
            Self::Points(points) => points * PIXELS_PER_POINT,
        }
    }

    /// The size in points.
    pub fn points(self) -> f64 {
        match self {
            Self::Pixels(pixels) => f64::from(pixels) / PIXELS_PER_POINT,
            Self::Points(points) => points,
        }
    }
}

/// Declares [`Font`], with a getter and a setter for each member.
macro_rules! font {
    ($($name:ident, $setter:ident: $type:ty = $default:expr, $doc:literal;)+) => {
        /// QML's `font`: a request for a face, a size and a look.
        ///
        /// It remembers which members have been set. The others can be taken from another font,
        /// with [`resolve`](Self::resolve). Fonts are equal only if they agree in that too.
        #[derive(Clone, Debug, PartialEq)]
        pub struct Font {
            $($name: $type,)+
            /// A bit for each member that has been set on this font.
            own: u32,
            /// A bit for each member that was set on a font which this one inherits from.
            inherited: u32,
        }

        #[allow(non_camel_case_types)]
        enum Member { $($name,)+ }

        impl Default for Font {
            fn default() -> Self {
                Self { $($name: $default,)+ own: 0, inherited: 0 }
            }
        }

        impl Font {
            $(
                #[doc = concat!("Returns ", $doc, ".")]
                pub fn $name(&self) -> $type {
                    self.$name.clone()
                }

                #[doc = concat!("Sets ", $doc, ".")]
                pub fn $setter(&mut self, $name: $type) {
                    self.$name = $name;
                    self.own |= Member::$name.bit();
                }
            )+

            /// A copy in which each member that has not been set comes from `parent`, if it was
            /// set there or on a font that `parent` inherits from, and otherwise from `defaults`.
            #[must_use]
            pub fn resolve(&self, parent: &Self, defaults: &Self) -> Self {
                let inherited = (parent.own | parent.inherited) & !self.own;
                let source = |member: Member| match member.bit() {
                    bit if self.own & bit != 0 => self,
                    bit if inherited & bit != 0 => parent,
                    _ => defaults,
                };
                Self { $($name: source(Member::$name).$name(),)+ own: self.own, inherited }
            }
        }
    };
}

font! {
    family, set_family: Rc<str> = "Sans Serif".into(), "the family's name";
    style_name, set_style_name: Rc<str> = Rc::default(), "the face's name, such as `Bold Italic`";
    size, set_size: FontSize = FontSize::Points(9.0), "the size";
    weight, set_weight: i32 = NORMAL, "the weight, from 1 to 1000: 400 is normal and 700 is bold";
    italic, set_italic: bool = false, "whether it is italic";
    underline, set_underline: bool = false, "whether text has a line under it";
    overline, set_overline: bool = false, "whether text has a line over it";
    strikeout, set_strikeout: bool = false, "whether text has a line through it";
    capitalization, set_capitalization: i32 = 0, "the value of an enumerator such as `Font.SmallCaps`";
    letter_spacing, set_letter_spacing: f64 = 0.0, "the pixels added after each letter";
    word_spacing, set_word_spacing: f64 = 0.0, "the pixels added between words";
    hinting_preference, set_hinting_preference: i32 = 0, "the value of an enumerator such as `Font.PreferNoHinting`";
    kerning, set_kerning: bool = true, "whether text is kerned";
    prefer_shaping, set_prefer_shaping: bool = true, "whether neighbouring letters may change each other";
    features, set_features: Rc<[([u8; 4], f64)]> = Rc::default(), "the OpenType features, by their tags";
    variable_axes, set_variable_axes: Rc<[([u8; 4], f64)]> = Rc::default(), "the values of variable axes, by their tags";
    prefer_typo_line_metrics, set_prefer_typo_line_metrics: bool = false, "whether lines have the font's typographic height";
}

impl Member {
    fn bit(self) -> u32 {
        1 << self as u16
    }
}

const NORMAL: i32 = 400;
const MEDIUM: i32 = 500;
const BOLD: i32 = 700;

/// Qt keeps spacing in 64ths of a pixel.
fn to_64ths(pixels: f64) -> f64 {
    if pixels.is_finite() { (pixels * 64.0).trunc() / 64.0 } else { 0.0 }
}

/// An OpenType tag, and its value.
type Tagged = ([u8; 4], f64);

/// The entries of a map whose names are OpenType tags. As in Qt, the others are left out.
fn to_tags(map: &Value) -> Option<Rc<[Tagged]>> {
    let Value::Map(entries) = map else { return None };
    let tags = entries.iter().filter_map(|(name, value)| {
        let number = value.as_number().or(value.as_bool().map(f64::from))?;
        Some((name.as_bytes().try_into().ok()?, number)).filter(|_| number.is_finite())
    });
    Some(tags.collect())
}

fn from_tags(tags: &[Tagged]) -> Value {
    Value::map(
        tags.iter().filter_map(|(tag, value)| Some((str::from_utf8(tag).ok()?, (*value).into()))),
    )
}

impl Font {
    /// Whether the weight is above 500.
    pub fn bold(&self) -> bool {
        self.weight > MEDIUM
    }

    fn set_bold(&mut self, is_bold: bool) {
        self.set_weight(if is_bold { BOLD } else { NORMAL });
    }

    /// As in Qt, a size that is not positive is ignored.
    fn set_size_if_valid(&mut self, size: FontSize) {
        if size.pixels() > 0.0 {
            self.set_size(size);
        }
    }

    /// As in Qt, a size in pixels wins over one in points, in whichever order they are set.
    fn set_point_size(&mut self, points: f64) {
        if self.own & Member::size.bit() == 0 || matches!(self.size, FontSize::Points(_)) {
            self.set_size_if_valid(FontSize::Points(points));
        }
    }

    /// The font that a JavaScript object describes. `None` if it has no member of the right type.
    ///
    /// Qt's rules here differ from those for assigning members: sizes are cut to whole numbers,
    /// `pointSize` wins over `pixelSize`, and `weight` wins over `bold`.
    fn from_members(members: &Value) -> Option<Self> {
        let mut font = Self::default();
        let mut read = |name, set: fn(&mut Self, &Value) -> Option<()>| {
            members.get(name).and_then(|value| set(&mut font, value)).is_some()
        };
        macro_rules! read {
            ($($name:literal, $kind:path, |$font:ident, $it:ident| $set:expr;)+) => {
                [$(read($name, |$font, value| $kind(value).map(|$it| $set))),+]
            };
        }
        let found = read! {
            "family", Value::as_str, |font, it| font.set_family(it.into());
            "styleName", Value::as_str, |font, it| font.set_style_name(it.into());
            "bold", Value::as_bool, |font, it| font.set_bold(it);
            "weight", Value::as_number, |font, it| font.set_weight((it as i32).clamp(1, 1000));
            "italic", Value::as_bool, |font, it| font.set_italic(it);
            "underline", Value::as_bool, |font, it| font.set_underline(it);
            "overline", Value::as_bool, |font, it| font.set_overline(it);
            "strikeout", Value::as_bool, |font, it| font.set_strikeout(it);
            "pixelSize", Value::as_number, |font, it| font.set_size_if_valid(FontSize::Pixels(it as i32));
            "pointSize", Value::as_number, |font, it| font.set_size_if_valid(FontSize::Points(it.trunc()));
            "capitalization", Value::as_number, |font, it| font.set_capitalization(it as i32);
            "letterSpacing", Value::as_number, |font, it| font.set_letter_spacing(to_64ths(it));
            "wordSpacing", Value::as_number, |font, it| font.set_word_spacing(to_64ths(it));
            "hintingPreference", Value::as_number, |font, it| font.set_hinting_preference(it as i32);
            "kerning", Value::as_bool, |font, it| font.set_kerning(it);
            "preferShaping", Value::as_bool, |font, it| font.set_prefer_shaping(it);
            "features", to_tags, |font, it| font.set_features(it);
            "variableAxes", to_tags, |font, it| font.set_variable_axes(it);
            "preferTypoLineMetrics", Value::as_bool, |font, it| font.set_prefer_typo_line_metrics(it);
        };
        found.contains(&true).then_some(font)
    }

    /// `Qt.font()`. The argument has been through [`Engine::to_plain`](crate::Engine::to_plain).
    pub(crate) fn from_argument(argument: &Value) -> Result<Value> {
        match (argument, Self::from_members(argument)) {
            (_, Some(font)) => Ok(font.into()),
            (Value::Struct(whole), _) if whole.get::<Self>().is_some() => Ok(argument.clone()),
            _ => fail!("Qt.font() needs an object with a member of a font, such as pixelSize"),
        }
    }

    /// The text that Qt gives for a font. Its fields are those of `QFont::toString`.
    fn to_text(&self) -> String {
        let Self { family, weight, capitalization, letter_spacing, word_spacing, .. } = self;
        let (points, pixels) = match self.size {
            FontSize::Pixels(pixels) => (-1.0, pixels),
            FontSize::Points(points) => (points, -1),
        };
        let [italic, underline, strikeout] =
            [self.italic, self.underline, self.strikeout].map(u8::from);
        let is_absolute = u8::from((self.own | self.inherited) & Member::letter_spacing.bit() != 0);
        let comma = if self.style_name.is_empty() { "" } else { "," };
        format!(
            "QFont({family},{points},{pixels},5,{weight},{italic},{underline},{strikeout},0,0,\
             {capitalization},{is_absolute},{letter_spacing},{word_spacing},0,1{comma}{})",
            self.style_name
        )
    }
}

impl ValueType for Font {
    const NAME: &'static str = "font";

    fn describe(builder: ValueTypeBuilder<Self>) -> ValueTypeBuilder<Self> {
        builder
            .member("family", Self::family, Self::set_family)
            .member("styleName", Self::style_name, Self::set_style_name)
            .member("bold", Self::bold, Self::set_bold)
            .member("weight", Self::weight, |font, it| font.set_weight(it.clamp(1, 1000)))
            .member("italic", Self::italic, Self::set_italic)
            .member("underline", Self::underline, Self::set_underline)
            .member("overline", Self::overline, Self::set_overline)
            .member("strikeout", Self::strikeout, Self::set_strikeout)
            .member("pointSize", |font| font.size.points(), Self::set_point_size)
            // It is a whole number, but Qt rounds what is assigned, where it would cut an `int`.
            .member(
                "pixelSize",
                |font| font.size.pixels().trunc(),
                |font, it: f64| font.set_size_if_valid(FontSize::Pixels(it.round() as i32)),
            )
            .member("capitalization", Self::capitalization, Self::set_capitalization)
            .member("letterSpacing", Self::letter_spacing, |font, it| {
                font.set_letter_spacing(to_64ths(it))
            })
            .member("wordSpacing", Self::word_spacing, |font, it| {
                font.set_word_spacing(to_64ths(it))
            })
            .member("hintingPreference", Self::hinting_preference, Self::set_hinting_preference)
            .member("kerning", Self::kerning, Self::set_kerning)
            .member("preferShaping", Self::prefer_shaping, Self::set_prefer_shaping)
            .member(
                "features",
                |font| from_tags(&font.features),
                |font, it| font.set_features(to_tags(&it).unwrap_or_default()),
            )
            .member(
                "variableAxes",
                |font| from_tags(&font.variable_axes),
                |font, it| font.set_variable_axes(to_tags(&it).unwrap_or_default()),
            )
            .member(
                "preferTypoLineMetrics",
                Self::prefer_typo_line_metrics,
                Self::set_prefer_typo_line_metrics,
            )
            .convert_from(|value| match value {
                Value::Map(_) => Some(Self::from_members(value).unwrap_or_default()),
                _ => Self::from_members(&Value::map([("family", value.as_str()?.into())])),
            })
            .display(Self::to_text)
    }
}
