enum: [high_rates, low_rates, no_deaths, wrong_way, early_retirement, retirement_stops, closed_to_long_service, outlier]
