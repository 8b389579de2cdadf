// One worker's figures, from the four stored cells around that age and service. No rates are here.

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
function mixed(name, corners) {
  const cells = corners.map((corner) => stored(name, corner));
  return cells[0].map((_, n) => sum(cells.map((cell, c) => (cell[n] || 0) * corners[c].weight)));
}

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
function shapeOf(pmf) {
  const below = cumulative(pmf);
  const percentile = (share) => below.findIndex((total) => total >= share - SLACK) - 0.5;
  const mean = sum(pmf.map((chance, n) => chance * (n + 0.5)));
  const moment = (power) => sum(pmf.map((chance, n) => chance * (n + 0.5 - mean) ** power));
  const spread = Math.sqrt(moment(2));
  return {
    pmf,
    curve: below.map((total) => Math.max(1 - total, 0)),
    median: percentile(0.5),
    mode: largest(pmf) + 0.5,
    moments: [3, 4].map((power) => (spread > 1e-6 ? round(moment(power) / spread ** power, 4) : null)),
    ranges: [[percentile(0.1), percentile(0.9)], shortestHalf(below)],
  };
}

function modelAt(corners, [key, title]) {
  const figures = mixed(`${key} table`, corners).map(halfUp); // the mean, and any SD
  const [in2007, distribution] = [`${key} 2007`, `${key} distribution`];
  const wasPrinted = in2007 in DATA.series && corners.every((corner) => stored(in2007, corner).length);
  const printed = wasPrinted ? mixed(in2007, corners).map(halfUp) : figures;
  return {
    key,
    title,
    figures,
    printed: printed.some((figure, n) => figure !== figures[n]) ? printed : null,
    ...(distribution in DATA.series ? shapeOf(mixed(distribution, corners)) : {}),
  };
}

function lookUp(worker) {
  const corners = cornersOf(worker);
  const exits = mixed("exits", corners);
  return {
    worker,
    corners,
    models: DATA.models.map((model) => modelAt(corners, model)),
    exits: [...exits, Math.max(1 - sum(exits), 0)]
      .map((chance, n) => ({ cause: DATA.causes[n], chance: round(chance, 6) }))
      .filter(({ chance }) => chance >= 0.0005),
    pension: DATA.bands.length ? mixed("pension", corners).map((chance) => round(chance, 6)) : null,
  };
}
