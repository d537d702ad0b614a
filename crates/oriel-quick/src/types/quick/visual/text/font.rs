//! A text's `font`, the enumerators of `Font`, and `FontLoader`.

use std::{cell::RefCell, path::PathBuf, rc::Rc};

use oriel_qml::{Engine, ObjectId, TypeBuilder, Url, members, qt_object};
use oriel_scene::text::{FaceInfo, Fonts, TextStyle};
use rustc_hash::FxHashMap;

use super::text;
use crate::types::quick::assets::{self, Assets};
use crate::types::quick::visual::{status, warn};
use crate::{MODULE, world};

members! {
    mod loader extends qt_object {
        SOURCE: Url = "source";
        NAME: Rc<str> = "name";
        STATUS: i32 = "status";
        FAMILY: Rc<str> = "font.family";
        STYLE_NAME: Rc<str> = "font.styleName";
        WEIGHT: i32 = "font.weight";
        ITALIC: bool = "font.italic";
    }
}

/// At Qt's 96 dots to the inch.
pub(super) const PIXELS_PER_POINT: f64 = 96.0 / 72.0;

/// The family in each file that has been loaded.
#[derive(Default)]
struct Families(RefCell<FxHashMap<PathBuf, Rc<str>>>);

#[derive(Default)]
struct Faces(RefCell<FxHashMap<PathBuf, (String, u16, bool)>>);

pub(super) fn register(engine: &Engine) {
    let weights = ["Thin", "ExtraLight", "Light", "Normal", "Medium"];
    let weights = weights.into_iter().chain(["DemiBold", "Bold", "ExtraBold", "Black"]);
    let cases = ["MixedCase", "AllUppercase", "AllLowercase", "SmallCaps", "Capitalize"];
    let hinting =
        ["PreferDefaultHinting", "PreferNoHinting", "PreferVerticalHinting", "PreferFullHinting"];
    engine
        .define("Font", &engine.qt_object(), |it| it)
        .enumerators(weights.zip((100..).step_by(100)))
        .enumerators(cases.into_iter().zip(0..))
        .enumerators(hinting.into_iter().zip(0..))
        .uncreatable()
        .register(MODULE);
    engine
        .define("FontLoader", &engine.qt_object(), loader::declare)
        .enumerators(status::NAMES)
        .readonly(loader::NAME)
        .readonly(loader::STATUS)
        .readonly(loader::FAMILY)
        .computed(loader::STYLE_NAME, |engine, it| face(engine, it).0.into())
        .computed(loader::WEIGHT, |engine, it| face(engine, it).1.into())
        .computed(loader::ITALIC, |engine, it| face(engine, it).2)
        .on_change(loader::SOURCE, load)
        .register(MODULE);
}

fn load(engine: &Engine, object: ObjectId) {
    let url = engine.get(object, loader::SOURCE);
    let read = || {
        let path = world::shared::<Assets>(engine).locate(&url);
        let path = path.map_err(|why| format!("{}: {why}", assets::name(&url)))?;
        let families = world::shared::<Families>(engine);
        if let Some(known) = families.0.borrow().get(&path) {
            return Ok::<_, String>(known.clone());
        }
        let family: Rc<str> = Fonts::system().load(&path).map_err(|it| it.to_string())?.into();
        families.0.borrow_mut().insert(path, family.clone());
        Ok(family)
    };
    let (family, status) = match (!url.as_str().is_empty()).then(read) {
        None => (Rc::default(), status::NULL),
        Some(Ok(family)) => (family, status::READY),
        Some(Err(problem)) => {
            warn(engine, object, problem);
            (Rc::default(), status::ERROR)
        }
    };
    engine.set(object, loader::NAME, family.clone());
    engine.set(object, loader::FAMILY, family);
    engine.set(object, loader::STATUS, status);
}

/// The style name, weight and slant of a loader's font.
fn face(engine: &Engine, object: ObjectId) -> (String, u16, bool) {
    let family = engine.get(object, loader::FAMILY);
    let path = engine.get(object, loader::SOURCE).to_path().filter(|_| !family.is_empty());
    let Some(path) = path else { return (String::new(), 400, false) };
    let faces = world::shared::<Faces>(engine);
    let mut faces = faces.0.borrow_mut();
    let read = |path: &PathBuf| {
        let face = std::fs::read(path).ok().and_then(|data| FaceInfo::from_bytes(&data));
        face.map_or((String::new(), 400, false), |it| (it.style_name, it.weight, it.italic))
    };
    faces.entry(path).or_insert_with_key(read).clone()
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

/// `bold` and `weight` say the same thing, and so do the two sizes.
pub(super) fn tie_members(builder: TypeBuilder<'_>) -> TypeBuilder<'_> {
    let is_heavy = |engine: &Engine, item| engine.get(item, text::WEIGHT) > 500;
    builder
        .filtered(text::PIXEL_SIZE, |_, _, pixels| pixels.round())
        .on_change(text::BOLD, move |engine, item| {
            let is_bold = engine.get(item, text::BOLD);
            if is_bold != is_heavy(engine, item) {
                engine.set(item, text::WEIGHT, if is_bold { 700 } else { 400 });
            }
        })
        .on_change(text::WEIGHT, move |engine, item| {
            engine.set(item, text::BOLD, is_heavy(engine, item));
        })
        .on_change(text::POINT_SIZE, |engine, item| {
            if engine.is_set(text::POINT_SIZE.of(item)) && !is_in_pixels(engine, item) {
                let pixels = engine.get(item, text::POINT_SIZE) * PIXELS_PER_POINT;
                engine.set(item, text::PIXEL_SIZE, pixels.round());
            }
        })
        .on_change(text::PIXEL_SIZE, |engine, item| {
            if is_in_pixels(engine, item) && !engine.is_set(text::POINT_SIZE.of(item)) {
                let pixels = engine.get(item, text::PIXEL_SIZE);
                engine.set(item, text::POINT_SIZE, pixels / PIXELS_PER_POINT);
            }
        })
}

pub(super) fn is_in_pixels(engine: &Engine, item: ObjectId) -> bool {
    engine.is_set(text::PIXEL_SIZE.of(item))
}

/// The size of small capitals over that of the font. Qt rounds it in the unit that was given.
pub(super) fn small_caps_scale(engine: &Engine, item: ObjectId) -> f32 {
    let pixels = engine.get(item, text::PIXEL_SIZE).max(1.0);
    let points = engine.get(item, text::POINT_SIZE);
    let exact = if is_in_pixels(engine, item) { pixels } else { points * PIXELS_PER_POINT };
    ((exact * 7.0 / 10.0).round() / pixels) as f32
}

pub(super) fn style(engine: &Engine, item: ObjectId) -> TextStyle {
    let pixels = engine.get(item, text::PIXEL_SIZE);
    let size = if pixels > 0.0 { pixels as f32 } else { 12.0 };
    let (weight, is_italic) = match &*engine.get(item, text::STYLE_NAME) {
        "" => (engine.get(item, text::WEIGHT), engine.get(item, text::ITALIC)),
        name => named_style(name),
    };
    TextStyle::new(&*engine.get(item, text::FAMILY), size)
        .weight(weight.clamp(1, 1000) as u16)
        .italic(is_italic)
        .overline(engine.get(item, text::OVERLINE))
        .underline(engine.get(item, text::UNDERLINE))
        .strike_out(engine.get(item, text::STRIKEOUT))
        .letter_spacing(engine.get(item, text::LETTER_SPACING) as f32)
        .word_spacing(engine.get(item, text::WORD_SPACING) as f32)
        .kerning(engine.get(item, text::KERNING))
}
