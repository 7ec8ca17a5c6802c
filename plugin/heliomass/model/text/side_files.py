"""Gathers the files that a model names, so that it can run in any folder on any machine."""

from modulefinder import ModuleFinder
from pathlib import Path, PurePosixPath

from heliomass.errors import InputError
from heliomass.inputs.text import MEGABYTE, read_bytes
from heliomass.model.text.document import Document
from heliomass.model.text.objects import IdfObject

_LARGEST = 500 * MEGABYTE
_GATHERED = "side_files"
_FILE_FIELDS = {
    "Chiller:Electric:ASHRAE205": "Representation_File_Name",
    "Coil:DX:ASHRAE205:Performance": "Representation_File_Name",
    "Construction:WindowDataFile": "File_Name",
    "Schedule:File": "File_Name",
    "Schedule:File:Shading": "File_Name",
    "Table:IndependentVariable": "External_File_Name",
    "Table:Lookup": "External_File_Name",
}


def gather_side_files(document: Document, folder: Path) -> dict[str, bytes]:
    """Contents by path relative to the model. A path that leaves its folder is rewritten."""
    names: dict[Path, str] = {}
    for class_name, field in _FILE_FIELDS.items():
        for each in document.all(class_name):
            if written := each[field]:
                path = _locate(document, each, folder, written)
                given = PurePosixPath(written.replace("\\", "/"))
                stays = not (given.is_absolute() or ".." in given.parts or ":" in written)
                moved = f"{_GATHERED}/{len(names) + 1}_{given.name}"
                name = names.setdefault(path, str(given) if stays else moved)
                if name != written:
                    each[field] = name
    files = {name: read_bytes(path, _LARGEST) for path, name in names.items()}
    return files | _plugin_modules(document, folder)


def _locate(document: Document, user: IdfObject, folder: Path, written: str) -> Path:
    """Letter case is ignored, as on Windows, where many models are made."""
    path = folder.absolute()
    for part in Path(written.replace("\\", "/")).parts:
        if not (path / part).exists() and path.is_dir():
            part = next((e.name for e in path.iterdir() if e.name.lower() == part.lower()), part)
        path /= part
    if not path.is_file():
        raise InputError(
            f"{document.label}: {user} needs the file '{written}', which is not at {path}. "
            "Put it there, or correct the path."
        )
    return path


def _plugin_modules(document: Document, folder: Path) -> dict[str, bytes]:
    """The model's own PythonPlugins, with the local modules that they import."""
    instances = document.all("PythonPlugin:Instance")
    paths = document.first("PythonPlugin:SearchPaths")
    extra = paths.rest("Search_Path_1") if paths else []
    finder = ModuleFinder([str(folder), *(str(folder / path) for path in extra)])
    for instance in instances:
        try:
            finder.import_hook(instance["Python_Module_Name"])
        except (ImportError, SyntaxError) as error:
            raise InputError(
                f"{document.label}: the module of {instance} cannot be read ({error}). "
                "Put it beside the model, or in a PythonPlugin:SearchPaths folder."
            ) from None
    files = {}
    for name, module in finder.modules.items():
        if source := getattr(module, "__file__", None):
            path = Path(source)
            packages = name.split(".") if path.stem == "__init__" else name.split(".")[:-1]
            files["/".join([*packages, path.name])] = read_bytes(path, _LARGEST)
    return files
