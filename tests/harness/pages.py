"""Tests that are Markdown pages: the manual's examples, and transcripts of commands.

A page's fenced blocks are taken in order, in one folder:

    ```LANGUAGE file=PATH   is saved under that path
    ```scheme               is a program with its expectations in comments
    ```console              is a transcript: "$ command", "> more of it", then what it prints

In what a command prints, "..." stands for any text within a line, and alone for any lines.
A last line "[N]" is its exit status, which is otherwise 0. One shell runs all of a page's commands.
The command `skip REASON` ends a page that cannot run on this machine.
"""

import os
import re
import shlex
import shutil
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from expectations import DIRECTIVE
from programs import check_program
from workspace import (
    ROOT,
    TestFailure,
    TestSkipped,
    Workspace,
    difference,
    encode,
    lines_of,
    read_text,
    run,
)

FENCE = re.compile(r"^( *)```(\w*)(?: file=(\S+))?\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
END_OF_COMMAND = "\x1e"
SKIP_STATUS = 77


@dataclass(frozen=True)
class Block:
    line: int
    language: str
    file_name: str | None
    text: str

    @property
    def is_program(self) -> bool:
        if self.language != "scheme":
            return False
        if self.file_name is None:
            return True
        return self.file_name.endswith(".scm") and DIRECTIVE.search(self.text) is not None


@dataclass
class Command:
    line: int
    text: str
    output: list[str] = field(default_factory=list)


def read_blocks(page: Path) -> list[Block]:
    text = read_text(page)
    return [
        Block(
            text.count("\n", 0, found.start()) + 1,
            found[2],
            found[3],
            re.sub(f"(?m)^{found[1]}", "", found[4]),
        )
        for found in FENCE.finditer(text)
    ]


def has_examples(page: Path) -> bool:
    return any(block.is_program or block.language == "console" for block in read_blocks(page))


def parse_transcript(block: Block) -> list[Command]:
    commands: list[Command] = []
    for number, line in enumerate(lines_of(block.text), block.line + 1):
        if line.startswith("$ "):
            commands.append(Command(number, line[2:]))
        elif not commands:
            raise TestFailure(f"line {number}: a transcript starts with '$ command'")
        elif line.startswith("> ") and not commands[-1].output:
            commands[-1].text += "\n" + line[2:]
        else:
            commands[-1].output.append(line)
    return commands


def matches(expected: Sequence[str], actual: Sequence[str]) -> bool:
    def pattern(line: str) -> str:
        return (
            r"(?:.*\n)*?" if line == "..." else ".*".join(map(re.escape, line.split("..."))) + "\n"
        )

    text = "".join(line + "\n" for line in actual)
    return re.fullmatch("".join(map(pattern, expected)), text) is not None


def saving_command(block: Block, name: str) -> Command:
    path = shlex.quote(name)
    text = f'mkdir -p "$(dirname {path})" && printf %s {shlex.quote(block.text)} > {path}'
    return Command(block.line, text)


def check_commands(commands: Sequence[Command], workspace: Workspace) -> None:
    """The folder looks like a built checkout, as far as build/ and examples/ go."""
    folder = workspace.folder / "work"
    shutil.copytree(ROOT / "examples", folder / "examples")
    (folder / "build").symlink_to(workspace.build)
    script = workspace.folder / "transcript.sh"
    report = f"printf '{END_OF_COMMAND}%d{END_OF_COMMAND}' $?"
    steps = "".join(f"{command.text}\n{report}\n" for command in commands)
    skip = f'skip() {{ echo "$*"; exit {SKIP_STATUS}; }}\n'
    script.write_bytes(encode("exec 2>&1\n" + skip + steps))
    environment = {
        "PATH": f"{workspace.build / 'bin'}:{os.environ['PATH']}",
        "XDG_CACHE_HOME": str(workspace.folder / "cache"),
        "CHECKOUT": str(ROOT),
        "LC_ALL": "C.UTF-8",
        "CXX": "c++",
        "CXXFLAGS": "",
        "LDFLAGS": "",
    }
    result = run(["bash", str(script)], folder, environment)
    pieces = result.output.split(END_OF_COMMAND)
    for index, command in enumerate(commands):
        where = f"line {command.line}: $ {command.text}"
        if 2 * index + 1 >= len(pieces):
            if result.status == SKIP_STATUS:
                raise TestSkipped(pieces[-1].strip())
            raise TestFailure(f"{where}\nthe shell ended or ran out of time\n{pieces[-1]}")
        output, status = pieces[2 * index : 2 * index + 2]
        actual = lines_of(output) + ([] if status == "0" else [f"[{status}]"])
        # "..." must not hide a failure.
        status_is_expected = status == "0" or command.output[-1:] == actual[-1:]
        if not status_is_expected or not matches(command.output, actual):
            raise TestFailure(f"{where}\n{difference(command.output, actual)}")


def check_page(page: Path, workspace: Workspace) -> None:
    programs = workspace.folder / "programs"
    commands: list[Command] = []
    for block in read_blocks(page):
        if block.language == "console":
            commands += parse_transcript(block)
        elif block.file_name is not None:
            commands.append(saving_command(block, block.file_name))
        if block.file_name is not None or block.is_program:
            source = programs / (block.file_name or "example.scm")
            source.parent.mkdir(parents=True, exist_ok=True)
            source.write_bytes(encode(block.text))
        if block.is_program:
            try:
                check_program(source, page.name, workspace, ["plain"])
            except TestFailure as failure:
                raise TestFailure(f"line {block.line}: {failure}") from failure
    if commands:
        check_commands(commands, workspace)
