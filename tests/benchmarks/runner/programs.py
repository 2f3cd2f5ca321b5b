"""The benchmark programs."""

import re
from dataclasses import dataclass
from pathlib import Path

BENCHMARKS = Path(__file__).resolve().parent.parent
PROGRAMS = BENCHMARKS / "programs"


@dataclass(frozen=True)
class Program:
    path: Path
    # "kernel", "float" or "library", from a `;;; Group:` comment; else "general".
    group: str

    @property
    def name(self) -> str:
        return self.path.stem

    def standalone_body(self) -> str:
        """The program without its import form, and with the harness pasted in."""
        body = re.sub(r"^\(import .*$", "", self.path.read_text(), flags=re.MULTILINE)
        return (PROGRAMS / "harness.scm").read_text() + body


def load_program(path: Path) -> Program:
    group = re.search(r"^;;; Group: (\w+)$", path.read_text(), flags=re.MULTILINE)
    return Program(path, group[1] if group else "general")


def find_programs(filters: list[str]) -> list[Program]:
    """Those whose name contains a filter or whose group is one; all, given none."""
    paths = [path for path in PROGRAMS.glob("*.scm") if path.stem != "harness"]
    programs = sorted(map(load_program, paths), key=lambda p: (p.group, p.name))
    return [
        program
        for program in programs
        if not filters or any(f in program.name or f == program.group for f in filters)
    ]
