/*
purpose: One trace in plain SQL: the hours of the first forecast year under one past year's weather, with no warming,
    model error or growth uncertainty. It states what fits/draws.py and fits/draw_layers.py work out far faster, and a
    test holds the two equal. It is no model. The variables `scenario` and `weather_year` choose the trace.
*/
with hours as (
    select
        day,
        year,
        month,
        is_day_off,
        hour_of_day + 1 as place,
        hour_start_utc,
        make_date(getvariable('weather_year'), 1, 1) + dayofyear(day)::integer - 1 as weather_day
    from {{ ref('core.calendar_hour') }}
    inner join {{ ref('simulate.days') }} using (year, day)
    qualify year = min(year) over ()
),

gross as (
    select
        hours.*,
        levels.series,
        levels.scenario,
        weather.source_day,
        levels.offset_mw + levels.scale * trend.trend_mw * greatest(
            calendar.indices[place] + if(is_day_off, shares.off_shares, shares.working_shares)[place],
            calendar.lowest_index
        ) as gross_mw
    from hours
    inner join {{ ref('risk.levels') }} as levels using (year, month)
    inner join {{ ref('simulate.trend') }} as trend using (series, day)
    inner join {{ ref('simulate.calendar_indices') }} as calendar using (series, day)
    inner join {{ ref('simulate.weather_days') }} as weather
        on levels.series = weather.series and hours.weather_day = weather.day
    inner join {{ ref('simulate.weather_shares') }} as shares
        on weather.series = shares.series and weather.source_day = shares.day
    where levels.scenario = getvariable('scenario')
),

layers as (
    select
        gross.series,
        gross.hour_start_utc,
        sum(
            terms.hourly_mw[1] * coalesce(profiles.values[place], 1) * coalesce(terms.likelihood, 1)
            * if(terms.factor = 'gross', gross_mw, coalesce(factors.factors[place], 1))
        ) as layers_mw
    from gross
    inner join {{ ref('layers.day_terms') }} as terms
        on
            gross.scenario = terms.scenario and gross.series = terms.series
            and gross.day between terms.first_day and terms.last_day
    left join {{ ref('layers.day_profiles') }} as profiles
        on terms.profile = profiles.profile and gross.day = profiles.day
    left join {{ ref('layers.past_factors') }} as factors
        on gross.series = factors.series and terms.factor = factors.factor and gross.source_day = factors.day
    group by all
)

select
    series,
    hour_start_utc,
    gross_mw + coalesce(layers_mw, 0) as load_mw
from gross
left join layers using (series, hour_start_utc)
order by series, hour_start_utc
