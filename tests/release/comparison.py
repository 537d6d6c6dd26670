"""What a later version may answer where the release gave a recorded answer."""

import json
import math
from collections import Counter
from typing import Any

# These hold text for people, which may improve, so only their type is held.
PROSE = {"message", "messages", "missing", "title"}
# These lists may gain members anywhere.
GROWING = {"findings", "at least", "examples"}
# These lists may gain members at their end.
EXTENSIBLE = {"columns"}
# These lists hold lines of N-Triples, where a space after the last point means nothing.
STATEMENTS = {"received"}


def type_of(value: Any) -> str:
    if isinstance(value, bool):
        return "boolean"
    if isinstance(value, (int, float)):
        return "number"
    return {type(None): "null", str: "string", list: "array", dict: "object"}[type(value)]


def shown(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)[:300]


def differences(released: Any, found: Any, path: str = "", key: str = "") -> list[str]:
    """Lists each way in which `found` breaks a program that was written against `released`."""
    if type_of(released) != type_of(found):
        return [f"{path}: the {type_of(released)} {shown(released)} became the {type_of(found)} {shown(found)}"]
    if key in PROSE:
        return []
    if isinstance(released, dict):
        return object_differences(released, found, path)
    if isinstance(released, list):
        return array_differences(released, found, path, key)
    if type_of(released) == "number" and math.isclose(released, found, rel_tol=1e-8, abs_tol=1e-11):
        return []
    return [] if released == found else [f"{path}: {shown(released)} became {shown(found)}"]


def object_differences(released: dict[str, Any], found: dict[str, Any], path: str) -> list[str]:
    faults = []
    for key, value in released.items():
        if key in found:
            faults += differences(value, found[key], f"{path}/{key}", key)
        else:
            faults.append(f"{path}/{key}: is gone")
    return faults


def array_differences(released: list[Any], found: list[Any], path: str, key: str) -> list[str]:
    if key in GROWING:
        return [f"{path}: lost {shown(member)}" for member in released
                if member not in found and all(differences(member, candidate) for candidate in found)]
    if key in STATEMENTS:
        released, found = ([line.rstrip(" ") for line in lines] for lines in (released, found))
    if key in EXTENSIBLE:
        found = found[:len(released)]
    if len(released) != len(found):
        before, after = Counter(map(shown, released)), Counter(map(shown, found))
        return [f"{path}: {len(released)} members became {len(found)}",
                *(f"{path}: lost {member}" for member in before - after),
                *(f"{path}: gained {member}" for member in after - before)]
    return [fault for index, member in enumerate(released)
            for fault in differences(member, found[index], f"{path}/{index}")]
