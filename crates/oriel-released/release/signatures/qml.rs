use oriel_qml::Binding as _;
fn f2(a0: impl std::ops::Fn(&oriel_qml::Engine) -> oriel_qml::Value + 'static) -> oriel_qml::Binding { <oriel_qml::Binding>::new(a0) }
fn f3<'s>(it: &'s oriel_qml::Binding) -> &'s (impl std::marker::Unpin + std::clone::Clone + std::fmt::Debug + ?Sized) { it }
use oriel_qml::Color as _;
fn f5() -> oriel_qml::Color { <oriel_qml::Color>::BLACK }
fn f6() -> oriel_qml::Color { <oriel_qml::Color>::WHITE }
fn f7() -> oriel_qml::Color { <oriel_qml::Color>::TRANSPARENT }
fn f8(a0: [f32; 4]) -> oriel_qml::Color { <oriel_qml::Color>::from_rgba(a0) }
fn f9(a0: oriel_qml::Color) -> [f32; 4] { <oriel_qml::Color>::to_rgba(a0) }
fn f10(a0: oriel_qml::Color) -> [u8; 4] { <oriel_qml::Color>::to_rgba8(a0) }
fn f11(a0: &str) -> std::option::Option<oriel_qml::Color> { <oriel_qml::Color>::parse(a0) }
fn f12<'s>(it: &'s oriel_qml::Color) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::default::Default + std::fmt::Display + oriel_qml::Typed + ?Sized) { it }
fn f13<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<oriel_qml::Color> + ?Sized) { it }
use oriel_qml::Component as _;
fn f15(a0: oriel_qml::Component) -> oriel_qml::ObjectId { <oriel_qml::Component>::object(a0) }
fn f16<'s>(it: &'s oriel_qml::Component) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_qml::Connection as _;
fn f18<'s>(it: &'s oriel_qml::Connection) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_qml::Engine as _;
fn f20<'s>(a0: &'s oriel_qml::Engine, a1: oriel_qml::PropertyRef, a2: oriel_qml::Binding) { <oriel_qml::Engine>::set_binding(a0, a1, a2) }
fn f21<'s>(a0: &'s oriel_qml::Engine, a1: oriel_qml::PropertyRef, a2: oriel_qml::ObjectId, a3: impl std::ops::Fn(&oriel_qml::Engine, &[oriel_qml::Value]) + 'static) -> oriel_qml::Connection { <oriel_qml::Engine>::connect(a0, a1, a2, a3) }
fn f22<'s>(a0: &'s oriel_qml::Engine, a1: oriel_qml::Connection) { <oriel_qml::Engine>::disconnect(a0, a1) }
fn f23<'s>(a0: &'s oriel_qml::Engine, a1: oriel_qml::PropertyRef) -> bool { <oriel_qml::Engine>::is_connected(a0, a1) }
fn f24<'s>(a0: &'s oriel_qml::Engine, a1: oriel_qml::ObjectId, a2: oriel_qml::Property<oriel_qml::Signal>, a3: &[oriel_qml::Value]) { <oriel_qml::Engine>::emit(a0, a1, a2, a3) }
fn f25<'s>(a0: &'s oriel_qml::Engine, a1: &str, a2: &oriel_qml::Type) { <oriel_qml::Engine>::export(a0, a1, a2) }
fn f26<'s>(a0: &'s oriel_qml::Engine, a1: impl std::convert::AsRef<std::path::Path>) { <oriel_qml::Engine>::add_import_path(a0, a1) }
fn f27<'s>(a0: &'s oriel_qml::Engine) -> std::vec::Vec<std::path::PathBuf> { <oriel_qml::Engine>::files_read(a0) }
fn f28<'s>(a0: &'s oriel_qml::Engine) { <oriel_qml::Engine>::clear_file_cache(a0) }
fn f29() -> oriel_qml::Engine { <oriel_qml::Engine>::new() }
fn f30(a0: oriel_qml::Limits) -> oriel_qml::Engine { <oriel_qml::Engine>::with_limits(a0) }
fn f31<'s>(a0: &'s oriel_qml::Engine) -> oriel_qml::Type { <oriel_qml::Engine>::qt_object(a0) }
fn f32<'s>(a0: &'s oriel_qml::Engine, a1: &str, a2: impl std::convert::Into<oriel_qml::Value>) { <oriel_qml::Engine>::set_global(a0, a1, a2) }
fn f33<'s>(a0: &'s oriel_qml::Engine, a1: impl std::ops::Fn(&oriel_qml::Message) + 'static) { <oriel_qml::Engine>::on_message(a0, a1) }
fn f34<'s>(a0: &'s oriel_qml::Engine, a1: oriel_qml::ObjectId, a2: oriel_qml::Error) { <oriel_qml::Engine>::warn(a0, a1, a2) }
fn f35<'s>(a0: &'s oriel_qml::Engine) -> std::option::Option<i32> { <oriel_qml::Engine>::exit_code(a0) }
fn f36<'a>(a0: &'a oriel_qml::Engine, a1: &str, a2: &oriel_qml::Type, a3: impl std::ops::FnOnce(oriel_qml::TypeBuilder<'a>) -> oriel_qml::TypeBuilder<'a>) -> oriel_qml::TypeBuilder<'a> { <oriel_qml::Engine>::define(a0, a1, a2, a3) }
fn f37<'s>(a0: &'s oriel_qml::Engine, a1: &oriel_qml::Type, a2: std::option::Option<oriel_qml::ObjectId>) -> oriel_qml::Result<oriel_qml::ObjectId> { <oriel_qml::Engine>::create_object(a0, a1, a2) }
fn f38<'s>(a0: &'s oriel_qml::Engine, a1: oriel_qml::ObjectId) -> bool { <oriel_qml::Engine>::is_alive(a0, a1) }
fn f39<'s>(a0: &'s oriel_qml::Engine, a1: oriel_qml::ObjectId) -> bool { <oriel_qml::Engine>::is_complete(a0, a1) }
fn f40<'s>(a0: &'s oriel_qml::Engine, a1: oriel_qml::ObjectId, a2: &oriel_qml::Type) -> bool { <oriel_qml::Engine>::is_a(a0, a1, a2) }
fn f41<'s>(a0: &'s oriel_qml::Engine, a1: oriel_qml::ObjectId) -> std::rc::Rc<str> { <oriel_qml::Engine>::type_name(a0, a1) }
fn f42<'s>(a0: &'s oriel_qml::Engine) -> usize { <oriel_qml::Engine>::object_count(a0) }
fn f43<'s>(a0: &'s oriel_qml::Engine, a1: oriel_qml::ObjectId) -> std::option::Option<oriel_qml::ObjectId> { <oriel_qml::Engine>::owner(a0, a1) }
fn f44<'s>(a0: &'s oriel_qml::Engine, a1: oriel_qml::ObjectId, a2: &str) -> std::option::Option<oriel_qml::ObjectId> { <oriel_qml::Engine>::find_child(a0, a1, a2) }
fn f45<'s, T: std::default::Default + 'static>(a0: &'s oriel_qml::Engine, a1: oriel_qml::ObjectId) -> std::rc::Rc<std::cell::RefCell<T>> { <oriel_qml::Engine>::state::<T>(a0, a1) }
fn f46<'s>(a0: &'s oriel_qml::Engine, a1: oriel_qml::ObjectId, a2: &oriel_qml::Type) -> oriel_qml::Result<oriel_qml::ObjectId> { <oriel_qml::Engine>::attached(a0, a1, a2) }
fn f47<'s>(a0: &'s oriel_qml::Engine, a1: oriel_qml::ObjectId) { <oriel_qml::Engine>::destroy(a0, a1) }
fn f48<'s, T: oriel_qml::Typed>(a0: &'s oriel_qml::Engine, a1: oriel_qml::ObjectId, a2: oriel_qml::Property<T>) -> T { <oriel_qml::Engine>::get::<T>(a0, a1, a2) }
fn f49<'s, T: oriel_qml::Typed>(a0: &'s oriel_qml::Engine, a1: oriel_qml::ObjectId, a2: oriel_qml::Property<T>, a3: impl std::convert::Into<T>) { <oriel_qml::Engine>::set::<T>(a0, a1, a2, a3) }
fn f50<'s>(a0: &'s oriel_qml::Engine, a1: oriel_qml::PropertyRef) -> bool { <oriel_qml::Engine>::is_set(a0, a1) }
fn f51<'s>(a0: &'s oriel_qml::Engine, a1: oriel_qml::ObjectId, a2: &str) -> oriel_qml::Result<oriel_qml::PropertyRef> { <oriel_qml::Engine>::property(a0, a1, a2) }
fn f52<'s>(a0: &'s oriel_qml::Engine, a1: oriel_qml::ObjectId, a2: &str) -> oriel_qml::Result<oriel_qml::Value> { <oriel_qml::Engine>::get_named(a0, a1, a2) }
fn f53<'s>(a0: &'s oriel_qml::Engine, a1: oriel_qml::ObjectId, a2: &str, a3: impl std::convert::Into<oriel_qml::Value>) -> oriel_qml::Result<()> { <oriel_qml::Engine>::set_named(a0, a1, a2, a3) }
fn f54<'s>(a0: &'s oriel_qml::Engine, a1: oriel_qml::PropertyRef) -> oriel_qml::Value { <oriel_qml::Engine>::read(a0, a1) }
fn f55<'s>(a0: &'s oriel_qml::Engine, a1: oriel_qml::PropertyRef, a2: oriel_qml::Value) -> oriel_qml::Result<()> { <oriel_qml::Engine>::assign(a0, a1, a2) }
fn f56<'s>(a0: &'s oriel_qml::Engine, a1: oriel_qml::PropertyRef, a2: oriel_qml::Value) -> oriel_qml::Result<()> { <oriel_qml::Engine>::drive(a0, a1, a2) }
fn f57<'s>(a0: &'s oriel_qml::Engine, a1: oriel_qml::PropertyRef) { <oriel_qml::Engine>::notify(a0, a1) }
fn f58<'s>(a0: &'s oriel_qml::Engine, a1: oriel_qml::ObjectId, a2: &str, a3: &[oriel_qml::Value]) -> oriel_qml::Result<oriel_qml::Value> { <oriel_qml::Engine>::invoke(a0, a1, a2, a3) }
fn f59<'s>(a0: &'s oriel_qml::Engine, a1: &oriel_qml::Value, a2: &[oriel_qml::Value]) -> oriel_qml::Result<oriel_qml::Value> { <oriel_qml::Engine>::call(a0, a1, a2) }
fn f60<'s>(a0: &'s oriel_qml::Engine, a1: &oriel_qml::Value) -> oriel_qml::Value { <oriel_qml::Engine>::to_plain(a0, a1) }
fn f61<'s>(a0: &'s oriel_qml::Engine) -> std::time::Duration { <oriel_qml::Engine>::now(a0) }
fn f62<'s>(a0: &'s oriel_qml::Engine, a1: oriel_qml::ObjectId, a2: fn(&oriel_qml::Engine, oriel_qml::ObjectId)) { <oriel_qml::Engine>::defer(a0, a1, a2) }
fn f63<'s>(a0: &'s oriel_qml::Engine) -> std::option::Option<std::time::Duration> { <oriel_qml::Engine>::time_to_next_task(a0) }
fn f64<'s>(a0: &'s oriel_qml::Engine, a1: std::time::Duration) -> oriel_qml::Result<()> { <oriel_qml::Engine>::advance(a0, a1) }
fn f65<'s>(a0: &'s oriel_qml::Engine, a1: impl std::convert::AsRef<std::path::Path>) -> oriel_qml::Result<oriel_qml::ObjectId> { <oriel_qml::Engine>::load(a0, a1) }
fn f66<'s>(a0: &'s oriel_qml::Engine, a1: &str, a2: impl std::convert::AsRef<std::path::Path>) -> oriel_qml::Result<oriel_qml::ObjectId> { <oriel_qml::Engine>::load_source(a0, a1, a2) }
fn f67<'s>(a0: &'s oriel_qml::Engine, a1: impl std::convert::AsRef<std::path::Path>, a2: std::option::Option<oriel_qml::ObjectId>) -> oriel_qml::Result<oriel_qml::Component> { <oriel_qml::Engine>::load_component(a0, a1, a2) }
fn f68<'s>(a0: &'s oriel_qml::Engine, a1: oriel_qml::Component, a2: std::option::Option<oriel_qml::ObjectId>, a3: impl std::ops::FnMut(oriel_qml::ObjectId) -> oriel_qml::Result<()>) -> oriel_qml::Result<oriel_qml::ObjectId> { <oriel_qml::Engine>::create(a0, a1, a2, a3) }
fn f69<'s>(a0: &'s oriel_qml::Engine, a1: oriel_qml::ObjectId, a2: &str) -> oriel_qml::Url { <oriel_qml::Engine>::resolve_url(a0, a1, a2) }
fn f70<'s>(a0: &'s oriel_qml::Engine, a1: std::option::Option<oriel_qml::ObjectId>) -> oriel_qml::Result<oriel_qml::ObjectId> { <oriel_qml::Engine>::create_list_model(a0, a1) }
fn f71<'s>(it: &'s oriel_qml::Engine) -> &'s (impl std::marker::Unpin + std::fmt::Debug + std::default::Default + ?Sized) { it }
use oriel_qml::Error as _;
fn f73(a0: impl std::convert::Into<std::string::String>) -> oriel_qml::Error { <oriel_qml::Error>::new(a0) }
fn f74<'s>(a0: &'s oriel_qml::Error) -> &'s str { <oriel_qml::Error>::message(a0) }
fn f75<'s>(a0: &'s oriel_qml::Error) -> std::option::Option<&'s std::path::Path> { <oriel_qml::Error>::file(a0) }
fn f76<'s>(a0: &'s oriel_qml::Error) -> u32 { <oriel_qml::Error>::line(a0) }
fn f77<'s>(a0: &'s oriel_qml::Error) -> u32 { <oriel_qml::Error>::column(a0) }
fn f78<'s>(it: &'s oriel_qml::Error) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::fmt::Display + std::error::Error + ?Sized) { it }
use oriel_qml::Limits as _;
fn f80<'s>(it: &'s mut oriel_qml::Limits) -> &'s mut u32 { match it { oriel_qml::Limits { nesting: it, .. } => it, _ => panic!() } }
fn f81<'s>(it: &'s mut oriel_qml::Limits) -> &'s mut usize { match it { oriel_qml::Limits { objects: it, .. } => it, _ => panic!() } }
fn f82<'s>(it: &'s mut oriel_qml::Limits) -> &'s mut std::time::Duration { match it { oriel_qml::Limits { script_time: it, .. } => it, _ => panic!() } }
fn f83<'s>(it: &'s mut oriel_qml::Limits) -> &'s mut usize { match it { oriel_qml::Limits { script_memory: it, .. } => it, _ => panic!() } }
fn f84<'s>(it: &'s mut oriel_qml::Limits) -> &'s mut usize { match it { oriel_qml::Limits { step_memory: it, .. } => it, _ => panic!() } }
fn f85<'s>(it: &'s mut oriel_qml::Limits) -> &'s mut usize { match it { oriel_qml::Limits { stack: it, .. } => it, _ => panic!() } }
fn f86<'s>(it: &'s oriel_qml::Limits) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + ?Sized) { it }
use oriel_qml::Matrix4x4 as _;
fn f88(a0: [f64; 16]) -> oriel_qml::Matrix4x4 { oriel_qml::Matrix4x4(a0) }
fn f89<'s>(it: &'s oriel_qml::Matrix4x4) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + oriel_qml::Typed + ?Sized) { it }
fn f90<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<oriel_qml::Matrix4x4> + ?Sized) { it }
use oriel_qml::Message as _;
fn f92(a0: std::string::String) -> oriel_qml::Message { oriel_qml::Message::Console(a0) }
fn f93(a0: oriel_qml::Error) -> oriel_qml::Message { oriel_qml::Message::Warning(a0) }
fn f94(it: oriel_qml::Message) -> () { match it { oriel_qml::Message::Console { .. } | oriel_qml::Message::Warning { .. } => {}, _ => {} } }
fn f95<'s>(it: &'s oriel_qml::Message) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + ?Sized) { it }
use oriel_qml::ObjectId as _;
fn f97<'s>(it: &'s oriel_qml::ObjectId) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::cmp::PartialOrd + std::cmp::Ord + ?Sized) { it }
fn f98<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<oriel_qml::ObjectId> + ?Sized) { it }
use oriel_qml::Opaque as _;
fn f100<'s>(it: &'s oriel_qml::Opaque) -> &'s (impl std::marker::Unpin + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + ?Sized) { it }
use oriel_qml::Point as _;
fn f102(a0: [f64; 2]) -> oriel_qml::Point { oriel_qml::Point(a0) }
fn f103<'s>(it: &'s oriel_qml::Point) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + oriel_qml::Typed + ?Sized) { it }
fn f104<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<oriel_qml::Point> + ?Sized) { it }
use oriel_qml::Property as _;
fn f106<T>(a0: oriel_qml::Property<T>, a1: oriel_qml::ObjectId) -> oriel_qml::PropertyRef { <oriel_qml::Property<T>>::of(a0, a1) }
fn f107<'s, T>(it: &'s oriel_qml::Property<T>) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + ?Sized) { it }
fn f108<'s, T: std::fmt::Debug>(it: &'s oriel_qml::Property<T>) -> &'s (impl std::fmt::Debug + ?Sized) { it }
use oriel_qml::PropertyRef as _;
fn f110(a0: oriel_qml::PropertyRef) -> oriel_qml::ObjectId { <oriel_qml::PropertyRef>::object(a0) }
fn f111<'s>(it: &'s oriel_qml::PropertyRef) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + ?Sized) { it }
use oriel_qml::Quaternion as _;
fn f113(a0: [f64; 4]) -> oriel_qml::Quaternion { oriel_qml::Quaternion(a0) }
fn f114<'s>(it: &'s oriel_qml::Quaternion) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + oriel_qml::Typed + ?Sized) { it }
fn f115<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<oriel_qml::Quaternion> + ?Sized) { it }
use oriel_qml::Rect as _;
fn f117(a0: [f64; 4]) -> oriel_qml::Rect { oriel_qml::Rect(a0) }
fn f118<'s>(it: &'s oriel_qml::Rect) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + oriel_qml::Typed + ?Sized) { it }
fn f119<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<oriel_qml::Rect> + ?Sized) { it }
use oriel_qml::Result as _;
fn f121<T, E>(it: oriel_qml::Result<T, E>) -> std::result::Result<T, E> { it }
use oriel_qml::Shape as _;
const _: () = assert!(oriel_qml::Shape::Point as i64 == 0);
const _: () = assert!(oriel_qml::Shape::Size as i64 == 1);
const _: () = assert!(oriel_qml::Shape::Rect as i64 == 2);
const _: () = assert!(oriel_qml::Shape::Vector2d as i64 == 3);
const _: () = assert!(oriel_qml::Shape::Vector3d as i64 == 4);
const _: () = assert!(oriel_qml::Shape::Vector4d as i64 == 5);
const _: () = assert!(oriel_qml::Shape::Quaternion as i64 == 6);
const _: () = assert!(oriel_qml::Shape::Matrix4x4 as i64 == 7);
fn f131(it: oriel_qml::Shape) -> () { match it { oriel_qml::Shape::Point { .. } | oriel_qml::Shape::Size { .. } | oriel_qml::Shape::Rect { .. } | oriel_qml::Shape::Vector2d { .. } | oriel_qml::Shape::Vector3d { .. } | oriel_qml::Shape::Vector4d { .. } | oriel_qml::Shape::Quaternion { .. } | oriel_qml::Shape::Matrix4x4 { .. } => {}, _ => {} } }
fn f132<'s>(it: &'s oriel_qml::Shape) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_qml::Signal as _;
fn f134() -> oriel_qml::Signal { oriel_qml::Signal }
fn f135<'s>(it: &'s oriel_qml::Signal) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + oriel_qml::Typed + ?Sized) { it }
fn f136<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<oriel_qml::Signal> + ?Sized) { it }
use oriel_qml::Size as _;
fn f138(a0: [f64; 2]) -> oriel_qml::Size { oriel_qml::Size(a0) }
fn f139<'s>(it: &'s oriel_qml::Size) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + oriel_qml::Typed + ?Sized) { it }
fn f140<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<oriel_qml::Size> + ?Sized) { it }
use oriel_qml::Type as _;
fn f142<'s>(it: &'s oriel_qml::Type) -> &'s (impl std::marker::Unpin + std::clone::Clone + std::fmt::Debug + ?Sized) { it }
use oriel_qml::TypeBuilder as _;
fn f144<'i, T: oriel_qml::Typed>(a0: oriel_qml::TypeBuilder<'i>, a1: oriel_qml::Property<T>, a2: impl std::convert::Into<T>) -> oriel_qml::TypeBuilder<'i> { <oriel_qml::TypeBuilder<'i>>::initial::<T>(a0, a1, a2) }
fn f145<'i, T>(a0: oriel_qml::TypeBuilder<'i>, a1: oriel_qml::Property<T>) -> oriel_qml::TypeBuilder<'i> { <oriel_qml::TypeBuilder<'i>>::readonly::<T>(a0, a1) }
fn f146<'i, T>(a0: oriel_qml::TypeBuilder<'i>, a1: oriel_qml::Property<T>) -> oriel_qml::TypeBuilder<'i> { <oriel_qml::TypeBuilder<'i>>::resettable::<T>(a0, a1) }
fn f147<'i, T: oriel_qml::Typed>(a0: oriel_qml::TypeBuilder<'i>, a1: oriel_qml::Property<T>, a2: impl std::ops::Fn(&oriel_qml::Engine, oriel_qml::ObjectId) -> T + 'static) -> oriel_qml::TypeBuilder<'i> { <oriel_qml::TypeBuilder<'i>>::computed::<T>(a0, a1, a2) }
fn f148<'i, T>(a0: oriel_qml::TypeBuilder<'i>, a1: oriel_qml::Property<T>, a2: &oriel_qml::Type) -> oriel_qml::TypeBuilder<'i> { <oriel_qml::TypeBuilder<'i>>::holds::<T>(a0, a1, a2) }
fn f149<'i, T>(a0: oriel_qml::TypeBuilder<'i>, a1: oriel_qml::Property<T>) -> oriel_qml::TypeBuilder<'i> { <oriel_qml::TypeBuilder<'i>>::default_property::<T>(a0, a1) }
fn f150<'i>(a0: oriel_qml::TypeBuilder<'i>, a1: oriel_qml::Property<std::rc::Rc<std::vec::Vec<oriel_qml::Value>>>, a2: impl std::ops::Fn(&oriel_qml::Engine, oriel_qml::ObjectId, oriel_qml::ObjectId) + 'static) -> oriel_qml::TypeBuilder<'i> { <oriel_qml::TypeBuilder<'i>>::on_append(a0, a1, a2) }
fn f151<'i, T>(a0: oriel_qml::TypeBuilder<'i>, a1: oriel_qml::Property<T>, a2: impl std::ops::Fn(&oriel_qml::Engine, oriel_qml::ObjectId) + 'static) -> oriel_qml::TypeBuilder<'i> { <oriel_qml::TypeBuilder<'i>>::on_change::<T>(a0, a1, a2) }
fn f152<'i>(a0: oriel_qml::TypeBuilder<'i>, a1: &str, a2: impl std::ops::Fn(&oriel_qml::Engine, oriel_qml::ObjectId, &[oriel_qml::Value]) -> oriel_qml::Result<oriel_qml::Value> + 'static) -> oriel_qml::TypeBuilder<'i> { <oriel_qml::TypeBuilder<'i>>::method(a0, a1, a2) }
fn f153<'i, 'a>(a0: oriel_qml::TypeBuilder<'i>, a1: impl std::iter::IntoIterator<Item = (&'a str, i32)>) -> oriel_qml::TypeBuilder<'i> { <oriel_qml::TypeBuilder<'i>>::enumerators(a0, a1) }
fn f154<'i>(a0: oriel_qml::TypeBuilder<'i>, a1: &oriel_qml::Type) -> oriel_qml::TypeBuilder<'i> { <oriel_qml::TypeBuilder<'i>>::attached(a0, a1) }
fn f155<'i>(a0: oriel_qml::TypeBuilder<'i>, a1: impl std::ops::Fn(&oriel_qml::Engine, oriel_qml::ObjectId) + 'static) -> oriel_qml::TypeBuilder<'i> { <oriel_qml::TypeBuilder<'i>>::on_create(a0, a1) }
fn f156<'i>(a0: oriel_qml::TypeBuilder<'i>, a1: impl std::ops::Fn(&oriel_qml::Engine, oriel_qml::ObjectId) + 'static) -> oriel_qml::TypeBuilder<'i> { <oriel_qml::TypeBuilder<'i>>::on_complete(a0, a1) }
fn f157<'i>(a0: oriel_qml::TypeBuilder<'i>, a1: impl std::ops::Fn(&oriel_qml::Engine, oriel_qml::ObjectId) + 'static) -> oriel_qml::TypeBuilder<'i> { <oriel_qml::TypeBuilder<'i>>::on_destroy(a0, a1) }
fn f158<'i>(a0: oriel_qml::TypeBuilder<'i>) -> oriel_qml::TypeBuilder<'i> { <oriel_qml::TypeBuilder<'i>>::uncreatable(a0) }
fn f159<'i>(a0: oriel_qml::TypeBuilder<'i>) -> oriel_qml::Type { <oriel_qml::TypeBuilder<'i>>::build(a0) }
fn f160<'i>(a0: oriel_qml::TypeBuilder<'i>, a1: &str) -> oriel_qml::Type { <oriel_qml::TypeBuilder<'i>>::register(a0, a1) }
fn f161<'s, 'a>(it: &'s oriel_qml::TypeBuilder<'a>) -> &'s (impl std::marker::Unpin + ?Sized) { it }
fn f162<'s, 'i>(it: &'s oriel_qml::TypeBuilder<'i>) -> &'s (impl std::fmt::Debug + ?Sized) { it }
use oriel_qml::Typed as _;
fn f164<S: oriel_qml::Typed>(a0: &oriel_qml::Value) -> S { S::from_value(a0) }
fn f165<'s>(it: &'s bool) -> &'s (impl oriel_qml::Typed + ?Sized) { it }
fn f166<'s>(it: &'s i32) -> &'s (impl oriel_qml::Typed + ?Sized) { it }
fn f167<'s>(it: &'s f64) -> &'s (impl oriel_qml::Typed + ?Sized) { it }
fn f168<'s>(it: &'s std::rc::Rc<str>) -> &'s (impl oriel_qml::Typed + ?Sized) { it }
fn f169<'s>(it: &'s oriel_qml::Url) -> &'s (impl oriel_qml::Typed + ?Sized) { it }
fn f170<'s>(it: &'s oriel_qml::Color) -> &'s (impl oriel_qml::Typed + ?Sized) { it }
fn f171<'s>(it: &'s std::option::Option<oriel_qml::ObjectId>) -> &'s (impl oriel_qml::Typed + ?Sized) { it }
fn f172<'s>(it: &'s std::option::Option<oriel_qml::Component>) -> &'s (impl oriel_qml::Typed + ?Sized) { it }
fn f173<'s>(it: &'s std::rc::Rc<std::vec::Vec<oriel_qml::Value>>) -> &'s (impl oriel_qml::Typed + ?Sized) { it }
fn f174<'s>(it: &'s std::option::Option<oriel_qml::Binding>) -> &'s (impl oriel_qml::Typed + ?Sized) { it }
fn f175<'s>(it: &'s oriel_qml::Point) -> &'s (impl oriel_qml::Typed + ?Sized) { it }
fn f176<'s>(it: &'s oriel_qml::Size) -> &'s (impl oriel_qml::Typed + ?Sized) { it }
fn f177<'s>(it: &'s oriel_qml::Rect) -> &'s (impl oriel_qml::Typed + ?Sized) { it }
fn f178<'s>(it: &'s oriel_qml::Vector2d) -> &'s (impl oriel_qml::Typed + ?Sized) { it }
fn f179<'s>(it: &'s oriel_qml::Vector3d) -> &'s (impl oriel_qml::Typed + ?Sized) { it }
fn f180<'s>(it: &'s oriel_qml::Vector4d) -> &'s (impl oriel_qml::Typed + ?Sized) { it }
fn f181<'s>(it: &'s oriel_qml::Quaternion) -> &'s (impl oriel_qml::Typed + ?Sized) { it }
fn f182<'s>(it: &'s oriel_qml::Matrix4x4) -> &'s (impl oriel_qml::Typed + ?Sized) { it }
fn f183<'s>(it: &'s oriel_qml::Value) -> &'s (impl oriel_qml::Typed + ?Sized) { it }
fn f184<'s>(it: &'s oriel_qml::Signal) -> &'s (impl oriel_qml::Typed + ?Sized) { it }
use oriel_qml::Url as _;
fn f186(a0: impl std::convert::AsRef<std::path::Path>) -> oriel_qml::Url { <oriel_qml::Url>::from_path(a0) }
fn f187<'s>(a0: &'s oriel_qml::Url) -> &'s str { <oriel_qml::Url>::as_str(a0) }
fn f188<'s>(a0: &'s oriel_qml::Url) -> std::option::Option<std::path::PathBuf> { <oriel_qml::Url>::to_path(a0) }
fn f189<'s>(it: &'s oriel_qml::Url) -> &'s (impl std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + oriel_qml::Typed + ?Sized) { it }
fn f190<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<oriel_qml::Url> + ?Sized) { it }
use oriel_qml::Value as _;
fn f192() -> oriel_qml::Value { oriel_qml::Value::Undefined }
fn f193() -> oriel_qml::Value { oriel_qml::Value::Null }
fn f194(a0: bool) -> oriel_qml::Value { oriel_qml::Value::Bool(a0) }
fn f195(a0: f64) -> oriel_qml::Value { oriel_qml::Value::Number(a0) }
fn f196(a0: std::rc::Rc<str>) -> oriel_qml::Value { oriel_qml::Value::String(a0) }
fn f197(a0: oriel_qml::Color) -> oriel_qml::Value { oriel_qml::Value::Color(a0) }
fn f198(a0: oriel_qml::Shape, a1: std::rc::Rc<[f64]>) -> oriel_qml::Value { oriel_qml::Value::Geometry(a0, a1) }
fn f199(a0: oriel_qml::ObjectId) -> oriel_qml::Value { oriel_qml::Value::Object(a0) }
fn f200(a0: std::rc::Rc<std::vec::Vec<oriel_qml::Value>>) -> oriel_qml::Value { oriel_qml::Value::List(a0) }
fn f201(a0: std::rc::Rc<std::vec::Vec<(std::rc::Rc<str>, oriel_qml::Value)>>) -> oriel_qml::Value { oriel_qml::Value::Map(a0) }
fn f202(a0: oriel_qml::Opaque) -> oriel_qml::Value { oriel_qml::Value::Opaque(a0) }
fn f203(it: oriel_qml::Value) -> () { match it { oriel_qml::Value::Undefined { .. } | oriel_qml::Value::Null { .. } | oriel_qml::Value::Bool { .. } | oriel_qml::Value::Number { .. } | oriel_qml::Value::String { .. } | oriel_qml::Value::Color { .. } | oriel_qml::Value::Geometry { .. } | oriel_qml::Value::Object { .. } | oriel_qml::Value::List { .. } | oriel_qml::Value::Map { .. } | oriel_qml::Value::Opaque { .. } => {}, _ => {} } }
fn f204<T: std::convert::Into<oriel_qml::Value>>(a0: impl std::iter::IntoIterator<Item = T>) -> oriel_qml::Value { <oriel_qml::Value>::list::<T>(a0) }
fn f205<'a>(a0: impl std::iter::IntoIterator<Item = (&'a str, oriel_qml::Value)>) -> oriel_qml::Value { <oriel_qml::Value>::map(a0) }
fn f206<'s>(a0: &'s oriel_qml::Value) -> std::option::Option<bool> { <oriel_qml::Value>::as_bool(a0) }
fn f207<'s>(a0: &'s oriel_qml::Value) -> std::option::Option<&'s [oriel_qml::Value]> { <oriel_qml::Value>::as_list(a0) }
fn f208<'s>(a0: &'s oriel_qml::Value, a1: &str) -> std::option::Option<&'s oriel_qml::Value> { <oriel_qml::Value>::get(a0, a1) }
fn f209<'s>(a0: &'s oriel_qml::Value) -> std::option::Option<f64> { <oriel_qml::Value>::as_number(a0) }
fn f210<'s>(a0: &'s oriel_qml::Value) -> std::option::Option<&'s str> { <oriel_qml::Value>::as_str(a0) }
fn f211<'s>(a0: &'s oriel_qml::Value) -> std::option::Option<oriel_qml::ObjectId> { <oriel_qml::Value>::as_object(a0) }
fn f212<'s>(a0: &'s oriel_qml::Value) -> bool { <oriel_qml::Value>::is_truthy(a0) }
fn f213<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::marker::Unpin + oriel_qml::Typed + std::clone::Clone + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::fmt::Display + ?Sized) { it }
fn f214<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<bool> + ?Sized) { it }
fn f215<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<i32> + ?Sized) { it }
fn f216<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<f64> + ?Sized) { it }
fn f217<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<std::rc::Rc<str>> + ?Sized) { it }
fn f218<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<oriel_qml::Url> + ?Sized) { it }
fn f219<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<oriel_qml::Color> + ?Sized) { it }
fn f220<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<std::option::Option<oriel_qml::ObjectId>> + ?Sized) { it }
fn f221<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<std::option::Option<oriel_qml::Component>> + ?Sized) { it }
fn f222<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<std::rc::Rc<std::vec::Vec<oriel_qml::Value>>> + ?Sized) { it }
fn f223<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<std::option::Option<oriel_qml::Binding>> + ?Sized) { it }
fn f224<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<oriel_qml::Point> + ?Sized) { it }
fn f225<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<oriel_qml::Size> + ?Sized) { it }
fn f226<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<oriel_qml::Rect> + ?Sized) { it }
fn f227<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<oriel_qml::Vector2d> + ?Sized) { it }
fn f228<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<oriel_qml::Vector3d> + ?Sized) { it }
fn f229<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<oriel_qml::Vector4d> + ?Sized) { it }
fn f230<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<oriel_qml::Quaternion> + ?Sized) { it }
fn f231<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<oriel_qml::Matrix4x4> + ?Sized) { it }
fn f232<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<oriel_qml::Signal> + ?Sized) { it }
fn f233<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<&'static str> + ?Sized) { it }
fn f234<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<std::string::String> + ?Sized) { it }
fn f235<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<oriel_qml::ObjectId> + ?Sized) { it }
use oriel_qml::Vector2d as _;
fn f237(a0: [f64; 2]) -> oriel_qml::Vector2d { oriel_qml::Vector2d(a0) }
fn f238<'s>(it: &'s oriel_qml::Vector2d) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + oriel_qml::Typed + ?Sized) { it }
fn f239<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<oriel_qml::Vector2d> + ?Sized) { it }
use oriel_qml::Vector3d as _;
fn f241(a0: [f64; 3]) -> oriel_qml::Vector3d { oriel_qml::Vector3d(a0) }
fn f242<'s>(it: &'s oriel_qml::Vector3d) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + oriel_qml::Typed + ?Sized) { it }
fn f243<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<oriel_qml::Vector3d> + ?Sized) { it }
use oriel_qml::Vector4d as _;
fn f245(a0: [f64; 4]) -> oriel_qml::Vector4d { oriel_qml::Vector4d(a0) }
fn f246<'s>(it: &'s oriel_qml::Vector4d) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + oriel_qml::Typed + ?Sized) { it }
fn f247<'s>(it: &'s oriel_qml::Value) -> &'s (impl std::convert::From<oriel_qml::Vector4d> + ?Sized) { it }
use oriel_qml::members as _;
use oriel_qml::qt_object as _;
use oriel_qml::qt_object::DESTROYED as _;
fn f251() -> oriel_qml::Property<oriel_qml::Signal> { oriel_qml::qt_object::DESTROYED }
use oriel_qml::qt_object::OBJECT_NAME as _;
fn f253() -> oriel_qml::Property<std::rc::Rc<str>> { oriel_qml::qt_object::OBJECT_NAME }
use oriel_qml::qt_object::declare as _;
fn f255(a0: oriel_qml::TypeBuilder<'_>) -> oriel_qml::TypeBuilder<'_> { oriel_qml::qt_object::declare(a0) }
