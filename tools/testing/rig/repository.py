# SPDX-License-Identifier: GPL-2.0-only
"""Git repositories that stand for the published one."""

import shutil
from pathlib import Path

from .host import ROOT, run, sources

LAST_RELEASE = "a8f73f9"


def commit(origin: Path, revision: str | None = None) -> None:
    """Add the working tree as it stands, or else one of our revisions."""
    git = ["git", "-C", origin, "-c", "user.name=test", "-c", "user.email=-"]
    origin.mkdir(exist_ok=True)
    run(*git, "init")
    run(*git, "rm", "-r", "--ignore-unmatch", ".")
    if revision:
        archive = origin.with_suffix(".tar")
        run("git", "-C", ROOT, "archive", "-o", archive, revision)
        run("tar", "-xf", archive, "-C", origin, "--no-same-owner")
    else:
        for name in sources():
            (origin / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(ROOT / name, origin / name)
    run(*git, "add", "-A")
    run(*git, "commit", "--no-gpg-sign", "--allow-empty", "-m", "test")
