//! Null's objects. Only buffers and textures hold anything.

use std::collections::HashMap;

use super::{FRAMES_IN_FLIGHT, NullDriver};
use crate::{
    BufferDesc, Error, MemoryUsage, Result, SamplerDesc, TextureDesc,
    backend::{
        BindingsId, BindingsInfo, BufferId, GraphicsInfo, Object, PipelineId, ProgramInfo,
        Resources, SamplerId, TargetId, TargetInfo, TextureId,
    },
};

/// A dynamic buffer's copies lie one after another.
pub(super) struct NullBuffer {
    pub bytes: Vec<u8>,
    pub size: usize,
}

pub(super) struct NullTexture {
    pub desc: TextureDesc,
    /// By level and layer. An image takes no memory until it is written.
    pub images: HashMap<(u32, u32), Vec<u8>>,
}

/// The system backs their pages only once they are written.
pub(super) fn zeros(size: usize) -> Result<Vec<u8>> {
    bytemuck::allocation::try_zeroed_vec(size).map_err(|()| Error::OutOfMemory)
}

impl NullDriver {
    fn create_pipeline(&mut self, program: &ProgramInfo<'_>) -> Result<PipelineId> {
        for stage in program.stages {
            stage.select("compiled", "--all", |_| true)?;
        }
        Ok(self.pipelines.insert(()))
    }
}

impl Resources for NullDriver {
    fn create_buffer(&mut self, desc: &BufferDesc, contents: Option<&[u8]>) -> Result<BufferId> {
        let copies = if desc.is_dynamic() { FRAMES_IN_FLIGHT } else { 1 };
        let mut bytes = zeros(desc.size * copies)?;
        if let Some(contents) = contents {
            bytes.chunks_mut(desc.size).for_each(|copy| copy.copy_from_slice(contents));
        }
        Ok(self.buffers.insert(NullBuffer { bytes, size: desc.size }))
    }

    fn create_texture(&mut self, desc: &TextureDesc) -> Result<TextureId> {
        Ok(self.textures.insert(NullTexture { desc: *desc, images: HashMap::new() }))
    }

    fn create_sampler(&mut self, _desc: &SamplerDesc) -> Result<SamplerId> {
        Ok(self.samplers.insert(()))
    }

    fn create_target(&mut self, _info: &TargetInfo) -> Result<TargetId> {
        Ok(self.targets.insert(()))
    }

    fn create_bindings(&mut self, _info: &BindingsInfo<'_>) -> Result<BindingsId> {
        Ok(self.bindings.insert(()))
    }

    fn create_graphics_pipeline(&mut self, info: &GraphicsInfo<'_>) -> Result<PipelineId> {
        self.create_pipeline(&info.program)
    }

    fn create_compute_pipeline(&mut self, info: &ProgramInfo<'_>) -> Result<PipelineId> {
        self.create_pipeline(info)
    }

    fn destroy(&mut self, object: Object) {
        match object {
            Object::Buffer(id) => drop(self.buffers.remove(id)),
            Object::Texture(id) => drop(self.textures.remove(id)),
            Object::Sampler(id) => self.samplers.remove(id),
            Object::Target(id) => self.targets.remove(id),
            Object::Bindings(id) => self.bindings.remove(id),
            Object::Pipeline(id) => self.pipelines.remove(id),
        }
    }

    fn set_label(&mut self, _object: Object, _label: &str) {}

    fn save_pipeline_cache(&mut self) -> Vec<u8> {
        Vec::new()
    }

    fn load_pipeline_cache(&mut self, data: &[u8]) -> bool {
        data.is_empty()
    }

    fn release_cached_resources(&mut self) {}

    fn memory_usage(&self) -> Option<MemoryUsage> {
        None
    }
}
