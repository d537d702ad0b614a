"""The command line of scripts/bench."""

import argparse
import json
import os
from pathlib import Path
from typing import Protocol

from . import bake, chart, draws, footprint, growth, rhi, scenes, variety
from .report import Report


class Suite(Protocol):
    """A module whose docstring starts with a line for --help."""

    ROUNDS: int

    def prepare(self) -> None:
        """Install and build what is missing."""

    def measure(self, rounds: int) -> Report:
        """Run the contenders, and exit if one's result is wrong."""


SUITES: dict[str, Suite] = {
    "rhi": rhi,
    "footprint": footprint,
    "scenes": scenes,
    "growth": growth,
    "variety": variety,
    "bake": bake,
    "draws": draws,
}
# `rhi` measures all that `draws` does.
USUAL_SUITES = [name for name in SUITES if name != "draws"]


def arguments() -> argparse.Namespace:
    summaries = [f"  {name:11}{str(it.__doc__).splitlines()[0]}" for name, it in SUITES.items()]
    parser = argparse.ArgumentParser(
        description="Measure Oriel beside its peers, in interleaved rounds. It installs and\n"
        "builds what it lacks, and fails if a contender draws a wrong image.",
        epilog="\n".join(["suites:", *summaries]),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("suites", nargs="*", metavar="SUITE", help="by default, all but draws")
    parser.add_argument("--rounds", type=int, metavar="N", help="by default, each suite's own")
    parser.add_argument("--json", type=Path, metavar="FILE", help="also write all figures there")
    parser.add_argument("--chart", type=Path, metavar="FILE.svg", help="also draw the ratios there")
    parser.add_argument("--prepare", action="store_true", help="install and build, then stop")
    args = parser.parse_args()
    for name in args.suites:
        if name not in SUITES:
            parser.error(f"there is no suite {name!r}; choose from {', '.join(SUITES)}")
    if args.rounds is not None and args.rounds < 1:
        parser.error("--rounds must be at least 1")
    for path in filter(None, (args.json, args.chart)):
        if path.is_dir() or not os.access(path.parent, os.W_OK):
            parser.error(f"cannot write the file {path}")
    return args


def main() -> None:
    args = arguments()
    for variable in ("ORIEL_BACKEND", "ORIEL_VALIDATE", "ORIEL_TREAT_AS_GPU"):
        os.environ.pop(variable, None)
    # No run may start from what an earlier one has compiled.
    os.environ["ORIEL_PIPELINE_CACHE"] = "0"
    suites = {name: SUITES[name] for name in args.suites or USUAL_SUITES}
    for suite in suites.values():
        suite.prepare()
    if args.prepare:
        return
    results, comparisons = {}, []
    for name, suite in suites.items():
        rounds = args.rounds or suite.ROUNDS
        report = suite.measure(rounds)
        report.setting |= {"rounds": str(rounds), "cores": str(os.cpu_count())}
        print(f"## {name}\n\n{report.table()}\n", flush=True)
        results[name] = report.as_json()
        comparisons += report.comparisons
        # After each suite, so that a later failure loses nothing.
        if args.json:
            args.json.write_text(json.dumps(results, indent=1) + "\n")
        if args.chart:
            args.chart.write_text(chart.draw(comparisons))
