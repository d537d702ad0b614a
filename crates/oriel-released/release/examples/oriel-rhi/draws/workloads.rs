//! The workloads. Each makes what lasts, and returns what records a frame.

use oriel_rhi::*;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

pub const SIDE: u32 = 256;
const BLACK: [f32; 4] = [0.0, 0.0, 0.0, 1.0];

/// Takes the frame and its number.
type Record<'a> = Box<dyn Fn(&mut Frame, usize) -> Result<()> + 'a>;
pub type Workload = for<'a> fn(&'a Device, &'a RenderTarget) -> Result<Record<'a>>;

pub fn named(name: &str) -> Option<Workload> {
    match name {
        "draws" => Some(draws),
        "textures" => Some(textures),
        "uploads" => Some(uploads),
        "churn" => Some(churn),
        _ => None,
    }
}

fn draws<'a>(device: &'a Device, target: &'a RenderTarget) -> Result<Record<'a>> {
    const COUNT: usize = 20_000;
    /// An offset, a colour, and padding to the largest alignment that a device can ask for.
    type Uniforms = [[f32; 4]; 16];
    let uniforms_of = |index: usize| {
        let [x, y] = [index % 100, index / 100 % 100].map(|cell| cell as f32 / 50.0 - 1.0);
        let mut uniforms = Uniforms::default();
        uniforms[..2].copy_from_slice(&[[x, y, 0.0, 0.0], [1.0, 0.0, 0.0, 1.0]]);
        uniforms
    };
    let triangle = [0.0f32, 0.0, 0.02, 0.0, 0.0, 0.02];
    let vertices =
        device.create_buffer_with(BufferKind::Immutable, BufferUsage::VERTEX, &triangle)?;
    let uniforms: Vec<Uniforms> = (0..COUNT).map(uniforms_of).collect();
    let uniforms =
        device.create_buffer_with(BufferKind::Dynamic, BufferUsage::UNIFORM, &uniforms)?;
    let binding = Binding::dynamic_uniform(0, &uniforms, 32).stages(Stages::VERTEX);
    let bindings = device.create_binding_set(&[binding])?;
    let vertex = ShaderPack::from_bytes(b"")?;
    let fragment = ShaderPack::from_bytes(b"")?;
    let opaque = GraphicsPipelineDesc::new(&[&vertex, &fragment], target.layout())
        .binding_layout(bindings.layout())
        .vertex_buffer(VertexLayout::packed(&[VertexFormat::Float2]));
    let pipelines = [
        device.create_graphics_pipeline(&opaque)?,
        device.create_graphics_pipeline(&opaque.blend(Blend::PREMULTIPLIED))?,
    ];

    Ok(Box::new(move |frame, _| {
        let mut pass = frame.begin_pass(target, PassDesc::clear(BLACK))?;
        for index in 0..COUNT {
            if index % 100 == 0 {
                pass.set_pipeline(&pipelines[index / 100 % 2])?;
                pass.set_vertex_buffer(0, &vertices, 0)?;
            }
            pass.set_bindings(&bindings, &[index * size_of::<Uniforms>()])?;
            pass.draw(0..3, 0..1)?;
        }
        Ok(())
    }))
}

fn textures<'a>(device: &'a Device, target: &'a RenderTarget) -> Result<Record<'a>> {
    const COUNT: usize = 1000;
    let (pipeline, sampler) = texel_pipeline(device, target)?;
    let dots: Vec<_> = (0..COUNT).map(|index| dot(index, [0.5; 2])).collect();
    let vertices = device.create_buffer_with(BufferKind::Immutable, BufferUsage::VERTEX, &dots)?;
    let mut frame = device.begin_offscreen_frame()?;
    let sets = (0..COUNT).map(|index| swatch(&mut frame, &sampler, index, 0));
    let sets = sets.collect::<Result<Vec<_>>>()?;
    frame.end()?;

    Ok(Box::new(move |frame, _| {
        let mut pass = frame.begin_pass(target, PassDesc::clear(BLACK))?;
        pass.set_pipeline(&pipeline)?;
        pass.set_vertex_buffer(0, &vertices, 0)?;
        for (index, set) in (0..).zip(&sets) {
            pass.set_bindings(set, &[])?;
            pass.draw(3 * index..3 * index + 3, 0..1)?;
        }
        Ok(())
    }))
}

fn uploads<'a>(device: &'a Device, target: &'a RenderTarget) -> Result<Record<'a>> {
    const COUNT: usize = 1000;
    const SIZE: [u32; 2] = [1920, 1080];
    let (pipeline, sampler) = texel_pipeline(device, target)?;
    let pictures: [Vec<[u8; 4]>; 2] = [0, 255].map(|blue| {
        let row = |y| (0..SIZE[0]).map(move |x| [x as u8, y as u8, blue, 255]);
        (0..SIZE[1]).flat_map(row).collect()
    });
    let texture = device.create_texture(&TextureDesc::new(Format::Rgba8, SIZE))?;
    let set = sampling(device, &texture, &sampler)?;
    let desc = BufferDesc::new(BufferKind::Dynamic, BufferUsage::VERTEX, size_of::<Dot>());
    let buffers =
        (0..COUNT).map(|_| Ok(device.create_buffer(&desc)?)).collect::<Result<Vec<_>>>()?;

    Ok(Box::new(move |frame, number| {
        frame.write_texture(&texture, Region::WHOLE, &pictures[number % 2])?;
        for (index, buffer) in buffers.iter().enumerate() {
            let texel = [index + 7 * number, index];
            let uv = [0, 1].map(|axis| (texel[axis] as f32 + 0.5) / SIZE[axis] as f32);
            frame.write_buffer(buffer, 0, &dot(index, uv))?;
        }
        let mut pass = frame.begin_pass(target, PassDesc::clear(BLACK))?;
        pass.set_pipeline(&pipeline)?;
        pass.set_bindings(&set, &[])?;
        for buffer in &buffers {
            pass.set_vertex_buffer(0, buffer, 0)?;
            pass.draw(0..3, 0..1)?;
        }
        Ok(())
    }))
}

fn churn<'a>(device: &'a Device, target: &'a RenderTarget) -> Result<Record<'a>> {
    const COUNT: usize = 250;
    let (pipeline, sampler) = texel_pipeline(device, target)?;

    Ok(Box::new(move |frame, number| {
        let kind = BufferKind::Immutable;
        let mut meshes = Vec::with_capacity(COUNT);
        for index in 0..COUNT {
            meshes.push((
                device.create_buffer_with(kind, BufferUsage::VERTEX, &dot(index, [0.5; 2]))?,
                device.create_buffer_with(kind, BufferUsage::INDEX, &[0u32, 1, 2])?,
                swatch(frame, &sampler, index, number)?,
            ));
        }
        let mut pass = frame.begin_pass(target, PassDesc::clear(BLACK))?;
        pass.set_pipeline(&pipeline)?;
        for (vertices, indices, set) in &meshes {
            pass.set_bindings(set, &[])?;
            pass.set_vertex_buffer(0, vertices, 0)?;
            pass.set_index_buffer(indices, 0, IndexFormat::Uint32)?;
            pass.draw_indexed(0..3, 0, 0..1)?;
        }
        Ok(())
    }))
}

fn texel_pipeline(device: &Device, target: &RenderTarget) -> Result<(GraphicsPipeline, Sampler)> {
    let vertex = ShaderPack::from_bytes(b"")?;
    let fragment = ShaderPack::from_bytes(b"")?;
    let image = LayoutEntry::new(0, BindingKind::SampledTexture).stages(Stages::FRAGMENT);
    let desc = GraphicsPipelineDesc::new(&[&vertex, &fragment], target.layout())
        .binding_layout(BindingLayout::new([image]))
        .vertex_buffer(VertexLayout::packed(&[VertexFormat::Float2; 2]));
    Ok((device.create_graphics_pipeline(&desc)?, device.create_sampler(&SamplerDesc::nearest())?))
}

/// Three corners, each with a position and texture coordinates.
type Dot = [[f32; 4]; 3];

/// A triangle that covers just the pixel with this index.
fn dot(index: usize, [u, v]: [f32; 2]) -> Dot {
    let [x, y] = [index % SIDE as usize, index / SIDE as usize].map(|it| it as f32);
    let half = SIDE as f32 / 2.0;
    [[x, y], [x + 1.5, y], [x, y + 1.5]].map(|[x, y]| [x / half - 1.0, 1.0 - y / half, u, v])
}

/// A set with a new texture, whose colour spells the two numbers.
fn swatch(frame: &mut Frame, sampler: &Sampler, index: usize, number: usize) -> Result<BindingSet> {
    let device = frame.device();
    let texture = device.create_texture(&TextureDesc::new(Format::Rgba8, [16, 16]))?;
    let color = [index as u8, (index >> 8) as u8, number as u8, 255];
    frame.write_texture(&texture, Region::WHOLE, &[color; 16 * 16])?;
    sampling(device, &texture, sampler)
}

fn sampling(device: &Device, texture: &Texture, sampler: &Sampler) -> Result<BindingSet> {
    let binding = Binding::sampled_texture(0, texture, sampler).stages(Stages::FRAGMENT);
    Ok(device.create_binding_set(&[binding])?)
}
