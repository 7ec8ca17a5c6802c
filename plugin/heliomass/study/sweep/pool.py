"""Where a sweep's tasks run: the interface, and this machine's cores."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Protocol

from heliomass.engine.process import Children, usable_cores


class PoolError(Exception):
    """The workers failed, through no fault of a case."""


class Pool(Protocol):
    """Runs the functions of sweep_tasks, in the order in which they come."""

    def capacity(self) -> int:
        """How many tasks should be under way or waiting."""

    def share(self, value: object) -> Any:
        """What to pass to tasks in place of a large value that many of them need."""

    def submit(self, task: Callable[..., Any], *arguments: object) -> Any:
        """A future. The task gets a `Children` in front of its arguments."""

    def result(self, future: Any) -> Any:
        """What a finished task returned or raised."""


@dataclass(frozen=True)
class _Threads:
    """Threads are enough, since each simulation is a process of its own."""

    threads: ThreadPoolExecutor
    children: Children
    jobs: int

    def capacity(self) -> int:
        return 2 * self.jobs

    def share(self, value: object) -> Any:
        return value

    def submit(self, task: Callable[..., Any], *arguments: object) -> Any:
        return self.threads.submit(task, self.children, *arguments)

    def result(self, future: Any) -> Any:
        return future.result()


@contextmanager
def local_pool(jobs: int | None) -> Iterator[Pool]:
    """Runs `jobs` simulations at once; by default, one for each core that this process may use."""
    jobs = jobs or usable_cores()
    threads = ThreadPoolExecutor(jobs)
    try:
        with Children() as children:
            yield _Threads(threads, children, jobs)
    finally:
        threads.shutdown(cancel_futures=True)
