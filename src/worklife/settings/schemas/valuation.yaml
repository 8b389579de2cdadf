type: object
additionalProperties: false
unanswered: YOUR_ANSWER  # a setting with this value is a question, which valuation/undecided.py asks
properties:
  format: {$ref: format}
  title: {$ref: label}
  guessed: {type: array, maxItems: 30, items: {type: string}, description: "To confirm the guesses, delete this line."}
  citation: {$ref: text}
  publisher: {$ref: label}
  as_of: {$ref: date}
  later_valuations: {type: boolean, default: false}
  synthetic: {type: boolean, default: false}
  industry: {type: string, maxLength: 40, default: railroad}
  preface: {type: array, maxItems: 20, items: {$ref: text}, default: []}
  tables:
    type: object
    additionalProperties: false
    default: {}
    properties:
      mortality: {$ref: table}
      age_retirement: {$ref: table}
      disability: {$ref: table}
      withdrawal: {$ref: table}
  transitions:
    type: object
    additionalProperties: false
    default: {}
    properties:
      file: {$ref: file_name}
      source: {$ref: text}
      unit: {enum: [fraction, percent, per_100, per_1000]}
  ages:
    type: object
    additionalProperties: false
    default: {}
    properties:
      first: {type: integer, minimum: 14, maximum: 70}
      last: {type: integer, minimum: 20, maximum: 100, default: 75}
      service_ends: {type: integer, minimum: 30, maximum: 120, default: 95}
      life_ends: {type: integer, minimum: 30, maximum: 120, default: 111}
  labor_force: {$ref: labor_force}  # the same as under `method`, to which inline.py moves it
  method: {$ref: method, default: {}}
