"""Turns a model and a design into one run's job."""

from dataclasses import dataclass, replace

from heliomass.engine.simulate import Job
from heliomass.errors import InputError
from heliomass.inputs.epw import Weather
from heliomass.model.edits.convection import keep_convection
from heliomass.model.edits.view_factors import keep_view_factors
from heliomass.model.installer import Installer, Role
from heliomass.model.plugin import add_plugin
from heliomass.model.requests import allow_warm_up, request_outputs, switch_on_weather_file
from heliomass.model.site import site_of
from heliomass.physics.parameters import ParameterError
from heliomass.reference.weather.years import YEARS
from heliomass.results.accounts import Installed
from heliomass.runtime.plan import Plan, encode
from heliomass.study.components_file import Design
from heliomass.study.loading import Model
from heliomass.study.remarks import dates_in_words, doubts
from heliomass.study.site_warnings import site_warnings


@dataclass(frozen=True)
class Setup:
    """A model with its components installed, in the form to run and in the form to keep."""

    job: Job
    installer: Installer
    installed: tuple[Installed, ...]
    files: dict[str, bytes]  # ROLE.idf and its plugin, to run under a stock EnergyPlus
    notes: tuple[str, ...]
    doubts: tuple[str, ...] = ()

    @property
    def warnings(self) -> tuple[str, ...]:
        """Inputs that were probably meant otherwise, or do not suit the site."""
        return (*self.doubts, *site_warnings(self.installer, self.installed))

    def as_run(self, design: Design) -> Design:
        """The design with the values that the site and the building gave it."""
        return replace(design, components=tuple((e.kind, e.component) for e in self.installed))


def is_reference_house(model: Model) -> bool:
    """A house brings its year along; written to a file, it says what it is in a comment."""
    return model.weather in YEARS or "! A heliomass reference house" in model.text


def install(
    model: Model, design: Design, role: Role, weather: Weather | None = None
) -> tuple[Installer, tuple[Installed, ...]]:
    """Run the injectors on a fresh copy of the model."""
    document, climate = model.document(), weather.climate if weather else None
    site = site_of(document, climate, is_reference_house=is_reference_house(model))
    installer = Installer(document, role, site)
    installed = []
    for kind, component in design.components:
        if role == "retrofit" or kind.in_baseline:
            installer.component = component.name
            try:
                complete, chosen = kind.defaults(component, installer)
                made = kind.inject(complete, installer)
            except ParameterError as error:
                where = f"{design.label}: {kind.table} {component.name!r}"
                raise InputError(f"{where}: {str(error).rstrip('.')}.".replace("?.", "?")) from None
            notes = (*made.notes, *(f"{component.name}: {note}" for note in chosen))
            installed.append(Installed(kind, complete, replace(made, notes=notes)))
    installer.component = ""
    keep_convection(installer)
    keep_view_factors(installer.building)
    return installer, tuple(installed)


def plan_of(installed: tuple[Installed, ...]) -> Plan:
    """The units to run."""
    pairs = ((each.component.name, each.installation.units) for each in installed)
    return tuple((name, units) for name, units in pairs if units)


def set_up(model: Model, design: Design, weather: Weather, role: Role) -> Setup:
    """Equal jobs give equal results, so a job can key a cache."""
    engine = model.engine(to_run=True)
    installer, installed = install(model, design, role, weather)
    document, plan = installer.document, plan_of(installed)
    if installer.steps_per_hour % weather.records_per_hour:
        raise InputError(
            f"{weather.label} has {weather.records_per_hour} records an hour, but {model.label} "
            f"has a Timestep of {installer.steps_per_hour}. Set it to a multiple of that."
        )
    notes = switch_on_weather_file(document)
    allow_warm_up(document)
    plugin = add_plugin(installer, plan) if plan else {}
    files = {f"{role}.idf": document.text().encode(), **plugin}
    if not model.has_plugins:
        for each in document.all(*(n for n in document.classes() if n.startswith("PYTHONPLUGIN:"))):
            document.remove(each)
    request_outputs(
        document,
        hourly=[sensor for each in installed for sensor in each.installation.hourly],
        totals=[sensor for each in installed for sensor in each.installation.totals],
        has_plugins=model.has_plugins,
    )
    job = Job(
        label=role,
        engine=engine,
        idf=document.text(),
        weather=weather.text,
        plan=encode(plan) if plan and not model.has_plugins else "",
        files={**model.files, **plugin} if model.has_plugins else model.files,
        in_executable=model.has_plugins,
    )
    return Setup(
        job, installer, installed, files, (*dates_in_words(design), *notes), tuple(doubts(design))
    )
