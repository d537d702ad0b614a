//! Keeping the textures of layers up to date.

use glam::Vec2;
use oriel_rhi::{
    Format, FormatSupport, Frame, PassDesc, Region, RenderTarget, Texture, TextureDesc,
    TextureUsage,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    gpu::{
        Gpu,
        surface::{Surface, can_draw_to, sample_count},
    },
    passes::Keeping,
    plan::{Planner, commands::Commands},
    view::{Context, Framing, View, runs::Scratch},
};
use crate::{
    Error, Image, Layer, NodeId, Result,
    transform::Affine,
    tree::{LayerSlot, NONE},
};

struct LayerState {
    image: Image,
    /// Kept only while the layer is updated in every frame, since a view must see every change.
    view: Option<(NodeId, Box<View>)>,
    surface: Option<Surface>,
    /// For a layer that shows itself: the copy that is sampled while the layer is drawn.
    front: Option<Texture>,
    /// The layer's count of refreshes when it was last drawn.
    drawn: Option<u64>,
    visited_in: u64,
    is_being_visited: bool,
    shows_itself: bool,
    is_over_budget: bool,
    commands: Commands,
}

/// What layers take from the window's pass.
#[derive(Clone, Copy)]
pub(crate) struct LayerSettings {
    pub device_pixel_ratio: f32,
    pub is_hdr: bool,
    pub has_depth: bool,
    pub tracks_damage: bool,
    pub memory: u64,
}

/// The memory that the layers of this frame have taken so far.
#[derive(Default)]
struct Budget {
    bytes: u64,
    /// Layers of one size and sample count share a depth buffer.
    depth_buffers: FxHashSet<([u32; 2], u32)>,
}

impl Budget {
    /// Counts a layer's memory. Returns false, and counts nothing, if it is over the limit.
    fn take(&mut self, desc: &TextureDesc, samples: u32, most: u64) -> bool {
        let pixels = u64::from(desc.size[0]) * u64::from(desc.size[1]);
        let plane = pixels * if desc.format == Format::Rgba8 { 4 } else { 8 };
        let multisampled = if samples > 1 { plane * u64::from(samples) } else { 0 };
        let mips = if desc.mipmaps { plane / 3 } else { 0 };
        let is_shared = self.depth_buffers.contains(&(desc.size, samples));
        let depth = if is_shared { 0 } else { pixels * 4 * u64::from(samples) };
        let total = self.bytes + plane + multisampled + mips + depth;
        if total <= most {
            self.bytes = total;
            self.depth_buffers.insert((desc.size, samples));
        }
        total <= most
    }
}

#[derive(Default)]
pub(crate) struct Layers {
    states: FxHashMap<u64, LayerState>,
    /// The layers that follow their subtrees in this frame. Each comes after those that it shows.
    active: Vec<(u64, u64)>,
    /// Targets that are sampled before they are first drawn to.
    to_clear: Vec<RenderTarget>,
    frame: u64,
}

impl Layers {
    pub fn views(&self) -> impl Iterator<Item = &View> {
        self.states.values().filter_map(|state| Some(&*state.view.as_ref()?.1))
    }

    pub fn views_mut(&mut self) -> impl Iterator<Item = &mut View> {
        self.states.values_mut().filter_map(|state| Some(&mut *state.view.as_mut()?.1))
    }

    /// Drops the views without releasing what they hold. The pictures stay.
    pub fn forget_views(&mut self) {
        self.states
            .values_mut()
            .for_each(|state| (state.view, state.is_being_visited) = (None, false));
    }

    /// Updates the layers that a view shows, and lets go of the others.
    pub fn update(
        &mut self,
        cx: &mut Context<'_>,
        main: &View,
        settings: LayerSettings,
    ) -> Result<()> {
        self.frame += 1;
        self.active.clear();
        self.release(cx.gpu, |id, _| !cx.scene.layers.contains_key(&id));
        // A stack in place of recursion, so that no nesting is too deep.
        let shown = |view: &View, gpu: &Gpu| -> Vec<_> {
            view.watched().map(|own| (gpu.textures.own(own).image.id(), false)).collect()
        };
        let (mut stack, mut budget) = (shown(main, cx.gpu), Budget::default());
        while let Some((id, is_leaving)) = stack.pop() {
            let Some(slot) = cx.scene.layers.get(&id) else { continue };
            let state = self.states.entry(id).or_insert_with(|| LayerState::new(slot));
            if is_leaving {
                state.leave(cx, &mut self.to_clear)?;
                self.active.push((id, slot.refreshes));
            } else if std::mem::replace(&mut state.visited_in, self.frame) == self.frame {
                state.shows_itself |= state.is_being_visited;
            } else if let Some(view) = state.enter(cx, slot, settings, &mut budget)? {
                stack.push((id, true));
                stack.extend(shown(view, cx.gpu));
            }
        }

        let frame = self.frame;
        for state in self.states.values_mut().filter(|state| state.visited_in != frame) {
            state.view.take().into_iter().for_each(|(_, view)| view.release(cx.gpu));
        }
        let is_live = |id| cx.scene.layers.get(&id).is_some_and(|slot| slot.layer.live);
        self.release(cx.gpu, |id, state| state.visited_in != frame && is_live(id));
        Ok(())
    }

    /// Drops some layers with their pictures.
    fn release(&mut self, gpu: &mut Gpu, goes: impl Fn(u64, &LayerState) -> bool) {
        for (_, state) in self.states.extract_if(|&id, state| goes(id, state)) {
            gpu.textures.supply(&state.image, None);
            state.view.into_iter().for_each(|(_, view)| view.release(gpu));
        }
    }

    pub fn plan(&mut self, cx: &mut Context<'_>, scratch: &mut Scratch) -> Result<()> {
        for (id, _) in &self.active {
            let Some(LayerState {
                view: Some((_, view)), surface: Some(surface), commands, ..
            }) = self.states.get_mut(id)
            else {
                continue;
            };
            view.finish(cx.gpu, scratch);
            if !view.damage.regions().is_empty() {
                let layout = surface.target.layout();
                Keeping::of_texture(&cx.gpu.capabilities, layout).widen_damage(view);
                Planner::new((cx.device, cx.scene), cx.gpu, view, layout, [0; 4], commands)
                    .plan(&mut scratch.batches, None)?;
            }
        }
        Ok(())
    }

    pub fn draw(&mut self, frame: &mut Frame<'_>, gpu: &mut Gpu) -> Result<()> {
        while let Some(target) = self.to_clear.last() {
            frame.begin_pass(target, PassDesc::clear([0.0; 4]))?.end();
            self.to_clear.pop();
        }
        for (id, refreshes) in &self.active {
            let Some(state) = self.states.get_mut(id) else { continue };
            let (Some((_, view)), Some(surface)) = (&mut state.view, &state.surface) else {
                continue;
            };
            if !view.damage.regions().is_empty() {
                state.commands.prepare_painters(frame)?;
                frame.push_debug_group("scene layer");
                let keeping = Keeping::of_texture(&gpu.capabilities, surface.target.layout());
                let mut pass = frame.begin_pass(&surface.target, keeping.pass(view, [0.0; 4]))?;
                state.commands.record(&mut pass, gpu)?;
                pass.end();
                if let Some(front) = &state.front {
                    frame.copy_texture(&surface.texture, Region::WHOLE, front, Region::WHOLE)?;
                }
                if surface.texture.desc().mipmaps {
                    frame.generate_mips(state.front.as_ref().unwrap_or(&surface.texture))?;
                }
                frame.pop_debug_group()?;
                gpu.statistics.draws += state.commands.draws();
                gpu.statistics.layers_drawn += 1;
                state.commands.0.clear();
            }
            view.clear_changes();
            state.drawn = Some(*refreshes);
        }
        Ok(())
    }
}

impl LayerState {
    fn new(slot: &LayerSlot) -> Self {
        Self {
            image: slot.image.clone(),
            view: None,
            surface: None,
            front: None,
            drawn: None,
            visited_in: 0,
            is_being_visited: false,
            shows_itself: false,
            is_over_budget: false,
            commands: Commands::default(),
        }
    }

    /// Follows the scene's changes, unless the layer is frozen.
    fn enter(
        &mut self,
        cx: &mut Context<'_>,
        slot: &LayerSlot,
        settings: LayerSettings,
        budget: &mut Budget,
    ) -> Result<Option<&View>> {
        let layer = &slot.layer;
        let is_due = layer.live || self.drawn != Some(slot.refreshes);
        let mut desc = describe(cx, layer, settings);
        let samples = sample_count(cx.device, desc.format, layer.samples);
        let fits = budget.take(&desc, samples, settings.memory);
        if !std::mem::replace(&mut self.is_over_budget, !fits) && !fits {
            let error = Error::LayerMemory { size: desc.size, limit: settings.memory };
            cx.gpu.report(layer.source, error);
        }
        if !fits {
            desc.size = [1; 2];
        }
        let top = cx.scene.index_of(layer.source).ok().filter(|_| fits && is_usable(layer));
        let top = top.unwrap_or(NONE);
        let is_stale = |(source, view): &mut (NodeId, Box<View>)| {
            !is_due || (*source, view.top) != (layer.source, top)
        };
        if let Some((_, view)) = self.view.take_if(is_stale) {
            view.release(cx.gpu);
        }
        if !is_due {
            return Ok(None);
        }
        let (_, view) =
            self.view.get_or_insert_with(|| (layer.source, Box::new(View::new(top, true))));

        let is_new = !self.surface.as_ref().is_some_and(|it| it.is_for(&desc, samples));
        if is_new {
            let surface = new_surface(cx, &desc, samples)?;
            cx.gpu.textures.supply(&self.image, Some(&surface.texture));
            (self.surface, self.front, self.drawn) = (Some(surface), None, None);
        }
        let scale = Vec2::new(
            desc.size[0] as f32 / layer.rect.width,
            desc.size[1] as f32 / layer.rect.height,
        );
        let origin = -Vec2::new(layer.rect.x, layer.rect.y) * scale;
        let base = if top == NONE {
            Affine::IDENTITY
        } else {
            Affine { x: Vec2::X * scale.x, y: Vec2::Y * scale.y, origin }
        };
        let LayerSettings { device_pixel_ratio, has_depth, .. } = settings;
        view.update(cx, Framing { base, size: desc.size, device_pixel_ratio, has_depth });
        if is_new || !settings.tracks_damage && view.has_changed() {
            view.damage.add_all();
        }
        self.is_being_visited = true;
        Ok(Some(view))
    }

    /// Follows the layers that it shows, and tells those that show it whether it has changed.
    fn leave(&mut self, cx: &mut Context<'_>, to_clear: &mut Vec<RenderTarget>) -> Result<()> {
        self.is_being_visited = false;
        let (Some((_, view)), Some(surface)) = (&mut self.view, &mut self.surface) else {
            return Ok(());
        };
        if self.shows_itself && self.front.is_none() {
            let back = new_surface(cx, &surface.texture.desc(), surface.target.layout().samples)?;
            let Surface { texture, target, .. } = std::mem::replace(surface, back);
            to_clear.extend(self.drawn.is_none().then_some(target));
            self.front = Some(texture);
            view.damage.add_all();
        }
        view.follow_textures(cx);
        if view.has_changed() {
            cx.gpu
                .textures
                .supply(&self.image, Some(self.front.as_ref().unwrap_or(&surface.texture)));
        }
        Ok(())
    }
}

fn new_surface(cx: &mut Context<'_>, desc: &TextureDesc, samples: u32) -> Result<Surface> {
    let texture = cx.device.create_texture(desc)?;
    texture.set_label("scene layer");
    cx.gpu.depth_buffers.surface(cx.device, texture, samples)
}

fn is_usable(Layer { rect, .. }: &Layer) -> bool {
    rect.width.is_normal() && rect.height.is_normal() && (rect.x + rect.y).is_finite()
}

fn describe(cx: &Context<'_>, layer: &Layer, settings: LayerSettings) -> TextureDesc {
    let natural =
        [layer.rect.width, layer.rect.height].map(|side| side.abs() * settings.device_pixel_ratio);
    let size = layer.size.unwrap_or(natural.map(|side| (side - 1e-3).ceil() as u32));
    let is_limited = layer.mipmaps && !cx.gpu.capabilities.any_size_repeats;
    let size = size.map(|side| {
        side.clamp(1, if is_usable(layer) { cx.gpu.capabilities.max_texture_size } else { 1 })
    });
    let size = size.map(|side| if is_limited { side.next_power_of_two() } else { side });

    let is_float = (layer.float || settings.is_hdr) && can_draw_to(cx.device, Format::Rgba16Float);
    let desc = TextureDesc::render_target(
        if is_float { Format::Rgba16Float } else { Format::Rgba8 },
        size,
    );
    match layer.mipmaps
        && cx.device.format_support(desc.format).contains(FormatSupport::GENERATE_MIPS)
    {
        true => desc.mipmaps(true).usage(desc.usage | TextureUsage::GENERATE_MIPS),
        false => desc,
    }
}
