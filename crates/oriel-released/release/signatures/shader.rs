use oriel_shader::BindingMap as _;
fn f2(it: oriel_shader::BindingMap) -> std::collections::BTreeMap<u32, oriel_shader::NativeBinding> { it }
use oriel_shader::Builtin as _;
fn f4() -> oriel_shader::Builtin { <oriel_shader::Builtin>::POSITION }
fn f5() -> oriel_shader::Builtin { <oriel_shader::Builtin>::POINT_SIZE }
fn f6() -> oriel_shader::Builtin { <oriel_shader::Builtin>::CLIP_DISTANCE }
fn f7() -> oriel_shader::Builtin { <oriel_shader::Builtin>::CULL_DISTANCE }
fn f8() -> oriel_shader::Builtin { <oriel_shader::Builtin>::VERTEX_ID }
fn f9() -> oriel_shader::Builtin { <oriel_shader::Builtin>::INSTANCE_ID }
fn f10() -> oriel_shader::Builtin { <oriel_shader::Builtin>::PRIMITIVE_ID }
fn f11() -> oriel_shader::Builtin { <oriel_shader::Builtin>::INVOCATION_ID }
fn f12() -> oriel_shader::Builtin { <oriel_shader::Builtin>::LAYER }
fn f13() -> oriel_shader::Builtin { <oriel_shader::Builtin>::VIEWPORT_INDEX }
fn f14() -> oriel_shader::Builtin { <oriel_shader::Builtin>::TESS_LEVEL_OUTER }
fn f15() -> oriel_shader::Builtin { <oriel_shader::Builtin>::TESS_LEVEL_INNER }
fn f16() -> oriel_shader::Builtin { <oriel_shader::Builtin>::TESS_COORD }
fn f17() -> oriel_shader::Builtin { <oriel_shader::Builtin>::PATCH_VERTICES }
fn f18() -> oriel_shader::Builtin { <oriel_shader::Builtin>::FRAG_COORD }
fn f19() -> oriel_shader::Builtin { <oriel_shader::Builtin>::POINT_COORD }
fn f20() -> oriel_shader::Builtin { <oriel_shader::Builtin>::FRONT_FACING }
fn f21() -> oriel_shader::Builtin { <oriel_shader::Builtin>::SAMPLE_ID }
fn f22() -> oriel_shader::Builtin { <oriel_shader::Builtin>::SAMPLE_POSITION }
fn f23() -> oriel_shader::Builtin { <oriel_shader::Builtin>::SAMPLE_MASK }
fn f24() -> oriel_shader::Builtin { <oriel_shader::Builtin>::FRAG_DEPTH }
fn f25() -> oriel_shader::Builtin { <oriel_shader::Builtin>::NUM_WORK_GROUPS }
fn f26() -> oriel_shader::Builtin { <oriel_shader::Builtin>::WORKGROUP_SIZE }
fn f27() -> oriel_shader::Builtin { <oriel_shader::Builtin>::WORKGROUP_ID }
fn f28() -> oriel_shader::Builtin { <oriel_shader::Builtin>::LOCAL_INVOCATION_ID }
fn f29() -> oriel_shader::Builtin { <oriel_shader::Builtin>::GLOBAL_INVOCATION_ID }
fn f30() -> oriel_shader::Builtin { <oriel_shader::Builtin>::LOCAL_INVOCATION_INDEX }
fn f31() -> oriel_shader::Builtin { <oriel_shader::Builtin>::VERTEX_INDEX }
fn f32() -> oriel_shader::Builtin { <oriel_shader::Builtin>::INSTANCE_INDEX }
fn f33() -> oriel_shader::Builtin { <oriel_shader::Builtin>::VIEW_INDEX }
const fn f34(a0: u32) -> oriel_shader::Builtin { <oriel_shader::Builtin>::from_raw(a0) }
const fn f35(a0: oriel_shader::Builtin) -> u32 { <oriel_shader::Builtin>::to_raw(a0) }
fn f36(a0: &str) -> std::option::Option<oriel_shader::Builtin> { <oriel_shader::Builtin>::from_name(a0) }
const fn f37(a0: oriel_shader::Builtin) -> std::option::Option<&'static str> { <oriel_shader::Builtin>::name(a0) }
fn f38<'s>(it: &'s oriel_shader::Builtin) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::cmp::PartialOrd + std::cmp::Ord + std::hash::Hash + std::fmt::Display + std::fmt::Debug + ?Sized) { it }
use oriel_shader::BuiltinVariable as _;
fn f40<'s>(it: &'s mut oriel_shader::BuiltinVariable) -> &'s mut oriel_shader::Builtin { match it { oriel_shader::BuiltinVariable { builtin: it, .. } => it, _ => panic!() } }
fn f41<'s>(it: &'s mut oriel_shader::BuiltinVariable) -> &'s mut oriel_shader::Type { match it { oriel_shader::BuiltinVariable { ty: it, .. } => it, _ => panic!() } }
fn f42<'s>(it: &'s mut oriel_shader::BuiltinVariable) -> &'s mut std::vec::Vec<u32> { match it { oriel_shader::BuiltinVariable { array_dims: it, .. } => it, _ => panic!() } }
fn f43<'s>(it: &'s oriel_shader::BuiltinVariable) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_shader::Code as _;
fn f45(a0: impl std::convert::Into<std::vec::Vec<u8>>, a1: impl std::convert::Into<std::string::String>) -> oriel_shader::Code { <oriel_shader::Code>::new(a0, a1) }
fn f46<'s>(a0: &'s oriel_shader::Code) -> &'s [u8] { <oriel_shader::Code>::bytes(a0) }
fn f47<'s>(a0: &'s oriel_shader::Code) -> &'s str { <oriel_shader::Code>::entry_point(a0) }
fn f48<'s>(it: &'s oriel_shader::Code) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Debug + ?Sized) { it }
use oriel_shader::CombinedSampler as _;
fn f50(name: std::string::String, texture_binding: u32, sampler_binding: u32) -> oriel_shader::CombinedSampler { oriel_shader::CombinedSampler { name, texture_binding, sampler_binding } }
fn f51<'s>(it: &'s oriel_shader::CombinedSampler) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_shader::Error as _;
fn f53(a0: u32) -> oriel_shader::Error { oriel_shader::Error::ObsoleteVersion(a0) }
fn f54(a0: u32) -> oriel_shader::Error { oriel_shader::Error::UnknownVersion(a0) }
fn f55() -> oriel_shader::Error { oriel_shader::Error::NotAPack }
fn f56(a0: &'static str) -> oriel_shader::Error { oriel_shader::Error::Damaged(a0) }
fn f57<'s>(it: &'s mut oriel_shader::Error) -> &'s mut &'static str { match it { oriel_shader::Error::LimitExceeded { what: it, .. } => it, _ => panic!() } }
fn f58<'s>(it: &'s mut oriel_shader::Error) -> &'s mut usize { match it { oriel_shader::Error::LimitExceeded { limit: it, .. } => it, _ => panic!() } }
fn f59(a0: std::io::Error) -> oriel_shader::Error { oriel_shader::Error::Io(a0) }
fn f60<'s>(it: &'s mut oriel_shader::Error) -> &'s mut std::path::PathBuf { match it { oriel_shader::Error::File { path: it, .. } => it, _ => panic!() } }
fn f61<'s>(it: &'s mut oriel_shader::Error) -> &'s mut std::boxed::Box<oriel_shader::Error> { match it { oriel_shader::Error::File { cause: it, .. } => it, _ => panic!() } }
fn f62(it: oriel_shader::Error) -> () { match it { oriel_shader::Error::ObsoleteVersion { .. } | oriel_shader::Error::UnknownVersion { .. } | oriel_shader::Error::NotAPack { .. } | oriel_shader::Error::Damaged { .. } | oriel_shader::Error::LimitExceeded { .. } | oriel_shader::Error::Io { .. } | oriel_shader::Error::File { .. } => {}, _ => {} } }
fn f63<'s>(it: &'s oriel_shader::Error) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::fmt::Debug + std::error::Error + std::fmt::Display + ?Sized) { it }
use oriel_shader::ExtraBuffer as _;
fn f65() -> oriel_shader::ExtraBuffer { <oriel_shader::ExtraBuffer>::TESSELLATION_INDICES }
fn f66() -> oriel_shader::ExtraBuffer { <oriel_shader::ExtraBuffer>::TESSELLATION_OUTPUT }
fn f67() -> oriel_shader::ExtraBuffer { <oriel_shader::ExtraBuffer>::TESSELLATION_LEVELS }
fn f68() -> oriel_shader::ExtraBuffer { <oriel_shader::ExtraBuffer>::TESSELLATION_PATCH_OUTPUT }
fn f69() -> oriel_shader::ExtraBuffer { <oriel_shader::ExtraBuffer>::TESSELLATION_PARAMS }
fn f70() -> oriel_shader::ExtraBuffer { <oriel_shader::ExtraBuffer>::TESSELLATION_INPUT }
fn f71() -> oriel_shader::ExtraBuffer { <oriel_shader::ExtraBuffer>::BUFFER_SIZES }
fn f72() -> oriel_shader::ExtraBuffer { <oriel_shader::ExtraBuffer>::VIEW_MASK }
const fn f73(a0: u32) -> oriel_shader::ExtraBuffer { <oriel_shader::ExtraBuffer>::from_raw(a0) }
const fn f74(a0: oriel_shader::ExtraBuffer) -> u32 { <oriel_shader::ExtraBuffer>::to_raw(a0) }
fn f75(a0: &str) -> std::option::Option<oriel_shader::ExtraBuffer> { <oriel_shader::ExtraBuffer>::from_name(a0) }
const fn f76(a0: oriel_shader::ExtraBuffer) -> std::option::Option<&'static str> { <oriel_shader::ExtraBuffer>::name(a0) }
fn f77<'s>(it: &'s oriel_shader::ExtraBuffer) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::cmp::PartialOrd + std::cmp::Ord + std::hash::Hash + std::fmt::Display + std::fmt::Debug + ?Sized) { it }
use oriel_shader::ImageFormat as _;
fn f79() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::NONE }
fn f80() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::RGBA32F }
fn f81() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::RGBA16F }
fn f82() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::R32F }
fn f83() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::RGBA8 }
fn f84() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::RGBA8_SNORM }
fn f85() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::RG32F }
fn f86() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::RG16F }
fn f87() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::R11F_G11F_B10F }
fn f88() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::R16F }
fn f89() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::RGBA16 }
fn f90() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::RGB10_A2 }
fn f91() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::RG16 }
fn f92() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::RG8 }
fn f93() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::R16 }
fn f94() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::R8 }
fn f95() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::RGBA16_SNORM }
fn f96() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::RG16_SNORM }
fn f97() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::RG8_SNORM }
fn f98() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::R16_SNORM }
fn f99() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::R8_SNORM }
fn f100() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::RGBA32I }
fn f101() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::RGBA16I }
fn f102() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::RGBA8I }
fn f103() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::R32I }
fn f104() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::RG32I }
fn f105() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::RG16I }
fn f106() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::RG8I }
fn f107() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::R16I }
fn f108() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::R8I }
fn f109() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::RGBA32UI }
fn f110() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::RGBA16UI }
fn f111() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::RGBA8UI }
fn f112() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::R32UI }
fn f113() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::RGB10_A2UI }
fn f114() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::RG32UI }
fn f115() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::RG16UI }
fn f116() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::RG8UI }
fn f117() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::R16UI }
fn f118() -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::R8UI }
const fn f119(a0: u32) -> oriel_shader::ImageFormat { <oriel_shader::ImageFormat>::from_raw(a0) }
const fn f120(a0: oriel_shader::ImageFormat) -> u32 { <oriel_shader::ImageFormat>::to_raw(a0) }
fn f121(a0: &str) -> std::option::Option<oriel_shader::ImageFormat> { <oriel_shader::ImageFormat>::from_name(a0) }
const fn f122(a0: oriel_shader::ImageFormat) -> std::option::Option<&'static str> { <oriel_shader::ImageFormat>::name(a0) }
fn f123<'s>(it: &'s oriel_shader::ImageFormat) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::cmp::PartialOrd + std::cmp::Ord + std::hash::Hash + std::fmt::Display + std::fmt::Debug + ?Sized) { it }
use oriel_shader::Key as _;
fn f125(language: oriel_shader::Language, version: u32, es: bool, variant: oriel_shader::Variant) -> oriel_shader::Key { oriel_shader::Key { language, version, es, variant } }
fn f126() -> oriel_shader::Key { <oriel_shader::Key>::SPIRV }
const fn f127(a0: oriel_shader::Language, a1: u32) -> oriel_shader::Key { <oriel_shader::Key>::new(a0, a1) }
const fn f128(a0: u32) -> oriel_shader::Key { <oriel_shader::Key>::glsl(a0) }
const fn f129(a0: u32) -> oriel_shader::Key { <oriel_shader::Key>::glsl_es(a0) }
const fn f130(a0: u32) -> oriel_shader::Key { <oriel_shader::Key>::hlsl(a0) }
const fn f131(a0: u32) -> oriel_shader::Key { <oriel_shader::Key>::msl(a0) }
const fn f132(a0: oriel_shader::Key, a1: oriel_shader::Variant) -> oriel_shader::Key { <oriel_shader::Key>::with_variant(a0, a1) }
fn f133<'s>(it: &'s oriel_shader::Key) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::cmp::PartialOrd + std::cmp::Ord + std::hash::Hash + std::fmt::Display + ?Sized) { it }
use oriel_shader::Language as _;
fn f135() -> oriel_shader::Language { <oriel_shader::Language>::SPIRV }
fn f136() -> oriel_shader::Language { <oriel_shader::Language>::GLSL }
fn f137() -> oriel_shader::Language { <oriel_shader::Language>::HLSL }
fn f138() -> oriel_shader::Language { <oriel_shader::Language>::DXBC }
fn f139() -> oriel_shader::Language { <oriel_shader::Language>::MSL }
fn f140() -> oriel_shader::Language { <oriel_shader::Language>::DXIL }
fn f141() -> oriel_shader::Language { <oriel_shader::Language>::METALLIB }
fn f142() -> oriel_shader::Language { <oriel_shader::Language>::WGSL }
const fn f143(a0: u32) -> oriel_shader::Language { <oriel_shader::Language>::from_raw(a0) }
const fn f144(a0: oriel_shader::Language) -> u32 { <oriel_shader::Language>::to_raw(a0) }
fn f145(a0: &str) -> std::option::Option<oriel_shader::Language> { <oriel_shader::Language>::from_name(a0) }
const fn f146(a0: oriel_shader::Language) -> std::option::Option<&'static str> { <oriel_shader::Language>::name(a0) }
const fn f147(a0: oriel_shader::Language) -> bool { <oriel_shader::Language>::is_text(a0) }
fn f148<'s>(it: &'s oriel_shader::Language) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::cmp::PartialOrd + std::cmp::Ord + std::hash::Hash + std::fmt::Display + std::fmt::Debug + ?Sized) { it }
use oriel_shader::Member as _;
fn f150<'s>(it: &'s mut oriel_shader::Member) -> &'s mut std::string::String { match it { oriel_shader::Member { name: it, .. } => it, _ => panic!() } }
fn f151<'s>(it: &'s mut oriel_shader::Member) -> &'s mut oriel_shader::Type { match it { oriel_shader::Member { ty: it, .. } => it, _ => panic!() } }
fn f152<'s>(it: &'s mut oriel_shader::Member) -> &'s mut std::option::Option<u32> { match it { oriel_shader::Member { offset: it, .. } => it, _ => panic!() } }
fn f153<'s>(it: &'s mut oriel_shader::Member) -> &'s mut u32 { match it { oriel_shader::Member { size: it, .. } => it, _ => panic!() } }
fn f154<'s>(it: &'s mut oriel_shader::Member) -> &'s mut std::vec::Vec<u32> { match it { oriel_shader::Member { array_dims: it, .. } => it, _ => panic!() } }
fn f155<'s>(it: &'s mut oriel_shader::Member) -> &'s mut u32 { match it { oriel_shader::Member { array_stride: it, .. } => it, _ => panic!() } }
fn f156<'s>(it: &'s mut oriel_shader::Member) -> &'s mut u32 { match it { oriel_shader::Member { matrix_stride: it, .. } => it, _ => panic!() } }
fn f157<'s>(it: &'s mut oriel_shader::Member) -> &'s mut bool { match it { oriel_shader::Member { row_major: it, .. } => it, _ => panic!() } }
fn f158<'s>(it: &'s mut oriel_shader::Member) -> &'s mut std::vec::Vec<oriel_shader::Member> { match it { oriel_shader::Member { members: it, .. } => it, _ => panic!() } }
fn f159<'s>(a0: &'s oriel_shader::Member) -> std::option::Option<u32> { <oriel_shader::Member>::element_stride(a0) }
fn f160<'s>(it: &'s oriel_shader::Member) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_shader::NativeBinding as _;
fn f162(first: std::option::Option<u32>, second: std::option::Option<u32>) -> oriel_shader::NativeBinding { oriel_shader::NativeBinding { first, second } }
fn f163<'s>(it: &'s oriel_shader::NativeBinding) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_shader::NativeInfo as _;
fn f165<'s>(it: &'s mut oriel_shader::NativeInfo) -> &'s mut u32 { match it { oriel_shader::NativeInfo { flags: it, .. } => it, _ => panic!() } }
fn f166<'s>(it: &'s mut oriel_shader::NativeInfo) -> &'s mut std::collections::BTreeMap<oriel_shader::ExtraBuffer, u32> { match it { oriel_shader::NativeInfo { extra_buffers: it, .. } => it, _ => panic!() } }
fn f167<'s>(it: &'s oriel_shader::NativeInfo) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_shader::PushConstantBlock as _;
fn f169<'s>(it: &'s mut oriel_shader::PushConstantBlock) -> &'s mut std::string::String { match it { oriel_shader::PushConstantBlock { name: it, .. } => it, _ => panic!() } }
fn f170<'s>(it: &'s mut oriel_shader::PushConstantBlock) -> &'s mut u32 { match it { oriel_shader::PushConstantBlock { size: it, .. } => it, _ => panic!() } }
fn f171<'s>(it: &'s mut oriel_shader::PushConstantBlock) -> &'s mut std::vec::Vec<oriel_shader::Member> { match it { oriel_shader::PushConstantBlock { members: it, .. } => it, _ => panic!() } }
fn f172<'s>(it: &'s oriel_shader::PushConstantBlock) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_shader::Reflection as _;
fn f174<'s>(it: &'s mut oriel_shader::Reflection) -> &'s mut std::vec::Vec<oriel_shader::Variable> { match it { oriel_shader::Reflection { inputs: it, .. } => it, _ => panic!() } }
fn f175<'s>(it: &'s mut oriel_shader::Reflection) -> &'s mut std::vec::Vec<oriel_shader::Variable> { match it { oriel_shader::Reflection { outputs: it, .. } => it, _ => panic!() } }
fn f176<'s>(it: &'s mut oriel_shader::Reflection) -> &'s mut std::vec::Vec<oriel_shader::UniformBlock> { match it { oriel_shader::Reflection { uniform_blocks: it, .. } => it, _ => panic!() } }
fn f177<'s>(it: &'s mut oriel_shader::Reflection) -> &'s mut std::vec::Vec<oriel_shader::PushConstantBlock> { match it { oriel_shader::Reflection { push_constant_blocks: it, .. } => it, _ => panic!() } }
fn f178<'s>(it: &'s mut oriel_shader::Reflection) -> &'s mut std::vec::Vec<oriel_shader::StorageBlock> { match it { oriel_shader::Reflection { storage_blocks: it, .. } => it, _ => panic!() } }
fn f179<'s>(it: &'s mut oriel_shader::Reflection) -> &'s mut std::vec::Vec<oriel_shader::Variable> { match it { oriel_shader::Reflection { combined_samplers: it, .. } => it, _ => panic!() } }
fn f180<'s>(it: &'s mut oriel_shader::Reflection) -> &'s mut std::vec::Vec<oriel_shader::Variable> { match it { oriel_shader::Reflection { separate_images: it, .. } => it, _ => panic!() } }
fn f181<'s>(it: &'s mut oriel_shader::Reflection) -> &'s mut std::vec::Vec<oriel_shader::Variable> { match it { oriel_shader::Reflection { separate_samplers: it, .. } => it, _ => panic!() } }
fn f182<'s>(it: &'s mut oriel_shader::Reflection) -> &'s mut std::vec::Vec<oriel_shader::Variable> { match it { oriel_shader::Reflection { storage_images: it, .. } => it, _ => panic!() } }
fn f183<'s>(it: &'s mut oriel_shader::Reflection) -> &'s mut [u32; 3] { match it { oriel_shader::Reflection { local_size: it, .. } => it, _ => panic!() } }
fn f184<'s>(it: &'s mut oriel_shader::Reflection) -> &'s mut u32 { match it { oriel_shader::Reflection { output_vertex_count: it, .. } => it, _ => panic!() } }
fn f185<'s>(it: &'s mut oriel_shader::Reflection) -> &'s mut oriel_shader::TessellationMode { match it { oriel_shader::Reflection { tessellation_mode: it, .. } => it, _ => panic!() } }
fn f186<'s>(it: &'s mut oriel_shader::Reflection) -> &'s mut oriel_shader::TessellationWinding { match it { oriel_shader::Reflection { tessellation_winding: it, .. } => it, _ => panic!() } }
fn f187<'s>(it: &'s mut oriel_shader::Reflection) -> &'s mut oriel_shader::TessellationPartitioning { match it { oriel_shader::Reflection { tessellation_partitioning: it, .. } => it, _ => panic!() } }
fn f188<'s>(it: &'s mut oriel_shader::Reflection) -> &'s mut std::vec::Vec<oriel_shader::BuiltinVariable> { match it { oriel_shader::Reflection { input_builtins: it, .. } => it, _ => panic!() } }
fn f189<'s>(it: &'s mut oriel_shader::Reflection) -> &'s mut std::vec::Vec<oriel_shader::BuiltinVariable> { match it { oriel_shader::Reflection { output_builtins: it, .. } => it, _ => panic!() } }
fn f190<'s>(a0: &'s oriel_shader::Reflection) -> std::string::String { <oriel_shader::Reflection>::to_json(a0) }
fn f191<'s>(it: &'s oriel_shader::Reflection) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_shader::Result as _;
fn f193<T, E>(it: oriel_shader::Result<T, E>) -> std::result::Result<T, E> { it }
use oriel_shader::Scalar as _;
const _: () = assert!(oriel_shader::Scalar::Float as i64 == 0);
const _: () = assert!(oriel_shader::Scalar::Int as i64 == 1);
const _: () = assert!(oriel_shader::Scalar::Uint as i64 == 2);
const _: () = assert!(oriel_shader::Scalar::Bool as i64 == 3);
const _: () = assert!(oriel_shader::Scalar::Double as i64 == 4);
const _: () = assert!(oriel_shader::Scalar::Half as i64 == 5);
fn f201(it: oriel_shader::Scalar) -> () { match it { oriel_shader::Scalar::Float { .. } | oriel_shader::Scalar::Int { .. } | oriel_shader::Scalar::Uint { .. } | oriel_shader::Scalar::Bool { .. } | oriel_shader::Scalar::Double { .. } | oriel_shader::Scalar::Half { .. } => {} } }
const fn f202(a0: oriel_shader::Scalar) -> u32 { <oriel_shader::Scalar>::size(a0) }
fn f203<'s>(it: &'s oriel_shader::Scalar) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_shader::ShaderPack as _;
fn f205<'s>(a0: &'s oriel_shader::ShaderPack) -> std::string::String { <oriel_shader::ShaderPack>::dump(a0) }
fn f206(a0: oriel_shader::Stage, a1: oriel_shader::Reflection) -> oriel_shader::ShaderPack { <oriel_shader::ShaderPack>::new(a0, a1) }
fn f207(a0: &[u8]) -> std::result::Result<oriel_shader::ShaderPack, oriel_shader::Error> { <oriel_shader::ShaderPack>::from_bytes(a0) }
fn f208(a0: impl std::convert::AsRef<std::path::Path>) -> std::result::Result<oriel_shader::ShaderPack, oriel_shader::Error> { <oriel_shader::ShaderPack>::from_file(a0) }
fn f209<'s>(a0: &'s oriel_shader::ShaderPack) -> std::vec::Vec<u8> { <oriel_shader::ShaderPack>::to_bytes(a0) }
fn f210<'s>(a0: &'s oriel_shader::ShaderPack) -> u32 { <oriel_shader::ShaderPack>::format_version(a0) }
fn f211<'s>(a0: &'s mut oriel_shader::ShaderPack, a1: u32) -> std::result::Result<(), oriel_shader::Error> { <oriel_shader::ShaderPack>::set_format_version(a0, a1) }
fn f212<'s>(a0: &'s oriel_shader::ShaderPack) -> oriel_shader::Stage { <oriel_shader::ShaderPack>::stage(a0) }
fn f213<'s>(a0: &'s oriel_shader::ShaderPack) -> &'s oriel_shader::Reflection { <oriel_shader::ShaderPack>::reflection(a0) }
fn f214<'s>(a0: &'s mut oriel_shader::ShaderPack) -> &'s mut oriel_shader::Reflection { <oriel_shader::ShaderPack>::reflection_mut(a0) }
fn f215<'s>(a0: &'s oriel_shader::ShaderPack) -> impl std::iter::DoubleEndedIterator<Item = oriel_shader::Key> + std::iter::ExactSizeIterator + std::clone::Clone + 's { <oriel_shader::ShaderPack>::keys(a0) }
fn f216<'s>(a0: &'s oriel_shader::ShaderPack, a1: oriel_shader::Key) -> std::option::Option<&'s oriel_shader::Code> { <oriel_shader::ShaderPack>::code(a0, a1) }
fn f217<'s>(a0: &'s oriel_shader::ShaderPack, a1: oriel_shader::Key) -> std::option::Option<&'s oriel_shader::BindingMap> { <oriel_shader::ShaderPack>::binding_map(a0, a1) }
fn f218<'s>(a0: &'s oriel_shader::ShaderPack, a1: oriel_shader::Key) -> std::option::Option<&'s [oriel_shader::CombinedSampler]> { <oriel_shader::ShaderPack>::sampler_map(a0, a1) }
fn f219<'s>(a0: &'s oriel_shader::ShaderPack, a1: oriel_shader::Key) -> std::option::Option<&'s oriel_shader::NativeInfo> { <oriel_shader::ShaderPack>::native_info(a0, a1) }
fn f220<'s>(a0: &'s mut oriel_shader::ShaderPack, a1: oriel_shader::Key, a2: oriel_shader::Code) { <oriel_shader::ShaderPack>::set_code(a0, a1, a2) }
fn f221<'s>(a0: &'s mut oriel_shader::ShaderPack, a1: oriel_shader::Key, a2: oriel_shader::BindingMap) { <oriel_shader::ShaderPack>::set_binding_map(a0, a1, a2) }
fn f222<'s>(a0: &'s mut oriel_shader::ShaderPack, a1: oriel_shader::Key, a2: std::vec::Vec<oriel_shader::CombinedSampler>) { <oriel_shader::ShaderPack>::set_sampler_map(a0, a1, a2) }
fn f223<'s>(a0: &'s mut oriel_shader::ShaderPack, a1: oriel_shader::Key, a2: oriel_shader::NativeInfo) { <oriel_shader::ShaderPack>::set_native_info(a0, a1, a2) }
fn f224<'s>(a0: &'s mut oriel_shader::ShaderPack, a1: oriel_shader::Key) -> std::option::Option<oriel_shader::Code> { <oriel_shader::ShaderPack>::remove_code(a0, a1) }
fn f225<'s>(a0: &'s mut oriel_shader::ShaderPack, a1: impl std::ops::Fn(oriel_shader::Key) -> bool) { <oriel_shader::ShaderPack>::retain(a0, a1) }
fn f226<'s>(it: &'s oriel_shader::ShaderPack) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_shader::Shape as _;
fn f228(scalar: oriel_shader::Scalar, rows: u32, columns: u32) -> oriel_shader::Shape { oriel_shader::Shape { scalar, rows, columns } }
fn f229<'s>(it: &'s oriel_shader::Shape) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_shader::Stage as _;
const _: () = assert!(oriel_shader::Stage::Vertex as i64 == 0);
const _: () = assert!(oriel_shader::Stage::TessellationControl as i64 == 1);
const _: () = assert!(oriel_shader::Stage::TessellationEvaluation as i64 == 2);
const _: () = assert!(oriel_shader::Stage::Geometry as i64 == 3);
const _: () = assert!(oriel_shader::Stage::Fragment as i64 == 4);
const _: () = assert!(oriel_shader::Stage::Compute as i64 == 5);
fn f237(it: oriel_shader::Stage) -> () { match it { oriel_shader::Stage::Vertex { .. } | oriel_shader::Stage::TessellationControl { .. } | oriel_shader::Stage::TessellationEvaluation { .. } | oriel_shader::Stage::Geometry { .. } | oriel_shader::Stage::Fragment { .. } | oriel_shader::Stage::Compute { .. } => {}, _ => {} } }
fn f238() -> &'static [oriel_shader::Stage] { <oriel_shader::Stage>::ALL }
const fn f239(a0: oriel_shader::Stage) -> &'static str { <oriel_shader::Stage>::extension(a0) }
fn f240(a0: impl std::convert::AsRef<std::path::Path>) -> std::option::Option<oriel_shader::Stage> { <oriel_shader::Stage>::from_path(a0) }
fn f241<'s>(it: &'s oriel_shader::Stage) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::cmp::PartialOrd + std::cmp::Ord + std::hash::Hash + std::fmt::Display + ?Sized) { it }
use oriel_shader::StorageBlock as _;
fn f243<'s>(it: &'s mut oriel_shader::StorageBlock) -> &'s mut std::string::String { match it { oriel_shader::StorageBlock { block_name: it, .. } => it, _ => panic!() } }
fn f244<'s>(it: &'s mut oriel_shader::StorageBlock) -> &'s mut std::string::String { match it { oriel_shader::StorageBlock { instance_name: it, .. } => it, _ => panic!() } }
fn f245<'s>(it: &'s mut oriel_shader::StorageBlock) -> &'s mut u32 { match it { oriel_shader::StorageBlock { known_size: it, .. } => it, _ => panic!() } }
fn f246<'s>(it: &'s mut oriel_shader::StorageBlock) -> &'s mut std::option::Option<u32> { match it { oriel_shader::StorageBlock { binding: it, .. } => it, _ => panic!() } }
fn f247<'s>(it: &'s mut oriel_shader::StorageBlock) -> &'s mut std::option::Option<u32> { match it { oriel_shader::StorageBlock { set: it, .. } => it, _ => panic!() } }
fn f248<'s>(it: &'s mut oriel_shader::StorageBlock) -> &'s mut std::vec::Vec<oriel_shader::Member> { match it { oriel_shader::StorageBlock { members: it, .. } => it, _ => panic!() } }
fn f249<'s>(it: &'s mut oriel_shader::StorageBlock) -> &'s mut u32 { match it { oriel_shader::StorageBlock { runtime_array_stride: it, .. } => it, _ => panic!() } }
fn f250<'s>(it: &'s mut oriel_shader::StorageBlock) -> &'s mut bool { match it { oriel_shader::StorageBlock { read_only: it, .. } => it, _ => panic!() } }
fn f251<'s>(it: &'s mut oriel_shader::StorageBlock) -> &'s mut bool { match it { oriel_shader::StorageBlock { write_only: it, .. } => it, _ => panic!() } }
fn f252<'s>(it: &'s mut oriel_shader::StorageBlock) -> &'s mut bool { match it { oriel_shader::StorageBlock { coherent: it, .. } => it, _ => panic!() } }
fn f253<'s>(it: &'s mut oriel_shader::StorageBlock) -> &'s mut bool { match it { oriel_shader::StorageBlock { volatile: it, .. } => it, _ => panic!() } }
fn f254<'s>(it: &'s mut oriel_shader::StorageBlock) -> &'s mut bool { match it { oriel_shader::StorageBlock { restrict: it, .. } => it, _ => panic!() } }
fn f255<'s>(it: &'s oriel_shader::StorageBlock) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_shader::TessellationMode as _;
fn f257() -> oriel_shader::TessellationMode { <oriel_shader::TessellationMode>::NONE }
fn f258() -> oriel_shader::TessellationMode { <oriel_shader::TessellationMode>::TRIANGLES }
fn f259() -> oriel_shader::TessellationMode { <oriel_shader::TessellationMode>::QUADS }
fn f260() -> oriel_shader::TessellationMode { <oriel_shader::TessellationMode>::ISOLINES }
const fn f261(a0: u32) -> oriel_shader::TessellationMode { <oriel_shader::TessellationMode>::from_raw(a0) }
const fn f262(a0: oriel_shader::TessellationMode) -> u32 { <oriel_shader::TessellationMode>::to_raw(a0) }
fn f263(a0: &str) -> std::option::Option<oriel_shader::TessellationMode> { <oriel_shader::TessellationMode>::from_name(a0) }
const fn f264(a0: oriel_shader::TessellationMode) -> std::option::Option<&'static str> { <oriel_shader::TessellationMode>::name(a0) }
fn f265<'s>(it: &'s oriel_shader::TessellationMode) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::cmp::PartialOrd + std::cmp::Ord + std::hash::Hash + std::fmt::Display + std::fmt::Debug + ?Sized) { it }
use oriel_shader::TessellationPartitioning as _;
fn f267() -> oriel_shader::TessellationPartitioning { <oriel_shader::TessellationPartitioning>::NONE }
fn f268() -> oriel_shader::TessellationPartitioning { <oriel_shader::TessellationPartitioning>::EQUAL_SPACING }
fn f269() -> oriel_shader::TessellationPartitioning { <oriel_shader::TessellationPartitioning>::FRACTIONAL_EVEN_SPACING }
fn f270() -> oriel_shader::TessellationPartitioning { <oriel_shader::TessellationPartitioning>::FRACTIONAL_ODD_SPACING }
const fn f271(a0: u32) -> oriel_shader::TessellationPartitioning { <oriel_shader::TessellationPartitioning>::from_raw(a0) }
const fn f272(a0: oriel_shader::TessellationPartitioning) -> u32 { <oriel_shader::TessellationPartitioning>::to_raw(a0) }
fn f273(a0: &str) -> std::option::Option<oriel_shader::TessellationPartitioning> { <oriel_shader::TessellationPartitioning>::from_name(a0) }
const fn f274(a0: oriel_shader::TessellationPartitioning) -> std::option::Option<&'static str> { <oriel_shader::TessellationPartitioning>::name(a0) }
fn f275<'s>(it: &'s oriel_shader::TessellationPartitioning) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::cmp::PartialOrd + std::cmp::Ord + std::hash::Hash + std::fmt::Display + std::fmt::Debug + ?Sized) { it }
use oriel_shader::TessellationWinding as _;
fn f277() -> oriel_shader::TessellationWinding { <oriel_shader::TessellationWinding>::NONE }
fn f278() -> oriel_shader::TessellationWinding { <oriel_shader::TessellationWinding>::CW }
fn f279() -> oriel_shader::TessellationWinding { <oriel_shader::TessellationWinding>::CCW }
const fn f280(a0: u32) -> oriel_shader::TessellationWinding { <oriel_shader::TessellationWinding>::from_raw(a0) }
const fn f281(a0: oriel_shader::TessellationWinding) -> u32 { <oriel_shader::TessellationWinding>::to_raw(a0) }
fn f282(a0: &str) -> std::option::Option<oriel_shader::TessellationWinding> { <oriel_shader::TessellationWinding>::from_name(a0) }
const fn f283(a0: oriel_shader::TessellationWinding) -> std::option::Option<&'static str> { <oriel_shader::TessellationWinding>::name(a0) }
fn f284<'s>(it: &'s oriel_shader::TessellationWinding) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::cmp::PartialOrd + std::cmp::Ord + std::hash::Hash + std::fmt::Display + std::fmt::Debug + ?Sized) { it }
use oriel_shader::Type as _;
fn f286() -> oriel_shader::Type { <oriel_shader::Type>::UNKNOWN }
fn f287() -> oriel_shader::Type { <oriel_shader::Type>::FLOAT }
fn f288() -> oriel_shader::Type { <oriel_shader::Type>::VEC2 }
fn f289() -> oriel_shader::Type { <oriel_shader::Type>::VEC3 }
fn f290() -> oriel_shader::Type { <oriel_shader::Type>::VEC4 }
fn f291() -> oriel_shader::Type { <oriel_shader::Type>::MAT2 }
fn f292() -> oriel_shader::Type { <oriel_shader::Type>::MAT2X3 }
fn f293() -> oriel_shader::Type { <oriel_shader::Type>::MAT2X4 }
fn f294() -> oriel_shader::Type { <oriel_shader::Type>::MAT3 }
fn f295() -> oriel_shader::Type { <oriel_shader::Type>::MAT3X2 }
fn f296() -> oriel_shader::Type { <oriel_shader::Type>::MAT3X4 }
fn f297() -> oriel_shader::Type { <oriel_shader::Type>::MAT4 }
fn f298() -> oriel_shader::Type { <oriel_shader::Type>::MAT4X2 }
fn f299() -> oriel_shader::Type { <oriel_shader::Type>::MAT4X3 }
fn f300() -> oriel_shader::Type { <oriel_shader::Type>::INT }
fn f301() -> oriel_shader::Type { <oriel_shader::Type>::IVEC2 }
fn f302() -> oriel_shader::Type { <oriel_shader::Type>::IVEC3 }
fn f303() -> oriel_shader::Type { <oriel_shader::Type>::IVEC4 }
fn f304() -> oriel_shader::Type { <oriel_shader::Type>::UINT }
fn f305() -> oriel_shader::Type { <oriel_shader::Type>::UVEC2 }
fn f306() -> oriel_shader::Type { <oriel_shader::Type>::UVEC3 }
fn f307() -> oriel_shader::Type { <oriel_shader::Type>::UVEC4 }
fn f308() -> oriel_shader::Type { <oriel_shader::Type>::BOOL }
fn f309() -> oriel_shader::Type { <oriel_shader::Type>::BVEC2 }
fn f310() -> oriel_shader::Type { <oriel_shader::Type>::BVEC3 }
fn f311() -> oriel_shader::Type { <oriel_shader::Type>::BVEC4 }
fn f312() -> oriel_shader::Type { <oriel_shader::Type>::DOUBLE }
fn f313() -> oriel_shader::Type { <oriel_shader::Type>::DVEC2 }
fn f314() -> oriel_shader::Type { <oriel_shader::Type>::DVEC3 }
fn f315() -> oriel_shader::Type { <oriel_shader::Type>::DVEC4 }
fn f316() -> oriel_shader::Type { <oriel_shader::Type>::DMAT2 }
fn f317() -> oriel_shader::Type { <oriel_shader::Type>::DMAT2X3 }
fn f318() -> oriel_shader::Type { <oriel_shader::Type>::DMAT2X4 }
fn f319() -> oriel_shader::Type { <oriel_shader::Type>::DMAT3 }
fn f320() -> oriel_shader::Type { <oriel_shader::Type>::DMAT3X2 }
fn f321() -> oriel_shader::Type { <oriel_shader::Type>::DMAT3X4 }
fn f322() -> oriel_shader::Type { <oriel_shader::Type>::DMAT4 }
fn f323() -> oriel_shader::Type { <oriel_shader::Type>::DMAT4X2 }
fn f324() -> oriel_shader::Type { <oriel_shader::Type>::DMAT4X3 }
fn f325() -> oriel_shader::Type { <oriel_shader::Type>::SAMPLER_1D }
fn f326() -> oriel_shader::Type { <oriel_shader::Type>::SAMPLER_2D }
fn f327() -> oriel_shader::Type { <oriel_shader::Type>::SAMPLER_2D_MS }
fn f328() -> oriel_shader::Type { <oriel_shader::Type>::SAMPLER_3D }
fn f329() -> oriel_shader::Type { <oriel_shader::Type>::SAMPLER_CUBE }
fn f330() -> oriel_shader::Type { <oriel_shader::Type>::SAMPLER_1D_ARRAY }
fn f331() -> oriel_shader::Type { <oriel_shader::Type>::SAMPLER_2D_ARRAY }
fn f332() -> oriel_shader::Type { <oriel_shader::Type>::SAMPLER_2D_MS_ARRAY }
fn f333() -> oriel_shader::Type { <oriel_shader::Type>::SAMPLER_3D_ARRAY }
fn f334() -> oriel_shader::Type { <oriel_shader::Type>::SAMPLER_CUBE_ARRAY }
fn f335() -> oriel_shader::Type { <oriel_shader::Type>::SAMPLER_RECT }
fn f336() -> oriel_shader::Type { <oriel_shader::Type>::SAMPLER_BUFFER }
fn f337() -> oriel_shader::Type { <oriel_shader::Type>::SAMPLER_EXTERNAL_OES }
fn f338() -> oriel_shader::Type { <oriel_shader::Type>::SAMPLER }
fn f339() -> oriel_shader::Type { <oriel_shader::Type>::IMAGE_1D }
fn f340() -> oriel_shader::Type { <oriel_shader::Type>::IMAGE_2D }
fn f341() -> oriel_shader::Type { <oriel_shader::Type>::IMAGE_2D_MS }
fn f342() -> oriel_shader::Type { <oriel_shader::Type>::IMAGE_3D }
fn f343() -> oriel_shader::Type { <oriel_shader::Type>::IMAGE_CUBE }
fn f344() -> oriel_shader::Type { <oriel_shader::Type>::IMAGE_1D_ARRAY }
fn f345() -> oriel_shader::Type { <oriel_shader::Type>::IMAGE_2D_ARRAY }
fn f346() -> oriel_shader::Type { <oriel_shader::Type>::IMAGE_2D_MS_ARRAY }
fn f347() -> oriel_shader::Type { <oriel_shader::Type>::IMAGE_3D_ARRAY }
fn f348() -> oriel_shader::Type { <oriel_shader::Type>::IMAGE_CUBE_ARRAY }
fn f349() -> oriel_shader::Type { <oriel_shader::Type>::IMAGE_RECT }
fn f350() -> oriel_shader::Type { <oriel_shader::Type>::IMAGE_BUFFER }
fn f351() -> oriel_shader::Type { <oriel_shader::Type>::STRUCT }
fn f352() -> oriel_shader::Type { <oriel_shader::Type>::HALF }
fn f353() -> oriel_shader::Type { <oriel_shader::Type>::HALF2 }
fn f354() -> oriel_shader::Type { <oriel_shader::Type>::HALF3 }
fn f355() -> oriel_shader::Type { <oriel_shader::Type>::HALF4 }
const fn f356(a0: u32) -> oriel_shader::Type { <oriel_shader::Type>::from_raw(a0) }
const fn f357(a0: oriel_shader::Type) -> u32 { <oriel_shader::Type>::to_raw(a0) }
fn f358(a0: &str) -> std::option::Option<oriel_shader::Type> { <oriel_shader::Type>::from_name(a0) }
const fn f359(a0: oriel_shader::Type) -> std::option::Option<&'static str> { <oriel_shader::Type>::name(a0) }
fn f360(a0: oriel_shader::Type) -> std::option::Option<oriel_shader::Shape> { <oriel_shader::Type>::shape(a0) }
fn f361(a0: oriel_shader::Shape) -> std::option::Option<oriel_shader::Type> { <oriel_shader::Type>::from_shape(a0) }
fn f362<'s>(it: &'s oriel_shader::Type) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::cmp::PartialOrd + std::cmp::Ord + std::hash::Hash + std::fmt::Display + std::fmt::Debug + ?Sized) { it }
use oriel_shader::UniformBlock as _;
fn f364<'s>(it: &'s mut oriel_shader::UniformBlock) -> &'s mut std::string::String { match it { oriel_shader::UniformBlock { block_name: it, .. } => it, _ => panic!() } }
fn f365<'s>(it: &'s mut oriel_shader::UniformBlock) -> &'s mut std::string::String { match it { oriel_shader::UniformBlock { instance_name: it, .. } => it, _ => panic!() } }
fn f366<'s>(it: &'s mut oriel_shader::UniformBlock) -> &'s mut u32 { match it { oriel_shader::UniformBlock { size: it, .. } => it, _ => panic!() } }
fn f367<'s>(it: &'s mut oriel_shader::UniformBlock) -> &'s mut std::option::Option<u32> { match it { oriel_shader::UniformBlock { binding: it, .. } => it, _ => panic!() } }
fn f368<'s>(it: &'s mut oriel_shader::UniformBlock) -> &'s mut std::option::Option<u32> { match it { oriel_shader::UniformBlock { set: it, .. } => it, _ => panic!() } }
fn f369<'s>(it: &'s mut oriel_shader::UniformBlock) -> &'s mut std::vec::Vec<oriel_shader::Member> { match it { oriel_shader::UniformBlock { members: it, .. } => it, _ => panic!() } }
fn f370<'s>(it: &'s oriel_shader::UniformBlock) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_shader::Variable as _;
fn f372<'s>(it: &'s mut oriel_shader::Variable) -> &'s mut std::string::String { match it { oriel_shader::Variable { name: it, .. } => it, _ => panic!() } }
fn f373<'s>(it: &'s mut oriel_shader::Variable) -> &'s mut oriel_shader::Type { match it { oriel_shader::Variable { ty: it, .. } => it, _ => panic!() } }
fn f374<'s>(it: &'s mut oriel_shader::Variable) -> &'s mut std::option::Option<u32> { match it { oriel_shader::Variable { location: it, .. } => it, _ => panic!() } }
fn f375<'s>(it: &'s mut oriel_shader::Variable) -> &'s mut std::option::Option<u32> { match it { oriel_shader::Variable { binding: it, .. } => it, _ => panic!() } }
fn f376<'s>(it: &'s mut oriel_shader::Variable) -> &'s mut std::option::Option<u32> { match it { oriel_shader::Variable { set: it, .. } => it, _ => panic!() } }
fn f377<'s>(it: &'s mut oriel_shader::Variable) -> &'s mut oriel_shader::ImageFormat { match it { oriel_shader::Variable { image_format: it, .. } => it, _ => panic!() } }
fn f378<'s>(it: &'s mut oriel_shader::Variable) -> &'s mut bool { match it { oriel_shader::Variable { read_only: it, .. } => it, _ => panic!() } }
fn f379<'s>(it: &'s mut oriel_shader::Variable) -> &'s mut bool { match it { oriel_shader::Variable { write_only: it, .. } => it, _ => panic!() } }
fn f380<'s>(it: &'s mut oriel_shader::Variable) -> &'s mut std::vec::Vec<u32> { match it { oriel_shader::Variable { array_dims: it, .. } => it, _ => panic!() } }
fn f381<'s>(it: &'s mut oriel_shader::Variable) -> &'s mut bool { match it { oriel_shader::Variable { per_patch: it, .. } => it, _ => panic!() } }
fn f382<'s>(it: &'s mut oriel_shader::Variable) -> &'s mut std::vec::Vec<oriel_shader::Member> { match it { oriel_shader::Variable { members: it, .. } => it, _ => panic!() } }
fn f383<'s>(it: &'s oriel_shader::Variable) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_shader::Variant as _;
fn f385() -> oriel_shader::Variant { <oriel_shader::Variant>::STANDARD }
fn f386() -> oriel_shader::Variant { <oriel_shader::Variant>::BATCHABLE }
fn f387() -> oriel_shader::Variant { <oriel_shader::Variant>::UINT16_INDEXED_VERTEX_AS_COMPUTE }
fn f388() -> oriel_shader::Variant { <oriel_shader::Variant>::UINT32_INDEXED_VERTEX_AS_COMPUTE }
fn f389() -> oriel_shader::Variant { <oriel_shader::Variant>::NON_INDEXED_VERTEX_AS_COMPUTE }
const fn f390(a0: u32) -> oriel_shader::Variant { <oriel_shader::Variant>::from_raw(a0) }
const fn f391(a0: oriel_shader::Variant) -> u32 { <oriel_shader::Variant>::to_raw(a0) }
fn f392(a0: &str) -> std::option::Option<oriel_shader::Variant> { <oriel_shader::Variant>::from_name(a0) }
const fn f393(a0: oriel_shader::Variant) -> std::option::Option<&'static str> { <oriel_shader::Variant>::name(a0) }
fn f394<'s>(it: &'s oriel_shader::Variant) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::cmp::PartialOrd + std::cmp::Ord + std::hash::Hash + std::fmt::Display + std::fmt::Debug + ?Sized) { it }
use oriel_shader::include_pack as _;
use oriel_shader::include_structs as _;
use oriel_shader::includes as _;
use oriel_shader::limits as _;
use oriel_shader::includes::COLOR as _;
fn f400() -> &'static str { oriel_shader::includes::COLOR }
use oriel_shader::includes::find as _;
fn f402(a0: &str) -> std::option::Option<&'static str> { oriel_shader::includes::find(a0) }
use oriel_shader::limits::MAX_ENTRIES as _;
fn f404() -> usize { oriel_shader::limits::MAX_ENTRIES }
use oriel_shader::limits::MAX_NESTING as _;
fn f406() -> usize { oriel_shader::limits::MAX_NESTING }
use oriel_shader::limits::MAX_SIZE as _;
fn f408() -> usize { oriel_shader::limits::MAX_SIZE }
