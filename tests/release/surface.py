"""The released commands, flags and routes, and which of them the cases use."""

import json
import re
from collections.abc import Iterator
from typing import Optional

from case import Case
from readers import says
from workplace import HERE, Workplace

# For each command, each flag's value: "" if it takes none, its choices with | between them, or a word such as FILE.
Flags = dict[str, dict[str, str]]

ROUTES = ["GET /", "GET /sparql", "HEAD /sparql", "POST /sparql", "GET /sparql/", "POST /api/receive",
          "POST /api/close", "POST /api/open", "GET /api/assembly", "GET /api/component", "GET /api/instance",
          "GET /api/check", "GET /api/capabilities", "GET /api/classes", "POST /api/classify", "GET /api/form",
          "POST /api/form", "GET /api/download"]


def flags_in_help(place: Workplace, command: str = "") -> Flags:
    options, _, below = place.run([*command.split(), "--help"]).stdout.decode().partition("\nSubcommands:\n")
    flags: Flags = {command: {}}
    for names, value in re.findall(r"(?m)^  (-\S+)(?: (\S+))?", options):
        flags[command].update({name: value for name in names.split(",")})
    for name in re.findall(r"(?m)^  (\w+)", below):
        flags.update(flags_in_help(place, f"{command} {name}".strip()))
    return flags


def released_flags() -> Flags:
    flags: Flags = json.loads((HERE / "expected/flags.json").read_text())
    return flags


def help_cases(flags: Flags) -> list[Case]:
    """Each command's help must go on naming its flags."""
    return [Case(f"{command} {asking}".strip(), says(*names))
            for command, names in flags.items() for asking in ["-h", "--help"]]


def uses_of(words: list[str], flags: Flags) -> Iterator[tuple[str, str, Optional[str], list[str]]]:
    """Gives each flag of a command line as its command, its name, its value, and the line without it."""
    command = next(name for name in (" ".join(words[:2]), " ".join(words[:1]), "") if name in flags)
    for index, word in enumerate(words):
        name, sign, attached = word.partition("=")
        if name not in flags[command]:
            continue
        if sign or not flags[command][name]:
            yield command, name, attached or None, words[:index] + words[index + 1:]
        else:
            yield command, name, words[index + 1], words[:index] + words[index + 2:]


def uncovered(flags: Flags, done: list[Case], answered: set[str]) -> list[str]:
    """The released flags, choices and routes that no case uses.

    `done` has the cases in which the program took all the flags, and `answered` the routes that gave the status 200.
    """
    wanted = {f"{command} {name}" for command, names in flags.items() for name in names}
    for command, names in flags.items():
        for name, value in names.items():
            # A batch hands these flags on as they are, so their choices are held under `check` and `convert`.
            if command != "batch" and re.fullmatch(r"[a-z0-9-]+(\|[a-z0-9-]+)+", value):
                wanted.update(f"{command} {name} {choice}" for choice in value.split("|"))
    for case in done:
        for words in case.runs():
            for command, name, given, _ in uses_of(words, flags):
                wanted -= {f"{command} {name}", f"{command} {name} {given}"}
    return sorted(wanted | (set(ROUTES) - answered))
