"""How each Scheme builds and runs a benchmark. Every one keeps its safety checks on."""

import shlex
import shutil
from abc import ABC, abstractmethod
from dataclasses import dataclass
from pathlib import Path

from processes import CXX, Command, run
from programs import BENCHMARKS, Program


class Implementation(ABC):
    @property
    @abstractmethod
    def name(self) -> str:
        ...

    @abstractmethod
    def build(self, program: Program, folder: Path) -> Command:
        """Compiles the program in the folder, and returns the command that runs it."""


@dataclass(frozen=True)
class Scm2cpp(Implementation):
    executable: Path
    optimise: bool = True

    @property
    def name(self) -> str:
        return "scm2cpp" if self.optimise else "scm2cpp -O0"

    def build(self, program: Program, folder: Path) -> Command:
        output = folder / program.name
        if self.optimise:
            run([self.executable, program.path, "--exe", output])
        else:
            # Only the transpiler's optimiser is off, not the C++ compiler's.
            source = output.with_suffix(".cpp")
            run([self.executable, "-O0", program.path, "-o", source])
            flags = shlex.split(run([self.executable, "--cxxflags", "--libs"]))
            run([CXX, "-O2", source, *flags, "-o", output])
        return [output]


@dataclass(frozen=True)
class Peer(Implementation):
    """Another Scheme. In its commands, {source} and {output} stand for the files."""

    title: str
    # Put around {shim}, which is the peer's file in peers/, and {body}.
    template: str
    compile_command: tuple[str, ...]
    run_command: tuple[str, ...] = ("{output}",)

    @property
    def name(self) -> str:
        return self.title

    def is_installed(self) -> bool:
        return shutil.which(self.compile_command[0]) is not None

    def build(self, program: Program, folder: Path) -> Command:
        shim = (BENCHMARKS / "peers" / f"{self.name.lower()}.scm").read_text()
        text = self.template.format(shim=shim, body=program.standalone_body())
        source = folder / f"{program.name}.scm"
        output = folder / f"{program.name}.out"

        def filled(command: tuple[str, ...]) -> Command:
            return [word.format(source=source, output=output) for word in command]

        if not (output.exists() and source.exists() and source.read_text() == text):
            output.unlink(missing_ok=True)
            source.write_text(text)
            run(filled(self.compile_command), folder)
        return filled(self.run_command)


# In one `let`, the definitions are visible to the optimiser as a whole.
CHEZ = Peer(
    "Chez",
    "(import (chezscheme) (rename (only (chezscheme) define-record-type)"
    " (define-record-type chez-define-record-type)))\n"
    "(let ()\n{shim}\n(let ()\n{body}))\n",
    (
        *("chezscheme", "--optimize-level", "2", "--script"),
        *(str(BENCHMARKS / "peers" / "compile-with-chez.scm"), "{source}", "{output}"),
    ),
    ("chezscheme", "--program", "{output}"),
)
GAMBIT = Peer("Gambit", "{shim}\n{body}", ("gsc", "-exe", "-o", "{output}", "{source}"))
CHICKEN = Peer("CHICKEN", "{shim}\n{body}", ("csc", "-O3", "-block", "{source}", "-o", "{output}"))
GUILE = Peer(
    "Guile",
    "{shim}\n(let ()\n{body})\n",
    (
        *("guile", "-c"),
        "(use-modules (system base compile))"
        " (compile-file (cadr (command-line)) #:output-file (caddr (command-line)))",
        *("{source}", "{output}"),
    ),
    ("guile", "-c", "(load-compiled (cadr (command-line)))", "{output}"),
)

OTHER_PEERS = [GAMBIT, CHICKEN, GUILE]
