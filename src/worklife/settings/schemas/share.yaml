type: number
format: share
minimum: 0
maximum: 1
description: Write twenty percent as 0.2 or 20%.
