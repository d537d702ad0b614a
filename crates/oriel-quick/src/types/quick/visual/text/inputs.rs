//! Reads all that a text's layout depends on from its properties.

use std::rc::Rc;

use oriel_qml::{Color, Engine, FontSize, ObjectId};
use oriel_scene::text::{Align, Elide, LineHeight, TextOptions, TextStyle, VerticalAlign, Wrap};

use super::enums::{Capitalization, ElideMode, FontSizeMode, LineHeightMode, TextFormat, WrapMode};
use super::{PADDINGS, font, text};
use crate::item;
use crate::types::quick::visual::align;

/// What shaping depends on.
#[derive(Clone, PartialEq)]
pub(super) struct Content {
    pub text: Rc<str>,
    pub format: TextFormat,
    pub capitalization: Capitalization,
    pub small_caps_scale: f32,
    pub link_color: Color,
    pub style: TextStyle,
}

/// What `fontSizeMode` asks for.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Fit {
    pub fits_width: bool,
    pub fits_height: bool,
    pub minimum_size: f32,
}

#[derive(PartialEq)]
pub(super) struct Inputs {
    pub content: Content,
    pub options: TextOptions,
    pub fit: Fit,
}

/// Mirroring swaps only an alignment that was given.
pub(super) fn effective_alignment(engine: &Engine, item: ObjectId) -> i32 {
    let is_swapped =
        engine.get(item, item::MIRRORED) && engine.is_set(text::HORIZONTAL_ALIGNMENT.of(item));
    match engine.get(item, text::HORIZONTAL_ALIGNMENT) {
        align::LEFT if is_swapped => align::RIGHT,
        align::RIGHT if is_swapped => align::LEFT,
        alignment => alignment,
    }
}

impl Inputs {
    pub fn read(engine: &Engine, item: ObjectId) -> Self {
        let font = engine.get(item, text::FONT);
        let mode = FontSizeMode::from(engine.get(item, text::FONT_SIZE_MODE));
        let minimum = match font.size() {
            FontSize::Pixels(_) => FontSize::Pixels(engine.get(item, text::MINIMUM_PIXEL_SIZE)),
            FontSize::Points(_) => {
                FontSize::Points(engine.get(item, text::MINIMUM_POINT_SIZE).into())
            }
        };
        let fit = Fit {
            fits_width: matches!(mode, FontSizeMode::HorizontalFit | FontSizeMode::Fit),
            fits_height: matches!(mode, FontSizeMode::VerticalFit | FontSizeMode::Fit),
            minimum_size: minimum.pixels().round().max(1.0) as f32,
        };
        let content = Content {
            text: engine.get(item, text::TEXT),
            format: engine.get(item, text::TEXT_FORMAT).into(),
            capitalization: font.capitalization().into(),
            small_caps_scale: font::small_caps_scale(&font),
            link_color: engine.get(item, text::LINK_COLOR),
            style: font::style(&font),
        };
        Self { content, options: read_options(engine, item, fit), fit }
    }
}

/// Qt takes the default alignment from the first letter of the source, even if that is in a tag.
fn starts_with_latin(source: &str) -> bool {
    source
        .bytes()
        .find(|it| it.is_ascii_alphabetic() || !it.is_ascii())
        .is_some_and(|it| it.is_ascii())
}

fn read_options(engine: &Engine, item: ObjectId, fit: Fit) -> TextOptions {
    let number = |property| engine.get::<i32>(item, property);
    let mut options = TextOptions::default();
    options.wrap = match number(text::WRAP_MODE).into() {
        WrapMode::NoWrap => Wrap::None,
        WrapMode::WordWrap => Wrap::Word,
        WrapMode::WrapAnywhere => Wrap::Anywhere,
        WrapMode::Wrap => Wrap::WordOrAnywhere,
    };
    options.elide = match number(text::ELIDE).into() {
        ElideMode::ElideLeft => Elide::Left,
        ElideMode::ElideRight => Elide::Right,
        ElideMode::ElideMiddle => Elide::Middle,
        ElideMode::ElideNone => Elide::None,
    };
    options.align = match effective_alignment(engine, item) {
        _ if !engine.is_set(text::HORIZONTAL_ALIGNMENT.of(item)) => {
            if starts_with_latin(&engine.get(item, text::TEXT)) {
                Align::Left
            } else {
                Align::Start
            }
        }
        align::RIGHT => Align::Right,
        align::H_CENTER => Align::Center,
        align::JUSTIFY => Align::Justify,
        _ => Align::Left,
    };
    options.vertical_align = match number(text::VERTICAL_ALIGNMENT) {
        align::V_CENTER => VerticalAlign::Center,
        align::BOTTOM => VerticalAlign::Bottom,
        _ => VerticalAlign::Top,
    };
    let line_height = engine.get(item, text::LINE_HEIGHT) as f32;
    options.line_height = match number(text::LINE_HEIGHT_MODE).into() {
        LineHeightMode::FixedHeight => LineHeight::Fixed(line_height),
        LineHeightMode::ProportionalHeight => LineHeight::Proportional(line_height),
    };
    let lines = number(text::MAXIMUM_LINE_COUNT);
    options.max_lines = (lines != i32::MAX).then_some(lines.max(1) as usize);

    let [left, top, right, bottom] = PADDINGS.map(|side| engine.get(item, side));
    let room = |side: oriel_qml::Property<f64>, padding: f64| {
        engine.is_set(side.of(item)).then(|| (engine.get(item, side) - padding).max(0.0) as f32)
    };
    options.width = room(item::WIDTH, left + right);
    if fit.fits_height
        || options.vertical_align != VerticalAlign::Top
        || options.elide == Elide::Right
    {
        options.height = room(item::HEIGHT, top + bottom);
    }
    options
}
