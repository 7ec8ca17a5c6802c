"""Writes a schema as an IDD, for the two programs that want one: eppy and ExpandObjects."""

import tomllib
from collections import Counter
from collections.abc import Iterable, Iterator
from importlib.resources import files

from heliomass.model.text.definitions import ClassDefinition, Field, schema_text

_REPEATING_FIELDS = 120


def write_idd(version: str, definitions: Iterable[ClassDefinition]) -> str:
    """The text of an `Energy+.idd`."""
    lengths = tomllib.loads((files(__package__) / "lengths.toml").read_text(encoding="utf-8"))
    parts, group = [f"!IDD_Version {version}.0\n"], ""
    for each in definitions:
        if (own := each.schema.get("group", "Objects")) != group:
            parts.append(f"\\group {own}\n")
            group = own
        usual = _REPEATING_FIELDS // max(each.group_size, 1)
        parts.append(write_class(each, lengths.get(each.name, usual)))
    return "\n".join(parts).encode("ascii", "replace").decode()


def write_class(definition: ClassDefinition, groups: int = 1) -> str:
    """One class, with so many of its repeating groups."""
    schema, count = definition.schema, len(definition.fixed) + groups * definition.group_size
    lines = [definition.name + ("," if count else ";")]
    remarks = {
        f"memo {schema.get('memo')}": "memo" in schema,
        "unique-object": schema.get("maxProperties") == 1,
        "required-object": "minProperties" in schema,
        f"min-fields {schema.get('min_fields', 0):.0f}": "min_fields" in schema,
        f"extensible:{definition.group_size}": definition.group,
        f"format {schema.get('format')}": "format" in schema,
    }
    lines += [f"       \\{remark}" for remark, applies in remarks.items() if applies]
    kinds, numbers = schema["legacy_idd"]["field_info"], Counter[str]()
    for position in range(count):
        field = definition.field(position)
        assert field is not None
        letter = kinds[field.key]["field_type"].upper()
        numbers[letter] += 1
        end = ";" if position == count - 1 else ","
        lines.append(f"  {letter}{numbers[letter]} {end} \\field {definition.label(position)}")
        if position == len(definition.fixed):
            lines.append("       \\begin-extensible")
        first = position < len(definition.fixed) + definition.group_size
        lines += [f"       \\{remark}" for remark in _remarks(field, first)]
    return "\n".join(lines) + "\n"


def _remarks(field: Field, first: bool) -> Iterator[str]:
    entry = field.schema
    if field.required and first:
        yield "required-field"
    if field.numeric:
        number = entry.get("anyOf", [entry])[0]
        yield "type integer" if number.get("type") == "integer" else "type real"
        for word in field.choices:
            yield "autosizable" if word == "Autosize" else "autocalculatable"
        for side, sign in (("minimum", ">"), ("maximum", "<")):
            if side in number:
                yield f"{side} {schema_text(number[side])}"
            elif (limit := number.get(f"exclusive{side.title()}")) is not None:
                yield f"{side}{sign} {schema_text(limit)}"
    elif field.choices:
        yield "type choice"
        yield from (f"key {choice}" for choice in field.choices)
    else:
        yield "type object-list" if field.object_lists else "type alpha"
    yield from (f"object-list {name}" for name in entry.get("object_list", ()))
    for key in ("reference", "reference-class-name"):
        yield from (f"{key} {name}" for name in entry.get(key, ()))
    if field.default:
        yield f"default {field.default}"
    yield from (f"{key} {entry[key]}" for key in ("units", "ip-units") if key in entry)
    if entry.get("retaincase"):
        yield "retaincase"
    if first and "note" in entry:
        yield f"note {entry['note']}"
