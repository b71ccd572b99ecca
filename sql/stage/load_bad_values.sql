/*
purpose: An hour whose load is zero, of the wrong sign, far too large or stuck at one value. Too large is, as a rule,
    over five times the median daily peak of the month around it.
grain: series, hour_start_utc
columns:
    series
    hour_start_utc
    day
    hour_of_day
    rule varchar: The cleaning rule that found it, such as gap, spike or stuck.
    action varchar: What was done, such as removed, filled, or flagged and left as read.
    detail varchar: A description of the finding.
*/
with days as (
    select
        *,
        case
            when days < 3 then 100 * abs(quantile_disc(middle, 0.5) over (partition by series))
            else greatest(5 * scale, least(3 * usual_high, 30 * scale))
        end as most,
        -- A net load passes through zero in steps like its others; a fault leaps there.
        lowest < 0 and highest > 0 and bend < 0.3 * (highest - lowest) / scale
        and bend < coalesce(jump_limit, 0) as crosses_zero
    from {{ ref('stage.load_days') }}
    inner join {{ ref('stage.load_limits') }} using (series)
),

two_way as (
    {% if has('raw.load_files') %}
        select unnest(two_way_series) as two_way_name from {{ ref('raw.load_files') }}
    {% else %}
        select null::varchar as two_way_name where false
    {% endif %}
),

habits as (
    select
        series,
        series in (select two_way_name from two_way) as is_two_way,
        min(lowest) = max(highest) as is_constant,
        count(*) filter (crosses_zero) >= least(3, count(*)) or max(highest) <= 0 as is_signed,
        count(*) filter (lowest = 0 and highest > 0) > greatest(4, count(*) / 3) as is_often_zero
    from days
    group by series
),

suspects as (
    select * from days
    where lowest <= 0 or highest > most
),

hours as (
    select
        *,
        {{ run_of('series, sign(reading)') }} as run
    from ({{ rescaled_hours(ref('stage.load_grid'), ref('stage.load_rescaled'), 'suspects') }})
),

judged as (
    select
        series,
        hour_start_utc,
        day,
        hour_of_day,
        count(*) over same_sign > 3 and min(reading) over same_sign < max(reading) over same_sign as is_long,
        case
            when abs(reading) > most and most > 0 then 'spike'
            when is_two_way then null
            when reading = 0 and not is_often_zero and (not is_signed or count(*) over same_sign >= 3) then 'zero'
            when reading < 0 and not is_signed then if(is_long and not crosses_zero, 'sign_flip', 'negative')
        end as rule,
        if(rule = 'sign_flip' or (rule = 'negative' and crosses_zero), 'set_aside', 'removed') as action
    from hours
    inner join suspects using (series, day)
    inner join habits using (series)
    window same_sign as (partition by series, sign(reading), run)
),

flat as (
    {{ flat_runs(
        ref('stage.load_days'), ref('stage.load_limits'), ref('stage.load_grid'), ref('stage.load_rescaled')
    ) }}
),

found as (
    select * from judged
    where rule is not null
    union all by name
    select
        flat.*,
        'stuck' as rule,
        -- A series that has only ever had one value has nothing to be stuck away from.
        if(is_constant, 'flagged', 'removed') as action
    from flat
    inner join habits using (series)
    -- A meter that comes unstuck leaps, so less of a run will do.
    where
        reading <> 0
        and run_hours / stuck_hours
        >= if(edge_step > 0.04 * abs(reading) and stuck_hours > 5, greatest(0.7, 5 / stuck_hours), 1)
)

select
    *,
    case rule
        when 'spike' then 'The load is many times the highs around it.'
        when 'stuck' then 'One value repeats for longer than this series ever holds still.'
        when 'sign_flip' then 'The load is negative. To flip it, add a [[clean.correct]] range with factor = -1.'
        else 'The load is not positive.'
    end as detail
from found
qualify row_number() over (partition by series, hour_start_utc order by rule = 'stuck') = 1
