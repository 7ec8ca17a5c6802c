"""Runs the Transition programs that an installer of EnergyPlus brings, where there are any."""

import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterable
from pathlib import Path

from heliomass.engine.locate import Version, parse_version

_FOLDER = "PreProcess/IDFVersionUpdater"
_PROGRAM = re.compile(r"Transition-V(\d+)-(\d+)-\d+-to-V(\d+)-(\d+)-\d+(\.exe)?")
_LONGEST_STEP = 600  # seconds
_STATED = re.compile(r"^\s*Version\s*,\s*([\d.]+)", re.IGNORECASE | re.MULTILINE)
_COMPLAINT = re.compile(r"Output:PreprocessorMessage\s*,([^;]*);", re.IGNORECASE)


def find_programs(old: Version, new: Version, installations: Iterable[Path]) -> list[Path]:
    """A program for each step, from any of the installations; none if one step lacks its own."""
    steps = {}
    for path in (each for root in installations for each in (root / _FOLDER).glob("Transition-*")):
        if found := _PROGRAM.fullmatch(path.name):
            steps[int(found[1]), int(found[2])] = (int(found[3]), int(found[4])), path
    programs = []
    while old < new and old in steps and steps[old][0] > old:
        old, program = steps[old]
        programs.append(program)
    return programs if old == new else []


def run_programs(text: str, programs: list[Path], new: Version) -> tuple[str, list[str]] | None:
    """The converted text and the warnings in it; None if a program failed."""
    with tempfile.TemporaryDirectory(prefix="heliomass-") as name:
        folder = Path(name)
        model = folder / "in.idf"
        model.write_bytes(text.encode())
        try:
            for program in programs:
                _run(program, model)
            converted = model.read_bytes().decode(errors="replace")
        except (OSError, subprocess.SubprocessError):
            return None
    stated = _STATED.search(converted)
    if not stated or parse_version(stated[1]) != new:
        return None
    messages = _COMPLAINT.findall(re.sub("!.*", "", converted))
    fields = [[each.strip() for each in message.split(",")] for message in messages]
    if any(each[1:2] in (["Severe"], ["Fatal"]) for each in fields):
        return None
    return converted, [" ".join(each[2:]) for each in fields]


def _run(program: Path, model: Path) -> None:
    """It looks for its two IDDs and its table of variables in the working folder."""
    for version in re.findall(r"V(\d+-\d+)-\d+", program.name):
        for pattern in (f"V{version}-*-Energy+.idd", f"Report Variables {version}-*.csv"):
            for path in program.parent.glob(pattern):
                shutil.copyfile(path, model.parent / path.name)
    subprocess.run(
        [program, model.name],
        cwd=model.parent,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        timeout=_LONGEST_STEP,
        check=True,
    )
