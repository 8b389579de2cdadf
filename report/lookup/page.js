// The form, the address, and what is shown.

const byId = (id) => document.getElementById(id);
const form = byId("worker");
const inputs = [...form.querySelectorAll("input")];
const two = (value) => fixed(value, 2);
const weightOf = (corner) => trimmed(fixed(corner.weight, 2 * DECIMALS));

function added(parent, tag, text = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  return element;
}

function addRow(body, head, cells) {
  const row = added(body, "tr");
  added(row, "th", head).scope = "row";
  return cells.map((text) => added(row, "td", text));
}

function showModels(models) {
  for (const { title, figures, pmf, median, mode, moments, ranges } of models) {
    const shape = pmf
      ? [median, mode, ...moments.map((m) => (m === null ? "" : two(m).replace("-", "−"))), ...ranges.map((r) => r.join("–"))]
      : Array(7).fill("");
    addRow(byId("models"), title, [...figures.map(two), ...shape]);
  }
}

function showCells({ corners, models }) {
  const marks = {
    "†": (cell) => DATA.marked.some(([age, service]) => age === cell.age && service === cell.service),
    "‡": (cell) => cell.service > cell.age - DATA.first,
  };
  for (const corner of corners) {
    const name = corner.name + Object.keys(marks).filter((mark) => marks[mark](corner)).join("");
    const figures = models.flatMap(({ key }) => stored(`${key} table`, corner)).map(two);
    addRow(byId("cells"), name, [corner.age, corner.service, weightOf(corner), ...figures]);
  }
  for (const note of document.querySelectorAll("[data-mark]")) note.hidden = !corners.some(marks[note.dataset.mark]);
  for (const { key, title, figures } of models.slice(0, 2)) {
    const terms = corners.map((corner) => `${weightOf(corner)}\u00a0×\u00a0${two(stored(`${key} table`, corner)[0])}`);
    const exact = fixed(mixed(`${key} table`, corners)[0], 2 * DECIMALS + 2).replace(/(\.\d\d\d*?)0*$/, "$1");
    const rounded = exact === two(figures[0]) ? "" : `, or ${two(figures[0])}`;
    added(byId("working"), "p", `${title}: ${terms.join(" + ")} = ${exact}${rounded}`);
  }
}

function showPlots(models) {
  plotCurves(byId("curves"), models);
  plotDistributions(byId("distributions"), models);
  for (let year = 0; year < yearsShown(models); year++) {
    const chances = ["curve", "pmf"].flatMap((part) => models.map((model) => percent(model[part][year] || 0)));
    addRow(byId("plotted"), year, chances);
  }
}

function show(result) {
  const { worker, models, exits } = result;
  const main = models.slice(0, 2);
  byId("result").append(byId("sheet").content.cloneNode(true));
  byId("heading").textContent = heading(worker);
  byId("given").textContent = worker.working.join(" ");
  for (const { key, figures } of main) byId(key).textContent = two(figures[0]);
  showModels(models);
  showPlots(main);
  showCells(result);
  for (const { cause, chance } of exits) {
    const [, cell] = addRow(byId("exits"), cause[0].toUpperCase() + cause.slice(1), [percent(chance), ""]);
    const bar = byId("bar").content.firstElementChild.cloneNode(true);
    bar.firstElementChild.setAttribute("width", `${chance * 100}%`);
    cell.append(bar);
  }
  byId("reaching").hidden = !result.pension;
  for (const sentence of remarks(result)) added(byId("remarks"), "li", sentence);
  const said = main.map(({ title, figures }) => `${title}, ${two(figures[0])} years.`);
  byId("announced").textContent = [`${heading(worker)}.`, ...said].join(" ");
}

function clear() {
  for (const id of ["result", "refusal", "announced"]) byId(id).replaceChildren();
  for (const input of inputs) input.removeAttribute("aria-invalid");
}

function refuse({ message, fields }) {
  byId("refusal").textContent = message;
  for (const field of fields) byId(field).setAttribute("aria-invalid", "true");
}

const typed = () => inputs.map((input) => [input.id, input.value.trim()]).filter(([, text]) => text);

// The figures go first, so that whatever happens next, none is left from another worker.
function update(mayRefuse) {
  clear();
  try {
    show(lookUp(workerFrom(Object.fromEntries(typed()), DATA.first, DATA.last)));
  } catch (error) {
    clear();
    if (!(error instanceof Refusal)) {
      refuse(new Refusal("This page is damaged, or this browser is too old for it. Ask for a new copy, or try another browser."));
      throw error;
    }
    if (mayRefuse(error)) refuse(error);
  }
}

function followAddress() {
  form.reset();
  clear();
  const seen = new Set();
  for (const [name, text] of new URLSearchParams(location.hash.slice(1))) {
    const input = inputs.find(({ id }) => id === name.replace(/-/g, "_"));
    if (!input || seen.has(input)) {
      form.reset();
      const names = inputs.map(({ id }) => id).join(", ");
      const fault = input ? `gives "${name}" twice` : `has "${name}", which is not one of ${names}`;
      return refuse(new Refusal(`The address of this page ${fault}. Correct it, or type the worker in above.`));
    }
    seen.add(input);
    input.value = text.replace(/[\r\n]/g, " "); // a field would drop them, and join two numbers
  }
  if (seen.size) update(() => true);
}

// Otherwise a reload, or a copied address, would bring back an earlier worker.
function keepAddress() {
  try {
    history.replaceState(null, "", `#${new URLSearchParams(typed())}`);
  } catch {
    // Some previews forbid it, and have no address to copy.
  }
}

// Long titles and caveats take smaller type, so that the sheet stays one page of Letter or A4.
function fitPaper() {
  const root = document.documentElement;
  const height = 9.9 * 96;
  root.classList.add("paper");
  for (let points = 9.5; points >= 4; points -= 0.25) {
    root.style.fontSize = `${points}pt`;
    if (document.body.offsetHeight <= height) break;
  }
}

function leavePaper() {
  document.documentElement.classList.remove("paper");
  document.documentElement.style.fontSize = "";
}

// What is half typed, or not yet reached, is no mistake.
form.addEventListener("input", () => {
  update(() => false);
  keepAddress();
});
form.addEventListener("change", () => {
  if (!byId("result").hasChildNodes()) update((error) => error.message !== EITHER);
});
form.addEventListener("submit", (event) => {
  event.preventDefault();
  update(() => true);
});
byId("clear").addEventListener("click", () => {
  form.reset();
  clear();
  keepAddress();
  inputs[0].focus();
});
byId("print").addEventListener("click", () => print());
addEventListener("hashchange", followAddress);
addEventListener("beforeprint", fitPaper);
addEventListener("afterprint", leavePaper);

byId("no-script").remove();
form.hidden = false;
followAddress();
