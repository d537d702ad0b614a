//! Uses the scene as a person would, with no window.

use std::time::Duration;

use oriel_quick::input::{Button, Event, Key};
use oriel_quick::qml::ObjectId;
use oriel_quick::{Stage, item, scene::Scene};

fn open() -> Stage {
    let mut stage = super::load().unwrap();
    stage.engine().on_message(|message| panic!("{message:?}"));
    send(&mut stage, []);
    stage
}

/// Sends events, and makes a frame.
fn send(stage: &mut Stage, events: impl IntoIterator<Item = Event>) {
    events.into_iter().for_each(|event| _ = stage.send(event));
    stage.advance(Duration::from_secs(1)).unwrap();
    stage.sync(&mut Scene::new()).unwrap();
}

fn click(at: [f64; 2], button: Button) -> [Event; 3] {
    [Event::PointerMoved(at), Event::PointerPressed(button), Event::PointerReleased(button)]
}

fn press(name: &str) -> [Event; 2] {
    [Event::KeyPressed(Key::named(name)), Event::KeyReleased(Key::named(name))]
}

fn child(stage: &Stage, name: &str) -> ObjectId {
    stage.engine().find_child(stage.root().unwrap(), name).unwrap()
}

/// Properties of the tile whose top left corner is at a point of the view.
fn tile_at<const N: usize>(stage: &Stage, point: [f64; 2], names: [&str; N]) -> [String; N] {
    let engine = stage.engine();
    let is_there =
        |&tile: &ObjectId| engine.get(tile, item::VISIBLE) && item::position(engine, tile) == point;
    let tile = item::children(engine, child(stage, "tiles")).into_iter().find(is_there).unwrap();
    names.map(|name| engine.get_named(tile, name).unwrap().to_string())
}

#[test]
fn keys_scroll_the_view_which_reuses_its_delegates() {
    let mut stage = open();
    assert_eq!(tile_at(&stage, [120.0, 0.0], ["index", "name"]), ["1", "#6af37a"]);
    let objects = stage.engine().object_count();
    send(&mut stage, press("Down"));
    assert_eq!(tile_at(&stage, [0.0, 0.0], ["index"]), ["4"]);
    send(&mut stage, press("End"));
    assert_eq!(tile_at(&stage, [360.0, 240.0], ["index"]), ["99999"]);
    assert_eq!(stage.engine().object_count(), objects);
}

#[test]
fn a_drag_moves_the_handle_also_outside_the_track() {
    let mut stage = open();
    let position = |stage: &Stage| stage.engine().get_named(child(stage, "bar"), "position");
    send(&mut stage, [Event::PointerMoved([490.0, 100.0]), Event::PointerPressed(Button::Left)]);
    assert_eq!(position(&stage).unwrap(), 0.25.into());
    send(&mut stage, [Event::PointerMoved([9.0, 180.0]), Event::PointerReleased(Button::Left)]);
    send(&mut stage, [Event::PointerMoved([490.0, 300.0])]);
    assert_eq!(position(&stage).unwrap(), 0.5.into());
}

#[test]
fn delegates_edit_the_model() {
    let mut stage = open();
    send(&mut stage, click([180.0, 60.0], Button::Left));
    send(&mut stage, click([60.0, 60.0], Button::Right));
    let first = |stage: &Stage| tile_at(stage, [0.0, 0.0], ["index", "name", "border.width"]);
    assert_eq!(first(&stage), ["0", "#6af37a", "5"]);
    // The model keeps what was written while the delegate shows other rows.
    send(&mut stage, press("End"));
    assert_eq!(first(&stage)[2], "0");
    send(&mut stage, press("Home"));
    assert_eq!(first(&stage), ["0", "#6af37a", "5"]);
}
