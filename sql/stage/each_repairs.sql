/*
purpose: A faulty or missing {hour of load|weather value}, and what replaces it. A short gap is interpolated. A longer
    one takes the median of like days ({the same weekday within two weeks|the three days on each side}), adjusted to
    meet the readings at both ends.
grain: series, variable, hour_start_utc
for_each: load, weather
columns:
    series: The {load series|weather station}.
    variable varchar: The column, such as load_mw or temp_c.
    hour_start_utc
    rule varchar: The cleaning rule that found it, such as gap, spike or stuck.
    action varchar: What was done, such as removed, filled, or flagged and left as read.
    original double: The value as read.
    replacement double: The value used instead.
    from_hour_utc
    file_id
    file_row
    detail varchar: A description of the finding.
*/
{% set like_days = [-14, -7, 7, 14] if each == 'load' else [-3, -2, -1, 1, 2, 3] %}
with grid as not materialized (
    select
        *,
        coalesce(ruling, 'correct') = 'correct' as may_fill
    from {{ ref('stage.{each}_grid') }}
),

faults as (
    select * from {{ ref('stage.{each}_faults') }}
),

{% if each == 'load' %}
    blanks as (
        select
            series,
            'load_mw' as variable,
            hour_start_utc
        from grid
        where reading is null and may_fill
    ),
{% else %}
    -- Dry bulb is filled, and so is any other variable that a station gives for over a quarter of its hours.
    reported as (
        select
            {% call(name, least, most) for_each_element() %}
                4 * count({{ name }}) > count(*) as has_{{ name }},
            {% endcall %}
            series
        from grid
        group by series
    ),

    blank_cells as (
        select
            series,
            hour_start_utc,
            unnest([
                {% call(name, least, most) for_each_element() %}
                    if({{ name }} is null and has_{{ name }}, '{{ name }}', null),
                {% endcall %}
                if(reading is null, 'temp_c', null)
            ]) as variable
        from grid
        inner join reported using (series)
        where
            may_fill and (
                reading is null
                {% call(name, least, most) for_each_element() %}
                    or ({{ name }} is null and has_{{ name }})
                {% endcall %}
            )
    ),

    blanks as (
        select * from blank_cells
        where variable is not null
    ),
{% endif %}

unusable as (
    select
        series,
        variable,
        hour_start_utc,
        rule,
        original,
        detail
    from faults
    where action = 'removed'
    union all by name
    select
        *,
        'gap' as rule,
        'The files have no reading.' as detail
    from blanks
    anti join faults using (series, variable, hour_start_utc)
),

holes as (
    select
        *,
        {{ run_of('series, variable') }} as run
    from unusable
),

gaps as (
    select
        series,
        variable,
        run,
        count(*) as hours,
        min(hour_start_utc) - interval 1 hour as before_utc,
        hours <= {{ setting('clean.interpolate_hours') }} as is_short
    from holes
    group by series, variable, run
    having is_short or hours <= {{ setting('clean.fill_hours') }}
),

-- Each gap with the hour on either side.
places as (
    select
        *,
        unnest(range(hours + 2)) as place,
        before_utc + to_hours(place) as hour_start_utc
    from gaps
),

wanted as (
    select
        places.*,
        grid.hour_of_day,
        unnest(if(is_short, [0], list_distinct([0, -2, -1, 1, 2] || {{ like_days }}))) as days_away,
        grid.day + days_away as day
    from places
    inner join grid using (series, hour_start_utc)
),

found as (
    select
        wanted.*,
        if(
            faults.action <> 'flagged', faults.replacement,
            {{ value_of(each, 'grid') | replace('variable', 'wanted.variable') | trim }}
        ) as reading
    from wanted
    inner join grid using (series, day, hour_of_day)
    left join faults
        on
            grid.series = faults.series and wanted.variable = faults.variable
            and grid.hour_start_utc = faults.hour_start_utc
    where (days_away <> 0 or grid.hour_start_utc = wanted.hour_start_utc) and grid.ruling is distinct from 'exclude'
),

guides as (
    select
        series,
        variable,
        run,
        hours,
        is_short,
        place,
        hour_start_utc,
        max(reading) filter (days_away = 0) as own,
        if(is_short, 0, coalesce(
            median(reading) filter (days_away in {{ like_days }}), median(reading) filter (days_away <> 0)
        )) as guide
    from found
    group by series, variable, run, hours, is_short, place, hour_start_utc
),

-- The guide is bent to meet the readings at both ends: in proportion for a positive load, else by a difference.
fills as (
    select
        series,
        variable,
        hour_start_utc,
        is_short,
        place / (hours + 1) as share,
        {% for name, place in (('before', '0'), ('after', 'hours + 1')) %}
            max(own) filter (place = {{ place }}) over gap as own_{{ name }},
            max(guide) filter (place = {{ place }}) over gap as guide_{{ name }},
        {% endfor %}
        case
            when variable like '%solar%' and not is_short then guide
            when variable = 'load_mw' and least(own_before, own_after, min(guide) over gap) > 0
                then guide * ((1 - share) * own_before / guide_before + share * own_after / guide_after)
            else guide + (1 - share) * (own_before - guide_before) + share * (own_after - guide_after)
        end as estimate,
        case
            when estimate < 0 and variable in ('humidity_pct', 'wind_m_s') then 0
            when estimate > 100 and variable = 'humidity_pct' then 100
            else estimate
        end as replacement
    from guides
    window gap as (partition by series, variable, run)
    qualify place between 1 and hours
)

select
    holes.* exclude (run),
    fills.replacement,
    case when fills.replacement is null then 'missing' when is_short then 'interpolated' else 'filled' end as action
from holes
left join fills using (series, variable, hour_start_utc)
union all by name
select * exclude (day) from faults
where action <> 'removed'
