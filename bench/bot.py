"""The BOT view of a real building at two sizes, which must take time and memory in proportion."""

import argparse
import sys
from functools import partial

from buildings_data import repeated_building
from harness import PROGRAM, medians, run, verdict

QUESTION = "SELECT (COUNT(*) AS ?n) { [] a bot:Storey ; bot:containsElement/props:isExternal_property_simple true }"
FLAGS: dict[str, list[str]] = {"convert": [], "query": ["-e", QUESTION]}
SMALL, LARGE = 10, 100


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=5)
    arguments = parser.parse_args()

    models = {size: repeated_building(size) for size in (SMALL, LARGE)}
    growth = models[LARGE].stat().st_size / models[SMALL].stat().st_size
    verdicts = []
    for command, flags in FLAGS.items():
        jobs = {f"{command} {size} MB": partial(run, [PROGRAM, command, model, "--view", "bot", "--quiet", *flags])
                for size, model in models.items()}
        small, large = medians(jobs, arguments.rounds).values()
        verdicts.append(verdict(f"{command}, time a byte", large.seconds / small.seconds / growth, 1.5, "times"))
        verdicts.append(verdict(f"{command}, memory a byte", large.megabytes / small.megabytes / growth, 1.5, "times"))
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
