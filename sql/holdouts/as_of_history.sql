/*
purpose: A year, season or month of [[history]] is known once it has ended.
cuts: raw.history
when: as_of
*/
with seasons as (
    select
        lower(season) as season,
        list(month) as months
    from {{ ref('raw.seasons') }}
    group by all
),

-- A season ends in the month that none of its others follows. One that holds December and January runs into next year.
season_ends as (
    select
        season,
        coalesce(list_filter(months, lambda own: not list_contains(months, own % 12 + 1))[1], 12) as last_month,
        if(list_has_all(months, [12, 1]) and last_month < 12, 12, 0) + last_month as months_to_end
    from seasons
),

written as (
    select
        *,
        {{ period_parts('period') }} as parts
    from uncut
)

select written.* exclude (parts)
from written
left join season_ends on written.parts['part'] = season_ends.season
where
    {{ has_ended(
        "make_date(try_cast(written.parts['year'] as integer), 1, 1)",
        "coalesce(season_ends.months_to_end, try_cast(written.parts['part'] as tinyint), if(written.parts['part'] = '', 12, 0))"
    ) }}
order by written.file_id, written.file_row
