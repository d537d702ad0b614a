//! Buffers and samplers, and the making and freeing of every object.

use std::{ptr, rc::Rc};

use windows::{Win32::Graphics::Direct3D12::*, core::PCWSTR};

use super::{
    D3d12Driver,
    memory::{Page, PageKind, Resource, UNIFORM_ALIGNMENT, buffer_desc},
    mips::MipGenerator,
    pipeline::Pipeline,
    pool::Lease,
    root::RootSignatures,
    states::BUFFER_READ,
};
use crate::{
    BufferDesc, BufferUsage, MemoryUsage, Result, SamplerDesc, TextureDesc,
    backend::{
        BindingsId, BindingsInfo, BufferId, Compilation, CompilationId, GraphicsInfo, Object,
        PipelineId, ProgramInfo, Resources, SamplerId, TargetId, TargetInfo, TextureId,
        dxgi::{FRAMES_IN_FLIGHT, state, to_wide},
    },
};

/// A static buffer up to this size shares a page, and the page's state, with others.
const LARGEST_SHARED: u64 = 128 << 10;
/// Zeros are copied from a staged run of at most this many.
const ZERO_RUN: usize = 1 << 20;
/// Outside a frame, uploads are sent to the GPU once they hold this much.
const MOST_STAGED: u64 = 32 << 20;

pub(super) struct Buffer {
    pub resource: Rc<Resource>,
    /// Where each slot's copy starts in the resource, and for the GPU. They are one and the same
    /// unless the buffer is dynamic.
    pub offsets: [u64; FRAMES_IN_FLIGHT],
    pub addresses: [u64; FRAMES_IN_FLIGHT],
    pub size: u32,
    lease: Option<Lease<Page>>,
}

impl Buffer {
    fn in_page(lease: Lease<Page>, size: usize, slot_stride: u64) -> Self {
        let offsets = std::array::from_fn(|slot| lease.start() + slot as u64 * slot_stride);
        Self {
            resource: lease.resource.clone(),
            offsets,
            addresses: offsets.map(|offset| lease.address + offset),
            size: size as u32,
            lease: Some(lease),
        }
    }

    /// A slot's copy of a dynamic buffer.
    pub fn mapped(&self, slot: usize) -> *mut u8 {
        let page = self.lease.as_ref().expect("a dynamic buffer lies in a page");
        page.mapped.wrapping_add(self.offsets[slot] as usize)
    }
}

impl D3d12Driver {
    /// Only the debug layer says why a pipeline was refused.
    fn add_pipeline(&mut self, built: Result<Pipeline>) -> Result<PipelineId> {
        Ok(self.pipelines.insert(built.inspect_err(|_| self.debug_layer.drain())?))
    }

    fn dynamic_buffer(&mut self, size: usize, contents: Option<&[u8]>) -> Result<Buffer> {
        let stride = (size as u64).next_multiple_of(UNIFORM_ALIGNMENT);
        let lease = self.memory.lease(PageKind::Dynamic, stride * FRAMES_IN_FLIGHT as u64)?;
        let buffer = Buffer::in_page(lease, size, stride);
        for copy in (0..FRAMES_IN_FLIGHT).map(|slot| buffer.mapped(slot)) {
            // SAFETY: each copy has this size, and no frame uses it.
            unsafe {
                match contents {
                    Some(contents) => ptr::copy_nonoverlapping(contents.as_ptr(), copy, size),
                    None => ptr::write_bytes(copy, 0, size),
                }
            }
        }
        Ok(buffer)
    }

    fn static_buffer(&mut self, desc: &BufferDesc) -> Result<Buffer> {
        let padded = (desc.size as u64).next_multiple_of(UNIFORM_ALIGNMENT);
        let is_storage = desc.usage.contains(BufferUsage::STORAGE);
        if padded <= LARGEST_SHARED && !is_storage {
            return Ok(Buffer::in_page(self.memory.lease(PageKind::Static, padded)?, desc.size, 0));
        }
        let flags = match is_storage {
            true => D3D12_RESOURCE_FLAG_ALLOW_UNORDERED_ACCESS,
            false => D3D12_RESOURCE_FLAG_NONE,
        };
        let only_storage = desc.usage == BufferUsage::STORAGE;
        let rest = if only_storage { D3D12_RESOURCE_STATE_UNORDERED_ACCESS } else { BUFFER_READ };
        let resource = self.memory.create(buffer_desc(padded, flags), rest, None)?;
        // SAFETY: the call takes no arguments.
        let addresses = [unsafe { resource.raw.GetGPUVirtualAddress() }; FRAMES_IN_FLIGHT];
        let (offsets, size) = ([0; FRAMES_IN_FLIGHT], desc.size as u32);
        Ok(Buffer { resource, offsets, addresses, size, lease: None })
    }

    /// Records the first contents. The list may run after the buffer is gone, so it keeps it.
    fn fill(&mut self, buffer: &Buffer, contents: Option<&[u8]>) -> Result<()> {
        let size = buffer.size as usize;
        let run = contents.map_or(size.min(ZERO_RUN), <[u8]>::len);
        let staged = self.commands.stage(&mut self.memory, run, 4)?;
        match contents {
            Some(contents) => staged.bytes.copy_from_slice(contents),
            None => staged.bytes.fill(0),
        }
        let (page, from) = (staged.page, staged.offset);
        for start in (0..size).step_by(run) {
            let to = (&buffer.resource, buffer.offsets[0] + start as u64);
            self.commands.copy_bytes((&page, from), to, run.min(size - start));
        }
        self.commands.batch.resources.push(buffer.resource.clone());
        if self.pass.is_open {
            self.commands.require([(&buffer.resource, buffer.resource.rest)]);
        }
        if !self.in_frame && self.commands.staged_bytes > MOST_STAGED {
            self.commands.flush()?;
        }
        Ok(())
    }
}

impl Resources for D3d12Driver {
    fn create_buffer(&mut self, desc: &BufferDesc, contents: Option<&[u8]>) -> Result<BufferId> {
        let buffer = if desc.is_dynamic() {
            self.dynamic_buffer(desc.size, contents)?
        } else {
            let buffer = self.static_buffer(desc)?;
            self.fill(&buffer, contents)?;
            buffer
        };
        Ok(self.buffers.insert(buffer))
    }

    fn create_texture(&mut self, desc: &TextureDesc) -> Result<TextureId> {
        let texture = self.new_texture(desc)?;
        Ok(self.textures.insert(texture))
    }

    fn create_sampler(&mut self, desc: &SamplerDesc) -> Result<SamplerId> {
        let sampler = state::sampler(desc);
        let [u, v, w] = sampler.address_modes.map(D3D12_TEXTURE_ADDRESS_MODE);
        Ok(self.samplers.insert(D3D12_SAMPLER_DESC {
            Filter: D3D12_FILTER(sampler.filter),
            AddressU: u,
            AddressV: v,
            AddressW: w,
            MaxAnisotropy: desc.anisotropy,
            ComparisonFunc: D3D12_COMPARISON_FUNC(sampler.compare),
            MinLOD: sampler.lod[0],
            MaxLOD: sampler.lod[1],
            ..Default::default()
        }))
    }

    fn create_target(&mut self, info: &TargetInfo) -> Result<TargetId> {
        let target = self.new_target(info)?;
        Ok(self.targets.insert(target))
    }

    fn create_bindings(&mut self, info: &BindingsInfo<'_>) -> Result<BindingsId> {
        let bindings = self.new_bindings(info)?;
        Ok(self.bindings.insert(bindings))
    }

    fn create_graphics_pipeline(&mut self, info: &GraphicsInfo<'_>) -> Result<PipelineId> {
        let built = self.pipeline_builder(&info.program, Some(info))?.build();
        self.add_pipeline(built)
    }

    fn create_compute_pipeline(&mut self, info: &ProgramInfo<'_>) -> Result<PipelineId> {
        let built = self.pipeline_builder(info, None)?.build();
        self.add_pipeline(built)
    }

    fn start_graphics_pipeline(&mut self, info: &GraphicsInfo<'_>) -> Result<Compilation> {
        let builder = self.pipeline_builder(&info.program, Some(info))?;
        Ok(self.compilations.start(|| builder.build()))
    }

    fn start_compute_pipeline(&mut self, info: &ProgramInfo<'_>) -> Result<Compilation> {
        let builder = self.pipeline_builder(info, None)?;
        Ok(self.compilations.start(|| builder.build()))
    }

    fn is_compiled(&mut self, compilation: CompilationId) -> bool {
        self.compilations.is_done(compilation)
    }

    fn finish_compilation(&mut self, compilation: CompilationId) -> Result<PipelineId> {
        let built = self.compilations.finish(compilation);
        self.add_pipeline(built)
    }

    fn destroy(&mut self, object: Object) {
        match object {
            Object::Buffer(id) => drop(self.buffers.remove(id)),
            // A texture that was imported and never used is still in its owner's state.
            Object::Texture(id) => self.commands.states.forget(&self.textures.remove(id).resource),
            Object::Sampler(id) => _ = self.samplers.remove(id),
            Object::Target(id) => drop(self.targets.remove(id)),
            Object::Bindings(id) => drop(self.bindings.remove(id)),
            Object::Pipeline(id) => drop(self.pipelines.remove(id)),
        }
    }

    fn set_label(&mut self, object: Object, label: &str) {
        let text = PCWSTR(to_wide(label, &mut self.marker_text).as_ptr());
        // SAFETY: the text ends with a zero, and is copied.
        let name = |object: &ID3D12Object| _ = unsafe { object.SetName(text) };
        match object {
            Object::Buffer(id) if self.buffers[id].lease.is_none() => {
                name(&self.buffers[id].resource.raw);
            }
            Object::Texture(id) => name(&self.textures[id].resource.raw),
            Object::Pipeline(id) => self.pipelines[id].states.iter().for_each(|it| name(it)),
            // The rest are ranges of pages and of descriptor heaps.
            _ => {}
        }
    }

    fn save_pipeline_cache(&mut self) -> Vec<u8> {
        self.bytecode.save()
    }

    fn load_pipeline_cache(&mut self, data: &[u8]) -> bool {
        self.bytecode.load(data)
    }

    fn release_cached_resources(&mut self) {
        let flushed = self.commands.flush();
        self.defer(flushed);
        self.commands.release_spare_allocators();
        self.memory.trim(true);
        self.descriptors.trim(true);
        self.bytecode.clear();
        self.root_signatures = RootSignatures::default();
        self.mips = MipGenerator::default();
    }

    fn memory_usage(&self) -> Option<MemoryUsage> {
        Some(self.memory.usage())
    }
}
