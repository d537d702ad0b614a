//! The image that `grabImage` gives.

use std::{io::Cursor, path::Path};

use image::{DynamicImage, ImageFormat, RgbaImage, imageops};
use oriel_qml::{Color, Engine, Error, ObjectId, Result, Size, Type, Value, members, qt_object};

use super::{Arguments, as_item, log::Log, script_error};
use crate::core::{headless, window};
use crate::item;

members! {
    mod grabbed_image extends qt_object {
        WIDTH: i32 = "width";
        HEIGHT: i32 = "height";
        SIZE: Size = "size";
    }
}

#[derive(Default)]
struct Pixels(RgbaImage);

#[derive(Default)]
struct ImageType(std::cell::OnceCell<Type>);

fn define(engine: &Engine) -> Type {
    let mut builder =
        engine.define("QuickTestImageObject", &engine.qt_object(), grabbed_image::declare);
    for (channel, name) in ["red", "green", "blue", "alpha"].into_iter().enumerate() {
        builder = builder.method(name, move |engine, image, it| {
            let rgba = pixel(engine, image, Arguments(it)).unwrap_or([0, 0, 0, 255]);
            Ok(f64::from(rgba[channel]).into())
        });
    }
    builder
        .readonly(grabbed_image::WIDTH)
        .readonly(grabbed_image::HEIGHT)
        .readonly(grabbed_image::SIZE)
        .method("pixel", |engine, image, it| {
            let color = |rgba: [u8; 4]| Color::from_rgba(rgba.map(|it| f32::from(it) / 255.0));
            Ok(pixel(engine, image, Arguments(it))
                .map(color)
                .map_or(Value::Undefined, Value::Color))
        })
        .method("equals", |engine, image, it| {
            let (own, other) = (engine.state::<Pixels>(image), Arguments(it).value(0).as_object());
            let other = other.and_then(|other| engine.existing_state::<Pixels>(other));
            Ok(other.is_some_and(|other| other.borrow().0 == own.borrow().0).into())
        })
        .method("save", |engine, image, it| {
            let path = Arguments(it).text(0);
            save(&engine.state::<Pixels>(image).borrow().0, Path::new(path))
                .map_err(|error| Error::new(format!("Can't save to {path}: {error}")))?;
            Ok(Value::Undefined)
        })
        .build()
}

fn pixel(engine: &Engine, image: ObjectId, arguments: Arguments<'_>) -> Option<[u8; 4]> {
    let [x, y] = [0, 1].map(|index| u32::try_from(arguments.number_or(index, 0.0) as i64).ok());
    engine.state::<Pixels>(image).borrow().0.get_pixel_checked(x?, y?).map(|pixel| pixel.0)
}

/// Writes the file whole, or not at all.
fn save(pixels: &RgbaImage, path: &Path) -> Result<(), Box<dyn std::error::Error>> {
    let (format, mut bytes) = (ImageFormat::from_path(path)?, Cursor::new(Vec::new()));
    match format {
        ImageFormat::Jpeg => {
            DynamicImage::from(pixels.clone()).to_rgb8().write_to(&mut bytes, format)?
        }
        _ => pixels.write_to(&mut bytes, format)?,
    }
    let draft = path.with_extension(format!("{}.tmp", std::process::id()));
    let written =
        std::fs::write(&draft, bytes.get_ref()).and_then(|()| std::fs::rename(&draft, path));
    Ok(written.inspect_err(|_| _ = std::fs::remove_file(&draft))?)
}

fn draw(engine: &Engine, window: ObjectId) -> Result<RgbaImage> {
    let mut pixels = headless::render(engine, window).map_err(script_error)?;
    for pixel in pixels.bytes.chunks_exact_mut(4) {
        // Scripts see colours that are not premultiplied.
        let alpha = u32::from(pixel[3]).max(1);
        for channel in &mut pixel[..3] {
            *channel = ((u32::from(*channel) * 255 + alpha / 2) / alpha).min(255) as u8;
        }
    }
    let image = RgbaImage::from_raw(pixels.size[0], pixels.size[1], pixels.bytes);
    image.ok_or_else(|| Error::new("the device gave too few pixels"))
}

/// Draws the item's window, and keeps the part where the item is. As in Qt, the item's own scale
/// and rotation do not count, and an item with no size gives the whole window.
pub(super) fn grab(engine: &Engine, object: ObjectId) -> Result<Value> {
    let Some((item, window)) = as_item(engine, object).zip(window::of(engine, object)) else {
        return Ok(Value::Null);
    };
    // An image can be saved, and other scenes must not write files.
    if !engine.shared::<Log>().has_started() {
        return Err(Error::new("grabImage works only while tests run"));
    }
    let whole = engine.while_script_waits(|| draw(engine, window))?;
    let (position, size) = (item::position(engine, item), item::size(engine, item));
    let corner =
        item::parent(engine, item).map_or(position, |it| item::map_to_scene(engine, it, position));
    let ratio = engine.get(window, window::PIXEL_RATIO);
    let [left, top] = corner.map(|it| (it * ratio).floor() as u32);
    let [right, bottom] = [0, 1].map(|axis| ((corner[axis] + size[axis]) * ratio).ceil() as u32);
    let (width, height) = (right.saturating_sub(left), bottom.saturating_sub(top));
    let part = imageops::crop_imm(&whole, left, top, width, height).to_image();
    let pixels = if part.width() == 0 || part.height() == 0 { whole } else { part };

    let of_type = engine.shared::<ImageType>().0.get_or_init(|| define(engine)).clone();
    let image = engine.create_object(&of_type, Some(window))?;
    let (width, height) = pixels.dimensions();
    engine.set(image, grabbed_image::WIDTH, width as i32);
    engine.set(image, grabbed_image::HEIGHT, height as i32);
    engine.set(image, grabbed_image::SIZE, Size([width, height].map(f64::from)));
    engine.state::<Pixels>(image).replace(Pixels(pixels));
    Ok(image.into())
}
