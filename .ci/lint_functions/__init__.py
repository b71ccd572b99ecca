"""What sqlfluff puts in each template's scope. It runs this file again for every model, so the work is in an import."""

import sys
from pathlib import Path

if "lint_scope" not in sys.modules:
    sys.path.append(str(Path(__file__).parents[1]))

from lint_scope import SCOPE

globals().update(SCOPE)
