/*
purpose: The load factor that the forecast uses for a class or rate. An entered factor comes first. Otherwise it is from
    mart.class_load_research: the latest year's, or the harmonic mean over `factor_years`.
grain: class, rate
published_as: mart.class_load_factor
columns:
    series
    class
    rate
    basis varchar: typed (entered), research, load or meters.
    load_factor: Sales over demand at the generator times the year's hours; null if the class has no such demand.
    band_adjustment: The adjustment from the band to the peak hour, which the factor includes.
    band_hours tinyint[]: The starts of the band's hours.
    record_years
    first_record_year
    last_record_year
*/
with candidates as (
    select
        class,
        rate,
        year,
        'typed' as basis,
        load_factor,
        coalesce(adjustment, 1) as band_adjustment
    from {{ ref('raw.load_factors') }}
    where load_factor is not null
    union all by name
    select * from {{ ref('peaks.class_load_research') }}
),

allowed as (
    select * from candidates
    where year is null or {{ is_in_span('year', 'class_peaks.factor_years') }}
    qualify (basis = 'typed') = bool_or(basis = 'typed') over (partition by class, rate)
),

chosen as (
    select * from allowed
    {% if not setting('class_peaks.factor_years') %}
        qualify row_number() over (partition by class, rate order by year desc nulls last) = 1
    {% endif %}
)

select
    (select series from {{ ref('peaks.system') }}) as series,
    class,
    rate,
    first(basis order by year desc) as basis,
    if(
        count(*) = 1, max(load_factor), 1 / nullif({{ exact_mean('coalesce(1 / load_factor, 0)') }}, 0)
    ) as load_factor,
    {{ exact_mean('band_adjustment') }} as band_adjustment,
    (select list(hour_of_day order by hour_of_day) from {{ ref('peaks.band') }}) as band_hours,
    nullif(count(year), 0) as record_years,
    min(year) as first_record_year,
    max(year) as last_record_year
from chosen
group by class, rate
