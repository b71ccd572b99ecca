/*
purpose: A blind fold sees all the daily weather before its test year, and none from then on.
cuts: stage.weather_day_readings
*/
{% if fold().is_blind %}
    select * from uncut
    where year(day) < {{ fold().test_year }}
{% endif %}
