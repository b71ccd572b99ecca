/*
purpose: The scenarios and series whose draws follow the plan: those whose gross load is set by more than the weather
    model and the keys under [forecast]. Each is judged alone, so that no scenario changes another's draws.
grain: scenario, series
was: risk.followed_plans
columns:
    scenario
    series
*/
{{ need_followed_plans() }}
with typed as (
    select
        scenario,
        series,
        list(concat_ws(' ', quantity, period, year, target_value) order by quantity, period, year) as plan_targets
    from {{ ref('plan.typed_targets') }}
    group by all
),

inherited as (
    {% if has('raw.peaks') %}
        select
            series,
            list(concat_ws(' ', 'peak', 'annual', year, peak_mw) order by year) as forecast_targets
        from {{ ref('raw.peaks') }}
        group by all
    {% else %}
        {{ no_rows({'series': 'varchar', 'forecast_targets': 'varchar[]'}) }}
    {% endif %}
),

regrown as (
    select distinct
        scenario,
        series
    from {{ ref('plan.growth') }}
    where is_as_forecast is not true
)

select
    scenario,
    series
from {{ ref('plan.picks') }}
inner join {{ ref('plan.choices') }} using (scenario, series)
left join typed using (scenario, series)
left join inherited using (series)
left join regrown using (scenario, series)
where
    coalesce(picked_shape, picked_energy, picked_peaks) is not null
    or peak_growth_pct is not null
    or regrown.series is not null
    or energy_source = 'sales'
    or peak_source in ('design peak', 'class factors')
    or plan_targets is distinct from forecast_targets
