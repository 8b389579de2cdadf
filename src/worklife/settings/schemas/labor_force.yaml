type: object
additionalProperties: false
required: [sex]
description: "Write it like {sex: female, education: bachelor}."
properties:
  sex: {enum: [male, female], description: "The 2012–17 transitions are given for male and female."}
  education:
    default: all
    enum:
      - all
      - grade_9_or_less
      - grades_10_to_12
      - ged
      - high_school
      - some_college
      - associate
      - bachelor
      - master
      - professional_or_doctoral
