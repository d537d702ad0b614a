//! The two render loops. The scene graph is handed back and forth, so it needs no lock.

use std::sync::{Arc, mpsc};
use std::thread::{self, JoinHandle};

use oriel_scene::{Scene, rhi::WindowProxy};
use winit::{event_loop::EventLoopProxy, window::Window};

use super::presenter::{Drawn, Job, Presenter};
use super::{Drawing, Message, RenderLoop, window_error};
use crate::Result;

pub(super) enum Order {
    Draw(Box<Scene>, Job),
    ReleaseMemory,
}

pub(super) enum Painter {
    Basic(Box<Presenter>),
    Threaded(mpsc::Sender<Order>, JoinHandle<()>),
}

/// Tells the main thread if the render thread unwinds, since it would wait for the scene for ever.
struct Farewell(EventLoopProxy<Message>);

impl Drop for Farewell {
    fn drop(&mut self) {
        if thread::panicking() {
            _ = self.0.send_event(Message::Quit);
        }
    }
}

impl Painter {
    pub fn start(
        render_loop: RenderLoop,
        window: Arc<Window>,
        drawing: Drawing,
        proxy: EventLoopProxy<Message>,
    ) -> Result<Self> {
        let handles = WindowProxy::new(window.clone()).map_err(window_error)?;
        let presenter = move || Presenter::new(window, handles, drawing);
        if render_loop == RenderLoop::Basic {
            return Ok(Self::Basic(Box::new(presenter())));
        }
        let (sender, orders) = mpsc::channel();
        let serve = move || {
            let (main, mut presenter) = (Farewell(proxy), presenter());
            let release = |scene, drawn| _ = main.0.send_event(Message::Drawn(scene, drawn));
            for order in orders {
                match order {
                    Order::ReleaseMemory => presenter.release_memory(),
                    Order::Draw(scene, job) => {
                        if let Err(failure) = presenter.draw(scene, job, release) {
                            _ = main.0.send_event(Message::Failed(failure));
                            return;
                        }
                    }
                }
            }
        };
        let thread = thread::Builder::new().name("oriel-render".into()).spawn(serve);
        Ok(Self::Threaded(sender, thread.map_err(window_error)?))
    }

    /// The basic loop gives the scene back at once, and the threaded one in a message.
    pub fn order(&mut self, order: Order) -> Result<Option<(Box<Scene>, Drawn)>> {
        let mut returned = None;
        match (self, order) {
            // A thread that has ended has said why.
            (Self::Threaded(orders, _), order) => _ = orders.send(order),
            (Self::Basic(presenter), Order::ReleaseMemory) => presenter.release_memory(),
            (Self::Basic(presenter), Order::Draw(scene, job)) => {
                presenter.draw(scene, job, |scene, drawn| returned = Some((scene, drawn)))?;
            }
        }
        Ok(returned)
    }

    /// Returns once the device has let go of the window.
    pub fn stop(self) {
        if let Self::Threaded(orders, thread) = self {
            drop(orders);
            if let Err(panic) = thread.join() {
                std::panic::resume_unwind(panic);
            }
        }
    }
}
