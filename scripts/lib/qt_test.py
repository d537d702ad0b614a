"""Runs QML test files under real Qt, each in a process of its own. scripts/qt-test calls this."""

import argparse
import os
import subprocess
import sys
from pathlib import Path

OWN_TESTS = Path(__file__).resolve().parents[2] / "crates/oriel-quick/tests/qml"
RUNNER = """
import sys
from PySide6.QtQuickTest import QUICK_TEST_MAIN
sys.exit(QUICK_TEST_MAIN(sys.argv[1], sys.argv[1:]))
"""
DEFAULT_ENVIRONMENT = {
    "QT_QPA_PLATFORM": "offscreen",
    "QT_QUICK_BACKEND": "software",
    "QT_QUICK_CONTROLS_STYLE": "Basic",
    "QML_DISABLE_DISK_CACHE": "1",
    "LC_ALL": "C.UTF-8",
    "QTEST_DISABLE_STACK_DUMP": "1",
}


def passes(file: Path, arguments: argparse.Namespace) -> bool:
    command = [sys.executable, "-c", RUNNER, file.stem.removeprefix("tst_"), "-input", str(file)]
    for folder in arguments.imports:
        command += ["-import", folder]
    try:
        status = subprocess.run(
            command + arguments.filter,
            env=DEFAULT_ENVIRONMENT | dict(os.environ),
            timeout=arguments.timeout,
            check=False,
        ).returncode
    except subprocess.TimeoutExpired:
        print(f"{file} did not end in {arguments.timeout} seconds", file=sys.stderr)
        return False
    return status == 0


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/qt-test", description="Run QML tests under Qt.")
    parser.add_argument("paths", nargs="*", type=Path, default=[OWN_TESTS], metavar="FILE|FOLDER")
    parser.add_argument("-I", dest="imports", action="append", default=[], metavar="FOLDER")
    parser.add_argument("--filter", action="append", default=[], metavar="CASE::FUNCTION")
    parser.add_argument("--timeout", type=float, default=120, metavar="SECONDS")
    arguments = parser.parse_args()

    files: list[Path] = []
    for path in arguments.paths:
        found = sorted(path.rglob("tst_*.qml")) if path.is_dir() else [path]
        if not found or not path.exists():
            parser.error(f"there is no test file at {path}")
        files += found
    failed = [str(file) for file in files if not passes(file.resolve(), arguments)]
    if failed:
        sys.exit("Failed under Qt: " + ", ".join(failed))


if __name__ == "__main__":
    main()
