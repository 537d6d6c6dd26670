"""A real building, repeated to a wanted size within one project."""

import hashlib
import re
from pathlib import Path

from harness import MEGABYTE, SHARED, WORK

SOURCE = SHARED / "corpus" / "revit2011_duplex_ifc2x3.ifc"
GLOBAL_ID_DIGITS = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"

RECORD = re.compile(rb"#(\d+)\s*=\s*(\w+)((?:'[^']*'|[^';]+)*);")
TOKEN = re.compile(rb"('[^']*'|#\d+)")
# A GlobalId is the first value of its record, and an owner history or $ follows it.
GLOBAL_ID = re.compile(rb"\s*\(\s*'[0-3][0-9A-Za-z_$]{21}'\s*,\s*[#$]")


def global_id_in_copy(original: bytes, copy: int) -> bytes:
    number = int.from_bytes(hashlib.sha256(b"%s %d" % (original, copy)).digest()[:16], "big")
    return bytes(GLOBAL_ID_DIGITS[(number >> shift) & 63] for shift in range(126, -1, -6))


def references_in(values: bytes) -> list[int]:
    return [int(token[1:]) for token in TOKEN.findall(values) if token.startswith(b"#")]


def shared_by_all_copies(records: dict[int, tuple[bytes, bytes]]) -> set[int]:
    """The project and all that it refers to: its units, its contexts and its owner history."""
    pending = [number for number, (keyword, _) in records.items() if keyword == b"IFCPROJECT"]
    shared: set[int] = set()
    while pending:
        number = pending.pop()
        if number not in shared:
            shared.add(number)
            pending += references_in(records[number][1])
    return shared


def repeated_building(megabytes: int) -> Path:
    """A file of at least that size. Each copy of the site has instance numbers and GlobalIds of its own."""
    target = WORK / f"{SOURCE.stem}-{megabytes}MB.ifc"
    if target.exists():
        return target
    text = SOURCE.read_bytes()
    start, end = text.index(b"DATA;") + len(b"DATA;"), text.rindex(b"ENDSEC;")
    records = {int(number): (keyword, values) for number, keyword, values in RECORD.findall(text, start, end)}
    shared = shared_by_all_copies(records)

    # The text of one copy, and the places in it that differ from copy to copy.
    pieces: list[bytes] = []
    numbers: dict[int, int] = {}
    global_ids: dict[int, bytes] = {}
    for number, (keyword, values) in records.items():
        if number in shared:
            continue
        first = len(pieces)
        pieces += TOKEN.split(b"#%d=%s%s;\n" % (number, keyword, values))
        for place in range(first + 1, len(pieces), 2):
            if pieces[place].startswith(b"#") and int(pieces[place][1:]) not in shared:
                numbers[place] = int(pieces[place][1:])
        if GLOBAL_ID.match(values):
            global_ids[first + 3] = pieces[first + 3]

    WORK.mkdir(parents=True, exist_ok=True)
    with target.with_suffix(".part").open("wb") as out:
        out.write(text[:end])
        copy = 1
        while out.tell() < megabytes * MEGABYTE:
            offset = copy * max(records)
            for place, number in numbers.items():
                pieces[place] = b"#%d" % (number + offset)
            for place, original in global_ids.items():
                pieces[place] = b"'%s'" % global_id_in_copy(original, copy)
            out.write(b"".join(pieces))
            copy += 1
        out.write(text[end:])
    return target.with_suffix(".part").rename(target)
