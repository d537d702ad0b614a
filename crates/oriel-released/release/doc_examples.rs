mod oriel_shader_1 {
fn main() {
use oriel_shader::{Key, Variant};
let key = Key::glsl_es(300).with_variant(Variant::BATCHABLE);
assert_eq!(key.to_string(), "GLSL 300 es [Batchable]");
}
}

mod oriel_shader_2 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_shader::{Code, Key, Reflection, ShaderPack, Stage};

let mut pack = ShaderPack::new(Stage::Fragment, Reflection::default());
pack.set_code(Key::glsl_es(100), Code::new("void main() {}", "main"));

let read = ShaderPack::from_bytes(&pack.to_bytes())?;
assert_eq!(read.keys().next().unwrap().to_string(), "GLSL 100 es");
assert_eq!(read.code(Key::glsl_es(100)).unwrap().entry_point(), "main");
Ok::<(), oriel_shader::Error>(())
}
}

mod oriel_shader_3 {
fn main() {
let mut reflection = oriel_shader::Reflection::default();
reflection.output_vertex_count = 3;
assert_eq!(reflection.to_json(), "{\n    \"tessellationOutputVertexCount\": 3\n}\n");
}
}

mod oriel_shader_4 {
fn main() {
use oriel_shader::{Scalar, Shape, Type};
let shape = Shape { scalar: Scalar::Float, rows: 3, columns: 2 };
assert_eq!(Type::MAT2X3.shape(), Some(shape));
assert_eq!(Type::from_shape(shape), Some(Type::MAT2X3));
}
}

mod oriel_shader_5 {
fn main() {
use oriel_shader::Stage;
assert_eq!(Stage::from_path("blur.frag"), Some(Stage::Fragment));
assert_eq!(Stage::from_path("blur.frag.qsb"), None);
}
}

mod oriel_shader_6 {
fn main() {
use oriel_shader::includes;

assert_eq!(includes::find("oriel/color.glsl"), Some(includes::COLOR));
}
}

mod oriel_rhi_1 {
fn main() {
use oriel_rhi::Backend;

assert_eq!("opengl".parse(), Ok(Backend::OpenGl));
for backend in Backend::ALL {
    match backend.adapters() {
        Ok(adapters) => println!("{backend} has {} adapters", adapters.len()),
        Err(why) => println!("{why}"),
    }
}
}
}

mod oriel_rhi_2 {
fn main() {
use oriel_rhi::Region;

let corner_of_a_face = Region::WHOLE.layer(2).origin([8, 8]).size([16, 16]);
assert_ne!(corner_of_a_face, Region::default());
}
}

mod oriel_rhi_3 {
fn main() {
use oriel_rhi::*;
use raw_window_handle::{HasDisplayHandle, HasWindowHandle};
fn start(window: impl HasWindowHandle + HasDisplayHandle + Send + Sync + 'static) -> Result<()> {
    let proxy = WindowProxy::new(window)?;
    std::thread::spawn(move || {
        let device = Device::new(&DeviceDesc::new().window(proxy.clone()))?;
        let swapchain = device.create_swapchain(proxy, &SwapchainDesc::new([640, 480]))?;
        Ok::<_, Error>(swapchain.size())
    });
    Ok(())
}
}
}

mod oriel_rhi_4 {
fn main() {
use oriel_rhi::{native::{GlContext, NativeDevice}, *};

/// Opens a second device on the context of the first.
fn share(device: &Device) -> Option<Device> {
    let NativeDevice::Gl(first) = device.native() else { return None };
    let loader = first.clone();
    let context = GlContext::new(move |name| loader.proc_address(name), move || first.make_current());
    // SAFETY: the caller drops the second device before the first.
    unsafe { Device::adopt(&NativeDevice::Gl(context), &DeviceDesc::new()) }.ok()
}
}
}

mod oriel_rhi_5 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_rhi::*;
let device = Device::new(&DeviceDesc::new().backend(Backend::Null))?;
let texture = device.create_texture(&TextureDesc::new(Format::Rgba8, [2, 1]))?;
let mut frame = device.begin_offscreen_frame()?;
frame.write_texture(&texture, Region::WHOLE, &[255u8, 0, 0, 255, 0, 0, 255, 255])?;
frame.end()?;

texture.recreate(&texture.desc().size([64, 64]))?;
assert_eq!(texture.size(), [64, 64]);
Ok::<(), Error>(())
}
}

mod oriel_rhi_6 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_rhi::*;

let device = Device::new(&DeviceDesc::new().backend(Backend::Null))?;
println!("{} through {}", device.adapter().name, device.backend());
assert!(device.format_support(Format::Rgba8).contains(FormatSupport::RENDER_TARGET));
Ok::<(), Error>(())
}
}

mod oriel_rhi_7 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_rhi::*;
let device = Device::new(&DeviceDesc::new().backend(Backend::Null))?;
let texture = device.create_texture(&TextureDesc::render_target(Format::R8, [2, 2]))?;
let mut frame = device.begin_offscreen_frame()?;
frame.write_texture(&texture, Region::WHOLE, &[1u8, 2, 3, 4])?;
let bottom_row = frame.read_texture(&texture, Region::WHOLE.origin([0, 1]))?;
assert!(!bottom_row.is_ready());
frame.end()?;
assert_eq!(bottom_row.wait()?.bytes, [3, 4]);
Ok::<(), Error>(())
}
}

mod oriel_rhi_8 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_rhi::*;
let device = Device::new(&DeviceDesc::new().backend(Backend::Null))?;
let uniforms = device.create_buffer(&BufferDesc::uniform(16))?;
let mut frame = device.begin_offscreen_frame()?;
frame.write_buffer(&uniforms, 4, &[1u8, 2])?;
let bytes = frame.read_buffer(&uniforms, 3..7)?;
frame.end()?;
assert_eq!(bytes.wait()?, [0, 1, 2, 0]);
Ok::<(), Error>(())
}
}

mod oriel_rhi_9 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_rhi::*;
let device = Device::new(&DeviceDesc::new().backend(Backend::Null))?;
let red_and_blue: [[u8; 4]; 2] = [[255, 0, 0, 255], [0, 0, 255, 255]];
let desc = TextureDesc::new(Format::Rgba8, [2, 1]);
let texture = device.create_texture_with(&desc, &red_and_blue)?;
Ok::<(), Error>(())
}
}

mod oriel_rhi_10 {
fn main() {
assert!((oriel_rhi::color::srgb_to_linear(0.5) - 0.214).abs() < 0.001);
}
}

mod oriel_rhi_11 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_rhi::*;
let device = Device::new(&DeviceDesc::new().backend(Backend::Null))?;
let pack = |path| ShaderPack::from_bytes(&std::fs::read(path).unwrap()).unwrap();
let vertex_shader = pack("examples/shaders/triangle.vert.qsb");
let fragment_shader = pack("examples/shaders/triangle.frag.qsb");
let target = TargetLayout::new().color(Format::Rgba8).depth_stencil(Format::Depth16);
let pipeline = device.create_graphics_pipeline(
    &GraphicsPipelineDesc::new(&[&vertex_shader, &fragment_shader], target)
        .vertex_buffer(VertexLayout::packed(&[VertexFormat::Float2, VertexFormat::Float3]))
        .cull_mode(CullMode::Back)
        .depth_test(CompareOp::Less)
        .depth_write(true)
        .blend(Blend::PREMULTIPLIED),
)?;
assert_eq!(pipeline.target_layout(), target);
Ok::<(), Error>(())
}
}

mod oriel_rhi_12 {
fn main() {
use oriel_rhi::{Format, TextureDesc, TextureKind};

let desc = TextureDesc::new(Format::Rgba8, [512, 300]).kind(TextureKind::D2Array(4)).mipmaps(true);
assert_eq!(desc.levels(), 10);
assert_eq!(desc.level_size(3), [64, 37]);
}
}

mod oriel_rhi_13 {
fn main() {
assert!((oriel_rhi::color::nits_to_pq(100.0) - 0.508).abs() < 0.001);
}
}

mod oriel_rhi_14 {
fn main() {
use oriel_rhi::color::tone_map;

assert_eq!(tone_map([1.0, 0.5, 0.0], 16.0, 4.0), [1.0, 0.5, 0.0]);
assert!((tone_map([16.0, 8.0, 0.0], 16.0, 4.0)[0] - 4.0).abs() < 0.001);
}
}

mod oriel_rhi_15 {
fn main() {
use oriel_rhi::Format;

assert_eq!(Format::Rgba8.image_bytes([10, 10]), 400);
assert_eq!(Format::Bc1.image_bytes([10, 10]), 3 * 3 * 8);
assert_eq!(Format::Bc1.to_srgb(), Some(Format::Bc1Srgb));
}
}

mod oriel_rhi_16 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_rhi::*;
let device = Device::new(&DeviceDesc::new().backend(Backend::Null))?;
let tiled = SamplerDesc::linear().mip_filter(Filter::Linear).address_mode(AddressMode::Repeat);
let sampler = device.create_sampler(&tiled)?;
sampler.recreate(&SamplerDesc::nearest())?;
assert_eq!(sampler.desc().mag_filter, Filter::Nearest);
Ok::<(), Error>(())
}
}

mod oriel_rhi_17 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_rhi::{Backend, Device, DeviceDesc};

let adapters = Backend::Null.adapters()?;
let device = Device::new(&DeviceDesc::new().adapter(adapters[0].clone()).timestamps(true))?;
assert_eq!(device.adapter(), &adapters[0]);
Ok::<(), oriel_rhi::Error>(())
}
}

mod oriel_rhi_18 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_rhi::*;
let pack = |path| ShaderPack::from_bytes(&std::fs::read(path).unwrap()).unwrap();
let vertex_shader = pack("examples/shaders/triangle.vert.qsb");
let fragment_shader = pack("examples/shaders/triangle.frag.qsb");
let desc = DeviceDesc::new().backend(Backend::Null);
/*
let desc = DeviceDesc::new();
*/
let device = Device::new(&desc)?;
let image = device.create_texture(&TextureDesc::render_target(Format::Rgba8, [256, 256]))?;
let target = device.create_render_target(&RenderTargetDesc::new().color(&image))?;
let corners: [[f32; 5]; 3] = [
    [0.0, 0.5, 1.0, 0.0, 0.0],
    [-0.5, -0.5, 0.0, 1.0, 0.0],
    [0.5, -0.5, 0.0, 0.0, 1.0],
];
let vertices = device.create_buffer_with(BufferKind::Immutable, BufferUsage::VERTEX, &corners)?;
let pipeline = device.create_graphics_pipeline(
    &GraphicsPipelineDesc::new(&[&vertex_shader, &fragment_shader], target.layout())
        .vertex_buffer(VertexLayout::packed(&[VertexFormat::Float2, VertexFormat::Float3])),
)?;

let mut frame = device.begin_offscreen_frame()?;
let mut pass = frame.begin_pass(&target, PassDesc::clear([0.0, 0.0, 0.0, 1.0]))?;
pass.set_pipeline(&pipeline)?;
pass.set_vertex_buffer(0, &vertices, 0)?;
pass.draw(0..3, 0..1)?;
pass.end();
let readback = frame.read_texture(&image, Region::WHOLE)?;
frame.end()?;
assert_eq!(readback.wait()?.size, [256, 256]);
Ok::<(), Error>(())
}
}

mod oriel_rhi_19 {
fn main() {
use oriel_rhi::*;
fn step(frame: &mut Frame, simulate: &ComputePipeline, particles: &BindingSet) -> Result<()> {
    let mut pass = frame.begin_compute_pass()?;
    pass.set_pipeline(simulate)?;
    pass.set_bindings(particles, &[])?;
    pass.dispatch([64, 1, 1])
}
}
}

mod oriel_rhi_20 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_rhi::{native::NativeDevice, *};
let device = Device::new(&DeviceDesc::new().backend(Backend::Null))?;
if let NativeDevice::Vulkan(vulkan) = device.native() {
    println!("VkDevice {:#x}", vulkan.device);
}
let mut frame = device.begin_offscreen_frame()?;
// SAFETY: no native commands are recorded.
unsafe { frame.external(|commands| println!("record into {commands:?}")) }?;
frame.end()?;
Ok::<(), Error>(())
}
}

mod oriel_rhi_21 {
fn main() {
use oriel_rhi::{ColorSpace, HdrInfo, color::DisplayTransform};

// In scRGB 1 is 80 nits, and SDR white is taken to be 200.
let transform = DisplayTransform::new(ColorSpace::ExtendedSrgbLinear, HdrInfo::Unknown, 10.0);
assert_eq!(transform.apply([1.0; 3]), [2.5; 3]);
}
}

mod oriel_rhi_22 {
fn main() {
use oriel_rhi::{VertexFormat::*, VertexLayout};

let spelled_out = VertexLayout::new(20).attribute(0, Float3, 0).attribute(1, Float2, 12);
assert_eq!(VertexLayout::packed(&[Float3, Float2]), spelled_out);
let instances = VertexLayout::new(4).attribute(2, UnormByte4, 0).per_instance(1);
assert_ne!(instances, spelled_out);
}
}

mod oriel_rhi_23 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_rhi::*;
let device = Device::new(&DeviceDesc::new().backend(Backend::Null))?;
let saved = device.save_pipeline_cache();
assert!(device.load_pipeline_cache(&saved));
assert!(!device.load_pipeline_cache(&saved[..saved.len() - 1]));
Ok::<(), Error>(())
}
}

mod oriel_rhi_24 {
fn main() {
use oriel_rhi::*;
fn draw(device: &Device, swapchain: &mut Swapchain) -> Result<()> {
    let Some(mut frame) = device.begin_frame(swapchain)? else { return Ok(()) };
    let pass = frame.begin_pass(Target::Backbuffer, PassDesc::clear([0.1, 0.2, 0.4, 1.0]))?;
    println!("drawing {:?} pixels", pass.size());
    pass.end();
    frame.end()
}
}
}

mod oriel_rhi_25 {
fn main() {
use oriel_rhi::{BindingKind, BindingLayout, LayoutEntry};

let uniforms = LayoutEntry::new(0, BindingKind::UniformBuffer);
let texture = LayoutEntry::new(1, BindingKind::SampledTexture);
assert_eq!(BindingLayout::new([uniforms, texture]), BindingLayout::new([texture, uniforms]));
}
}

mod oriel_rhi_26 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_rhi::*;
let device = Device::new(&DeviceDesc::new().backend(Backend::Null))?;
let uniforms = device.create_buffer(&BufferDesc::uniform(100 * 256))?;
let texture = device.create_texture(&TextureDesc::new(Format::Rgba8, [64, 64]))?;
let sampler = device.create_sampler(&SamplerDesc::linear())?;
let set = device.create_binding_set(&[
    Binding::dynamic_uniform(0, &uniforms, 64),
    Binding::sampled_texture(1, &texture, &sampler),
])?;
assert_eq!(set.layout().entries()[1].kind, BindingKind::SampledTexture);
Ok::<(), Error>(())
}
}

mod oriel_rhi_27 {
fn main() {
use oriel_rhi::{CompareOp, Stencil, StencilFace, StencilOp};

let draw_mask = Stencil::new(StencilFace::new(CompareOp::Always, StencilOp::Replace));
let inside_mask = Stencil::new(StencilFace::new(CompareOp::Equal, StencilOp::Keep)).write_mask(0);
assert_ne!(draw_mask, inside_mask);
}
}

mod oriel_rhi_28 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_rhi::*;
let device = Device::new(&DeviceDesc::new().backend(Backend::Null))?;
let size = [320, 240];
let image = device.create_texture(&TextureDesc::render_target(Format::Rgba8, size))?;
let buffer = |format| device.create_texture(&TextureDesc::renderbuffer(format, size).samples(4));
let target = device.create_render_target(
    &RenderTargetDesc::new()
        .color(Attachment::new(&buffer(Format::Rgba8)?).resolve_to(&image))
        .depth_stencil(&buffer(device.depth_stencil_format())?),
)?;
assert_eq!(target.layout().samples, 4);
Ok::<(), Error>(())
}
}

mod oriel_rhi_29 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_rhi::*;
let device = Device::new(&DeviceDesc::new().backend(Backend::Null))?;
let texture = device.create_texture(&TextureDesc::new(Format::R8, [2, 2]))?;
let mut uploads = UpdateBatch::new();
uploads.write_texture(&texture, Region::WHOLE, &[0u8, 85, 170, 255]);

let mut frame = device.begin_offscreen_frame()?;
frame.apply(&mut uploads)?;
assert!(uploads.is_empty());
frame.end()?;
Ok::<(), Error>(())
}
}

mod oriel_rhi_30 {
fn main() {
use oriel_rhi::{Format, TargetLayout};

let layout = TargetLayout::new().color(Format::Rgba8).depth_stencil(Format::Depth16).samples(4);
assert_eq!(layout.color_formats(), [Format::Rgba8]);
assert_ne!(layout, layout.samples(1));
}
}

mod oriel_rhi_31 {
fn main() {
use oriel_rhi::PassDesc;

let reversed_depth = PassDesc::clear([0.0, 0.0, 0.0, 1.0]).clear_depth_stencil(0.0, 0);
let overlay = PassDesc::preserve().clear_depth_stencil(1.0, 0).discard_transient(true);
assert_ne!(reversed_depth, overlay);
}
}

mod oriel_rhi_32 {
fn main() {
use oriel_rhi::HdrInfo;

let info = HdrInfo::Unknown;
assert!(!info.is_queried());
assert_eq!((info.max_nits(), info.sdr_white_nits()), (1000.0, 200.0));
assert_eq!((info.white_scale(), info.headroom()), (2.5, 5.0));
}
}

mod oriel_bake_1 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_bake::{Baker, Key, Stage};

let source = "#version 440
    layout(location = 0) out vec4 color;
    void main() { color = vec4(TINT, 1.0); }";
let baked = Baker::new()
    .define("TINT", "1.0, 0.5, 0.0")
    .bake_source("tint.frag", Stage::Fragment, source)?;

assert!(baked.pack.code(Key::glsl_es(100)).is_some());
assert_eq!(baked.pack.reflection().outputs[0].name, "color");
Ok::<(), oriel_bake::Error>(())
}
}

mod oriel_bake_2 {
fn main() {
use oriel_bake::{Baker, BuildScript};

BuildScript::new()
    .folder("shaders", Baker::new())
    .file("shaders/item.vert", Baker::new().batchable(true))
    .run();
}
}

mod oriel_bake_3 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_bake::{Baker, Key, Stage};

let baker = Baker::new().targets([Key::glsl(330), Key::hlsl(50)]).batchable(true);
let source = "#version 440\nvoid main() { gl_Position = vec4(0.0); }";
let baked = baker.bake_source("point.vert", Stage::Vertex, source)?;
assert_eq!(baked.pack.keys().len(), 6);
Ok::<(), oriel_bake::Error>(())
}
}

mod oriel_bake_4 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_bake::{Baker, Key, Stage, rust_structs};
let source = "#version 440
    layout(binding = 0) uniform light { float power; vec3 color; };
    void main() {}";
let baked = Baker::new().targets([Key::SPIRV]).bake_source("a.frag", Stage::Fragment, source)?;
let code = rust_structs(baked.pack.reflection());
assert!(code.contains("pub struct Light") && code.contains("pub color: [f32; 3]"));
Ok::<(), oriel_bake::Error>(())
}
}

mod oriel_scene_1 {
fn main() {
use oriel_scene::*;

let button = Rectangle::new(Rect::sized(120.0, 32.0), Color::WHITE)
    .gradient(Gradient::vertical([(0.0, Color::WHITE), (1.0, Color::hex(0xc0c8d0))]))
    .border(1.0, Color::BLACK)
    .radius(6.0);
assert_eq!(button, button.clone());
}
}

mod oriel_scene_2 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_scene::*;
let image = Image::from_rgba8([1, 1], vec![255; 4])?;
let mut effect = Effect::new(&Shader::for_effect(None, None)?);
effect.set_image("source", image, Sampling::LINEAR)?;
assert!(matches!(effect.set("amount", &[0.5]), Err(Error::UnknownName { .. })));

let node = GeometryNode::new(Geometry::grid(Rect::sized(64.0, 64.0), [1, 1]), effect);
Ok::<(), Error>(())
}
}

mod oriel_scene_3 {
use oriel_scene::{rhi::*, *};
fn main() -> oriel_scene::Result<()> {
let mut scene = Scene::new();
let card = Rectangle::new(Rect::sized(200.0, 80.0), Color::hex(0x3070d0)).radius(12.0);
let card = scene.add(scene.root(), Node::from(card).at(20.0, 20.0))?;
let desc = DeviceDesc::new().backend(Backend::Null);
/*
let desc = DeviceDesc::new();
*/
let device = Device::new(&desc)?;
let picture = device.create_texture(&TextureDesc::render_target(Format::Rgba8, [320, 240]))?;
let mut renderer = Renderer::new(&device)?;
for step in 0..10 {
    scene.set_transform(card, Transform::translation(20.0, 10.0 * step as f32))?;
    let mut frame = device.begin_offscreen_frame()?;
    let statistics = renderer.render(&mut frame, &mut scene, &picture)?;
    frame.end()?;
    assert_eq!(statistics.batches, 1);
}
Ok(())
}
}

mod oriel_scene_4 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_scene::*;

let (mut scene, area) = (Scene::new(), Rect::sized(100.0, 100.0));
let group = scene.create(Rectangle::new(area, Color::WHITE));
scene.add(group, Rectangle::new([20.0, 20.0, 60.0, 60.0], Color::BLACK))?;

// The group fades as one: no white shows through the black.
let layer = scene.add_layer(Layer::new(group, area));
let faded = Node::from(ImageNode::new(area, scene.layer_image(layer)?)).opacity(0.5);
scene.add(scene.root(), faded)?;
Ok::<(), Error>(())
}
}

mod oriel_scene_5 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_scene::*;

let mut scene = Scene::new();
let panel = scene.add(scene.root(), Node::new().at(20.0, 20.0).clip(Rect::sized(80.0, 40.0)))?;
let dot = scene.add(panel, Rectangle::new(Rect::sized(30.0, 30.0), Color::BLACK).radius(15.0))?;
scene.set_transform(dot, Transform::translation(60.0, 5.0))?;

scene.remove(panel)?;
assert_eq!(scene.set_opacity(dot, 0.5), Err(Error::NoSuchNode(dot)));
Ok::<(), Error>(())
}
}

mod oriel_scene_6 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_scene::*;
let frame = Image::from_rgba8([30, 30], vec![255; 3600])?;
let panel = ImageNode::new(Rect::sized(200.0, 120.0), frame)
    .nine_patch([10.0; 4])
    .tiling([Tiling::Round, Tiling::Stretch]);
Ok::<(), Error>(())
}
}

mod oriel_scene_7 {
fn main() {
use oriel_scene::Color;

assert_eq!(Color::hex(0xff0000), Color::rgb(1.0, 0.0, 0.0));
assert_eq!(Color::WHITE.with_alpha(0.5).premultiplied(), [0.5; 4]);
}
}

mod oriel_scene_8 {
fn main() {
use oriel_scene::text::{Elide, Fonts, TextOptions, TextStyle};

let fonts = Fonts::system();
let style = TextStyle::new("DejaVu Sans, sans-serif", 16.0);
let options = TextOptions::default().width(100.0).elide(Elide::Right);
let layout = fonts.layout("This sentence is too long for its box", &style, &options);
assert!(layout.is_truncated() && layout.width() <= 100.0);
}
}

mod oriel_scene_9 {
fn main() {
use oriel_scene::{rhi::Blend, *};

/// For shaders with `uniform Block { mat4 matrix; float strength; }`.
struct Glow {
    shader: Shader,
    sprite: Image,
}

impl Material for Glow {
    fn shader(&self) -> &Shader {
        &self.shader
    }

    fn write_uniforms(&self, state: &RenderState, bytes: &mut [u8]) {
        bytes[..64].copy_from_slice(bytemuck::bytes_of(&state.matrix));
        bytes[64..68].copy_from_slice(&state.opacity.to_ne_bytes());
    }

    fn sampled_image(&self, _binding: u32) -> Option<(Image, Sampling)> {
        Some((self.sprite.clone(), Sampling::LINEAR))
    }

    fn pipeline_state(&self, state: &mut PipelineState) {
        state.blend = Some(Blend::ADDITIVE);
    }
}
}
}

mod oriel_scene_10 {
fn main() {
use oriel_scene::{text::*, *};

let layout = Fonts::system().layout("Hello", &TextStyle::new("sans-serif", 24.0), &Default::default());
let label = TextNode::new(layout, Color::WHITE).outline(1.0, Color::BLACK);
assert_eq!(label, label.clone());
}
}

mod oriel_scene_11 {
fn main() {
use oriel_scene::text::{Fonts, Span, TextOptions, TextStyle};

let (fonts, options) = (Fonts::system(), TextOptions::default());
let style = TextStyle::new("sans-serif", 16.0);
let bold = Span::new(2..6, style.clone().weight(700));
let layout = fonts.layout_spans("A bold word", &style, &[bold], &options);
assert_eq!(layout.span_at(30.0, 10.0), Some(0));
}
}

mod oriel_scene_12 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_scene::*;
let mut scene = Scene::new();
scene.add(scene.root(), Node::new().at(3.0, 4.0).opacity(0.5))?;
assert_eq!(scene.dump(), "node 0 identity\n  node 1 translate(3, 4) opacity(0.5, combined 0.5)\n");
Ok::<(), Error>(())
}
}

mod oriel_scene_13 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_scene::Image;

let image = Image::from_rgba8([2, 1], vec![255, 0, 0, 255, 0, 0, 255, 128])?;
assert_eq!((image.size(), image.is_opaque()), (Some([2, 1]), false));
Ok::<(), oriel_scene::Error>(())
}
}

mod oriel_scene_14 {
fn main() {
use oriel_scene::Transform;

// Turned first, then moved.
let transform = Transform::translation(10.0, 0.0) * Transform::rotation(90.0);
assert_eq!(transform.apply([1.0, 0.0]), [10.0, 1.0]);
}
}

mod oriel_scene_15 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_scene::{rhi::VertexFormat, *};

let corners = [[0.0f32, 0.0], [40.0, 0.0], [0.0, 40.0], [40.0, 40.0]];
let square = Geometry::new(&[VertexFormat::Float2], &corners)?.indices([0, 1, 2, 2, 1, 3])?;
let node = GeometryNode::new(square, SolidColor(Color::BLACK));
Ok::<(), Error>(())
}
}

mod oriel_qml_1 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_qml::{Engine, Value};

let engine = Engine::new();
let root = engine.load_source(
    "import QtQml
     QtObject { property int side: 3; property real area: side * side }",
    "square.qml",
)?;
engine.set_named(root, "side", 4)?;
assert_eq!(engine.get_named(root, "area")?, Value::Number(16.0));
Ok::<(), oriel_qml::Error>(())
}
}

mod oriel_qml_2 {
use oriel_qml::{Engine, ObjectId, Signal, Value, members, qt_object};

members! {
    mod gauge extends qt_object {
        LEVEL: f64 = "level";
        LIMIT: f64 = "scale.limit" => 10.0; // A dotted name makes a group.
        FULL: bool = "full";
        OVERFLOWED: Signal = "overflowed(excess)";
    }
}

#[derive(Default)]
struct Peak(f64);

fn update(engine: &Engine, object: ObjectId) {
    // While QML builds the object, some properties still lack their values.
    if !engine.is_complete(object) {
        return;
    }
    let (level, limit) = (engine.get(object, gauge::LEVEL), engine.get(object, gauge::LIMIT));
    engine.state::<Peak>(object).replace_with(|peak| Peak(peak.0.max(level)));
    engine.set(object, gauge::FULL, level >= limit);
    if level > limit {
        engine.emit(object, gauge::OVERFLOWED, &[(level - limit).into()]);
    }
}

fn main() -> oriel_qml::Result<()> {
    let engine = Engine::new();
    engine
        .define("Gauge", &engine.qt_object(), gauge::declare)
        .readonly(gauge::FULL)
        .on_complete(update)
        .on_change(gauge::LEVEL, update)
        .method("peak", |engine, object, _| Ok(engine.state::<Peak>(object).borrow().0.into()))
        .register("Meters");

    let root = engine.load_source(
        "import Meters
         Gauge { scale.limit: 5; onOverflowed: excess => level -= excess }",
        "main.qml",
    )?;
    engine.set_named(root, "level", 8)?;
    assert_eq!(engine.get(root, gauge::LEVEL), 5.0);
    assert_eq!(engine.invoke(root, "peak", &[])?, Value::Number(8.0));
    Ok(())
}
}

mod oriel_qml_3 {
fn main() {
use oriel_qml::Value;

let row = Value::map([("done", true.into()), ("tags", Value::list(["home"]))]);
assert_eq!(row.get("done").and_then(Value::as_bool), Some(true));
assert_eq!(row.get("tags").and_then(Value::as_list), Some(&["home".into()][..]));
assert_eq!(row.get("due"), None);
}
}

mod oriel_quick_1 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_quick::{App, Stage, WindowOptions};

let mut stage = Stage::new();
stage.load("Main.qml")?;
App::new()?.run(stage, WindowOptions::new("Hello"))?;
Ok::<(), oriel_quick::Error>(())
}
}

mod oriel_quick_2 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_quick::Stage;
use oriel_quick::input::{Button, Event};

let mut stage = Stage::new();
let source = "import QtQuick
    MouseArea { width: 80; height: 40; property int clicks; onClicked: ++clicks }";
let root = stage.load_source(source, "button.qml")?;
stage.send(Event::PointerMoved([10.0, 10.0]));
stage.send(Event::PointerPressed(Button::Left));
stage.send(Event::PointerReleased(Button::Left));
assert_eq!(stage.engine().get_named(root, "clicks")?, 1.into());
Ok::<(), oriel_quick::Error>(())
}
}

mod oriel_quick_3 {
fn main() -> std::result::Result<(), impl std::fmt::Debug> {
use oriel_quick::{Stage, qml::Value};
use std::{cell::Cell, rc::Rc};

let mut stage = Stage::new();
let people = stage.engine().create_list_model(None)?;
stage.engine().set_global("people", people);
let source = "import QtQuick
    Column { id: root; signal greeted(string name)
        Repeater { model: people
            Rectangle { width: 80; height: 20; Component.onCompleted: root.greeted(name) } } }";
let root = stage.load_source(source, "People.qml")?;

let (engine, greeted) = (stage.engine(), Rc::new(Cell::new(0)));
let count = greeted.clone();
engine.connect(engine.property(root, "greeted")?, root, move |_, _| count.set(count.get() + 1));
engine.invoke(people, "append", &[Value::map([("name", "Ada".into())])])?;
engine.set_named(root, "opacity", 0.5)?;
stage.polish()?;
assert_eq!((greeted.get(), engine.get_named(root, "implicitHeight")?), (1, 20.into()));
Ok::<(), oriel_quick::Error>(())
}
}

mod oriel_quick_4 {
use oriel_quick::scene::{Color, Rectangle, Scene};
use oriel_quick::{Stage, item, qml::members};

members! {
    mod meter extends item {
        LEVEL: f64 = "level" => 0.5;
    }
}

fn main() -> oriel_quick::Result<()> {
    let mut stage = Stage::new();
    let engine = stage.engine();
    let meter = engine.define("Meter", &item::item_type(engine), meter::declare);
    item::painted(meter, |engine, item, canvas| {
        let mut bar = canvas.bounds();
        bar.width *= engine.get(item, meter::LEVEL) as f32;
        canvas.set_content(Rectangle::new(bar, Color::hex(0x30a060)));
    })
    .register("Meters");

    stage.load_source("import Meters\nMeter { width: 200; height: 10; level: 0.8 }", "Main.qml")?;
    let mut scene = Scene::new();
    stage.sync(&mut scene)?;
    assert!(scene.has_changes() && !stage.needs_sync());
    Ok(())
}
}

