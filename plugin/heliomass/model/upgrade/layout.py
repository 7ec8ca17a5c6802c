"""Writes a draft into the user's text. A comment stays with its field, wherever that goes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from heliomass.model.text.dictionary import Dictionary
from heliomass.model.text.objects import IdfObject, blank_comments
from heliomass.model.upgrade.draft import Draft, Record, position_of

_FIELD = re.compile(r"\s*([^,;]*?)\s*([,;])")
_REMARK = re.compile(r"(?:[ \t]*![^\r\n]*)?")
_NEW_LINE = re.compile(r"[ \t]*(\r|\n|\Z)")
_REMARK_COLUMN = 25


@dataclass(frozen=True)
class _Cell:
    """A field's text: `lead value gap delimiter remark`."""

    lead: str
    value: str
    gap: str = ""
    remark: str = ""
    is_field: bool = True


def write(draft: Draft, text: str) -> str:
    """The text of the converted model. An object that did not change is kept byte for byte."""
    newline = "\r\n" if "\r\n" in text else "\n"
    pieces, done = [], 0
    for record in draft.originals:
        assert record.source is not None
        assert record.source.span is not None
        places = {} if record.removed else _places(record, draft.dictionary)
        if not record.followers and _is_unchanged(record, record.source, places):
            continue
        start, end = record.source.span
        cells, end = _cells(text, start, end)
        if record.removed:
            own = "! " + text[start:end].replace("\n", "\n! ")
        else:
            own = _join(_rearranged(record, cells, places, draft.dictionary, newline), newline)
        new = (_written(each, draft, newline) for each in _descendants(record))
        pieces += [text[done:start], (2 * newline).join([own, *new])]
        if "!" in pieces[-1].rpartition("\n")[2] and not _NEW_LINE.match(text, end):
            pieces.append(newline)
        done = end
    return "".join([*pieces, text[done:]])


def _places(record: Record, dictionary: Dictionary) -> dict[int, str]:
    definition = dictionary[record.class_name]
    places = {}
    for key in record.fields:
        position = position_of(definition, key)
        assert position is not None, f"a rule gave {record.class_name} the field {key}"
        places[position] = key
    return places


def _is_unchanged(record: Record, source: IdfObject, places: dict[int, str]) -> bool:
    if record.removed or not source.is_a(record.class_name):
        return False
    if not source.definition.fixed and not source.definition.group:
        return True  # the schema leaves the fields of a few preprocessor classes unnamed
    return source.values == [record[places.get(n, "")] for n in range(max(places, default=0) + 1)]


def _descendants(record: Record) -> Iterator[Record]:
    for each in record.followers:
        yield from [] if each.removed else [each]
        yield from _descendants(each)


def _written(record: Record, draft: Draft, newline: str) -> str:
    new = IdfObject(record.class_name, None, draft.dictionary, draft.label)
    places = _places(record, draft.dictionary)
    new.values.extend(record[places.get(n, "")] for n in range(max(places) + 1))
    return new.written(newline)


def _cells(text: str, start: int, end: int) -> tuple[list[_Cell], int]:
    """The class name and the fields, and where the comment after the last one ends."""
    cells, done = [], start
    for found in _FIELD.finditer(blank_comments(text[start:end])):
        first, last, delimiter = (start + n for n in (*found.span(1), found.start(2)))
        remark = _REMARK.match(text, delimiter + 1)
        assert remark is not None
        cells.append(_Cell(text[done:first], text[first:last], text[last:delimiter], remark[0]))
        done = remark.end()
    return cells, done


def _rearranged(
    record: Record, cells: list[_Cell], places: dict[int, str], dictionary: Dictionary, newline: str
) -> list[_Cell]:
    head, *old = cells
    definition, kept = dictionary[record.class_name], set(record.origins.values())
    indent = old[0].lead.rpartition("\n")[2] if old and "\n" in old[0].lead else "    "

    def left_behind(position: int) -> Iterator[_Cell]:
        """Fields that are gone stay as comments, after the one that they followed."""
        while (position := position + 1) < len(old) and position not in kept:
            cell = old[position]
            words = f"{cell.value}{cell.gap},{cell.remark}".split()
            yield _Cell(cell.lead, "", remark=" ".join(["!", *words]), is_field=False)

    renamed = head.value.upper() != record.class_name.upper()
    new = [replace(head, value=record.class_name) if renamed else head, *left_behind(-1)]
    for position in range(max(places, default=0) + 1):
        key = places.get(position, "")
        if (origin := record.origins.get(key)) is None:
            remark = " " * (_REMARK_COLUMN - len(record[key]) - 2) + " !- "
            new.append(
                _Cell(newline + indent, record[key], "", remark + definition.label(position))
            )
        else:
            new += [replace(old[origin], value=record[key]), *left_behind(origin)]
    return new


def _join(cells: list[_Cell], newline: str) -> str:
    last = max(n for n, cell in enumerate(cells) if cell.is_field)
    pieces, in_comment = [], False
    for n, cell in enumerate(cells):
        lead = newline + "    " if in_comment and "\n" not in cell.lead else cell.lead
        delimiter = ";" if n == last else "," * cell.is_field
        pieces += [lead, cell.value, cell.gap, delimiter, cell.remark]
        in_comment = bool(cell.remark)
    return "".join(pieces)
