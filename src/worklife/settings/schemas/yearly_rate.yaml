type: number
format: share
minimum: -0.1
maximum: 0.3
description: Write three percent a year as 0.03 or 3%.
