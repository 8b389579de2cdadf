$ref: by_year
format: share
minimum: 0
maximum: 1
additionalProperties: {$ref: share}
description: "It is the expert's opinion and has no default. Write 12%, or {2024: 12%, 2030: 14%}."
