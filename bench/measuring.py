"""Times commands side by side, and prints a row for each comparison."""

import json
import os
import statistics
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Timed:
    """A command, which no shell runs, and a shell line that sets the stage before each run."""

    command: str
    prepare: str = ""
    folder: str = "."


class Bench:
    def __init__(self, top: Path, programs: list[Path], checks_bounds: bool) -> None:
        self.top = top
        self.folder = top
        self.checks_bounds = checks_bounds
        self.missed = False
        self.environment = os.environ | {
            "PATH": os.pathsep.join([*map(str, programs), os.environ["PATH"]]),
            "XDG_CONFIG_HOME": str(top / "config"),
            "XDG_STATE_HOME": str(top / "state"),
            "DOTNET_CLI_HOME": str(top / "dotnet"),
            "HOME": str(top),
        }

    def enter(self, name: str, files: dict[str, str]) -> None:
        """Starts a work in a new folder with these files, and trusts its Sprkfile as a user would."""
        self.folder = self.top / name
        for path, text in files.items():
            (self.folder / path).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / path).write_text(text)
        self.output("sprk --trust")

    def output(self, line: str) -> str:
        done = subprocess.run(["bash", "-c", line], cwd=self.folder, env=self.environment, stdin=subprocess.DEVNULL, capture_output=True, text=True)
        if done.returncode != 0:
            sys.exit(f"bench/run: '{line}' failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
        return done.stdout

    def agree(self, what: str, *results: object) -> None:
        if any(result != results[0] for result in results):
            sys.exit(f"bench/run: the outputs disagree for {what}: {str(results)[:2000]}")

    def times(self, commands: list[Timed], rounds: int, runs: int) -> list[float]:
        """Median milliseconds. The commands take turns in each round, so that a drift of the machine reaches all alike."""
        seen: list[list[float]] = [[] for _ in commands]
        report = self.top / "times.json"
        for _ in range(rounds):
            for timed, times in zip(commands, seen):
                prepare = ["--prepare", f"sh -c {json.dumps(timed.prepare)}"] if timed.prepare else []
                subprocess.run(
                    ["hyperfine", "-N", "--style=none", f"--warmup={runs // 10}", f"--runs={runs}", f"--export-json={report}", *prepare, timed.command],
                    cwd=self.folder / timed.folder, env=self.environment, stdin=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True,
                )
                times += json.loads(report.read_text())["results"][0]["times"]
        return [1000 * statistics.median(times) for times in seen]

    def megabytes(self, command: str) -> float:
        self.output(f"command time -f %M -o {self.top}/peak {command} >/dev/null")
        return int((self.top / "peak").read_text()) / 1000

    def heading(self) -> None:
        titles = ["Work", "sprk", "Beside", "Ratio"] + (["Bound"] if self.checks_bounds else [])
        print(f"| {' | '.join(titles)} |\n{'|---' * len(titles)}|")

    def at_most(self, work: str, own: float, peer: str, theirs: float, bound: float | None, unit: str = "ms") -> None:
        self.row(work, f"{number(own)} {unit}", f"{peer}: {number(theirs)} {unit}", f"{own / theirs:.2f}x", bound and f"{bound}x", not bound or own / theirs <= bound)

    def faster(self, work: str, own: float, peer: str, theirs: float, bound: float | None) -> None:
        self.row(work, f"{number(own)} ms", f"{peer}: {number(theirs)} ms", f"{theirs / own:.0f}x faster", bound and f"{bound}x", not bound or theirs / own >= bound)

    def row(self, work: str, own: str, beside: str, ratio: str, bound: object, holds: bool) -> None:
        cells = [work, own, beside, ratio]
        if self.checks_bounds:
            self.missed |= not holds
            cells.append(f"{bound or ''}{'' if holds else ' MISSED'}")
        print(f"| {' | '.join(cells)} |", flush=True)


def number(value: float) -> str:
    return f"{value:.1f}" if value < 100 else f"{value:,.0f}"
