/*
purpose: Each weather response that layers have in a series, such as a solar array's or a heat pump's: its entered
    parameters, and those derived from them.
grain: series, factor
was: plan.layer_factors
columns:
    series
    factor varchar: Its name.
    layer_kind
    has_weather boolean: Whether the series has a normal year.
    trigger_c double: The day's mean temperature beyond which demand response is called: halfway between that of the
        normal year's last day to be called and its first not to be.
    flat_out_kw double: The most power that a heat pump draws, without its backup.
    profile varchar: The profile that takes the place of a solar model.
    latitude double: Degrees north.
    longitude double: Degrees east.
    tilt double: Degrees from level.
    azimuth double: Degrees east of north; null to face the equator.
    losses_pct double: What is lost before the inverter.
    dc_ac_ratio double: Panels over inverters.
    cold_pct_per_c double: A vehicle's extra energy for a degree of cold.
    cold_below_c double: Where that begins.
    heat_kw_per_c double: A home's heat for a degree of cold.
    heat_below_c double: Where that begins.
    backup varchar: electric or fuel.
    cutoff_c double: Where a heat pump stops.
    replaces_electric_pct double: The homes that had resistance heat.
    cooling_kw_per_c double: New cooling power for a degree of heat.
    event_days integer: The days of demand response in the normal year.
    event_weather varchar: hot or cold.
    cop_temps_c double[]: The temperatures of the efficiency curve.
    cops double[]: Heat out over power in at each.
*/
with days as (
    {% if has('climate.normal_year') %}
        select
            series,
            {{ exact_mean('temp_c') }} as mean_c
        from {{ ref('climate.normal_year') }}
        where (month, standard_day) <> (2, 29)
        group by series, month, standard_day
    {% else %}
        {{ no_rows({'series': 'varchar', 'mean_c': 'double'}) }}
    {% endif %}
),

years as (
    select
        series,
        list_sort(list(mean_c)) as means_c
    from days
    group by series
)

select distinct
    *,
    means_c is not null as has_weather,
    if(event_weather = 'hot', -1, 1) as side,
    coalesce((means_c[side * event_days] + means_c[side * (event_days + 1)]) / 2, side * 1000) as trigger_c,
    heat_kw_per_c * (heat_below_c - backup_below_c) / {{ along('cop_temps_c', 'cops', 'backup_below_c') }}
        as flat_out_kw
from {{ with_series(ref('raw.layer_factors'), ref('core.layer_series')) }}
left join years using (series)
