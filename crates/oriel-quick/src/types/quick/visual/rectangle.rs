//! `Rectangle`, `Gradient` and `GradientStop`.

use std::rc::Rc;

use oriel_qml::{Color, Engine, Error, ObjectId, Type, Value, members, qt_object};
use oriel_scene::{Gradient, Rectangle};

use super::{repaint_on_write, scene_color};
use crate::{Canvas, MODULE, item};

members! {
    mod rectangle extends item {
        COLOR: Color = "color" => Color::WHITE;
        GRADIENT: Value = "gradient";
        RADIUS: f64 = "radius";
        TOP_LEFT_RADIUS: f64 = "topLeftRadius";
        TOP_RIGHT_RADIUS: f64 = "topRightRadius";
        BOTTOM_RIGHT_RADIUS: f64 = "bottomRightRadius";
        BOTTOM_LEFT_RADIUS: f64 = "bottomLeftRadius";
        BORDER_WIDTH: f64 = "border.width" => 1.0;
        BORDER_COLOR: Color = "border.color";
        BORDER_PIXEL_ALIGNED: bool = "border.pixelAligned" => true;
    }
}
members! {
    mod gradient extends qt_object {
        STOPS: Rc<Vec<Value>> = "stops";
        ORIENTATION: i32 = "orientation" => VERTICAL;
    }
}
members! {
    mod stop extends qt_object {
        POSITION: f64 = "position";
        COLOR: Color = "color";
    }
}

const HORIZONTAL: i32 = 1;
const VERTICAL: i32 = 2;
const CORNERS: [oriel_qml::Property<f64>; 4] = [
    rectangle::TOP_LEFT_RADIUS,
    rectangle::TOP_RIGHT_RADIUS,
    rectangle::BOTTOM_RIGHT_RADIUS,
    rectangle::BOTTOM_LEFT_RADIUS,
];

pub(super) fn register(engine: &Engine, item: &Type) {
    let object = engine.qt_object();
    let stop = engine.define("GradientStop", &object, stop::declare).track_changes();
    let gradient = engine
        .define("Gradient", &object, gradient::declare)
        .track_changes()
        .default_property(gradient::STOPS)
        .holds(gradient::STOPS, &stop.register(MODULE))
        .enumerators([("Horizontal", HORIZONTAL), ("Vertical", VERTICAL)])
        .enumerators(presets().map(|(name, value, _)| (name, value)));
    gradient.register(MODULE);

    let builder = item::painted(engine.define("Rectangle", item, rectangle::declare), paint);
    let builder = CORNERS.into_iter().fold(builder, |builder, corner| builder.resettable(corner));
    // Writing a default is no change of value, but it does change the picture.
    let builder = CORNERS.into_iter().fold(builder, repaint_on_write);
    let builder = repaint_on_write(builder, rectangle::BORDER_WIDTH);
    let builder = repaint_on_write(builder, rectangle::BORDER_COLOR);
    repaint_on_write(builder, item::ANTIALIASING).register(MODULE);
}

fn paint(engine: &Engine, item: ObjectId, canvas: &mut Canvas<'_>) {
    let color = scene_color(engine.get(item, rectangle::COLOR));
    let radius = engine.get(item, rectangle::RADIUS);
    let radii = CORNERS.map(|corner| {
        (if engine.is_set(corner.of(item)) { engine.get(item, corner) } else { radius }) as f32
    });
    let mut shape = Rectangle::new(canvas.bounds(), color).radii(radii);

    // There is no border until its width or its colour is given, nor while that is transparent.
    let (width, color) = (rectangle::BORDER_WIDTH, rectangle::BORDER_COLOR);
    if engine.is_set(width.of(item)) || engine.is_set(color.of(item)) {
        let (width, color) = (engine.get(item, width), scene_color(engine.get(item, color)));
        let is_aligned = engine.get(item, rectangle::BORDER_PIXEL_ALIGNED);
        if color.alpha > 0.0 {
            shape = shape.border(if is_aligned { width.round() } else { width } as f32, color);
        }
    }
    if engine.is_set(item::ANTIALIASING.of(item)) {
        shape = shape.antialiasing(engine.get(item, item::ANTIALIASING));
    }
    match engine.get(item, rectangle::GRADIENT) {
        Value::Undefined | Value::Null => {}
        Value::Object(object) if engine.has(object, gradient::STOPS) => {
            shape = shape.gradient(read_gradient(engine, object, canvas));
        }
        other => match preset(&other) {
            Some(gradient) => shape = shape.gradient(gradient),
            None => {
                engine
                    .warn(item, Error::new(format!("{other} is neither a Gradient nor a preset")));
            }
        },
    }
    canvas.set_content(shape);
}

fn read_gradient(engine: &Engine, object: ObjectId, canvas: &Canvas<'_>) -> Gradient {
    canvas.depend_on(object);
    let stops = engine.get(object, gradient::STOPS);
    let stops = stops.iter().filter_map(Value::as_object).map(|it| {
        canvas.depend_on(it);
        (engine.get(it, stop::POSITION) as f32, scene_color(engine.get(it, stop::COLOR)))
    });
    match engine.get(object, gradient::ORIENTATION) {
        HORIZONTAL => Gradient::horizontal(stops),
        _ => Gradient::vertical(stops),
    }
}

/// The name, the value and the look of each preset. A look is `h` or `v`, then `PERCENT:RRGGBB` for
/// each stop, as Qt's `Rectangle` draws it.
fn presets() -> impl Iterator<Item = (&'static str, i32, &'static str)> {
    include_str!("gradient_presets.txt").lines().filter_map(|line| {
        let mut parts = line.splitn(3, ' ');
        Some((parts.next()?, parts.next()?.parse().ok()?, parts.next()?))
    })
}

fn preset(wanted: &Value) -> Option<Gradient> {
    let is_wanted =
        |it: &(&str, i32, &str)| wanted.as_str() == Some(it.0) || *wanted == it.1.into();
    let (direction, stops) = presets().find(is_wanted)?.2.split_once(' ')?;
    let stops = stops.split(' ').filter_map(|stop| {
        let (percent, color) = stop.split_once(':')?;
        Some((
            percent.parse::<f32>().ok()? / 100.0,
            scene_color(Color::parse(&format!("#{color}"))?),
        ))
    });
    Some(if direction == "h" { Gradient::horizontal(stops) } else { Gradient::vertical(stops) })
}
