//! Hands each kind of object to its own module.

use std::ffi::CStr;

use ash::vk;

use super::{VulkanDriver, texture};
use crate::{
    BufferDesc, Error, MemoryUsage, Result, SamplerDesc, TextureDesc,
    backend::{
        BindingsId, BindingsInfo, BufferId, Compilation, CompilationId, GraphicsInfo, Object,
        PipelineId, ProgramInfo, Resources, SamplerId, TargetId, TargetInfo, TextureId,
    },
    error::ensure,
};

/// The text up to its first NUL, kept in `room`.
pub(super) fn c_string<'a>(text: &str, room: &'a mut Vec<u8>) -> &'a CStr {
    room.clear();
    room.extend(text.bytes().chain([0]));
    CStr::from_bytes_until_nul(room).unwrap_or_default()
}

impl Resources for VulkanDriver {
    fn create_buffer(&mut self, desc: &BufferDesc, contents: Option<&[u8]>) -> Result<BufferId> {
        self.new_buffer(desc, contents)
    }

    fn create_texture(&mut self, desc: &TextureDesc) -> Result<TextureId> {
        self.new_texture(desc)
    }

    fn create_sampler(&mut self, desc: &SamplerDesc) -> Result<SamplerId> {
        let most = self.gpu.properties.limits.max_sampler_allocation_count;
        ensure!(self.samplers.count() < most as usize, Error::OutOfMemory);
        Ok(self.samplers.insert(texture::create_sampler(&self.gpu, desc)?))
    }

    fn create_target(&mut self, info: &TargetInfo) -> Result<TargetId> {
        self.new_target(info)
    }

    fn create_bindings(&mut self, info: &BindingsInfo<'_>) -> Result<BindingsId> {
        self.new_bindings(info)
    }

    fn create_graphics_pipeline(&mut self, info: &GraphicsInfo<'_>) -> Result<PipelineId> {
        let pipeline = self.graphics_recipe(info)?.compile(&self.gpu.device)?;
        Ok(self.pipelines.insert(pipeline))
    }

    fn create_compute_pipeline(&mut self, info: &ProgramInfo<'_>) -> Result<PipelineId> {
        let pipeline = self.recipe(info)?.compile(&self.gpu.device)?;
        Ok(self.pipelines.insert(pipeline))
    }

    fn start_graphics_pipeline(&mut self, info: &GraphicsInfo<'_>) -> Result<Compilation> {
        self.graphics_recipe(info).map(|recipe| self.start_compiling(recipe))
    }

    fn start_compute_pipeline(&mut self, info: &ProgramInfo<'_>) -> Result<Compilation> {
        self.recipe(info).map(|recipe| self.start_compiling(recipe))
    }

    fn is_compiled(&mut self, compilation: CompilationId) -> bool {
        self.compilations[compilation].is_done()
    }

    fn finish_compilation(&mut self, compilation: CompilationId) -> Result<PipelineId> {
        Ok(self.pipelines.insert(self.compilations.remove(compilation).wait()?))
    }

    fn destroy(&mut self, object: Object) {
        let device = &self.gpu.device;
        match object {
            Object::Buffer(id) => self.destroy_buffer(id),
            Object::Texture(id) => self.destroy_texture(id),
            Object::Target(id) => self.destroy_target(id),
            Object::Bindings(id) => self.destroy_bindings(id),
            // SAFETY: no unfinished frame uses it.
            Object::Sampler(id) => unsafe {
                device.destroy_sampler(self.samplers.remove(id), None)
            },
            // SAFETY: no unfinished frame uses it.
            Object::Pipeline(id) => unsafe {
                device.destroy_pipeline(self.pipelines.remove(id).raw, None)
            },
        }
    }

    fn set_label(&mut self, object: Object, label: &str) {
        let label = c_string(label, &mut self.label);
        let info = vk::DebugUtilsObjectNameInfoEXT::default().object_name(label);
        let info = match object {
            Object::Buffer(id) => info.object_handle(self.buffers[id].bound.raw),
            Object::Texture(id) => info.object_handle(self.textures[id].image),
            Object::Sampler(id) => info.object_handle(self.samplers[id]),
            Object::Target(id) => info.object_handle(self.targets[id].framebuffer),
            Object::Bindings(id) => info.object_handle(self.bindings[id].set),
            Object::Pipeline(id) => info.object_handle(self.pipelines[id].raw),
        };
        if let Some(debug) = self.gpu.debug.as_ref().filter(|_| info.object_handle != 0) {
            // SAFETY: the handle is alive and of that type. A label that fails is no loss.
            let _ = unsafe { debug.set_debug_utils_object_name(&info) };
        }
    }

    fn save_pipeline_cache(&mut self) -> Vec<u8> {
        // SAFETY: the cache is ours.
        unsafe { self.gpu.device.get_pipeline_cache_data(self.pipeline_cache) }.unwrap_or_default()
    }

    fn load_pipeline_cache(&mut self, data: &[u8]) -> bool {
        self.merge_pipeline_cache(data)
    }

    fn release_cached_resources(&mut self) {
        self.uploads.trim(&self.gpu, &mut self.memory);
        self.downloads.trim(&self.gpu, &mut self.memory);
        self.layouts.trim(&self.gpu);
    }

    fn memory_usage(&self) -> Option<MemoryUsage> {
        Some(self.memory.usage())
    }
}
