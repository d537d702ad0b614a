//! The enumerators of `Font`, and the style of text that a `font` asks for.

use oriel_qml::{Engine, Font};
use oriel_scene::text::TextStyle;

use super::enums::Capitalization;
use crate::MODULE;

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
        .uncreatable()
        .register(MODULE);
}

/// The weight and slant that a `font.styleName` such as `Bold Italic` stands for.
fn named_style(name: &str) -> (i32, bool) {
    let name = name.to_lowercase().replace([' ', '-'], "");
    let weights = [
        ("thin", 100),
        ("extralight", 200),
        ("ultralight", 200),
        ("light", 300),
        ("medium", 500),
        ("demi", 600),
        ("semibold", 600),
        ("extrabold", 800),
        ("ultrabold", 800),
        ("bold", 700),
        ("black", 900),
        ("heavy", 900),
    ];
    let weight = weights.into_iter().find(|it| name.contains(it.0)).map_or(400, |it| it.1);
    (weight, name.contains("italic") || name.contains("oblique"))
}

/// Qt draws text in a whole number of pixels.
fn whole_pixels(font: &Font) -> f64 {
    font.size().pixels().round().max(1.0)
}

/// The size of small capitals over that of the font. Qt rounds it in the unit that was given.
pub(super) fn small_caps_scale(font: &Font) -> f32 {
    ((font.size().pixels() * 7.0 / 10.0).round() / whole_pixels(font)) as f32
}

pub(super) fn style(font: &Font) -> TextStyle {
    let (weight, is_italic) = match &*font.style_name() {
        "" => (font.weight(), font.italic()),
        name => named_style(name),
    };
    TextStyle::new(&*font.family(), whole_pixels(font) as f32)
        .weight(weight.clamp(1, 1000) as u16)
        .italic(is_italic)
        .overline(font.overline())
        .underline(font.underline())
        .strike_out(font.strikeout())
        .letter_spacing(font.letter_spacing() as f32)
        .word_spacing(font.word_spacing() as f32)
        .kerning(font.kerning())
}
