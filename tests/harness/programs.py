"""Tests that are Scheme programs: transpiled, compiled and run in each of their modes."""

import shlex
import tempfile
from collections.abc import Sequence
from pathlib import Path

from expectations import MEGABYTE, read_expectations
from modes import MODES, Mode, Recipe, choose_modes
from workspace import ROOT, Result, TestFailure, Workspace, run, run_successfully

SUPPORT = ROOT / "tests" / "programs" / "support"
WARNINGS = ["-Wall", "-Wextra", "-Werror"]


class Program:
    def __init__(self, source: Path, workspace: Workspace) -> None:
        self.source = source
        self.workspace = workspace
        self.expectations = read_expectations(source)
        self.executables: dict[Recipe, Path] = {}

    def new_folder(self) -> Path:
        return Path(tempfile.mkdtemp(dir=self.workspace.folder))

    def transpile(self, level: str, output: Path) -> None:
        options = [level, "--verify", "-A", str(SUPPORT), *self.expectations.flags]
        command = [self.workspace.scm2cpp, *options, self.source.name, "-o", str(output)]
        result = run(command, self.source.parent)
        # A warning may come of what only the optimiser finds out.
        if level == "-O2" or result.status != 0:
            self.expectations.check_transpilation(result)

    def build(self, recipe: Recipe) -> Path:
        folder = self.new_folder()
        generated = folder / f"{self.source.stem}.cpp"
        executable = folder / self.source.stem
        self.transpile(recipe.level, generated)
        query = [self.workspace.scm2cpp, "--cxxflags", "--libs"]
        flags = shlex.split(run_successfully(query, folder, "asking for the flags").output)
        command = [recipe.compiler, *recipe.flags, *WARNINGS, "-iquote", str(self.source.parent)]
        command += [str(generated), "-o", str(executable)]
        command += [f"-L{self.workspace.build / recipe.runtime}", *flags]
        run_successfully(command, folder, "compiling the generated C++")
        return executable

    def execute(self, mode: Mode) -> Result:
        if mode.recipe not in self.executables:
            self.executables[mode.recipe] = self.build(mode.recipe)
        command = [*mode.emulator, str(self.executables[mode.recipe]), *self.expectations.arguments]
        if self.expectations.ulimits and mode.has_true_memory:
            limits = "".join(f"ulimit {limit} && " for limit in self.expectations.ulimits)
            command = ["sh", "-c", limits + 'exec "$@"', "sh", *command]
        environment = {
            "SCM2CPP_LIBRARY_PATH": f"{self.source.parent}:{SUPPORT}",
            "TEST_FOLDER": str(self.source.parent),
            **dict(mode.environment),
            **self.expectations.environment,
        }
        return run(command, self.new_folder(), environment, self.expectations.standard_input)

    def check(self, mode: Mode) -> None:
        result = self.execute(mode)
        self.expectations.check_run(result)
        limit = self.expectations.memory_limit
        if limit is not None and mode.has_true_memory and result.peak_memory >= limit:
            used = result.peak_memory // MEGABYTE
            raise result.failure(f"used {used} MB, which is not below {limit // MEGABYTE} MB")


def check_program(source: Path, name: str, workspace: Workspace, requests: Sequence[str]) -> None:
    program = Program(source, workspace)
    if not program.expectations.is_run:
        program.transpile("-O2", workspace.folder / "out.cpp")
        return
    for mode in choose_modes(requests, name, program.expectations.modes):
        try:
            program.check(MODES[mode])
        except TestFailure as failure:
            raise TestFailure(f"in mode {mode}: {failure}") from failure


def check_golden(source: Path, name: str, workspace: Workspace, requests: Sequence[str]) -> None:
    command = [workspace.scm2cpp, source.name, "--check", source.with_suffix(".cpp").name]
    run_successfully(command, source.parent, "the comparison (./dev golden --update renews it)")
    check_program(source, name, workspace, requests)


def update_golden(source: Path, workspace: Workspace) -> None:
    executable = str(workspace.folder / source.stem)
    outputs = ["-o", source.with_suffix(".cpp").name, "--exe", executable]
    run_successfully([workspace.scm2cpp, source.name, *outputs], source.parent, "building")
    output = run_successfully([executable], workspace.folder, "running").output
    source.with_suffix(".out").write_text(output, encoding="utf-8")
