type: string
format: date
description: Give the date as YYYY-MM-DD.
