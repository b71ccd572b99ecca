/*
purpose: There is a year to forecast, and a class or rate that has energy in one has it in all the later ones.
remedy: Add the rows under [[class_energy]], with 0 for a class that ends, or change `years` under [forecast].
*/
with years as (
    select year from {{ ref('peaks.years') }}
    where is_forecast
),

energy as (
    select
        *,
        min(year) over (partition by class, rate) as first_year
    from {{ ref('peaks.class_energy') }}
    semi join years using (year)
    where scenario = 'base'
),

gaps as (
    select
        energy.class,
        energy.rate,
        years.year
    from energy
    inner join years on energy.first_year <= years.year
    except
    select
        class,
        rate,
        year
    from energy
)

select 'The class ' || {{ class_and_rate() }} || ' has no energy in ' || min(year) || '.' as message
from gaps
group by class, rate
union all
select 'Class energy runs from ' || min(year) || ' to ' || max(year) || ', and none is for a forecast year.' as message
from {{ ref('peaks.class_energy') }}
having count(*) > 0 and not exists (select 1 from years)
