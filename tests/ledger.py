"""A case of format 2, worked day by day and career by career. Nothing of worklife is imported.

It reads a case as a dictionary of plain numbers and dates, for a worker born after 1960.
"""

import csv
import math
from datetime import date, timedelta
from fractions import Fraction
from functools import cache

import numpy as np
import simulation

DAY = timedelta(1)
DEATH, RETIREMENT = 0, 1
with (simulation.RAW / "railroad_retirement/taxes.csv").open(encoding="utf-8") as file:
    BASES = {int(row["year"]): row for row in csv.DictReader(file)}


def anniversary(day, years):
    return date(day.year + years, day.month, 1) + timedelta(day.day - 1)


def later(day, years):
    month = day.year * 12 + day.month - 1 + round(years * 12)
    return date(month // 12, month % 12 + 1, 1) + timedelta(day.day - 1)


def next_first(day):
    return day if day.day == 1 else (day.replace(day=1) + 31 * DAY).replace(day=1)


def years_from(start, day):
    whole = day.year - start.year - (anniversary(start, day.year - start.year) > day)
    before, after = anniversary(start, whole), anniversary(start, whole + 1)
    return whole + (day - before) / (after - before)


def in_year(setting, year):
    if not isinstance(setting, dict):
        return setting
    return setting[max([known for known in setting if known <= year], default=min(setting))]


def grown(amount, growth, first_year, year):
    given = amount if isinstance(amount, dict) else {first_year: amount}
    last = max([known for known in given if known <= year], default=min(given))
    return given[last] * math.prod(1 + in_year(growth, y) for y in range(last + 1, year + 1))


def survival(table, age, years):
    """The chance of living from `age` for `years` more, with deaths even within a year of age."""
    alive = np.cumprod([1] + [1 - row[0] for row in simulation.rows_of(f"life_tables/{table}.csv")])
    ages = np.arange(len(alive) + 1), np.append(alive, 0)
    return np.interp(age + np.asarray(years), *ages) / np.interp(age, *ages)


class Ledger:
    def __init__(self, case):
        self.case, self.born = case, case["birth_date"]
        self.hurt, self.valued = case["injury_date"], case["valuation_date"]
        count = (anniversary(self.born, 101) - self.hurt).days
        self.days = np.datetime64(self.hurt) + np.arange(count)
        self.year = self.days.astype("M8[Y]").astype(int) + 1970
        self.share = 1 / np.where(self.year % 4 == 0, 366, 365)
        self.time = (np.arange(count) + 0.5) / 365.25
        self.past = self.days < np.datetime64(self.valued)
        self.wait = np.maximum(self.time - (self.valued - self.hurt).days / 365.25, 0)
        rate = case["discount_rate"]
        if isinstance(rate, dict):
            rate = np.interp(self.wait, list(rate), list(rate.values()))
        self.worth = (1 + rate) ** -self.wait
        if person := case.get("survivor"):
            age = years_from(person["birth_date"], self.valued)
            self.worth *= survival(person["life_table"], age, self.wait)
        self.kept = 1 - self.daily(lambda year: in_year(case.get("consumption", 0), year))
        self.annuity = cache(self.annuity)

    def daily(self, of_year):
        return np.array([of_year(y) for y in range(self.hurt.year, self.year[-1] + 1)])[
            self.year - self.hurt.year
        ]

    def during(self, item):
        first, last = item.get("from", self.hurt), item.get("to", date.max)
        return (self.days >= np.datetime64(first)) & (self.days <= np.datetime64(last))

    def base(self, tier, year):
        last = min(year, max(BASES))
        growth = 1 + self.case["wage_base_growth"]
        return float(BASES[last][f"tier{tier}_base"]) * growth ** (year - last)

    def earnings(self, job, year):
        return grown(job["earnings"], job["growth"], job.get("from", self.hurt).year, year)

    def net(self, job, year):
        pay = self.earnings(job, year)
        net = pay * (1 + job.get("benefits", 0) - job.get("work_expenses", 0))
        net -= pay * in_year(job["income_tax"], year)
        if self.case["payroll_tax"] == "deduct":
            net -= 0.062 * min(pay, self.base(1, year))
            net -= 0.049 * min(pay, self.base(2, year)) * job.get("railroad", False)
            net -= 0.0145 * pay + 0.009 * max(pay - 200_000, 0)
        return net

    def pay(self, job):
        return self.daily(lambda year: self.net(job, year)) * self.share * self.during(job)

    def annuity_terms(self, leaves):
        """Tier II for a worker who is gone on `leaves`: months, average, monthly, first day."""
        job = self.case["but_for"][0]
        before = self.hurt.year * 12 + self.hurt.month - 1
        gone = leaves.year * 12 + leaves.month - 1
        months = self.case["service_months"] + gone - before
        years = [m // 12 for m in range(gone - months, gone) if m // 12 >= min(job["earnings"])]
        capped = {y: Fraction(min(self.earnings(job, y), self.base(2, y))) / 12 for y in set(years)}
        average = int(sum(sorted(capped[year] for year in years)[-60:]) / 60)
        age = max(self.case["pension"]["start_age"], 60 if months >= 360 else 62)
        first = next_first(max(leaves, later(self.born, age)))
        full = next_first(anniversary(self.born, 67))
        early = max((full.year - first.year) * 12 + full.month - first.month, 0)
        cut = 0 if months >= 360 else min(early, 36) / 180 + max(early - 36, 0) / 240
        return months, average, 0.007 * months / 12 * average * (1 - cut) * (months >= 60), first

    def annuity(self, leaves):
        """The net annuity for each day, if the worker is alive on it."""
        pension = self.case["pension"]
        months, _, monthly, first = self.annuity_terms(leaves)
        paid = monthly * (1 + 0.325 * pension["cola"]) ** (self.year - first.year)
        if (tier1 := pension.get("tier1")) and months >= 60:
            full = self.annuity_terms(later(self.born, self.case["retirement_age"]))[0]
            ends = [self.case["service_months"], full], [tier1["with_injury"], tier1["but_for"]]
            rise = (1 + pension["cola"]) ** (self.year - tier1["dollars_of"])
            paid = paid + np.interp(months, *ends) * rise
        net = paid * 12 * self.share * (1 - pension["income_tax"])
        return net * (self.days >= np.datetime64(first))

    def flows(self, stops, leaves):
        """The present value of each day's loss: what is certain, and what needs a living worker."""
        at_work = self.days < np.datetime64(stops)
        certain = sum(self.pay(job) for job in self.case["but_for"]) * at_work * self.kept
        for job in self.case.get("after_injury", []):
            counted = self.past | at_work | ("to" in job)
            if "worklife" in job:
                counted = self.days < np.datetime64(later(self.valued, job["worklife"]))
            certain -= self.pay(job) * counted
        if_alive = np.zeros(len(self.days))
        if "pension" in self.case:
            if_alive += self.annuity(leaves) * self.kept
            if self.case["kind"] == "injury":
                if_alive -= self.annuity(self.hurt)
        for item in self.case.get("other_losses", []):
            terms = item["amount"], item["growth"], item.get("from", self.hurt).year
            lost = self.daily(lambda year, terms=terms: grown(*terms, year)) * self.share
            lost *= self.during(item) * (-1 if item.get("offset") else 1)
            if item["while"] == "alive":
                if_alive += lost
            else:
                certain += lost * (at_work | (item["while"] == "to_date"))
        return certain * self.worth, if_alive * self.worth

    def alive_after(self, day):
        if "life_table" not in self.case:
            return np.ones(len(self.days))
        years = np.maximum(self.time - (day - self.hurt).days / 365.25, 0)
        return survival(self.case["life_table"], years_from(self.born, day), years)

    @property
    def known_alive(self):
        return (
            self.hurt if self.case.get("chances", "from_injury") == "from_injury" else self.valued
        )

    def uninterrupted(self):
        stops = max(later(self.born, self.case["retirement_age"]), self.hurt)
        certain, if_alive = self.flows(stops, stops)
        return certain + if_alive * self.alive_after(self.known_alive)

    def competing_risks(self, seed):
        """The loss in each of many careers: with its length of life drawn, and averaged over it."""
        random = np.random.default_rng(seed)
        start = self.valued if self.case.get("chances") == "restart_at_valuation" else self.hurt
        age = years_from(self.born, start)
        service = self.case["service_months"] / 12 + years_from(self.hurt, start)
        short = 360 - self.case["service_months"] + self.hurt.year * 12 + self.hurt.month - 1
        thirty = max(date(short // 12, short % 12 + 1, 1), self.hurt)
        drawn, averaged = [], []
        for (years, cause, long), count in exits(age, service).items():
            stops = later(start, years + 0.5)
            leaves = max(stops, thirty) if cause == RETIREMENT and long else stops
            certain, if_alive = self.flows(stops, leaves)
            alive = self.alive_after(stops) * (
                (cause != DEATH) | (self.days < np.datetime64(stops))
            )
            days_lived = np.searchsorted(-alive, -random.random(count))
            days_lived = days_lived[days_lived >= (self.known_alive - self.hurt).days]
            drawn.append(certain.sum() + np.append(0, if_alive.cumsum())[days_lived])
            averaged.append(np.full(len(days_lived), drawn[-1].mean() if len(days_lived) else 0))
        return np.concatenate(drawn), np.concatenate(averaged)


@cache
def exits(age, service):
    """How many careers end after each number of whole years, by cause and by having 30 years.

    Between whole ages and years of service, careers are drawn from the four nearest.
    """
    found = {}
    for row, of_rows in ((int(age), 1 - age % 1), (int(age) + 1, age % 1)):
        for column, share in ((int(service), 1 - service % 1), (int(service) + 1, service % 1)):
            if count := round(of_rows * share * simulation.CAREERS):
                careers = simulation.competing_risks(row, column, seed=row * column)
                years = careers.at_work[:count].sum(axis=1) - 1
                code = years * 8 + careers.cause[:count] * 2 + (careers.last_service[:count] >= 30)
                for key, many in zip(*np.unique(code, return_counts=True), strict=True):
                    end = int(key) // 8, key % 8 // 2, key % 2
                    found[end] = found.get(end, 0) + many
    return found
