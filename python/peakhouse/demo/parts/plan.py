"""The scenarios of the plan that differ in their sources. They need no files."""

import numpy as np
import pandas as pd

from peakhouse.demo.utility import Utility

SETTINGS = """
# The plan. Base picks no sources, so each zone gets the best that its data allows: see mart.plan_sources.

[scenario.boom]
description = "Faster growth in Metro and Mill, and the high case of the sales in Lakes"
peak_mw.Metro.2035 = 2400
growth_pct.Mill = 1.5
sales_case = "high"

[scenario.severe]
description = "Every zone's sales, with the peaks that record temperatures would bring"
energy = "sales"
peaks = "design peak"
design = "record"
"""


def simulate(utility: Utility, random: np.random.Generator) -> dict[str, pd.DataFrame]:
    """Nothing."""
    return {}
