"""The JSON Schema of a problem file, for completion in editors."""

from typing import Any

import msgspec

from funicular.model import limits
from funicular.model.assignment import KIND, Assignment
from funicular.model.kinds import KINDS, problem_class
from funicular.model.problem import FORMAT

Schema = dict[str, Any]

_TABLE = "The path of a table of loads (.csv, .tsv or .xlsx), from this file's folder."


def schema() -> Schema:
    """The schema, made from the model. Like the reader, it takes keys and keywords in any letter case."""
    classes: list[type[msgspec.Struct]] = [problem_class(kind) for kind in KINDS]
    classes.append(Assignment)
    kinds = (*KINDS, KIND)
    references, definitions = msgspec.json.schema_components(classes)
    definitions[Assignment.__name__]["properties"]["kind"] = {"enum": [KIND]}
    for each in classes:
        keys = definitions[each.__name__]["properties"]
        if "loads" in keys:
            listed = keys["loads"] | {"maxItems": limits.LOADS}
            keys["loads"] = {"anyOf": [listed, {"type": "string", "description": _TABLE}]}
        keys["format"] |= {"minimum": 1, "maximum": FORMAT}
        keys["$schema"] = {"type": "string"}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "A funicular problem",
        "type": "object",
        "properties": {"kind": _keywords({"enum": list(kinds)})},
        **_kind_among(*kinds),
        # With if and then, an editor reports the faults of the kind in hand, not those of every kind.
        "allOf": [{"if": _kind_among(kind), "then": each} for kind, each in zip(kinds, references, strict=True)],
        "$defs": {name: _table(name, _keywords(each)) for name, each in definitions.items()},
    }


def _any_case(*words: str) -> str:
    """JSON Schema's patterns have no flag for this."""
    spelt = ("".join("[_ -]" if c == "_" else f"[{c}{c.upper()}]" for c in word) for word in words)
    return f"^({'|'.join(spelt)})$"


def _has(key: str) -> Schema:
    return {"anyOf": [{"required": [key]}, {"not": {"propertyNames": {"not": {"pattern": _any_case(key)}}}}]}


def _kind_among(*kinds: str) -> Schema:
    return {"patternProperties": {_any_case("kind"): {"type": "string", "pattern": _any_case(*kinds)}}, **_has("kind")}


def _table(name: str, table: Schema) -> Schema:
    """A statement's schema with its keys in any case. `properties` stays, for editors to complete from."""
    keys = [key for key in table["properties"] if key.isidentifier()]
    required = [_has(key) for key in table.pop("required", ())]
    patterns = {_any_case(key): {"$ref": f"#/$defs/{name}/properties/{key}"} for key in keys}
    return {**table, "patternProperties": patterns, **({"allOf": required} if required else {})}


def _keywords(part: Any) -> Any:
    """A part of a schema with every list of words in it taken in any case."""
    if isinstance(part, (list, tuple)):
        return [_keywords(each) for each in part]
    if not isinstance(part, dict):
        return part
    words = part.get("enum")
    if words and all(isinstance(word, str) for word in words):
        others = {key: value for key, value in part.items() if key != "enum"}
        return {"anyOf": [{"enum": words}, {"type": "string", "pattern": _any_case(*words)}], **others}
    return {key: _keywords(value) for key, value in part.items()}
