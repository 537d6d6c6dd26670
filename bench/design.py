"""The OntoSTEP paper's two questions on a large assembly with a product model, beside a plain cold query."""

import argparse
import collections
import re
import sys
from functools import partial
from pathlib import Path

from harness import PROGRAM, ROOT, SHARED, WORK, medians, repeated, run, verdict

QUESTIONS = {
    "functions": "cpm:Artifact({0}) ^ cpm:Function(?func) ^ cpm:artifactHasAspect({0}, ?func) ^ "
                 "cpm:hasName(?func, ?name) => sqwrl:select(?name)",
    "fixed connections": "cpm:Artifact({0}) ^ cpm:FixedConnection(?fc) ^ cpm:artifactAssociation2Artifact(?fc, {0}) ^ "
                         "cpm:artifactAssociation2Artifact(?fc, ?art) => sqwrl:select(?art)",
}


def with_a_design(model: Path) -> tuple[Path, Path, str]:
    """A copy whose products all have different names, a design with an artifact for each, and one product."""
    uses: collections.Counter[str] = collections.Counter()
    products: list[tuple[str, str]] = []

    def rename(found: re.Match[str]) -> str:
        uses[found[3]] += 1
        products.append((found[1], f"{found[3]} {uses[found[3]]}"))
        return f"#{found[1]}{found[2]}'{products[-1][1]}'"

    renamed, design = WORK / "renamed.stp", WORK / "design.ttl"
    renamed.write_text(re.sub(r"#(\d+)( ?= ?PRODUCT\('[^']*',\s*)'([^']*)'", rename, model.read_text()))
    design.write_text("@prefix : <urn:bench#> . @prefix cpm: <urn:stepgraph:cpm#> .\n" + "".join(
        f":a{i} a cpm:Artifact ; cpm:hasName '{name}' . :f{i} cpm:hasName 'f{i}' ; cpm:functionOfArtifact :a{i} .\n"
        f":c{i} a cpm:FixedConnection ; cpm:artifactAssociation2Artifact :a{i}, :a{(i + 1) % len(products)} .\n"
        for i, (_, name) in enumerate(products)))
    print(f"{len(products)} products, each with an artifact, a function and a connection")
    return renamed, design, f"i{products[len(products) // 2][0]}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--source", type=Path, default=SHARED / "corpus" / "as1-oc-214.stp")
    parser.add_argument("--rounds", type=int, default=5)
    arguments = parser.parse_args()

    model, design, product = with_a_design(repeated(arguments.source, 50))
    joined = [PROGRAM, "query", model, design, "--rules", ROOT / "rules" / "match-by-name.swrl", "--format", "csv"]
    results = medians({
        "plain": partial(run, [PROGRAM, "query", model, "-f", ROOT / "bench" / "queries" / "lookup.rq"]),
        **{name: partial(run, [*joined, "-e", text.format(product)]) for name, text in QUESTIONS.items()},
    }, arguments.rounds)
    plain = results.pop("plain").seconds
    print(f"plain query: {plain:.3f} s")
    return 0 if all([
        verdict(f"{name}, {len(result.output.splitlines()) - 1} rows", result.seconds, 3 * plain, "s")
        for name, result in results.items()
    ]) else 1


if __name__ == "__main__":
    sys.exit(main())
