// Lets people sort and filter each list of problems, and fits the tables to a phone. Without this, the lists are there whole.

const FIRST_ROWS = 50;
const byName = new Intl.Collator("en", { numeric: true }).compare;

const isPhone = matchMedia("(max-width: 40rem)");

// On a phone, makes the rows of the table in `frame` wrap if they would scroll sideways.
function fit(frame) {
  frame.classList.remove("stacked");
  if (!isPhone.matches || frame.scrollWidth <= frame.clientWidth) return;
  const labels = [...frame.querySelectorAll("th")].map((header) => header.dataset.label);
  frame.querySelectorAll("td").forEach((cell) => (cell.dataset.label = labels[cell.cellIndex]));
  frame.classList.add("stacked");
}

function enliven(list, number) {
  const body = list.querySelector("tbody");
  const headers = [...list.querySelectorAll("th")];
  const search = list.querySelector("input");
  const count = list.querySelector(".count");
  const more = list.querySelector(".more");
  const rows = [...body.rows].map((element) => {
    const cells = [...element.cells].map((cell) => cell.textContent);
    return { element, cells, text: cells.join(" ").toLowerCase() };
  });
  const menus = new Map();
  const isFigure = (column) => headers[column].classList.contains("figure");

  // What the reader has chosen. It is kept in the history, so that Back finds the list as it was left.
  let view;

  function restore() {
    view = history.state?.[number] ?? view ?? { search: "", chosen: {}, sort: null, most: FIRST_ROWS };
    search.value = view.search;
    menus.forEach((menu, column) => (menu.value = view.chosen[column] ?? ""));
    show();
  }

  function change(changes) {
    view = { ...view, most: FIRST_ROWS, ...changes };
    show();
    history.replaceState({ ...history.state, [number]: view }, "");
  }

  function show() {
    const words = view.search.toLowerCase().split(/\s+/);
    const choices = Object.entries(view.chosen).filter(([, value]) => value);
    const found = rows.filter((row) =>
      words.every((word) => row.text.includes(word)) &&
      choices.every(([column, value]) => row.cells[column] === value));

    headers.forEach((header) => header.removeAttribute("aria-sort"));
    if (view.sort) {
      headers[view.sort.column].setAttribute("aria-sort", view.sort.ascends ? "ascending" : "descending");
      found.sort(compare);
    }

    body.replaceChildren();
    found.slice(0, view.most).forEach((row) => body.append(row.element));
    count.textContent = `${found.length} of ${rows.length} rows`;
    more.hidden = found.length <= view.most;
    more.textContent = `Show more (${found.length - view.most} left)`;
    fit(list.querySelector(".table"));
  }

  // The keyboard goes on from the first new row, and not from the button below the last.
  function showMore() {
    const firstNew = view.most;
    change({ most: 4 * view.most });
    Object.assign(body.rows[firstNew], { tabIndex: -1 }).focus();
  }

  function compare(one, other) {
    const { column, ascends } = view.sort;
    const sign = ascends ? 1 : -1;
    const [left, right] = [one.cells[column], other.cells[column]];
    if (!isFigure(column)) return sign * byName(left, right);
    // A cell without a number, such as "timeout", comes last either way.
    const [x, y] = [parseFloat(left), parseFloat(right)];
    return isNaN(x) - isNaN(y) || sign * (x - y) || byName(left, right);
  }

  function sortBy(column) {
    const ascends = view.sort?.column === column ? !view.sort.ascends : !isFigure(column);
    change({ sort: { column, ascends } });
  }

  function addMenu(name, column) {
    const values = [...new Set(rows.map((row) => row.cells[column]))].filter(Boolean).sort(byName);
    if (values.length < 2) return;
    const menu = document.createElement("select");
    menu.setAttribute("aria-label", name);
    menu.setAttribute("autocomplete", "off");
    menu.append(new Option(`any ${name}`, ""), ...values.map((value) => new Option(value, value)));
    menu.addEventListener("change", () => change({ chosen: { ...view.chosen, [column]: menu.value } }));
    count.before(menu);
    menus.set(column, menu);
  }

  headers.forEach((header, column) => {
    if (header.classList.contains("choice")) addMenu(header.textContent, column);
    const button = document.createElement("button");
    button.textContent = header.textContent;
    button.addEventListener("click", () => sortBy(column));
    header.replaceChildren(button);
  });
  search.addEventListener("input", () => change({ search: search.value }));
  more.addEventListener("click", showMore);
  addEventListener("popstate", restore);
  restore();
  list.classList.add("ready");
}

document.querySelectorAll(".list").forEach(enliven);

const fitAll = () => document.querySelectorAll(".table").forEach(fit);
// A phone's window changes its height as it scrolls, which must not move the rows.
let width = innerWidth;
addEventListener("resize", () => {
  if (innerWidth !== width) fitAll();
  width = innerWidth;
});
fitAll();
