"""Both models, as an opposing expert would compute them from the monograph's text alone."""

import math
import re
import unicodedata

LABEL = r"Under \d+|\d+ (?:& over|or more)|\d+–\d+|\d+"


def start(label):
    return 0 if label.startswith("Under") else int(re.match(r"\d+", label)[0])


def band(table, value):
    return table[max((low for low in table if low <= value), default=min(table))]


def mean_and_sd(pmf):
    mean = sum(y * p for y, p in pmf.items())
    return mean, math.sqrt(sum((y - mean) ** 2 * p for y, p in pmf.items()))


class Pages:
    def __init__(self, text):
        self.text = re.sub(" +", " ", unicodedata.normalize("NFKC", text))
        self.death, self.tail = self.panels("S-4", 1), self.panels("A-1", 1)
        self.moves = self.panels("A-2", 2)
        self.retire, self.disable, self.withdraw = map(self.grid, ("S-10", "S-11", "S-12"))
        self.omega = int(self.find(r"everyone has left service, (\d+)"))
        self.last = int(self.find(r"TA = (\d+)"))
        ages = re.findall(LABEL, self.find(r"Present age (.*)"))
        lost = map(int, self.find(r"Years lost, k (.*)").split())
        self.lost = dict(zip(map(start, ages), lost, strict=True))
        self.pensions = re.findall(r"max\((\d+), x \+ (\d+) − s( \+ k)?\)", self.text)

    def find(self, pattern):
        return re.search(pattern, self.text)[1]

    def lines(self, name):
        """A table's last heading line, and its rows."""
        lines = self.text.rpartition(f"\nTable {name}. ")[2].splitlines()
        found = [re.fullmatch(rf"({LABEL})((?: [\d.]+)+)", line.strip()) for line in lines]
        top = next(n for n, row in enumerate(found) if row)
        return lines[top - 1], found[top : found.index(None, top)]

    def panels(self, name, width):
        words = [float(word) for row in self.lines(name)[1] for word in row[0].split()]
        return {words[n]: words[n + 1 : n + 1 + width] for n in range(0, len(words), width + 1)}

    def grid(self, name):
        """Blank cells are the leading ones."""
        heads, rows = self.lines(name)
        columns = [start(label) for label in re.findall(LABEL, heads)]
        padded = {start(row[1]): [0, *map(float, row[2].split())][-len(columns) :] for row in rows}
        return {low: dict(zip(columns, rates, strict=True)) for low, rates in padded.items()}

    def curve(self, x, s):
        curve = [1]
        for age in range(x, self.omega - 1):
            service = s + age - x
            exits = band(band(self.withdraw, service), age)
            if age <= max(self.disable):
                exits += band(band(self.disable, age), service)
            if age >= min(self.retire) and service >= min(band(self.retire, age)):
                exits += band(band(self.retire, age), service)
            (net,) = self.death.get(age) or self.tail[age]
            curve.append(curve[-1] * (1 - exits - net * (1 - exits / 2)))
        return [*curve, 0, 0]

    def competing_risks(self, x, s):
        p = [(a + b) / 2 for a, b in zip(self.curve(x, s), self.curve(x + 1, s + 1), strict=False)]
        return mean_and_sd({i + 0.5: p[i] - p[i + 1] for i in range(len(p) - 1)})

    def markov(self, x, s):
        """Equation 6, backward from the truncation age."""
        opens = {
            int(need): max(
                int(age), x + int(need) - s + band(self.lost, x) * (s < int(need)) * bool(k)
            )
            for age, need, k in self.pensions
        }
        active, inactive = {0.5: 1}, {0: 1}
        for age in range(self.last - 2, x - 1, -1):
            (dies,) = self.death.get(age + 1) or self.tail[age]
            leave, enter = band(self.moves, age)
            if needs := [need for need, first in opens.items() if age >= first]:
                leave, enter = band(self.retire, age)[max(needs)], 0
            earlier = {0.5: dies}, {0: dies}
            for pmf, to_active, years in zip(earlier, (1 - leave, enter), (0.5, 0), strict=True):
                for later, chance, more in ((active, to_active, 0.5), (inactive, 1 - to_active, 0)):
                    for y, p in later.items():
                        total = y + years + more
                        pmf[total] = pmf.get(total, 0) + (1 - dies) * chance * p
            active, inactive = earlier
        return mean_and_sd(active)
