"""Weighs a saving against cooling, comfort, durability and cost. docs/report.md has the rules."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from heliomass.report.sections.money import money, years
from heliomass.report.voice import Voice
from heliomass.report.wording import counted, listed, percent
from heliomass.results.summary import is_aired_out

Level = Literal["good", "neutral", "caution", "bad"]
Summary = Mapping[str, Any]

SHOWN = 0.5  # kWh: less is printed as zero
_NOTABLE_COOLING = 0.1  # of the heating saved
_NOTABLE_HOURS, _NOTABLE_SHARE = 24, 0.1  # more hours too warm, and their share of the baseline's
_MOST_REMEDIES = 2
_WORST_FIRST: tuple[Level, ...] = ("bad", "caution", "good", "neutral")


@dataclass(frozen=True)
class Point:
    """One side of the verdict."""

    topic: str
    level: Level
    text: str
    objections: tuple[str, ...] = ()  # each completes "but it ..."


@dataclass(frozen=True)
class Verdict:
    """What a client reads first."""

    level: Level
    text: str
    points: tuple[Point, ...]


def checks_of(entry: Mapping[str, Any]) -> list[dict[str, Any]]:
    """A component's checks, those of older results as they would be stated today."""
    checks = [{"condition": ""} | check for check in entry["checks"]]
    for check in checks:
        finding = re.sub(r" and is above (.+) for 0 h\.$", r", within \1.", check["finding"])
        finding = re.sub(r"; at \S+ % it condenses for 0 h\.$", ".", finding)
        check["finding"] = finding.removeprefix("Not made: the durability table lacks glass. ")
        if check["finding"] != finding:
            check |= {"passed": True, "condition": "toughened glass"}
    return checks


def verdict_on(summary: Summary, say: Voice, *, rooms_affected: bool) -> Verdict | None:
    """None for an invalid result."""
    if summary.get("invalid"):
        return None
    checks = [(entry["name"], c) for entry in summary["components"] for c in checks_of(entry)]
    comfort = [(name, check) for name, check in checks if "comfort" in check["name"]]
    durability = [pair for pair in checks if pair not in comfort]
    points = (
        *((_cooling(summary, say), _comfort(summary, comfort, say)) if rooms_affected else ()),
        *_durability(durability, say, several=len(summary["components"]) > 1),
        *_cost(summary.get("economics") or {}),
    )
    saving = summary["saving"]
    bought = saving["purchased_kwh"]
    saves = (sum(bought.values()) if bought else saving["heating_kwh"]) >= SHOWN
    ordered = sorted(points, key=lambda point: _WORST_FIRST.index(point.level))
    objections = listed(each for point in ordered for each in point.objections)
    if not saves:
        text = "The design saves no purchased energy" + (objections and f"; it also {objections}")
    elif any(check["passed"] is False for _, check in durability):
        text = f"The design saves energy, but should not be built as it stands: it {objections}"
    elif objections:
        text = f"The design saves energy, but it {objections}"
    elif weighed := [point.topic.lower() for point in points if point.level != "neutral"]:
        text = f"The design saves energy, and raises no objection on {listed(weighed, 'or')}"
    else:
        text = "The design saves energy"
    if not summary["period"]["annual"]:
        text += ". This holds only for the days that were simulated"
    level = ordered[0].level if ordered else "good"
    return Verdict(level if saves else "bad", f"{text}.", points)


def _cooling(summary: Summary, say: Voice) -> Point:
    saved, added = summary["saving"]["heating_kwh"], -summary["saving"]["cooling_kwh"]
    amount, airs_out = say.units.amount(abs(added), "kWh"), is_aired_out(dict(summary))
    plant = "The building has no cooling plant. " * airs_out
    if abs(added) < SHOWN:
        none = not airs_out and summary["baseline"]["cooling_kwh"] < SHOWN
        what = "The heat to be aired out" if airs_out else "The cooling demand"
        text = "The model has no cooling demand." if none else f"{plant}{what} does not change."
        return Point("Cooling", "neutral" if none else "good", text)
    more = "more" if added > 0 else "less"
    text = f"{plant}{amount} {more} " + (
        "surplus heat must be aired out" if airs_out else "cooling is needed"
    )
    if added > 0 and saved >= SHOWN:
        text += f", which is {percent(added / saved)} of the heating saved"
    if added <= max(_NOTABLE_COOLING * saved, 0):
        return Point("Cooling", "good", f"{text}.")
    if airs_out:
        return Point("Cooling", "caution", f"{text}.", ("needs more airing",))
    if added > saved:
        return Point("Cooling", "bad", f"{text}.", ("adds more cooling than it saves heating",))
    return Point("Cooling", "caution", f"{text}.", ("needs more cooling",))


def _comfort(summary: Summary, checks: list[tuple[str, dict[str, Any]]], say: Voice) -> Point:
    before, after = (summary[run]["overheating"] for run in ("baseline", "retrofit"))
    limit, peak = (say.units.amount(after[f"{k}_temperature"], "C") for k in ("limit", "peak"))
    old, new = (say.units.figure(run["hours"], "h") for run in (before, after))
    room = f"The most affected room, “{after['zone']}”,"
    if after["hours"]:
        hours = "hour" if after["hours"] == 1 else "hours"
        was = old if before["hours"] else "none"
        text = (
            f"{room} is above {limit} for {new} {hours}, against {was} before. It peaks at {peak}."
        )
    else:
        text = f"{room} stays within {limit}."
    if failed := [check for _, check in checks if check["passed"] is False]:
        told = say(f"{failed[0]['finding']} {failed[0]['remedy']}")
        return Point("Comfort", "bad", f"{text} {told}", (f"fails on {failed[0]['name']}",))
    if after["hours"] - before["hours"] > max(_NOTABLE_HOURS, _NOTABLE_SHARE * before["hours"]):
        return Point("Comfort", "caution", text, ("makes a room too warm more often",))
    return Point("Comfort", "good", text)


def _durability(
    checks: list[tuple[str, dict[str, Any]]], say: Voice, *, several: bool
) -> Iterator[Point]:
    if not checks:
        return
    failed = [(name, check) for name, check in checks if check["passed"] is False]
    made = sum(check["passed"] is not None for _, check in checks)
    needs = listed(
        dict.fromkeys(c["condition"] for _, c in checks if c["passed"] and c["condition"])
    )
    sentences, objections = [], []
    if failed:
        topics = (f"{c['name']} in “{name}”" if several else c["name"] for name, c in failed)
        sentences.append(f"The design fails on {listed(_first_few(list(topics)))}.")
        objections.append(f"fails {counted(len(failed), 'durability check')}")
        sentences += _remedies(failed, say, several=several)
    elif made:
        sentences.append(f"{counted(made, 'check').capitalize()} passed.")
    if needs:
        sentences.append(f"The design needs {needs}.")
        objections.append(f"passes its {'other ' * bool(failed)}checks only with {needs}")
    if unmade := len(checks) - made:
        sentences.append(f"{counted(unmade, 'check').capitalize()} could not be made.")
    level: Level = "bad" if failed else "caution" if needs else "good" if made else "neutral"
    yield Point("Durability", level, " ".join(sentences), tuple(objections))


def _remedies(
    failed: list[tuple[str, dict[str, Any]]], say: Voice, *, several: bool
) -> Iterator[str]:
    """Those of the first few components. Checks that share a remedy say it once."""
    sentences: dict[str, dict[str, None]] = {}
    for name, check in failed:
        told = re.split(r"(?<=\.) ", say(check["remedy"])) if check["remedy"] else ()
        sentences.setdefault(name, {}).update(dict.fromkeys(told))
    for name, own in list(sentences.items())[:_MOST_REMEDIES]:
        if own:
            yield f"{say.title(name)}: " * several + " ".join(own)


def _first_few(topics: list[str], most: int = 4) -> list[str]:
    return (
        topics if len(topics) <= most else [*topics[: most - 1], f"{len(topics) - most + 1} more"]
    )


def _cost(economics: Mapping[str, Any]) -> Iterator[Point]:
    value, payback = economics.get("net_present_value"), economics.get("payback_years")
    if value is not None:
        amount, life = money(abs(value), economics), years(economics["years"])
        if value < 0:
            text = f"Over {life} the savings fall {amount} short of the cost, in today's money."
            yield Point("Cost", "bad", text, ("does not pay for itself",))
        else:
            text = f"Over {life} the savings exceed the cost by {amount}, in today's money."
            yield Point("Cost", "good", text)
    elif payback is not None:
        text = f"The savings repay the investment in {years(payback)}, without interest."
        yield Point("Cost", "neutral", text)
    elif any("never pays back" in note for note in economics.get("notes", ())):
        text = "Nothing is saved after maintenance."
        yield Point("Cost", "bad", text, ("does not pay for itself",))
