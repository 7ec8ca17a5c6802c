"""Writes a model for the engine that comes with heliomass."""

from dataclasses import dataclass
from pathlib import Path

from heliomass.engine.locate import bundled_engine, show_version
from heliomass.errors import InputError
from heliomass.inputs.text import StrPath
from heliomass.model.text.dictionary import load_dictionary
from heliomass.model.text.document import Document
from heliomass.model.text.side_files import gather_side_files
from heliomass.results.folder import write_file
from heliomass.study.loading import Model, ModelSource, converted, read_as_written


@dataclass(frozen=True, eq=False)
class Upgrade:
    """A model that was written for the bundled engine.

    Attributes
    ----------
    path : pathlib.Path
        The new IDF.
    old_version, new_version : str
        The EnergyPlus that the model was for, such as "9.4", and the one that the new IDF is for.
    changes : tuple of str
        What was changed, with a sentence for each release, class and change.
    notes : tuple of str
        What to know or do before running it.
    """

    path: Path
    old_version: str
    new_version: str
    changes: tuple[str, ...]
    notes: tuple[str, ...]


def upgrade(model: ModelSource, output: StrPath) -> Upgrade:
    """Write a model as an IDF for the bundled engine, with its comments and order.

    Parameters
    ----------
    model : path or eppy IDF
        An IDF or epJSON for EnergyPlus 9.0 to 26.2. It is not changed.
    output : path
        The IDF to write. A file that exists is not overwritten.

    Returns
    -------
    Upgrade
        The new file, and what was changed.

    Raises
    ------
    InputError
        If an object cannot be converted with its meaning kept. The message names it.
    """
    if Path(output).suffix.lower() in (".epjson", ".json"):
        raise InputError(f"{output}: the upgraded model is an IDF. Give it a name ending in .idf.")
    original, folder = read_as_written(model)
    if original.version is None:
        raise InputError(
            f"{original.label} has no Version object to convert it from. Add one, such as "
            "`Version,9.4;`, for the EnergyPlus that it was made for."
        )
    engine = bundled_engine()
    new = converted(original, engine, keep_comments=True)
    notes = [*(new.conversion.cautions if new.conversion else ())]
    document = Document(new.text, load_dictionary(engine.version), new.label)
    notes += _about_side_files(new, document, folder, Path(output).parent)
    return Upgrade(
        path=write_file(output, new.text),
        old_version=show_version(original.version),
        new_version=show_version(engine.version),
        changes=new.conversion.changes if new.conversion else (),
        notes=tuple(notes),
    )


def _about_side_files(model: Model, document: Document, folder: Path, new: Path) -> list[str]:
    try:
        files = gather_side_files(document, folder)
    except InputError as error:
        return [str(error)]
    outdated = model.conversion.outdated_names(files) if model.conversion else []
    notes = [f"Correct this name in your plugin: {each}" for each in outdated]
    if files and folder.resolve() != new.resolve():
        notes.append(
            f"The model names other files, which were not copied from {folder.resolve()}. Put "
            "them beside the new model, or the new model beside the old."
        )
    return notes
