/*
purpose: Each listed meter's weather station, survey weight, class and groups. Without a meter list it has no rows.
grain: place
was: stage.meter_roster
columns:
    place varchar: Text that puts the meters in order.
    meter
    station
    weight double: The customers that the meter stands for; 1 if the list has no weights.
    class varchar: The customer class.
    shape_sets varchar[]: The sets that its traits put it in.
*/
{{ need(has('raw.meter_files'), 'a [[meters]] source') }}
{% if has('raw.meter_list') %}
    with listed as (
        -- An audit refuses rows that disagree.
        select
            meter,
            max(station) as station,
            coalesce(max(weight), 1) as weight,
            max(class) as class
        from {{ ref('raw.meter_list') }}
        group by meter
    ),

    traits as (
        {% if has('raw.meter_traits') %}
            select
                meter,
                list_sort(list(distinct trait || '=' || value)) as shape_sets
            from {{ ref('raw.meter_traits') }}
            where value is not null
            group by meter
        {% else %}
            {{ no_rows({'meter': 'varchar', 'shape_sets': 'varchar[]'}) }}
        {% endif %}
    )

    select
        *,
        {{ meter_place('meter') }} as place
    from listed
    left join traits using (meter)
{% else %}
    {{ no_rows(
        {'place': 'text', 'meter': 'text', 'station': 'text', 'weight': 'double', 'class': 'text', 'shape_sets': 'text[]'}
    ) }}
{% endif %}
