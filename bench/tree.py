"""The tree of a large assembly, beside converting it."""

import argparse
import sys
from functools import partial
from pathlib import Path

from convert import convert
from harness import PROGRAM, SHARED, medians, repeated, run, verdict


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--source", type=Path, default=SHARED / "corpus" / "as1-oc-214.stp")
    parser.add_argument("--rounds", type=int, default=5)
    arguments = parser.parse_args()

    model = repeated(arguments.source, 50)
    results = medians({"convert": partial(convert, model, "ttl"), **{
        f"tree as {form}": partial(run, [PROGRAM, "tree", model, "--format", form]) for form in ("text", "json", "csv")
    }}, arguments.rounds)
    limit = results.pop("convert").seconds
    return 0 if all([verdict(name, result.seconds, limit, "s") for name, result in results.items()]) else 1


if __name__ == "__main__":
    sys.exit(main())
