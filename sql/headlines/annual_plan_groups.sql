/*
purpose: Each group's coincident peak in the first and last forecast year
*/
with ends as (
    select
        scenario,
        group_name,
        {{ headline_ends('coincident_peak_mw') }}
    from {{ ref('mart.group_forecast') }}
    where method = 'plan'
    group by all
)

select * from ends
qualify {{ headline_differs('group_name') }}
order by scenario <> 'base', scenario, group_name
