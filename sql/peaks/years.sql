/*
purpose: The years that have class energy. The forecast years are those entered or those of the sales forecast, or else
    all after the last past peak.
grain: year
columns:
    year
    is_forecast boolean: Whether it is a forecast year.
    is_ahead boolean: Whether it is a forecast year or after the last past peak, so that reductions come off.
    base_year integer: The year since which existing programmes count.
*/
with peaks as (
    select * from {{ ref('peaks.past_peak') }}
    semi join {{ ref('peaks.system') }} using (series)
    where season = {{ setting('class_peaks.season') }}
),

known as (
    select coalesce(max(year), 0) as last_year from peaks
),

years as (
    select
        year,
        year > known.last_year as is_unknown,
        year in (select year from {{ ref('peaks.class_energy') }}) and if(
            {{ setting('forecast.years') is not none }} or (select area is not null from {{ ref('peaks.system') }}),
            {% if has('core.forecast_years') %}
                year in (select year from {{ ref('core.forecast_years') }}),
            {% else %}
                false,
            {% endif %}
            is_unknown
        ) as is_forecast
    from (
        select year from {{ ref('peaks.class_energy') }}
        union
        select year from {{ ref('peaks.class_years') }}
    )
    cross join known
),

first_years as (
    select min(year) as first_year from years
    where is_forecast
),

peaks_before as (
    select max(year) as last_peak_year from peaks
    inner join first_years on year < first_year
)

select
    year,
    is_forecast,
    is_forecast or is_unknown as is_ahead,
    coalesce({{ setting('class_peaks.base_year') }}, last_peak_year, first_year - 1) as base_year
from years
cross join first_years
cross join peaks_before
