/*
purpose: Load factors above 1, and load research that the system's peak does not bear out.
severity: warn
remedy: A factor above 1 is right for a class that uses less at the system's peak than on average. Otherwise check the
    units, the losses, and that the classes and direct loads make up the system.
*/
with factors as (
    select * from {{ ref('mart.class_load_factor') }}
),

research as (
    select * from {{ ref('mart.class_load_research') }} as research
    semi join factors
        on
            research.class = factors.class and research.rate is not distinct from factors.rate
            and factors.basis <> 'typed'
            and research.year between factors.first_record_year and factors.last_record_year
)

select
    'The class ' || {{ class_and_rate() }} || ' has a load factor of ' || round(load_factor, 3) || ', above 1.'
        as message
from factors
where load_factor > 1
union all
select
    'In ' || year || ' the gap from the band to the system''s peak changes the driving classes by '
    || round(100 * arg_max(band_adjustment - 1, abs(band_adjustment - 1)), 1) || '%.' as message
from research
where abs(band_adjustment - 1) > 0.1
group by year
union all
select
    'The load research of ' || year || ' is not adjusted to the peak hour: ' || if(
        max(system_peak_mw) is null,
        '[[past_peaks]] has no ' || {{ setting('class_peaks.season') }} || ' peak for that year.',
        'it does not cover every class.'
    ) as message
from research
where basis = 'research' and gap_mw is null
group by year
having bool_and(band_adjustment = 1)
union all
select
    'The direct load ''' || name || ''' has no demand in ' || max(research.year)
    || ', so any that it had then is in the load factors too.' as message
from (select * from {{ ref('peaks.direct_loads') }} qualify year = min(year) over (partition by name, class)) as direct
inner join research on direct.year > research.year
where direct.kind = 'direct' and research.gap_mw is not null
group by name
