//! Items that never repeat themselves, and must not grow. `ORIEL_SOAK_FRAMES` makes it longer.

use oriel_quick::rhi::{Device, Format, Texture, TextureDesc};
use oriel_quick::scene::Renderer;
use oriel_testkit::{Gpu, Outcome, SOAK_ENV, SOAK_PERIOD, Soak, Test, soak, tests};

use crate::rig::Rig;

pub fn tests() -> impl IntoIterator<Item = Test> {
    tests![memory_and_objects_stay_flat].map(|it| it.with_env(SOAK_ENV))
}

const SCENE: &str = "
Item {
    id: root
    property int frame
    readonly property int beat: frame / 4
    readonly property int bar: frame / 20
    width: 32; height: 24
    onBarChanged: {
        rows.append({ label: 'row ' + bar })
        if (rows.count > 3) rows.remove(0)
        spark.createObject(root, { x: bar % 3 }).destroy(50)
    }
    state: bar % 3 == 1 ? 'moved' : ''
    states: State { name: 'moved'; PropertyChanges { target: icon; x: 8 } }
    transitions: Transition { NumberAnimation { property: 'x'; duration: 100 } }

    Text { text: root.beat; font.pixelSize: 8 }
    Image {
        id: icon
        source: 'assets/checker.png'
        // Each is another image, of a few pixels.
        sourceSize: Qt.size(8, 8 + root.bar)
        width: 8; height: 8
    }
    ListView {
        anchors.fill: parent
        model: ListModel { id: rows }
        delegate: Text { required property string label; text: label; font.pixelSize: 6 }
    }
    Loader {
        active: root.bar % 3 != 0
        sourceComponent: Rectangle { width: root.width / 2; height: 6; color: 'red'; layer.enabled: true }
    }
    Component { id: spark; Rectangle { width: 2; height: 2; y: root.height - 2; color: 'blue' } }
}";

struct Churn<'a> {
    device: &'a Device,
    rig: Rig,
    renderer: Renderer,
    texture: Texture,
}

fn memory_and_objects_stay_flat(gpu: &Gpu) -> Outcome {
    // Labels are left out, so that the validation layer's own tables do not count.
    let device = &Device::new(&gpu.desc().debug_markers(false))?;
    let texture = device.create_texture(&TextureDesc::render_target(Format::Rgba8, [32, 24]))?;
    let (rig, renderer) = (Rig::new(SCENE)?, Renderer::new(device)?);
    soak(device, 720, &mut Churn { device, rig, renderer, texture })
}

impl Soak for Churn<'_> {
    fn frame(&mut self, number: u32) -> Outcome {
        let phase = number % SOAK_PERIOD;
        if phase % 30 == 10 {
            let size = [24 + phase / 4, 32 - phase / 5];
            self.rig.stage.resize(size.map(f64::from));
            self.texture.recreate(&self.texture.desc().size(size))?;
        }
        self.rig.set("frame", f64::from(number));
        self.rig.step(16)?;
        let mut frame = self.device.begin_offscreen_frame()?;
        self.renderer.render(&mut frame, &mut self.rig.scene, &self.texture)?;
        Ok(frame.submit()?)
    }

    fn release_caches(&mut self) -> Outcome {
        assert_eq!((self.rig.said(), self.renderer.take_problems()), (vec![], vec![]));
        self.renderer.release_cached_resources();
        Ok(())
    }
}
