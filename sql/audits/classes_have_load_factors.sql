/*
purpose: Every class or rate with energy in a forecast year has a positive load factor.
severity_as_of: warn
remedy: Give it a factor or load research under [[load_factors]], within any `factor_years`; or a whole year of hourly
    load under its name, with the system's peak day; or list it in `off_peak_classes` under [class_peaks].
*/
select distinct 'The class ' || {{ class_and_rate() }} || ' has energy but no load factor.' as message
from {{ ref('peaks.class_demand') }}
inner join {{ ref('peaks.years') }} using (year)
where is_forecast and peak_mw is null
union all
select
    'The class ' || {{ class_and_rate() }} || ' has a load factor of ' || round(load_factor, 3)
    || ', which is not positive.' as message
from {{ ref('mart.class_load_factor') }}
where load_factor <= 0
