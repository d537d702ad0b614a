//! How a view's pass begins, so that it moves no more bytes than its damage needs.

use oriel_rhi::{Area, PassDesc, TargetLayout};

use super::{gpu::Capabilities, view::View};

/// What a pass keeps of the last picture, outside the regions that it repaints.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Keeping {
    /// It loads and stores the whole target, samples included. That costs a software rasteriser
    /// nothing.
    Everything,
    /// It touches only the rectangle around its regions.
    Area,
    /// As `Area`, but no samples are kept, so all of that rectangle is painted.
    ResolvedArea,
    /// No samples are kept, and the whole target is resolved.
    Nothing,
}

impl Keeping {
    pub fn of_texture(capabilities: &Capabilities, layout: TargetLayout) -> Self {
        match layout.samples {
            1 if !capabilities.is_software => Self::Area,
            2.. if capabilities.resolves_areas => Self::ResolvedArea,
            _ => Self::Everything,
        }
    }

    /// A swapchain's images share one multisample buffer, so that holds the picture of none.
    pub fn of_backbuffer(capabilities: &Capabilities, layout: TargetLayout) -> Self {
        match layout.samples {
            1 => Self::Area,
            _ if capabilities.resolves_areas => Self::ResolvedArea,
            _ => Self::Nothing,
        }
    }

    /// Adds what is not kept to the view's damage. It comes before the pass is planned.
    pub fn widen_damage(self, view: &mut View) {
        match self {
            Self::ResolvedArea => view.damage.merge(),
            Self::Nothing if !view.damage.regions().is_empty() => view.damage.add_all(),
            _ => {}
        }
    }

    /// The pass is cleared if everything is painted. Each region begins by covering itself, so a
    /// single one loads nothing.
    pub fn pass(self, view: &View, background: [f32; 4]) -> PassDesc {
        let (damage, preserve) = (&view.damage, PassDesc::preserve().clear_depth_stencil(1.0, 0));
        let area = Area::around(damage.areas());
        let desc = match damage.regions() {
            _ if damage.is_total() => PassDesc::clear(background),
            _ if self == Self::Everything => preserve,
            [_] => PassDesc::overwrite().clear_depth_stencil(1.0, 0).area(area),
            _ => preserve.area(area),
        };
        desc.without_depth_stencil(view.is_without_depth())
    }
}
