// Sends the forms without leaving the page, works the keys, and notices when the marks change elsewhere.
// Every form also works without it.
"use strict";

const FRAME = ["top", "alerts", "undo"];
const PULSE_MS = 2000;
const FADE_MS = 3500;

const byId = (id) => document.getElementById(id);
const settings = () => byId("main").dataset;
const parse = (html) => new DOMParser().parseFromString(html, "text/html");
const isField = (element) => element.matches("input, textarea, select");

let queue = Promise.resolve(); // requests go one at a time, in the order they were asked for
let waiting = 0;
let busy = false; // a form is on its way: a key pressed now would act on a page not seen yet
let typed = false; // the page holds something that was not sent
let outdated = false; // the page is older than its frame
let fading;

function inTurn(job) {
  waiting += 1;
  queue = queue.then(job).catch(() => tell(settings().offline, true)).finally(() => (waiting -= 1));
  return queue;
}

function tell(text, failed) {
  const said = byId("said");
  said.textContent = text;
  said.className = failed ? "failed" : "";
  clearTimeout(fading);
  if (!failed) fading = setTimeout(() => said.classList.add("faded"), FADE_MS);
}

async function post(form, data) {
  const response = await fetch(form.action, { method: "POST", body: data, headers: { Accept: "application/json" } });
  return { ok: response.ok, stale: response.status === 409, ...(await response.json()) };
}

async function load(address) {
  const response = await fetch(address);
  const page = parse(await response.text());
  if (!page.getElementById("main")) throw new Error(response.statusText);
  return page;
}

function swap(page, ids) {
  for (const id of ids) byId(id).replaceWith(page.getElementById(id));
}

async function show(address) {
  const page = await load(address);
  const [from, to] = [new URL(location), new URL(page.getElementById("main").dataset.here, location)];
  const focused = document.activeElement.id || document.activeElement.closest("details[id]")?.id;
  to.hash = new URL(address, location).hash;
  document.title = page.title;
  document.documentElement.lang = page.documentElement.lang;
  const said = page.getElementById("said");
  swap(page, ["skip", ...FRAME, "main"]);
  tell(said.textContent, said.matches(".failed"));
  const samePage = to.pathname === from.pathname;
  history[samePage ? "replaceState" : "pushState"](null, "", to);
  if (!samePage || byId("decide")) scrollTo(0, 0);
  arrive(samePage && !byId("decide") ? focused : "", true);
}

// Puts the focus where the work is.
function arrive(focused, swapped) {
  typed = outdated = false;
  const named = location.hash && byId(decodeURIComponent(location.hash.slice(1)));
  const target = named || (focused && byId(focused)) || document.querySelector("[data-focus]") || (swapped && byId("main"));
  if (target) (target.matches("details") ? target.firstElementChild : target).focus({ preventScroll: true });
  if (named) named.scrollIntoView({ block: "nearest" });
  document.dispatchEvent(new CustomEvent("arrived", { detail: named }));
}

document.addEventListener("submit", (event) => {
  const form = event.target;
  event.preventDefault();
  if (busy || form.id === "grid") return;
  const editor = document.querySelector(".editor");
  if (typed && editor && !form.contains(editor)) return tell(editor.dataset.unsaved, true);
  const data = new FormData(form, event.submitter);
  const size = [...data.values()].reduce((sum, value) => sum + (value.size || 0), 0);
  if (size > settings().uploadBytes) return tell(settings().tooLarge, true);
  document.body.classList.toggle("busy", (busy = true));
  inTurn(async () => {
    // A cell of the grid may have been saved since the key was pressed: it is then the last thing to undo.
    if (data.has("step")) data.set("step", document.querySelector("#undo [name=step]").value);
    const reply = await post(form, data);
    if (reply.ok || reply.stale) await show(reply.next);
    else tell(reply.said.join("\n"), true);
  }).then(() => {
    document.body.classList.toggle("busy", (busy = false));
    document.dispatchEvent(new Event("answered"));
  });
});

function press(key) {
  if (busy) return false;
  const control = document.querySelector(`[data-key="${CSS.escape(key)}"]`);
  if (control && isField(control)) {
    control.closest("details")?.setAttribute("open", "");
    control.focus();
    control.select();
  } else {
    control?.click();
  }
  return Boolean(control);
}

document.addEventListener("keydown", (event) => {
  const target = event.target;
  if (event.defaultPrevented || event.isComposing || event.altKey) return;
  if (event.key === "Escape") tell("", false);
  if (isField(target)) {
    const leaves = event.key === "Escape" || (event.key === "Enter" && target.id === "comment" && !byId("points").value);
    if (leaves && byId("decide")) {
      event.preventDefault();
      document.querySelector("[data-focus]").focus();
    }
    return;
  }
  const key = shortcut(event);
  if (key && !event.repeat && press(key)) event.preventDefault();
});

// The digit row counts without Shift, which a French keyboard would need.
function shortcut(event) {
  if (event.ctrlKey || event.metaKey) return event.key === "z" ? "u" : "";
  const digit = !"/+".includes(event.key) && /^Digit(\d)$/.exec(event.code)?.[1];
  return digit || (event.key.length === 1 ? event.key.toLowerCase() : event.key);
}

document.addEventListener("click", (event) => {
  // The second half of a double click would fall on whatever has taken the button's place.
  if (event.detail > 1 && event.target.closest("main button")) return event.preventDefault();
  const chip = event.target.closest("[data-comment]");
  if (chip) byId("comment").value = byId("comment").value === chip.dataset.comment ? "" : chip.dataset.comment;
  if (event.target.id === "said") tell("", false);
  const link = event.target.closest("a[href]");
  if (link && waiting && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    queue.then(() => location.assign(link.href));
  }
});

const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

document.addEventListener("input", (event) => {
  const field = event.target;
  typed = true;
  if (field.type === "file") {
    const names = [...field.files].map((file) => file.name);
    field.nextElementSibling.textContent = names.slice(0, 4).join(", ") + (names[4] ? ` … (${names.length})` : "");
  }
  for (const row of field.dataset.filter ? document.querySelectorAll(field.dataset.filter) : []) {
    row.hidden = !folded(row.dataset.text ?? row.textContent).includes(folded(field.value.trim()));
  }
});

// A file dropped beside its box would take the place of the page.
for (const name of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(name, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    const box = event.target.closest?.(".drop");
    box?.classList.toggle("over", name === "dragover");
    event.preventDefault();
    if (box && name === "drop") {
      const isFolder = (item) => item.webkitGetAsEntry()?.isDirectory;
      if ([...event.dataTransfer.items].some(isFolder)) return tell(settings().folder, true);
      const [field, chosen] = [box.querySelector("input"), new DataTransfer()];
      const files = [...field.files, ...event.dataTransfer.files];
      const kept = field.multiple ? new Map(files.map((file) => [file.name, file])).values() : files.slice(-1);
      for (const file of kept) chosen.items.add(file);
      field.files = chosen.files;
      field.dispatchEvent(new Event("input", { bubbles: true }));
    }
  });
}

document.addEventListener("toggle", (event) => {
  if (event.target.matches(".override[open]")) event.target.querySelector("[name=points]").focus();
}, true);

// The key's editor: line numbers, and the faulty line selected.
document.addEventListener("arrived", () => {
  const editor = document.querySelector(".editor textarea");
  if (!editor) return;
  editor.addEventListener("scroll", () => (editor.previousElementSibling.scrollTop = editor.scrollTop));
  const [lines, line] = [editor.value.split("\n"), Number(editor.dataset.line)];
  const start = line ? lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0) : 0;
  editor.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  editor.scrollTop = (line - 6) * parseFloat(getComputedStyle(editor).lineHeight);
});

// Where a key press decides, or something was typed, the page stays as it is and only says that it is out of date.
async function catchUp() {
  if (!typed && !("hold" in settings())) return show(settings().here);
  swap(await load(settings().here), FRAME);
  outdated = true;
  offerReload();
}

function offerReload() {
  const note = Object.assign(document.createElement("p"), { className: "note warn", id: "outdated" });
  note.append(Object.assign(document.createElement("a"), { href: settings().here, textContent: settings().changed }));
  if (outdated) byId("alerts").append(note);
}

async function pulse() {
  try {
    if (!document.hidden && !waiting) {
      const shown = byId("top");
      const { version } = await (await fetch(settings().pulse)).json();
      if (byId("said").textContent === settings().offline) tell("", false);
      if (!waiting && shown.isConnected && version !== shown.dataset.version) await inTurn(catchUp);
    }
  } catch {
    tell(settings().offline, true);
  }
  setTimeout(pulse, PULSE_MS);
}

addEventListener("popstate", () => {
  if (location.pathname !== new URL(settings().here, location).pathname) location.reload();
});
addEventListener("beforeunload", (event) => {
  if (typed && document.querySelector(".editor")) event.preventDefault();
});
addEventListener("DOMContentLoaded", () => {
  document.documentElement.classList.add("js");
  tell(byId("said").textContent, byId("said").matches(".failed"));
  arrive("", false);
  setTimeout(pulse, PULSE_MS);
});
