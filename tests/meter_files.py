"""Simulated meter readings for tests."""

import numpy as np
import pandas as pd

ZONE = "America/Chicago"


def readings(meter, first_day, days, minutes=15, end_use="whole_house", kw=None):
    """Every interval of some local days. The load is `kw`, or else the wall clock's hour ending in kW."""
    start = pd.Timestamp(first_day)
    zoned = pd.date_range(start, start + pd.Timedelta(days=days), freq=f"{minutes}min", tz=ZONE, inclusive="left")
    load = zoned.hour + 1.0 if kw is None else np.broadcast_to(kw, len(zoned))
    table = {"meter": meter, "end_use": end_use, "timestamp": zoned.tz_localize(None), "kwh": load * minutes / 60}
    return pd.DataFrame({**table, "instant": zoned})


def save(directory, name, *tables):
    """Write readings as CSV or Parquet, by the name's ending."""
    path = directory / name
    path.parent.mkdir(parents=True, exist_ok=True)
    table = pd.concat(tables).drop(columns="instant", errors="ignore")
    table.to_parquet(path, index=False) if name.endswith(".parquet") else table.to_csv(path, index=False)
    return path
