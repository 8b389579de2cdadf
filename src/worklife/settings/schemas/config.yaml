type: object
additionalProperties: false
required: [valuation, document_date]
properties:
  format: {$ref: format}
  valuation: {$ref: id}
  document_date: {type: string, format: date, description: Give the date as YYYY-MM-DD.}
  pdf_attachments: {type: boolean, default: false, description: Write true or false.}
