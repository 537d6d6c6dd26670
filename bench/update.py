"""One rename in a large assembly, beside converting it to Part 21."""

import argparse
import sys
from functools import partial
from pathlib import Path

from convert import convert
from harness import PROGRAM, SHARED, WORK, Run, medians, repeated, run, verdict

# Each renames one of the products that are called so.
REQUESTS = {
    "tb:": """DELETE { ?c tb:name "plate" } INSERT { ?c tb:name "base" }
              WHERE { SELECT ?c { ?c a tb:Component ; tb:name "plate" } LIMIT 1 }""",
    "step:": """DELETE { ?n step:toString "plate" } INSERT { ?n step:toString "base" }
                WHERE { SELECT ?n { [] step:product_has_name ?n . ?n step:toString "plate" } LIMIT 1 }"""}


def update(model: Path, request: str) -> Run:
    output = WORK / "updated.stp"
    result = run([PROGRAM, "update", model, "-e", request, "-o", output])
    if output.stat().st_size != model.stat().st_size - 1:
        raise SystemExit("the update did not rename exactly one product")
    output.unlink()
    return result


def measure(model: Path, rounds: int) -> dict[str, Run]:
    return medians({"convert": partial(convert, model, "stp"),
                    **{f"rename by {terms}": partial(update, model, text) for terms, text in REQUESTS.items()}}, rounds)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=5)
    arguments = parser.parse_args()

    results = {size: measure(repeated(SHARED / "corpus" / "as1-oc-214.stp", size), arguments.rounds)
               for size in (10, 50, 100)}
    verdicts = []
    for terms in REQUESTS:
        name = f"rename by {terms}"
        ratio = results[50][name].seconds / results[50]["convert"].seconds
        verdicts.append(verdict(f"{name} against convert", ratio, 2, "times"))
        verdicts.append(verdict(f"{name} per byte, 100 MB against 10", results[100][name].seconds /
                                results[10][name].seconds / 10, 1.25, "times"))
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
