//! Rectangles as quads.

use glam::Vec2;

use super::{
    Placement, QuadPaint, Sensitivity, Tessellator,
    quads::{Rgba, ShaderParameters, mix},
};
use crate::{Gradient, Rectangle, content::RectangleStyle, rect::Bounds};

/// From this many pixels on, the inside of a shape is drawn with flat quads, which cost less to
/// shade.
const LARGE_INSIDE: f32 = 64.0 * 64.0;
/// The width of a hard edge, in pixels.
const HARD: f32 = 1e-3;

/// A rectangle's colour at each point.
struct Fill<'a> {
    bounds: Bounds,
    color: Rgba,
    gradient: Option<&'a Gradient>,
    opacity: f32,
    /// How far stops move towards the middle. In Qt Quick they follow a soft edge's inner side.
    inset: Vec2,
}

impl Fill<'_> {
    /// Cuts a box at the gradient's stops, and gives each slice with the colours of its corners.
    fn slice(&self, cell: Bounds, mut give: impl FnMut([Vec2; 4], [Rgba; 4])) {
        let Some(Gradient { axis, stops }) = self.gradient else {
            return give(cell.corners(), [self.color; 4]);
        };
        let (axis, edges) = (*axis, cell.edges());
        let (start, length) = (self.bounds.edges()[axis], self.bounds.size()[axis]);
        let stop = |at: usize| {
            let (along, inset) = (stops[at].0 * length, self.inset[axis]);
            let along = along + (length / 2.0 - along).clamp(-inset, inset);
            (start + along, stops[at].1.to_bytes(self.opacity))
        };
        for next in 0..=stops.len() {
            let (from, from_color) = stop(next.saturating_sub(1));
            let (to, to_color) = stop(next.min(stops.len() - 1));
            let mut slice = edges;
            slice[axis] = if next == 0 { edges[axis] } else { from.max(edges[axis]) };
            slice[axis + 2] =
                if next == stops.len() { edges[axis + 2] } else { to.min(edges[axis + 2]) };
            if slice[axis] < slice[axis + 2] {
                let share = |at: f32| if to > from { (at - from) / (to - from) } else { 0.0 };
                let [near, far] =
                    [axis, axis + 2].map(|it| mix(from_color, to_color, share(slice[it])));
                let colors =
                    if axis == 0 { [near, far, near, far] } else { [near, near, far, far] };
                give(Bounds::new(slice[0], slice[1], slice[2], slice[3]).corners(), colors);
            }
        }
    }
}

impl Tessellator {
    pub(super) fn rectangle(&mut self, rectangle: &Rectangle, placement: &Placement<'_>) {
        if !rectangle.rect.is_drawable() {
            return;
        }
        let (bounds, opacity) = (rectangle.rect.bounds(), placement.opacity);
        let color = rectangle.color.to_bytes(opacity);
        let Some(style) = rectangle.style.as_deref() else {
            return self.quads.push_flat(bounds.corners(), [color; 4]);
        };
        let fill =
            Fill { bounds, color, gradient: style.gradient.as_ref(), opacity, inset: Vec2::ZERO };
        let width = style.border_width.min(bounds.size().min_element() / 2.0);
        let border = (width, style.border_color.to_bytes(opacity));
        let is_round = style.radii != [0.0; 4];
        let is_smooth = style.antialiasing.unwrap_or(is_round);
        if is_round || is_smooth {
            self.shape(fill, style, border, is_smooth, placement);
        } else {
            self.framed(&fill, border);
        }
    }

    fn framed(&mut self, fill: &Fill<'_>, (width, color): (f32, Rgba)) {
        let inside = fill.bounds.inflated(Vec2::splat(-width));
        if !inside.is_empty() {
            fill.slice(inside, |corners, colors| self.quads.push_flat(corners, colors));
        }
        if width > 0.0 {
            let (outer, inner) = (fill.bounds.corners(), inside.corners());
            for [from, to] in [[0, 1], [1, 3], [3, 2], [2, 0]] {
                self.quads.push_flat([outer[from], outer[to], inner[from], inner[to]], [color; 4]);
            }
        }
    }

    /// Each quarter is a quad of its own, in which the shader needs to know of one corner only.
    fn shape(
        &mut self,
        mut fill: Fill<'_>,
        style: &RectangleStyle,
        (width, border): (f32, Rgba),
        is_smooth: bool,
        placement: &Placement<'_>,
    ) {
        if fill.gradient.is_none() && fill.color == [0; 4] && (width == 0.0 || border == [0; 4]) {
            return;
        }
        let half = fill.bounds.size() / 2.0;
        let centre = fill.bounds.corners()[0] + half;
        let pixel = placement.pixel(centre);
        let soft = if is_smooth { pixel } else { pixel * HARD };
        fill.inset = soft / 2.0;
        let radii = style.radii.map(|radius| radius.min(half.min_element()));
        let rim = radii.into_iter().fold(width, f32::max);
        let outside = fill.bounds.inflated(soft / 2.0).edges();
        let inside = fill.bounds.inflated(-pixel - rim);
        let is_large = inside.area() >= LARGE_INSIDE * pixel.element_product();
        let inside =
            if is_large { inside.edges() } else { [centre.x, centre.y, centre.x, centre.y] };
        let cuts = |axis: usize| {
            [outside[axis], inside[axis], centre[axis], inside[axis + 2], outside[axis + 2]]
        };
        let (across, down) = (cuts(0), cuts(1));
        let cells: &[usize] = if is_large { &[0, 1, 2, 3] } else { &[0, 3] };

        self.sensitivity = Sensitivity::Scale;
        self.quads.paint(QuadPaint { shapes: true, ..QuadPaint::BLENDED });
        for (&row, &column) in cells.iter().flat_map(|row| cells.iter().map(move |it| (row, it))) {
            let cell = Bounds::new(across[column], down[row], across[column + 1], down[row + 1]);
            let radius = radii[[[0, 1], [3, 2]][row / 2][column / 2]];
            let parameters = ShaderParameters([radius, width, soft.x, soft.y], border);
            fill.slice(cell, |corners, colors| {
                if (1..3).contains(&row) && (1..3).contains(&column) {
                    return self.quads.push_flat(corners, colors);
                }
                let points = corners.map(|corner| (corner - centre).abs() - half + radius);
                self.quads.push(corners, colors, points, parameters);
            });
        }
    }
}
