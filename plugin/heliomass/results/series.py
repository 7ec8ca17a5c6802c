"""The hourly and monthly tables of a comparison."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from heliomass.engine.outputs import Outputs, output_name
from heliomass.model.requests import COOLING, HEATING, OUTDOOR_TEMPERATURE
from heliomass.results.accounts import Account
from heliomass.results.totals import hourly_kwh, zone_temperature

_FIRST_YEAR = 2001


def hourly_table(
    baseline: Outputs, retrofit: Outputs, zone: str, accounts: Sequence[Account]
) -> pd.DataFrame:
    """A row an hour, stamped at its start in standard time."""
    outdoor = output_name(OUTDOOR_TEMPERATURE.key, OUTDOOR_TEMPERATURE.variable)
    columns = {"outdoor_temperature": retrofit.hourly[outdoor]}
    for role, outputs in (("baseline", baseline), ("retrofit", retrofit)):
        columns[f"{role}_heating_kwh"] = hourly_kwh(outputs, HEATING)
        columns[f"{role}_cooling_kwh"] = hourly_kwh(outputs, COOLING)
        columns[f"{role}_zone_temperature"] = zone_temperature(outputs, zone)
    for account in accounts:
        # The user's text comes last, so that no header can start a spreadsheet formula.
        name = account.installed.component.name
        columns |= {f"{key}[{name}]": values for key, values in account.hourly.items()}
    return pd.DataFrame(columns, index=_hours(retrofit.days))


def monthly_table(hourly: pd.DataFrame) -> pd.DataFrame:
    """Demands, savings and the components' energies in kWh, by month number."""
    energies = {name: hourly[name] for name in hourly.columns if name.endswith("_kwh")}
    for use in ("heating", "cooling"):
        saved = hourly[f"baseline_{use}_kwh"] - hourly[f"retrofit_{use}_kwh"]
        energies[f"saving_{use}_kwh"] = saved
    for name in hourly.columns:
        quantity, bracket, component = name.partition("[")
        if quantity.endswith("_w"):
            energies[f"{quantity.removesuffix('_w')}_kwh{bracket}{component}"] = hourly[name] / 1000
    months = pd.DatetimeIndex(hourly.index).month.astype("int64").rename("month")
    return pd.DataFrame(energies).groupby(months).sum()


def _hours(days: Sequence[tuple[int, int]]) -> pd.DatetimeIndex:
    """The years are nominal: a new one starts wherever the date goes back."""
    stretches: list[list[tuple[int, int]]] = [[]]
    for day in days:
        if stretches[-1] and day <= stretches[-1][-1]:
            stretches.append([])
        stretches[-1].append(day)
    dates = []
    year = _FIRST_YEAR
    for stretch in stretches:
        year += -year % 4 if (2, 29) in stretch else 0
        dates += [f"{year}-{month:02}-{day:02}" for month, day in stretch]
        year += 1
    hours = np.array(dates, "datetime64[h]")[:, None] + np.arange(24)
    return pd.DatetimeIndex(hours.ravel().astype("datetime64[s]"), name="time")
