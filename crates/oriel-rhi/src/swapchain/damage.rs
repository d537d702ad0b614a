//! What each frame of a swapchain has changed, and so what an older image lacks.

use std::{
    collections::VecDeque,
    sync::atomic::{AtomicU64, Ordering},
};

use crate::{Area, Error, Frame, Result};

/// No window system keeps more images than this.
const MAX_AGE: usize = 8;

pub(crate) struct Damage {
    frame_number: u64,
    /// The changes of the presented frames, newest first, back to one that changed everything.
    history: VecDeque<Vec<Area>>,
    /// Those of the frame being recorded. `None` is everything.
    current: Option<Vec<Area>>,
    /// Whether the window shows the last frame that began.
    is_shown: bool,
    /// Whether it did when the frame being recorded began.
    follows_shown: bool,
    /// How many presents ago the acquired image was shown, or 0 if it holds nothing.
    age: usize,
}

impl Damage {
    pub fn new() -> Self {
        static SWAPCHAINS: AtomicU64 = AtomicU64::new(1);
        let frame_number = SWAPCHAINS.fetch_add(1, Ordering::Relaxed) << 40;
        Self {
            frame_number,
            history: VecDeque::new(),
            current: None,
            is_shown: false,
            follows_shown: false,
            age: 0,
        }
    }

    pub fn frame_number(&self) -> u64 {
        self.frame_number
    }

    /// The images are new, so the next frame changes everything.
    pub fn forget(&mut self) {
        self.is_shown = false;
    }

    pub fn begin_frame(&mut self, age: u32) {
        self.frame_number += 1;
        self.current = None;
        // After a frame that was not presented, the window lacks changes that nobody will name.
        self.follows_shown = std::mem::take(&mut self.is_shown);
        self.age = if self.follows_shown { age as usize } else { 0 };
    }

    /// A pass that comes after `set_damage` may change anything.
    pub fn begin_pass(&mut self) {
        self.current = None;
    }

    /// Gives the frame's changes, or `None` if that is everything.
    pub fn present(&mut self) -> Option<&[Area]> {
        self.is_shown = true;
        let Some(areas) = self.current.take().filter(|_| self.follows_shown) else {
            self.history.clear();
            return None;
        };
        self.history.truncate(MAX_AGE - 1);
        self.history.push_front(areas);
        self.history.front().map(Vec::as_slice)
    }
}

/// Repainting only a part of a window. The swapchain needs
/// [`partial_updates`](crate::SwapchainDesc::partial_updates).
impl Frame<'_> {
    /// Where the backbuffer differs from the window's last frame. A frame repaints these areas and
    /// its own changes, in a pass that preserves the rest. With `None` it must paint everything.
    pub fn stale_areas(&self) -> Option<impl Iterator<Item = Area>> {
        let damage = &self.swapchain()?.damage;
        let missed = damage.age.checked_sub(1).filter(|&it| it <= damage.history.len())?;
        Some(damage.history.iter().take(missed).flatten().copied())
    }

    /// Says that this frame differs from the window's last one only in these areas. The compositor
    /// is told, and later frames get them as [stale](Frame::stale_areas).
    ///
    /// Call it after the last pass on the backbuffer. Without that, all counts as changed.
    pub fn set_damage(&mut self, areas: impl IntoIterator<Item = Area>) -> Result<()> {
        let swapchain = self.swapchain.as_deref_mut().ok_or(Error::NoBackbuffer)?;
        if swapchain.desc().partial_updates {
            let whole = Area::whole(swapchain.size());
            let areas = areas.into_iter().map(|it| it.within(whole)).filter(|it| !it.is_empty());
            swapchain.damage.current = Some(areas.collect());
        }
        Ok(())
    }
}
