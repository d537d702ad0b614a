use oriel_scene::Clip as _;
fn f2(a0: impl std::convert::Into<oriel_scene::Rect>) -> oriel_scene::Clip { <oriel_scene::Clip>::rect(a0) }
fn f3(a0: impl std::iter::IntoIterator<Item = [[f32; 2]; 3]>) -> oriel_scene::Clip { <oriel_scene::Clip>::triangles(a0) }
fn f4(a0: impl std::convert::Into<oriel_scene::Rect>, a1: f32) -> oriel_scene::Clip { <oriel_scene::Clip>::rounded(a0, a1) }
fn f5<'s>(it: &'s oriel_scene::Clip) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + ?Sized) { it }
fn f6<'s>(it: &'s oriel_scene::Clip) -> &'s (impl std::convert::From<oriel_scene::Rect> + ?Sized) { it }
use oriel_scene::Color as _;
fn f8(red: f32, green: f32, blue: f32, alpha: f32) -> oriel_scene::Color { oriel_scene::Color { red, green, blue, alpha } }
fn f9() -> oriel_scene::Color { <oriel_scene::Color>::TRANSPARENT }
fn f10() -> oriel_scene::Color { <oriel_scene::Color>::BLACK }
fn f11() -> oriel_scene::Color { <oriel_scene::Color>::WHITE }
const fn f12(a0: f32, a1: f32, a2: f32) -> oriel_scene::Color { <oriel_scene::Color>::rgb(a0, a1, a2) }
const fn f13(a0: f32, a1: f32, a2: f32, a3: f32) -> oriel_scene::Color { <oriel_scene::Color>::rgba(a0, a1, a2, a3) }
const fn f14(a0: u8, a1: u8, a2: u8, a3: u8) -> oriel_scene::Color { <oriel_scene::Color>::rgba8(a0, a1, a2, a3) }
const fn f15(a0: u32) -> oriel_scene::Color { <oriel_scene::Color>::hex(a0) }
const fn f16(a0: oriel_scene::Color, a1: f32) -> oriel_scene::Color { <oriel_scene::Color>::with_alpha(a0, a1) }
fn f17(a0: oriel_scene::Color) -> [f32; 4] { <oriel_scene::Color>::premultiplied(a0) }
fn f18<'s>(it: &'s oriel_scene::Color) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + ?Sized) { it }
fn f19<'s>(it: &'s oriel_scene::Color) -> &'s (impl std::convert::From<[f32; 4]> + ?Sized) { it }
use oriel_scene::Content as _;
fn f21() -> oriel_scene::Content { oriel_scene::Content::Nothing }
fn f22(a0: oriel_scene::Rectangle) -> oriel_scene::Content { oriel_scene::Content::Rectangle(a0) }
fn f23(a0: oriel_scene::ImageNode) -> oriel_scene::Content { oriel_scene::Content::Image(a0) }
fn f24(a0: oriel_scene::TextNode) -> oriel_scene::Content { oriel_scene::Content::Text(a0) }
fn f25(a0: oriel_scene::GeometryNode) -> oriel_scene::Content { oriel_scene::Content::Geometry(a0) }
fn f26(a0: oriel_scene::RenderNode) -> oriel_scene::Content { oriel_scene::Content::Render(a0) }
fn f27(it: oriel_scene::Content) -> () { match it { oriel_scene::Content::Nothing { .. } | oriel_scene::Content::Rectangle { .. } | oriel_scene::Content::Image { .. } | oriel_scene::Content::Text { .. } | oriel_scene::Content::Geometry { .. } | oriel_scene::Content::Render { .. } => {}, _ => {} } }
fn f28<'s>(it: &'s oriel_scene::Content) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::clone::Clone + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + ?Sized) { it }
fn f29<'s>(it: &'s oriel_scene::Content) -> &'s (impl std::convert::From<oriel_scene::Rectangle> + ?Sized) { it }
fn f30<'s>(it: &'s oriel_scene::Content) -> &'s (impl std::convert::From<oriel_scene::ImageNode> + ?Sized) { it }
fn f31<'s>(it: &'s oriel_scene::Content) -> &'s (impl std::convert::From<oriel_scene::TextNode> + ?Sized) { it }
fn f32<'s>(it: &'s oriel_scene::Content) -> &'s (impl std::convert::From<oriel_scene::GeometryNode> + ?Sized) { it }
fn f33<'s>(it: &'s oriel_scene::Content) -> &'s (impl std::convert::From<oriel_scene::RenderNode> + ?Sized) { it }
use oriel_scene::Effect as _;
fn f35(a0: &oriel_scene::Shader) -> oriel_scene::Effect { <oriel_scene::Effect>::new(a0) }
fn f36<'s, T: std::marker::Copy + std::convert::Into<f64>>(a0: &'s mut oriel_scene::Effect, a1: &str, a2: &[T]) -> oriel_scene::Result<()> { <oriel_scene::Effect>::set::<T>(a0, a1, a2) }
fn f37<'s>(a0: &'s mut oriel_scene::Effect, a1: &str, a2: oriel_scene::Color) -> oriel_scene::Result<()> { <oriel_scene::Effect>::set_color(a0, a1, a2) }
fn f38<'s>(a0: &'s mut oriel_scene::Effect, a1: &str, a2: impl std::convert::Into<std::option::Option<oriel_scene::Image>>, a3: oriel_scene::Sampling) -> oriel_scene::Result<()> { <oriel_scene::Effect>::set_image(a0, a1, a2, a3) }
fn f39(a0: oriel_scene::Effect, a1: bool) -> oriel_scene::Effect { <oriel_scene::Effect>::blending(a0, a1) }
fn f40(a0: oriel_scene::Effect, a1: oriel_rhi::CullMode) -> oriel_scene::Effect { <oriel_scene::Effect>::cull_mode(a0, a1) }
fn f41(a0: oriel_scene::Effect, a1: bool) -> oriel_scene::Effect { <oriel_scene::Effect>::full_matrix(a0, a1) }
fn f42<'s>(it: &'s oriel_scene::Effect) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + oriel_scene::Material + ?Sized) { it }
use oriel_scene::Error as _;
fn f44(a0: oriel_rhi::Error) -> oriel_scene::Error { oriel_scene::Error::Device(a0) }
fn f45(a0: oriel_scene::NodeId) -> oriel_scene::Error { oriel_scene::Error::NoSuchNode(a0) }
fn f46(a0: oriel_scene::LayerId) -> oriel_scene::Error { oriel_scene::Error::NoSuchLayer(a0) }
fn f47<'s>(it: &'s mut oriel_scene::Error) -> &'s mut oriel_scene::NodeId { match it { oriel_scene::Error::InvalidMove { node: it, .. } => it, _ => panic!() } }
fn f48<'s>(it: &'s mut oriel_scene::Error) -> &'s mut &'static str { match it { oriel_scene::Error::InvalidMove { reason: it, .. } => it, _ => panic!() } }
fn f49<'s>(it: &'s mut oriel_scene::Error) -> &'s mut std::string::String { match it { oriel_scene::Error::InvalidImage { reason: it, .. } => it, _ => panic!() } }
fn f50<'s>(it: &'s mut oriel_scene::Error) -> &'s mut std::string::String { match it { oriel_scene::Error::InvalidGeometry { reason: it, .. } => it, _ => panic!() } }
fn f51<'s>(it: &'s mut oriel_scene::Error) -> &'s mut std::string::String { match it { oriel_scene::Error::InvalidShader { reason: it, .. } => it, _ => panic!() } }
fn f52<'s>(it: &'s mut oriel_scene::Error) -> &'s mut &'static str { match it { oriel_scene::Error::UnknownName { kind: it, .. } => it, _ => panic!() } }
fn f53<'s>(it: &'s mut oriel_scene::Error) -> &'s mut std::string::String { match it { oriel_scene::Error::UnknownName { name: it, .. } => it, _ => panic!() } }
fn f54<'s>(it: &'s mut oriel_scene::Error) -> &'s mut std::vec::Vec<std::string::String> { match it { oriel_scene::Error::UnknownName { known: it, .. } => it, _ => panic!() } }
fn f55<'s>(it: &'s mut oriel_scene::Error) -> &'s mut std::string::String { match it { oriel_scene::Error::UniformSize { name: it, .. } => it, _ => panic!() } }
fn f56<'s>(it: &'s mut oriel_scene::Error) -> &'s mut usize { match it { oriel_scene::Error::UniformSize { expected: it, .. } => it, _ => panic!() } }
fn f57<'s>(it: &'s mut oriel_scene::Error) -> &'s mut usize { match it { oriel_scene::Error::UniformSize { given: it, .. } => it, _ => panic!() } }
fn f58<'s>(it: &'s mut oriel_scene::Error) -> &'s mut [u32; 2] { match it { oriel_scene::Error::LayerMemory { size: it, .. } => it, _ => panic!() } }
fn f59<'s>(it: &'s mut oriel_scene::Error) -> &'s mut u64 { match it { oriel_scene::Error::LayerMemory { limit: it, .. } => it, _ => panic!() } }
fn f60<'s>(it: &'s mut oriel_scene::Error) -> &'s mut &'static str { match it { oriel_scene::Error::InvalidTarget { reason: it, .. } => it, _ => panic!() } }
fn f61(it: oriel_scene::Error) -> () { match it { oriel_scene::Error::Device { .. } | oriel_scene::Error::NoSuchNode { .. } | oriel_scene::Error::NoSuchLayer { .. } | oriel_scene::Error::InvalidMove { .. } | oriel_scene::Error::InvalidImage { .. } | oriel_scene::Error::InvalidGeometry { .. } | oriel_scene::Error::InvalidShader { .. } | oriel_scene::Error::UnknownName { .. } | oriel_scene::Error::UniformSize { .. } | oriel_scene::Error::LayerMemory { .. } | oriel_scene::Error::InvalidTarget { .. } => {}, _ => {} } }
fn f62<'s>(a0: &'s oriel_scene::Error) -> bool { <oriel_scene::Error>::is_device_lost(a0) }
fn f63<'s>(it: &'s oriel_scene::Error) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::error::Error + std::fmt::Display + ?Sized) { it }
fn f64<'s>(it: &'s oriel_scene::Error) -> &'s (impl std::convert::From<oriel_rhi::Error> + ?Sized) { it }
use oriel_scene::FrameStatistics as _;
fn f66<'s>(it: &'s mut oriel_scene::FrameStatistics) -> &'s mut usize { match it { oriel_scene::FrameStatistics { batches: it, .. } => it, _ => panic!() } }
fn f67<'s>(it: &'s mut oriel_scene::FrameStatistics) -> &'s mut usize { match it { oriel_scene::FrameStatistics { opaque_batches: it, .. } => it, _ => panic!() } }
fn f68<'s>(it: &'s mut oriel_scene::FrameStatistics) -> &'s mut usize { match it { oriel_scene::FrameStatistics { unmerged_batches: it, .. } => it, _ => panic!() } }
fn f69<'s>(it: &'s mut oriel_scene::FrameStatistics) -> &'s mut usize { match it { oriel_scene::FrameStatistics { shader_clipped_batches: it, .. } => it, _ => panic!() } }
fn f70<'s>(it: &'s mut oriel_scene::FrameStatistics) -> &'s mut usize { match it { oriel_scene::FrameStatistics { stencil_clips: it, .. } => it, _ => panic!() } }
fn f71<'s>(it: &'s mut oriel_scene::FrameStatistics) -> &'s mut usize { match it { oriel_scene::FrameStatistics { draws: it, .. } => it, _ => panic!() } }
fn f72<'s>(it: &'s mut oriel_scene::FrameStatistics) -> &'s mut usize { match it { oriel_scene::FrameStatistics { layers_drawn: it, .. } => it, _ => panic!() } }
fn f73<'s>(it: &'s mut oriel_scene::FrameStatistics) -> &'s mut usize { match it { oriel_scene::FrameStatistics { nodes_baked: it, .. } => it, _ => panic!() } }
fn f74<'s>(it: &'s mut oriel_scene::FrameStatistics) -> &'s mut usize { match it { oriel_scene::FrameStatistics { repainted_pixels: it, .. } => it, _ => panic!() } }
fn f75<'s>(it: &'s mut oriel_scene::FrameStatistics) -> &'s mut usize { match it { oriel_scene::FrameStatistics { vertex_bytes: it, .. } => it, _ => panic!() } }
fn f76<'s>(it: &'s mut oriel_scene::FrameStatistics) -> &'s mut usize { match it { oriel_scene::FrameStatistics { index_bytes: it, .. } => it, _ => panic!() } }
fn f77<'s>(it: &'s mut oriel_scene::FrameStatistics) -> &'s mut usize { match it { oriel_scene::FrameStatistics { uniform_bytes: it, .. } => it, _ => panic!() } }
fn f78<'s>(it: &'s mut oriel_scene::FrameStatistics) -> &'s mut usize { match it { oriel_scene::FrameStatistics { texture_bytes: it, .. } => it, _ => panic!() } }
fn f79<'s>(it: &'s mut oriel_scene::FrameStatistics) -> &'s mut usize { match it { oriel_scene::FrameStatistics { atlas_bytes: it, .. } => it, _ => panic!() } }
fn f80<'s>(it: &'s mut oriel_scene::FrameStatistics) -> &'s mut std::time::Duration { match it { oriel_scene::FrameStatistics { prepare_time: it, .. } => it, _ => panic!() } }
fn f81<'s>(it: &'s mut oriel_scene::FrameStatistics) -> &'s mut std::time::Duration { match it { oriel_scene::FrameStatistics { record_time: it, .. } => it, _ => panic!() } }
fn f82<'s>(a0: &'s oriel_scene::FrameStatistics) -> usize { <oriel_scene::FrameStatistics>::uploaded_bytes(a0) }
fn f83<'s>(it: &'s oriel_scene::FrameStatistics) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_scene::Geometry as _;
fn f85() -> u32 { <oriel_scene::Geometry>::MAX_GRID_CELLS }
fn f86<V: bytemuck::NoUninit>(a0: &[oriel_rhi::VertexFormat], a1: &[V]) -> oriel_scene::Result<oriel_scene::Geometry> { <oriel_scene::Geometry>::new::<V>(a0, a1) }
fn f87(a0: impl std::convert::Into<oriel_scene::Rect>, a1: [u32; 2]) -> oriel_scene::Geometry { <oriel_scene::Geometry>::grid(a0, a1) }
fn f88(a0: oriel_scene::Geometry, a1: impl std::convert::Into<std::vec::Vec<u32>>) -> oriel_scene::Result<oriel_scene::Geometry> { <oriel_scene::Geometry>::indices(a0, a1) }
fn f89(a0: oriel_scene::Geometry, a1: oriel_rhi::Topology) -> oriel_scene::Geometry { <oriel_scene::Geometry>::topology(a0, a1) }
fn f90(a0: oriel_scene::Geometry, a1: f32) -> oriel_scene::Geometry { <oriel_scene::Geometry>::line_width(a0, a1) }
fn f91(a0: oriel_scene::Geometry, a1: impl std::convert::Into<oriel_scene::Rect>) -> oriel_scene::Geometry { <oriel_scene::Geometry>::bounds(a0, a1) }
fn f92<'s>(a0: &'s oriel_scene::Geometry) -> usize { <oriel_scene::Geometry>::vertex_count(a0) }
fn f93<'s>(it: &'s oriel_scene::Geometry) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + ?Sized) { it }
use oriel_scene::GeometryNode as _;
fn f95(a0: oriel_scene::Geometry, a1: impl oriel_scene::Material) -> oriel_scene::GeometryNode { <oriel_scene::GeometryNode>::new(a0, a1) }
fn f96(a0: oriel_scene::Geometry, a1: std::sync::Arc<dyn oriel_scene::Material>) -> oriel_scene::GeometryNode { <oriel_scene::GeometryNode>::shared(a0, a1) }
fn f97<'s>(it: &'s oriel_scene::GeometryNode) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + ?Sized) { it }
fn f98<'s>(it: &'s oriel_scene::Content) -> &'s (impl std::convert::From<oriel_scene::GeometryNode> + ?Sized) { it }
use oriel_scene::Gradient as _;
fn f100(a0: impl std::iter::IntoIterator<Item = (f32, oriel_scene::Color)>) -> oriel_scene::Gradient { <oriel_scene::Gradient>::vertical(a0) }
fn f101(a0: impl std::iter::IntoIterator<Item = (f32, oriel_scene::Color)>) -> oriel_scene::Gradient { <oriel_scene::Gradient>::horizontal(a0) }
fn f102<'s>(it: &'s oriel_scene::Gradient) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + ?Sized) { it }
use oriel_scene::Hooks as _;
fn f104(_: &dyn oriel_scene::Hooks) {}
fn f105() { #[derive(Debug)] struct Own; impl oriel_scene::Hooks for Own {  } }
fn f106() { #[derive(Debug)] struct Own; impl oriel_scene::Hooks for Own { fn before_frame(self: &mut Self, _: &mut oriel_rhi::Frame<'_>, _: &oriel_scene::PassInfo) -> oriel_scene::Result<()> { panic!() } fn under_scene(self: &mut Self, _: &mut oriel_rhi::RenderPass<'_>) -> oriel_scene::Result<()> { panic!() } fn over_scene(self: &mut Self, _: &mut oriel_rhi::RenderPass<'_>) -> oriel_scene::Result<()> { panic!() } fn after_frame(self: &mut Self, _: &mut oriel_rhi::Frame<'_>) -> oriel_scene::Result<()> { panic!() } } }
use oriel_scene::Image as _;
fn f108(a0: [u32; 2], a1: std::vec::Vec<u8>) -> oriel_scene::Result<oriel_scene::Image> { <oriel_scene::Image>::from_rgba8(a0, a1) }
fn f109(a0: [u32; 2], a1: std::vec::Vec<u8>) -> oriel_scene::Result<oriel_scene::Image> { <oriel_scene::Image>::from_premultiplied_rgba8(a0, a1) }
fn f110(a0: [u32; 2], a1: &[f32]) -> oriel_scene::Result<oriel_scene::Image> { <oriel_scene::Image>::from_linear_rgba(a0, a1) }
fn f111(a0: bool) -> oriel_scene::Image { <oriel_scene::Image>::external(a0) }
fn f112<'s>(a0: &'s oriel_scene::Image) -> std::option::Option<[u32; 2]> { <oriel_scene::Image>::size(a0) }
fn f113<'s>(a0: &'s oriel_scene::Image) -> bool { <oriel_scene::Image>::is_opaque(a0) }
fn f114<'s>(it: &'s oriel_scene::Image) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Debug + ?Sized) { it }
use oriel_scene::ImageNode as _;
fn f116(a0: impl std::convert::Into<oriel_scene::Rect>, a1: oriel_scene::Image) -> oriel_scene::ImageNode { <oriel_scene::ImageNode>::new(a0, a1) }
fn f117(a0: oriel_scene::ImageNode, a1: oriel_scene::Rect) -> oriel_scene::ImageNode { <oriel_scene::ImageNode>::source(a0, a1) }
fn f118(a0: oriel_scene::ImageNode, a1: oriel_rhi::Filter) -> oriel_scene::ImageNode { <oriel_scene::ImageNode>::filter(a0, a1) }
fn f119(a0: oriel_scene::ImageNode, a1: bool) -> oriel_scene::ImageNode { <oriel_scene::ImageNode>::mipmaps(a0, a1) }
fn f120(a0: oriel_scene::ImageNode, a1: [bool; 2]) -> oriel_scene::ImageNode { <oriel_scene::ImageNode>::mirror(a0, a1) }
fn f121(a0: oriel_scene::ImageNode, a1: [oriel_scene::Tiling; 2]) -> oriel_scene::ImageNode { <oriel_scene::ImageNode>::tiling(a0, a1) }
fn f122(a0: oriel_scene::ImageNode, a1: [f32; 2]) -> oriel_scene::ImageNode { <oriel_scene::ImageNode>::tile_offset(a0, a1) }
fn f123(a0: oriel_scene::ImageNode, a1: [f32; 4]) -> oriel_scene::ImageNode { <oriel_scene::ImageNode>::nine_patch(a0, a1) }
fn f124(a0: oriel_scene::ImageNode, a1: f32) -> oriel_scene::ImageNode { <oriel_scene::ImageNode>::pixel_size(a0, a1) }
fn f125(a0: oriel_scene::ImageNode, a1: oriel_scene::Color) -> oriel_scene::ImageNode { <oriel_scene::ImageNode>::tint(a0, a1) }
fn f126(a0: oriel_scene::ImageNode, a1: bool) -> oriel_scene::ImageNode { <oriel_scene::ImageNode>::antialiasing(a0, a1) }
fn f127<'s>(it: &'s oriel_scene::ImageNode) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + ?Sized) { it }
fn f128<'s>(it: &'s oriel_scene::Content) -> &'s (impl std::convert::From<oriel_scene::ImageNode> + ?Sized) { it }
use oriel_scene::Layer as _;
fn f130<'s>(it: &'s mut oriel_scene::Layer) -> &'s mut oriel_scene::NodeId { match it { oriel_scene::Layer { source: it, .. } => it, _ => panic!() } }
fn f131<'s>(it: &'s mut oriel_scene::Layer) -> &'s mut oriel_scene::Rect { match it { oriel_scene::Layer { rect: it, .. } => it, _ => panic!() } }
fn f132<'s>(it: &'s mut oriel_scene::Layer) -> &'s mut std::option::Option<[u32; 2]> { match it { oriel_scene::Layer { size: it, .. } => it, _ => panic!() } }
fn f133<'s>(it: &'s mut oriel_scene::Layer) -> &'s mut bool { match it { oriel_scene::Layer { live: it, .. } => it, _ => panic!() } }
fn f134<'s>(it: &'s mut oriel_scene::Layer) -> &'s mut bool { match it { oriel_scene::Layer { mipmaps: it, .. } => it, _ => panic!() } }
fn f135<'s>(it: &'s mut oriel_scene::Layer) -> &'s mut u32 { match it { oriel_scene::Layer { samples: it, .. } => it, _ => panic!() } }
fn f136<'s>(it: &'s mut oriel_scene::Layer) -> &'s mut bool { match it { oriel_scene::Layer { float: it, .. } => it, _ => panic!() } }
fn f137(a0: oriel_scene::NodeId, a1: impl std::convert::Into<oriel_scene::Rect>) -> oriel_scene::Layer { <oriel_scene::Layer>::new(a0, a1) }
fn f138(a0: oriel_scene::Layer, a1: [u32; 2]) -> oriel_scene::Layer { <oriel_scene::Layer>::size(a0, a1) }
fn f139(a0: oriel_scene::Layer, a1: bool) -> oriel_scene::Layer { <oriel_scene::Layer>::live(a0, a1) }
fn f140(a0: oriel_scene::Layer, a1: bool) -> oriel_scene::Layer { <oriel_scene::Layer>::mipmaps(a0, a1) }
fn f141(a0: oriel_scene::Layer, a1: u32) -> oriel_scene::Layer { <oriel_scene::Layer>::samples(a0, a1) }
fn f142(a0: oriel_scene::Layer, a1: bool) -> oriel_scene::Layer { <oriel_scene::Layer>::float(a0, a1) }
fn f143<'s>(it: &'s oriel_scene::Layer) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + ?Sized) { it }
use oriel_scene::LayerId as _;
fn f145<'s>(it: &'s oriel_scene::LayerId) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_scene::Material as _;
fn f147(_: &dyn oriel_scene::Material) {}
fn f148() { #[derive(Debug)] struct Own; impl oriel_scene::Material for Own { fn shader(self: &Self) -> &oriel_scene::Shader { panic!() } fn write_uniforms(self: &Self, _: &oriel_scene::RenderState, _: &mut [u8]) { panic!() } } }
fn f149() { #[derive(Debug)] struct Own; impl oriel_scene::Material for Own { fn shader(self: &Self) -> &oriel_scene::Shader { panic!() } fn write_uniforms(self: &Self, _: &oriel_scene::RenderState, _: &mut [u8]) { panic!() } fn sampled_image(self: &Self, _: u32) -> std::option::Option<(oriel_scene::Image, oriel_scene::Sampling)> { panic!() } fn pipeline_state(self: &Self, _: &mut oriel_scene::PipelineState) { panic!() } fn needs_full_matrix(self: &Self) -> bool { panic!() } fn name(self: &Self) -> &str { panic!() } } }
fn f150<'s>(it: &'s oriel_scene::SolidColor) -> &'s (impl oriel_scene::Material + ?Sized) { it }
fn f151<'s>(it: &'s oriel_scene::VertexColor) -> &'s (impl oriel_scene::Material + ?Sized) { it }
fn f152<'s>(it: &'s oriel_scene::Effect) -> &'s (impl oriel_scene::Material + ?Sized) { it }
use oriel_scene::Node as _;
fn f154<'s>(it: &'s mut oriel_scene::Node) -> &'s mut oriel_scene::Transform { match it { oriel_scene::Node { transform: it, .. } => it, _ => panic!() } }
fn f155<'s>(it: &'s mut oriel_scene::Node) -> &'s mut f32 { match it { oriel_scene::Node { opacity: it, .. } => it, _ => panic!() } }
fn f156<'s>(it: &'s mut oriel_scene::Node) -> &'s mut bool { match it { oriel_scene::Node { visible: it, .. } => it, _ => panic!() } }
fn f157<'s>(it: &'s mut oriel_scene::Node) -> &'s mut bool { match it { oriel_scene::Node { batch_root: it, .. } => it, _ => panic!() } }
fn f158<'s>(it: &'s mut oriel_scene::Node) -> &'s mut std::option::Option<oriel_scene::Clip> { match it { oriel_scene::Node { clip: it, .. } => it, _ => panic!() } }
fn f159<'s>(it: &'s mut oriel_scene::Node) -> &'s mut oriel_scene::Content { match it { oriel_scene::Node { content: it, .. } => it, _ => panic!() } }
const fn f160() -> oriel_scene::Node { <oriel_scene::Node>::new() }
fn f161(a0: oriel_scene::Node, a1: f32, a2: f32) -> oriel_scene::Node { <oriel_scene::Node>::at(a0, a1, a2) }
fn f162(a0: oriel_scene::Node, a1: impl std::convert::Into<oriel_scene::Clip>) -> oriel_scene::Node { <oriel_scene::Node>::clip(a0, a1) }
fn f163(a0: oriel_scene::Node, a1: oriel_scene::Transform) -> oriel_scene::Node { <oriel_scene::Node>::transform(a0, a1) }
fn f164(a0: oriel_scene::Node, a1: f32) -> oriel_scene::Node { <oriel_scene::Node>::opacity(a0, a1) }
fn f165(a0: oriel_scene::Node, a1: bool) -> oriel_scene::Node { <oriel_scene::Node>::visible(a0, a1) }
fn f166(a0: oriel_scene::Node, a1: bool) -> oriel_scene::Node { <oriel_scene::Node>::batch_root(a0, a1) }
fn f167(a0: oriel_scene::Node, a1: impl std::convert::Into<oriel_scene::Content>) -> oriel_scene::Node { <oriel_scene::Node>::content(a0, a1) }
fn f168<'s>(it: &'s oriel_scene::Node) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::clone::Clone + std::fmt::Debug + std::default::Default + ?Sized) { it }
fn f169<'s, T: std::convert::Into<oriel_scene::Content>>(it: &'s oriel_scene::Node) -> &'s (impl std::convert::From<T> + ?Sized) { it }
use oriel_scene::NodeId as _;
fn f171<'s>(it: &'s oriel_scene::NodeId) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq + std::cmp::PartialOrd + std::cmp::Ord + std::hash::Hash + std::fmt::Display + std::fmt::Debug + ?Sized) { it }
use oriel_scene::Options as _;
fn f173<'s>(it: &'s mut oriel_scene::Options) -> &'s mut f32 { match it { oriel_scene::Options { device_pixel_ratio: it, .. } => it, _ => panic!() } }
fn f174<'s>(it: &'s mut oriel_scene::Options) -> &'s mut oriel_scene::Color { match it { oriel_scene::Options { background: it, .. } => it, _ => panic!() } }
fn f175<'s>(it: &'s mut oriel_scene::Options) -> &'s mut u32 { match it { oriel_scene::Options { samples: it, .. } => it, _ => panic!() } }
fn f176<'s>(it: &'s mut oriel_scene::Options) -> &'s mut bool { match it { oriel_scene::Options { damage_tracking: it, .. } => it, _ => panic!() } }
fn f177<'s>(it: &'s mut oriel_scene::Options) -> &'s mut bool { match it { oriel_scene::Options { opaque_pass: it, .. } => it, _ => panic!() } }
fn f178<'s>(it: &'s mut oriel_scene::Options) -> &'s mut std::option::Option<oriel_rhi::HdrInfo> { match it { oriel_scene::Options { hdr_info: it, .. } => it, _ => panic!() } }
fn f179<'s>(it: &'s mut oriel_scene::Options) -> &'s mut std::option::Option<f32> { match it { oriel_scene::Options { hdr_content_peak: it, .. } => it, _ => panic!() } }
fn f180<'s>(it: &'s mut oriel_scene::Options) -> &'s mut u64 { match it { oriel_scene::Options { layer_memory: it, .. } => it, _ => panic!() } }
fn f181<'s>(it: &'s mut oriel_scene::Options) -> &'s mut std::option::Option<oriel_scene::Visualizer> { match it { oriel_scene::Options { visualizer: it, .. } => it, _ => panic!() } }
fn f182(a0: oriel_scene::Options, a1: f32) -> oriel_scene::Options { <oriel_scene::Options>::device_pixel_ratio(a0, a1) }
fn f183(a0: oriel_scene::Options, a1: oriel_scene::Color) -> oriel_scene::Options { <oriel_scene::Options>::background(a0, a1) }
fn f184(a0: oriel_scene::Options, a1: u32) -> oriel_scene::Options { <oriel_scene::Options>::samples(a0, a1) }
fn f185(a0: oriel_scene::Options, a1: bool) -> oriel_scene::Options { <oriel_scene::Options>::damage_tracking(a0, a1) }
fn f186(a0: oriel_scene::Options, a1: bool) -> oriel_scene::Options { <oriel_scene::Options>::opaque_pass(a0, a1) }
fn f187(a0: oriel_scene::Options, a1: oriel_rhi::HdrInfo) -> oriel_scene::Options { <oriel_scene::Options>::hdr_info(a0, a1) }
fn f188(a0: oriel_scene::Options, a1: f32) -> oriel_scene::Options { <oriel_scene::Options>::hdr_content_peak(a0, a1) }
fn f189(a0: oriel_scene::Options, a1: u64) -> oriel_scene::Options { <oriel_scene::Options>::layer_memory(a0, a1) }
fn f190(a0: oriel_scene::Options, a1: impl std::convert::Into<std::option::Option<oriel_scene::Visualizer>>) -> oriel_scene::Options { <oriel_scene::Options>::visualizer(a0, a1) }
fn f191<'s>(it: &'s oriel_scene::Options) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::default::Default + ?Sized) { it }
use oriel_scene::Output as _;
fn f193<'a>() -> oriel_scene::Output<'a> { <oriel_scene::Output<'a>>::BACKBUFFER }
fn f194<'a>(a0: &'a oriel_rhi::Texture, a1: oriel_rhi::ColorSpace) -> oriel_scene::Output<'a> { <oriel_scene::Output<'a>>::texture(a0, a1) }
fn f195<'s, 'a>(it: &'s oriel_scene::Output<'a>) -> &'s (impl std::marker::Unpin + std::clone::Clone + std::marker::Copy + std::fmt::Debug + ?Sized) { it }
fn f196<'s, 'a>(it: &'s oriel_scene::Output<'a>) -> &'s (impl std::convert::From<&'a oriel_rhi::Texture> + ?Sized) { it }
use oriel_scene::PaintState as _;
fn f198<'s>(it: &'s mut oriel_scene::PaintState) -> &'s mut oriel_scene::RenderState { match it { oriel_scene::PaintState { render: it, .. } => it, _ => panic!() } }
fn f199<'s>(it: &'s mut oriel_scene::PaintState) -> &'s mut oriel_rhi::TargetLayout { match it { oriel_scene::PaintState { layout: it, .. } => it, _ => panic!() } }
fn f200<'s>(it: &'s mut oriel_scene::PaintState) -> &'s mut std::option::Option<oriel_rhi::Stencil> { match it { oriel_scene::PaintState { stencil: it, .. } => it, _ => panic!() } }
fn f201<'s>(it: &'s mut oriel_scene::PaintState) -> &'s mut ([i32; 2], [u32; 2]) { match it { oriel_scene::PaintState { scissor: it, .. } => it, _ => panic!() } }
fn f202<'s>(it: &'s mut oriel_scene::PaintState) -> &'s mut u8 { match it { oriel_scene::PaintState { stencil_reference: it, .. } => it, _ => panic!() } }
fn f203<'s>(it: &'s oriel_scene::PaintState) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + ?Sized) { it }
use oriel_scene::Painter as _;
fn f205(_: &dyn oriel_scene::Painter) {}
fn f206() { #[derive(Debug)] struct Own; impl oriel_scene::Painter for Own { fn record(self: &mut Self, _: &mut oriel_rhi::RenderPass<'_>, _: &oriel_scene::PaintState) -> oriel_scene::Result<()> { panic!() } } }
fn f207() { #[derive(Debug)] struct Own; impl oriel_scene::Painter for Own { fn prepare(self: &mut Self, _: &mut oriel_rhi::Frame<'_>, _: &oriel_scene::PaintState) -> oriel_scene::Result<()> { panic!() } fn record(self: &mut Self, _: &mut oriel_rhi::RenderPass<'_>, _: &oriel_scene::PaintState) -> oriel_scene::Result<()> { panic!() } } }
use oriel_scene::PassInfo as _;
fn f209<'s>(it: &'s mut oriel_scene::PassInfo) -> &'s mut [u32; 2] { match it { oriel_scene::PassInfo { size: it, .. } => it, _ => panic!() } }
fn f210<'s>(it: &'s mut oriel_scene::PassInfo) -> &'s mut oriel_rhi::TargetLayout { match it { oriel_scene::PassInfo { layout: it, .. } => it, _ => panic!() } }
fn f211<'s>(it: &'s oriel_scene::PassInfo) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_scene::PipelineState as _;
fn f213<'s>(it: &'s mut oriel_scene::PipelineState) -> &'s mut std::option::Option<oriel_rhi::Blend> { match it { oriel_scene::PipelineState { blend: it, .. } => it, _ => panic!() } }
fn f214<'s>(it: &'s mut oriel_scene::PipelineState) -> &'s mut [f32; 4] { match it { oriel_scene::PipelineState { blend_constants: it, .. } => it, _ => panic!() } }
fn f215<'s>(it: &'s mut oriel_scene::PipelineState) -> &'s mut oriel_rhi::ColorMask { match it { oriel_scene::PipelineState { color_mask: it, .. } => it, _ => panic!() } }
fn f216<'s>(it: &'s mut oriel_scene::PipelineState) -> &'s mut oriel_rhi::CullMode { match it { oriel_scene::PipelineState { cull_mode: it, .. } => it, _ => panic!() } }
fn f217<'s>(it: &'s oriel_scene::PipelineState) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::default::Default + ?Sized) { it }
use oriel_scene::Problem as _;
fn f219<'s>(it: &'s mut oriel_scene::Problem) -> &'s mut oriel_scene::NodeId { match it { oriel_scene::Problem { node: it, .. } => it, _ => panic!() } }
fn f220<'s>(it: &'s mut oriel_scene::Problem) -> &'s mut oriel_scene::Error { match it { oriel_scene::Problem { error: it, .. } => it, _ => panic!() } }
fn f221<'s>(it: &'s oriel_scene::Problem) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::fmt::Display + ?Sized) { it }
use oriel_scene::Rect as _;
fn f223(x: f32, y: f32, width: f32, height: f32) -> oriel_scene::Rect { oriel_scene::Rect { x, y, width, height } }
const fn f224(a0: f32, a1: f32, a2: f32, a3: f32) -> oriel_scene::Rect { <oriel_scene::Rect>::new(a0, a1, a2, a3) }
const fn f225(a0: f32, a1: f32) -> oriel_scene::Rect { <oriel_scene::Rect>::sized(a0, a1) }
fn f226<'s>(it: &'s oriel_scene::Rect) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + ?Sized) { it }
fn f227<'s>(it: &'s oriel_scene::Rect) -> &'s (impl std::convert::From<[f32; 4]> + ?Sized) { it }
fn f228<'s>(it: &'s oriel_scene::Clip) -> &'s (impl std::convert::From<oriel_scene::Rect> + ?Sized) { it }
use oriel_scene::Rectangle as _;
fn f230(a0: impl std::convert::Into<oriel_scene::Rect>, a1: oriel_scene::Color) -> oriel_scene::Rectangle { <oriel_scene::Rectangle>::new(a0, a1) }
fn f231(a0: oriel_scene::Rectangle, a1: f32) -> oriel_scene::Rectangle { <oriel_scene::Rectangle>::radius(a0, a1) }
fn f232(a0: oriel_scene::Rectangle, a1: [f32; 4]) -> oriel_scene::Rectangle { <oriel_scene::Rectangle>::radii(a0, a1) }
fn f233(a0: oriel_scene::Rectangle, a1: f32, a2: oriel_scene::Color) -> oriel_scene::Rectangle { <oriel_scene::Rectangle>::border(a0, a1, a2) }
fn f234(a0: oriel_scene::Rectangle, a1: oriel_scene::Gradient) -> oriel_scene::Rectangle { <oriel_scene::Rectangle>::gradient(a0, a1) }
fn f235(a0: oriel_scene::Rectangle, a1: bool) -> oriel_scene::Rectangle { <oriel_scene::Rectangle>::antialiasing(a0, a1) }
fn f236<'s>(it: &'s oriel_scene::Rectangle) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + ?Sized) { it }
fn f237<'s>(it: &'s oriel_scene::Content) -> &'s (impl std::convert::From<oriel_scene::Rectangle> + ?Sized) { it }
use oriel_scene::RenderNode as _;
fn f239<P: oriel_scene::Painter + 'static>(a0: impl std::convert::Into<oriel_scene::Rect>, a1: impl std::ops::Fn(&oriel_rhi::Device) -> oriel_scene::Result<P> + std::marker::Send + std::marker::Sync + 'static) -> oriel_scene::RenderNode { <oriel_scene::RenderNode>::new::<P>(a0, a1) }
fn f240<'s>(a0: &'s oriel_scene::RenderNode, a1: impl std::convert::Into<oriel_scene::Rect>) -> oriel_scene::RenderNode { <oriel_scene::RenderNode>::with_bounds(a0, a1) }
fn f241<'s>(it: &'s oriel_scene::RenderNode) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + ?Sized) { it }
fn f242<'s>(it: &'s oriel_scene::Content) -> &'s (impl std::convert::From<oriel_scene::RenderNode> + ?Sized) { it }
use oriel_scene::RenderState as _;
fn f244<'s>(it: &'s mut oriel_scene::RenderState) -> &'s mut [[f32; 4]; 4] { match it { oriel_scene::RenderState { matrix: it, .. } => it, _ => panic!() } }
fn f245<'s>(it: &'s mut oriel_scene::RenderState) -> &'s mut f32 { match it { oriel_scene::RenderState { opacity: it, .. } => it, _ => panic!() } }
fn f246<'s>(it: &'s mut oriel_scene::RenderState) -> &'s mut f32 { match it { oriel_scene::RenderState { device_pixel_ratio: it, .. } => it, _ => panic!() } }
fn f247<'s>(it: &'s mut oriel_scene::RenderState) -> &'s mut [u32; 2] { match it { oriel_scene::RenderState { target_size: it, .. } => it, _ => panic!() } }
fn f248<'s>(it: &'s oriel_scene::RenderState) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + ?Sized) { it }
use oriel_scene::Renderer as _;
fn f250(a0: &oriel_rhi::Device) -> oriel_scene::Result<oriel_scene::Renderer> { <oriel_scene::Renderer>::new(a0) }
fn f251<'s>(a0: &'s oriel_scene::Renderer) -> oriel_scene::Options { <oriel_scene::Renderer>::options(a0) }
fn f252<'s>(a0: &'s mut oriel_scene::Renderer, a1: oriel_scene::Options) { <oriel_scene::Renderer>::set_options(a0, a1) }
fn f253<'s>(a0: &'s mut oriel_scene::Renderer) { <oriel_scene::Renderer>::repaint_all(a0) }
fn f254<'s>(a0: &'s oriel_scene::Renderer, a1: &oriel_scene::Scene) -> bool { <oriel_scene::Renderer>::needs_frame(a0, a1) }
fn f255<'s, 't>(a0: &'s mut oriel_scene::Renderer, a1: &oriel_rhi::Device, a2: &oriel_scene::Image, a3: impl std::convert::Into<std::option::Option<&'t oriel_rhi::Texture>>) -> oriel_scene::Result<()> { <oriel_scene::Renderer>::set_texture(a0, a1, a2, a3) }
fn f256<'s, 'o>(a0: &'s mut oriel_scene::Renderer, a1: &mut oriel_rhi::Frame<'_>, a2: &mut oriel_scene::Scene, a3: impl std::convert::Into<oriel_scene::Output<'o>>) -> oriel_scene::Result<oriel_scene::FrameStatistics> { <oriel_scene::Renderer>::render(a0, a1, a2, a3) }
fn f257<'s, 'o>(a0: &'s mut oriel_scene::Renderer, a1: &mut oriel_rhi::Frame<'_>, a2: &mut oriel_scene::Scene, a3: impl std::convert::Into<oriel_scene::Output<'o>>, a4: &mut dyn oriel_scene::Hooks) -> oriel_scene::Result<oriel_scene::FrameStatistics> { <oriel_scene::Renderer>::render_with(a0, a1, a2, a3, a4) }
fn f258<'s>(a0: &'s mut oriel_scene::Renderer, a1: &mut oriel_rhi::Frame<'_>, a2: &mut oriel_scene::Scene, a3: [u32; 2], a4: oriel_rhi::TargetLayout) -> oriel_scene::Result<()> { <oriel_scene::Renderer>::prepare(a0, a1, a2, a3, a4) }
fn f259<'s>(a0: &'s mut oriel_scene::Renderer, a1: &mut oriel_rhi::RenderPass<'_>) -> oriel_scene::Result<oriel_scene::FrameStatistics> { <oriel_scene::Renderer>::record(a0, a1) }
fn f260<'s>(a0: &'s mut oriel_scene::Renderer) -> std::vec::Vec<oriel_scene::Problem> { <oriel_scene::Renderer>::take_problems(a0) }
fn f261<'s>(a0: &'s mut oriel_scene::Renderer) { <oriel_scene::Renderer>::release_cached_resources(a0) }
fn f262<'s>(it: &'s oriel_scene::Renderer) -> &'s (impl std::marker::Unpin + std::fmt::Debug + ?Sized) { it }
use oriel_scene::Result as _;
fn f264<T, E>(it: oriel_scene::Result<T, E>) -> std::result::Result<T, E> { it }
use oriel_scene::Sampling as _;
fn f266<'s>(it: &'s mut oriel_scene::Sampling) -> &'s mut oriel_rhi::Filter { match it { oriel_scene::Sampling { filter: it, .. } => it, _ => panic!() } }
fn f267<'s>(it: &'s mut oriel_scene::Sampling) -> &'s mut bool { match it { oriel_scene::Sampling { mipmaps: it, .. } => it, _ => panic!() } }
fn f268<'s>(it: &'s mut oriel_scene::Sampling) -> &'s mut [oriel_rhi::AddressMode; 2] { match it { oriel_scene::Sampling { address_modes: it, .. } => it, _ => panic!() } }
fn f269() -> oriel_scene::Sampling { <oriel_scene::Sampling>::LINEAR }
fn f270() -> oriel_scene::Sampling { <oriel_scene::Sampling>::NEAREST }
fn f271(a0: oriel_scene::Sampling, a1: oriel_rhi::Filter) -> oriel_scene::Sampling { <oriel_scene::Sampling>::filter(a0, a1) }
fn f272(a0: oriel_scene::Sampling, a1: bool) -> oriel_scene::Sampling { <oriel_scene::Sampling>::mipmaps(a0, a1) }
fn f273(a0: oriel_scene::Sampling, a1: [oriel_rhi::AddressMode; 2]) -> oriel_scene::Sampling { <oriel_scene::Sampling>::address_modes(a0, a1) }
fn f274<'s>(it: &'s oriel_scene::Sampling) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::default::Default + ?Sized) { it }
use oriel_scene::Scene as _;
fn f276<'s>(a0: &'s oriel_scene::Scene) -> std::string::String { <oriel_scene::Scene>::dump(a0) }
fn f277<'s>(a0: &'s mut oriel_scene::Scene, a1: oriel_scene::Layer) -> oriel_scene::LayerId { <oriel_scene::Scene>::add_layer(a0, a1) }
fn f278<'s>(a0: &'s oriel_scene::Scene, a1: oriel_scene::LayerId) -> std::option::Option<&'s oriel_scene::Layer> { <oriel_scene::Scene>::layer(a0, a1) }
fn f279<'s>(a0: &'s oriel_scene::Scene, a1: oriel_scene::LayerId) -> oriel_scene::Result<oriel_scene::Image> { <oriel_scene::Scene>::layer_image(a0, a1) }
fn f280<'s>(a0: &'s mut oriel_scene::Scene, a1: oriel_scene::LayerId, a2: oriel_scene::Layer) -> oriel_scene::Result<()> { <oriel_scene::Scene>::set_layer(a0, a1, a2) }
fn f281<'s>(a0: &'s mut oriel_scene::Scene, a1: oriel_scene::LayerId) -> oriel_scene::Result<()> { <oriel_scene::Scene>::refresh_layer(a0, a1) }
fn f282<'s>(a0: &'s mut oriel_scene::Scene, a1: oriel_scene::LayerId) -> oriel_scene::Result<()> { <oriel_scene::Scene>::remove_layer(a0, a1) }
fn f283<'s>(a0: &'s oriel_scene::Scene, a1: oriel_scene::NodeId) -> std::option::Option<oriel_scene::NodeId> { <oriel_scene::Scene>::parent(a0, a1) }
fn f284<'s>(a0: &'s oriel_scene::Scene, a1: oriel_scene::NodeId) -> impl std::iter::Iterator<Item = oriel_scene::NodeId> + 's { <oriel_scene::Scene>::children(a0, a1) }
fn f285<'s>(a0: &'s mut oriel_scene::Scene, a1: oriel_scene::NodeId, a2: oriel_scene::NodeId) -> oriel_scene::Result<()> { <oriel_scene::Scene>::append(a0, a1, a2) }
fn f286<'s>(a0: &'s mut oriel_scene::Scene, a1: oriel_scene::NodeId, a2: oriel_scene::NodeId) -> oriel_scene::Result<()> { <oriel_scene::Scene>::insert_before(a0, a1, a2) }
fn f287<'s>(a0: &'s mut oriel_scene::Scene, a1: oriel_scene::NodeId) -> oriel_scene::Result<()> { <oriel_scene::Scene>::detach(a0, a1) }
fn f288<'s>(a0: &'s mut oriel_scene::Scene, a1: oriel_scene::NodeId) -> oriel_scene::Result<()> { <oriel_scene::Scene>::remove(a0, a1) }
fn f289() -> oriel_scene::Scene { <oriel_scene::Scene>::new() }
fn f290<'s>(a0: &'s oriel_scene::Scene) -> oriel_scene::NodeId { <oriel_scene::Scene>::root(a0) }
fn f291<'s>(a0: &'s oriel_scene::Scene) -> usize { <oriel_scene::Scene>::node_count(a0) }
fn f292<'s>(a0: &'s oriel_scene::Scene) -> bool { <oriel_scene::Scene>::has_changes(a0) }
fn f293<'s>(a0: &'s mut oriel_scene::Scene, a1: oriel_scene::NodeId, a2: impl std::convert::Into<oriel_scene::Node>) -> oriel_scene::Result<oriel_scene::NodeId> { <oriel_scene::Scene>::add(a0, a1, a2) }
fn f294<'s>(a0: &'s mut oriel_scene::Scene, a1: impl std::convert::Into<oriel_scene::Node>) -> oriel_scene::NodeId { <oriel_scene::Scene>::create(a0, a1) }
fn f295<'s>(a0: &'s oriel_scene::Scene, a1: oriel_scene::NodeId) -> std::option::Option<&'s oriel_scene::Node> { <oriel_scene::Scene>::node(a0, a1) }
fn f296<'s>(a0: &'s mut oriel_scene::Scene, a1: oriel_scene::NodeId, a2: oriel_scene::Transform) -> oriel_scene::Result<()> { <oriel_scene::Scene>::set_transform(a0, a1, a2) }
fn f297<'s>(a0: &'s mut oriel_scene::Scene, a1: oriel_scene::NodeId, a2: f32) -> oriel_scene::Result<()> { <oriel_scene::Scene>::set_opacity(a0, a1, a2) }
fn f298<'s>(a0: &'s mut oriel_scene::Scene, a1: oriel_scene::NodeId, a2: bool) -> oriel_scene::Result<()> { <oriel_scene::Scene>::set_visible(a0, a1, a2) }
fn f299<'s>(a0: &'s mut oriel_scene::Scene, a1: oriel_scene::NodeId, a2: bool) -> oriel_scene::Result<()> { <oriel_scene::Scene>::set_batch_root(a0, a1, a2) }
fn f300<'s>(a0: &'s mut oriel_scene::Scene, a1: oriel_scene::NodeId, a2: impl std::convert::Into<std::option::Option<oriel_scene::Clip>>) -> oriel_scene::Result<()> { <oriel_scene::Scene>::set_clip(a0, a1, a2) }
fn f301<'s>(a0: &'s mut oriel_scene::Scene, a1: oriel_scene::NodeId, a2: impl std::convert::Into<oriel_scene::Content>) -> oriel_scene::Result<()> { <oriel_scene::Scene>::set_content(a0, a1, a2) }
fn f302<'s>(a0: &'s mut oriel_scene::Scene, a1: oriel_scene::NodeId) -> oriel_scene::Result<()> { <oriel_scene::Scene>::invalidate(a0, a1) }
fn f303<'s>(it: &'s oriel_scene::Scene) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::default::Default + std::fmt::Debug + ?Sized) { it }
use oriel_scene::Shader as _;
fn f305(a0: impl std::convert::Into<std::sync::Arc<oriel_shader::ShaderPack>>, a1: impl std::convert::Into<std::sync::Arc<oriel_shader::ShaderPack>>) -> oriel_scene::Result<oriel_scene::Shader> { <oriel_scene::Shader>::new(a0, a1) }
fn f306(a0: std::option::Option<std::sync::Arc<oriel_shader::ShaderPack>>, a1: std::option::Option<std::sync::Arc<oriel_shader::ShaderPack>>) -> oriel_scene::Result<oriel_scene::Shader> { <oriel_scene::Shader>::for_effect(a0, a1) }
fn f307<'s>(a0: &'s oriel_scene::Shader) -> impl std::iter::Iterator<Item = (&'s str, usize)> { <oriel_scene::Shader>::uniforms(a0) }
fn f308<'s>(a0: &'s oriel_scene::Shader) -> impl std::iter::Iterator<Item = (&'s str, u32)> { <oriel_scene::Shader>::samplers(a0) }
fn f309<'s>(it: &'s oriel_scene::Shader) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + ?Sized) { it }
use oriel_scene::SolidColor as _;
fn f311(a0: oriel_scene::Color) -> oriel_scene::SolidColor { oriel_scene::SolidColor(a0) }
fn f312<'s>(it: &'s oriel_scene::SolidColor) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + oriel_scene::Material + ?Sized) { it }
use oriel_scene::TextNode as _;
fn f314(a0: oriel_scene::text::TextLayout, a1: oriel_scene::Color) -> oriel_scene::TextNode { <oriel_scene::TextNode>::new(a0, a1) }
fn f315(a0: oriel_scene::TextNode, a1: f32, a2: f32) -> oriel_scene::TextNode { <oriel_scene::TextNode>::origin(a0, a1, a2) }
fn f316(a0: oriel_scene::TextNode, a1: bool) -> oriel_scene::TextNode { <oriel_scene::TextNode>::pixel_aligned(a0, a1) }
fn f317(a0: oriel_scene::TextNode, a1: f32, a2: oriel_scene::Color) -> oriel_scene::TextNode { <oriel_scene::TextNode>::outline(a0, a1, a2) }
fn f318(a0: oriel_scene::TextNode, a1: [f32; 2], a2: oriel_scene::Color) -> oriel_scene::TextNode { <oriel_scene::TextNode>::shadow(a0, a1, a2) }
fn f319<'s>(it: &'s oriel_scene::TextNode) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + ?Sized) { it }
fn f320<'s>(it: &'s oriel_scene::Content) -> &'s (impl std::convert::From<oriel_scene::TextNode> + ?Sized) { it }
use oriel_scene::Tiling as _;
const _: () = assert!(oriel_scene::Tiling::Stretch as i64 == 0);
const _: () = assert!(oriel_scene::Tiling::Repeat as i64 == 1);
const _: () = assert!(oriel_scene::Tiling::Round as i64 == 2);
fn f325(it: oriel_scene::Tiling) -> () { match it { oriel_scene::Tiling::Stretch { .. } | oriel_scene::Tiling::Repeat { .. } | oriel_scene::Tiling::Round { .. } => {}, _ => {} } }
fn f326<'s>(it: &'s oriel_scene::Tiling) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_scene::Transform as _;
fn f328() -> oriel_scene::Transform { <oriel_scene::Transform>::IDENTITY }
const fn f329(a0: f32, a1: f32) -> oriel_scene::Transform { <oriel_scene::Transform>::translation(a0, a1) }
const fn f330(a0: f32, a1: f32) -> oriel_scene::Transform { <oriel_scene::Transform>::scale(a0, a1) }
fn f331(a0: f32) -> oriel_scene::Transform { <oriel_scene::Transform>::rotation(a0) }
const fn f332(a0: [f32; 6]) -> oriel_scene::Transform { <oriel_scene::Transform>::affine(a0) }
fn f333(a0: [[f32; 4]; 4]) -> oriel_scene::Transform { <oriel_scene::Transform>::matrix(a0) }
fn f334<'s>(a0: &'s oriel_scene::Transform) -> [[f32; 4]; 4] { <oriel_scene::Transform>::to_matrix(a0) }
fn f335<'s>(a0: &'s oriel_scene::Transform, a1: f32, a2: f32) -> oriel_scene::Transform { <oriel_scene::Transform>::about(a0, a1, a2) }
fn f336<'s>(a0: &'s oriel_scene::Transform, a1: [f32; 2]) -> [f32; 2] { <oriel_scene::Transform>::apply(a0, a1) }
fn f337<'s>(it: &'s oriel_scene::Transform) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::default::Default + ?Sized) { it }
fn f338<'s>(it: &'s oriel_scene::Transform) -> &'s (impl std::ops::Mul<Output = oriel_scene::Transform> + ?Sized) { it }
fn f339<'s, 'i>(it: &'s &'i oriel_scene::Transform) -> &'s (impl std::ops::Mul<Output = oriel_scene::Transform> + ?Sized) { it }
use oriel_scene::VertexColor as _;
fn f341() -> oriel_scene::VertexColor { oriel_scene::VertexColor }
fn f342<'s>(it: &'s oriel_scene::VertexColor) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + oriel_scene::Material + ?Sized) { it }
use oriel_scene::Visualizer as _;
const _: () = assert!(oriel_scene::Visualizer::Batches as i64 == 0);
const _: () = assert!(oriel_scene::Visualizer::Clip as i64 == 1);
const _: () = assert!(oriel_scene::Visualizer::Changes as i64 == 2);
const _: () = assert!(oriel_scene::Visualizer::Overdraw as i64 == 3);
fn f348(it: oriel_scene::Visualizer) -> () { match it { oriel_scene::Visualizer::Batches { .. } | oriel_scene::Visualizer::Clip { .. } | oriel_scene::Visualizer::Changes { .. } | oriel_scene::Visualizer::Overdraw { .. } => {}, _ => {} } }
fn f349<'s>(it: &'s oriel_scene::Visualizer) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_scene::rhi as _;
use oriel_scene::text as _;
use oriel_scene::text::Align as _;
const _: () = assert!(oriel_scene::text::Align::Start as i64 == 0);
const _: () = assert!(oriel_scene::text::Align::Left as i64 == 1);
const _: () = assert!(oriel_scene::text::Align::Center as i64 == 2);
const _: () = assert!(oriel_scene::text::Align::Right as i64 == 3);
const _: () = assert!(oriel_scene::text::Align::Justify as i64 == 4);
fn f358(it: oriel_scene::text::Align) -> () { match it { oriel_scene::text::Align::Start { .. } | oriel_scene::text::Align::Left { .. } | oriel_scene::text::Align::Center { .. } | oriel_scene::text::Align::Right { .. } | oriel_scene::text::Align::Justify { .. } => {}, _ => {} } }
fn f359<'s>(it: &'s oriel_scene::text::Align) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_scene::text::Elide as _;
const _: () = assert!(oriel_scene::text::Elide::None as i64 == 0);
const _: () = assert!(oriel_scene::text::Elide::Left as i64 == 1);
const _: () = assert!(oriel_scene::text::Elide::Middle as i64 == 2);
const _: () = assert!(oriel_scene::text::Elide::Right as i64 == 3);
fn f365(it: oriel_scene::text::Elide) -> () { match it { oriel_scene::text::Elide::None { .. } | oriel_scene::text::Elide::Left { .. } | oriel_scene::text::Elide::Middle { .. } | oriel_scene::text::Elide::Right { .. } => {}, _ => {} } }
fn f366<'s>(it: &'s oriel_scene::text::Elide) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_scene::text::FontError as _;
fn f368<'s>(it: &'s mut oriel_scene::text::FontError) -> &'s mut std::path::PathBuf { match it { oriel_scene::text::FontError::Read { path: it, .. } => it, _ => panic!() } }
fn f369<'s>(it: &'s mut oriel_scene::text::FontError) -> &'s mut std::io::Error { match it { oriel_scene::text::FontError::Read { source: it, .. } => it, _ => panic!() } }
fn f370<'s>(it: &'s mut oriel_scene::text::FontError) -> &'s mut std::option::Option<std::path::PathBuf> { match it { oriel_scene::text::FontError::Invalid { path: it, .. } => it, _ => panic!() } }
fn f371<'s>(it: &'s mut oriel_scene::text::FontError) -> &'s mut std::string::String { match it { oriel_scene::text::FontError::Invalid { reason: it, .. } => it, _ => panic!() } }
fn f372(it: oriel_scene::text::FontError) -> () { match it { oriel_scene::text::FontError::Read { .. } | oriel_scene::text::FontError::Invalid { .. } => {}, _ => {} } }
fn f373<'s>(it: &'s oriel_scene::text::FontError) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::fmt::Debug + std::error::Error + std::fmt::Display + ?Sized) { it }
use oriel_scene::text::Fonts as _;
fn f375() -> oriel_scene::text::Fonts { <oriel_scene::text::Fonts>::system() }
fn f376() -> oriel_scene::text::Fonts { <oriel_scene::text::Fonts>::empty() }
fn f377<'s>(a0: &'s oriel_scene::text::Fonts, a1: impl std::convert::Into<std::vec::Vec<u8>>) -> std::result::Result<std::string::String, oriel_scene::text::FontError> { <oriel_scene::text::Fonts>::load_bytes(a0, a1) }
fn f378<'s>(a0: &'s oriel_scene::text::Fonts, a1: impl std::convert::AsRef<std::path::Path>) -> std::result::Result<std::string::String, oriel_scene::text::FontError> { <oriel_scene::text::Fonts>::load(a0, a1) }
fn f379<'s>(a0: &'s oriel_scene::text::Fonts) -> std::vec::Vec<std::string::String> { <oriel_scene::text::Fonts>::families(a0) }
fn f380<'s>(a0: &'s oriel_scene::text::Fonts, a1: &str, a2: &oriel_scene::text::TextStyle, a3: &oriel_scene::text::TextOptions) -> oriel_scene::text::TextLayout { <oriel_scene::text::Fonts>::layout(a0, a1, a2, a3) }
fn f381<'s>(a0: &'s oriel_scene::text::Fonts, a1: &str, a2: &oriel_scene::text::TextStyle, a3: &[oriel_scene::text::Span], a4: &oriel_scene::text::TextOptions) -> oriel_scene::text::TextLayout { <oriel_scene::text::Fonts>::layout_spans(a0, a1, a2, a3, a4) }
fn f382<'s>(it: &'s oriel_scene::text::Fonts) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + ?Sized) { it }
use oriel_scene::text::LineHeight as _;
fn f384(a0: f32) -> oriel_scene::text::LineHeight { oriel_scene::text::LineHeight::Proportional(a0) }
fn f385(a0: f32) -> oriel_scene::text::LineHeight { oriel_scene::text::LineHeight::Fixed(a0) }
fn f386(it: oriel_scene::text::LineHeight) -> () { match it { oriel_scene::text::LineHeight::Proportional { .. } | oriel_scene::text::LineHeight::Fixed { .. } => {}, _ => {} } }
fn f387<'s>(it: &'s oriel_scene::text::LineHeight) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::default::Default + ?Sized) { it }
use oriel_scene::text::Span as _;
fn f389<'s>(it: &'s mut oriel_scene::text::Span) -> &'s mut std::ops::Range<usize> { match it { oriel_scene::text::Span { range: it, .. } => it, _ => panic!() } }
fn f390<'s>(it: &'s mut oriel_scene::text::Span) -> &'s mut oriel_scene::text::TextStyle { match it { oriel_scene::text::Span { style: it, .. } => it, _ => panic!() } }
fn f391(a0: std::ops::Range<usize>, a1: oriel_scene::text::TextStyle) -> oriel_scene::text::Span { <oriel_scene::text::Span>::new(a0, a1) }
fn f392<'s>(it: &'s oriel_scene::text::Span) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + ?Sized) { it }
use oriel_scene::text::TextLayout as _;
fn f394<'s>(a0: &'s oriel_scene::text::TextLayout) -> f32 { <oriel_scene::text::TextLayout>::width(a0) }
fn f395<'s>(a0: &'s oriel_scene::text::TextLayout) -> f32 { <oriel_scene::text::TextLayout>::height(a0) }
fn f396<'s>(a0: &'s oriel_scene::text::TextLayout) -> f32 { <oriel_scene::text::TextLayout>::unwrapped_width(a0) }
fn f397<'s>(a0: &'s oriel_scene::text::TextLayout) -> f32 { <oriel_scene::text::TextLayout>::unelided_height(a0) }
fn f398<'s>(a0: &'s oriel_scene::text::TextLayout) -> f32 { <oriel_scene::text::TextLayout>::baseline(a0) }
fn f399<'s>(a0: &'s oriel_scene::text::TextLayout) -> usize { <oriel_scene::text::TextLayout>::line_count(a0) }
fn f400<'s>(a0: &'s oriel_scene::text::TextLayout) -> bool { <oriel_scene::text::TextLayout>::is_truncated(a0) }
fn f401<'s>(a0: &'s oriel_scene::text::TextLayout) -> bool { <oriel_scene::text::TextLayout>::is_right_to_left(a0) }
fn f402<'s>(a0: &'s oriel_scene::text::TextLayout, a1: f32, a2: f32) -> std::option::Option<usize> { <oriel_scene::text::TextLayout>::span_at(a0, a1, a2) }
fn f403<'s>(it: &'s oriel_scene::text::TextLayout) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::clone::Clone + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + ?Sized) { it }
use oriel_scene::text::TextOptions as _;
fn f405<'s>(it: &'s mut oriel_scene::text::TextOptions) -> &'s mut std::option::Option<f32> { match it { oriel_scene::text::TextOptions { width: it, .. } => it, _ => panic!() } }
fn f406<'s>(it: &'s mut oriel_scene::text::TextOptions) -> &'s mut std::option::Option<f32> { match it { oriel_scene::text::TextOptions { height: it, .. } => it, _ => panic!() } }
fn f407<'s>(it: &'s mut oriel_scene::text::TextOptions) -> &'s mut oriel_scene::text::Wrap { match it { oriel_scene::text::TextOptions { wrap: it, .. } => it, _ => panic!() } }
fn f408<'s>(it: &'s mut oriel_scene::text::TextOptions) -> &'s mut oriel_scene::text::Elide { match it { oriel_scene::text::TextOptions { elide: it, .. } => it, _ => panic!() } }
fn f409<'s>(it: &'s mut oriel_scene::text::TextOptions) -> &'s mut oriel_scene::text::Align { match it { oriel_scene::text::TextOptions { align: it, .. } => it, _ => panic!() } }
fn f410<'s>(it: &'s mut oriel_scene::text::TextOptions) -> &'s mut oriel_scene::text::VerticalAlign { match it { oriel_scene::text::TextOptions { vertical_align: it, .. } => it, _ => panic!() } }
fn f411<'s>(it: &'s mut oriel_scene::text::TextOptions) -> &'s mut oriel_scene::text::LineHeight { match it { oriel_scene::text::TextOptions { line_height: it, .. } => it, _ => panic!() } }
fn f412<'s>(it: &'s mut oriel_scene::text::TextOptions) -> &'s mut std::option::Option<usize> { match it { oriel_scene::text::TextOptions { max_lines: it, .. } => it, _ => panic!() } }
fn f413(a0: oriel_scene::text::TextOptions, a1: f32) -> oriel_scene::text::TextOptions { <oriel_scene::text::TextOptions>::width(a0, a1) }
fn f414(a0: oriel_scene::text::TextOptions, a1: f32) -> oriel_scene::text::TextOptions { <oriel_scene::text::TextOptions>::height(a0, a1) }
fn f415(a0: oriel_scene::text::TextOptions, a1: oriel_scene::text::Wrap) -> oriel_scene::text::TextOptions { <oriel_scene::text::TextOptions>::wrap(a0, a1) }
fn f416(a0: oriel_scene::text::TextOptions, a1: oriel_scene::text::Elide) -> oriel_scene::text::TextOptions { <oriel_scene::text::TextOptions>::elide(a0, a1) }
fn f417(a0: oriel_scene::text::TextOptions, a1: oriel_scene::text::Align) -> oriel_scene::text::TextOptions { <oriel_scene::text::TextOptions>::align(a0, a1) }
fn f418(a0: oriel_scene::text::TextOptions, a1: oriel_scene::text::VerticalAlign) -> oriel_scene::text::TextOptions { <oriel_scene::text::TextOptions>::vertical_align(a0, a1) }
fn f419(a0: oriel_scene::text::TextOptions, a1: oriel_scene::text::LineHeight) -> oriel_scene::text::TextOptions { <oriel_scene::text::TextOptions>::line_height(a0, a1) }
fn f420(a0: oriel_scene::text::TextOptions, a1: usize) -> oriel_scene::text::TextOptions { <oriel_scene::text::TextOptions>::max_lines(a0, a1) }
fn f421<'s>(it: &'s oriel_scene::text::TextOptions) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + ?Sized) { it }
use oriel_scene::text::TextStyle as _;
fn f423<'s>(it: &'s mut oriel_scene::text::TextStyle) -> &'s mut std::sync::Arc<str> { match it { oriel_scene::text::TextStyle { family: it, .. } => it, _ => panic!() } }
fn f424<'s>(it: &'s mut oriel_scene::text::TextStyle) -> &'s mut f32 { match it { oriel_scene::text::TextStyle { size: it, .. } => it, _ => panic!() } }
fn f425<'s>(it: &'s mut oriel_scene::text::TextStyle) -> &'s mut u16 { match it { oriel_scene::text::TextStyle { weight: it, .. } => it, _ => panic!() } }
fn f426<'s>(it: &'s mut oriel_scene::text::TextStyle) -> &'s mut bool { match it { oriel_scene::text::TextStyle { italic: it, .. } => it, _ => panic!() } }
fn f427<'s>(it: &'s mut oriel_scene::text::TextStyle) -> &'s mut bool { match it { oriel_scene::text::TextStyle { underline: it, .. } => it, _ => panic!() } }
fn f428<'s>(it: &'s mut oriel_scene::text::TextStyle) -> &'s mut bool { match it { oriel_scene::text::TextStyle { overline: it, .. } => it, _ => panic!() } }
fn f429<'s>(it: &'s mut oriel_scene::text::TextStyle) -> &'s mut bool { match it { oriel_scene::text::TextStyle { strike_out: it, .. } => it, _ => panic!() } }
fn f430<'s>(it: &'s mut oriel_scene::text::TextStyle) -> &'s mut f32 { match it { oriel_scene::text::TextStyle { letter_spacing: it, .. } => it, _ => panic!() } }
fn f431<'s>(it: &'s mut oriel_scene::text::TextStyle) -> &'s mut f32 { match it { oriel_scene::text::TextStyle { word_spacing: it, .. } => it, _ => panic!() } }
fn f432<'s>(it: &'s mut oriel_scene::text::TextStyle) -> &'s mut bool { match it { oriel_scene::text::TextStyle { kerning: it, .. } => it, _ => panic!() } }
fn f433<'s>(it: &'s mut oriel_scene::text::TextStyle) -> &'s mut std::option::Option<oriel_scene::Color> { match it { oriel_scene::text::TextStyle { color: it, .. } => it, _ => panic!() } }
fn f434(a0: impl std::convert::Into<std::sync::Arc<str>>, a1: f32) -> oriel_scene::text::TextStyle { <oriel_scene::text::TextStyle>::new(a0, a1) }
fn f435(a0: oriel_scene::text::TextStyle, a1: u16) -> oriel_scene::text::TextStyle { <oriel_scene::text::TextStyle>::weight(a0, a1) }
fn f436(a0: oriel_scene::text::TextStyle, a1: bool) -> oriel_scene::text::TextStyle { <oriel_scene::text::TextStyle>::italic(a0, a1) }
fn f437(a0: oriel_scene::text::TextStyle, a1: bool) -> oriel_scene::text::TextStyle { <oriel_scene::text::TextStyle>::underline(a0, a1) }
fn f438(a0: oriel_scene::text::TextStyle, a1: bool) -> oriel_scene::text::TextStyle { <oriel_scene::text::TextStyle>::overline(a0, a1) }
fn f439(a0: oriel_scene::text::TextStyle, a1: bool) -> oriel_scene::text::TextStyle { <oriel_scene::text::TextStyle>::strike_out(a0, a1) }
fn f440(a0: oriel_scene::text::TextStyle, a1: f32) -> oriel_scene::text::TextStyle { <oriel_scene::text::TextStyle>::letter_spacing(a0, a1) }
fn f441(a0: oriel_scene::text::TextStyle, a1: f32) -> oriel_scene::text::TextStyle { <oriel_scene::text::TextStyle>::word_spacing(a0, a1) }
fn f442(a0: oriel_scene::text::TextStyle, a1: bool) -> oriel_scene::text::TextStyle { <oriel_scene::text::TextStyle>::kerning(a0, a1) }
fn f443(a0: oriel_scene::text::TextStyle, a1: oriel_scene::Color) -> oriel_scene::text::TextStyle { <oriel_scene::text::TextStyle>::color(a0, a1) }
fn f444<'s>(it: &'s oriel_scene::text::TextStyle) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::default::Default + ?Sized) { it }
use oriel_scene::text::VerticalAlign as _;
const _: () = assert!(oriel_scene::text::VerticalAlign::Top as i64 == 0);
const _: () = assert!(oriel_scene::text::VerticalAlign::Center as i64 == 1);
const _: () = assert!(oriel_scene::text::VerticalAlign::Bottom as i64 == 2);
fn f449(it: oriel_scene::text::VerticalAlign) -> () { match it { oriel_scene::text::VerticalAlign::Top { .. } | oriel_scene::text::VerticalAlign::Center { .. } | oriel_scene::text::VerticalAlign::Bottom { .. } => {}, _ => {} } }
fn f450<'s>(it: &'s oriel_scene::text::VerticalAlign) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_scene::text::Wrap as _;
const _: () = assert!(oriel_scene::text::Wrap::None as i64 == 0);
const _: () = assert!(oriel_scene::text::Wrap::Word as i64 == 1);
const _: () = assert!(oriel_scene::text::Wrap::Anywhere as i64 == 2);
const _: () = assert!(oriel_scene::text::Wrap::WordOrAnywhere as i64 == 3);
fn f456(it: oriel_scene::text::Wrap) -> () { match it { oriel_scene::text::Wrap::None { .. } | oriel_scene::text::Wrap::Word { .. } | oriel_scene::text::Wrap::Anywhere { .. } | oriel_scene::text::Wrap::WordOrAnywhere { .. } => {}, _ => {} } }
fn f457<'s>(it: &'s oriel_scene::text::Wrap) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
