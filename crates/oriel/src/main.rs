//! The `oriel` command. It exits with 0 on success, 1 for bad input and 2 for bad usage.

#[cfg(feature = "bake")]
mod bake;
mod completions;
mod environment;
mod gpu;
mod guard;
mod info;
mod output;
mod picture;
mod preview;
mod scenes;
mod test;
mod watch;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

/// Shaders and graphics for Vulkan, Metal, Direct3D and OpenGL
#[derive(Parser)]
#[command(name = "oriel", version)]
enum Command {
    Info(info::Args),
    Preview(preview::Args),
    Run(scenes::run::Args),
    Render(scenes::render::Args),
    Bench(scenes::bench::Args),
    Test(test::Args),
    #[cfg(feature = "bake")]
    Bake(Box<bake::Args>),
    Completions(completions::Args),
}

impl Command {
    fn run(self) -> anyhow::Result<()> {
        match self {
            Self::Info(args) => info::run(&args),
            Self::Preview(args) => preview::run(args),
            Self::Run(args) => scenes::run::run(args),
            Self::Render(args) => scenes::render::run(&args),
            Self::Bench(args) => scenes::bench::run(args),
            Self::Test(args) => test::run(&args),
            #[cfg(feature = "bake")]
            Self::Bake(args) => bake::run(&args),
            Self::Completions(args) => completions::run(&args, Self::command()),
        }
    }
}

fn main() -> ExitCode {
    // SAFETY: no other thread has been started.
    unsafe { environment::mend() };
    let command = Command::try_parse().map_err(anyhow::Error::from);
    let Err(error) = command.and_then(Command::run) else {
        return ExitCode::SUCCESS;
    };
    match error.downcast::<clap::Error>() {
        Ok(usage) => usage.exit(),
        Err(error) => eprintln!("error: {error:#}"),
    }
    ExitCode::FAILURE
}
