"""The release's recorded answers in expected/, and the corrections that were made to them since."""

import json
from typing import Any

from workplace import HERE

Facts = dict[str, Any]


def save(group: str, answers: dict[str, Facts]) -> None:
    """An output that an earlier case gave too is written as a pointer to that."""
    first_seen: dict[str, list[str]] = {}
    written: dict[str, Facts] = {}
    for name, facts in answers.items():
        written[name] = {}
        for key, value in facts.items():
            text = json.dumps(value)
            written[name][key] = {"same as": first_seen[text]} if text in first_seen else value
            if len(text) > 300:
                first_seen.setdefault(text, [name, key])
    (HERE / f"expected/{group}.json").write_text(layout(written) + "\n", encoding="utf-8")


def layout(value: Any, indent: str = "") -> str:
    """JSON in which whatever fits a line is on one line."""
    text = json.dumps(value, ensure_ascii=False)
    if len(text) <= 160 or not isinstance(value, (list, dict)):
        return text
    inner = indent + " "
    if isinstance(value, list):
        return "[\n" + ",\n".join(inner + layout(member, inner) for member in value) + "]"
    return "{\n" + ",\n".join(f"{inner}{layout(key)}: {layout(member, inner)}" for key, member in value.items()) + "}"


def load(groups: list[str]) -> dict[str, Facts]:
    answers: dict[str, Facts] = {}
    for group in groups:
        answers.update(json.loads((HERE / f"expected/{group}.json").read_text(encoding="utf-8")))
    for facts in answers.values():
        for key, value in facts.items():
            if isinstance(value, dict) and "same as" in value:
                name, other_key = value["same as"]
                facts[key] = json.loads(json.dumps(answers[name][other_key]))
    return answers


def correct(answers: dict[str, Facts]) -> None:
    """Puts each right result of corrections.json in the place of the release's wrong one."""
    for correction in json.loads((HERE / "corrections.json").read_text(encoding="utf-8")):
        if not correction["why"]:
            raise SystemExit(f"corrections.json: {correction} gives no reason")
        for name in correction["cases"]:
            *above, last = correction["path"]
            holder = answers[name]
            for step in above:
                holder = holder[step]
            if holder[last] != correction["released"]:
                raise SystemExit(f"corrections.json: in `{name}` the release gave {holder[last]!r}")
            holder[last] = correction["right"]
