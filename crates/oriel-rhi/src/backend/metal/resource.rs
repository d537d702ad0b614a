//! Making, naming and freeing objects.

use objc2::rc::Retained;
use objc2_foundation::{NSRange, NSString};
use objc2_metal::{MTLBuffer, MTLDevice, MTLResource, MTLResourceOptions};

use super::{
    MetalDriver,
    logic::{arguments::Arguments, memory::BufferLayout},
    pooled,
    staging::{HostBuffer, Staging, UPLOAD},
    state,
    texture::MetalTexture,
};
use crate::{
    BufferDesc, Error, MemoryUsage, Result, SamplerDesc, TextureDesc,
    backend::{
        BindingsId, BindingsInfo, BufferId, BufferSlice, Compilation, CompilationId, GraphicsInfo,
        Object, PipelineId, ProgramInfo, Resources, SamplerId, TargetId, TargetInfo, TextureId,
    },
};

pub struct MetalBuffer {
    pub memory: HostBuffer,
    /// The distance between a dynamic buffer's copies, and 0 for any other.
    pub slot_stride: usize,
}

/// Its descriptor is made for each pass, because a backbuffer's texture changes with each frame.
pub struct MetalTarget {
    pub info: TargetInfo,
    pub label: Option<Retained<NSString>>,
}

impl MetalDriver {
    /// The same bytes in the current frame's copy of the buffer.
    #[inline]
    pub(super) fn in_slot(&self, slice: BufferSlice) -> BufferSlice {
        let stride = self.objects.bindables.buffers[slice.buffer].slot_stride;
        BufferSlice { offset: slice.offset + self.slot * stride, ..slice }
    }

    fn new_buffer(&self, desc: &BufferDesc, contents: Option<&[u8]>) -> Result<MetalBuffer> {
        // A managed buffer lives in a discrete GPU's own memory and, unlike a private one, can be
        // filled without a command. Later writes are blits in either mode, to keep their order.
        let managed = !desc.is_dynamic() && !self.gpu.unified_memory;
        let options = if managed { MTLResourceOptions::StorageModeManaged } else { UPLOAD };
        let layout = BufferLayout::new(desc, self.gpu.max_buffer_length);
        let mut memory = HostBuffer::new(&self.device, layout.length, options)?;
        if let Some(contents) = contents {
            for offset in layout.copies() {
                // SAFETY: no command has used the buffer.
                unsafe { memory.bytes(offset, contents.len()) }.copy_from_slice(contents);
            }
        }
        if managed {
            memory.raw.didModifyRange(NSRange::new(0, layout.length));
        }
        Ok(MetalBuffer { memory, slot_stride: layout.slot_stride })
    }
}

impl Resources for MetalDriver {
    fn create_buffer(&mut self, desc: &BufferDesc, contents: Option<&[u8]>) -> Result<BufferId> {
        let buffer = pooled(|| self.new_buffer(desc, contents))?;
        Ok(self.objects.bindables.buffers.insert(buffer))
    }

    fn create_texture(&mut self, desc: &TextureDesc) -> Result<TextureId> {
        let texture = pooled(|| MetalTexture::new(&self.device, &self.gpu, desc))?;
        Ok(self.objects.bindables.textures.insert(texture))
    }

    fn create_sampler(&mut self, desc: &SamplerDesc) -> Result<SamplerId> {
        let sampler = pooled(|| self.device.newSamplerStateWithDescriptor(&state::sampler(desc)));
        Ok(self.objects.bindables.samplers.insert(sampler.ok_or(Error::OutOfMemory)?))
    }

    fn create_target(&mut self, info: &TargetInfo) -> Result<TargetId> {
        self.gpu.check_target(&info.layout)?;
        Ok(self.objects.targets.insert(MetalTarget { info: info.clone(), label: None }))
    }

    fn create_bindings(&mut self, info: &BindingsInfo<'_>) -> Result<BindingsId> {
        let bindables = &mut self.objects.bindables;
        let set = Arguments::new(info.elements, |buffer| bindables.buffers[buffer].slot_stride);
        for view in &set.textures {
            if let Some(level) = view.level {
                pooled(|| bindables.textures[view.texture].prepare_storage_view(level))?;
            }
        }
        Ok(self.objects.bindings.insert(set))
    }

    fn create_graphics_pipeline(&mut self, info: &GraphicsInfo<'_>) -> Result<PipelineId> {
        let pipeline = self.graphics_builder(info)?.build()?;
        Ok(self.objects.pipelines.insert(pipeline))
    }

    fn create_compute_pipeline(&mut self, info: &ProgramInfo<'_>) -> Result<PipelineId> {
        let pipeline = self.compute_builder(info)?.build()?;
        Ok(self.objects.pipelines.insert(pipeline))
    }

    fn start_graphics_pipeline(&mut self, info: &GraphicsInfo<'_>) -> Result<Compilation> {
        let builder = self.graphics_builder(info)?;
        Ok(self.objects.compilations.start(|| builder.build()))
    }

    fn start_compute_pipeline(&mut self, info: &ProgramInfo<'_>) -> Result<Compilation> {
        let builder = self.compute_builder(info)?;
        Ok(self.objects.compilations.start(|| builder.build()))
    }

    fn is_compiled(&mut self, compilation: CompilationId) -> bool {
        self.objects.compilations.is_done(compilation)
    }

    fn finish_compilation(&mut self, compilation: CompilationId) -> Result<PipelineId> {
        let built = self.objects.compilations.finish(compilation);
        Ok(self.objects.pipelines.insert(built?))
    }

    fn destroy(&mut self, object: Object) {
        let objects = &mut self.objects;
        pooled(|| match object {
            Object::Buffer(id) => drop(objects.bindables.buffers.remove(id)),
            Object::Texture(id) => drop(objects.bindables.textures.remove(id)),
            Object::Sampler(id) => drop(objects.bindables.samplers.remove(id)),
            Object::Target(id) => drop(objects.targets.remove(id)),
            Object::Bindings(id) => drop(objects.bindings.remove(id)),
            Object::Pipeline(id) => drop(objects.pipelines.remove(id)),
        });
    }

    fn set_label(&mut self, object: Object, label: &str) {
        let objects = &mut self.objects;
        pooled(|| {
            let label = NSString::from_str(label);
            match object {
                Object::Buffer(id) => {
                    objects.bindables.buffers[id].memory.raw.setLabel(Some(&label))
                }
                Object::Texture(id) => objects.bindables.textures[id].set_label(&label),
                Object::Target(id) => objects.targets[id].label = Some(label),
                // Metal's states cannot be named once they exist, and a set is no object of its.
                Object::Sampler(_) | Object::Pipeline(_) | Object::Bindings(_) => {}
            }
        });
    }

    fn save_pipeline_cache(&mut self) -> Vec<u8> {
        Vec::new()
    }

    fn load_pipeline_cache(&mut self, _data: &[u8]) -> bool {
        false
    }

    fn release_cached_resources(&mut self) {
        pooled(|| {
            self.objects.caches = Default::default();
            self.objects.slots.iter_mut().for_each(|slot| slot.staging = Staging::default());
        });
    }

    fn memory_usage(&self) -> Option<MemoryUsage> {
        None
    }
}
