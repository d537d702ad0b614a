//! Making, labelling and freeing objects.

use super::{
    GlDriver,
    api::Api,
    buffer::GlBuffer,
    pipeline::{GlPipeline, Graphics},
    program::Programs,
    sampler::GlSampler,
    target::GlTarget,
    texture::GlTexture,
};
use crate::{
    BufferDesc, MemoryUsage, Result, SamplerDesc, TextureDesc,
    backend::{
        BindingsId, BindingsInfo, BoundResource, BufferId, Compilation, CompilationId,
        GraphicsInfo, Object, PipelineId, ProgramInfo, Resources, SamplerId, Slab, TargetId,
        TargetInfo, TextureId,
    },
};

pub(super) struct GlBindings {
    /// Each with its place among the dynamic offsets, which counts only if it has one.
    pub elements: Vec<(BoundResource, usize)>,
    pub dynamic_count: usize,
    pub has_storage: bool,
}

#[derive(Default)]
pub(super) struct Objects {
    pub buffers: Slab<BufferId, GlBuffer>,
    pub textures: Slab<TextureId, GlTexture>,
    pub samplers: Slab<SamplerId, GlSampler>,
    pub targets: Slab<TargetId, GlTarget>,
    pub bindings: Slab<BindingsId, GlBindings>,
    pub pipelines: Slab<PipelineId, GlPipeline>,
}

impl Objects {
    pub fn destroy_all(&mut self, gl: &Api, programs: &mut Programs) {
        self.targets.ids().into_iter().for_each(|id| self.targets.remove(id).destroy(gl));
        self.textures.ids().into_iter().for_each(|id| self.textures.remove(id).destroy(gl));
        self.samplers.ids().into_iter().for_each(|id| self.samplers.remove(id).destroy(gl));
        self.buffers.ids().into_iter().for_each(|id| self.buffers.remove(id).destroy(gl));
        programs.destroy_all(gl);
    }
}

impl GlDriver {
    /// Runs `create` on the current context. Native commands in a pass may create resources, and
    /// must keep their framebuffer.
    pub(super) fn create<T>(&mut self, create: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.enter_to_check()?;
        let created = create(self);
        self.leave();
        created
    }
}

impl Resources for GlDriver {
    fn create_buffer(&mut self, desc: &BufferDesc, contents: Option<&[u8]>) -> Result<BufferId> {
        let buffer = if GlBuffer::is_emulated(desc) {
            GlBuffer::emulated(desc.size, contents)?
        } else {
            self.create(|it| GlBuffer::new(&it.gl, desc, contents, it.limits.frames_in_flight))?
        };
        Ok(self.objects.buffers.insert(buffer))
    }

    fn create_texture(&mut self, desc: &TextureDesc) -> Result<TextureId> {
        let texture = self.create(|it| GlTexture::new(&it.gl, desc))?;
        Ok(self.objects.textures.insert(texture))
    }

    fn create_sampler(&mut self, desc: &SamplerDesc) -> Result<SamplerId> {
        let sampler = self.create(|it| GlSampler::new(&it.gl, desc))?;
        Ok(self.objects.samplers.insert(sampler))
    }

    fn create_target(&mut self, info: &TargetInfo) -> Result<TargetId> {
        let target = self.create(|it| GlTarget::new(&it.gl, &it.objects.textures, info))?;
        Ok(self.objects.targets.insert(target))
    }

    fn create_bindings(&mut self, info: &BindingsInfo<'_>) -> Result<BindingsId> {
        use BoundResource::*;
        let resources = || info.elements.iter().map(|element| element.resource);
        let mut dynamic = 0;
        let number = |resource| {
            let place = dynamic;
            dynamic += usize::from(matches!(resource, UniformBuffer { dynamic_offset: true, .. }));
            (resource, place)
        };
        Ok(self.objects.bindings.insert(GlBindings {
            elements: resources().map(number).collect(),
            dynamic_count: dynamic,
            has_storage: resources()
                .any(|it| matches!(it, StorageBuffer { .. } | StorageImage { .. })),
        }))
    }

    fn create_graphics_pipeline(&mut self, info: &GraphicsInfo<'_>) -> Result<PipelineId> {
        self.new_pipeline(&info.program, Some(Graphics::new(&self.gl, info)), None)
    }

    fn create_compute_pipeline(&mut self, info: &ProgramInfo<'_>) -> Result<PipelineId> {
        self.new_pipeline(info, None, None)
    }

    fn start_graphics_pipeline(&mut self, info: &GraphicsInfo<'_>) -> Result<Compilation> {
        self.start_pipeline(&info.program, Some(Graphics::new(&self.gl, info)))
    }

    fn start_compute_pipeline(&mut self, info: &ProgramInfo<'_>) -> Result<Compilation> {
        self.start_pipeline(info, None)
    }

    fn is_compiled(&mut self, compilation: CompilationId) -> bool {
        self.make_current().is_err() || self.compilations[compilation].linking.is_done(&self.gl)
    }

    fn finish_compilation(&mut self, compilation: CompilationId) -> Result<PipelineId> {
        self.finish_pipeline(compilation)
    }

    fn destroy(&mut self, object: Object) {
        if let Object::Bindings(id) = object {
            self.objects.bindings.remove(id);
            return;
        }
        // Without its context an object is left to go when the context does.
        let gl = self.make_current().is_ok().then_some(&self.gl).into_iter();
        let objects = &mut self.objects;
        match object {
            Object::Buffer(id) => {
                gl.zip([objects.buffers.remove(id)]).for_each(|(gl, it)| it.destroy(gl))
            }
            Object::Texture(id) => {
                gl.zip([objects.textures.remove(id)]).for_each(|(gl, it)| it.destroy(gl))
            }
            Object::Sampler(id) => {
                gl.zip([objects.samplers.remove(id)]).for_each(|(gl, it)| it.destroy(gl))
            }
            Object::Target(id) => {
                gl.zip([objects.targets.remove(id)]).for_each(|(gl, it)| it.destroy(gl))
            }
            Object::Pipeline(id) => {
                let program = objects.pipelines.remove(id).program;
                gl.zip([program]).for_each(|(gl, program)| self.programs.release(gl, program));
            }
            Object::Bindings(_) => {}
        }
    }

    fn set_label(&mut self, object: Object, label: &str) {
        if self.make_current().is_err() {
            return;
        }
        let objects = &self.objects;
        let set = |kind, name: std::num::NonZeroU32| {
            self.annotations.label(&self.gl, kind, name.get(), label)
        };
        match object {
            Object::Buffer(id) => {
                objects.buffers[id].names().for_each(|it| set(glow::BUFFER, it.0))
            }
            Object::Sampler(id) => {
                objects.samplers[id].names().for_each(|it| set(glow::SAMPLER, it.0))
            }
            Object::Texture(id) => {
                let texture = &objects.textures[id];
                set(
                    texture.renderbuffer().map_or(glow::TEXTURE, |_| glow::RENDERBUFFER),
                    texture.name,
                );
            }
            Object::Target(id) => set(glow::FRAMEBUFFER, objects.targets[id].framebuffer.0),
            Object::Pipeline(id) => set(glow::PROGRAM, objects.pipelines[id].program.name.0),
            Object::Bindings(_) => {}
        }
    }

    fn save_pipeline_cache(&mut self) -> Vec<u8> {
        self.create(|it| Ok(it.programs.save(&it.gl))).unwrap_or_default()
    }

    fn load_pipeline_cache(&mut self, data: &[u8]) -> bool {
        self.programs.load(data)
    }

    fn release_cached_resources(&mut self) {
        self.programs.forget_binaries();
        self.scratch.memory = Vec::new();
        self.recording = Default::default();
    }

    fn memory_usage(&self) -> Option<MemoryUsage> {
        None
    }
}
