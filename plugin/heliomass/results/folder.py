"""Writes output folders: all files or none, and never over a file that heliomass did not make."""

import hashlib
import json
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from heliomass.errors import InputError
from heliomass.inputs.text import StrPath

_MANIFEST = ".heliomass-files.json"
# Each has its own report.html.
_MARKS = {"summary.json": "a comparison", "sweep.json": "a study", "optimum.json": "a search"}


class OutputFolder:
    """A manifest holds a digest of each file made, so a file that the user edited is theirs."""

    def __init__(self, path: StrPath) -> None:
        self.path = Path(path)

    def require_free(self, names: Iterable[str]) -> None:
        """Refuse early, before any simulation, what `write` would refuse."""
        files = dict.fromkeys(names)
        with self._writing():
            self._require_ours(files)
            # Only trying tells: permissions say nothing of a read-only drive or a locked file.
            nearest = self._nearest()
            missing = self.path.resolve().parts[len(nearest.parts) :]
            with tempfile.TemporaryDirectory(prefix=".heliomass-", dir=nearest) as trial:
                Path(trial, *missing).mkdir(parents=True, exist_ok=True)
            for name in files:
                if (self.path / name).exists():
                    (self.path / name).open("r+b").close()

    def write(
        self, files: Mapping[str, bytes], borrowed: Mapping[str, bytes] | None = None
    ) -> None:
        """`borrowed` are copies of the user's files; one that is already there is left alone."""
        with self._writing():
            self._write(files, borrowed or {})

    def _write(self, files: Mapping[str, bytes], borrowed: Mapping[str, bytes]) -> None:
        needed = {n: data for n, data in borrowed.items() if not self._holds(n, data)}
        if clash := set(borrowed) & set(files):
            raise InputError(
                f"The model's side file '{min(clash)}' has a result's name. Rename it."
            )
        files = {**needed, **files}
        self._require_ours(files)
        made = self._manifest() | {name: _digest(content) for name, content in files.items()}
        files[_MANIFEST] = json.dumps(made, indent=1).encode()
        self.path.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".heliomass-", dir=self.path) as staging:
            moves = [(Path(staging, str(n)), self.path / name) for n, name in enumerate(files)]
            for (staged, _), content in zip(moves, files.values(), strict=True):
                staged.write_bytes(content)
            try:
                _move(moves)
            except KeyboardInterrupt:
                _move(moves)  # half of one result beside half of another would be worse
                raise

    @contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise InputError(
                f"{self.path} cannot be written: {error.strerror}. Close any file of it that is "
                "open in another program, or choose another folder."
            ) from None

    def made(self) -> dict[str, bytes]:
        """The files that heliomass wrote here and that still exist."""
        root = self.path.resolve()
        paths = {name: (root / name).resolve() for name in self._manifest()}
        return {
            n: p.read_bytes() for n, p in paths.items() if p.is_relative_to(root) and p.is_file()
        }

    def _require_ours(self, files: Mapping[str, bytes | None]) -> None:
        if not (existing := self._nearest()).is_dir():
            raise InputError(f"{existing} is a file, not a folder. Choose another output folder.")
        made = self._manifest()
        held = {name for name in _MARKS if name in made and (self.path / name).exists()}
        if held and (coming := _MARKS.keys() & files.keys()) and not held & coming:
            raise InputError(
                f"{self.path} holds the results of {_MARKS[min(held)]}, which must not be mixed "
                f"with those of {_MARKS[min(coming)]}. Choose another output folder."
            )
        for name, content in files.items():
            target = self.path / name
            if target.exists() or target.is_symlink():
                found = target.read_bytes() if target.is_file() else None
                if found is None or (found != content and _digest(found) != made.get(name)):
                    raise InputError(
                        f"{target} was not written by heliomass, or has been changed since, and "
                        "will not be overwritten. Move it, or choose another output folder."
                    )

    def _nearest(self) -> Path:
        path = self.path.resolve()
        return next(each for each in (path, *path.parents) if each.exists())

    def _holds(self, name: str, content: bytes) -> bool:
        return (self.path / name).is_file() and (self.path / name).read_bytes() == content

    def _manifest(self) -> dict[str, str]:
        try:
            return dict(json.loads((self.path / _MANIFEST).read_bytes()))
        except (OSError, ValueError, TypeError):
            return {}


def write_file(path: StrPath, text: str) -> Path:
    """Write one new file. An existing one is accepted only if it already holds this text."""
    target, content = Path(path), text.encode()
    try:
        if target.exists() and not (target.is_file() and target.read_bytes() == content):
            raise InputError(f"{target} exists and will not be overwritten. Choose another name.")
        target.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".heliomass-", dir=target.parent) as staging:
            Path(staging, "new").write_bytes(content)
            shutil.move(Path(staging, "new"), target)
    except OSError as error:
        raise InputError(f"{target} cannot be written: {error.strerror}. Choose another.") from None
    return target


def csv_text(text: str) -> str:
    """Users' text for a CSV cell: an apostrophe keeps a spreadsheet from evaluating it."""
    return f"'{text}" if text.lstrip("'").startswith(("=", "+", "-", "@", "\t", "\r")) else text


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _move(moves: list[tuple[Path, Path]]) -> None:
    for staged, target in moves:
        if staged.exists():
            target.parent.mkdir(parents=True, exist_ok=True)
            staged.replace(target)
