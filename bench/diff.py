"""`diff` of two large files, beside converting one of them."""

import argparse
import random
import re
import resource
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

from buildings_data import repeated_building
from harness import PROGRAM, SHARED, WORK, Command, Run, medians, repeated, verdict

RECORD = re.compile(rb"#\d+\s*=(?:'[^']*'|[^';]+)*;")
TOKEN = re.compile(rb"'[^']*'|#(\d+)")
# The first match of each gives way to the second text: a name, and a coordinate or a depth.
EDITS = {".stp": [(rb"PRODUCT\('bolt','bolt'", b"PRODUCT('bolt','screw'"), (rb"\(20\.,15\.,3\.\)", b"(20.,15.,3.5)")],
         ".ifc": [(rb"'Level 1'", b"'Ground floor'"), (rb",2\.795\d*\);", b",2.9);")]}


def revised(model: Path) -> Path:
    """The same records in another order and with other numbers, and with two edits."""
    target = model.with_stem(model.stem + "-revised")
    if target.exists():
        return target
    text = model.read_bytes()
    for pattern, replacement in EDITS[model.suffix]:
        text, count = re.subn(pattern, replacement, text, count=1)
        if count != 1:
            raise SystemExit(f"{model} has no {pattern!r} to edit")
    start, end = text.index(b"DATA;") + len(b"DATA;"), text.rindex(b"ENDSEC;")
    records = RECORD.findall(text[start:end])
    random.Random(1).shuffle(records)
    numbers = {record[1:record.index(b"=")].strip(): b"#%d" % number for number, record in enumerate(records, 1)}
    data = TOKEN.sub(lambda token: numbers[token[1]] if token[1] else token[0], b"\n".join(records))
    target.with_suffix(".part").write_bytes(b"\n".join([text[:start], data, text[end:]]))
    return target.with_suffix(".part").rename(target)


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def timed(command: Command, wanted_status: int, by_processor: bool) -> Run:
    clock = processor_seconds if by_processor else time.perf_counter
    start = clock()
    done = subprocess.run([str(word) for word in command], stdout=subprocess.PIPE, text=True, check=False)
    seconds = clock() - start
    if done.returncode != wanted_status:
        raise SystemExit(f"{command[1]} exited with {done.returncode}")
    return Run(seconds, 0, done.stdout)


def converted(model: Path, by_processor: bool) -> Run:
    turtle = WORK / "diff.ttl"
    result = timed([PROGRAM, "convert", "--quiet", model, "-o", turtle], 0, by_processor)
    turtle.unlink()
    return result


def measure(model: Path, rounds: int, by_processor: bool) -> dict[str, Run]:
    diff = [PROGRAM, "diff", "--quiet", "--no-cache", model, revised(model)]
    results = medians({"convert": partial(converted, model, by_processor),
                       "diff": partial(timed, diff, 1, by_processor),
                       "diff --instances": partial(timed, [*diff, "--instances"], 1, by_processor)}, rounds)
    for name, result in results.items():
        print(f"{model.name}, {name}: {result.seconds:.3f} s", *re.findall(r"(?m)^\d+ changes?: .*", result.output))
    return results


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--cpu", action="store_true", help="take processor time, which other work disturbs less")
    arguments = parser.parse_args()

    verdicts = []
    assembly = SHARED / "corpus" / "as1-oc-214.stp"
    for models in ([repeated(assembly, 10), repeated(assembly, 50)], [repeated_building(10), repeated_building(50)]):
        small, large = (measure(model, arguments.rounds, arguments.cpu) for model in models)
        growth = models[1].stat().st_size / models[0].stat().st_size
        for name in ("diff", "diff --instances"):
            seconds = large[name].seconds
            verdicts.append(verdict(f"{name}, against convert", seconds / large["convert"].seconds, 5, "times"))
            verdicts.append(verdict(f"{name}, per byte against 10 MB", seconds / small[name].seconds / growth, 1.25,
                                    "times"))
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
