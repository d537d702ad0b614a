//! Paint callbacks.
//!
//! egui wants a callback to be `Send` and `Sync`, and the RHI's resources are neither. So the
//! closures stay here, and egui carries only a token.

use std::{
    rc::Rc,
    sync::{Arc, Weak},
};

use egui::{PaintCallback, Rect};
use oriel_rhi::{self as rhi, Frame, RenderPass};

use crate::{Error, Result};

/// Where a paint callback draws, in pixels from the target's top left.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CallbackInfo {
    /// The top left of the callback's rectangle, which may lie outside the target.
    pub origin: [i32; 2],
    /// The size of that rectangle. Neither side is 0.
    pub size: [u32; 2],
    /// How many pixels make one of egui's points.
    pub pixels_per_point: f32,
}

type Prepare = dyn Fn(&mut Frame<'_>, CallbackInfo) -> rhi::Result<()>;
type Draw = dyn Fn(&mut RenderPass<'_>, CallbackInfo) -> rhi::Result<()>;

pub(crate) struct Callback {
    pub prepare: Box<Prepare>,
    pub draw: Box<Draw>,
}

/// What egui carries. Its address tells which callback it stands for.
struct Token;

#[derive(Default)]
pub(crate) struct Callbacks(Vec<(Weak<Token>, Rc<Callback>)>);

impl Callbacks {
    pub fn add(&mut self, rect: Rect, callback: Callback) -> PaintCallback {
        // Before the list grows, so that it stays short while no frame is prepared.
        if self.0.len() == self.0.capacity() {
            self.drop_unused();
        }
        let token = Arc::new(Token);
        self.0.push((Arc::downgrade(&token), Rc::new(callback)));
        PaintCallback { rect, callback: token }
    }

    pub fn get(&self, shape: &PaintCallback) -> Result<Rc<Callback>> {
        let address = Arc::as_ptr(&shape.callback);
        let found = self.0.iter().find(|(token, _)| std::ptr::addr_eq(token.as_ptr(), address));
        found.map(|(_, callback)| callback.clone()).ok_or(Error::UnknownCallback)
    }

    /// Drops the closures whose shapes are all gone.
    pub fn drop_unused(&mut self) {
        self.0.retain(|(token, _)| token.strong_count() > 0);
    }
}
