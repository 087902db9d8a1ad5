"use strict";

// Users' text reaches the page through textContent alone.
const byId = id => document.getElementById(id);
const steps = data.steps ?? [];
const patternLength = data.pattern.length;

function add(parent, tag, attributes = {}, text = "") {
  const element = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, value);
  }
  element.textContent = text;
  return parent.appendChild(element);
}

// Scrolls only the element's own panel, so that the page stays still.
function light(element) {
  element?.classList.add("lit");
  const panel = element?.closest(".scroll");
  if (panel) {
    const inner = element.getBoundingClientRect();
    const outer = panel.getBoundingClientRect();
    if (inner.left < outer.left + 80 || inner.right > outer.right) {
      panel.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
    }
    if (inner.top < outer.top || inner.bottom > outer.bottom) {
      panel.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
    }
  }
}

function drawTables() {
  const section = byId("tables");
  section.hidden = data.tables.length + data.facts.length === 0;
  for (const { caption, rows } of data.tables) {
    add(section, "p", {}, caption);
    const table = add(add(section, "div", { class: "scroll", tabindex: 0 }), "table");
    for (const { label, heading, cells } of rows) {
      const row = add(table, "tr");
      add(row, "th", { scope: "row" }, label);
      cells.forEach(cell => add(row, heading ? "th" : "td", {}, cell));
    }
  }
  const facts = add(section, "dl", { id: "facts" });
  for (const { name, value, litByHash } of data.facts) {
    add(facts, "dt", {}, name);
    add(facts, "dd", litByHash ? { id: "pattern-hash" } : {}, value);
    if (litByHash && steps.length > 0) {
      add(facts, "dt", {}, "window hash");
      add(facts, "dd", { id: "window-hash" });
    }
  }
}

// States stand in a row. Edges back are arcs, by turns above and below it.
function drawAutomaton() {
  const radius = 17;
  const spacing = Math.max(52, Math.min(76, (document.querySelector("main").clientWidth - 104) / patternLength));
  const x = state => 30 + state * spacing;
  const arcs = data.backEdges.toSorted((one, other) => one.to - other.to);
  const side = edge => (arcs.indexOf(edge) % 2 ? 1 : -1);
  const rise = ({ from, to }) => (from === to ? 36 : 40 + 30 * Math.log2(from - to));
  const room = sign => radius + 14 + 0.75 * Math.max(0, ...arcs.filter(edge => side(edge) === sign).map(rise));
  const svg = byId("automaton").querySelector("svg");
  const y = room(-1);

  function drawEdge(from, to, [start, ...curve], label, labelAt) {
    const edge = add(svg, "g", { class: label ? "edge" : "edge failure", id: `edge-${from}-${to}` });
    const [before, tip] = curve.slice(-2);
    const angle = Math.atan2(tip[1] - before[1], tip[0] - before[0]) * 180 / Math.PI;
    add(edge, "path", { d: `M${start} C${curve.join(" ")}` });
    add(edge, "polygon", { points: "1,0 -9,-4.5 -9,4.5", transform: `translate(${tip}) rotate(${angle})` });
    add(edge, "text", { x: labelAt[0], y: labelAt[1] }, label);
  }

  data.pattern.forEach((symbol, state) => {
    const start = [x(state) + radius, y];
    const tip = [x(state + 1) - radius - 2, y];
    drawEdge(state, state + 1, [start, start, start, tip], symbol, [x(state) + spacing / 2 - 3, y - 13]);
  });
  for (const edge of arcs) {
    const { from, to } = edge;
    const rim = y + side(edge) * (radius - 1);
    const bend = rim + side(edge) * rise(edge);
    const [leave, arrive] = [x(from) - 7, x(to) + 7];
    const lean = from === to ? 16 : 14 / (from - to);
    const points = [[leave, rim], [leave - lean, bend], [arrive + lean, bend], [arrive, rim]];
    const label = data.failureLinks ? "" : data.pattern[to - 1];

    // Arcs crowd together near their target, so a long one has its label nearer its source.
    const t = from - to > 2 ? 0.3 : 0.5;
    const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t ** 2 * (1 - t), t ** 3];
    drawEdge(from, to, points, label, [0, 1].map(axis => points.reduce((sum, point, i) => sum + weights[i] * point[axis], 0)));
  }
  for (let state = 0; state <= patternLength; state++) {
    const group = add(svg, "g", { class: "state", id: `state-${state}` });
    add(group, "circle", { cx: x(state), cy: y, r: radius });
    if (state === patternLength) {
      add(group, "circle", { cx: x(state), cy: y, r: radius - 4 });
    }
    add(group, "text", { x: x(state), y }, state);
  }

  svg.setAttribute("width", x(patternLength) + 30);
  svg.setAttribute("height", y + room(1));
  byId("edges").textContent = "A state is the number of characters matched. " + (data.failureLinks
    ? "A dashed failure link is followed after a mismatch or a full match, and reads nothing."
    : "A character with no arrow leads to state 0.");
  byId("automaton").hidden = false;
}

// All that is true after the first `taken` steps. It is replayed from the start, so going back needs no undoing.
function replay(taken) {
  const view = { start: 0, marks: [], matches: [], totals: {}, hash: null, state: 0, edge: null };
  for (const step of steps.slice(0, taken)) {
    view.totals[step.kind] = (view.totals[step.kind] ?? 0) + 1;
    if (step.kind === "shift") {
      Object.assign(view, { start: step.start + step.by, marks: [], hash: null, state: step.known });
      view.edge = step.rule === "border" ? [step.known + step.by - (data.failureLinks ? 0 : 1), step.known] : null;
    } else if (step.kind === "lookUp") {
      view.edge = [step.offset + (data.failureLinks ? 1 : 0), step.value];
      view.state = data.failureLinks ? view.state : step.value;
    } else if (step.kind === "compare") {
      view.edge = step.equal ? [step.offset, step.offset + 1] : null;
      view.state = step.offset + (step.equal ? 1 : 0);
    } else if (step.kind === "hashRoll") {
      view.hash = step.hash;
    } else if (step.kind === "match") {
      view.matches.push(step);
    }
    if (step.known) {
      view.marks = Array(step.known).fill("known");
    }
    if (step.mark) {
      view.marks[step.offset] = step.mark;
    }
  }
  return view;
}

// The position of the text at the left edge of the stage.
let camera = 0;

// Only the characters in sight are drawn, so a long text costs no more than a short one.
function drawStage(view, step) {
  const width = byId("window").clientWidth - 6;
  const extent = Math.max(data.text.length, patternLength, (steps.at(-1)?.start ?? 0) + patternLength + (steps.at(-1)?.by ?? 0));
  const size = Math.max(28, Math.min(46, Math.floor(width / extent)));
  const inSight = Math.floor(width / size);
  const offset = step?.mark || ["badCharacter", "horspool"].includes(step?.table) ? step.offset : -1;

  // Keep the whole pattern in sight if it fits, and else the character in hand.
  const focus = view.start + (offset >= 0 ? offset : Math.max(0, view.marks.length - 1));
  const [from, to] = patternLength < inSight ? [view.start, view.start + patternLength + 1] : [focus, focus + 1];
  if (from < camera || to > camera + inSight) {
    camera = from - Math.floor((inSight - (to - from)) / 3);
  }
  camera = Math.max(0, Math.min(camera, extent - inSight));

  function drawCell(row, at, glyph, classes) {
    const labelled = at < 1000 || at % 5 === 0;
    const names = ["cell", glyph.length > 3 && "long", ...classes].filter(Boolean).join(" ");
    add(row, "div", { class: names, style: `--at: ${at}`, "data-index": labelled ? at : "" }, glyph);
  }

  byId("text").replaceChildren();
  for (let at = Math.max(0, camera - inSight); at < Math.min(data.text.length, camera + 2 * inSight); at++) {
    const j = at - view.start;
    const match = view.matches.findLast(({ start }) => start <= at && at < start + patternLength);
    const hashed = view.hash && j >= 0 && j < patternLength;
    const mark = view.marks[j] ?? (hashed && "hashed");
    const isCurrent = j >= 0 && j === offset;
    drawCell(byId("text"), at, data.text[at], [mark, isCurrent && "now", match && "found", match?.wrong && "wrong"]);
  }
  byId("pattern").replaceChildren();
  data.pattern.forEach((glyph, j) => drawCell(byId("pattern"), j, glyph, [view.marks[j], j === offset && "now", j === data.cut && "cut"]));

  byId("stage").style.setProperty("--cell", `${size}px`);
  byId("strip").style.setProperty("--at", -camera);
  byId("pattern").style.setProperty("--at", view.start);
}

function drawTotals(view) {
  const names = {
    compare: "comparisons", lookUp: "look-ups", hashRoll: "hashes", falseHit: "false hits", shift: "shifts", match: "matches",
  };
  byId("totals").replaceChildren();
  for (const [kind, name] of Object.entries(names)) {
    if (kind === "compare" || kind === "match" || steps.some(step => step.kind === kind)) {
      const total = add(byId("totals"), "div");
      add(total, "dt", {}, name);
      add(total, "dd", { id: `total-${kind}` }, view.totals[kind] ?? 0);
    }
  }
}

let taken = 0;
let timer = null;

function show(position) {
  taken = Math.max(0, Math.min(steps.length, position));
  const step = steps[taken - 1];
  const view = replay(taken);
  drawStage(view, step);
  drawTotals(view);

  document.querySelectorAll(".lit").forEach(element => element.classList.remove("lit"));
  if (step?.entry) {
    light(document.querySelectorAll("table")[step.entry.table].rows[step.entry.row].cells[step.entry.column + 1]);
  }
  byId("window-hash")?.replaceChildren(view.hash ?? "");
  if (view.hash) {
    ["pattern-hash", "window-hash"].forEach(id => light(byId(id)));
  }
  light(view.edge && byId(`edge-${view.edge.join("-")}`));
  light(byId(`state-${view.state}`));

  const ended = taken === steps.length;
  const opening = ended ? "The pattern is longer than the text." : "The pattern starts at 0. Press Next or → to take a step.";
  byId("say").textContent = (step?.say ?? opening) + (ended ? ` Done. ${data.outcome}` : "");
  byId("say").dataset.kind = step?.wrong ? "wrong" : step?.kind ?? "";
  byId("position").value = taken;
  byId("count").textContent = `step ${taken} of ${steps.length}`;

  // A button that is truly disabled would lose the keyboard's focus.
  ["first", "back"].forEach(id => byId(id).setAttribute("aria-disabled", taken === 0));
  ["next", "last"].forEach(id => byId(id).setAttribute("aria-disabled", ended));
  if (ended) {
    pause();
  }
}

function pause() {
  clearInterval(timer);
  timer = null;
  byId("play").textContent = "Play";
}

function togglePlay() {
  if (timer) {
    pause();
    return;
  }
  timer = setInterval(() => show(taken + 1), 900);
  byId("play").textContent = "Pause";
  show(taken === steps.length ? 0 : taken + 1);
}

function go(position) {
  pause();
  show(position);
}

const nextAlignment = () => steps.findIndex((step, index) => index >= taken && step.kind === "shift") + 1 || steps.length;
const previousAlignment = () => steps.findLastIndex((step, index) => index < taken - 1 && step.kind === "shift") + 1;

function onKey(event) {
  const action = {
    ArrowRight: () => go(event.shiftKey ? nextAlignment() : taken + 1),
    ArrowLeft: () => go(event.shiftKey ? previousAlignment() : taken - 1),
    Home: () => go(0),
    End: () => go(steps.length),
    " ": event.target.tagName === "BUTTON" ? null : togglePlay,
  }[event.key];
  if (action && !event.altKey && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    action();
  }
}

byId("title").textContent = data.title;
byId("idea").textContent = data.idea;
drawTables();
if (data.backEdges) {
  drawAutomaton();
}
if (data.text) {
  byId("search").hidden = false;
  byId("position").max = steps.length;
  byId("position").addEventListener("input", event => go(Number(event.target.value)));
  byId("first").addEventListener("click", () => go(0));
  byId("back").addEventListener("click", () => go(taken - 1));
  byId("next").addEventListener("click", () => go(taken + 1));
  byId("last").addEventListener("click", () => go(steps.length));
  byId("play").addEventListener("click", togglePlay);
  document.addEventListener("keydown", onKey);
  window.addEventListener("resize", () => show(taken));
  show(0);
}
