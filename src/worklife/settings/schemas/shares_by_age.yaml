type: object
minProperties: 1
maxProperties: 130
additionalProperties: {$ref: share}
description: "Give a share for each band of ages, as in {25-54: 89%, 55-64: 71%}."
