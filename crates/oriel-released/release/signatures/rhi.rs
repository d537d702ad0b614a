use oriel_rhi::Adapter as _;
fn f2<'s>(it: &'s mut oriel_rhi::Adapter) -> &'s mut oriel_rhi::Backend { match it { oriel_rhi::Adapter { backend: it, .. } => it, _ => panic!() } }
fn f3<'s>(it: &'s mut oriel_rhi::Adapter) -> &'s mut std::string::String { match it { oriel_rhi::Adapter { name: it, .. } => it, _ => panic!() } }
fn f4<'s>(it: &'s mut oriel_rhi::Adapter) -> &'s mut std::string::String { match it { oriel_rhi::Adapter { driver: it, .. } => it, _ => panic!() } }
fn f5<'s>(it: &'s mut oriel_rhi::Adapter) -> &'s mut u32 { match it { oriel_rhi::Adapter { vendor_id: it, .. } => it, _ => panic!() } }
fn f6<'s>(it: &'s mut oriel_rhi::Adapter) -> &'s mut u32 { match it { oriel_rhi::Adapter { device_id: it, .. } => it, _ => panic!() } }
fn f7<'s>(it: &'s mut oriel_rhi::Adapter) -> &'s mut oriel_rhi::AdapterKind { match it { oriel_rhi::Adapter { kind: it, .. } => it, _ => panic!() } }
fn f8<'s>(it: &'s oriel_rhi::Adapter) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_rhi::AdapterKind as _;
const _: () = assert!(oriel_rhi::AdapterKind::Unknown as i64 == 0);
const _: () = assert!(oriel_rhi::AdapterKind::Integrated as i64 == 1);
const _: () = assert!(oriel_rhi::AdapterKind::Discrete as i64 == 2);
const _: () = assert!(oriel_rhi::AdapterKind::External as i64 == 3);
const _: () = assert!(oriel_rhi::AdapterKind::Virtual as i64 == 4);
const _: () = assert!(oriel_rhi::AdapterKind::Cpu as i64 == 5);
fn f16(it: oriel_rhi::AdapterKind) -> () { match it { oriel_rhi::AdapterKind::Unknown { .. } | oriel_rhi::AdapterKind::Integrated { .. } | oriel_rhi::AdapterKind::Discrete { .. } | oriel_rhi::AdapterKind::External { .. } | oriel_rhi::AdapterKind::Virtual { .. } | oriel_rhi::AdapterKind::Cpu { .. } => {}, _ => {} } }
fn f17<'s>(it: &'s oriel_rhi::AdapterKind) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::AddressMode as _;
const _: () = assert!(oriel_rhi::AddressMode::ClampToEdge as i64 == 0);
const _: () = assert!(oriel_rhi::AddressMode::Repeat as i64 == 1);
const _: () = assert!(oriel_rhi::AddressMode::Mirror as i64 == 2);
fn f22(it: oriel_rhi::AddressMode) -> () { match it { oriel_rhi::AddressMode::ClampToEdge { .. } | oriel_rhi::AddressMode::Repeat { .. } | oriel_rhi::AddressMode::Mirror { .. } => {}, _ => {} } }
fn f23<'s>(it: &'s oriel_rhi::AddressMode) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::AlphaMode as _;
const _: () = assert!(oriel_rhi::AlphaMode::Opaque as i64 == 0);
const _: () = assert!(oriel_rhi::AlphaMode::Premultiplied as i64 == 1);
const _: () = assert!(oriel_rhi::AlphaMode::Straight as i64 == 2);
fn f28(it: oriel_rhi::AlphaMode) -> () { match it { oriel_rhi::AlphaMode::Opaque { .. } | oriel_rhi::AlphaMode::Premultiplied { .. } | oriel_rhi::AlphaMode::Straight { .. } => {}, _ => {} } }
fn f29<'s>(it: &'s oriel_rhi::AlphaMode) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::Attachment as _;
fn f31(a0: &oriel_rhi::Texture) -> oriel_rhi::Attachment { <oriel_rhi::Attachment>::new(a0) }
fn f32(a0: oriel_rhi::Attachment, a1: u32) -> oriel_rhi::Attachment { <oriel_rhi::Attachment>::level(a0, a1) }
fn f33(a0: oriel_rhi::Attachment, a1: u32) -> oriel_rhi::Attachment { <oriel_rhi::Attachment>::layer(a0, a1) }
fn f34(a0: oriel_rhi::Attachment, a1: impl std::convert::Into<oriel_rhi::Attachment>) -> oriel_rhi::Attachment { <oriel_rhi::Attachment>::resolve_to(a0, a1) }
fn f35<'s>(it: &'s oriel_rhi::Attachment) -> &'s (impl std::marker::Unpin + std::clone::Clone + std::fmt::Debug + ?Sized) { it }
fn f36<'s>(it: &'s oriel_rhi::Attachment) -> &'s (impl std::convert::From<&'static oriel_rhi::Texture> + ?Sized) { it }
use oriel_rhi::Backend as _;
const _: () = assert!(oriel_rhi::Backend::Vulkan as i64 == 0);
const _: () = assert!(oriel_rhi::Backend::OpenGl as i64 == 1);
const _: () = assert!(oriel_rhi::Backend::Gles as i64 == 2);
const _: () = assert!(oriel_rhi::Backend::D3d11 as i64 == 3);
const _: () = assert!(oriel_rhi::Backend::D3d12 as i64 == 4);
const _: () = assert!(oriel_rhi::Backend::Metal as i64 == 5);
const _: () = assert!(oriel_rhi::Backend::Null as i64 == 6);
fn f45(it: oriel_rhi::Backend) -> () { match it { oriel_rhi::Backend::Vulkan { .. } | oriel_rhi::Backend::OpenGl { .. } | oriel_rhi::Backend::Gles { .. } | oriel_rhi::Backend::D3d11 { .. } | oriel_rhi::Backend::D3d12 { .. } | oriel_rhi::Backend::Metal { .. } | oriel_rhi::Backend::Null { .. } => {}, _ => {} } }
fn f46() -> &'static [oriel_rhi::Backend] { <oriel_rhi::Backend>::ALL }
fn f47() -> &'static [oriel_rhi::Backend] { <oriel_rhi::Backend>::PREFERRED }
fn f48(a0: oriel_rhi::Backend) -> oriel_rhi::Result<std::vec::Vec<oriel_rhi::Adapter>> { <oriel_rhi::Backend>::adapters(a0) }
fn f49<'s>(it: &'s oriel_rhi::Backend) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Display + ?Sized) { it }
fn f50<'s>(it: &'s oriel_rhi::Backend) -> &'s (impl std::str::FromStr<Err = oriel_rhi::Error> + ?Sized) { it }
use oriel_rhi::Binding as _;
fn f52(a0: u32, a1: &oriel_rhi::Buffer) -> oriel_rhi::Binding { <oriel_rhi::Binding>::uniform_buffer(a0, a1) }
fn f53(a0: u32, a1: &oriel_rhi::Buffer, a2: std::ops::Range<usize>) -> oriel_rhi::Binding { <oriel_rhi::Binding>::uniform_range(a0, a1, a2) }
fn f54(a0: u32, a1: &oriel_rhi::Buffer, a2: usize) -> oriel_rhi::Binding { <oriel_rhi::Binding>::dynamic_uniform(a0, a1, a2) }
fn f55(a0: u32, a1: &oriel_rhi::Buffer) -> oriel_rhi::Binding { <oriel_rhi::Binding>::storage_buffer(a0, a1) }
fn f56(a0: u32, a1: &oriel_rhi::Buffer, a2: std::ops::Range<usize>) -> oriel_rhi::Binding { <oriel_rhi::Binding>::storage_range(a0, a1, a2) }
fn f57(a0: u32, a1: &oriel_rhi::Texture, a2: &oriel_rhi::Sampler) -> oriel_rhi::Binding { <oriel_rhi::Binding>::sampled_texture(a0, a1, a2) }
fn f58(a0: u32, a1: &[(&oriel_rhi::Texture, &oriel_rhi::Sampler)]) -> oriel_rhi::Binding { <oriel_rhi::Binding>::sampled_textures(a0, a1) }
fn f59(a0: u32, a1: &oriel_rhi::Texture) -> oriel_rhi::Binding { <oriel_rhi::Binding>::texture(a0, a1) }
fn f60(a0: u32, a1: &[&oriel_rhi::Texture]) -> oriel_rhi::Binding { <oriel_rhi::Binding>::textures(a0, a1) }
fn f61(a0: u32, a1: &oriel_rhi::Sampler) -> oriel_rhi::Binding { <oriel_rhi::Binding>::sampler(a0, a1) }
fn f62(a0: u32, a1: &oriel_rhi::Texture, a2: u32) -> oriel_rhi::Binding { <oriel_rhi::Binding>::storage_image(a0, a1, a2) }
fn f63(a0: oriel_rhi::Binding, a1: oriel_rhi::Stages) -> oriel_rhi::Binding { <oriel_rhi::Binding>::stages(a0, a1) }
fn f64<'s>(it: &'s oriel_rhi::Binding) -> &'s (impl std::marker::Unpin + std::clone::Clone + std::fmt::Debug + ?Sized) { it }
use oriel_rhi::BindingKind as _;
const _: () = assert!(oriel_rhi::BindingKind::UniformBuffer as i64 == 0);
const _: () = assert!(oriel_rhi::BindingKind::StorageBuffer as i64 == 1);
const _: () = assert!(oriel_rhi::BindingKind::SampledTexture as i64 == 2);
const _: () = assert!(oriel_rhi::BindingKind::Texture as i64 == 3);
const _: () = assert!(oriel_rhi::BindingKind::Sampler as i64 == 4);
const _: () = assert!(oriel_rhi::BindingKind::StorageImage as i64 == 5);
fn f72(it: oriel_rhi::BindingKind) -> () { match it { oriel_rhi::BindingKind::UniformBuffer { .. } | oriel_rhi::BindingKind::StorageBuffer { .. } | oriel_rhi::BindingKind::SampledTexture { .. } | oriel_rhi::BindingKind::Texture { .. } | oriel_rhi::BindingKind::Sampler { .. } | oriel_rhi::BindingKind::StorageImage { .. } => {}, _ => {} } }
fn f73<'s>(it: &'s oriel_rhi::BindingKind) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::BindingLayout as _;
fn f75(a0: impl std::iter::IntoIterator<Item = oriel_rhi::LayoutEntry>) -> oriel_rhi::BindingLayout { <oriel_rhi::BindingLayout>::new(a0) }
fn f76<'s>(a0: &'s oriel_rhi::BindingLayout) -> &'s [oriel_rhi::LayoutEntry] { <oriel_rhi::BindingLayout>::entries(a0) }
fn f77<'s>(it: &'s oriel_rhi::BindingLayout) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::BindingSet as _;
fn f79<'s>(a0: &'s oriel_rhi::BindingSet, a1: &str) { <oriel_rhi::BindingSet>::set_label(a0, a1) }
fn f80<'s>(a0: &'s oriel_rhi::BindingSet) -> u64 { <oriel_rhi::BindingSet>::id(a0) }
fn f81<'s>(a0: &'s oriel_rhi::BindingSet) -> oriel_rhi::BindingLayout { <oriel_rhi::BindingSet>::layout(a0) }
fn f82<'s>(a0: &'s oriel_rhi::BindingSet, a1: &[oriel_rhi::Binding]) -> oriel_rhi::Result<()> { <oriel_rhi::BindingSet>::recreate(a0, a1) }
fn f83<'s>(it: &'s oriel_rhi::BindingSet) -> &'s (impl std::marker::Unpin + std::clone::Clone + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Debug + ?Sized) { it }
use oriel_rhi::Blend as _;
fn f85(color: oriel_rhi::BlendEquation, alpha: oriel_rhi::BlendEquation) -> oriel_rhi::Blend { oriel_rhi::Blend { color, alpha } }
fn f86() -> oriel_rhi::Blend { <oriel_rhi::Blend>::PREMULTIPLIED }
fn f87() -> oriel_rhi::Blend { <oriel_rhi::Blend>::STRAIGHT }
fn f88() -> oriel_rhi::Blend { <oriel_rhi::Blend>::ADDITIVE }
const fn f89(a0: oriel_rhi::BlendEquation) -> oriel_rhi::Blend { <oriel_rhi::Blend>::new(a0) }
fn f90<'s>(it: &'s oriel_rhi::Blend) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::BlendEquation as _;
fn f92(source: oriel_rhi::BlendFactor, destination: oriel_rhi::BlendFactor, op: oriel_rhi::BlendOp) -> oriel_rhi::BlendEquation { oriel_rhi::BlendEquation { source, destination, op } }
const fn f93(a0: oriel_rhi::BlendFactor, a1: oriel_rhi::BlendFactor) -> oriel_rhi::BlendEquation { <oriel_rhi::BlendEquation>::sum(a0, a1) }
fn f94<'s>(it: &'s oriel_rhi::BlendEquation) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::BlendFactor as _;
const _: () = assert!(oriel_rhi::BlendFactor::Zero as i64 == 0);
const _: () = assert!(oriel_rhi::BlendFactor::One as i64 == 1);
const _: () = assert!(oriel_rhi::BlendFactor::SrcColor as i64 == 2);
const _: () = assert!(oriel_rhi::BlendFactor::OneMinusSrcColor as i64 == 3);
const _: () = assert!(oriel_rhi::BlendFactor::DstColor as i64 == 4);
const _: () = assert!(oriel_rhi::BlendFactor::OneMinusDstColor as i64 == 5);
const _: () = assert!(oriel_rhi::BlendFactor::SrcAlpha as i64 == 6);
const _: () = assert!(oriel_rhi::BlendFactor::OneMinusSrcAlpha as i64 == 7);
const _: () = assert!(oriel_rhi::BlendFactor::DstAlpha as i64 == 8);
const _: () = assert!(oriel_rhi::BlendFactor::OneMinusDstAlpha as i64 == 9);
const _: () = assert!(oriel_rhi::BlendFactor::ConstantColor as i64 == 10);
const _: () = assert!(oriel_rhi::BlendFactor::OneMinusConstantColor as i64 == 11);
const _: () = assert!(oriel_rhi::BlendFactor::ConstantAlpha as i64 == 12);
const _: () = assert!(oriel_rhi::BlendFactor::OneMinusConstantAlpha as i64 == 13);
const _: () = assert!(oriel_rhi::BlendFactor::SrcAlphaSaturate as i64 == 14);
const _: () = assert!(oriel_rhi::BlendFactor::Src1Color as i64 == 15);
const _: () = assert!(oriel_rhi::BlendFactor::OneMinusSrc1Color as i64 == 16);
const _: () = assert!(oriel_rhi::BlendFactor::Src1Alpha as i64 == 17);
const _: () = assert!(oriel_rhi::BlendFactor::OneMinusSrc1Alpha as i64 == 18);
fn f115(it: oriel_rhi::BlendFactor) -> () { match it { oriel_rhi::BlendFactor::Zero { .. } | oriel_rhi::BlendFactor::One { .. } | oriel_rhi::BlendFactor::SrcColor { .. } | oriel_rhi::BlendFactor::OneMinusSrcColor { .. } | oriel_rhi::BlendFactor::DstColor { .. } | oriel_rhi::BlendFactor::OneMinusDstColor { .. } | oriel_rhi::BlendFactor::SrcAlpha { .. } | oriel_rhi::BlendFactor::OneMinusSrcAlpha { .. } | oriel_rhi::BlendFactor::DstAlpha { .. } | oriel_rhi::BlendFactor::OneMinusDstAlpha { .. } | oriel_rhi::BlendFactor::ConstantColor { .. } | oriel_rhi::BlendFactor::OneMinusConstantColor { .. } | oriel_rhi::BlendFactor::ConstantAlpha { .. } | oriel_rhi::BlendFactor::OneMinusConstantAlpha { .. } | oriel_rhi::BlendFactor::SrcAlphaSaturate { .. } | oriel_rhi::BlendFactor::Src1Color { .. } | oriel_rhi::BlendFactor::OneMinusSrc1Color { .. } | oriel_rhi::BlendFactor::Src1Alpha { .. } | oriel_rhi::BlendFactor::OneMinusSrc1Alpha { .. } => {}, _ => {} } }
fn f116<'s>(it: &'s oriel_rhi::BlendFactor) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::BlendOp as _;
const _: () = assert!(oriel_rhi::BlendOp::Add as i64 == 0);
const _: () = assert!(oriel_rhi::BlendOp::Subtract as i64 == 1);
const _: () = assert!(oriel_rhi::BlendOp::ReverseSubtract as i64 == 2);
const _: () = assert!(oriel_rhi::BlendOp::Min as i64 == 3);
const _: () = assert!(oriel_rhi::BlendOp::Max as i64 == 4);
fn f123(it: oriel_rhi::BlendOp) -> () { match it { oriel_rhi::BlendOp::Add { .. } | oriel_rhi::BlendOp::Subtract { .. } | oriel_rhi::BlendOp::ReverseSubtract { .. } | oriel_rhi::BlendOp::Min { .. } | oriel_rhi::BlendOp::Max { .. } => {}, _ => {} } }
fn f124<'s>(it: &'s oriel_rhi::BlendOp) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::Buffer as _;
fn f126<'s>(a0: &'s oriel_rhi::Buffer, a1: &str) { <oriel_rhi::Buffer>::set_label(a0, a1) }
fn f127<'s>(a0: &'s oriel_rhi::Buffer) -> u64 { <oriel_rhi::Buffer>::id(a0) }
fn f128<'s>(a0: &'s oriel_rhi::Buffer) -> oriel_rhi::BufferDesc { <oriel_rhi::Buffer>::desc(a0) }
fn f129<'s>(a0: &'s oriel_rhi::Buffer) -> usize { <oriel_rhi::Buffer>::size(a0) }
fn f130<'s>(a0: &'s oriel_rhi::Buffer, a1: &oriel_rhi::BufferDesc) -> oriel_rhi::Result<()> { <oriel_rhi::Buffer>::recreate(a0, a1) }
fn f131<'s>(a0: &'s oriel_rhi::Buffer, a1: usize) -> std::option::Option<oriel_rhi::native::NativeBuffer> { <oriel_rhi::Buffer>::native(a0, a1) }
fn f132<'s>(it: &'s oriel_rhi::Buffer) -> &'s (impl std::marker::Unpin + std::clone::Clone + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Debug + ?Sized) { it }
use oriel_rhi::BufferDesc as _;
fn f134<'s>(it: &'s mut oriel_rhi::BufferDesc) -> &'s mut oriel_rhi::BufferKind { match it { oriel_rhi::BufferDesc { kind: it, .. } => it, _ => panic!() } }
fn f135<'s>(it: &'s mut oriel_rhi::BufferDesc) -> &'s mut oriel_rhi::BufferUsage { match it { oriel_rhi::BufferDesc { usage: it, .. } => it, _ => panic!() } }
fn f136<'s>(it: &'s mut oriel_rhi::BufferDesc) -> &'s mut usize { match it { oriel_rhi::BufferDesc { size: it, .. } => it, _ => panic!() } }
fn f137(a0: oriel_rhi::BufferKind, a1: oriel_rhi::BufferUsage, a2: usize) -> oriel_rhi::BufferDesc { <oriel_rhi::BufferDesc>::new(a0, a1, a2) }
fn f138(a0: usize) -> oriel_rhi::BufferDesc { <oriel_rhi::BufferDesc>::uniform(a0) }
fn f139<'s>(it: &'s oriel_rhi::BufferDesc) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::BufferKind as _;
const _: () = assert!(oriel_rhi::BufferKind::Immutable as i64 == 0);
const _: () = assert!(oriel_rhi::BufferKind::Static as i64 == 1);
const _: () = assert!(oriel_rhi::BufferKind::Dynamic as i64 == 2);
fn f144(it: oriel_rhi::BufferKind) -> () { match it { oriel_rhi::BufferKind::Immutable { .. } | oriel_rhi::BufferKind::Static { .. } | oriel_rhi::BufferKind::Dynamic { .. } => {}, _ => {} } }
fn f145<'s>(it: &'s oriel_rhi::BufferKind) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::BufferUsage as _;
fn f147() -> oriel_rhi::BufferUsage { <oriel_rhi::BufferUsage>::VERTEX }
fn f148() -> oriel_rhi::BufferUsage { <oriel_rhi::BufferUsage>::INDEX }
fn f149() -> oriel_rhi::BufferUsage { <oriel_rhi::BufferUsage>::UNIFORM }
fn f150() -> oriel_rhi::BufferUsage { <oriel_rhi::BufferUsage>::STORAGE }
fn f151() -> oriel_rhi::BufferUsage { <oriel_rhi::BufferUsage>::INDIRECT }
const fn f152() -> oriel_rhi::BufferUsage { <oriel_rhi::BufferUsage>::empty() }
const fn f153() -> oriel_rhi::BufferUsage { <oriel_rhi::BufferUsage>::all() }
const fn f154<'s>(a0: &'s oriel_rhi::BufferUsage) -> u32 { <oriel_rhi::BufferUsage>::bits(a0) }
const fn f155(a0: u32) -> std::option::Option<oriel_rhi::BufferUsage> { <oriel_rhi::BufferUsage>::from_bits(a0) }
const fn f156(a0: u32) -> oriel_rhi::BufferUsage { <oriel_rhi::BufferUsage>::from_bits_truncate(a0) }
const fn f157(a0: u32) -> oriel_rhi::BufferUsage { <oriel_rhi::BufferUsage>::from_bits_retain(a0) }
fn f158(a0: &str) -> std::option::Option<oriel_rhi::BufferUsage> { <oriel_rhi::BufferUsage>::from_name(a0) }
const fn f159<'s>(a0: &'s oriel_rhi::BufferUsage) -> bool { <oriel_rhi::BufferUsage>::is_empty(a0) }
const fn f160<'s>(a0: &'s oriel_rhi::BufferUsage) -> bool { <oriel_rhi::BufferUsage>::is_all(a0) }
const fn f161<'s>(a0: &'s oriel_rhi::BufferUsage, a1: oriel_rhi::BufferUsage) -> bool { <oriel_rhi::BufferUsage>::intersects(a0, a1) }
const fn f162<'s>(a0: &'s oriel_rhi::BufferUsage, a1: oriel_rhi::BufferUsage) -> bool { <oriel_rhi::BufferUsage>::contains(a0, a1) }
fn f163<'s>(a0: &'s mut oriel_rhi::BufferUsage, a1: oriel_rhi::BufferUsage) { <oriel_rhi::BufferUsage>::insert(a0, a1) }
fn f164<'s>(a0: &'s mut oriel_rhi::BufferUsage, a1: oriel_rhi::BufferUsage) { <oriel_rhi::BufferUsage>::remove(a0, a1) }
fn f165<'s>(a0: &'s mut oriel_rhi::BufferUsage, a1: oriel_rhi::BufferUsage) { <oriel_rhi::BufferUsage>::toggle(a0, a1) }
fn f166<'s>(a0: &'s mut oriel_rhi::BufferUsage, a1: oriel_rhi::BufferUsage, a2: bool) { <oriel_rhi::BufferUsage>::set(a0, a1, a2) }
const fn f167(a0: oriel_rhi::BufferUsage, a1: oriel_rhi::BufferUsage) -> oriel_rhi::BufferUsage { <oriel_rhi::BufferUsage>::intersection(a0, a1) }
const fn f168(a0: oriel_rhi::BufferUsage, a1: oriel_rhi::BufferUsage) -> oriel_rhi::BufferUsage { <oriel_rhi::BufferUsage>::union(a0, a1) }
const fn f169(a0: oriel_rhi::BufferUsage, a1: oriel_rhi::BufferUsage) -> oriel_rhi::BufferUsage { <oriel_rhi::BufferUsage>::difference(a0, a1) }
const fn f170(a0: oriel_rhi::BufferUsage, a1: oriel_rhi::BufferUsage) -> oriel_rhi::BufferUsage { <oriel_rhi::BufferUsage>::symmetric_difference(a0, a1) }
const fn f171(a0: oriel_rhi::BufferUsage) -> oriel_rhi::BufferUsage { <oriel_rhi::BufferUsage>::complement(a0) }
const fn f172<'s>(a0: &'s oriel_rhi::BufferUsage) -> bitflags::iter::Iter<oriel_rhi::BufferUsage> { <oriel_rhi::BufferUsage>::iter(a0) }
const fn f173<'s>(a0: &'s oriel_rhi::BufferUsage) -> bitflags::iter::IterNames<oriel_rhi::BufferUsage> { <oriel_rhi::BufferUsage>::iter_names(a0) }
fn f174<'s>(it: &'s oriel_rhi::BufferUsage) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Binary + std::fmt::Octal + std::fmt::LowerHex + std::fmt::UpperHex + std::ops::BitOrAssign + std::ops::BitXorAssign + std::ops::BitAndAssign + std::ops::SubAssign + ?Sized) { it }
fn f175<'s>(it: &'s oriel_rhi::BufferUsage) -> &'s (impl bitflags::Flags<Bits = u32> + ?Sized) { it }
fn f176<'s>(it: &'s oriel_rhi::BufferUsage) -> &'s (impl std::ops::BitOr<Output = oriel_rhi::BufferUsage> + ?Sized) { it }
fn f177<'s>(it: &'s oriel_rhi::BufferUsage) -> &'s (impl std::ops::BitXor<Output = oriel_rhi::BufferUsage> + ?Sized) { it }
fn f178<'s>(it: &'s oriel_rhi::BufferUsage) -> &'s (impl std::ops::BitAnd<Output = oriel_rhi::BufferUsage> + ?Sized) { it }
fn f179<'s>(it: &'s oriel_rhi::BufferUsage) -> &'s (impl std::ops::Sub<Output = oriel_rhi::BufferUsage> + ?Sized) { it }
fn f180<'s>(it: &'s oriel_rhi::BufferUsage) -> &'s (impl std::ops::Not<Output = oriel_rhi::BufferUsage> + ?Sized) { it }
fn f181<'s>(it: &'s oriel_rhi::BufferUsage) -> &'s (impl std::iter::Extend<oriel_rhi::BufferUsage> + ?Sized) { it }
fn f182<'s>(it: &'s oriel_rhi::BufferUsage) -> &'s (impl std::iter::FromIterator<oriel_rhi::BufferUsage> + ?Sized) { it }
fn f183<'s>(it: &'s oriel_rhi::BufferUsage) -> &'s (impl std::iter::IntoIterator<Item = oriel_rhi::BufferUsage, IntoIter = bitflags::iter::Iter<oriel_rhi::BufferUsage>> + ?Sized) { it }
use oriel_rhi::CleanupId as _;
fn f185<'s>(it: &'s oriel_rhi::CleanupId) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::ColorMask as _;
fn f187() -> oriel_rhi::ColorMask { <oriel_rhi::ColorMask>::RED }
fn f188() -> oriel_rhi::ColorMask { <oriel_rhi::ColorMask>::GREEN }
fn f189() -> oriel_rhi::ColorMask { <oriel_rhi::ColorMask>::BLUE }
fn f190() -> oriel_rhi::ColorMask { <oriel_rhi::ColorMask>::ALPHA }
const fn f191() -> oriel_rhi::ColorMask { <oriel_rhi::ColorMask>::empty() }
const fn f192() -> oriel_rhi::ColorMask { <oriel_rhi::ColorMask>::all() }
const fn f193<'s>(a0: &'s oriel_rhi::ColorMask) -> u8 { <oriel_rhi::ColorMask>::bits(a0) }
const fn f194(a0: u8) -> std::option::Option<oriel_rhi::ColorMask> { <oriel_rhi::ColorMask>::from_bits(a0) }
const fn f195(a0: u8) -> oriel_rhi::ColorMask { <oriel_rhi::ColorMask>::from_bits_truncate(a0) }
const fn f196(a0: u8) -> oriel_rhi::ColorMask { <oriel_rhi::ColorMask>::from_bits_retain(a0) }
fn f197(a0: &str) -> std::option::Option<oriel_rhi::ColorMask> { <oriel_rhi::ColorMask>::from_name(a0) }
const fn f198<'s>(a0: &'s oriel_rhi::ColorMask) -> bool { <oriel_rhi::ColorMask>::is_empty(a0) }
const fn f199<'s>(a0: &'s oriel_rhi::ColorMask) -> bool { <oriel_rhi::ColorMask>::is_all(a0) }
const fn f200<'s>(a0: &'s oriel_rhi::ColorMask, a1: oriel_rhi::ColorMask) -> bool { <oriel_rhi::ColorMask>::intersects(a0, a1) }
const fn f201<'s>(a0: &'s oriel_rhi::ColorMask, a1: oriel_rhi::ColorMask) -> bool { <oriel_rhi::ColorMask>::contains(a0, a1) }
fn f202<'s>(a0: &'s mut oriel_rhi::ColorMask, a1: oriel_rhi::ColorMask) { <oriel_rhi::ColorMask>::insert(a0, a1) }
fn f203<'s>(a0: &'s mut oriel_rhi::ColorMask, a1: oriel_rhi::ColorMask) { <oriel_rhi::ColorMask>::remove(a0, a1) }
fn f204<'s>(a0: &'s mut oriel_rhi::ColorMask, a1: oriel_rhi::ColorMask) { <oriel_rhi::ColorMask>::toggle(a0, a1) }
fn f205<'s>(a0: &'s mut oriel_rhi::ColorMask, a1: oriel_rhi::ColorMask, a2: bool) { <oriel_rhi::ColorMask>::set(a0, a1, a2) }
const fn f206(a0: oriel_rhi::ColorMask, a1: oriel_rhi::ColorMask) -> oriel_rhi::ColorMask { <oriel_rhi::ColorMask>::intersection(a0, a1) }
const fn f207(a0: oriel_rhi::ColorMask, a1: oriel_rhi::ColorMask) -> oriel_rhi::ColorMask { <oriel_rhi::ColorMask>::union(a0, a1) }
const fn f208(a0: oriel_rhi::ColorMask, a1: oriel_rhi::ColorMask) -> oriel_rhi::ColorMask { <oriel_rhi::ColorMask>::difference(a0, a1) }
const fn f209(a0: oriel_rhi::ColorMask, a1: oriel_rhi::ColorMask) -> oriel_rhi::ColorMask { <oriel_rhi::ColorMask>::symmetric_difference(a0, a1) }
const fn f210(a0: oriel_rhi::ColorMask) -> oriel_rhi::ColorMask { <oriel_rhi::ColorMask>::complement(a0) }
const fn f211<'s>(a0: &'s oriel_rhi::ColorMask) -> bitflags::iter::Iter<oriel_rhi::ColorMask> { <oriel_rhi::ColorMask>::iter(a0) }
const fn f212<'s>(a0: &'s oriel_rhi::ColorMask) -> bitflags::iter::IterNames<oriel_rhi::ColorMask> { <oriel_rhi::ColorMask>::iter_names(a0) }
fn f213<'s>(it: &'s oriel_rhi::ColorMask) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Binary + std::fmt::Octal + std::fmt::LowerHex + std::fmt::UpperHex + std::ops::BitOrAssign + std::ops::BitXorAssign + std::ops::BitAndAssign + std::ops::SubAssign + ?Sized) { it }
fn f214<'s>(it: &'s oriel_rhi::ColorMask) -> &'s (impl bitflags::Flags<Bits = u8> + ?Sized) { it }
fn f215<'s>(it: &'s oriel_rhi::ColorMask) -> &'s (impl std::ops::BitOr<Output = oriel_rhi::ColorMask> + ?Sized) { it }
fn f216<'s>(it: &'s oriel_rhi::ColorMask) -> &'s (impl std::ops::BitXor<Output = oriel_rhi::ColorMask> + ?Sized) { it }
fn f217<'s>(it: &'s oriel_rhi::ColorMask) -> &'s (impl std::ops::BitAnd<Output = oriel_rhi::ColorMask> + ?Sized) { it }
fn f218<'s>(it: &'s oriel_rhi::ColorMask) -> &'s (impl std::ops::Sub<Output = oriel_rhi::ColorMask> + ?Sized) { it }
fn f219<'s>(it: &'s oriel_rhi::ColorMask) -> &'s (impl std::ops::Not<Output = oriel_rhi::ColorMask> + ?Sized) { it }
fn f220<'s>(it: &'s oriel_rhi::ColorMask) -> &'s (impl std::iter::Extend<oriel_rhi::ColorMask> + ?Sized) { it }
fn f221<'s>(it: &'s oriel_rhi::ColorMask) -> &'s (impl std::iter::FromIterator<oriel_rhi::ColorMask> + ?Sized) { it }
fn f222<'s>(it: &'s oriel_rhi::ColorMask) -> &'s (impl std::iter::IntoIterator<Item = oriel_rhi::ColorMask, IntoIter = bitflags::iter::Iter<oriel_rhi::ColorMask>> + ?Sized) { it }
use oriel_rhi::ColorSpace as _;
const _: () = assert!(oriel_rhi::ColorSpace::Sdr as i64 == 0);
const _: () = assert!(oriel_rhi::ColorSpace::ExtendedSrgbLinear as i64 == 1);
const _: () = assert!(oriel_rhi::ColorSpace::Hdr10 as i64 == 2);
const _: () = assert!(oriel_rhi::ColorSpace::ExtendedDisplayP3Linear as i64 == 3);
fn f228(it: oriel_rhi::ColorSpace) -> () { match it { oriel_rhi::ColorSpace::Sdr { .. } | oriel_rhi::ColorSpace::ExtendedSrgbLinear { .. } | oriel_rhi::ColorSpace::Hdr10 { .. } | oriel_rhi::ColorSpace::ExtendedDisplayP3Linear { .. } => {}, _ => {} } }
fn f229<'s>(it: &'s oriel_rhi::ColorSpace) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::CompareOp as _;
const _: () = assert!(oriel_rhi::CompareOp::Never as i64 == 0);
const _: () = assert!(oriel_rhi::CompareOp::Less as i64 == 1);
const _: () = assert!(oriel_rhi::CompareOp::Equal as i64 == 2);
const _: () = assert!(oriel_rhi::CompareOp::LessOrEqual as i64 == 3);
const _: () = assert!(oriel_rhi::CompareOp::Greater as i64 == 4);
const _: () = assert!(oriel_rhi::CompareOp::NotEqual as i64 == 5);
const _: () = assert!(oriel_rhi::CompareOp::GreaterOrEqual as i64 == 6);
const _: () = assert!(oriel_rhi::CompareOp::Always as i64 == 7);
fn f239(it: oriel_rhi::CompareOp) -> () { match it { oriel_rhi::CompareOp::Never { .. } | oriel_rhi::CompareOp::Less { .. } | oriel_rhi::CompareOp::Equal { .. } | oriel_rhi::CompareOp::LessOrEqual { .. } | oriel_rhi::CompareOp::Greater { .. } | oriel_rhi::CompareOp::NotEqual { .. } | oriel_rhi::CompareOp::GreaterOrEqual { .. } | oriel_rhi::CompareOp::Always { .. } => {} } }
fn f240<'s>(it: &'s oriel_rhi::CompareOp) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::ComputePass as _;
fn f242<'s, 'i, R>(a0: &'s mut oriel_rhi::ComputePass<'i>, a1: impl std::ops::FnOnce(&oriel_rhi::native::NativeCommands) -> R) -> oriel_rhi::Result<R> { unsafe { <oriel_rhi::ComputePass<'i>>::external::<R>(a0, a1) } }
fn f243<'s, 'a>(a0: &'s oriel_rhi::ComputePass<'a>) -> &'a oriel_rhi::Device { <oriel_rhi::ComputePass<'a>>::device(a0) }
fn f244<'s, 'a>(a0: &'s mut oriel_rhi::ComputePass<'a>, a1: &oriel_rhi::ComputePipeline) -> oriel_rhi::Result<()> { <oriel_rhi::ComputePass<'a>>::set_pipeline(a0, a1) }
fn f245<'s, 'a>(a0: &'s mut oriel_rhi::ComputePass<'a>, a1: &oriel_rhi::BindingSet, a2: &[usize]) -> oriel_rhi::Result<()> { <oriel_rhi::ComputePass<'a>>::set_bindings(a0, a1, a2) }
fn f246<'s, 'a, T: bytemuck::NoUninit>(a0: &'s mut oriel_rhi::ComputePass<'a>, a1: &[T]) -> oriel_rhi::Result<()> { <oriel_rhi::ComputePass<'a>>::set_push_constants::<T>(a0, a1) }
fn f247<'s, 'a>(a0: &'s mut oriel_rhi::ComputePass<'a>, a1: bool) { <oriel_rhi::ComputePass<'a>>::set_barriers(a0, a1) }
fn f248<'s, 'a>(a0: &'s mut oriel_rhi::ComputePass<'a>, a1: [u32; 3]) -> oriel_rhi::Result<()> { <oriel_rhi::ComputePass<'a>>::dispatch(a0, a1) }
fn f249<'s, 'a>(a0: &'s mut oriel_rhi::ComputePass<'a>, a1: &oriel_rhi::Buffer, a2: usize) -> oriel_rhi::Result<()> { <oriel_rhi::ComputePass<'a>>::dispatch_indirect(a0, a1, a2) }
fn f250<'s, 'a>(a0: &'s mut oriel_rhi::ComputePass<'a>, a1: &str) { <oriel_rhi::ComputePass<'a>>::push_debug_group(a0, a1) }
fn f251<'s, 'a>(a0: &'s mut oriel_rhi::ComputePass<'a>) -> oriel_rhi::Result<()> { <oriel_rhi::ComputePass<'a>>::pop_debug_group(a0) }
fn f252<'s, 'a>(a0: &'s mut oriel_rhi::ComputePass<'a>, a1: &str) { <oriel_rhi::ComputePass<'a>>::insert_debug_marker(a0, a1) }
fn f253<'a>(a0: oriel_rhi::ComputePass<'a>) { <oriel_rhi::ComputePass<'a>>::end(a0) }
fn f254<'s, 'a>(it: &'s oriel_rhi::ComputePass<'a>) -> &'s (impl std::marker::Unpin + ?Sized) { it }
fn f255<'s, 'i>(it: &'s oriel_rhi::ComputePass<'i>) -> &'s (impl std::fmt::Debug + ?Sized) { it }
use oriel_rhi::ComputePipeline as _;
fn f257<'s>(a0: &'s oriel_rhi::ComputePipeline, a1: &str) { <oriel_rhi::ComputePipeline>::set_label(a0, a1) }
fn f258<'s>(a0: &'s oriel_rhi::ComputePipeline) -> u64 { <oriel_rhi::ComputePipeline>::id(a0) }
fn f259<'s>(a0: &'s oriel_rhi::ComputePipeline) -> oriel_rhi::BindingLayout { <oriel_rhi::ComputePipeline>::binding_layout(a0) }
fn f260<'s>(it: &'s oriel_rhi::ComputePipeline) -> &'s (impl std::marker::Unpin + std::clone::Clone + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Debug + ?Sized) { it }
use oriel_rhi::ComputePipelineDesc as _;
fn f262<'a>(a0: &'a oriel_shader::ShaderPack) -> oriel_rhi::ComputePipelineDesc<'a> { <oriel_rhi::ComputePipelineDesc<'a>>::new(a0) }
fn f263<'a>(a0: oriel_rhi::ComputePipelineDesc<'a>, a1: oriel_rhi::BindingLayout) -> oriel_rhi::ComputePipelineDesc<'a> { <oriel_rhi::ComputePipelineDesc<'a>>::binding_layout(a0, a1) }
fn f264<'a>(a0: oriel_rhi::ComputePipelineDesc<'a>, a1: bool) -> oriel_rhi::ComputePipelineDesc<'a> { <oriel_rhi::ComputePipelineDesc<'a>>::shader_debug_info(a0, a1) }
fn f265<'s, 'a>(it: &'s oriel_rhi::ComputePipelineDesc<'a>) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + ?Sized) { it }
use oriel_rhi::CullMode as _;
const _: () = assert!(oriel_rhi::CullMode::None as i64 == 0);
const _: () = assert!(oriel_rhi::CullMode::Front as i64 == 1);
const _: () = assert!(oriel_rhi::CullMode::Back as i64 == 2);
fn f270(it: oriel_rhi::CullMode) -> () { match it { oriel_rhi::CullMode::None { .. } | oriel_rhi::CullMode::Front { .. } | oriel_rhi::CullMode::Back { .. } => {} } }
fn f271<'s>(it: &'s oriel_rhi::CullMode) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::Device as _;
fn f273<'s>(a0: &'s oriel_rhi::Device, a1: &[oriel_rhi::Binding]) -> oriel_rhi::Result<oriel_rhi::BindingSet> { <oriel_rhi::Device>::create_binding_set(a0, a1) }
fn f274<'s>(a0: &'s oriel_rhi::Device, a1: &oriel_rhi::BufferDesc) -> oriel_rhi::Result<oriel_rhi::Buffer> { <oriel_rhi::Device>::create_buffer(a0, a1) }
fn f275<'s, T: bytemuck::NoUninit>(a0: &'s oriel_rhi::Device, a1: oriel_rhi::BufferKind, a2: oriel_rhi::BufferUsage, a3: &[T]) -> oriel_rhi::Result<oriel_rhi::Buffer> { <oriel_rhi::Device>::create_buffer_with::<T>(a0, a1, a2, a3) }
fn f276<'s>(a0: &'s oriel_rhi::Device) -> std::vec::Vec<u8> { <oriel_rhi::Device>::save_pipeline_cache(a0) }
fn f277<'s>(a0: &'s oriel_rhi::Device, a1: &[u8]) -> bool { <oriel_rhi::Device>::load_pipeline_cache(a0, a1) }
fn f278(a0: &oriel_rhi::DeviceDesc) -> oriel_rhi::Result<oriel_rhi::Device> { <oriel_rhi::Device>::new(a0) }
fn f279<'s>(a0: &'s oriel_rhi::Device) -> oriel_rhi::Backend { <oriel_rhi::Device>::backend(a0) }
fn f280<'s>(a0: &'s oriel_rhi::Device) -> &'s oriel_rhi::Adapter { <oriel_rhi::Device>::adapter(a0) }
fn f281<'s>(a0: &'s oriel_rhi::Device, a1: oriel_rhi::Feature) -> bool { <oriel_rhi::Device>::supports(a0, a1) }
fn f282<'s>(a0: &'s oriel_rhi::Device) -> &'s oriel_rhi::Limits { <oriel_rhi::Device>::limits(a0) }
fn f283<'s>(a0: &'s oriel_rhi::Device, a1: oriel_rhi::Format) -> oriel_rhi::FormatSupport { <oriel_rhi::Device>::format_support(a0, a1) }
fn f284<'s>(a0: &'s oriel_rhi::Device) -> oriel_rhi::Format { <oriel_rhi::Device>::depth_stencil_format(a0) }
fn f285<'s>(a0: &'s oriel_rhi::Device, a1: oriel_rhi::Format) -> std::vec::Vec<u32> { <oriel_rhi::Device>::sample_counts(a0, a1) }
fn f286<'s>(a0: &'s oriel_rhi::Device, a1: u32) -> u32 { <oriel_rhi::Device>::best_sample_count(a0, a1) }
fn f287<'s>(a0: &'s oriel_rhi::Device, a1: u32) -> std::vec::Vec<[u32; 2]> { <oriel_rhi::Device>::shading_rates(a0, a1) }
fn f288<'s>(a0: &'s oriel_rhi::Device) -> bool { <oriel_rhi::Device>::is_lost(a0) }
fn f289<'s>(a0: &'s oriel_rhi::Device) -> bool { <oriel_rhi::Device>::is_recording(a0) }
fn f290<'s>(a0: &'s oriel_rhi::Device) -> oriel_rhi::Result<()> { <oriel_rhi::Device>::wait_idle(a0) }
fn f291<'s>(a0: &'s oriel_rhi::Device) -> oriel_rhi::Result<()> { <oriel_rhi::Device>::release_cached_resources(a0) }
fn f292<'s>(a0: &'s oriel_rhi::Device) -> std::option::Option<std::time::Duration> { <oriel_rhi::Device>::last_gpu_time(a0) }
fn f293<'s>(a0: &'s oriel_rhi::Device) -> oriel_rhi::Statistics { <oriel_rhi::Device>::statistics(a0) }
fn f294<'s>(a0: &'s oriel_rhi::Device, a1: impl std::ops::FnOnce(&oriel_rhi::Device) + 'static) -> oriel_rhi::CleanupId { <oriel_rhi::Device>::add_cleanup(a0, a1) }
fn f295<'s>(a0: &'s oriel_rhi::Device, a1: oriel_rhi::CleanupId) { <oriel_rhi::Device>::remove_cleanup(a0, a1) }
fn f296<'s>(a0: &'s oriel_rhi::Device) -> oriel_rhi::Result<oriel_rhi::Frame<'s>> { <oriel_rhi::Device>::begin_offscreen_frame(a0) }
fn f297<'a>(a0: &'a oriel_rhi::Device, a1: &'a mut oriel_rhi::Swapchain) -> oriel_rhi::Result<std::option::Option<oriel_rhi::Frame<'a>>> { <oriel_rhi::Device>::begin_frame(a0, a1) }
fn f298(a0: &oriel_rhi::native::NativeDevice, a1: &oriel_rhi::DeviceDesc) -> oriel_rhi::Result<oriel_rhi::Device> { unsafe { <oriel_rhi::Device>::adopt(a0, a1) } }
fn f299<'s>(a0: &'s oriel_rhi::Device) -> oriel_rhi::native::NativeDevice { <oriel_rhi::Device>::native(a0) }
fn f300<'s>(a0: &'s oriel_rhi::Device) -> oriel_rhi::native::NativeConvention { <oriel_rhi::Device>::native_convention(a0) }
fn f301<'s>(a0: &'s oriel_rhi::Device, a1: oriel_rhi::native::NativeTexture, a2: &oriel_rhi::TextureDesc) -> oriel_rhi::Result<oriel_rhi::Texture> { unsafe { <oriel_rhi::Device>::import_texture(a0, a1, a2) } }
fn f302<'s>(a0: &'s oriel_rhi::Device, a1: &oriel_rhi::ComputePipelineDesc<'_>) -> oriel_rhi::Result<oriel_rhi::ComputePipeline> { <oriel_rhi::Device>::create_compute_pipeline(a0, a1) }
fn f303<'s>(a0: &'s oriel_rhi::Device, a1: &oriel_rhi::GraphicsPipelineDesc<'_>) -> oriel_rhi::Result<oriel_rhi::GraphicsPipeline> { <oriel_rhi::Device>::create_graphics_pipeline(a0, a1) }
fn f304<'s>(a0: &'s oriel_rhi::Device, a1: &oriel_rhi::SamplerDesc) -> oriel_rhi::Result<oriel_rhi::Sampler> { <oriel_rhi::Device>::create_sampler(a0, a1) }
fn f305<'s>(a0: &'s oriel_rhi::Device, a1: impl raw_window_handle::HasWindowHandle + raw_window_handle::HasDisplayHandle + 'static, a2: &oriel_rhi::SwapchainDesc) -> oriel_rhi::Result<oriel_rhi::Swapchain> { <oriel_rhi::Device>::create_swapchain(a0, a1, a2) }
fn f306<'s>(a0: &'s oriel_rhi::Device, a1: &oriel_rhi::RenderTargetDesc) -> oriel_rhi::Result<oriel_rhi::RenderTarget> { <oriel_rhi::Device>::create_render_target(a0, a1) }
fn f307<'s>(a0: &'s oriel_rhi::Device, a1: &oriel_rhi::TextureDesc) -> oriel_rhi::Result<oriel_rhi::Texture> { <oriel_rhi::Device>::create_texture(a0, a1) }
fn f308<'s, T: bytemuck::NoUninit>(a0: &'s oriel_rhi::Device, a1: &oriel_rhi::TextureDesc, a2: &[T]) -> oriel_rhi::Result<oriel_rhi::Texture> { <oriel_rhi::Device>::create_texture_with::<T>(a0, a1, a2) }
fn f309<'s>(it: &'s oriel_rhi::Device) -> &'s (impl std::marker::Unpin + std::fmt::Debug + ?Sized) { it }
use oriel_rhi::DeviceDesc as _;
fn f311() -> oriel_rhi::DeviceDesc { <oriel_rhi::DeviceDesc>::new() }
fn f312(a0: oriel_rhi::DeviceDesc, a1: oriel_rhi::Backend) -> oriel_rhi::DeviceDesc { <oriel_rhi::DeviceDesc>::backend(a0, a1) }
fn f313(a0: oriel_rhi::DeviceDesc, a1: oriel_rhi::Adapter) -> oriel_rhi::DeviceDesc { <oriel_rhi::DeviceDesc>::adapter(a0, a1) }
fn f314(a0: oriel_rhi::DeviceDesc, a1: bool) -> oriel_rhi::DeviceDesc { <oriel_rhi::DeviceDesc>::prefer_software(a0, a1) }
fn f315(a0: oriel_rhi::DeviceDesc, a1: bool) -> oriel_rhi::DeviceDesc { <oriel_rhi::DeviceDesc>::debug_markers(a0, a1) }
fn f316(a0: oriel_rhi::DeviceDesc, a1: bool) -> oriel_rhi::DeviceDesc { <oriel_rhi::DeviceDesc>::timestamps(a0, a1) }
fn f317(a0: oriel_rhi::DeviceDesc, a1: impl raw_window_handle::HasWindowHandle + raw_window_handle::HasDisplayHandle + 'static) -> oriel_rhi::DeviceDesc { <oriel_rhi::DeviceDesc>::window(a0, a1) }
fn f318(a0: oriel_rhi::DeviceDesc, a1: impl std::ops::Fn(&str) + std::marker::Send + std::marker::Sync + 'static) -> oriel_rhi::DeviceDesc { <oriel_rhi::DeviceDesc>::validate(a0, a1) }
fn f319(a0: oriel_rhi::DeviceDesc, a1: &str) -> oriel_rhi::DeviceDesc { <oriel_rhi::DeviceDesc>::vulkan_extension(a0, a1) }
fn f320<'s>(it: &'s oriel_rhi::DeviceDesc) -> &'s (impl std::marker::Unpin + std::clone::Clone + std::default::Default + std::fmt::Debug + ?Sized) { it }
use oriel_rhi::Error as _;
fn f322<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut std::string::String { match it { oriel_rhi::Error::UnknownBackend { name: it, .. } => it, _ => panic!() } }
fn f323<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut oriel_rhi::Backend { match it { oriel_rhi::Error::BackendUnavailable { backend: it, .. } => it, _ => panic!() } }
fn f324<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut std::string::String { match it { oriel_rhi::Error::BackendUnavailable { reason: it, .. } => it, _ => panic!() } }
fn f325<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut std::vec::Vec<oriel_rhi::Error> { match it { oriel_rhi::Error::NoBackend { failures: it, .. } => it, _ => panic!() } }
fn f326() -> oriel_rhi::Error { oriel_rhi::Error::DeviceLost }
fn f327() -> oriel_rhi::Error { oriel_rhi::Error::DeviceDropped }
fn f328() -> oriel_rhi::Error { oriel_rhi::Error::OutOfMemory }
fn f329<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut &'static str { match it { oriel_rhi::Error::Driver { call: it, .. } => it, _ => panic!() } }
fn f330<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut std::string::String { match it { oriel_rhi::Error::Driver { reason: it, .. } => it, _ => panic!() } }
fn f331<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut &'static str { match it { oriel_rhi::Error::WrongDevice { resource: it, .. } => it, _ => panic!() } }
fn f332<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut oriel_rhi::Feature { match it { oriel_rhi::Error::Unsupported { feature: it, .. } => it, _ => panic!() } }
fn f333<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut oriel_rhi::Format { match it { oriel_rhi::Error::UnsupportedFormat { format: it, .. } => it, _ => panic!() } }
fn f334<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut oriel_rhi::FormatSupport { match it { oriel_rhi::Error::UnsupportedFormat { missing: it, .. } => it, _ => panic!() } }
fn f335<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut oriel_rhi::Format { match it { oriel_rhi::Error::UnsupportedSampleCount { format: it, .. } => it, _ => panic!() } }
fn f336<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut u32 { match it { oriel_rhi::Error::UnsupportedSampleCount { samples: it, .. } => it, _ => panic!() } }
fn f337<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut std::vec::Vec<u32> { match it { oriel_rhi::Error::UnsupportedSampleCount { supported: it, .. } => it, _ => panic!() } }
fn f338<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut [u32; 2] { match it { oriel_rhi::Error::UnsupportedShadingRate { rate: it, .. } => it, _ => panic!() } }
fn f339<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut oriel_rhi::ColorSpace { match it { oriel_rhi::Error::UnsupportedColorSpace { color_space: it, .. } => it, _ => panic!() } }
fn f340<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut &'static str { match it { oriel_rhi::Error::LimitExceeded { limit: it, .. } => it, _ => panic!() } }
fn f341<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut u64 { match it { oriel_rhi::Error::LimitExceeded { value: it, .. } => it, _ => panic!() } }
fn f342<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut u64 { match it { oriel_rhi::Error::LimitExceeded { max: it, .. } => it, _ => panic!() } }
fn f343<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut &'static str { match it { oriel_rhi::Error::InvalidBuffer { reason: it, .. } => it, _ => panic!() } }
fn f344<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut &'static str { match it { oriel_rhi::Error::InvalidTexture { reason: it, .. } => it, _ => panic!() } }
fn f345<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut &'static str { match it { oriel_rhi::Error::InvalidSampler { reason: it, .. } => it, _ => panic!() } }
fn f346<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut std::string::String { match it { oriel_rhi::Error::InvalidTarget { reason: it, .. } => it, _ => panic!() } }
fn f347<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut std::string::String { match it { oriel_rhi::Error::InvalidPipeline { reason: it, .. } => it, _ => panic!() } }
fn f348<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut std::string::String { match it { oriel_rhi::Error::InvalidVertexLayout { reason: it, .. } => it, _ => panic!() } }
fn f349<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut u32 { match it { oriel_rhi::Error::InvalidBinding { binding: it, .. } => it, _ => panic!() } }
fn f350<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut &'static str { match it { oriel_rhi::Error::InvalidBinding { reason: it, .. } => it, _ => panic!() } }
fn f351<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut &'static str { match it { oriel_rhi::Error::InvalidSwapchain { reason: it, .. } => it, _ => panic!() } }
fn f352<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut &'static str { match it { oriel_rhi::Error::InvalidViewport { reason: it, .. } => it, _ => panic!() } }
fn f353<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut &'static str { match it { oriel_rhi::Error::InvalidCopy { reason: it, .. } => it, _ => panic!() } }
fn f354<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut oriel_rhi::BufferUsage { match it { oriel_rhi::Error::MissingBufferUsage { needed: it, .. } => it, _ => panic!() } }
fn f355<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut oriel_rhi::TextureUsage { match it { oriel_rhi::Error::MissingTextureUsage { needed: it, .. } => it, _ => panic!() } }
fn f356<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut &'static str { match it { oriel_rhi::Error::OutOfRange { what: it, .. } => it, _ => panic!() } }
fn f357<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut u64 { match it { oriel_rhi::Error::OutOfRange { needed: it, .. } => it, _ => panic!() } }
fn f358<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut u64 { match it { oriel_rhi::Error::OutOfRange { available: it, .. } => it, _ => panic!() } }
fn f359<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut &'static str { match it { oriel_rhi::Error::Misaligned { what: it, .. } => it, _ => panic!() } }
fn f360<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut u64 { match it { oriel_rhi::Error::Misaligned { value: it, .. } => it, _ => panic!() } }
fn f361<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut u64 { match it { oriel_rhi::Error::Misaligned { alignment: it, .. } => it, _ => panic!() } }
fn f362<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut &'static str { match it { oriel_rhi::Error::DataSize { what: it, .. } => it, _ => panic!() } }
fn f363<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut usize { match it { oriel_rhi::Error::DataSize { expected: it, .. } => it, _ => panic!() } }
fn f364<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut usize { match it { oriel_rhi::Error::DataSize { given: it, .. } => it, _ => panic!() } }
fn f365<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut oriel_shader::Stage { match it { oriel_rhi::Error::MissingShaderCode { stage: it, .. } => it, _ => panic!() } }
fn f366<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut std::string::String { match it { oriel_rhi::Error::MissingShaderCode { needed: it, .. } => it, _ => panic!() } }
fn f367<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut std::string::String { match it { oriel_rhi::Error::MissingShaderCode { available: it, .. } => it, _ => panic!() } }
fn f368<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut std::string::String { match it { oriel_rhi::Error::MissingShaderCode { flag: it, .. } => it, _ => panic!() } }
fn f369<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut std::string::String { match it { oriel_rhi::Error::ShaderCompilation { log: it, .. } => it, _ => panic!() } }
fn f370<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut std::string::String { match it { oriel_rhi::Error::ShaderInterface { reason: it, .. } => it, _ => panic!() } }
fn f371<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut std::string::String { match it { oriel_rhi::Error::MissingVertexInput { name: it, .. } => it, _ => panic!() } }
fn f372<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut u32 { match it { oriel_rhi::Error::MissingVertexInput { location: it, .. } => it, _ => panic!() } }
fn f373<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut u32 { match it { oriel_rhi::Error::BindingMismatch { binding: it, .. } => it, _ => panic!() } }
fn f374<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut std::string::String { match it { oriel_rhi::Error::BindingMismatch { reason: it, .. } => it, _ => panic!() } }
fn f375<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut oriel_rhi::TargetLayout { match it { oriel_rhi::Error::TargetMismatch { pipeline: it, .. } => it, _ => panic!() } }
fn f376<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut oriel_rhi::TargetLayout { match it { oriel_rhi::Error::TargetMismatch { target: it, .. } => it, _ => panic!() } }
fn f377<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut &'static str { match it { oriel_rhi::Error::UsageConflict { reason: it, .. } => it, _ => panic!() } }
fn f378<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut usize { match it { oriel_rhi::Error::DynamicOffsetCount { expected: it, .. } => it, _ => panic!() } }
fn f379<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut usize { match it { oriel_rhi::Error::DynamicOffsetCount { given: it, .. } => it, _ => panic!() } }
fn f380() -> oriel_rhi::Error { oriel_rhi::Error::PipelineNotSet }
fn f381() -> oriel_rhi::Error { oriel_rhi::Error::BindingsNotSet }
fn f382() -> oriel_rhi::Error { oriel_rhi::Error::PushConstantsNotSet }
fn f383<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut usize { match it { oriel_rhi::Error::VertexBufferNotSet { slot: it, .. } => it, _ => panic!() } }
fn f384() -> oriel_rhi::Error { oriel_rhi::Error::IndexBufferNotSet }
fn f385() -> oriel_rhi::Error { oriel_rhi::Error::NoDebugGroup }
fn f386() -> oriel_rhi::Error { oriel_rhi::Error::FrameInProgress }
fn f387() -> oriel_rhi::Error { oriel_rhi::Error::NoBackbuffer }
fn f388() -> oriel_rhi::Error { oriel_rhi::Error::ReadbackNotSubmitted }
fn f389<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut std::string::String { match it { oriel_rhi::Error::Window { reason: it, .. } => it, _ => panic!() } }
fn f390<'s>(it: &'s mut oriel_rhi::Error) -> &'s mut std::string::String { match it { oriel_rhi::Error::Interop { reason: it, .. } => it, _ => panic!() } }
fn f391(it: oriel_rhi::Error) -> () { match it { oriel_rhi::Error::UnknownBackend { .. } | oriel_rhi::Error::BackendUnavailable { .. } | oriel_rhi::Error::NoBackend { .. } | oriel_rhi::Error::DeviceLost { .. } | oriel_rhi::Error::DeviceDropped { .. } | oriel_rhi::Error::OutOfMemory { .. } | oriel_rhi::Error::Driver { .. } | oriel_rhi::Error::WrongDevice { .. } | oriel_rhi::Error::Unsupported { .. } | oriel_rhi::Error::UnsupportedFormat { .. } | oriel_rhi::Error::UnsupportedSampleCount { .. } | oriel_rhi::Error::UnsupportedShadingRate { .. } | oriel_rhi::Error::UnsupportedColorSpace { .. } | oriel_rhi::Error::LimitExceeded { .. } | oriel_rhi::Error::InvalidBuffer { .. } | oriel_rhi::Error::InvalidTexture { .. } | oriel_rhi::Error::InvalidSampler { .. } | oriel_rhi::Error::InvalidTarget { .. } | oriel_rhi::Error::InvalidPipeline { .. } | oriel_rhi::Error::InvalidVertexLayout { .. } | oriel_rhi::Error::InvalidBinding { .. } | oriel_rhi::Error::InvalidSwapchain { .. } | oriel_rhi::Error::InvalidViewport { .. } | oriel_rhi::Error::InvalidCopy { .. } | oriel_rhi::Error::MissingBufferUsage { .. } | oriel_rhi::Error::MissingTextureUsage { .. } | oriel_rhi::Error::OutOfRange { .. } | oriel_rhi::Error::Misaligned { .. } | oriel_rhi::Error::DataSize { .. } | oriel_rhi::Error::MissingShaderCode { .. } | oriel_rhi::Error::ShaderCompilation { .. } | oriel_rhi::Error::ShaderInterface { .. } | oriel_rhi::Error::MissingVertexInput { .. } | oriel_rhi::Error::BindingMismatch { .. } | oriel_rhi::Error::TargetMismatch { .. } | oriel_rhi::Error::UsageConflict { .. } | oriel_rhi::Error::DynamicOffsetCount { .. } | oriel_rhi::Error::PipelineNotSet { .. } | oriel_rhi::Error::BindingsNotSet { .. } | oriel_rhi::Error::PushConstantsNotSet { .. } | oriel_rhi::Error::VertexBufferNotSet { .. } | oriel_rhi::Error::IndexBufferNotSet { .. } | oriel_rhi::Error::NoDebugGroup { .. } | oriel_rhi::Error::FrameInProgress { .. } | oriel_rhi::Error::NoBackbuffer { .. } | oriel_rhi::Error::ReadbackNotSubmitted { .. } | oriel_rhi::Error::Window { .. } | oriel_rhi::Error::Interop { .. } => {}, _ => {} } }
fn f392<'s>(it: &'s oriel_rhi::Error) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::error::Error + std::fmt::Display + ?Sized) { it }
use oriel_rhi::Feature as _;
const _: () = assert!(oriel_rhi::Feature::MultisampleTexture as i64 == 0);
const _: () = assert!(oriel_rhi::Feature::MultisampleRenderbuffer as i64 == 1);
const _: () = assert!(oriel_rhi::Feature::DebugMarkers as i64 == 2);
const _: () = assert!(oriel_rhi::Feature::Timestamps as i64 == 3);
const _: () = assert!(oriel_rhi::Feature::Instancing as i64 == 4);
const _: () = assert!(oriel_rhi::Feature::InstanceStepRate as i64 == 5);
const _: () = assert!(oriel_rhi::Feature::PrimitiveRestart as i64 == 6);
const _: () = assert!(oriel_rhi::Feature::UnalignedIndexOffset as i64 == 7);
const _: () = assert!(oriel_rhi::Feature::NpotTextureRepeat as i64 == 8);
const _: () = assert!(oriel_rhi::Feature::Index32 as i64 == 9);
const _: () = assert!(oriel_rhi::Feature::Compute as i64 == 10);
const _: () = assert!(oriel_rhi::Feature::WideLines as i64 == 11);
const _: () = assert!(oriel_rhi::Feature::PointSize as i64 == 12);
const _: () = assert!(oriel_rhi::Feature::BaseVertex as i64 == 13);
const _: () = assert!(oriel_rhi::Feature::BaseInstance as i64 == 14);
const _: () = assert!(oriel_rhi::Feature::InstanceIndexIncludesBase as i64 == 15);
const _: () = assert!(oriel_rhi::Feature::TriangleFan as i64 == 16);
const _: () = assert!(oriel_rhi::Feature::BufferReadback as i64 == 17);
const _: () = assert!(oriel_rhi::Feature::BufferCopy as i64 == 18);
const _: () = assert!(oriel_rhi::Feature::MipReadback as i64 == 19);
const _: () = assert!(oriel_rhi::Feature::RenderToMip as i64 == 20);
const _: () = assert!(oriel_rhi::Feature::TexelFetch as i64 == 21);
const _: () = assert!(oriel_rhi::Feature::Derivatives as i64 == 22);
const _: () = assert!(oriel_rhi::Feature::SampleVariables as i64 == 23);
const _: () = assert!(oriel_rhi::Feature::DrawParameters as i64 == 24);
const _: () = assert!(oriel_rhi::Feature::IntAttributes as i64 == 25);
const _: () = assert!(oriel_rhi::Feature::HalfAttributes as i64 == 26);
const _: () = assert!(oriel_rhi::Feature::PipelineCache as i64 == 27);
const _: () = assert!(oriel_rhi::Feature::Texture1d as i64 == 28);
const _: () = assert!(oriel_rhi::Feature::Texture1dMips as i64 == 29);
const _: () = assert!(oriel_rhi::Feature::RenderTo1d as i64 == 30);
const _: () = assert!(oriel_rhi::Feature::Texture3d as i64 == 31);
const _: () = assert!(oriel_rhi::Feature::Texture3dMips as i64 == 32);
const _: () = assert!(oriel_rhi::Feature::RenderTo3dSlice as i64 == 33);
const _: () = assert!(oriel_rhi::Feature::TextureArrays as i64 == 34);
const _: () = assert!(oriel_rhi::Feature::TextureArrayRange as i64 == 35);
const _: () = assert!(oriel_rhi::Feature::ExternalTextures as i64 == 36);
const _: () = assert!(oriel_rhi::Feature::RectangleTextures as i64 == 37);
const _: () = assert!(oriel_rhi::Feature::RenderbufferImport as i64 == 38);
const _: () = assert!(oriel_rhi::Feature::ViewFormats as i64 == 39);
const _: () = assert!(oriel_rhi::Feature::Anisotropy as i64 == 40);
const _: () = assert!(oriel_rhi::Feature::LodClamp as i64 == 41);
const _: () = assert!(oriel_rhi::Feature::CompareSamplers as i64 == 42);
const _: () = assert!(oriel_rhi::Feature::Tessellation as i64 == 43);
const _: () = assert!(oriel_rhi::Feature::GeometryShader as i64 == 44);
const _: () = assert!(oriel_rhi::Feature::Wireframe as i64 == 45);
const _: () = assert!(oriel_rhi::Feature::DepthClamp as i64 == 46);
const _: () = assert!(oriel_rhi::Feature::Multiview as i64 == 47);
const _: () = assert!(oriel_rhi::Feature::ResolveDepthStencil as i64 == 48);
const _: () = assert!(oriel_rhi::Feature::ShadingRate as i64 == 49);
const _: () = assert!(oriel_rhi::Feature::ShadingRateMap as i64 == 50);
const _: () = assert!(oriel_rhi::Feature::PerTargetBlending as i64 == 51);
const _: () = assert!(oriel_rhi::Feature::DualSourceBlending as i64 == 52);
const _: () = assert!(oriel_rhi::Feature::BlendMinMax as i64 == 53);
const _: () = assert!(oriel_rhi::Feature::DrawIndirect as i64 == 54);
const _: () = assert!(oriel_rhi::Feature::MultiDrawIndirect as i64 == 55);
const _: () = assert!(oriel_rhi::Feature::DrawIndirectCount as i64 == 56);
fn f451(it: oriel_rhi::Feature) -> () { match it { oriel_rhi::Feature::MultisampleTexture { .. } | oriel_rhi::Feature::MultisampleRenderbuffer { .. } | oriel_rhi::Feature::DebugMarkers { .. } | oriel_rhi::Feature::Timestamps { .. } | oriel_rhi::Feature::Instancing { .. } | oriel_rhi::Feature::InstanceStepRate { .. } | oriel_rhi::Feature::PrimitiveRestart { .. } | oriel_rhi::Feature::UnalignedIndexOffset { .. } | oriel_rhi::Feature::NpotTextureRepeat { .. } | oriel_rhi::Feature::Index32 { .. } | oriel_rhi::Feature::Compute { .. } | oriel_rhi::Feature::WideLines { .. } | oriel_rhi::Feature::PointSize { .. } | oriel_rhi::Feature::BaseVertex { .. } | oriel_rhi::Feature::BaseInstance { .. } | oriel_rhi::Feature::InstanceIndexIncludesBase { .. } | oriel_rhi::Feature::TriangleFan { .. } | oriel_rhi::Feature::BufferReadback { .. } | oriel_rhi::Feature::BufferCopy { .. } | oriel_rhi::Feature::MipReadback { .. } | oriel_rhi::Feature::RenderToMip { .. } | oriel_rhi::Feature::TexelFetch { .. } | oriel_rhi::Feature::Derivatives { .. } | oriel_rhi::Feature::SampleVariables { .. } | oriel_rhi::Feature::DrawParameters { .. } | oriel_rhi::Feature::IntAttributes { .. } | oriel_rhi::Feature::HalfAttributes { .. } | oriel_rhi::Feature::PipelineCache { .. } | oriel_rhi::Feature::Texture1d { .. } | oriel_rhi::Feature::Texture1dMips { .. } | oriel_rhi::Feature::RenderTo1d { .. } | oriel_rhi::Feature::Texture3d { .. } | oriel_rhi::Feature::Texture3dMips { .. } | oriel_rhi::Feature::RenderTo3dSlice { .. } | oriel_rhi::Feature::TextureArrays { .. } | oriel_rhi::Feature::TextureArrayRange { .. } | oriel_rhi::Feature::ExternalTextures { .. } | oriel_rhi::Feature::RectangleTextures { .. } | oriel_rhi::Feature::RenderbufferImport { .. } | oriel_rhi::Feature::ViewFormats { .. } | oriel_rhi::Feature::Anisotropy { .. } | oriel_rhi::Feature::LodClamp { .. } | oriel_rhi::Feature::CompareSamplers { .. } | oriel_rhi::Feature::Tessellation { .. } | oriel_rhi::Feature::GeometryShader { .. } | oriel_rhi::Feature::Wireframe { .. } | oriel_rhi::Feature::DepthClamp { .. } | oriel_rhi::Feature::Multiview { .. } | oriel_rhi::Feature::ResolveDepthStencil { .. } | oriel_rhi::Feature::ShadingRate { .. } | oriel_rhi::Feature::ShadingRateMap { .. } | oriel_rhi::Feature::PerTargetBlending { .. } | oriel_rhi::Feature::DualSourceBlending { .. } | oriel_rhi::Feature::BlendMinMax { .. } | oriel_rhi::Feature::DrawIndirect { .. } | oriel_rhi::Feature::MultiDrawIndirect { .. } | oriel_rhi::Feature::DrawIndirectCount { .. } => {}, _ => {} } }
fn f452() -> &'static [oriel_rhi::Feature] { <oriel_rhi::Feature>::ALL }
fn f453<'s>(it: &'s oriel_rhi::Feature) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::Filter as _;
const _: () = assert!(oriel_rhi::Filter::Nearest as i64 == 0);
const _: () = assert!(oriel_rhi::Filter::Linear as i64 == 1);
fn f457(it: oriel_rhi::Filter) -> () { match it { oriel_rhi::Filter::Nearest { .. } | oriel_rhi::Filter::Linear { .. } => {}, _ => {} } }
fn f458<'s>(it: &'s oriel_rhi::Filter) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::Format as _;
const _: () = assert!(oriel_rhi::Format::Rgba8 as i64 == 0);
const _: () = assert!(oriel_rhi::Format::Rgba8Srgb as i64 == 1);
const _: () = assert!(oriel_rhi::Format::Bgra8 as i64 == 2);
const _: () = assert!(oriel_rhi::Format::Bgra8Srgb as i64 == 3);
const _: () = assert!(oriel_rhi::Format::R8 as i64 == 4);
const _: () = assert!(oriel_rhi::Format::Rg8 as i64 == 5);
const _: () = assert!(oriel_rhi::Format::R16 as i64 == 6);
const _: () = assert!(oriel_rhi::Format::Rg16 as i64 == 7);
const _: () = assert!(oriel_rhi::Format::R16Float as i64 == 8);
const _: () = assert!(oriel_rhi::Format::R32Float as i64 == 9);
const _: () = assert!(oriel_rhi::Format::Rgba16Float as i64 == 10);
const _: () = assert!(oriel_rhi::Format::Rgba32Float as i64 == 11);
const _: () = assert!(oriel_rhi::Format::Rgb10A2 as i64 == 12);
const _: () = assert!(oriel_rhi::Format::Bgr10A2 as i64 == 13);
const _: () = assert!(oriel_rhi::Format::R8Uint as i64 == 14);
const _: () = assert!(oriel_rhi::Format::R32Uint as i64 == 15);
const _: () = assert!(oriel_rhi::Format::Rg32Uint as i64 == 16);
const _: () = assert!(oriel_rhi::Format::Rgba32Uint as i64 == 17);
const _: () = assert!(oriel_rhi::Format::R8Sint as i64 == 18);
const _: () = assert!(oriel_rhi::Format::R32Sint as i64 == 19);
const _: () = assert!(oriel_rhi::Format::Rg32Sint as i64 == 20);
const _: () = assert!(oriel_rhi::Format::Rgba32Sint as i64 == 21);
const _: () = assert!(oriel_rhi::Format::Depth16 as i64 == 22);
const _: () = assert!(oriel_rhi::Format::Depth24 as i64 == 23);
const _: () = assert!(oriel_rhi::Format::Depth24Stencil8 as i64 == 24);
const _: () = assert!(oriel_rhi::Format::Depth32Float as i64 == 25);
const _: () = assert!(oriel_rhi::Format::Depth32FloatStencil8 as i64 == 26);
const _: () = assert!(oriel_rhi::Format::Bc1 as i64 == 27);
const _: () = assert!(oriel_rhi::Format::Bc1Srgb as i64 == 28);
const _: () = assert!(oriel_rhi::Format::Bc2 as i64 == 29);
const _: () = assert!(oriel_rhi::Format::Bc2Srgb as i64 == 30);
const _: () = assert!(oriel_rhi::Format::Bc3 as i64 == 31);
const _: () = assert!(oriel_rhi::Format::Bc3Srgb as i64 == 32);
const _: () = assert!(oriel_rhi::Format::Bc4 as i64 == 33);
const _: () = assert!(oriel_rhi::Format::Bc5 as i64 == 34);
const _: () = assert!(oriel_rhi::Format::Bc6h as i64 == 35);
const _: () = assert!(oriel_rhi::Format::Bc7 as i64 == 36);
const _: () = assert!(oriel_rhi::Format::Bc7Srgb as i64 == 37);
const _: () = assert!(oriel_rhi::Format::Etc2Rgb8 as i64 == 38);
const _: () = assert!(oriel_rhi::Format::Etc2Rgb8Srgb as i64 == 39);
const _: () = assert!(oriel_rhi::Format::Etc2Rgb8A1 as i64 == 40);
const _: () = assert!(oriel_rhi::Format::Etc2Rgb8A1Srgb as i64 == 41);
const _: () = assert!(oriel_rhi::Format::Etc2Rgba8 as i64 == 42);
const _: () = assert!(oriel_rhi::Format::Etc2Rgba8Srgb as i64 == 43);
const _: () = assert!(oriel_rhi::Format::Astc4x4 as i64 == 44);
const _: () = assert!(oriel_rhi::Format::Astc4x4Srgb as i64 == 45);
const _: () = assert!(oriel_rhi::Format::Astc5x4 as i64 == 46);
const _: () = assert!(oriel_rhi::Format::Astc5x4Srgb as i64 == 47);
const _: () = assert!(oriel_rhi::Format::Astc5x5 as i64 == 48);
const _: () = assert!(oriel_rhi::Format::Astc5x5Srgb as i64 == 49);
const _: () = assert!(oriel_rhi::Format::Astc6x5 as i64 == 50);
const _: () = assert!(oriel_rhi::Format::Astc6x5Srgb as i64 == 51);
const _: () = assert!(oriel_rhi::Format::Astc6x6 as i64 == 52);
const _: () = assert!(oriel_rhi::Format::Astc6x6Srgb as i64 == 53);
const _: () = assert!(oriel_rhi::Format::Astc8x5 as i64 == 54);
const _: () = assert!(oriel_rhi::Format::Astc8x5Srgb as i64 == 55);
const _: () = assert!(oriel_rhi::Format::Astc8x6 as i64 == 56);
const _: () = assert!(oriel_rhi::Format::Astc8x6Srgb as i64 == 57);
const _: () = assert!(oriel_rhi::Format::Astc8x8 as i64 == 58);
const _: () = assert!(oriel_rhi::Format::Astc8x8Srgb as i64 == 59);
const _: () = assert!(oriel_rhi::Format::Astc10x5 as i64 == 60);
const _: () = assert!(oriel_rhi::Format::Astc10x5Srgb as i64 == 61);
const _: () = assert!(oriel_rhi::Format::Astc10x6 as i64 == 62);
const _: () = assert!(oriel_rhi::Format::Astc10x6Srgb as i64 == 63);
const _: () = assert!(oriel_rhi::Format::Astc10x8 as i64 == 64);
const _: () = assert!(oriel_rhi::Format::Astc10x8Srgb as i64 == 65);
const _: () = assert!(oriel_rhi::Format::Astc10x10 as i64 == 66);
const _: () = assert!(oriel_rhi::Format::Astc10x10Srgb as i64 == 67);
const _: () = assert!(oriel_rhi::Format::Astc12x10 as i64 == 68);
const _: () = assert!(oriel_rhi::Format::Astc12x10Srgb as i64 == 69);
const _: () = assert!(oriel_rhi::Format::Astc12x12 as i64 == 70);
const _: () = assert!(oriel_rhi::Format::Astc12x12Srgb as i64 == 71);
fn f532(it: oriel_rhi::Format) -> () { match it { oriel_rhi::Format::Rgba8 { .. } | oriel_rhi::Format::Rgba8Srgb { .. } | oriel_rhi::Format::Bgra8 { .. } | oriel_rhi::Format::Bgra8Srgb { .. } | oriel_rhi::Format::R8 { .. } | oriel_rhi::Format::Rg8 { .. } | oriel_rhi::Format::R16 { .. } | oriel_rhi::Format::Rg16 { .. } | oriel_rhi::Format::R16Float { .. } | oriel_rhi::Format::R32Float { .. } | oriel_rhi::Format::Rgba16Float { .. } | oriel_rhi::Format::Rgba32Float { .. } | oriel_rhi::Format::Rgb10A2 { .. } | oriel_rhi::Format::Bgr10A2 { .. } | oriel_rhi::Format::R8Uint { .. } | oriel_rhi::Format::R32Uint { .. } | oriel_rhi::Format::Rg32Uint { .. } | oriel_rhi::Format::Rgba32Uint { .. } | oriel_rhi::Format::R8Sint { .. } | oriel_rhi::Format::R32Sint { .. } | oriel_rhi::Format::Rg32Sint { .. } | oriel_rhi::Format::Rgba32Sint { .. } | oriel_rhi::Format::Depth16 { .. } | oriel_rhi::Format::Depth24 { .. } | oriel_rhi::Format::Depth24Stencil8 { .. } | oriel_rhi::Format::Depth32Float { .. } | oriel_rhi::Format::Depth32FloatStencil8 { .. } | oriel_rhi::Format::Bc1 { .. } | oriel_rhi::Format::Bc1Srgb { .. } | oriel_rhi::Format::Bc2 { .. } | oriel_rhi::Format::Bc2Srgb { .. } | oriel_rhi::Format::Bc3 { .. } | oriel_rhi::Format::Bc3Srgb { .. } | oriel_rhi::Format::Bc4 { .. } | oriel_rhi::Format::Bc5 { .. } | oriel_rhi::Format::Bc6h { .. } | oriel_rhi::Format::Bc7 { .. } | oriel_rhi::Format::Bc7Srgb { .. } | oriel_rhi::Format::Etc2Rgb8 { .. } | oriel_rhi::Format::Etc2Rgb8Srgb { .. } | oriel_rhi::Format::Etc2Rgb8A1 { .. } | oriel_rhi::Format::Etc2Rgb8A1Srgb { .. } | oriel_rhi::Format::Etc2Rgba8 { .. } | oriel_rhi::Format::Etc2Rgba8Srgb { .. } | oriel_rhi::Format::Astc4x4 { .. } | oriel_rhi::Format::Astc4x4Srgb { .. } | oriel_rhi::Format::Astc5x4 { .. } | oriel_rhi::Format::Astc5x4Srgb { .. } | oriel_rhi::Format::Astc5x5 { .. } | oriel_rhi::Format::Astc5x5Srgb { .. } | oriel_rhi::Format::Astc6x5 { .. } | oriel_rhi::Format::Astc6x5Srgb { .. } | oriel_rhi::Format::Astc6x6 { .. } | oriel_rhi::Format::Astc6x6Srgb { .. } | oriel_rhi::Format::Astc8x5 { .. } | oriel_rhi::Format::Astc8x5Srgb { .. } | oriel_rhi::Format::Astc8x6 { .. } | oriel_rhi::Format::Astc8x6Srgb { .. } | oriel_rhi::Format::Astc8x8 { .. } | oriel_rhi::Format::Astc8x8Srgb { .. } | oriel_rhi::Format::Astc10x5 { .. } | oriel_rhi::Format::Astc10x5Srgb { .. } | oriel_rhi::Format::Astc10x6 { .. } | oriel_rhi::Format::Astc10x6Srgb { .. } | oriel_rhi::Format::Astc10x8 { .. } | oriel_rhi::Format::Astc10x8Srgb { .. } | oriel_rhi::Format::Astc10x10 { .. } | oriel_rhi::Format::Astc10x10Srgb { .. } | oriel_rhi::Format::Astc12x10 { .. } | oriel_rhi::Format::Astc12x10Srgb { .. } | oriel_rhi::Format::Astc12x12 { .. } | oriel_rhi::Format::Astc12x12Srgb { .. } => {}, _ => {} } }
fn f533() -> &'static [oriel_rhi::Format] { <oriel_rhi::Format>::ALL }
const fn f534(a0: oriel_rhi::Format) -> usize { <oriel_rhi::Format>::block_bytes(a0) }
const fn f535(a0: oriel_rhi::Format) -> [u32; 2] { <oriel_rhi::Format>::block_size(a0) }
const fn f536(a0: oriel_rhi::Format) -> oriel_rhi::Format { <oriel_rhi::Format>::to_linear(a0) }
const fn f537(a0: oriel_rhi::Format) -> std::option::Option<oriel_rhi::Format> { <oriel_rhi::Format>::to_srgb(a0) }
fn f538(a0: oriel_rhi::Format) -> bool { <oriel_rhi::Format>::is_srgb(a0) }
fn f539(a0: oriel_rhi::Format) -> bool { <oriel_rhi::Format>::is_compressed(a0) }
fn f540(a0: oriel_rhi::Format) -> bool { <oriel_rhi::Format>::has_depth(a0) }
fn f541(a0: oriel_rhi::Format) -> bool { <oriel_rhi::Format>::has_stencil(a0) }
fn f542(a0: oriel_rhi::Format) -> bool { <oriel_rhi::Format>::is_integer(a0) }
fn f543(a0: oriel_rhi::Format, a1: u32) -> usize { <oriel_rhi::Format>::row_bytes(a0, a1) }
fn f544(a0: oriel_rhi::Format, a1: [u32; 2]) -> usize { <oriel_rhi::Format>::image_bytes(a0, a1) }
fn f545<'s>(it: &'s oriel_rhi::Format) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::FormatSupport as _;
fn f547() -> oriel_rhi::FormatSupport { <oriel_rhi::FormatSupport>::SAMPLED }
fn f548() -> oriel_rhi::FormatSupport { <oriel_rhi::FormatSupport>::FILTERED }
fn f549() -> oriel_rhi::FormatSupport { <oriel_rhi::FormatSupport>::UPLOAD }
fn f550() -> oriel_rhi::FormatSupport { <oriel_rhi::FormatSupport>::RENDER_TARGET }
fn f551() -> oriel_rhi::FormatSupport { <oriel_rhi::FormatSupport>::BLENDED }
fn f552() -> oriel_rhi::FormatSupport { <oriel_rhi::FormatSupport>::STORAGE }
fn f553() -> oriel_rhi::FormatSupport { <oriel_rhi::FormatSupport>::COPY }
fn f554() -> oriel_rhi::FormatSupport { <oriel_rhi::FormatSupport>::READBACK }
fn f555() -> oriel_rhi::FormatSupport { <oriel_rhi::FormatSupport>::GENERATE_MIPS }
const fn f556() -> oriel_rhi::FormatSupport { <oriel_rhi::FormatSupport>::empty() }
const fn f557() -> oriel_rhi::FormatSupport { <oriel_rhi::FormatSupport>::all() }
const fn f558<'s>(a0: &'s oriel_rhi::FormatSupport) -> u32 { <oriel_rhi::FormatSupport>::bits(a0) }
const fn f559(a0: u32) -> std::option::Option<oriel_rhi::FormatSupport> { <oriel_rhi::FormatSupport>::from_bits(a0) }
const fn f560(a0: u32) -> oriel_rhi::FormatSupport { <oriel_rhi::FormatSupport>::from_bits_truncate(a0) }
const fn f561(a0: u32) -> oriel_rhi::FormatSupport { <oriel_rhi::FormatSupport>::from_bits_retain(a0) }
fn f562(a0: &str) -> std::option::Option<oriel_rhi::FormatSupport> { <oriel_rhi::FormatSupport>::from_name(a0) }
const fn f563<'s>(a0: &'s oriel_rhi::FormatSupport) -> bool { <oriel_rhi::FormatSupport>::is_empty(a0) }
const fn f564<'s>(a0: &'s oriel_rhi::FormatSupport) -> bool { <oriel_rhi::FormatSupport>::is_all(a0) }
const fn f565<'s>(a0: &'s oriel_rhi::FormatSupport, a1: oriel_rhi::FormatSupport) -> bool { <oriel_rhi::FormatSupport>::intersects(a0, a1) }
const fn f566<'s>(a0: &'s oriel_rhi::FormatSupport, a1: oriel_rhi::FormatSupport) -> bool { <oriel_rhi::FormatSupport>::contains(a0, a1) }
fn f567<'s>(a0: &'s mut oriel_rhi::FormatSupport, a1: oriel_rhi::FormatSupport) { <oriel_rhi::FormatSupport>::insert(a0, a1) }
fn f568<'s>(a0: &'s mut oriel_rhi::FormatSupport, a1: oriel_rhi::FormatSupport) { <oriel_rhi::FormatSupport>::remove(a0, a1) }
fn f569<'s>(a0: &'s mut oriel_rhi::FormatSupport, a1: oriel_rhi::FormatSupport) { <oriel_rhi::FormatSupport>::toggle(a0, a1) }
fn f570<'s>(a0: &'s mut oriel_rhi::FormatSupport, a1: oriel_rhi::FormatSupport, a2: bool) { <oriel_rhi::FormatSupport>::set(a0, a1, a2) }
const fn f571(a0: oriel_rhi::FormatSupport, a1: oriel_rhi::FormatSupport) -> oriel_rhi::FormatSupport { <oriel_rhi::FormatSupport>::intersection(a0, a1) }
const fn f572(a0: oriel_rhi::FormatSupport, a1: oriel_rhi::FormatSupport) -> oriel_rhi::FormatSupport { <oriel_rhi::FormatSupport>::union(a0, a1) }
const fn f573(a0: oriel_rhi::FormatSupport, a1: oriel_rhi::FormatSupport) -> oriel_rhi::FormatSupport { <oriel_rhi::FormatSupport>::difference(a0, a1) }
const fn f574(a0: oriel_rhi::FormatSupport, a1: oriel_rhi::FormatSupport) -> oriel_rhi::FormatSupport { <oriel_rhi::FormatSupport>::symmetric_difference(a0, a1) }
const fn f575(a0: oriel_rhi::FormatSupport) -> oriel_rhi::FormatSupport { <oriel_rhi::FormatSupport>::complement(a0) }
const fn f576<'s>(a0: &'s oriel_rhi::FormatSupport) -> bitflags::iter::Iter<oriel_rhi::FormatSupport> { <oriel_rhi::FormatSupport>::iter(a0) }
const fn f577<'s>(a0: &'s oriel_rhi::FormatSupport) -> bitflags::iter::IterNames<oriel_rhi::FormatSupport> { <oriel_rhi::FormatSupport>::iter_names(a0) }
fn f578<'s>(it: &'s oriel_rhi::FormatSupport) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Binary + std::fmt::Octal + std::fmt::LowerHex + std::fmt::UpperHex + std::ops::BitOrAssign + std::ops::BitXorAssign + std::ops::BitAndAssign + std::ops::SubAssign + ?Sized) { it }
fn f579<'s>(it: &'s oriel_rhi::FormatSupport) -> &'s (impl bitflags::Flags<Bits = u32> + ?Sized) { it }
fn f580<'s>(it: &'s oriel_rhi::FormatSupport) -> &'s (impl std::ops::BitOr<Output = oriel_rhi::FormatSupport> + ?Sized) { it }
fn f581<'s>(it: &'s oriel_rhi::FormatSupport) -> &'s (impl std::ops::BitXor<Output = oriel_rhi::FormatSupport> + ?Sized) { it }
fn f582<'s>(it: &'s oriel_rhi::FormatSupport) -> &'s (impl std::ops::BitAnd<Output = oriel_rhi::FormatSupport> + ?Sized) { it }
fn f583<'s>(it: &'s oriel_rhi::FormatSupport) -> &'s (impl std::ops::Sub<Output = oriel_rhi::FormatSupport> + ?Sized) { it }
fn f584<'s>(it: &'s oriel_rhi::FormatSupport) -> &'s (impl std::ops::Not<Output = oriel_rhi::FormatSupport> + ?Sized) { it }
fn f585<'s>(it: &'s oriel_rhi::FormatSupport) -> &'s (impl std::iter::Extend<oriel_rhi::FormatSupport> + ?Sized) { it }
fn f586<'s>(it: &'s oriel_rhi::FormatSupport) -> &'s (impl std::iter::FromIterator<oriel_rhi::FormatSupport> + ?Sized) { it }
fn f587<'s>(it: &'s oriel_rhi::FormatSupport) -> &'s (impl std::iter::IntoIterator<Item = oriel_rhi::FormatSupport, IntoIter = bitflags::iter::Iter<oriel_rhi::FormatSupport>> + ?Sized) { it }
use oriel_rhi::Frame as _;
fn f589<'s, 'a>(a0: &'s oriel_rhi::Frame<'a>) -> &'a oriel_rhi::Device { <oriel_rhi::Frame<'a>>::device(a0) }
fn f590<'s, 'a>(a0: &'s oriel_rhi::Frame<'a>) -> std::option::Option<&'s oriel_rhi::Swapchain> { <oriel_rhi::Frame<'a>>::swapchain(a0) }
fn f591<'s, 'a>(a0: &'s oriel_rhi::Frame<'a>) -> oriel_rhi::Result<[u32; 2]> { <oriel_rhi::Frame<'a>>::backbuffer_size(a0) }
fn f592<'s, 'a>(a0: &'s oriel_rhi::Frame<'a>) -> usize { <oriel_rhi::Frame<'a>>::slot(a0) }
fn f593<'s, 'a, 't>(a0: &'s mut oriel_rhi::Frame<'a>, a1: impl std::convert::Into<oriel_rhi::Target<'t>>, a2: oriel_rhi::PassDesc) -> oriel_rhi::Result<oriel_rhi::RenderPass<'s>> { <oriel_rhi::Frame<'a>>::begin_pass(a0, a1, a2) }
fn f594<'s, 'a>(a0: &'s mut oriel_rhi::Frame<'a>) -> oriel_rhi::Result<oriel_rhi::ComputePass<'s>> { <oriel_rhi::Frame<'a>>::begin_compute_pass(a0) }
fn f595<'s, 'a>(a0: &'s mut oriel_rhi::Frame<'a>, a1: &str) { <oriel_rhi::Frame<'a>>::push_debug_group(a0, a1) }
fn f596<'s, 'a>(a0: &'s mut oriel_rhi::Frame<'a>) -> oriel_rhi::Result<()> { <oriel_rhi::Frame<'a>>::pop_debug_group(a0) }
fn f597<'s, 'a>(a0: &'s mut oriel_rhi::Frame<'a>, a1: &str) { <oriel_rhi::Frame<'a>>::insert_debug_marker(a0, a1) }
fn f598<'s, 'a>(a0: &'s mut oriel_rhi::Frame<'a>) -> oriel_rhi::Result<()> { <oriel_rhi::Frame<'a>>::flush(a0) }
fn f599<'a>(a0: oriel_rhi::Frame<'a>) -> oriel_rhi::Result<()> { <oriel_rhi::Frame<'a>>::end(a0) }
fn f600<'a>(a0: oriel_rhi::Frame<'a>) -> oriel_rhi::Result<()> { <oriel_rhi::Frame<'a>>::submit(a0) }
fn f601<'s, 'i, R>(a0: &'s mut oriel_rhi::Frame<'i>, a1: impl std::ops::FnOnce(&oriel_rhi::native::NativeCommands) -> R) -> oriel_rhi::Result<R> { unsafe { <oriel_rhi::Frame<'i>>::external::<R>(a0, a1) } }
fn f602<'s, 'i>(a0: &'s mut oriel_rhi::Frame<'i>, a1: &oriel_rhi::Texture, a2: u32) -> oriel_rhi::Result<()> { unsafe { <oriel_rhi::Frame<'i>>::set_native_layout(a0, a1, a2) } }
fn f603<'s, 'i>(a0: &'s mut oriel_rhi::Frame<'i>, a1: oriel_rhi::native::QueueSemaphore) -> oriel_rhi::Result<()> { unsafe { <oriel_rhi::Frame<'i>>::add_semaphore(a0, a1) } }
fn f604<'s, 'i, T: bytemuck::NoUninit>(a0: &'s mut oriel_rhi::Frame<'i>, a1: &oriel_rhi::Buffer, a2: usize, a3: &[T]) -> oriel_rhi::Result<()> { <oriel_rhi::Frame<'i>>::write_buffer::<T>(a0, a1, a2, a3) }
fn f605<'s, 'i, R>(a0: &'s mut oriel_rhi::Frame<'i>, a1: &oriel_rhi::Buffer, a2: std::ops::Range<usize>, a3: impl std::ops::FnOnce(&mut [u8]) -> R) -> oriel_rhi::Result<R> { <oriel_rhi::Frame<'i>>::edit_buffer::<R>(a0, a1, a2, a3) }
fn f606<'s, 'i>(a0: &'s mut oriel_rhi::Frame<'i>, a1: &oriel_rhi::Buffer, a2: std::ops::Range<usize>, a3: &oriel_rhi::Buffer, a4: usize) -> oriel_rhi::Result<()> { <oriel_rhi::Frame<'i>>::copy_buffer(a0, a1, a2, a3, a4) }
fn f607<'s, 'i>(a0: &'s mut oriel_rhi::Frame<'i>, a1: &oriel_rhi::Buffer, a2: std::ops::Range<usize>) -> oriel_rhi::Result<oriel_rhi::Readback<std::vec::Vec<u8>>> { <oriel_rhi::Frame<'i>>::read_buffer(a0, a1, a2) }
fn f608<'s, 'i, T: bytemuck::NoUninit>(a0: &'s mut oriel_rhi::Frame<'i>, a1: &oriel_rhi::Texture, a2: oriel_rhi::Region, a3: &[T]) -> oriel_rhi::Result<()> { <oriel_rhi::Frame<'i>>::write_texture::<T>(a0, a1, a2, a3) }
fn f609<'s, 'i, T: bytemuck::NoUninit>(a0: &'s mut oriel_rhi::Frame<'i>, a1: &oriel_rhi::Texture, a2: oriel_rhi::Region, a3: &[T], a4: usize) -> oriel_rhi::Result<()> { <oriel_rhi::Frame<'i>>::write_texture_strided::<T>(a0, a1, a2, a3, a4) }
fn f610<'s, 'i>(a0: &'s mut oriel_rhi::Frame<'i>, a1: &oriel_rhi::Texture, a2: oriel_rhi::Region, a3: &oriel_rhi::Texture, a4: oriel_rhi::Region) -> oriel_rhi::Result<()> { <oriel_rhi::Frame<'i>>::copy_texture(a0, a1, a2, a3, a4) }
fn f611<'s, 'i>(a0: &'s mut oriel_rhi::Frame<'i>, a1: &oriel_rhi::Texture) -> oriel_rhi::Result<()> { <oriel_rhi::Frame<'i>>::generate_mips(a0, a1) }
fn f612<'s, 'i>(a0: &'s mut oriel_rhi::Frame<'i>, a1: &oriel_rhi::Texture, a2: oriel_rhi::Region) -> oriel_rhi::Result<oriel_rhi::Readback<oriel_rhi::Pixels>> { <oriel_rhi::Frame<'i>>::read_texture(a0, a1, a2) }
fn f613<'s, 'i>(a0: &'s mut oriel_rhi::Frame<'i>, a1: oriel_rhi::Region) -> oriel_rhi::Result<oriel_rhi::Readback<oriel_rhi::Pixels>> { <oriel_rhi::Frame<'i>>::read_backbuffer(a0, a1) }
fn f614<'s, 'i>(a0: &'s mut oriel_rhi::Frame<'i>, a1: &mut oriel_rhi::UpdateBatch) -> oriel_rhi::Result<()> { <oriel_rhi::Frame<'i>>::apply(a0, a1) }
fn f615<'s, 'a>(it: &'s oriel_rhi::Frame<'a>) -> &'s (impl std::marker::Unpin + ?Sized) { it }
fn f616<'s, 'i>(it: &'s oriel_rhi::Frame<'i>) -> &'s (impl std::fmt::Debug + ?Sized) { it }
use oriel_rhi::FrontFace as _;
const _: () = assert!(oriel_rhi::FrontFace::CounterClockwise as i64 == 0);
const _: () = assert!(oriel_rhi::FrontFace::Clockwise as i64 == 1);
fn f620(it: oriel_rhi::FrontFace) -> () { match it { oriel_rhi::FrontFace::CounterClockwise { .. } | oriel_rhi::FrontFace::Clockwise { .. } => {} } }
fn f621<'s>(it: &'s oriel_rhi::FrontFace) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::GraphicsPipeline as _;
fn f623<'s>(a0: &'s oriel_rhi::GraphicsPipeline, a1: &str) { <oriel_rhi::GraphicsPipeline>::set_label(a0, a1) }
fn f624<'s>(a0: &'s oriel_rhi::GraphicsPipeline) -> u64 { <oriel_rhi::GraphicsPipeline>::id(a0) }
fn f625<'s>(a0: &'s oriel_rhi::GraphicsPipeline) -> oriel_rhi::BindingLayout { <oriel_rhi::GraphicsPipeline>::binding_layout(a0) }
fn f626<'s>(a0: &'s oriel_rhi::GraphicsPipeline) -> oriel_rhi::TargetLayout { <oriel_rhi::GraphicsPipeline>::target_layout(a0) }
fn f627<'s>(it: &'s oriel_rhi::GraphicsPipeline) -> &'s (impl std::marker::Unpin + std::clone::Clone + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Debug + ?Sized) { it }
use oriel_rhi::GraphicsPipelineDesc as _;
fn f629<'a>(a0: &[&'a oriel_shader::ShaderPack], a1: oriel_rhi::TargetLayout) -> oriel_rhi::GraphicsPipelineDesc<'a> { <oriel_rhi::GraphicsPipelineDesc<'a>>::new(a0, a1) }
fn f630<'a>(a0: oriel_rhi::GraphicsPipelineDesc<'a>, a1: oriel_rhi::BindingLayout) -> oriel_rhi::GraphicsPipelineDesc<'a> { <oriel_rhi::GraphicsPipelineDesc<'a>>::binding_layout(a0, a1) }
fn f631<'a>(a0: oriel_rhi::GraphicsPipelineDesc<'a>, a1: bool) -> oriel_rhi::GraphicsPipelineDesc<'a> { <oriel_rhi::GraphicsPipelineDesc<'a>>::shader_debug_info(a0, a1) }
fn f632<'a>(a0: oriel_rhi::GraphicsPipelineDesc<'a>, a1: bool) -> oriel_rhi::GraphicsPipelineDesc<'a> { <oriel_rhi::GraphicsPipelineDesc<'a>>::batchable(a0, a1) }
fn f633<'a>(a0: oriel_rhi::GraphicsPipelineDesc<'a>, a1: oriel_rhi::VertexLayout) -> oriel_rhi::GraphicsPipelineDesc<'a> { <oriel_rhi::GraphicsPipelineDesc<'a>>::vertex_buffer(a0, a1) }
fn f634<'a>(a0: oriel_rhi::GraphicsPipelineDesc<'a>, a1: oriel_rhi::Topology) -> oriel_rhi::GraphicsPipelineDesc<'a> { <oriel_rhi::GraphicsPipelineDesc<'a>>::topology(a0, a1) }
fn f635<'a>(a0: oriel_rhi::GraphicsPipelineDesc<'a>, a1: oriel_rhi::CullMode) -> oriel_rhi::GraphicsPipelineDesc<'a> { <oriel_rhi::GraphicsPipelineDesc<'a>>::cull_mode(a0, a1) }
fn f636<'a>(a0: oriel_rhi::GraphicsPipelineDesc<'a>, a1: oriel_rhi::FrontFace) -> oriel_rhi::GraphicsPipelineDesc<'a> { <oriel_rhi::GraphicsPipelineDesc<'a>>::front_face(a0, a1) }
fn f637<'a>(a0: oriel_rhi::GraphicsPipelineDesc<'a>, a1: bool) -> oriel_rhi::GraphicsPipelineDesc<'a> { <oriel_rhi::GraphicsPipelineDesc<'a>>::wireframe(a0, a1) }
fn f638<'a>(a0: oriel_rhi::GraphicsPipelineDesc<'a>, a1: f32) -> oriel_rhi::GraphicsPipelineDesc<'a> { <oriel_rhi::GraphicsPipelineDesc<'a>>::line_width(a0, a1) }
fn f639<'a>(a0: oriel_rhi::GraphicsPipelineDesc<'a>, a1: impl std::convert::Into<std::option::Option<oriel_rhi::CompareOp>>) -> oriel_rhi::GraphicsPipelineDesc<'a> { <oriel_rhi::GraphicsPipelineDesc<'a>>::depth_test(a0, a1) }
fn f640<'a>(a0: oriel_rhi::GraphicsPipelineDesc<'a>, a1: bool) -> oriel_rhi::GraphicsPipelineDesc<'a> { <oriel_rhi::GraphicsPipelineDesc<'a>>::depth_write(a0, a1) }
fn f641<'a>(a0: oriel_rhi::GraphicsPipelineDesc<'a>, a1: bool) -> oriel_rhi::GraphicsPipelineDesc<'a> { <oriel_rhi::GraphicsPipelineDesc<'a>>::depth_clamp(a0, a1) }
fn f642<'a>(a0: oriel_rhi::GraphicsPipelineDesc<'a>, a1: impl std::convert::Into<std::option::Option<oriel_rhi::Stencil>>) -> oriel_rhi::GraphicsPipelineDesc<'a> { <oriel_rhi::GraphicsPipelineDesc<'a>>::stencil(a0, a1) }
fn f643<'a>(a0: oriel_rhi::GraphicsPipelineDesc<'a>, a1: i32, a2: f32) -> oriel_rhi::GraphicsPipelineDesc<'a> { <oriel_rhi::GraphicsPipelineDesc<'a>>::depth_bias(a0, a1, a2) }
fn f644<'a>(a0: oriel_rhi::GraphicsPipelineDesc<'a>, a1: impl std::convert::Into<std::option::Option<oriel_rhi::Blend>>) -> oriel_rhi::GraphicsPipelineDesc<'a> { <oriel_rhi::GraphicsPipelineDesc<'a>>::blend(a0, a1) }
fn f645<'a>(a0: oriel_rhi::GraphicsPipelineDesc<'a>, a1: oriel_rhi::ColorMask) -> oriel_rhi::GraphicsPipelineDesc<'a> { <oriel_rhi::GraphicsPipelineDesc<'a>>::color_mask(a0, a1) }
fn f646<'a>(a0: oriel_rhi::GraphicsPipelineDesc<'a>, a1: usize, a2: impl std::convert::Into<std::option::Option<oriel_rhi::Blend>>, a3: oriel_rhi::ColorMask) -> oriel_rhi::GraphicsPipelineDesc<'a> { <oriel_rhi::GraphicsPipelineDesc<'a>>::attachment_blend(a0, a1, a2, a3) }
fn f647<'s, 'a>(it: &'s oriel_rhi::GraphicsPipelineDesc<'a>) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + ?Sized) { it }
use oriel_rhi::HdrInfo as _;
fn f649() -> oriel_rhi::HdrInfo { oriel_rhi::HdrInfo::Unknown }
fn f650(min_nits: f32, max_nits: f32, sdr_white_nits: std::option::Option<f32>) -> oriel_rhi::HdrInfo { oriel_rhi::HdrInfo::SceneReferred { min_nits, max_nits, sdr_white_nits } }
fn f651(headroom: f32, potential_headroom: f32) -> oriel_rhi::HdrInfo { oriel_rhi::HdrInfo::DisplayReferred { headroom, potential_headroom } }
fn f652(it: oriel_rhi::HdrInfo) -> () { match it { oriel_rhi::HdrInfo::Unknown { .. } | oriel_rhi::HdrInfo::SceneReferred { .. } | oriel_rhi::HdrInfo::DisplayReferred { .. } => {}, _ => {} } }
fn f653<'s>(a0: &'s oriel_rhi::HdrInfo) -> bool { <oriel_rhi::HdrInfo>::is_queried(a0) }
fn f654<'s>(a0: &'s oriel_rhi::HdrInfo) -> f32 { <oriel_rhi::HdrInfo>::sdr_white_nits(a0) }
fn f655<'s>(a0: &'s oriel_rhi::HdrInfo) -> f32 { <oriel_rhi::HdrInfo>::max_nits(a0) }
fn f656<'s>(a0: &'s oriel_rhi::HdrInfo) -> f32 { <oriel_rhi::HdrInfo>::headroom(a0) }
fn f657<'s>(a0: &'s oriel_rhi::HdrInfo) -> f32 { <oriel_rhi::HdrInfo>::white_scale(a0) }
fn f658<'s>(it: &'s oriel_rhi::HdrInfo) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + ?Sized) { it }
use oriel_rhi::HdrMetadata as _;
fn f660<'s>(it: &'s mut oriel_rhi::HdrMetadata) -> &'s mut [[f32; 2]; 3] { match it { oriel_rhi::HdrMetadata { primaries: it, .. } => it, _ => panic!() } }
fn f661<'s>(it: &'s mut oriel_rhi::HdrMetadata) -> &'s mut [f32; 2] { match it { oriel_rhi::HdrMetadata { white_point: it, .. } => it, _ => panic!() } }
fn f662<'s>(it: &'s mut oriel_rhi::HdrMetadata) -> &'s mut f32 { match it { oriel_rhi::HdrMetadata { min_nits: it, .. } => it, _ => panic!() } }
fn f663<'s>(it: &'s mut oriel_rhi::HdrMetadata) -> &'s mut f32 { match it { oriel_rhi::HdrMetadata { max_nits: it, .. } => it, _ => panic!() } }
fn f664<'s>(it: &'s mut oriel_rhi::HdrMetadata) -> &'s mut f32 { match it { oriel_rhi::HdrMetadata { max_content_nits: it, .. } => it, _ => panic!() } }
fn f665<'s>(it: &'s mut oriel_rhi::HdrMetadata) -> &'s mut f32 { match it { oriel_rhi::HdrMetadata { max_frame_average_nits: it, .. } => it, _ => panic!() } }
fn f666(a0: f32) -> oriel_rhi::HdrMetadata { <oriel_rhi::HdrMetadata>::new(a0) }
fn f667(a0: oriel_rhi::HdrMetadata, a1: [[f32; 2]; 3]) -> oriel_rhi::HdrMetadata { <oriel_rhi::HdrMetadata>::primaries(a0, a1) }
fn f668(a0: oriel_rhi::HdrMetadata, a1: [f32; 2]) -> oriel_rhi::HdrMetadata { <oriel_rhi::HdrMetadata>::white_point(a0, a1) }
fn f669(a0: oriel_rhi::HdrMetadata, a1: f32) -> oriel_rhi::HdrMetadata { <oriel_rhi::HdrMetadata>::min_nits(a0, a1) }
fn f670(a0: oriel_rhi::HdrMetadata, a1: f32) -> oriel_rhi::HdrMetadata { <oriel_rhi::HdrMetadata>::max_content_nits(a0, a1) }
fn f671(a0: oriel_rhi::HdrMetadata, a1: f32) -> oriel_rhi::HdrMetadata { <oriel_rhi::HdrMetadata>::max_frame_average_nits(a0, a1) }
fn f672<'s>(it: &'s oriel_rhi::HdrMetadata) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + ?Sized) { it }
use oriel_rhi::IndexFormat as _;
const _: () = assert!(oriel_rhi::IndexFormat::Uint16 as i64 == 0);
const _: () = assert!(oriel_rhi::IndexFormat::Uint32 as i64 == 1);
fn f676(it: oriel_rhi::IndexFormat) -> () { match it { oriel_rhi::IndexFormat::Uint16 { .. } | oriel_rhi::IndexFormat::Uint32 { .. } => {}, _ => {} } }
fn f677<'s>(it: &'s oriel_rhi::IndexFormat) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::Indirect as _;
fn f679<'a>(a0: &'a oriel_rhi::Buffer) -> oriel_rhi::Indirect<'a> { <oriel_rhi::Indirect<'a>>::new(a0) }
fn f680<'a>(a0: oriel_rhi::Indirect<'a>, a1: usize) -> oriel_rhi::Indirect<'a> { <oriel_rhi::Indirect<'a>>::offset(a0, a1) }
fn f681<'a>(a0: oriel_rhi::Indirect<'a>, a1: u32) -> oriel_rhi::Indirect<'a> { <oriel_rhi::Indirect<'a>>::count(a0, a1) }
fn f682<'a>(a0: oriel_rhi::Indirect<'a>, a1: u32) -> oriel_rhi::Indirect<'a> { <oriel_rhi::Indirect<'a>>::stride(a0, a1) }
fn f683<'a>(a0: oriel_rhi::Indirect<'a>, a1: &'a oriel_rhi::Buffer, a2: usize) -> oriel_rhi::Indirect<'a> { <oriel_rhi::Indirect<'a>>::count_from(a0, a1, a2) }
fn f684<'s, 'a>(it: &'s oriel_rhi::Indirect<'a>) -> &'s (impl std::marker::Unpin + std::clone::Clone + std::marker::Copy + std::fmt::Debug + ?Sized) { it }
use oriel_rhi::LayoutEntry as _;
fn f686<'s>(it: &'s mut oriel_rhi::LayoutEntry) -> &'s mut u32 { match it { oriel_rhi::LayoutEntry { binding: it, .. } => it, _ => panic!() } }
fn f687<'s>(it: &'s mut oriel_rhi::LayoutEntry) -> &'s mut oriel_rhi::BindingKind { match it { oriel_rhi::LayoutEntry { kind: it, .. } => it, _ => panic!() } }
fn f688<'s>(it: &'s mut oriel_rhi::LayoutEntry) -> &'s mut oriel_rhi::Stages { match it { oriel_rhi::LayoutEntry { stages: it, .. } => it, _ => panic!() } }
fn f689<'s>(it: &'s mut oriel_rhi::LayoutEntry) -> &'s mut u32 { match it { oriel_rhi::LayoutEntry { count: it, .. } => it, _ => panic!() } }
fn f690(a0: u32, a1: oriel_rhi::BindingKind) -> oriel_rhi::LayoutEntry { <oriel_rhi::LayoutEntry>::new(a0, a1) }
fn f691(a0: oriel_rhi::LayoutEntry, a1: oriel_rhi::Stages) -> oriel_rhi::LayoutEntry { <oriel_rhi::LayoutEntry>::stages(a0, a1) }
fn f692(a0: oriel_rhi::LayoutEntry, a1: u32) -> oriel_rhi::LayoutEntry { <oriel_rhi::LayoutEntry>::count(a0, a1) }
fn f693<'s>(it: &'s oriel_rhi::LayoutEntry) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::Limits as _;
fn f695<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut u32 { match it { oriel_rhi::Limits { max_texture_size: it, .. } => it, _ => panic!() } }
fn f696<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut u32 { match it { oriel_rhi::Limits { max_cube_size: it, .. } => it, _ => panic!() } }
fn f697<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut u32 { match it { oriel_rhi::Limits { max_texture_3d_size: it, .. } => it, _ => panic!() } }
fn f698<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut u32 { match it { oriel_rhi::Limits { max_array_layers: it, .. } => it, _ => panic!() } }
fn f699<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut u32 { match it { oriel_rhi::Limits { max_color_attachments: it, .. } => it, _ => panic!() } }
fn f700<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut u32 { match it { oriel_rhi::Limits { max_views: it, .. } => it, _ => panic!() } }
fn f701<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut usize { match it { oriel_rhi::Limits { max_buffer_size: it, .. } => it, _ => panic!() } }
fn f702<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut usize { match it { oriel_rhi::Limits { max_uniform_range: it, .. } => it, _ => panic!() } }
fn f703<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut usize { match it { oriel_rhi::Limits { max_storage_range: it, .. } => it, _ => panic!() } }
fn f704<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut usize { match it { oriel_rhi::Limits { uniform_alignment: it, .. } => it, _ => panic!() } }
fn f705<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut usize { match it { oriel_rhi::Limits { storage_alignment: it, .. } => it, _ => panic!() } }
fn f706<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut usize { match it { oriel_rhi::Limits { max_push_constant_size: it, .. } => it, _ => panic!() } }
fn f707<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut u32 { match it { oriel_rhi::Limits { max_uniform_buffers: it, .. } => it, _ => panic!() } }
fn f708<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut u32 { match it { oriel_rhi::Limits { max_textures: it, .. } => it, _ => panic!() } }
fn f709<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut u32 { match it { oriel_rhi::Limits { max_storage_buffers: it, .. } => it, _ => panic!() } }
fn f710<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut u32 { match it { oriel_rhi::Limits { max_storage_images: it, .. } => it, _ => panic!() } }
fn f711<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut u32 { match it { oriel_rhi::Limits { max_vertex_storage_buffers: it, .. } => it, _ => panic!() } }
fn f712<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut u32 { match it { oriel_rhi::Limits { max_fragment_storage_buffers: it, .. } => it, _ => panic!() } }
fn f713<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut u32 { match it { oriel_rhi::Limits { max_vertex_buffers: it, .. } => it, _ => panic!() } }
fn f714<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut u32 { match it { oriel_rhi::Limits { max_vertex_inputs: it, .. } => it, _ => panic!() } }
fn f715<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut u32 { match it { oriel_rhi::Limits { max_vertex_outputs: it, .. } => it, _ => panic!() } }
fn f716<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut u32 { match it { oriel_rhi::Limits { max_patch_size: it, .. } => it, _ => panic!() } }
fn f717<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut u32 { match it { oriel_rhi::Limits { max_work_groups: it, .. } => it, _ => panic!() } }
fn f718<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut u32 { match it { oriel_rhi::Limits { max_work_group_invocations: it, .. } => it, _ => panic!() } }
fn f719<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut [u32; 3] { match it { oriel_rhi::Limits { max_work_group_size: it, .. } => it, _ => panic!() } }
fn f720<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut u32 { match it { oriel_rhi::Limits { max_anisotropy: it, .. } => it, _ => panic!() } }
fn f721<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut u32 { match it { oriel_rhi::Limits { shading_rate_tile_size: it, .. } => it, _ => panic!() } }
fn f722<'s>(it: &'s mut oriel_rhi::Limits) -> &'s mut usize { match it { oriel_rhi::Limits { frames_in_flight: it, .. } => it, _ => panic!() } }
fn f723<'s>(a0: &'s oriel_rhi::Limits, a1: usize) -> usize { <oriel_rhi::Limits>::align_uniform(a0, a1) }
fn f724<'s>(it: &'s oriel_rhi::Limits) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_rhi::MemoryUsage as _;
fn f726<'s>(it: &'s mut oriel_rhi::MemoryUsage) -> &'s mut usize { match it { oriel_rhi::MemoryUsage { blocks: it, .. } => it, _ => panic!() } }
fn f727<'s>(it: &'s mut oriel_rhi::MemoryUsage) -> &'s mut usize { match it { oriel_rhi::MemoryUsage { allocations: it, .. } => it, _ => panic!() } }
fn f728<'s>(it: &'s mut oriel_rhi::MemoryUsage) -> &'s mut u64 { match it { oriel_rhi::MemoryUsage { used_bytes: it, .. } => it, _ => panic!() } }
fn f729<'s>(it: &'s mut oriel_rhi::MemoryUsage) -> &'s mut u64 { match it { oriel_rhi::MemoryUsage { unused_bytes: it, .. } => it, _ => panic!() } }
fn f730<'s>(it: &'s oriel_rhi::MemoryUsage) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_rhi::PassDesc as _;
const fn f732(a0: [f32; 4]) -> oriel_rhi::PassDesc { <oriel_rhi::PassDesc>::clear(a0) }
const fn f733() -> oriel_rhi::PassDesc { <oriel_rhi::PassDesc>::preserve() }
fn f734(a0: oriel_rhi::PassDesc, a1: f32, a2: u8) -> oriel_rhi::PassDesc { <oriel_rhi::PassDesc>::clear_depth_stencil(a0, a1, a2) }
fn f735(a0: oriel_rhi::PassDesc) -> oriel_rhi::PassDesc { <oriel_rhi::PassDesc>::preserve_depth_stencil(a0) }
fn f736(a0: oriel_rhi::PassDesc, a1: bool) -> oriel_rhi::PassDesc { <oriel_rhi::PassDesc>::discard_transient(a0, a1) }
fn f737(a0: oriel_rhi::PassDesc, a1: bool) -> oriel_rhi::PassDesc { <oriel_rhi::PassDesc>::without_depth_stencil(a0, a1) }
fn f738<'s>(it: &'s oriel_rhi::PassDesc) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + ?Sized) { it }
use oriel_rhi::Pixels as _;
fn f740<'s>(it: &'s mut oriel_rhi::Pixels) -> &'s mut [u32; 2] { match it { oriel_rhi::Pixels { size: it, .. } => it, _ => panic!() } }
fn f741<'s>(it: &'s mut oriel_rhi::Pixels) -> &'s mut oriel_rhi::Format { match it { oriel_rhi::Pixels { format: it, .. } => it, _ => panic!() } }
fn f742<'s>(it: &'s mut oriel_rhi::Pixels) -> &'s mut std::vec::Vec<u8> { match it { oriel_rhi::Pixels { bytes: it, .. } => it, _ => panic!() } }
fn f743(a0: oriel_rhi::Pixels) -> std::option::Option<std::vec::Vec<u8>> { <oriel_rhi::Pixels>::into_rgba8(a0) }
fn f744<'s>(it: &'s oriel_rhi::Pixels) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Debug + ?Sized) { it }
use oriel_rhi::Readback as _;
fn f746<'s, T>(a0: &'s oriel_rhi::Readback<T>) -> bool { <oriel_rhi::Readback<T>>::is_ready(a0) }
fn f747<T>(a0: oriel_rhi::Readback<T>) -> oriel_rhi::Result<T> { <oriel_rhi::Readback<T>>::wait(a0) }
fn f748<'s, T>(it: &'s oriel_rhi::Readback<T>) -> &'s (impl std::marker::Unpin + std::fmt::Debug + ?Sized) { it }
use oriel_rhi::Region as _;
fn f750() -> oriel_rhi::Region { <oriel_rhi::Region>::WHOLE }
fn f751(a0: oriel_rhi::Region, a1: u32) -> oriel_rhi::Region { <oriel_rhi::Region>::level(a0, a1) }
fn f752(a0: oriel_rhi::Region, a1: u32) -> oriel_rhi::Region { <oriel_rhi::Region>::layer(a0, a1) }
fn f753(a0: oriel_rhi::Region, a1: [u32; 2]) -> oriel_rhi::Region { <oriel_rhi::Region>::origin(a0, a1) }
fn f754(a0: oriel_rhi::Region, a1: [u32; 2]) -> oriel_rhi::Region { <oriel_rhi::Region>::size(a0, a1) }
fn f755<'s>(it: &'s oriel_rhi::Region) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::RenderPass as _;
fn f757<'s, 'i, R>(a0: &'s mut oriel_rhi::RenderPass<'i>, a1: impl std::ops::FnOnce(&oriel_rhi::native::NativeCommands) -> R) -> oriel_rhi::Result<R> { unsafe { <oriel_rhi::RenderPass<'i>>::external::<R>(a0, a1) } }
fn f758<'s, 'a>(a0: &'s oriel_rhi::RenderPass<'a>) -> &'a oriel_rhi::Device { <oriel_rhi::RenderPass<'a>>::device(a0) }
fn f759<'s, 'a>(a0: &'s oriel_rhi::RenderPass<'a>) -> [u32; 2] { <oriel_rhi::RenderPass<'a>>::size(a0) }
fn f760<'s, 'a>(a0: &'s oriel_rhi::RenderPass<'a>) -> oriel_rhi::TargetLayout { <oriel_rhi::RenderPass<'a>>::layout(a0) }
fn f761<'s, 'a>(a0: &'s mut oriel_rhi::RenderPass<'a>, a1: &oriel_rhi::GraphicsPipeline) -> oriel_rhi::Result<()> { <oriel_rhi::RenderPass<'a>>::set_pipeline(a0, a1) }
fn f762<'s, 'a>(a0: &'s mut oriel_rhi::RenderPass<'a>, a1: &oriel_rhi::BindingSet, a2: &[usize]) -> oriel_rhi::Result<()> { <oriel_rhi::RenderPass<'a>>::set_bindings(a0, a1, a2) }
fn f763<'s, 'a, T: bytemuck::NoUninit>(a0: &'s mut oriel_rhi::RenderPass<'a>, a1: &[T]) -> oriel_rhi::Result<()> { <oriel_rhi::RenderPass<'a>>::set_push_constants::<T>(a0, a1) }
fn f764<'s, 'a>(a0: &'s mut oriel_rhi::RenderPass<'a>, a1: usize, a2: &oriel_rhi::Buffer, a3: usize) -> oriel_rhi::Result<()> { <oriel_rhi::RenderPass<'a>>::set_vertex_buffer(a0, a1, a2, a3) }
fn f765<'s, 'a>(a0: &'s mut oriel_rhi::RenderPass<'a>, a1: &oriel_rhi::Buffer, a2: usize, a3: oriel_rhi::IndexFormat) -> oriel_rhi::Result<()> { <oriel_rhi::RenderPass<'a>>::set_index_buffer(a0, a1, a2, a3) }
fn f766<'s, 'a>(a0: &'s mut oriel_rhi::RenderPass<'a>, a1: oriel_rhi::Viewport) -> oriel_rhi::Result<()> { <oriel_rhi::RenderPass<'a>>::set_viewport(a0, a1) }
fn f767<'s, 'a>(a0: &'s mut oriel_rhi::RenderPass<'a>, a1: [i32; 2], a2: [u32; 2]) { <oriel_rhi::RenderPass<'a>>::set_scissor(a0, a1, a2) }
fn f768<'s, 'a>(a0: &'s mut oriel_rhi::RenderPass<'a>, a1: [f32; 4]) { <oriel_rhi::RenderPass<'a>>::set_blend_constants(a0, a1) }
fn f769<'s, 'a>(a0: &'s mut oriel_rhi::RenderPass<'a>, a1: u8) { <oriel_rhi::RenderPass<'a>>::set_stencil_reference(a0, a1) }
fn f770<'s, 'a>(a0: &'s mut oriel_rhi::RenderPass<'a>, a1: [u32; 2]) -> oriel_rhi::Result<()> { <oriel_rhi::RenderPass<'a>>::set_shading_rate(a0, a1) }
fn f771<'s, 'a>(a0: &'s mut oriel_rhi::RenderPass<'a>, a1: std::ops::Range<u32>, a2: std::ops::Range<u32>) -> oriel_rhi::Result<()> { <oriel_rhi::RenderPass<'a>>::draw(a0, a1, a2) }
fn f772<'s, 'a>(a0: &'s mut oriel_rhi::RenderPass<'a>, a1: std::ops::Range<u32>, a2: i32, a3: std::ops::Range<u32>) -> oriel_rhi::Result<()> { <oriel_rhi::RenderPass<'a>>::draw_indexed(a0, a1, a2, a3) }
fn f773<'s, 'a>(a0: &'s mut oriel_rhi::RenderPass<'a>, a1: oriel_rhi::Indirect<'_>) -> oriel_rhi::Result<()> { <oriel_rhi::RenderPass<'a>>::draw_indirect(a0, a1) }
fn f774<'s, 'a>(a0: &'s mut oriel_rhi::RenderPass<'a>, a1: oriel_rhi::Indirect<'_>) -> oriel_rhi::Result<()> { <oriel_rhi::RenderPass<'a>>::draw_indexed_indirect(a0, a1) }
fn f775<'s, 'a>(a0: &'s mut oriel_rhi::RenderPass<'a>, a1: &str) { <oriel_rhi::RenderPass<'a>>::push_debug_group(a0, a1) }
fn f776<'s, 'a>(a0: &'s mut oriel_rhi::RenderPass<'a>) -> oriel_rhi::Result<()> { <oriel_rhi::RenderPass<'a>>::pop_debug_group(a0) }
fn f777<'s, 'a>(a0: &'s mut oriel_rhi::RenderPass<'a>, a1: &str) { <oriel_rhi::RenderPass<'a>>::insert_debug_marker(a0, a1) }
fn f778<'a>(a0: oriel_rhi::RenderPass<'a>) { <oriel_rhi::RenderPass<'a>>::end(a0) }
fn f779<'s, 'a>(it: &'s oriel_rhi::RenderPass<'a>) -> &'s (impl std::marker::Unpin + ?Sized) { it }
fn f780<'s, 'i>(it: &'s oriel_rhi::RenderPass<'i>) -> &'s (impl std::fmt::Debug + ?Sized) { it }
use oriel_rhi::RenderTarget as _;
fn f782<'s>(a0: &'s oriel_rhi::RenderTarget, a1: &str) { <oriel_rhi::RenderTarget>::set_label(a0, a1) }
fn f783<'s>(a0: &'s oriel_rhi::RenderTarget) -> u64 { <oriel_rhi::RenderTarget>::id(a0) }
fn f784<'s>(a0: &'s oriel_rhi::RenderTarget) -> [u32; 2] { <oriel_rhi::RenderTarget>::size(a0) }
fn f785<'s>(a0: &'s oriel_rhi::RenderTarget) -> oriel_rhi::TargetLayout { <oriel_rhi::RenderTarget>::layout(a0) }
fn f786<'s>(a0: &'s oriel_rhi::RenderTarget, a1: &oriel_rhi::RenderTargetDesc) -> oriel_rhi::Result<()> { <oriel_rhi::RenderTarget>::recreate(a0, a1) }
fn f787<'s>(it: &'s oriel_rhi::RenderTarget) -> &'s (impl std::marker::Unpin + std::clone::Clone + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Debug + ?Sized) { it }
fn f788<'s, 'a>(it: &'s oriel_rhi::Target<'a>) -> &'s (impl std::convert::From<&'a oriel_rhi::RenderTarget> + ?Sized) { it }
use oriel_rhi::RenderTargetDesc as _;
fn f790() -> oriel_rhi::RenderTargetDesc { <oriel_rhi::RenderTargetDesc>::new() }
fn f791(a0: oriel_rhi::RenderTargetDesc, a1: impl std::convert::Into<oriel_rhi::Attachment>) -> oriel_rhi::RenderTargetDesc { <oriel_rhi::RenderTargetDesc>::color(a0, a1) }
fn f792(a0: oriel_rhi::RenderTargetDesc, a1: impl std::convert::Into<oriel_rhi::Attachment>) -> oriel_rhi::RenderTargetDesc { <oriel_rhi::RenderTargetDesc>::depth_stencil(a0, a1) }
fn f793(a0: oriel_rhi::RenderTargetDesc, a1: u32) -> oriel_rhi::RenderTargetDesc { <oriel_rhi::RenderTargetDesc>::views(a0, a1) }
fn f794(a0: oriel_rhi::RenderTargetDesc, a1: &oriel_rhi::Texture) -> oriel_rhi::RenderTargetDesc { <oriel_rhi::RenderTargetDesc>::shading_rate_map(a0, a1) }
fn f795<'s>(it: &'s oriel_rhi::RenderTargetDesc) -> &'s (impl std::marker::Unpin + std::clone::Clone + std::fmt::Debug + std::default::Default + ?Sized) { it }
use oriel_rhi::Result as _;
fn f797<T, E>(it: oriel_rhi::Result<T, E>) -> std::result::Result<T, E> { it }
use oriel_rhi::Rotation as _;
const _: () = assert!(oriel_rhi::Rotation::None as i64 == 0);
const _: () = assert!(oriel_rhi::Rotation::Clockwise90 as i64 == 1);
const _: () = assert!(oriel_rhi::Rotation::Clockwise180 as i64 == 2);
const _: () = assert!(oriel_rhi::Rotation::Clockwise270 as i64 == 3);
fn f803(it: oriel_rhi::Rotation) -> () { match it { oriel_rhi::Rotation::None { .. } | oriel_rhi::Rotation::Clockwise90 { .. } | oriel_rhi::Rotation::Clockwise180 { .. } | oriel_rhi::Rotation::Clockwise270 { .. } => {}, _ => {} } }
fn f804(a0: oriel_rhi::Rotation) -> [[f32; 4]; 4] { <oriel_rhi::Rotation>::matrix(a0) }
fn f805<'s>(it: &'s oriel_rhi::Rotation) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::Sampler as _;
fn f807<'s>(a0: &'s oriel_rhi::Sampler, a1: &str) { <oriel_rhi::Sampler>::set_label(a0, a1) }
fn f808<'s>(a0: &'s oriel_rhi::Sampler) -> u64 { <oriel_rhi::Sampler>::id(a0) }
fn f809<'s>(a0: &'s oriel_rhi::Sampler) -> oriel_rhi::SamplerDesc { <oriel_rhi::Sampler>::desc(a0) }
fn f810<'s>(a0: &'s oriel_rhi::Sampler, a1: &oriel_rhi::SamplerDesc) -> oriel_rhi::Result<()> { <oriel_rhi::Sampler>::recreate(a0, a1) }
fn f811<'s>(it: &'s oriel_rhi::Sampler) -> &'s (impl std::marker::Unpin + std::clone::Clone + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Debug + ?Sized) { it }
use oriel_rhi::SamplerDesc as _;
fn f813<'s>(it: &'s mut oriel_rhi::SamplerDesc) -> &'s mut oriel_rhi::Filter { match it { oriel_rhi::SamplerDesc { mag_filter: it, .. } => it, _ => panic!() } }
fn f814<'s>(it: &'s mut oriel_rhi::SamplerDesc) -> &'s mut oriel_rhi::Filter { match it { oriel_rhi::SamplerDesc { min_filter: it, .. } => it, _ => panic!() } }
fn f815<'s>(it: &'s mut oriel_rhi::SamplerDesc) -> &'s mut std::option::Option<oriel_rhi::Filter> { match it { oriel_rhi::SamplerDesc { mip_filter: it, .. } => it, _ => panic!() } }
fn f816<'s>(it: &'s mut oriel_rhi::SamplerDesc) -> &'s mut [oriel_rhi::AddressMode; 3] { match it { oriel_rhi::SamplerDesc { address_modes: it, .. } => it, _ => panic!() } }
fn f817<'s>(it: &'s mut oriel_rhi::SamplerDesc) -> &'s mut std::option::Option<oriel_rhi::CompareOp> { match it { oriel_rhi::SamplerDesc { compare: it, .. } => it, _ => panic!() } }
fn f818<'s>(it: &'s mut oriel_rhi::SamplerDesc) -> &'s mut u32 { match it { oriel_rhi::SamplerDesc { anisotropy: it, .. } => it, _ => panic!() } }
fn f819<'s>(it: &'s mut oriel_rhi::SamplerDesc) -> &'s mut std::option::Option<[f32; 2]> { match it { oriel_rhi::SamplerDesc { lod_clamp: it, .. } => it, _ => panic!() } }
fn f820() -> oriel_rhi::SamplerDesc { <oriel_rhi::SamplerDesc>::linear() }
fn f821() -> oriel_rhi::SamplerDesc { <oriel_rhi::SamplerDesc>::nearest() }
fn f822(a0: oriel_rhi::SamplerDesc, a1: oriel_rhi::Filter) -> oriel_rhi::SamplerDesc { <oriel_rhi::SamplerDesc>::mag_filter(a0, a1) }
fn f823(a0: oriel_rhi::SamplerDesc, a1: oriel_rhi::Filter) -> oriel_rhi::SamplerDesc { <oriel_rhi::SamplerDesc>::min_filter(a0, a1) }
fn f824(a0: oriel_rhi::SamplerDesc, a1: oriel_rhi::Filter) -> oriel_rhi::SamplerDesc { <oriel_rhi::SamplerDesc>::mip_filter(a0, a1) }
fn f825(a0: oriel_rhi::SamplerDesc, a1: [oriel_rhi::AddressMode; 3]) -> oriel_rhi::SamplerDesc { <oriel_rhi::SamplerDesc>::address_modes(a0, a1) }
fn f826(a0: oriel_rhi::SamplerDesc, a1: oriel_rhi::CompareOp) -> oriel_rhi::SamplerDesc { <oriel_rhi::SamplerDesc>::compare(a0, a1) }
fn f827(a0: oriel_rhi::SamplerDesc, a1: u32) -> oriel_rhi::SamplerDesc { <oriel_rhi::SamplerDesc>::anisotropy(a0, a1) }
fn f828(a0: oriel_rhi::SamplerDesc, a1: [f32; 2]) -> oriel_rhi::SamplerDesc { <oriel_rhi::SamplerDesc>::lod_clamp(a0, a1) }
fn f829(a0: oriel_rhi::SamplerDesc, a1: oriel_rhi::AddressMode) -> oriel_rhi::SamplerDesc { <oriel_rhi::SamplerDesc>::address_mode(a0, a1) }
fn f830<'s>(it: &'s oriel_rhi::SamplerDesc) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::default::Default + ?Sized) { it }
use oriel_rhi::ShaderPack as _;
use oriel_rhi::Stages as _;
fn f833() -> oriel_rhi::Stages { <oriel_rhi::Stages>::VERTEX }
fn f834() -> oriel_rhi::Stages { <oriel_rhi::Stages>::TESSELLATION_CONTROL }
fn f835() -> oriel_rhi::Stages { <oriel_rhi::Stages>::TESSELLATION_EVALUATION }
fn f836() -> oriel_rhi::Stages { <oriel_rhi::Stages>::GEOMETRY }
fn f837() -> oriel_rhi::Stages { <oriel_rhi::Stages>::FRAGMENT }
fn f838() -> oriel_rhi::Stages { <oriel_rhi::Stages>::COMPUTE }
fn f839() -> oriel_rhi::Stages { <oriel_rhi::Stages>::ALL }
const fn f840() -> oriel_rhi::Stages { <oriel_rhi::Stages>::empty() }
const fn f841() -> oriel_rhi::Stages { <oriel_rhi::Stages>::all() }
const fn f842<'s>(a0: &'s oriel_rhi::Stages) -> u32 { <oriel_rhi::Stages>::bits(a0) }
const fn f843(a0: u32) -> std::option::Option<oriel_rhi::Stages> { <oriel_rhi::Stages>::from_bits(a0) }
const fn f844(a0: u32) -> oriel_rhi::Stages { <oriel_rhi::Stages>::from_bits_truncate(a0) }
const fn f845(a0: u32) -> oriel_rhi::Stages { <oriel_rhi::Stages>::from_bits_retain(a0) }
fn f846(a0: &str) -> std::option::Option<oriel_rhi::Stages> { <oriel_rhi::Stages>::from_name(a0) }
const fn f847<'s>(a0: &'s oriel_rhi::Stages) -> bool { <oriel_rhi::Stages>::is_empty(a0) }
const fn f848<'s>(a0: &'s oriel_rhi::Stages) -> bool { <oriel_rhi::Stages>::is_all(a0) }
const fn f849<'s>(a0: &'s oriel_rhi::Stages, a1: oriel_rhi::Stages) -> bool { <oriel_rhi::Stages>::intersects(a0, a1) }
const fn f850<'s>(a0: &'s oriel_rhi::Stages, a1: oriel_rhi::Stages) -> bool { <oriel_rhi::Stages>::contains(a0, a1) }
fn f851<'s>(a0: &'s mut oriel_rhi::Stages, a1: oriel_rhi::Stages) { <oriel_rhi::Stages>::insert(a0, a1) }
fn f852<'s>(a0: &'s mut oriel_rhi::Stages, a1: oriel_rhi::Stages) { <oriel_rhi::Stages>::remove(a0, a1) }
fn f853<'s>(a0: &'s mut oriel_rhi::Stages, a1: oriel_rhi::Stages) { <oriel_rhi::Stages>::toggle(a0, a1) }
fn f854<'s>(a0: &'s mut oriel_rhi::Stages, a1: oriel_rhi::Stages, a2: bool) { <oriel_rhi::Stages>::set(a0, a1, a2) }
const fn f855(a0: oriel_rhi::Stages, a1: oriel_rhi::Stages) -> oriel_rhi::Stages { <oriel_rhi::Stages>::intersection(a0, a1) }
const fn f856(a0: oriel_rhi::Stages, a1: oriel_rhi::Stages) -> oriel_rhi::Stages { <oriel_rhi::Stages>::union(a0, a1) }
const fn f857(a0: oriel_rhi::Stages, a1: oriel_rhi::Stages) -> oriel_rhi::Stages { <oriel_rhi::Stages>::difference(a0, a1) }
const fn f858(a0: oriel_rhi::Stages, a1: oriel_rhi::Stages) -> oriel_rhi::Stages { <oriel_rhi::Stages>::symmetric_difference(a0, a1) }
const fn f859(a0: oriel_rhi::Stages) -> oriel_rhi::Stages { <oriel_rhi::Stages>::complement(a0) }
const fn f860<'s>(a0: &'s oriel_rhi::Stages) -> bitflags::iter::Iter<oriel_rhi::Stages> { <oriel_rhi::Stages>::iter(a0) }
const fn f861<'s>(a0: &'s oriel_rhi::Stages) -> bitflags::iter::IterNames<oriel_rhi::Stages> { <oriel_rhi::Stages>::iter_names(a0) }
fn f862<'s>(it: &'s oriel_rhi::Stages) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Binary + std::fmt::Octal + std::fmt::LowerHex + std::fmt::UpperHex + std::ops::BitOrAssign + std::ops::BitXorAssign + std::ops::BitAndAssign + std::ops::SubAssign + ?Sized) { it }
fn f863<'s>(it: &'s oriel_rhi::Stages) -> &'s (impl bitflags::Flags<Bits = u32> + ?Sized) { it }
fn f864<'s>(it: &'s oriel_rhi::Stages) -> &'s (impl std::ops::BitOr<Output = oriel_rhi::Stages> + ?Sized) { it }
fn f865<'s>(it: &'s oriel_rhi::Stages) -> &'s (impl std::ops::BitXor<Output = oriel_rhi::Stages> + ?Sized) { it }
fn f866<'s>(it: &'s oriel_rhi::Stages) -> &'s (impl std::ops::BitAnd<Output = oriel_rhi::Stages> + ?Sized) { it }
fn f867<'s>(it: &'s oriel_rhi::Stages) -> &'s (impl std::ops::Sub<Output = oriel_rhi::Stages> + ?Sized) { it }
fn f868<'s>(it: &'s oriel_rhi::Stages) -> &'s (impl std::ops::Not<Output = oriel_rhi::Stages> + ?Sized) { it }
fn f869<'s>(it: &'s oriel_rhi::Stages) -> &'s (impl std::iter::Extend<oriel_rhi::Stages> + ?Sized) { it }
fn f870<'s>(it: &'s oriel_rhi::Stages) -> &'s (impl std::iter::FromIterator<oriel_rhi::Stages> + ?Sized) { it }
fn f871<'s>(it: &'s oriel_rhi::Stages) -> &'s (impl std::iter::IntoIterator<Item = oriel_rhi::Stages, IntoIter = bitflags::iter::Iter<oriel_rhi::Stages>> + ?Sized) { it }
fn f872<'s>(it: &'s oriel_rhi::Stages) -> &'s (impl std::convert::From<oriel_shader::Stage> + ?Sized) { it }
use oriel_rhi::Statistics as _;
fn f874<'s>(it: &'s mut oriel_rhi::Statistics) -> &'s mut usize { match it { oriel_rhi::Statistics { live_objects: it, .. } => it, _ => panic!() } }
fn f875<'s>(it: &'s mut oriel_rhi::Statistics) -> &'s mut u64 { match it { oriel_rhi::Statistics { uploaded_bytes: it, .. } => it, _ => panic!() } }
fn f876<'s>(it: &'s mut oriel_rhi::Statistics) -> &'s mut std::time::Duration { match it { oriel_rhi::Statistics { pipeline_creation_time: it, .. } => it, _ => panic!() } }
fn f877<'s>(it: &'s mut oriel_rhi::Statistics) -> &'s mut std::option::Option<oriel_rhi::MemoryUsage> { match it { oriel_rhi::Statistics { memory: it, .. } => it, _ => panic!() } }
fn f878<'s>(it: &'s oriel_rhi::Statistics) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_rhi::Stencil as _;
fn f880<'s>(it: &'s mut oriel_rhi::Stencil) -> &'s mut oriel_rhi::StencilFace { match it { oriel_rhi::Stencil { front: it, .. } => it, _ => panic!() } }
fn f881<'s>(it: &'s mut oriel_rhi::Stencil) -> &'s mut oriel_rhi::StencilFace { match it { oriel_rhi::Stencil { back: it, .. } => it, _ => panic!() } }
fn f882<'s>(it: &'s mut oriel_rhi::Stencil) -> &'s mut u8 { match it { oriel_rhi::Stencil { read_mask: it, .. } => it, _ => panic!() } }
fn f883<'s>(it: &'s mut oriel_rhi::Stencil) -> &'s mut u8 { match it { oriel_rhi::Stencil { write_mask: it, .. } => it, _ => panic!() } }
const fn f884(a0: oriel_rhi::StencilFace) -> oriel_rhi::Stencil { <oriel_rhi::Stencil>::new(a0) }
fn f885(a0: oriel_rhi::Stencil, a1: oriel_rhi::StencilFace) -> oriel_rhi::Stencil { <oriel_rhi::Stencil>::back(a0, a1) }
fn f886(a0: oriel_rhi::Stencil, a1: u8) -> oriel_rhi::Stencil { <oriel_rhi::Stencil>::read_mask(a0, a1) }
fn f887(a0: oriel_rhi::Stencil, a1: u8) -> oriel_rhi::Stencil { <oriel_rhi::Stencil>::write_mask(a0, a1) }
fn f888<'s>(it: &'s oriel_rhi::Stencil) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::StencilFace as _;
fn f890(compare: oriel_rhi::CompareOp, fail: oriel_rhi::StencilOp, depth_fail: oriel_rhi::StencilOp, pass: oriel_rhi::StencilOp) -> oriel_rhi::StencilFace { oriel_rhi::StencilFace { compare, fail, depth_fail, pass } }
const fn f891(a0: oriel_rhi::CompareOp, a1: oriel_rhi::StencilOp) -> oriel_rhi::StencilFace { <oriel_rhi::StencilFace>::new(a0, a1) }
fn f892<'s>(it: &'s oriel_rhi::StencilFace) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::StencilOp as _;
const _: () = assert!(oriel_rhi::StencilOp::Keep as i64 == 0);
const _: () = assert!(oriel_rhi::StencilOp::Zero as i64 == 1);
const _: () = assert!(oriel_rhi::StencilOp::Replace as i64 == 2);
const _: () = assert!(oriel_rhi::StencilOp::IncrementAndClamp as i64 == 3);
const _: () = assert!(oriel_rhi::StencilOp::DecrementAndClamp as i64 == 4);
const _: () = assert!(oriel_rhi::StencilOp::Invert as i64 == 5);
const _: () = assert!(oriel_rhi::StencilOp::IncrementAndWrap as i64 == 6);
const _: () = assert!(oriel_rhi::StencilOp::DecrementAndWrap as i64 == 7);
fn f902(it: oriel_rhi::StencilOp) -> () { match it { oriel_rhi::StencilOp::Keep { .. } | oriel_rhi::StencilOp::Zero { .. } | oriel_rhi::StencilOp::Replace { .. } | oriel_rhi::StencilOp::IncrementAndClamp { .. } | oriel_rhi::StencilOp::DecrementAndClamp { .. } | oriel_rhi::StencilOp::Invert { .. } | oriel_rhi::StencilOp::IncrementAndWrap { .. } | oriel_rhi::StencilOp::DecrementAndWrap { .. } => {} } }
fn f903<'s>(it: &'s oriel_rhi::StencilOp) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::Swapchain as _;
fn f905<'s>(a0: &'s oriel_rhi::Swapchain) -> &'s oriel_rhi::SwapchainDesc { <oriel_rhi::Swapchain>::desc(a0) }
fn f906<'s>(a0: &'s oriel_rhi::Swapchain) -> [u32; 2] { <oriel_rhi::Swapchain>::size(a0) }
fn f907<'s>(a0: &'s oriel_rhi::Swapchain) -> oriel_rhi::Result<[u32; 2]> { <oriel_rhi::Swapchain>::surface_size(a0) }
fn f908<'s>(a0: &'s mut oriel_rhi::Swapchain, a1: [u32; 2]) { <oriel_rhi::Swapchain>::resize(a0, a1) }
fn f909<'s>(a0: &'s oriel_rhi::Swapchain) -> oriel_rhi::Format { <oriel_rhi::Swapchain>::format(a0) }
fn f910<'s>(a0: &'s oriel_rhi::Swapchain) -> oriel_rhi::TargetLayout { <oriel_rhi::Swapchain>::layout(a0) }
fn f911<'s>(a0: &'s oriel_rhi::Swapchain) -> oriel_rhi::AlphaMode { <oriel_rhi::Swapchain>::alpha(a0) }
fn f912<'s>(a0: &'s oriel_rhi::Swapchain) -> bool { <oriel_rhi::Swapchain>::is_stereo(a0) }
fn f913<'s>(a0: &'s oriel_rhi::Swapchain) -> oriel_rhi::Rotation { <oriel_rhi::Swapchain>::rotation(a0) }
fn f914<'s>(a0: &'s oriel_rhi::Swapchain, a1: oriel_rhi::ColorSpace) -> bool { <oriel_rhi::Swapchain>::supports(a0, a1) }
fn f915<'s>(a0: &'s oriel_rhi::Swapchain) -> oriel_rhi::HdrInfo { <oriel_rhi::Swapchain>::hdr_info(a0) }
fn f916<'s>(a0: &'s mut oriel_rhi::Swapchain, a1: oriel_rhi::HdrMetadata) -> bool { <oriel_rhi::Swapchain>::set_hdr_metadata(a0, a1) }
fn f917<'s>(a0: &'s mut oriel_rhi::Swapchain, a1: &oriel_rhi::SwapchainDesc) -> oriel_rhi::Result<()> { <oriel_rhi::Swapchain>::recreate(a0, a1) }
fn f918<'s>(it: &'s oriel_rhi::Swapchain) -> &'s (impl std::marker::Unpin + std::fmt::Debug + ?Sized) { it }
use oriel_rhi::SwapchainDesc as _;
fn f920<'s>(it: &'s mut oriel_rhi::SwapchainDesc) -> &'s mut [u32; 2] { match it { oriel_rhi::SwapchainDesc { window_size: it, .. } => it, _ => panic!() } }
fn f921<'s>(it: &'s mut oriel_rhi::SwapchainDesc) -> &'s mut oriel_rhi::ColorSpace { match it { oriel_rhi::SwapchainDesc { color_space: it, .. } => it, _ => panic!() } }
fn f922<'s>(it: &'s mut oriel_rhi::SwapchainDesc) -> &'s mut bool { match it { oriel_rhi::SwapchainDesc { srgb: it, .. } => it, _ => panic!() } }
fn f923<'s>(it: &'s mut oriel_rhi::SwapchainDesc) -> &'s mut oriel_rhi::AlphaMode { match it { oriel_rhi::SwapchainDesc { alpha: it, .. } => it, _ => panic!() } }
fn f924<'s>(it: &'s mut oriel_rhi::SwapchainDesc) -> &'s mut bool { match it { oriel_rhi::SwapchainDesc { vsync: it, .. } => it, _ => panic!() } }
fn f925<'s>(it: &'s mut oriel_rhi::SwapchainDesc) -> &'s mut bool { match it { oriel_rhi::SwapchainDesc { minimal_buffering: it, .. } => it, _ => panic!() } }
fn f926<'s>(it: &'s mut oriel_rhi::SwapchainDesc) -> &'s mut bool { match it { oriel_rhi::SwapchainDesc { readback: it, .. } => it, _ => panic!() } }
fn f927<'s>(it: &'s mut oriel_rhi::SwapchainDesc) -> &'s mut bool { match it { oriel_rhi::SwapchainDesc { depth_stencil: it, .. } => it, _ => panic!() } }
fn f928<'s>(it: &'s mut oriel_rhi::SwapchainDesc) -> &'s mut u32 { match it { oriel_rhi::SwapchainDesc { samples: it, .. } => it, _ => panic!() } }
fn f929<'s>(it: &'s mut oriel_rhi::SwapchainDesc) -> &'s mut bool { match it { oriel_rhi::SwapchainDesc { stereo: it, .. } => it, _ => panic!() } }
fn f930<'s>(it: &'s mut oriel_rhi::SwapchainDesc) -> &'s mut bool { match it { oriel_rhi::SwapchainDesc { pre_transform: it, .. } => it, _ => panic!() } }
fn f931<'s>(it: &'s mut oriel_rhi::SwapchainDesc) -> &'s mut std::option::Option<oriel_rhi::Texture> { match it { oriel_rhi::SwapchainDesc { shading_rate_map: it, .. } => it, _ => panic!() } }
fn f932(a0: [u32; 2]) -> oriel_rhi::SwapchainDesc { <oriel_rhi::SwapchainDesc>::new(a0) }
fn f933(a0: oriel_rhi::SwapchainDesc, a1: oriel_rhi::ColorSpace) -> oriel_rhi::SwapchainDesc { <oriel_rhi::SwapchainDesc>::color_space(a0, a1) }
fn f934(a0: oriel_rhi::SwapchainDesc, a1: bool) -> oriel_rhi::SwapchainDesc { <oriel_rhi::SwapchainDesc>::srgb(a0, a1) }
fn f935(a0: oriel_rhi::SwapchainDesc, a1: oriel_rhi::AlphaMode) -> oriel_rhi::SwapchainDesc { <oriel_rhi::SwapchainDesc>::alpha(a0, a1) }
fn f936(a0: oriel_rhi::SwapchainDesc, a1: bool) -> oriel_rhi::SwapchainDesc { <oriel_rhi::SwapchainDesc>::vsync(a0, a1) }
fn f937(a0: oriel_rhi::SwapchainDesc, a1: bool) -> oriel_rhi::SwapchainDesc { <oriel_rhi::SwapchainDesc>::minimal_buffering(a0, a1) }
fn f938(a0: oriel_rhi::SwapchainDesc, a1: bool) -> oriel_rhi::SwapchainDesc { <oriel_rhi::SwapchainDesc>::readback(a0, a1) }
fn f939(a0: oriel_rhi::SwapchainDesc, a1: bool) -> oriel_rhi::SwapchainDesc { <oriel_rhi::SwapchainDesc>::depth_stencil(a0, a1) }
fn f940(a0: oriel_rhi::SwapchainDesc, a1: u32) -> oriel_rhi::SwapchainDesc { <oriel_rhi::SwapchainDesc>::samples(a0, a1) }
fn f941(a0: oriel_rhi::SwapchainDesc, a1: bool) -> oriel_rhi::SwapchainDesc { <oriel_rhi::SwapchainDesc>::stereo(a0, a1) }
fn f942(a0: oriel_rhi::SwapchainDesc, a1: bool) -> oriel_rhi::SwapchainDesc { <oriel_rhi::SwapchainDesc>::pre_transform(a0, a1) }
fn f943(a0: oriel_rhi::SwapchainDesc, a1: oriel_rhi::Texture) -> oriel_rhi::SwapchainDesc { <oriel_rhi::SwapchainDesc>::shading_rate_map(a0, a1) }
fn f944<'s>(it: &'s oriel_rhi::SwapchainDesc) -> &'s (impl std::marker::Unpin + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_rhi::Target as _;
fn f946<'a>() -> oriel_rhi::Target<'a> { oriel_rhi::Target::Backbuffer }
fn f947<'a>() -> oriel_rhi::Target<'a> { oriel_rhi::Target::RightBackbuffer }
fn f948<'a>(a0: &'a oriel_rhi::RenderTarget) -> oriel_rhi::Target<'a> { oriel_rhi::Target::Texture(a0) }
fn f949<'a>(it: oriel_rhi::Target<'a>) -> () { match it { oriel_rhi::Target::Backbuffer { .. } | oriel_rhi::Target::RightBackbuffer { .. } | oriel_rhi::Target::Texture { .. } => {}, _ => {} } }
fn f950<'s, 'a>(it: &'s oriel_rhi::Target<'a>) -> &'s (impl std::marker::Unpin + std::clone::Clone + std::marker::Copy + std::fmt::Debug + ?Sized) { it }
fn f951<'s, 'a>(it: &'s oriel_rhi::Target<'a>) -> &'s (impl std::convert::From<&'a oriel_rhi::RenderTarget> + ?Sized) { it }
use oriel_rhi::TargetLayout as _;
fn f953<'s>(it: &'s mut oriel_rhi::TargetLayout) -> &'s mut std::option::Option<oriel_rhi::Format> { match it { oriel_rhi::TargetLayout { depth_stencil: it, .. } => it, _ => panic!() } }
fn f954<'s>(it: &'s mut oriel_rhi::TargetLayout) -> &'s mut u32 { match it { oriel_rhi::TargetLayout { samples: it, .. } => it, _ => panic!() } }
fn f955<'s>(it: &'s mut oriel_rhi::TargetLayout) -> &'s mut u32 { match it { oriel_rhi::TargetLayout { views: it, .. } => it, _ => panic!() } }
fn f956<'s>(it: &'s mut oriel_rhi::TargetLayout) -> &'s mut bool { match it { oriel_rhi::TargetLayout { shading_rate_map: it, .. } => it, _ => panic!() } }
fn f957() -> oriel_rhi::TargetLayout { <oriel_rhi::TargetLayout>::new() }
fn f958(a0: oriel_rhi::TargetLayout, a1: oriel_rhi::Format) -> oriel_rhi::TargetLayout { <oriel_rhi::TargetLayout>::color(a0, a1) }
fn f959(a0: oriel_rhi::TargetLayout, a1: oriel_rhi::Format) -> oriel_rhi::TargetLayout { <oriel_rhi::TargetLayout>::depth_stencil(a0, a1) }
fn f960(a0: oriel_rhi::TargetLayout, a1: u32) -> oriel_rhi::TargetLayout { <oriel_rhi::TargetLayout>::samples(a0, a1) }
fn f961(a0: oriel_rhi::TargetLayout, a1: u32) -> oriel_rhi::TargetLayout { <oriel_rhi::TargetLayout>::views(a0, a1) }
fn f962(a0: oriel_rhi::TargetLayout, a1: bool) -> oriel_rhi::TargetLayout { <oriel_rhi::TargetLayout>::shading_rate_map(a0, a1) }
fn f963<'s>(a0: &'s oriel_rhi::TargetLayout) -> &'s [oriel_rhi::Format] { <oriel_rhi::TargetLayout>::color_formats(a0) }
fn f964<'s>(it: &'s oriel_rhi::TargetLayout) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::default::Default + std::fmt::Debug + ?Sized) { it }
use oriel_rhi::Texture as _;
fn f966<'s>(a0: &'s oriel_rhi::Texture) -> std::option::Option<oriel_rhi::native::NativeTexture> { <oriel_rhi::Texture>::native(a0) }
fn f967<'s>(a0: &'s oriel_rhi::Texture, a1: oriel_rhi::native::NativeTexture, a2: &oriel_rhi::TextureDesc) -> oriel_rhi::Result<()> { unsafe { <oriel_rhi::Texture>::reimport(a0, a1, a2) } }
fn f968<'s>(a0: &'s oriel_rhi::Texture, a1: &str) { <oriel_rhi::Texture>::set_label(a0, a1) }
fn f969<'s>(a0: &'s oriel_rhi::Texture) -> u64 { <oriel_rhi::Texture>::id(a0) }
fn f970<'s>(a0: &'s oriel_rhi::Texture) -> oriel_rhi::TextureDesc { <oriel_rhi::Texture>::desc(a0) }
fn f971<'s>(a0: &'s oriel_rhi::Texture) -> [u32; 2] { <oriel_rhi::Texture>::size(a0) }
fn f972<'s>(a0: &'s oriel_rhi::Texture) -> oriel_rhi::Format { <oriel_rhi::Texture>::format(a0) }
fn f973<'s>(a0: &'s oriel_rhi::Texture, a1: &oriel_rhi::TextureDesc) -> oriel_rhi::Result<()> { <oriel_rhi::Texture>::recreate(a0, a1) }
fn f974<'s>(it: &'s oriel_rhi::Texture) -> &'s (impl std::marker::Unpin + std::clone::Clone + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Debug + ?Sized) { it }
fn f975<'s>(it: &'s oriel_rhi::Attachment) -> &'s (impl std::convert::From<&'static oriel_rhi::Texture> + ?Sized) { it }
use oriel_rhi::TextureDesc as _;
fn f977<'s>(it: &'s mut oriel_rhi::TextureDesc) -> &'s mut oriel_rhi::Format { match it { oriel_rhi::TextureDesc { format: it, .. } => it, _ => panic!() } }
fn f978<'s>(it: &'s mut oriel_rhi::TextureDesc) -> &'s mut [u32; 2] { match it { oriel_rhi::TextureDesc { size: it, .. } => it, _ => panic!() } }
fn f979<'s>(it: &'s mut oriel_rhi::TextureDesc) -> &'s mut oriel_rhi::TextureKind { match it { oriel_rhi::TextureDesc { kind: it, .. } => it, _ => panic!() } }
fn f980<'s>(it: &'s mut oriel_rhi::TextureDesc) -> &'s mut oriel_rhi::TextureUsage { match it { oriel_rhi::TextureDesc { usage: it, .. } => it, _ => panic!() } }
fn f981<'s>(it: &'s mut oriel_rhi::TextureDesc) -> &'s mut bool { match it { oriel_rhi::TextureDesc { mipmaps: it, .. } => it, _ => panic!() } }
fn f982<'s>(it: &'s mut oriel_rhi::TextureDesc) -> &'s mut u32 { match it { oriel_rhi::TextureDesc { samples: it, .. } => it, _ => panic!() } }
fn f983<'s>(it: &'s mut oriel_rhi::TextureDesc) -> &'s mut std::option::Option<[u32; 2]> { match it { oriel_rhi::TextureDesc { array_range: it, .. } => it, _ => panic!() } }
fn f984<'s>(it: &'s mut oriel_rhi::TextureDesc) -> &'s mut std::option::Option<oriel_rhi::Format> { match it { oriel_rhi::TextureDesc { read_view: it, .. } => it, _ => panic!() } }
fn f985<'s>(it: &'s mut oriel_rhi::TextureDesc) -> &'s mut std::option::Option<oriel_rhi::Format> { match it { oriel_rhi::TextureDesc { write_view: it, .. } => it, _ => panic!() } }
fn f986(a0: oriel_rhi::Format, a1: [u32; 2]) -> oriel_rhi::TextureDesc { <oriel_rhi::TextureDesc>::new(a0, a1) }
fn f987(a0: oriel_rhi::Format, a1: [u32; 2]) -> oriel_rhi::TextureDesc { <oriel_rhi::TextureDesc>::render_target(a0, a1) }
fn f988(a0: oriel_rhi::Format, a1: [u32; 2]) -> oriel_rhi::TextureDesc { <oriel_rhi::TextureDesc>::renderbuffer(a0, a1) }
fn f989(a0: oriel_rhi::TextureDesc, a1: [u32; 2]) -> oriel_rhi::TextureDesc { <oriel_rhi::TextureDesc>::size(a0, a1) }
fn f990(a0: oriel_rhi::TextureDesc, a1: oriel_rhi::TextureKind) -> oriel_rhi::TextureDesc { <oriel_rhi::TextureDesc>::kind(a0, a1) }
fn f991(a0: oriel_rhi::TextureDesc, a1: oriel_rhi::TextureUsage) -> oriel_rhi::TextureDesc { <oriel_rhi::TextureDesc>::usage(a0, a1) }
fn f992(a0: oriel_rhi::TextureDesc, a1: bool) -> oriel_rhi::TextureDesc { <oriel_rhi::TextureDesc>::mipmaps(a0, a1) }
fn f993(a0: oriel_rhi::TextureDesc, a1: u32) -> oriel_rhi::TextureDesc { <oriel_rhi::TextureDesc>::samples(a0, a1) }
fn f994(a0: oriel_rhi::TextureDesc, a1: [u32; 2]) -> oriel_rhi::TextureDesc { <oriel_rhi::TextureDesc>::array_range(a0, a1) }
fn f995(a0: oriel_rhi::TextureDesc, a1: oriel_rhi::Format) -> oriel_rhi::TextureDesc { <oriel_rhi::TextureDesc>::read_view(a0, a1) }
fn f996(a0: oriel_rhi::TextureDesc, a1: oriel_rhi::Format) -> oriel_rhi::TextureDesc { <oriel_rhi::TextureDesc>::write_view(a0, a1) }
fn f997<'s>(a0: &'s oriel_rhi::TextureDesc) -> u32 { <oriel_rhi::TextureDesc>::levels(a0) }
fn f998<'s>(a0: &'s oriel_rhi::TextureDesc, a1: u32) -> [u32; 2] { <oriel_rhi::TextureDesc>::level_size(a0, a1) }
fn f999<'s>(a0: &'s oriel_rhi::TextureDesc, a1: u32) -> u32 { <oriel_rhi::TextureDesc>::layers(a0, a1) }
fn f1000<'s>(it: &'s oriel_rhi::TextureDesc) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::TextureKind as _;
fn f1002() -> oriel_rhi::TextureKind { oriel_rhi::TextureKind::D1 }
fn f1003(a0: u32) -> oriel_rhi::TextureKind { oriel_rhi::TextureKind::D1Array(a0) }
fn f1004() -> oriel_rhi::TextureKind { oriel_rhi::TextureKind::D2 }
fn f1005(a0: u32) -> oriel_rhi::TextureKind { oriel_rhi::TextureKind::D2Array(a0) }
fn f1006(a0: u32) -> oriel_rhi::TextureKind { oriel_rhi::TextureKind::D3(a0) }
fn f1007() -> oriel_rhi::TextureKind { oriel_rhi::TextureKind::Cube }
fn f1008() -> oriel_rhi::TextureKind { oriel_rhi::TextureKind::External }
fn f1009() -> oriel_rhi::TextureKind { oriel_rhi::TextureKind::Rectangle }
fn f1010(it: oriel_rhi::TextureKind) -> () { match it { oriel_rhi::TextureKind::D1 { .. } | oriel_rhi::TextureKind::D1Array { .. } | oriel_rhi::TextureKind::D2 { .. } | oriel_rhi::TextureKind::D2Array { .. } | oriel_rhi::TextureKind::D3 { .. } | oriel_rhi::TextureKind::Cube { .. } | oriel_rhi::TextureKind::External { .. } | oriel_rhi::TextureKind::Rectangle { .. } => {}, _ => {} } }
fn f1011<'s>(it: &'s oriel_rhi::TextureKind) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::TextureUsage as _;
fn f1013() -> oriel_rhi::TextureUsage { <oriel_rhi::TextureUsage>::SAMPLED }
fn f1014() -> oriel_rhi::TextureUsage { <oriel_rhi::TextureUsage>::RENDER_TARGET }
fn f1015() -> oriel_rhi::TextureUsage { <oriel_rhi::TextureUsage>::STORAGE }
fn f1016() -> oriel_rhi::TextureUsage { <oriel_rhi::TextureUsage>::COPY_SOURCE }
fn f1017() -> oriel_rhi::TextureUsage { <oriel_rhi::TextureUsage>::GENERATE_MIPS }
fn f1018() -> oriel_rhi::TextureUsage { <oriel_rhi::TextureUsage>::SHADING_RATE_MAP }
const fn f1019() -> oriel_rhi::TextureUsage { <oriel_rhi::TextureUsage>::empty() }
const fn f1020() -> oriel_rhi::TextureUsage { <oriel_rhi::TextureUsage>::all() }
const fn f1021<'s>(a0: &'s oriel_rhi::TextureUsage) -> u32 { <oriel_rhi::TextureUsage>::bits(a0) }
const fn f1022(a0: u32) -> std::option::Option<oriel_rhi::TextureUsage> { <oriel_rhi::TextureUsage>::from_bits(a0) }
const fn f1023(a0: u32) -> oriel_rhi::TextureUsage { <oriel_rhi::TextureUsage>::from_bits_truncate(a0) }
const fn f1024(a0: u32) -> oriel_rhi::TextureUsage { <oriel_rhi::TextureUsage>::from_bits_retain(a0) }
fn f1025(a0: &str) -> std::option::Option<oriel_rhi::TextureUsage> { <oriel_rhi::TextureUsage>::from_name(a0) }
const fn f1026<'s>(a0: &'s oriel_rhi::TextureUsage) -> bool { <oriel_rhi::TextureUsage>::is_empty(a0) }
const fn f1027<'s>(a0: &'s oriel_rhi::TextureUsage) -> bool { <oriel_rhi::TextureUsage>::is_all(a0) }
const fn f1028<'s>(a0: &'s oriel_rhi::TextureUsage, a1: oriel_rhi::TextureUsage) -> bool { <oriel_rhi::TextureUsage>::intersects(a0, a1) }
const fn f1029<'s>(a0: &'s oriel_rhi::TextureUsage, a1: oriel_rhi::TextureUsage) -> bool { <oriel_rhi::TextureUsage>::contains(a0, a1) }
fn f1030<'s>(a0: &'s mut oriel_rhi::TextureUsage, a1: oriel_rhi::TextureUsage) { <oriel_rhi::TextureUsage>::insert(a0, a1) }
fn f1031<'s>(a0: &'s mut oriel_rhi::TextureUsage, a1: oriel_rhi::TextureUsage) { <oriel_rhi::TextureUsage>::remove(a0, a1) }
fn f1032<'s>(a0: &'s mut oriel_rhi::TextureUsage, a1: oriel_rhi::TextureUsage) { <oriel_rhi::TextureUsage>::toggle(a0, a1) }
fn f1033<'s>(a0: &'s mut oriel_rhi::TextureUsage, a1: oriel_rhi::TextureUsage, a2: bool) { <oriel_rhi::TextureUsage>::set(a0, a1, a2) }
const fn f1034(a0: oriel_rhi::TextureUsage, a1: oriel_rhi::TextureUsage) -> oriel_rhi::TextureUsage { <oriel_rhi::TextureUsage>::intersection(a0, a1) }
const fn f1035(a0: oriel_rhi::TextureUsage, a1: oriel_rhi::TextureUsage) -> oriel_rhi::TextureUsage { <oriel_rhi::TextureUsage>::union(a0, a1) }
const fn f1036(a0: oriel_rhi::TextureUsage, a1: oriel_rhi::TextureUsage) -> oriel_rhi::TextureUsage { <oriel_rhi::TextureUsage>::difference(a0, a1) }
const fn f1037(a0: oriel_rhi::TextureUsage, a1: oriel_rhi::TextureUsage) -> oriel_rhi::TextureUsage { <oriel_rhi::TextureUsage>::symmetric_difference(a0, a1) }
const fn f1038(a0: oriel_rhi::TextureUsage) -> oriel_rhi::TextureUsage { <oriel_rhi::TextureUsage>::complement(a0) }
const fn f1039<'s>(a0: &'s oriel_rhi::TextureUsage) -> bitflags::iter::Iter<oriel_rhi::TextureUsage> { <oriel_rhi::TextureUsage>::iter(a0) }
const fn f1040<'s>(a0: &'s oriel_rhi::TextureUsage) -> bitflags::iter::IterNames<oriel_rhi::TextureUsage> { <oriel_rhi::TextureUsage>::iter_names(a0) }
fn f1041<'s>(it: &'s oriel_rhi::TextureUsage) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Binary + std::fmt::Octal + std::fmt::LowerHex + std::fmt::UpperHex + std::ops::BitOrAssign + std::ops::BitXorAssign + std::ops::BitAndAssign + std::ops::SubAssign + ?Sized) { it }
fn f1042<'s>(it: &'s oriel_rhi::TextureUsage) -> &'s (impl bitflags::Flags<Bits = u32> + ?Sized) { it }
fn f1043<'s>(it: &'s oriel_rhi::TextureUsage) -> &'s (impl std::ops::BitOr<Output = oriel_rhi::TextureUsage> + ?Sized) { it }
fn f1044<'s>(it: &'s oriel_rhi::TextureUsage) -> &'s (impl std::ops::BitXor<Output = oriel_rhi::TextureUsage> + ?Sized) { it }
fn f1045<'s>(it: &'s oriel_rhi::TextureUsage) -> &'s (impl std::ops::BitAnd<Output = oriel_rhi::TextureUsage> + ?Sized) { it }
fn f1046<'s>(it: &'s oriel_rhi::TextureUsage) -> &'s (impl std::ops::Sub<Output = oriel_rhi::TextureUsage> + ?Sized) { it }
fn f1047<'s>(it: &'s oriel_rhi::TextureUsage) -> &'s (impl std::ops::Not<Output = oriel_rhi::TextureUsage> + ?Sized) { it }
fn f1048<'s>(it: &'s oriel_rhi::TextureUsage) -> &'s (impl std::iter::Extend<oriel_rhi::TextureUsage> + ?Sized) { it }
fn f1049<'s>(it: &'s oriel_rhi::TextureUsage) -> &'s (impl std::iter::FromIterator<oriel_rhi::TextureUsage> + ?Sized) { it }
fn f1050<'s>(it: &'s oriel_rhi::TextureUsage) -> &'s (impl std::iter::IntoIterator<Item = oriel_rhi::TextureUsage, IntoIter = bitflags::iter::Iter<oriel_rhi::TextureUsage>> + ?Sized) { it }
use oriel_rhi::Topology as _;
fn f1052() -> oriel_rhi::Topology { oriel_rhi::Topology::Triangles }
fn f1053() -> oriel_rhi::Topology { oriel_rhi::Topology::TriangleStrip }
fn f1054() -> oriel_rhi::Topology { oriel_rhi::Topology::TriangleFan }
fn f1055() -> oriel_rhi::Topology { oriel_rhi::Topology::Lines }
fn f1056() -> oriel_rhi::Topology { oriel_rhi::Topology::LineStrip }
fn f1057() -> oriel_rhi::Topology { oriel_rhi::Topology::Points }
fn f1058(a0: u32) -> oriel_rhi::Topology { oriel_rhi::Topology::Patches(a0) }
fn f1059(it: oriel_rhi::Topology) -> () { match it { oriel_rhi::Topology::Triangles { .. } | oriel_rhi::Topology::TriangleStrip { .. } | oriel_rhi::Topology::TriangleFan { .. } | oriel_rhi::Topology::Lines { .. } | oriel_rhi::Topology::LineStrip { .. } | oriel_rhi::Topology::Points { .. } | oriel_rhi::Topology::Patches { .. } => {}, _ => {} } }
fn f1060<'s>(it: &'s oriel_rhi::Topology) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::UpdateBatch as _;
fn f1062() -> oriel_rhi::UpdateBatch { <oriel_rhi::UpdateBatch>::new() }
fn f1063<'s>(a0: &'s oriel_rhi::UpdateBatch) -> bool { <oriel_rhi::UpdateBatch>::is_empty(a0) }
fn f1064<'s>(a0: &'s mut oriel_rhi::UpdateBatch) { <oriel_rhi::UpdateBatch>::clear(a0) }
fn f1065<'s>(a0: &'s mut oriel_rhi::UpdateBatch, a1: &mut oriel_rhi::UpdateBatch) { <oriel_rhi::UpdateBatch>::append(a0, a1) }
fn f1066<'s, T: bytemuck::NoUninit>(a0: &'s mut oriel_rhi::UpdateBatch, a1: &oriel_rhi::Buffer, a2: usize, a3: &[T]) { <oriel_rhi::UpdateBatch>::write_buffer::<T>(a0, a1, a2, a3) }
fn f1067<'s>(a0: &'s mut oriel_rhi::UpdateBatch, a1: &oriel_rhi::Buffer, a2: std::ops::Range<usize>, a3: &oriel_rhi::Buffer, a4: usize) { <oriel_rhi::UpdateBatch>::copy_buffer(a0, a1, a2, a3, a4) }
fn f1068<'s>(a0: &'s mut oriel_rhi::UpdateBatch, a1: &oriel_rhi::Buffer, a2: std::ops::Range<usize>) -> oriel_rhi::Readback<std::vec::Vec<u8>> { <oriel_rhi::UpdateBatch>::read_buffer(a0, a1, a2) }
fn f1069<'s, T: bytemuck::NoUninit>(a0: &'s mut oriel_rhi::UpdateBatch, a1: &oriel_rhi::Texture, a2: oriel_rhi::Region, a3: &[T]) { <oriel_rhi::UpdateBatch>::write_texture::<T>(a0, a1, a2, a3) }
fn f1070<'s, T: bytemuck::NoUninit>(a0: &'s mut oriel_rhi::UpdateBatch, a1: &oriel_rhi::Texture, a2: oriel_rhi::Region, a3: &[T], a4: usize) { <oriel_rhi::UpdateBatch>::write_texture_strided::<T>(a0, a1, a2, a3, a4) }
fn f1071<'s>(a0: &'s mut oriel_rhi::UpdateBatch, a1: &oriel_rhi::Texture, a2: oriel_rhi::Region, a3: &oriel_rhi::Texture, a4: oriel_rhi::Region) { <oriel_rhi::UpdateBatch>::copy_texture(a0, a1, a2, a3, a4) }
fn f1072<'s>(a0: &'s mut oriel_rhi::UpdateBatch, a1: &oriel_rhi::Texture) { <oriel_rhi::UpdateBatch>::generate_mips(a0, a1) }
fn f1073<'s>(a0: &'s mut oriel_rhi::UpdateBatch, a1: &oriel_rhi::Texture, a2: oriel_rhi::Region) -> oriel_rhi::Readback<oriel_rhi::Pixels> { <oriel_rhi::UpdateBatch>::read_texture(a0, a1, a2) }
fn f1074<'s>(it: &'s oriel_rhi::UpdateBatch) -> &'s (impl std::marker::Unpin + std::default::Default + std::fmt::Debug + ?Sized) { it }
use oriel_rhi::VertexFormat as _;
const _: () = assert!(oriel_rhi::VertexFormat::Float as i64 == 0);
const _: () = assert!(oriel_rhi::VertexFormat::Float2 as i64 == 1);
const _: () = assert!(oriel_rhi::VertexFormat::Float3 as i64 == 2);
const _: () = assert!(oriel_rhi::VertexFormat::Float4 as i64 == 3);
const _: () = assert!(oriel_rhi::VertexFormat::Half as i64 == 4);
const _: () = assert!(oriel_rhi::VertexFormat::Half2 as i64 == 5);
const _: () = assert!(oriel_rhi::VertexFormat::Half3 as i64 == 6);
const _: () = assert!(oriel_rhi::VertexFormat::Half4 as i64 == 7);
const _: () = assert!(oriel_rhi::VertexFormat::Uint as i64 == 8);
const _: () = assert!(oriel_rhi::VertexFormat::Uint2 as i64 == 9);
const _: () = assert!(oriel_rhi::VertexFormat::Uint3 as i64 == 10);
const _: () = assert!(oriel_rhi::VertexFormat::Uint4 as i64 == 11);
const _: () = assert!(oriel_rhi::VertexFormat::Sint as i64 == 12);
const _: () = assert!(oriel_rhi::VertexFormat::Sint2 as i64 == 13);
const _: () = assert!(oriel_rhi::VertexFormat::Sint3 as i64 == 14);
const _: () = assert!(oriel_rhi::VertexFormat::Sint4 as i64 == 15);
const _: () = assert!(oriel_rhi::VertexFormat::Ushort as i64 == 16);
const _: () = assert!(oriel_rhi::VertexFormat::Ushort2 as i64 == 17);
const _: () = assert!(oriel_rhi::VertexFormat::Ushort3 as i64 == 18);
const _: () = assert!(oriel_rhi::VertexFormat::Ushort4 as i64 == 19);
const _: () = assert!(oriel_rhi::VertexFormat::Sshort as i64 == 20);
const _: () = assert!(oriel_rhi::VertexFormat::Sshort2 as i64 == 21);
const _: () = assert!(oriel_rhi::VertexFormat::Sshort3 as i64 == 22);
const _: () = assert!(oriel_rhi::VertexFormat::Sshort4 as i64 == 23);
const _: () = assert!(oriel_rhi::VertexFormat::UnormByte as i64 == 24);
const _: () = assert!(oriel_rhi::VertexFormat::UnormByte2 as i64 == 25);
const _: () = assert!(oriel_rhi::VertexFormat::UnormByte4 as i64 == 26);
fn f1103(it: oriel_rhi::VertexFormat) -> () { match it { oriel_rhi::VertexFormat::Float { .. } | oriel_rhi::VertexFormat::Float2 { .. } | oriel_rhi::VertexFormat::Float3 { .. } | oriel_rhi::VertexFormat::Float4 { .. } | oriel_rhi::VertexFormat::Half { .. } | oriel_rhi::VertexFormat::Half2 { .. } | oriel_rhi::VertexFormat::Half3 { .. } | oriel_rhi::VertexFormat::Half4 { .. } | oriel_rhi::VertexFormat::Uint { .. } | oriel_rhi::VertexFormat::Uint2 { .. } | oriel_rhi::VertexFormat::Uint3 { .. } | oriel_rhi::VertexFormat::Uint4 { .. } | oriel_rhi::VertexFormat::Sint { .. } | oriel_rhi::VertexFormat::Sint2 { .. } | oriel_rhi::VertexFormat::Sint3 { .. } | oriel_rhi::VertexFormat::Sint4 { .. } | oriel_rhi::VertexFormat::Ushort { .. } | oriel_rhi::VertexFormat::Ushort2 { .. } | oriel_rhi::VertexFormat::Ushort3 { .. } | oriel_rhi::VertexFormat::Ushort4 { .. } | oriel_rhi::VertexFormat::Sshort { .. } | oriel_rhi::VertexFormat::Sshort2 { .. } | oriel_rhi::VertexFormat::Sshort3 { .. } | oriel_rhi::VertexFormat::Sshort4 { .. } | oriel_rhi::VertexFormat::UnormByte { .. } | oriel_rhi::VertexFormat::UnormByte2 { .. } | oriel_rhi::VertexFormat::UnormByte4 { .. } => {}, _ => {} } }
const fn f1104(a0: oriel_rhi::VertexFormat) -> u32 { <oriel_rhi::VertexFormat>::size(a0) }
fn f1105<'s>(it: &'s oriel_rhi::VertexFormat) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::VertexLayout as _;
fn f1107(a0: u32) -> oriel_rhi::VertexLayout { <oriel_rhi::VertexLayout>::new(a0) }
fn f1108(a0: &[oriel_rhi::VertexFormat]) -> oriel_rhi::VertexLayout { <oriel_rhi::VertexLayout>::packed(a0) }
fn f1109(a0: oriel_rhi::VertexLayout, a1: u32, a2: oriel_rhi::VertexFormat, a3: u32) -> oriel_rhi::VertexLayout { <oriel_rhi::VertexLayout>::attribute(a0, a1, a2, a3) }
fn f1110(a0: oriel_rhi::VertexLayout, a1: u32) -> oriel_rhi::VertexLayout { <oriel_rhi::VertexLayout>::per_instance(a0, a1) }
fn f1111<'s>(it: &'s oriel_rhi::VertexLayout) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_rhi::Viewport as _;
const fn f1113(a0: [f32; 2], a1: [f32; 2]) -> oriel_rhi::Viewport { <oriel_rhi::Viewport>::new(a0, a1) }
fn f1114(a0: oriel_rhi::Viewport, a1: [f32; 2]) -> oriel_rhi::Viewport { <oriel_rhi::Viewport>::depth(a0, a1) }
fn f1115<'s>(it: &'s oriel_rhi::Viewport) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + ?Sized) { it }
use oriel_rhi::WindowProxy as _;
fn f1117(a0: impl raw_window_handle::HasWindowHandle + raw_window_handle::HasDisplayHandle + std::marker::Send + std::marker::Sync + 'static) -> oriel_rhi::Result<oriel_rhi::WindowProxy> { <oriel_rhi::WindowProxy>::new(a0) }
fn f1118<'s>(it: &'s oriel_rhi::WindowProxy) -> &'s (impl std::marker::Unpin + std::clone::Clone + std::marker::Send + std::marker::Sync + raw_window_handle::HasWindowHandle + raw_window_handle::HasDisplayHandle + std::fmt::Debug + ?Sized) { it }
use oriel_rhi::color as _;
use oriel_rhi::native as _;
use oriel_rhi::shader as _;
use oriel_rhi::color::DisplayTransform as _;
fn f1123(a0: oriel_rhi::ColorSpace, a1: oriel_rhi::HdrInfo, a2: f32) -> oriel_rhi::color::DisplayTransform { <oriel_rhi::color::DisplayTransform>::new(a0, a1, a2) }
fn f1124(a0: &oriel_rhi::Swapchain, a1: f32) -> oriel_rhi::color::DisplayTransform { <oriel_rhi::color::DisplayTransform>::for_swapchain(a0, a1) }
fn f1125<'s>(a0: &'s oriel_rhi::color::DisplayTransform, a1: [f32; 3]) -> [f32; 3] { <oriel_rhi::color::DisplayTransform>::apply(a0, a1) }
fn f1126<'s>(a0: &'s oriel_rhi::color::DisplayTransform) -> [f32; 4] { <oriel_rhi::color::DisplayTransform>::to_uniform(a0) }
fn f1127<'s>(it: &'s oriel_rhi::color::DisplayTransform) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + ?Sized) { it }
use oriel_rhi::color::GLSL as _;
fn f1129() -> &'static str { oriel_rhi::color::GLSL }
use oriel_rhi::color::display_p3_to_rec709 as _;
fn f1131(a0: [f32; 3]) -> [f32; 3] { oriel_rhi::color::display_p3_to_rec709(a0) }
use oriel_rhi::color::linear_to_srgb as _;
fn f1133(a0: f32) -> f32 { oriel_rhi::color::linear_to_srgb(a0) }
use oriel_rhi::color::nits_to_pq as _;
fn f1135(a0: f32) -> f32 { oriel_rhi::color::nits_to_pq(a0) }
use oriel_rhi::color::pq_to_nits as _;
fn f1137(a0: f32) -> f32 { oriel_rhi::color::pq_to_nits(a0) }
use oriel_rhi::color::rec2020_to_rec709 as _;
fn f1139(a0: [f32; 3]) -> [f32; 3] { oriel_rhi::color::rec2020_to_rec709(a0) }
use oriel_rhi::color::rec709_to_display_p3 as _;
fn f1141(a0: [f32; 3]) -> [f32; 3] { oriel_rhi::color::rec709_to_display_p3(a0) }
use oriel_rhi::color::rec709_to_rec2020 as _;
fn f1143(a0: [f32; 3]) -> [f32; 3] { oriel_rhi::color::rec709_to_rec2020(a0) }
use oriel_rhi::color::srgb_to_linear as _;
fn f1145(a0: f32) -> f32 { oriel_rhi::color::srgb_to_linear(a0) }
use oriel_rhi::color::tone_map as _;
fn f1147(a0: [f32; 3], a1: f32, a2: f32) -> [f32; 3] { oriel_rhi::color::tone_map(a0, a1, a2) }
use oriel_rhi::native::D3d11Commands as _;
fn f1149<'s>(it: &'s mut oriel_rhi::native::D3d11Commands) -> &'s mut *mut std::ffi::c_void { match it { oriel_rhi::native::D3d11Commands { context: it, .. } => it, _ => panic!() } }
fn f1150<'s>(it: &'s oriel_rhi::native::D3d11Commands) -> &'s (impl std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + ?Sized) { it }
use oriel_rhi::native::D3d11Device as _;
fn f1152<'s>(it: &'s mut oriel_rhi::native::D3d11Device) -> &'s mut *mut std::ffi::c_void { match it { oriel_rhi::native::D3d11Device { device: it, .. } => it, _ => panic!() } }
fn f1153<'s>(it: &'s mut oriel_rhi::native::D3d11Device) -> &'s mut *mut std::ffi::c_void { match it { oriel_rhi::native::D3d11Device { context: it, .. } => it, _ => panic!() } }
fn f1154<'s>(it: &'s oriel_rhi::native::D3d11Device) -> &'s (impl std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + ?Sized) { it }
use oriel_rhi::native::D3d12Commands as _;
fn f1156<'s>(it: &'s mut oriel_rhi::native::D3d12Commands) -> &'s mut *mut std::ffi::c_void { match it { oriel_rhi::native::D3d12Commands { command_list: it, .. } => it, _ => panic!() } }
fn f1157<'s>(it: &'s oriel_rhi::native::D3d12Commands) -> &'s (impl std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + ?Sized) { it }
use oriel_rhi::native::D3d12Device as _;
fn f1159<'s>(it: &'s mut oriel_rhi::native::D3d12Device) -> &'s mut *mut std::ffi::c_void { match it { oriel_rhi::native::D3d12Device { device: it, .. } => it, _ => panic!() } }
fn f1160<'s>(it: &'s mut oriel_rhi::native::D3d12Device) -> &'s mut *mut std::ffi::c_void { match it { oriel_rhi::native::D3d12Device { queue: it, .. } => it, _ => panic!() } }
fn f1161<'s>(it: &'s oriel_rhi::native::D3d12Device) -> &'s (impl std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + ?Sized) { it }
use oriel_rhi::native::GlCommands as _;
fn f1163<'s>(it: &'s mut oriel_rhi::native::GlCommands) -> &'s mut u32 { match it { oriel_rhi::native::GlCommands { framebuffer: it, .. } => it, _ => panic!() } }
fn f1164<'s>(it: &'s oriel_rhi::native::GlCommands) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + ?Sized) { it }
use oriel_rhi::native::GlContext as _;
fn f1166(a0: impl std::ops::Fn(&std::ffi::CStr) -> *const std::ffi::c_void + 'static, a1: impl std::ops::Fn() -> bool + 'static) -> oriel_rhi::native::GlContext { <oriel_rhi::native::GlContext>::new(a0, a1) }
fn f1167<'s>(a0: &'s oriel_rhi::native::GlContext, a1: &std::ffi::CStr) -> *const std::ffi::c_void { <oriel_rhi::native::GlContext>::proc_address(a0, a1) }
fn f1168<'s>(a0: &'s oriel_rhi::native::GlContext) -> bool { <oriel_rhi::native::GlContext>::make_current(a0) }
fn f1169<'s>(it: &'s oriel_rhi::native::GlContext) -> &'s (impl std::marker::Unpin + std::clone::Clone + std::fmt::Debug + ?Sized) { it }
use oriel_rhi::native::MetalCommands as _;
fn f1171<'s>(it: &'s mut oriel_rhi::native::MetalCommands) -> &'s mut *mut std::ffi::c_void { match it { oriel_rhi::native::MetalCommands { command_buffer: it, .. } => it, _ => panic!() } }
fn f1172<'s>(it: &'s mut oriel_rhi::native::MetalCommands) -> &'s mut *mut std::ffi::c_void { match it { oriel_rhi::native::MetalCommands { encoder: it, .. } => it, _ => panic!() } }
fn f1173<'s>(it: &'s oriel_rhi::native::MetalCommands) -> &'s (impl std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + ?Sized) { it }
use oriel_rhi::native::MetalDevice as _;
fn f1175<'s>(it: &'s mut oriel_rhi::native::MetalDevice) -> &'s mut *mut std::ffi::c_void { match it { oriel_rhi::native::MetalDevice { device: it, .. } => it, _ => panic!() } }
fn f1176<'s>(it: &'s mut oriel_rhi::native::MetalDevice) -> &'s mut *mut std::ffi::c_void { match it { oriel_rhi::native::MetalDevice { queue: it, .. } => it, _ => panic!() } }
fn f1177<'s>(it: &'s oriel_rhi::native::MetalDevice) -> &'s (impl std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + ?Sized) { it }
use oriel_rhi::native::NativeBuffer as _;
fn f1179<'s>(it: &'s mut oriel_rhi::native::NativeBuffer) -> &'s mut u64 { match it { oriel_rhi::native::NativeBuffer { handle: it, .. } => it, _ => panic!() } }
fn f1180<'s>(it: &'s mut oriel_rhi::native::NativeBuffer) -> &'s mut usize { match it { oriel_rhi::native::NativeBuffer { offset: it, .. } => it, _ => panic!() } }
fn f1181<'s>(it: &'s oriel_rhi::native::NativeBuffer) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_rhi::native::NativeCommands as _;
fn f1183(a0: oriel_rhi::native::VulkanCommands) -> oriel_rhi::native::NativeCommands { oriel_rhi::native::NativeCommands::Vulkan(a0) }
fn f1184(a0: oriel_rhi::native::GlCommands) -> oriel_rhi::native::NativeCommands { oriel_rhi::native::NativeCommands::Gl(a0) }
fn f1185(a0: oriel_rhi::native::D3d11Commands) -> oriel_rhi::native::NativeCommands { oriel_rhi::native::NativeCommands::D3d11(a0) }
fn f1186(a0: oriel_rhi::native::D3d12Commands) -> oriel_rhi::native::NativeCommands { oriel_rhi::native::NativeCommands::D3d12(a0) }
fn f1187(a0: oriel_rhi::native::MetalCommands) -> oriel_rhi::native::NativeCommands { oriel_rhi::native::NativeCommands::Metal(a0) }
fn f1188() -> oriel_rhi::native::NativeCommands { oriel_rhi::native::NativeCommands::Null }
fn f1189(it: oriel_rhi::native::NativeCommands) -> () { match it { oriel_rhi::native::NativeCommands::Vulkan { .. } | oriel_rhi::native::NativeCommands::Gl { .. } | oriel_rhi::native::NativeCommands::D3d11 { .. } | oriel_rhi::native::NativeCommands::D3d12 { .. } | oriel_rhi::native::NativeCommands::Metal { .. } | oriel_rhi::native::NativeCommands::Null { .. } => {}, _ => {} } }
fn f1190<'s>(it: &'s oriel_rhi::native::NativeCommands) -> &'s (impl std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + ?Sized) { it }
use oriel_rhi::native::NativeConvention as _;
fn f1192<'s>(it: &'s mut oriel_rhi::native::NativeConvention) -> &'s mut bool { match it { oriel_rhi::native::NativeConvention { y_up: it, .. } => it, _ => panic!() } }
fn f1193<'s>(it: &'s mut oriel_rhi::native::NativeConvention) -> &'s mut bool { match it { oriel_rhi::native::NativeConvention { depth_zero_to_one: it, .. } => it, _ => panic!() } }
fn f1194<'s>(it: &'s mut oriel_rhi::native::NativeConvention) -> &'s mut bool { match it { oriel_rhi::native::NativeConvention { shows_row_zero_at_bottom: it, .. } => it, _ => panic!() } }
fn f1195<'s>(a0: &'s oriel_rhi::native::NativeConvention) -> [[f32; 4]; 4] { <oriel_rhi::native::NativeConvention>::clip_matrix(a0) }
fn f1196<'s>(it: &'s oriel_rhi::native::NativeConvention) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_rhi::native::NativeDevice as _;
fn f1198(a0: oriel_rhi::native::VulkanDevice) -> oriel_rhi::native::NativeDevice { oriel_rhi::native::NativeDevice::Vulkan(a0) }
fn f1199(a0: oriel_rhi::native::GlContext) -> oriel_rhi::native::NativeDevice { oriel_rhi::native::NativeDevice::Gl(a0) }
fn f1200(a0: oriel_rhi::native::D3d11Device) -> oriel_rhi::native::NativeDevice { oriel_rhi::native::NativeDevice::D3d11(a0) }
fn f1201(a0: oriel_rhi::native::D3d12Device) -> oriel_rhi::native::NativeDevice { oriel_rhi::native::NativeDevice::D3d12(a0) }
fn f1202(a0: oriel_rhi::native::MetalDevice) -> oriel_rhi::native::NativeDevice { oriel_rhi::native::NativeDevice::Metal(a0) }
fn f1203() -> oriel_rhi::native::NativeDevice { oriel_rhi::native::NativeDevice::Null }
fn f1204(it: oriel_rhi::native::NativeDevice) -> () { match it { oriel_rhi::native::NativeDevice::Vulkan { .. } | oriel_rhi::native::NativeDevice::Gl { .. } | oriel_rhi::native::NativeDevice::D3d11 { .. } | oriel_rhi::native::NativeDevice::D3d12 { .. } | oriel_rhi::native::NativeDevice::Metal { .. } | oriel_rhi::native::NativeDevice::Null { .. } => {}, _ => {} } }
fn f1205<'s>(it: &'s oriel_rhi::native::NativeDevice) -> &'s (impl std::marker::Unpin + std::clone::Clone + std::fmt::Debug + ?Sized) { it }
use oriel_rhi::native::NativeTexture as _;
fn f1207<'s>(it: &'s mut oriel_rhi::native::NativeTexture) -> &'s mut u64 { match it { oriel_rhi::native::NativeTexture { handle: it, .. } => it, _ => panic!() } }
fn f1208<'s>(it: &'s mut oriel_rhi::native::NativeTexture) -> &'s mut u32 { match it { oriel_rhi::native::NativeTexture { layout: it, .. } => it, _ => panic!() } }
fn f1209(a0: u64, a1: u32) -> oriel_rhi::native::NativeTexture { <oriel_rhi::native::NativeTexture>::new(a0, a1) }
fn f1210<'s>(it: &'s oriel_rhi::native::NativeTexture) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_rhi::native::QueueSemaphore as _;
fn f1212(a0: u64) -> oriel_rhi::native::QueueSemaphore { oriel_rhi::native::QueueSemaphore::Wait(a0) }
fn f1213(a0: u64) -> oriel_rhi::native::QueueSemaphore { oriel_rhi::native::QueueSemaphore::Signal(a0) }
fn f1214(a0: u64) -> oriel_rhi::native::QueueSemaphore { oriel_rhi::native::QueueSemaphore::PresentWait(a0) }
fn f1215(it: oriel_rhi::native::QueueSemaphore) -> () { match it { oriel_rhi::native::QueueSemaphore::Wait { .. } | oriel_rhi::native::QueueSemaphore::Signal { .. } | oriel_rhi::native::QueueSemaphore::PresentWait { .. } => {}, _ => {} } }
fn f1216<'s>(it: &'s oriel_rhi::native::QueueSemaphore) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_rhi::native::VulkanCommands as _;
fn f1218<'s>(it: &'s mut oriel_rhi::native::VulkanCommands) -> &'s mut u64 { match it { oriel_rhi::native::VulkanCommands { command_buffer: it, .. } => it, _ => panic!() } }
fn f1219<'s>(it: &'s mut oriel_rhi::native::VulkanCommands) -> &'s mut u64 { match it { oriel_rhi::native::VulkanCommands { render_pass: it, .. } => it, _ => panic!() } }
fn f1220<'s>(it: &'s oriel_rhi::native::VulkanCommands) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + ?Sized) { it }
use oriel_rhi::native::VulkanDevice as _;
fn f1222<'s>(it: &'s mut oriel_rhi::native::VulkanDevice) -> &'s mut *const std::ffi::c_void { match it { oriel_rhi::native::VulkanDevice { get_instance_proc_addr: it, .. } => it, _ => panic!() } }
fn f1223<'s>(it: &'s mut oriel_rhi::native::VulkanDevice) -> &'s mut u64 { match it { oriel_rhi::native::VulkanDevice { instance: it, .. } => it, _ => panic!() } }
fn f1224<'s>(it: &'s mut oriel_rhi::native::VulkanDevice) -> &'s mut *const std::ffi::c_void { match it { oriel_rhi::native::VulkanDevice { instance_create_info: it, .. } => it, _ => panic!() } }
fn f1225<'s>(it: &'s mut oriel_rhi::native::VulkanDevice) -> &'s mut u64 { match it { oriel_rhi::native::VulkanDevice { physical_device: it, .. } => it, _ => panic!() } }
fn f1226<'s>(it: &'s mut oriel_rhi::native::VulkanDevice) -> &'s mut u64 { match it { oriel_rhi::native::VulkanDevice { device: it, .. } => it, _ => panic!() } }
fn f1227<'s>(it: &'s mut oriel_rhi::native::VulkanDevice) -> &'s mut *const std::ffi::c_void { match it { oriel_rhi::native::VulkanDevice { device_create_info: it, .. } => it, _ => panic!() } }
fn f1228<'s>(it: &'s mut oriel_rhi::native::VulkanDevice) -> &'s mut u32 { match it { oriel_rhi::native::VulkanDevice { queue_family: it, .. } => it, _ => panic!() } }
fn f1229<'s>(it: &'s mut oriel_rhi::native::VulkanDevice) -> &'s mut u64 { match it { oriel_rhi::native::VulkanDevice { queue: it, .. } => it, _ => panic!() } }
fn f1230<'s>(it: &'s oriel_rhi::native::VulkanDevice) -> &'s (impl std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + ?Sized) { it }
