// One worker's figures, from the four cells around that age and service.

const DATA = JSON.parse(document.getElementById("data").textContent);
const SLACK = 1e-12; // sums of chances carry rounding error, which must not decide a tie

function stored(name, { age, service }) {
  const { decimals, cells } = DATA.series[name];
  const row = cells[age - DATA.first];
  const text = typeof row[service] === "number" ? row[row[service]] : row[service];
  return text ? text.split(" ").map((units) => parseInt(units, 36) / Number(`1e${decimals}`)) : [];
}

// The monograph's equation 9. A cell with no weight is left out.
function cornersOf(worker) {
  const [x, s] = [Math.floor(worker.age), Math.floor(worker.service)];
  const [alpha, beta] = [worker.age - x, worker.service - s];
  return [
    { name: "A", age: x, service: s, weight: (1 - alpha) * (1 - beta) },
    { name: "B", age: x, service: s + 1, weight: (1 - alpha) * beta },
    { name: "C", age: x + 1, service: s, weight: alpha * (1 - beta) },
    { name: "D", age: x + 1, service: s + 1, weight: alpha * beta },
  ].filter((corner) => corner.weight > 0);
}

// The first corner is the youngest, and so has the longest distribution.
function mixed(corners, cells) {
  return cells[0].map((_, n) => sum(cells.map((cell, c) => (cell[n] || 0) * corners[c].weight)));
}

const storedAt = (name, corners) => corners.map((corner) => stored(name, corner));

function cumulative(pmf) {
  let total = 0;
  return [0, ...pmf.map((chance) => (total += chance))];
}

const largest = (values) => values.indexOf(Math.max(...values));

function shortestHalf(below) {
  for (let length = 1; length < below.length; length++) {
    const held = below.slice(length).map((total, start) => total - below[start]);
    const start = largest(held);
    if (held[start] >= 0.5 - SLACK) return [start + 0.5, start + length - 0.5];
  }
}

// A distribution gives the chances of 0.5, 1.5, 2.5 … more years.
const meanOf = (pmf, least = 0.5) => sum(pmf.map((chance, n) => chance * (n + least)));
const percentileOf = (pmf, share) => cumulative(pmf).findIndex((total) => total >= share - SLACK) - 0.5;

function centralMoment(pmf, power) {
  const mean = meanOf(pmf);
  return sum(pmf.map((chance, n) => chance * (n + 0.5 - mean) ** power));
}

const sdOf = (pmf) => Math.sqrt(centralMoment(pmf, 2));

function shapeOf(pmf) {
  const [below, spread] = [cumulative(pmf), sdOf(pmf)];
  return {
    pmf,
    curve: below.map((total) => Math.max(1 - total, 0)),
    median: percentileOf(pmf, 0.5),
    mode: largest(pmf) + 0.5,
    moments: [3, 4].map((power) => (spread > 1e-6 ? asStored(centralMoment(pmf, power) / spread ** power, 4, 2) : null)),
    ranges: [[percentileOf(pmf, 0.1), percentileOf(pmf, 0.9)], shortestHalf(below)],
  };
}

// A cell has its mean and any SD, as a table prints them, and any distribution.
const workedOut = (pmf, least) => ({ figures: [meanOf(pmf, least), sdOf(pmf)].map(halfUp), pmf: pmf.map(asChance) });

function cellOf(key, corner, choice) {
  if (key in ELIGIBILITY) return workedOut(valuationDistribution(key, corner, choice));
  const distribution = `${key} distribution`;
  return { figures: stored(`${key} table`, corner), pmf: distribution in DATA.series && stored(distribution, corner) };
}

function interpolated(corners, cells) {
  const exact = mixed(corners, cells.map((cell) => cell.figures));
  return { cells, exact, figures: exact.map(halfUp), pmf: cells[0].pmf && mixed(corners, cells.map((cell) => cell.pmf)) };
}

// A group's Markov figure is no attempt at the 2007 one, so they are not compared.
function printedIn2007(key, corners, choice) {
  if (!(`${key} 2007` in DATA.series) || (key === "markov" && choice.group)) return null;
  const cells = storedAt(`${key} 2007`, corners);
  return cells.every((cell) => cell.length) ? mixed(corners, cells).map(halfUp) : null;
}

function modelAt(corners, choice, [key, title]) {
  const found = interpolated(corners, corners.map((corner) => cellOf(key, corner, choice)));
  const printed = printedIn2007(key, corners, choice);
  const differs = printed && printed.some((figure, n) => figure !== found.figures[n]);
  return { key, title, ...found, printed: differs ? printed : null, ...(found.pmf ? shapeOf(found.pmf) : {}) };
}

function lookUp(worker, choice) {
  const corners = cornersOf(worker);
  const chances = (name) => mixed(corners, storedAt(name, corners));
  const exits = chances("exits");
  return {
    worker,
    choice,
    corners,
    models: DATA.models.map((model) => modelAt(corners, choice, model)),
    exits: [...exits, Math.max(1 - sum(exits), 0)]
      .map((chance, n) => ({ cause: DATA.causes[n], chance: asStored(chance, 6, 3) }))
      .filter(({ chance }) => chance >= 0.0005),
    pension: DATA.bands.length ? chances("pension").map((chance) => asStored(chance, 6, 3)) : null,
  };
}

// Someone who starts inactive works whole years. As in the 2019 tables, each of that person's
// percentiles has half a year added, unless it is zero.
function generalLookUp(worker, choice, sex, state) {
  const [corners, active] = [cornersOf(worker), state === "active"];
  const pmfs = corners.map(({ age }) => generalDistribution(age, choice, DATA.life_tables[sex], active));
  const found = interpolated(corners, pmfs.map((pmf) => workedOut(pmf, active ? 0.5 : 0)));
  const percentiles = DATA.percentiles
    .map((share) => percentileOf(found.pmf, share / 100))
    .map((years) => (active || years > 0.5 ? years : 0));
  return { worker, choice, state, corners, ...found, percentiles };
}
