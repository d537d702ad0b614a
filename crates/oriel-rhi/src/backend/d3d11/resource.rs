//! Buffers and samplers, and the making and freeing of every object.

use windows::{
    Win32::Graphics::{Direct3D::WKPDID_D3DDebugObjectName, Direct3D11::*, Dxgi::IDXGIDevice3},
    core::Interface,
};

use super::{D3d11Driver, flush_releases};
use crate::{
    BufferDesc, BufferUsage, Error, MemoryUsage, Result, SamplerDesc, TextureDesc,
    backend::{
        BindingsId, BindingsInfo, BufferId, Compilation, CompilationId, GraphicsInfo, Object,
        PipelineId, ProgramInfo, Resources, SamplerId, TargetId, TargetInfo, TextureId,
        dxgi::{FRAMES_IN_FLIGHT, created, image::Image, state},
    },
};

pub(super) struct Buffer {
    /// By slot. They are one and the same unless the buffer is dynamic.
    pub copies: [ID3D11Buffer; FRAMES_IN_FLIGHT],
    /// The contents of a static uniform buffer, which can only be written 16 bytes at a time.
    pub shadow: Option<Vec<u8>>,
}

/// Any `contents` have at least the size in the description.
fn buffer(
    device: &ID3D11Device,
    desc: &D3D11_BUFFER_DESC,
    contents: Option<&[u8]>,
) -> Result<ID3D11Buffer> {
    let contents = contents.map(|bytes| D3D11_SUBRESOURCE_DATA {
        pSysMem: bytes[..desc.ByteWidth as usize].as_ptr().cast(),
        ..Default::default()
    });
    let contents = contents.as_ref().map(std::ptr::from_ref);
    // SAFETY: the contents are as long as the buffer.
    created("CreateBuffer", |out| unsafe { device.CreateBuffer(desc, contents, Some(out)) })
}

fn dynamic_desc(bind: D3D11_BIND_FLAG, size: usize) -> D3D11_BUFFER_DESC {
    D3D11_BUFFER_DESC {
        ByteWidth: size as u32,
        Usage: D3D11_USAGE_DYNAMIC,
        BindFlags: bind.0 as u32,
        CPUAccessFlags: D3D11_CPU_ACCESS_WRITE.0 as u32,
        ..Default::default()
    }
}

pub(super) fn dynamic_buffer(
    device: &ID3D11Device,
    bind: D3D11_BIND_FLAG,
    size: usize,
) -> Result<ID3D11Buffer> {
    buffer(device, &dynamic_desc(bind, size), None)
}

pub(super) fn readback_buffer(device: &ID3D11Device, size: usize) -> Result<ID3D11Buffer> {
    let desc = D3D11_BUFFER_DESC {
        ByteWidth: size as u32,
        Usage: D3D11_USAGE_STAGING,
        CPUAccessFlags: D3D11_CPU_ACCESS_READ.0 as u32,
        ..Default::default()
    };
    buffer(device, &desc, None)
}

fn native_desc(desc: &BufferDesc) -> D3D11_BUFFER_DESC {
    let plain = D3D11_RESOURCE_MISC_FLAG(0);
    let flags = [
        (BufferUsage::VERTEX, D3D11_BIND_VERTEX_BUFFER, plain),
        (BufferUsage::INDEX, D3D11_BIND_INDEX_BUFFER, plain),
        (BufferUsage::UNIFORM, D3D11_BIND_CONSTANT_BUFFER, plain),
        (
            BufferUsage::STORAGE,
            D3D11_BIND_UNORDERED_ACCESS,
            D3D11_RESOURCE_MISC_BUFFER_ALLOW_RAW_VIEWS,
        ),
        // A record's first vertex is read as a vertex input.
        (BufferUsage::INDIRECT, D3D11_BIND_VERTEX_BUFFER, D3D11_RESOURCE_MISC_DRAWINDIRECT_ARGS),
    ];
    // Constant buffers are bound 256 bytes at a time.
    let granule = if desc.usage == BufferUsage::UNIFORM { 256 } else { 16 };
    let mut native = dynamic_desc(D3D11_BIND_FLAG(0), desc.size.next_multiple_of(granule));
    for (_, bind, misc) in flags.into_iter().filter(|(usage, ..)| desc.usage.contains(*usage)) {
        native.BindFlags |= bind.0 as u32;
        native.MiscFlags |= misc.0 as u32;
    }
    if !desc.is_dynamic() {
        (native.Usage, native.CPUAccessFlags) = (D3D11_USAGE_DEFAULT, 0);
    }
    native
}

impl D3d11Driver {
    /// An adopted device may have been made for one thread alone.
    fn is_single_threaded(&self) -> bool {
        // SAFETY: the call takes no arguments.
        unsafe { self.device.GetCreationFlags() & D3D11_CREATE_DEVICE_SINGLETHREADED.0 != 0 }
    }
}

impl Resources for D3d11Driver {
    fn create_buffer(&mut self, desc: &BufferDesc, contents: Option<&[u8]>) -> Result<BufferId> {
        let native = native_desc(desc);
        let (size, contents) = (native.ByteWidth as usize, contents.unwrap_or_default());
        let is_shadowed = desc.usage == BufferUsage::UNIFORM && !desc.is_dynamic();
        let mut padded = Vec::new();
        if is_shadowed || contents.len() < size {
            padded.try_reserve_exact(size).map_err(|_| Error::OutOfMemory)?;
            padded.extend(contents);
            padded.resize(size, 0);
        }
        let contents = Some(if padded.is_empty() { contents } else { &padded });
        let first = buffer(&self.device, &native, contents)?;
        let second = if desc.is_dynamic() {
            buffer(&self.device, &native, contents)?
        } else {
            first.clone()
        };
        let shadow = is_shadowed.then_some(padded);
        Ok(self.objects.buffers.insert(Buffer { copies: [first, second], shadow }))
    }

    fn create_texture(&mut self, desc: &TextureDesc) -> Result<TextureId> {
        let image = Image::new(desc)?;
        self.add_texture(self.native_image(&image, None)?, image)
    }

    fn create_sampler(&mut self, desc: &SamplerDesc) -> Result<SamplerId> {
        let sampler = state::sampler(desc);
        let [u, v, w] = sampler.address_modes.map(D3D11_TEXTURE_ADDRESS_MODE);
        let native = D3D11_SAMPLER_DESC {
            Filter: D3D11_FILTER(sampler.filter),
            AddressU: u,
            AddressV: v,
            AddressW: w,
            MaxAnisotropy: desc.anisotropy,
            ComparisonFunc: D3D11_COMPARISON_FUNC(sampler.compare),
            MinLOD: sampler.lod[0],
            MaxLOD: sampler.lod[1],
            ..Default::default()
        };
        // SAFETY: the description is valid.
        let create = |out| unsafe { self.device.CreateSamplerState(&native, Some(out)) };
        Ok(self.objects.samplers.insert(created("CreateSamplerState", create)?))
    }

    fn create_target(&mut self, info: &TargetInfo) -> Result<TargetId> {
        let target = self.new_target(info)?;
        Ok(self.objects.targets.insert(target))
    }

    fn create_bindings(&mut self, info: &BindingsInfo<'_>) -> Result<BindingsId> {
        let bindings = self.new_bindings(info)?;
        Ok(self.objects.bindings.insert(bindings))
    }

    fn create_graphics_pipeline(&mut self, info: &GraphicsInfo<'_>) -> Result<PipelineId> {
        let pipeline = self.pipeline_builder(&info.program, Some(info))?.build()?;
        Ok(self.objects.pipelines.insert(pipeline))
    }

    fn create_compute_pipeline(&mut self, info: &ProgramInfo<'_>) -> Result<PipelineId> {
        let pipeline = self.pipeline_builder(info, None)?.build()?;
        Ok(self.objects.pipelines.insert(pipeline))
    }

    fn start_graphics_pipeline(&mut self, info: &GraphicsInfo<'_>) -> Result<Compilation> {
        if self.is_single_threaded() {
            return self.create_graphics_pipeline(info).map(Compilation::Done);
        }
        let builder = self.pipeline_builder(&info.program, Some(info))?;
        Ok(self.objects.compilations.start(|| builder.build()))
    }

    fn start_compute_pipeline(&mut self, info: &ProgramInfo<'_>) -> Result<Compilation> {
        if self.is_single_threaded() {
            return self.create_compute_pipeline(info).map(Compilation::Done);
        }
        let builder = self.pipeline_builder(info, None)?;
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
        match object {
            Object::Buffer(id) => drop(objects.buffers.remove(id)),
            Object::Texture(id) => drop(objects.textures.remove(id)),
            Object::Sampler(id) => drop(objects.samplers.remove(id)),
            Object::Target(id) => drop(objects.targets.remove(id)),
            Object::Bindings(id) => drop(objects.bindings.remove(id)),
            Object::Pipeline(id) => drop(objects.pipelines.remove(id)),
        }
    }

    fn set_label(&mut self, object: Object, label: &str) {
        let name = |child: &ID3D11DeviceChild| {
            let (key, text) = (&WKPDID_D3DDebugObjectName, label.as_ptr().cast());
            // SAFETY: the text has this length, and is copied. The debug layer warns of a name
            // that replaces one of another length, so the old one is removed first.
            unsafe {
                let _ = child.SetPrivateData(key, 0, None);
                if !label.is_empty() {
                    let _ = child.SetPrivateData(key, label.len() as u32, Some(text));
                }
            }
        };
        let objects = &self.objects;
        match object {
            Object::Buffer(id) => objects.buffers[id].copies.iter().for_each(|it| name(it)),
            Object::Texture(id) => name(&objects.textures[id].raw),
            Object::Sampler(id) => name(&objects.samplers[id]),
            Object::Target(id) => {
                objects.targets[id].colors.iter().flatten().for_each(|it| name(it))
            }
            Object::Pipeline(id) => objects.pipelines[id].shaders().for_each(name),
            Object::Bindings(_) => {}
        }
    }

    fn save_pipeline_cache(&mut self) -> Vec<u8> {
        self.bytecode.save()
    }

    fn load_pipeline_cache(&mut self, data: &[u8]) -> bool {
        self.bytecode.load(data)
    }

    fn release_cached_resources(&mut self) {
        self.bytecode.clear();
        flush_releases(&self.context);
        if let Ok(device) = self.device.cast::<IDXGIDevice3>() {
            // SAFETY: the call takes no arguments, and nothing is bound between frames.
            unsafe { device.Trim() };
        }
    }

    fn memory_usage(&self) -> Option<MemoryUsage> {
        None
    }
}
