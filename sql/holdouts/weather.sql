/*
purpose: A blind fold sees all the hourly weather before its test year, and none from then on.
cuts: stage.weather_readings
*/
{% if fold().is_blind %}
    select * from uncut
    where hour_start_utc < {{ local_to_utc('make_date(' ~ fold().test_year ~ ', 1, 1)') }}
{% endif %}
