//! Every number of every type may be NaN, infinite, negative or huge.

use std::{cell::RefCell, time::Duration};

use oriel_quick::input::{Button, Event};
use oriel_quick::qml::{Limits, Value};
use oriel_quick::rhi::{Format, Texture, TextureDesc};
use oriel_quick::scene::{Options, Renderer, Scene};
use oriel_quick::{Error, Stage};
use oriel_testkit::{Gpu, Outcome, Test, tests};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{RngSeed, TestRunner};

use crate::rig::conformance;

pub fn tests() -> impl IntoIterator<Item = Test> {
    tests![each_property_takes_any_number]
}

pub fn drawing_tests() -> impl IntoIterator<Item = Test> {
    tests![properties_take_any_numbers_together]
}

const WILD: &[f64] = &[
    f64::NAN,
    f64::INFINITY,
    -5.0,
    2147483647.0,
    0.0,
    1e300,
    f64::NEG_INFINITY,
    -2147483648.0,
    1e-30,
    3e38,
];

/// Types at work, with `it` as the subject. Any other type stands alone.
const AT_WORK: &[&str] = &[
    "Rectangle { id: it; SIZE; radius: 3; border.width: 2; clip: true; layer.enabled: true; BOX }",
    "Rectangle { id: it; anchors { fill: parent; margins: 2 } BOX }",
    "Rectangle { SIZE; radius: 4; gradient: Gradient { GradientStop { id: it } GradientStop { position: 1 } } }",
    "Rectangle { SIZE; transform: Translate { id: it } }",
    "Rectangle { SIZE; transform: Scale { id: it; xScale: 2 } }",
    "Rectangle { SIZE; clip: true; transform: Rotation { id: it; angle: 20 } BOX }",
    "MouseArea { SIZE; transform: Matrix4x4 { id: it } BOX }",
    "Image { id: it; SIZE; source: 'assets/flag.png'; fillMode: Image.Tile }",
    "Item { id: it; SIZE } Image { width: it.width; source: 'assets/flag.png'; fillMode: Image.PreserveAspectFit }",
    "BorderImage { id: it; SIZE; source: 'assets/frame.png'; border.left: 3; horizontalTileMode: BorderImage.Round }",
    "Text { id: it; SIZE; text: 'a <b>bc</b> d'; wrapMode: Text.Wrap; elide: Text.ElideRight }",
    "Text { id: it; SIZE; text: 'a b'; fontSizeMode: Text.Fit; renderType: Text.NativeRendering; style: Text.Outline }",
    "ShaderEffect { id: it; SIZE; fragmentShader: 'assets/rings.frag.qsb' }",
    "ShaderEffect { SIZE; fragmentShader: 'assets/rings.frag.qsb'; mesh: GridMesh { id: it } }",
    "Item { id: a; SIZE; BOX } ShaderEffectSource { id: it; SIZE; sourceItem: a }",
    "Row { id: it; spacing: 1; BOX BOX move: Transition { NumberAnimation { property: 'x' } } }",
    "Column { id: it; BOX BOX }",
    "Grid { id: it; BOX BOX BOX }",
    "Grid { columns: 1; Rectangle { id: it; SIZE } BOX }",
    "Flow { id: it; SIZE; BOX BOX BOX }",
    "Repeater { id: it; model: 2; BOX }",
    "Loader { id: it; sourceComponent: BOX }",
    "MouseArea { id: it; SIZE; hoverEnabled: true; drag.target: it }",
    "Flickable { id: it; SIZE; contentWidth: 99; contentHeight: 99; BOX }",
    "ListView { id: it; SIZE; cacheBuffer: 0; model: 9; delegate: BOX header: BOX highlight: BOX }",
    "ListView { id: it; SIZE; cacheBuffer: 0; model: 9; delegate: BOX snapMode: ListView.SnapToItem; highlightRangeMode: ListView.StrictlyEnforceRange }",
    "ListView { SIZE; cacheBuffer: 0; model: 9; delegate: Item { height: it.height } Item { id: it; SIZE } }",
    "NumberAnimation on x { id: it; to: 9; easing.type: Easing.OutElastic; loops: 2 }",
    "Rectangle { SIZE; ColorAnimation on color { id: it; to: 'red' } }",
    "RotationAnimation on rotation { id: it; to: 9; direction: RotationAnimation.Shortest }",
    "SmoothedAnimation on x { id: it; to: 9 }",
    "SpringAnimation on x { id: it; to: 9; spring: 2; damping: 0.2 }",
    "Item { id: it; Behavior on x { SpringAnimation { spring: 2 } } Behavior on y { SmoothedAnimation {} } }",
    "SequentialAnimation on x { id: it; PauseAnimation { duration: 9 } NumberAnimation { to: 9 } }",
    "SequentialAnimation on x { loops: -1; PauseAnimation { id: it } ScriptAction {} }",
    "Timer { id: it; running: true; repeat: true }",
    "Item { id: it; SIZE } Item { id: b; rotation: 9 } transitions: Transition { NumberAnimation { properties: 'x,scale' } }
        states: State { name: 'other'; ParentChange { target: it; parent: b; x: it.z } }",
    "ParticleSystem { id: it; SPRITE Emitter { emitRate: 99 } }",
    "ParticleSystem { SPRITE Emitter { id: it; SIZE; emitRate: 99; maximumEmitted: 20; shape: EllipseShape {} } }",
    "ParticleSystem { ImageParticle { id: it; source: 'assets/flag.png' } Emitter { emitRate: 99 } }",
    "ParticleSystem { SPRITE Emitter { emitRate: 99; velocity: PointDirection { id: it } } }",
    "ParticleSystem { SPRITE Emitter { emitRate: 99; velocity: AngleDirection { id: it } } }",
    "ParticleSystem { SPRITE Emitter { emitRate: 99; velocity: TargetDirection { id: it } } }",
];

struct Bench<'a> {
    gpu: &'a Gpu,
    stage: Stage,
    scene: Scene,
    renderer: Renderer,
    texture: Texture,
}

impl<'a> Bench<'a> {
    fn new(gpu: &'a Gpu) -> Outcome<Self> {
        let mut limits = Limits::default();
        limits.objects = 300;
        let (stage, mut renderer) = (Stage::with_limits(limits), Renderer::new(gpu)?);
        stage.engine().on_message(|_| {});
        renderer.set_options(Options::default().layer_memory(1 << 20));
        let texture = gpu.create_texture(&TextureDesc::render_target(Format::Rgba8, [64; 2]))?;
        Ok(Self { gpu, stage, scene: Scene::new(), renderer, texture })
    }

    fn specimens(&self) -> Vec<String> {
        let mut specimens: Vec<_> = AT_WORK.iter().map(|it| it.to_string()).collect();
        for name in self.stage.engine().creatable_type_names() {
            let start = [format!("{name} {{ id: it"), format!("{name} on x {{ id: it")];
            if &*name != "Component"
                && !AT_WORK.iter().any(|it| start.iter().any(|s| it.contains(s)))
            {
                specimens.push(format!("{name} {{ id: it }}"));
            }
        }
        specimens
    }

    fn load(&mut self, specimen: &str) -> Outcome {
        let body = specimen
            .replace("SIZE", "width: 40; height: 30")
            .replace("BOX", "Rectangle { width: 20; height: 20 }")
            .replace("SPRITE", "ImageParticle { source: 'assets/flag.png' }");
        let here = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/suite");
        let text = format!(
            "import QtQuick; import QtQuick.Particles; import QtTest; import QtTest.Private
            import {here:?}\nWild {{ subject: it; {body} }}"
        );
        self.stage.load_source(&text, conformance("scenes/test.qml"))?;
        Ok(())
    }

    fn call(&self, name: &str, arguments: &[Value]) -> Result<Value, Error> {
        let (engine, root) = (self.stage.engine(), self.stage.root().expect("it is loaded"));
        engine.step(|| Ok(engine.to_plain(&engine.invoke(root, name, arguments)?)))
    }

    fn paths(&self) -> Outcome<Vec<Value>> {
        Ok(self.call("paths", &[])?.as_list().expect("it gives an array").to_vec())
    }

    /// A drag, a turn of the wheel and two frames.
    fn play(&mut self) -> Result<(), Error> {
        for event in [
            Event::PointerMoved([25.0; 2]),
            Event::PointerPressed(Button::Left),
            Event::PointerMoved([12.0; 2]),
            Event::PointerMoved([1.0; 2]),
        ] {
            self.stage.send(event);
        }
        self.stage.advance(Duration::from_millis(16))?;
        self.stage.send(Event::PointerReleased(Button::Left));
        self.stage.send(Event::Wheel([-1.0; 2]));
        self.stage.advance(Duration::from_millis(90))?;
        self.stage.sync(&mut self.scene)?;
        let mut frame = self.gpu.begin_offscreen_frame()?;
        self.renderer.render(&mut frame, &mut self.scene, &self.texture)?;
        Ok(frame.end()?)
    }

    /// Calls a function of `Wild.qml` and plays, unless that gives `false`. Only the limit on
    /// objects may stop it.
    fn survives(&mut self, name: &str, arguments: &[Value]) -> Outcome<bool> {
        let played = self.call(name, arguments).and_then(|result| match result {
            Value::Bool(false) => Ok(false),
            _ => self.play().map(|()| true),
        });
        match played {
            Err(error) if error.to_string().ends_with("objects than the limit of 300") => Ok(true),
            other => Ok(other?),
        }
    }
}

/// Says what was being done, if that panics.
struct Doing(String);

impl Drop for Doing {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("{}", self.0);
        }
    }
}

/// Unless `PROPTEST_CASES` is set, it tries four numbers, and what all items inherit only once.
fn each_property_takes_any_number(gpu: &Gpu) -> Outcome {
    let (mut bench, mut taken) = (Bench::new(gpu)?, 0);
    bench.load("Item { id: it }")?;
    let inherited = bench.paths()?;
    let is_thorough = std::env::var_os("PROPTEST_CASES").is_some();
    let numbers = if is_thorough { WILD } else { &WILD[..4] };
    for (index, specimen) in bench.specimens().iter().enumerate() {
        let _doing = Doing(specimen.clone());
        bench.load(specimen).map_err(|it| it.during(specimen))?;
        let paths = bench.paths()?;
        for &number in numbers {
            let _doing = Doing(format!("methods with {number}"));
            bench.survives("callMethods", &[number.into()]).map_err(|it| it.during(specimen))?;
        }
        let is_brief = !is_thorough && index > 0 && inherited.iter().all(|it| paths.contains(it));
        for path in paths {
            let is_size = ["width", "height"].map(Value::from).contains(&path);
            if is_brief && !is_size && inherited.contains(&path) {
                continue;
            }
            bench.load(specimen)?;
            for &number in numbers {
                let doing = Doing(format!("{path} = {number}"));
                let survived = bench.survives("put", &[path.clone(), number.into()]);
                if !survived.map_err(|it| it.during(format!("{specimen}: {}", doing.0)))? {
                    break;
                }
                taken += 1;
            }
        }
    }
    assert!(taken > 1000, "only {taken} numbers were taken");
    Ok(())
}

fn properties_take_any_numbers_together(gpu: &Gpu) -> Outcome {
    let mut config = ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    config.cases /= if gpu.profile.draws() { 32 } else { 4 };
    let bench = RefCell::new(Bench::new(gpu)?);
    let number = prop_oneof![select(WILD), (0..9).prop_map(f64::from)];
    let edits = prop::collection::vec((any::<Index>(), number), 1..12);
    let result = TestRunner::new(config).run(&(select(AT_WORK), edits), |(specimen, edits)| {
        let bench = &mut *bench.borrow_mut();
        let mut run = || -> Outcome {
            bench.load(specimen)?;
            let paths = bench.paths()?;
            for (index, number) in &edits {
                let _doing = Doing(format!("{} = {number}", index.get(&paths)));
                bench.survives("put", &[index.get(&paths).clone(), (*number).into()])?;
            }
            Ok(())
        };
        run().map_err(|it| TestCaseError::fail(format!("{it:?}")))
    });
    result.unwrap();
    Ok(())
}
