/*
purpose: No file gives two values for one series, driver or read in one period.
remedy: Remove one of the rows. If they are of different areas or fuels, name that column under `columns`, or keep
    one of them with `where`.
*/
select
    path || ', rows ' || rival_row || ' and ' || file_row || ': both give the ' || variable || ' of '
    || {{ sales_series_name() }} || ' for ' || strftime(period, '%Y-%m') || '.' as message
from {{ ref('sales.readings') }}
where rival_row is not null
{% for table, name in (('raw.drivers', 'driver'), ('raw.monthly_degree_days', 'variable')) if has(table) %}
    union all
    select
        path || ', rows ' || min(file_row) || ' and ' || max(file_row) || ': both give ' || {{ name }} || ' for '
        || strftime(period, '%Y-%m') || '.' as message
    from {{ ref(table) }}
    group by file_id, path, area, {{ name }}, period, period_months
    having min(value) < max(value)
{% endfor %}
