/*
purpose: The walk from sales by class to the plan's energy, for series and groups. A year's last line is the sum.
*/
with own as (
    select * from {{ ref('mart.energy_bridge') }}
),

lines as (
    select * from own
    {% if has('raw.groups') %}
        union all by name
        select
            group_name as series,
            scenario,
            year,
            kind,
            line,
            class,
            {{ exact_sum('energy_mwh') }} as energy_mwh
        from own
        inner join {{ ref('raw.groups') }} using (series)
        where group_name not in (select named.series from own as named)
        group by all
    {% endif %}
),

with_totals as (
    select * from lines
    union all by name
    select
        series,
        scenario,
        year,
        'total' as kind,
        'the plan''s energy' as line,
        {{ exact_sum('energy_mwh') }} as energy_mwh
    from lines
    group by all
)

select
    series,
    scenario,
    kind,
    line,
    class,
    year,
    energy_mwh
from with_totals
qualify kind = 'total' or max(abs(energy_mwh)) over (partition by series, scenario, kind, line) >= 0.001
order by
    series,
    scenario <> 'base',
    scenario,
    list_position(
        ['sales', 'conservation', 'unbilled', 'losses', 'outside', 'installed', 'layer', 'layer losses'],
        if(line like 'losses on the layer %', 'layer losses', kind)
    ),
    kind = 'total',
    line,
    year
