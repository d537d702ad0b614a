//! Our own drawings of the three sprites that scenes expect under `qrc:///particleresources/`.

use glam::DVec2;
use oriel_qml::Url;

use super::picture::Picture;

const SIDE: u32 = 64;

pub(super) fn built_in(url: &Url) -> Option<Picture> {
    let path = url.as_str().strip_prefix("qrc:")?.trim_start_matches('/');
    let brightness: fn(DVec2) -> f64 = match path.strip_prefix("particleresources/")? {
        "fuzzydot.png" => |at| 1.0 - at.length(),
        "glowdot.png" => |at| 1.8 * (1.0 - at.length()).max(0.0).powi(3),
        "star.png" => {
            |at| (1.0 - at.length()).max(0.0).powi(2) / (0.4 + 90.0 * (at.x * at.y).abs())
        }
        _ => return None,
    };
    let texel = |index: u32| {
        let at = (DVec2::new((index % SIDE).into(), (index / SIDE).into()) + 0.5) / f64::from(SIDE);
        [(brightness(2.0 * at - 1.0) * 255.0) as u8; 4]
    };
    Picture::from_premultiplied_rgba8([SIDE; 2], (0..SIDE * SIDE).flat_map(texel).collect()).ok()
}
