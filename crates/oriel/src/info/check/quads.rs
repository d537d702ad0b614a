//! Drawing rectangles that are given in pixels, which is all that most pictures need.

use anyhow::Result;
use oriel_rhi::{
    Binding, BufferKind, BufferUsage, Device, Filter, GraphicsPipelineDesc, IndexFormat,
    RenderPass, SamplerDesc, ShaderPack, Texture, VertexFormat, VertexLayout,
};

/// The width and height of every picture.
pub const SIDE: u32 = 32;

pub type Rgba = [u8; 4];

/// A rectangle whose colour, from left to right, multiplies a texture that covers it.
#[derive(Clone, Copy)]
pub struct Quad<'a> {
    /// Left, top, right and bottom.
    pub edges: [f32; 4],
    pub depth: f32,
    pub colors: [Rgba; 2],
    pub texture: Option<&'a Texture>,
}

impl<'a> Quad<'a> {
    pub fn new(edges: [u32; 4], color: Rgba) -> Self {
        Self { edges: edges.map(|it| it as f32), depth: 0.0, colors: [color; 2], texture: None }
    }

    /// Covers the whole picture with a texture.
    pub fn showing(texture: &'a Texture) -> Self {
        Self { texture: Some(texture), ..Self::new([0, 0, SIDE, SIDE], [255; 4]) }
    }

    /// Draws it with the default state.
    pub fn draw(self, pass: &mut RenderPass<'_>) -> Result<()> {
        self.draw_with(pass, |desc| desc)
    }

    /// Draws it with the state that `change` sets. Its triangles wind counter-clockwise.
    pub fn draw_with(
        self,
        pass: &mut RenderPass<'_>,
        change: impl FnOnce(GraphicsPipelineDesc<'_>) -> GraphicsPipelineDesc<'_>,
    ) -> Result<()> {
        let device = pass.device();
        let vertex = ShaderPack::from_bytes(include_bytes!("shaders/quad.vert.qsb"))?;
        let fragment = ShaderPack::from_bytes(match self.texture {
            Some(_) => &include_bytes!("shaders/textured.frag.qsb")[..],
            None => include_bytes!("shaders/plain.frag.qsb"),
        })?;
        let formats = [VertexFormat::Float3, VertexFormat::Float2, VertexFormat::Float4];
        let desc = GraphicsPipelineDesc::new(&[&vertex, &fragment], pass.layout())
            .vertex_buffer(VertexLayout::packed(&formats));
        pass.set_pipeline(&device.create_graphics_pipeline(&change(desc))?)?;
        pass.set_bindings(&device.create_binding_set(&self.bindings(device)?)?, &[])?;

        let corners = [[0, 0], [0, 1], [1, 1], [1, 0]].map(|[u, v]| {
            let (x, y) = (self.edges[2 * u], self.edges[1 + 2 * v]);
            let [red, green, blue, alpha] = self.colors[u].map(|it| f32::from(it) / 255.0);
            [x, y, self.depth, u as f32, v as f32, red, green, blue, alpha]
        });
        let kind = BufferKind::Immutable;
        let vertices =
            device.create_buffer_with(kind, BufferUsage::VERTEX, corners.as_flattened())?;
        let indices =
            device.create_buffer_with(kind, BufferUsage::INDEX, &[0u16, 1, 2, 0, 2, 3])?;
        pass.set_vertex_buffer(0, &vertices, 0)?;
        pass.set_index_buffer(&indices, 0, IndexFormat::Uint16)?;
        Ok(pass.draw_indexed(0..6, 0, 0..1)?)
    }

    fn bindings(&self, device: &Device) -> Result<Vec<Binding>> {
        let scale = 2.0 / SIDE as f32;
        let to_clip_space = [
            [scale, 0.0, 0.0, 0.0],
            [0.0, -scale, 0.0, 0.0],
            [0.0, 0.0, 1.0, 0.0],
            [-1.0, 1.0, 0.0, 1.0],
        ];
        let view =
            device.create_buffer_with(BufferKind::Dynamic, BufferUsage::UNIFORM, &to_clip_space)?;
        let mut bindings = vec![Binding::uniform_buffer(0, &view)];
        if let Some(texture) = self.texture {
            let nearest = SamplerDesc::nearest();
            let has_mips = texture.desc().mipmaps;
            let sampler = if has_mips { nearest.mip_filter(Filter::Nearest) } else { nearest };
            bindings.push(Binding::sampled_texture(1, texture, &device.create_sampler(&sampler)?));
        }
        Ok(bindings)
    }
}
