"""Turns notes and warnings, which are written for the modeller, into text for the client.

Keys become words, figures are rounded and converted, and clauses that only say what to type are
left out. Users' names, which the notes put in quotes, stay as they are.
"""

import re
from collections.abc import Mapping

from heliomass.report.units import KNOWN, Units, with_unit
from heliomass.report.wording import capitalised, label_and_unit, words
from heliomass.results.totals import FUELS

_NAME = re.compile(r"(?<!\w)'(.+?)'(?!\w)")
_FILE = re.compile(
    r"(?i)(?:[^\s'`\"(]*[\\/])?([\w.+-]+\.(?:idf|epjson|epw|toml|csv|json|html|osm))\b"
)
_FIRST_MARK = 0xF0000  # private-use characters stand in for names while the text is edited
_MARK = re.compile("[\U000f0000-\U000ffffd]")

_KEY = re.compile(r"(?<![\w.])[a-z][a-z0-9]+(?:(?:_|\.(?=[a-z]{2}))[a-z0-9]+)+\b")
_IDF_CLASS = re.compile(r"\b[A-Z][a-z]\w+(?::[A-Z]\w+)+")
_TABLE = re.compile(r"(?:an? |the )?`?\[\[?[a-z_.]+\]\]?`?(?: table)?")
_TYPED = re.compile(r' = |`heliomass |(?<!\w)--[a-z]|\["')
_ORDER = r"(?:^|, )(?:or )?(?:{})\b(?! of\b)"
_EDITS_THE_INPUT = re.compile(_ORDER.format("give|set|omit|rerun|split|model each"), re.I)
_ASKS = re.compile(_ORDER.format("add|check|lower|raise|read|run|see|use"), re.I)
_CLAUSE_END = re.compile(r"(?<=[.;:]) ")
_SOURCE = re.compile(r"^(?:(?:.*?\.toml|study|components): )+")  # with which an error starts
_TOPIC = re.compile(r"^[a-z][a-z0-9 ]*: (?=[A-Z])")  # the name of a check, before its finding

_PLAIN = str.maketrans("²³", "23", "°")
_SPELLINGS = sorted({form for unit in KNOWN for form in (unit, unit.translate(_PLAIN))}, key=len)
_NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]\d+)?"
_QUANTITY = re.compile(
    rf"(?<![\w.-])(?:({_NUMBER})( to ))?({_NUMBER})(?: |(?=%))"
    rf"({'|'.join(map(re.escape, reversed(_SPELLINGS)))})(?![\w/²³])"
)


def for_client(text: str, units: Units, titles: Mapping[str, str], digits: int = 3) -> str:
    """One note, warning, finding or remedy.

    Parameters
    ----------
    text : str
        In SI. It may start with a component's name and a colon.
    units : Units
    titles : mapping of str to str
        What to call each component, by its name.
    digits : int
        The most significant figures that a quantity keeps.
    """
    text = _SOURCE.sub("", text)
    name = max((name for name in titles if text.startswith(f"{name}: ")), key=len, default=None)
    if name is not None:
        rest = for_client(_TOPIC.sub("", text.removeprefix(f"{name}: ")), units, {}, digits)
        return f"{titles[name]}: {rest}"
    kept: list[str] = []

    def keep(shown: str) -> str:
        kept.append(shown)
        return chr(_FIRST_MARK + len(kept) - 1)

    text = _MARK.sub(" ", text)
    text = _NAME.sub(
        lambda name: words(name[1]) if name[1] in FUELS else keep(f"“{name[1]}”"), text
    )
    text = _FILE.sub(lambda file: keep(file[1]), text)
    text = _in_words(_without_typing(text))
    text = _QUANTITY.sub(lambda found: _quantity(found, units, digits), text)
    return _MARK.sub(lambda mark: kept[ord(mark[0]) - _FIRST_MARK], capitalised(text))


def _without_typing(text: str) -> str:
    """The first clause says what was found, so it always stays."""
    first, *others = _CLAUSE_END.split(text)
    kept, dropping = [first], False
    for clause in others:
        dropping = dropping or _says_what_to_type(clause)
        if dropping:
            kept[-1] = re.sub("[;:]$", ".", kept[-1])
        else:
            kept.append(capitalised(clause) if kept[-1].endswith(".") else clause)
        dropping = dropping and not clause.endswith(".")
    return " ".join(kept)


def _says_what_to_type(clause: str) -> bool:
    names_a_key = "`" in clause or _KEY.search(clause) or _TABLE.search(clause)
    asks = names_a_key and _ASKS.search(clause)
    return bool(asks or _TYPED.search(clause) or _EDITS_THE_INPUT.search(clause))


def _in_words(text: str) -> str:
    text = _TABLE.sub("the input", text)
    text = _IDF_CLASS.sub(lambda name: " ".join(re.findall("[A-Z][a-z]*", name[0])).lower(), text)
    text = _KEY.sub(lambda key: _key_in_words(key[0]), text)
    return re.sub(r' = "?([^\s".,;]+)"?', r" of \1", text).replace("`", "")


def _key_in_words(key: str) -> str:
    text = re.sub("dates$", "season", label_and_unit(key.replace(".", "_"))[0])
    return text if text[1:2] in ("-", "O") else text[0].lower() + text[1:]


def _quantity(found: re.Match[str], units: Units, digits: int) -> str:
    first, joint, last, unit = found.groups()
    scale = units.scale(unit, max(abs(float(each or 0)) for each in (first, last)))

    def figure(written: str) -> str:
        value = scale(float(written))
        is_whole = unit in ("C", "K") and "." not in written
        if is_whole or (unit in ("h", "%") and abs(value) >= 10):
            value = round(value)
        return Units().figure(value, "kWh" if unit == "kWh" else "", digits)

    return (figure(first) + joint if first else "") + with_unit(figure(last), scale.name)
