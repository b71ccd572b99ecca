"""The keys that belong to each kind of layer. Their defaults are assumptions; docs/methods/layers.md lists them."""

import datetime
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from peakhouse.project.base import Hour, Section, Year
from peakhouse.project.climate import Celsius


def _has_some_load(values: list[float]) -> list[float]:
    if not any(values):
        raise ValueError("Give at least one hour a value other than 0.")
    return values


Amount = Annotated[float, Field(ge=0, le=1e12)]
Percent = Annotated[float, Field(ge=0, le=100)]
ByYear = Annotated[dict[Year, Amount], Field(min_length=1)]
Amounts = Amount | ByYear
Percents = Percent | Annotated[dict[Year, Percent], Field(min_length=1)]
Day = Annotated[list[float], Field(min_length=24, max_length=24), AfterValidator(_has_some_load)]
Hours = Annotated[list[Hour], Field(min_length=1, max_length=20)]
Curve = Annotated[dict[Celsius, Annotated[float, Field(ge=0.5, le=10)]], Field(min_length=1)]


class SolarKeys(Section):
    """Rooftop solar."""

    installed_mw: ByYear | None = Field(
        None, description="solar: the panels' mean capacity in past years. Their output is added back before fitting."
    )
    latitude: float | None = Field(None, ge=-90, le=90, description="solar: degrees north; negative for south.")
    longitude: float | None = Field(None, ge=-180, le=180, description="solar: degrees east; negative for west.")
    tilt: float = Field(25.0, ge=0, le=90, description="solar: the panels' degrees from level.")
    azimuth: float | None = Field(
        None, ge=0, le=360, description="solar: the way they face, in degrees east of north. By default, the equator."
    )
    losses_pct: Percent = Field(14.0, description="solar: what dirt, shade, wiring and outages take.")
    dc_ac_ratio: float = Field(1.2, ge=0.5, le=3, description="solar: the panels' capacity over the inverters'.")


class VehicleKeys(Section):
    """Electric vehicles."""

    fleet: Amounts | None = Field(None, description="vehicles: how many there are, by year.")
    kwh_per_day: Amounts = Field(9.0, description="vehicles: what one draws from the grid on a mild day, by year.")
    managed_pct: Percents = Field(0.0, description="vehicles: the share of charging that is managed, by year.")
    managed_profile: Day | str | None = Field(
        None, description="vehicles: when managed charging happens, given like `profile`. By default, overnight."
    )
    cold_pct_per_c: Percent = Field(1.5, description="vehicles: the extra energy for each degree of cold.")
    cold_below_c: Celsius = Field(15.0, description="vehicles: the day's mean temperature at which cold begins.")


class HeatPumpKeys(Section):
    """Heat pumps."""

    homes: Amounts | None = Field(None, description="heat_pumps: how many homes have one, by year.")
    heat_kw_per_c: Amount = Field(0.2, description="heat_pumps: the heat that a home needs for each degree of cold.")
    heat_below_c: Celsius = Field(15.0, description="heat_pumps: the temperature at which heating begins.")
    cop: Curve = Field(
        {-25: 1.4, -15: 1.9, -8: 2.3, 2: 3.0, 8: 3.6},
        description="heat_pumps: heat out over power in, by outdoor temperature in C.",
    )
    backup: Literal["electric", "fuel"] = Field("electric", description="heat_pumps: what makes the rest of the heat.")
    backup_below_c: Celsius = Field(-10.0, description="heat_pumps: the temperature at which they run flat out.")
    cutoff_c: Celsius = Field(-25.0, description="heat_pumps: the temperature below which they stop.")
    replaces_electric_pct: Percent = Field(
        0.0, description="heat_pumps: the share of the homes that had resistance heat, which is taken off."
    )
    cooling_kw_per_c: Amount = Field(0.0, description="heat_pumps: new cooling power for each degree above 22 C.")


class LargeLoadKeys(Section):
    """A data centre, plant or other large load."""

    size_mw: Amounts | None = Field(None, description="large_load: its full demand, by year.")
    start: datetime.date | None = Field(None, description="large_load: the day on which it is due to connect.")
    delay_months: int = Field(0, ge=0, le=600, description="large_load: how much later its start and sizes come.")
    ramp_months: int = Field(1, ge=1, le=600, description="large_load: the equal monthly steps from `start` to full.")
    load_factor: float = Field(1.0, gt=0, le=1, description="large_load: its mean load over its size.")
    likelihood_pct: Percent = Field(100.0, description="large_load: the chance that it is built.")


class EfficiencyKeys(Section):
    """Efficiency."""

    savings_mwh: Amounts | None = Field(None, description="efficiency: what all measures to date save, by year.")
    savings_pct: Percents | None = Field(None, description="efficiency: the same as a share of gross load.")


class DemandResponseKeys(Section):
    """Demand response."""

    event_hours: Hours | None = Field(None, description="demand_response: the hours, 0 to 23, that start in an event.")
    event_days: int = Field(10, ge=1, le=366, description="demand_response: the days called in an average year.")
    event_weather: Literal["hot", "cold"] = Field("hot", description="demand_response: which days are called.")
    rebound_pct: float = Field(
        0.0, ge=0, le=200, description="demand_response: the share of the energy that returns in the next three hours."
    )


class ProfileKeys(Section):
    """A profile of your own."""

    scale: float | Annotated[dict[Year, float], Field(min_length=1)] = Field(
        1.0, description="profile: what multiplies the profile to give MW, by year."
    )
