//! The module `QtQuick`.

pub(crate) mod assets;
pub(crate) mod grab;
pub(crate) mod handlers;
pub(crate) mod inherit;
pub(crate) mod input;
pub(crate) mod layout;
pub(crate) mod motion;
pub(crate) mod transform;
pub(crate) mod views;
pub(crate) mod visual;
