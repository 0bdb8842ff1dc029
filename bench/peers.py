"""Finds the programs that a work needs, and puts a fresh copy of each in one folder."""

import shutil
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
FETCHED = HERE.parent / "artifacts/bench"
NPM_PROGRAMS = HERE / "node_modules/.bin"

# The package of conda-forge that has each program.
CONDA_FORGE = {"hyperfine": "hyperfine", "just": "just", "task": "go-task", "ninja": "ninja", "cookiecutter": "cookiecutter", "copier": "copier"}
NPM = ["hygen", "plop"]


def provide(names: list[str], folder: Path) -> None:
    """Makes each program ready to run, or exits. Those of conda-forge's list go into the folder."""
    for name in names:
        if name in CONDA_FORGE:
            copy_program(shutil.which(name) or from_conda_forge(name), folder / name)
        elif name in NPM:
            from_npm(name)
        else:
            require(name)


def require(name: str) -> None:
    if not shutil.which(name):
        sys.exit(f"bench/run: install {name} first")


def from_conda_forge(name: str) -> Path:
    package = CONDA_FORGE[name]
    program = FETCHED / package / "bin" / name
    if not program.exists():
        if not shutil.which("micromamba"):
            sys.exit(f"bench/run: install {package} first, or micromamba to fetch it from conda-forge")
        subprocess.run(["micromamba", "create", "--yes", "--quiet", "--prefix", FETCHED / package, "--override-channels", "--channel", "conda-forge", package], check=True, stdout=sys.stderr)
    return program


def from_npm(name: str) -> None:
    if not (NPM_PROGRAMS / name).exists():
        require("npm")
        subprocess.run(["npm", "install", "--no-package-lock", "--no-audit", "--no-fund"], cwd=HERE, check=True, stdout=sys.stderr)


def copy_program(original: str | Path, copy: Path) -> None:
    """How a file lies in the page cache depends on its past, and can change its start by a tenth. Fresh copies all lie alike."""
    shutil.copy(original, copy)
    copy.chmod(0o755)

    # A program that looks for its libraries beside itself can only run where it is.
    if subprocess.run([copy, "--version"], capture_output=True).returncode != 0:
        print(f"bench/run: a copy of {original} does not start, so it is timed in place", file=sys.stderr)
        copy.unlink()
        copy.symlink_to(Path(original).resolve())
