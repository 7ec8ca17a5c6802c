"""Turns an epJSON model of any version into IDF text of the same version."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from heliomass.engine.locate import Version, parse_version, show_version
from heliomass.errors import InputError, suggest
from heliomass.model.text.definitions import ClassDefinition, Field, schema_text
from heliomass.model.text.dictionary import Dictionary
from heliomass.model.text.objects import IdfObject, field_text

_BOOKKEEPING = ("idf_order", "idf_max_fields", "idf_max_extensible_fields")

Tree = dict[str, dict[str, dict[str, Any]]]  # class, object's name, field


def parse_epjson(text: str, label: str) -> tuple[Tree, Version | None]:
    """The model's objects, and the version that it states."""
    try:
        tree = json.loads(text)
        if not all(isinstance(each, dict) for group in tree.values() for each in group.values()):
            raise TypeError("each class must hold named objects")
    except (ValueError, AttributeError, TypeError, RecursionError) as error:
        raise InputError(f"{label} is not valid epJSON: {error}. Correct it.") from None
    stated = (str(each.get("version_identifier")) for each in tree.get("Version", {}).values())
    return tree, next(map(parse_version, stated), None)


def epjson_to_idf(tree: Tree, dictionary: Dictionary, label: str) -> str:
    """The same model as IDF text. Whatever has no place in it is refused by name."""
    written = []
    for class_name, objects in tree.items():
        if class_name not in dictionary:
            raise InputError(
                f"{label}: EnergyPlus {show_version(dictionary.version)} has no class "
                f"'{class_name}'. {suggest(class_name, dictionary.class_names())}"
            )
        definition = dictionary[class_name]
        for name in sorted(objects):  # the engine reads epJSON in this order, which EMS can feel
            each = IdfObject(definition.name, None, dictionary, label)
            try:
                each.values.extend(_values(definition, name, objects[name]))
            except ValueError as error:
                raise InputError(f"{label}: {class_name} '{name}': {error}") from None
            written.append(each.written("\n"))
    return "\n\n".join(written) + "\n"


def _values(definition: ClassDefinition, name: str, given: Mapping[str, Any]) -> list[str]:
    fields = {key: value for key, value in given.items() if key not in _BOOKKEEPING}
    if "name" in definition.schema:
        fields["name"] = name
    extension = definition.schema["legacy_idd"].get("extension")
    groups = fields.pop(extension, [])
    if not isinstance(groups, list) or not all(isinstance(each, dict) for each in groups):
        raise ValueError(f"{extension} must be a list of objects. Correct it.")
    values = _in_order(definition.fixed, fields)
    for group in groups:
        values += _in_order(definition.group, group)
    while len(values) > 1 and not values[-1] and not groups:
        values.pop()
    return values or [""]


def _in_order(fields: Sequence[Field], given: Mapping[str, Any]) -> list[str]:
    keys = [field.key for field in fields]
    for key in given:
        if key not in keys:
            raise ValueError(f"there is no field '{key}'. {suggest(key, keys)}")
    return [_text(field, given[field.key]) if field.key in given else "" for field in fields]


def _text(field: Field, value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise ValueError(f"{field.key} must be a number or text. Correct it.")
    text = schema_text(value)
    if text and (objection := field.objection(text)):
        raise ValueError(f"{field.key} {objection}. Correct it.")
    try:
        return field_text(text)
    except ValueError:
        raise ValueError(
            f"an IDF cannot hold the comma, semicolon, ! or line break in {text!r}. Take it out."
        ) from None
