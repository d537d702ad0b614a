//! Descriptor sets, and the layouts and pools behind them.

use std::{collections::HashMap, slice};

use ash::vk::{self, Handle};

use super::{Named, VulkanDriver, convert, device::Gpu};
use crate::{
    BindingLayout, Result, Stages,
    backend::{BindingsId, BindingsInfo, BoundResource},
    capabilities::MAX_UNIFORM_BUFFERS,
};

const FIRST_POOL_SETS: usize = 4;
const MAX_POOL_SETS: usize = 512;

pub(super) struct Bindings {
    /// Null if it binds nothing.
    pub set: vk::DescriptorSet,
    /// In binding order, which is that of Vulkan's dynamic offsets.
    uniforms: [Uniform; MAX_UNIFORM_BUFFERS],
    uniform_count: usize,
    layout: usize,
    storage_views: Vec<vk::ImageView>,
}

#[derive(Clone, Copy, Default)]
struct Uniform {
    slot_stride: u32,
    takes_offset: bool,
}

impl Bindings {
    /// The set and the position of the slot's copy, if it has just one uniform buffer.
    #[inline]
    pub fn with_single_uniform(&self, slot: usize) -> Option<(vk::DescriptorSet, u32)> {
        (self.uniform_count == 1).then(|| (self.set, slot as u32 * self.uniforms[0].slot_stride))
    }

    /// Adds the position of the slot's copy of each uniform buffer to the program's offsets.
    #[inline]
    pub fn native_offsets<'a>(
        &self,
        slot: usize,
        offsets: &[usize],
        native: &'a mut [u32; MAX_UNIFORM_BUFFERS],
    ) -> &'a [u32] {
        let native = &mut native[..self.uniform_count];
        let mut offsets = offsets.iter();
        for (native, uniform) in native.iter_mut().zip(&self.uniforms) {
            let given = if uniform.takes_offset { offsets.next().copied() } else { None };
            *native = slot as u32 * uniform.slot_stride + given.unwrap_or(0) as u32;
        }
        native
    }
}

/// Layouts last as long as the device, and keep the sets that were dropped for the next ones.
#[derive(Default)]
pub(super) struct Layouts {
    indices: HashMap<BindingLayout, usize>,
    sets: Vec<SetLayout>,
}

#[derive(Default)]
struct SetLayout {
    raw: vk::DescriptorSetLayout,
    /// What one set takes of a pool.
    sizes: Vec<vk::DescriptorPoolSize>,
    pools: Vec<vk::DescriptorPool>,
    capacity: usize,
    spare: Vec<vk::DescriptorSet>,
    /// By the size of their push constants.
    pipeline_layouts: Vec<(usize, vk::PipelineLayout)>,
}

impl Layouts {
    fn index_of(&mut self, gpu: &Gpu, layout: &BindingLayout) -> Result<usize> {
        if let Some(&index) = self.indices.get(layout) {
            return Ok(index);
        }
        self.sets.push(SetLayout::new(gpu, layout)?);
        self.indices.insert(layout.clone(), self.sets.len() - 1);
        Ok(self.sets.len() - 1)
    }

    pub fn pipeline_layout(
        &mut self,
        gpu: &Gpu,
        layout: &BindingLayout,
        push_constant_size: usize,
    ) -> Result<vk::PipelineLayout> {
        let index = self.index_of(gpu, layout)?;
        let set = &mut self.sets[index];
        if let Some(&(_, found)) = set.pipeline_layouts.iter().find(|it| it.0 == push_constant_size)
        {
            return Ok(found);
        }
        let range = [vk::PushConstantRange::default()
            .stage_flags(vk::ShaderStageFlags::ALL)
            .size(push_constant_size as u32)];
        let info = vk::PipelineLayoutCreateInfo::default()
            .set_layouts(slice::from_ref(&set.raw))
            .push_constant_ranges(if push_constant_size > 0 { &range } else { &[] });
        // SAFETY: the layout and the size were checked against the limits.
        let raw = unsafe { gpu.device.create_pipeline_layout(&info, None) };
        let raw = raw.named("vkCreatePipelineLayout")?;
        set.pipeline_layouts.push((push_constant_size, raw));
        Ok(raw)
    }

    /// Frees the pools of the layouts that have no sets in use.
    pub fn trim(&mut self, gpu: &Gpu) {
        let unused = self.sets.iter_mut().filter(|set| set.spare.len() == set.capacity);
        unused.for_each(|set| set.destroy_pools(gpu));
    }

    pub fn destroy(&mut self, gpu: &Gpu) {
        for mut set in self.sets.drain(..) {
            set.destroy_pools(gpu);
            // SAFETY: all pipelines and sets have gone.
            unsafe {
                for (_, layout) in set.pipeline_layouts {
                    gpu.device.destroy_pipeline_layout(layout, None);
                }
                gpu.device.destroy_descriptor_set_layout(set.raw, None);
            }
        }
    }
}

impl SetLayout {
    fn new(gpu: &Gpu, layout: &BindingLayout) -> Result<Self> {
        let (mut bindings, mut sizes) = (Vec::new(), Vec::<vk::DescriptorPoolSize>::new());
        for entry in layout.entries() {
            let ty = convert::descriptor_type(entry.kind);
            // Our stage bits are Vulkan's.
            let stages = vk::ShaderStageFlags::from_raw((entry.stages & Stages::ALL).bits());
            bindings.push(
                vk::DescriptorSetLayoutBinding::default()
                    .binding(entry.binding)
                    .descriptor_type(ty)
                    .descriptor_count(entry.count)
                    .stage_flags(stages),
            );
            match sizes.iter_mut().find(|size| size.ty == ty) {
                Some(size) => size.descriptor_count += entry.count,
                None => sizes.push(vk::DescriptorPoolSize { ty, descriptor_count: entry.count }),
            }
        }
        let info = vk::DescriptorSetLayoutCreateInfo::default().bindings(&bindings);
        // SAFETY: the layout was checked against the limits.
        let raw = unsafe { gpu.device.create_descriptor_set_layout(&info, None) };
        Ok(Self { raw: raw.named("vkCreateDescriptorSetLayout")?, sizes, ..Self::default() })
    }

    fn take_set(&mut self, gpu: &Gpu) -> Result<vk::DescriptorSet> {
        if self.spare.is_empty() && !self.sizes.is_empty() {
            self.add_pool(gpu)?;
        }
        Ok(self.spare.pop().unwrap_or_default())
    }

    fn add_pool(&mut self, gpu: &Gpu) -> Result<()> {
        let count = self.capacity.clamp(FIRST_POOL_SETS, MAX_POOL_SETS);
        let mut sizes = self.sizes.clone();
        sizes.iter_mut().for_each(|size| size.descriptor_count *= count as u32);
        let info =
            vk::DescriptorPoolCreateInfo::default().max_sets(count as u32).pool_sizes(&sizes);
        let layouts = vec![self.raw; count];
        // SAFETY: the pool is sized for exactly these sets, and is destroyed if they fail.
        unsafe {
            let pool =
                gpu.device.create_descriptor_pool(&info, None).named("vkCreateDescriptorPool")?;
            let info = vk::DescriptorSetAllocateInfo::default()
                .descriptor_pool(pool)
                .set_layouts(&layouts);
            let sets = gpu.device.allocate_descriptor_sets(&info).named("vkAllocateDescriptorSets");
            self.spare
                .extend(sets.inspect_err(|_| gpu.device.destroy_descriptor_pool(pool, None))?);
            self.pools.push(pool);
        }
        self.capacity += count;
        Ok(())
    }

    fn destroy_pools(&mut self, gpu: &Gpu) {
        for pool in self.pools.drain(..) {
            // SAFETY: none of its sets is in use.
            unsafe { gpu.device.destroy_descriptor_pool(pool, None) };
        }
        self.spare.clear();
        self.capacity = 0;
    }
}

impl VulkanDriver {
    pub(super) fn new_bindings(&mut self, info: &BindingsInfo<'_>) -> Result<BindingsId> {
        let layout = self.layouts.index_of(&self.gpu, info.layout)?;
        let mut bindings = Bindings {
            set: self.layouts.sets[layout].take_set(&self.gpu)?,
            uniforms: Default::default(),
            uniform_count: 0,
            layout,
            storage_views: Vec::new(),
        };
        let written = self.write_descriptors(&mut bindings, info);
        let id = self.bindings.insert(bindings);
        written.inspect_err(|_| self.destroy_bindings(id)).map(|()| id)
    }

    fn write_descriptors(&self, bindings: &mut Bindings, info: &BindingsInfo<'_>) -> Result<()> {
        for element in info.elements {
            let (mut buffer, mut image) =
                <(vk::DescriptorBufferInfo, vk::DescriptorImageInfo)>::default();
            if let BoundResource::SampledTexture(_, id) | BoundResource::Sampler(id) =
                element.resource
            {
                image.sampler = self.samplers[id];
            }
            match element.resource {
                BoundResource::UniformBuffer { slice, size, .. }
                | BoundResource::StorageBuffer { slice, size } => {
                    let bound = &self.buffers[slice.buffer];
                    ((buffer.buffer, buffer.offset), buffer.range) =
                        (bound.at(0, slice.offset), size as u64);
                    if let BoundResource::UniformBuffer { dynamic_offset, .. } = element.resource {
                        bindings.uniforms[bindings.uniform_count] = Uniform {
                            slot_stride: bound.slot_stride as u32,
                            takes_offset: dynamic_offset,
                        };
                        bindings.uniform_count += 1;
                    }
                }
                BoundResource::SampledTexture(id, _) | BoundResource::Texture(id) => {
                    let texture = &self.textures[id];
                    image = image.image_view(texture.sampled_view).image_layout(texture.resting);
                }
                BoundResource::StorageImage { texture, level } => {
                    let view = self.textures[texture].create_storage_view(&self.gpu, level)?;
                    bindings.storage_views.push(view);
                    image = image.image_view(view).image_layout(vk::ImageLayout::GENERAL);
                }
                BoundResource::Sampler(_) => {}
            }
            let entry = info.layout.entry(element.binding).expect("the layout has every element");
            let write = vk::WriteDescriptorSet::default()
                .dst_set(bindings.set)
                .dst_binding(element.binding)
                .dst_array_element(element.element)
                .descriptor_type(convert::descriptor_type(entry.kind));
            let write = if buffer.buffer.is_null() {
                write.image_info(slice::from_ref(&image))
            } else {
                write.buffer_info(slice::from_ref(&buffer))
            };
            // SAFETY: no unfinished frame uses the set, and the resource was checked.
            unsafe { self.gpu.device.update_descriptor_sets(&[write], &[]) };
        }
        Ok(())
    }

    pub(super) fn destroy_bindings(&mut self, id: BindingsId) {
        let bindings = self.bindings.remove(id);
        if !bindings.set.is_null() {
            self.layouts.sets[bindings.layout].spare.push(bindings.set);
        }
        for view in bindings.storage_views {
            // SAFETY: no unfinished frame uses the set.
            unsafe { self.gpu.device.destroy_image_view(view, None) };
        }
    }
}
