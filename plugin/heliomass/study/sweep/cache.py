"""Keeps finished work in a sweep's folder, under keys that cover all that it depends on."""

import hashlib
import inspect
import io
import json
import shutil
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any
from uuid import uuid4
from zipfile import BadZipFile

import numpy as np

import heliomass
from heliomass.engine.locate import Engine
from heliomass.engine.outputs import Outputs
from heliomass.engine.simulate import Job, Run
from heliomass.errors import InputError
from heliomass.study.components_file import Design
from heliomass.study.loading import Model
from heliomass.study.setup import is_reference_house

CACHE_FOLDER = ".heliomass-cache"

_ENGINE_FILES = ("*energyplusapi*", "energyplus", "energyplus.exe")


def digest(*parts: str | bytes) -> str:
    """A name for these contents."""
    total = hashlib.sha256()
    for part in parts:
        total.update(hashlib.sha256(part.encode() if isinstance(part, str) else part).digest())
    return total.hexdigest()[:32]


@cache
def code_key() -> str:
    """Stands for heliomass's source. Templates and weather data count through what they make."""
    root = Path(heliomass.__file__).parent
    sources = {path.relative_to(root).as_posix(): path for path in root.rglob("*.py")}
    # An installed wheel has these packages inside heliomass, and a checkout has not.
    names = sorted(name for name in sources if not name.startswith(("_templates/", "_weather/")))
    return digest(*(part for name in names for part in (name, _source_key(sources[name]))))


def model_key(model: Model) -> str:
    """Stands for a model, its side files, and the engine that runs it."""
    engine = _engine_key(model.engine(to_run=True))
    house = str(is_reference_house(model))
    return digest(model.text, _files_key(model.files), engine, house, *model.notes)


def design_key(design: Design) -> str:
    """Stands for the parameters, defaults filled in, and for the code that acts on them."""
    code = (part for kind, _ in design.components for part in (kind.parameters, kind.inject))
    modules = sorted({getattr(inspect.getmodule(part), "__file__", None) or "" for part in code})
    extensions = [_source_key(Path(name)) for name in modules if Path(name).is_file()]
    tables = replace(design, report=None).tables()  # a new title needs no new run
    return digest(code_key(), json.dumps(tables), *sorted(extensions))


def job_key(job: Job) -> str:
    """Stands for one simulation."""
    parts = job.idf, job.weather, job.plan, _files_key(job.files), _engine_key(job.engine)
    return digest(code_key(), *parts)


@cache
def _source_key(path: Path) -> str:
    return digest(path.read_bytes().replace(b"\r\n", b"\n"))


def _files_key(files: Mapping[str, bytes]) -> str:
    return digest(*(part for name in sorted(files) for part in (name, files[name])))


@cache
def _engine_key(engine: Engine) -> str:
    """Sizes tell two builds of one version apart, without reading 100 MB."""
    found = (path for pattern in _ENGINE_FILES for path in engine.root.glob(pattern))
    return str([engine.version, sorted(path.stat().st_size for path in found)])


class Cache:
    """A file for each entry, moved into place whole. A damaged one counts as absent."""

    def __init__(self, output: Path) -> None:
        self._folder = output / CACHE_FOLDER

    def summary(self, key: str) -> dict[str, Any] | None:
        """The summary of a finished case."""
        with suppress(OSError, ValueError, KeyError, TypeError):
            summary: dict[str, Any] = json.loads((self._folder / f"{key}.json").read_bytes())[key]
            return summary
        return None

    def save_summary(self, key: str, summary: dict[str, Any]) -> None:
        """Mark a case as finished."""
        self._write(self._folder / f"{key}.json", json.dumps({key: summary}).encode())

    def baseline(self, key: str) -> Run | None:
        """A baseline run that `save_baseline` kept."""
        try:
            with np.load(io.BytesIO(self._baseline_path(key).read_bytes())) as arrays:
                facts = json.loads(arrays["facts"].tobytes())
                hourly = dict(zip(facts.pop("hourly"), arrays["hourly"], strict=True))
                days = tuple((month, day) for month, day in facts.pop("days"))
                sizes, log = facts.pop("sizes"), facts.pop("log")
                return Run(Outputs(days=days, hourly=hourly, **facts), arrays["record"], sizes, log)
        except (OSError, ValueError, KeyError, EOFError, BadZipFile):
            return None

    def save_baseline(self, key: str, run: Run) -> None:
        """Not a pickle, since result folders are passed around and a pickle can run code."""
        hourly = run.outputs.hourly
        facts = {**vars(run.outputs), "hourly": list(hourly), "sizes": run.sizes, "log": run.log}
        content = io.BytesIO()
        np.savez(
            content,
            facts=np.frombuffer(json.dumps(facts).encode(), np.uint8),
            hourly=np.array(list(hourly.values())),
            record=run.record,
        )
        self._write(self._baseline_path(key), content.getvalue())

    def drop_baselines(self) -> None:
        """They are the bulky part, and a finished study no longer needs them."""
        shutil.rmtree(self._folder / "baselines", ignore_errors=True)

    def _baseline_path(self, key: str) -> Path:
        return self._folder / "baselines" / f"{key}.npz"

    def _write(self, path: Path, content: bytes) -> None:
        draft = path.with_suffix(f".{uuid4().hex}")
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(content)
            draft.replace(path)
        except OSError as error:
            raise InputError(
                f"{self._folder} cannot be written: {error.strerror}. Make room or choose another "
                "folder. The same command goes on from the cases that are finished."
            ) from None
        finally:
            with suppress(OSError):
                draft.unlink()
