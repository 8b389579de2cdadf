type: object
additionalProperties: false
required: [valuation, departures]
properties:
  valuation: {$ref: id}
  departures:
    type: array
    items:
      type: object
      additionalProperties: false
      required: [kind, cause]
      properties:
        kind: {enum: [early_stop, next_row]}
        cause: {$ref: text}
        eligible_from: {type: integer}
        ages: {type: array, items: {type: integer}}
        no_return_at: {type: array, items: {type: integer}}
        cells: {type: array, items: {type: array, items: {type: integer}}}
