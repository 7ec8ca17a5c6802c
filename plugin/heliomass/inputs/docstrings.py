"""Writes the Parameters section of a table's docstring from the declarations of its fields."""

import inspect
import re
import textwrap
from collections.abc import Iterable
from dataclasses import MISSING, Field, fields
from typing import Any

from heliomass.physics.parameters import Parameters

_FIRST_SECTION = re.compile(r"\n\n(?=\w+\n-+\n)")


def document_fields(things: Iterable[object]) -> None:
    """Give the section to each `Parameters` class among `things` that has none."""
    for cls in things:
        if isinstance(cls, type) and issubclass(cls, Parameters):
            text = inspect.cleandoc(cls.__doc__ or "")
            if "\nParameters\n-" not in text:
                summary, *sections = _FIRST_SECTION.split(text, maxsplit=1)
                entries = (_entry(spec) for spec in fields(cls) if spec.init)
                listed = "\n".join(["Parameters", "----------", *entries])
                cls.__doc__ = "\n\n".join([summary, listed, *sections])


def _entry(spec: Field[Any]) -> str:
    written = spec.type.__name__ if isinstance(spec.type, type) else str(spec.type)
    head = f"{spec.name} : " + re.sub(r"\b(?:\w+\.)+", "", written).removesuffix(" | None")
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
