//! When emitters make particles, and how fast those go.

use oriel_testkit::{Gpu, Outcome, Test, tests};

use crate::rig::Rig;

pub fn tests() -> impl IntoIterator<Item = Test> {
    tests![an_emitter_applies_its_start_time_when_it_first_emits]
}

pub fn drawing_tests() -> impl IntoIterator<Item = Test> {
    tests![velocity_from_movement_counts_the_distance_of_one_frame]
}

fn an_emitter_applies_its_start_time_when_it_first_emits(_: &Gpu) -> Outcome {
    // At this rate, only the start time can make a particle due.
    let mut rig = Rig::new(
        "import QtQuick.Particles
        ParticleSystem { property alias rate: emitter.emitRate
            Emitter { id: emitter; emitRate: 0; startTime: 4000; lifeSpan: 20000 } }",
    )?;
    rig.step(16)?;
    assert_eq!(rig.get("empty"), "true");
    rig.set("rate", 1);
    rig.step(16)?;
    assert_eq!(rig.get("empty"), "false");
    Ok(())
}

fn velocity_from_movement_counts_the_distance_of_one_frame(gpu: &Gpu) -> Outcome {
    let mut rig = Rig::new(
        "import QtQuick.Particles
        Rectangle { width: 200; height: 20; color: 'black'
            function fire() { emitter.x += 5; emitter.burst(1) }
            ParticleSystem {
                ImageParticle { source: 'qrc:///particleresources/fuzzydot.png'; entryEffect: ImageParticle.None }
                Emitter { id: emitter; x: 15; y: 10; emitRate: 0; lifeSpan: 5000; velocityFromMovement: 8 } } }",
    )?;
    rig.call("fire");
    rig.step(16)?;
    rig.step(1000)?;
    // It starts at 20, at 8 times 5 pixels a second.
    let (image, _) = rig.render(gpu)?;
    let brightest = (0..200).max_by_key(|&x| image.at(x, 10)[0]);
    assert!(matches!(brightest, Some(59 | 60)), "{brightest:?}");
    Ok(())
}
