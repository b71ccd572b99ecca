/*
purpose: The percentiles of the peak.
*/
with periods as (
    {{ offsets_of(has('core.seasons') and ref('core.seasons')) }}
),

peaks as (
    select
        *,
        false as is_group
    from {{ ref('mart.peak_distribution') }}
    {% if has('mart.group_peak_distribution') %}
        union all by name
        select
            * rename (group_name as series, coincident_peak_mw as peak_mw),
            true as is_group
        from {{ ref('mart.group_peak_distribution') }}
    {% endif %}
)

select
    scenario,
    'peak_distribution' as method,
    is_group,
    series,
    'p' || percentile as basis,
    year,
    period,
    peak_mw as value,
    {{ months_from_offsets() }} as months
from peaks
left join periods using (period)
