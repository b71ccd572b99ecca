"""Rooftop solar's output from the weather, by the PVWatts equations as pvlib has them."""

from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from peakhouse.fits import per_series

POWER_PER_C = -0.0037
INVERTER_EFFICIENCY = 0.96
USUAL_WIND_M_S = 1.0
USUAL_TEMP_C = 15.0
# Below this height, a small error in the sun's place makes a large one in its beam.
_LOWEST_SUN_ZENITH = 87


@per_series({"array_name": pa.string(), "hour_start_utc": pa.timestamp("us"), "output": pa.float64()})
def output(hours: pa.Table, arrays: pa.Table) -> dict[str, Any]:
    """Each array's AC output for a unit of DC capacity, with the sun where it is in the middle of each hour.

    An hour without `total_solar_w_m2` gets `clearness` times the radiation above the atmosphere.
    """
    weather = hours.sort_by("hour_start_utc")
    listed = arrays.to_pylist()
    return {
        "array_name": np.repeat([each["array_name"] for each in listed], len(weather)),
        "hour_start_utc": np.tile(weather["hour_start_utc"].to_numpy(), len(listed)),
        "output": np.concatenate([_array_output(weather, each) for each in listed]),
    }


def _array_output(weather: pa.Table, array: dict[str, Any]) -> NDArray[np.float64]:
    import pandas as pd
    import pvlib  # type: ignore[import-untyped]

    times = pd.DatetimeIndex(weather["hour_start_utc"].to_numpy(), tz="UTC").as_unit("ns") + pd.Timedelta(minutes=30)
    sun = pvlib.solarposition.ephemeris(times, array["latitude"], array["longitude"])
    is_day = sun["zenith"].to_numpy() < 90
    zenith, azimuth = sun["zenith"].to_numpy()[is_day], sun["azimuth"].to_numpy()[is_day]
    days, height = times.day_of_year.to_numpy()[is_day], np.cos(np.radians(zenith))

    def measured(column: str, otherwise: Any) -> Any:
        values = weather[column].cast(pa.float64()).to_numpy()[is_day]
        return np.where(np.isnan(values), otherwise, values)

    above = pvlib.irradiance.get_extra_radiation(np.arange(1, 367))[days - 1]
    total = np.maximum(measured("total_solar_w_m2", measured("clearness", np.nan) * above * height), 0)
    direct = measured("direct_solar_w_m2", pvlib.irradiance.erbs(total, zenith, days)["dni"])
    direct = np.clip(direct, 0, np.minimum(total / height, above)) * (zenith < _LOWEST_SUN_ZENITH)
    facing = array["azimuth"] if array["azimuth"] is not None else 180 * (array["latitude"] >= 0)
    plane = pvlib.irradiance.get_total_irradiance(
        array["tilt"], facing, zenith, azimuth, direct, total, total - direct * height, above, model="haydavies"
    )
    through_glass = pvlib.iam.physical(pvlib.irradiance.aoi(array["tilt"], facing, zenith, azimuth))
    cell_c = pvlib.temperature.sapm_cell(
        plane["poa_global"],
        measured("temp_c", USUAL_TEMP_C),
        measured("wind_m_s", USUAL_WIND_M_S),
        **pvlib.temperature.TEMPERATURE_MODEL_PARAMETERS["sapm"]["close_mount_glass_glass"],
    )
    dc = pvlib.pvsystem.pvwatts_dc(plane["poa_direct"] * through_glass + plane["poa_diffuse"], cell_c, 1, POWER_PER_C)
    inverter_limit = 1 / array["dc_ac_ratio"] / INVERTER_EFFICIENCY
    found = np.zeros(len(times))
    found[is_day] = pvlib.inverter.pvwatts(dc * (1 - array["losses_pct"] / 100), inverter_limit, INVERTER_EFFICIENCY)
    return found
