/*
purpose: Layers that run on a stand-in for the weather that they need.
severity: warn
remedy: Add hourly [[weather]], with radiation (`total_solar`) for solar. Or give solar a measured `profile`.
*/
with radiation as (
    {% if has('climate.series_hourly') %}
        select
            series,
            100 * count(total_solar_w_m2) / count(temp_c) as measured_pct
        from {{ ref('climate.series_hourly') }}
        where
            series in (
                select series from {{ ref('layers.factors') }}
                where layer_kind = 'solar'
            )
        group by series
    {% else %}
        select
            null::varchar as series,
            0 as measured_pct
    {% endif %}
),

stand_ins as (
    select distinct
        series,
        case
            when layer_kind = 'vehicles' and not has_weather and cold_pct_per_c > 0
                then 'no temperature, so vehicles use no more in the cold'
            when layer_kind = 'demand_response' and not has_weather
                then 'no temperature, so demand response is called on the days of highest gross load'
            when layer_kind <> 'solar' or profile is not null then null
            when not has_weather then 'no weather, so solar gets half the radiation above the atmosphere on every day'
            when measured_pct = 0
                then 'no measured radiation, so solar''s is estimated from each day''s range of temperature'
            when measured_pct < 90
                then 'measured radiation for only some hours; the rest is estimated from the range of temperature'
        end as stand_in
    from {{ ref('layers.factors') }}
    left join radiation using (series)
)

select 'For ' || string_agg(series, ', ' order by series) || ' there is ' || stand_in || '.' as message
from stand_ins
where stand_in is not null
group by stand_in
