//! The API for types that are written in Rust.

use crate::Rig;
use oriel_qml::{members, qt_object};

members! {
    mod kettle extends qt_object {
        HEAT: f64 = "heat" => 20.0;
        BOILED: oriel_qml::Signal = "boiled";
    }
}

#[test]
fn a_member_of_another_type_is_refused() {
    let rig = Rig::new();
    let (engine, timer) = (&rig.engine, rig.load("Timer { interval: 5 }"));
    let built = engine.define("Kettle", &engine.qt_object(), kettle::declare).interface(7_u8);
    let built = built.register("QtQuick");
    let kettle = rig.load("Kettle { property int extra }");
    assert!(engine.has(kettle, kettle::HEAT) && !engine.has(timer, kettle::HEAT));
    assert!(engine.is_a(kettle, &engine.declaring_type(kettle::BOILED)));
    assert_eq!(
        [engine.interface(kettle), built.interface(), engine.interface(timer)]
            .map(|it| it.map(|it: std::rc::Rc<u8>| *it)),
        [Some(7), Some(7), None]
    );
    engine.set(timer, kettle::HEAT, 90.0);
    engine.emit(timer, kettle::BOILED, &[]);
    engine.assign(kettle::HEAT.of(timer), 1.into()).unwrap();
    engine.drive_animated(0, kettle::HEAT.of(timer), 2.0);
    engine.set_binding(kettle::HEAT.of(timer), oriel_qml::Binding::new(|_| 3.into()));
    assert_eq!((engine.get(timer, kettle::HEAT), &*rig.text(timer, "interval")), (0.0, "5"));
    let said = rig.said();
    assert_eq!(said.len(), 6);
    assert_eq!(
        said[0],
        "2:1: the member \"heat\" of qml::extension::kettle was used on a Timer, which does not have it"
    );
}
