//! Lays a text out when a result is needed, and writes the results to its properties.
//!
//! A write only marks the layout as out of date. The layout is made when a result is read, or at
//! the latest in the next polish. While a binding or a handler watches a result it is made at once,
//! because Qt tells them at once.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use oriel_qml::{Engine, FontSize, MemoryCharge, ObjectId, Property, Size, TypeBuilder, Value};
use oriel_scene::text::{Align, Elide, Fonts, Paragraph, TextLayout, TextOptions};

use super::inputs::{Content, Inputs};
use super::markup::{self, Styled};
use super::{PADDINGS, text};
use crate::types::quick::input::links;
use crate::types::quick::visual::{align, warn};
use crate::{item, polish};

/// Parts a string into variants, from the longest to the shortest.
const VARIANT_SEPARATOR: char = '\u{9c}';
/// The largest size that `oriel_scene` draws a font in.
const MAX_FONT_SIZE: f32 = 65_536.0;

/// About how much memory one glyph takes in a layout, and in shaped text.
const LAYOUT_BYTES: usize = 16;
const SHAPED_BYTES: usize = 48;

const MEASURES: [Property<f64>; 5] = [
    item::IMPLICIT_WIDTH,
    item::IMPLICIT_HEIGHT,
    item::BASELINE_OFFSET,
    text::CONTENT_WIDTH,
    text::CONTENT_HEIGHT,
];
/// These follow the layout only while they have no value of their own.
const SIDES: [Property<f64>; 2] = [item::WIDTH, item::HEIGHT];
/// Older names of the content's size.
const ALIASES: [(Property<f64>, Property<f64>); 2] =
    [(text::PAINTED_WIDTH, text::CONTENT_WIDTH), (text::PAINTED_HEIGHT, text::CONTENT_HEIGHT)];

#[derive(Clone, Copy, Default)]
pub(super) struct Counts {
    pub layouts: i32,
    pub shapings: i32,
}

/// One variant of the text, in one size, ready to be laid out in any box.
struct Shaped {
    variant: usize,
    size: f32,
    paragraph: Paragraph,
    /// The target of each span that is a link.
    links: Rc<[Option<Rc<str>>]>,
    problem: Option<&'static str>,
}

#[derive(Default)]
struct State {
    inputs: Option<Inputs>,
    layout: TextLayout,
    /// The unwrapped width of the first variant of the text, while a later one is shown.
    first_variant_width: Option<f32>,
    /// The font size that `fontSizeMode` has chosen.
    size: f32,
    links: Option<Rc<[Option<Rc<str>>]>>,
    /// Kept only once the same content has been laid out twice. Most texts never are, and they
    /// save the memory.
    shaped: Option<Box<Shaped>>,
    counts: Counts,
    memory: MemoryCharge,
}

/// Whether the scene has been told that the system has no fonts.
#[derive(Default)]
struct HasWarnedOfNoFonts(Cell<bool>);

pub(super) fn extend(builder: TypeBuilder<'_>) -> TypeBuilder<'_> {
    let builder = MEASURES.into_iter().chain(SIDES).fold(builder, TypeBuilder::lazy);
    let builder = ALIASES.into_iter().fold(builder, |builder, (alias, source)| {
        builder.computed(alias, move |engine, item| engine.get(item, source)).lazy(alias)
    });
    builder
        .lazy(text::LINE_COUNT)
        .lazy(text::TRUNCATED)
        .lazy(text::HORIZONTAL_ALIGNMENT)
        .on_refresh(update)
}

/// Call it after a change of anything that the layout depends on.
pub(super) fn invalidate(engine: &Engine, item: ObjectId) {
    engine.invalidate(item);
    if is_watched(engine, item) {
        engine.refresh(item);
    } else {
        polish::request_measure(engine, item, Engine::refresh);
    }
}

fn is_watched(engine: &Engine, item: ObjectId) -> bool {
    let following =
        SIDES.map(|it| it.of(item)).into_iter().chain([text::HORIZONTAL_ALIGNMENT.of(item)]);
    let numbers = MEASURES.into_iter().chain(ALIASES.map(|it| it.0)).map(|it| it.of(item));
    let others = [
        text::LINE_COUNT.of(item),
        text::TRUNCATED.of(item),
        text::FONT_INFO.of(item),
        text::ADVANCE.of(item),
    ];
    following
        .filter(|&it| !engine.is_set(it))
        .chain(numbers)
        .chain(others)
        .any(|it| engine.is_connected(it))
}

/// The layout that was made last. It is up to date after a polish.
pub(super) fn current(engine: &Engine, item: ObjectId) -> TextLayout {
    engine.state::<State>(item).borrow().layout.clone()
}

pub(super) fn counts(engine: &Engine, item: ObjectId) -> Counts {
    engine.state::<State>(item).borrow().counts
}

/// Whether it was last laid out in a given width or height.
pub(super) fn is_boxed(engine: &Engine, item: ObjectId) -> bool {
    let options = engine.state::<State>(item).borrow().inputs.as_ref().map(|it| it.options);
    options.is_some_and(|options| options.width.or(options.height).is_some())
}

pub(crate) fn link_at(engine: &Engine, item: ObjectId, [x, y]: [f64; 2]) -> Option<Rc<str>> {
    engine.refresh(item);
    let [left, top, ..] = PADDINGS.map(|side| engine.get(item, side));
    let span = current(engine, item).span_at((x - left) as f32, (y - top) as f32)?;
    engine.state::<State>(item).borrow().links.as_ref()?.get(span)?.clone()
}

/// As in Qt, an empty text has no valid advance.
pub(super) fn advance(engine: &Engine, item: ObjectId) -> Size {
    engine.refresh(item);
    let is_empty = engine.get(item, text::TEXT).is_empty();
    Size(if is_empty { [-1.0; 2] } else { current(engine, item).advance().map(f64::from) })
}

/// The face that the text is drawn with, in the size that `fontSizeMode` has chosen.
pub(super) fn font_info(engine: &Engine, item: ObjectId) -> Value {
    engine.refresh(item);
    let style = super::font::style(&engine.get(item, text::FONT));
    let chosen = engine.state::<State>(item).borrow().size;
    let size = FontSize::Pixels(if chosen > 0.0 { chosen } else { style.size } as i32);
    let face = Fonts::system().matched_face(&style);
    let (family, style_name) = face.map(|it| (it.family, it.style_name)).unwrap_or_default();
    Value::map([
        ("family", family.into()),
        ("styleName", style_name.into()),
        ("bold", (style.weight > 500).into()),
        ("weight", f64::from(style.weight).into()),
        ("italic", style.italic.into()),
        ("pointSize", size.points().into()),
        ("pixelSize", size.pixels().into()),
    ])
}

fn update(engine: &Engine, item: ObjectId) {
    let inputs = Inputs::read(engine, item);
    let state = engine.state::<State>(item);
    let (old_size, old_layout) = (state.borrow().size, state.borrow().layout.clone());
    if state.borrow().inputs.as_ref() != Some(&inputs) && engine.may_work(item) {
        let problem = state.borrow_mut().lay_out(inputs);
        problem.into_iter().for_each(|problem| warn(engine, item, problem));
        charge_memory(engine, item, &state);
        warn_without_fonts(engine, item);
        let has_links = state.borrow().links.is_some();
        links::set_has_links(engine, item, has_links);
    }

    // A handler of one result may change the text, so each write reads the newest layout.
    let layout = || {
        engine.refresh(item);
        state.borrow().layout.clone()
    };
    let padded = |length: f32, sides: &[usize]| {
        f64::from(length) + sides.iter().map(|&side| engine.get(item, PADDINGS[side])).sum::<f64>()
    };
    let [left, top, right, bottom] = [0, 1, 2, 3];
    let first_variant_width = || state.borrow().first_variant_width;
    let unwrapped_width = layout().unwrapped_width();
    engine.set(
        item,
        item::IMPLICIT_WIDTH,
        padded(first_variant_width().unwrap_or(unwrapped_width), &[left, right]),
    );
    engine.set(item, item::IMPLICIT_HEIGHT, padded(layout().unelided_height(), &[top, bottom]));
    engine.set(item, item::BASELINE_OFFSET, padded(layout().baseline(), &[top]));
    engine.set(item, text::CONTENT_WIDTH, layout().width());
    engine.set(item, text::CONTENT_HEIGHT, layout().height());
    engine.set(item, text::LINE_COUNT, layout().line_count() as i32);
    engine.set(item, text::TRUNCATED, layout().is_truncated() || first_variant_width().is_some());
    let new_layout = layout();
    if new_layout.is_right_to_left() || old_layout.is_right_to_left() {
        let follows =
            state.borrow().inputs.as_ref().is_some_and(|it| it.options.align == Align::Start);
        follow_direction(engine, item, follows && new_layout.is_right_to_left());
    }

    // Handlers of computed properties run only when they are told to.
    let has_new_size = state.borrow().size != old_size;
    let computed = [
        (text::PAINTED_WIDTH.of(item), new_layout.width() != old_layout.width()),
        (text::PAINTED_HEIGHT.of(item), new_layout.height() != old_layout.height()),
        (text::FONT_INFO.of(item), has_new_size),
        (text::ADVANCE.of(item), new_layout.advance() != old_layout.advance()),
    ];
    for (property, has_changed) in computed {
        if has_changed && engine.is_connected(property) {
            engine.notify(property);
        }
    }
}

/// Counts the glyphs towards the engine's memory limit, at about one for each byte of the text.
fn charge_memory(engine: &Engine, item: ObjectId, state: &RefCell<State>) {
    let per_byte =
        if state.borrow().shaped.is_some() { LAYOUT_BYTES + SHAPED_BYTES } else { LAYOUT_BYTES };
    let mut memory = std::mem::take(&mut state.borrow_mut().memory);
    // The engine has already recorded a failure, and ends the step.
    _ = engine.charge_memory(&mut memory, engine.get(item, text::TEXT).len() * per_byte);
    state.borrow_mut().memory = memory;
}

/// An alignment that was not given reads as the side where the text starts.
fn follow_direction(engine: &Engine, item: ObjectId, is_right_to_left: bool) {
    if !engine.is_set(text::HORIZONTAL_ALIGNMENT.of(item)) {
        let side = if is_right_to_left { align::RIGHT } else { align::LEFT };
        engine.set(item, text::HORIZONTAL_ALIGNMENT, side);
    }
}

fn warn_without_fonts(engine: &Engine, item: ObjectId) {
    let is_blank = current(engine, item).unwrapped_width() == 0.0;
    if is_blank
        && !engine.get(item, text::TEXT).trim().is_empty()
        && Fonts::system().matched_face(&Default::default()).is_none()
        && !engine.shared::<HasWarnedOfNoFonts>().0.replace(true)
    {
        warn(
            engine,
            item,
            "text cannot be drawn, because the system has no fonts; install one, or load one with FontLoader",
        );
    }
}

impl State {
    /// Returns what is wrong with the markup, unless that was already returned for the same text.
    fn lay_out(&mut self, inputs: Inputs) -> Option<&'static str> {
        let old = self.inputs.take().map(|it| it.content);
        let has_same_content = old.as_ref() == Some(&inputs.content);
        self.shaped.take_if(|_| !has_same_content);
        self.counts.layouts = self.counts.layouts.wrapping_add(1);

        // As in Qt, a later variant of the text shows only if the earlier ones would be truncated.
        let mut first_width = None;
        let (mut links, mut problem) = (Rc::default(), None);
        for variant in inputs.content.text.split(VARIANT_SEPARATOR).enumerate() {
            self.size = self.fitting_size(&inputs, variant);
            let shaped = self.shape(&inputs.content, variant, self.size);
            (links, problem) = (shaped.links.clone(), shaped.problem);
            self.layout = shaped.paragraph.layout(&inputs.options);
            self.first_variant_width = first_width;
            first_width = first_width.or(Some(self.layout.unwrapped_width()));
            if !self.layout.is_truncated() {
                break;
            }
        }
        self.links = Some(links).filter(|it: &Rc<[_]>| it.iter().any(Option::is_some));
        self.shaped.take_if(|_| !has_same_content);
        let is_new = old.is_none_or(|old| {
            (old.text, old.format) != (inputs.content.text.clone(), inputs.content.format)
        });
        self.inputs = Some(inputs);
        problem.filter(|_| is_new)
    }

    fn shape(&mut self, content: &Content, (variant, source): (usize, &str), size: f32) -> &Shaped {
        self.shaped.take_if(|it| (it.variant, it.size) != (variant, size));
        self.shaped.get_or_insert_with(|| {
            self.counts.shapings = self.counts.shapings.wrapping_add(1);
            let mut style = content.style.clone();
            style.size = size;
            let Styled { text, spans, links, problem } =
                markup::style(source, content.format, &style, content.link_color).capitalized(
                    content.capitalization,
                    content.small_caps_scale,
                    &style,
                );
            let paragraph = Paragraph::new(&Fonts::system(), text, style).spans(spans);
            Box::new(Shaped { variant, size, paragraph, links: links.into(), problem })
        })
    }

    /// The largest whole size that fits, as `fontSizeMode` asks.
    fn fitting_size(&mut self, inputs: &Inputs, variant: (usize, &str)) -> f32 {
        let (fit, mut most) = (inputs.fit, inputs.content.style.size);
        let mut fitting =
            if fit.fits_width || fit.fits_height { fit.minimum_size.min(most) } else { most };
        let whole: TextOptions = inputs.options.elide(Elide::None);
        while fitting < most.min(MAX_FONT_SIZE) {
            let size = ((fitting + most.min(MAX_FONT_SIZE)) / 2.0).ceil();
            let layout = self.shape(&inputs.content, variant, size).paragraph.layout(&whole);
            let is_wide = fit.fits_width && whole.width.is_some_and(|room| layout.width() > room);
            let is_tall =
                fit.fits_height && whole.height.is_some_and(|room| layout.height() > room);
            if is_wide || is_tall || layout.is_truncated() {
                most = size - 1.0
            } else {
                fitting = size
            }
        }
        fitting
    }
}
