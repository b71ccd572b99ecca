/*
purpose: Daily send-out and monthly peaks as read, with fuel and area filled in. Electricity is in MW, and gas in the
    unit of its first file. A later file replaces an earlier one.
grain: kind, fuel, area, day
columns:
    kind varchar: day for send-out, or month for a row of peaks.
    fuel
    area
    day: The gas day, or the first day of the month.
    unit varchar: The unit of the results.
    peak double: The day's send-out, or the month's peak.
    coincident_peak double: The load at the system's peak.
    average_load
    peak_date date: The day of the peak.
    hour_of_day: The start of the peak hour.
    temp_c: The temperature at the peak.
    path
    file_row
    fault varchar: Why the row can't be used, if it can't.
*/
{{ need(has('raw.send_out') or has('raw.peak_history'), 'a [[send_out]] or [[peak_history]] source') }}
with stacked as (
    {{ no_rows({
        'fuel': 'varchar', 'peak_date': 'date', 'hour_ending': 'integer', 'period_months': 'integer',
        'temp_c': 'double', 'energy': 'double', 'coincident_peak': 'double'
    }) }}
    {% if has('raw.send_out') %}
        union all by name
        select
            *,
            'day' as kind,
            'gas' as fuel,
            send_out as peak
        from {{ ref('raw.send_out') }}
    {% endif %}
    {% if has('raw.peak_history') %}
        union all by name
        select
            * replace (
                coalesce({{ stated_fuel('fuel', for_an_hour('unit')) }}, 'electric') as fuel,
                coalesce(temp_c, {{ to_celsius('temp_f') }}) as temp_c
            ),
            'month' as kind,
            coalesce(period, date_trunc('month', peak_date)::date) as day
        from {{ ref('raw.peak_history') }}
    {% endif %}
),

-- A row that names no area is for the top area of its fuel's sales, if there is just one.
sales_areas as (
    {% if has('sales.series') %}
        select
            fuel,
            min(root) as only_area
        from {{ ref('sales.series') }}
        group by fuel
        having count(distinct root) = 1
    {% else %}
        {{ no_rows({'fuel': 'varchar', 'only_area': 'varchar'}) }}
    {% endif %}
),

filled as (
    select
        * replace (coalesce(area, only_area, 'System') as area),
        if(fuel = 'gas', first(unit) over (partition by fuel order by kind, file_id, file_row), 'MW') as result_unit,
        {{ unit_ratio('unit', 'result_unit') }} as to_unit,
        coalesce(peak, coincident_peak) as amount,
        count(amount) over (partition by kind, file_id) as file_amounts
    from stacked
    left join sales_areas using (fuel)
),

checked as (
    select
        *,
        case
            when file_amounts = 0 then 'there are no values. Name their column under `columns`.'
            when day is null then 'there is no month. Give a column of period or peak_date.'
            when period_months > 1 then 'the peak is for a quarter or a year, and it must be for a month.'
            when date_trunc('month', peak_date) <> day then 'the day of the peak is not in the row''s month.'
            when fuel not in ('electric', 'gas') then 'the fuel ''' || fuel || ''' is neither electric nor gas.'
            when unit is null then 'there is no unit. Give one, such as `unit = "Dth"` or `unit = "MW"`.'
            when to_unit is null then 'the unit ''' || unit || ''' is unknown, or not of one kind with the others.'
            when least(peak, coincident_peak, energy) < 0 then 'a value is negative.'
            when energy / {{ month_steps('fuel', 'day') }} > 1.001 * peak
                then 'the month''s energy is more than its peak allows. Check their units.'
            when hour_ending not between 1 and 24 then 'the hour is not from 1 to 24.'
            when temp_c not between -90 and 60 then 'the temperature is not one on Earth. Check its unit.'
            when min(amount) over in_file < max(amount) over in_file
                then 'row ' || min(file_row) over in_file || ' has another value for the same area and date.'
        end as fault
    from filled
    where amount is not null or file_amounts = 0
    window in_file as (partition by kind, fuel, area, day, file_id)
)

select
    * replace (result_unit as unit, peak * to_unit as peak, coincident_peak * to_unit as coincident_peak),
    energy * to_unit / {{ month_steps('fuel', 'day') }} as average_load,
    if(fault is null, hour_ending - 1, null) as hour_of_day
from checked
qualify row_number() over (partition by kind, fuel, area, day order by file_id desc, file_row desc) = 1
