use oriel_quick::App as _;
fn f2() -> oriel_quick::Result<oriel_quick::App> { <oriel_quick::App>::new() }
fn f3<'s>(a0: &'s oriel_quick::App) -> oriel_quick::Remote { <oriel_quick::App>::remote(a0) }
fn f4(a0: oriel_quick::App, a1: oriel_quick::Stage, a2: oriel_quick::WindowOptions) -> oriel_quick::Result<i32> { <oriel_quick::App>::run(a0, a1, a2) }
fn f5<'s>(it: &'s oriel_quick::App) -> &'s (impl std::marker::Unpin + std::fmt::Debug + ?Sized) { it }
use oriel_quick::Canvas as _;
fn f7<'s, 'a>(a0: &'s oriel_quick::Canvas<'a>) -> oriel_scene::Rect { <oriel_quick::Canvas<'a>>::bounds(a0) }
fn f8<'s, 'a>(a0: &'s mut oriel_quick::Canvas<'a>, a1: impl std::convert::Into<oriel_scene::Content>) { <oriel_quick::Canvas<'a>>::set_content(a0, a1) }
fn f9<'s, 'a>(a0: &'s mut oriel_quick::Canvas<'a>) -> oriel_scene::Result<(&'s mut oriel_scene::Scene, oriel_scene::NodeId)> { <oriel_quick::Canvas<'a>>::nodes(a0) }
fn f10<'s, 'a>(it: &'s oriel_quick::Canvas<'a>) -> &'s (impl std::marker::Unpin + ?Sized) { it }
fn f11<'s, 'i>(it: &'s oriel_quick::Canvas<'i>) -> &'s (impl std::fmt::Debug + ?Sized) { it }
use oriel_quick::Error as _;
fn f13(a0: oriel_qml::Error) -> oriel_quick::Error { oriel_quick::Error::Qml(a0) }
fn f14(a0: oriel_scene::Error) -> oriel_quick::Error { oriel_quick::Error::Scene(a0) }
fn f15<'s>(it: &'s mut oriel_quick::Error) -> &'s mut std::string::String { match it { oriel_quick::Error::Window { reason: it, .. } => it, _ => panic!() } }
fn f16(it: oriel_quick::Error) -> () { match it { oriel_quick::Error::Qml { .. } | oriel_quick::Error::Scene { .. } | oriel_quick::Error::Window { .. } => {}, _ => {} } }
fn f17<'s>(it: &'s oriel_quick::Error) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::error::Error + std::fmt::Display + ?Sized) { it }
fn f18<'s>(it: &'s oriel_quick::Error) -> &'s (impl std::convert::From<oriel_qml::Error> + ?Sized) { it }
fn f19<'s>(it: &'s oriel_quick::Error) -> &'s (impl std::convert::From<oriel_scene::Error> + ?Sized) { it }
fn f20<'s>(it: &'s oriel_quick::Error) -> &'s (impl std::convert::From<oriel_rhi::Error> + ?Sized) { it }
use oriel_quick::Remote as _;
fn f22<'s>(a0: &'s oriel_quick::Remote, a1: impl std::ops::FnOnce(&mut oriel_quick::Stage) + std::marker::Send + 'static) -> bool { <oriel_quick::Remote>::post(a0, a1) }
fn f23<'s>(a0: &'s oriel_quick::Remote) { <oriel_quick::Remote>::quit(a0) }
fn f24<'s>(it: &'s oriel_quick::Remote) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + ?Sized) { it }
use oriel_quick::RenderLoop as _;
const _: () = assert!(oriel_quick::RenderLoop::Threaded as i64 == 0);
const _: () = assert!(oriel_quick::RenderLoop::Basic as i64 == 1);
fn f28(it: oriel_quick::RenderLoop) -> () { match it { oriel_quick::RenderLoop::Threaded { .. } | oriel_quick::RenderLoop::Basic { .. } => {}, _ => {} } }
fn f29<'s>(it: &'s oriel_quick::RenderLoop) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_quick::Result as _;
fn f31<T, E>(it: oriel_quick::Result<T, E>) -> std::result::Result<T, E> { it }
use oriel_quick::Stage as _;
fn f33<'s>(a0: &'s oriel_quick::Stage, a1: oriel_quick::input::Event) -> bool { <oriel_quick::Stage>::send(a0, a1) }
fn f34<'s>(a0: &'s oriel_quick::Stage) -> i32 { <oriel_quick::Stage>::cursor_shape(a0) }
fn f35() -> oriel_quick::Stage { <oriel_quick::Stage>::new() }
fn f36(a0: oriel_qml::Limits) -> oriel_quick::Stage { <oriel_quick::Stage>::with_limits(a0) }
fn f37<'s>(a0: &'s oriel_quick::Stage) -> &'s oriel_qml::Engine { <oriel_quick::Stage>::engine(a0) }
fn f38<'s>(a0: &'s oriel_quick::Stage) -> std::option::Option<oriel_qml::ObjectId> { <oriel_quick::Stage>::root(a0) }
fn f39<'s>(a0: &'s mut oriel_quick::Stage, a1: impl std::convert::AsRef<std::path::Path>) -> oriel_quick::Result<oriel_qml::ObjectId> { <oriel_quick::Stage>::load(a0, a1) }
fn f40<'s>(a0: &'s mut oriel_quick::Stage, a1: &str, a2: impl std::convert::AsRef<std::path::Path>) -> oriel_quick::Result<oriel_qml::ObjectId> { <oriel_quick::Stage>::load_source(a0, a1, a2) }
fn f41<'s>(a0: &'s oriel_quick::Stage) -> [f64; 2] { <oriel_quick::Stage>::size(a0) }
fn f42<'s>(a0: &'s oriel_quick::Stage, a1: [f64; 2]) { <oriel_quick::Stage>::resize(a0, a1) }
fn f43<'s>(a0: &'s oriel_quick::Stage) -> oriel_scene::Color { <oriel_quick::Stage>::background(a0) }
fn f44<'s>(a0: &'s oriel_quick::Stage, a1: f64) { <oriel_quick::Stage>::set_device_pixel_ratio(a0, a1) }
fn f45<'s>(a0: &'s oriel_quick::Stage, a1: impl std::ops::Fn(&std::path::Path, &mut std::vec::Vec<std::path::PathBuf>) -> oriel_quick::Result<oriel_shader::ShaderPack, std::string::String> + 'static) { <oriel_quick::Stage>::set_baker(a0, a1) }
fn f46<'s>(a0: &'s oriel_quick::Stage) -> std::vec::Vec<std::path::PathBuf> { <oriel_quick::Stage>::files_read(a0) }
fn f47<'s>(a0: &'s oriel_quick::Stage, a1: std::time::Duration) -> oriel_quick::Result<()> { <oriel_quick::Stage>::advance(a0, a1) }
fn f48<'s>(a0: &'s oriel_quick::Stage) -> bool { <oriel_quick::Stage>::is_animating(a0) }
fn f49<'s>(a0: &'s oriel_quick::Stage) -> bool { <oriel_quick::Stage>::needs_sync(a0) }
fn f50<'s>(a0: &'s oriel_quick::Stage) -> oriel_quick::Result<()> { <oriel_quick::Stage>::polish(a0) }
fn f51<'s>(a0: &'s mut oriel_quick::Stage, a1: &mut oriel_scene::Scene) -> oriel_quick::Result<()> { <oriel_quick::Stage>::sync(a0, a1) }
fn f52<'s>(a0: &'s oriel_quick::Stage, a1: &oriel_scene::Problem) { <oriel_quick::Stage>::report(a0, a1) }
fn f53<'s>(it: &'s oriel_quick::Stage) -> &'s (impl std::marker::Unpin + std::fmt::Debug + std::default::Default + ?Sized) { it }
use oriel_quick::WindowOptions as _;
fn f55(a0: impl std::convert::Into<std::string::String>) -> oriel_quick::WindowOptions { <oriel_quick::WindowOptions>::new(a0) }
fn f56(a0: oriel_quick::WindowOptions, a1: oriel_quick::RenderLoop) -> oriel_quick::WindowOptions { <oriel_quick::WindowOptions>::render_loop(a0, a1) }
fn f57(a0: oriel_quick::WindowOptions, a1: impl std::ops::Fn() -> oriel_rhi::DeviceDesc + std::marker::Send + std::marker::Sync + 'static) -> oriel_quick::WindowOptions { <oriel_quick::WindowOptions>::device(a0, a1) }
fn f58<H: oriel_scene::Hooks + 'static>(a0: oriel_quick::WindowOptions, a1: impl std::ops::Fn(&oriel_rhi::Device) -> oriel_scene::Result<H> + std::marker::Send + std::marker::Sync + 'static) -> oriel_quick::WindowOptions { <oriel_quick::WindowOptions>::hooks::<H>(a0, a1) }
fn f59(a0: oriel_quick::WindowOptions, a1: impl std::convert::Into<std::option::Option<oriel_scene::Visualizer>>) -> oriel_quick::WindowOptions { <oriel_quick::WindowOptions>::visualizer(a0, a1) }
fn f60(a0: oriel_quick::WindowOptions, a1: bool) -> oriel_quick::WindowOptions { <oriel_quick::WindowOptions>::hdr(a0, a1) }
fn f61(a0: oriel_quick::WindowOptions, a1: std::time::Duration) -> oriel_quick::WindowOptions { <oriel_quick::WindowOptions>::fixed_step(a0, a1) }
fn f62(a0: oriel_quick::WindowOptions, a1: impl std::ops::FnMut(&mut oriel_quick::Stage, &oriel_scene::FrameStatistics) + 'static) -> oriel_quick::WindowOptions { <oriel_quick::WindowOptions>::after_frame(a0, a1) }
fn f63<'s>(it: &'s oriel_quick::WindowOptions) -> &'s (impl std::marker::Unpin + std::default::Default + std::fmt::Debug + ?Sized) { it }
use oriel_quick::input as _;
use oriel_quick::item as _;
use oriel_quick::qml as _;
use oriel_quick::rhi as _;
use oriel_quick::scene as _;
use oriel_quick::input::Button as _;
const _: () = assert!(oriel_quick::input::Button::Left as i64 == 1);
const _: () = assert!(oriel_quick::input::Button::Right as i64 == 2);
const _: () = assert!(oriel_quick::input::Button::Middle as i64 == 4);
const _: () = assert!(oriel_quick::input::Button::Back as i64 == 8);
const _: () = assert!(oriel_quick::input::Button::Forward as i64 == 16);
fn f75(it: oriel_quick::input::Button) -> () { match it { oriel_quick::input::Button::Left { .. } | oriel_quick::input::Button::Right { .. } | oriel_quick::input::Button::Middle { .. } | oriel_quick::input::Button::Back { .. } | oriel_quick::input::Button::Forward { .. } => {}, _ => {} } }
fn f76<'s>(it: &'s oriel_quick::input::Button) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_quick::input::Event as _;
fn f78(a0: [f64; 2]) -> oriel_quick::input::Event { oriel_quick::input::Event::PointerMoved(a0) }
fn f79(a0: oriel_quick::input::Button) -> oriel_quick::input::Event { oriel_quick::input::Event::PointerPressed(a0) }
fn f80(a0: oriel_quick::input::Button) -> oriel_quick::input::Event { oriel_quick::input::Event::PointerReleased(a0) }
fn f81() -> oriel_quick::input::Event { oriel_quick::input::Event::PointerLeft }
fn f82() -> oriel_quick::input::Event { oriel_quick::input::Event::PointerCanceled }
fn f83(a0: [f64; 2]) -> oriel_quick::input::Event { oriel_quick::input::Event::Wheel(a0) }
fn f84(a0: [f64; 2]) -> oriel_quick::input::Event { oriel_quick::input::Event::Scroll(a0) }
fn f85(a0: oriel_quick::input::Key) -> oriel_quick::input::Event { oriel_quick::input::Event::KeyPressed(a0) }
fn f86(a0: oriel_quick::input::Key) -> oriel_quick::input::Event { oriel_quick::input::Event::KeyReleased(a0) }
fn f87(a0: oriel_quick::input::Modifiers) -> oriel_quick::input::Event { oriel_quick::input::Event::ModifiersChanged(a0) }
fn f88(it: oriel_quick::input::Event) -> () { match it { oriel_quick::input::Event::PointerMoved { .. } | oriel_quick::input::Event::PointerPressed { .. } | oriel_quick::input::Event::PointerReleased { .. } | oriel_quick::input::Event::PointerLeft { .. } | oriel_quick::input::Event::PointerCanceled { .. } | oriel_quick::input::Event::Wheel { .. } | oriel_quick::input::Event::Scroll { .. } | oriel_quick::input::Event::KeyPressed { .. } | oriel_quick::input::Event::KeyReleased { .. } | oriel_quick::input::Event::ModifiersChanged { .. } => {}, _ => {} } }
fn f89<'s>(it: &'s oriel_quick::input::Event) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + ?Sized) { it }
use oriel_quick::input::Key as _;
fn f91(a0: &str) -> oriel_quick::input::Key { <oriel_quick::input::Key>::named(a0) }
fn f92(a0: &str) -> oriel_quick::input::Key { <oriel_quick::input::Key>::typing(a0) }
fn f93(a0: oriel_quick::input::Key, a1: bool) -> oriel_quick::input::Key { <oriel_quick::input::Key>::repeated(a0, a1) }
fn f94<'s>(it: &'s oriel_quick::input::Key) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + ?Sized) { it }
use oriel_quick::input::Modifiers as _;
fn f96() -> oriel_quick::input::Modifiers { <oriel_quick::input::Modifiers>::SHIFT }
fn f97() -> oriel_quick::input::Modifiers { <oriel_quick::input::Modifiers>::CONTROL }
fn f98() -> oriel_quick::input::Modifiers { <oriel_quick::input::Modifiers>::ALT }
fn f99() -> oriel_quick::input::Modifiers { <oriel_quick::input::Modifiers>::META }
const fn f100() -> oriel_quick::input::Modifiers { <oriel_quick::input::Modifiers>::empty() }
const fn f101() -> oriel_quick::input::Modifiers { <oriel_quick::input::Modifiers>::all() }
const fn f102<'s>(a0: &'s oriel_quick::input::Modifiers) -> i32 { <oriel_quick::input::Modifiers>::bits(a0) }
const fn f103(a0: i32) -> std::option::Option<oriel_quick::input::Modifiers> { <oriel_quick::input::Modifiers>::from_bits(a0) }
const fn f104(a0: i32) -> oriel_quick::input::Modifiers { <oriel_quick::input::Modifiers>::from_bits_truncate(a0) }
const fn f105(a0: i32) -> oriel_quick::input::Modifiers { <oriel_quick::input::Modifiers>::from_bits_retain(a0) }
fn f106(a0: &str) -> std::option::Option<oriel_quick::input::Modifiers> { <oriel_quick::input::Modifiers>::from_name(a0) }
const fn f107<'s>(a0: &'s oriel_quick::input::Modifiers) -> bool { <oriel_quick::input::Modifiers>::is_empty(a0) }
const fn f108<'s>(a0: &'s oriel_quick::input::Modifiers) -> bool { <oriel_quick::input::Modifiers>::is_all(a0) }
const fn f109<'s>(a0: &'s oriel_quick::input::Modifiers, a1: oriel_quick::input::Modifiers) -> bool { <oriel_quick::input::Modifiers>::intersects(a0, a1) }
const fn f110<'s>(a0: &'s oriel_quick::input::Modifiers, a1: oriel_quick::input::Modifiers) -> bool { <oriel_quick::input::Modifiers>::contains(a0, a1) }
fn f111<'s>(a0: &'s mut oriel_quick::input::Modifiers, a1: oriel_quick::input::Modifiers) { <oriel_quick::input::Modifiers>::insert(a0, a1) }
fn f112<'s>(a0: &'s mut oriel_quick::input::Modifiers, a1: oriel_quick::input::Modifiers) { <oriel_quick::input::Modifiers>::remove(a0, a1) }
fn f113<'s>(a0: &'s mut oriel_quick::input::Modifiers, a1: oriel_quick::input::Modifiers) { <oriel_quick::input::Modifiers>::toggle(a0, a1) }
fn f114<'s>(a0: &'s mut oriel_quick::input::Modifiers, a1: oriel_quick::input::Modifiers, a2: bool) { <oriel_quick::input::Modifiers>::set(a0, a1, a2) }
const fn f115(a0: oriel_quick::input::Modifiers, a1: oriel_quick::input::Modifiers) -> oriel_quick::input::Modifiers { <oriel_quick::input::Modifiers>::intersection(a0, a1) }
const fn f116(a0: oriel_quick::input::Modifiers, a1: oriel_quick::input::Modifiers) -> oriel_quick::input::Modifiers { <oriel_quick::input::Modifiers>::union(a0, a1) }
const fn f117(a0: oriel_quick::input::Modifiers, a1: oriel_quick::input::Modifiers) -> oriel_quick::input::Modifiers { <oriel_quick::input::Modifiers>::difference(a0, a1) }
const fn f118(a0: oriel_quick::input::Modifiers, a1: oriel_quick::input::Modifiers) -> oriel_quick::input::Modifiers { <oriel_quick::input::Modifiers>::symmetric_difference(a0, a1) }
const fn f119(a0: oriel_quick::input::Modifiers) -> oriel_quick::input::Modifiers { <oriel_quick::input::Modifiers>::complement(a0) }
const fn f120<'s>(a0: &'s oriel_quick::input::Modifiers) -> bitflags::iter::Iter<oriel_quick::input::Modifiers> { <oriel_quick::input::Modifiers>::iter(a0) }
const fn f121<'s>(a0: &'s oriel_quick::input::Modifiers) -> bitflags::iter::IterNames<oriel_quick::input::Modifiers> { <oriel_quick::input::Modifiers>::iter_names(a0) }
fn f122<'s>(it: &'s oriel_quick::input::Modifiers) -> &'s (impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Binary + std::fmt::Octal + std::fmt::LowerHex + std::fmt::UpperHex + std::ops::BitOrAssign + std::ops::BitXorAssign + std::ops::BitAndAssign + std::ops::SubAssign + ?Sized) { it }
fn f123<'s>(it: &'s oriel_quick::input::Modifiers) -> &'s (impl bitflags::Flags<Bits = i32> + ?Sized) { it }
fn f124<'s>(it: &'s oriel_quick::input::Modifiers) -> &'s (impl std::ops::BitOr<Output = oriel_quick::input::Modifiers> + ?Sized) { it }
fn f125<'s>(it: &'s oriel_quick::input::Modifiers) -> &'s (impl std::ops::BitXor<Output = oriel_quick::input::Modifiers> + ?Sized) { it }
fn f126<'s>(it: &'s oriel_quick::input::Modifiers) -> &'s (impl std::ops::BitAnd<Output = oriel_quick::input::Modifiers> + ?Sized) { it }
fn f127<'s>(it: &'s oriel_quick::input::Modifiers) -> &'s (impl std::ops::Sub<Output = oriel_quick::input::Modifiers> + ?Sized) { it }
fn f128<'s>(it: &'s oriel_quick::input::Modifiers) -> &'s (impl std::ops::Not<Output = oriel_quick::input::Modifiers> + ?Sized) { it }
fn f129<'s>(it: &'s oriel_quick::input::Modifiers) -> &'s (impl std::iter::Extend<oriel_quick::input::Modifiers> + ?Sized) { it }
fn f130<'s>(it: &'s oriel_quick::input::Modifiers) -> &'s (impl std::iter::FromIterator<oriel_quick::input::Modifiers> + ?Sized) { it }
fn f131<'s>(it: &'s oriel_quick::input::Modifiers) -> &'s (impl std::iter::IntoIterator<Item = oriel_quick::input::Modifiers, IntoIter = bitflags::iter::Iter<oriel_quick::input::Modifiers>> + ?Sized) { it }
use oriel_quick::item::ACTIVE_FOCUS as _;
fn f133() -> oriel_qml::Property<bool> { oriel_quick::item::ACTIVE_FOCUS }
use oriel_quick::item::ANTIALIASING as _;
fn f135() -> oriel_qml::Property<bool> { oriel_quick::item::ANTIALIASING }
use oriel_quick::item::CLIP as _;
fn f137() -> oriel_qml::Property<bool> { oriel_quick::item::CLIP }
use oriel_quick::item::ENABLED as _;
fn f139() -> oriel_qml::Property<bool> { oriel_quick::item::ENABLED }
use oriel_quick::item::HEIGHT as _;
fn f141() -> oriel_qml::Property<f64> { oriel_quick::item::HEIGHT }
use oriel_quick::item::IMPLICIT_HEIGHT as _;
fn f143() -> oriel_qml::Property<f64> { oriel_quick::item::IMPLICIT_HEIGHT }
use oriel_quick::item::IMPLICIT_WIDTH as _;
fn f145() -> oriel_qml::Property<f64> { oriel_quick::item::IMPLICIT_WIDTH }
use oriel_quick::item::OPACITY as _;
fn f147() -> oriel_qml::Property<f64> { oriel_quick::item::OPACITY }
use oriel_quick::item::ROTATION as _;
fn f149() -> oriel_qml::Property<f64> { oriel_quick::item::ROTATION }
use oriel_quick::item::SCALE as _;
fn f151() -> oriel_qml::Property<f64> { oriel_quick::item::SCALE }
use oriel_quick::item::SMOOTH as _;
fn f153() -> oriel_qml::Property<bool> { oriel_quick::item::SMOOTH }
use oriel_quick::item::STATE as _;
fn f155() -> oriel_qml::Property<std::rc::Rc<str>> { oriel_quick::item::STATE }
use oriel_quick::item::VISIBLE as _;
fn f157() -> oriel_qml::Property<bool> { oriel_quick::item::VISIBLE }
use oriel_quick::item::WIDTH as _;
fn f159() -> oriel_qml::Property<f64> { oriel_quick::item::WIDTH }
use oriel_quick::item::X as _;
fn f161() -> oriel_qml::Property<f64> { oriel_quick::item::X }
use oriel_quick::item::Y as _;
fn f163() -> oriel_qml::Property<f64> { oriel_quick::item::Y }
use oriel_quick::item::Z as _;
fn f165() -> oriel_qml::Property<f64> { oriel_quick::item::Z }
use oriel_quick::item::children as _;
fn f167(a0: &oriel_qml::Engine, a1: oriel_qml::ObjectId) -> std::vec::Vec<oriel_qml::ObjectId> { oriel_quick::item::children(a0, a1) }
use oriel_quick::item::is_item as _;
fn f169(a0: &oriel_qml::Engine, a1: oriel_qml::ObjectId) -> bool { oriel_quick::item::is_item(a0, a1) }
use oriel_quick::item::item_type as _;
fn f171(a0: &oriel_qml::Engine) -> oriel_qml::Type { oriel_quick::item::item_type(a0) }
use oriel_quick::item::map_from_scene as _;
fn f173(a0: &oriel_qml::Engine, a1: oriel_qml::ObjectId, a2: [f64; 2]) -> [f64; 2] { oriel_quick::item::map_from_scene(a0, a1, a2) }
use oriel_quick::item::map_to_scene as _;
fn f175(a0: &oriel_qml::Engine, a1: oriel_qml::ObjectId, a2: [f64; 2]) -> [f64; 2] { oriel_quick::item::map_to_scene(a0, a1, a2) }
use oriel_quick::item::painted as _;
fn f177(a0: oriel_qml::TypeBuilder<'_>, a1: fn(&oriel_qml::Engine, oriel_qml::ObjectId, &mut oriel_quick::Canvas<'_>)) -> oriel_qml::TypeBuilder<'_> { oriel_quick::item::painted(a0, a1) }
use oriel_quick::item::parent as _;
fn f179(a0: &oriel_qml::Engine, a1: oriel_qml::ObjectId) -> std::option::Option<oriel_qml::ObjectId> { oriel_quick::item::parent(a0, a1) }
use oriel_quick::item::position as _;
fn f181(a0: &oriel_qml::Engine, a1: oriel_qml::ObjectId) -> [f64; 2] { oriel_quick::item::position(a0, a1) }
use oriel_quick::item::repaint as _;
fn f183(a0: &oriel_qml::Engine, a1: oriel_qml::ObjectId) { oriel_quick::item::repaint(a0, a1) }
use oriel_quick::item::set_implicit_size as _;
fn f185(a0: &oriel_qml::Engine, a1: oriel_qml::ObjectId, a2: [f64; 2]) { oriel_quick::item::set_implicit_size(a0, a1, a2) }
use oriel_quick::item::set_parent as _;
fn f187(a0: &oriel_qml::Engine, a1: oriel_qml::ObjectId, a2: impl std::convert::Into<std::option::Option<oriel_qml::ObjectId>>) { oriel_quick::item::set_parent(a0, a1, a2) }
use oriel_quick::item::size as _;
fn f189(a0: &oriel_qml::Engine, a1: oriel_qml::ObjectId) -> [f64; 2] { oriel_quick::item::size(a0, a1) }
use oriel_quick::item::stack_after as _;
fn f191(a0: &oriel_qml::Engine, a1: oriel_qml::ObjectId, a2: oriel_qml::ObjectId) { oriel_quick::item::stack_after(a0, a1, a2) }
use oriel_quick::item::stack_before as _;
fn f193(a0: &oriel_qml::Engine, a1: oriel_qml::ObjectId, a2: oriel_qml::ObjectId) { oriel_quick::item::stack_before(a0, a1, a2) }
