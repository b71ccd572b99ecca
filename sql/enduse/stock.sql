/*
purpose: What the peak model adds up: the entered stock, or else the metered end uses, or else the library's.
    Whole-house load counts only where nothing else is metered.
grain: end_use, dwelling
columns:
    end_use
    dwelling
    shape_set
    station
    follows
    annual_kwh
    shape_basis: weather or shape; null if it can't be modelled.
    lack varchar: What it lacks to be modelled, or to follow the weather.
*/
{% set has_weather = has('enduse.yearly_degrees') and has('enduse.matrix_fit') %}
with chosen as (
    select * from {{ ref('enduse.chosen_sets') }}
),

energies as (
    select distinct
        shape_set,
        end_use,
        annual_kwh
    from {{ ref('enduse.end_use_monthly_energy') }}
),

shaped as (
    select distinct
        shape_set,
        end_use
    from {{ ref('enduse.end_use_set_shape') }}
),

listed as (
    {% if has('raw.end_use_stock') %}
        select distinct
            end_use,
            dwelling,
            coalesce(entered.shape_set, chosen.shape_set) as shape_set,
            station,
            annual_kwh
        from {{ ref('raw.end_use_stock') }} as entered
        left join chosen using (end_use)
    {% else %}
        select
            end_use,
            'all' as dwelling,
            shape_set,
            null::varchar as station,
            null::double as annual_kwh
        from chosen
        {% if has('enduse.meter_totals') %}
            where end_use in (select totals.end_use from {{ ref('enduse.meter_totals') }} as totals)
        {% else %}
            semi join shaped using (shape_set, end_use)
            semi join energies using (shape_set, end_use)
        {% endif %}
        qualify end_use <> {{ setting('end_use.whole_house') }} or count(*) over () = 1
    {% endif %}
),

-- Without a default station, an end use takes the one that most of its meters have.
usual_stations as (
    {% if has('enduse.meter_totals') %}
        select
            end_use,
            station as usual_station
        from {{ ref('enduse.meter_totals') }}
        inner join {{ ref('enduse.meter_roster') }} using (meter)
        where station is not null
        group by end_use, station
        qualify row_number() over (partition by end_use order by {{ exact_sum('weight') }} desc, station asc) = 1
    {% else %}
        {{ no_rows({'end_use': 'varchar', 'usual_station': 'varchar'}) }}
    {% endif %}
),

stock as (
    select
        end_use,
        dwelling,
        shape_set,
        {% if has('enduse.stations') %}
            coalesce(
                station,
                (select min(own.station) filter (own.is_default) from {{ ref('enduse.stations') }} as own),
                usual_station
            ) as station,
        {% else %}
            station,
        {% endif %}
        {{ cooling_or_heating('end_use') }} as follows,
        coalesce(listed.annual_kwh, energies.annual_kwh) as annual_kwh,
        shaped.end_use is not null as has_shape
    from listed
    left join energies using (shape_set, end_use)
    left join shaped using (shape_set, end_use)
    left join usual_stations using (end_use)
),

judged as (
    select
        stock.*,
        case
            when stock.follows is null then null
            {% if has_weather %}
                when stations.station is null then 'a weather station'
                when degrees.station is null then 'weather for every month, with days beyond the base temperature'
                when fits.end_use is null then 'readings over enough hours and degrees for a matrix'
                when stock.follows = 'cooling' and fits.weather_index <> stations.weather_index
                    then 'hourly weather with humidity, as its matrix is by THI'
            {% else %}
                else 'weather'
            {% endif %}
        end as weather_lack
    from stock
    {% if has_weather %}
        left join {{ ref('enduse.stations') }} as stations using (station)
        left join {{ ref('enduse.yearly_degrees') }} as degrees using (station, follows)
        left join {{ ref('enduse.matrix_fit') }} as fits using (shape_set, end_use)
    {% endif %}
)

select
    *,
    case
        when annual_kwh is null then null
        when follows is not null and weather_lack is null then 'weather'
        when has_shape then 'shape'
    end as shape_basis,
    case
        when shape_set is null then 'a shape set that has it'
        when annual_kwh is null then 'readings in all 12 months, or a typed annual_kwh'
        when weather_lack is not null then weather_lack
        when shape_basis is null then 'a daily shape in the set ' || shape_set
    end as lack
from judged
