/*
purpose: The years in which a past forecast can start: those after two whole years of history, with an outcome to come.
    It is made as of the day before, without the series and inputs that were then too new to fit.
grain: year
columns:
    year: The first year of the forecast.
    is_default boolean: Whether it is used unless others are named: it has three whole years before it.
    last_year integer: The last year that has an outcome.
    unknown_series varchar[]: The series with under two years of history.
    unknown_inputs varchar[]: Those of `load` and `weather` with under a year, and `sales` with under two.
*/
with actuals as (
    select * from {{ ref('backtest.outcomes') }}
),

span as (
    select
        min(year) as first_year,
        max(year) as last_start,
        year(max(last_day)) as last_year
    from actuals
),

years as (
    select
        last_year,
        unnest(generate_series(first_year, last_start)) as year
    from span
),

names as (
    select distinct series from actuals
    {% if has('core.load_hourly') %}
        union
        select series from {{ ref('core.load_hourly') }}
    {% endif %}
    {% if has('raw.groups') %}
        except
        select group_name from {{ ref('raw.groups') }}
    {% endif %}
),

records as (
    select
        years.year,
        names.series,
        actuals.period,
        count(actuals.actual) as known_years
    from years
    cross join names
    left join actuals on names.series = actuals.series and years.year > year(actuals.last_day)
    group by years.year, names.series, actuals.measure, actuals.period
),

longest as (
    select
        year,
        series,
        coalesce(max(known_years) filter (period = 'annual'), max(known_years)) as known_years
    from records
    group by year, series
),

-- The day by which each input has enough history. One that ends a year by its last day serves the next.
inputs as (
    {{ no_rows({'input': 'varchar', 'ready': 'timestamp'}) }}
    {% for input, table, moment, months in (
        ('load', 'core.load_hourly', 'hour_start_local', 12),
        ('weather', 'raw.weather', 'stamp', 12),
        ('weather', 'raw.weather_day', 'stamp', 12),
        ('sales', 'raw.sales', 'period', 24),
    ) if has(table) %}
        union all
        select
            '{{ input }}' as input,
            min({{ moment }}) + interval {{ months }} month - interval 2 day as ready
        from {{ ref(table) }}
    {% endfor %}
),

lacking as (
    select
        years.year,
        inputs.input
    from years
    cross join inputs
    group by years.year, inputs.input
    having coalesce(year(min(inputs.ready)) >= years.year, true)
)

select
    years.year,
    years.last_year,
    max(longest.known_years) >= 3 as is_default,
    coalesce(list(longest.series order by longest.series) filter (longest.known_years < 2), []) as unknown_series,
    array(
        select lacking.input from lacking
        where lacking.year = years.year
        order by lacking.input
    ) as unknown_inputs
from years
inner join longest on years.year = longest.year
group by years.year, years.last_year
having max(longest.known_years) >= 2
