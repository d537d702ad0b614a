//! Times frames of 1,000, 10,000 and 100,000 nodes under different changes.
//!
//!     ORIEL_BACKEND=null cargo run --release -p oriel-scene --example frame_cost [WORD]
//!
//! It prints median microseconds of CPU time for the edits, the frame and its submission: the
//! calling thread's on Null, and otherwise the process's, which includes a software driver's work.
//! `WORD` keeps only the rows whose names contain it.

use cpu_time::{ProcessTime, ThreadTime};
use oriel_scene::{
    rhi::{Backend, Device, DeviceDesc, Format, Texture, TextureDesc},
    *,
};

const SIZE: [u32; 2] = [1280, 720];
const COUNTS: [usize; 3] = [1_000, 10_000, 100_000];

/// Where the tiles lie.
#[derive(Clone, Copy)]
enum Layout {
    /// In rows that run on below the window, as in a document.
    Rows,
    /// All over the window in no order, ever more densely.
    Scattered,
}

type Edit = fn(&mut Tiles, usize) -> Result<()>;

const CASES: [(&str, Layout, Edit); 8] = [
    ("nothing changes", Layout::Rows, |_, _| Ok(())),
    ("one node moves", Layout::Rows, |tiles, frame| tiles.nudge(500..501, frame)),
    ("100 nodes move", Layout::Rows, |tiles, frame| tiles.nudge(500..600, frame)),
    ("one node is replaced", Layout::Rows, Tiles::replace),
    ("the whole tree scrolls", Layout::Rows, Tiles::scroll),
    ("every node moves", Layout::Rows, |tiles, frame| tiles.nudge(0..tiles.nodes.len(), frame)),
    ("one node moves, scattered", Layout::Scattered, |tiles, frame| tiles.nudge(500..501, frame)),
    ("every node moves, scattered", Layout::Scattered, |tiles, frame| {
        tiles.nudge(0..tiles.nodes.len(), frame)
    }),
];

struct Tiles {
    scene: Scene,
    page: NodeId,
    nodes: Vec<NodeId>,
    layout: Layout,
    icon: Image,
    renderer: Renderer,
    texture: Texture,
}

impl Tiles {
    fn new(device: &Device, count: usize, layout: Layout) -> Result<Self> {
        let (mut scene, mut renderer) = (Scene::new(), Renderer::new(device)?);
        renderer.set_options(Options::default().background(Color::WHITE));
        let page = scene.add(scene.root(), Node::new())?;
        let icon = Image::from_rgba8([8, 8], [40, 90, 200, 180].repeat(64))?;
        let texture = device.create_texture(&TextureDesc::render_target(Format::Rgba8, SIZE))?;
        let mut tiles = Self { scene, page, nodes: Vec::new(), layout, icon, renderer, texture };
        for index in 0..count {
            let node = tiles.scene.add(page, tiles.tile(index))?;
            tiles.nodes.push(node);
        }
        Ok(tiles)
    }

    fn place(&self, index: usize, shift: usize) -> Transform {
        let (x, y) = match self.layout {
            Layout::Rows => (index % 40 * 32, index / 40 * 32),
            Layout::Scattered => (index * 7919 % 1259, index * 104_729 % 701),
        };
        Transform::translation((x + shift) as f32, y as f32)
    }

    /// Half are opaque rectangles, a quarter translucent ones, and a quarter images.
    fn tile(&self, index: usize) -> Node {
        let (area, color) =
            (Rect::sized(12.0, 12.0), Color::hex((index as u32).wrapping_mul(0x9e37_79b9)));
        let node: Node = match index % 4 {
            0 | 1 => Rectangle::new(area, color).into(),
            2 => Rectangle::new(area, color.with_alpha(0.5)).into(),
            _ => ImageNode::new(area, self.icon.clone()).into(),
        };
        node.transform(self.place(index, 0))
    }

    fn nudge(&mut self, mut indices: std::ops::Range<usize>, frame: usize) -> Result<()> {
        indices.try_for_each(|index| {
            self.scene.set_transform(self.nodes[index], self.place(index, frame % 8))
        })
    }

    fn replace(&mut self, frame: usize) -> Result<()> {
        let index = frame * 37 % 800;
        let new = self.scene.create(self.tile(index));
        self.scene.insert_before(self.nodes[index], new)?;
        self.scene.remove(std::mem::replace(&mut self.nodes[index], new))
    }

    fn scroll(&mut self, frame: usize) -> Result<()> {
        self.scene.set_transform(self.page, Transform::translation(0.0, -((frame % 64) as f32)))
    }

    /// The frame's microseconds and its uploaded bytes.
    fn time(&mut self, device: &Device, edit: Edit, frame: usize) -> Result<(f64, usize)> {
        let clock = || match device.backend() {
            Backend::Null => ThreadTime::now().as_duration(),
            _ => ProcessTime::now().as_duration(),
        };
        let started = clock();
        edit(self, frame)?;
        let mut frame = device.begin_offscreen_frame()?;
        let statistics = self.renderer.render(&mut frame, &mut self.scene, &self.texture)?;
        frame.end()?;
        Ok(((clock() - started).as_secs_f64() * 1e6, statistics.uploaded_bytes()))
    }
}

fn main() -> Result<()> {
    let (device, word) =
        (Device::new(&DeviceDesc::new())?, std::env::args().nth(1).unwrap_or_default());
    let rounds = if device.backend() == Backend::Null { 10 } else { 3 };
    println!(
        "{} through {}: microseconds a frame, and bytes uploaded\n",
        device.adapter().name,
        device.backend()
    );
    println!("| Change | 1,000 nodes | 10,000 | 100,000 |\n| --- | --- | --- | --- |");
    for (name, layout, edit) in CASES.into_iter().filter(|case| case.0.contains(&word)) {
        let mut sizes = Vec::new();
        for count in COUNTS {
            sizes.push((Tiles::new(&device, count, layout)?, Vec::new()));
        }
        // The sizes take turns, so that other load on the machine falls on all alike. The first
        // frames of each turn warm the caches, and do not count.
        for round in 0..rounds {
            for (tiles, samples) in &mut sizes {
                let turn = (0..12).map(|frame| tiles.time(&device, edit, round * 12 + frame));
                samples.extend(turn.collect::<Result<Vec<_>>>()?.into_iter().skip(3));
            }
        }
        print!("| {name} |");
        for (_, mut samples) in sizes {
            samples.sort_by(|one, other| one.0.total_cmp(&other.0));
            let (microseconds, bytes) = samples[samples.len() / 2];
            print!(" {microseconds:.1} ({bytes} B) |");
        }
        println!();
    }
    Ok(())
}
