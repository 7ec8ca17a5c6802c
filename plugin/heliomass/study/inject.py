"""Writes a model with its components, to run under a stock EnergyPlus."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from heliomass.errors import InputError
from heliomass.inputs.text import StrPath
from heliomass.model.plugin import add_plugin
from heliomass.model.requests import runs_weather_file
from heliomass.model.site import Site
from heliomass.results.folder import OutputFolder
from heliomass.study.components_file import DesignSource, load_design
from heliomass.study.loading import Model, ModelSource, load_model, to_eppy
from heliomass.study.setup import install, plan_of
from heliomass.study.site_warnings import site_warnings

if TYPE_CHECKING:
    from eppy.modeleditor import IDF

_MODEL_FILE = "model.idf"


@dataclass(frozen=True, eq=False)
class Injection:
    """A folder that EnergyPlus can run."""

    path: Path
    """The new IDF. Its plugin lies beside it."""
    notes: tuple[str, ...]
    """What to know before running it."""
    _model: Model
    _source: Any

    def __repr__(self) -> str:
        return f"<Injection in {self.path}>"

    def idf(self) -> "IDF":
        """The new model as an eppy `IDF`. Save it in the same folder, beside the plugin."""
        return to_eppy(self._model, like=self._source)


def inject(
    model: ModelSource,
    components: DesignSource,
    output: StrPath,
    *,
    energyplus: StrPath | None = None,
) -> Injection:
    """Write `output/model.idf` and its PythonPlugin. The arguments are those of `compare`."""
    design = load_design(components)
    loaded = load_model(model, energyplus)
    installer, installed = install(loaded, design, "retrofit")
    plugin = add_plugin(installer, plan) if (plan := plan_of(installed)) else {}
    text = installer.document.text()
    path = Path(output, _MODEL_FILE)
    if path.exists() and Path(loaded.label).exists() and path.samefile(loaded.label):
        raise InputError(f"{path} is the model itself. Choose another output folder.")
    OutputFolder(output).write({**plugin, _MODEL_FILE: text.encode()}, loaded.files)
    notes = [*loaded.notes, *site_warnings(installer, installed)]
    notes += [note for each in installed for note in each.installation.notes]
    if plan:
        notes.append(_assumed(installer.site))
    if not runs_weather_file(installer.document):
        notes.append(
            "The model simulates no weather-file days. For annual results it needs a RunPeriod, "
            "switched on in SimulationControl."
        )
    return Injection(path, tuple(dict.fromkeys(notes)), replace(loaded, text=text), model)


def _assumed(site: Site) -> str:
    if site.latitude is None:
        place = "The model has no Site:Location, so the northern hemisphere is assumed."
    else:
        side = "southern" if site.southern else "northern"
        place = f"The model's Site:Location puts it in the {side} hemisphere."
    return f"{place} The air's density follows the elevation at which EnergyPlus runs it."
