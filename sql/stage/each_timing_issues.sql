/*
purpose: A span of days in which the {each} readings seem to be an hour early or late. Each day's curve of hourly
    changes is compared with {the weeks on either side|the same month of other years}, as it is and moved by an hour.
grain: source, series, variable, first_hour_utc, rule, action, detail
for_each: load, weather
columns:
    source varchar: Always {each}.
    series: The {load series|weather station}.
    variable varchar: The column, such as load_mw or temp_c.
    first_hour_utc timestamp: The first hour.
    last_hour_utc timestamp: The last hour.
    hours
    rule varchar: The cleaning rule that found it, such as gap, spike or stuck.
    action varchar: What was done, such as removed, filled, or flagged and left as read.
    original double: The value as read, in the hour that changed most.
    replacement double: The value used instead.
    detail varchar: A description of the finding.
*/
-- A day's `steps` are its changes from hour to hour. A `curve` is the sum of some days' steps, each scaled to length 1.
with clock_days as (
    select
        hour_start_local::date as day,
        hour_start_local > hour_start_standard as is_daylight,
        is_daylight <> lag(is_daylight) over (order by hour_start_utc) as is_change
    from {{ ref('stage.clock_hours') }}
    where hour(hour_start_local) = 12
),

whole_days as (
    select * from {{ ref('stage.{each}_days') }}
    where hours = 24 and list_count(readings) = 24
),

days as materialized (
    select
        series,
        day,
        is_daylight,
        [
            {% for n in range(24) %}
                readings[{{ n + 1 }}] - readings[{{ n or 24 }}],
            {% endfor %}
        ] as by_clock,
        {{ 'by_clock' if each == 'load' else 'if(is_daylight, by_clock[2:] || by_clock[:1], by_clock)' }} as steps,
        sqrt(list_dot_product(steps, steps)) as size
    from whole_days
    inner join clock_days using (day)
    where highest > lowest
),

near_changes as (
    select day + unnest(range(-14, 14))::integer as day from clock_days
    where is_change
),

-- The fortnights beside all the clock changes together can show what none shows alone.
sides as (
    select
        series,
        is_daylight,
        {{ summed_steps() }} as curve
    from days
    semi join near_changes using (day)
    group by series, is_daylight
    having count(*) >= 24
),

daylight_pairs as (
    select
        series,
        daylight.curve,
        standard.curve as usual
    from sides as daylight inner join sides as standard using (series)
    where daylight.is_daylight and not standard.is_daylight
),

habits as (
    select
        series,
        direction
    from ({{ slipped('daylight_pairs') }})
    where left_over < 0.35
),

{% if each == 'load' %}
    -- Load keeps its hours from week to week, so a slip shows between the weeks on either side of it.
    weeks as (
        select
            series,
            {{ week_start('day') }} as week,
            {{ summed_steps() }} as curve
        from days
        group by series, week
        having count(*) >= 5
    ),

    week_pairs as (
        select
            early.series,
            early.week + 7 as week,
            late.curve,
            early.curve as usual
        from weeks as early
        inner join weeks as late on early.series = late.series and early.week = late.week - 14
    ),

    candidates as (
        select
            series,
            week,
            direction,
            left_over,
            left_over < 0.4 as is_clear
        from ({{ slipped('week_pairs') }})
        anti join habits using (series)
        where left_over < 0.85
        qualify left_over = min(left_over) over (
            partition by series, direction order by week range between 14 preceding and 14 following
        )
    ),

    -- A holiday or a clock change can blur one end of a slip, so a clear slip may be undone by a faint one.
    slip_weeks as (
        select
            series,
            week,
            direction
        from candidates
        qualify is_clear or (
            direction * sum(if(is_clear, direction, 0)) over (
                partition by series order by week range between 366 preceding and 366 following
            ) < 0
            and row_number() over (partition by series, direction, is_clear order by left_over, week) = 1
        )
    ),

    near as (
        select
            *,
            week + unnest(range(-7, 21))::integer as day
        from slip_weeks
    ),

    -- For seven days from the slip, each day looks like its weekday of the week before, moved an hour.
    leanings as (
        select
            near.*,
            {{ exact_sum(
                'list_cosine_similarity(own.steps, ' ~ an_hour_on('earlier.steps', 'direction') ~ ')'
                ~ ' - list_cosine_similarity(own.steps, earlier.steps)',
                'over (partition by near.series, week order by near.day range between current row and 6 following)'
            ) }} as leaning
        from near
        inner join days as own using (series, day)
        inner join days as earlier on near.series = earlier.series and near.day - 7 = earlier.day
    ),

    slip_days as (
        select
            series,
            direction,
            first(day order by leaning desc, day asc) as day
        from leanings
        group by series, week, direction
    ),

    slips as (
        select distinct * from slip_days
    ),

    -- In a chain of slips each second one undoes the last.
    paired as (
        select
            *,
            lead(direction) over in_time <> direction and lead(day) over in_time - day <= 366 as is_undone,
            lag(direction) over in_time <> direction and day - lag(day) over in_time <= 366 as is_undoing,
            lead(day) over in_time - 1 as until_day
        from slips
        window in_time as (partition by series order by day, direction)
    ),

    chains as (
        select
            *,
            count(*) filter (is_undoing is not true) over (partition by series order by day, direction) as chain
        from paired
    ),

    -- A slip that is never undone must also show between the days after it and the same days a year before.
    year_apart as (
        select
            chains.series,
            chains.day,
            own.day >= chains.day as is_after,
            {{ summed_steps() }} as curve
        from chains
        inner join days as own on chains.series = own.series and own.day - chains.day between -364 and 363
        semi join days as twin
            on own.series = twin.series and twin.day = own.day + if(chains.day <= own.day, -364, 364)
        where is_undone is not true
        group by chains.series, chains.day, is_after
        having count(*) >= 28
    ),

    year_pairs as (
        select
            series,
            day,
            late.curve,
            early.curve as usual
        from year_apart as late inner join year_apart as early using (series, day)
        where late.is_after and not early.is_after
    ),

    lasting as (
        select
            series,
            day,
            if(left_over < 0.85, direction, 0) as lasting_direction
        from ({{ slipped('year_pairs') }})
    ),

    records as (
        select
            series,
            min(day) as starts,
            max(day) as ends
        from days
        group by series
    ),

    -- Of the two sides of a slip that is never undone, the shorter is taken to be off.
    spans as (
        select
            series,
            is_undone is not true and day - starts < ends - day as is_before,
            if(is_before, starts, day) as first_day,
            case when is_undone then until_day when is_before then day - 1 else ends end as last_day,
            if(is_before, -direction, direction) as late_hours
        from chains
        inner join records using (series)
        left join lasting using (series, day)
        qualify
            row_number() over (partition by series, chain order by day, direction) % 2 = 1
            and coalesce(lasting_direction = direction, true)
    ),
{% else %}
    -- Weather changes too much from week to week, so each month is set beside the same month of other years.
    months as (
        select series, date_trunc('month', day)::date as month, {{ summed_steps() }} as curve
        from days
        group by series, month
        having count(*) >= 20
    ),

    normals as (
        select
            series,
            month(month) as month_of_year,
            [
                {% for n in range(1, 25) %}
                    sum(curve[{{ n }}]),
                {% endfor %}
            ] as total
        from months
        group by all
        having count(*) >= 3
    ),

    month_pairs as (
        select months.*, [total[n] - curve[n] for n in range(1, 25)] as usual
        from months inner join normals on months.series = normals.series and month(month) = month_of_year
    ),

    off_months as (
        select
            *,
            12 * year(month) + month(month) - row_number() over (partition by series, direction order by month) as run
        from ({{ slipped('month_pairs') }})
        anti join habits using (series)
        where left_over < 0.7
    ),

    spans as (
        select series, min(month) as first_day, last_day(max(month)) as last_day, direction as late_hours
        from off_months
        group by series, direction, run
        having count(*) >= 2 and {{ exact_sum('0.7 - left_over') }} > 0.8
    ),
{% endif %}

summers as (
    select
        day,
        count(*) filter (is_change) over (order by day) as summer
    from clock_days
),

findings as (
    select
        series,
        first_day,
        last_day,
        'The daily curve runs about an hour ' || if(late_hours > 0, 'late', 'early')
        || '. If the clock is off, correct the range with shift_hours = ' || -late_hours || '.' as detail
    from spans
    union all
    select
        series,
        min(day) as first_day,
        max(day) as last_day,
        'The daily curve runs about an hour ' || if(direction > 0, 'late', 'early')
        || ' whenever daylight time holds. Check the source''s `clock`.' as detail
    from summers
    inner join days using (day)
    inner join habits using (series)
    where is_daylight
    group by series, direction, summer
)

select * from ({{ day_issues(each, 'findings', ref('stage.{each}_grid'), 'clock_shift') }})
