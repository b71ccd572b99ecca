"""A job finds nothing of the one before it."""

from contextlib import closing

import pyarrow as pa

from peakhouse.meters.databases import Databases
from peakhouse.sqltext import run


def test_a_database_is_lent_again_empty(tmp_path):
    with closing(Databases()) as databases:
        with databases.lend(1, tmp_path / "first") as first:
            first.register("decoded", pa.table({"n": [1]}))
            run(first, "create table days as from decoded; create view lists as from days")
        with databases.lend(1, tmp_path / "second") as second:
            assert second is first
            assert run(second, "from information_schema.tables") == []


def test_each_job_spills_to_its_own_folder(tmp_path):
    with closing(Databases()) as databases:
        for name in ("first", "second"):
            with databases.lend(1, tmp_path / name) as connection:
                run(
                    connection,
                    "set memory_limit = '10MB'; create table large as select hash(n) from range(2000000) as t (n)",
                )
                assert list(tmp_path.iterdir()) == [tmp_path / name]
    assert list(tmp_path.iterdir()) == []
