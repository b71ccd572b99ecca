/*
purpose: Each year's peak and energy: history, which belongs to every scenario, and then the leading method's
    forecast with its 50/50 and 90/10, which are of weather alone, and its full range.
    A group's peak is coincident.
*/
with
{% if has('raw.groups') and has('core.load_hourly') %}
    past as not materialized (
        {{ past_load(ref('core.load_hourly'), ref('raw.groups')) }}
    ),
{% endif %}

offered as (
    select
        null::varchar as series,
        null::varchar as scenario,
        null::varchar as method,
        null::integer as year,
        null::double as peak_mw,
        null::timestamp as peak_hour_local,
        null::double as energy_mwh,
        null::integer as hours
    where false
    {% if has('mart.annual_history') %}
        union all by name
        select
            series,
            'history' as method,
            year,
            peak_mw,
            peak_hour_local,
            energy_mwh,
            hours
        from {{ ref('mart.annual_history') }}
    {% endif %}
    {% if has('mart.annual_history') and has('raw.groups') %}
        union all by name
        select
            series,
            'history' as method,
            year(hour_start_local) as year,
            max(load_mw) as peak_mw,
            arg_max(hour_start_local, load_mw) as peak_hour_local,
            sum(load_mw) as energy_mwh,
            count(*) as hours
        from past
        where series not in (select years.series from {{ ref('mart.annual_history') }} as years)
        group by all
    {% endif %}
    {% if has('mart.history') %}
        -- A year that was given by its seasons has the highest of their peaks.
        union all by name
        select
            series,
            'history' as method,
            year,
            coalesce(max(peak_mw) filter (period = 'annual'), max(peak_mw)) as peak_mw,
            max(energy_mwh) filter (period = 'annual') as energy_mwh
        from {{ ref('mart.history') }}
        {% if has('mart.annual_history') %}
            anti join {{ ref('mart.annual_history') }} using (series, year)
        {% endif %}
        where
            period not between '01' and '12'
            and series in (
                {{ no_rows({'series': 'varchar'}) }}
                {% for table in ('mart.annual_history', 'mart.history_forecast') if has(table) %}
                    union all
                    select known.series from {{ ref(table) }} as known
                {% endfor %}
            )
        group by all
    {% endif %}
    {% if has('mart.history_forecast') %}
        union all by name
        select
            * exclude (period),
            'past_figures' as method
        from {{ ref('mart.history_forecast') }}
        where period = 'annual'
    {% endif %}
    {% if has('mart.annual_forecast') %}
        union all by name
        select
            series,
            scenario,
            method,
            year,
            peak_mw,
            peak_hour_local,
            energy_mwh,
            hours
        from {{ ref('mart.annual_forecast') }}
    {% endif %}
    {% if has('mart.group_forecast') and has('mart.annual_forecast') and has('core.calendar_hour') %}
        union all by name
        select
            group_name as series,
            scenario,
            method,
            sums.year,
            coincident_peak_mw as peak_mw,
            hour_start_local as peak_hour_local,
            energy_mwh,
            try_cast(energy_mwh / (load_factor * coincident_peak_mw) as integer) as hours
        from {{ ref('mart.group_forecast') }} as sums
        left join {{ ref('core.calendar_hour') }} on peak_hour_utc = hour_start_utc
        where group_name not in (select years.series from {{ ref('mart.annual_forecast') }} as years)
    {% endif %}
    {% if has('mart.class_peak') %}
        union all by name
        select
            series,
            scenario,
            'class_factors' as method,
            year,
            peak_mw
        from {{ ref('mart.class_peak') }}
        where kind = 'planning_peak'
    {% endif %}
    {% if has('mart.peak_trend') %}
        union all by name
        select
            series,
            'base' as scenario,
            'typed' as method,
            year,
            peak_mw,
            energy_mwh
        from {{ ref('mart.peak_trend') }}
    {% endif %}
),

years as (
    select
        * exclude (hours),
        coalesce(hours >= 8600, true) as is_whole_year,
        hours
    from offered
    where coalesce(peak_mw, energy_mwh) is not null
    qualify
        dense_rank() over (partition by series, method = 'history' order by {{ report_preference() }}, method) = 1
),

drawn as (
    {{ no_rows({'series': 'varchar', 'weather_years': 'integer'}) }}
    {% for table, name in (('mart.peak_distribution', 'series'), ('mart.group_peak_distribution', 'group_name')) %}
        {% if has(table) %}
            union all
            select
                {{ name }} as series,
                max(weather_years) as weather_years
            from {{ ref(table) }}
            group by all
        {% endif %}
    {% endfor %}
),

ranges as (
    {{ no_rows({
        'series': 'varchar', 'scenario': 'varchar', 'year': 'integer', 'period': 'varchar', 'uncertainty': 'varchar',
        'percentile': 'integer', 'peak_mw': 'double', 'energy_mwh': 'double'
    }) }}
    {% if has('mart.forecast_range') %}
        union all by name
        select * from {{ ref('mart.forecast_range') }}
    {% elif has('mart.peak_distribution') and has('mart.energy_distribution') %}
        -- The warehouse of an earlier release.
        union all by name
        select
            peaks.*,
            energies.energy_mwh,
            'all' as uncertainty
        from {{ ref('mart.peak_distribution') }} as peaks
        inner join {{ ref('mart.energy_distribution') }} as energies using (scenario, series, year, period, percentile)
        {% if has('mart.group_peak_distribution') %}
            union all by name
            select
                * rename (group_name as series, coincident_peak_mw as peak_mw),
                'all' as uncertainty
            from {{ ref('mart.group_peak_distribution') }}
            where group_name not in (select peaks.series from {{ ref('mart.peak_distribution') }} as peaks)
        {% endif %}
    {% endif %}
),

sources as (
    {% if has('mart.plan_sources') %}
        select * from {{ ref('mart.plan_sources') }}
    {% else %}
        {{ no_rows({'series': 'varchar', 'scenario': 'varchar', 'peak_source': 'varchar'}) }}
    {% endif %}
),

-- A group has the sources of its members.
peak_sources as (
    select
        series,
        scenario,
        [peak_source] as peak_sources
    from sources
    {% if has('raw.groups') %}
        union all
        select
            group_name as series,
            scenario,
            list_sort(list(distinct peak_source)) as peak_sources
        from sources
        inner join {{ ref('raw.groups') }} using (series)
        where group_name not in (select named.series from sources as named)
        group by all
    {% endif %}
),

bands as (
    select
        series,
        scenario,
        year,
        max(drawn.weather_years) as weather_years,
        any_value(peak_sources) as peak_sources,
        max(peak_mw) filter (uncertainty = 'weather' and percentile = 50) as peak_50_50_mw,
        max(peak_mw) filter (uncertainty = 'weather' and percentile = 90) as peak_90_10_mw,
        max(peak_mw) filter (uncertainty = 'all' and percentile = 10) as peak_p10_mw,
        max(peak_mw) filter (uncertainty = 'all' and percentile = 90) as peak_p90_mw,
        max(energy_mwh) filter (uncertainty = 'all' and percentile = 10) as energy_p10_mwh,
        max(energy_mwh) filter (uncertainty = 'all' and percentile = 90) as energy_p90_mwh
    from ranges
    left join drawn using (series)
    left join peak_sources using (series, scenario)
    where period = 'annual'
    group by all
)

{% if has('plan.decomposition_hourly_forecast') and not (has('mart.peak_distribution') or has('mart.forecast_range')) %}
    -- With no weather years, the only band is the decomposition's, where its own hour is the peak. That hour moves
    -- from year to year, so the band takes its usual width.
    select
        years.*,
        bands.* exclude (series, scenario, year),
        hourly.load_mw * median(hourly.lower_mw / hourly.load_mw) over in_series as lower_mw,
        hourly.load_mw * median(hourly.upper_mw / hourly.load_mw) over in_series as upper_mw
    from years
    left join bands using (series, scenario, year)
    left join {{ ref('plan.decomposition_hourly_forecast') }} as hourly
        on
            years.series = hourly.series
            and years.peak_hour_local = hourly.hour_start_local
            and abs(years.peak_mw - hourly.load_mw) <= 1e-6 * abs(years.peak_mw)
            and years.method <> 'history'
    window in_series as (partition by years.series, years.scenario)
{% else %}
    select
        years.*,
        bands.* exclude (series, scenario, year)
    from years
    left join bands using (series, scenario, year)
{% endif %}
order by all
