/*
purpose: The share of a unit's annual energy in one hour of a kind of day, before the year is scaled to add up. For an
    end use that doesn't follow the weather, it is monthly factor / 365 x the day type's factor x the hour's share of
    the day. The shape is the month's, or else the season's or the year's.
grain: end_use, dwelling, month, profile_day, hour_ending
columns:
    end_use
    dwelling
    month
    profile_day tinyint: The day of the month if the stock follows the weather; else 0 for weekdays and 1 for weekends.
    hour_ending tinyint: The hour of the day, 1 to 24.
    year_share double: The hour's energy over the annual energy. A year's add up to about 1.
*/
with stock as (
    select * from {{ ref('enduse.stock') }}
),

shapes as (
    select
        *,
        {{ exact_sum('mean_kw', 'over (partition by shape_set, end_use, period, day_type)') }} as day_kwh
    from {{ ref('enduse.end_use_set_shape') }}
    semi join stock using (shape_set, end_use)
    where share is not null
),

all_days as (
    select * from shapes
    where day_type = 'all'
),

-- A weekend day may use more energy than a weekday, as well as using it at other hours.
day_types as (
    select
        shapes.*,
        coalesce(shapes.day_kwh / nullif(all_days.day_kwh, 0), 1) as day_factor
    from shapes
    left join all_days using (shape_set, end_use, period, hour_ending)
),

periods as (
    select
        month,
        kinds.profile_day,
        unnest([month::varchar, month::varchar, season, season, 'annual', 'annual']) as period,
        unnest(repeat([if(profile_day = 1, 'weekend', 'weekday'), 'all'], 3)) as day_type,
        unnest(range(6)) as preference
    from {{ ref('core.seasons') }}
    cross join range(2) as kinds (profile_day)
)

select
    end_use,
    dwelling,
    month,
    profile_day,
    hour_ending,
    arg_min(coalesce(monthly_factor, 1) * day_factor * share / 365, preference) as year_share
from stock
inner join day_types using (shape_set, end_use)
inner join periods using (period, day_type)
left join {{ ref('enduse.end_use_monthly_energy') }} using (shape_set, end_use, month)
where shape_basis = 'shape'
group by all
{% if has('enduse.weather_shares') %}
    union all
    select
        end_use,
        dwelling,
        month,
        day_of_month as profile_day,
        hour_ending,
        year_share
    from stock
    inner join {{ ref('enduse.weather_year') }} using (station, follows)
    inner join {{ ref('enduse.weather_shares') }} using (end_use, dwelling, day)
{% endif %}
