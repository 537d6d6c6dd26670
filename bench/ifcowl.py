"""Converting a large building to ifcOWL, beside converting it with the default mapping."""

import argparse
import sys
from functools import partial

from buildings_data import repeated_building
from convert import convert
from harness import MEGABYTE, medians, verdict

MAPPINGS = ("ontostep", "ifcowl")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--megabytes", type=int, default=100)
    parser.add_argument("--rounds", type=int, default=5)
    arguments = parser.parse_args()

    model = repeated_building(arguments.megabytes)
    size = model.stat().st_size / MEGABYTE
    results = medians({name: partial(convert, model, "ttl", "--mapping", name) for name in MAPPINGS}, arguments.rounds)

    print(f"{model.name}: {size:.1f} MB, median of {arguments.rounds}\n")
    rates = {}
    for name, result in results.items():
        rates[name] = float(result.output.split()[0]) / result.seconds
        print(f"{name:9} {result.seconds:6.3f} s {result.megabytes:5.0f} MB   {result.output}, "
              f"{rates[name]:.0f} MB/s out, {size / result.seconds:.0f} MB/s in")
    print()
    slower = rates["ontostep"] / rates["ifcowl"]
    return 0 if verdict("time for a byte of Turtle, against the default mapping's", slower, 1.25, "times") else 1


if __name__ == "__main__":
    sys.exit(main())
