"""The report's sections, in order."""

from peakhouse.report.sections import (
    answer,
    backtest,
    bridge,
    class_peaks,
    decomposition,
    end_uses,
    filed,
    hours,
    past_forecasts,
    quality,
    record,
    risk,
    sales,
    weather,
)

SECTIONS = tuple(
    module.SECTION
    for module in (
        answer,
        filed,
        quality,
        decomposition,
        hours,
        weather,
        backtest,
        past_forecasts,
        risk,
        bridge,
        sales,
        class_peaks,
        end_uses,
        record,
    )
)
