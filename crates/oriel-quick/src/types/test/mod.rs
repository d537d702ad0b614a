//! The module `QtTest`.

use oriel_qml::{Engine, Type};

pub(crate) fn register(_engine: &Engine, _item: &Type) {}
