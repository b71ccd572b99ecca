/*
purpose: Series whose profile model would not settle if it were run on its own output.
severity: warn
remedy: A step in load often causes this. Set fit_years under [response] to leave it out, or use the method `weather`.
*/
with stable as (
    select * from {{ ref('shape.fitted_trends') }}
    where method = 'profile'
)

select
    {{ opening_name() }} || ' has no `profile` forecast: its recursion is unstable, as a day multiplies an error by '
    || round(daily_gain, 3) || '.' as message
from {{ ref('weather.profile_fit') }}
anti join stable using (series)
