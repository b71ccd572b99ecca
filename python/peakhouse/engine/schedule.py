"""Run models side by side, with the results and the errors that running them one by one would give."""

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass
from threading import Condition, Thread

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
    workers = min(threads, MOST_WORKERS) if side_by_side else 1
    queue = _Queue(plan, task_for, threads, max(1, threads - workers + 1))
    with ExitStack() as stack:
        # With this thread, that is one more than the cores, since one often waits for its turn at Python.
        for _ in range(workers if workers > 1 else 0):
            cursor = stack.enter_context(warehouse.another(connection))
            thread = Thread(target=queue.work, args=(cursor, False), daemon=True)
            thread.start()
            stack.callback(thread.join)
            stack.callback(cursor.interrupt)
        stack.callback(queue.close)
        queue.work(connection, is_main=True)
    if queue.failures:
        raise queue.failures[min(queue.failures)]
    run(connection, f"set threads = {threads}")


class _Queue:
    """The models by their place in the plan, and which of them each still waits for."""

    def __init__(self, plan: list[Node], task_for: Callable[[Node], Task | None], alone: int, shared: int) -> None:
        """DuckDB gets `alone` threads for a task with none beside it. Otherwise more than `shared` only wait."""
        self._threads, self._threads_now = {True: alone, False: shared}, alone
        self.failures: dict[int, Exception] = {}
        self._plan, self._task_for, self._turn, self._is_closed = plan, task_for, Condition(), False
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
        self._ready: dict[int, Task] = {}
        self._running: dict[int, Task] = {}

    def work(self, connection: DuckDBPyConnection, is_main: bool) -> None:
        """Run tasks until none is left."""
        while (place := self._next(connection, is_main)) is not None:
            try:
                self._running[place].work(connection)
            except Exception as error:
                self.failures[place] = error
            with self._turn:
                del self._running[place]
                if place not in self.failures:
                    self._finish(place)
                self._turn.notify_all()

    def close(self) -> None:
        """Start no more tasks."""
        with self._turn:
            self._is_closed = True
            self._turn.notify_all()

    def _next(self, connection: DuckDBPyConnection, is_main: bool) -> int | None:
        """Wait for the task with the longest chain of work behind it. After a failure, only earlier ones are run."""
        with self._turn:
            while not self._is_closed:
                self._look_at_free()
                ready = [place for place in self._ready if place < min(self.failures, default=len(self._plan))]
                if not ready and not self._running:
                    return None
                # Reading files may take hours, and Ctrl-C reaches only the main thread.
                own = [
                    each for each in ready if is_main or not (self._plan[each].feed and self._plan[each].runs_python)
                ]
                place = min(own, key=lambda each: (-self._urgency[each], each), default=None)
                if place is not None:
                    tasks = [*self._running.values(), self._ready[place]]
                    if len(tasks) == 1 or not any(task.is_large for task in tasks):
                        self._running[place] = self._ready.pop(place)
                        self._use_threads(connection, tasks[-1].is_large or len(tasks) == len(ready) == 1)
                        self._turn.notify_all()
                        return place
                # Windows passes on Ctrl-C only between waits.
                self._turn.wait(timeout=1)
        return None

    def _use_threads(self, connection: DuckDBPyConnection, is_alone: bool) -> None:
        if self._threads_now != self._threads[is_alone]:
            self._threads_now = self._threads[is_alone]
            run(connection, f"set threads = {self._threads_now}")

    def _look_at_free(self) -> None:
        while self._free:
            place = self._free.pop()
            try:
                if task := self._task_for(self._plan[place]):
                    self._ready[place] = task
                else:
                    self._finish(place)
            except Exception as error:
                self.failures[place] = error

    def _finish(self, place: int) -> None:
        for other in self._waiting[place]:
            self._awaited[other].remove(place)
            if not self._awaited[other]:
                self._free.append(other)
