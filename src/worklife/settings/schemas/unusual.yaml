enum: [high_rates, low_rates, no_deaths, falling_deaths, closed_to_long_service, open_after_certain, early_retirement, outlier]
