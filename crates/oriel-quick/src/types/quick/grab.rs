//! `Item.grabToImage`, and its result.

use std::cell::RefCell;
use std::{collections::VecDeque, path::PathBuf, sync::Arc};

use oriel_qml::{Engine, Error, ObjectId, Result, Size, Type, TypeBuilder, Typed, Url, Value};
use oriel_qml::{members, qt_object};

use super::assets::images::{self, GrabbedImage, SharedPicture};
use super::assets::picture::Picture;
use crate::core::snapshot::{self, Pixels};
use crate::{Warn, item};

/// Objects are not garbage collected. So the oldest results are destroyed when there are more
/// than this many, or when they hold more than this many bytes.
const MOST_RESULTS: usize = 1000;
const MOST_BYTES: usize = 256 << 20;

members! {
    mod result extends qt_object {
        URL: Url = "url";
        IMAGE: GrabbedImage = "image";
    }
}

/// The results that exist, oldest first, with their sizes in bytes.
#[derive(Default)]
struct Results(RefCell<VecDeque<(ObjectId, usize)>>);

#[derive(Default)]
struct Kept(Option<SharedPicture>);

pub(crate) fn extend_item<'a>(engine: &Engine, item: TypeBuilder<'a>) -> TypeBuilder<'a> {
    let result = engine
        .define("ItemGrabResult", &engine.qt_object(), result::declare)
        .readonly(result::URL)
        .readonly(result::IMAGE)
        .method("saveToFile", |engine, result, arguments| {
            Ok(save(engine, result, arguments).or_warn(engine, result).is_some().into())
        })
        .build();
    item.method("grabToImage", move |engine, item, arguments| {
        Ok(grab(engine, item, &result, arguments).or_warn(engine, item).is_some().into())
    })
}

fn grab(engine: &Engine, item: ObjectId, result_type: &Type, arguments: &[Value]) -> Result<()> {
    let refuse = |reason: &str| Err(Error::new(format!("grabToImage: {reason}")));
    let is_function = |it: &Value| matches!(engine.shallow(it), Value::Opaque(_));
    let Some(callback) = arguments.first().filter(|it| is_function(it)).cloned() else {
        return refuse("the first argument must be a function");
    };
    let wanted = arguments.get(1).map(|size| match engine.to_plain(size) {
        map @ Value::Map(_) => {
            ["width", "height"].map(|it| map.get(it).map_or(0.0, f64::from_value))
        }
        other => Size::from_value(&other).0,
    });
    let size =
        wanted.filter(|it| it[0] > 0.0 && it[1] > 0.0).unwrap_or_else(|| item::size(engine, item));
    if !size.iter().all(|&side| side >= 1.0) {
        return refuse("the item has no size");
    }
    if crate::window::of(engine, item).is_none() {
        return refuse("the item is in no window");
    }
    let (density, result_type) = (item::pixel_ratio(engine, item), result_type.clone());
    let size = size.map(|side| (side.trunc() * density).round() as u32);
    snapshot::request(engine, item, size, move |engine, pixels| {
        let result = pixels
            .map_err(|error| Error::new(format!("grabToImage: {error}")))
            .and_then(|pixels| make_result(engine, &result_type, pixels, density));
        result.and_then(|it| engine.call(&callback, &[it.into()])).or_warn(engine, item);
    });
    Ok(())
}

fn make_result(engine: &Engine, of: &Type, pixels: Pixels, density: f64) -> Result<ObjectId> {
    let bytes = pixels.bytes.len();
    let picture = Picture::from_premultiplied_rgba8(pixels.size, pixels.bytes);
    let picture = Arc::new(picture.map_err(|error| Error::new(error.to_string()))?);
    let results = engine.shared::<Results>();
    let is_full = |all: &VecDeque<(ObjectId, usize)>| {
        all.len() >= MOST_RESULTS || all.iter().map(|it| it.1).sum::<usize>() + bytes > MOST_BYTES
    };
    results.0.borrow_mut().retain(|it| engine.is_alive(it.0));
    while is_full(&results.0.borrow()) {
        let Some((oldest, _)) = results.0.borrow_mut().pop_front() else { break };
        engine.destroy(oldest);
    }
    let result = engine.create_object(of, None)?;
    results.0.borrow_mut().push_back((result, bytes));
    let shared = images::share_with_density(engine, picture.clone(), density);
    engine.set(result, result::URL, shared.url().clone());
    engine.set(result, result::IMAGE, GrabbedImage(Some(picture)));
    engine.state::<Kept>(result).borrow_mut().0 = Some(shared);
    Ok(result)
}

/// As in Qt, a name that is not a URL is relative to the working directory.
fn save(engine: &Engine, result: ObjectId, arguments: &[Value]) -> Result<()> {
    let name = arguments.first().and_then(Value::as_str).unwrap_or_default();
    let failed = |reason: String| Error::new(format!("cannot save \"{name}\": {reason}"));
    let url = Url::new(name);
    let path = if url.scheme().is_some() { url.to_path() } else { Some(PathBuf::from(name)) };
    let path = path.ok_or_else(|| failed("it is not a local file".into()))?;
    let image = engine.get(result, result::IMAGE);
    image.picture().map_or(Ok(()), |picture| picture.save(&path)).map_err(failed)
}
