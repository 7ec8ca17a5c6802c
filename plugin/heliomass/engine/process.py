"""Child processes: one for each simulation, and none left behind."""

import json
import os
import subprocess
import sys
import threading
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

import heliomass
from heliomass.engine.locate import Engine
from heliomass.errors import SimulationError

CONSOLE_FILE = "console.txt"

# The engine's own pyenergyplus must win the import, and this very heliomass must be the one found.
_BOOTSTRAP = """
import json, sys
root, search_path = json.loads(sys.argv[1])
standard = sys.path[:]
sys.path[:] = [*standard, root]
import pyenergyplus
sys.path[:] = search_path[:1] + standard
import heliomass
sys.path[:] = standard + search_path
from heliomass.runtime.api_host import main
main(sys.argv[2:])
"""


def api_command(engine: Engine, arguments: Sequence[str]) -> list[str]:
    """The command that runs EnergyPlus through its API, with heliomass's callbacks."""
    search_path = [
        Path(heliomass.__file__).parents[1],
        *(Path(each).resolve() for each in sys.path),
    ]
    places = json.dumps([str(engine.root), [str(place) for place in search_path]])
    return [sys.executable, "-I", "-S", "-c", _BOOTSTRAP, places, *arguments]


def usable_cores() -> int:
    """How many simulations can run at full speed at once."""
    allowed = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else ()
    return len(allowed) or os.cpu_count() or 1


class Children:
    """Runs commands from any thread. Leaving the `with` block kills those that still run."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._running: set[subprocess.Popen[bytes]] = set()
        self._closed = False

    def __enter__(self) -> "Children":
        return self

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._closed = True
            running = list(self._running)
        for child in running:
            child.kill()
            child.wait()

    def run(
        self,
        command: Sequence[str],
        folder: Path,
        on_line: Callable[[bytes], None] = lambda _: None,
        environment: Mapping[str, str] | None = None,
    ) -> int:
        """Run a command in a folder and return its exit status."""
        with (folder / CONSOLE_FILE).open("wb") as console, self._lock:
            if self._closed:
                raise SimulationError("The run was cancelled.")
            try:
                child = subprocess.Popen(
                    command,
                    cwd=folder,
                    env={**os.environ, **(environment or {})},
                    stdin=subprocess.DEVNULL,
                    stdout=subprocess.PIPE,
                    stderr=console,
                )
            except OSError as error:
                raise SimulationError(f"{command[0]} cannot start: {error.strerror}.") from None
            self._running.add(child)
        with child:
            try:
                for line in child.stdout or ():
                    on_line(line)
                return child.wait()
            finally:
                child.kill()
                with self._lock:
                    self._running.discard(child)
