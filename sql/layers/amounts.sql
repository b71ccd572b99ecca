/*
purpose: How much of each layer (load modifier) there is in each forecast month, and how much of that the fitted history
    already holds. Only the difference is added. Solar that was added back is not in the fitted history, so all of it
    counts. A backtest keeps only that solar, since whoever entered the other paths may have known the test year.
grain: scenario, series, layer, year, month
was: plan.layer_amounts
columns:
    scenario
    series
    layer
    year
    month
    first_day date: The first day of the month on which the amount holds.
    amount double: The amount, in the unit of the key that it was entered under.
    embedded_amount double: The amount in the last year of history; for a large load, on its last day.
    unmanaged_mw double: For vehicles, the mean of the unmanaged charging that is added, in mild weather.
    managed_mw double: The same for managed charging.
*/
with entered as (
    select
        *,
        if(len(years) < len(amounts) and len(installed_years) > 0, [installed_years[-1] + 1], years) as own_years,
        len(list_filter(own_years, lambda own: own <= installed_years[-1])) + 1 as first_later
    from {{ with_series(ref('raw.layers'), ref('core.layer_series')) }}
    {% if fold() %}
        where len(installed_years) > 0
    {% endif %}
),

-- Solar's path has its installed years, and then its later ones. One number holds from the year after them.
layers as (
    select
        * replace (
            installed_years || own_years[first_later:] as years,
            installed_amounts || amounts[first_later:] as amounts
        ),
        (start + to_months(delay_months))::date as start_day
    from entered
),

moments as (
    select
        layers.*,
        false as is_past,
        last_day(make_date(year, months.month::integer, 1)) as day
    from layers
    cross join {{ ref('core.forecast_years') }}
    cross join range(1, 13) as months (month)
    union all
    select
        *,
        true as is_past,
        last_day - if(layer_kind = 'large_load', 0, 182) as day
    from layers
),

dated as (
    select
        *,
        year(day - to_months(delay_months)) as path_year,
        case
            when day < start_day then 0
            else least(coalesce((date_diff('month', start_day, day) + 1) / ramp_months, 1), 1)
        end as ramp
    from moments
),

amounts as (
    select
        *,
        coalesce({{ path_amount('installed_', 'path_year') }}, 0) as installed_mw,
        {{ 'installed_mw' if fold() else path_amount('', 'path_year', 'is_past and start is null') }} as whole_amount,
        {{ along('use_years', 'use_amounts', 'path_year') }} as kwh_per_day,
        {{ path_amount('managed_', 'path_year', 'is_past') }} / 100 as managed_share
    from dated
),

loads as (
    select
        *,
        share * (ramp * whole_amount - if(is_past, installed_mw, 0)) as amount,
        if(layer_kind = 'vehicles', amount * kwh_per_day / 24000, null) as charging_mw
    from amounts
)

select
    scenario,
    series,
    layer,
    year(later.day) as year,
    month(later.day) as month,
    if(
        last_day(later.start_day) = later.day and later.start_day > past.day,
        later.start_day,
        date_trunc('month', later.day)
    ) as first_day,
    later.amount,
    past.amount as embedded_amount,
    later.charging_mw * later.managed_share - past.charging_mw * past.managed_share as managed_mw,
    later.charging_mw * (1 - later.managed_share) - past.charging_mw * (1 - past.managed_share) as unmanaged_mw
from loads as later
inner join loads as past using (scenario, series, layer)
where past.is_past and not later.is_past
