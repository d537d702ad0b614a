//! The types that can be in an item's `transform`.

use glam::{DMat4, DVec3};
use oriel_qml::{Engine, Matrix4x4, Type, Vector3d, members, qt_object};

use crate::MODULE;
use crate::item::transform::{Transformer, about, turn};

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

/// Gives the base of the transform types.
pub(crate) fn register(engine: &Engine) -> Type {
    let base = engine.define("Transform", &engine.qt_object(), |it| it);
    let base = base.track_changes().uncreatable().register(MODULE);
    let translate = Transformer(|engine, it| {
        let [x, y] = [translate::X, translate::Y].map(|axis| engine.get(it, axis));
        DMat4::from_translation(DVec3::new(x, y, 0.0))
    });
    let scale = Transformer(|engine, it| {
        let factors = [scale::X, scale::Y, scale::Z].map(|axis| engine.get(it, axis));
        about(engine.get(it, scale::ORIGIN), DMat4::from_scale(factors.into()))
    });
    let rotation = Transformer(|engine, it| {
        let axis = engine.get(it, rotation::AXIS).0.into();
        about(engine.get(it, rotation::ORIGIN), turn(engine.get(it, rotation::ANGLE), axis))
    });
    let matrix = Transformer(|engine, it| {
        DMat4::from_cols_array(&engine.get(it, matrix::MATRIX).0).transpose()
    });
    engine.define("Translate", &base, translate::declare).interface(translate).register(MODULE);
    engine.define("Scale", &base, scale::declare).interface(scale).register(MODULE);
    engine.define("Rotation", &base, rotation::declare).interface(rotation).register(MODULE);
    engine.define("Matrix4x4", &base, matrix::declare).interface(matrix).register(MODULE);
    base
}
