//! The matrix from an item to its parent.

use glam::{DMat2, DMat4, DVec2, DVec3, DVec4};
use oriel_qml::{Engine, ObjectId, Value, Vector3d};
use oriel_scene::Transform;

use super::{ROTATION, SCALE, TRANSFORM, TRANSFORM_ORIGIN, position, size};

/// The interface of a type such as `Rotation`, which can be in an item's `transform`.
pub(crate) struct Transformer(pub fn(&Engine, ObjectId) -> DMat4);

/// How far the viewer is from an item that turns out of the plane.
const VIEWING_DISTANCE: f64 = 1024.0;

/// The point that `scale` and `rotation` act about.
pub(crate) fn origin(engine: &Engine, item: ObjectId) -> [f64; 2] {
    let ([width, height], place) = (size(engine, item), engine.get(item, TRANSFORM_ORIGIN));
    [width * f64::from(place % 3) / 2.0, height * f64::from(place / 3) / 2.0]
}

/// Whether its `x` and `y` are all that places it.
pub(crate) fn only_moves(engine: &Engine, item: ObjectId) -> bool {
    engine.get(item, SCALE) == 1.0
        && engine.get(item, ROTATION) == 0.0
        && engine.get(item, TRANSFORM).is_empty()
}

/// From an item's coordinates to its parent's.
pub(crate) fn to_parent(engine: &Engine, item: ObjectId) -> DMat4 {
    let [x, y] = position(engine, item);
    let mut matrix = DMat4::from_translation(DVec3::new(x, y, 0.0));
    for transform in engine.get(item, TRANSFORM).iter().rev().filter_map(Value::as_object) {
        if let Some(transformer) = engine.interface::<Transformer>(transform) {
            matrix *= transformer.0(engine, transform);
        }
    }
    let (scale, angle) = (engine.get(item, SCALE), engine.get(item, ROTATION));
    if scale != 1.0 || angle != 0.0 {
        let [x, y] = origin(engine, item);
        let turn = DMat4::from_scale(DVec3::new(scale, scale, 1.0)) * turn(angle, DVec3::Z);
        matrix *= about(Vector3d([x, y, 0.0]), turn);
    }
    matrix
}

/// [`to_parent`] as the scene graph takes it. Without a `transform` list it needs no 4 by 4 maths.
pub(crate) fn for_node(engine: &Engine, item: ObjectId) -> Transform {
    if !engine.get(item, TRANSFORM).is_empty() {
        return Transform::matrix(to_parent(engine, item).as_mat4().to_cols_array_2d());
    }
    let (scale, (sin, cos)) = (engine.get(item, SCALE), sin_cos(engine.get(item, ROTATION)));
    let turn = DMat2::from_cols_array(&[cos, sin, -sin, cos]) * scale;
    let origin = DVec2::from(origin(engine, item));
    let shift = DVec2::from(position(engine, item)) + (origin - turn * origin);
    let [a, b, c, d] = turn.to_cols_array();
    Transform::affine([a, b, c, d, shift.x, shift.y].map(|it| it as f32))
}

pub(crate) fn about(Vector3d(origin): Vector3d, matrix: DMat4) -> DMat4 {
    let origin = DVec3::from(origin);
    DMat4::from_translation(origin) * matrix * DMat4::from_translation(-origin)
}

/// A turn about an axis, projected back onto the plane.
pub(crate) fn turn(degrees: f64, axis: DVec3) -> DMat4 {
    let Some(axis) = axis.try_normalize() else { return DMat4::IDENTITY };
    let (sin, cos) = sin_cos(degrees);
    let column = |unit: DVec3| {
        let turned = unit * cos + axis.cross(unit) * sin + axis * axis.dot(unit) * (1.0 - cos);
        DVec4::new(turned.x, turned.y, 0.0, -turned.z / VIEWING_DISTANCE)
    };
    DMat4::from_cols(column(DVec3::X), column(DVec3::Y), DVec4::Z, DVec4::W)
}

/// Quarter turns are exact.
fn sin_cos(degrees: f64) -> (f64, f64) {
    let (sin, cos) = degrees.to_radians().sin_cos();
    if degrees % 90.0 == 0.0 { (sin.round(), cos.round()) } else { (sin, cos) }
}
