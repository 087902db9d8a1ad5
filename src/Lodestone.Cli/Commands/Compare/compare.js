"use strict";

// Names and texts reach the page only as text nodes, never as markup.
const PAIRS_AT_ONCE = 100;
const GROUPS_AT_ONCE = 20;
const MEMBERS_AT_FIRST = 16;
const MOST_ARCS = 400;
const MEMBER_HEIGHT = 26;

const byId = id => document.getElementById(id);
const number = value => value.toLocaleString("en");
const count = (value, noun) => `${number(value)} ${noun}${value === 1 ? "" : "s"}`;
const percent = share => (share < 0.01 ? "<1%" : `${Math.floor(share * 100 + 1e-9)}%`);

// Steps of the golden angle keep neighbouring passages far apart in colour.
const hueOf = index => Math.round(48 + index * 137.5) % 360;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.append(...children);
  return made;
}

const nameOf = file => element("span", { className: "name", title: file.path }, file.name);

// Links pairs and documents both ways, and drops from the names the folder that all of them are in.
function prepare() {
  const files = [...data.documents, ...data.skipped];
  let folder = files[0]?.path.replace(/[^/\\]*$/, "") ?? "";
  for (const file of files) {
    while (!file.path.startsWith(folder)) folder = folder.replace(/[^/\\]*.$/, "");
  }
  files.forEach(file => (file.name = file.path.slice(folder.length).replace(/[\0-\x1f\u202a-\u202e\u2066-\u2069]/g, "\ufffd")));

  const documents = new Map(data.documents.map(doc => [doc.id, Object.assign(doc, { flaggedPairs: [], largestShare: 0 })]));
  data.pairs.forEach((pair, index) => {
    pair.rank = index + 1;
    pair.sides = [[pair.a, pair.aWords], [pair.b, pair.bWords]].map(([id, words]) => {
      const doc = documents.get(id);
      doc.largestShare = Math.max(doc.largestShare, words / doc.words);
      if (pair.flagged) doc.flaggedPairs.push(pair);
      return { doc, words, share: words / doc.words };
    });
  });
}

// ---- The ranked pairs

function pairRow(pair) {
  const line = ({ doc, share }) => element("span", { className: "share" },
    nameOf(doc), percent(share), element("span", { className: "bar", style: `--share: ${share * 100}%` }));
  return element("tr", { className: pair.flagged ? "flagged" : "", onclick: () => (location.hash = `pair-${pair.rank}`) },
    element("td", { className: "number quiet" }, pair.rank),
    element("td", {}, element("a", { href: `#pair-${pair.rank}` }, ...pair.sides.map(line))),
    element("td", { className: "number detail" }, number(pair.aWords)),
    element("td", { className: "number detail" }, number(pair.passages.length)),
    element("td", { className: "number" }, pair.flagged ? element("span", { className: "flag" }, "flagged") : ""));
}

function showPairs(limit = PAIRS_AT_ONCE, only = null) {
  const wanted = byId("filter").value.toLowerCase();
  const pairs = data.pairs.filter(pair => pair.sides.some(({ doc }) => (only ? doc === only : doc.name.toLowerCase().includes(wanted))));
  byId("pairs").replaceChildren(...pairs.slice(0, limit).map(pairRow));
  byId("more-pairs").hidden = pairs.length <= limit;
  byId("more-pairs").onclick = () => showPairs(limit * 2, only);
  byId("pairs-note").textContent = `Showing ${number(Math.min(limit, pairs.length))} of ${count(pairs.length, "pair")}.`
    + (data.pairCount > data.pairs.length ? ` This page holds the highest ${number(data.pairs.length)} of ${number(data.pairCount)}; --top sets how many.` : "");
}

// ---- The overview: documents that flagged pairs connect

function findGroups() {
  const seen = new Set();
  const groups = [];
  for (const start of data.pairs.filter(pair => pair.flagged).map(pair => pair.sides[0].doc)) {
    if (seen.has(start)) continue;

    // A set's loop also visits what is added on the way.
    const members = new Set([start]);
    const pairs = new Set();
    for (const doc of members) {
      seen.add(doc);
      for (const pair of doc.flaggedPairs) {
        pairs.add(pair);
        pair.sides.forEach(side => members.add(side.doc));
      }
    }
    groups.push({ members: [...members], pairs: [...pairs].sort((x, y) => x.rank - y.rank) });
  }
  return groups;
}

function arcDiagram(members, pairs) {
  const width = 84;
  const x = width - 7;
  const heights = new Map(members.map((doc, row) => [doc, (row + 0.5) * MEMBER_HEIGHT]));
  const drawn = pairs.filter(pair => pair.sides.every(side => heights.has(side.doc))).slice(0, MOST_ARCS);
  const thickest = drawn.length > 3 * members.length ? 1 : 5;
  const arcs = drawn.reverse().map(pair => {
    const [top, bottom] = pair.sides.map(side => heights.get(side.doc)).sort((y1, y2) => y1 - y2);
    const share = Math.max(...pair.sides.map(side => side.share));
    const reach = (x - 4) * Math.sqrt((bottom - top) / MEMBER_HEIGHT / Math.max(8, members.length - 1));
    return shape("a", { href: `#pair-${pair.rank}` },
      shape("title", {}, pair.sides.map(side => `${percent(side.share)} of ${side.doc.name}`).join("\n")),
      shape("path", {
        d: `M${x} ${top}A${reach} ${(bottom - top) / 2} 0 0 0 ${x} ${bottom}`,
        "stroke-width": 1 + thickest * share,
        opacity: 0.35 + 0.45 * share,
      }));
  });
  const dots = members.map(doc => shape("circle", { cx: x, cy: heights.get(doc), r: 4.5, class: doc.source ? "source" : "" }));
  return shape("svg", { width, height: members.length * MEMBER_HEIGHT }, ...arcs, ...dots);
}

function memberButton(doc) {
  const onclick = () => {
    byId("filter").value = doc.name;
    showPairs(PAIRS_AT_ONCE, doc);
    byId("filter").scrollIntoView({ block: "nearest" });
  };
  return element("button", { onclick },
    element("span", { className: "clipped" }, nameOf(doc)),
    element("span", { className: "quiet" }, doc.source ? "source" : percent(doc.largestShare)));
}

function groupCard(group, limit = MEMBERS_AT_FIRST) {
  const members = group.members.slice(0, limit);
  const card = element("div", { className: "group" },
    element("div", { className: "quiet" }, `${count(group.members.length, "file")}, ${count(group.pairs.length, "flagged pair")}`),
    element("div", { className: "diagram" }, arcDiagram(members, group.pairs), element("div", { className: "members" }, ...members.map(memberButton))));
  if (group.members.length > limit) {
    card.append(element("button", { onclick: () => card.replaceWith(groupCard(group, Infinity)) }, `Show all ${number(group.members.length)}`));
  }
  return card;
}

function showGroups(groups, from = 0) {
  byId("groups").append(...groups.slice(from, from + GROUPS_AT_ONCE).map(group => groupCard(group)));
  byId("more-groups").hidden = groups.length <= from + GROUPS_AT_ONCE;
  byId("more-groups").onclick = () => showGroups(groups, from + GROUPS_AT_ONCE);
  byId("groups-note").textContent = groups.length === 0 ? "No pair is flagged."
    : `${count(groups.length, "group")}${data.flaggedCount > data.pairs.length ? " among the pairs that this page holds" : ""}. `
      + "Each line is a flagged pair, thicker for a larger share. Click a line to read the pair, or a name to list its pairs.";
}

// ---- What was and was not compared

function showGaps() {
  const inPart = data.documents.filter(doc => doc.warning);
  const titles = [[data.skipped, "not compared"], [inPart, "compared in part"]].filter(([files]) => files.length > 0);
  byId("gaps").hidden = titles.length === 0;
  byId("gaps-title").textContent = titles.map(([files, what]) => `${count(files.length, "file")} ${what}`).join(", ");
  for (const file of [...data.skipped, ...inPart]) {
    byId("gap-list").append(element("li", {}, element("b", {}, nameOf(file)), ` — ${file.reason ?? file.warning}`));
  }
}

function showDocuments() {
  const unpaired = data.pairCount > data.pairs.length || data.minShare > 0 ? "in no listed pair" : "none";
  for (const doc of data.documents) {
    byId("documents").append(element("tr", {},
      element("td", {}, nameOf(doc), doc.source ? " (source)" : ""),
      element("td", {}, doc.format, doc.guessedEncoding ? `, ${doc.guessedEncoding} (guessed)` : ""),
      element("td", { className: "number" }, number(doc.words)),
      element("td", { className: "number" }, doc.largestShare > 0 ? percent(doc.largestShare) : unpaired)));
  }
}

// ---- One pair, side by side

const panes = ["side-a", "side-b"].map(id => ({ root: byId(id), text: byId(id).querySelector(".text"), map: byId(id).querySelector(".map") }));
let reading = null;

// Unpacks the flat arrays that HtmlReport.cs writes, for side 0 or 1.
function placesOf(pair, side) {
  return pair.passages.map(([words, placeA, placeB, ...offsets], index) => {
    const ranges = [];
    for (let at = 2 * side; at < offsets.length; at += 4) ranges.push({ start: offsets[at], end: offsets[at + 1] });
    return { index, words, place: side ? placeB : placeA, ...ranges[0], edits: ranges.slice(1), marks: [] };
  });
}

// Passages may overlap. Each character goes to the longest one that matches it, or else the longest that spans it.
function fillText(pane, doc) {
  const PLAIN = 0, LEFT_OUT = -1;
  const owners = new Int32Array(doc.text.length);
  const shortestFirst = [...pane.passages].sort((x, y) => x.words - y.words || y.index - x.index);
  shortestFirst.forEach(passage => passage.edits.forEach(edit => owners.fill(2 * passage.index + 3, edit.start, edit.end)));
  for (const passage of shortestFirst) {
    let start = passage.start;
    for (const edit of [...passage.edits, { start: passage.end }]) {
      owners.fill(2 * passage.index + 2, start, edit.start);
      start = edit.end;
    }
  }
  for (let at = 0; at < doc.leftOut.length; at += 2) owners.fill(LEFT_OUT, doc.leftOut[at], doc.leftOut[at + 1]);

  const content = document.createDocumentFragment();
  for (let start = 0, end = 0; start < owners.length; start = end) {
    const owner = owners[start];
    while (owners[end] === owner) end++;
    const text = doc.text.slice(start, end).replace(/\r\n?/g, "\n");
    content.append(owner === PLAIN ? text
      : owner === LEFT_OUT ? element("span", { className: "left-out" }, text)
      : markOf(pane.passages[(owner >> 1) - 1], text, owner % 2 === 1));
    pane.pieces.push({ start, end, node: content.lastChild });
  }
  pane.text.replaceChildren(content);
}

function markOf(passage, text, isEdit) {
  const mark = element("mark", { className: isEdit ? "edit" : "", style: `--hue: ${hueOf(passage.index)}` }, text);
  mark.dataset.passage = passage.index;
  if (passage.marks.push(mark) === 1) mark.dataset.number = passage.index + 1;
  return mark;
}

function drawMap(pane, doc) {
  const context = pane.map.getContext("2d");
  const scale = pane.map.height / doc.text.length;
  context.clearRect(0, 0, pane.map.width, pane.map.height);
  for (const passage of pane.passages) {
    context.fillStyle = `hsl(${hueOf(passage.index)} 70% 60%)`;
    context.fillRect(0, passage.start * scale, pane.map.width, Math.max(4, (passage.end - passage.start) * scale));
  }
  pane.map.onclick = event => {
    const offset = event.offsetY / pane.map.clientHeight * doc.text.length;
    const distance = passage => Math.max(passage.start - offset, offset - passage.end);
    select(pane.passages.reduce((best, passage) => (distance(passage) < distance(best) ? passage : best)).index);
  };
}

// A passage that longer ones hide has no marks of its own, and borrows theirs.
const marksOf = (pane, passage) => (passage.marks.length > 0 ? passage.marks
  : pane.pieces.filter(piece => piece.start < passage.end && piece.end > passage.start && piece.node.dataset).map(piece => piece.node));

// Underlines a passage on both sides and brings them level. The side that was clicked stays where it is.
function select(index, clickedPane = null) {
  reading.passage = index;
  document.querySelectorAll(".current").forEach(mark => mark.classList.remove("current"));
  const marks = panes.map(pane => marksOf(pane, pane.passages[index]));
  marks.flat().forEach(mark => mark.classList.add("current"));

  const lead = clickedPane ? marks[panes.indexOf(clickedPane)][0].offsetTop - clickedPane.text.scrollTop : 80;
  panes.forEach((pane, side) => {
    if (pane !== clickedPane) pane.text.scrollTop = marks[side][0].offsetTop - Math.min(Math.max(lead, 20), pane.text.clientHeight - 40);
  });

  const [inA, inB] = panes.map((pane, side) => `${reading.pair.sides[side].doc.unit} ${pane.passages[index].place}`);
  const total = reading.pair.passages.length;
  byId("passage-position").textContent = `Passage ${index + 1} of ${number(total)}: ${count(panes[0].passages[index].words, "word")}, ${inA} and ${inB}`;
}

function stepPassage(step) {
  const total = reading.pair.passages.length;
  select((reading.passage + step + total) % total);
}

function showPair(pair) {
  reading = { pair, passage: 0 };
  byId("pair-position").textContent = `Pair ${number(pair.rank)} of ${number(data.pairs.length)}`;
  byId("previous-pair").disabled = pair.rank === 1;
  byId("next-pair").disabled = pair.rank === data.pairs.length;
  byId("left-out-key").hidden = pair.sides.every(side => side.doc.leftOut.length === 0);
  pair.sides.forEach(({ doc, words, share }, side) => {
    const pane = Object.assign(panes[side], { passages: placesOf(pair, side), pieces: [] });
    pane.root.querySelector("h2").replaceChildren(nameOf(doc), doc.source ? " (source)" : "");
    pane.root.querySelector("p").textContent = `${percent(share)} shared: ${number(words)} of ${count(doc.words, "word")}${doc.warning ? `; ${doc.warning}` : ""}`;
    fillText(pane, doc);
    drawMap(pane, doc);
  });
  select(0);
  if (panes.every(pane => marksOf(pane, pane.passages[0])[0].offsetTop < pane.text.clientHeight / 2)) {
    panes.forEach(pane => (pane.text.scrollTop = 0));
  }
}

let homeScroll = 0;
function route() {
  const pair = data.pairs[location.hash.match(/^#pair-(\d+)$/)?.[1] - 1];
  if (!byId("home").hidden) homeScroll = scrollY;
  byId("home").hidden = Boolean(pair);
  byId("reader").hidden = !pair;
  reading = null;
  if (pair) showPair(pair);
  else scrollTo(0, homeScroll);
}

function start() {
  prepare();
  byId("summary").textContent = data.summary;
  byId("all-title").textContent = `The ${count(data.documents.length, "file")} compared`;
  byId("method").textContent = `A passage starts from ${data.minWords} or more equal words in a row, whatever their case, accents and punctuation, `
    + "and goes on across small edits. A share is the part of a document's words that match inside passages. Made by lode compare.";
  showGaps();
  showPairs();
  showGroups(findGroups());

  byId("all").addEventListener("toggle", showDocuments, { once: true });
  byId("filter").oninput = () => showPairs();
  byId("previous-pair").onclick = () => (location.hash = `pair-${reading.pair.rank - 1}`);
  byId("next-pair").onclick = () => (location.hash = `pair-${reading.pair.rank + 1}`);
  byId("previous-passage").onclick = () => stepPassage(-1);
  byId("next-passage").onclick = () => stepPassage(1);
  for (const pane of panes) {
    pane.text.onclick = ({ target }) => target.matches("mark") && select(Number(target.dataset.passage), pane);
  }
  addEventListener("keydown", event => {
    if (!reading || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "n" || event.key === "p") stepPassage(event.key === "n" ? 1 : -1);
    if (event.key === "Escape") location.hash = "";
  });
  addEventListener("hashchange", route);
  route();
}

start();
