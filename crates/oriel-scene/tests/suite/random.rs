//! Random trees under random edits, drawn incrementally, against the naive painter.
//!
//! `ORIEL_SEEDS=100..200` tries other seeds.

use std::{ops::Range, sync::Arc};

use fastrand::Rng;
use oriel_scene::rhi::{Feature, Filter, SwapchainDesc};
use oriel_testkit::seeds;

use crate::{
    kit::*,
    naive::{NaivePainter, Shown},
};

pub fn register(suite: &mut Suite) {
    suite.add(
        Profile::draws,
        tests![
            small_trees_match_the_naive_painter,
            large_trees_match_the_naive_painter,
            busy_frames_match_the_naive_painter,
            large_targets_match_the_naive_painter
        ],
    );
    suite.add_windowed(Profile::draws, tests![windows_match_the_naive_painter]);
    suite.add(Profile::is_null, tests![long_runs_of_edits_leave_nothing_behind]);
}

const SIZE: [u32; 2] = [160, 120];
/// A batch root rounds differently, so a hard edge through a pixel's centre may take either side.
const STRAYS: usize = 8;

/// Each profile takes seeds of its own, so that together they try more.
fn usual_seeds(gpu: &Gpu, count: u64) -> Range<u64> {
    let first = Profile::ALL.iter().position(|it| *it == gpu.profile).unwrap() as u64 * count;
    seeds(first..first + count)
}

fn small_trees_match_the_naive_painter(gpu: &Gpu) -> Outcome {
    compare_runs(gpu, usual_seeds(gpu, 3), Trial::SMALL)
}

/// These have several chunks, and subtrees that become batch roots.
fn large_trees_match_the_naive_painter(gpu: &Gpu) -> Outcome {
    compare_runs(
        gpu,
        usual_seeds(gpu, 1),
        Trial { nodes: 350, checks: 2, frames: 25, ..Trial::SMALL },
    )
}

/// With so many changes, each layer looks for its own.
fn busy_frames_match_the_naive_painter(gpu: &Gpu) -> Outcome {
    let trial = Trial { nodes: 150, checks: 3, frames: 3, most_edits: 120, ..Trial::SMALL };
    compare_runs(gpu, usual_seeds(gpu, 1), trial)
}

/// Here content is large enough for each kind of quad to get a batch of its own.
fn large_targets_match_the_naive_painter(gpu: &Gpu) -> Outcome {
    compare_runs(gpu, usual_seeds(gpu, 1), Trial { zoom: 5, checks: 3, ..Trial::SMALL })
}

/// A software rasteriser does without depth here, and has other ways to draw then, until the
/// clips come.
fn windows_match_the_naive_painter(gpu: &Gpu) -> Outcome {
    let (zoom, size) = (2, SIZE.map(|side| side * 2));
    let window = gpu.window(size)?;
    let device = Device::new(&gpu.desc().window(window.clone()))?;
    let desc = SwapchainDesc::new(size).readback(true).vsync(false).depth_stencil(true);
    let mut swapchain = device.create_swapchain(window.clone(), &desc)?;
    let (mut naive, mut frames_without_depth) = (NaivePainter::new(&device)?, 0);
    for seed in usual_seeds(gpu, 2) {
        let mut world = World::new(&device, seed, 25, zoom, false)?;
        for check in 0..6 {
            world.has_clips = check >= 4;
            (0..10).try_for_each(|_| world.edit())?;
            world.stage.present(&mut swapchain)?;
            world.edit()?;
            if check % 2 == 0 {
                world.stage.renderer.repaint_all();
            }
            let actual = world.stage.present(&mut swapchain)?;
            let is_flat = check % 2 == 0 && world.stage.statistics.opaque_batches == 0;
            frames_without_depth += usize::from(is_flat);
            expect_alike(gpu, &actual, &world.painted_by(&mut naive)?, STRAYS * zoom as usize)
                .map_err(|it| it.during((seed, check)))?;
        }
    }
    assert!(frames_without_depth > 0 || !device.is_software());
    Ok(())
}

#[derive(Clone, Copy)]
struct Trial {
    nodes: usize,
    checks: u32,
    /// Between checks.
    frames: u32,
    /// In each of those but the last.
    most_edits: u32,
    zoom: u32,
}

impl Trial {
    const SMALL: Self = Self { nodes: 25, checks: 5, frames: 12, most_edits: 3, zoom: 1 };
}

fn compare_runs(gpu: &Gpu, seeds: Range<u64>, trial: Trial) -> Outcome {
    let (mut naive, size) = (NaivePainter::new(gpu)?, SIZE.map(|side| side * trial.zoom));
    let mut partial_frames = 0;
    for seed in seeds {
        let mut world = World::new(gpu, seed, trial.nodes, trial.zoom, true)?;
        for check in 0..trial.checks {
            for frame in 1..=trial.frames {
                let most = if frame < trial.frames { trial.most_edits } else { 3 };
                for _ in 0..world.rng.u32(1..most + 1) {
                    world.edit()?;
                }
                let pixels = world.stage.draw()?.repainted_pixels;
                partial_frames += usize::from((1..(size[0] * size[1]) as usize).contains(&pixels));
            }
            let expected = world.painted_by(&mut naive)?;
            let actual = read(gpu, &world.stage.texture)?;
            // Strays lie along edges, which grow with the zoom.
            let strays = STRAYS * trial.zoom as usize;
            expect_alike(gpu, &actual, &expected, strays).map_err(|it| it.during((seed, check)))?;
        }
    }
    // Frames with many edits rightly repaint everything.
    let is_busy = trial.most_edits > Trial::SMALL.most_edits;
    assert!(partial_frames > 0 || is_busy, "damage tracking was never tried");
    Ok(())
}

fn long_runs_of_edits_leave_nothing_behind(gpu: &Gpu) -> Outcome {
    for seed in seeds(0..4) {
        let before = gpu.statistics().live_objects;
        let mut world = World::new(gpu, seed, 400, 1, true)?;
        for _ in 0..400 {
            for _ in 0..world.rng.u32(1..12) {
                world.edit()?;
            }
            world.stage.draw()?;
        }
        let Stage { scene, .. } = &mut world.stage;
        scene.set_content(scene.root(), Content::Nothing)?;
        for child in scene.children(scene.root()).collect::<Vec<_>>() {
            scene.remove(child)?;
        }
        world.stage.draw()?;
        world.stage.renderer.release_cached_resources();
        assert_eq!(
            world.stage.draw()?.atlas_bytes,
            0,
            "seed {seed}: the atlases still hold claims"
        );
        drop(world);
        gpu.wait_idle()?;
        assert_eq!(gpu.statistics().live_objects, before);
    }
    Ok(())
}

struct World<'a> {
    rng: Rng,
    stage: Stage<'a>,
    /// May name removed nodes.
    nodes: Vec<NodeId>,
    /// The nodes that most others go under.
    groups: Vec<NodeId>,
    images: Vec<Image>,
    materials: Vec<Arc<dyn Material>>,
    layers: Vec<LayerId>,
    shown: Shown,
    /// The nodes that show layers. They stay directly under the root, so that none shows itself.
    viewers: Vec<NodeId>,
    /// How large content is.
    extent: f32,
    /// Whether nodes may get clips.
    has_clips: bool,
}

impl<'a> World<'a> {
    fn new(gpu: &'a Device, seed: u64, count: usize, zoom: u32, has_clips: bool) -> Outcome<Self> {
        let lacking: &[_] = if seed % 2 == 1 { &[Feature::Index32] } else { &[] };
        let size = SIZE.map(|side| side * zoom);
        let stage = Stage::with_renderer(gpu, size, Renderer::without_features(gpu, lacking)?)?;
        let smooth = |alpha: u8| move |x: u32, y: u32| [(x * 15) as u8, (y * 15) as u8, 200, alpha];
        let images = vec![
            image([16, 16], smooth(255)),
            image([12, 9], smooth(140)),
            plain_image([600, 2], RED),
        ];
        let mut effect = Effect::new(&Shader::for_effect(None, None)?);
        effect.set_image("source", images[1].clone(), Sampling::LINEAR)?;
        let materials: Vec<Arc<dyn Material>> = vec![
            Arc::new(SolidColor(Color::hex(0x20a060))),
            Arc::new(SolidColor(BLUE.with_alpha(0.5))),
            Arc::new(effect.clone()),
            Arc::new(effect.full_matrix(true)),
        ];
        let (root, extent) = (stage.scene.root(), if count < 100 { 40.0 } else { 14.0 });
        let (nodes, groups, layers, viewers) = (Vec::new(), vec![root], Vec::new(), Vec::new());
        let (rng, shown) = (Rng::with_seed(seed), Shown::new());
        let mut world = Self {
            rng,
            stage,
            nodes,
            groups,
            images,
            materials,
            layers,
            shown,
            viewers,
            extent,
            has_clips,
        };
        world.stage.configure(|it| {
            it.device_pixel_ratio([1.0, 1.0, 1.3][seed as usize % 3] * zoom as f32)
        });
        (0..4).try_for_each(|_| world.add_group())?;
        (0..count).try_for_each(|_| world.add())?;
        for _ in 0..2 {
            let source = world.nodes[world.rng.usize(..world.nodes.len())];
            let layer = world
                .stage
                .scene
                .add_layer(Layer::new(source, [-10.0, -10.0, 80.0, 60.0]).size([64, 48]));
            let (rect, image) = (world.rect(), world.stage.scene.layer_image(layer)?);
            let viewer = Node::from(ImageNode::new(rect, image.clone()))
                .transform(world.transform(SIZE[1] as f32));
            let viewer = world.stage.add(viewer);
            world.layers.push(layer);
            world.viewers.push(viewer);
            world.shown.insert(viewer, (rect, image));
        }
        Ok(world)
    }

    fn painted_by(&self, naive: &mut NaivePainter<'_>) -> Outcome<Picture> {
        let Stage { scene, renderer, texture, .. } = &self.stage;
        let scale = renderer.options().device_pixel_ratio;
        naive.paint(scene, &self.layers, &self.shown, texture.desc().size, scale)
    }

    fn number(&mut self, range: Range<f32>) -> f32 {
        range.start + self.rng.f32() * (range.end - range.start)
    }

    fn color(&mut self) -> Color {
        let alpha = if self.rng.bool() { 1.0 } else { self.number(0.2..0.9) };
        Color::hex(self.rng.u32(..)).with_alpha(alpha)
    }

    fn rect(&mut self) -> Rect {
        let [x, y] = [0; 2].map(|_| self.number(-5.0..5.0));
        Rect::new(x, y, self.number(2.0..self.extent), self.number(2.0..self.extent))
    }

    fn transform(&mut self, reach: f32) -> Transform {
        let place =
            Transform::translation(self.number(-0.1..1.0) * reach, self.number(-0.1..0.8) * reach);
        match self.rng.u32(0..12) {
            0 | 1 => place * Transform::rotation(self.number(-40.0..40.0)),
            2 => place * Transform::scale(self.number(0.6..1.5), self.number(0.6..1.5)),
            3 => {
                let mut tilt = place.to_matrix();
                tilt[0][3] = self.number(0.0..0.002);
                Transform::matrix(tilt)
            }
            _ => place,
        }
    }

    fn content(&mut self) -> Content {
        let (rect, color, other) = (self.rect(), self.color(), self.color());
        let (plain, image) =
            (Rectangle::new(rect, color), self.images[self.rng.usize(..3)].clone());
        match self.rng.u32(0..16) {
            0 => Content::Nothing,
            1 => plain.radius(self.number(1.0..9.0)).border(self.number(0.0..3.0), other).into(),
            2 => plain.border(2.0, other).into(),
            3 => plain.gradient(Gradient::vertical([(0.1, color), (0.9, other)])).into(),
            4 | 5 => ImageNode::new(rect, image).into(),
            6 => ImageNode::new(rect, image).nine_patch([1.0; 4]).antialiasing(true).into(),
            7 => ImageNode::new(rect, self.images[2].clone()).filter(Filter::Nearest).into(),
            8 => label(["Ag", "oriel", "W"][self.rng.usize(..3)], self.extent / 2.0, color).into(),
            9..=11 => {
                let material = self.materials[self.rng.usize(..4)].clone();
                GeometryNode::shared(Geometry::grid(rect, [1, 2]).bounds(rect), material).into()
            }
            _ => plain.into(),
        }
    }

    fn clip(&mut self, reach: f32) -> Option<Clip> {
        let rect =
            Rect::new(0.0, 0.0, self.number(0.5..1.2) * reach, self.number(0.5..1.2) * reach);
        [Some(Clip::rounded(rect, 9.0)), Some(Clip::rect(rect)), Some(Clip::rect(rect)), None]
            [self.rng.usize(..4)]
        .clone()
        .filter(|_| self.has_clips)
    }

    /// Mostly a group.
    fn parent(&mut self) -> NodeId {
        let among = if self.nodes.is_empty() || self.rng.u32(0..5) > 0 {
            &self.groups
        } else {
            &self.nodes
        };
        among[self.rng.usize(..among.len())]
    }

    fn add_group(&mut self) -> Outcome {
        let group = Node::new().transform(self.transform(30.0)).batch_root(self.rng.u32(0..4) == 0);
        let (parent, clip) = (self.groups[self.rng.usize(..self.groups.len())], self.clip(130.0));
        let group = self.stage.scene.add(parent, group)?;
        self.stage.scene.set_clip(group, clip.filter(|_| self.rng.bool()))?;
        self.groups.push(group);
        self.nodes.push(group);
        Ok(())
    }

    fn add(&mut self) -> Outcome {
        let parent = self.parent();
        let reach = if self.groups.contains(&parent) { 120.0 } else { 15.0 };
        let node = Node::from(self.content()).transform(self.transform(reach));
        let (id, clip) = (self.stage.scene.add(parent, node)?, self.clip(self.extent));
        self.stage.scene.set_clip(id, clip.filter(|_| self.rng.u32(0..6) == 0))?;
        self.nodes.push(id);
        Ok(())
    }

    fn edit(&mut self) -> Outcome {
        let scene = &self.stage.scene;
        self.nodes.retain(|&id| scene.node(id).is_some());
        self.groups.retain(|&id| scene.node(id).is_some());
        if self.groups.len() < 5 {
            return self.add_group();
        }
        let is_group = self.rng.u32(0..4) == 0;
        let among = if is_group { &self.groups[1..] } else { &self.nodes };
        let id = among[self.rng.usize(..among.len())];
        let (other, parent) = (self.nodes[self.rng.usize(..self.nodes.len())], self.parent());
        let reach = if is_group { 30.0 } else { 120.0 };
        let (transform, content, clip) =
            (self.transform(reach), self.content(), self.clip(160.0 - reach));
        let nudge = Transform::translation(self.number(-9.0..9.0), self.number(-9.0..9.0));
        let (rng, scene) = (&mut self.rng, &mut self.stage.scene);
        let nudged = &nudge * &scene.node(id).unwrap().transform;
        let result = match rng.u32(0..24) {
            0..=3 => scene.set_transform(id, nudged),
            4..=6 => scene.set_transform(id, transform),
            7 => scene.set_opacity(id, [0.0, 0.4, 0.8, 1.0, 1.0][rng.usize(..5)]),
            8..=10 => scene.set_content(id, content),
            11 | 12 => scene.set_clip(id, clip),
            13 => scene.set_visible(id, rng.u32(0..4) > 0),
            14 => scene.append(parent, id),
            15 | 16 => scene.insert_before(other, id),
            17 if !is_group || rng.u32(0..6) == 0 => scene.remove(id),
            18 if !is_group => scene.detach(id),
            19 => scene.set_transform(self.viewers[rng.usize(..2)], transform),
            20 => scene.set_transform(scene.root(), nudge),
            _ => return (0..rng.u32(1..4)).try_for_each(|_| self.add()),
        };
        match result {
            Err(Error::InvalidMove { .. }) => Ok(()),
            other => Ok(other?),
        }
    }
}
