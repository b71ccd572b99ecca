"""Time the build of 96 sales series against a bare loop of the same statsmodels fits, plus start-up."""

import sys
import warnings
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

import numpy as np
from statsmodels.regression.linear_model import WLS
from statsmodels.tsa.arima.model import ARIMA

import peakhouse
from common import PEAKHOUSE, best_seconds, data_folder, write_new_england
from sales_common import all_states, state_tables

START_UP = "import peakhouse.cli, peakhouse.engine.builder, peakhouse.fits.regression, peakhouse.readers.plain"
EQUATIONS = {
    "default equations": "",
    "AR(1) errors": '[[sales_equation]]\nformula = "log(sales) ~ month + trend + hdd65 + cdd65"\narma = [1, 0]',
}
DESIGNS = """
    select any_value(ar), any_value(half_life_years), list(y order by month), list(x order by month)
    from sales.terms join sales.equations using (subject) join raw.sales_equations using (equation_id)
    where weather = 'actual' group by subject
"""


def bare_loop(project: Path) -> float:
    """The seconds that statsmodels alone takes over the project's equations, given their terms."""
    with peakhouse.connect(project) as connection:
        designs = [(ar, life, np.array(y), np.array(x)) for ar, life, y, x in connection.execute(DESIGNS).fetchall()]
    warnings.simplefilter("ignore")
    started = perf_counter()
    for ar, half_life, y, x in designs:
        if ar:
            ARIMA(y, x, order=(ar, 0, 0), trend="n").fit().cov_params()
        else:
            WLS(y, x, 0.5 ** (np.arange(len(y))[::-1] / 12 / half_life)).fit().cov_params()
    return perf_counter() - started


def main() -> None:
    data = data_folder(__doc__)
    tables = state_tables(data, all_states(data), range(2008, 2017), ["residential", "commercial"])
    start_up = best_seconds([sys.executable, "-c", START_UP])
    print(f"start-up: {start_up:.2f} s")
    for name, equation in EQUATIONS.items():
        with TemporaryDirectory() as scratch:
            project = write_new_england(Path(scratch), tables, equation)
            build = best_seconds([*PEAKHOUSE, "build", scratch, "--full-refresh"], rounds=1 if equation else 3)
            bare = bare_loop(project)
        print(
            f"{name}: build {build:.2f} s, bare loop {bare:.2f} s; {(build - start_up) / bare:.1f} times with start-up "
            f"taken from the build, {build / (bare + start_up):.1f} with it added to the loop (target: at most 2)"
        )


if __name__ == "__main__":
    main()
