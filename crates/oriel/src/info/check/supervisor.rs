//! A worker process, seen from the outside.

use std::{
    collections::VecDeque,
    env, fmt,
    io::{self, BufRead, BufReader, Write},
    process::{Child, Command, ExitStatus, Stdio},
    sync::mpsc::{self, Receiver, RecvTimeoutError},
    thread,
    time::{Duration, Instant},
};

use anyhow::{Context, Result};
use oriel_rhi::Backend;

use super::worker::{Answer, Request};

/// How many of the last lines that a driver printed go into the report.
const PRINTED_LINES: usize = 12;
/// How long a worker may take to exit. A driver writes its shader cache in that time.
const TIME_TO_EXIT: Duration = Duration::from_secs(2);

/// Why a worker gave no answer.
pub enum Breakdown {
    Crashed(ExitStatus),
    Hung(Duration),
}

impl fmt::Display for Breakdown {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Crashed(status) => write!(formatter, "the process crashed ({status})"),
            Self::Hung(patience) => write!(formatter, "no answer came in {patience:?}"),
        }
    }
}

pub struct Worker {
    process: Child,
    /// The lines of its standard output and its standard error.
    output: Receiver<String>,
    printed: VecDeque<String>,
    patience: Duration,
    has_hung: bool,
}

impl Worker {
    /// Starts a worker that has `patience` for each answer.
    pub fn start(backend: Backend, patience: Duration) -> Result<Self> {
        let start = || -> io::Result<_> {
            let (reader, writer) = io::pipe()?;
            let process = Command::new(env::current_exe()?)
                .args(["info", "--check-worker", "--backend", &backend.to_string()])
                .stdin(Stdio::piped())
                .stdout(writer.try_clone()?)
                .stderr(writer)
                .spawn()?;
            Ok((process, reader))
        };
        let (process, reader) = start().context("cannot start a process for the check")?;
        let (sender, output) = mpsc::sync_channel(PRINTED_LINES);
        thread::spawn(move || {
            let mut lines = BufReader::new(reader).split(b'\n').map_while(Result::ok);
            lines.try_for_each(|it| sender.send(String::from_utf8_lossy(&it).trim_end().to_owned()))
        });
        Ok(Self { process, output, printed: VecDeque::new(), patience, has_hung: false })
    }

    pub fn ask(&mut self, request: Request) -> Result<Answer, Breakdown> {
        self.printed.clear();
        if let Some(input) = &mut self.process.stdin {
            // If the worker has died, the end of its output tells.
            let _ = writeln!(input, "{request}");
        }
        let deadline = Instant::now() + self.patience;
        while let Some(time_left) = deadline.checked_duration_since(Instant::now()) {
            match self.output.recv_timeout(time_left) {
                Ok(line) => match Answer::parse(&line) {
                    Some(answer) => return Ok(answer),
                    None => self.keep(line),
                },
                Err(RecvTimeoutError::Timeout) => break,
                Err(RecvTimeoutError::Disconnected) => match self.wait_until(deadline) {
                    Some(status) => return Err(Breakdown::Crashed(status)),
                    None => break,
                },
            }
        }
        self.has_hung = true;
        Err(Breakdown::Hung(self.patience))
    }

    /// The last lines that were printed since the last request.
    pub fn take_printed(&mut self) -> VecDeque<String> {
        std::mem::take(&mut self.printed)
    }

    fn keep(&mut self, line: String) {
        if !line.is_empty() {
            self.printed.push_back(line);
        }
        if self.printed.len() > PRINTED_LINES {
            self.printed.pop_front();
        }
    }

    /// `Child::wait` would never return for a process that is stuck in the kernel's driver.
    fn wait_until(&mut self, deadline: Instant) -> Option<ExitStatus> {
        loop {
            let status = self.process.try_wait().ok()?;
            if status.is_some() || Instant::now() > deadline {
                return status;
            }
            thread::sleep(Duration::from_millis(2));
        }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        // The end of its input asks it to exit.
        self.process.stdin = None;
        if self.has_hung || self.wait_until(Instant::now() + TIME_TO_EXIT).is_none() {
            let _ = self.process.kill();
            self.wait_until(Instant::now() + TIME_TO_EXIT);
        }
    }
}
