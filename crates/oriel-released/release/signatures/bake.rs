use oriel_bake::Baked as _;
fn f2<'s>(it: &'s mut oriel_bake::Baked) -> &'s mut oriel_shader::ShaderPack { match it { oriel_bake::Baked { pack: it, .. } => it, _ => panic!() } }
fn f3<'s>(it: &'s mut oriel_bake::Baked) -> &'s mut std::vec::Vec<std::path::PathBuf> { match it { oriel_bake::Baked { files: it, .. } => it, _ => panic!() } }
fn f4<'s>(it: &'s mut oriel_bake::Baked) -> &'s mut std::vec::Vec<oriel_bake::LeftOut> { match it { oriel_bake::Baked { left_out: it, .. } => it, _ => panic!() } }
fn f5<'s>(it: &'s mut oriel_bake::Baked) -> &'s mut std::vec::Vec<oriel_bake::Diagnostic> { match it { oriel_bake::Baked { warnings: it, .. } => it, _ => panic!() } }
fn f6<'s>(it: &'s oriel_bake::Baked) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + ?Sized) { it }
use oriel_bake::Baker as _;
fn f8() -> oriel_bake::Baker { <oriel_bake::Baker>::new() }
fn f9(a0: oriel_bake::Baker, a1: impl std::iter::IntoIterator<Item = oriel_shader::Key>) -> oriel_bake::Baker { <oriel_bake::Baker>::targets(a0, a1) }
fn f10(a0: oriel_bake::Baker, a1: bool) -> oriel_bake::Baker { <oriel_bake::Baker>::all_targets(a0, a1) }
fn f11(a0: oriel_bake::Baker, a1: impl std::convert::Into<std::string::String>, a2: impl std::convert::Into<std::string::String>) -> oriel_bake::Baker { <oriel_bake::Baker>::define(a0, a1, a2) }
fn f12(a0: oriel_bake::Baker, a1: impl std::convert::Into<std::path::PathBuf>) -> oriel_bake::Baker { <oriel_bake::Baker>::include_dir(a0, a1) }
fn f13(a0: oriel_bake::Baker, a1: bool) -> oriel_bake::Baker { <oriel_bake::Baker>::batchable(a0, a1) }
fn f14(a0: oriel_bake::Baker, a1: u32) -> oriel_bake::Baker { <oriel_bake::Baker>::order_location(a0, a1) }
fn f15(a0: oriel_bake::Baker, a1: bool) -> oriel_bake::Baker { <oriel_bake::Baker>::per_target(a0, a1) }
fn f16(a0: oriel_bake::Baker, a1: u32) -> oriel_bake::Baker { <oriel_bake::Baker>::view_count(a0, a1) }
fn f17(a0: oriel_bake::Baker, a1: bool) -> oriel_bake::Baker { <oriel_bake::Baker>::medium_precision(a0, a1) }
fn f18(a0: oriel_bake::Baker, a1: bool) -> oriel_bake::Baker { <oriel_bake::Baker>::debug_info(a0, a1) }
fn f19(a0: oriel_bake::Baker, a1: bool) -> oriel_bake::Baker { <oriel_bake::Baker>::feeds_tessellation(a0, a1) }
fn f20(a0: oriel_bake::Baker, a1: oriel_shader::TessellationMode) -> oriel_bake::Baker { <oriel_bake::Baker>::tessellation_mode(a0, a1) }
fn f21(a0: oriel_bake::Baker, a1: u32) -> oriel_bake::Baker { <oriel_bake::Baker>::tessellation_vertex_count(a0, a1) }
fn f22<'s>(a0: &'s oriel_bake::Baker, a1: impl std::convert::AsRef<std::path::Path>) -> std::result::Result<oriel_bake::Baked, oriel_bake::Error> { <oriel_bake::Baker>::bake_file(a0, a1) }
fn f23<'s>(a0: &'s oriel_bake::Baker, a1: impl std::convert::AsRef<std::path::Path>, a2: oriel_shader::Stage, a3: impl std::convert::AsRef<[u8]>) -> std::result::Result<oriel_bake::Baked, oriel_bake::Error> { <oriel_bake::Baker>::bake_source(a0, a1, a2, a3) }
fn f24<'s>(a0: &'s oriel_bake::Baker, a1: &[impl std::convert::AsRef<std::path::Path> + std::marker::Sync]) -> std::vec::Vec<std::result::Result<oriel_bake::Baked, oriel_bake::Error>> { <oriel_bake::Baker>::bake_files(a0, a1) }
fn f25<'s>(it: &'s oriel_bake::Baker) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + ?Sized) { it }
use oriel_bake::BuildScript as _;
fn f27() -> oriel_bake::BuildScript { <oriel_bake::BuildScript>::new() }
fn f28(a0: oriel_bake::BuildScript, a1: impl std::convert::Into<std::path::PathBuf>, a2: oriel_bake::Baker) -> oriel_bake::BuildScript { <oriel_bake::BuildScript>::folder(a0, a1, a2) }
fn f29(a0: oriel_bake::BuildScript, a1: impl std::convert::Into<std::path::PathBuf>, a2: oriel_bake::Baker) -> oriel_bake::BuildScript { <oriel_bake::BuildScript>::file(a0, a1, a2) }
fn f30(a0: oriel_bake::BuildScript, a1: impl std::convert::Into<std::path::PathBuf>, a2: impl std::convert::Into<std::path::PathBuf>, a3: oriel_bake::Baker) -> oriel_bake::BuildScript { <oriel_bake::BuildScript>::file_as(a0, a1, a2, a3) }
fn f31(a0: oriel_bake::BuildScript) { <oriel_bake::BuildScript>::run(a0) }
fn f32<'s>(it: &'s oriel_bake::BuildScript) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + ?Sized) { it }
use oriel_bake::Diagnostic as _;
fn f34<'s>(it: &'s mut oriel_bake::Diagnostic) -> &'s mut bool { match it { oriel_bake::Diagnostic { is_warning: it, .. } => it, _ => panic!() } }
fn f35<'s>(it: &'s mut oriel_bake::Diagnostic) -> &'s mut std::path::PathBuf { match it { oriel_bake::Diagnostic { file: it, .. } => it, _ => panic!() } }
fn f36<'s>(it: &'s mut oriel_bake::Diagnostic) -> &'s mut std::option::Option<usize> { match it { oriel_bake::Diagnostic { line: it, .. } => it, _ => panic!() } }
fn f37<'s>(it: &'s mut oriel_bake::Diagnostic) -> &'s mut std::string::String { match it { oriel_bake::Diagnostic { message: it, .. } => it, _ => panic!() } }
fn f38<'s>(it: &'s mut oriel_bake::Diagnostic) -> &'s mut std::option::Option<std::string::String> { match it { oriel_bake::Diagnostic { excerpt: it, .. } => it, _ => panic!() } }
fn f39<'s>(it: &'s mut oriel_bake::Diagnostic) -> &'s mut std::vec::Vec<std::path::PathBuf> { match it { oriel_bake::Diagnostic { included_from: it, .. } => it, _ => panic!() } }
fn f40<'s>(it: &'s oriel_bake::Diagnostic) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Display + ?Sized) { it }
use oriel_bake::Error as _;
fn f42<'s>(a0: &'s oriel_bake::Error) -> oriel_bake::ErrorKind { <oriel_bake::Error>::kind(a0) }
fn f43<'s>(a0: &'s oriel_bake::Error) -> &'s [oriel_bake::Diagnostic] { <oriel_bake::Error>::diagnostics(a0) }
fn f44<'s>(a0: &'s oriel_bake::Error) -> &'s [std::path::PathBuf] { <oriel_bake::Error>::files(a0) }
fn f45<'s>(it: &'s oriel_bake::Error) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::error::Error + std::fmt::Display + ?Sized) { it }
use oriel_bake::ErrorKind as _;
fn f47() -> oriel_bake::ErrorKind { oriel_bake::ErrorKind::Settings }
fn f48() -> oriel_bake::ErrorKind { oriel_bake::ErrorKind::File }
fn f49() -> oriel_bake::ErrorKind { oriel_bake::ErrorKind::Include }
fn f50() -> oriel_bake::ErrorKind { oriel_bake::ErrorKind::Compile }
fn f51(a0: oriel_shader::Key) -> oriel_bake::ErrorKind { oriel_bake::ErrorKind::Translate(a0) }
fn f52(it: oriel_bake::ErrorKind) -> () { match it { oriel_bake::ErrorKind::Settings { .. } | oriel_bake::ErrorKind::File { .. } | oriel_bake::ErrorKind::Include { .. } | oriel_bake::ErrorKind::Compile { .. } | oriel_bake::ErrorKind::Translate { .. } => {}, _ => {} } }
fn f53<'s>(it: &'s oriel_bake::ErrorKind) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_bake::Key as _;
use oriel_bake::LeftOut as _;
fn f56<'s>(it: &'s mut oriel_bake::LeftOut) -> &'s mut oriel_shader::Key { match it { oriel_bake::LeftOut { key: it, .. } => it, _ => panic!() } }
fn f57<'s>(it: &'s mut oriel_bake::LeftOut) -> &'s mut std::string::String { match it { oriel_bake::LeftOut { reason: it, .. } => it, _ => panic!() } }
fn f58<'s>(it: &'s oriel_bake::LeftOut) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Display + ?Sized) { it }
use oriel_bake::Result as _;
fn f60<T, E>(it: oriel_bake::Result<T, E>) -> std::result::Result<T, E> { it }
use oriel_bake::ShaderPack as _;
use oriel_bake::Stage as _;
use oriel_bake::TessellationMode as _;
use oriel_bake::limits as _;
use oriel_bake::rust_structs as _;
fn f66(a0: &oriel_shader::Reflection) -> std::string::String { oriel_bake::rust_structs(a0) }
use oriel_bake::limits::MAX_EXPANDED_SIZE as _;
fn f68() -> usize { oriel_bake::limits::MAX_EXPANDED_SIZE }
use oriel_bake::limits::MAX_INCLUDES as _;
fn f70() -> usize { oriel_bake::limits::MAX_INCLUDES }
use oriel_bake::limits::MAX_INCLUDE_DEPTH as _;
fn f72() -> usize { oriel_bake::limits::MAX_INCLUDE_DEPTH }
use oriel_bake::limits::MAX_SOURCE_SIZE as _;
fn f74() -> usize { oriel_bake::limits::MAX_SOURCE_SIZE }
