// Filters the clauses, and opens the one that a link leads to. Without this, the page still reads.

const search = document.getElementById("search");
const fate = document.getElementById("fate");
const count = document.getElementById("count");

// A large page is read only once someone filters it.
let blocks;
function readBlocks() {
  const words = (element) => element?.textContent.toLowerCase() ?? "";
  const readClause = (element) => ({ element, text: words(element.firstElementChild) });
  const readEntry = (element) => ({
    element,
    text: words(element.querySelector("pre")),
    clauses: [...element.querySelectorAll("details")].map(readClause),
  });
  const readBlock = (element) => ({ element, entries: [...element.children].map(readEntry) });
  return [...document.querySelectorAll(".block")].map(readBlock);
}

function setShown(element, isShown) {
  if (element.hidden === isShown) element.hidden = !isShown;
  return isShown;
}

// Shows the clauses of `entry` that are wanted, and returns how many they are.
function filterEntry({ element, text, clauses }, wanted) {
  // The text of a formula has the symbols of all its clauses, so it counts only if none matches.
  const anyMatches = clauses.some((clause) => clause.text.includes(wanted));
  const matchesWhole = !anyMatches && text.includes(wanted);
  const shown = clauses.filter((clause) =>
    setShown(clause.element, (matchesWhole || clause.text.includes(wanted))
      && (!fate.value || clause.element.classList.contains(fate.value))));

  const hasFate = { "": true, gone: element.matches(".losses"), left: !element.matches(".gone") };
  setShown(element, shown.length > 0 || (clauses.length === 0 && matchesWhole && hasFate[fate.value]));
  return shown.length;
}

function filter() {
  blocks ??= readBlocks();
  const wanted = search.value.trim().toLowerCase();
  let shown = 0;
  for (const { element, entries } of blocks) {
    entries.forEach((entry) => (shown += filterEntry(entry, wanted)));
    setShown(element, entries.some((entry) => !entry.element.hidden));
  }
  count.textContent = wanted || fate.value ? `${shown} ${shown === 1 ? "clause" : "clauses"}` : "";
}

// Each entry of the browser's history has the controls as they were left, so that Back restores them.
function remember() {
  history.replaceState({ search: search.value, fate: fate.value }, "");
}

function showOnly(wanted) {
  if (search.value === wanted.search && fate.value === wanted.fate) return;
  search.value = wanted.search;
  fate.value = wanted.fate;
  filter();
}

// The clause or formula that has just the name that is sought may be far down among its likes.
function scrollToExactMatch() {
  const name = search.value.trim();
  const ids = [name, `'${name}'`].flatMap((it) => [`clause:${it}`, `formula:${it}`]);
  const match = ids.map((id) => document.getElementById(id)).find((it) => it && !it.closest("[hidden]"));
  document.querySelector(".exact")?.classList.remove("exact");
  match?.classList.add("exact");
  match?.scrollIntoView({ block: "nearest" });
}

function applyControls() {
  filter();
  scrollToExactMatch();
  remember();
}

function targetOf(address) {
  try {
    return document.getElementById(decodeURIComponent(address.slice(1)));
  } catch {
    // A `%` that was typed starts no escape.
    return document.getElementById(address.slice(1));
  }
}

function reveal(address) {
  const target = targetOf(address);
  if (!target) return;
  if (target.closest("[hidden]")) showOnly({ search: "", fate: "" });
  target.open = true;
  // A clause that is in view stays where it is, beside the one that led to it.
  target.scrollIntoView({ block: "nearest" });
}

function arrive() {
  if (history.state) {
    showOnly(history.state);
    const target = targetOf(location.hash);
    if (target) target.open = true;
  } else {
    reveal(location.hash);
    remember();
  }
}

search.addEventListener("input", applyControls);
fate.addEventListener("change", applyControls);
document.addEventListener("click", ({ target }) => {
  if (target.matches(".find")) {
    search.value = target.textContent;
    applyControls();
    search.scrollIntoView();
  } else if (target.matches("a")) {
    reveal(target.hash);
  }
});
addEventListener("popstate", arrive);
arrive();
