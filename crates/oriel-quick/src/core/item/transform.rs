//! The transform types, and the matrix from an item to its parent.

use glam::{DMat2, DMat4, DVec2, DVec3, DVec4};
use oriel_qml::{Engine, Matrix4x4, ObjectId, Type, Value, Vector3d, members, qt_object};
use oriel_scene::Transform;

use super::{ROTATION, SCALE, TRANSFORM, TRANSFORM_ORIGIN, position, size};
use crate::{MODULE, world};

members! {
    mod translate extends qt_object {
        X: f64 = "x";
        Y: f64 = "y";
    }
}
members! {
    mod scale extends qt_object {
        ORIGIN: Vector3d = "origin";
        X: f64 = "xScale" => 1.0;
        Y: f64 = "yScale" => 1.0;
        Z: f64 = "zScale" => 1.0;
    }
}
members! {
    mod rotation extends qt_object {
        ORIGIN: Vector3d = "origin";
        AXIS: Vector3d = "axis" => Vector3d([0.0, 0.0, 1.0]);
        ANGLE: f64 = "angle";
    }
}
members! {
    mod matrix extends qt_object {
        MATRIX: Matrix4x4 = "matrix";
    }
}

/// How far the viewer is from an item that turns out of the plane.
const VIEWING_DISTANCE: f64 = 1024.0;

/// Gives the base of the transform types.
pub(super) fn register(engine: &Engine) -> Type {
    let base = engine.define("Transform", &engine.qt_object(), |it| it);
    let base = base.track_changes().uncreatable().register(MODULE);
    for (name, builder) in [
        ("Translate", engine.define("Translate", &base, translate::declare)),
        ("Scale", engine.define("Scale", &base, scale::declare)),
        ("Rotation", engine.define("Rotation", &base, rotation::declare)),
        ("Matrix4x4", engine.define("Matrix4x4", &base, matrix::declare)),
    ] {
        world::remember(engine, name, builder.register(MODULE));
    }
    base
}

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
        matrix *= matrix_of(engine, transform);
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

fn matrix_of(engine: &Engine, object: ObjectId) -> DMat4 {
    let is = |name| world::is_a(engine, object, name);
    let number = |property| engine.get::<f64>(object, property);
    if is("Translate") {
        DMat4::from_translation(DVec3::new(number(translate::X), number(translate::Y), 0.0))
    } else if is("Scale") {
        let factors = [scale::X, scale::Y, scale::Z].map(number);
        about(engine.get(object, scale::ORIGIN), DMat4::from_scale(factors.into()))
    } else if is("Rotation") {
        let axis = engine.get(object, rotation::AXIS).0.into();
        about(engine.get(object, rotation::ORIGIN), turn(number(rotation::ANGLE), axis))
    } else if is("Matrix4x4") {
        DMat4::from_cols_array(&engine.get(object, matrix::MATRIX).0).transpose()
    } else {
        DMat4::IDENTITY
    }
}

fn about(Vector3d(origin): Vector3d, matrix: DMat4) -> DMat4 {
    let origin = DVec3::from(origin);
    DMat4::from_translation(origin) * matrix * DMat4::from_translation(-origin)
}

/// A turn about an axis, projected back onto the plane.
fn turn(degrees: f64, axis: DVec3) -> DMat4 {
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
