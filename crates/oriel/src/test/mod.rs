//! `oriel test`: runs QML test files, each in a process of its own.

mod child;
mod junit;
mod message;
mod worker;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

use self::message::{Outcome, Verdict};
use crate::gpu::BackendChoice;
use crate::output::{is_same_file, print, usage_error, write_file};

/// Runs QML tests (`import QtTest`) on a virtual clock, with no display
#[derive(clap::Args)]
pub struct Args {
    /// Test files, and folders to search for tst_*.qml
    #[arg(value_name = "FILE|FOLDER", required = true)]
    paths: Vec<PathBuf>,

    /// Runs only the functions whose file::Case::function contains this; function(tag) is one row
    #[arg(long, short, value_name = "TEXT")]
    filter: Vec<String>,

    /// A folder in which to look for QML modules
    #[arg(long = "import-path", short = 'I', value_name = "FOLDER")]
    import_paths: Vec<PathBuf>,

    /// Also writes the results as JUnit XML
    #[arg(long, value_name = "FILE.xml")]
    junit: Option<PathBuf>,

    /// The real time after which a test function counts as hung
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = parse_timeout)]
    timeout: Duration,

    #[command(flatten)]
    backend: BackendChoice,

    /// Runs one file, and reports to the process that started this one
    #[arg(long, hide = true)]
    worker: bool,
}

fn parse_timeout(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.trim().parse().ok().filter(|&it| it > 0.0 && it <= 86_400.0);
    seconds.map(Duration::from_secs_f64).ok_or("expected seconds above 0, and up to 86400")
}

/// What running one file has given.
struct FileReport {
    path: PathBuf,
    outcomes: Vec<Outcome>,
    output: String,
}

pub fn run(args: &Args) -> Result<()> {
    if args.worker {
        return worker::run(args);
    }
    let files = find_files(&args.paths)?;
    for folder in &args.import_paths {
        ensure!(folder.is_dir(), "the import path {} is not a folder", folder.display());
    }
    if let Some(junit) = &args.junit
        && (junit.extension().is_some_and(|it| it == "qml" || it == "js")
            || files.iter().any(|file| is_same_file(file, junit)))
    {
        return Err(usage_error(format!("--junit writes XML, not {}", junit.display())));
    }

    let start = Instant::now();
    print(b"********* Start testing of oriel *********\n")?;
    let reports =
        files.into_iter().map(|file| child::run(args, file)).collect::<Result<Vec<_>>>()?;
    let [passed, failed, skipped] = [Verdict::Passed, Verdict::Failed, Verdict::Skipped]
        .map(|verdict| reports.iter().map(|report| report.count(verdict)).sum::<usize>());
    let time = start.elapsed().as_millis();
    let totals = format!(
        "Totals: {passed} passed, {failed} failed, {skipped} skipped, 0 blacklisted, {time}ms\n\
         ********* Finished testing of oriel *********\n"
    );
    print(totals.as_bytes())?;
    if let Some(path) = &args.junit {
        write_file(path, junit::document(&reports).as_bytes())?;
    }
    let total = passed + failed + skipped;
    ensure!(failed == 0, "{failed} of {total} tests failed");
    ensure!(total > 0 || args.filter.is_empty(), "no test matches the filter");
    Ok(())
}

impl FileReport {
    fn count(&self, verdict: Verdict) -> usize {
        self.outcomes.iter().filter(|outcome| outcome.verdict == verdict).count()
    }
}

/// The files that the arguments name, each once. Those of a folder are in the order of their paths.
fn find_files(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        let cannot_read = || format!("cannot read {}", path.display());
        let first = files.len();
        if path.metadata().with_context(cannot_read)?.is_dir() {
            search(path, &mut files)?;
            files[first..].sort();
            ensure!(files.len() > first, "there is no tst_*.qml file in {}", path.display());
        } else {
            files.push(path.clone());
        }
    }
    let mut seen = std::collections::HashSet::new();
    files.retain(|file| seen.insert(file.canonicalize().unwrap_or_else(|_| file.clone())));
    Ok(files)
}

/// It follows no link to a folder, which could lead in a circle.
fn search(folder: &Path, files: &mut Vec<PathBuf>) -> Result<()> {
    let cannot_read = || format!("cannot read {}", folder.display());
    for entry in folder.read_dir().with_context(cannot_read)? {
        let entry = entry.with_context(cannot_read)?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if entry.file_type().with_context(cannot_read)?.is_dir() {
            if !name.starts_with('.') {
                search(&entry.path(), files)?;
            }
        } else if name.starts_with("tst_") && name.ends_with(".qml") {
            files.push(entry.path());
        }
    }
    Ok(())
}
