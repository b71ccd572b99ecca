"""Time a build of nine series and 20 forecast years against bare DuckDB, and against a build with no change."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import peakhouse
from common import PEAKHOUSE, best_seconds, data_folder, new_england_source, write_new_england
from peakhouse.sqltext import literal

BARE = "import sys, duckdb; c = duckdb.connect(sys.argv[1]); c.execute(sys.argv[2]).fetchall(); c.close()"


def bare_sql(pattern: Path, rows: int) -> str:
    """Load the files, and write as many rows as the forecast has."""
    return f"""
        create table readings as from read_csv({literal(str(pattern))});
        create table forecast as
        select
            'base' as scenario, 'decomposition' as method, 'zone ' || n // {rows // 9} as series,
            timestamp '2020-01-01' + to_hours(n % {rows // 9}) as hour_start_utc,
            hour_start_utc - interval 5 hour as hour_start_local, 1000 + sin(n) as load_mw
        from range({rows}) as hours (n)
    """


def main() -> None:
    pattern = data_folder(__doc__) / "*.csv.gz"
    with TemporaryDirectory() as scratch:
        forecast = "[forecast]\nyears = [2020, 2039]\npeak_mw.ISONE = { 2020 = 26000, 2030 = 30000 }"
        project = write_new_england(Path(scratch), new_england_source("load", pattern), forecast)
        build = [*PEAKHOUSE, "build", scratch]
        full = best_seconds(build, lambda: (project / "warehouse.duckdb").unlink(missing_ok=True))
        unchanged = best_seconds(build)
        with peakhouse.connect(project) as connection:
            # The plan's rows are a view of these.
            [(rows,)] = connection.execute(
                "select count(*) from mart.hourly_forecast where method <> 'plan'"
            ).fetchall()
        database = project / "bare.duckdb"
        bare = best_seconds(
            [sys.executable, "-c", BARE, str(database), bare_sql(pattern, rows)],
            lambda: database.unlink(missing_ok=True),
        )
    print(f"bare DuckDB, {rows:,} forecast rows: {bare:.2f} s")
    print(f"full build: {full:.2f} s, {full / bare:.1f} times bare (target: at most 6)")
    print(f"nothing changed: {unchanged:.2f} s, {unchanged / full:.2f} of a full build (target: under 0.2)")


if __name__ == "__main__":
    main()
