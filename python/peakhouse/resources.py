"""Where the files that ship with Peakhouse are, in a wheel and in a checkout."""

import hashlib
from functools import cache
from importlib.util import find_spec
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
_ROOT = PACKAGE / "bundled" if (PACKAGE / "bundled").is_dir() else PACKAGE.parents[1]

SQL = _ROOT / "sql"
SCHEMAS = _ROOT / "schemas"
EXAMPLES = _ROOT / "fixtures" / "examples"

# A new release of one of these can change results: they hold the clock rules and the holiday dates.
_DATA_LIBRARIES = ("duckdb", "holidays")


@cache
def code_hash() -> str:
    """A hash that changes when Peakhouse's Python code or a library that holds data does."""
    digest = hashlib.sha256()
    for path in sorted(PACKAGE.rglob("*.py")):
        digest.update(path.read_bytes())
    for library in _DATA_LIBRARIES:
        # The folder name holds the version, and is far quicker to get than importlib.metadata.
        spec = find_spec(library)
        if spec and spec.origin:
            for folder in sorted(Path(spec.origin).parents[1].glob(f"{library}-*.dist-info")):
                digest.update(folder.name.encode())
    return digest.hexdigest()
