type: [string, object]
additionalProperties: {$ref: share}
minProperties: 1
description: "Name one table, or give a blend as `name: weight` lines. Only valuation.yaml can point at a new file."
