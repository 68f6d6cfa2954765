// Draws the part of the list that is in view, filters it, and keeps the reader's place in the history.
//
// Each item of the list comes as text inside a <noscript>, which costs the browser next to nothing.
// Without this script, the browser draws them all itself, and the page still reads.

const search = document.getElementById("search");
const fate = document.getElementById("fate");
const count = document.getElementById("count");
const controls = document.querySelector(".controls");
const main = document.querySelector("main");

const ITEMS_IN_BLOCK = 50;
const ITEM_HEIGHT = 24;
// A list of no more items is drawn whole, so that the browser's own search finds all of it.
const FEW_ITEMS = 2000;
const FOCUSABLE = "a, button, summary, input, select, [tabindex]";

// The items

// A formula comes before its clauses. Each has `id`, `kind`, `fates` and `words` from its <noscript>.
const items = [...main.children].map((source) => ({ ...source.dataset, source }));
const itemsById = new Map(items.map((item) => [item.id, item]).reverse());
const itemsByElement = new Map();

function elementOf(item) {
  if (!item.element) {
    const template = document.createElement("template");
    template.innerHTML = item.source.textContent;
    item.element = template.content.firstElementChild;
    itemsByElement.set(item.element, item);
  }
  return item.element;
}

const itemAround = (element) => itemsByElement.get(element?.closest(".item"));

// Drawing

// The items that are shown, in blocks. A block is an empty space until it comes near the screen.
const blocks = new Map();
const blocksByItem = new Map();
const watcher = new IntersectionObserver(
  (sightings) => sightings.filter((it) => it.isIntersecting).forEach((it) => draw(it.target)),
  { rootMargin: "1500px" });

function show(shown) {
  watcher.disconnect();
  blocks.clear();
  blocksByItem.clear();
  for (let start = 0; start < shown.length; start += ITEMS_IN_BLOCK) {
    const block = document.createElement("div");
    const own = shown.slice(start, start + ITEMS_IN_BLOCK);
    block.style.height = `${own.length * ITEM_HEIGHT}px`;
    blocks.set(block, own);
    own.forEach((item) => blocksByItem.set(item, block));
  }
  main.replaceChildren(...blocks.keys());
  blocks.forEach((_, block) => (shown.length <= FEW_ITEMS ? fill(block) : watcher.observe(block)));
}

function fill(block) {
  watcher.unobserve(block);
  block.append(...blocks.get(block).map(elementOf));
  block.style.height = "";
}

// A block above the screen changes its height as it is drawn, which must not move what is in view.
function draw(block) {
  if (!blocks.has(block) || block.hasChildNodes()) return;
  const before = block.getBoundingClientRect();
  fill(block);
  if (before.bottom <= 0) scrollBy(0, block.getBoundingClientRect().height - before.height);
}

// Draws `item` and all that can be on the screen with it, and gives its element if it is shown.
function drawAround(item) {
  const block = blocksByItem.get(item);
  [block?.previousElementSibling, block, block?.nextElementSibling].forEach(draw);
  return block && item.element;
}

// Filtering

// Each formula, with its clauses.
const groups = [];
for (const item of items) {
  if (item.kind === "clause") groups.at(-1).clauses.push(item);
  else groups.push({ head: item, clauses: [] });
}

function itemsOf({ head, clauses }, wanted) {
  const hasFate = (item) => item.fates.includes(fate.value);
  // The text of a formula has the symbols of all its clauses, so it counts only if none matches.
  const matching = clauses.filter((clause) => clause.words.includes(wanted));
  const matchesWhole = matching.length === 0 && head.words.includes(wanted);
  const shown = (matchesWhole ? clauses : matching).filter(hasFate);
  const isShown = shown.length > 0 || (clauses.length === 0 && matchesWhole && hasFate(head));
  return isShown ? [head, ...shown] : [];
}

function filter() {
  const wanted = search.value.trim().toLowerCase();
  const shown = groups.flatMap((group) => itemsOf(group, wanted));
  const clauses = shown.filter((item) => item.kind === "clause").length;
  count.textContent = wanted || fate.value ? `${clauses} ${clauses === 1 ? "clause" : "clauses"}` : "";
  show(shown);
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
  const match = drawAround(ids.map((id) => itemsById.get(id)).find((item) => blocksByItem.has(item)));
  document.querySelector(".exact")?.classList.remove("exact");
  match?.classList.add("exact");
  if (match) match.scrollIntoView({ block: "nearest" });
  else if (main.getBoundingClientRect().top < 0) main.scrollIntoView();
}

function applyControls() {
  filter();
  scrollToExactMatch();
  remember();
}

// Lists the clauses that had the opposite sign of a removed clause's predicate when it went.
function listFurtherPartners(details) {
  const { sign, step } = details.dataset;
  const clause = itemAround(details);
  const named = [...clause.element.querySelectorAll(".partner > a")].map(idOf);
  const wasThere = (item) => Number(item.came) < step && !(Number(item.went) < step);
  const partners = items.filter((item) => item.signs?.includes(` ${sign} `) && wasThere(item));

  for (const { id } of partners.filter((item) => item !== clause && !named.includes(item.id))) {
    const link = document.createElement("a");
    link.href = `#${encodeURIComponent(id).replace("%3A", ":")}`;
    link.textContent = id.slice("clause:".length);
    details.append(link, " ");
  }
  delete details.dataset.sign;
}

// The reader's place

const partsOf = (item) => (item ? [item.element, ...item.element.querySelectorAll(FOCUSABLE)]
  : [...document.querySelectorAll(`header, :is(header, .controls) :is(${FOCUSABLE})`)]);

// What the history can store of an element: its item if it has one, and its place there.
function addressOf(element) {
  const item = itemAround(element);
  return { item: items.indexOf(item), part: partsOf(item).indexOf(element) };
}

// The element at `address`, drawn and with all open that it is in.
function elementAt(address) {
  const item = items[address.item];
  if (item && !drawAround(item)) return undefined;
  const element = partsOf(item)[address.part];
  const inner = element?.matches("summary") ? element.parentElement : element;
  for (let around = inner?.parentElement; around; around = around.parentElement) {
    if (around.matches("details")) around.open = true;
  }
  return element;
}

// Notes the controls, the focus, and how far down the screen that is. Clauses may open and blocks be
// drawn before the reader returns, so a distance from the top of the page would not do.
function remember(focus = document.activeElement) {
  const { top, bottom } = focus.getBoundingClientRect();
  const isInView = focus.matches(FOCUSABLE) && !controls.contains(focus) && bottom > 0 && top < innerHeight;
  const inMiddle = document.elementFromPoint(innerWidth / 2, innerHeight / 2)?.closest(".item");
  const anchor = isInView ? focus : inMiddle ?? document.querySelector("header");
  history.replaceState({
    search: search.value,
    fate: fate.value,
    focus: addressOf(focus),
    anchor: addressOf(anchor),
    top: anchor.getBoundingClientRect().top,
  }, "");
}

function returnTo(place) {
  showOnly(place);
  elementAt(place.focus)?.focus({ preventScroll: true });
  const anchor = elementAt(place.anchor);
  if (anchor) scrollBy(0, anchor.getBoundingClientRect().top - place.top);
}

// Links

function idOf({ hash }) {
  try {
    return decodeURIComponent(hash.slice(1));
  } catch {
    // A `%` that was typed starts no escape.
    return hash.slice(1);
  }
}

// Draws and opens what has this `id`, and gives its element.
function reveal(id) {
  const item = itemsById.get(id);
  if (!item) return document.getElementById(id);
  if (!blocksByItem.has(item)) showOnly({ search: "", fate: "" });
  return Object.assign(drawAround(item), { open: true });
}

function arrive() {
  if (history.state) return returnTo(history.state);
  const target = reveal(idOf(location));
  target?.scrollIntoView();
  target?.focus({ preventScroll: true });
}

document.addEventListener("click", ({ target, ctrlKey, metaKey, shiftKey }) => {
  if (target.matches(".find")) {
    remember(target);
    history.pushState(null, "");
    showOnly({ search: target.textContent, fate: "" });
    main.scrollIntoView();
    search.focus({ preventScroll: true });
    remember();
  } else if (target.matches("a") && !(ctrlKey || metaKey || shiftKey)) {
    // The browser then follows the link. It makes no entry for one that leads to the address it is at.
    remember(target);
    if (target.hash === location.hash) history.pushState(null, "");
    reveal(idOf(target));
  } else if (target.matches("[data-sign] > summary")) {
    listFurtherPartners(target.parentElement);
  }
});

// To the browser, what is under the controls is in view.
main.addEventListener("focusin", ({ target }) => {
  const covered = controls.getBoundingClientRect().bottom - target.getBoundingClientRect().top;
  if (covered > 0 && target.matches(":focus-visible:not(.item)")) scrollBy(0, -covered - 8);
});

search.addEventListener("input", applyControls);
fate.addEventListener("change", applyControls);
addEventListener("scrollend", () => remember());
addEventListener("popstate", arrive);
history.scrollRestoration = "manual";
filter();
arrive();
