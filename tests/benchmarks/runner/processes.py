"""Running commands and measuring them."""

import contextlib
import os
import shutil
import subprocess
import tempfile
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]

CXX = os.environ.get("CXX", "c++")
TIME_LIMIT_SECONDS = 900
# A benchmark that takes Chez a second is given up on after this long.
BENCHMARK_LIMIT_SECONDS = 30


class Failure(Exception):
    """A command failed. The message is the command and the end of its output."""


@dataclass(frozen=True)
class Sample:
    seconds: float
    megabytes: float

    def best_of(self, other: "Sample") -> "Sample":
        return Sample(min(self.seconds, other.seconds), min(self.megabytes, other.megabytes))


def run(
    command: Command,
    folder: Path | None = None,
    environment: Mapping[str, str] | None = None,
) -> str:
    """Returns the standard output of a command that succeeds."""
    name = " ".join(map(str, command))
    try:
        process = subprocess.run(
            command,
            cwd=folder,
            env=environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=TIME_LIMIT_SECONDS,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise Failure(f"{name}: {error}") from error
    if process.returncode != 0:
        output = (process.stdout + process.stderr)[-800:].strip()
        raise Failure(f"{name}: status {process.returncode}\n{output}")
    return process.stdout


def reported_seconds(output: str) -> float:
    """The figure on the line that a benchmark prints last."""
    match output.split()[-2:]:
        case ["seconds", figure]:
            return float(figure)
        case _:
            raise Failure(f"no time at the end of this output:\n{output[-800:]}")


def run_benchmark(command: Command) -> Sample:
    """Runs a program that times itself, so that its start-up is left out.

    GNU time measures the memory: a child of this process would inherit its peak.
    """
    with tempfile.NamedTemporaryFile("r") as report:
        limited = ["timeout", "--verbose", str(BENCHMARK_LIMIT_SECONDS), *command]
        output = run(["/usr/bin/time", "-f", "%M", "-o", report.name, *limited])
        return Sample(reported_seconds(output), int(report.read()) / 1024)


def wall_time(command: Command, folder: Path, environment: Mapping[str, str]) -> float:
    """Spawns the command directly: `subprocess` would add more than hello takes to start."""
    words = [str(word) for word in command]
    program = shutil.which(words[0]) or words[0]
    silence = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_RDWR, 0) for stream in range(3)]
    settings = dict(environment)
    with contextlib.chdir(folder):
        start = time.perf_counter()
        _, status = os.waitpid(os.posix_spawn(program, words, settings, file_actions=silence), 0)
        elapsed = time.perf_counter() - start
    if status != 0:
        run(command, folder, environment)  # Raises a Failure that has the command's output.
        raise Failure(f"{' '.join(words)} failed once")
    return elapsed
