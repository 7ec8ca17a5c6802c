"""Turns a baseline run and a retrofit run into a summary, or into a whole result."""

from pathlib import Path
from typing import TYPE_CHECKING

from heliomass.engine.locate import show_version
from heliomass.engine.simulate import Run
from heliomass.inputs.epw import Weather
from heliomass.results.accounts import settle
from heliomass.results.outlines import outlines
from heliomass.results.summary import Subject, Summary, summarise
from heliomass.study.components_file import Design
from heliomass.study.loading import Model
from heliomass.study.remarks import far_weather
from heliomass.study.setup import Setup

if TYPE_CHECKING:
    from heliomass.results.comparison import Comparison


def summary_of(
    model: Model, design: Design, weather: Weather, before: Run, retrofit: Setup, after: Run
) -> Summary:
    """The summary of two runs, without the cost of any DataFrame."""
    installer = retrofit.installer
    subject = Subject(
        model=Path(model.label).name,
        weather=weather.label,
        energyplus=show_version(retrofit.job.engine.version),
        building=installer.building,
        southern=installer.site.southern,
        economics=design.economics,
        notes=(*model.notes, *retrofit.notes),
        headline_warnings=retrofit.warnings,
        warnings=(*weather.warnings, *far_weather(installer, weather)),
    )
    accounts = settle(retrofit.installed, after, installer.steps_per_hour)
    return summarise(subject, before, after, accounts)


def assemble(
    model: Model,
    design: Design,
    weather: Weather,
    baseline: Setup,
    before: Run,
    retrofit: Setup,
    after: Run,
    summary: Summary | None = None,
) -> "Comparison":
    """The full result of two runs. `summary` is theirs, if it has been made already."""
    from heliomass.results.comparison import Comparison
    from heliomass.results.series import hourly_table, monthly_table

    summary = summary or summary_of(model, design, weather, before, retrofit, after)
    zone = summary.retrofit.overheating.zone
    hourly = hourly_table(before.outputs, after.outputs, zone, summary.components)
    logs = {"baseline.err": before.log.encode(), "retrofit.err": after.log.encode()}
    return Comparison(
        summary=summary.as_json(),
        monthly=monthly_table(hourly),
        hourly=hourly,
        inputs=retrofit.as_run(design).tables(),
        geometry=outlines(retrofit.installer.building, retrofit.installed),
        _files={**baseline.files, **retrofit.files, **logs},
        _side_files=model.files,
    )
