//! Sharing the context and its objects with native code.

use std::num::NonZeroU32;

use glow::HasContext;

use super::{GlDriver, baseline, pass::Pass, texture::GlTexture};
use crate::{
    Error, Result, TextureDesc,
    backend::{BufferId, Interop, TextureId},
    native::{GlCommands, NativeBuffer, NativeCommands, NativeDevice, NativeTexture},
};

impl GlDriver {
    fn pass_framebuffer(&self) -> Option<glow::Framebuffer> {
        match self.recording.pass {
            // A swapchain's target can go under a pass whose frame was leaked.
            Pass::Render(target, _) => self.objects.targets.get(target).map(|it| it.framebuffer),
            _ => None,
        }
    }

    /// From now on, native code may have changed any state and raised any error.
    fn share(&mut self) {
        if !self.shared && self.make_current().is_ok() {
            self.stop_drawing_to_windows();
            self.shared = true;
            self.collect_errors_if_shared();
            baseline::unbind_samplers(&self.gl);
            baseline::hand_over(&self.gl, None);
        }
        self.shared = true;
    }

    /// Ends a call that can come between native commands, and gives those their pass back.
    pub(super) fn leave(&self) {
        if self.shared {
            baseline::restore_for_native_code(&self.gl, self.pass_framebuffer());
        }
    }

    fn make_writes_visible(&self) {
        if self.gl.has.compute {
            // SAFETY: the context has barriers.
            unsafe { self.gl.memory_barrier(glow::ALL_BARRIER_BITS) }
        }
    }
}

impl Interop for GlDriver {
    fn native_device(&mut self) -> NativeDevice {
        self.share();
        // A failure shows when the caller next makes the context current, or makes any other call.
        let _ = self.make_current();
        NativeDevice::Gl(self.gl.context.clone())
    }

    fn native_buffer(&mut self, buffer: BufferId, slot: usize) -> Option<NativeBuffer> {
        let name = self.objects.buffers[buffer].name(slot)?;
        Some(NativeBuffer { handle: name.0.get().into(), offset: 0 })
    }

    fn native_texture(&mut self, texture: TextureId) -> Option<NativeTexture> {
        Some(NativeTexture::new(self.objects.textures[texture].name.get().into(), 0))
    }

    unsafe fn import_texture(
        &mut self,
        native: NativeTexture,
        desc: &TextureDesc,
    ) -> Result<TextureId> {
        let name = u32::try_from(native.handle).ok().and_then(NonZeroU32::new);
        let name = name.ok_or_else(|| Error::interop("an OpenGL name has 32 bits"))?;
        let texture = self.create(|it| GlTexture::import(&it.gl, name, desc))?;
        Ok(self.objects.textures.insert(texture))
    }

    fn begin_external(&mut self) -> NativeCommands {
        self.share();
        let framebuffer = self.pass_framebuffer();
        if self.run_recording() {
            self.collect_errors_if_shared();
            baseline::hand_over(&self.gl, framebuffer);
        }
        NativeCommands::Gl(GlCommands { framebuffer: framebuffer.map_or(0, |it| it.0.get()) })
    }

    fn end_external(&mut self) {
        // The next replay sets all its state anew, whatever happened here.
        if self.entered() {
            self.make_writes_visible();
        }
    }
}
