//! Binding sets, and putting their resources in a pipeline's registers.

use std::{ffi::c_void, mem::MaybeUninit, ptr};

use oriel_shader::Stage;
use windows::{
    Win32::Graphics::{Direct3D11::*, Dxgi::Common::DXGI_FORMAT_R32_TYPELESS},
    core::Interface,
};

use super::{D3d11Driver, pipeline::Pipeline};
use crate::{
    Error, Result,
    backend::{
        BindingsInfo, BoundElement, BoundResource, BufferSlice, dxgi::FRAMES_IN_FLIGHT, hlsl::Class,
    },
    error::ensure,
};

/// Picks a context's method for a stage, from those of all stages in pipeline order.
macro_rules! for_stage {
    ($stage:expr, $context:ty: $($method:ident),+) => {
        [$(<$context>::$method),+][$stage as usize]
    };
}

/// A COM pointer with no reference of its own, so that a stale set keeps no memory alive. The
/// front end binds a set only while all its resources exist.
type Unowned = *mut c_void;

struct Uniform {
    copies: [Unowned; FRAMES_IN_FLIGHT],
    /// Both are in constants of 16 bytes.
    first: u32,
    count: u32,
    /// Its place among the dynamic offsets.
    dynamic: Option<u8>,
}

/// Each class of resource, in binding order.
#[derive(Default)]
pub(super) struct Bindings {
    uniforms: Vec<Uniform>,
    textures: Vec<Unowned>,
    samplers: Vec<Unowned>,
    storage: Vec<ID3D11UnorderedAccessView>,
}

/// For each register from 0, the index of the set's resource that goes there.
pub(super) type Registers = Vec<Option<u8>>;

/// Calls `set` with an array of what goes in each register, unless there are none.
///
/// # Safety
///
/// `object` gives live objects that have the interface `T`.
#[inline]
unsafe fn gather<T: Interface>(
    registers: &[Option<u8>],
    object: impl Fn(usize) -> Unowned,
    set: impl FnOnce(&[Option<T>]),
) {
    let mut array = [MaybeUninit::<Unowned>::uninit(); Class::Texture.registers()];
    let array = &mut array[..registers.len()];
    for (entry, index) in array.iter_mut().zip(registers) {
        entry.write(index.map_or(ptr::null_mut(), |index| object(index.into())));
    }
    if !array.is_empty() {
        // SAFETY: every entry is written, and an optional interface is a pointer that may be null.
        set(unsafe { std::slice::from_raw_parts(array.as_ptr().cast(), array.len()) });
    }
}

pub(super) fn set_constant_buffers(
    context: &ID3D11DeviceContext1,
    stage: Stage,
    register: u32,
    buffers: &[Option<ID3D11Buffer>],
    ranges: Option<[&[u32]; 2]>,
) {
    let set = for_stage!(stage, ID3D11DeviceContext1: VSSetConstantBuffers1, HSSetConstantBuffers1,
        DSSetConstantBuffers1, GSSetConstantBuffers1, PSSetConstantBuffers1, CSSetConstantBuffers1);
    let [first, count] = [0, 1].map(|which| ranges.map(|it| it[which][..buffers.len()].as_ptr()));
    // SAFETY: the arrays have one length, and the pipeline's registers were checked.
    unsafe { set(context, register, buffers.len() as u32, Some(buffers.as_ptr()), first, count) };
}

impl Bindings {
    /// Binds the uniform buffers, which alone change with the dynamic offsets.
    #[inline]
    pub fn bind_uniforms(
        &self,
        context: &ID3D11DeviceContext1,
        pipeline: &Pipeline,
        slot: usize,
        offsets: &[usize],
    ) {
        for stage in pipeline.stages.iter().filter(|stage| !stage.uniforms.is_empty()) {
            let [mut first, mut count] = [0, 16].map(|it| [it; Class::Uniform.registers()]);
            for (register, index) in stage.uniforms.iter().enumerate() {
                if let Some(uniform) = index.map(|index| &self.uniforms[usize::from(index)]) {
                    let offset = uniform.dynamic.map_or(0, |index| offsets[usize::from(index)]);
                    first[register] = uniform.first + (offset / 16) as u32;
                    count[register] = uniform.count;
                }
            }
            let ranges = Some([&first[..], &count]);
            let set = |it: &[_]| set_constant_buffers(context, stage.stage, 0, it, ranges);
            // SAFETY: these are buffers, and alive.
            unsafe { gather(&stage.uniforms, |index| self.uniforms[index].copies[slot], set) };
        }
    }

    pub fn bind_textures(&self, context: &ID3D11DeviceContext, pipeline: &Pipeline) {
        for stage in &pipeline.stages {
            let set_textures = for_stage!(stage.stage, ID3D11DeviceContext: VSSetShaderResources,
                HSSetShaderResources, DSSetShaderResources, GSSetShaderResources,
                PSSetShaderResources, CSSetShaderResources);
            let set_samplers = for_stage!(stage.stage, ID3D11DeviceContext: VSSetSamplers,
                HSSetSamplers, DSSetSamplers, GSSetSamplers, PSSetSamplers, CSSetSamplers);
            // SAFETY: the views and samplers are alive, and the pipeline's registers were checked.
            unsafe {
                let (texture, sampler) = (|at| self.textures[at], |at| self.samplers[at]);
                gather(&stage.textures, texture, |it| set_textures(context, 0, Some(it)));
                gather(&stage.samplers, sampler, |it| set_samplers(context, 0, Some(it)));
            }
        }
    }

    /// Calls `set` with the views for these `u` registers, unless there are none.
    pub fn with_storage(
        &self,
        registers: &[Option<u8>],
        set: impl FnOnce(&[Option<ID3D11UnorderedAccessView>]),
    ) {
        // SAFETY: the set owns these views.
        unsafe { gather(registers, |index| self.storage[index].as_raw(), set) };
    }
}

/// The runtime tracks hazards by subresource, and a buffer is one whatever range is viewed. It
/// ignores a call that puts one subresource in two `u` registers, and the shader then has no storage.
fn check_storage_is_distinct(elements: &[BoundElement]) -> Result<()> {
    use BoundResource::{StorageBuffer, StorageImage};
    for (index, later) in elements.iter().enumerate() {
        let is_same = |earlier: &BoundElement| match (earlier.resource, later.resource) {
            (StorageBuffer { slice: one, .. }, StorageBuffer { slice: other, .. }) => {
                one.buffer == other.buffer
            }
            (
                StorageImage { texture, level },
                StorageImage { texture: other, level: other_level },
            ) => (texture, level) == (other, other_level),
            _ => false,
        };
        let reason = "Direct3D 11 cannot have one buffer or image level at two storage bindings";
        ensure!(
            !elements[..index].iter().any(is_same),
            Error::InvalidBinding { binding: later.binding, reason }
        );
    }
    Ok(())
}

impl D3d11Driver {
    pub(super) fn new_bindings(&self, info: &BindingsInfo<'_>) -> Result<Bindings> {
        check_storage_is_distinct(info.elements)?;
        let objects = &self.objects;
        let view =
            |id| objects.textures[id].sampled.as_ref().map_or(ptr::null_mut(), |it| it.as_raw());
        let mut set = Bindings::default();
        for element in info.elements {
            match element.resource {
                BoundResource::UniformBuffer { slice, size, dynamic_offset } => {
                    let earlier = set.uniforms.iter().filter(|it| it.dynamic.is_some()).count();
                    set.uniforms.push(Uniform {
                        copies: objects.buffers[slice.buffer]
                            .copies
                            .each_ref()
                            .map(|it| it.as_raw()),
                        first: (slice.offset / 16) as u32,
                        count: (size.next_multiple_of(256) / 16) as u32,
                        dynamic: dynamic_offset.then_some(earlier as u8),
                    });
                }
                BoundResource::StorageBuffer { slice, size } => {
                    set.storage.push(self.storage_buffer(slice, size)?);
                }
                BoundResource::StorageImage { texture, level } => {
                    set.storage.push(self.storage_image(texture, level)?);
                }
                BoundResource::SampledTexture(texture, sampler) => {
                    set.textures.push(view(texture));
                    set.samplers.push(objects.samplers[sampler].as_raw());
                }
                BoundResource::Texture(texture) => set.textures.push(view(texture)),
                BoundResource::Sampler(id) => set.samplers.push(objects.samplers[id].as_raw()),
            }
        }
        Ok(set)
    }

    fn storage_buffer(&self, slice: BufferSlice, size: usize) -> Result<ID3D11UnorderedAccessView> {
        let words = D3D11_BUFFER_UAV {
            FirstElement: (slice.offset / 4) as u32,
            NumElements: (size / 4) as u32,
            Flags: D3D11_BUFFER_UAV_FLAG_RAW.0 as u32,
        };
        let view = D3D11_UNORDERED_ACCESS_VIEW_DESC {
            Format: DXGI_FORMAT_R32_TYPELESS,
            ViewDimension: D3D11_UAV_DIMENSION_BUFFER,
            Anonymous: D3D11_UNORDERED_ACCESS_VIEW_DESC_0 { Buffer: words },
        };
        self.storage_view(self.buffer(slice.buffer), &view)
    }
}
