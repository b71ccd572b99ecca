/*
purpose: Every row of class energy, load factors, direct loads and reductions can be used, and none is repeated.
remedy: Correct the row, or set `columns`, `where`, `unit` or `kind` for its source in peakhouse.toml.
*/
{% set kinds = {
    'raw.direct_loads': ['direct', 'new'],
    'raw.peak_reductions': ['embedded', 'existing', 'new', 'standby', 'interruptible'],
} %}
with by_class as (
    select
        *,
        'energy' as source,
        {{ stated_energy() }} as amount
    from {{ ref('raw.class_energy') }}
    union all by name
    select
        *,
        'load_factor' as source,
        {{ stated_energy() }} as amount,
        {{ stated_mw('demand') }} as demand
    from {{ ref('raw.load_factors') }}
),

stated as (
    select
        *,
        {{ class_and_rate() }} as label,
        case
            when energy is not null and amount is null
                then 'has energy with no known unit. Give one, such as `unit = "MWh"`.'
            when {{ is_total_class('class') }} or {{ is_total_class('rate') }}
                then 'is a total, which would count twice.'
            when amount < 0 then 'has negative energy.'
            when source = 'energy' and rate is null and count(rate) over (partition by source, class, year) > 0
                then 'has energy both as a whole and by rate, which would count twice.'
            when source = 'energy'
                then if(count(amount) over same_file = 0, 'has no energy. Name its column like `energy_mwh`.', null)
            when load_factor <= 0 then 'has a load factor of ' || load_factor || ', which is not positive.'
            when adjustment <= 0 then 'has an adjustment of ' || adjustment || ', which is not positive.'
            when load_factor is not null then null
            when year + amount + demand is null then 'has neither a load_factor nor a year, energy and demand_mw.'
            when least(amount, demand) <= 0 then 'has an energy or demand, and so a load factor, that is not positive.'
        end as fault
    from by_class
    window same_file as (partition by source, path)
    {% for table, figure in (('raw.direct_loads', 'demand'), ('raw.peak_reductions', 'reduction')) %}
        union all by name
        select
            *,
            '{{ figure }}' as source,
            '''' || name || '''' || coalesce(' of ''' || class || '''', '') as label,
            case
                when not list_contains({{ kinds[table] }}, {{ stated_kind() }})
                    then 'has the kind ''' || kind || ''', which is not one of {{ kinds[table] | join(', ') }}.'
                when count(distinct {{ stated_kind() }}) over (partition by name, class) > 1 then 'is of two kinds.'
                when count({{ stated_mw(figure) }}) over (partition by path) = 0
                    then 'has no {{ figure }}. Name its column `{{ figure }}_mw` or `{{ figure }}_kw`.'
                {% if figure == 'reduction' %}
                    when {{ stated_mw(figure) }} < 0 then 'has a negative reduction. Write savings as positive.'
                {% endif %}
            end as fault
        from {{ ref(table) }}
    {% endfor %}
),

faults as (
    select
        path,
        file_row,
        label,
        case
            when year not between 1900 and 2200 then 'has a year that is not from 1900 to 2200.'
            when row_number() over (partition by source, label, year order by file_id, file_row) > 1
                then 'is there twice for one year.'
            else fault
        end as problem
    from stated
)

select path || ', row ' || min(file_row) || ': ' || label || ' ' || problem as message
from faults
where problem is not null
group by path, label, problem
