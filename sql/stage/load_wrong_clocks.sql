/*
purpose: Five days or more in which the load's daily curve is the usual one moved by two hours or more, as when a
    stretch of a file is in UTC. The usual curve is that of the month and the two beside it, over all years.
grain: series, first_hour_utc
columns:
    series
    first_hour_utc timestamp: The first hour.
    last_hour_utc timestamp: The last hour.
    late_hours integer: How many hours late the readings are; negative if they are early.
*/
-- A day's `steps` are its changes from hour to hour. Its `miss` is 1 less their cosine with the usual ones.
with days as materialized (
    select
        series,
        day,
        [
            {% for n in range(24) %}
                readings[{{ n + 1 }}] - readings[{{ n or 24 }}],
            {% endfor %}
        ] as steps,
        sqrt(list_dot_product(steps, steps)) as size
    from {{ ref('stage.load_days') }}
    where hours = 24 and list_count(readings) = 24 and highest > lowest
),

months as (
    select
        series,
        month(day) as own_month,
        {{ summed_steps() }} as curve
    from days
    group by series, own_month
),

near_months as (
    select
        *,
        (own_month + unnest([11, 0, 1])) % 12 as month
    from months
),

usual_curves as (
    select
        series,
        month,
        [
            {% for n in range(1, 25) %}
                sum(curve[{{ n }}]),
            {% endfor %}
        ] as usual
    from near_months
    group by series, month
),

misses as (
    select
        days.*,
        usual,
        1 - list_cosine_similarity(steps, usual) as miss
    from days
    inner join usual_curves on days.series = usual_curves.series and month(day) % 12 = usual_curves.month
),

regular as (
    select
        series,
        median(miss) as usual_miss
    from misses
    group by series
    having count(*) >= 14 and usual_miss < 0.5
),

moved as (
    select
        *,
        unnest(range(-11, 13)) as late_hours
    from misses
    inner join regular using (series)
    where miss > greatest(0.08, 1.5 * usual_miss)
),

fits as materialized (
    select
        series,
        day,
        miss,
        usual_miss,
        late_hours,
        1 - list_cosine_similarity(steps, {{ hours_on('usual', 'late_hours') }}) as moved_miss
    from moved
),

off_days as materialized (
    select
        series,
        day,
        arg_min(late_hours, (moved_miss, late_hours)) as own_late_hours,
        coalesce(day - lag(day) over (partition by series order by day), 9) > 3 as is_first
    from fits
    group by series, day
    having abs(own_late_hours) >= 2 and min(moved_miss) < 0.6 * min(miss)
),

runs as (
    select
        *,
        count(*) filter (is_first) over (partition by series order by day) as run,
        day in (select day_off from {{ ref('stage.load_days_off') }}) as is_day_off
    from off_days
),

-- One shift must explain the whole run, and leave it about as usual as the series' other days are.
spans as materialized (
    select
        series,
        late_hours,
        min(day) as first_day,
        max(day) as last_day,
        median(moved_miss) as left_over
    from runs
    inner join fits using (series, day)
    group by series, run, late_hours, usual_miss
    having
        count(*) >= greatest(5, 0.7 * (last_day - first_day + 1)) and count(*) filter (not is_day_off) >= 3
        and left_over < least(0.4 * median(miss), 0.1 + 2.5 * usual_miss)
    qualify row_number() over (partition by series, run order by left_over, late_hours) = 1 and abs(late_hours) >= 2
),

-- Where such days come and go, as sunny ones do under rooftop solar, they are real.
lone_spans as (
    select
        spans.series,
        first_day,
        last_day
    from spans
    inner join off_days on spans.series = off_days.series and day between first_day - 42 and last_day + 42
    group by spans.series, first_day, last_day
    having
        count(*) filter (
            day not between first_day - 1 and last_day + 1 and abs(own_late_hours) > 3
            and (own_late_hours - late_hours + 26) % 24 <= 4
        ) < 3
),

-- The usual curve has the span's own days in it, so the shift is measured again against the weeks around.
sides as (
    select
        lone_spans.*,
        day between first_day and last_day as is_within,
        {{ summed_steps() }} as curve
    from lone_spans
    inner join days on lone_spans.series = days.series and day between first_day - 14 and last_day + 14
    group by all
),

shifts as (
    select
        series,
        first_day,
        last_day,
        arg_max(tried.shift, list_cosine_similarity(own.curve, {{ hours_on('around.curve', 'tried.shift') }}))
            as late_hours
    from sides as own
    inner join sides as around using (series, first_day, last_day)
    cross join range(-11, 13) as tried (shift)
    where own.is_within and not around.is_within
    group by all
    having abs(late_hours) >= 2
),

ends as (
    select
        *,
        unnest([-1, 1]) as outward,
        unnest([{{ local_to_utc('first_day') }}, {{ local_to_utc('last_day + interval 23 hour') }}]) as end_hour_utc
    from shifts
),

near_ends as (
    select
        *,
        unnest(range(-17, 31)) as hours_out,
        end_hour_utc + to_hours(outward * hours_out) as hour_start_utc,
        hour_start_utc + to_hours(168 * outward) as week_out_utc
    from ends
),

compared as (
    select
        near_ends.*,
        own.reading - unmoved.reading as if_right,
        own.reading - late.reading as if_wrong
    from near_ends
    {% for name, hour in (
        ('own', 'near_ends.hour_start_utc'), ('unmoved', 'week_out_utc'),
        ('late', 'week_out_utc - to_hours(late_hours)'),
    ) %}
        left join {{ ref('stage.load_grid') }} as {{ name }}
            on near_ends.series = {{ name }}.series and {{ hour }} = {{ name }}.hour_start_utc
    {% endfor %}
),

-- Near each end, an hour is wrong if it is more like the week beyond once that is moved too.
likeness as (
    select
        *,
        {{ exact_mean('if_right', 'over (partition by series, first_day, outward)') }} as level_change,
        coalesce(abs(if_right - level_change) - abs(if_wrong - level_change), 0) as gain
    from compared
),

totals as (
    select
        *,
        {{ exact_sum('gain', 'over (partition by series, first_day, outward order by hours_out)') }} as total
    from likeness
)

select
    series,
    arg_max(hour_start_utc, (total, -abs(hours_out))) filter (outward < 0) as first_hour_utc,
    arg_max(hour_start_utc, (total, -abs(hours_out))) filter (outward > 0) as last_hour_utc,
    late_hours
from totals
group by series, first_day, late_hours
