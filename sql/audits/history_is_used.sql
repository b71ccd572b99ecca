/*
purpose: Series of [[history]] that get no forecast, or that stand apart from the hourly load.
severity: warn
remedy: A forecast needs a whole year or season. To lengthen an hourly series' record, spell its name as in [[load]].
*/
with given as (
    select distinct series from {{ ref('core.history_readings') }}
),

hourly as (
    {% if has('shape.fitted_trends') %}
        select distinct series from {{ ref('shape.fitted_trends') }}
    {% else %}
        {{ no_rows({'series': 'varchar'}) }}
    {% endif %}
),

apart as (
    select * from given
    anti join hourly using (series)
)

select {{ opening_name() }} || ' has no whole year or season in [[history]], and so no forecast.' as message
from apart
anti join {{ ref('plan.history_forecast') }} using (series)
union all
select
    {{ opening_name('apart.series') }} || ' has no hourly load, so it is forecast from [[history]] alone. '
    || 'The nearest name with load is ''' || {{ nearest_name('apart.series', 'hourly.series') }} || '''.' as message
from apart
cross join hourly
group by apart.series
