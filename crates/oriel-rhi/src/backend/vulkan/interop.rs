//! Native handles in and out, and native commands in our frames.

use ash::vk::{self, Handle};

use super::VulkanDriver;
use crate::{
    Result, TextureDesc,
    backend::{BufferId, Interop, TextureId},
    native::{
        NativeBuffer, NativeCommands, NativeDevice, NativeTexture, QueueSemaphore, VulkanCommands,
    },
};

fn layout(raw: u32) -> vk::ImageLayout {
    vk::ImageLayout::from_raw(raw as i32)
}

impl Interop for VulkanDriver {
    fn native_device(&mut self) -> NativeDevice {
        self.hazards.is_strict = true;
        NativeDevice::Vulkan(self.gpu.native())
    }

    fn native_buffer(&mut self, buffer: BufferId, slot: usize) -> Option<NativeBuffer> {
        let (buffer, offset) = self.buffers[buffer].at(slot, 0);
        Some(NativeBuffer { handle: buffer.as_raw(), offset: offset as usize })
    }

    fn native_texture(&mut self, texture: TextureId) -> Option<NativeTexture> {
        let texture = &self.textures[texture];
        Some(NativeTexture::new(texture.image.as_raw(), texture.resting.as_raw() as u32))
    }

    unsafe fn import_texture(
        &mut self,
        native: NativeTexture,
        desc: &TextureDesc,
    ) -> Result<TextureId> {
        let id = self.wrap_image(vk::Image::from_raw(native.handle), None, desc)?;
        self.note_layout(id, layout(native.layout));
        Ok(id)
    }

    fn restore_layout(&mut self, texture: TextureId, raw: u32) {
        self.note_layout(texture, layout(raw));
    }

    fn begin_external(&mut self) -> NativeCommands {
        self.hazards.is_strict = true;
        self.external_between_passes = !self.hazards.in_pass;
        if self.external_between_passes {
            self.before_pass();
        } else if self.render_pass.is_null() {
            self.full_barrier();
        }
        NativeCommands::Vulkan(VulkanCommands {
            command_buffer: self.commands.as_raw(),
            render_pass: self.render_pass.as_raw(),
        })
    }

    fn end_external(&mut self) {
        if self.external_between_passes {
            self.hazards.in_pass = false;
            self.full_barrier();
        }
    }

    fn add_semaphore(&mut self, semaphore: QueueSemaphore) -> Result<()> {
        let all = &mut self.submissions;
        match semaphore {
            QueueSemaphore::Wait(raw) => {
                all.wait_for(Handle::from_raw(raw), vk::PipelineStageFlags::ALL_COMMANDS)
            }
            QueueSemaphore::Signal(raw) => all.signals.push(Handle::from_raw(raw)),
            QueueSemaphore::PresentWait(raw) => all.present_waits.push(Handle::from_raw(raw)),
        }
        Ok(())
    }
}
