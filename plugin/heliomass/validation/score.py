"""What a validation proves: its rows in groups of like evidence, each with its score."""

from dataclasses import dataclass

import pandas as pd

_CLOSE = 0.1


@dataclass(frozen=True)
class Score:
    """Errors are shares of the published figure, without their sign."""

    group: str
    count: int
    met: int
    close: int  # within 10 %
    median_error: float
    worst_error: float
    worst_case: str

    def __str__(self) -> str:
        return (
            f"{self.group}: {self.met} of {self.count} within their tolerance and {self.close} "
            f"within 10 %; median error {100 * self.median_error:.0f} %, "
            f"worst {100 * self.worst_error:.0f} %."
        )


def errors(table: pd.DataFrame) -> "pd.Series[float]":
    """Simulated less published, as a share of the size of the published figure."""
    return (table["simulated"] - table["published"]) / table["published"].abs()


def scores(table: pd.DataFrame) -> list[Score]:
    """Yields and measurements come first. Fitted rows are in no score."""
    evidence, subject = table["evidence"], table["subject"]
    calculated = evidence.isin(("program", "formula"))
    part = subject == "part"
    groups = {
        "Annual yields, against other programs": calculated & (subject == "yield"),
        "Measurements": evidence == "measured",
        "Effects of a change, against other programs": calculated & (subject == "effect"),
        "Parts, against other programs": part & (evidence == "program"),
        "Parts, against their source's own formulas": part & (evidence == "formula"),
        "Houses with no component": calculated & (subject == "house"),
        "The screening model, against other programs": calculated & (subject == "screening"),
    }
    return [_score(group, table[rows]) for group, rows in groups.items() if rows.any()]


def _score(group: str, rows: pd.DataFrame) -> Score:
    sizes = errors(rows).abs().fillna(float("inf"))
    return Score(
        group=group,
        count=len(rows),
        met=int(rows["passed"].sum()),
        close=int((sizes <= _CLOSE).sum()),
        median_error=float(sizes.median()),
        worst_error=float(sizes.max()),
        worst_case=str(rows["case"].iloc[int(sizes.argmax())]),
    )
