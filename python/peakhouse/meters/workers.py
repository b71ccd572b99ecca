"""Run jobs: in threads of this process, or on a Dask cluster."""

from __future__ import annotations

import os
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from typing import Any

from peakhouse.errors import PeakhouseError, UsageError
from peakhouse.meters.databases import Databases
from peakhouse.meters.jobs import Job, perform
from peakhouse.meters.store import job_code_hash

JOBS_AT_ONCE = 4
"""Each has its own limit on memory, so this bounds the whole."""
CONNECT_SECONDS = 10
WORKER_SECONDS = 60


def run_jobs(jobs: Sequence[Job], scheduler: str | None) -> None:
    """Bring every job's result into being."""
    waiting = list({job.entry: job for job in jobs if not job.entry.is_dir()}.values())
    if waiting and scheduler:
        _on_cluster(waiting, scheduler)
    elif waiting:
        _in_threads(waiting)


def _in_threads(jobs: list[Job]) -> None:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    at_once = min(cores, JOBS_AT_ONCE, len(jobs))
    # More threads than this would not fit a job's memory.
    threads = min(cores // at_once, 2)
    pool, databases = ThreadPoolExecutor(at_once), Databases()
    try:
        # Results are read in order, so the fault reported is the first in the files.
        list(pool.map(lambda job: perform(job, threads, job_code_hash(), databases), jobs))
    finally:
        pool.shutdown(cancel_futures=True)
        databases.close()


def _on_worker(job: Job, code_hash: str) -> None:
    with closing(Databases()) as databases:
        perform(job, 1, code_hash, databases)


def _on_cluster(jobs: list[Job], scheduler: str) -> None:
    """Results go to the shared folder, not to the workers' memory, so a lost worker costs only its running job."""
    try:
        import distributed
    except ImportError:
        raise UsageError("--scheduler needs Dask. Install it with: pip install 'dask[distributed]'") from None
    dask: Any = distributed
    try:
        client = dask.Client(scheduler, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise PeakhouseError(
            f"Could not reach a Dask scheduler at {scheduler}: {error}. Start one, or build without --scheduler."
        ) from None
    with client:
        try:
            futures = client.map(_on_worker, jobs, code_hash=job_code_hash(), pure=False)
            for future in futures:
                _wait_for(future, client)
        except PeakhouseError:
            raise
        except Exception as error:
            raise PeakhouseError(
                f"The cluster at {scheduler} failed: {error!r}. Check that its workers run, have Peakhouse installed "
                "and have 1 GB of memory a thread. Finished work is kept, so build again."
            ) from None
    if not all(job.entry.is_dir() for job in jobs):
        raise PeakhouseError(
            f"The workers' results are not in {jobs[0].entry.parent}. Put the project on a disk that they share."
        )


def _wait_for(future: Any, client: Any) -> None:
    """Wait as long as the cluster has a worker."""
    while True:
        try:
            future.result(timeout=WORKER_SECONDS)
            return
        except TimeoutError:
            if not client.nthreads():
                raise PeakhouseError(
                    f"The cluster at {client.scheduler.address} has no workers. Start some, and build again."
                ) from None
