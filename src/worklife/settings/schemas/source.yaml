type: object
additionalProperties: false
properties:
  file: {$ref: file_name}
  sheet: {type: string}
  page: {type: [integer, string], minimum: 1, pattern: '^\d+ ?[-–] ?\d+$', description: "Give a page such as 62, or pages such as 62-63."}
  block: {type: [integer, string], minimum: 1}
  range: {type: string}
  column: {type: string}
  unit: {enum: [fraction, percent, per_100, per_1000]}
  encoding: {type: string}
  interpolation: {enum: [linear, geometric, step]}
