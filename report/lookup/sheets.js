// What is shown for one worker.

const byId = (id) => document.getElementById(id);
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

function showWorking(title, corners, { cells, exact, figures }) {
  const terms = corners.map((corner, c) => `${weightOf(corner)}\u00a0×\u00a0${two(cells[c].figures[0])}`);
  const total = fixed(exact[0], 2 * DECIMALS + 2).replace(/(\.\d\d\d*?)0*$/, "$1");
  const rounded = total === two(figures[0]) ? "" : `, or ${two(figures[0])}`;
  added(byId("working"), "p", `${title}: ${terms.join(" + ")} = ${total}${rounded}`);
}

function showCells({ corners, models, choice }) {
  const marks = {
    "†": (cell) => !choice.group && DATA.marked.some(([age, service]) => age === cell.age && service === cell.service),
    "‡": (cell) => cell.service > cell.age - DATA.first,
  };
  for (const [c, corner] of corners.entries()) {
    const name = corner.name + Object.keys(marks).filter((mark) => marks[mark](corner)).join("");
    const figures = models.flatMap(({ cells }) => cells[c].figures).map(two);
    addRow(byId("cells"), name, [corner.age, corner.service, weightOf(corner), ...figures]);
  }
  for (const note of document.querySelectorAll("[data-mark]")) note.hidden = !corners.some(marks[note.dataset.mark]);
  for (const model of models.slice(0, 2)) showWorking(model.title, corners, model);
}

// The caveats and any altered cells depend on the transitions that were used.
function showCaveats(notes, altered) {
  const [notice, list] = byId(`altered-${altered}`).content.cloneNode(true).children;
  byId("notice").replaceChildren(...notice.childNodes);
  byId("differences").replaceChildren(...list.childNodes);
  for (const old of byId("notes").querySelectorAll("p")) old.remove();
  for (const note of notes) added(byId("notes"), "p", note);
  byId("notes").hidden = !notes.length;
}

function openSheet(id, title, worker) {
  byId("result").append(byId(id).content.cloneNode(true));
  byId("heading").textContent = title;
  byId("given").textContent = worker.working.join(" ");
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
  const { worker, choice, models, exits } = result;
  const main = models.slice(0, 2);
  openSheet("sheet", heading(worker), worker);
  showCaveats(choice.notes, choice.altered);
  byId("short").textContent = choice.short;
  if (choice.group) byId("group").textContent = `, with the transitions of US ${choice.group}`;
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

function showGeneral(result) {
  const { worker, choice, state, corners, figures, percentiles } = result;
  const title = `General worklife of US ${choice.group}`;
  openSheet("general-sheet", title, worker);
  showCaveats(choice.general.notes[state], choice.general.altered);
  byId("person").textContent = `Age ${brief(worker.age)}, now ${DATA.states[state]}`;
  byId("expected").textContent = two(figures[0]);
  const row = added(byId("models"), "tr");
  for (const text of [...figures.map(two), ...percentiles.map((years) => fixed(years, 1))]) added(row, "td", text);
  if (corners.length > 1) showWorking(`Between ages ${corners.map(({ age }) => age).join(" and ")}`, corners, result);
  byId("announced").textContent = `${title}: ${two(figures[0])} years.`;
}
