//! The process that runs one test file.

use std::{io, thread};

use anyhow::Result;
use oriel_quick::test::Runner;

use super::{Args, message};
use crate::{guard::Guard, output::print};

pub fn run(args: &Args) -> Result<()> {
    // Standard input closes when the command ends, however it ends. A hung test must not outlive it.
    thread::spawn(|| {
        _ = io::copy(&mut io::stdin(), &mut io::sink());
        std::process::exit(1)
    });
    let (file, backend) = (&args.paths[0], args.backend);
    let _guard = Guard::new(file.display());
    let stage = crate::scenes::new_stage();
    args.import_paths.iter().for_each(|folder| stage.engine().add_import_path(folder));
    let runner = Runner::new().device(move || backend.device_desc()).on_progress(|progress| {
        if let Some(line) = message::encode(progress) {
            _ = print(format!("\n{line}\n").as_bytes());
        }
    });
    // The command has had all of the report already.
    _ = args.filter.iter().fold(runner, Runner::filter).run(stage, file);
    print(format!("\n{}\n", message::DONE).as_bytes())
}
