"""Each reader turns one output into the facts that a user's program may rely on, as a JSON value."""

import csv
import gzip
import io
import json
import re
import zipfile
from collections.abc import Callable
from typing import Any
from xml.etree import ElementTree

from workplace import Workplace

Reader = Callable[[bytes, Workplace], Any]

VOCABULARIES = {"http://www.w3.org/1999/02/22-rdf-syntax-ns#": "rdf:", "http://www.w3.org/2002/07/owl#": "owl:",
                "http://www.w3.org/2000/01/rdf-schema#": "rdfs:", "http://www.w3.org/2001/XMLSchema#": "xsd:"}
# The program reads any syntax by its content, so a pattern tells that it wrote the one that was asked for.
SYNTAXES = {"ttl": r"(?m)^@prefix ", "trig": r"(?m)> \{$", "rdf": r"<rdf:RDF\b", "jsonld": r'"@id"',
            "ofn": r"(?m)^Ontology\("}


class Unreadable(Exception):
    """The output is not of the form that the release wrote."""


def as_json(data: bytes, place: Workplace) -> Any:
    return json.loads(place.text_of(data))


def table_of(text: str, delimiter: str = ",") -> Any:
    def value_of(cell: str) -> Any:
        return float(cell) if re.fullmatch(r"-?\d+(\.\d+)?(e[-+]?\d+)?", cell) else cell

    columns, *rows = (row or [""] for row in csv.reader(io.StringIO(text), delimiter=delimiter))
    if any(len(row) != len(columns) for row in rows):
        raise Unreadable("a row does not have a cell for each column")
    return {"columns": columns, "rows": [dict(zip(columns, map(value_of, row))) for row in rows]}


def as_csv(data: bytes, place: Workplace) -> Any:
    return table_of(place.text_of(data))


def as_tsv(data: bytes, place: Workplace) -> Any:
    return table_of(place.text_of(data), "\t")


def as_lines(data: bytes, place: Workplace) -> Any:
    return place.text_of(data).splitlines()


def is_empty(data: bytes, place: Workplace) -> Any:
    return not data


def says(*words: str, never: tuple[str, ...] = ()) -> Reader:
    """For text that people read: it may be worded anew, but must still give these facts."""
    def read(data: bytes, place: Workplace) -> Any:
        text = place.text_of(data)
        wrong = [word for word in words if word not in text] + [word for word in never if word in text]
        if wrong:
            raise Unreadable(f"wrong about {wrong}: {text[:300]!r}")
        return True
    return read


def for_people(*words: str) -> Reader:
    """As `says`, and the text is not JSON either."""
    def read(data: bytes, place: Workplace) -> Any:
        if data.startswith((b"{", b"[")):
            raise Unreadable("this is JSON")
        return says(*words)(data, place)
    return read


def as_xml(data: bytes, place: Workplace) -> Any:
    def facts_of(element: ElementTree.Element) -> Any:
        return {"tag": element.tag, "attributes": element.attrib, "text": (element.text or "").strip(),
                "children": [facts_of(child) for child in element]}
    return facts_of(ElementTree.fromstring(place.text_of(data)))


def as_svg(data: bytes, place: Workplace) -> Any:
    return ElementTree.fromstring(data).tag


def as_junit(data: bytes, place: Workplace) -> Any:
    root = ElementTree.fromstring(place.text_of(data))
    attributes = {f"{element.tag} {name}" for element in root.iter() for name in element.attrib}
    failures = {f"{test.get('classname')} {test.get('name')} {failure.get('type')}"
                for test in root.iter("testcase") for failure in test.iter("failure")}
    return {"tag": root.tag, "at least": sorted(attributes | failures)}


def as_part21(data: bytes, place: Workplace) -> Any:
    """Every line but FILE_NAME, which may hold the time."""
    return [line for line in place.text_of(data).splitlines() if not line.startswith("FILE_NAME")]


def names_schema(data: bytes, place: Workplace) -> Any:
    """For an edited file, whose new instances may be numbered anew. A later command shows what is in it."""
    text = place.text_of(data)
    if not text.startswith("ISO-10303-21;") or not text.rstrip().endswith("END-ISO-10303-21;"):
        raise Unreadable("this is not Part 21")
    return [line for line in text.splitlines() if line.startswith("FILE_SCHEMA")]


def as_ply(data: bytes, place: Workplace) -> Any:
    header, _, body = data.partition(b"end_header\n")
    return {"header": [line for line in header.decode().splitlines() if not line.startswith("comment")],
            "body": body.hex()}


def as_zip(data: bytes, place: Workplace) -> Any:
    return sorted(zipfile.ZipFile(io.BytesIO(data)).namelist())


def gzipped(reader: Reader) -> Reader:
    return lambda data, place: reader(gzip.decompress(data), place)


def as_statements(data: bytes, place: Workplace) -> Any:
    """N-Triples or N-Quads, in any order and with any labels for blank nodes."""
    text = re.sub(r"(?<!\S)_:\S+", "_:", place.text_of(data))
    for namespace, prefix in VOCABULARIES.items():
        text = re.sub(f"<{re.escape(namespace)}(\\w+)>", prefix + r"\1", text)
    return sorted(line for line in text.splitlines() if line)


def as_graph(ending: str) -> Reader:
    """Another syntax of RDF, which the program under test turns into N-Quads."""
    def read(data: bytes, place: Workplace) -> Any:
        if not re.search(SYNTAXES[ending], data.decode()):
            raise Unreadable(f"this is not {ending}: {data[:200]!r}")
        (place.folder / f"read-back.{ending}").write_bytes(data)
        converted = place.run(["convert", f"read-back.{ending}", "--format", "nq"])
        if converted.returncode != 0:
            raise Unreadable(converted.stderr.decode())
        return as_statements(converted.stdout, place)
    return read


def at_least(reader: Reader, without: str = "(?!)") -> Reader:
    """For a graph that may gain terms. Statements that match `without` are text for people."""
    return lambda data, place: {"at least": [line for line in reader(data, place) if not re.search(without, line)]}


def as_iris(data: bytes, place: Workplace) -> Any:
    return {"at least": sorted(set(re.findall(r"<urn:[^>]*>|<rdf:\w+>", place.text_of(data))))}


def as_model_list(data: bytes, place: Workplace) -> Any:
    """What `load --list` gives as JSON or CSV. The size of a model's image is no promise, but its type is."""
    def without_sizes(value: Any) -> Any:
        if isinstance(value, list):
            return [without_sizes(member) for member in value]
        if isinstance(value, dict):
            return {key: member > 0 if key == "bytes" else without_sizes(member) for key, member in value.items()}
        return value
    return without_sizes((as_json if data.startswith((b"{", b"[")) else as_csv)(data, place))
