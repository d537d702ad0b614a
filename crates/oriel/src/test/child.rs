//! Starts the worker for a file, prints what it reports, and survives its crash or hang.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::{ffi::OsString, path::Path, path::PathBuf, thread, time::Instant};

use anyhow::{Context, Result};

use super::message::{self, Message, Name, Outcome, Verdict};
use super::{Args, FileReport};
use crate::output::print;

/// How much of a file's output the XML keeps.
const MOST_KEPT_OUTPUT: usize = 4 << 20;

fn start(args: &Args, file: &Path) -> std::io::Result<Child> {
    let mut command = Command::new(std::env::current_exe()?);
    command.args(["test", "--worker"]);
    command.args(args.filter.iter().map(|pattern| format!("--filter={pattern}")));
    command.args(args.backend.backend.map(|backend| format!("--backend={backend}")));
    for folder in &args.import_paths {
        command.arg(OsString::from_iter(["--import-path=".as_ref(), folder.as_os_str()]));
    }
    command.arg("--").arg(file).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()
}

/// A thread reads the worker's lines, so that waiting for one can time out.
fn listen(worker: &mut Child) -> Receiver<Message> {
    let (sender, receiver) = mpsc::sync_channel(64);
    let lines = worker.stdout.take().into_iter().flat_map(|it| BufReader::new(it).split(b'\n'));
    thread::spawn(move || {
        for line in lines.map_while(Result::ok).filter(|line| !line.is_empty()) {
            match message::decode(&line) {
                Some(message) => _ = sender.send(message),
                // Drivers print too.
                None => eprintln!("{}", String::from_utf8_lossy(&line)),
            }
        }
    });
    receiver
}

pub fn run(args: &Args, path: PathBuf) -> Result<FileReport> {
    let mut worker = start(args, &path).context("cannot start a process for the tests")?;
    let messages = listen(&mut worker);
    let mut name = Name { case: path.display().to_string(), function: "compile()".into() };
    let mut report = FileReport { path, outcomes: Vec::new(), output: String::new() };
    let (mut started, mut is_done) = (Instant::now(), false);
    let is_hung = loop {
        let Some(left) = args.timeout.checked_sub(started.elapsed()) else { break true };
        match messages.recv_timeout(left) {
            Ok(Message::Started(next)) => (name, started) = (next, Instant::now()),
            Ok(Message::Output(text)) => {
                // A slow reader of the output, such as a pager, does not make a test late.
                let before = Instant::now();
                report.print(&text)?;
                started += before.elapsed();
            }
            Ok(Message::Finished(outcome)) => report.outcomes.push(outcome),
            Ok(Message::Done) => is_done = true,
            Err(error) => break error == RecvTimeoutError::Timeout,
        }
    };
    if is_hung {
        // It fails only if the worker has just ended by itself.
        _ = worker.kill();
    }
    // `wait` would close the worker's input, which tells it to give up.
    let _input = worker.stdin.take();
    let status = worker.wait().context("cannot wait for the tests' process")?;
    if is_done && status.success() {
        return Ok(report);
    }
    let message = match is_hung {
        true => format!("the test did not end within the --timeout of {:?}", args.timeout),
        false => format!("the test's process ended early, with {status}"),
    };
    let full_name = format!("{}::{}", name.case, name.function).replace(char::is_control, "?");
    report.print(&format!("FAIL!  : {full_name} {message}\n"))?;
    let duration = started.elapsed();
    report.outcomes.push(Outcome { name, verdict: Verdict::Failed, message, duration });
    Ok(report)
}

impl FileReport {
    fn print(&mut self, text: &str) -> Result<()> {
        if self.output.len() < MOST_KEPT_OUTPUT {
            self.output.push_str(text);
            if self.output.len() >= MOST_KEPT_OUTPUT {
                self.output.push_str("The rest of the output is left out.\n");
            }
        }
        print(text.as_bytes())
    }
}
