/*
purpose: Groups that lose hours, or their whole forecast, through one member. A group sums the hours that all have.
severity: warn
remedy: Give that series a whole year of history, or take it out of the group under [groups].
*/
with members as (
    select
        listed.group_name,
        listed.series,
        count(*) filter (coverage.is_covered) as slots
    from {{ ref('raw.groups') }} as listed
    left join {{ ref('shape.coverage') }} as coverage on listed.series = coverage.series
    group by listed.group_name, listed.series
)

select
    'The group ' || group_name || if(
        slots = 0,
        ' has no forecast, since its member ' || series || ' has none.',
        ' is summed over only part of each year, since its member ' || series || ' is forecast for '
        || round(100 * slots / 60)::integer || '% of the weeks. Its peak and energy count just those.'
    ) as message
from members
where slots < 60
