"""The flags that every command has for reading a model, each with an input on which it makes a difference."""

from dataclasses import replace

from case import Case, Request
from readers import (as_csv, as_graph, as_json, as_lines, as_model_list, as_part21, as_statements, as_zip, is_empty,
                     names_schema, says)
from server_cases import query

NAMES = "SELECT ?product ?link ?value { ?product a step:product . ?product ?link ?value } ORDER BY ?link ?value"
SIZE = "SELECT (COUNT(*) AS ?triples) { ?s ?p ?o }"
TEXTS = "SELECT ?text { [] step:toString ?text } ORDER BY ?text"
SCHEMA = "SELECT ?schema { [] p21:schema ?schema }"
ANSWERS = tuple(query(text, as_csv, "text/csv") for text in [NAMES, SIZE, TEXTS, SCHEMA])

# MODEL stands for the input and its flags.
COMMANDS = [
    Case("convert MODEL --format nt", as_statements),
    Case(f"query MODEL --format csv -e '{NAMES}'", as_csv),
    Case("check MODEL --rules products.rq --fail-on never --format json", as_json),
    Case("check MODEL"),
    Case("tree MODEL --format csv", as_csv),
    Case("match MODEL shaft.ttl", as_graph("ttl")),
    Case("pmi MODEL --format json", as_json),
    Case("kinematics MODEL --format json", as_json),
    Case("classify MODEL --format csv", as_csv),
    Case("points MODEL --format json", as_json),
    Case("capabilities MODEL", says("design")),
    Case("stackup MODEL --chain bolted.csv --runs 10", says("5.9")),
    Case("annotate MODEL --extension power.exp --template", as_csv),
    Case("anchors MODEL --format csv", says(",")),
    Case("split MODEL -o parts.zip", files={"parts.zip": as_zip}),
    Case("merge MODEL", as_part21),
    Case("script hello.js MODEL -o out.stp", as_lines, files={"out.stp": names_schema}),
    Case("load store MODEL --list --format csv", as_model_list),
    Case("push MODEL --endpoint {peer}/store", as_lines),
    Case("batch convert MODEL -o out --format nt", files={"out/batch.json": as_json}),
    Case("serve MODEL --port 0", requests=ANSWERS)]

# Each input gives a warning without its flag, which --strict turns into the status 1.
READINGS = ["part.stp", "part.stp --threads 2", "part.stp --base urn:example:part/", "part.stp --mapping compact",
            "warned.stp --strict", "broken.stp", "misnamed.stp --strict --schema ap214",
            "extended.stp --strict --extension ext.exp", "cyrillic.stp --strict --encoding KOI8-R",
            "reach/inner/near.stp --strict --allow-path reach/library"]
# These inputs hold the peer's port, so their IRIs differ from run to run.
REMOTE_READINGS = ["remote.stp --strict --allow-url {peer}/library/",
                   "mapped.stp --strict --map-url {peer}/absent/=reach/library"]
REFUSED_READINGS = ["absent.stp", "part.stp --mapping absent.toml"]


def cases_of(command: Case) -> list[Case]:
    def reading(model: str) -> Case:
        return replace(command, script=command.script.replace("MODEL", model))

    def status_of(model: str) -> Case:
        requests: tuple[Request, ...] = (query(SIZE, as_csv, "text/csv"),) if command.requests else ()
        return replace(reading(model), stdout=None, files={}, requests=requests)

    return [*map(reading, READINGS), *map(status_of, REMOTE_READINGS + REFUSED_READINGS),
            *(replace(status_of(f"warned.stp {flag}".strip()), stderr=is_empty) for flag in ["", "-q", "--quiet"])]


def reading_cases() -> list[Case]:
    return [
        *(case for command in COMMANDS for case in cases_of(command)),
        # The inputs above do not show these flags' effect on these commands.
        Case("match cyrillic.stp cyrillic.ttl --encoding KOI8-R", as_graph("ttl")),
        Case("anchors tagged.stp --encoding KOI8-R --format json", as_json),
        Case("anchors tagged.stp --strict"),
        *(Case(f"anchors tagged.stp {flag}", stderr=is_empty) for flag in ["-q", "--quiet"]),
        Case("batch convert part.stp -o out --format nt --base urn:example:", files={"out/part.nt": as_statements}),
        *(Case(f"batch convert part.stp -o out {flag}", is_empty) for flag in ["-q", "--quiet"]),
        Case("serve warned.stp --port 0 --strict", stderr=says(": error: "), requests=ANSWERS)]
