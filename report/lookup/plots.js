// The two plots, as SVG.

const PLOT = { width: 400, height: 178, left: 40, right: 388, top: 8, bottom: 142 };

function drawn(parent, tag, attributes, text = "") {
  const shape = parent.appendChild(document.createElementNS(parent.namespaceURI, tag));
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
  shape.textContent = text;
  return shape;
}

// Round steps from zero, the last of which is at or past `most`.
function ticks(most, steps, count) {
  const step = steps.find((each) => most / each <= count + 1e-9);
  return Array.from({ length: Math.ceil(most / step - 1e-9) + 1 }, (_, n) => n * step);
}

// Draws the frame, and returns the place of a number of years and a chance.
function axes(svg, years, highest, title) {
  const { width, height, left, right, top, bottom } = PLOT;
  const [across, up] = [ticks(years, [1, 2, 5, 10, 20], 8), ticks(highest * 100, [1, 2, 5, 10, 25], 5)];
  const x = (value) => left + ((right - left) * value) / Math.max(...across);
  const y = (chance) => bottom - ((bottom - top) * chance * 100) / Math.max(...up);
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  for (const tick of up) {
    drawn(svg, "path", { class: tick ? "grid" : "axis", d: `M${left},${y(tick / 100)}H${right}` });
    drawn(svg, "text", { x: left - 5, y: y(tick / 100) + 4, "text-anchor": "end" }, `${tick}%`);
  }
  for (const tick of across) {
    drawn(svg, "path", { class: "axis", d: `M${x(tick)},${bottom}v4` });
    drawn(svg, "text", { x: x(tick), y: bottom + 16, "text-anchor": "middle" }, tick);
  }
  drawn(svg, "text", { x: (left + right) / 2, y: height - 4, "text-anchor": "middle" }, title);
  return (value, chance) => `${x(value)},${y(chance)}`;
}

// Until both models have all but ended.
const yearsShown = (models) => Math.max(...models.map(({ curve }) => curve.findIndex((chance) => chance < 0.0005)));

function plotCurves(svg, models) {
  const years = yearsShown(models);
  const at = axes(svg, years, 1, "Years ahead");
  for (const { key, curve } of models) {
    drawn(svg, "polyline", { class: key, points: curve.slice(0, years + 1).map((chance, n) => at(n, chance)).join(" ") });
  }
}

function plotDistributions(svg, models) {
  const years = yearsShown(models);
  const at = axes(svg, years, Math.max(...models.flatMap(({ pmf }) => pmf)), "Years of work to come");
  for (const { key, pmf } of models) {
    const steps = pmf.slice(0, years).flatMap((chance, n) => [at(n, chance), at(n + 1, chance)]);
    const points = [at(0, 0), ...steps, at(steps.length / 2, 0)].join(" ");
    drawn(svg, "polyline", { class: `${key} steps`, points });
  }
}
