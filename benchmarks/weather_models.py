"""Score the hourly methods, LightGBM and Prophet on New England.

Each test year is predicted from its true weather, after a fit to the three years before it.
"""

from pathlib import Path
from tempfile import TemporaryDirectory

from common import data_parser, new_england_source, write_new_england
from rivals import add_options, compare


def main() -> None:
    parser = data_parser(__doc__)
    add_options(parser, [2015, 2016, 2017])
    options = parser.parse_args()
    patterns = [options.data.resolve() / f"{name}.csv.gz" for name in options.series or ["*"]]
    with TemporaryDirectory() as scratch:
        sources = (new_england_source(kind, pattern) for kind in ("load", "weather") for pattern in patterns)
        print(compare(write_new_england(Path(scratch), *sources), options.years, options.rivals))


if __name__ == "__main__":
    main()
