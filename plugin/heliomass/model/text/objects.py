"""One IDF object, and how an edit is spliced into its original text."""

import math
import re
from collections.abc import Sequence

from heliomass.errors import InputError
from heliomass.model.text.definitions import ClassDefinition
from heliomass.model.text.dictionary import Dictionary

Value = str | float | None

_COMMENT = re.compile(r"![^\r\n]*")
_UNSAFE = re.compile(r"[,;!\r\n]")
_FIELD = re.compile(r"\s*([^,;]*?)\s*([,;])")
_COMMENT_COLUMN = 30


def blank_comments(text: str) -> str:
    """The text with spaces for its comments, so that every offset still holds."""
    return _COMMENT.sub(lambda comment: " " * len(comment[0]), text)


def field_text(value: Value) -> str:
    """A value as an IDF field. IDF has no quoting, so a delimiter in it is a caller's mistake."""
    if value is None:
        return ""
    if isinstance(value, str):
        if _UNSAFE.search(value):
            raise ValueError(f"{value!r} cannot stand in an IDF field")
        return value
    if not math.isfinite(value):
        raise ValueError(f"{value} cannot stand in an IDF field")
    return f"{value:.10g}"


class IdfObject:
    """Fields are read and set by eppy's names, in any letter case: `wall["Zone_Name"]`."""

    __slots__ = ("_bare", "_dictionary", "_label", "_values", "class_name", "span")

    def __init__(
        self, bare: str, span: tuple[int, int] | None, dictionary: Dictionary, label: str
    ) -> None:
        """`bare` is the object's text without comments and semicolon; `span` is None if new."""
        self._bare = bare
        self._values: list[str] | None = None
        self._dictionary = dictionary
        self._label = label
        self.class_name = bare.partition(",")[0].strip()
        self.span = span

    @property
    def definition(self) -> ClassDefinition:
        """The class's fields."""
        return self._dictionary[self.class_name]

    @property
    def values(self) -> list[str]:
        """The fields after the class name. Changing the list edits the object."""
        if self._values is None:
            self._values = self._original()
        return self._values

    @property
    def name(self) -> str:
        """The first field."""
        return self.values[0] if self.values else ""

    def is_a(self, *class_names: str) -> bool:
        """Whether the object is of one of these classes."""
        return self.class_name.upper() in map(str.upper, class_names)

    def mentions(self, text: str) -> bool:
        """Whether the object held this lower-case text when read. Quicker than going by field."""
        return text in self._bare.lower()

    def has(self, field: str) -> bool:
        """Whether the class has this field."""
        return self.definition.find(field) is not None

    def __getitem__(self, field: str) -> str:
        position = self.definition.position(field)
        return self.values[position] if position < len(self.values) else ""

    def __setitem__(self, field: str, value: Value) -> None:
        position = self.definition.position(field)
        self.values.extend([""] * (position + 1 - len(self.values)))
        self.values[position] = field_text(value)

    def number(self, field: str, default: float = 0.0) -> float:
        """A numeric field; `default` if it is blank or left to EnergyPlus."""
        return self.to_number(self[field], field, default)

    def to_number(self, text: str, field: str, default: float = 0.0) -> float:
        """Read one of this object's values, naming the object if it is no number."""
        if text.lower() in ("", "autocalculate", "autosize"):
            return default
        try:
            number = float(text.lower().replace("d", "e"))
        except ValueError:
            number = math.nan
        if not math.isfinite(number):
            raise InputError(
                f"{self._label}: {self} has '{text}' as its {field.replace('_', ' ')}, which is "
                "not a number. Check for a missing or extra comma."
            )
        return number

    def rest(self, field: str) -> list[str]:
        """The values from this field on, without blanks at the end."""
        values = self.values[self.definition.position(field) :]
        while values and not values[-1]:
            values.pop()
        return values

    def set_rest(self, field: str, values: Sequence[Value]) -> None:
        """Replace the values from this field on."""
        self[field] = ""
        self.values[self.definition.position(field) :] = map(field_text, values)
        if not self.values:
            self.values.append("")  # the last field carries the semicolon

    def __str__(self) -> str:
        return f"{self.class_name} '{self.name}'"

    @property
    def edited(self) -> bool:
        """Whether any field differs from the text that was read."""
        return self._values is not None and self._values != self._original()

    def written(self, newline: str) -> str:
        """The object in full, a field a line."""
        return self.class_name + "," + newline + self._lines(0, newline)

    def spliced(self, source: str, newline: str) -> str:
        """`source`, the object's original text, with only the changed fields replaced."""
        fields = list(_FIELD.finditer(self._bare + ";"))[1:]
        if not fields:
            return self.written(newline)
        pieces, done = [], 0
        for position, field in enumerate(fields):
            if position >= len(self.values):
                value = delimiter = ""
            else:
                value = self.values[position]
                delimiter = ";" if position == len(self.values) - 1 else ","
            pieces += [source[done : field.start(1)], value, source[field.end(1) : field.start(2)]]
            pieces.append(delimiter)
            done = field.end(2)
        if len(self.values) > len(fields):
            pieces += [newline, self._lines(len(fields), newline), newline]
        return "".join(pieces)

    def _original(self) -> list[str]:
        return [value.strip() for value in self._bare.split(",")[1:]]

    def _lines(self, first: int, newline: str) -> str:
        definition = self.definition if self.class_name in self._dictionary else None
        lines = []
        for position, value in enumerate(self.values[first:], first):
            text = f"    {value}{';' if position == len(self.values) - 1 else ','}"
            label = definition.label(position) if definition else ""
            lines.append(f"{text:{_COMMENT_COLUMN}} !- {label}" if label else text)
        return newline.join(lines)
