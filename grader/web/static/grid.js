// The grid of manual points: each cell is saved as it is left, and shows a tick once it is on disk.
"use strict";

const isCell = (element) => element.matches("#grid [name=points]");
const cells = () => [...document.querySelectorAll("#grid tr:not([hidden]) [name=points]")];
const isUnsaved = (cell) => cell.value.trim() !== cell.defaultValue;

function flag(cell, state, text) {
  cell.parentElement.className = state;
  cell.nextElementSibling.textContent = text;
  cell.setAttribute("aria-invalid", state === "failed");
}

function adopt(cell, state, shown, sent) {
  const retyped = cell.value !== sent && cell.value;
  cell.previousElementSibling.value = state;
  cell.defaultValue = shown;
  cell.value = retyped === false ? shown : retyped;
  if (cell === document.activeElement && retyped === false) cell.select();
}

async function send(cell, sent) {
  const [form, data] = [byId("grid"), new FormData()];
  for (const name of ["exam", "page"]) data.set(name, form.elements[name].value);
  data.set("cell", cell.previousElementSibling.value);
  data.set("points", sent);
  const reply = await post(form, data);
  if (reply.ok) {
    for (const saved of reply.cells) {
      adopt(cell, saved.state, saved.shown, sent);
      cell.closest("tr").querySelector(".grade").textContent = saved.grade;
    }
    flag(cell, "saved", "✓");
    if (!reply.frame) return;
    swap(parse(reply.frame), FRAME);
    offerReload();
  } else {
    const current = reply.stale && (await load(settings().here)).getElementById(cell.id);
    if (current) adopt(cell, current.previousElementSibling.value, current.value, sent);
    flag(cell, "failed", `✕ ${cell.closest("table").dataset[current ? "stale" : "unsaved"]}`);
  }
  tell(reply.said.join("\n"), !reply.ok);
}

function save(cell) {
  const sent = cell.value;
  if (cell.sending === sent || (!isUnsaved(cell) && cell.sending === undefined)) return;
  cell.sending = sent;
  flag(cell, "", "…");
  inTurn(async () => {
    try {
      await send(cell, sent);
    } catch (error) {
      flag(cell, "failed", `✕ ${cell.closest("table").dataset.unsaved}`);
      throw error;
    } finally {
      if (cell.sending === sent) delete cell.sending;
    }
  });
}

function move(cell, step) {
  const column = cells().filter((other) => other.parentElement.cellIndex === cell.parentElement.cellIndex);
  save(cell);
  column[column.indexOf(cell) + step]?.focus();
}

document.addEventListener("keydown", (event) => {
  const cell = event.target;
  if (event.key === "Enter" && cell.dataset.filter && byId("grid")) cells()[0]?.focus();
  if (!isCell(cell)) return;
  const command = event.ctrlKey || event.metaKey;
  if (event.key === "Enter") move(cell, event.shiftKey ? -1 : 1);
  else if (event.key === "ArrowDown") move(cell, 1);
  else if (event.key === "ArrowUp") move(cell, -1);
  else if (event.key === "Escape") cell.value = cell.defaultValue;
  else if (event.key === "+" && !command) {
    cell.value = "100%";
    move(cell, 1);
  } else if (event.key === "/" && cell.selectionStart === 0) press("/");
  else if (event.key === (command ? "z" : "u") && (!isUnsaved(cell) || cell.sending !== undefined)) {
    if (!event.repeat) queue.then(() => press("u"));
  } else return;
  event.preventDefault();
});

document.addEventListener("focusin", (event) => isCell(event.target) && event.target.select());
document.addEventListener("focusout", (event) => isCell(event.target) && !busy && save(event.target));
document.addEventListener("arrived", (event) => {
  if (!event.detail && !document.querySelector("[data-focus]")) cells().find((cell) => !cell.value)?.focus();
});
addEventListener("beforeunload", (event) => {
  if ([...document.querySelectorAll("#grid [name=points]")].some(isUnsaved)) event.preventDefault();
});
