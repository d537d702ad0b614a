//! `FontLoader`.

use std::{cell::RefCell, rc::Rc};

use oriel_qml::{Bytes, Engine, Error, Font, Job, ObjectId, Result, Url, members, qt_object};
use oriel_scene::text::{FaceInfo, Fonts};
use rustc_hash::FxHashMap;

use crate::MODULE;
use crate::types::quick::visual::status;

members! {
    mod loader extends qt_object {
        SOURCE: Url = "source";
        NAME: Rc<str> = "name";
        STATUS: i32 = "status";
        FONT: Font = "font";
    }
}

/// The font of each URL that has been loaded.
#[derive(Default)]
struct Loaded(RefCell<FxHashMap<String, Font>>);

/// The download that a loader waits for.
#[derive(Default)]
struct Download(Option<Job>);

pub(super) fn register(engine: &Engine) {
    engine
        .define("FontLoader", &engine.qt_object(), loader::declare)
        .enumerators(status::NAMES)
        .readonly(loader::NAME)
        .readonly(loader::STATUS)
        .readonly(loader::FONT)
        .on_change(loader::SOURCE, load)
        .register(MODULE);
}

fn load(engine: &Engine, object: ObjectId) {
    if let Some(job) = engine.existing_state::<Download>(object).and_then(|it| it.take().0) {
        engine.cancel_job(job);
    }
    let url = engine.source_url(object, loader::SOURCE);
    let known = engine.shared::<Loaded>().0.borrow().get(url.as_str()).cloned();
    if url.as_str().is_empty() {
        show(engine, object, None, status::NULL);
    } else if known.is_some() {
        show(engine, object, known, status::READY);
    } else if engine.is_remote(&url) {
        let job = engine
            .fetch(object, &url.clone(), move |engine, read| finish(engine, object, &url, read));
        engine.state::<Download>(object).replace(Download(Some(job)));
        engine.set(object, loader::STATUS, status::LOADING);
    } else {
        finish(engine, object, &url, engine.read_url(&url));
    }
}

fn finish(engine: &Engine, object: ObjectId, url: &Url, read: Result<Bytes>) {
    let added = read.and_then(|bytes| {
        add(&bytes)
            .map_err(|why| Error::new(format!("cannot load the font {}: {why}", url.display())))
    });
    match added {
        Ok(font) => {
            engine.shared::<Loaded>().0.borrow_mut().insert(url.as_str().into(), font.clone());
            show(engine, object, Some(font), status::READY);
        }
        Err(error) => {
            engine.warn(object, error);
            show(engine, object, None, status::ERROR);
        }
    }
}

/// Adds a font file to the process's fonts. Returns the font that selects its first face.
fn add(file: &[u8]) -> Result<Font, String> {
    let data = super::woff::unpack(file)?;
    let face = FaceInfo::from_bytes(&data);
    let family = Fonts::system().load_bytes(data).map_err(|error| match error {
        oriel_scene::text::FontError::Invalid { reason, .. } => reason,
        other => other.to_string(),
    })?;
    let mut font = Font::default();
    font.set_family(family.into());
    if let Some(face) = face {
        font.set_style_name(face.style_name.into());
        font.set_weight(face.weight.into());
        font.set_italic(face.italic);
    }
    Ok(font)
}

fn show(engine: &Engine, object: ObjectId, font: Option<Font>, status: i32) {
    let font = font.unwrap_or_else(|| {
        let mut nameless = Font::default();
        nameless.set_family(Rc::default());
        nameless
    });
    let name = font.family();
    engine.set(object, loader::FONT, font);
    engine.set(object, loader::NAME, name);
    engine.set(object, loader::STATUS, status);
}
