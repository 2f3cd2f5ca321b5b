"""The comments in which a Scheme test says how to run it and what must happen."""

import re
import shlex
from dataclasses import dataclass, field
from pathlib import Path

from workspace import Result, TestFailure, difference, lines_of, read_text

# Those that start with "expect" may follow code on their line. The rest stand alone, so that a
# remark such as "; env: the bindings" after some code is not taken for one.
DIRECTIVE = re.compile(
    r"(?:;+ (expect[a-z-]*)|^;+ (flags|env|stdin|args|modes|ulimit)):(?: ([^\r\n]*))?\r?$",
    re.MULTILINE,
)
UNCAUGHT_CONDITION = 70
MEGABYTE = 1 << 20


@dataclass
class Expectations:
    output: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    diagnostics: list[str] = field(default_factory=list)
    exit_status: int | None = None
    memory_limit: int | None = None
    flags: list[str] = field(default_factory=list)
    arguments: list[str] = field(default_factory=list)
    environment: dict[str, str] = field(default_factory=dict)
    standard_input: str = ""
    modes: list[str] = field(default_factory=list)
    ulimits: list[str] = field(default_factory=list)

    @property
    def is_rejected(self) -> bool:
        return any("error:" in text for text in self.diagnostics)

    @property
    def is_run(self) -> bool:
        return bool(self.output or self.errors) or self.exit_status is not None

    def add(self, name: str, text: str) -> None:
        match name:
            case "expect":
                self.output.append(text)
            case "expect-error":
                self.errors.append(text)
            case "expect-diagnostic":
                self.diagnostics.append(text)
            case "expect-exit":
                self.exit_status = int(text)
            case "expect-megabytes-below":
                self.memory_limit = int(text) * MEGABYTE
            case "flags":
                self.flags += shlex.split(text)
            case "args":
                self.arguments += shlex.split(text)
            case "env":
                for setting in shlex.split(text):
                    variable, value = setting.split("=", 1)
                    self.environment[variable] = value
            case "stdin":
                self.standard_input += text + "\n"
            case "modes":
                self.modes += text.split()
            case "ulimit":
                self.ulimits.append(text)
            case _:
                raise ValueError("there is no such directive")

    def check_transpilation(self, result: Result) -> None:
        status = 1 if self.is_rejected else 0
        if result.status != status:
            raise result.failure(f"scm2cpp should exit with status {status}")
        for text in self.diagnostics:
            if text not in result.errors:
                raise result.failure(f"missing diagnostic: {text}")

    def check_run(self, result: Result) -> None:
        if lines_of(result.output) != self.output:
            raise result.failure(difference(self.output, lines_of(result.output)))
        status = self.exit_status
        if status is None:
            status = UNCAUGHT_CONDITION if self.errors else 0
        if result.status != status:
            raise result.failure(f"the program should exit with status {status}")
        for text in self.errors:
            if text not in result.errors:
                raise result.failure(f"missing from standard error: {text}")
        if result.errors and not self.errors and status == 0:
            raise result.failure("standard error should be empty")


def read_expectations(source: Path) -> Expectations:
    """From the comments, and from NAME.out and NAME.in if they stand beside NAME.scm."""
    expectations = Expectations()
    for found in DIRECTIVE.finditer(read_text(source)):
        try:
            expectations.add(found[1] or found[2], found[3] or "")
        except ValueError as error:
            raise TestFailure(f"bad directive '{found[0]}': {error}") from error
    if source.with_suffix(".out").exists():
        expectations.output += lines_of(read_text(source.with_suffix(".out")))
    if source.with_suffix(".in").exists():
        expectations.standard_input += read_text(source.with_suffix(".in"))
    if not expectations.is_run and not expectations.diagnostics:
        raise TestFailure(
            "the test expects nothing; a file that only supports one goes in support/"
        )
    if expectations.is_run and expectations.is_rejected:
        raise TestFailure("the test expects both an error from scm2cpp and a run of the program")
    return expectations
