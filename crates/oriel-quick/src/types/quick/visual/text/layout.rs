//! From a text's properties to its layout, and back to its sizes.

use std::rc::Rc;

use oriel_qml::{Color, Engine, ObjectId, Value};
use oriel_scene::text::{Align, Elide, Fonts, LineHeight, TextLayout, TextOptions, TextStyle};
use oriel_scene::text::{VerticalAlign, Wrap};

use super::markup::{self, Styled};
use super::{PADDINGS, font, text};
use crate::types::quick::visual::{align, warn};
use crate::{item, types::quick::layout::mirroring};

/// All that a layout depends on.
#[derive(PartialEq)]
struct Inputs {
    text: Rc<str>,
    format: i32,
    /// With the scale of small capitals.
    capitalization: (i32, f32),
    link_color: Color,
    style: TextStyle,
    options: TextOptions,
    /// Whether the width and the height must hold the text, and the least size for that.
    fit: ([bool; 2], f32),
}

#[derive(Default)]
struct State {
    inputs: Option<Inputs>,
    layout: TextLayout,
    /// The target of each span that is a link.
    links: Vec<Option<Rc<str>>>,
}

pub(super) fn current(engine: &Engine, item: ObjectId) -> TextLayout {
    engine.state::<State>(item).borrow().layout.clone()
}

/// Whether it was last laid out in a given width or height.
pub(super) fn is_boxed(engine: &Engine, item: ObjectId) -> bool {
    let options = engine.state::<State>(item).borrow().inputs.as_ref().map(|it| it.options);
    options.is_some_and(|options| options.width.or(options.height).is_some())
}

pub(crate) fn link_at(engine: &Engine, item: ObjectId, [x, y]: [f64; 2]) -> Option<Rc<str>> {
    let [left, top, ..] = PADDINGS.map(|side| engine.get(item, side));
    let span = current(engine, item).span_at((x - left) as f32, (y - top) as f32)?;
    engine.state::<State>(item).borrow().links.get(span)?.clone()
}

pub(super) fn update(engine: &Engine, item: ObjectId) {
    let [left, top, right, bottom] = PADDINGS.map(|side| engine.get(item, side));
    let inputs = read_inputs(engine, item, [left + right, top + bottom]);
    let state = engine.state::<State>(item);
    if state.borrow().inputs.as_ref() != Some(&inputs) && engine.may_work(item) {
        let (layout, styled) = at_size(&inputs, fitting_size(&inputs), &inputs.options);
        if state.borrow().inputs.as_ref().is_none_or(|old| old.text != inputs.text) {
            styled.problem.into_iter().for_each(|problem| warn(engine, item, problem));
        }
        if styled.links.iter().any(Option::is_some) {
            crate::types::quick::input::links::note_link(engine);
        }
        state.replace(State { inputs: Some(inputs), layout, links: styled.links });
    }
    // Each write may lay the text out again, so each reads the newest layout.
    let measure = |read: fn(&TextLayout) -> f32| f64::from(read(&state.borrow().layout));
    engine.set(item, item::IMPLICIT_WIDTH, measure(TextLayout::unwrapped_width) + left + right);
    engine.set(item, item::IMPLICIT_HEIGHT, measure(TextLayout::unelided_height) + top + bottom);
    engine.set(item, item::BASELINE_OFFSET, measure(TextLayout::baseline) + top);
    engine.set(item, text::CONTENT_WIDTH, measure(TextLayout::width));
    engine.set(item, text::CONTENT_HEIGHT, measure(TextLayout::height));
    engine.set(item, text::LINE_COUNT, measure(|layout| layout.line_count() as f32) as i32);
    let is_truncated = state.borrow().layout.is_truncated();
    engine.set(item, text::TRUNCATED, is_truncated);
}

/// Mirroring swaps only an alignment that was given.
pub(super) fn effective_alignment(engine: &Engine, item: ObjectId) -> i32 {
    let is_swapped =
        mirroring::is_mirrored(engine, item) && engine.is_set(text::HORIZONTAL_ALIGNMENT.of(item));
    match engine.get(item, text::HORIZONTAL_ALIGNMENT) {
        align::LEFT if is_swapped => align::RIGHT,
        align::RIGHT if is_swapped => align::LEFT,
        alignment => alignment,
    }
}

/// The font with the size that `fontSizeMode` has chosen.
pub(super) fn font_info(engine: &Engine, item: ObjectId) -> Value {
    let [left, top, right, bottom] = PADDINGS.map(|side| engine.get(item, side));
    let inputs = read_inputs(engine, item, [left + right, top + bottom]);
    let (size, style) = (f64::from(fitting_size(&inputs)), inputs.style);
    Value::map([
        ("family", (*style.family).into()),
        ("styleName", engine.get(item, text::STYLE_NAME).into()),
        ("bold", (style.weight > 500).into()),
        ("weight", f64::from(style.weight).into()),
        ("italic", style.italic.into()),
        ("pixelSize", size.into()),
        ("pointSize", (size / font::PIXELS_PER_POINT).into()),
    ])
}

fn read_inputs(engine: &Engine, item: ObjectId, padding: [f64; 2]) -> Inputs {
    let number = |property| engine.get::<i32>(item, property);
    let mut options = TextOptions::default();
    options.wrap = match number(text::WRAP_MODE) {
        1 => Wrap::Word,
        3 => Wrap::Anywhere,
        4 => Wrap::WordOrAnywhere,
        _ => Wrap::None,
    };
    options.elide = match number(text::ELIDE) {
        0 => Elide::Left,
        1 => Elide::Right,
        2 => Elide::Middle,
        _ => Elide::None,
    };
    options.align = match effective_alignment(engine, item) {
        align::RIGHT => Align::Right,
        align::H_CENTER => Align::Center,
        align::JUSTIFY => Align::Justify,
        _ if engine.is_set(text::HORIZONTAL_ALIGNMENT.of(item)) => Align::Left,
        _ => Align::Start,
    };
    options.vertical_align = match number(text::VERTICAL_ALIGNMENT) {
        align::V_CENTER => VerticalAlign::Center,
        align::BOTTOM => VerticalAlign::Bottom,
        _ => VerticalAlign::Top,
    };
    let pitch = engine.get(item, text::LINE_HEIGHT) as f32;
    let is_fixed = number(text::LINE_HEIGHT_MODE) == 1;
    options.line_height =
        if is_fixed { LineHeight::Fixed(pitch) } else { LineHeight::Proportional(pitch) };
    let lines = number(text::MAXIMUM_LINE_COUNT);
    options.max_lines = (lines != i32::MAX).then_some(lines.max(1) as usize);

    let room = |side, padding: f64| {
        let length = (engine.get::<f64>(item, side) - padding).max(0.0) as f32;
        engine.is_set(side.of(item)).then_some(length)
    };
    let fits = [1, 2].map(|bit| number(text::FONT_SIZE_MODE) & bit != 0);
    options.width = room(item::WIDTH, padding[0]);
    if fits[1] || options.vertical_align != VerticalAlign::Top || options.elide == Elide::Right {
        options.height = room(item::HEIGHT, padding[1]);
    }
    let least = match font::is_in_pixels(engine, item) {
        true => f64::from(number(text::MINIMUM_PIXEL_SIZE)),
        false => (f64::from(number(text::MINIMUM_POINT_SIZE)) * font::PIXELS_PER_POINT).round(),
    };
    Inputs {
        text: engine.get(item, text::TEXT),
        format: number(text::TEXT_FORMAT),
        capitalization: match number(text::CAPITALIZATION) {
            3 => (3, font::small_caps_scale(engine, item)),
            mode => (mode, 1.0),
        },
        link_color: engine.get(item, text::LINK_COLOR),
        style: font::style(engine, item),
        options,
        fit: (fits, least.max(1.0) as f32),
    }
}

fn at_size(inputs: &Inputs, size: f32, options: &TextOptions) -> (TextLayout, Styled) {
    let mut style = inputs.style.clone();
    style.size = size;
    let styled = markup::style(&inputs.text, inputs.format, &style, inputs.link_color);
    let styled = styled.capitalized(inputs.capitalization, &style);
    (Fonts::system().layout_spans(&styled.text, &style, &styled.spans, options), styled)
}

/// The largest whole size that fits, as `fontSizeMode` asks.
fn fitting_size(inputs: &Inputs) -> f32 {
    let (([across, down], least), mut most) = (inputs.fit, inputs.style.size);
    let mut fitting = if across || down { least.min(most) } else { most };
    let whole = inputs.options.elide(Elide::None);
    while fitting < most.min(65_536.0) {
        let size = ((fitting + most.min(65_536.0)) / 2.0).ceil();
        let layout = at_size(inputs, size, &whole).0;
        let is_wide = across && whole.width.is_some_and(|room| layout.width() > room);
        let is_tall = down && whole.height.is_some_and(|room| layout.height() > room);
        if is_wide || is_tall || layout.is_truncated() { most = size - 1.0 } else { fitting = size }
    }
    fitting
}
