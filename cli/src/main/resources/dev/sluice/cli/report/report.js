"use strict";
// Names reach the page only through textContent, so none is ever read as markup.
const byId = (id) => document.getElementById(id);
const number = (n) => n.toLocaleString("en");
const data = JSON.parse(byId("data").textContent);

const incidents = data.rows.map(([time, id, count, ...numbers]) => {
  const texts = numbers.map((n) => data.texts[n]);
  const [kind, node, reason, login, app, program, client, rule, resource] = texts;
  const user = login || "(anonymous)";
  const searchable = [time, id, user, ...texts].join("\n").toLowerCase();
  return { time, id, count, kind, node, reason, user, app, program, client, rule, resource, searchable };
});

const SHORT_PAGE = 15;
const LONG_PAGE = 1000;
let matches = incidents;
let first = 0;
let pageSize = SHORT_PAGE;

function addCell(row, main, detail, style) {
  const line = document.createElement("span");
  // A hostile name may have thousands of characters. The whole of it stays in the tooltip.
  line.textContent = main.length > 300 ? main.slice(0, 300) + "…" : main;
  line.title = main;
  line.className = style || "";
  const small = document.createElement("small");
  small.textContent = detail;
  row.insertCell().append(line, small);
}

function show() {
  const body = byId("incidents").tBodies[0];
  body.textContent = "";
  const page = matches.slice(first, first + pageSize);
  for (const incident of page) {
    const row = body.insertRow();
    addCell(row, incident.time, incident.id);
    addCell(row, incident.user, incident.client);
    addCell(row, incident.program || "(none named)", [incident.app, incident.node].filter(Boolean).join(" on "));
    addCell(row, incident.reason, [incident.rule, incident.resource].filter(Boolean).join("; "));
    const folded = incident.count > 1 ? `${number(incident.count)} attempts` : "";
    addCell(row, incident.kind, folded, `tag ${incident.kind}`);
  }
  // A printed page has no controls, so this line names the filter.
  const filter = `${byId("filter").value} ${byId("kind").value}`.trim();
  const range = `${number(first + 1)} to ${number(first + page.length)} of ${number(matches.length)}`;
  byId("shown").textContent =
    (page.length ? range : "None") + (filter ? ` matching "${filter}"` : ", newest first");
  byId("newer").disabled = first === 0;
  byId("older").disabled = first + pageSize >= matches.length;
  byId("more").hidden = matches.length <= SHORT_PAGE;
  byId("more").textContent = pageSize === SHORT_PAGE ? "Long pages" : "Short pages";
}

function filterIncidents() {
  const words = byId("filter").value.toLowerCase().split(/\s+/);
  const kind = byId("kind").value;
  matches = incidents.filter(
    (incident) =>
      (!kind || incident.kind === kind) && words.every((word) => incident.searchable.includes(word))
  );
  turnTo(0);
}

function turnTo(row) {
  first = Math.max(0, row);
  show();
}

function filterMatrix() {
  const wanted = byId("who").value.trim().toLowerCase();
  for (const row of document.querySelectorAll(".matrix tbody tr")) {
    row.hidden = !row.cells[0].textContent.toLowerCase().includes(wanted);
  }
}

// Paper cannot be unfolded.
addEventListener("beforeprint", () => document.querySelectorAll("details").forEach((d) => (d.open = true)));
if (byId("who")) byId("who").addEventListener("input", filterMatrix);
if (byId("incidents")) {
  byId("filter").addEventListener("input", filterIncidents);
  byId("kind").addEventListener("change", filterIncidents);
  byId("newer").addEventListener("click", () => turnTo(first - pageSize));
  byId("older").addEventListener("click", () => turnTo(first + pageSize));
  byId("more").addEventListener("click", () => {
    pageSize = pageSize === SHORT_PAGE ? LONG_PAGE : SHORT_PAGE;
    show();
  });
  // report.html#WORDS opens with that filter, so that one incident can be linked to.
  byId("filter").value = new URLSearchParams(`q=${location.hash.slice(1)}`).get("q");
  filterIncidents();
}
