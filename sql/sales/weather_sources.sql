/*
purpose: The source of one kind of an area's degree days. In order of preference: the area's own, the nearest area above
    it, those given with no area, or the project's only weather series. Monthly files come before daily weather. Plain
    `hdd` and `cdd` take the given base nearest to 65 F, or are computed at 65 F.
grain: area, variable
columns:
    area
    variable varchar: The degree days as a formula names them, such as hdd65.
    place varchar: The area or weather series that supplies them.
    given_name varchar: The column given by month; null if they are worked out from weather.
*/
with lineage as (
    select * from {{ ref('sales.lineage') }}
),

used as (
    select unnest(variables) as name from {{ ref('raw.sales_equations') }}
),

wanted as (
    select distinct replace(name, 'calendar_', '') as variable from used
    where {{ degree_day_kind('name') }} is not null
),

candidates as (
    {{ no_rows({
        'place': 'varchar', 'variable': 'varchar', 'given_name': 'varchar', 'distance': 'double',
        'serves_all': 'boolean'
    }) }}
    {% if has('sales.given_degree_days') %}
        union all
        select
            given.place,
            wanted.variable,
            given.name as given_name,
            abs(coalesce({{ degree_day_base('given.name') }}, 65) - if({{ degree_day_is_f('given.name') }}, 65, 18.3)),
            given.place = '' as serves_all
        from (select distinct
            place,
            name
        from {{ ref('sales.given_degree_days') }}) as given
        inner join wanted on {{ degree_day_kind('given.name') }} = {{ degree_day_kind('wanted.variable') }}
        where wanted.variable in ('hdd', 'cdd') or (
            {{ degree_day_base('given.name') }} = {{ degree_day_base('wanted.variable') }}
            and {{ degree_day_is_f('given.name') }} = {{ degree_day_is_f('wanted.variable') }}
        )
    {% endif %}
    {% if has('climate.series_daily') %}
        union all
        select
            daily.series as place,
            wanted.variable,
            null as given_name,
            1000 as distance,
            daily.is_only as serves_all
        from (
            select
                series,
                count(*) over () = 1 as is_only
            from {{ ref('climate.series_daily') }}
            where mean_c is not null and {{ is_in_span('year(day)', 'climate.normal_years') }}
            group by series
            having count(distinct month(day)) = 12
        ) as daily
        cross join wanted
    {% endif %}
)

select
    lineage.area,
    candidates.*
from lineage
inner join candidates on lineage.ancestor = candidates.place or (candidates.serves_all and lineage.steps = 0)
qualify row_number() over (
    partition by lineage.area, candidates.variable
    order by lineage.ancestor <> candidates.place, lineage.steps, candidates.distance, candidates.given_name
) = 1
