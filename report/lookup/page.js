// The form and the address.

const form = byId("worker");
const inputs = [...form.querySelectorAll("input, select")];
const CHOICES = { sex: "Sex", education: "Education", general: "The state" }; // as a refusal names them

function clear() {
  for (const id of ["result", "refusal", "announced"]) byId(id).replaceChildren();
  for (const input of inputs) input.removeAttribute("aria-invalid");
  byId("credited").disabled = inputs.some(({ id, value }) => id === "general" && value);
  showCaveats(DATA.choices.own.notes, DATA.choices.own.altered);
}

function refuse({ message, fields }) {
  byId("refusal").textContent = message;
  for (const field of fields) byId(field).setAttribute("aria-invalid", "true");
}

const isUsed = (input) => input.value.trim() && !input.matches(":disabled");
const typed = () => inputs.filter(isUsed).map((input) => [input.id, input.value.trim()]);

function answer(given) {
  const [worker, choice] = [workerFrom(given), choiceFrom(given)];
  if (given.general) {
    checkGeneralAge(worker, choice, ageFields(given));
    return showGeneral(generalLookUp(worker, choice, given.sex, given.general));
  }
  checkRange(worker, given, DATA.first, DATA.last);
  if (given.sex) checkOldEnough(worker, choice, given.sex);
  show(lookUp(worker, choice));
}

// The figures go first, so that whatever happens next, none is left from another worker.
function update(mayRefuse) {
  clear();
  try {
    answer(Object.fromEntries(typed()));
  } catch (error) {
    clear();
    if (!(error instanceof Refusal)) {
      refuse(new Refusal("This page is damaged, or this browser is too old for it. Ask for a new copy, or try another browser."));
      throw error;
    }
    if (mayRefuse(error)) refuse(error);
  }
}

// A box would drop a line break and join two numbers, and a list would drop an unknown choice.
function asEntered(input, text) {
  if (!(input.options && text)) return text.replace(/[\r\n]/g, " ");
  return oneOf(text, [...input.options].map(({ value }) => value).filter(Boolean), CHOICES[input.id]);
}

function readAddress() {
  const refusal = (fault) => new Refusal(`The address of this page ${fault}. Correct it, or type the worker in above.`);
  const given = new Map();
  for (const [name, text] of new URLSearchParams(location.hash.slice(1))) {
    const input = inputs.find(({ id }) => id === name.replace(/-/g, "_"));
    if (!input) throw refusal(`has "${name}", which is not one of ${inputs.map(({ id }) => id).join(", ")}`);
    if (given.has(input)) throw refusal(`gives "${name}" twice`);
    given.set(input, asEntered(input, text));
  }
  const has = (id) => given.get(byId(id));
  if (has("general") && (has("service") || has("service_months"))) {
    throw refusal("gives service, on which general worklife does not depend");
  }
  return given;
}

function followAddress() {
  form.reset();
  clear();
  try {
    const given = readAddress();
    for (const [input, text] of given) input.value = text;
    if (given.size) update(() => true);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    refuse(error);
  }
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
  if (!byId("result").hasChildNodes()) update((error) => ![EITHER, EITHER_AGE].includes(error.message));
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
