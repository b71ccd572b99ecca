// Shows each card's view for the reader's choices. Text arrives escaped, as HTML or for Plotly, or goes in as text.
"use strict";

const PAPER = { width: 680, height: 205, fontSize: 10 };
const SHARED = ["series", "scenario"];
const CONFIG = { displaylogo: false, modeBarButtons: [["toImage", "resetScale2d"]], showTips: false };

const report = JSON.parse(document.getElementById("data").textContent);
// The address keeps the choices, so that a reload or a link does too.
const chosen = new Map(new URLSearchParams(location.search));
const narrowOrTouch = matchMedia("(max-width: 900px), (pointer: coarse)");
const cards = Object.entries(report.cards).map(([id, card]) => ({ ...card, element: document.getElementById(id) }));

function template(fontSize) {
  const axis = { automargin: true, gridcolor: "#edf0f3", zerolinecolor: "#b7c0ca", title: { standoff: 8 } };
  const font = { family: getComputedStyle(document.body).fontFamily, size: fontSize, color: "#3c4856" };
  return {
    data: {
      scatter: [{ line: { width: 2 }, marker: { size: 5 } }],
      heatmap: [{ colorbar: { thickness: 12, outlinewidth: 0, tickformat: ",~r", title: { font, side: "right" } } }],
    },
    layout: {
      font,
      margin: { l: 56, r: 12, t: 10, b: 36 },
      hovermode: "x unified",
      hoverlabel: { namelength: -1, bgcolor: "#fff", font },
      legend: { orientation: "h", x: 0, y: 1.01, yanchor: "bottom", traceorder: "normal" },
      xaxis: { ...axis, showgrid: false, zeroline: false, showline: true, linecolor: "#b7c0ca", ticks: "outside",
        tickcolor: "#b7c0ca", title: { ...axis.title, font } },
      yaxis: { ...axis, nticks: 7, ticklabelstandoff: 4, title: { ...axis.title, font } },
    },
  };
}

// The view that fits the choices. Where a card lacks one of them, it takes its own first.
function pick(card) {
  let views = card.views;
  const options = [];
  card.by.forEach((key, place) => {
    options.push([...new Set(views.map((view) => view.keys[place]))]);
    const value = options[place].includes(chosen.get(key)) ? chosen.get(key) : options[place][0];
    views = views.filter((view) => view.keys[place] === value);
  });
  return { view: views[0], options };
}

function fill(select, values, value) {
  select.replaceChildren(...values.map((each) => new Option(each, each, false, each === value)));
}

function showChoices(card, view, options) {
  const holder = card.element.querySelector(".choices");
  card.by.forEach((key, place) => {
    if (SHARED.includes(key)) return;
    const select = holder.querySelector(`[name=${key}]`) ?? holder.appendChild(document.createElement("select"));
    Object.assign(select, { name: key, ariaLabel: key.replace("_", " "), onchange: () => choose(key, select.value) });
    fill(select, options[place], view.keys[place]);
    select.hidden = options[place].length < 2;
  });
  const lacking = card.by.findIndex(
    (key, place) => SHARED.includes(key) && view.keys[place] !== null && view.keys[place] !== chosen.get(key),
  );
  card.element.querySelector("h3 em").textContent = lacking < 0 ? "" : `in place of ${chosen.get(card.by[lacking])}`;
}

function show(card) {
  const { view, options } = pick(card);
  showChoices(card, view, options);
  if (view === card.view) return;
  Object.assign(card, { view, drawnAt: null });
  card.element.querySelector(".subject").textContent = view.keys.filter((key) => key !== null).join(" · ");
  card.element.querySelector(".view").innerHTML = view.html;
  card.element.querySelector(".where").textContent = view.where;
  card.element.querySelector(".chart")?.toggleAttribute("hidden", !view.figure);
}

function draw(card, paper) {
  const chart = card.element.querySelector(".chart");
  if (!card.view.figure) return false;
  const { width, height, fontSize } = paper ?? { width: chart.clientWidth, height: chart.clientHeight, fontSize: 12 };
  if (card.drawnAt === `${width} ${height}`) return false;
  card.drawnAt = `${width} ${height}`;
  const { data, layout } = structuredClone(card.view.figure);
  // A chart that can be dragged would take the swipe that scrolls the page.
  const dragmode = narrowOrTouch.matches ? false : "zoom";
  Plotly.newPlot(chart, data, { ...layout, dragmode, width, height, template: template(fontSize) }, CONFIG);
  return true;
}

// Draws one chart at a time, the nearest to the window first, so that the page answers at once.
let timer;
function drawAll() {
  clearTimeout(timer);
  const distance = (card) => Math.abs(card.element.getBoundingClientRect().top - innerHeight / 3);
  const isBusy = [...cards].sort((a, b) => distance(a) - distance(b)).some((card) => draw(card));
  document.body.ariaBusy = String(isBusy);
  if (isBusy) timer = setTimeout(drawAll);
}

// The values of a shared key that any card has; for scenarios, any card of the chosen series.
function offered(key) {
  const values = cards.flatMap((card) => {
    const [place, series] = [card.by.indexOf(key), card.by.indexOf("series")];
    const fits = (view) => key === "series" || (series >= 0 && view.keys[series] === chosen.get("series"));
    return place < 0 ? [] : card.views.filter(fits).map((view) => view.keys[place]);
  });
  const found = new Set(values.filter((value) => value !== null));
  return key === "series" ? [...new Set([...report.series.filter((name) => found.has(name)), ...found])] : [...found];
}

function choose(key, value) {
  if (key) chosen.set(key, value);
  for (const shared of SHARED) {
    const [select, values] = [document.getElementById(shared), offered(shared)];
    if (!values.includes(chosen.get(shared))) chosen.set(shared, values[0] ?? "base");
    fill(select, values, chosen.get(shared));
    select.parentElement.hidden = values.length === 0;
  }
  if (key) history.replaceState(null, "", `?${new URLSearchParams(chosen)}${location.hash}`);
  cards.forEach(show);
  drawAll();
}

// A chart that would stand alone in its row takes all of it.
for (const row of document.querySelectorAll(".cards")) {
  let alone = null;
  for (const article of [...row.children, null]) {
    if (article && !article.classList.contains("wide")) alone = alone ? null : article;
    else alone = alone?.classList.add("wide");
  }
}
for (const key of SHARED) document.getElementById(key).onchange = (event) => choose(key, event.target.value);
document.getElementById("print").onclick = () => print();
document.getElementById("show-sql").onchange = (event) => {
  for (const details of document.querySelectorAll("details")) details.open = event.target.checked;
};
const bar = document.querySelector(".bar");
const measureBar = () => document.documentElement.style.setProperty("--bar", `${bar.offsetHeight}px`);
new ResizeObserver(measureBar).observe(bar);
let isPrinting = false;
addEventListener("resize", () => isPrinting || drawAll());
addEventListener("beforeprint", () => {
  isPrinting = true;
  clearTimeout(timer);
  for (const card of cards) draw(card, PAPER);
});
addEventListener("afterprint", () => {
  isPrinting = false;
  drawAll();
});
choose();
measureBar();
