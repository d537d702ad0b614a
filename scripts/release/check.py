"""Checks that the record of the release is whole, and that its options and features are all there."""

import hashlib
import sys
from pathlib import Path

from . import command

ROOT = Path(__file__).resolve().parents[2]
RELEASE = ROOT / "crates/oriel-released/release"
# Of release 0f3358d. It changes only with a new release.
CHECKSUM = "e0241f54215a11a490ce523123542c329c866c7b3726f2ce40281edeb0a03326"


def checksum() -> str:
    digest = hashlib.sha256()
    for file in sorted(it for it in RELEASE.rglob("*") if it.is_file()):
        digest.update(file.relative_to(RELEASE).as_posix().encode() + b"\0" + file.read_bytes())
    return digest.hexdigest()


def main() -> None:
    if checksum() != CHECKSUM:
        sys.exit(f"{RELEASE} has been edited. Restore it, and mend the API instead.")
    present = set(command.names(ROOT, Path(sys.argv[1])))
    gone = [it for it in (RELEASE / "names.txt").read_text().splitlines() if it not in present]
    if gone:
        sys.exit("These were in the release, and are gone:\n    " + "\n    ".join(gone))


if __name__ == "__main__":
    main()
