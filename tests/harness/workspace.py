"""What every kind of test needs: the build under test, and a way to run commands and to fail."""

import difflib
import os
import shlex
import signal
import subprocess
import tempfile
import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# Far above what any test needs, since machines differ: it is there to end a hang.
TIME_LIMIT_SECONDS = 600


class TestFailure(Exception):
    """The message says what was expected and what happened."""


class TestSkipped(Exception):
    """The message says what this machine lacks or forbids."""


@dataclass(frozen=True)
class Workspace:
    build: Path
    folder: Path  # Empty to begin with, and this test's alone.

    @property
    def scm2cpp(self) -> str:
        return str(self.build / "bin" / "scm2cpp")


@dataclass(frozen=True)
class Result:
    command: Sequence[str]
    status: int  # Negative for a signal.
    output: str
    errors: str
    peak_memory: int  # In bytes.

    def failure(self, reason: str) -> TestFailure:
        ending = f"exit status {self.status}"
        if self.status < 0:
            ending = f"killed by {signal.Signals(-self.status).name}"
        errors = f"\nstandard error:\n{clip(self.errors)}" if self.errors else ""
        return TestFailure(f"{reason}\ncommand: {shlex.join(self.command)} ({ending}){errors}")


def decode(data: bytes) -> str:
    return data.decode(errors="surrogateescape")


def encode(text: str) -> bytes:
    return text.encode(errors="surrogateescape")


def read_text(path: Path) -> str:
    return decode(path.read_bytes())


def clip(text: str, most_lines: int = 40) -> str:
    lines = [line[:300] for line in text.rstrip("\n").split("\n")]
    if len(lines) > most_lines:
        lines[most_lines:] = [f"({len(lines) - most_lines} more lines)"]
    return "\n".join(lines)


def lines_of(text: str) -> list[str]:
    """Unlike str.splitlines, ends a line at LF alone."""
    return text.removesuffix("\n").split("\n") if text else []


def difference(expected: Sequence[str], actual: Sequence[str]) -> str:
    diff = difflib.unified_diff(expected, actual, "expected", "actual", lineterm="", n=2)
    return clip("\n".join(diff))


def run(
    command: Sequence[str],
    folder: Path,
    environment: Mapping[str, str] | None = None,
    standard_input: str = "",
) -> Result:
    """Runs in a process group of its own, which is killed if the time limit passes."""
    inherited = {name: text for name, text in os.environ.items() if not name.startswith("SCM2CPP_")}
    with (
        tempfile.TemporaryFile() as source,
        tempfile.TemporaryFile() as output,
        tempfile.TemporaryFile() as errors,
    ):
        source.write(encode(standard_input))
        source.seek(0)
        try:
            process = subprocess.Popen(
                command,
                cwd=folder,
                env={**inherited, **(environment or {})},
                stdin=source,
                stdout=output,
                stderr=errors,
                start_new_session=True,
            )
        except OSError as error:
            raise TestFailure(f"cannot run {command[0]}: {error.strerror}") from error
        peak_memory = wait_for(process)
        output.seek(0)
        errors.seek(0)
        texts = decode(output.read()), decode(errors.read())
        return Result(command, process.returncode, *texts, peak_memory)


running_groups: set[int] = set()


def kill_running_commands() -> None:
    for group in list(running_groups):
        os.killpg(group, signal.SIGKILL)


def wait_for(process: "subprocess.Popen[bytes]") -> int:
    """Returns the process's peak memory in bytes."""
    timer = threading.Timer(TIME_LIMIT_SECONDS, os.killpg, (process.pid, signal.SIGKILL))
    timer.daemon = True
    timer.start()
    running_groups.add(process.pid)
    _, status, usage = os.wait4(process.pid, 0)
    running_groups.discard(process.pid)
    timer.cancel()
    process.returncode = os.waitstatus_to_exitcode(status)
    return int(usage.ru_maxrss) * 1024


def run_successfully(command: Sequence[str], folder: Path, purpose: str) -> Result:
    result = run(command, folder)
    if result.status != 0:
        raise result.failure(f"{purpose} failed\n{clip(result.output)}".rstrip())
    return result
