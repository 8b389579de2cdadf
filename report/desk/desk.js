// The server draws every page. This only fetches the slower parts, posts forms, and follows a drag.
"use strict";

const GONE = "The desk does not answer. Start it again, and use the new address that it prints. " +
  "Everything that it had saved is still there.";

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
  const focused = part.contains(document.activeElement) && document.activeElement.id;
  const opened = [...part.querySelectorAll("details[open][id]")].map((details) => details.id);
  const scrolled = part.querySelector(".picture")?.scrollTop;
  part.replaceChildren(...(refusal ? [refusal] : page.body.childNodes));
  for (const id of opened) document.getElementById(id)?.setAttribute("open", "");
  part.querySelector(".picture")?.scrollTo(0, scrolled ?? 0);
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

const main = document.querySelector("main");

async function post(form, button) {
  if (main.ariaBusy) return;
  const body = new FormData(form, button);
  for (const old of main.querySelectorAll("form .refusal")) old.remove();
  main.ariaBusy = "true";
  const waiting = form.dataset.waiting && form.appendChild(notice(form.dataset.waiting, "waiting"));
  const { response, page, refusal } = await ask(form.action, { method: "POST", body });
  if (waiting) waiting.remove();
  const part = "live" in form.dataset && form.closest("[data-load]");
  if (refusal) {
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

document.addEventListener("reset", (event) => event.target.querySelector(".refusal")?.remove());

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
