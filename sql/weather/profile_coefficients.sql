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
{{ hourly_coefficients('profile', ref('weather.profile_fit')) }}
