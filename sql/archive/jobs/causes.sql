/*
purpose: Why each of the plan's yearly and seasonal figures moved from A to B. The causes add up to the change. What a
    layer had added and is now history moves from the layer to gross load, and so is no cause; it has `is_rolled`.
    The variable `edited_layers` names the layers whose settings differ.
*/
with parts as (
    select * from changes
    where
        method = 'plan' and not is_group and measure in ('peak', 'energy') and try_cast(period as integer) is null
        and change is not null
),

history_ends as (
    select
        name as series,
        max(b_levels.month) as last_month,
        last_month > max(a_levels.month) as has_advanced
    from b_levels
    full join a_levels using (source, name, month)
    where source = 'load'
    group by all
),

-- B may have dropped a layer that is now built. A's own path then says how much of it is history.
rolled_shares as (
    select
        before.scenario,
        before.series,
        before.layer as part,
        before.year,
        after.embedded_amount <> before.embedded_amount
        and not list_contains(getvariable('edited_layers'), before.layer) as is_only_rolled,
        (coalesce(after.embedded_amount, reached.amount) - before.embedded_amount)
        / nullif(before.amount - before.embedded_amount, 0) as rolled_share
    from a_layer_amounts as before
    inner join history_ends using (series)
    left join b_layer_amounts as after using (scenario, series, layer, year)
    left join a_layer_amounts as reached
        on
            before.scenario = reached.scenario and before.series = reached.series and before.layer = reached.layer
            and reached.year = year(history_ends.last_month + interval 1 month) - 1
    where history_ends.has_advanced
),

layers as (
    select
        *,
        coalesce(if(is_only_rolled, -change, a * rolled_share), 0) as rolled
    from parts
    left join rolled_shares using (scenario, series, part, year)
    where component = 'layer'
),

sources as (
    select
        scenario,
        series,
        measure,
        before.area,
        before.follows_sales and after.follows_sales and before.area = after.area as is_of_sales,
        before.is_fixed or after.is_fixed as is_fixed,
        before.entered <> after.entered as has_new_entries,
        before.method <> after.method or before.area <> after.area as has_new_method,
        coalesce(before.fits <> after.fits, true) as has_new_fits
    from a_sources as before
    inner join b_sources as after using (scenario, series, measure)
),

-- B's last twelve months of history, against A's history of them or else A's forecast.
last_months as (
    select
        sources.scenario,
        sources.series,
        sources.measure,
        after.month,
        coalesce(before.normal_mwh, planned.value) as expected_mwh,
        coalesce(after.actual_mwh - before.actual_mwh, after.normal_mwh - planned.value) as surprise_mwh
    from sources
    inner join b_levels as after
        on
            after.source = if(sources.is_of_sales, 'sales', 'load')
            and after.name = if(sources.is_of_sales, sources.area, sources.series)
    left join a_levels as before using (source, name, month)
    left join a as planned
        on
            sources.scenario = planned.scenario and sources.series = planned.series and planned.months = [after.month]
            and planned.method = 'plan' and planned.measure = 'energy' and planned.component = 'total'
            and not planned.is_group
    qualify rank() over (partition by sources.scenario, sources.series, sources.measure order by after.month desc) <= 12
),

actuals as (
    select
        scenario,
        series,
        measure,
        year(max(month)) as last_year,
        {{ exact_sum('surprise_mwh') }} / nullif({{ exact_sum('expected_mwh') }}, 0) as actuals_share,
        count(surprise_mwh) = count(*) as are_actuals_known
    from last_months
    group by all
),

-- How much more each driver grows in B from that last year on, at A's coefficient.
term_moves as (
    select
        before.area,
        before.class,
        before.subject,
        before.term,
        before.year,
        before.log_slope,
        after.value - before.value as move
    from a_driver_terms as before
    inner join b_driver_terms as after using (subject, term, year)
),

class_moves as (
    select
        later.area,
        later.class,
        later.year,
        base.year as last_year,
        exp({{ exact_sum('later.log_slope * (later.move - base.move)') }}) - 1 as class_share
    from term_moves as later
    inner join term_moves as base using (subject, term)
    where base.year in (select actuals.last_year from actuals)
    group by all
),

delivered as (
    select * from a
    where scenario = 'base' and fuel = 'electric' and period = 'annual' and measure = 'delivered'
),

drivers as (
    select
        moves.area,
        moves.year,
        moves.last_year,
        {{ exact_sum('moves.class_share * classes.value / nullif(totals.value, 0)') }} as drivers_share
    from class_moves as moves
    inner join delivered as classes
        on moves.area = classes.series and moves.class = classes.part and moves.year = classes.year
    inner join delivered as totals
        on classes.series = totals.series and classes.year = totals.year and totals.component = 'total'
    group by all
),

figures as (
    select
        scenario,
        series,
        measure,
        year,
        period,
        unit,
        max(parts.change) filter (parts.component = 'total') as total_change,
        coalesce(max(parts.a) filter (parts.component = 'gross'), max(parts.a) filter (parts.component = 'total'))
            as gross,
        coalesce({{ exact_sum('layers.change + layers.rolled') }}, 0) as by_layers
    from parts
    left join layers using (scenario, series, measure, year, period, unit, component, part)
    group by all
),

shares as (
    select
        *,
        if(not is_fixed and are_actuals_known, coalesce(gross * actuals_share, 0), 0) as by_actuals,
        if(not is_fixed and is_of_sales, coalesce((gross + by_actuals) * drivers_share, 0), 0) as by_drivers,
        case
            when is_fixed is null then 'gross load, whose basis was not saved'
            when has_new_entries or (is_fixed and has_new_fits and not has_new_method) then 'entered targets'
            when has_new_method then 'choice of method'
            when has_new_fits and not are_actuals_known then 'new actuals and re-estimation'
            when has_new_fits then 're-estimation'
            when by_drivers <> 0 then 'new drivers'
            else 'other settings'
        end as cause_of_rest
    from figures
    left join sources using (scenario, series, measure)
    left join actuals using (scenario, series, measure)
    left join drivers using (area, year, last_year)
    where total_change is not null
),

causes as (
    select
        *,
        false as is_rolled,
        '' as part,
        unnest(['new actuals', 'new drivers', cause_of_rest]) as cause,
        unnest([by_actuals, by_drivers, total_change - by_layers - by_actuals - by_drivers]) as amount
    from shares
    union all by name
    select
        *,
        'layer' as cause,
        unnest([false, true]) as is_rolled,
        unnest([change + rolled, rolled]) as amount
    from layers
)

select
    scenario,
    'plan' as method,
    series,
    measure,
    year,
    period,
    unit,
    is_rolled,
    cause,
    causes.part,
    {{ exact_sum('amount') }} as change
from causes
inner join figures using (scenario, series, measure, year, period, unit)
group by scenario, series, measure, year, period, unit, is_rolled, cause, causes.part, figures.gross
having abs({{ exact_sum('amount') }}) > 1e-9 * greatest(abs(figures.gross), 1)
