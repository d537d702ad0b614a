//! The debugging overlays.

use glam::{Mat3, Vec2, Vec3};
use oriel_rhi::Blend;

use super::{Planner, vertex};
use crate::{
    Color, Result, Visualizer,
    rect::Bounds,
    render::{
        batch::{Batches, RunId},
        gpu::{
            QUAD_INDICES, Vertex,
            pipelines::{FixedState, Program},
        },
        tessellate::Paint,
        view::list::Chunk,
    },
};

/// Neighbouring numbers get colours that are far apart.
fn palette(number: usize) -> Color {
    let hue = (number % 1024) as f32 * 0.618_034;
    let channel = |shift: f32| (((hue + shift).fract() * 6.0 - 3.0).abs() - 1.0).clamp(0.0, 1.0);
    Color::rgb(channel(0.0), channel(2.0 / 3.0), channel(1.0 / 3.0))
}

fn box_corners(bounds: Bounds) -> [Vec3; 6] {
    QUAD_INDICES.map(|it| bounds.corners()[it as usize].extend(1.0))
}

impl Planner<'_> {
    pub(super) fn visualize(&mut self, mode: Visualizer, batches: &Batches) -> Result<()> {
        self.set_scissor(self.region);
        let view = self.view;
        let veil = match mode {
            Visualizer::Batches => 0.8,
            Visualizer::Overdraw => 1.0,
            Visualizer::Clip | Visualizer::Changes => 0.0,
        };
        self.overlay(Program::Flat, Color::BLACK.with_alpha(veil), &box_corners(self.region))?;
        match mode {
            Visualizer::Batches => self.show_batches(batches),
            Visualizer::Overdraw => self.show_overdraw(batches),
            Visualizer::Clip => {
                let corners: Vec<_> =
                    view.all_clips().flat_map(|clip| self.outline(clip)).collect();
                self.overlay(Program::Flat, Color::rgba(1.0, 0.0, 0.0, 0.3), &corners)
            }
            Visualizer::Changes => self.show_changes(),
        }
    }

    fn overlay(&mut self, program: Program, color: Color, corners: &[Vec3]) -> Result<()> {
        let vertices: Vec<Vertex> =
            corners.iter().map(|&it| vertex(it, color.to_bytes(1.0))).collect();
        if vertices.is_empty() || color.alpha == 0.0 {
            return Ok(());
        }
        let vertices = self.push_triangles(&vertices);
        let fixed =
            FixedState { blend: Some(Blend::PREMULTIPLIED), ..FixedState::plain(self.layout) };
        self.draw_triangles(program, fixed, vertices)
    }

    /// Adds the corners of an element's triangles, as X, Y and W in device pixels.
    fn trace(&self, chunk: &Chunk, slot: usize, corners: &mut Vec<Vec3>) {
        let element = &chunk.elements[slot];
        let root = self.to_device(chunk.root, &crate::Transform::IDENTITY);
        let quads = self.gpu.quads.shadowed.items().iter().skip(element.allocation.start as usize);
        for quad in quads.take(element.quads as usize) {
            let place = |at: u32| quad[at as usize].position;
            corners.extend(QUAD_INDICES.map(place).map(|[x, y, _, w]| root * Vec3::new(x, y, w)));
        }
        let before = corners.len();
        if let Some((mesh, positions)) =
            element.mesh().and_then(|it| Some((it, it.geometry.positions()?)))
        {
            let (positions, plane): (Vec<Vec2>, _) =
                (positions.collect(), root * mesh.world.to_plane());
            corners.extend(
                mesh.geometry
                    .triangles()
                    .flatten()
                    .map(|it| plane * positions[it as usize].extend(1.0)),
            );
        }
        let shown = self.view.roots[chunk.root as usize]
            .pose
            .map(chunk.bounds[slot])
            .intersection(self.region);
        if element.quads == 0 && corners.len() == before && !shown.is_empty() {
            corners.extend(box_corners(shown));
        }
    }

    fn members(&self, runs: impl Iterator<Item = RunId>) -> Vec<(u32, usize)> {
        let slots = |RunId { chunk: id, run }| {
            let chunk = &self.view.list.chunks[id as usize];
            chunk.members[chunk.runs[run].members.clone()]
                .iter()
                .map(move |it| (id, usize::from(it.slot)))
        };
        let mut members: Vec<_> = runs.flat_map(slots).collect();
        members.dedup();
        members
    }

    fn show_batches(&mut self, batches: &Batches) -> Result<()> {
        for (number, (key, _, runs)) in batches.iter().enumerate() {
            let mut corners = Vec::new();
            for (chunk, slot) in self.members(runs) {
                self.trace(&self.view.list.chunks[chunk as usize], slot, &mut corners);
            }
            let is_merged = matches!(key.paint, Paint::Quads(_) | Paint::Mesh { merged: true, .. });
            self.overlay(
                if is_merged { Program::Flat } else { Program::Hatched },
                palette(number),
                &corners,
            )?;
        }
        Ok(())
    }

    fn show_changes(&mut self) -> Result<()> {
        let view = self.view;
        let [mut own, mut inherited] = [Vec::new(), Vec::new()];
        for (_, chunk) in
            view.list.chunks.iter().filter(|(_, it)| view.roots[it.root as usize].moved)
        {
            (0..chunk.elements.len()).for_each(|slot| self.trace(chunk, slot, &mut inherited));
        }
        for &(node, is_inherited) in view.tessellated.iter().flatten() {
            if let Some((chunk, slot)) = view.element_of(node) {
                let corners = if is_inherited { &mut inherited } else { &mut own };
                self.trace(&view.list.chunks[chunk as usize], slot, corners);
            }
        }
        let color = palette(view.updates as usize).with_alpha(0.5);
        self.overlay(Program::Hatched, color, &inherited)?;
        self.overlay(Program::Flat, color, &own)
    }

    /// The scene from the side, with each element lifted by its place in the drawing order.
    fn show_overdraw(&mut self, batches: &Batches) -> Result<()> {
        let (view, size) = (self.view, self.region.size());
        let turn = Mat3::from_rotation_x(-0.35) * Mat3::from_rotation_y(0.6);
        let lift = |place: Vec3, height: f32| {
            let flat = (place.truncate() / place.z.max(1e-3) - size / 2.0) / size.max_element();
            let point = turn * flat.extend(0.15 - 0.3 * height);
            let w = 1.6 + point.z * 0.6;
            (point.truncate() * size.max_element() + size / 2.0 * w).extend(w)
        };
        let viewport = box_corners(self.region).map(|corner| lift(corner, 0.0));
        self.overlay(Program::Flat, Color::rgba(0.1, 0.2, 1.0, 0.4), &viewport)?;

        let mut shown = Vec::new();
        for (key, _, runs) in batches.iter() {
            let rank = |(chunk, slot): (u32, usize)| {
                (view.list.chunks[chunk as usize].position, slot, chunk, key.paint.is_blended())
            };
            shown.extend(self.members(runs).into_iter().map(rank));
        }
        shown.sort_unstable();
        let (mut vertices, mut corners) = (Vec::new(), Vec::new());
        for (nth, &(_, slot, chunk, is_blended)) in shown.iter().enumerate() {
            self.trace(&view.list.chunks[chunk as usize], slot, &mut corners);
            let color =
                if is_blended { Color::rgb(1.0, 0.1, 0.1) } else { Color::rgb(0.1, 1.0, 0.1) };
            let height = (nth + 1) as f32 / shown.len() as f32;
            vertices
                .extend(corners.drain(..).map(|it| vertex(lift(it, height), color.to_bytes(0.35))));
        }
        let vertices = self.push_triangles(&vertices);
        let fixed =
            FixedState { blend: Some(Blend::PREMULTIPLIED), ..FixedState::plain(self.layout) };
        self.draw_triangles(Program::Flat, fixed, vertices)
    }
}
