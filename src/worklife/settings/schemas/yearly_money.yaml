$ref: by_year
format: money
minimum: 0
maximum: 100000000
additionalProperties: {$ref: money}
description: "Give dollars a year, such as 85000 or {2023: 81000, 2024: 85000}."
