"""The one error family. Each message names the file, the key or object, and the way out."""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher, get_close_matches

_MOST_LISTED = 12
_ALIKE = 0.75  # of a word and its misspelling, such as "area" and "aera"


class HeliomassError(Exception):
    """Base of every error that heliomass raises on purpose."""


class InputError(HeliomassError):
    """A file, key or model that cannot be used as it is. Exit status 2."""


class SimulationError(HeliomassError):
    """EnergyPlus or a component failed during a run. Exit status 1."""


def suggest(wrong: str, known: Iterable[str]) -> str:
    """A sentence with the nearest of the known names, or else a list of them."""
    by_lower = {name.lower(): name for name in known}
    if not by_lower:
        return "There are none to choose from."
    if close := get_close_matches(wrong.lower(), by_lower, n=1):
        return f"Did you mean '{by_lower[close[0]]}'?"
    listed = ", ".join(f"'{name}'" for name in list(by_lower.values())[:_MOST_LISTED])
    more = len(by_lower) - _MOST_LISTED
    return f"Choose from {listed}" + (f" and {more} more." if more > 0 else ".")


def suggest_term(wrong: str, known: Iterable[str]) -> str:
    """As `suggest`, for keys and choices: it names one only if each word is a slip for its own.

    `g_value` looks like `u_value` and is another quantity, so it gets the whole list.
    """
    terms, words = list(known), _words(wrong)
    slips = [
        term
        for term in terms
        if "".join(_words(term)) == "".join(words)
        or (len(_words(term)) == len(words) and all(map(_is_slip, words, _words(term))))
    ]
    if len(slips) == 1:
        return f"Did you mean '{slips[0]}'?"
    listed = ", ".join(f"'{term}'" for term in slips or terms)
    return f"Choose from {listed}." if terms else suggest(wrong, terms)


def _words(term: str) -> list[str]:
    return re.findall(r"[^\W_]+", term.lower())


def _is_slip(typed: str, word: str) -> bool:
    if len(typed) >= 3 and word.startswith(typed):
        return True
    return typed[0] == word[0] and SequenceMatcher(None, typed, word).ratio() >= _ALIKE
