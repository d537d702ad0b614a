//! Pictures of items, read back from the device. They are drawn between a sync and its frame.

use std::cell::{Cell, RefCell};

use oriel_qml::{Engine, ObjectId};
use oriel_scene::rhi::{Device, Format, Region, TextureDesc};
use oriel_scene::{Color, ImageNode, Layer, Node, NodeId, Options, Rect, Renderer, Scene};

use super::{item, sync, window};

/// 8-bit RGBA with premultiplied alpha, top row first.
pub(crate) struct Pixels {
    pub size: [u32; 2],
    pub bytes: Vec<u8>,
}

pub(crate) type Outcome = oriel_scene::Result<Pixels>;
type Callback = Box<dyn FnOnce(&Engine, Outcome)>;

struct Request {
    id: u64,
    item: ObjectId,
    size: [u32; 2],
    callback: Callback,
    is_taken: bool,
}

#[derive(Default)]
struct Requests {
    waiting: RefCell<Vec<Request>>,
    last_id: Cell<u64>,
}

/// A request as the thread that draws gets it.
pub(crate) struct Order {
    pub id: u64,
    layer: Layer,
    size: [u32; 2],
}

/// Has `callback` get a picture of an item and its children, after the next sync of its window.
pub(crate) fn request(
    engine: &Engine,
    item: ObjectId,
    size: [u32; 2],
    callback: impl FnOnce(&Engine, Outcome) + 'static,
) {
    let requests = engine.shared::<Requests>();
    let id = requests.last_id.get() + 1;
    requests.last_id.set(id);
    let request = Request { id, item, size, callback: Box::new(callback), is_taken: false };
    requests.waiting.borrow_mut().push(request);
    item::repaint(engine, item);
}

/// The pictures to draw of a window that has just been synced.
pub(crate) fn take_orders(engine: &Engine, window: ObjectId) -> Vec<Order> {
    let requests = engine.shared::<Requests>();
    let mut waiting = requests.waiting.borrow_mut();
    waiting.retain(|it| engine.is_alive(it.item));
    let order = |request: &mut Request| {
        let is_due = !request.is_taken && window::of(engine, request.item) == Some(window);
        let (node, bounds) = is_due.then(|| sync::body_of(engine, request.item))??;
        request.is_taken = true;
        let (id, size) = (request.id, request.size);
        Some(Order { id, layer: Layer::new(node, bounds).size(size), size })
    };
    waiting.iter_mut().filter_map(order).collect()
}

/// Hands a picture to whoever asked for it.
pub(crate) fn finish(engine: &Engine, id: u64, outcome: Outcome) {
    let requests = engine.shared::<Requests>();
    let index = requests.waiting.borrow().iter().position(|it| it.id == id);
    if let Some(request) = index.map(|index| requests.waiting.borrow_mut().remove(index)) {
        (request.callback)(engine, outcome);
    }
}

impl Order {
    /// A renderer draws whole scenes, so for one frame the scene shows nothing but a layer.
    pub fn draw(&self, device: &Device, renderer: &mut Renderer, scene: &mut Scene) -> Outcome {
        let is_visible = |&it: &NodeId| scene.node(it).is_some_and(|node| node.visible);
        let shown: Vec<_> = scene.children(scene.root()).filter(is_visible).collect();
        let layer = scene.add_layer(self.layer);
        let rect = Rect::sized(self.size[0] as f32, self.size[1] as f32);
        let node =
            scene.create(Node::new().content(ImageNode::new(rect, scene.layer_image(layer)?)));
        scene.append(scene.root(), node)?;
        shown.iter().try_for_each(|&it| scene.set_visible(it, false))?;

        let options = Options::default().background(Color::TRANSPARENT);
        let pixels = draw_scene(device, renderer, scene, self.size, options);

        shown.iter().try_for_each(|&it| scene.set_visible(it, true))?;
        scene.remove(node)?;
        scene.remove_layer(layer)?;
        pixels
    }
}

/// Draws a scene to a texture, and reads that.
pub(crate) fn draw_scene(
    device: &Device,
    renderer: &mut Renderer,
    scene: &mut Scene,
    size: [u32; 2],
    options: Options,
) -> Outcome {
    let texture = device.create_texture(&TextureDesc::render_target(Format::Rgba8, size))?;
    renderer.set_options(options);
    renderer.repaint_all();
    let mut frame = device.begin_offscreen_frame()?;
    renderer.render(&mut frame, scene, &texture)?;
    let readback = frame.read_texture(&texture, Region::WHOLE)?;
    frame.end()?;
    renderer.repaint_all();
    Ok(Pixels { size, bytes: readback.wait()?.bytes })
}
