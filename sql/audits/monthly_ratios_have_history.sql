/*
purpose: Seasons whose monthly peak ratios rest on too few years to trim, or on none.
severity: note
remedy: Dropping the highest and lowest takes three complete seasons. Add hourly load or monthly [[past_peaks]], or
    enter `ratios` under [monthly_peaks].
*/
with seasons as (
    select
        series,
        season,
        coalesce(max(ratios.record_years), 0) as years
    from (select distinct series from {{ ref('peaks.months') }})
    cross join {{ ref('raw.peak_seasons') }}
    left join {{ ref('mart.monthly_peak_ratio') }} as ratios using (series, season, month)
    group by series, season
    having years < 3 and count(*) filter (ratios.basis = 'typed') = 0
)

select
    'The monthly peak ratios of ' || {{ name_list() }} || if(
        years = 0,
        ' are not given for ' || season || ', as no such season is complete.',
        ' for ' || season || ' rest on ' || {{ count_text('years', 'complete season') }} || ', too few to trim.'
    ) as message
from seasons
group by season, years
