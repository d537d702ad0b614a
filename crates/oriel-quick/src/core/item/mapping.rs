//! From the coordinates of one item to those of another.

use glam::{DMat3, DMat4, DVec2, Vec4Swizzles};
use oriel_qml::{Engine, Error, ObjectId, Point, Rect, Result, TypeBuilder, Value};

use super::{
    CONTAINMENT_MASK, PARENT, VISIBLE, children, is_item, position, size, transform::to_parent,
};
use crate::core::{window, world::Warn};

pub(super) fn extend(builder: TypeBuilder<'_>) -> TypeBuilder<'_> {
    builder
        .method("mapToItem", |engine, item, arguments| {
            let (other, rest) = other_item(engine, arguments)?;
            map_arguments(engine, between(engine, Some(item), other), rest)
        })
        .method("mapFromItem", |engine, item, arguments| {
            let (other, rest) = other_item(engine, arguments)?;
            map_arguments(engine, between(engine, other, Some(item)), rest)
        })
        .method("mapToGlobal", |engine, item, arguments| {
            map_arguments(engine, to_desktop(engine, item), arguments)
        })
        .method("mapFromGlobal", |engine, item, arguments| {
            map_arguments(engine, to_desktop(engine, item).inverse(), arguments)
        })
        .method("contains", |engine, item, arguments| {
            Ok(contains(engine, item, point(engine, arguments)?).into())
        })
        .method("childAt", |engine, item, arguments| {
            let point = point(engine, arguments)?;
            let is_there = |&child: &ObjectId| {
                let inside = map(flatten(to_parent(engine, child)).inverse(), point);
                engine.get(child, VISIBLE) && covers(engine, child, inside)
            };
            Ok(children(engine, item).into_iter().rfind(is_there).into())
        })
}

/// A point of an item, in the window's logical pixels.
pub fn map_to_scene(engine: &Engine, item: ObjectId, point: [f64; 2]) -> [f64; 2] {
    map(between(engine, Some(item), None), point)
}

/// A point of the window, in an item's coordinates. It is not finite if the item is squashed flat.
pub fn map_from_scene(engine: &Engine, item: ObjectId, point: [f64; 2]) -> [f64; 2] {
    map(between(engine, None, Some(item)), point)
}

/// Whether a point in an item's coordinates is on the item: in its `containmentMask` if it has one,
/// or else in its rectangle.
pub fn contains(engine: &Engine, item: ObjectId, point: [f64; 2]) -> bool {
    let Some(mask) = engine.get(item, CONTAINMENT_MASK).filter(|&it| it != item) else {
        return covers(engine, item, point);
    };
    // A mask is an item in this one's coordinates, or any object with a `contains` function.
    if is_item(engine, mask) {
        let [x, y] = position(engine, mask);
        return covers(engine, mask, [point[0] - x, point[1] - y]);
    }
    let answer = engine.invoke(mask, "contains", &[Point(point).into()]);
    answer.or_warn(engine, mask).is_some_and(|it| it.is_truthy())
}

pub(crate) fn covers(engine: &Engine, item: ObjectId, [x, y]: [f64; 2]) -> bool {
    let [width, height] = size(engine, item);
    (0.0..width).contains(&x) && (0.0..height).contains(&y)
}

/// What a matrix does to the plane of the items.
fn flatten(matrix: DMat4) -> DMat3 {
    DMat3::from_cols(matrix.x_axis.xyw(), matrix.y_axis.xyw(), matrix.w_axis.xyw())
}

/// `None` is the window. As in Qt, a binding does not follow what this reads.
fn between(engine: &Engine, from: Option<ObjectId>, to: Option<ObjectId>) -> DMat3 {
    let to_scene = |item| {
        let line = std::iter::successors(item, |&it| engine.get(it, PARENT));
        flatten(line.fold(DMat4::IDENTITY, |below, it| to_parent(engine, it) * below))
    };
    // Items of two windows meet on the desktop.
    let origin = |item| Some(DVec2::from(engine.get(window::of(engine, item)?, window::ORIGIN).0));
    engine.untracked(|| {
        let shift = from.zip(to).and_then(|(from, to)| Some(origin(from)? - origin(to)?));
        to_scene(to).inverse() * DMat3::from_translation(shift.unwrap_or_default()) * to_scene(from)
    })
}

fn to_desktop(engine: &Engine, item: ObjectId) -> DMat3 {
    let origin =
        engine.untracked(|| window::of(engine, item).map(|it| engine.get(it, window::ORIGIN)));
    let origin = origin.unwrap_or_default();
    DMat3::from_translation(origin.0.into()) * between(engine, Some(item), None)
}

fn map(matrix: DMat3, point: [f64; 2]) -> [f64; 2] {
    let mapped = matrix * DVec2::from(point).extend(1.0);
    (mapped.truncate() / mapped.z).into()
}

fn other_item<'a>(
    engine: &Engine,
    arguments: &'a [Value],
) -> Result<(Option<ObjectId>, &'a [Value])> {
    match arguments {
        [Value::Null, rest @ ..] => Ok((None, rest)),
        [Value::Object(item), rest @ ..] if is_item(engine, *item) => Ok((Some(*item), rest)),
        _ => Err(Error::new("the first argument must be an item or null")),
    }
}

fn numbers(engine: &Engine, arguments: &[Value]) -> Option<Vec<f64>> {
    let number = |it: &Value| it.as_number().or(Some(it.to_number()).filter(|it| !it.is_nan()));
    let [single] = arguments else { return arguments.iter().map(number).collect() };
    match engine.to_plain(single) {
        Value::Geometry(_, numbers) => Some(numbers.to_vec()),
        Value::Map(entries) => {
            let field = |name| entries.iter().find(|entry| &*entry.0 == name)?.1.as_number();
            Some(["x", "y", "width", "height"].into_iter().map_while(field).collect())
        }
        _ => None,
    }
}

fn point(engine: &Engine, arguments: &[Value]) -> Result<[f64; 2]> {
    let point = numbers(engine, arguments).and_then(|numbers| numbers.try_into().ok());
    point.ok_or_else(|| Error::new("expected a point, or x and y"))
}

fn map_arguments(engine: &Engine, matrix: DMat3, arguments: &[Value]) -> Result<Value> {
    match numbers(engine, arguments).as_deref() {
        Some(&[x, y]) => Ok(Point(map(matrix, [x, y])).into()),
        Some(&[x, y, width, height]) => {
            let corners = [[x, y], [x + width, y], [x, y + height], [x + width, y + height]];
            let corners = corners.map(|corner| DVec2::from(map(matrix, corner)));
            let low = corners.into_iter().fold(DVec2::INFINITY, DVec2::min);
            let size = corners.into_iter().fold(DVec2::NEG_INFINITY, DVec2::max) - low;
            Ok(Rect([low.x, low.y, size.x, size.y]).into())
        }
        _ => Err(Error::new("expected a point or a rectangle, or its numbers")),
    }
}
