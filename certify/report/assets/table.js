// The class table. Only one page of rows is ever in the document, which keeps it quick.
"use strict";

const PAGE = 25;
const byId = (id) => document.getElementById(id);
const grouped = (number) => number.toLocaleString("en");
const headings = [...document.querySelectorAll("#table th")];

const columns = JSON.parse(byId("columns").textContent);
columns.class = columns.anf.map((_, index) => index);
columns.order = columns.order.map(BigInt); // they pass 2^53
const numeric = headings.map((th) => th.dataset.key).filter((key) => key !== "anf");

// Unlike === and subtraction, these take a Number on one side and a BigInt on the other.
const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const SIGNS = { "=": [0], "<": [-1], ">": [1], "<=": [-1, 0], ">=": [0, 1] };

const view = { key: "class", direction: 1, sorted: columns.class, found: [], page: 0 };

function condition(term) {
  const [, key, relation, digits] = term.match(/^(?:([a-z]+)([<>]=?|=))?(\d[\d,]*)$/) ?? [];
  if (!digits) {
    const texts = term.startsWith("0x") ? columns.witness : columns.anf;
    return (row) => texts[row].includes(term);
  }
  const value = BigInt(digits.replaceAll(",", ""));
  const keys = numeric.filter((name) => !key || name === key);
  const signs = SIGNS[relation ?? "="];
  return (row) => keys.some((name) => signs.includes(compare(columns[name][row], value)));
}

function search() {
  const query = byId("search").value.toLowerCase().replace(/\s*([<>]=?|=)\s*/g, "$1");
  const conditions = query.split(/[\s+]+/).filter(Boolean).map(condition);
  view.found = view.sorted.filter((row) => conditions.every((holds) => holds(row)));
  show(0);
}

function sort(key, direction) {
  const values = columns[key];
  const sorted = [...columns.class].sort((a, b) => direction * compare(values[a], values[b]));
  Object.assign(view, { key, direction, sorted });
  for (const th of headings) {
    if (th.dataset.key === key) th.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
    else th.removeAttribute("aria-sort");
  }
  search();
}

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children); // strings become text, never markup
  return made;
}

// Lines may break after a separator, but not inside a monomial or a group of digits.
const breakable = (text) =>
  text.match(/[^+,]+[+,]?/g).flatMap((part) => [part, document.createElement("wbr")]);

function cell(key, row) {
  if (key !== "anf") {
    const value = columns[key][row];
    return element("td", "number", ...breakable(key === "class" ? `${value}` : grouped(value)));
  }
  const summary = element("summary", "", element("code", "anf", ...breakable(columns.anf[row])));
  const witness = element("p", "aside", "Witness ", element("code", "", columns.witness[row]));
  return element("td", "text", element("details", "", summary, witness));
}

const lastPage = () => Math.max(0, Math.ceil(view.found.length / PAGE) - 1);

function show(page) {
  view.page = Math.min(Math.max(page, 0), lastPage());
  const start = view.page * PAGE;
  const rows = view.found.slice(start, start + PAGE);
  byId("table").tBodies[0].replaceChildren(
    ...rows.map((row) => element("tr", "", ...headings.map((th) => cell(th.dataset.key, row)))),
  );
  byId("status").textContent = rows.length
    ? `${grouped(start + 1)}–${grouped(start + rows.length)} of ${grouped(view.found.length)}`
    : "No class matches";
  // Not `disabled`, which would drop the keyboard's focus.
  const ends = { first: 0, previous: 0, next: lastPage(), last: lastPage() };
  for (const id in ends) byId(id).setAttribute("aria-disabled", view.page === ends[id]);
}

for (const th of headings) {
  const key = th.dataset.key;
  th.querySelector("button").onclick = () => sort(key, key === view.key ? -view.direction : 1);
}
byId("search").oninput = search;
byId("first").onclick = () => show(0);
byId("previous").onclick = () => show(view.page - 1);
byId("next").onclick = () => show(view.page + 1);
byId("last").onclick = () => show(lastPage());
sort("class", 1);
