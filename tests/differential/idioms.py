"""Reads shapes/*.shapes: the larger shapes, each aimed at something a compiler might assume.

An idiom is a paragraph that starts with `;; NAME: TYPE`, or `;; NAME: define TYPE` if it is a
top-level definition of ?it. It is written as the shapes of grammar.py are, with two additions:

    <<a || b>>       one of the alternatives, which may be empty and may nest
    [label value]    the value, whose kinds the census counts under that label
"""

import random
import re
from dataclasses import dataclass
from pathlib import Path

HEADING = re.compile(r"^;; ([\w-]+): (define )?(\w+)\n", re.MULTILINE)
# The first alternative may start with the procedure <, and the last may be > after a space.
INNERMOST_CHOICE = re.compile(r"<<(<?(?:(?!<<).)*?)>>(?!>)")
WATCHED = re.compile(r"\[([\w-]+) ")


@dataclass(frozen=True)
class Idiom:
    name: str
    type: str
    is_definition: bool
    text: str

    def shape(self, chance: random.Random, is_watched: bool) -> str:
        text = self.text
        while match := INNERMOST_CHOICE.search(text):
            chosen = chance.choice(match[1].split("||")).strip()
            text = text[: match.start()] + chosen + text[match.end() :]
        if not is_watched:
            return WATCHED.sub("", text).replace("]", "")
        text = WATCHED.sub(rf"(witness '{self.name}/\1 ", text).replace("]", ")")
        return text if self.is_definition else f"(begin (witness '{self.name} 'run) {text})"


def read(path: Path) -> list[Idiom]:
    fields = HEADING.split(path.read_text())[1:]
    return [
        Idiom(name, kind, bool(define), " ".join(text.split()))
        for name, define, kind, text in zip(*(fields[start::4] for start in range(4)))
    ]


TOPICS = {path.stem: read(path) for path in sorted(Path(__file__).parent.glob("shapes/*.shapes"))}
