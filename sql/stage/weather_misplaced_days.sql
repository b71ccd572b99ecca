/*
purpose: Days of weather that belong to another date.
grain: series, day
columns:
    series
    day
    rule varchar: The rule that found it.
    action varchar: What is done about it.
    other_day
    is_rival
*/
{{ misplaced_days('weather') }}
