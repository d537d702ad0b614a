"""Writes crates/oriel-released/release from a built checkout of a release. Run it once a release:

    cd scripts && python3 -m release.record CHECKOUT RUSTDOC_JSON MANUAL_OUT_DIR ORIEL

RUSTDOC_JSON is the `doc` folder after `cargo doc --workspace --no-deps`, with RUSTC_BOOTSTRAP=1 and
RUSTDOCFLAGS='-Zunstable-options --output-format json'. MANUAL_OUT_DIR is the `out` folder of
oriel-manual's build script, and ORIEL the release's command.
"""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from . import command, samples, signatures
from .check import RELEASE, checksum

CRATES = ["shader", "rhi", "bake", "scene", "qml", "quick"]


def qml_names(checkout: Path, oriel: Path) -> str:
    """A script with a row for each QML type: its module, its name and its members."""
    files = [it for it in checkout.glob("crates/oriel-q*/src/**/*") if it.is_file()]
    source = "".join(it.read_text() for it in files)
    capitalized = sorted(set(re.findall(r"\b[A-Z]\w*", source)))
    lower = sorted(set(re.findall(r"\b[a-z][a-zA-Z0-9]*\b", source)))
    modules = sorted(set(re.findall(r'"(Qt(?:Qml|Quick)[.\w]*)"', source)))
    with tempfile.TemporaryDirectory() as folder:
        scene = shutil.copy(Path(__file__).with_name("names.qml"), folder)
        words = f"var capitalized = {capitalized}, lower = {lower}, modules = {modules}"
        Path(folder, "words.js").write_text(words)
        render = [str(oriel), "render", scene, "--backend=null", f"--out={folder}/unused.png"]
        printed = subprocess.run(render, check=True, capture_output=True, text=True).stderr
    rows = [it.split() for it in re.findall(r"NAMES (.*)", printed)]
    lines = (f"    {json.dumps([*row[:2], ' '.join(sorted({*row[2:]}))])},\n" for row in rows)
    return f"var types = [\n{''.join(lines)}]\n"


def main() -> None:
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    checkout, docs, manual, oriel = map(Path, sys.argv[1:])
    crates = [json.loads((docs / f"oriel_{name}.json").read_text()) for name in CRATES]
    public = signatures.public_paths(crates)

    shutil.rmtree(RELEASE, ignore_errors=True)
    (RELEASE / "signatures").mkdir(parents=True)
    for name, crate in zip(CRATES, crates):
        (RELEASE / f"signatures/{name}.rs").write_text(signatures.source(crate, public))
    (RELEASE / "signatures/mod.rs").write_text("".join(f"mod {name};\n" for name in CRATES))
    samples.copy_examples(checkout, RELEASE / "examples")
    samples.copy_manual(manual, RELEASE / "manual")
    (RELEASE / "doc_examples.rs").write_text(samples.doc_examples(crates))
    (RELEASE / "names.txt").write_text("\n".join(command.names(checkout, oriel)) + "\n")
    (RELEASE / "qml.js").write_text(qml_names(checkout, oriel))
    print(f"The checksum for check.py is {checksum()}")


if __name__ == "__main__":
    main()
