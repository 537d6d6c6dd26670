"""Importing a million points, beside converting the file that results."""

import argparse
import random
import sys
from functools import partial

from convert import convert
from harness import PROGRAM, ROOT, WORK, medians, run, verdict


def write_scans(count: int) -> None:
    """The same points as scan.xyz, scan.csv and scan.ply."""
    WORK.mkdir(parents=True, exist_ok=True)
    numbers = random.Random(1)
    (WORK / "scan.xyz").write_text("".join(
        f"{numbers.uniform(0, 80):.4f} {numbers.uniform(0, 40):.4f} {numbers.gauss(10, 0.01):.4f}\n"
        for _ in range(count)))
    for ending in ("csv", "ply"):
        run([PROGRAM, "points", WORK / "scan.xyz", "-o", WORK / f"scan.{ending}"])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--points", type=int, default=1_000_000)
    parser.add_argument("--rounds", type=int, default=3)
    arguments = parser.parse_args()

    write_scans(arguments.points)
    met = []
    for form in ("dataset", "point-placement"):
        model = WORK / f"scan-{form}.stp"
        command = [PROGRAM, "points", ROOT / "examples" / "fixture.stp", "--form", form, "-o", model, "--add"]
        results = medians({**{
            f"{ending} as {form}": partial(run, [*command, WORK / f"scan.{ending}"]) for ending in ("xyz", "csv", "ply")
        }, "convert": partial(convert, model, "ttl")}, arguments.rounds)
        limit = 2 * results.pop("convert").seconds
        met += [verdict(name, result.seconds, limit, "s") for name, result in results.items()]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
