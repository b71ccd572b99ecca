"""Fleets: results don't depend on files or machines, and kept sums are never stale."""

import os
import shutil
import socket
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import peakhouse
from meter_files import ZONE, readings, save
from peakhouse.files import InputFile
from peakhouse.meters import blocks, cells, jobs, month_job, part_job, templates, workers
from projects import checksums, value, write_project

SELECT = ["enduse.class_hourly", "mart.end_use_set_shape", "enduse.meter_faults", "enduse.meter_totals"]
SOURCE = '[[meters]]\npath = "data/*"\n'


def simulated_fleet():
    """Six meters over the autumn change, with values that don't add up alike in every order, and some gaps."""
    random = np.random.default_rng(3)
    table = pd.concat([readings(f"m{n}", "2023-11-01", 8, 15 if n % 2 else 30) for n in range(6)], ignore_index=True)
    return table.assign(kwh=random.gamma(2, 0.1, len(table))).drop(random.choice(len(table), 9, replace=False))


def results(directory):
    """Every table but those that describe the files."""
    of_files = ("raw.", "enduse.meter_counts")
    return {name: sums for name, sums in checksums(directory).items() if not name.startswith(of_files)}


def scattered(directory):
    """The fleet in four files, with a meter-day's readings in several: by time of day, and at random."""
    table = simulated_fleet()
    files = np.where(table["meter"] < "m3", table["timestamp"].dt.minute // 15, table.index * 7919 % 13 % 4)
    files[table["meter"] == "m5"] = table["timestamp"][table["meter"] == "m5"].dt.day // 3
    for number, part in table.groupby(files):
        save(directory, f"data/{number}.parquet", part)
    return write_project(directory, SOURCE, timezone=ZONE)


@pytest.fixture(scope="module")
def one_file(tmp_path_factory):
    directory = tmp_path_factory.mktemp("fleet")
    path = save(directory, "data/all.parquet", simulated_fleet())
    os.utime(path, (1e9, 1e9))
    peakhouse.build(write_project(directory, SOURCE, timezone=ZONE), select=SELECT)
    return directory


@pytest.fixture
def jobs_run(monkeypatch):
    """The names of the jobs that builds run."""
    names = []
    monkeypatch.setattr(workers, "perform", lambda job, *rest: (names.append(str(job)), jobs.perform(job, *rest)))
    return names


def test_ranges_of_meters_merge_to_the_same_shapes(one_file, tmp_path, monkeypatch, jobs_run):
    monkeypatch.setattr(templates, "RANGE_METERS", 2)
    monkeypatch.setattr(month_job, "BATCH_READINGS", 900)
    peakhouse.build(scattered(tmp_path), select=SELECT)
    assert jobs_run.count("the meters' monthly sums") > 1
    for query in (
        "select [sum(std_error_kw), sum(share_std_error), sum(maximum_kw), sum(meters)] from mart.end_use_set_shape",
        "select [sum(load_mw), sum(customers)] from enduse.class_hourly",
    ):
        assert value(tmp_path, query) == pytest.approx(value(one_file, query), rel=1e-11)


def test_only_new_work_is_done_and_nothing_goes_stale(one_file, tmp_path, monkeypatch, jobs_run):
    monkeypatch.setattr(blocks, "JOB_DAYS", 1)
    project = shutil.copytree(one_file, tmp_path / "moved")
    december = "select max(mean_kw) from enduse.class_hourly where month(hour_start_local) = 12"

    added = save(project, "data/later.csv", readings("m1", "2023-12-01", 1, kw=4.0))
    peakhouse.build(project, select=SELECT)
    assert jobs_run == ["data/later.csv", "the meter readings of 2023-12", "the meters' monthly sums"]
    assert value(project, december) == 4

    # The same size and the same time written.
    before = added.stat()
    save(project, "data/later.csv", readings("m1", "2023-12-01", 1, kw=8.0))
    os.utime(added, ns=(before.st_atime_ns, before.st_mtime_ns))
    peakhouse.build(project, select=SELECT)
    assert (added.stat().st_size, value(project, december)) == (before.st_size, 8)

    added.unlink()
    peakhouse.build(project, select=SELECT)
    assert results(project) == results(one_file)
    assert len(list(project.glob(".peakhouse/meters/part-*"))) == 1

    jobs_run.clear()
    peakhouse.build(project, select="enduse.meter_counts", full_refresh=True)
    assert jobs_run == ["data/all.parquet"]


def test_a_new_file_costs_only_its_own_days_and_gives_a_whole_builds_tables(tmp_path, jobs_run):
    (tmp_path / "list.csv").write_text("meter,station,weight\n" + "".join(f"m{n},a,{(n + 1) / 7}\n" for n in range(6)))
    write_project(tmp_path, SOURCE + '[[meter_list]]\npath = "list.csv"\n', timezone=ZONE)
    selected, random = [*SELECT, "enduse.meter_day_sums"], np.random.default_rng(4)
    summer = ["2023-07-01", "2023-08-01"]

    def add(name, numbers, days):
        """Build with one more file, and give the months of each job of the second round."""
        table = pd.concat(
            readings(f"m{n}", day, 2, end_use="cooling" if n > 2 else "whole_house") for n in numbers for day in days
        )
        save(tmp_path, f"data/{name}.parquet", table.assign(kwh=random.gamma(2, 0.1, len(table))))
        jobs_run.clear()
        peakhouse.build(tmp_path, select=selected)
        assert (jobs_run[0], jobs_run[-1]) == (f"data/{name}.parquet", "the meters' monthly sums")
        return [job.removeprefix("the meter readings of ") for job in jobs_run[1:-1]]

    for name, numbers in {"first": [0], "after": [4, 5], "between": [2, 3], "last": [1]}.items():
        assert add(name, numbers, summer) == ["2023-07 to 2023-08"]
    assert add("september", range(6), ["2023-09-01"]) == ["2023-09"]
    # Two files' Augusts are summed with the corrections, and so their Julys by themselves.
    assert sorted(add("z_corrections", [1, 2], summer[1:])) == ["2023-07", "2023-07", "2023-08"]
    assert value(tmp_path, "select max(w_meters) from enduse.meter_day_sums") == pytest.approx((4 + 5 + 6) / 7)
    assert value(tmp_path, "select readings from enduse.meter_faults") == 2 * 2 * 96
    file_by_file = results(tmp_path)

    peakhouse.build(tmp_path, select=selected, full_refresh=True)
    assert len(list(tmp_path.glob(".peakhouse/meters/month-*"))) == 1
    assert results(tmp_path) == file_by_file


def test_an_unchanged_fleet_is_not_read_again(one_file, monkeypatch, jobs_run):
    monkeypatch.setattr(InputFile, "at", None)
    assert (peakhouse.build(one_file, select=SELECT).built, jobs_run) == ([], [])


def test_results_do_not_depend_on_files_threads_or_a_build_that_died(one_file, tmp_path, monkeypatch, jobs_run):
    monkeypatch.setattr(cells, "SLICE_READINGS", 350)
    monkeypatch.setattr(workers, "JOBS_AT_ONCE", 1)
    write = month_job.write

    def die_midway(connection, query, path, *options):
        if path.name == "class_sums.parquet":
            # What a killed process would leave behind.
            shutil.copytree(path.parent, path.parent.with_name("scratch-" + "0" * 32))
            raise KeyboardInterrupt
        write(connection, query, path, *options)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(month_job, "write", die_midway)
        peakhouse.build(scattered(tmp_path), select=SELECT)
    jobs_run.clear()
    peakhouse.build(tmp_path, select=SELECT)
    assert jobs_run == ["the meter readings of 2023-11", "the meters' monthly sums"]
    assert results(tmp_path) == results(one_file)
    assert list(tmp_path.glob(".peakhouse/meters/scratch-*")) == []


def test_a_cluster_gives_the_same_tables_though_a_worker_is_lost(one_file, tmp_path, cli):
    distributed = pytest.importorskip("distributed")
    marker = tmp_path / "lost"

    def die_once_midway():
        """The first worker to be half-way through writing a part ends at once."""
        write = part_job.write

        def dying_write(connection, query, path, *options):
            if path.name == "index.parquet":
                try:
                    Path(marker).touch(exist_ok=False)
                    os._exit(1)
                except FileExistsError:
                    pass
            write(connection, query, path, *options)

        part_job.write = dying_write

    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
            local_directory=tmp_path / "dask",
            silence_logs=50,
        ) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        client.run(die_once_midway)
        selectors = [word for name in SELECT for word in ("--select", name)]
        run = cli("build", scattered(tmp_path / "project"), "--scheduler", cluster.scheduler_address, *selectors)
    assert (run.code, marker.exists()) == (0, True), run.err
    assert results(tmp_path / "project") == results(one_file)


def test_a_scheduler_that_does_not_answer_is_a_plain_error(tmp_path, cli, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(workers, "CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        run = cli("build", scattered(tmp_path), "--scheduler", address, "--select", "enduse.meter_counts")
    assert run.code == 1
    assert f"Could not reach a Dask scheduler at {address}" in run.err
