"""The keys that every declared equation has."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Annotated, Generic, TypeVar

from pydantic import Field, field_validator

from peakhouse.errors import PeakhouseError, did_you_mean
from peakhouse.project.base import Section
from peakhouse.project.terms import Design, Seasons, expand_formula, span_of

Order = Annotated[int, Field(ge=0, le=12)]
HalfLife = Annotated[float, Field(ge=0.5)]
_ONE_SEASON = {"year": range(1, 13)}


class Equation(Section):
    """A regression, declared by its formula."""

    formula: str = Field(description="What is explained, `~`, and the terms joined by `+`.")
    arma: Annotated[list[Order], Field(min_length=2, max_length=2)] = Field(
        [0, 0], description="The autoregressive and moving-average orders of the errors."
    )
    sample: Annotated[list[str | int], Field(min_length=1, max_length=2)] | None = Field(
        None, description='The first and, if wanted, last period to fit, such as `["2008-01", 2019]`. By default, all.'
    )
    coefficients: dict[str, float] = Field(
        {}, description="Coefficients to take as given, by term as mart.coefficients names it. The rest are fitted."
    )

    @field_validator("formula")
    @classmethod
    def _formula_is_understood(cls, formula: str) -> str:
        expand_formula(formula, _ONE_SEASON)
        return formula

    @field_validator("sample")
    @classmethod
    def _sample_is_in_order(cls, sample: list[str | int] | None) -> list[str | int] | None:
        try:
            first, last = _span(sample)
        except ValueError:
            raise ValueError('Write each end as a year, a month or a day: 2008, "2008-01" or "2008-01-15".') from None
        if first > last:
            raise ValueError("Give the first period, then the last.")
        return sample

    def sample_span(self) -> tuple[date, date]:
        """The first and last day that may be fitted."""
        return _span(self.sample)

    @property
    def one_line(self) -> str:
        """The formula, without its line breaks."""
        return " ".join(self.formula.split())

    def design(self, seasons: Seasons = _ONE_SEASON) -> Design:
        """The formula's columns."""
        return expand_formula(self.formula, seasons)

    def typed(self, design: Design) -> list[float | None]:
        """Each term's typed coefficient, or None. A ValueError names one that the formula lacks."""
        names = {_squeezed(term.name): term.name for term in design.terms}
        for name in self.coefficients:
            if _squeezed(name) not in names:
                raise ValueError(
                    f"`coefficients` has '{name}', which is not a term of `{self.formula}`."
                    f"{did_you_mean(name, names.values())} Its terms are: {', '.join(names.values())}."
                )
        typed = {_squeezed(name): value for name, value in self.coefficients.items()}
        return [typed.get(name) for name in names]


Kind = TypeVar("Kind", bound=Equation)
Role = TypeVar("Role")


@dataclass(frozen=True)
class Planned(Generic[Role, Kind]):
    """An equation ready for the models. Its role tells them when to choose it."""

    role: Role
    equation: Kind
    design: Design
    typed: list[float | None]


def plan_equations(key: str, listed: Sequence[tuple[Role, Kind]], seasons: Seasons) -> list[Planned[Role, Kind]]:
    """Some equations, expanded. Those declared under a key of the project file come first."""
    planned = []
    for number, (role, equation) in enumerate(listed, start=1):
        design = equation.design(seasons)
        try:
            planned.append(Planned(role, equation, design, equation.typed(design)))
        except ValueError as error:
            raise PeakhouseError(f"peakhouse.toml, {key}[{number}]: {error}") from None
    return planned


def check_variables(key: str, names: Iterable[str], design: Design) -> None:
    """Refuse a table of variables that has one which the formula lacks."""
    if unused := sorted({name.lower() for name in names} - set(design.variables)):
        raise ValueError(f"`{key}` has '{unused[0]}', which the formula does not use. Correct or remove it.")


def by_variable(table: Mapping[str, object], design: Design) -> list[object]:
    """Such a table's value for each variable of the formula, or None."""
    lowered = {name.lower(): value for name, value in table.items()}
    return [lowered.get(name) for name in design.variables]


def _squeezed(name: str) -> str:
    return "".join(name.lower().split()).replace(":", "*")


def _span(sample: list[str | int] | None) -> tuple[date, date]:
    spans = [span_of(str(end)) for end in sample or []]
    return spans[0][0] if spans else date.min, spans[1][1] if len(spans) == 2 else date.max
