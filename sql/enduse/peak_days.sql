/*
purpose: A day that the peak model is run for. Unless days are entered, each season has one: the past system peak day of
    median temperature. Without load, it is the median of each year's hottest or coldest day. Without weather, it has no
    date.
grain: peak_day
columns:
    peak_day varchar: The season, or the entered date.
    season
    day: The day whose weather is used.
    basis varchar: typed (entered), system peak, weather, or season.
*/
{{ need(has('raw.end_use_months'), 'a [[meters]] source') }}
{% set seasons = ref('core.seasons') %}
{% if setting('end_use.peak_days') %}
    select distinct
        day::varchar as peak_day,
        season,
        day,
        'typed' as basis
    from unnest({{ setting('end_use.peak_days') }}) as entered (day)
    inner join {{ seasons }} as seasons on month(day) = seasons.month
{% elif has('enduse.degree_sums') %}
    with days as (
        select
            day,
            season,
            year(day) + year_offset as season_year,
            {{ exact_mean('mean_index_f') }} as mean_f,
            {{ exact_sum("if(follows = 'cooling', degrees_f / 24, 0)") }} as heat,
            {{ exact_sum("if(follows = 'heating', degrees_f, 0)") }} as cold
        from {{ ref('enduse.degree_sums') }}
        inner join {{ seasons }} as seasons on month(day) = seasons.month
        group by day, season, season_year
        qualify count(*) over (partition by season, season_year) >= 14
    ),

    -- A season is hot if its hottest day comes nearer to the record than its coldest does.
    kinds as (
        select
            season,
            coalesce(max(heat) / nullif(max(max(heat)) over (), 0), 0)
            > coalesce(max(cold) / nullif(max(max(cold)) over (), 0), 0) as is_hot
        from days
        group by season
    ),

    candidates as (
        {% if has('core.load_hourly') %}
            select
                season,
                'system peak' as basis,
                first(day order by load_mw desc, day asc) as day
            from (
                select
                    hour_start_local::date as day,
                    load_mw
                from {{ ref('core.load_hourly') }}
                where load_mw is not null and series = coalesce({{ setting('end_use.series') }}, (
                    select first(series order by load_mw desc, series asc) from {{ ref('core.load_hourly') }}
                ))
            )
            inner join days using (day)
            group by season, season_year
            union all
        {% endif %}
        select
            season,
            'weather' as basis,
            first(day order by if(is_hot, heat, cold) desc, day asc) as day
        from days
        inner join kinds using (season)
        group by season, season_year
    ),

    medians as (
        select
            season,
            basis,
            day
        from candidates
        inner join days using (season, day)
        qualify
            row_number() over (partition by season, basis order by mean_f, day)
            = count(*) over (partition by season, basis) // 2 + 1
    )

    select
        season as peak_day,
        season,
        day,
        coalesce(medians.basis, 'season') as basis
    from (select distinct season from {{ seasons }})
    left join medians using (season)
    qualify row_number() over (partition by season order by medians.basis) = 1
{% else %}
    select distinct
        season as peak_day,
        season,
        null as day,
        'season' as basis
    from {{ seasons }}
{% endif %}
