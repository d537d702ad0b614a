//! Elements: the tessellated content of nodes.

use std::{cell::RefCell, rc::Rc, sync::Arc};

use glam::Vec2;

use super::{Context, View, list::Stale};
use crate::{
    Content, Painter, Rect, RenderNode, Transform,
    rect::Bounds,
    render::{
        gpu::{Detail, Gpu, Vertex, buffers::Allocation, textures::Claim},
        tessellate::{
            MIN_OPACITY, Paint, Placement, QuadPaint, Sensitivity, mesh::Mesh, quads::Piece,
        },
    },
    tree::{Changes, NONE},
};

/// The number of depth ranks. Neighbouring ranks are 8 steps of a 24-bit depth buffer apart.
pub(super) const DEPTH_RANKS: u32 = 1 << 21;

pub(crate) type SharedPainter = Rc<RefCell<Box<dyn Painter>>>;

pub(crate) struct RenderNodeState {
    node: RenderNode,
    pub painter: SharedPainter,
    pub world: Transform,
    pub opacity: f32,
}

/// The parts of an element that few elements have, boxed to keep the others small.
#[derive(Default)]
pub(crate) struct Extra {
    claims: Vec<Claim>,
    /// Empty unless the element has several pieces.
    pieces: Vec<Piece>,
    pub mesh: Option<Box<Mesh>>,
    pub painted: Option<Box<RenderNodeState>>,
}

pub(crate) struct Element {
    pub node: u32,
    pub root: u32,
    /// Increases in drawing order, with gaps for later insertions. It gives the depth.
    pub rank: u32,
    pub paint: Paint,
    pub allocation: Allocation,
    pub quads: u32,
    pub sensitivity: Sensitivity,
    first_claim: Option<Claim>,
    pub extra: Option<Box<Extra>>,
}

const FLAT: Paint = Paint::Quads(QuadPaint::OPAQUE);

impl Element {
    pub(super) fn new(node: u32, root: u32) -> Self {
        let (allocation, sensitivity) = (Allocation::default(), Sensitivity::None);
        Self {
            node,
            root,
            rank: 0,
            paint: FLAT,
            allocation,
            quads: 0,
            sensitivity,
            first_claim: None,
            extra: None,
        }
    }

    #[inline]
    pub fn depth(&self) -> f32 {
        1.0 - self.rank as f32 / DEPTH_RANKS as f32
    }

    pub fn mesh(&self) -> Option<&Mesh> {
        self.extra.as_ref()?.mesh.as_deref()
    }

    pub fn painted(&self) -> Option<&RenderNodeState> {
        self.extra.as_ref()?.painted.as_deref()
    }

    /// Its pieces, if its quads cannot all share a draw.
    #[inline]
    pub fn pieces(&self) -> &[Piece] {
        self.extra.as_ref().map_or(&[], |extra| &extra.pieces)
    }

    pub(super) fn claims(&self) -> impl Iterator<Item = Claim> {
        self.first_claim
            .into_iter()
            .chain(self.extra.iter().flat_map(|it| it.claims.iter().copied()))
    }

    pub(super) fn release(&mut self, gpu: &mut Gpu) {
        self.claims().for_each(|claim| gpu.textures.release(claim));
        gpu.quads.release(&mut self.allocation);
        if let Some(mut mesh) = self.extra.take().and_then(|extra| extra.mesh) {
            mesh.stored.release(gpu);
        }
        (self.first_claim, self.quads) = (None, 0);
    }
}

/// Where content lies, if it is a single quad under any transform.
#[inline]
fn plain_rect(content: &Content) -> Option<Rect> {
    match content {
        Content::Rectangle(it) if it.style.is_none() => Some(it.rect),
        Content::Image(it) if it.is_plain() => Some(it.rect),
        _ => None,
    }
}

#[inline(always)]
fn placed_corners(rect: Rect, world: &Transform) -> Option<[Vec2; 4]> {
    let (world, [a, b, c, d]) = (world.as_affine()?, rect.bounds().corners());
    let corners = [world.map(a), world.map(b), world.map(c), world.map(d)];
    (corners[0] + corners[1] + corners[2] + corners[3]).is_finite().then_some(corners)
}

impl View {
    /// Brings a node's element up to date, if it has one.
    #[inline]
    pub(super) fn tessellate(&mut self, cx: &mut Context<'_>, index: u32) {
        if self.nodes[index].chunk == NONE {
            return;
        }
        let (bounds, stale) = match self.tessellate_plain_rectangle(cx, index) {
            Some(bounds) => (bounds, Stale::BOUNDS),
            None => self.tessellate_any(cx, index),
        };
        self.note_tessellated(cx, index, bounds, stale);
    }

    /// As [`tessellate`](Self::tessellate), for a node that has moved and kept its opacity.
    #[inline]
    pub(super) fn tessellate_moved(&mut self, cx: &mut Context<'_>, index: u32) {
        let state = &self.nodes[index];
        if state.whole_quad != NONE
            && !cx.scene.changes(index).contains(Changes::CONTENT)
            && let Some(rect) = plain_rect(&cx.scene.slot(index).node.content)
            && let Some(corners) = placed_corners(rect, &state.world)
        {
            let quad = cx.gpu.quads.shadowed.edit(state.whole_quad as usize);
            for (vertex, corner) in quad.iter_mut().zip(corners) {
                [vertex.position[0], vertex.position[1]] = corner.into();
            }
            return self.note_tessellated(cx, index, Bounds::around(corners), Stale::BOUNDS);
        }
        self.tessellate(cx, index);
    }

    #[inline(always)]
    fn note_tessellated(&mut self, cx: &mut Context<'_>, index: u32, bounds: Bounds, stale: Stale) {
        let state = &self.nodes[index];
        let (chunk, slot, root) = (state.chunk, usize::from(state.slot), state.root);
        let before = std::mem::replace(&mut self.list.mark(chunk, stale).bounds[slot], bounds);
        if !self.damage.is_total() {
            let root = &self.roots[root as usize];
            self.damage.add(root.shown.map(before));
            self.damage.add(root.pose.map(bounds));
        }
        cx.gpu.statistics.nodes_baked += 1;
        if let Some(tessellated) = &mut self.tessellated {
            tessellated.push((index, cx.scene.changes(index).is_empty()));
        }
    }

    /// The fast path for a plain rectangle that was one before, and stays in its batch.
    #[inline]
    fn tessellate_plain_rectangle(&self, cx: &mut Context<'_>, index: u32) -> Option<Bounds> {
        let Content::Rectangle(rectangle) = &cx.scene.slot(index).node.content else { return None };
        let state = &self.nodes[index];
        let element = &self.list.chunks[state.chunk as usize].elements[usize::from(state.slot)];
        let color = rectangle.color.to_bytes(state.opacity);
        let paint = QuadPaint { blended: color[3] < u8::MAX, ..QuadPaint::OPAQUE };
        let is_alike = rectangle.style.is_none()
            && state.whole_quad != NONE
            && matches!(element.paint, Paint::Quads(it) if it == paint)
            && color[3] > 0
            && rectangle.rect.is_drawable();
        let corners = placed_corners(rectangle.rect, &state.world).filter(|_| is_alike)?;
        let depth = element.depth();
        let vertex = |at: Vec2| Vertex { position: [at.x, at.y, depth, 1.0], color };
        let quad = [vertex(corners[0]), vertex(corners[1]), vertex(corners[2]), vertex(corners[3])];
        *cx.gpu.quads.shadowed.edit(element.allocation.start as usize) = quad;
        Some(Bounds::around(corners))
    }

    fn tessellate_any(&mut self, cx: &mut Context<'_>, index: u32) -> (Bounds, Stale) {
        let state = &self.nodes[index];
        let (chunk, slot) = (state.chunk as usize, usize::from(state.slot));
        let matrix = self.roots[state.root as usize].pose.matrix;
        let depth = self.list.chunks[chunk].elements[slot].depth();
        let placement =
            Placement { world: &state.world, root: &matrix, opacity: state.opacity, depth };
        let is_shown = state.opacity >= MIN_OPACITY;
        let content = if is_shown { &cx.scene.slot(index).node.content } else { &Content::Nothing };

        let (tessellator, gpu) = (&mut *cx.tessellator, &mut *cx.gpu);
        tessellator.begin(&placement);
        let mut limit = Bounds::EVERYTHING;
        for clip in self.clips_within(state.clip, state.root) {
            tessellator.quads.edges.extend(clip.edges);
            limit = limit.intersection(clip.bounds);
        }
        tessellator.add(content, &placement, &mut gpu.textures);
        let mut bounds = tessellator.quads.bounds;
        let mut paint =
            tessellator.quads.pieces.first().map_or(FLAT, |piece| Paint::Quads(piece.paint));

        let element = &mut self.list.chunks[chunk].elements[slot];
        let was_watching = element.claims().any(|claim| matches!(claim, Claim::Dedicated(_)));
        let (mut mesh, mut painted) =
            element.extra.as_mut().map_or((None, None), |it| (it.mesh.take(), it.painted.take()));
        let was_custom = mesh.is_some() || painted.is_some();
        self.painters -= usize::from(painted.is_some());
        if let Content::Geometry(node) = content {
            let (new, reach) = tessellator.mesh(node, &placement, mesh.map(|it| *it), gpu);
            (paint, bounds) =
                (new.paint(state.clip, &self.render_state), reach.intersection(limit));
            mesh = Some(Box::new(new));
        } else if let Some(mut old) = mesh.take() {
            old.stored.release(gpu);
        }
        painted = match content {
            Content::Render(node) if node.bounds.is_drawable() => {
                let kept = painted
                    .filter(|it| Arc::ptr_eq(&it.node.make, &node.make))
                    .map(|it| it.painter);
                let make = || (node.make)(cx.device).map(|it| Rc::new(RefCell::new(it)));
                let painter = kept
                    .map_or_else(make, Ok)
                    .map_err(|error| gpu.report(cx.scene.id_at(index), error));
                painter.ok().map(|painter| {
                    paint = Paint::Painter { clip: state.clip };
                    bounds = state.world.map_bounds(node.bounds.bounds()).intersection(limit);
                    let (node, world) = (node.clone(), state.world.clone());
                    Box::new(RenderNodeState { node, painter, world, opacity: state.opacity })
                })
            }
            _ => None,
        };
        self.painters += usize::from(painted.is_some());

        let pieces =
            if tessellator.quads.pieces.len() > 1 { &tessellator.quads.pieces[..] } else { &[] };
        let count = tessellator.quads.vertices.len() as u32;
        let is_custom = mesh.is_some() || painted.is_some();
        let has_moved = gpu.quads.fit(&mut element.allocation, count);
        let is_alike =
            (element.paint, element.quads) == (paint, count) && element.pieces() == pieces;
        let keeps_batch = is_alike && !has_moved && !is_custom && !was_custom;
        let is_flat =
            |paint: Paint| matches!(paint, Paint::Quads(it) if it.is_flat()) && pieces.is_empty();
        let start = element.allocation.start as usize;
        match tessellator.quads.vertices[..] {
            [only] if keeps_batch && !was_watching => *gpu.quads.shadowed.edit(start) = only,
            _ => gpu.quads.shadowed.write(start, &tessellator.quads.vertices),
        }
        // The details of flat quads are zero, as are those that were never written.
        let written = gpu.details.items().len().saturating_sub(start).min(count as usize);
        let details: &[[Detail; 4]] = match is_flat(paint) {
            true if keeps_batch => &[],
            true => &tessellator.quads.details[..written],
            false => &tessellator.quads.details,
        };
        if !details.is_empty() {
            gpu.details.write(start, details);
        }

        element.claims().for_each(|claim| gpu.textures.release(claim));
        element.first_claim = tessellator.claims.first().copied();
        let more_claims = tessellator.claims.get(1..).unwrap_or_default();
        if is_custom || !pieces.is_empty() || !more_claims.is_empty() {
            let extra = element.extra.get_or_insert_default();
            more_claims.clone_into(&mut extra.claims);
            pieces.clone_into(&mut extra.pieces);
            (extra.mesh, extra.painted) = (mesh, painted);
        } else {
            element.extra = None;
        }
        (element.paint, element.quads) = (paint, count);
        let counts = &mut self.roots[state.root as usize].elements;
        counts[std::mem::replace(&mut element.sensitivity, tessellator.sensitivity) as usize] -= 1;
        counts[tessellator.sensitivity as usize] += 1;

        if was_watching {
            self.watchers.remove(&index);
        }
        for &claim in &tessellator.claims {
            if let Claim::Dedicated(own) = claim
                && gpu.textures.own(own).image.pixels().is_none()
            {
                self.watchers.entry(index).or_default().push((own, gpu.textures.own(own).version));
            }
        }
        let is_whole = count == 1
            && tessellator.quads.edges.is_empty()
            && state.world.as_affine().is_some()
            && plain_rect(content).is_some();
        self.nodes[index].whole_quad = if is_whole { start as u32 } else { NONE };
        let bounds = if bounds.is_empty() { Bounds::EMPTY } else { bounds };
        (bounds, if keeps_batch { Stale::BOUNDS } else { Stale::all() })
    }
}
