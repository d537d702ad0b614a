//! What pipelines know of a target.

use std::fmt;

use super::invalid;
use crate::{
    Feature, Format, FormatSupport, Result,
    capabilities::{Capabilities, MAX_COLOR_ATTACHMENTS},
    error::{check_limit, ensure},
    resource::setters,
};

/// What a pipeline must know about its target. A pipeline works with every target and swapchain
/// whose layout equals the one it was made for, so this also serves as a cache key.
///
/// ```
/// use oriel_rhi::{Format, TargetLayout};
///
/// let layout = TargetLayout::new().color(Format::Rgba8).depth_stencil(Format::Depth16).samples(4);
/// assert_eq!(layout.color_formats(), [Format::Rgba8]);
/// assert_ne!(layout, layout.samples(1));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct TargetLayout {
    colors: [Format; MAX_COLOR_ATTACHMENTS],
    /// May count past the array, which is refused when the layout is used.
    color_count: u8,
    /// The format of the depth and stencil attachment.
    pub depth_stencil: Option<Format>,
    /// Samples in each pixel.
    pub samples: u32,
    /// Layers drawn at once. More than 1 is multiview.
    pub views: u32,
    /// Whether there is a shading rate map.
    pub shading_rate_map: bool,
}

impl Default for TargetLayout {
    fn default() -> Self {
        Self::new()
    }
}

impl TargetLayout {
    /// A layout with no attachments yet.
    pub fn new() -> Self {
        Self {
            colors: [Format::Rgba8; MAX_COLOR_ATTACHMENTS],
            color_count: 0,
            depth_stencil: None,
            samples: 1,
            views: 1,
            shading_rate_map: false,
        }
    }

    /// Adds a colour attachment.
    #[must_use]
    pub fn color(mut self, format: Format) -> Self {
        if let Some(next) = self.colors.get_mut(usize::from(self.color_count)) {
            *next = format;
        }
        self.color_count = self.color_count.saturating_add(1);
        self
    }

    setters! {
        /// Adds a depth and stencil attachment.
        depth_stencil: Format => Some,
        /// Sets the samples in each pixel.
        samples: u32,
        /// Sets the number of layers drawn at once.
        views: u32,
        /// Says whether there is a shading rate map.
        shading_rate_map: bool,
    }

    /// The formats of the colour attachments.
    pub fn color_formats(&self) -> &[Format] {
        &self.colors[..usize::from(self.color_count).min(MAX_COLOR_ATTACHMENTS)]
    }

    pub(crate) fn check(&self, capabilities: &Capabilities) -> Result<()> {
        let colors = self.color_formats();
        check_limit!(capabilities.limits, max_color_attachments, self.color_count);
        ensure!(
            !colors.is_empty() || self.depth_stencil.is_some(),
            invalid("it has no attachment")
        );
        ensure!(
            !colors.iter().any(|format| format.has_depth()),
            invalid("a colour attachment has a depth format")
        );
        ensure!(
            self.depth_stencil.is_none_or(Format::has_depth),
            invalid("the depth attachment has a colour format")
        );
        for &format in colors.iter().chain(&self.depth_stencil) {
            capabilities.require_format(format, FormatSupport::RENDER_TARGET)?;
            capabilities.require_samples(format, self.samples)?;
        }
        ensure!(self.views > 0, invalid("it has 0 views"));
        capabilities.require_if(self.views > 1, Feature::Multiview)?;
        check_limit!(capabilities.limits, max_views, self.views);
        capabilities.require_if(self.shading_rate_map, Feature::ShadingRateMap)
    }
}

impl fmt::Debug for TargetLayout {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("TargetLayout")
            .field("colors", &self.color_formats())
            .field("depth_stencil", &self.depth_stencil)
            .field("samples", &self.samples)
            .field("views", &self.views)
            .field("shading_rate_map", &self.shading_rate_map)
            .finish()
    }
}
