"""The plan: which units run in a simulation. It reaches the engine's process as JSON."""

import json
from dataclasses import fields, is_dataclass
from importlib import import_module
from typing import Any

from heliomass.physics.climate import Climate
from heliomass.runtime.ambient import Air, Mains
from heliomass.runtime.component import Unit

Plan = tuple[tuple[str, tuple[Unit, ...]], ...]
"""Each component's name and its units."""

_CLASS = "@class"


def encode(plan: Plan) -> str:
    """The plan as JSON."""
    return json.dumps(plan, default=_tagged)


def decode(text: str, climate: Climate | None = None) -> Plan:
    """The plan that `encode` wrote. A climate settles the provisional air and mains in it."""
    plan: Plan = _restored(json.loads(text), climate)
    return plan


def _tagged(value: object) -> dict[str, Any]:
    if not is_dataclass(value):
        raise TypeError(f"a behaviour holds a {type(value).__name__}; use tuples and dataclasses")
    values = {spec.name: getattr(value, spec.name) for spec in fields(value) if spec.init}
    return {_CLASS: f"{type(value).__module__}:{type(value).__name__}", **values}


def _restored(value: Any, climate: Climate | None) -> Any:
    if isinstance(value, list):
        return tuple(_restored(item, climate) for item in value)
    if isinstance(value, dict):
        values = {key: _restored(item, climate) for key, item in value.items()}
        if _CLASS not in values:
            return values
        module, name = values.pop(_CLASS).split(":")
        made = getattr(import_module(module), name)(**values)
        is_open = isinstance(made, Air | Mains) and made.provisional
        return made.under(climate) if climate and is_open else made
    return value
