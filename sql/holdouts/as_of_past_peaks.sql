/*
purpose: A past peak is known once its month has ended. One that stands for its season, as it does if it names no
    month or has no peak in the months on either side, is known once the season has.
cuts: raw.past_peaks
when: as_of
*/
with last_months as (
    select
        season,
        arg_max(month, place) as last_month,
        -arg_max(year_offset, place) as years_later
    from {{ ref('raw.peak_seasons') }}
    group by season
),

placed as (
    select
        peaks.*,
        date_trunc('month', coalesce(peaks.date, if(peaks.period_months = 1, peaks.period, null))) as own_month,
        make_date(
            year(coalesce(peaks.date, peaks.period)) + coalesce(seasons.year_offset, 0) + ends.years_later,
            ends.last_month, 1
        ) as closing_month
    from uncut as peaks
    left join {{ ref('raw.peak_seasons') }} as seasons
        on month(coalesce(peaks.date, if(peaks.period_months = 1, peaks.period, null))) = seasons.month
    left join last_months as ends on coalesce(seasons.season, lower(peaks.season)) = ends.season
    where {{ has_ended('coalesce(own_month, peaks.period)', 1) }}
)

select * exclude (own_month, closing_month)
from placed
qualify
    {{ has_ended('closing_month', 1) }}
    or count(distinct own_month) over (
        partition by series order by own_month range between interval 1 month preceding and interval 1 month following
    ) > 1
order by file_id, file_row
