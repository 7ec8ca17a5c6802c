"""What an EnergyPlus schema says about one class and its fields."""

import math
import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.resources import files
from typing import Any

_NUMBER_IN_NAME = re.compile(r"_(\d+)(?=_|$)")


@dataclass(frozen=True)
class Field:
    """One field. Its `key` is the name that epJSON uses; its `label` is the IDD's."""

    key: str
    label: str
    numeric: bool
    required: bool
    default: str
    choices: tuple[str, ...]  # for a numeric field, the words that may stand for a number
    lowest: float
    highest: float
    unit: str
    object_lists: frozenset[str]
    schema: Mapping[str, Any]

    def objection(self, value: str) -> str:
        """Why EnergyPlus would not take this value; empty if it would."""
        word = value.lower()
        if not word:
            return "needs a value" if self.required else ""
        if not self.numeric:
            allowed = not self.choices or word in map(str.lower, self.choices)
            return "" if allowed else f"has no choice '{value}'"
        if self.choices and word in ("autosize", "autocalculate"):
            return ""
        try:
            number = float(word.replace("d", "e"))
        except ValueError:
            return f"takes a number, not '{value}'"
        return "" if self.lowest <= number <= self.highest else f"does not allow {value}"


@dataclass(frozen=True, eq=False)
class ClassDefinition:
    """The fields of one class: the fixed ones, then a group that may repeat."""

    name: str
    fixed: tuple[Field, ...]
    group: tuple[Field, ...]
    schema: Mapping[str, Any]

    @property
    def group_size(self) -> int:
        """The number of fields that repeat; 0 if none do."""
        return len(self.group)

    @cached_property
    def labels(self) -> tuple[str, ...]:
        """As the IDD spells them, up to the end of the first group."""
        return tuple(map(self.label, range(len(self.fixed) + len(self.group))))

    @cached_property
    def positions(self) -> dict[str, int]:
        """By eppy's name in lower case, up to the end of the first group."""
        return {_eppy_name(label): position for position, label in enumerate(self.labels)}

    @cached_property
    def keys(self) -> dict[str, int]:
        """The positions of the fixed fields, by the schema's keys."""
        return {field.key: position for position, field in enumerate(self.fixed)}

    def field(self, position: int) -> Field | None:
        """The field at a position, counting from the first after the class name."""
        if position < len(self.fixed):
            return self.fixed[position]
        return self.group[(position - len(self.fixed)) % len(self.group)] if self.group else None

    def label(self, position: int) -> str:
        """The IDD's name of a field, with the number of its group; empty past the last field."""
        field = self.field(position)
        if field is None or position < len(self.fixed):
            return field.label if field else ""
        repeat, place = divmod(position - len(self.fixed), len(self.group))
        words = field.label.split()
        places = _numbering().get(self.name, ())
        at = places[place] if len(places) == len(self.group) else len(words)
        return " ".join([*words[:at], str(repeat + self._first_number), *words[at:]])

    def find(self, name: str) -> int | None:
        """Where the field of this eppy name stands, if the class has it."""
        name = name.lower()
        if name in self.positions:
            return self.positions[name]
        return self.find_numbered(name, [_eppy_name(field.label) for field in self.group])

    def find_numbered(self, name: str, group_names: list[str]) -> int | None:
        """Where a name stands that is one of the group's, with a number put in somewhere."""
        for number in _NUMBER_IN_NAME.finditer(name):
            bare = name[: number.start()] + name[number.end() :]
            if bare in group_names and (repeat := int(number[1]) - self._first_number) >= 0:
                return len(self.fixed) + repeat * len(self.group) + group_names.index(bare)
        return None

    def position(self, field: str) -> int:
        """Where the field of this eppy name stands."""
        if (position := self.find(field)) is None:
            raise KeyError(f"{self.name} has no field {field}")
        return position

    def refers_to(self, position: int) -> frozenset[str]:
        """The object lists that a field may name a member of."""
        field = self.field(position)
        return field.object_lists if field else frozenset()

    @cached_property
    def _first_number(self) -> int:
        """A few classes count their first groups among the fixed fields."""
        pattern = re.compile(re.escape(self.group[0].label) + r" \d+")
        return 1 + sum(bool(pattern.fullmatch(field.label)) for field in self.fixed)


def define(name: str, schema: Mapping[str, Any]) -> ClassDefinition:
    """A class's definition from its entry in `Energy+.schema.epJSON`."""
    layout = schema["legacy_idd"]
    body = next(iter(schema["patternProperties"].values()))

    def fields(keys: list[str], holder: Mapping[str, Any]) -> tuple[Field, ...]:
        entries = {"name": schema.get("name", {})} | holder.get("properties", {})
        required = holder.get("required", ())
        return tuple(
            _field(key, layout["field_info"][key], entries[key], key in required) for key in keys
        )

    repeating = body["properties"][layout["extension"]]["items"] if "extension" in layout else {}
    group = fields(layout.get("extensibles", []), repeating)
    return ClassDefinition(name, fields(layout["fields"], body), group, schema)


def schema_text(value: object) -> str:
    """A JSON value as an IDF field, without loss."""
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)


def _field(key: str, info: Mapping[str, str], entry: Mapping[str, Any], required: bool) -> Field:
    forms = entry.get("anyOf", [entry])
    number = next((form for form in forms if form.get("type") in ("number", "integer")), None)
    words = next((form for form in forms if form.get("type") == "string"), None)
    takes_any_text = words is not None and "enum" not in words
    return Field(
        key=key,
        label=" ".join(info.get("field_name", "").split()),
        numeric=number is not None and not takes_any_text,
        required=required or entry.get("is_required", False),
        default=schema_text(entry.get("default", "")),
        choices=tuple(filter(None, (words or {}).get("enum", ()))),
        lowest=_limit(number or {}, "minimum", -math.inf),
        highest=_limit(number or {}, "maximum", math.inf),
        unit=entry.get("units", ""),
        object_lists=frozenset(entry.get("object_list", ())),
        schema=entry,
    )


def _limit(number: Mapping[str, Any], side: str, unlimited: float) -> float:
    """The last value that is allowed. Older schemas flag an open end, newer ones give it."""
    exclusive = number.get(f"exclusive{side.title()}", False)
    limit = number.get(side, unlimited) if isinstance(exclusive, bool) else exclusive
    return float(limit) if exclusive is False else math.nextafter(limit, -unlimited)


def _eppy_name(label: str) -> str:
    return re.sub(r"[^a-z0-9 ]", "", label.lower()).replace(" ", "_")


@cache
def _numbering() -> dict[str, list[int]]:
    return tomllib.loads((files(__package__) / "numbering.toml").read_text(encoding="utf-8"))
