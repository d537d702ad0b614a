//! `oriel info --check`: draws known pictures on every adapter, and reports how each came out.
//!
//! This process never calls a driver. Copies of it do, the workers, so that a driver which crashes
//! or hangs costs one line of the report.

mod pictures;
mod quads;
mod supervisor;
pub(super) mod worker;

use std::{env::consts, time::Duration};

use anyhow::{Result, bail, ensure};
use oriel_rhi::Backend;

use self::{
    pictures::PICTURES,
    supervisor::{Breakdown, Worker},
    worker::{Answer, Request},
};
use crate::output::{print, usage_error};

/// Prints each line as soon as it is known, so that a report which is cut short still tells where.
pub(super) fn run(named: Option<Backend>, patience: Duration) -> Result<()> {
    if named == Some(Backend::Null) {
        return Err(usage_error("--check needs a backend that draws, and null does not".into()));
    }
    let version = env!("CARGO_PKG_VERSION");
    line(&format!("oriel {version} on {} {}: info --check\n", consts::OS, consts::ARCH))?;
    let mut tally = Tally::default();
    for &backend in Backend::ALL.iter().filter(|&&it| it != Backend::Null) {
        if named.is_none_or(|named| named == backend) {
            check_backend(backend, patience, &mut tally)?;
        }
    }
    let Tally { adapters, right, failures } = tally;
    line(&format!("\nadapters: {adapters}, right pictures: {right}, failures: {failures}"))?;
    ensure!(failures == 0, "the check failed: please put its whole report in a bug report");
    match (adapters, named) {
        (0, Some(backend)) => bail!("{backend} is unavailable, so nothing was checked"),
        (0, None) => bail!("no backend is available, so nothing was checked"),
        _ => Ok(()),
    }
}

#[derive(Default)]
struct Tally {
    adapters: usize,
    right: usize,
    failures: usize,
}

impl Tally {
    /// Reports a failure, and below it what the driver printed during that step.
    fn fail(&mut self, step: &str, why: &str, worker: &mut Worker) -> Result<()> {
        self.failures += 1;
        line(&format!("  FAILED   {step}: {why}"))?;
        worker
            .take_printed()
            .iter()
            .try_for_each(|printed| line(&format!("           | {printed}")))
    }
}

/// Drivers choose their names and messages, so control characters are kept from the terminal.
fn line(text: &str) -> Result<()> {
    let plain = text.replace(|it: char| it.is_control() && it != '\n', " ");
    print(format!("{plain}\n").as_bytes())
}

fn check_backend(backend: Backend, patience: Duration, tally: &mut Tally) -> Result<()> {
    let mut worker = Worker::start(backend, patience)?;
    let adapters = match worker.ask(Request::List) {
        Ok(Answer::Adapters(adapters)) => adapters,
        Ok(answer) => return line(&format!("{backend}: unavailable: {}", answer.reason())),
        Err(breakdown) => {
            line(&format!("{backend}:"))?;
            return tally.fail("listing the adapters", &breakdown.to_string(), &mut worker);
        }
    };
    drop(worker);
    for (index, description) in adapters.iter().enumerate() {
        tally.adapters += 1;
        line(&format!("{backend}: {description}"))?;
        let mut next = Some(0);
        while let Some(first) = next {
            next = check_pictures(&mut Worker::start(backend, patience)?, index, first, tally)?;
        }
    }
    Ok(())
}

/// Checks the pictures from `first` on. If the worker crashes, it gives the picture to go on with.
fn check_pictures(
    worker: &mut Worker,
    adapter: usize,
    first: usize,
    tally: &mut Tally,
) -> Result<Option<usize>> {
    if !run_step(worker, Request::Open(adapter), "opening the device", tally)? {
        return Ok(None);
    }
    for (index, picture) in PICTURES.iter().enumerate().skip(first) {
        let name = picture.name;
        match worker.ask(Request::Draw(index)) {
            Ok(Answer::Done) => {
                tally.right += 1;
                line(&format!("  right    {name}"))?;
            }
            Ok(Answer::Skipped(why)) => line(&format!("  skipped  {name}: {why}"))?,
            Ok(answer) => tally.fail(name, answer.reason(), worker)?,
            Err(breakdown) => {
                tally.fail(name, &breakdown.to_string(), worker)?;
                let rest = &PICTURES[index + 1..];
                if let Breakdown::Crashed(_) = breakdown {
                    return Ok((!rest.is_empty()).then_some(index + 1));
                }
                // A GPU that has hung once is likely to make each further picture wait as long.
                rest.iter().try_for_each(|it| line(&format!("  not run  {}", it.name)))?;
                return Ok(None);
            }
        }
    }
    run_step(worker, Request::Close, "closing the device", tally)?;
    Ok(None)
}

/// Runs a step that is reported only if it fails, and says whether it succeeded.
fn run_step(worker: &mut Worker, request: Request, step: &str, tally: &mut Tally) -> Result<bool> {
    match worker.ask(request) {
        Ok(Answer::Done) => return Ok(true),
        Ok(answer) => tally.fail(step, answer.reason(), worker)?,
        Err(breakdown) => tally.fail(step, &breakdown.to_string(), worker)?,
    }
    Ok(false)
}
