"""Runs a model with and without its components."""

from collections.abc import Mapping
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from heliomass.engine.locate import show_version
from heliomass.engine.process import Children
from heliomass.engine.simulate import Progress, Run, simulate
from heliomass.inputs.epw import Weather
from heliomass.inputs.text import StrPath
from heliomass.model.requests import HEATING
from heliomass.results.accounts import WhatIf, settle
from heliomass.results.folder import OutputFolder
from heliomass.results.outlines import outlines
from heliomass.results.summary import RESULT_FILES, Subject, Summary, summarise
from heliomass.results.totals import hourly_kwh
from heliomass.study.components_file import Design, DesignSource, load_design
from heliomass.study.failures import naming_the_cause
from heliomass.study.loading import Model, ModelSource, load_model
from heliomass.study.setup import Setup, set_up
from heliomass.study.weather import load_weather

if TYPE_CHECKING:
    from heliomass.results.comparison import Comparison

WhatIfs = Mapping[str, Mapping[str, WhatIf]]
"""By the component's name, then by the variant's label."""


def compare(
    model: ModelSource,
    components: DesignSource,
    weather: StrPath | None = None,
    *,
    output: StrPath | None = None,
    what_if: bool = False,
    energyplus: StrPath | None = None,
    progress: Progress | None = None,
) -> "Comparison":
    """Simulate a model with and without components, side by side.

    `model` is an IDF or epJSON path, an eppy `IDF` or a reference house's name. `components` is a
    TOML path or a dict of the same shape. `weather` is an EPW path or a reference year's name.
    `output` is a folder to save to. `what_if` adds a run for each variant that a component
    proposes, such as a lost vacuum. `energyplus` names an installation's folder. `progress` is
    called with a run's label and the share of it that is done.
    """
    design = load_design(components)
    loaded = load_model(model, energyplus)
    year = load_weather(weather, loaded)
    baseline = set_up(loaded, design, year, "baseline")
    retrofit = set_up(loaded, design, year, "retrofit")
    variants = [
        (component.name, label, set_up(loaded, design.with_variant(variant), year, "retrofit"))
        for kind, component in (design.components if what_if else ())
        for label, variant in kind.what_ifs(component).items()
    ]

    if output is not None:
        OutputFolder(output).require_free([*RESULT_FILES, *baseline.files, *retrofit.files])

    def meanwhile() -> None:
        """Load pandas and the report's libraries while the engine runs."""
        import_module(f"heliomass.{'results.comparison' if output is None else 'report.pages'}")

    jobs = [baseline.job, retrofit.job]
    jobs += [replace(setup.job, label=f"{name}: {label}") for name, label, setup in variants]
    with Children() as children, naming_the_cause(loaded, year, children):
        before, after, *others = simulate(jobs, progress, meanwhile)
    what_ifs: dict[str, dict[str, WhatIf]] = {}
    for (name, label, _), run in zip(variants, others, strict=True):
        saved = hourly_kwh(before.outputs, HEATING) - hourly_kwh(run.outputs, HEATING)
        what_ifs.setdefault(name, {})[label] = WhatIf(float(saved.sum()))
    result = assemble(loaded, design, year, baseline, before, retrofit, after, what_ifs)
    if output is not None:
        result.save(output)
    return result


def summary_of(
    model: Model,
    design: Design,
    weather: Weather,
    before: Run,
    retrofit: Setup,
    after: Run,
    what_ifs: WhatIfs | None = None,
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
        warnings=weather.warnings,
    )
    accounts = settle(retrofit.installed, after, installer.steps_per_hour)
    if what_ifs:
        accounts = [replace(each, what_ifs=what_ifs.get(each.name, {})) for each in accounts]
    return summarise(subject, before, after, accounts)


def assemble(
    model: Model,
    design: Design,
    weather: Weather,
    baseline: Setup,
    before: Run,
    retrofit: Setup,
    after: Run,
    what_ifs: WhatIfs | None = None,
) -> "Comparison":
    """The full result of two runs."""
    from heliomass.results.comparison import Comparison
    from heliomass.results.series import hourly_table, monthly_table

    summary = summary_of(model, design, weather, before, retrofit, after, what_ifs)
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
