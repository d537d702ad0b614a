mod drawing_1 {
fn page() -> std::result::Result<(), Box<dyn std::error::Error>> {
use oriel_rhi::*;
let device = Device::new(&oriel_manual::validated(DeviceDesc::new()))?;
let texture = device.create_texture(&TextureDesc::render_target(Format::Rgba8, [64, 64]))?;
let target = device.create_render_target(&RenderTargetDesc::new().color(&texture))?;
{ // line 29
let corners: [[f32; 2]; 4] = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]];
let corners = device.create_buffer_with(BufferKind::Immutable, BufferUsage::VERTEX, &corners)?;
{ // line 60
mod blocks {
    oriel_rhi::shader::include_structs!("square.vert");
}
use {blocks::Square, oriel_rhi::shader::include_pack};

let shaders = [include_pack!("square.vert"), include_pack!("triangle.frag")];
let pipeline = device.create_graphics_pipeline(
    &GraphicsPipelineDesc::new(&shaders, target.layout())
        .vertex_buffer(VertexLayout::packed(&[VertexFormat::Float2]))
        .topology(Topology::TriangleStrip),
)?;

// One buffer holds the uniforms of every draw, each at an aligned offset.
let stride = device.limits().align_uniform(size_of::<Square>());
let uniforms = device.create_buffer(&BufferDesc::uniform(2 * stride))?;
let binding = Binding::dynamic_uniform(Square::BINDING, &uniforms, size_of::<Square>());
let bindings = device.create_binding_set(&[binding])?;
{ // line 88
let mut frame = device.begin_offscreen_frame()?;
let red = Square { offset: [-1.0, 0.0], tint: [1.0, 0.0, 0.0], ..Default::default() };
let blue = Square { offset: [0.0, -1.0], tint: [0.0, 0.0, 1.0], ..Default::default() };
frame.write_buffer(&uniforms, 0, &[red])?;
frame.write_buffer(&uniforms, stride, &[blue])?;

let mut pass = frame.begin_pass(&target, PassDesc::clear([1.0; 4]))?;
pass.set_pipeline(&pipeline)?;
pass.set_vertex_buffer(0, &corners, 0)?;
for offset in [0, stride] {
    pass.set_bindings(&bindings, &[offset])?;
    pass.draw(0..4, 0..1)?;
}
pass.end();
frame.end()?;
let seen = oriel_manual::read(&device, &texture)?;
assert_eq!([seen.at(9, 9), seen.at(55, 9), seen.at(55, 55)], [[255, 0, 0, 255], [255; 4], [0, 0, 255, 255]]);
{ // line 138
if device.supports(Feature::Compute) {
    let numbers =
        device.create_buffer_with(BufferKind::Static, BufferUsage::STORAGE, &[1u32, 2, 3, 4])?;
    let bindings = device.create_binding_set(&[Binding::storage_buffer(0, &numbers)])?;
    let twice = ComputePipelineDesc::new(include_pack!("twice.comp"));
    let twice = device.create_compute_pipeline(&twice)?;

    let mut frame = device.begin_offscreen_frame()?;
    let mut pass = frame.begin_compute_pass()?;
    pass.set_pipeline(&twice)?;
    pass.set_bindings(&bindings, &[])?;
    pass.dispatch([1, 1, 1])?;
    pass.end();
    let readback = frame.read_buffer(&numbers, 0..numbers.size())?;
    frame.end()?;
    assert_eq!(readback.wait()?, bytemuck::bytes_of(&[2u32, 4, 6, 8]));
}
{ // line 163
let mut frame = device.begin_offscreen_frame()?;
let mut pass = frame.begin_pass(&target, PassDesc::preserve())?;
pass.set_pipeline(&pipeline)?;
pass.set_vertex_buffer(0, &corners, 0)?;
assert_eq!(pass.draw(0..4, 0..1), Err(Error::BindingsNotSet));
}}}}}
Ok(())
}
fn main() -> std::process::ExitCode {
            oriel_manual::enter_folder();
            std::process::Termination::report({ page() })
        }
}

mod first_triangle_1 {
use oriel_bake::{Baker, BuildScript};

fn main() {
    BuildScript::new().folder("shaders", Baker::new()).run();
}
}

mod first_triangle_2 {
use oriel_rhi::{shader::include_pack, *};

/// Each corner's position and colour. Y is up.
const CORNERS: [[f32; 5]; 3] =
    [[0.0, 0.7, 1.0, 0.0, 0.0], [-0.7, -0.7, 0.0, 1.0, 0.0], [0.7, -0.7, 0.0, 0.0, 1.0]];

fn program() -> Result<(), Box<dyn std::error::Error>> {
    let device = Device::new(&oriel_manual::validated(DeviceDesc::new()))?;
    let texture = device.create_texture(&TextureDesc::render_target(Format::Rgba8, [320, 240]))?;
    let target = device.create_render_target(&RenderTargetDesc::new().color(&texture))?;

    let corners = device.create_buffer_with(BufferKind::Immutable, BufferUsage::VERTEX, &CORNERS)?;
    let shaders = [include_pack!("triangle.vert"), include_pack!("triangle.frag")];
    let pipeline = device.create_graphics_pipeline(
        &GraphicsPipelineDesc::new(&shaders, target.layout())
            .vertex_buffer(VertexLayout::packed(&[VertexFormat::Float2, VertexFormat::Float3])),
    )?;

    let mut frame = device.begin_offscreen_frame()?;
    let mut pass = frame.begin_pass(&target, PassDesc::clear([0.1, 0.1, 0.1, 1.0]))?;
    pass.set_pipeline(&pipeline)?;
    pass.set_vertex_buffer(0, &corners, 0)?;
    pass.draw(0..3, 0..1)?;
    pass.end();
    let readback = frame.read_texture(&texture, Region::WHOLE)?;
    frame.end()?;

    let Pixels { size: [width, height], bytes, .. } = readback.wait()?;
    image::save_buffer("triangle.png", &bytes, width, height, image::ColorType::Rgba8)?;
    println!("drawn with {} on {}", device.backend(), device.adapter().name);
    Ok(())
}
fn main() -> std::process::ExitCode {
            oriel_manual::enter_folder();
            std::process::Termination::report({ program() })
        }
}

mod first_triangle_3 {
use std::{error::Error, rc::Rc};

use oriel_rhi::{shader::include_pack, *};
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::window::{Window, WindowId};

const CORNERS: [[f32; 5]; 3] =
    [[0.0, 0.7, 1.0, 0.0, 0.0], [-0.7, -0.7, 0.0, 1.0, 0.0], [0.7, -0.7, 0.0, 0.0, 1.0]];

struct Triangle {
    corners: Buffer,
    pipeline: GraphicsPipeline,
    swapchain: Swapchain,
    device: Device,
    window: Rc<Window>,
}

impl Triangle {
    fn new(event_loop: &ActiveEventLoop) -> Result<Self, Box<dyn Error>> {
        let window = Rc::new(event_loop.create_window(Window::default_attributes())?);
        let device = Device::new(&oriel_manual::validated(DeviceDesc::new()).window(window.clone()))?;
        let desc = SwapchainDesc::new(window.inner_size().into());
        let swapchain = device.create_swapchain(window.clone(), &desc)?;

        let corners =
            device.create_buffer_with(BufferKind::Immutable, BufferUsage::VERTEX, &CORNERS)?;
        let shaders = [include_pack!("triangle.vert"), include_pack!("triangle.frag")];
        let pipeline = device.create_graphics_pipeline(
            &GraphicsPipelineDesc::new(&shaders, swapchain.layout())
                .vertex_buffer(VertexLayout::packed(&[VertexFormat::Float2, VertexFormat::Float3])),
        )?;
        Ok(Self { corners, pipeline, swapchain, device, window })
    }

    fn draw(&mut self) -> Result<()> {
        self.swapchain.resize(self.window.inner_size().into());
        // There is no frame while the window is minimized.
        let Some(mut frame) = self.device.begin_frame(&mut self.swapchain)? else { return Ok(()) };
        let mut pass = frame.begin_pass(Target::Backbuffer, PassDesc::clear([0.1, 0.1, 0.1, 1.0]))?;
        pass.set_pipeline(&self.pipeline)?;
        pass.set_vertex_buffer(0, &self.corners, 0)?;
        pass.draw(0..3, 0..1)?;
        pass.end();
        frame.end()
    }
}

struct App(Option<Triangle>);

impl ApplicationHandler for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.0 = Some(Triangle::new(event_loop).expect("a window and a device"));
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        match (event, &mut self.0) {
            (WindowEvent::RedrawRequested, Some(triangle)) => triangle.draw().expect("a frame"),
            (WindowEvent::CloseRequested, _) => event_loop.exit(),
            _ => {}
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        // The device must go while the display is still connected.
        self.0 = None;
    }
}

fn program() -> Result<(), Box<dyn Error>> {
    Ok(EventLoop::new()?.run_app(&mut App(None))?)
}
fn main() -> std::process::ExitCode {
            oriel_manual::enter_folder();
            std::process::Termination::report({  oriel_manual::screen::end_once_drawn(); 
program() })
        }
}

mod front_page_1 {
fn page() -> std::result::Result<(), Box<dyn std::error::Error>> {
use oriel_rhi::{shader::include_pack, *};
let window = oriel_manual::screen::window();
let device = Device::new(&oriel_manual::validated(DeviceDesc::new()).window(window.clone()))?;
let mut swapchain = device.create_swapchain(window.clone(), &SwapchainDesc::new(window.size()))?;
let shaders = [include_pack!("triangle.vert"), include_pack!("triangle.frag")];
let layout = VertexLayout::packed(&[VertexFormat::Float2, VertexFormat::Float3]);
let pipeline = GraphicsPipelineDesc::new(&shaders, swapchain.layout()).vertex_buffer(layout);
let pipeline = device.create_graphics_pipeline(&pipeline)?;
let corners = device.create_buffer_with(BufferKind::Static, BufferUsage::VERTEX, &[0f32; 15])?;
{ // line 39
if let Some(mut frame) = device.begin_frame(&mut swapchain)? {
    let mut pass = frame.begin_pass(Target::Backbuffer, PassDesc::clear([0.1, 0.1, 0.1, 1.0]))?;
    pass.set_pipeline(&pipeline)?;
    pass.set_vertex_buffer(0, &corners, 0)?;
    pass.draw(0..3, 0..1)?;
    pass.end();
    frame.end()?;
}
}
Ok(())
}
fn main() -> std::process::ExitCode {
            oriel_manual::enter_folder();
            std::process::Termination::report({ page() })
        }
}

mod hdr_1 {
fn page() -> std::result::Result<(), Box<dyn std::error::Error>> {
use oriel_rhi::*;
let window = oriel_manual::screen::window();
let device = Device::new(&oriel_manual::validated(DeviceDesc::new()).window(window.clone()))?;
let mut swapchain = device.create_swapchain(window.clone(), &SwapchainDesc::new(window.size()))?;
{ // line 14
use oriel_rhi::{ColorSpace::*, HdrMetadata, color::DisplayTransform};

let mut wishes = [ExtendedDisplayP3Linear, ExtendedSrgbLinear, Hdr10].into_iter();
let color_space = wishes.find(|&wish| swapchain.supports(wish)).unwrap_or(Sdr);
swapchain.recreate(&swapchain.desc().clone().color_space(color_space))?;
swapchain.set_hdr_metadata(HdrMetadata::new(swapchain.hdr_info().max_nits()));

// The brightest light in the scene is 8 times SDR white.
let transform: [f32; 4] = DisplayTransform::for_swapchain(&swapchain, 8.0).to_uniform();
 assert_eq!(transform, DisplayTransform::new(Sdr, HdrInfo::Unknown, 8.0).to_uniform()); 
}
Ok(())
}
fn main() -> std::process::ExitCode {
            oriel_manual::enter_folder();
            std::process::Termination::report({ page() })
        }
}

mod interop_1 {
fn page() -> std::result::Result<(), Box<dyn std::error::Error>> {
{ // line 27
use glow::HasContext;
use oriel_rhi::{native::*, *};

let device = Device::new(&oriel_manual::validated(DeviceDesc::new()).backend(Backend::OpenGl))?;
let NativeDevice::Gl(context) = device.native() else { unreachable!() };
// SAFETY: `native` has made the context current.
let gl = unsafe { glow::Context::from_loader_function_cstr(|name| context.proc_address(name)) };

let texture = device.create_texture(&TextureDesc::render_target(Format::Rgba8, [64, 64]))?;
let target = device.create_render_target(&RenderTargetDesc::new().color(&texture))?;
let mut frame = device.begin_offscreen_frame()?;
let mut pass = frame.begin_pass(&target, PassDesc::clear([0.0; 4]))?;
// SAFETY: a clear is valid inside a pass, whose framebuffer is bound.
unsafe {
    pass.external(|_commands| {
        gl.clear_color(0.0, 1.0, 0.0, 1.0);
        gl.clear(glow::COLOR_BUFFER_BIT);
    })?;
}
pass.end();
frame.end()?;
 assert_eq!(oriel_manual::read(&device, &texture)?.at(9, 9), [0, 255, 0, 255]); 
{ // line 61
assert!(context.make_current());
// SAFETY: the context is current, and the data is one texel of the format given.
let name = unsafe {
    let (name, rgba) = (gl.create_texture()?, glow::RGBA);
    let texel = glow::PixelUnpackData::Slice(Some(&[255, 128, 0, 255]));
    gl.bind_texture(glow::TEXTURE_2D, Some(name));
    gl.tex_image_2d(glow::TEXTURE_2D, 0, rgba as i32, 1, 1, 0, rgba, glow::UNSIGNED_BYTE, texel);
    name.0.get()
};

let desc = TextureDesc::new(Format::Rgba8, [1, 1])
    .usage(TextureUsage::SAMPLED | TextureUsage::COPY_SOURCE);
// SAFETY: the texture is as described, and lasts as long as the context.
let imported = unsafe { device.import_texture(NativeTexture::new(name.into(), 0), &desc) }?;
 assert_eq!(oriel_manual::read(&device, &imported)?.at(0, 0), [255, 128, 0, 255]); 
}}
Ok(())
}
fn main() -> std::process::ExitCode {
            oriel_manual::enter_folder();
            std::process::Termination::report({ page() })
        }
}

mod materials_1 {
fn page() -> std::result::Result<(), Box<dyn std::error::Error>> {
use oriel_scene::{rhi::{Device, DeviceDesc, Format, TextureDesc}, *};
let device = Device::new(&oriel_manual::validated(DeviceDesc::new()))?;
let mut scene = Scene::new();
let photo = Image::from_rgba8([1, 1], vec![255, 0, 0, 255])?;
{ // line 42
use oriel_scene::rhi::shader::include_pack;

let shader = Shader::for_effect(None, Some(include_pack!("fade.frag").clone().into()))?;
let mut effect = Effect::new(&shader);
effect.set("amount", &[1.0])?;
effect.set_image("source", photo, Sampling::LINEAR)?;
let mesh = Geometry::grid(Rect::sized(64.0, 64.0), [1, 1]);
scene.add(scene.root(), GeometryNode::new(mesh, effect))?;
{ // line 88
use oriel_scene::rhi::{Blend, VertexFormat};

mod blocks {
    oriel_scene::rhi::shader::include_structs!("glow.vert");
}

struct Glow {
    shader: Shader,
    color: Color,
}

impl Material for Glow {
    fn shader(&self) -> &Shader {
        &self.shader
    }

    fn write_uniforms(&self, state: &RenderState, bytes: &mut [u8]) {
        let tint = self.color.premultiplied().map(|channel| channel * state.opacity);
        let block = blocks::GlowBlock { matrix: state.matrix, tint };
        bytes.copy_from_slice(&bytemuck::bytes_of(&block)[..bytes.len()]);
    }

    fn pipeline_state(&self, state: &mut PipelineState) {
        state.blend = Some(Blend::ADDITIVE);
    }
}

let shader = Shader::new(include_pack!("glow.vert").clone(), include_pack!("glow.frag").clone())?;
let vertices: [[f32; 3]; 3] = [[0.0, 0.0, 1.0], [40.0, 0.0, 1.0], [0.0, 40.0, 0.0]];
let beam = Geometry::new(&[VertexFormat::Float2, VertexFormat::Float], &vertices)?;
for x in [70.0, 120.0] {
    let glow = Glow { shader: shader.clone(), color: Color::hex(0xffa000) };
    scene.add(scene.root(), Node::from(GeometryNode::new(beam.clone(), glow)).at(x, 0.0))?;
}
let picture = device.create_texture(&TextureDesc::render_target(Format::Rgba8, [200, 64]))?;
let (mut renderer, mut frame) = (Renderer::new(&device)?, device.begin_offscreen_frame()?);
let statistics = renderer.render(&mut frame, &mut scene, &picture)?;
frame.end()?;
assert_eq!((statistics.batches, statistics.unmerged_batches, renderer.take_problems()), (2, 0, vec![]));
let seen = oriel_manual::read(&device, &picture)?;
assert_eq!(seen.at(9, 9), [51, 51, 51, 255]);
assert!(seen.at(125, 1)[0] > 240 && seen.at(125, 1) == seen.at(75, 1));
}}
Ok(())
}
fn main() -> std::process::ExitCode {
            oriel_manual::enter_folder();
            std::process::Termination::report({ page() })
        }
}

mod qml_1 {
use oriel_quick::{App, Stage, WindowOptions, qml::Value};

fn program() -> oriel_quick::Result<()> {
    let mut stage = Stage::new();
    let root = stage.load("Fruit.qml")?;

    let engine = stage.engine();
    engine.set_named(root, "names", Value::list(["Fig", "Lime"]))?;
    engine.connect(engine.property(root, "picked")?, root, |_, arguments| {
        println!("picked {}", arguments[0]);
    });

    let app = App::new()?;
    let remote = app.remote();
    std::thread::spawn(move || {
        // A stage stays on its thread. Others post it work, which runs between frames.
        remote.post(move |stage| stage.engine().set_named(root, "clicks", 100).expect("it has one"))
    });
    app.run(stage, WindowOptions::new("Fruit"))?;
    Ok(())
}
fn main() -> std::process::ExitCode {
            oriel_manual::enter_folder();
            std::process::Termination::report({  oriel_manual::screen::end_once_drawn(); 
program() })
        }
}

mod qml_2 {
use oriel_quick::qml::{Signal, Value, members};
use oriel_quick::scene::{Color, Rectangle, Scene};
use oriel_quick::{Stage, item};

members! {
    mod meter extends item {
        LEVEL: f64 = "level" => 0.5;
        EMPTIED: Signal = "emptied";
    }
}

fn program() -> oriel_quick::Result<()> {
    let mut stage = Stage::new();
    let engine = stage.engine();
    let builder = engine.define("Meter", &item::item_type(engine), meter::declare);
    let builder = builder.method("empty", |engine, object, _arguments| {
        engine.set(object, meter::LEVEL, 0.0);
        engine.emit(object, meter::EMPTIED, &[]);
        Ok(Value::Undefined)
    });
    item::painted(builder, |engine, object, canvas| {
        let mut bar = canvas.bounds();
        bar.width *= engine.get(object, meter::LEVEL) as f32;
        canvas.set_content(Rectangle::new(bar, Color::hex(0x30a060)));
    })
    .register("Meters");

    let source = "import Meters
        Meter { width: 200; height: 10; onEmptied: opacity = 0.5 }";
    let root = stage.load_source(source, "Main.qml")?;
    stage.engine().invoke(root, "empty", &[])?;
    assert_eq!(stage.engine().get(root, item::OPACITY), 0.5);
    stage.sync(&mut Scene::new())
}
fn main() -> std::process::ExitCode {
            oriel_manual::enter_folder();
            std::process::Termination::report({ program() })
        }
}

mod qml_3 {
fn page() -> std::result::Result<(), Box<dyn std::error::Error>> {
{ // line 99
use oriel_quick::input::{Button, Event};
use oriel_quick::{Stage, scene::Scene};
use std::time::Duration;

let mut stage = Stage::new();
let root = stage.load("Fruit.qml")?;
stage.send(Event::PointerMoved([50.0, 20.0]));
stage.send(Event::PointerPressed(Button::Left));
stage.send(Event::PointerReleased(Button::Left));
assert_eq!(stage.engine().get_named(root, "clicks")?, 1.into());

let mut scene = Scene::new();
stage.advance(Duration::from_millis(16))?;
stage.sync(&mut scene)?;
 assert!(scene.node_count() > 8); 
}
Ok(())
}
fn main() -> std::process::ExitCode {
            oriel_manual::enter_folder();
            std::process::Termination::report({ page() })
        }
}

mod scene_graph_1 {
fn page() -> std::result::Result<(), Box<dyn std::error::Error>> {
use oriel_scene::rhi::*;
let window = oriel_manual::screen::window();
let device = Device::new(&oriel_manual::validated(DeviceDesc::new()).window(window.clone()))?;
let desc = SwapchainDesc::new(window.size()).depth_stencil(true);
let mut swapchain = device.create_swapchain(window.clone(), &desc)?;
{ // line 13
use oriel_scene::{text::*, *};

let (mut scene, area) = (Scene::new(), Rect::sized(160.0, 60.0));
let card = Rectangle::new(area, Color::hex(0x3070d0)).radius(12.0);
let card = scene.add(scene.root(), Node::from(card).at(20.0, 20.0))?;

let style = TextStyle::new("sans-serif", 24.0);
let words = Fonts::system().layout("Hello", &style, &TextOptions::default());
scene.add(card, TextNode::new(words, Color::WHITE).origin(16.0, 16.0))?;
{ // line 28
let mut renderer = Renderer::new(&device)?;
renderer.set_options(Options::default().background(Color::WHITE).device_pixel_ratio(1.5));

scene.set_transform(card, Transform::translation(40.0, 20.0))?;
if renderer.needs_frame(&scene) && let Some(mut frame) = device.begin_frame(&mut swapchain)? {
    renderer.render(&mut frame, &mut scene, Output::BACKBUFFER)?;
    frame.end()?;
}
assert!(!renderer.needs_frame(&scene));
oriel_testkit::TestWindow::wait_until("the card is shown", || {
    Ok(window.screenshot()?.is_some_and(|seen| seen.at(280, 70) == [0x30, 0x70, 0xd0, 255]))
}).unwrap();
{ // line 78
let layer = scene.add_layer(Layer::new(card, area));
scene.set_visible(card, false)?; // A layer draws its source even so.
let faded = ImageNode::new(area, scene.layer_image(layer)?);
scene.add(scene.root(), Node::from(faded).opacity(0.5))?;
let picture = device.create_texture(&TextureDesc::render_target(Format::Rgba8, [320, 240]))?;
let mut frame = device.begin_offscreen_frame()?;
assert_eq!(renderer.render(&mut frame, &mut scene, &picture)?.layers_drawn, 1);
frame.end()?;
assert!(oriel_manual::read(&device, &picture)?.at(220, 40)[0].abs_diff(152) <= 1);
}}}
Ok(())
}
fn main() -> std::process::ExitCode {
            oriel_manual::enter_folder();
            std::process::Termination::report({ page() })
        }
}

mod shaders_1 {
use oriel_bake::{Baker, BuildScript};

fn main() {
    BuildScript::new()
        .folder("shaders", Baker::new())
        .file("shaders/glow.vert", Baker::new().batchable(true))
        .file_as("shaders/lights.frag", "fog.frag", Baker::new().define("FOG", "1"))
        .run();
}
}

mod shaders_2 {
fn page() -> std::result::Result<(), Box<dyn std::error::Error>> {
{ // line 78
mod blocks {
    oriel_rhi::shader::include_structs!("lights.frag");
}
use blocks::Lighting;

let lighting = Lighting { exposure: 1.5, ambient: [0.1; 3], ..Default::default() };
assert_eq!((Lighting::BINDING, std::mem::offset_of!(Lighting, ambient)), (0, 16));
{ // line 109
use oriel_bake::{Baker, Key};

let baked = Baker::new().bake_file("lights.frag")?;
assert!(baked.pack.code(Key::hlsl(50)).is_some());
assert_eq!(baked.pack.reflection().uniform_blocks[0].members[1].name, "ambient");
}}
Ok(())
}
fn main() -> std::process::ExitCode {
            oriel_manual::enter_folder();
            std::process::Termination::report({ page() })
        }
}

mod swapchains_1 {
fn page() -> std::result::Result<(), Box<dyn std::error::Error>> {
use oriel_rhi::*;
let opened = oriel_manual::screen::window();
let (window, size) = (opened.clone(), opened.size());
{ // line 12
let device = Device::new(&oriel_manual::validated(DeviceDesc::new()).window(window.clone()))?;
let desc = SwapchainDesc::new(size).depth_stencil(true).samples(device.best_sample_count(4));
let mut swapchain = device.create_swapchain(window.clone(), &desc)?;
{ // line 38
swapchain.resize(size); // The window's size in pixels now. Only Wayland needs to be told.
if let Some(mut frame) = device.begin_frame(&mut swapchain)? {
    let pass = frame.begin_pass(Target::Backbuffer, PassDesc::clear([0.0, 0.0, 1.0, 1.0]))?;
    println!("drawing {:?} pixels", pass.size());
    pass.end();
    frame.end()?;
}
oriel_testkit::TestWindow::wait_until("the window is blue", || {
    Ok(opened.screenshot()?.is_some_and(|seen| seen.at(9, 9) == [0, 0, 255, 255]))
}).unwrap();
drop((swapchain, device));
{ // line 64
let proxy = WindowProxy::new(window.clone())?;
let render_thread = std::thread::spawn(move || {
    let device = Device::new(&oriel_manual::validated(DeviceDesc::new()).window(proxy.clone()))?;
    let mut swapchain = device.create_swapchain(proxy, &SwapchainDesc::new(size))?;
    let Some(mut frame) = device.begin_frame(&mut swapchain)? else { return Ok(()) };
    frame.begin_pass(Target::Backbuffer, PassDesc::clear([0.0, 0.0, 0.0, 1.0]))?.end();
    frame.end()
});
 render_thread.join().unwrap()?; 
}}}
Ok(())
}
fn main() -> std::process::ExitCode {
            oriel_manual::enter_folder();
            std::process::Termination::report({ page() })
        }
}

mod text_1 {
fn page() -> std::result::Result<(), Box<dyn std::error::Error>> {
{ // line 6
use oriel_scene::text::{Elide, Fonts, TextOptions, TextStyle, Wrap};

let style = TextStyle::new("DejaVu Sans, sans-serif", 16.0).weight(700);
let options = TextOptions::default().width(120.0).wrap(Wrap::Word).max_lines(2).elide(Elide::Right);
let layout = Fonts::system().layout("Small boats drift past the old mill", &style, &options);
assert_eq!(layout.line_count(), 2);
}
Ok(())
}
fn main() -> std::process::ExitCode {
            oriel_manual::enter_folder();
            std::process::Termination::report({ page() })
        }
}

mod textures_1 {
fn page() -> std::result::Result<(), Box<dyn std::error::Error>> {
use oriel_rhi::{shader::include_pack, *};
let device = Device::new(&oriel_manual::validated(DeviceDesc::new()))?;
{ // line 13
let (red, blue) = ([255u8, 0, 0, 255], [0u8, 0, 255, 255]);
let desc = TextureDesc::new(Format::Rgba8, [2, 2])
    .mipmaps(true)
    .usage(TextureUsage::SAMPLED | TextureUsage::GENERATE_MIPS);
let checks = device.create_texture_with(&desc, &[red, blue, blue, red])?;
{ // line 24
let mut frame = device.begin_offscreen_frame()?;
frame.write_texture(&checks, Region::WHOLE.origin([1, 1]).size([1, 1]), &[255u8; 4])?;
frame.generate_mips(&checks)?;
frame.end()?;
{ // line 48
let (size, samples) = ([64, 64], device.best_sample_count(4));
let picture = device.create_texture(&TextureDesc::render_target(Format::Rgba8, size))?;
let buffer = |format| {
    device.create_texture(&TextureDesc::renderbuffer(format, size).samples(samples))
};
let color = match samples {
    1 => Attachment::new(&picture),
    _ => Attachment::new(&buffer(Format::Rgba8)?).resolve_to(&picture),
};
let depth = buffer(device.depth_stencil_format())?;
let desc = RenderTargetDesc::new().color(color).depth_stencil(&depth);
let target = device.create_render_target(&desc)?;
{ // line 97
let sampler = device.create_sampler(&SamplerDesc::nearest().mip_filter(Filter::Linear))?;
let bindings = device.create_binding_set(&[Binding::sampled_texture(0, &checks, &sampler)])?;

let shaders = [include_pack!("cover.vert"), include_pack!("cover.frag")];
let pipeline = device.create_graphics_pipeline(
    &GraphicsPipelineDesc::new(&shaders, target.layout())
        .vertex_buffer(VertexLayout::packed(&[VertexFormat::Float2])),
)?;
let cover: [[f32; 2]; 3] = [[-1.0, -1.0], [3.0, -1.0], [-1.0, 3.0]];
let cover = device.create_buffer_with(BufferKind::Immutable, BufferUsage::VERTEX, &cover)?;

let mut frame = device.begin_offscreen_frame()?;
let mut pass = frame.begin_pass(&target, PassDesc::clear([0.0; 4]).discard_transient(true))?;
pass.set_pipeline(&pipeline)?;
pass.set_bindings(&bindings, &[])?;
pass.set_vertex_buffer(0, &cover, 0)?;
pass.draw(0..3, 0..1)?;
pass.end();
{ // line 124
let readback = frame.read_texture(&picture, Region::WHOLE)?;
frame.end()?;
let pixels = readback.wait()?;
assert_eq!(pixels.bytes[..4], red);
 assert_eq!(pixels.bytes[pixels.bytes.len() - 4..], [255; 4]); 
}}}}}
Ok(())
}
fn main() -> std::process::ExitCode {
            oriel_manual::enter_folder();
            std::process::Termination::report({ page() })
        }
}

