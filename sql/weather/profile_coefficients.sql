/*
purpose: The profile model's coefficients for each hour of the day, in MW.
grain: model, subject, term
kind: view
columns:
    model
    subject
    term
    estimate
    std_error
*/
with coefficients as (
    {{ hourly_coefficients('profile', ref('weather.profile_fit')) }}
)

select
    model,
    subject,
    term,
    estimate,
    std_error
from coefficients
