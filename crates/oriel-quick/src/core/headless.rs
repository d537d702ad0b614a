//! Frames with no platform. A device is opened only when somebody wants pixels.

use std::cell::RefCell;

use oriel_qml::{Engine, ObjectId};
use oriel_scene::rhi::{Device, DeviceDesc};
use oriel_scene::{Options, Renderer, Scene};

use super::snapshot::{self, Pixels};
use super::{frame, window};
use crate::Result;

type Describe = Box<dyn Fn() -> DeviceDesc>;

#[derive(Default)]
struct Graphics {
    describe: RefCell<Option<Describe>>,
    device: RefCell<Option<std::rc::Rc<Device>>>,
}

/// On a window: what stands in for its surface.
#[derive(Default)]
struct Surface {
    scene: Scene,
    renderer: Option<Renderer>,
}

/// Says which device to open, in place of the default one.
pub(crate) fn set_device(engine: &Engine, describe: impl Fn() -> DeviceDesc + 'static) {
    engine.shared::<Graphics>().describe.replace(Some(Box::new(describe)));
}

fn with_renderer(
    engine: &Engine,
    renderer: &mut Option<Renderer>,
    draw: impl FnOnce(&Device, &mut Renderer) -> snapshot::Outcome,
) -> snapshot::Outcome {
    engine.untimed(|| {
        let graphics = engine.shared::<Graphics>();
        let device = match &mut *graphics.device.borrow_mut() {
            Some(device) => device.clone(),
            empty => {
                let desc =
                    graphics.describe.borrow().as_ref().map_or_else(DeviceDesc::new, |it| it());
                empty.insert(Device::new(&desc)?.into()).clone()
            }
        };
        let renderer = match renderer {
            Some(renderer) => renderer,
            None => renderer.insert(Renderer::new(&device)?),
        };
        draw(&device, renderer)
    })
}

/// Draws the pictures that have been asked of a window's items, just after its sync. Their
/// callbacks are left to the function that this gives, since they may start another frame.
pub(crate) fn draw_snapshots<'a>(
    engine: &'a Engine,
    window: ObjectId,
    scene: &mut Scene,
    renderer: &mut Option<Renderer>,
) -> impl FnOnce() + use<'a> {
    let draw = |order: snapshot::Order| {
        (order.id, with_renderer(engine, renderer, |device, it| order.draw(device, it, scene)))
    };
    let drawn: Vec<_> = snapshot::take_orders(engine, window).into_iter().map(draw).collect();
    move || drawn.into_iter().for_each(|(id, outcome)| snapshot::finish(engine, id, outcome))
}

/// Works on the synced scene of a window. The surface is taken out, since scripts may run.
fn with_surface<R>(
    engine: &Engine,
    window: ObjectId,
    work: impl FnOnce(&mut Surface) -> R,
) -> Result<R> {
    let state = engine.state::<Option<Surface>>(window);
    let mut surface = state.take().unwrap_or_default();
    let result = frame::sync(engine, window, &mut surface.scene).map(|()| work(&mut surface));
    state.replace(Some(surface));
    result
}

/// Gives a frame to each window that is shown and has changed, with no pixels: polish, sync, and
/// `frameSwapped`. With `is_forced`, one that has not changed gets a frame too.
pub(crate) fn present(engine: &Engine, is_forced: bool) -> Result<()> {
    frame::polish(engine)?;
    let mut due = window::all(engine);
    due.retain(|&it| window::is_shown(engine, it) && (is_forced || frame::needs_sync(engine, it)));
    for window in due {
        let draw =
            |it: &mut Surface| draw_snapshots(engine, window, &mut it.scene, &mut it.renderer);
        with_surface(engine, window, draw)?();
        engine.emit(window, window::FRAME_SWAPPED, &[]);
    }
    Ok(())
}

/// What a window shows now, in device pixels.
pub(crate) fn render(engine: &Engine, window: ObjectId) -> Result<Pixels> {
    let ratio = engine.get(window, window::PIXEL_RATIO);
    let size = window::size(engine, window).map(|side| (side * ratio).round().max(1.0) as u32);
    let options = Options::default().device_pixel_ratio(ratio as f32);
    let options = options.background(window::background(engine, window));
    Ok(with_surface(engine, window, |Surface { scene, renderer }| {
        with_renderer(engine, renderer, |device, renderer| {
            snapshot::draw_scene(device, renderer, scene, size, options)
        })
    })??)
}
