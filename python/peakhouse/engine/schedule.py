"""Run models side by side, with the results and the errors that running them one by one would give."""

from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack
from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from peakhouse.engine import warehouse
from peakhouse.engine.graph import Node
from peakhouse.sqltext import run

MOST_WORKERS = 4


@dataclass(frozen=True)
class Task:
    """The work of one model."""

    work: Callable[[DuckDBPyConnection], None]
    is_large: bool
    """Whether it needs the machine to itself. DuckDB uses every core on a large table, and all of its memory."""


def run_in_order(
    connection: DuckDBPyConnection, plan: list[Node], task_for: Callable[[Node], Task | None], *, side_by_side: bool
) -> None:
    """Ask for each model's task once its parents are done, and run it. The first failure in the plan is raised."""
    [(threads,)] = run(connection, "select current_setting('threads')")
    workers = min(threads + 1, MOST_WORKERS) if side_by_side and threads > 1 else 1
    queue = _Queue(plan, task_for)
    running: dict[Future[None], tuple[int, Task, DuckDBPyConnection]] = {}
    failures: dict[int, BaseException] = {}
    with ExitStack() as stack:
        idle = [stack.enter_context(warehouse.another(connection)) for _ in range(workers)]
        pool = stack.enter_context(ThreadPoolExecutor(workers))
        for cursor in idle:
            stack.callback(cursor.interrupt)
        while True:
            for place, task in queue.ready(before=min(failures, default=len(plan))):
                if running and (not idle or task.is_large or any(each.is_large for _, each, _ in running.values())):
                    break
                # Python's share of the work gains little from threads, and its functions and files are shared.
                if not (plan[place].runs_python and any(plan[each].runs_python for each, _, _ in running.values())):
                    cursor = idle.pop()
                    running[pool.submit(task.work, cursor)] = place, queue.take(place), cursor
            if not running:
                break
            # Windows passes on Ctrl-C only between waits.
            for future in wait(running, timeout=1, return_when=FIRST_COMPLETED).done:
                place, _, cursor = running.pop(future)
                idle.append(cursor)
                if error := future.exception():
                    failures[place] = error
                else:
                    queue.finish(place)
    if failures:
        raise failures[min(failures)]


class _Queue:
    """The models by their place in the plan, and which of them each still waits for."""

    def __init__(self, plan: list[Node], task_for: Callable[[Node], Task | None]) -> None:
        self._plan, self._task_for = plan, task_for
        places = {node.name: place for place, node in enumerate(plan)}
        upstream: list[set[int]] = []
        self._awaited: list[set[int]] = []
        self._waiting: list[list[int]] = [[] for _ in plan]
        guards: list[int] = []
        for place, node in enumerate(plan):
            awaited = {places[parent] for parent in node.parents}
            upstream.append(awaited.union(*(upstream[each] for each in awaited)))
            if node.steps or node.udfs:
                # A fault in its inputs is reported before a fit meets it.
                awaited |= {each for each in guards if upstream[each] <= upstream[place]}
            if node.model.is_audit and node.model.header.severity == "fail":
                guards.append(place)
            self._awaited.append(awaited)
            for each in awaited:
                self._waiting[each].append(place)
        self._urgency = [0] * len(plan)
        for place in reversed(range(len(plan))):
            cost = 5 if plan[place].runs_python else 1
            self._urgency[place] = cost + max((self._urgency[each] for each in self._waiting[place]), default=0)
        self._free = [place for place, awaited in enumerate(self._awaited) if not awaited]
        self._tasks: dict[int, Task] = {}

    def ready(self, before: int) -> Iterator[tuple[int, Task]]:
        """The tasks that can start, those with the longest chain of work behind them first."""
        while self._free:
            place = self._free.pop()
            if task := self._task_for(self._plan[place]):
                self._tasks[place] = task
            else:
                self.finish(place)
        places = sorted((each for each in self._tasks if each < before), key=lambda each: (-self._urgency[each], each))
        return ((place, self._tasks[place]) for place in places)

    def take(self, place: int) -> Task:
        return self._tasks.pop(place)

    def finish(self, place: int) -> None:
        for other in self._waiting[place]:
            self._awaited[other].remove(place)
            if not self._awaited[other]:
                self._free.append(other)
