//! A command in a real window on a private display. `xdotool` plays the user.

use std::fs::{self, File};
use std::process::{Child, Command};
use std::thread;
use std::time::{Duration, Instant};

use oriel_testkit::{Image, Rgba, Xvfb, x11_screenshot};

use crate::desk::Desk;

/// A running command, whose messages go to the file `log`.
pub struct Running<'a> {
    desk: &'a Desk,
    pub process: Child,
}

impl<'a> Running<'a> {
    pub fn start(desk: &'a Desk, command: &mut Command) -> Self {
        let process = command.stderr(File::create(desk.path("log")).unwrap()).spawn().unwrap();
        Self { desk, process }
    }

    pub fn log(&self) -> String {
        fs::read_to_string(self.desk.path("log")).unwrap()
    }

    #[track_caller]
    pub fn wait_for<T>(&mut self, what: &str, mut find: impl FnMut(&mut Self) -> Option<T>) -> T {
        let deadline = Instant::now() + Duration::from_secs(60);
        loop {
            let has_ended = self.process.try_wait().unwrap().is_some();
            if let Some(found) = find(self) {
                assert!(!self.log().contains("oriel validation:"), "{}", self.log());
                return found;
            }
            assert!(!has_ended && Instant::now() < deadline, "no {what}:\n{}", self.log());
            thread::sleep(Duration::from_millis(20));
        }
    }

    #[track_caller]
    pub fn wait_for_message(&mut self, part: &str) {
        self.wait_for(part, |running| running.log().contains(part).then_some(()));
    }
}

impl Drop for Running<'_> {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

pub struct OnScreen<'a> {
    pub running: Running<'a>,
    server: &'a Xvfb,
    pub window: u32,
}

pub fn xdotool(server: &Xvfb, arguments: &str) -> String {
    let mut command = Command::new("xdotool");
    let output = server.serve(&mut command).args(arguments.split(' ')).output();
    String::from_utf8(output.expect("xdotool is installed").stdout).unwrap()
}

impl<'a> OnScreen<'a> {
    pub fn start(desk: &'a Desk, server: &'a Xvfb, command: &mut Command) -> Self {
        Self::start_as_it_is(desk, server, server.serve(command))
    }

    /// For a command whose environment names the display already.
    pub fn start_as_it_is(desk: &'a Desk, server: &'a Xvfb, command: &mut Command) -> Self {
        let mut running = Running::start(desk, command);
        let search = "search --onlyvisible --name oriel.(preview|run)";
        let window = running.wait_for("window", |_| xdotool(server, search).trim().parse().ok());
        Self { running, server, window }
    }

    #[track_caller]
    pub fn wait_for_picture(&mut self, what: &str, fits: impl Fn(&Image) -> bool) -> Image {
        let take = || x11_screenshot(Some(self.server.display()), self.window).ok();
        self.running.wait_for(what, |_| take().filter(&fits))
    }

    #[track_caller]
    pub fn wait_for_color(&mut self, color: Rgba) {
        self.wait_for_picture(&format!("{color:?}"), |image| image.count(color) == 64 * 48);
    }

    pub fn resize(&self, [width, height]: [u32; 2]) {
        xdotool(self.server, &format!("windowsize {} {width} {height}", self.window));
    }

    pub fn press_escape(mut self) {
        xdotool(self.server, &format!("windowfocus --sync {} key Escape", self.window));
        let status = self.running.wait_for("exit", |it| it.process.try_wait().unwrap());
        assert!(status.success(), "{status}\n{}", self.running.log());
    }
}
