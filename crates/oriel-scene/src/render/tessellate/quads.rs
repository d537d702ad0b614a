//! Placing quads, and cutting them to rectangular clips.
//!
//! Cutting on the CPU keeps a clipped node in its neighbours' batch, adds nothing to the cost of a
//! pixel, and works for any number of clips.

use glam::{Mat3, Vec2, Vec3, Vec4};

use super::{Placement, QuadPaint};
use crate::{
    rect::Bounds,
    render::gpu::{Detail, Vertex},
    transform::projected_bounds,
};

/// Premultiplied red, green, blue and alpha.
pub(crate) type Rgba = [u8; 4];

/// The part of a [`Detail`] that a quad's corners have in common.
#[derive(Clone, Copy)]
pub(crate) struct ShaderParameters(pub [f32; 4], pub Rgba);

impl ShaderParameters {
    pub const FLAT: Self = Self([0.0; 4], [0; 4]);
    pub const IMAGE: Self = Self([0.0, 0.0, 0.0, -1.0], [0; 4]);
}

/// The quads of one node that can share a draw. They start where those before them end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Piece {
    pub paint: QuadPaint,
    pub end: u32,
}

#[derive(Clone, Copy)]
struct Corner {
    /// X, Y and W.
    place: Vec3,
    point: Vec2,
    color: Rgba,
}

pub(crate) fn mix(from: Rgba, to: Rgba, share: f32) -> Rgba {
    let [from, to] = [from, to].map(|color| Vec4::from(color.map(f32::from)));
    (from.lerp(to, share) + 0.5).to_array().map(|channel| channel as u8)
}

pub(crate) struct Quads {
    pub vertices: Vec<[Vertex; 4]>,
    pub details: Vec<[Detail; 4]>,
    pub pieces: Vec<Piece>,
    pub bounds: Bounds,
    /// The edges of the clips. Each is positive on the inside.
    pub edges: Vec<Vec3>,
    matrix: Mat3,
    is_affine: bool,
    depth: f32,
    polygons: [Vec<Corner>; 2],
}

impl Default for Quads {
    fn default() -> Self {
        Self {
            vertices: Vec::new(),
            details: Vec::new(),
            pieces: Vec::new(),
            bounds: Bounds::EMPTY,
            edges: Vec::new(),
            matrix: Mat3::IDENTITY,
            is_affine: true,
            depth: 0.0,
            polygons: Default::default(),
        }
    }
}

impl Quads {
    #[inline]
    pub fn begin(&mut self, placement: &Placement<'_>) {
        self.vertices.clear();
        self.details.clear();
        self.pieces.clear();
        self.edges.clear();
        self.bounds = Bounds::EMPTY;
        self.matrix = placement.world.to_plane();
        self.is_affine = placement.world.as_affine().is_some();
        self.depth = placement.depth;
    }

    /// Sets what the next quads are drawn with.
    #[inline]
    pub fn paint(&mut self, paint: QuadPaint) {
        if let Some(last) = self.pieces.last_mut()
            && let Some(joined) = last.paint.join(&paint)
        {
            last.paint = joined;
        } else {
            self.pieces.push(Piece { paint, end: self.vertices.len() as u32 });
        }
    }

    /// Adds a quad that needs no [`Detail`].
    pub fn push_flat(&mut self, corners: [Vec2; 4], colors: [Rgba; 4]) {
        if colors != [[0; 4]; 4] {
            let is_opaque = colors.iter().all(|color| color[3] == u8::MAX);
            self.paint(if is_opaque { QuadPaint::OPAQUE } else { QuadPaint::BLENDED });
            self.push(corners, colors, [Vec2::ZERO; 4], ShaderParameters::FLAT);
        }
    }

    /// Adds a quad, from its top left, top right, bottom left and bottom right corners.
    #[inline]
    pub fn push(
        &mut self,
        corners: [Vec2; 4],
        colors: [Rgba; 4],
        points: [Vec2; 4],
        parameters: ShaderParameters,
    ) {
        let corner = |at: usize| {
            let place = self.matrix * corners[at].extend(1.0);
            Corner { place, point: points[at], color: colors[at] }
        };
        let quad = [corner(0), corner(1), corner(2), corner(3)];
        if !(quad[0].place + quad[1].place + quad[2].place + quad[3].place).is_finite() {
            return;
        }
        let across = |axis: usize| Vec4::from(quad.map(|corner| corner.place[axis]));
        let places = [across(0), across(1), across(2)];
        let mut crossed = self.edges.iter().filter(|edge| crosses(edge, &places)).peekable();
        if crossed.peek().is_none() {
            return self.emit(&quad, parameters);
        }
        let [polygon, kept] = &mut self.polygons;
        polygon.clear();
        polygon.extend([quad[0], quad[1], quad[3], quad[2]]);
        for edge in crossed {
            cut(polygon, edge, kept);
            std::mem::swap(polygon, kept);
        }
        self.emit_polygon(parameters);
    }

    fn emit_polygon(&mut self, parameters: ShaderParameters) {
        let polygon = std::mem::take(&mut self.polygons[0]);
        for at in (1..polygon.len().saturating_sub(1)).step_by(2) {
            let last = polygon[(at + 2).min(polygon.len() - 1)];
            self.emit(&[polygon[0], polygon[at], last, polygon[at + 1]], parameters);
        }
        self.polygons[0] = polygon;
    }

    #[inline]
    fn emit(&mut self, quad: &[Corner; 4], ShaderParameters(parameters, border): ShaderParameters) {
        let places = [quad[0].place, quad[1].place, quad[2].place, quad[3].place];
        self.bounds = self.bounds.union(match self.is_affine {
            true => Bounds::around(places.map(Vec3::truncate)),
            false => projected_bounds(places),
        });
        let vertex = |Corner { place, color, .. }: Corner| Vertex {
            position: [place.x, place.y, self.depth, place.z],
            color,
        };
        let detail = |corner: Corner| Detail { point: corner.point.into(), parameters, border };
        self.vertices.push([vertex(quad[0]), vertex(quad[1]), vertex(quad[2]), vertex(quad[3])]);
        self.details.push([detail(quad[0]), detail(quad[1]), detail(quad[2]), detail(quad[3])]);
        if let Some(piece) = self.pieces.last_mut() {
            piece.end += 1;
        }
    }
}

/// Whether any of four corners, given as their Xs, Ys and Ws, lies outside an edge by more than
/// rounding explains. So a turned node that fills its own clip stays one quad.
#[inline]
fn crosses(edge: &Vec3, [x, y, w]: &[Vec4; 3]) -> bool {
    let slack = edge.truncate().abs().max_element() / 1024.0;
    !(*x * edge.x + *y * edge.y + *w * (edge.z + slack)).cmpge(Vec4::ZERO).all()
}

/// Leaves in `kept` the part of a convex polygon that lies inside an edge.
#[inline]
fn cut(polygon: &[Corner], edge: &Vec3, kept: &mut Vec<Corner>) {
    kept.clear();
    let measured = |corner: &Corner| (*corner, edge.dot(corner.place));
    let Some(mut from) = polygon.last().map(measured) else { return };
    for to in polygon.iter().map(measured) {
        // Always from the inside out, so that neighbours compute exactly the same crossing.
        match (from.1 >= 0.0, to.1 >= 0.0) {
            (true, false) => kept.push(crossing(from, to)),
            (false, true) => kept.push(crossing(to, from)),
            _ => {}
        }
        if to.1 >= 0.0 {
            kept.push(to.0);
        }
        from = to;
    }
}

/// Each end comes with its distance from the edge.
#[inline]
fn crossing((inner, depth): (Corner, f32), (outer, height): (Corner, f32)) -> Corner {
    let share = depth / (depth - height);
    Corner {
        place: inner.place + (outer.place - inner.place) * share,
        point: inner.point + (outer.point - inner.point) * share,
        color: if inner.color == outer.color {
            inner.color
        } else {
            mix(inner.color, outer.color, share)
        },
    }
}
