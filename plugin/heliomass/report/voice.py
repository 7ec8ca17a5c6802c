"""How one page speaks: its heading, its units, and what it calls each component."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from heliomass.report.heading import Report, report_of, units_in
from heliomass.report.input_rows import entries
from heliomass.report.prose import for_client
from heliomass.report.units import Units
from heliomass.report.wording import label


@dataclass(frozen=True)
class Voice:
    """Templates know it as `say`."""

    report: Report
    units: Units
    titles: Mapping[str, str]  # by the component's name

    @classmethod
    def of(cls, tables: Mapping[str, Any]) -> "Voice":
        """From a comparison's `inputs`, or a sweep's `study`."""
        components = tables.get("components", tables)
        titles = {
            str(entry["name"]): f"{label(kind)} “{entry['name']}”"
            for kind, entry in entries(components if isinstance(components, Mapping) else {})
            if "name" in entry
        }
        return cls(report_of(tables) or Report(), units_in(tables), titles)

    def __call__(self, text: str, digits: int = 3) -> str:
        """A note or a warning, for the client."""
        return for_client(text, self.units, self.titles, digits)

    def title(self, name: str) -> str:
        """A component's kind and name."""
        return self.titles.get(name, f"“{name}”")
