"""The `[layer.NAME]` tables, and the files of their profiles."""

from typing import Annotated, Literal, Self

from pydantic import Field, SerializerFunctionWrapHandler, model_serializer, model_validator

from peakhouse.project import layer_kinds as kinds
from peakhouse.project.base import Section
from peakhouse.project.tables import TableSource

Shares = Annotated[dict[str, Annotated[float, Field(ge=0, le=1)]], Field(min_length=1)]

_PROFILE = ("profile", "day_off_profile")
_SHARED = ("kind", "enabled", "series", "class_", "loss_pct")
_KEYS = {
    "solar": ("capacity_mw", "profile", *kinds.SolarKeys.model_fields),
    "vehicles": (*kinds.VehicleKeys.model_fields, *_PROFILE),
    "heat_pumps": (*kinds.HeatPumpKeys.model_fields, *_PROFILE),
    "large_load": (*kinds.LargeLoadKeys.model_fields, *_PROFILE),
    "efficiency": (*kinds.EfficiencyKeys.model_fields, *_PROFILE),
    "demand_response": ("capacity_mw", *kinds.DemandResponseKeys.model_fields),
    "profile": (*kinds.ProfileKeys.model_fields, *_PROFILE),
}
# A layer needs one key of each tuple.
_NEEDS: dict[str, list[tuple[str, ...]]] = {
    "solar": [("capacity_mw", "installed_mw"), ("latitude", "profile"), ("longitude", "profile")],
    "vehicles": [("fleet",)],
    "heat_pumps": [("homes",)],
    "large_load": [("size_mw",)],
    "efficiency": [("savings_mwh", "savings_pct")],
    "demand_response": [("capacity_mw",), ("event_hours",)],
    "profile": [("profile",)],
}
_RIVALS = [("savings_mwh", "savings_pct"), ("savings_pct", "profile"), ("load_factor", "profile")]


class SharedKeys(Section):
    """The keys of several kinds of layer."""

    kind: Literal["solar", "vehicles", "heat_pumps", "large_load", "efficiency", "demand_response", "profile"] = Field(
        description="solar, vehicles, heat_pumps, large_load, efficiency, demand_response or profile."
    )
    enabled: bool = Field(True, description="Whether it applies. Solar that is already installed stays in a scenario.")
    series: str | Shares | None = Field(
        None, description="The series that it is in, or a table of each one's share. By default, the only series."
    )
    class_: str | None = Field(
        None,
        alias="class",
        min_length=1,
        description="The class of sales that it is filed with.",
    )
    loss_pct: float | None = Field(
        None,
        ge=0,
        lt=50,
        description="The network's losses, as a share of delivered load. With it, amounts are at the customer's meter, "
        "and the plan takes them divided by 1 - loss_pct / 100. A `savings_pct` already has its losses.",
    )
    capacity_mw: kinds.Amounts | None = Field(
        None, description="solar: all the panels' DC capacity, by year. demand_response: the load that is cut, by year."
    )
    profile: kinds.Day | str | None = Field(
        None, description="Its shape: 24 values from midnight, or the name of one of the [[layer_profiles]]."
    )
    day_off_profile: kinds.Day | None = Field(None, description="Another 24 values, for weekends and holidays.")


class Layer(
    kinds.ProfileKeys,
    kinds.DemandResponseKeys,
    kinds.EfficiencyKeys,
    kinds.LargeLoadKeys,
    kinds.HeatPumpKeys,
    kinds.VehicleKeys,
    kinds.SolarKeys,
    SharedKeys,
):
    """Load that the plan adds to gross load, or takes from it. A key that is "by year" takes one number, or a table
    such as `{ 2026 = 100, 2035 = 900 }` that is joined by straight lines and held after its last year."""

    @model_validator(mode="after")
    def _keys_suit_the_kind(self) -> Self:
        given = {key for key, field in type(self).model_fields.items() if getattr(self, key) != field.default}
        if foreign := sorted(given - {*_SHARED, *_KEYS[self.kind]}):
            raise ValueError(
                f"`{foreign[0]}` is not a key of the kind '{self.kind}'. Its keys are: {', '.join(_KEYS[self.kind])}."
            )
        for keys in _NEEDS[self.kind]:
            if given.isdisjoint(keys):
                raise ValueError(f"The kind '{self.kind}' needs `{'` or `'.join(keys)}`. Add it.")
        for one, other in _RIVALS:
            if {one, other} <= given:
                raise ValueError(f"Give either `{one}` or `{other}`, not both.")
        if self.day_off_profile and not isinstance(self.profile, list):
            raise ValueError("`day_off_profile` goes with 24 values in `profile`. Add them.")
        if "ramp_months" in given and not self.start:
            raise ValueError("`ramp_months` counts from `start`. Add it.")
        if "delay_months" in given and not (self.start or isinstance(self.size_mw, dict)):
            raise ValueError("`delay_months` needs a `start`, or `size_mw` by year. Add one.")
        if self.backup_below_c >= self.heat_below_c:
            raise ValueError("Put `backup_below_c` below `heat_below_c`.")
        days = [day for day in (self.profile, self.day_off_profile, self.managed_profile) if isinstance(day, list)]
        if self.kind != "profile" and any(min(day) < 0 for day in days):
            raise ValueError("Only the kind 'profile' takes negative values. Write output and savings as positive.")
        return self

    @model_serializer(mode="wrap", when_used="json")
    def _own_keys_only(self, dump: SerializerFunctionWrapHandler) -> dict[str, object]:
        """The record of a build, which reports and comparisons show, leaves out the defaults of other kinds."""
        own = {"class", *_SHARED, *_KEYS[self.kind]}
        return {key: value for key, value in dump(self).items() if key in own}


class LayerProfile(TableSource):
    """A layer's profile. A row has a `value` and a `timestamp`; or an `hour` (0 to 23) or `hour_ending` (1 to 24),
    with a `date`, or with a `month` and a `day_type` (`working` or `off`) where those matter."""

    name: str = Field(min_length=1, description="The name by which layers refer to it.")
    clock: Literal["local", "standard", "UTC"] = Field(
        "local", description="The clock of its hours. An offset in a timestamp overrides it."
    )


class LayerKeys(Section):
    """The top-level keys of new loads and other layers."""

    layer: dict[str, Layer] = Field({})
    layer_profiles: list[LayerProfile] = Field([])
