//! `ImageParticle`.

use std::{rc::Rc, sync::LazyLock};

use glam::DVec2;
use oriel_qml::{Color, Engine, ObjectId, Type, Url, Value, members};
use oriel_scene::rhi::VertexFormat::{Float2, Float4};
use oriel_scene::{Content, Effect, Geometry, GeometryNode, Image, Sampling, Shader};
use oriel_shader::ShaderPack;

pub(super) use self::painter::SYSTEM;
use super::{MODULE, Particle, State};
use crate::types::enumeration::enumeration;
use crate::types::quick::assets::{Assets, ImageRequest};
use crate::types::quick::visual::{status, warn};
use crate::{Canvas, item};

members! {
    mod painter extends item {
        SYSTEM: Option<ObjectId> = "system";
        GROUPS: Rc<Vec<Value>> = "groups";
        SOURCE: Url = "source";
        STATUS: i32 = "status";
        COLOR: Color = "color" => Color::WHITE;
        COLOR_VARIATION: f64 = "colorVariation";
        RED_VARIATION: f64 = "redVariation";
        GREEN_VARIATION: f64 = "greenVariation";
        BLUE_VARIATION: f64 = "blueVariation";
        ALPHA: f64 = "alpha" => 1.0;
        ALPHA_VARIATION: f64 = "alphaVariation";
        ROTATION: f64 = "rotation";
        ROTATION_VARIATION: f64 = "rotationVariation";
        ROTATION_VELOCITY: f64 = "rotationVelocity";
        ROTATION_VELOCITY_VARIATION: f64 = "rotationVelocityVariation";
        AUTO_ROTATION: bool = "autoRotation";
        ENTRY_EFFECT: i32 = "entryEffect" => EntryEffect::Fade;
    }
}

enumeration! {
    enum EntryEffect { None = 0, Fade = 1, Scale = 2 }
}

static SHADER: LazyLock<Shader> = LazyLock::new(|| {
    let pack = |bytes: &[u8]| ShaderPack::from_bytes(bytes).expect("the built-in packs are whole");
    let vertex = pack(include_bytes!("../../../shaders/particle.vert.qsb"));
    let fragment = pack(include_bytes!("../../../shaders/particle.frag.qsb"));
    Shader::new(vertex, fragment).expect("the built-in packs fit together")
});

#[derive(Default)]
struct Sprite(Option<Image>);

pub(super) fn register(engine: &Engine, item: &Type, system: &Type) {
    let builder = engine
        .define("ImageParticle", item, painter::declare)
        .holds(SYSTEM, system)
        .readonly(painter::STATUS)
        .change_signal("imageChanged", painter::SOURCE)
        .enumerators(status::NAMES)
        .enumerators(EntryEffect::KEYS)
        .on_change(painter::SOURCE, load);
    let builder = super::join_system(builder, SYSTEM, |state| &mut state.painters);
    item::painted(builder, paint).register(MODULE);
}

fn load(engine: &Engine, painter: ObjectId) {
    let url = engine.source_url(painter, painter::SOURCE);
    let request = ImageRequest { url: url.as_str().into(), ..ImageRequest::default() };
    let loaded = Assets::of(engine).image(engine, &url, &request, true);
    let sprite =
        loaded.map(|it| it.image.clone()).map_err(|problem| warn(engine, painter, problem)).ok();
    let status = if sprite.is_some() { status::READY } else { status::ERROR };
    engine.state::<Sprite>(painter).replace(Sprite(sprite));
    engine.set(painter, painter::STATUS, status);
}

/// A painter's properties, read once for all of its particles.
struct Look {
    color: [f64; 4],
    variation: [f64; 4],
    /// In degrees: the angle and its speed, each with its variation.
    spin: [f64; 4],
    follows_path: bool,
    entry_effect: EntryEffect,
}

impl Look {
    fn read(engine: &Engine, item: ObjectId) -> Self {
        use painter::*;
        let number = |property| engine.get::<f64>(item, property);
        let [red, green, blue, alpha] = engine.get(item, COLOR).to_rgba().map(f64::from);
        let [of_red, of_green, of_blue] = [RED_VARIATION, GREEN_VARIATION, BLUE_VARIATION]
            .map(|it| number(it) + number(COLOR_VARIATION));
        Self {
            color: [red, green, blue, alpha * number(ALPHA)],
            variation: [of_red, of_green, of_blue, number(ALPHA_VARIATION)],
            spin: [ROTATION, ROTATION_VARIATION, ROTATION_VELOCITY, ROTATION_VELOCITY_VARIATION]
                .map(number),
            follows_path: engine.get(item, AUTO_ROTATION),
            entry_effect: engine.get(item, ENTRY_EFFECT).into(),
        }
    }

    /// Position, texture coordinate and colour. The colour is not multiplied by its alpha, so a
    /// particle with none adds its light.
    fn quad(&self, particle: &Particle, now: f64, offset: DVec2) -> [[f32; 8]; 4] {
        let (age, mut random) = (now - particle.born, particle.random);
        let progress = (age / particle.life).clamp(0.0, 1.0);
        let fading_in = if particle.life.is_finite() { (progress * 10.0).min(1.0) } else { 1.0 };
        let presence = fading_in * (4.0 - 4.0 * progress).min(1.0);
        let [start, end] = particle.sizes;
        let size = start + (end - start) * progress * progress;
        let size = if self.entry_effect == EntryEffect::Scale { size * presence } else { size };
        let size = if size > 0.0 { size.max(3.0) } else { 0.0 };
        let fade = if self.entry_effect == EntryEffect::Fade { presence } else { 1.0 };
        let [red, green, blue, alpha] = [0, 1, 2, 3].map(|channel| {
            let (own, share) = (self.color[channel], self.variation[channel]);
            (own * (1.0 - share) + random.unit() * share).clamp(0.0, 1.0) * fade
        });

        let [angle, angle_variation, speed, speed_variation] = self.spin;
        let angle =
            random.around(angle, angle_variation) + random.around(speed, speed_variation) * age;
        let mut turn = DVec2::from_angle(angle.to_radians());
        if self.follows_path {
            let heading = particle.velocity + particle.acceleration * age;
            turn = turn.rotate(heading.normalize_or(DVec2::X));
        }
        let centre = offset
            + particle.position
            + (particle.velocity + particle.acceleration * age / 2.0) * age;
        [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]].map(|[u, v]| {
            let at = centre + turn.rotate((DVec2::new(u, v) - 0.5) * size);
            [at.x, at.y, u, v, red, green, blue, alpha].map(|number| number as f32)
        })
    }
}

fn paint(engine: &Engine, item: ObjectId, canvas: &mut Canvas<'_>) {
    canvas.set_content(content(engine, item).map_or(Content::Nothing, Content::from));
}

fn content(engine: &Engine, item: ObjectId) -> Option<GeometryNode> {
    engine.may_work(item).then_some(())?;
    let (system, sprite) =
        (engine.get(item, SYSTEM)?, engine.state::<Sprite>(item).borrow().0.clone()?);
    let (look, groups) = (Look::read(engine, item), engine.get(item, painter::GROUPS));
    let is_mine = |particle: &&Particle| match groups.is_empty() {
        true => particle.group.is_empty(),
        false => groups.iter().any(|group| group.as_str() == Some(&particle.group)),
    };
    let (offset, state) =
        (super::map(engine, system, item, DVec2::ZERO), engine.state::<State>(system));
    let state = state.borrow();
    let quads: Vec<_> =
        state.particles.iter().filter(is_mine).map(|it| look.quad(it, state.now, offset)).collect();
    if quads.is_empty() {
        return None;
    }
    let indices =
        (0..quads.len() as u32).flat_map(|quad| [0, 2, 1, 1, 2, 3].map(|it| 4 * quad + it));
    let geometry = Geometry::new(&[Float2, Float2, Float4], &quads).ok()?;
    let mut material = Effect::new(&SHADER).full_matrix(false);
    material.set_image("sprite", sprite, Sampling::LINEAR).ok()?;
    Some(GeometryNode::new(geometry.indices(indices.collect::<Vec<_>>()).ok()?, material))
}
