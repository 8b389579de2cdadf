// The server draws every page. This only fetches the slower parts, posts forms, and follows a drag.
"use strict";

const GONE = "The desk does not answer. Start it again, and use the new address that it prints. " +
  "Everything that it had saved is still there.";

const UNREADABLE = "That file cannot be read. It may be a folder, or have changed since you chose it. Choose it again.";

function notice(text, kind) {
  const box = Object.assign(document.createElement("div"), { className: `refusal ${kind}`, tabIndex: -1 });
  box.setAttribute("role", kind === "problem" ? "alert" : "status");
  box.append(Object.assign(document.createElement("p"), { textContent: text }));
  return box;
}

// Gives the response and its page, or else a notice that says what went wrong.
async function ask(address, options) {
  try {
    const response = await fetch(address, options);
    const text = await response.text();
    const page = new DOMParser().parseFromString(text, "text/html");
    if (response.ok) return { response, page };
    return { refusal: page.getElementById("refusal") ?? notice(text, "problem") };
  } catch {
    return { refusal: notice(GONE, "problem") };
  }
}

async function load(part) {
  const { page, refusal } = await ask(part.dataset.load);
  const running = page?.querySelector("[data-again]"), before = part.querySelector("[data-again]");
  if (running) setTimeout(() => load(part), 500);
  if (running && before) {  // the button stays, so that a press on it is never lost
    before.querySelector("progress").replaceWith(running.querySelector("progress"));
    before.querySelector("#step").replaceWith(running.querySelector("#step"));
    return;
  }
  const focused = part.contains(document.activeElement) && document.activeElement;
  const first = !part.dataset.loaded;
  const opened = [...part.querySelectorAll("details[open][id]")].map((details) => details.id);
  const { scrollLeft = 0, scrollTop = 0 } = part.querySelector(".picture") ?? {};
  part.replaceChildren(...(refusal ? [refusal] : page.body.childNodes));
  part.dataset.loaded = "yes";
  for (const id of opened) document.getElementById(id)?.setAttribute("open", "");
  part.querySelector(".picture")?.scrollTo(scrollLeft, scrollTop);
  showMarks(part.querySelector(".picture.sheet"));
  if (focused) focusOn(focused.id, part);
  else if (first && location.hash && part.querySelector("#read")) focusOn(location.hash.slice(1), part);
}

// A control that has gone hands the keyboard to what took its place.
function focusOn(id, part) {
  const target = document.getElementById(id) ?? part.querySelector("#read, #outcome, .refusal");
  if (!target?.matches("summary")) target?.closest("details")?.setAttribute("open", "");
  target?.focus({ preventScroll: true });
}

// A wide or long sheet is scrolled to its shaded cells, if none is in view.
function showMarks(sheet) {
  if (!sheet) return;
  const frame = sheet.getBoundingClientRect();
  const marks = [...sheet.querySelectorAll(".rate")].map((mark) => mark.getBoundingClientRect());
  const seen = (m) => m.left >= frame.left && m.right <= frame.right && m.top >= frame.top && m.bottom <= frame.bottom;
  if (!marks.length || marks.some(seen)) return;
  sheet.scrollBy(marks[0].left - frame.left - frame.width / 2, marks[0].top - frame.top - frame.height / 3);
}

// The browser would report either fault as a desk that does not answer.
async function unsendable(body) {
  const file = body.get("file");
  if (!(file instanceof File)) return;
  if (file.size > {{ most_uploaded }}) return { refusal: notice({{ too_large|tojson }}, "problem") };
  return file.arrayBuffer().then(() => undefined, () => ({ refusal: notice(UNREADABLE, "problem") }));
}

const main = document.querySelector("main");

async function post(form, button) {
  if (main.ariaBusy) return;
  const body = new FormData(form, button);
  for (const old of main.querySelectorAll("form .refusal")) old.remove();
  main.ariaBusy = "true";
  const waiting = form.dataset.waiting && form.appendChild(notice(form.dataset.waiting, "waiting"));
  const { response, page, refusal } = await unsendable(body) ?? await ask(form.action, { method: "POST", body });
  if (waiting) waiting.remove();
  const part = "live" in form.dataset && form.closest("[data-load]");
  if (refusal) {
    // Choosing the same file again must count as a change, and no box may show what was not saved.
    if ((part || "onDrop" in form.dataset) && !refusal.querySelector("[name=replace]")) form.reset();
    form.appendChild(refusal).focus();
  } else if (part) {
    history.replaceState(null, "", response.url);
    part.dataset.load = page.querySelector("[data-load]").dataset.load;
    await load(part);
  } else {
    location.assign(response.url);
  }
  main.ariaBusy = null;
}

document.addEventListener("submit", (event) => {
  const form = event.target;
  event.preventDefault();
  if (form.method === "post") return post(form, event.submitter);
  // A browser would drop the rest of the address, and the token with it.
  const address = new URL(form.action);
  for (const [name, value] of new FormData(form)) address.searchParams.set(name, value);
  location.assign(address);
});

document.addEventListener("reset", ({ target: form }) => {
  const refusal = form.querySelector(".refusal");
  if (refusal?.contains(document.activeElement)) form.querySelector("[type=file]")?.focus();
  refusal?.remove();
});

document.addEventListener("change", ({ target: { form } }) => {
  form?.querySelector(".refusal")?.remove();
  if (form && ("live" in form.dataset || "onDrop" in form.dataset)) form.requestSubmit();
});

// A file dropped beside a box would otherwise replace the page.
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  event.preventDefault();
  const input = event.target.closest?.(".drop")?.querySelector("input");
  if (!input || !event.dataTransfer.files.length) return;
  input.files = event.dataTransfer.files;
  input.dispatchEvent(new Event("change", { bubbles: true }));
});

document.addEventListener("pointerdown", (down) => {
  const picture = down.target.closest("svg[data-pick]");
  if (!picture || down.button || main.ariaBusy) return;
  const at = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(picture.getScreenCTM().inverse());
  const start = at(down), box = picture.querySelector("#dragged");
  const draw = (end) => {
    const size = { x: Math.min(start.x, end.x), y: Math.min(start.y, end.y),
                   width: Math.abs(end.x - start.x), height: Math.abs(end.y - start.y) };
    for (const [name, value] of Object.entries(size)) box.setAttribute(name, value);
  };
  picture.setPointerCapture(down.pointerId);
  picture.onpointermove = (event) => draw(at(event));
  picture.onlostpointercapture = () => { picture.onpointermove = picture.onpointerup = null; draw(start); };
  picture.onpointerup = (event) => {
    const end = at(event), form = document.getElementById(picture.dataset.pick);
    form.elements.box.value = [start.x, start.y, end.x, end.y].join(" ");
    form.requestSubmit();
  };
});

// Going back must not show a total or a proof from before a change.
addEventListener("pageshow", (event) => event.persisted && location.reload());
document.querySelectorAll("[data-load]").forEach(load);
