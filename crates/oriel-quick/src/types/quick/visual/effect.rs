//! `ShaderEffect` and `GridMesh`.

use std::rc::Rc;

use oriel_qml::{Connection, Engine, ObjectId, PropertyRef, Shape, Size, Type, Url, Value};
use oriel_qml::{members, qt_object};
use oriel_scene::{Content, Effect, Geometry, GeometryNode, Rect, rhi::CullMode};

use super::{keep_up, scene_color, warn};
use crate::core::layer::LayerSource;
use crate::core::texture::{self, Texture};
use crate::types::quick::assets::{Assets, EffectShader};
use crate::{Canvas, MODULE, item};

members! {
    mod effect extends item {
        FRAGMENT_SHADER: Url = "fragmentShader";
        VERTEX_SHADER: Url = "vertexShader";
        BLENDING: bool = "blending" => true;
        CULL_MODE: i32 = "cullMode";
        MESH: Value = "mesh";
        SUPPORTS_ATLAS_TEXTURES: bool = "supportsAtlasTextures";
        STATUS: i32 = "status" => Status::Uncompiled as i32;
        LOG: Rc<str> = "log";
    }
}
members! {
    mod grid_mesh extends qt_object {
        RESOLUTION: Size = "resolution" => Size([1.0; 2]);
    }
}

enum Status {
    Compiled,
    Uncompiled,
    Error,
}

#[derive(Default)]
struct State {
    shader: Option<EffectShader>,
    /// The name of each uniform, how many numbers it holds, and what gives them.
    uniforms: Vec<(String, usize, PropertyRef)>,
    samplers: Vec<Sampler>,
    watches: Vec<Connection>,
    mesh: Option<(Rect, [u32; 2], Geometry)>,
}

struct Sampler {
    name: String,
    /// `None` for a layer's own.
    property: Option<PropertyRef>,
    /// What it showed last, and the watches on that.
    provider: Option<ObjectId>,
    watches: Vec<Connection>,
}

pub(super) fn register(engine: &Engine, item: &Type) {
    let mesh = engine.define("GridMesh", &engine.qt_object(), grid_mesh::declare).track_changes();
    mesh.register(MODULE);
    let builder = engine
        .define("ShaderEffect", item, effect::declare)
        .readonly(effect::STATUS)
        .readonly(effect::LOG)
        .enumerators(["NoCulling", "BackFaceCulling", "FrontFaceCulling"].into_iter().zip(0..))
        .enumerators(["Compiled", "Uncompiled", "Error"].into_iter().zip(0..));
    let builder = keep_up!(builder, load, [effect::FRAGMENT_SHADER, effect::VERTEX_SHADER]);
    item::painted(builder, paint).register(MODULE);
}

fn repaint_after(engine: &Engine, item: ObjectId, source: PropertyRef) -> Connection {
    engine.connect(source, item, move |engine, _| item::repaint(engine, item))
}

fn load(engine: &Engine, item: ObjectId) {
    let old = engine.state::<State>(item).take();
    let watches = old.samplers.into_iter().flat_map(|sampler| sampler.watches);
    watches.chain(old.watches).for_each(|watch| engine.disconnect(watch));

    let [vertex, fragment] =
        [effect::VERTEX_SHADER, effect::FRAGMENT_SHADER].map(|it| engine.get(item, it));
    let (status, log) = match Assets::of(engine).shader(engine, &vertex, &fragment) {
        Ok(shader) => {
            let state = match_properties(engine, item, shader);
            engine.state::<State>(item).replace(state);
            (Status::Compiled, String::new())
        }
        Err(problem) => {
            warn(engine, item, &problem);
            (Status::Error, problem)
        }
    };
    engine.set(item, effect::LOG, log);
    engine.set(item, effect::STATUS, status as i32);
}

fn match_properties(engine: &Engine, item: ObjectId, effect: EffectShader) -> State {
    let (mut state, shader) = (State::default(), &effect.shader);
    let of_layer = engine.state::<LayerSource>(item).borrow().0.clone().map(|(name, _)| name);
    let mut find = |name: &str| {
        let found = engine.property(item, name).ok();
        state.watches.extend(found.map(|property| repaint_after(engine, item, property)));
        if found.is_none() && of_layer.as_deref() != Some(name) {
            warn(engine, item, format!("no property is named like the shader's \"{name}\""));
        }
        found
    };
    let uniforms = shader.uniforms().filter(|(name, _)| !name.starts_with("qt_"));
    state.uniforms = uniforms
        .filter_map(|(name, length)| Some((name.to_owned(), length, find(name)?)))
        .collect();
    for (name, _) in shader.samplers() {
        let property = find(name);
        if property.is_some() || of_layer.as_deref() == Some(name) {
            let name = name.to_owned();
            state.samplers.push(Sampler { name, property, provider: None, watches: Vec::new() });
        }
    }
    State { shader: Some(effect), ..state }
}

fn paint(engine: &Engine, item: ObjectId, canvas: &mut Canvas<'_>) {
    let state = engine.state::<State>(item);
    let state = &mut *state.borrow_mut();
    let bounds = canvas.bounds();
    let Some(shader) = state.shader.as_ref().filter(|_| bounds.width > 0.0 && bounds.height > 0.0)
    else {
        return canvas.set_content(Content::Nothing);
    };
    let cull_mode = match engine.get(item, effect::CULL_MODE) {
        1 => CullMode::Back,
        2 => CullMode::Front,
        _ => CullMode::None,
    };
    let blending = engine.get(item, effect::BLENDING);
    let mut material = Effect::new(&shader.shader).blending(blending).cull_mode(cull_mode);

    // Names and lengths come from the shader, so setting them cannot fail.
    let mut numbers = Vec::new();
    for (name, length, property) in &state.uniforms {
        numbers.clear();
        flatten(&engine.to_plain(&engine.read(*property)), shader.matrix_shape(name), &mut numbers);
        numbers.truncate(*length);
        _ = material.set(name, &numbers);
    }
    for sampler in &mut state.samplers {
        if let Some(Texture { image, sampling, .. }) = sampler.texture(engine, item) {
            _ = material.set_image(&sampler.name, image, sampling);
        }
    }

    let cells = cells(engine, item, canvas);
    state.mesh.take_if(|mesh| (mesh.0, mesh.1) != (bounds, cells));
    if state.mesh.is_none() && !engine.may_work(item) {
        return;
    }
    let mesh = state.mesh.get_or_insert_with(|| (bounds, cells, Geometry::grid(bounds, cells)));
    canvas.set_content(GeometryNode::new(mesh.2.clone(), material));
}

impl Sampler {
    fn texture(&mut self, engine: &Engine, item: ObjectId) -> Option<Texture> {
        let provider = match self.property {
            Some(property) => engine.read(property).as_object(),
            None => engine.state::<LayerSource>(item).borrow().0.as_ref().map(|source| source.1),
        };
        if std::mem::replace(&mut self.provider, provider) != provider {
            self.watches.drain(..).for_each(|watch| engine.disconnect(watch));
            let provider = provider?;
            let has_layer =
                item::is_item(engine, provider) && engine.get(provider, item::LAYER_ENABLED);
            let own = engine.interface::<texture::TextureProvider>(provider);
            if !has_layer && own.is_none() {
                let (name, wanted) = (&self.name, "an Image, a ShaderEffectSource or a layer");
                warn(engine, item, format!("the sampler \"{name}\" needs {wanted}"));
            }
            let mut watched = vec![qt_object::DESTROYED.of(provider)];
            watched.extend(own.into_iter().flat_map(|it| (it.sources)(provider)));
            self.watches.extend(watched.into_iter().map(|it| repaint_after(engine, item, it)));
        }
        let provider = provider?;
        texture::offered(engine, provider, item).or_else(|| {
            (engine.interface::<texture::TextureProvider>(provider)?.texture)(engine, provider)
        })
    }
}

/// A `matrix4x4` gives its top left part, of `shape` columns and rows.
fn flatten(value: &Value, shape: [usize; 2], numbers: &mut Vec<f64>) {
    match value {
        Value::Number(number) => numbers.push(*number),
        Value::Bool(flag) => numbers.push(f64::from(*flag)),
        Value::Color(color) => numbers.extend(scene_color(*color).premultiplied().map(f64::from)),
        Value::Geometry(Shape::Matrix4x4, by_rows) => {
            let [columns, rows] = shape;
            numbers.extend((0..columns * rows).map(|at| by_rows[at % rows * 4 + at / rows]));
        }
        Value::Geometry(Shape::Quaternion, parts) => {
            numbers.extend([1, 2, 3, 0].map(|at| parts[at]))
        }
        Value::Geometry(_, parts) => numbers.extend(parts.iter()),
        Value::List(items) => items.iter().for_each(|item| flatten(item, shape, numbers)),
        _ => {}
    }
}

fn cells(engine: &Engine, item: ObjectId, canvas: &Canvas<'_>) -> [u32; 2] {
    let size = match engine.get(item, effect::MESH) {
        Value::Undefined | Value::Null => Some([1.0; 2]),
        Value::Geometry(Shape::Size, size) => Some([size[0], size[1]]),
        Value::String(text) => {
            text.split_once('x').and_then(|(a, b)| Some([a.parse().ok()?, b.parse().ok()?]))
        }
        Value::Object(mesh) if engine.has(mesh, grid_mesh::RESOLUTION) => {
            canvas.depend_on(mesh);
            Some(engine.get(mesh, grid_mesh::RESOLUTION).0)
        }
        _ => None,
    };
    if size.is_none() {
        warn(engine, item, "a mesh must be a size or a GridMesh");
    }
    size.unwrap_or([1.0; 2]).map(|side| side as u32)
}
