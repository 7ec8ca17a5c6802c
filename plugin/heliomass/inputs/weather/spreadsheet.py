"""Undoes what a spreadsheet does to an EPW file: separators, quotes, padding and dates."""

import csv
import re
from contextlib import suppress

from heliomass.runtime.season import month_named
from heliomass.runtime.weather_file import HEADER_LINES

_SEPARATOR = re.compile(r'(?i)["\s]*LOCATION["\s]*?([,;\t])')
_PADDING = ",; \t"
_DECIMAL_COMMA = re.compile(r'[;\t"]-?\d+,\d\d?[;\t"]')
_NUMBER_WITH_COMMA = re.compile(r"[-+]?(?:\d*|[1-9]\d{0,2}(?:[. ]\d{3})+)(?:,\d+)?(?:E[-+]\d+)?")
_TYPOGRAPHY = str.maketrans("\u2212\xa0\u202f", "-  ")
_WITH_DATES = ("TYPICAL", "HOLIDAYS", "DATA PERIODS")
_DAY_FIRST = re.compile(r"(?P<day>\d\d?)(?:[-./]|\. )(?P<month>[^\W\d]{3,})\.?")
_MONTH_FIRST = re.compile(r"(?P<month>[^\W\d]{3,})(?:[-./]|\. )(?P<day>\d\d?)")
_NEW_YEARS_EVE = re.compile(r"31[-./]12(?:[-./](?:\d\d){0,2})?|\d{4}-12-31")


def plain_lines(text: str) -> list[str]:
    """The lines of an EPW file, with commas between fields, decimal points and month/day dates."""
    text = text if text.isascii() else text.translate(_TYPOGRAPHY)
    lines = [line.strip() for line in re.split(r"[\r\n]", text) if line.strip(_PADDING + '"')]
    if lines and lines[0].strip('"').lower().startswith("sep="):
        del lines[0]
    found = _SEPARATOR.match(lines[0]) if lines else None
    has_decimal_commas = any(map(_DECIMAL_COMMA.search, lines[:1] + lines[HEADER_LINES:][:100]))
    lines = [_with_commas(line, found[1] if found else ",", has_decimal_commas) for line in lines]
    header = [line.rstrip(_PADDING) for line in lines[:HEADER_LINES]]
    return _with_plain_dates(header) + lines[HEADER_LINES:]


def _with_commas(line: str, separator: str, has_decimal_commas: bool) -> str:
    line = line.rstrip(";")  # a spreadsheet that splits at semicolons pads the lines that have none
    if separator == "," and '"' not in line:
        return line
    cells = line.split(separator)
    with suppress(csv.Error):
        cells = next(csv.reader([line], delimiter=separator))
    if len(cells) == 1:  # the whole line stood in one cell
        return cells[0]
    return ",".join(_plain_cell(cell.strip(), has_decimal_commas) for cell in cells)


def _plain_cell(cell: str, has_decimal_commas: bool) -> str:
    """Whichever of point and comma is not the file's decimal mark groups thousands."""
    if has_decimal_commas and _NUMBER_WITH_COMMA.fullmatch(cell):
        return cell.replace(".", "").replace(" ", "").replace(",", ".")
    return cell.replace(",", "")


def _with_plain_dates(header: list[str]) -> list[str]:
    rows = {n: line.split(",") for n, line in enumerate(header) if line.startswith(_WITH_DATES)}
    # Where days come first, a spreadsheet takes 12/31 for December 1931, and 4/2 for 4 February.
    is_swapped = any(_named_date(_MONTH_FIRST, cell) for row in rows.values() for cell in row)

    def plain(cell: str) -> str:
        if date := _named_date(_MONTH_FIRST, cell):
            return "{}/{}".format(*date)
        if date := _named_date(_DAY_FIRST, cell):
            return "{}/{}".format(*(date[::-1] if is_swapped and date[1] <= 12 else date))
        if re.fullmatch(r"0?1[-.]0?1(?:[-.](?:\d\d){0,2})?|\d{4}-01-01", cell.strip()):
            return "1/1"
        return "12/31" if _NEW_YEARS_EVE.fullmatch(cell.strip()) else cell

    return [",".join(map(plain, rows[n])) if n in rows else line for n, line in enumerate(header)]


def _named_date(form: re.Pattern[str], cell: str) -> tuple[int, int] | None:
    found = form.fullmatch(cell.strip())
    month = month_named(found["month"]) if found else None
    return (month, int(found["day"])) if found and month else None
