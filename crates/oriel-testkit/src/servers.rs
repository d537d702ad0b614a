//! Private display servers, so that tests need no desktop and disturb none.

use std::{
    error::Error,
    ffi::OsStr,
    io::{self, BufRead, BufReader},
    os::unix::net::UnixStream,
    process::{Child, Command, Stdio},
    sync::OnceLock,
    thread,
    time::{Duration, Instant},
};

use tempfile::TempDir;
use x11rb::{
    connection::Connection,
    protocol::xproto::{ConnectionExt, ImageFormat, PropMode},
    rust_connection::RustConnection,
    wrapper::ConnectionExt as _,
};

use crate::Image;

/// A server that ends when this is dropped, or when our process is killed.
struct Server(Child);

impl Server {
    /// A shell stops the server once its input closes, which also happens if we get no say.
    fn start(arguments: &str, variables: &[(&str, &OsStr)]) -> io::Result<Self> {
        let script = format!("{arguments} </dev/null & exec >&-; read -r _; kill $!; wait");
        let mut shell = Command::new("sh");
        shell.args(["-c", &script]).envs(variables.iter().copied());
        shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().map(Self)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        // Waiting closes the shell's input first.
        let _ = self.0.wait();
    }
}

/// An X server of 1280 by 1024 pixels with no window manager, from the Debian package `xvfb`.
pub struct Xvfb {
    display: String,
    /// The settings last only as long as their owner's connection.
    settings: OnceLock<RustConnection>,
    _server: Server,
}

impl Xvfb {
    /// Starts one on a free display number, and waits until it takes clients.
    pub fn start() -> io::Result<Self> {
        let arguments = "Xvfb -displayfd 1 -screen 0 1280x1024x24 -nolisten tcp -noreset";
        let mut server = Server::start(arguments, &[])?;
        let mut number = String::new();
        BufReader::new(server.0.stdout.as_mut().expect("it is piped")).read_line(&mut number)?;
        if number.trim().is_empty() {
            return Err(io::Error::other("Xvfb did not start: is it installed?"));
        }
        Ok(Self {
            display: format!(":{}", number.trim()),
            settings: OnceLock::new(),
            _server: server,
        })
    }

    /// The value for `DISPLAY`.
    pub fn display(&self) -> &str {
        &self.display
    }

    /// Sets the desktop's scale through XSETTINGS, as a settings daemon does. Programs follow
    /// changes only if there was a first call before they started.
    pub fn set_scale(&self, scale: u32) -> io::Result<()> {
        let set = || -> Result<(), Box<dyn Error + Send + Sync>> {
            let connection = match self.settings.get() {
                Some(connection) => connection,
                None => {
                    let (connection, _) = x11rb::connect(Some(&self.display))?;
                    self.settings.get_or_init(|| connection)
                }
            };
            let root = connection.setup().roots[0].root;
            let owner = connection.intern_atom(false, b"_XSETTINGS_S0")?.reply()?.atom;
            let name = connection.intern_atom(false, b"_XSETTINGS_SETTINGS")?.reply()?.atom;
            connection.set_selection_owner(root, owner, x11rb::CURRENT_TIME)?;
            // A little-endian list of one integer setting, in 1024ths of a dot per inch.
            let mut list = [0, 0, 1, 7 << 16].map(u32::to_le_bytes).concat();
            list.extend(b"Xft/DPI\0");
            list.extend([0, scale * 96 * 1024].map(u32::to_le_bytes).concat());
            Ok(connection.change_property8(PropMode::REPLACE, root, name, name, &list)?.check()?)
        };
        set().map_err(io::Error::other)
    }

    /// Makes this the only display that a command sees.
    pub fn serve<'a>(&self, command: &'a mut Command) -> &'a mut Command {
        command.env("DISPLAY", &self.display).env_remove("WAYLAND_DISPLAY")
    }
}

/// What an X window shows, with alpha 255 unless it has an alpha channel. `None` is the display in `DISPLAY`.
pub fn x11_screenshot(display: Option<&str>, window: u32) -> io::Result<Image> {
    let take = || -> Result<Image, Box<dyn Error + Send + Sync>> {
        let (connection, _) = x11rb::connect(display)?;
        let geometry = connection.get_geometry(window)?.reply()?;
        let (width, height) = (geometry.width, geometry.height);
        let request = connection.get_image(ImageFormat::Z_PIXMAP, window, 0, 0, width, height, !0);
        let mut bytes = request?.reply()?.data;
        for pixel in bytes.as_chunks_mut().0 {
            let [blue, green, red, alpha] = *pixel;
            *pixel = [red, green, blue, if geometry.depth == 32 { alpha } else { 255 }];
        }
        Ok(Image::from_bytes([width, height].map(u32::from), &bytes))
    };
    take().map_err(io::Error::other)
}

/// A Wayland compositor with no output device, from the Debian package `weston`.
pub struct Weston {
    _server: Server,
    runtime_folder: TempDir,
}

impl Weston {
    const SOCKET: &str = "wayland-oriel";

    /// Starts one with a socket of its own, and waits until it takes clients.
    pub fn start() -> io::Result<Self> {
        let runtime_folder = TempDir::with_prefix("oriel-weston-")?;
        let arguments = format!(
            "weston --backend=headless-backend.so --use-pixman --no-config --idle-time=0 \
             --width=1280 --height=1024 --socket={} >/dev/null",
            Self::SOCKET
        );
        let variables = [("XDG_RUNTIME_DIR", runtime_folder.path().as_os_str())];
        let server = Server::start(&arguments, &variables)?;
        let deadline = Instant::now() + Duration::from_secs(30);
        while UnixStream::connect(runtime_folder.path().join(Self::SOCKET)).is_err() {
            if Instant::now() > deadline {
                return Err(io::Error::other("weston did not start: is it installed?"));
            }
            thread::sleep(Duration::from_millis(10));
        }
        Ok(Self { _server: server, runtime_folder })
    }

    /// Makes this the only display that a command sees.
    pub fn serve<'a>(&self, command: &'a mut Command) -> &'a mut Command {
        command
            .env("XDG_RUNTIME_DIR", self.runtime_folder.path())
            .env("WAYLAND_DISPLAY", Self::SOCKET)
            .env_remove("DISPLAY")
    }
}
