$ref: yearly_money
format: share_or_money
description: "Give a share of earnings, such as 18%, or dollars a year, such as 21000 or {2024: 21000}."
