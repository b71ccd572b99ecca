{#
    Macros of release 0.2.0, as they were, that none of our models calls. They are loaded only for a project that has
    models of its own, which may be copies of that release's. Don't use them in new work.
#}

{% macro period_offsets(seasons='core.seasons') -%}
    select lpad(month::varchar, 2, '0') as period, [month - 1] as offsets
    from range(1, 13) as months (month)
    union all
    select 'annual' as period, range(12) as offsets
    {% if has(seasons) %}
        union all
        select season as period, list_sort(list(month - 1 - 12 * year_offset)) as offsets
        from {{ ref(seasons) }}
        group by season
    {% endif %}
{%- endmacro %}

{% macro in_each_period(rows) -%}
    select
        {{ rows }}.*,
        periods.period,
        periods.offsets,
        year({{ rows }}.month) - periods.month_offset // 12 as year
    from {{ rows }}
    inner join (select *, unnest(offsets) as month_offset from ({{ period_offsets() }})) as periods
        on month({{ rows }}.month) = periods.month_offset % 12 + 1
{%- endmacro %}

{% macro sized_groups() -%}
    (select *, count(*) over (partition by group_name) as group_size from {{ ref('raw.groups') }})
{%- endmacro %}

{% macro typed_rate(key, series) -%}
    (
        select arg_max(typed.rate, typed.series is not null)
        from {{ ref('raw.series_rates') }} as typed
        where typed.setting = '{{ key }}' and coalesce(typed.series = {{ series }}, true)
    )
{%- endmacro %}

{% macro month_periods() -%}
    (
        select *, count(*) over (partition by period) as period_months
        from (
            select
                month,
                unnest([printf('%02d', month), season, 'annual']) as period,
                unnest([0, year_offset, 0]) as year_offset
            from {{ ref('core.seasons') }}
        )
    )
{%- endmacro %}

{% macro direct_mw(year) -%}
    (
        select coalesce({{ exact_sum('direct.peak_mw') }}, 0) from {{ ref('peaks.direct_loads') }} as direct
        where direct.year = {{ year }}
    )
{%- endmacro %}

{% macro held_figures(table, figure) -%}
    select
        name,
        class,
        kind,
        stated_mw,
        listed_at,
        unnest(range(year, coalesce(next_year, (select max(year) + 1 from {{ ref('peaks.class_energy') }})))) as year
    from (
        select
            name,
            class,
            year,
            {{ stated_kind() }} as kind,
            {{ stated_mw(figure) }} as stated_mw,
            min({{ file_order() }}) over (partition by name, class) as listed_at,
            lead(year) over (partition by name, class order by year) as next_year
        from {{ ref(table) }}
        where stated_mw is not null
    )
{%- endmacro %}

{% macro stated_peaks() -%}
    select
        path,
        file_row,
        {{ file_order() }} as listed_at,
        coalesce(series, (select system.series from {{ ref('peaks.system') }} as system)) as series,
        lower(season) as season,
        year(coalesce(date, period)) as year,
        month(coalesce(date, if(period_months = 1, period, null))) as month,
        coalesce(date, if(period_months = 1, period + try_cast(day as tinyint) - 1, null)) as day,
        coalesce(hour_starting, hour_ending - 1) as hour_of_day,
        {{ stated_mw('peak') }} as peak_mw,
        cdd,
        hdd
    from {{ ref('raw.past_peaks') }}
    where {{ stated_mw('peak') }} is not null
{%- endmacro %}

{% macro system_peaks() -%}
    select * from {{ ref('mart.past_peak') }}
    where series = (select series from {{ ref('peaks.system') }}) and season = {{ setting('class_peaks.season') }}
{%- endmacro %}

{% macro trimmed_mean(value) -%}
    if(count(*) < 3, list_avg(list_sort(list({{ value }}))), list_avg(list_sort(list({{ value }}))[2:-2]))
{%- endmacro %}

{% macro class_equation_peaks(equation_id, variables) -%}
    {%- set design = setting('class_peaks.designs')[equation_id - 1] -%}
    select
        scenario,
        weather,
        year(terms.period) as year,
        {{ equation_value('terms.x', 'fits.regression.estimates') }}
        + {{ error_at('fits.regression', 'year(terms.period)') }} as level,
        {{ 'exp(level)' if design.left[0] == 'log' else 'level' }} as peak_mw
    from ({{ equation_terms([none] * (equation_id - 1) + [design], variables, 'scenario, weather') }}) as terms
    inner join {{ ref('peaks.class_regressions') }} as fits on fits.equation_id = {{ equation_id }} and fits.is_usable
{%- endmacro %}

{% macro median_degree_days(equation_id) -%}
    (
        select max(value) from {{ ref('peaks.class_variables') }}
        inner join {{ ref('raw.class_peak_equations') }} as equations using (equation_id)
        where
            equation_id = {{ equation_id }} and weather = 'median'
            and variable = if(equations.season = 'summer', 'cdd', 'hdd')
    )
{%- endmacro %}

{% macro slips_by_week() -%}
    weeks as (
        select series, {{ week_start('day') }} as week, {{ summed_steps() }} as curve
        from days
        group by series, week
        having count(*) >= 5
    ),

    candidates as (
        select series, week, direction, left_over, left_over < 0.4 as is_clear
        from ({{ slipped('(
            select series, early.week + 7 as week, late.curve, early.curve as usual
            from weeks as early
            inner join (select series, week - 14 as week, curve from weeks) as late using (series, week)
        )') }})
        anti join habits using (series)
        where left_over < 0.85
        qualify left_over = min(left_over) over (
            partition by series, direction order by week range between 14 preceding and 14 following
        )
    ),

    -- A holiday or a clock change can blur one end of a slip, so a clear slip may be undone by a faint one.
    slip_weeks as (
        select series, week, direction
        from candidates
        qualify is_clear or (
            direction * sum(if(is_clear, direction, 0)) over (
                partition by series order by week range between 366 preceding and 366 following
            ) < 0
            and row_number() over (partition by series, direction, is_clear order by left_over, week) = 1
        )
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
        from (select *, week + unnest(range(-7, 21))::integer as day from slip_weeks) as near
        inner join days as own using (series, day)
        inner join days as earlier on near.series = earlier.series and near.day - 7 = earlier.day
    ),

    slips as (
        select distinct series, direction, first(day order by leaning desc, day) as day
        from leanings
        group by series, week, direction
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
        select *, count(*) filter (is_undoing is not true) over (partition by series order by day, direction) as chain
        from paired
    ),

    -- A slip that is never undone must also show between the days after it and the same days a year before.
    year_apart as (
        select chains.series, chains.day, own.day >= chains.day as is_after, {{ summed_steps() }} as curve
        from chains
        inner join days as own on chains.series = own.series and own.day - chains.day between -364 and 363
        semi join days as twin
            on own.series = twin.series and twin.day = own.day + if(own.day >= chains.day, -364, 364)
        where is_undone is not true
        group by chains.series, chains.day, is_after
        having count(*) >= 28
    ),

    lasting as (
        select series, day, if(left_over < 0.85, direction, 0) as lasting_direction
        from ({{ slipped('(
            select series, day, late.curve, early.curve as usual
            from year_apart as late inner join year_apart as early using (series, day)
            where late.is_after and not early.is_after
        )') }})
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
        inner join (select series, min(day) as starts, max(day) as ends from days group by series) using (series)
        left join lasting using (series, day)
        qualify
            row_number() over (partition by series, chain order by day, direction) % 2 = 1
            and coalesce(lasting_direction = direction, true)
    )
{%- endmacro %}

{% macro slips_by_month() -%}
    months as (
        select series, date_trunc('month', day)::date as month, {{ summed_steps() }} as curve
        from days
        group by series, month
        having count(*) >= 20
    ),

    normals as (
        select series, month(month) as month_of_year,
            [{% for each in range(1, 25) %}sum(curve[{{ each }}]), {% endfor %}] as total
        from months
        group by all
        having count(*) >= 3
    ),

    off_months as (
        select
            *,
            12 * year(month) + month(month) - row_number() over (partition by series, direction order by month) as run
        from ({{ slipped('(
            select months.*, [total[each] - curve[each] for each in range(1, 25)] as usual
            from months inner join normals on months.series = normals.series and month(month) = month_of_year
        )') }})
        anti join habits using (series)
        where left_over < 0.7
    ),

    spans as (
        select series, min(month) as first_day, last_day(max(month)) as last_day, direction as late_hours
        from off_months
        group by series, direction, run
        having count(*) >= 2 and {{ exact_sum('0.7 - left_over') }} > 0.8
    )
{%- endmacro %}

{% macro clock_slips(kind) -%}
    with clock_days as (
        select
            hour_start_local::date as day,
            hour_start_local > hour_start_standard as is_daylight,
            is_daylight <> lag(is_daylight) over (order by hour_start_utc) as is_change
        from {{ ref('stage.clock_hours') }}
        where hour(hour_start_local) = 12
    ),

    days as materialized (
        select
            series, day, is_daylight,
            [{% for each in range(24) %}readings[{{ each + 1 }}] - readings[{{ each or 24 }}], {% endfor %}]
                as by_clock,
            {{ 'by_clock' if kind == 'load' else 'if(is_daylight, by_clock[2:] || by_clock[:1], by_clock)' }} as steps,
            sqrt(list_dot_product(steps, steps)) as size
        from (select * from {{ ref('stage.' ~ kind ~ '_days') }} where hours = 24 and list_count(readings) = 24)
        inner join clock_days using (day)
        where highest > lowest
    ),

    -- The fortnights beside all the clock changes together can show what none shows alone.
    sides as (
        select series, is_daylight, {{ summed_steps() }} as curve
        from days
        semi join (select day + unnest(range(-14, 14))::integer as day from clock_days where is_change) using (day)
        group by series, is_daylight
        having count(*) >= 24
    ),

    habits as (
        select series, direction
        from ({{ slipped('(
            select series, daylight.curve, standard.curve as usual
            from sides as daylight inner join sides as standard using (series)
            where daylight.is_daylight and not standard.is_daylight
        )') }})
        where left_over < 0.35
    ),

    {{ slips_by_week() if kind == 'load' else slips_by_month() }},

    findings as (
        select
            series, first_day, last_day,
            'The daily curve runs about an hour ' || if(late_hours > 0, 'late', 'early')
            || '. If the clock is off, correct the range with shift_hours = ' || -late_hours || '.' as detail
        from spans
        union all
        select
            series, min(day), max(day),
            'The daily curve runs about an hour ' || if(direction > 0, 'late', 'early')
            || ' whenever daylight time holds. Check the source''s `clock`.'
        from (select day, count(*) filter (is_change) over (order by day) as summer from clock_days)
        inner join days using (day)
        inner join habits using (series)
        where is_daylight
        group by series, direction, summer
    )

    {{ flagged_days(kind, 'findings', 'clock_shift') }}
{%- endmacro %}

{% macro copied_hours(kind) -%}
    {% set cost = 'least(coalesce(miss / scale / seam_spread, 1) ** 2, if(is_end, 1e4, 40))' %}
    with days as not materialized (
        select * from {{ ref('stage.' ~ kind ~ '_days') }}
    ),

    -- Clock changes disturb the first hours of a day.
    halves as (
        select series, day, unnest([hash(readings[4:12]), hash(readings[13:24])]) as signature
        from days
        where hours >= 20 and repeats <= 16
    ),

    twins as (
        select * from halves
        semi join (select series, signature from halves group by all having count(*) between 2 and 32)
            using (series, signature)
    ),

    -- A series made of a few standard days, or of coarse readings, has no copies to speak of.
    varied as (
        select series
        from twins
        inner join {{ ref('stage.' ~ kind ~ '_limits') }} as limits using (series)
        group by series, limits.days
        having count(distinct day) <= greatest(least(4, limits.days - 1), limits.days / 4)
    ),

    near as (
        select distinct series, (late.day - early.day)::integer as days_apart, early.day + unnest([-1, 0, 1]) as day
        from twins as early
        inner join twins as late using (series, signature)
        semi join varied using (series)
        where late.day > early.day
    ),

    hours as (
        select
            near.series, days_apart, early.scale,
            near.day + to_hours(unnest(range(24))) as hour_start_local,
            unnest(early.readings) as reading,
            unnest(late.readings) = reading as is_same,
            early.hours <> 24 or late.hours <> 24 as is_uneven
        from near
        inner join days as early on near.series = early.series and near.day = early.day
        inner join days as late on near.series = late.series and near.day + days_apart = late.day
    ),

    runs as materialized (
        select
            series, days_apart, max(scale) as scale,
            min(hour_start_local) filter (is_same) as first_local,
            max(hour_start_local) filter (is_same) + interval 1 hour as until_local
        from (
            select *, {{ run_of('series, days_apart', 'hour_start_local') }} as run
            from hours
            where is_same is not false or (is_uneven and hour(hour_start_local) < 3)
        )
        group by series, days_apart, run
        having count(*) filter (is_same) >= 20 and count(distinct reading) >= 5
    ),

    -- Each end of each twin is measured as midnights are, and so is the same hour of the days around it. So is the
    -- first dawn of a load, which tells its weekday.
    seams as (
        select
            runs.series, days_apart, first_local, twin, edge, days_away,
            edge in (first_local, until_local) as is_end,
            {{ exact_sum('weight * readings[hour(edge + to_hours(place)) + 1]') }} as seam
        from runs
        cross join (values (0), (1)) as twins (twin)
        cross join unnest([
            first_local, until_local,
            {{ "date_trunc('day', first_local + interval 19 hour) + interval 6 hour" if kind == 'load' else '' }}
        ]) as edges (edge)
        cross join unnest([0, -14, -7, -3, -2, 2, 3, 7, 14]) as others (days_away)
        cross join (values (-2, 0.5), (-1, -1.5), (0, 1.5), (1, -0.5)) as weights (place, weight)
        inner join days
            on runs.series = days.series and (edge + to_hours(place))::date + twin * days_apart + days_away = days.day
        where is_end or days_away % 7 = 0
        group by all
        having count(readings[hour(edge + to_hours(place)) + 1]) = 4
    ),

    misses as (
        select
            series, days_apart, first_local, twin, is_end,
            (max(seam) filter (days_away = 0) - median(seam) filter (days_away <> 0)) / if(is_end, 1, 2) as miss
        from seams
        group by series, days_apart, first_local, twin, edge, is_end
    ),

    -- The copy is the twin that meets its neighbours worse, and the later one if that is close.
    judged as (
        select
            series, days_apart, first_local, until_local,
            coalesce({{ exact_sum('(1 - 2 * twin) * ' ~ cost) }}, 0) as earlier_is_worse,
            abs(earlier_is_worse) < greatest(9, {{ exact_sum(cost) }} / 2) as is_close
        from runs
        left join misses using (series, days_apart, first_local)
        inner join {{ ref('stage.' ~ kind ~ '_limits') }} using (series)
        group by series, days_apart, first_local, until_local
    ),

    verdicts as (
        select
            series,
            unnest(range(first_local, until_local, interval 1 hour)) + to_days(twin * days_apart) as moment,
            if((twin = 0) = (earlier_is_worse > 2), 'removed', 'flagged') as action,
            'The readings equal those from ' || (first_local::date + (1 - twin) * days_apart) || ', value for value.'
            || if(is_close, ' Either could be the copy.', '') as detail
        from judged
        cross join (values (0), (1)) as twins (twin)
        where action = 'removed' or is_close
    )

    select grid.series, hour_start_utc, day, action, detail
    from verdicts
    inner join {{ ref('stage.' ~ kind ~ '_grid') }} as grid
        on verdicts.series = grid.series and moment::date = grid.day and hour(moment) = grid.hour_of_day
    qualify row_number() over (partition by grid.series, hour_start_utc order by action desc, detail) = 1
{%- endmacro %}

{% macro day_slots(kind) -%}
    with faulty as (
        select series, day, min(hour_of_day) < 2 as spoils_start, max(hour_of_day) > 21 as spoils_end, count(*) > 4
            as is_spoilt
        from {{ ref('stage.' ~ kind ~ '_bad_values') }}
        group by all
    ),

    measured as (
        select
            series, day, scale, usual_seam, morning_rise, hours,
            if(spoils_start, null, day_start) as day_start,
            if(spoils_end, null, day_end) as day_end,
            hours >= 23 and repeats <= 16 and is_spoilt is not true as is_whole,
            (4 * year(day) + quarter(day)) * 7 + dayofweek(day) as weekday_of_quarter
        from {{ ref('stage.' ~ kind ~ '_days') }}
        left join faulty using (series, day)
        anti join (select * from {{ ref('stage.' ~ kind ~ '_copies') }} where action = 'removed') using (series, day)
    ),

    rises as (
        select series, weekday_of_quarter, median(morning_rise / scale) as usual_rise,
            mad(morning_rise / scale) as rise_deviation
        from measured
        group by all
        having count(*) >= 5 and '{{ kind }}' = 'load'
    ),

    days as (
        select
            measured.*, seam_spread, usual_rise, greatest(1.5 * rise_deviation, 0.015) as rise_spread,
            coalesce(day - lag(day) over in_time, 3) as days_from_last,
            coalesce(lead(day) over in_time - day, 3) as days_to_next,
            if(days_from_last = 1, lag(day_end) over in_time, null) as end_before,
            lead(day_start) over in_time as next_start
        from measured
        inner join {{ ref('stage.' ~ kind ~ '_limits') }} using (series)
        left join rises using (series, weekday_of_quarter)
        window in_time as (partition by series order by day)
    )

    select *, if(days_to_next = 1, next_start, null) as start_after from days
    union all by name
    select
        series, day + side as day, scale, usual_seam, seam_spread, 0 as hours,
        if(side = 1, day_end, null) as end_before,
        case when side = -1 then day_start when days_to_next = 2 then next_start end as start_after
    from days
    cross join (values (-1), (1)) as sides (side)
    where if(side = 1, days_to_next > 1, days_from_last > 2)
{%- endmacro %}

{% macro misplaced_days(kind) -%}
    with slots as materialized (
        select *, {{ seam_misses('own', 'own') }} from ({{ day_slots(kind) }}) as own
    ),

    -- Days that one file gives twice.
    rivals as (
        {{ day_profiles('(' ~ rival_hours(kind) ~ ')') }}
    ),

    contests as materialized (
        select rival.series, rival.day, rival.day_start, rival.day_end, rival.morning_rise,
            {{ seam_misses('rival', 'own') }}
        from (select *, {{ day_ends() }} from rivals where hours between 23 and 25) as rival
        inner join (select * exclude (miss_in, miss_out, miss, rise_miss) from slots) as own using (series, day)
        where (rival.day_start, rival.day_end) <> (own.day_start, own.day_end)
    ),

    misfits as materialized (
        select
            *,
            -- A misplaced day spoils its own seams and its neighbours'. Among more, two may fit each other by chance.
            count(*) filter (miss > 5) over (partition by series order by day range between 6 preceding and 6 following)
            <= 4 as is_alone
        from slots
        anti join contests using (series, day)
        where is_whole and miss ** 2 + rise_miss > 9
    ),

    -- `gain` is how much better the day's own date is served once it has gone.
    strays as (
        select series, day, day_start, day_end, morning_rise, false as is_rival, false as is_contested, miss as gain,
            rise_miss as own_rise_miss, is_alone, miss_in * miss_out < -4 as is_astray
        from misfits
        union all
        select series, day, contests.day_start, contests.day_end, contests.morning_rise, true, true,
            contests.miss - slots.miss, null, true, true
        from contests inner join slots using (series, day)
        union all
        select series, day, slots.day_start, slots.day_end, slots.morning_rise, false, true,
            slots.miss - contests.miss, null, true, true
        from contests inner join slots using (series, day)
    ),

    openings as (
        select * exclude (miss_in, miss_out, miss, rise_miss) from (
            select * from slots anti join {{ ref('stage.' ~ kind ~ '_days') }} using (series, day) where hours = 0
            union all by name
            select * from misfits
        )
    ),

    fits as materialized (
        select
            strays.*,
            openings.day as to_day,
            openings.hours = 0 as is_empty,
            {{ seam_misses('strays', 'openings') }},
            miss_in + miss_out is not null as meets_both
        from strays
        inner join openings on strays.series = openings.series and strays.day <> openings.day
        where abs(strays.day - openings.day) <= if(is_contested and meets_both, 366, 31)
            and miss < if(is_contested, 6, 8)
    ),

    -- A day moves to an empty date that it fits, or trades places with another where that mends the seams of both.
    moves as (
        select
            fits.*,
            fits.gain ** 2 + back.gain ** 2 - fits.miss ** 2 - back.miss ** 2 + if(
                (isodow(fits.day) > 5) = (isodow(fits.to_day) > 5), 0,
                2 * least(fits.own_rise_miss - fits.rise_miss, back.own_rise_miss - back.rise_miss)
            ) as trade_gain,
            fits.is_empty or (trade_gain > 80 and fits.is_alone and back.is_alone) as is_sure,
            if(
                fits.is_empty, coalesce(fits.gain, 0) - fits.miss + 3 * fits.meets_both::integer, sqrt(abs(trade_gain))
            ) as merit
        from fits
        left join fits as back on fits.series = back.series and fits.day = back.to_day and fits.to_day = back.day
        where case
            when not fits.is_empty
                then trade_gain > 50 and fits.miss ** 2 + back.miss ** 2 < 14 + trade_gain / 10
                and abs(fits.day - fits.to_day) > 1 and (fits.meets_both or back.meets_both)
            when not fits.is_contested
                then fits.meets_both and fits.is_alone and fits.gain > 8 and fits.miss < 3.5 and fits.is_astray
            when fits.meets_both then coalesce(fits.gain, 0) > -2
            else fits.gain > 5 and fits.miss < 3
        end
        qualify
            row_number() over (partition by fits.series, fits.day order by merit desc, fits.to_day, fits.is_rival) = 1
            and row_number() over (partition by fits.series, fits.to_day order by merit desc, fits.day, fits.is_rival)
            = 1
    ),

    -- In a restless season many days miss their neighbours, and some pair of them will fit better swapped by chance.
    chance_swaps as (
        select moves.series, moves.day
        from moves
        inner join slots
            on moves.series = slots.series
            and least(abs(slots.day - moves.day), abs(slots.day - moves.to_day)) between 2 and 14
        where not is_sure and slots.hours > 0 and slots.miss is not null
        group by moves.series, moves.day, trade_gain
        having trade_gain < 50 * {{ exact_mean('least(slots.miss, 20) ** 2 / 2') }}
        {% if kind == 'load' %}
            -- So may a holiday, where work stops at midnight.
            union all
            select series, day
            from moves
            inner join {{ ref('stage.load_days_off') }} on least(abs(day_off - day), abs(day_off - to_day)) <= 1
            where not is_sure
        {% endif %}
    ),

    verdicts as (
        select
            series, to_day as day, 'misdated_day' as rule, if(is_sure, 'moved', 'flagged') as action,
            day as other_day, is_rival, if(is_sure, 1, 4) as priority
        from moves
        anti join chance_swaps using (series, day)
        union all
        select series, day, 'misdated_day', if(is_contested, 'moved', 'removed'), if(is_contested, day, to_day),
            is_contested, 2
        from moves
        where is_sure and not is_rival
        union all
        select series, day, 'misfit_day', 'set_aside', null, false, 3
        from misfits
        where miss_in * miss_out < 0 and least(abs(miss_in), abs(miss_out)) > 7 and '{{ kind }}' = 'load'
    )

    select * from verdicts qualify row_number() over (partition by series, day order by priority) = 1
{%- endmacro %}

{% macro rival_hours(kind) -%}
    select series, hour_start_utc, day, hour_of_day, loser.*
    from (select *, unnest(losers) as loser from {{ ref('stage.' ~ kind ~ '_grid') }} where losers is not null)
    where loser.file_id = file_id
{%- endmacro %}

{% macro misplaced_hours(kind) -%}
    with days as (
        select * from {{ ref('stage.' ~ kind ~ '_misplaced_days') }}
    ),

    offered as (
        select series, day as other_day, false as is_rival, hour_start_utc, hour_of_day, reading, file_id, file_row
        from {{ ref('stage.' ~ kind ~ '_grid') }}
        semi join (select series, other_day as day from days) using (series, day)
        anti join {{ ref('stage.' ~ kind ~ '_bad_values') }} using (series, hour_start_utc)
        union all
        select series, day, true, hour_start_utc, hour_of_day, reading, file_id, file_row
        from ({{ rival_hours(kind) }})
    ),

    given as (
        select
            series, days.day, hour_of_day, reading as replacement, file_id, file_row,
            if(is_rival, null, hour_start_utc) as from_hour_utc,
            abs(reading - median(reading) over (
                partition by series, days.day order by hour_start_utc, file_row rows between 2 preceding and 2 following
            )) > jump_limit * scale * 2 as stands_out
        from days
        inner join offered using (series, other_day, is_rival)
        inner join (select series, day as other_day, scale from {{ ref('stage.' ~ kind ~ '_days') }})
            using (series, other_day)
        inner join {{ ref('stage.' ~ kind ~ '_limits') }} using (series)
        where days.action = 'moved' and reading is not null
        qualify stands_out is not true
        and row_number() over (partition by series, days.day, hour_of_day order by hour_start_utc, file_row) = 1
    )

    select
        series,
        grid.hour_start_utc,
        days.rule,
        if(days.action = 'moved' and given.replacement is null, 'removed', days.action) as action,
        given.* exclude (series, day, hour_of_day, stands_out),
        case
            when days.rule = 'misfit_day' then 'The day meets neither of its neighbours at midnight; check its date.'
            when days.action = 'flagged' then 'This day and ' || other_day || ' would fit better swapped.'
            when days.action = 'removed' then 'These readings belong to ' || other_day || '.'
            when other_day = day then 'The date is given twice, and the other day fits here.'
            else 'These readings were dated ' || other_day || ', and fit here.'
        end as detail
    from days
    inner join {{ ref('stage.' ~ kind ~ '_grid') }} as grid using (series, day)
    left join given using (series, day, hour_of_day)
{%- endmacro %}

{% macro day_measures(kind, still_hours) -%}
    with profiles as materialized (
        {{ day_profiles('(' ~ hours_of_days(kind) ~ ')') }}
    ),

    own as (
        select
            series, day, greatest(highest, -lowest) as size, {{ day_ends() }},
            {% for each in (1, 2, 23, 24) %}readings[{{ each }}] as hour_{{ each }}, {% endfor %}
            greatest({% for each in range(2, 24) %}
                abs(2 * readings[{{ each }}] - readings[{{ each - 1 }}] - readings[{{ each + 1 }}]),{% endfor %} null
            ) as inner_bend,
            -- A bit for each hour that equals the one before.
            0::bigint {% for each in range(1, 24) %}
                + if(readings[{{ each + 1 }}] = readings[{{ each }}], {{ 2 ** each }}, 0){% endfor %} as inner_bits
        from profiles
    ),

    joined as (
        select
            series, day, day_start, day_end, morning_rise,
            if(lag(day) over in_time = day - 1, lag(hour_24) over in_time, null) as hour_0,
            if(lead(day) over in_time = day + 1, lead(hour_1) over in_time, null) as hour_25,
            day_start - if(hour_0 is null, null, lag(day_end) over in_time) as mismatch,
            {{ 'nullif(quantile_disc(size, 0.5) over month_around, 0)' if kind == 'load' else '1' }} as scale,
            greatest(inner_bend, abs(2 * hour_1 - hour_0 - hour_2), abs(2 * hour_24 - hour_23 - hour_25)) / 2 / scale
                as bend,
            inner_bits + if(hour_1 = hour_0, 1, 0) as bits,
            bits + if(hour_25 = hour_24, (1 + lead(inner_bits) over in_time) << 24, 0) as two_days_bits
        from own
        window
            in_time as (partition by series order by day),
            month_around as (partition by series order by day rows between 15 preceding and 15 following)
    ),

    measures as (
        select
            series, day, day_start, day_end, morning_rise, scale, bend,
            bit_count(bits) as repeats,
            (16777215 {% for each in range(still_hours - 1) %} & (two_days_bits >> {{ each }}){% endfor %}) > 0
                as holds_still,
            median(mismatch / scale) over (partition by series order by day rows between 15 preceding and 15 following)
                as usual_seam,
            mismatch / scale - usual_seam as seam
        from joined
    )

    select *, list_median(readings) as middle from profiles inner join measures using (series, day)
{%- endmacro %}

{% macro series_limits(kind, least_jump, least_seam, least_stuck_hours) -%}
    with days as (
        select
            series, bend, abs(seam) as seam, greatest(highest, -lowest) as high,
            -- A long stuck run counts once, so that it can't pass for a habit.
            if(
                repeats = hours and lag(lowest = highest) over (partition by series order by day),
                null, repeats / greatest(hours, 2)
            ) as repeat
        from {{ ref('stage.' ~ kind ~ '_days') }}
    ),

    sorted as (
        select
            series,
            {% for name in ('bend', 'seam', 'high', 'repeat') %}
                list_sort(list({{ name }}) filter ({{ name }} is not null)) as {{ name }}s,
            {% endfor %}
        from days
        group by series
    )

    select
        series,
        len(highs) as days,
        {{ upper_decile('bends', cap=2) }} as usual_bend,
        if(usual_bend is null and '{{ kind }}' = 'load', null, greatest(3 * usual_bend, {{ least_jump }}))
            as jump_limit,
        greatest({{ upper_decile('seams', cap=2.5) }} / 1.645, {{ least_seam }}) as seam_spread,
        least({{ upper_decile('repeats') }} + 0.02, 0.999) as repeat_chance,
        greatest(1 + ceil(ln(1e-6) / ln(repeat_chance)), {{ least_stuck_hours }}) as stuck_hours,
        {{ upper_decile('highs') }} as usual_high
    from sorted
{%- endmacro %}

{% macro hours_of_days(kind, days=none) -%}
    select series, hour_start_utc, day, hour_of_day, coalesce(rescaled.replacement, grid.reading) as reading
    from {{ ref('stage.' ~ kind ~ '_grid') }} as grid
    {% if days %}semi join {{ days }} using (series, day){% endif %}
    left join {{ ref('stage.' ~ kind ~ '_rescaled') }} as rescaled using (series, hour_start_utc)
{%- endmacro %}

{% macro missing_elements() -%}
    select *
    from (
        select series, hour_start_utc, unnest([
            if(reading is null, 'temp_c', null),
            {% call(name, least, most) for_each_element() %}
                if({{ name }} is null and has_{{ name }}, '{{ name }}', null),
            {% endcall %}
        ]) as variable
        from grid
        inner join (
            select series, {% call(name, least, most) for_each_element(',') %}
                4 * count({{ name }}) > count(*) as has_{{ name }}{% endcall %}
            from grid
            group by series
        ) using (series)
        where may_fill and (reading is null {% call(name, least, most) for_each_element() %}
            or ({{ name }} is null and has_{{ name }}){% endcall %})
    )
    where variable is not null
{%- endmacro %}

{% macro impossible_elements() -%}
    [{% call(name, least, most) for_each_element(',') %}
        if({{ name }} not between {{ least }} and {{ most }}, '{{ name }}', null){% endcall %}]
{%- endmacro %}

{% macro has_impossible_element() -%}
    ({% call(name, least, most) for_each_element('or') %}{{ name }} not between {{ least }} and {{ most }}{% endcall %})
{%- endmacro %}

{% macro element_names() -%}
    [{% call(name, least, most) for_each_element(',') %}'{{ name }}'{% endcall %}]
{%- endmacro %}

{% macro verdicts(kind, found) -%}
    select
        found.* exclude (rule, detail),
        grid.day,
        {{ value_of(kind, 'grid') }} as original,
        action = 'removed' and found.rule not like '%day' and (
            {{ is_sentinel(value_of(kind, 'grid')) }}
            {{ 'or ' ~ is_sentinel('1.8 * ' ~ value_of(kind, 'grid') ~ ' + 32') if kind == 'weather' else '' }}
        ) as is_code,
        if(is_code, 'sentinel', found.rule) as rule,
        if(is_code, 'The value is a code for "no reading".', found.detail) as detail
    from {{ found }} as found
    inner join {{ ref('stage.' ~ kind ~ '_grid') }} as grid using (series, hour_start_utc)
    where
        coalesce(grid.ruling, '') not in ('accept', 'exclude')
        and (action = 'moved' or {{ value_of(kind, 'grid') }} is not null)
    qualify row_number() over (partition by series, variable, hour_start_utc order by action = 'flagged', priority) = 1
{%- endmacro %}

{% macro repairs(kind, missing, like_days) -%}
    with grid as not materialized (
        select *, coalesce(ruling, 'correct') = 'correct' as may_fill from {{ ref('stage.' ~ kind ~ '_grid') }}
    ),

    faults as (
        select * from {{ ref('stage.' ~ kind ~ '_faults') }}
    ),

    holes as (
        select *, {{ run_of('series, variable') }} as run
        from (
            select series, variable, hour_start_utc, rule, original, detail from faults where action = 'removed'
            union all by name
            select *, 'gap' as rule, 'The files have no reading.' as detail
            from ({{ missing }})
            anti join faults using (series, variable, hour_start_utc)
        )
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
        select *, unnest(range(hours + 2)) as place, before_utc + to_hours(place) as hour_start_utc from gaps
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
            if(faults.action <> 'flagged', faults.replacement,
                {{ value_of(kind, 'grid')|replace('variable', 'wanted.variable') }}) as reading
        from wanted
        inner join grid using (series, day, hour_of_day)
        left join faults
            on grid.series = faults.series and wanted.variable = faults.variable
                and grid.hour_start_utc = faults.hour_start_utc
        where (days_away <> 0 or grid.hour_start_utc = wanted.hour_start_utc) and grid.ruling is distinct from 'exclude'
    ),

    guides as (
        select
            series, variable, run, hours, is_short, place, hour_start_utc,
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
            series, variable, hour_start_utc, is_short,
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
    select * exclude (day) from faults where action <> 'removed'
{%- endmacro %}

{% macro issue_runs(kind, hours) -%}
    select
        '{{ kind }}' as source,
        series,
        variable,
        min(hour_start_utc) as first_hour_utc,
        max(hour_start_utc) as last_hour_utc,
        count(*) as hours,
        rule,
        action,
        unnest(first(
            {'original': original, 'replacement': replacement}
            order by abs(original - replacement) desc, original is null, hour_start_utc
        )),
        detail
    from (select *, {{ run_of('series, variable, rule, action, detail') }} as run from {{ hours }})
    group by series, variable, rule, action, detail, run
{%- endmacro %}

{% macro hour_issues(kind, key) -%}
    {% set value = main_variable(kind) %}
    with hours as (
        select
            series, variable, hour_start_utc, rule, original, detail,
            {% if setting('clean.repair') %}
                action, replacement
            {% else %}
                'flagged' as action, null::double as replacement
            {% endif %}
        from {{ ref('stage.' ~ kind ~ '_repairs') }}
        union all by name
        select
            {{ key }} as series,
            '{{ value }}' as variable,
            hour_start_utc,
            'duplicate' as rule,
            'dropped' as action,
            first({{ value }} order by abs({{ value }} - kept_{{ value }}) desc, file_id, file_row) as original,
            any_value(kept_{{ value }}) as replacement,
            'The hour is given more than once; the later file and row win.' as detail
        from {{ ref('stage.' ~ kind ~ '_superseded') }}
        group by {{ key }}, hour_start_utc
        {% if setting('clean.accept') or setting('clean.exclude') or setting('clean.correct') %}
            union all by name
            select distinct
                grid.series,
                '{{ value }}' as variable,
                grid.hour_start_utc,
                'user' as rule,
                ranges.ruling || if(ranges.ruling = 'exclude', 'd', 'ed') as action,
                if(grid.quality = 'corrected', grid.original, grid.reading) as original,
                if(ranges.ruling = 'correct', grid.reading, null) as replacement,
                coalesce(ranges.reason, 'Range ' || ranges.range_number || ' of [[clean.' || ranges.ruling || ']].')
                    as detail
            from (
                select * from {{ ref('stage.' ~ kind ~ '_grid') }}
                inner join {{ ref('stage.clock_hours') }} using (hour_start_utc)
                where ruling is not null
            ) as grid
            inner join {{ ref('raw.clean_ranges') }} as ranges on {{ in_range(kind, 'grid') }}
        {% endif %}
    )

    {{ issue_runs(kind, 'hours') }}
{%- endmacro %}

{% macro repairs_made(kind) -%}
    {% if setting('clean.repair') %}
        select * from {{ ref('stage.' ~ kind ~ '_repairs') }}
    {% else %}
        -- Hours given twice are still settled, and {{ ref('stage.' ~ kind ~ '_superseded') }} lists them.
        select
            '' as series, '' as variable, null::timestamp as hour_start_utc, '' as rule, '' as action,
            0::double as original, 0::double as replacement, 0 as file_id, 0 as file_row
        where false
    {% endif %}
{%- endmacro %}

{% macro changed_values(kind) -%}
    select '{{ kind }}' as source, series, variable, hour_start_utc, rule, action, original, replacement
    from ({{ repairs_made(kind) }})
    where action not in ('set_aside', 'flagged') and coalesce(original, replacement) is not null
    union all
    select
        '{{ kind }}', series, '{{ main_variable(kind) }}', hour_start_utc,
        case when ruling is null then 'clock_change' else 'user' end, quality, original, reading
    from (select *, '{{ main_variable(kind) }}' as variable from {{ ref('stage.' ~ kind ~ '_grid') }})
    anti join ({{ repairs_made(kind) }}) using (series, variable, hour_start_utc)
    where original is not null or quality = 'corrected'
{%- endmacro %}

{% macro flagged_days(kind, findings, rule) -%}
    select
        '{{ kind }}' as source,
        findings.series,
        '{{ main_variable(kind) }}' as variable,
        min(grid.hour_start_utc) as first_hour_utc,
        max(grid.hour_start_utc) as last_hour_utc,
        date_diff('hour', first_hour_utc, last_hour_utc) + 1 as hours,
        '{{ rule }}' as rule,
        'flagged' as action,
        null as original,
        null as replacement,
        findings.detail
    from (select *, unnest([first_day, last_day]) as day from {{ findings }}) as findings
    inner join {{ ref('stage.' ~ kind ~ '_grid') }} as grid using (series, day)
    group by findings.series, findings.first_day, findings.detail
    having count(*) filter (grid.ruling in ('accept', 'exclude') and day = findings.first_day) = 0
{%- endmacro %}

{% macro level_shifts(kind, least_change) -%}
    with faulty_days as (
        select series, day, count(*) as hours
        from {{ ref('stage.' ~ kind ~ '_faults') }}
        where variable = '{{ main_variable(kind) }}' and (action <> 'rescaled' and rule <> 'misdated_day')
        group by all
    ),

    -- A faulty day spoils the midnights at both its ends.
    spoilt_days as (
        select distinct series, day + unnest([0, 1]) as day, true as is_spoilt
        from {{ ref('stage.' ~ kind ~ '_faults') }}
        where variable = '{{ main_variable(kind) }}' and action <> 'rescaled'
    ),

    jumps as (
        select series, day, {{ exact_sum('jump') }} as jump from {{ ref('stage.' ~ kind ~ '_jumps') }} group by all
    ),

    changes as materialized (
        select
            series,
            day,
            if(is_spoilt, null, coalesce(jump, if(abs(seam) > 6 * seam_spread, seam * scale, null))) as jump,
            median(middle) over (in_time rows between 14 preceding and 1 preceding) as level_before,
            median(middle) over (in_time rows between current row and 13 following) as level_after,
            median(middle) over (in_time rows between current row and 6 following)
            - median(middle) over (in_time rows between 7 preceding and 1 preceding) as week_change,
            level_after - level_before as change,
            {{ 'nullif(abs(level_after) + abs(level_before), 0) / 2' if kind == 'load' else '1' }} as unit,
            middle - lag(middle) over in_time as day_step,
            lead(middle) over in_time - lag(middle) over in_time as two_day_step,
            lead(day, 13) over in_time - lag(day, 14) over in_time <= 45 as has_weeks
        from {{ ref('stage.' ~ kind ~ '_days') }} as days
        inner join {{ ref('stage.' ~ kind ~ '_limits') }} using (series)
        left join faulty_days using (series, day)
        left join spoilt_days using (series, day)
        left join jumps using (series, day)
        where days.hours >= 8 and coalesce(faulty_days.hours, 0) < 12
        window in_time as (partition by series order by day)
        qualify two_day_step is not null
    ),

    candidates as (
        select
            * replace (if(abs(change) > abs(week_change), change, week_change) as change),
            coalesce(
                abs(jump) / unit > {{ least_change }}
                and least(change / jump, week_change / jump) > 0.25
                and greatest(change / jump, week_change / jump) between 0.7 and 4
                and (abs(change) / unit > 4 * usual_size or days < 120),
                false
            ) as is_sharp
        from changes
        inner join (
            select
                series, count(*) as days, median(abs(change) / unit) as usual_size,
                if(days >= 365, quantile_disc(abs(change) / unit, 0.9), 0) as large_size
            from changes
            group by series
        ) using (series)
        where
            is_sharp or (
                has_weeks and two_day_step / change > 0.5
                and abs(change) / unit > greatest(2 * {{ least_change }}, 9 * usual_size, 3 * large_size)
            )
    ),

    findings as (
        select
            own.series,
            own.day as first_day,
            own.day as last_day,
            format(
                'The level moves from about {} to {} {{ 'MW' if kind == 'load' else 'C' }} and stays there.',
                {{ amount_text('own.level_before') }}, {{ amount_text('own.level_after') }}
            ) as detail
        from candidates as own
        anti join candidates as other
            on own.series = other.series and abs(own.day - other.day) <= 14 and own.change * other.change > 0
            and (other.is_sharp, other.day_step * sign(other.change), other.day)
            > (own.is_sharp, own.day_step * sign(own.change), own.day)
    )

    {{ flagged_days(kind, 'findings', 'level_shift') }}
{%- endmacro %}

{% macro still_hours(kind) -%}
    with days as (
        select series, day, hours, repeats, holds_still, stuck_hours, jump_limit * scale as jump_size
        from {{ ref('stage.' ~ kind ~ '_days') }}
        inner join {{ ref('stage.' ~ kind ~ '_limits') }} using (series)
    ),

    -- A clock change can hide a run from the daily screen.
    suspects as (
        select * from days where (holds_still or (hours <> 24 and repeats > 0)) and stuck_hours < 2000
    ),

    hours as (
        select
            *,
            abs(reading - lag(reading) over in_time) as step,
            abs(reading - lead(reading) over in_time) as next_step
        from ({{ hours_of_days(kind, with_next_days('suspects')) }})
        window in_time as (partition by series order by hour_start_utc)
        qualify step = 0 or next_step = 0
    )

    select
        series, hour_start_utc, day, hour_of_day, reading, stuck_hours,
        count(*) over same_run as run_hours,
        max(greatest(step, next_step)) over same_run as edge_step
    from (select *, {{ run_of('series, reading') }} as run from hours)
    inner join days using (series, day)
    window same_run as (partition by series, reading, run)
    qualify coalesce(step = 0 or step > jump_size or (abs(reading) > 99 and {{ is_sentinel('reading') }}), true)
{%- endmacro %}

{% macro jumps(kind) -%}
    with days as (
        select series, day, hours, bend, jump_limit, scale
        from {{ ref('stage.' ~ kind ~ '_days') }}
        inner join {{ ref('stage.' ~ kind ~ '_limits') }} using (series)
    ),

    -- A step bends the curve by half its size. Bends can't be told beside a missing or repeated hour.
    suspects as (
        select * from days where bend > 0.4 * jump_limit or hours <> 24
    ),

    steps as (
        select
            *,
            date_diff('hour', lag(hour_start_utc) over in_time, hour_start_utc) as hours_apart,
            if(hours_apart <= 4, reading - lag(reading) over in_time, null) as step,
            coalesce(lead(hour_start_utc) over in_time > hour_start_utc + interval 4 hour, true) as is_last
        from ({{ hours_of_days(kind, with_next_days('suspects')) }})
        anti join {{ ref('stage.' ~ kind ~ '_bad_values') }} using (series, hour_start_utc)
        where reading is not null
        window in_time as (partition by series order by hour_start_utc)
    ),

    measured as (
        select
            series, hour_start_utc, day, step, hours_apart,
            {{ 'least(abs(reading), abs(reading - step))' if kind == 'load' else '0' }} as level,
            step - hours_apart * median(step / hours_apart) over (in_time rows between 2 preceding and 2 following)
                as jump,
            max(if(step is null, hour_start_utc, null)) over (in_time rows between 24 preceding and current row)
                as since_utc,
            min(if(is_last, hour_start_utc, null)) over (in_time rows between current row and 23 following)
            + interval 1 hour as until_utc
        from steps
        window in_time as (partition by series order by hour_start_utc)
    )

    -- Steps grow with the load, so the limit does too where the load is above its usual high.
    select *, jump_limit * greatest(scale, level) as jump_size, abs(jump) / jump_size as times_limit
    from measured
    inner join suspects using (series, day)
    where least(abs(jump), step * sign(jump)) > jump_size * sqrt(hours_apart)
{%- endmacro %}

{% macro excesses(kind, stretches, margin_hours) -%}
    select
        wanted.series, away_utc, side,
        max(readings[hour_of_day + 1]) filter (days_away = 0) - coalesce(
            median(readings[hour_of_day + 1]) filter (abs(days_away) >= 7),
            median(readings[hour_of_day + 1]) filter (days_away <> 0 and hours_long <= 24)
        ) as excess
    from (
        select
            series, away_utc, hour_start_utc, hours as hours_long, hour(hour_start_local) as hour_of_day,
            (hour_start_utc >= back_utc)::integer - (hour_start_utc < away_utc)::integer as side,
            unnest([0, -2, -1, 1, 2] || [7 * each + 7 * sign(each) * (hours // 168) for each in [-3, -2, -1, 1, 2, 3]])
                as days_away,
            hour_start_local::date + days_away::integer as day
        from (
            select *, unnest(range(
                away_utc - to_hours({{ margin_hours }}), back_utc + to_hours({{ margin_hours }}), interval 1 hour
            )) as hour_start_utc
            from {{ stretches }}
        )
        anti join {{ ref('stage.' ~ kind ~ '_bad_values') }} using (series, hour_start_utc)
        inner join {{ ref('stage.clock_hours') }} using (hour_start_utc)
    ) as wanted
    inner join {{ ref('stage.' ~ kind ~ '_days') }} using (series, day)
    group by wanted.series, away_utc, side, hour_start_utc
{%- endmacro %}

{% macro excursions(kind, most_days) -%}
    with jumps as (
        select * from {{ ref('stage.' ~ kind ~ '_jumps') }}
    ),

    stretches as materialized (
        select *, date_diff('hour', away_utc, back_utc) as hours
        from (
            select
                series, hour_start_utc as away_utc,
                least(lead(hour_start_utc) over in_time, until_utc) as back_utc,
                jump as jump_in,
                if(back_utc = until_utc, null, lead(jump) over in_time) as jump_out,
                abs(jump) / times_limit as jump_size
            from jumps
            window in_time as (partition by series order by hour_start_utc)
            union all
            select series, since_utc, hour_start_utc, null, jump, abs(jump) / times_limit
            from jumps
            qualify coalesce(lag(hour_start_utc) over (partition by series order by hour_start_utc) < since_utc, true)
        )
        where hours <= 24
    ),

    brief_levels as (
        select
            series, away_utc,
            median(excess) filter (side = 0) - median(excess) filter (side = -1) as over_before,
            median(excess) filter (side = 0) - median(excess) filter (side = 1) as over_after
        from ({{ excesses(kind, '(select * from stretches where hours <= 6)', 9) }})
        group by series, away_utc
    ),

    brief as materialized (
        select
            series, away_utc, back_utc, hours,
            coalesce(sign(over_before), sign(over_after), sign(jump_in)) as direction,
            coalesce(least(direction * over_before, direction * over_after), abs(jump_in)) / jump_size as times_limit
        from stretches
        inner join brief_levels using (series, away_utc)
        where
            times_limit > if(direction * jump_in > 0 or direction * jump_out < 0, 0.6, 3)
            and (coalesce(over_before, over_after) is not null or jump_in * jump_out < 0)
    ),

    free_jumps as (
        select * from jumps
        anti join (select series, unnest([away_utc, back_utc]) as hour_start_utc from brief)
            using (series, hour_start_utc)
    ),

    pairs as materialized (
        select
            away.series,
            away.hour_start_utc as away_utc,
            back.hour_start_utc as back_utc,
            date_diff('hour', away_utc, back_utc) as hours,
            sign(away.jump) * least(abs(away.jump), abs(back.jump)) as jump,
            least(away.times_limit, back.times_limit) as times_limit
        from (select *, day + unnest(range({{ most_days + 1 }}))::integer as back_day from free_jumps) as away
        inner join free_jumps as back on away.series = back.series and away.back_day = back.day
        where back_utc > away_utc and -back.jump / away.jump between 1 / 3 and 3
        qualify row_number() over (partition by away.series, away_utc order by back_utc) = 1 and hours > 6
        union all
        select series, away_utc, back_utc, hours, coalesce(jump_in, -jump_out) as jump, abs(jump) / jump_size
        from stretches
        semi join free_jumps on stretches.series = free_jumps.series and hour_start_utc in (away_utc, back_utc)
        where hours > 6 and jump_in + jump_out is null
        -- A jump that a later one undoes makes a pair, whatever lies between them.
        and not exists (
            select 1 from free_jumps as other
            where stretches.series = other.series and -other.jump / jump_in between 1 / 3 and 3
                and other.hour_start_utc between away_utc and away_utc + to_days({{ most_days + 1 }})
        )
    ),

    lasting as (
        select series, away_utc, back_utc, hours, sign(jump) as direction, times_limit
        from pairs
        inner join (
            select series, away_utc, median(excess) as excess from ({{ excesses(kind, 'pairs', 0) }}) group by all
        ) using (series, away_utc)
        where excess / jump > 0.5
    )

    select *
    from (
        select *, unnest(range(away_utc, back_utc, interval 1 hour)) as hour_start_utc
        from (select * from brief union all select * from lasting)
    )
    qualify row_number() over (partition by series, hour_start_utc order by hours, away_utc) = 1
{%- endmacro %}

{% macro clock_conventions(kind, key, value, additive) -%}
    with near as (
        select
            readings.*,
            changes.shift_hours,
            changes.next_label,
            date_trunc('day', changes.next_label + to_hours(least(changes.shift_hours, 0))) as change_day,
            {{ hours_past('changes.next_label') }} as position,
            {{ value }} as reading,
            {{ value }} is not null {{ 'and ' ~ value ~ ' <> 0' if additive else '' }} as is_usable
        from ({{ labelled_readings(kind, near_only=true) }}) as readings
        inner join {{ ref('stage.clock_changes') }} as changes
            on readings.clock = changes.clock and readings.change_utc = changes.change_utc
    ),

    evidence as (
        select
            file_id,
            {{ key }},
            change_utc,
            any_value(shift_hours) as shift_hours,
            any_value(next_label) as next_label,
            any_value(change_day) as change_day,
            -- A spring file is expected to void the row whose stamp the clock skips.
            if(any_value(stamped) = 'end', -1, 0) as usual_void,
            {% for position in range(-3, 2) %}
                max(reading) filter (position = {{ position }} and hour_ending is distinct from 25)
                    as "value {{ position|string }}",
                count(*) filter (position = {{ position }} and hour_ending is distinct from 25)
                    as "rows {{ position|string }}",
                count(*) filter (position = {{ position }} and is_usable) > 0 as "usable {{ position|string }}",
            {% endfor %}
            abs(median(reading) filter (position between shift_hours - 3 and 2 and is_usable)) as usual_size,
            count(*) filter (stamp::date = change_day and hour_ending = 23 and is_usable) > 0
                and count(*) filter (stamp::date = change_day and hour_ending = 24 and is_usable) = 0
                as ends_at_23,
            max(abs(reading)) filter (stamp::date = change_day and hour_ending = 25 and is_usable) as size_25,
            max(abs(reading)) filter (stamp::date = change_day and hour_ending < 25) as largest_size,
            corr(file_row, position) filter (position between -2 and 3) as row_order,
            coalesce(row_order < -0.85, false) as is_newest_first,
            -- In shuffled rows, the two of a repeated hour are put in the order that follows the hours around them.
            if(abs(row_order) < 0.85, sign("value 0" - "value -2"), 0) as value_order,
            max(minutes) as step,
            -- An interval that ends as the clock changes may be stamped on the new clock.
            count(*) filter (is_usable and label = next_label - to_minutes(minutes)) as rows_ending_old,
            count(*) filter (is_usable and label = next_label + to_minutes(60 * shift_hours - minutes))
                as rows_ending_new,
            any_value(stamped) = 'end' and count(hour_ending) = 0
                and rows_ending_new > rows_ending_old as ends_on_new_clock,
            arg_min(file_row, (abs(position + 0.6), file_row)) as file_row
        from near
        group by all
    ),

    measures as (
        select
            *,
            -- A made-up hour is the mean of its neighbours, or a copy of one, to the file's rounding.
            greatest(1e-4 * usual_size, if("value -1" = round("value -1"), 0.5, 0)) as rounding,
            least(abs("value -1" - ("value -2" + "value 0") / 2), abs("value -1" - "value -2")) as "miss -1",
            least(abs("value 0" - ("value -1" + "value 1") / 2), abs("value 0" - "value 1")) as "miss 0",
            {% for position in (-2, -1, 0) %}
                abs("value {{ position|string }}") / nullif(usual_size, 0) as "ratio {{ position|string }}",
            {% endfor %}
        from evidence
    ),

    decided as (
        select
            *,
            case
                when shift_hours = 0 then ('exact', 0)
                when step is not null and shift_hours > 0 then
                    case
                        when not "usable 0" or ends_on_new_clock then ('exact', 0)
                        when not "usable -1" then ('exact', -1)
                        when ends_at_23 then ('numbered', date_diff('hour', next_label, change_day) + 23)
                        else ('assumed', 0)
                    end
                when step is not null and size_25 is null then
                    case
                        when ends_on_new_clock or "rows -1" = 0 then ('exact', shift_hours)
                        when "rows -1" > 1.4 * greatest(least("rows -3", "rows 1"), 1) then ('exact', shift_hours)
                        when "rows 0" > 1.7 * "rows -1" and step > 0 then ('exact', 0)
                        {% if additive %}
                            when "ratio -1" > 1.5 then ('split', shift_hours)
                        {% endif %}
                        else ('shared', shift_hours)
                    end
                when shift_hours > 0 then
                    case
                        when not "usable 0" or shift_hours > 1 then (if("rows 0" = 0, 'exact', 'dropped'), 0)
                        when not "usable -1" then (if("rows -1" = 0, 'exact', 'dropped'), -1)
                        {% if additive %}
                            when "value -2" = 0 then ('dropped', -2)
                            when "value 1" = 0 then ('dropped', 1)
                        {% endif %}
                        when ends_at_23 then ('numbered', date_diff('hour', next_label, change_day) + 23)
                        {% if additive %}
                            when "miss -1" <= rounding and "miss 0" <= rounding then ('made_up', usual_void)
                            when "miss -1" <= rounding then ('made_up', -1)
                            when "miss 0" <= rounding then ('made_up', 0)
                            when abs("ratio -1" - 1) > 0.25 + abs("ratio 0" - 1) then ('made_up', -1)
                            when abs("ratio 0" - 1) > 0.25 + abs("ratio -1" - 1) then ('made_up', 0)
                        {% endif %}
                        else ('assumed', usual_void)
                    end
                when shift_hours = -1 and "rows -1" > greatest("rows -3", 1) then ('exact', -1)
                when shift_hours = -1 and "rows -2" > greatest("rows -3", 1) then ('exact', -2)
                when shift_hours = -1 and "rows 0" > greatest("rows -3", 1) then ('exact', 0)
                when "rows -1" > 1 and shift_hours < -1 then ('exact', shift_hours)
                -- Some files put the day's total in hour 25.
                when size_25 is not null {{ 'and size_25 < 5 * largest_size' if additive else '' }}
                    then ('numbered', date_diff('hour', next_label, change_day) + 24)
                {% if additive %}
                    when "ratio -1" > 1.5 then ('split', shift_hours)
                    when "ratio -2" > 1.7 and shift_hours = -1 then ('split', -2)
                    when "ratio 0" > 1.7 and shift_hours = -1 then ('split', 0)
                {% endif %}
                else (if("rows -1" = 0, 'exact', 'shared'), shift_hours)
            end::struct(convention varchar, cut integer) as decision
        from measures
    )

    select
        file_id,
        {{ key }},
        change_utc,
        shift_hours,
        decision.convention,
        next_label + to_minutes(60 * decision.cut - if(ends_on_new_clock, step, 0)) as cut_label,
        is_newest_first,
        value_order,
        file_row
    from decided
{%- endmacro %}

{% macro damped_trend(trend) -%}
    {% if setting('forecast.growth_half_life_years') %}
        with undamped as (
            select *, if(basis = 'fitted growth' and growth_pct <> 0, {{ damping_share('series') }}, null) as share
            from ({{ trend }})
        ),

        years as (
            select
                *,
                {{ growth_to_rate('growth_pct') }} as rate,
                unnest(range(greatest(last_year - year(start_utc), 0) + 1)) as years_on
            from undamped
            cross join (select max(year) as last_year from {{ ref('core.forecast_years') }})
            where share is not null
        )

        select
            series,
            start_utc + to_hours(8766 * years_on) as start_utc,
            trend_mw * exp(rate * {{ damped_years('series', 'years_on') }}) as trend_mw,
            {{ rate_to_growth('rate * pow(share, years_on)') }} as growth_pct,
            'damped growth' as basis
        from years
        union all
        select * exclude (share) from undamped where share is null
    {% else %}
        {{ trend }}
    {% endif %}
{%- endmacro %}

{% macro design_terms(cases, keys, adjusted='value') -%}
    with named as (
        select
            cases.*,
            unnest(declared.variables) as variable,
            unnest(declared.at_design) as at_design
        from {{ cases }} as cases
        inner join {{ ref('raw.design_equations') }} as declared using (equation_id)
    ),

    valued as (
        select
            named.*,
            coalesce({{ design_variable('variable') }}, drivers.value, if(variable = 'el_nino', 0, null)) as value
        from named
        left join {{ ref('peaks.design_drivers') }} as drivers using (area, variable, month)
    ),

    variables as (
        select * replace ({{ adjusted }} as value) from valued
    )

    {{ equation_terms(setting('peak_designs'), 'variables', keys) }}
{%- endmacro %}

{% macro monthly_peaks(readings, per_day) -%}
    with given as not materialized (
        {{ readings }}
    ),

    readings as not materialized (
        select area, moment, local, load from given
        union all
        select parts.whole, moment, local, {{ exact_sum('load') }}
        from given
        inner join ({{ smallest_parts() }}) as parts using (area)
        where parts.whole not in (select distinct area from given)
        group by parts.whole, moment, local
        having count(*) = max(parts.part_count)
    ),

    months as (
        select
            area,
            date_trunc('month', local)::date as month,
            max(load) as load,
            {{ exact_mean('readings.load') }} as average_load
        from readings
        group by 1, 2
        having count(*) >= 0.9 * {{ per_day }} * day(last_day(month))
    ),

    own as (
        select area, month, load, average_load, min(moment) as moment, arg_min(local, moment) as local
        from readings
        inner join months using (area, load)
        where date_trunc('month', local) = month
        group by all
    )

    select own.*, own.load as peak, at_system.load as coincident_peak
    from own
    left join (
        select readings.area, system.month, readings.load
        from own as system
        inner join {{ ref('peaks.design_lineage') }} as lineage
            on system.area = lineage.ancestor and lineage.is_root and lineage.steps > 0
        inner join readings on lineage.area = readings.area and system.moment = readings.moment
    ) as at_system using (area, month)
{%- endmacro %}

{% macro smallest_parts() -%}
    select area, ancestor as whole, count(*) over (partition by ancestor) as part_count
    from {{ ref('peaks.design_lineage') }}
    where
        is_whole and steps > 0
        and area not in (select ancestor from {{ ref('peaks.design_lineage') }} where steps = 1 and is_whole)
{%- endmacro %}

{% macro delivered_by_kind(table, keys, delivered) -%}
    {%- set homes = setting('design_peaks.residential_classes') -%}
    select
        {{ keys }},
        unit as sales_unit,
        {{ exact_sum(delivered) }} / {{ month_steps('fuel', 'month') }} as sales_load,
        nullif({{ exact_sum(delivered) }}, 0) as total,
        {{ exact_sum(delivered ~ ' * is_home::integer') }} / total as residential_share,
        {{ exact_sum(delivered ~ ' * sensitivity') }} / total as sensitive_share,
        1 - {{ exact_sum('delivered') }} / total as saved_share,
        count({{ delivered }}) as classes
    from (
        select
            *,
            {% if homes is none %}
                regexp_matches(lower(class), '^res|residential|^domestic')
                and not regexp_matches(lower(class), 'non.?res|^res(ale|ell|taur|ort|earch|erv)') as is_home,
            {% else %}
                list_contains({{ homes }}::varchar[], class) as is_home,
            {% endif %}
            coalesce(
                ({{ setting('design_peaks.weather_shares') }}::map (varchar, double))[class],
                case
                    when is_home then 1
                    when regexp_matches(lower(class), 'non.?com|^com(pany|mun|press)') then 0
                    when regexp_matches(lower(class), '^com|commercial') then 0.5
                    else 0
                end
            ) as sensitivity
        from {{ ref(table) }}
        where service = 'firm'
    )
    group by {{ keys }}, unit
    qualify classes = max(classes) over (partition by fuel, area)
{%- endmacro %}

{% macro only_area(fuel) -%}
    {%- if has('sales.series') -%}
        coalesce((
            select min(known.root) from {{ ref('sales.series') }} as known
            where known.fuel = {{ fuel }}
            having count(distinct known.root) = 1
        ), 'System')
    {%- else -%}
        'System'
    {%- endif -%}
{%- endmacro %}

{% macro driver_readings(names) -%}
    select {{ driver_name('driver') }} as variable, area, period, period_months, value
    from {{ ref('raw.drivers') }}
    where value is not null and variable in ({{ names }})
    qualify row_number() over (
        partition by variable, area, period, period_months order by file_id desc, file_row desc
    ) = 1
{%- endmacro %}

{% macro profile_hours(stock_years) -%}
    select
        stock.*,
        calendar.* exclude (year),
        profiles.year_share
    from {{ stock_years }} as stock
    inner join {{ ref('enduse.calendar') }} as calendar on stock.year = calendar.year
    inner join {{ ref('enduse.profiles') }} as profiles
        on
            stock.end_use = profiles.end_use
            and stock.dwelling = profiles.dwelling
            and calendar.month = profiles.month
            and calendar.hour_ending = profiles.hour_ending
            and profiles.profile_day
            = case when stock.shape_basis = 'weather' then calendar.day_of_month else calendar.is_weekend::tinyint end
{%- endmacro %}

{% macro superseded_readings(kind, key) -%}
    {% set value = main_variable(kind) %}
    select
        series as {{ key }}, hour_start_utc, loser.file_id, loser.file_row, loser.reading as {{ value }},
        if(quality = 'corrected', original, reading) as kept_{{ value }}
    from (select *, unnest(losers) as loser from {{ ref('stage.' ~ kind ~ '_grid') }} where losers is not null)
{%- endmacro %}

{% macro readings_on_grid(kind, key, original, carried) -%}
    with readings as materialized (
        select
            {{ key }} as series,
            hour_start_utc,
            hour_start_utc::date as utc_day,
            {{ main_variable(kind) }} as reading,
            {{ original }} as original,
            quality,
            {{ carried|join(', ') }}
        from {{ ref('stage.' ~ kind ~ '_readings') }}
        where {{ in_batch(key) }}
    ),

    -- A day with one value for each hour passes straight through. Only the others are sorted out.
    days as materialized (
        select
            series,
            utc_day,
            count(*) = 24 and bit_or(if(reading is null, 0, 1 << hour(hour_start_utc))) = 16777215 as is_even,
            min(if(reading is null, null, hour_start_utc)) as first_utc,
            max(if(reading is null, null, hour_start_utc)) as last_utc
        from readings
        group by series, utc_day
    ),

    uneven_days as (
        select *
        from (
            select *, unnest(generate_series(first_utc::date, last_utc::date, interval 1 day))::date as utc_day
            from (select series, min(first_utc) as first_utc, max(last_utc) as last_utc from days group by series)
        )
        anti join (select * from days where is_even) using (series, utc_day)
    ),

    winners as (
        select
            *,
            list({'file_id': file_id, 'file_row': file_row, 'reading': reading})
                over (precedence rows between 1 following and unbounded following) as losers
        from readings
        semi join (select * from days where not is_even) using (series, utc_day)
        window precedence as (partition by series, hour_start_utc order by reading is null, file_id desc, file_row desc)
        qualify row_number() over precedence = 1
    ),

    hours as (
        select * exclude (utc_day)
        from readings
        anti join (select * from days where not is_even) using (series, utc_day)
        union all by name
        select
            series,
            hour_start_utc,
            if(reading is null, 'missing', quality) as quality,
            winners.* exclude (series, hour_start_utc, utc_day, quality)
        from (
            select *, utc_day + to_minutes(60 * unnest(range(24)) + minute(first_utc)) as hour_start_utc
            from uneven_days
        )
        left join winners using (series, hour_start_utc)
        where hour_start_utc between first_utc and last_utc
    ),

    grid as (
        select *, hour_start_local::date as day, hour(hour_start_local) as hour_of_day
        from hours
        left join {{ ref('stage.clock_hours') }} using (hour_start_utc)
    )

    {% if setting('clean.accept') or setting('clean.exclude') or setting('clean.correct') %}
        {{ with_rulings(kind, carried) }}
    {% else %}
        select *, null as ruling from grid
    {% endif %}
{%- endmacro %}

{% macro in_range(kind, hours) -%}
    ranges.source = '{{ kind }}' and coalesce(ranges.series, {{ hours }}.series) = {{ hours }}.series
    and {{ hours }}.hour_start_local between ranges.first_local and ranges.last_local
{%- endmacro %}

{% macro with_rulings(kind, carried) -%}
    , ruled as (
        select grid.hour_start_utc, grid.series, ranges.* exclude (series)
        from grid
        inner join {{ ref('raw.clean_ranges') }} as ranges on {{ in_range(kind, 'grid') }}
    ),

    rulings as (
        select series, hour_start_utc, if(set_value is null, ruling, 'accept') as ruling
        from ruled
        qualify row_number() over (
            partition by series, hour_start_utc
            order by ruled.ruling = 'exclude' desc, ruled.ruling = 'accept' desc, range_number desc
        ) = 1
    ),

    corrections as (
        select *, hour_start_utc - to_hours(coalesce(shift_hours, 0)) as from_hour_utc
        from ruled
        where ruling = 'correct'
        qualify row_number() over (partition by series, hour_start_utc order by range_number desc) = 1
    ),

    corrected as (
        select
            own.* exclude (reading, original, quality, {{ carried|join(', ') }}),
            coalesce(set_value, given.reading * coalesce(factor, 1) + coalesce(addend, 0)) as reading,
            coalesce(own.original, own.reading) as original,
            if(coalesce(set_value, given.reading) is null, 'missing', 'corrected') as quality,
            given.{{ carried|join(', given.') }}
        from grid as own
        inner join corrections using (series, hour_start_utc)
        left join grid as given on own.series = given.series and corrections.from_hour_utc = given.hour_start_utc
        union all by name
        select * from grid anti join corrections using (series, hour_start_utc)
    )

    select * from corrected left join rulings using (series, hour_start_utc)
{%- endmacro %}

{% macro profile_rows(table) -%}
    with stamped as (
        select
            *,
            coalesce(regexp_matches(timestamp, ':\d\d(\.\d+)? ?(Z|[+-]\d\d(:?\d\d)?)$'), false) as has_offset,
            case
                when has_offset then timezone({{ setting('timezone') }}, try_cast(timestamp as timestamptz))
                else coalesce(try_cast(timestamp as timestamp), date '2001-01-01' + try_cast(timestamp as time))
            end as stamp
        from {{ ref(table) }}
    )

    select
        *,
        if(has_offset, 'local', clock) as own_clock,
        coalesce(date, if(regexp_matches(timestamp, '\d{4}'), stamp::date, null)) as own_day,
        coalesce(month(own_day), month) as own_month,
        coalesce(hour, hour_ending - 1, hour(stamp)) as own_hour,
        case
            when lower(day_type) in ('off', 'weekend') then true
            when lower(day_type) in ('working', 'weekday') then false
        end as is_day_off
    from stamped
{%- endmacro %}

{% macro past_hours(table, condition) -%}
    select
        series, day, hour_of_day, hour_start_utc, hour_start_local, hour_start_standard,
        {{ layer_readings(has('weather.series_hourly')) }}
    from (select distinct series, first_year, last_day from {{ in_series(table) }})
    cross join {{ ref('core.calendar_hour') }}
    {% if has('weather.series_hourly') %}
        left join {{ ref('weather.series_hourly') }} using (series, hour_start_utc)
    {% endif %}
    where {{ condition }}
{%- endmacro %}

{% macro solar_output(hours, arrays, profiles, dated=true) -%}
    {% set modelled = 'select * from (' ~ arrays ~ ') where profile is null' %}
    {% set weather %}
        select
            series, hour_start_utc, temp_c, wind_m_s, total_solar_w_m2, direct_solar_w_m2,
            if(
                count(temp_c) over days >= 18,
                least(0.17 * sqrt(max(temp_c) over days - min(temp_c) over days), 0.75),
                0.5
            ) as clearness
        from ({{ hours }})
        window days as (partition by series, day)
    {% endset %}
    select series, array_name, hour_start_utc, output
    from {{ step('solar.output', {'series': modelled, 'arrays': modelled, 'hours': weather}) }}
    {% if has(profiles) %}
        union all
        (
            with given as (
                select * from ({{ profile_rows(profiles) }}) where name in (select profile from ({{ arrays }}))
            ),

            wanted as (
                select
                    series, array_name, profile, hour_start_utc,
                    {{ on_own_clock() }} as own_start,
                    {{ 'own_start::date' if dated else 'null::date' }} as own_day,
                    month(own_start) as own_month,
                    hour(own_start) as own_hour
                from ({{ arrays }})
                inner join ({{ profile_clocks('given') }}) using (profile)
                inner join ({{ hours }}) using (series)
            )

            select series, array_name, hour_start_utc, coalesce(dated.value, means.value) as output
            from wanted
            left join ({{ dated_hours('given') }}) as dated using (profile, own_day, own_hour)
            left join (from ({{ profile_means('given') }}) where not is_day_off) as means
                using (profile, own_month, own_hour)
        )
    {% endif %}
{%- endmacro %}

{% macro solar_arrays() -%}
    select *, factor as array_name from {{ ref('plan.layer_factors') }} where layer_kind = 'solar'
{%- endmacro %}

{% macro temperature_factors(hours, keys, day_keys) -%}
    with days as (
        select *, {{ exact_mean('temp_c', 'over (partition by series, ' ~ day_keys ~ ')') }} as mean_c
        from ({{ hours }})
    ),

    heating as (
        select
            *,
            coalesce(temp_c, mean_c) as air_c,
            heat_kw_per_c * greatest(heat_below_c - air_c, 0) as heat_kw,
            case when heat_kw > 0 then {{ along('cop_temps_c', 'cops', 'air_c') }} else 1 end as cop
        from days
        inner join (from {{ ref('plan.layer_factors') }} where layer_kind = 'heat_pumps') using (series)
    ),

    pumping as (
        select *, if(air_c < cutoff_c, 0, least(heat_kw / cop, flat_out_kw)) as pump_kw from heating
    )

    select
        series, factor, {{ keys }},
        pump_kw + if(backup = 'electric', heat_kw - pump_kw * cop, 0) - heat_kw * replaces_electric_pct / 100
        + cooling_kw_per_c * greatest(air_c - 22, 0) as factor_value
    from pumping
    union all
    select
        series, factor, {{ keys }},
        case
            when layer_kind = 'vehicles' then 1 + cold_pct_per_c / 100 * greatest(cold_below_c - mean_c, 0)
            when event_weather = 'hot' then (mean_c > trigger_c)::integer
            else (mean_c < trigger_c)::integer
        end as factor_value
    from days
    inner join (
        from {{ ref('plan.layer_factors') }} where layer_kind in ('vehicles', 'demand_response')
    ) using (series)
{%- endmacro %}

{% macro normal_year_hours() -%}
    select
        calendar.*,
        month(calendar.hour_start_standard) as standard_month,
        {% if has('weather.normal_year') %}
            coalesce(days.standard_day, day(calendar.hour_start_standard)) as standard_day,
        {% else %}
            day(calendar.hour_start_standard) as standard_day,
        {% endif %}
        hour(calendar.hour_start_standard) as standard_hour
    from {{ ref('core.calendar_hour') }} as calendar
    {% if has('weather.normal_year') %}
        left join {{ ref('weather.forecast_days') }} as days on calendar.hour_start_standard::date = days.day
    {% endif %}
{%- endmacro %}

{% macro in_series(table) -%}
    (
        select listed.* exclude (series), spans.* exclude (is_only)
        from {{ ref(table) }} as listed
        inner join {{ ref('stage.layer_series') }} as spans on coalesce(listed.series = spans.series, spans.is_only)
    )
{%- endmacro %}

{% macro gross_load() -%}
    {% if has('stage.past_solar') %}
        (
            select loads.* replace (loads.load_mw + coalesce(solar.solar_mw, 0) as load_mw)
            from {{ ref('core.load_hourly') }} as loads
            left join {{ ref('stage.past_solar') }} as solar using (series, hour_start_utc)
        )
    {%- else -%}
        {{ ref('core.load_hourly') }}
    {%- endif %}
{%- endmacro %}

{% macro less_past_solar(hours, columns) -%}
    {% if has('stage.past_solar') %}
        select listed.* replace (
            {% for column in columns %}
                listed.{{ column }} - coalesce(solar.solar_mw, 0) as {{ column }},
            {% endfor %}
        )
        from {{ hours }} as listed
        left join {{ ref('stage.past_solar') }} as solar using (series, hour_start_utc)
    {% else %}
        select * from {{ hours }}
    {% endif %}
{%- endmacro %}

{% macro need_followed_plans() -%}
    {% set typed = setting('plan').values() | reject('in', (none, {}, '', 'base', 'normal')) | list %}
    {% set has_own = typed or setting('scenario') | length > 1 or has('raw.plan_target_files') %}
    {{ need(
        not fold() and (has_own or has('mart.sales_total') or has('mart.design_peak') or has('mart.seasonal_peak')),
        'a [scenario.NAME] table, or targets or sources under [plan]'
    ) }}
{%- endmacro %}

{% macro gross_targets(targets) -%}
    {% set keys = 'series, target_source, first_target_month, last_target_month' %}
    {% if has('plan.layer_metered_solar') %}
        (
            select listed.* replace (target_value + coalesce(hidden.solar_value, 0) as target_value)
            from {{ targets }} as listed
            left join (
                select
                    {{ keys }},
                    if(
                        target_source = 'sales',
                        {{ exact_sum('solar_mw * 24 * day(last_day(periods.month))') }},
                        max(gross_peak_mw) - max(peak_mw)
                    ) as solar_value
                from {{ by_month('(select distinct ' ~ keys ~ ' from ' ~ targets ~ ')') }} as periods
                inner join {{ ref('plan.layer_metered_solar') }} as solar using (series)
                where target_source <> 'weather median' and month(periods.month) = solar.month
                group by {{ keys }}
            ) as hidden using ({{ keys }})
        )
    {%- else -%}
        {{ targets }}
    {%- endif %}
{%- endmacro %}

{% macro forecast_trend(summaries, indices) -%}
    with summaries as (
        select summary.*, {{ typed_rate('growth_pct', 'summary.series') }} as typed_pct
        from {{ summaries }} as summary
    ),

    carried_on as (
        select
            series,
            last_hour_utc as start_utc,
            trend_mw,
            coalesce(typed_pct, growth_pct) as growth_pct,
            if(typed_pct is null, 'fitted growth', 'typed growth') as basis
        from summaries
    )

    {% if has('raw.peaks') %}
        , peak_years as (
            select
                hours.series,
                list({{ epoch_hours('hours.hour_start_utc') }}) as hours,
                list(hours.load_index) as indices,
                list(hours.year) as years,
                list(peaks.peak_mw) as peaks_mw
            from {{ indices }} as hours
            inner join {{ ref('raw.peaks') }} as peaks on hours.series = peaks.series and hours.year = peaks.year
            where hours.load_index is not null
            group by all
        ),

        fits as (
            select
                peak_years.series,
                carried_on.basis,
                {{ udf('recompose.fit_peak_trend', of_series=true) }}(
                    peak_years.series,
                    peak_years.hours,
                    peak_years.indices,
                    peak_years.years,
                    peak_years.peaks_mw,
                    {{ growth_to_rate('carried_on.growth_pct') }}
                ) as pieces
            from peak_years
            inner join carried_on on peak_years.series = carried_on.series
        )

        select
            fits.series,
            {{ from_epoch_hours('listed.piece.start_hour') }} as start_utc,
            listed.piece.level_mw as trend_mw,
            {{ rate_to_growth('listed.piece.rate') }} as growth_pct,
            if(len(fits.pieces) > 1, 'typed peaks', fits.basis) as basis
        from fits
        cross join unnest(fits.pieces) as listed (piece)
        union all
    {% endif %}
    select series, start_utc, trend_mw, growth_pct, basis
    from carried_on
    {% if has('raw.peaks') %}
        anti join {{ ref('raw.peaks') }} using (series)
    {% endif %}
{%- endmacro %}

{% macro on_trend(indices, trend) -%}
    select
        hours.*,
        pieces.trend_mw * exp(pieces.rate * {{ years_between('pieces.start_utc', 'hours.hour_start_utc') }}) as trend_mw
    from {{ indices }} as hours
    inner join ({{ trend_pieces(trend) }}) as pieces
        on
            hours.series = pieces.series
            and hours.hour_start_utc >= pieces.from_utc
            and hours.hour_start_utc < pieces.until_utc
    where hours.year in (select year from {{ ref('core.forecast_years') }}) and hours.load_index is not null
{%- endmacro %}

{% macro indexed_years() -%}
    select year from {{ ref('core.forecast_years') }}
    {% if has('raw.peaks') %}
        union
        select year from {{ ref('raw.peaks') }}
    {% endif %}
{%- endmacro %}

{% macro net_subjects() -%}
    select distinct false as is_group, series, series as member, 1 as members from {{ ref('stage.layer_series') }}
    {% if has('raw.groups') %}
        union all
        select true, group_name, series, group_size from {{ sized_groups() }}
    {% endif %}
{%- endmacro %}

{% macro subject_hours(table) -%}
    with parts as not materialized (
        select subjects.subject_id, subjects.members, listed.hour_start_utc, listed.load_mw
        from {{ ref(table) }} as listed
        inner join subjects on listed.scenario = subjects.scenario and listed.series = subjects.member
    )

    select subject_id, hour_start_utc, load_mw from parts where members = 1
    union all
    select subject_id, hour_start_utc, {{ exact_sum('load_mw') }}
    from parts
    where members > 1
    group by all
    having count(*) = max(members)
{%- endmacro %}

{% macro monthly_extremes(hours, measures) -%}
    select
        {% for name, (_, column) in measures.items() %}
            min(case when {{ column }} = {{ name }}_mw then hour_start_utc end) as {{ name }}_hour_utc,
        {% endfor %}
        months.*
    from {{ hours }}
    inner join (
        select
            {% for name, (extreme, column) in measures.items() %}
                {{ extreme }}({{ column }}) as {{ name }}_mw,
            {% endfor %}
            subject_id, year, month
        from {{ hours }}
        group by all
    ) as months using (subject_id, year, month)
    where false {% for name, (_, column) in measures.items() %} or {{ column }} = {{ name }}_mw {% endfor %}
    group by all
{%- endmacro %}

{% macro unlayered(table) -%}
    (
        select * from {{ table }}
        {% if has('plan.layered_series') %}
            anti join {{ ref('plan.layered_series') }} using (scenario, series)
        {% endif %}
    )
{%- endmacro %}

{% macro uncopied_hours() -%}
    {% set columns = 'scenario, method, series, hour_start_utc, hour_start_local, load_mw' %}
    (
        select {{ columns }} from {{ ref('mart.hourly_forecast') }}
        {% if has('plan.copies') %}
            where method <> 'plan'
            {% if has('plan.own_hourly') %}
                union all
                select {{ columns }} from {{ ref('plan.own_hourly') }}
            {% endif %}
        {% endif %}
    )
{%- endmacro %}

{% macro with_copies(summary) -%}
    select * from {{ summary }}
    {% if has('plan.copies') %}
        union all
        select summary.* replace (copies.scenario as scenario, 'plan' as method)
        from {{ summary }} as summary
        inner join {{ ref('plan.copies') }} as copies
            on
                summary.scenario = copies.from_scenario
                and summary.method = copies.from_method
                and summary.series = copies.series
    {% endif %}
{%- endmacro %}

{% macro labelled_readings(kind, near_only=false) -%}
    select
        readings.*,
        files.clock,
        files.stamped,
        files.unit,
        files.scale,
        {{ seconds_on('readings.stamp', "coalesce(
            3600 * (readings.hour_ending::bigint - 1),
            coalesce(readings.minutes::bigint, 60)
            * case files.stamped when 'end' then -60 when 'middle' then -30 else 0 end
        )") }} as label,
        coalesce(readings.utc_offset_minutes, clock_days.offset_minutes) as offset_minutes,
        case when readings.utc_offset_minutes is null then clock_days.change_utc end as change_utc
    from {{ ref('raw.' ~ kind) }} as readings
    inner join {{ ref('raw.' ~ kind ~ '_files') }} as files on readings.file_id = files.file_id
    inner join {{ ref('stage.clock_days') }} as clock_days
        on files.clock = clock_days.clock and readings.stamp::date = clock_days.day
        {{ 'and clock_days.change_utc is not null' if near_only else '' }}
{%- endmacro %}

{% macro placed_readings(kind, key, values, hourly=true) -%}
    {% set wanted = 'readings.minutes is ' ~ ('null' if hourly else 'not null') %}
    with near as (
        select
            readings.*,
            conventions.convention,
            changes.shift_hours,
            changes.old_offset_minutes,
            changes.new_offset_minutes,
            {{ hours_past('conventions.cut_label') }} as past_cut,
            row_number() over (
                partition by readings.file_id, readings.{{ key }}, readings.label
                order by
                    readings.is_repeat is true,
                    conventions.value_order * readings.{{ values.split(',')[0] }},
                    case when conventions.is_newest_first then -1 else 1 end * readings.file_row
            ) as occurrence
        from ({{ labelled_readings(kind, near_only=true) }} where {{ wanted }}) as readings
        inner join {{ ref('stage.clock_changes') }} as changes
            on readings.clock = changes.clock and readings.change_utc = changes.change_utc
        inner join {{ ref('stage.' ~ kind ~ '_clock_conventions') }} as conventions
            on readings.file_id = conventions.file_id
            and readings.{{ key }} = conventions.{{ key }}
            and readings.change_utc = conventions.change_utc
        where readings.hour_ending is distinct from 25 or (
            conventions.convention = 'numbered' and changes.shift_hours < 0
            and date_trunc('hour', readings.label) = conventions.cut_label
        )
    ),

    near_offsets as (
        select
            *,
            past_cut >= 0 and past_cut < abs(shift_hours) as is_at_cut,
            case
                when past_cut < 0 or hour_ending = 25 then [old_offset_minutes]
                when not is_at_cut then [new_offset_minutes]
                when shift_hours > 0 then []
                when convention in ('split', 'shared') then [old_offset_minutes, new_offset_minutes]
                when convention = 'exact' and occurrence % 2 = 1 and is_repeat is not true then [old_offset_minutes]
                else [new_offset_minutes]
            end as offsets
        from near
    ),

    placed as (
        select
            file_id, file_row, {{ key }}, unit, scale, stamped, minutes, {{ values }},
            {{ seconds_on('label', '-60 * offset_minutes::bigint') }} as instant,
            'measured' as quality
        from ({{ labelled_readings(kind) }} where {{ wanted }})
        where change_utc is null and hour_ending is distinct from 25
        union all
        select
            file_id, file_row, {{ key }}, unit, scale, stamped, minutes, {{ values }},
            label - to_minutes(unnest(offsets)) as instant,
            case when len(offsets) = 2 then 'clock_' || convention else 'measured' end as quality
        from near_offsets
    )

    select placed.*, span.grid_minute, {{ snap_to_grid('placed.instant', 'span.grid_minute') }} as hour_start_utc
    from placed
    cross join {{ ref('stage.reading_span') }} as span
{%- endmacro %}

{% macro for_each_kind(daily=false) -%}
    {{ need(has('raw.load') or has('raw.weather') or (daily and has('raw.weather_day')), 'a [[load]] source') }}
    {% for kind in ('load', 'weather', 'weather_day') if (daily or kind != 'weather_day') and has('raw.' ~ kind) %}
        {{ 'union all' if not loop.first else '' }}
        {{ caller(kind) }}
    {% endfor %}
{%- endmacro %}

{% macro reading_doubts(kind) -%}
    select
        arg_min(path, file_id) || if(count(*) > 1, ' and ' || (count(*) - 1) || ' more', '') || ': ' || doubt as message
    from (select file_id, path, unnest(doubts) as doubt from {{ ref('raw.' ~ kind ~ '_files') }})
    group by doubt
{%- endmacro %}

{% macro report_last_build() -%}
    select * from {{ ref('meta.builds') }}
    where len(selectors) = 0 or build_id in (select models.build_id from {{ ref('meta.models') }} as models)
    order by build_id desc
    limit 1
{%- endmacro %}

{% macro report_members() -%}
    (
        select group_name, series, count(*) over (partition by group_name) as group_size
        from {{ ref('raw.groups') }}
        where group_name not in (select series from {{ ref('core.load_hourly') }})
    )
{%- endmacro %}

{% macro report_group_hours(hours, keys='') -%}
    select members.group_name as series, {{ keys }}hour_start_utc, hour_start_local, sum(load_mw) as load_mw
    from {{ hours }} as hours
    inner join {{ report_members() }} as members on hours.series = members.series
    group by all
    having count(load_mw) = max(members.group_size)
{%- endmacro %}

{% macro report_has_groups() -%}
    {{ 'yes' if has('raw.groups') and has('core.load_hourly') else '' }}
{%- endmacro %}

{% macro report_past() -%}
usable as not materialized (
    select series, hour_start_utc, hour_start_local, load_mw
    from {{ ref('core.load_hourly') }}
    where load_mw is not null and quality is distinct from 'excluded'
),

past as not materialized (
    select * from usable
    {% if report_has_groups() %}
    union all by name
    {{ report_group_hours('usable') }}
    {% endif %}
)
{%- endmacro %}

{% macro report_last_past() -%}
{{ report_past() }},

past_years as (
    select series, year(hour_start_local) as year
    from past
    group by series, year
    qualify row_number() over (partition by series order by least(count(*), 8000) desc, year desc) = 1
),

last_past as (
    select past.*, past_years.year
    from past
    inner join past_years on past.series = past_years.series and year(past.hour_start_local) = past_years.year
)
{%- endmacro %}

{% macro report_layered() -%}
    select distinct series, scenario from {{ ref('mart.peak_bridge') }} where layer_kind is not null
{%- endmacro %}

{% macro report_is_weather_removed(series='series') -%}
    {% if has('shape.weather_factor') -%}
        {{ series }} in (select factors.series from {{ ref('shape.weather_factor') }} as factors)
    {%- else -%}
        false
    {%- endif %}
{%- endmacro %}

{% macro report_future(ends) -%}
leading_method as (
    select method from {{ ref('mart.annual_forecast') }} order by {{ report_preference() }}, method limit 1
),

forecast as not materialized (
    select series, scenario, hour_start_utc, hour_start_local, load_mw
    from {{ ref('mart.hourly_forecast') }}
    where
        method = (select method from leading_method)
        and year(hour_start_local) in (
            {% for end in ends %}
            (select {{ end }}(year) from {{ ref('mart.annual_forecast') }}){{ '' if loop.last else ',' }}
            {% endfor %}
        )
),

future as not materialized (
    select * from forecast
    {% if report_has_groups() %}
    union all by name
    {{ report_group_hours('forecast', 'scenario, ') }}
    {% endif %}
)
{%- endmacro %}

{% macro report_days(hours, keys) -%}
clock_hours as (
    select {{ keys }}, hour_start_local::date as day, hour(hour_start_local) as hour_of_day, avg(load_mw) as load_mw
    from {{ hours }}
    group by all
)

select {{ keys }}, day, map(list(hour_of_day), list(load_mw)) as load_mw
from clock_hours
group by all
order by all
{%- endmacro %}

{% macro report_degrees() -%}
degrees as (
    select
        if(2 * count(*) filter (upper(unit) = 'F') > count(*), 'F', 'C') as temp_unit,
        if(temp_unit = 'F', 1.8, 1)::double as factor,
        if(temp_unit = 'F', 32, 0) as shift
    from (
        select null::varchar as unit where false
        {% for table in ('raw.weather_files', 'raw.weather_day_files') if has(table) %}
        union all select unit from {{ ref(table) }}
        {% endfor %}
    )
)
{%- endmacro %}

{% macro modelled_series() -%}
    select series from {{ ref('weather.response_series') }} where shortfall is null
{%- endmacro %}

{% macro predicted_hours(function, fits) -%}
    {% set hours %}
        select series, hour_start_utc, hour_start_local, temp_c, dew_point_c
        from {{ ref('weather.response_weather') }}
        where year in ({{ indexed_years() }}) or year(hour_start_local + interval 14 day) in ({{ indexed_years() }})
    {% endset %}
    {% set calendar = 'from ' ~ ref('weather.response_calendar') %}
    select *, year(hour_start_local) as year
    from {{ step(function, {'series': fits, 'fits': fits, 'hours': hours, 'calendar': calendar}) }}
    where year(hour_start_local) in ({{ indexed_years() }})
{%- endmacro %}

{% macro method_hours(method, indices, trend) -%}
    {{ need(method in setting('response.methods'), '"' ~ method ~ '" to `methods` under [response]') }}
    select
        'base' as scenario,
        '{{ method }}' as method,
        series,
        hour_start_utc,
        hour_start_local,
        trend_mw * load_index as load_mw,
        null as lower_mw,
        null as upper_mw
    from ({{ on_trend(indices, trend) }})
{%- endmacro %}

{% macro fit_summaries(fits, last_day, growth_pct) -%}
    (
        select
            series,
            {{ local_to_utc("date '1970-01-01' + (" ~ last_day ~ ")::integer + interval 12 hour") }} as last_hour_utc,
            end_trend_mw as trend_mw,
            {{ growth_pct }} as growth_pct
        from {{ fits }}
    )
{%- endmacro %}

{% macro response_indices() -%}
    (select *, calendar_index::double + weather_share::double as load_index from {{ ref('weather.response_index') }})
{%- endmacro %}

{% macro stable_profiles() -%}
    select * from {{ ref('weather.profile_fit') }} where daily_gain < 0.99
{%- endmacro %}

{% macro run_draws(function, on_trend=false, weather_only=false, first_year=false, groups=false) -%}
    {% set queries = {'weather_years': 'from ' ~ ref('risk.weather_years') ~ ' where is_drawn'} %}
    {% set optional = [] if on_trend else ['risk.terms', 'risk.profiles', 'risk.factors'] %}
    {% set names = ['draws', 'days', 'weather_days', 'weather_shares', 'calendar_indices', 'trend'] %}
    {% for name in names + ([] if on_trend else ['levels']) + ([] if weather_only else ['residuals']) %}
        {% set _ = queries.update({name: 'from ' ~ ref('risk.' ~ name)}) %}
    {% endfor %}
    {% for table in optional + (['raw.groups'] if groups else []) if has(table) %}
        {% set _ = queries.update({table.split('.')[1]: 'from ' ~ ref(table)}) %}
    {% endfor %}
    {% if weather_only %}
        {% set _ = queries.update({
            'draws': 'select distinct year, weather_year as draw, weather_year, 0 as shift_days, '
            ~ '0::double as level_deviate, null as seed, draw_count ' ~ queries.draws
            ~ (' qualify year = min(year) over ()' if first_year else ''),
            'days': queries.days ~ ' where month_number <= 12'
        }) %}
    {% endif %}
    {{- step('draw_steps.' ~ function, queries) }}
{%- endmacro %}

{% macro drawn_fits() -%}
    select * from {{ ref('weather.response_fit') }}
    where series in (select series from {{ ref('risk.weather_years') }} where is_drawn)
{%- endmacro %}

{% macro draw_periods(is_group) -%}
    with totals as (
        select
            scenario,
            series,
            year,
            period,
            draw,
            {# Months of single-precision energy add up exactly in double precision, in any order. #}
            sum(energy_mwh::double) as energy_mwh,
            max(months.peak_mw) as peak_mw,
            min(months.minimum_mw) as minimum_mw,
            max(months.ramp_mw) as ramp_mw,
            arg_min(month_number, (-months.peak_mw, month_number)) as month_number,
            arg_min(minimum_hour_local, (months.minimum_mw, month_number)) as minimum_hour_local,
            arg_min(ramp_hour_local, (-months.ramp_mw, month_number)) as ramp_hour_local
        from {{ ref('risk.draw_months') }} as months
        inner join {{ ref('risk.periods') }} using (month_number)
        where is_group = {{ is_group }}
        group by all
    )

    select
        totals.*,
        draws.weather_year,
        draws.shift_days,
        highest.peak_hour_utc,
        highest.peak_hour_local,
        highest.members_mw,
        highest.layers_mw,
        make_date(draws.weather_year, 1, 1) + draws.shift_days
        + (highest.peak_hour_local::date - make_date(year, 1, 1))::integer as weather_day
    from totals
    inner join {{ ref('risk.draws') }} as draws using (year, draw)
    inner join (
        select * from {{ ref('risk.draw_months') }} where is_group = {{ is_group }}
    ) as highest using (scenario, series, year, month_number, draw)
{%- endmacro %}

{% macro period_totals(months, keys, extremes) -%}
    select
        {{ keys }},
        year,
        period,
        draw,
        weather_year,
        {% for name, extreme in extremes.items() %}
            {{ extreme }}({{ name }}) as {{ name }},
        {% endfor %}
        sum(energy_mwh::double) as energy_mwh
    from {{ months }}
    inner join {{ ref('risk.periods') }} using (month_number)
    inner join {{ ref('risk.draws') }} using (year, draw)
    group by all
{%- endmacro %}

{% macro member_peaks() -%}
    select scenario, group_name, series, year, period, draw, max(peak_mw) as peak_mw
    from {{ ref('risk.draw_months') }}
    inner join {{ ref('raw.groups') }} using (series)
    inner join {{ ref('risk.periods') }} using (month_number)
    where not is_group
    group by all
{%- endmacro %}

{% macro sales_rows(table) -%}
    select
        filled.*,
        {{ energy_ratio('coalesce(filled.unit, units.file_unit)', 'units.unit') }} as to_unit
    from (
        select
            * replace (
                coalesce(
                    {{ stated_fuel('fuel', 'unit') }}, (select min(fuel) from {{ ref('sales.units') }}), 'electric'
                ) as fuel,
                coalesce(area, (
                    select if(count(distinct links.parent) = 1, min(links.parent), 'System')
                    from {{ ref('raw.sales_areas') }} as links
                    anti join {{ ref('raw.sales_areas') }} as above on links.parent = above.area
                )) as area
            )
        from {{ ref(table) }}
    ) as filled
    left join {{ ref('sales.units') }} as units on filled.fuel = units.fuel
{%- endmacro %}

{% macro sales_predictions(terms, key) -%}
    with solved as (
        select
            fits.subject,
            equations.fuel,
            equations.area,
            equations.class,
            declared.form,
            declared.divisor,
            fits.regression.last_position,
            fits.regression.estimates as b,
            coalesce(b[list_position(declared.terms, 'trend')], 0) * (1 - declared.trend_share) / 12 as held_back,
            {% for kind in ('hdd', 'cdd') %}
                list_transform(range(1, len(declared.terms) + 1), lambda n: if(
                    list_contains(
                        list_transform(declared.term_variables[n], lambda name: {{ degree_day_kind('name') }}),
                        '{{ kind }}'
                    ),
                    coalesce(b[n], 0), 0
                )) as b_{{ kind }}{{ '' if loop.last else ',' }}
            {% endfor %}
        from {{ ref('sales.regressions') }} as fits
        inner join {{ ref('sales.equations') }} as equations using (subject)
        inner join {{ ref('raw.sales_equations') }} as declared using (equation_id)
        where fits.regression.fit_method <> 'none'
    ),

    errors as (
        select
            subject,
            unnest(regression.error_forecast) as error,
            regression.last_position + generate_subscripts(regression.error_forecast, 1) as position
        from {{ ref('sales.regressions') }}
    ),

    origins as (
        select
            solved.subject,
            max(history.month) as origin_month,
            arg_max(history.customers, history.month) as origin
        from solved
        inner join {{ ref('sales.history') }} as history using (fuel, area, class)
        where solved.form in ('growth', 'diff') and history.customers is not null
        group by all
    ),

    summed as (
        select
            solved.subject,
            terms.{{ key }},
            terms.month,
            solved.form,
            case solved.divisor when 'days' then months.days when 'billing_days' then months.billing_days else 1 end
                as days,
            {{ equation_value('terms.x', 'solved.b') }} as explained,
            solved.held_back * greatest({{ month_number('terms.month') }} - solved.last_position, 0) as held_back,
            list_transform(terms.x, lambda term: coalesce(term, 0)) as filled,
            list_dot_product(filled, solved.b_hdd) as heating,
            list_dot_product(filled, solved.b_cdd) as cooling
        from {{ terms }} as terms
        inner join solved on terms.subject = solved.subject
        inner join {{ ref('sales.billing_months') }} as months
            on solved.fuel = months.fuel and terms.month = months.month
    ),

    carried as (
        select
            summed.*,
            coalesce(errors.error, 0) - summed.held_back as carried_forward,
            summed.explained + carried_forward as left_side
        from summed
        left join errors
            on summed.subject = errors.subject and {{ month_number('summed.month') }} = errors.position
    )

    select
        subject,
        {{ key }},
        month,
        left_side,
        carried_forward,
        days * {{ sales_from_left('left_side') }} as value,
        value - days * {{ sales_from_left('left_side - carried.heating') }} as heating,
        value - days * {{ sales_from_left('left_side - carried.cooling') }} as cooling
    from carried
    where form not in ('growth', 'diff')
    union all
    select
        subject,
        {{ key }},
        month,
        left_side,
        carried_forward,
        case
            when month <= origin_month or left_side is null then null
            when form = 'growth' then origin * exp(change)
            else greatest(origin + change, 0)
        end as value,
        0 as heating,
        0 as cooling
    from (
        select
            *,
            {{ exact_sum(
                'if(month > origin_month, left_side, 0)',
                'over (partition by subject, ' ~ key ~ ' order by month rows unbounded preceding)'
            ) }} as change
        from carried
        inner join origins using (subject)
    )
{%- endmacro %}

{% macro declared_terms(variables, keys) -%}
    {{ equation_terms(setting('sales_designs')[:setting('sales_equation') | length], variables, keys) }}
{%- endmacro %}

{% macro short_histories(allowed) -%}
    with short as (
        select
            series,
            count(*) filter (is_covered) as covered_slots,
            list_distinct(
                list((slot - 1) // 5 + 1)
                filter (if(is_partial, not is_covered, coalesce(days_to_history > 15, true)))
            ) as months
        from {{ ref('shape.coverage') }}
        group by all
        having covered_slots < if(bool_or(is_partial), 1, 60)
    ),

    histories as (
        select
            series,
            sum(hours) as hours,
            count(*) filter (is_complete) as complete_weeks
        from {{ ref('shape.weeks') }}
        group by all
    )

    select
        ''
        {% if has('raw.load') %}
            || coalesce((
                select min(files.path) || if(count(distinct files.path) > 1, ' and others', '') || ': '
                from {{ ref('raw.load') }} as readings
                inner join {{ ref('raw.load_files') }} as files on readings.file_id = files.file_id
                where readings.series = short.series
            ), '')
        {% endif %}
        || {{ name_text('short.series') }}
        {% if allowed %}
            || if(short.covered_slots = 0, ' gets no forecast', ' gets no forecast of whole years') || ', as it'
        {% endif %}
        || ' has too little history: '
        || format('{:,}', histories.hours::bigint) || ' hours, with '
        || {{ count_text('histories.complete_weeks', 'complete week') }} || '. It lacks weeks in '
        || if(
            len(short.months) = 12,
            'every month',
            array_to_string(list_transform(list_sort(short.months), lambda m: monthname(make_date(2001, m, 1))), ', ')
        ) || '.' as message,
        short.series as skippable
    from short
    inner join histories on short.series = histories.series
    {% if has('raw.load') %}
        where short.series {{ '' if allowed else 'not' }} in (
            select series
            from {{ ref('raw.load') }}
            semi join (select file_id from {{ ref('raw.load_files') }} where allow_short) using (file_id)
        )
    {% else %}
        where {{ not allowed }}
    {% endif %}
{%- endmacro %}

{% macro blended_stations(readings, time, columns, cell) -%}
    with members as (
        select * from {{ ref('weather.series_stations') }}
        qualify count(*) over (partition by series) > 1
    ),

    readings as not materialized (
        select members.series, members.weight, readings.*, {{ cell }} as cell
        from {{ readings }} as readings
        inner join members using (station)
    ),

    plain as materialized (
        select
            series,
            {{ time }},
            {% for column in columns %}
                count({{ column }}) as {{ column }}_count,
                {{ weather_sum('case when ' ~ column ~ ' is not null then weight end') }} as {{ column }}_weight,
                {{ weather_sum('weight * ' ~ column) }} / {{ column }}_weight as {{ column }}_plain,
            {% endfor %}
        from readings
        group by series, {{ time }}
    ),

    fullest as (
        select
            series,
            {% for column in columns %} max({{ column }}_count) as {{ column }}_most, {% endfor %}
        from plain
        group by series
    ),

    gaps as materialized (
        select *
        from plain
        inner join fullest using (series)
        where false {% for column in columns %} or {{ column }}_count between 1 and {{ column }}_most - 1 {% endfor %}
    ),

    differences as (
        select
            series,
            station,
            cell,
            {% for column in columns %}
                {{ weather_mean(
                    'case when ' ~ column ~ '_count = ' ~ column ~ '_most then '
                    ~ column ~ ' - ' ~ column ~ '_plain end'
                ) }} as {{ column }}_difference,
            {% endfor %}
        from readings
        inner join (from plain where series in (select series from gaps)) as plain using (series, {{ time }})
        inner join fullest using (series)
        group by series, station, cell
    ),

    offsets as (
        select
            series,
            station,
            cell,
            {% for column in columns %}
                coalesce(
                    {{ column }}_difference,
                    {{ weather_mean(column ~ '_difference', 'over (partition by series, station)') }},
                    0
                ) as {{ column }}_offset,
            {% endfor %}
        from differences
    ),

    corrections as (
        select
            series,
            {{ time }},
            {% for column in columns %}
                {{ weather_sum(
                    'case when ' ~ column ~ ' is not null and ' ~ column ~ '_count < ' ~ column ~ '_most then weight * '
                    ~ column ~ '_offset end'
                ) }} as {{ column }}_excess,
            {% endfor %}
        from readings
        inner join gaps using (series, {{ time }})
        inner join offsets using (series, station, cell)
        group by series, {{ time }}
    )

    select
        series,
        {{ time }},
        round(100 * coalesce({{ columns[0] }}_weight, 0), 6) as reporting_pct,
        {% for column in columns %}
            {{ column }}_plain - coalesce({{ column }}_excess / {{ column }}_weight, 0) as {{ column }},
        {% endfor %}
    from plain
    left join corrections using (series, {{ time }})
{%- endmacro %}

{% macro lone_stations() -%}
    (
        select series, min(station) as station
        from {{ ref('weather.series_stations') }}
        group by series
        having count(*) = 1
    )
{%- endmacro %}

{% macro known_stations() -%}
    select distinct station from {{ ref('core.weather_daily') }}
    {% if has('core.weather_hourly') %}
        union
        select distinct station from {{ ref('core.weather_hourly') }}
    {% endif %}
{%- endmacro %}

{% macro standard_weather_hours() -%}
    (
        select *
        from {{ ref('weather.series_hourly') }} as hours
        inner join {{ ref('stage.standard_hours') }} using (hour_start_utc)
        where hours.temp_c is not null
    )
{%- endmacro %}
