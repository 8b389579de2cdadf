# studies/scenarios.py fills in `grid` and `scenarios` from method.yaml.
type: object
additionalProperties: false
required: [worker]
properties:
  format: {$ref: format}
  valuation: {$ref: id}
  labor_force: {$ref: labor_force}
  worker: {$ref: worker, description: Give the age and service of the worker to plot.}
  other_workers:
    type: [array, string]
    items: {$ref: worker}
    maxItems: 2000
    pattern: "^all$"
    default: []
    description: List more workers, or write all for the whole table.
