"""Holds a stepgraph program against what the release answered. README.md in this folder says more."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import expectations
import surface
from case import Case, observe
from command_cases import command_cases
from comparison import differences
from expectations import Facts
from reading_cases import reading_cases
from server_cases import server_cases
from workplace import HERE, SBATCH, Workplace

MOST_FAULTS_SHOWN = 6


class Runner:
    def __init__(self, program: Path, folder: Path) -> None:
        self.program = program
        self.folder = folder
        self.pool = ThreadPoolExecutor(min(4, 2 * (os.cpu_count() or 1)))
        (folder / "sbatch").write_text(SBATCH)
        (folder / "sbatch").chmod(0o755)

    def place_for(self, case: Case) -> Workplace:
        return Workplace(self.program, Path(tempfile.mkdtemp(dir=self.folder)), case.mentions, case.variables)

    def facts_of(self, case: Case) -> Facts:
        place = self.place_for(case)
        try:
            return observe(case, place)
        except subprocess.TimeoutExpired as late:
            return {"unreadable": str(late)}
        finally:
            place.close()

    def answers_to(self, cases: list[Case]) -> dict[str, Facts]:
        return dict(zip((case.name for case in cases), self.pool.map(self.facts_of, cases)))


def groups_of_cases() -> dict[str, list[Case]]:
    return {**command_cases(), "reading": reading_cases(), "serve": server_cases(),
            "help": surface.help_cases(surface.released_flags())}


def record(runner: Runner) -> list[str]:
    (HERE / "expected").mkdir(exist_ok=True)
    flags = surface.flags_in_help(runner.place_for(Case("")))
    (HERE / "expected/flags.json").write_text(expectations.layout(flags) + "\n")
    faults = []
    for group, cases in groups_of_cases().items():
        answers = runner.answers_to(cases)
        expectations.save(group, answers)
        for name, facts in answers.items():
            _, found, reason = json.dumps(facts).partition('"unreadable":')
            if found:
                faults.append(f"{name}: {reason[:300]}")
    return faults


def gaps(cases: list[Case], expected: dict[str, Facts]) -> list[str]:
    names = [case.name for case in cases]
    faults = [f"two cases are called `{name}`" for name in set(names) if names.count(name) > 1]
    faults += [f"`{name}` is a case or a record, but not both" for name in set(names) ^ set(expected)]
    if faults:
        return faults
    # An unknown flag gives the status 2 as well, so such a case counts only if it reads the message.
    done = [case for case in cases if 2 not in expected[case.name]["statuses"] or case.stderr]
    answered = {answer["request"].partition("?")[0] for facts in expected.values()
                for answer in facts.get("answers", []) if answer["status"] == 200}
    return [f"no case uses `{part}`" for part in surface.uncovered(surface.released_flags(), done, answered)]


def compare(runner: Runner, cases: list[Case], expected: dict[str, Facts]) -> list[str]:
    faults = []
    for name, facts in runner.answers_to(cases).items():
        found = differences(expected[name], facts)
        if found:
            faults.append("\n    ".join([f"stepgraph {name}", *found[:MOST_FAULTS_SHOWN]]))
    return faults


def drop_flags(runner: Runner, cases: list[Case], expected: dict[str, Facts]) -> list[str]:
    """Acts as a program that takes a flag and ignores it, for each flag in turn. Some case must notice."""
    flags = surface.released_flags()
    trials: dict[str, list[tuple[Case, Facts]]] = {}
    for case in cases:
        runs = case.runs()
        for index, words in enumerate(runs):
            for command, name, _, others in surface.uses_of(words, flags):
                changed = case.with_runs([*runs[:index], others, *runs[index + 1:]])
                trials.setdefault(f"{command} {name}".strip(), []).append((changed, expected[case.name]))
    # Without these a server would start, or take the default port, which may be somebody else's.
    for flag in ["serve --port", "serve -h", "serve --help"]:
        del trials[flag]
    inert = json.loads((HERE / "inert.json").read_text())
    excused = {f"{command} {name}" for entry in inert for command in entry["commands"] for name in entry["flags"]}

    def is_noticed(flag: str) -> bool:
        return flag in excused or any(differences(facts, runner.facts_of(case)) for case, facts in trials[flag])

    print(f"{len(trials.keys() - excused)} flags are dropped, and {len(excused)} are listed as having no effect")
    return [f"no case notices that `{flag}` is ignored"
            for flag, noticed in zip(trials, runner.pool.map(is_noticed, trials)) if not noticed]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("--only", default="", metavar="TEXT", help="run only the cases whose command has this text")
    parser.add_argument("--drop-flags", action="store_true", help="prove that the cases notice an ignored flag")
    parser.add_argument("--record", action="store_true", help="write expected/ anew; only for the released program")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="stepgraph-guard-") as folder:
        runner = Runner(arguments.program.resolve(), Path(folder))
        faults = record(runner) if arguments.record else []
        groups = groups_of_cases()
        cases = [case for group in groups.values() for case in group]
        expected = expectations.load(list(groups))
        faults += gaps(cases, expected)
        chosen = [case for case in cases if arguments.only in case.name]
        if not chosen:
            faults.append(f"no case has `{arguments.only}`")
        if not faults and not arguments.record:
            expectations.correct(expected)
            faults = (drop_flags if arguments.drop_flags else compare)(runner, chosen, expected)
    print(*faults, f"{len(chosen)} cases, {len(faults)} faults", sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
