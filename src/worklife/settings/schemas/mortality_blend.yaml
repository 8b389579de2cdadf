type: array
minItems: 1
maxItems: 20
description: "List the tables, each with its `weight`."
items:
  $ref: mortality_source
  required: [weight]
  properties:
    table: {type: string}
    weight: {$ref: share}
