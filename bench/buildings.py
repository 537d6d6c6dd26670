"""`properties` and an IDS of ten specifications on a large building, beside its tree."""

import argparse
import sys
from functools import partial
from pathlib import Path

from buildings_data import repeated_building
from harness import PROGRAM, WORK, Command, Run, medians, run, verdict

SPECIFICATIONS = Path(__file__).parent / "ten.ids"


def to_file(command: Command) -> Run:
    """Through a pipe, the time that Python takes to decode up to 200 MB would count as the program's."""
    output = WORK / "buildings.out"
    result = run([PROGRAM, *command, "--quiet", "-o", output])
    output.unlink()
    return result


def measure(megabytes: int, rounds: int) -> dict[str, Run]:
    model = repeated_building(megabytes)
    check = ["check", model, "--fail-on", "never", "--format", "text"]
    return medians({
        "tree": partial(to_file, ["tree", model, "--format", "text"]),
        **{f"properties as {form}": partial(to_file, ["properties", model, "--format", form])
           for form in ("text", "csv", "json")},
        "the IDS alone": partial(to_file, [*check, "--rules", SPECIFICATIONS, "--only-rules"]),
        "a full check with the IDS": partial(to_file, [*check, "--rules", SPECIFICATIONS])}, rounds)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=5)
    arguments = parser.parse_args()

    small, large = measure(10, arguments.rounds), measure(100, arguments.rounds)
    growth = repeated_building(100).stat().st_size / repeated_building(10).stat().st_size
    tree = large.pop("tree")
    verdicts = []
    for name, result in large.items():
        verdicts.append(verdict(f"{name}, against the tree", result.seconds / tree.seconds, 3, "times"))
        verdicts.append(verdict(f"{name}, per byte against 10 MB", result.seconds / small[name].seconds / growth, 1.25,
                                "times"))
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
