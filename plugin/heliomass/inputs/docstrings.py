"""Writes the Parameters section of a table's docstring from the declarations of its fields."""

import inspect
import re
import textwrap
from collections.abc import Iterable
from dataclasses import MISSING, Field, fields
from typing import Any, Literal, get_args, get_origin, get_type_hints

from heliomass.inputs.schema import alternatives
from heliomass.physics.parameters import Parameters

_FIRST_SECTION = re.compile(r"\n\n(?=\w+\n-+\n)")


def document_fields(things: Iterable[object]) -> None:
    """Give the section to each `Parameters` class among `things` that has none."""
    for cls in things:
        if isinstance(cls, type) and issubclass(cls, Parameters):
            text = inspect.cleandoc(cls.__doc__ or "")
            if "\nParameters\n-" not in text:
                summary, *sections = _FIRST_SECTION.split(text, maxsplit=1)
                hints = get_type_hints(cls)
                entries = (_entry(spec, hints[spec.name]) for spec in fields(cls) if spec.init)
                listed = "\n".join(["Parameters", "----------", *entries])
                cls.__doc__ = "\n\n".join([summary, listed, *sections])


def _type_name(hint: Any) -> str:
    if get_origin(hint) is Literal:
        return "{" + ", ".join(map(repr, get_args(hint))) + "}"
    if get_origin(hint) is tuple:
        return f"tuple of {_type_name(get_args(hint)[0])}"
    members = alternatives(hint)
    return str(hint.__name__) if members == (hint,) else " or ".join(map(_type_name, members))


def _entry(spec: Field[Any], hint: Any) -> str:
    head = f"{spec.name} : {_type_name(hint)}"
    if spec.default is None:
        head += ", optional"
    elif isinstance(spec.default, Parameters):
        head += f", default {type(spec.default).__name__}()"
    elif spec.default is not MISSING:
        head += f", default {spec.default!r}"
    about = spec.metadata["about"]
    if "range" in spec.metadata:
        low, high = spec.metadata["range"]
        about += f" From {low:g} to {high:g} [{spec.metadata['unit'] or '-'}]."
    return "\n".join(
        [head, *textwrap.wrap(about, 96, initial_indent="    ", subsequent_indent="    ")]
    )
