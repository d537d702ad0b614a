#![doc = include_str!("guide.md")]
#![forbid(unsafe_code)]

// The pointer handlers name this crate as a program would.
extern crate self as oriel_quick;

mod core;
mod error;
mod platform;
mod stage;
mod types;

pub use self::core::sync::Canvas;
pub use self::core::world::tick_each_frame;
use self::core::world::{self, Warn};
pub use self::core::{inherit, input, item, polish, window};
pub use error::{Error, Result};
pub use oriel_qml as qml;
pub use oriel_scene as scene;
pub use oriel_scene::rhi;
pub use platform::{App, PipelineCache, Remote, RenderLoop, WindowOptions};
pub use stage::Stage;
pub use types::quick::assets::{images, picture::Picture};
pub use types::test;

/// The QML module that most types are in.
const MODULE: &str = "QtQuick";
