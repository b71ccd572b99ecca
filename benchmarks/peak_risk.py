"""Score the distributions of monthly peaks on New England, or on GEFCom2012.

Each test year is predicted from the three years of load before it and all earlier weather, and from nothing of its own.
"""

from pathlib import Path
from tempfile import TemporaryDirectory

import gefcom2012
from common import data_parser, new_england_source, write_new_england
from peakhouse.console import print_backtest
from peakhouse.engine.backtest import backtest_project


def main() -> None:
    parser = data_parser(__doc__)
    parser.add_argument("--gefcom", action="store_true", help="the folder holds GEFCom2012's files")
    parser.add_argument("--years", nargs="+", type=int, help="the test years; 2015 to 2017, or 2007 for GEFCom2012")
    options = parser.parse_args()
    with TemporaryDirectory() as scratch:
        if options.gefcom:
            project = gefcom2012.write_project(Path(scratch), options.data, None)
        else:
            sources = (new_england_source(kind, options.data.resolve() / "*.csv.gz") for kind in ("load", "weather"))
            project = write_new_england(Path(scratch), *sources)
        years = options.years or ([2007] if options.gefcom else [2015, 2016, 2017])
        print_backtest(backtest_project(project, years=years, train_years=3))


if __name__ == "__main__":
    main()
