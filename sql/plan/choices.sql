/*
purpose: The selected sources of energy and peaks for each scenario and series: those that the user named, or else the
    best that the data allows. Entered figures come first. Any other source is a default only if it passes the
    load-factor check in plan.pairings.
grain: scenario, series
columns:
    scenario
    series
    energy_source
    peak_source
    sales_to_load double: Delivered sales over hourly load, in the last whole year of history that has both.
    passed_over varchar: Why its sales were not taken by default.
*/
with offered as (
    select
        scenario,
        series,
        list(distinct target_source) filter (quantity = 'energy' and is_usable) as energies,
        list(distinct target_source) filter (quantity = 'peak' and is_usable) as peaks,
        coalesce(
            bool_and(is_usable and target_value > 0.1 * shape_value) filter (target_source = 'sales'), false
        ) as has_sound_sales
    from {{ ref('plan.offers') }}
    group by all
),

plausible as (
    select
        scenario,
        series,
        list((energy_source, peak_source)) as pairs
    from {{ ref('plan.pairings') }}
    where is_plausible
    group by all
),

histories as (
    {% if has('sales.sales_history') %}
        select
            loads.series,
            sold.area,
            arg_max(sold.mean_mw / (loads.energy_mwh / loads.hours), year) as sales_to_load
        from (
            select
                area,
                year,
                {{ exact_sum('delivered') }} / {{ calendar_hours('year') }} as mean_mw
            from {{ ref('sales.sales_history') }}
            where fuel = 'electric'
            group by area, year
            having count(distinct month) = 12 and count(delivered) = count(*)
        ) as sold
        inner join {{ ref('core.annual_history') }} as loads using (year)
        where loads.hours > 8000
        group by all
    {% else %}
        {{ no_rows({'series': 'varchar', 'area': 'varchar', 'sales_to_load': 'double'}) }}
    {% endif %}
),

asked as (
    select
        picks.*,
        histories.sales_to_load,
        coalesce(energies, []) || ['growth', 'shape'] as energy_sources,
        coalesce(peaks, []) || ['shape'] as peak_sources,
        coalesce(pairs, []) as good_pairs,
        if(list_contains(energy_sources, picked_energy), picked_energy, null) as asked_energy,
        case
            when list_contains(peak_sources, picked_peaks) then picked_peaks
            when list_contains(peak_sources, 'typed') then 'typed'
            when peak_growth_pct is not null then 'growth'
        end as asked_peaks,
        case
            when asked_energy is not null or list_contains(energy_sources, 'typed') or growth_pct is not null then null
            when not list_contains(energy_sources, 'sales') then null
            when not has_sound_sales then 'some months have next to no sales, or lack hours'
            when sales_to_load is null then 'no past year has both its sales and its hourly load'
            when abs(sales_to_load - 1) > 0.05
                then format('its past sales with losses are {:.0f}% of its hourly load', 100 * sales_to_load)
            when asked_peaks = 'typed' and not list_contains(good_pairs, ('sales', 'typed'))
                then 'they are out of step with its typed peaks'
        end as passed_over
    from {{ ref('plan.picks') }} as picks
    left join offered using (scenario, series)
    left join plausible using (scenario, series)
    left join histories using (series, area)
),

with_energy as (
    select
        *,
        case
            when asked_energy is not null then asked_energy
            when list_contains(energy_sources, 'typed') then 'typed'
            when list_contains(energy_sources, 'sales') and growth_pct is null and passed_over is null then 'sales'
            when asked_peaks in ('typed', 'class factors', 'design peak') then 'shape'
            else 'growth'
        end as energy_source
    from asked
)

select
    *,
    case
        when asked_peaks is not null then asked_peaks
        when shape = 'end uses' then 'shape'
        when list_contains(good_pairs, ('growth', 'weather median')) then 'weather median'
        when list_contains(good_pairs, (energy_source, 'design peak')) then 'design peak'
        when list_contains(good_pairs, (energy_source, 'class factors')) then 'class factors'
        else 'shape'
    end as peak_source
from with_energy
