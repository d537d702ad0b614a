//! Render and compute passes.

use std::{mem, ops::Range};

use super::{
    pipelines::{Program, Set, Shaders},
    world::{World, attempt},
};
use crate::kit::*;

/// What a pass has bound, as far as the sequence must know.
#[derive(Default)]
struct Bound {
    shaders: Shaders,
    /// Whether its set has a texture that its shaders cannot read.
    is_unfit: bool,
    /// Whether a draw has stored to an image.
    has_stored: bool,
}

impl Bound {
    fn stores(&self) -> bool {
        self.shaders.iter().any(|it| !it.reflection().storage_images.is_empty())
    }
}

/// Sets what the shaders of either kind of pass take.
macro_rules! feed_shaders {
    ($world:ident, $pass:ident, $bound:ident) => {{
        let device = $pass.device();
        if let Some(set) = $world.set(device, &$bound.shaders).filter(|_| !$world.dice.is_wild()) {
            let offsets = $world.dynamic_offsets(device, &set);
            if attempt!($world, $pass.set_bindings(&set.handle, &offsets[..])).is_some() {
                $bound.is_unfit = !set.contents.borrow().suit_their_shaders(device);
            }
        }
        attempt!($world, $pass.set_push_constants(&$world.push_constants(&$bound.shaders)[..]))
    }};
}

impl World<'_> {
    pub fn render_pass(&self, frame: &mut Frame<'_>, is_leaked: bool) -> Option<()> {
        let (dice, own) = (&self.dice, self.target(frame.device())?);
        let target = match dice.one_in(if frame.swapchain().is_some() { 2 } else { 30 }) {
            true => dice.pick(&[Target::Backbuffer, Target::RightBackbuffer]),
            false => Target::Texture(&own),
        };
        let desc = dice.pick(&[PassDesc::preserve(), PassDesc::clear([dice.float(300.0); 4])]);
        let desc = dice.pick(&[desc, desc.clear_depth_stencil(dice.float(1.0), 200)]);
        let desc = desc.without_depth_stencil(dice.one_in(5));
        let mut pass =
            attempt!(self, frame.begin_pass(target, desc.discard_transient(dice.one_in(3))))?;
        drop(own);
        self.model.borrow_mut().forget_what_passes_write();
        let mut bound = Bound::default();
        for step in 0..dice.below(20) {
            match dice.below(14) {
                0 | 1 => self.bind_all(&mut pass, &mut bound),
                _ if step == 0 && !dice.is_wild() => self.bind_all(&mut pass, &mut bound),
                2 => feed_shaders!(self, pass, bound),
                3 => self.bind_buffers(&mut pass),
                4 | 5 => self.set_state(&mut pass),
                6..9 => self.any_time(pass.device()),
                _ if bound.is_unfit => None,
                // Nothing orders the stores of two draws in one pass, so a second would be a race.
                _ if bound.has_stored && bound.stores() => None,
                _ => self.draw(&mut pass).inspect(|()| bound.has_stored |= bound.stores()),
            };
        }
        self.may_panic();
        is_leaked.then(|| mem::forget(pass))
    }

    fn bind_all(&self, pass: &mut RenderPass<'_>, bound: &mut Bound) -> Option<()> {
        let (device, layout) = (pass.device(), pass.layout());
        let suits = |it: &Program<GraphicsPipeline>| it.handle.target_layout() == layout;
        let make = || (0..12).find_map(|_| self.new_graphics(device, layout));
        let program = self.graphics.find(&self.dice, suits, make)?;
        attempt!(self, pass.set_pipeline(&program.handle))?;
        bound.shaders = program.shaders;
        feed_shaders!(self, pass, bound);
        self.bind_buffers(pass)
    }

    fn dynamic_offsets(&self, device: &Device, set: &Set) -> Vec<usize> {
        let count = self.dice.mostly(set.contents.borrow().dynamic_offsets, &[0, 1, 13]);
        (0..count).map(|_| self.dice.up_to(512, device.limits().uniform_alignment)).collect()
    }

    fn push_constants(&self, shaders: &Shaders) -> Vec<u8> {
        let blocks = shaders.iter().flat_map(|it| &it.reflection().push_constant_blocks);
        let size = blocks.map(|it| it.size as usize).max().unwrap_or(0);
        self.dice.bytes(self.dice.mostly(size, &[0, 3, 32, 129]))
    }

    fn bind_buffers(&self, pass: &mut RenderPass<'_>) -> Option<()> {
        let (dice, device) = (&self.dice, pass.device());
        for slot in [0, 1] {
            let (slot, buffer) =
                (dice.mostly(slot, &[7, 8, usize::MAX]), self.buffer(device, BufferUsage::VERTEX)?);
            attempt!(self, pass.set_vertex_buffer(slot, &buffer, dice.up_to(buffer.size() / 4, 4)));
        }
        let buffer = self.buffer(device, BufferUsage::INDEX)?;
        let offset = dice.pick(&[0, dice.up_to(buffer.size() / 2, 4)]);
        let format = dice.pick(&[IndexFormat::Uint16, IndexFormat::Uint32]);
        attempt!(self, pass.set_index_buffer(&buffer, offset, format))
    }

    fn set_state(&self, pass: &mut RenderPass<'_>) -> Option<()> {
        let dice = &self.dice;
        let (floats, whole) =
            (|most| [dice.float(most), dice.float(most)], || dice.up_to_u32(16, 1));
        match dice.below(9) {
            0 | 1 => {
                let most = pass.device().limits().max_texture_size as f32;
                let reach = dice.pick(&[8.0, 8.0, most]);
                let viewport = Viewport::new(floats(dice.pick(&[reach, -reach])), floats(reach));
                attempt!(self, pass.set_viewport(viewport.depth([dice.float(0.5), 1.0])))?
            }
            2 | 3 => pass
                .set_scissor([whole() as i32, (whole() as i32).wrapping_neg()], [whole(), whole()]),
            4 => pass.set_blend_constants([dice.float(1.0); 4]),
            5 => pass.set_stencil_reference(whole() as u8),
            6 => attempt!(self, pass.set_shading_rate([dice.up_to_u32(2, 1), 2]))?,
            7 if dice.one_in(2) => pass.push_debug_group(&dice.text()),
            7 => attempt!(self, pass.pop_debug_group())?,
            _ => pass.insert_debug_marker(&dice.text()),
        }
        Some(())
    }

    /// A range that is short, or that no device takes. Any other would be drawn, for hours.
    fn short_range(&self, start: u32, most: u32) -> Range<u32> {
        let start = self.dice.pick(&[0, self.dice.up_to_u32(start, 1)]);
        let end = start.wrapping_add(self.dice.up_to_u32(most, 1));
        start..if end <= i32::MAX as u32 { end.min(start.saturating_add(200)) } else { end }
    }

    fn draw(&self, pass: &mut RenderPass<'_>) -> Option<()> {
        let dice = &self.dice;
        let instances = dice.pick(&[0..1, self.short_range(3, 4)]);
        match dice.below(6) {
            0 | 1 => attempt!(self, pass.draw(self.short_range(16, 16), instances)),
            2 | 3 => {
                let base = dice.pick(&[0, 0, dice.up_to_u32(8, 1) as i32]);
                attempt!(self, pass.draw_indexed(self.short_range(64, 32), base, instances))
            }
            kind => {
                let (records, counts) =
                    (self.records(pass.device())?, self.records(pass.device())?);
                let draws =
                    Indirect::new(&records).offset(dice.up_to(256, 4)).count(dice.up_to_u32(4, 1));
                let draws = dice.pick(&[draws, draws.stride(dice.up_to_u32(64, 4))]);
                let draws =
                    dice.pick(&[draws, draws, draws.count_from(&counts, dice.up_to(1020, 4))]);
                match kind {
                    4 => attempt!(self, pass.draw_indirect(draws)),
                    _ => attempt!(self, pass.draw_indexed_indirect(draws)),
                }
            }
        }
    }

    /// A buffer that is no use for indirect commands, or whose words are known to be small.
    fn records(&self, device: &Device) -> Option<Buffer> {
        let is_indirect = |it: &Buffer| it.desc().usage.contains(BufferUsage::INDIRECT);
        let buffer = self.buffer(device, BufferUsage::INDIRECT);
        buffer.filter(|it| !is_indirect(it) || self.model.borrow().has_small_words(it))
    }

    pub fn compute_pass(&self, frame: &mut Frame<'_>) -> Option<()> {
        let (dice, device) = (&self.dice, frame.device());
        let mut pass = attempt!(self, frame.begin_compute_pass())?;
        self.model.borrow_mut().forget_what_passes_write();
        let mut bound = Bound::default();
        for step in 0..dice.below(12) {
            match if step == 0 { dice.mostly(0, &[7]) } else { dice.below(9) } {
                0 => {
                    let program =
                        self.computes.find(dice, |_| true, || self.new_compute(device))?;
                    attempt!(self, pass.set_pipeline(&program.handle))?;
                    bound.shaders = program.shaders;
                    feed_shaders!(self, pass, bound)
                }
                1 => feed_shaders!(self, pass, bound),
                2 | 3 => self.any_time(device),
                4 => {
                    pass.push_debug_group(&dice.text());
                    None
                }
                _ if bound.is_unfit => None,
                5 => attempt!(
                    self,
                    pass.dispatch_indirect(&self.records(device)?, dice.up_to(1012, 4))
                ),
                _ => {
                    let most = device.limits().max_work_groups;
                    let wild = [[most, 0, 1], [1, most.saturating_add(1), 0], [0, 1, u32::MAX]];
                    attempt!(
                        self,
                        pass.dispatch(dice.mostly([1 + dice.below(9) as u32, 2, 1], &wild))
                    )
                }
            };
        }
        self.may_panic();
        dice.one_in(10).then(|| mem::forget(pass))
    }
}
