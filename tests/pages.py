"""Reads a page's text, and makes results to show without a simulation."""

import copy
import re
from dataclasses import replace
from html.parser import HTMLParser

import pandas as pd

from heliomass.results.case_table import Sweep

_NOT_FOR_CLIENTS = {
    "a backtick": r"`",
    "a key": r"\b[a-z]+_[a-z0-9_]+|\b[a-z]{3,}\.[a-z]{3,}\b(?<!\.idf)(?<!\.epw)(?<!\.toml)",
    "TOML": r" = |\[\[|\[\"|[{}]|\b(?:true|false)\b",
    "a command": r"--[a-z]|heliomass (?!\d)[a-z]+ [A-Z-]",
    "an exponent": r"\de[-+]\d",
    "no time at all": r"\bfor 0 h\b",
    "false precision": r"\d\d\.\d\d+ (?:h|kWh|kBtu|°C|°F|K|%|years)\b|(?<![\w.])\d+\.0+ ",
    "a unit as it is typed": r"\d C\b|\bm[23]\b",
    "a missing value": r"\b(?:None|nan)\b",
}


class Page(HTMLParser):
    """`text` has plain spaces, and none between thousands."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.links, self.texts = [], [], []
        self.feed(html)
        self.close()
        self.text = " ".join(" ".join(self.texts).replace("\N{NARROW NO-BREAK SPACE}", "").split())

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.links += [value for key, value in attributes if key.endswith(("href", "src"))]

    def handle_data(self, data):
        if self.cdata_elem != "style":
            self.texts.append(data)


def wording_faults(html):
    """What a consultant would have to edit before sending the page. Quoted names are free."""
    text = re.sub("“.*?”", "NAME", Page(html).text)
    return [
        f"{fault}: {text[max(found.start() - 40, 0) : found.end() + 20]}"
        for fault, pattern in _NOT_FOR_CLIENTS.items()
        for found in re.finditer(pattern, text)
    ]


def with_summary(comparison, change):
    summary = copy.deepcopy(comparison.summary)
    change(summary)
    return replace(comparison, summary=summary)


def with_report(comparison, **keys):
    return replace(comparison, inputs=comparison.inputs | {"report": keys})


def sweep_of(sampled=(), **varied):
    """A case for each place in the lists. The saving is area x (100 - area)."""
    table = pd.DataFrame(varied)
    area = table.get("area", 1)
    table = table.assign(
        case=table.index + 1,
        status="ok",
        saving_heating_kwh=area * (100.0 - area),
        saving_heating_kwh_per_m2=100.0 - area,
        warnings="",
        cause="",
    )
    return Sweep(table, tuple(varied), sampled, {"model": "flat", "components": {}})
