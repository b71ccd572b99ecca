/*
purpose: There is class energy, and every class that a programme, a load factor or [class_peaks] names has some, or a
    direct load.
remedy: Correct the name, or add its energy under [[class_energy]].
*/
with known as (
    select * from {{ ref('peaks.classes') }}
),

named as (
    select
        class,
        path || ', row ' || min(file_row) || ', programme ''' || name || '''' as place
    from {{ ref('raw.peak_reductions') }}
    where class is not null
    group by class, path, name
    union all
    select
        class,
        path || ', row ' || min(file_row) as place
    from {{ ref('raw.load_factors') }}
    group by class, path
    union all
    select
        class,
        'peakhouse.toml, class_peaks.' || setting as place
    from {{ ref('raw.peak_classes') }}
)

select
    named.place || ': there is no class ''' || named.class || '''. The nearest is '''
    || {{ nearest_name('named.class', 'other.class') }} || '''.' as message
from named
anti join known on named.class = known.class
cross join known as other
group by named.place, named.class
union all
select path || ', row ' || min(file_row) || ': there is no energy for ' || {{ class_and_rate() }} || '.' as message
from {{ ref('raw.load_factors') }}
semi join known using (class)
anti join {{ ref('peaks.class_energy') }} using (class, rate)
where rate is not null
group by path, class, rate
union all
select 'The classes ''' || min(class) || ''' and ''' || max(class) || ''' differ only in case.' as message
from known
group by lower(class)
having count(*) > 1
union all
select
    'Class peaks lack class energy. To take it from electric [[sales]], set `sales_area` under [class_peaks] to '
    || 'one of their areas' || coalesce(', which ''' || area || ''' is not.', '.') as message
from {{ ref('peaks.system') }}
where
    {% if has('sales.series') %}
        area not in (
            select sold.area from {{ ref('sales.series') }} as sold
            where sold.fuel = 'electric'
        )
    {% else %}
        area is not null
    {% endif %}
    or not exists (select 1 from {{ ref('peaks.class_energy') }})
