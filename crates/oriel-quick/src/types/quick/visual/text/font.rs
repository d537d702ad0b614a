//! The enumerators of `Font`, and the style of text that a `font` asks for.

use std::cell::Cell;

use oriel_qml::{Engine, Font, ObjectId};
use oriel_scene::text::TextStyle;

use super::enums::Capitalization;
use crate::MODULE;
use crate::types::quick::visual::warn;

pub(super) fn register(engine: &Engine) {
    let weights = ["Thin", "ExtraLight", "Light", "Normal", "Medium"];
    let weights = weights.into_iter().chain(["DemiBold", "Bold", "ExtraBold", "Black"]);
    let hinting =
        ["PreferDefaultHinting", "PreferNoHinting", "PreferVerticalHinting", "PreferFullHinting"];
    engine
        .define("Font", &engine.qt_object(), |it| it)
        .enumerators(weights.zip((100..).step_by(100)))
        .enumerators(Capitalization::NAMES.iter().copied())
        .enumerators(hinting.into_iter().zip(0..))
        .enumerators(["StyleNormal", "StyleItalic", "StyleOblique"].into_iter().zip(0..))
        .uncreatable()
        .register(MODULE);
}

/// What `preferShaping: false` turns off: all that lets neighbouring letters change each other.
const SHAPING_FEATURES: [&[u8; 4]; 8] =
    [b"kern", b"liga", b"clig", b"calt", b"rlig", b"init", b"medi", b"fina"];

/// Qt draws text in a whole number of pixels.
fn whole_pixels(font: &Font) -> f64 {
    font.size().pixels().round().max(1.0)
}

/// The size of small capitals over that of the font. Qt rounds it in the unit that was given.
pub(super) fn small_caps_scale(font: &Font) -> f32 {
    ((font.size().pixels() * 7.0 / 10.0).round() / whole_pixels(font)) as f32
}

pub(super) fn style(font: &Font) -> TextStyle {
    let mut style = TextStyle::new(&*font.family(), whole_pixels(font) as f32)
        .weight(font.weight().clamp(1, 1000) as u16)
        .italic(font.italic())
        .overline(font.overline())
        .underline(font.underline())
        .strike_out(font.strikeout())
        .letter_spacing(font.letter_spacing() as f32)
        .word_spacing(font.word_spacing() as f32)
        .kerning(font.kerning())
        .style_name(&font.style_name())
        .typographic_metrics(font.prefer_typo_line_metrics());
    if !font.prefer_shaping() {
        style = SHAPING_FEATURES.into_iter().fold(style, |style, tag| style.feature(*tag, 0));
    }
    style =
        font.features().iter().fold(style, |style, &(tag, value)| style.feature(tag, value as u16));
    font.variable_axes()
        .iter()
        .fold(style, |style, &(tag, value)| style.variation(tag, value as f32))
}

#[derive(Default)]
struct HasWarnedOfHinting(Cell<bool>);

/// For a text with `NativeRendering`, which is the only kind that Qt hints.
pub(super) fn warn_of_hinting(engine: &Engine, item: ObjectId, font: &Font) {
    const PREFER_VERTICAL_HINTING: i32 = 2;
    if font.hinting_preference() >= PREFER_VERTICAL_HINTING
        && !engine.shared::<HasWarnedOfHinting>().0.replace(true)
    {
        warn(engine, item, "font.hintingPreference has no effect: glyphs are never hinted");
    }
}
