//! What a pass loads and stores, and which attachments need no memory.

use super::capabilities::Gpu;
use crate::{PassDesc, TextureDesc};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Load {
    Clear,
    Keep,
    DontCare,
}

/// What a pass does with one attachment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Actions {
    pub load: Load,
    /// Whether its own samples are written to memory. A resolve is written in any case.
    pub stores: bool,
}

impl Actions {
    /// Metal aborts on a pass that loads or stores a memoryless texture, so no transient one is.
    pub fn new(pass: &PassDesc, texture: &TextureDesc, is_resolved: bool) -> Self {
        let is_depth = texture.format.has_depth();
        let is_cleared = if is_depth { pass.depth_stencil.is_some() } else { pass.color.is_some() };
        let load = if is_cleared {
            Load::Clear
        } else if pass.overwrite || texture.transient {
            Load::DontCare
        } else {
            Load::Keep
        };
        let is_discarded = pass.discard_transient && (is_depth || is_resolved);
        Self { load, stores: !is_discarded && !texture.transient }
    }
}

/// Only Apple's GPUs have tile memory, and the simulator's (Apple2) is a Mac's GPU in truth. A
/// memoryless texture can have no views.
pub fn is_memoryless(gpu: &Gpu, texture: &TextureDesc) -> bool {
    texture.transient && gpu.apple >= 3 && !texture.has_other_views()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Format;

    fn buffer(format: Format) -> TextureDesc {
        TextureDesc::renderbuffer(format, [4, 4])
    }

    #[test]
    fn a_pass_moves_only_what_it_needs() {
        let (color, depth) = (buffer(Format::Rgba8), buffer(Format::Depth32Float));
        let actions = |pass: PassDesc, texture: TextureDesc, is_resolved| {
            let Actions { load, stores } = Actions::new(&pass, &texture, is_resolved);
            (load, stores)
        };
        let discarding = PassDesc::clear([0.0; 4]).discard_transient(true);
        assert_eq!(actions(PassDesc::preserve(), color, false), (Load::Keep, true));
        assert_eq!(actions(PassDesc::overwrite(), color, false), (Load::DontCare, true));
        assert_eq!(actions(discarding, color, false), (Load::Clear, true));
        assert_eq!(actions(discarding, color, true), (Load::Clear, false));
        assert_eq!(actions(discarding, depth, false), (Load::Clear, false));
        assert_eq!(
            actions(PassDesc::preserve(), depth.transient(true), false),
            (Load::DontCare, false)
        );
    }

    #[test]
    fn transient_textures_are_memoryless_on_apple_gpus() {
        let memoryless = |texture| Gpu::SAMPLES.map(|gpu| is_memoryless(&gpu, &texture));
        let plain = buffer(Format::Rgba8).samples(4);
        assert_eq!(memoryless(plain.transient(true)), [false, true, true, false]);
        assert_eq!(memoryless(plain), [false; 4]);
        assert_eq!(memoryless(plain.transient(true).write_view(Format::Rgba8Srgb)), [false; 4]);
    }
}
