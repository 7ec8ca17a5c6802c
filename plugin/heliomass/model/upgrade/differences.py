"""Carries the objects of one class over to its next definition, by the two schemas."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from heliomass.model.text.definitions import ClassDefinition, Field
from heliomass.model.upgrade.draft import Draft, Record, bare, key_at, position_of
from heliomass.model.upgrade.rules import Release, Rule, matches, translate

_MOST_NAMED = 3


@dataclass(frozen=True)
class Difference:
    """A field before and after. One that is new has no `old`; one that is gone has no `new`."""

    old_key: str
    new_key: str
    old: Field | None
    new: Field | None


def compare_fields(
    old: ClassDefinition, new: ClassDefinition, rules: Sequence[Rule], groups: int = 1
) -> list[Difference]:
    """Every field of either definition, paired by its key after the rules' renaming."""
    renames = {pattern: key for rule in rules for pattern, key in rule.rename.items()}
    pairs, filled = [], set()
    for position in range(len(old.fixed) + groups * old.group_size):
        key = key_at(old, position)
        name, mark, number = key.partition("#")
        place = position_of(new, translate(renames, name) + mark + number)
        if place is None:
            pairs.append(Difference(key, "", old.field(position), None))
        else:
            pairs.append(Difference(key, key_at(new, place), old.field(position), new.field(place)))
            filled.add(place)
    count = len(new.fixed) + (groups * new.group_size if old.group else 0)
    fresh = (position for position in range(count) if position not in filled)
    return pairs + [Difference("", key_at(new, n), None, new.field(n)) for n in fresh]


def carry_over(
    draft: Draft,
    release: Release,
    records: list[Record],
    definitions: tuple[ClassDefinition, ClassDefinition],
    rules: Sequence[Rule],
) -> None:
    """Rename, keep old defaults and translate choices. Refuse what has no place or is illegal."""
    old, new = definitions
    keys = set().union(*(record.fields for record in records))
    groups = max((int(key.partition("#")[2] or 1) for key in keys), default=1)
    pairs = compare_fields(old, new, rules, groups)
    gone = [pair for pair in pairs if pair.new is None]
    moves = {p.old_key: p.new_key for p in pairs if p.old and p.new and p.old_key != p.new_key}
    altered = [pair for pair in pairs if pair.new and not _alike(pair.old, pair.new)]
    ruled = [pattern for rule in rules for pattern in disposed_of(rule)]
    new_default = [pattern for rule in rules for pattern in rule.new_default]
    for record in records:
        for pair in gone:
            assert pair.old is not None
            counts = pair.old.default and not matches(ruled, bare(pair.old_key))
            if record.take(pair.old_key) or counts:
                draft.refuse(record, f"{release} has no place for its {pair.old.label}")
        if moves:
            record.fields = {moves.get(key, key): value for key, value in record.fields.items()}
            record.origins = {moves.get(key, key): at for key, at in record.origins.items()}
        for pair in altered:
            if pair.old and not matches(new_default, bare(pair.new_key)):
                _keep_default(draft, release, record, pair)
            _check(draft, release, record, pair)
        _report_gaps(draft, record, new, (pair for pair in altered if pair.old is None))
        record.class_name = new.name


def disposed_of(rule: Rule) -> list[str]:
    """The patterns of the fields that a rule takes out of an object."""
    return [*rule.drop, *rule.only, *(each.take for each in rule.extract)]


def _alike(old: Field | None, new: Field) -> bool:
    same = {"key": new.key, "label": new.label, "object_lists": new.object_lists}
    return old is not None and replace(old, schema=new.schema, **same) == new  # type: ignore[arg-type]


def _keep_default(draft: Draft, release: Release, record: Record, pair: Difference) -> None:
    assert pair.old is not None
    assert pair.new is not None
    default = pair.old.default
    spellings = (default.lower(), translate(release.choices, default).lower())
    if default and pair.new.default.lower() not in spellings and _is_blank(record, pair.new_key):
        record[pair.new_key] = default
        draft.report(record, f"{pair.new.label} has a new default, so the old {default} is stated")


def _is_blank(record: Record, key: str) -> bool:
    """A repeating field counts only as far as the object goes."""
    return not record[key] and (key in record.fields or key == bare(key))


def _check(draft: Draft, release: Release, record: Record, pair: Difference) -> None:
    old, new, value = pair.old, pair.new, record[pair.new_key]
    assert new is not None
    if not value and (pair.new_key != bare(pair.new_key) or (old and old.required)):
        return  # a group that is not used, or a fault that the engine will name
    if value and old and not release.keeps_unit(old.unit, new.unit):
        draft.refuse(record, f"its {new.label} is in {old.unit}, but in {new.unit} in {release}")
    if objection := new.objection(value):
        choice = translate(release.choices, value)
        if choice != value and not new.objection(choice):
            record[pair.new_key] = choice
            draft.report(record, f"{new.label} '{value}' is now '{choice}'")
        else:
            draft.refuse(record, f"in {release}, {new.label} {objection}")


def _report_gaps(
    draft: Draft, record: Record, new: ClassDefinition, fresh: Iterable[Difference]
) -> None:
    blanks = [pair for pair in fresh if not record[pair.new_key]]
    if not blanks:
        return
    last = max((position_of(new, key) or 0 for key in record.fields), default=0)
    inside = (pair.new for pair in blanks if (position_of(new, pair.new_key) or 0) < last)
    if labels := list(dict.fromkeys(field.label for field in inside if field)):
        more = len(labels) - _MOST_NAMED
        listed = ", ".join(labels[:_MOST_NAMED]) + (f" and {more} more" if more > 0 else "")
        draft.report(record, f"new and left blank: {listed}")
