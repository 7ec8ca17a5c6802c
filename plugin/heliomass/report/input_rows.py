"""Inputs as rows of key, value and unit."""

from collections.abc import Iterator, Mapping
from dataclasses import fields
from typing import Any

from heliomass.errors import InputError
from heliomass.inputs.schema import parse
from heliomass.kinds.registry import KINDS
from heliomass.physics.parameters import Parameters
from heliomass.results.economics import Economics

Row = tuple[str, str, str]


def input_rows(table: Any, kind: str = "") -> list[Row]:
    """A table's dotted keys. It has units if its `kind` is one that this process knows."""
    known = {name: each.parameters for name, each in KINDS.items()} | {"economics": Economics}
    try:
        return list(_rows(parse(known[kind], table, kind)))
    except (KeyError, InputError):
        return list(_rows(table))


def exact(value: Any) -> str:
    """An input as it was given, not rounded as a result is."""
    if isinstance(value, list | tuple):
        return ", ".join(map(exact, value)) or "none"
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def _rows(value: Any, path: str = "", unit: str = "") -> Iterator[Row]:
    dot = f"{path}." if path else ""
    if isinstance(value, Parameters):
        for spec in sorted(fields(value), key=lambda spec: spec.name != "kind"):
            if (item := getattr(value, spec.name)) is not None:
                yield from _rows(item, dot + spec.name, spec.metadata.get("unit", ""))
    elif isinstance(value, Mapping):
        for key, item in value.items():
            yield from _rows(item, f"{dot}{key}")
    elif isinstance(value, list | tuple) and any(_is_table(item) for item in value):
        for place, item in enumerate(value, 1):
            yield from _rows(item, f"{path}[{place}]")
    else:
        yield path, exact(value), unit


def _is_table(value: object) -> bool:
    return isinstance(value, Mapping | Parameters)
