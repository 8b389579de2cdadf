"""The pages of a synthetic valuation, as `printed.by_matplotlib` takes them."""

from printed import set_out

DEATHS = [
    ["Age", "Rate"],
    *([f"{a}-{a + 9}", f"{0.0006 * 2 ** (a / 10 - 2):.4f}"] for a in range(20, 80, 10)),
]
RETIRING = [["Age", "Men", "Women"], *([str(a), f"{a - 50}%", f"{a - 45}%"] for a in range(60, 66))]
RETIRING[-1][0] = "65+"
DISABLED = [
    ["Age", "Rate"],
    ["Under 40", "0.001"],
    ["40-49", "0.002"],
    ["50-59", "0.004"],
    ["60+", "0.006"],
]
QUITTING = [
    ["Years of service", "Rate"],
    ["0", "150.0"],
    ["1-4", "80.0"],
    ["5-9", "40.0"],
    ["10+", "20.0"],
]


def table(title, rows, top=120):
    return [(100, top - 25, title, "left"), *set_out(rows, left=170, top=top, pitch=90)]


COVER = [
    (100, 100, "Synthetic Railroad Pension Plan", "left"),
    (100, 130, "Actuarial valuation as of December 31, 2020", "left"),
]
PAGES = [
    COVER,
    table("Table 1. Rates of mortality", DEATHS),
    table("Table 2. Rates of retirement", RETIRING),
    table("Table 3. Duty disability", DISABLED)
    + table("Table 4. Ordinary disability", DISABLED, 400),
    table("Table 5. Withdrawal before retirement, per 1,000", QUITTING),
    table("Table 6. Salary increases until retirement", RETIRING),
    table(
        "Table 7. Retirement in 2020",
        [["Age", "Members"], ["60", "41"], ["61", "37"], ["62", "55"]],
    ),
]
