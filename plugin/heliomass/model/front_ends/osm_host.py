"""The child process: turns in.osm into out.idf and told.json. Its argument is the user's file."""

import json
import sys
from pathlib import Path, PureWindowsPath
from typing import Any

import openstudio


def main(source: Path) -> None:
    """Exits with a message if the model cannot be read."""
    openstudio.Logger.instance().standardOutLogger().disable()
    loader = openstudio.osversion.VersionTranslator()
    loader.setAllowNewerVersions(False)
    loaded = loader.loadModel("in.osm")
    if not loaded.is_initialized():
        fallback = f"It is damaged, or newer than OpenStudio {openstudio.openStudioVersion()}."
        sys.exit(" ".join([*_texts(loader.errors())[:2], fallback]))
    model = loaded.get()
    # The OpenStudio Application keeps a model's workflow and files in a folder of its name.
    own = source.with_suffix("")
    places = [own / "files", source.parent / "files", source.parent]
    workflow = openstudio.WorkflowJSON()
    for place in places:
        workflow.addFilePath(str(place))
    model.setWorkflowJSON(workflow)
    for each in model.getExternalFiles():  # the translator would only leave out what uses it
        if not workflow.findFile(each.fileName()).is_initialized():
            sys.exit(f"It needs the file '{each.fileName()}', which is not in {places[0]}.")
    translator = openstudio.energyplus.ForwardTranslator()
    if not translator.translateModel(model).save("out.idf", True):
        sys.exit("Its IDF cannot be written.")
    told = {
        "version": openstudio.openStudioVersion(),
        "errors": _texts(translator.errors()),
        "measures": _measures(own / "workflow.osw"),
        "weather": _weather(model, places),
    }
    Path("told.json").write_text(json.dumps(told), encoding="utf-8")


def _texts(messages: Any) -> list[str]:
    return [" ".join(each.logMessage().split()) for each in messages]


def _measures(workflow: Path) -> list[str]:
    try:
        return [step["measure_dir_name"] for step in json.loads(workflow.read_bytes())["steps"]]
    except (OSError, ValueError, LookupError, TypeError):
        return []


def _weather(model: Any, places: list[Path]) -> str | None:
    named = model.weatherFile()
    if not (named.is_initialized() and named.get().path().is_initialized()):
        return None
    written = str(named.get().path().get())
    paths = (place / name for name in (written, PureWindowsPath(written).name) for place in places)
    return next((str(path) for path in paths if path.is_file()), None)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
