$ref: by_year
format: share
minimum: -0.1
maximum: 0.3
additionalProperties: {$ref: yearly_rate}
description: "It is the expert's opinion and has no default. Write 3%, or {2025: 4%, 2026: 3%}."
