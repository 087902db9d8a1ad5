"use strict";

// Names and texts reach the page only as text nodes, never as markup.
const PAIRS_AT_ONCE = 100;
const GROUPS_AT_ONCE = 20;
const MEMBERS_AT_FIRST = 16;
const MOST_ARCS = 400;
const MEMBER_HEIGHT = 26;
const FLAGGED_AT_FIRST = 10;
const BINS = 20;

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

// Not by spreading: a list may be longer than a call can take.
function fill(id, children) {
  byId(id).replaceChildren();
  children.forEach(child => byId(id).append(child));
}

function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.append(...children);
  return made;
}

// What the reader has chosen to see. On paper every list is whole.
const view = { hidesNames: false, threshold: 0, only: null, pairs: PAIRS_AT_ONCE, groups: GROUPS_AT_ONCE, flagged: FLAGGED_AT_FIRST };
let isPrinting = false;
const limit = usual => (isPrinting ? Infinity : usual);

const label = file => (view.hidesNames ? file.alias : file.name);
const nameOf = file => element("span", { className: "name", title: view.hidesNames ? "" : file.path }, label(file));
const bar = share => element("span", { className: "bar", style: `--share: ${share * 100}%` });
const reaches = share => share * 100 + 1e-9 >= view.threshold;

// Drops from the names the folder that all of them are in, and gives each an alias that says nothing of who it is.
function giveNames() {
  const files = [...data.documents, ...data.skipped];
  let folder = files[0]?.path.replace(/[^/\\]*$/, "") ?? "";
  for (const file of files) {
    while (!file.path.startsWith(folder)) folder = folder.replace(/[^/\\]*.$/, "");
  }
  const give = (file, alias) => Object.assign(file, {
    alias,
    name: file.path.slice(folder.length).replace(/[\0-\x1f\u202a-\u202e\u2066-\u2069]/g, "\ufffd"),
  });

  // Numbers in the order of the names would give a class list away.
  const scramble = text => [...text].reduce((hash, unit) => Math.imul(hash ^ unit.codePointAt(0), 0x9e3779b1) >>> 1, 1);
  const scrambled = data.documents.map(doc => [scramble(doc.path), doc]).sort((x, y) => x[1].source - y[1].source || x[0] - y[0]);
  scrambled.forEach(([, doc], index) => {
    give(doc, `${doc.source ? "Source" : "Document"} ${index + 1}`);
    doc.notices.forEach(notice => give(notice, doc.alias));
    doc.files?.forEach((file, at) => give(file, `File ${at + 1}`));
  });
  data.skipped.forEach((file, index) => give(file, `Unread file ${index + 1}`));
}

// Links pairs and documents both ways.
function link() {
  const documents = new Map(data.documents.map(doc => [doc.id, Object.assign(doc, { pairs: [], flaggedPairs: [], largestShare: 0 })]));
  data.pairs.forEach((pair, index) => {
    pair.rank = index + 1;
    pair.sides = [[pair.a, pair.aWords], [pair.b, pair.bWords]].map(([id, words]) => {
      const doc = documents.get(id);
      doc.largestShare = Math.max(doc.largestShare, words / doc.words);
      doc.pairs.push(pair);
      if (pair.flagged) doc.flaggedPairs.push(pair);
      return { doc, words, share: words / doc.words };
    });
    pair.share = Math.max(...pair.sides.map(side => side.share));
  });
}

// ---- The ranked pairs

function pairRow(pair) {
  const line = ({ doc, share }) => element("span", { className: "share" }, nameOf(doc), percent(share), bar(share));
  return element("tr", { className: pair.flagged ? "flagged" : "", onclick: () => (location.hash = `pair-${pair.rank}`) },
    element("td", { className: "number quiet" }, pair.rank),
    element("td", {}, element("a", { href: `#pair-${pair.rank}` }, ...pair.sides.map(line))),
    element("td", { className: "number detail" }, number(pair.aWords)),
    element("td", { className: "number detail" }, number(pair.passages.length)),
    element("td", { className: "number" }, pair.flagged ? element("span", { className: "flag" }, "flagged") : ""));
}

function showPairs() {
  const wanted = byId("filter").value.toLowerCase();
  const isWanted = ({ doc }) => (view.only ? doc === view.only : label(doc).toLowerCase().includes(wanted));
  const pairs = data.pairs.filter(pair => reaches(pair.share) && pair.sides.some(isWanted));
  const shown = pairs.slice(0, limit(view.pairs));
  fill("pairs", shown.map(pairRow));
  byId("more-pairs").hidden = pairs.length === shown.length;
  const held = ` This page holds the highest ${number(data.pairs.length)} of ${number(data.pairCount)}; --top sets how many.`;
  byId("pairs-note").textContent = `Showing ${number(shown.length)} of ${count(pairs.length, "pair")}.`
    + (data.pairCount > data.pairs.length ? held : "");
}

// ---- The histogram of the pairs' larger shares, and the documents that are flagged

function showHistogram() {
  const bins = Array.from({ length: BINS }, () => ({ pairs: 0, flagged: 0 }));
  for (const pair of data.pairs) {
    const bin = bins[Math.min(BINS - 1, Math.floor(pair.share * BINS + 1e-9))];
    bin.pairs++;
    bin.flagged += pair.flagged;
  }

  // On a logarithmic scale, the one pair that matters shows beside the thousand that do not.
  const tallest = Math.log1p(Math.max(...bins.map(bin => bin.pairs)));
  const width = 100 / BINS;
  fill("histogram", bins.map(({ pairs, flagged }, at) => element("div", {
    className: (at + 1) * width <= view.threshold && at < BINS - 1 ? "bin below" : "bin",
    title: `${at * width}% to ${(at + 1) * width}%: ${count(pairs, "pair")}, ${number(flagged)} flagged`,
    style: `height: ${100 * Math.log1p(pairs) / tallest}%; --flagged: ${100 * flagged / Math.max(1, pairs)}%`,
  }, element("span", {}, pairs > 0 ? number(pairs) : ""))));
  const above = data.pairs.filter(pair => reaches(pair.share)).length;
  byId("spread").hidden = data.pairs.length === 0;
  byId("histogram").style.setProperty("--threshold", `${view.threshold}%`);
  byId("histogram").ariaLabel = "The number of pairs at each share; flagged ones are blue";
  byId("threshold-note").textContent = `${count(above, "pair")} at ${view.threshold}% or more`;
}

const documentLink = (doc, ...content) =>
  element(doc.text === undefined ? "span" : "a", { href: `#document-${doc.id}` }, ...content);

function showFlagged() {
  const flagged = data.documents.filter(doc => doc.flagged).sort((x, y) => y.share - x.share);
  const listed = flagged.filter(doc => reaches(doc.share));
  const shown = listed.slice(0, limit(view.flagged));
  fill("flagged-documents", shown.map(doc => element("tr", { className: "flagged" }, element("td", {},
    documentLink(doc, element("span", { className: "share" }, nameOf(doc), percent(doc.share), bar(doc.share)))))));
  byId("flagged").hidden = flagged.length === 0;
  byId("more-flagged").hidden = listed.length === shown.length;
  byId("flagged-note").textContent = `Showing ${number(shown.length)} of ${count(flagged.length, "document")}. `
    + "Click one to see all that it shares, marked in its text.";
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
    const reach = (x - 4) * Math.sqrt((bottom - top) / MEMBER_HEIGHT / Math.max(8, members.length - 1));
    return shape("a", { href: `#pair-${pair.rank}` },
      shape("title", {}, pair.sides.map(side => `${percent(side.share)} of ${label(side.doc)}`).join("\n")),
      shape("path", {
        d: `M${x} ${top}A${reach} ${(bottom - top) / 2} 0 0 0 ${x} ${bottom}`,
        "stroke-width": 1 + thickest * pair.share,
        opacity: 0.35 + 0.45 * pair.share,
      }));
  });
  const dots = members.map(doc => shape("circle", { cx: x, cy: heights.get(doc), r: 4.5, class: doc.source ? "source" : "" }));
  return shape("svg", { width, height: members.length * MEMBER_HEIGHT }, ...arcs, ...dots);
}

function memberButton(doc) {
  const onclick = () => {
    byId("filter").value = label(doc);
    Object.assign(view, { only: doc, pairs: PAIRS_AT_ONCE });
    showPairs();
    byId("filter").scrollIntoView({ block: "nearest" });
  };
  return element("button", { onclick },
    element("span", { className: "clipped" }, nameOf(doc)),
    element("span", { className: "quiet" }, doc.source ? "source" : percent(doc.largestShare)));
}

function groupCard(group) {
  const members = group.members.slice(0, limit(group.shown ?? MEMBERS_AT_FIRST));
  const card = element("div", { className: "group" },
    element("div", { className: "quiet" }, `${count(group.members.length, "file")}, ${count(group.pairs.length, "flagged pair")}`),
    element("div", { className: "diagram" }, arcDiagram(members, group.pairs),
      element("div", { className: "members" }, ...members.map(memberButton))));
  if (group.members.length > members.length) {
    const onclick = () => card.replaceWith(groupCard(Object.assign(group, { shown: Infinity })));
    card.append(element("button", { onclick }, `Show all ${number(group.members.length)}`));
  }
  return card;
}

function showGroups() {
  const groups = (data.groups ??= findGroups());
  fill("groups", groups.slice(0, limit(view.groups)).map(groupCard));
  byId("more-groups").hidden = groups.length <= view.groups;
  byId("groups-note").textContent = groups.length === 0 ? "No pair is flagged."
    : `${count(groups.length, "group")}${data.flaggedCount > data.pairs.length ? " among the pairs that this page holds" : ""}. `
      + "Each line is a flagged pair, thicker for a larger share. Click a line to read the pair, or a name to list its pairs.";
}

// ---- What was and was not compared

function showGaps() {
  const notices = data.documents.flatMap(doc => doc.notices);
  const kinds = [
    [notices.filter(notice => notice.disguise), "with disguised text"],
    [data.skipped, "not compared"],
    [notices.filter(notice => !notice.disguise), "compared in part"],
  ].filter(([files]) => files.length > 0);
  byId("gaps").hidden = kinds.length === 0;
  byId("gaps-title").textContent = kinds
    .map(([files, what]) => `${count(new Set(files.map(file => file.path)).size, "file")} ${what}`).join(", ");

  fill("gap-list", kinds.flatMap(([files]) => files).map(file =>
    element("li", {}, element("b", {}, nameOf(file)), ` — ${file.reason}`)));
}

function showDocuments() {
  const unpaired = data.pairCount > data.pairs.length || data.minShare > 0 ? "in no listed pair" : "none";
  const documents = byId("all").open ? [...data.documents] : [];
  if (view.hidesNames) documents.sort((x, y) => x.alias.localeCompare(y.alias, "en", { numeric: true }));
  fill("documents", documents.map(doc => element("tr", {},
    element("td", {}, documentLink(doc, nameOf(doc)), doc.source ? " (source)" : ""),
    element("td", {}, doc.format, doc.guessedEncoding ? `, ${doc.guessedEncoding} (guessed)` : ""),
    element("td", { className: "number" }, number(doc.words)),
    element("td", { className: "number" }, doc.share > 0 ? percent(doc.share) : "none"),
    element("td", { className: "number" }, doc.largestShare > 0 ? percent(doc.largestShare) : unpaired))));
}

// ---- One pair side by side, or one document with all that it shares

const panes = ["side-a", "side-b"].map(byId).map(root => ({ root, text: root.querySelector(".text"), map: root.querySelector(".map") }));
let reading = null;

// Unpacks the flat arrays that HtmlReport.cs writes, for side 0 or 1.
function placesOf(pair, side) {
  return pair.passages.map(([words, placeA, placeB, ...offsets], index) => {
    const ranges = [];
    for (let at = 2 * side; at < offsets.length; at += 4) ranges.push({ start: offsets[at], end: offsets[at + 1] });
    return { index, group: index, words, place: side ? placeB : placeA, ...ranges[0], edits: ranges.slice(1), marks: [] };
  });
}

const PLAIN = 0, LEFT_OUT = -1, ELSEWHERE = -2;

// Passages may overlap. Each character goes to the longest one that matches it, or else the longest that spans it.
function ownersOf(pane, doc, matched) {
  const owners = new Int32Array(doc.text.length);
  for (let at = 0; at < matched.length; at += 2) owners.fill(ELSEWHERE, matched[at], matched[at + 1]);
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
  return owners;
}

// The text as prose and blocks of code, under the name of each file of a submission.
function fillText(pane, doc, matched = []) {
  const owners = ownersOf(pane, doc, matched);
  const addText = (parent, from, to) => {
    for (let start = from, end = from; start < to; start = end) {
      const owner = owners[start];
      while (end < to && owners[end] === owner) end++;
      const text = doc.text.slice(start, end).replace(/\r\n?/g, "\n");
      parent.append(owner === PLAIN ? text
        : owner < 0 ? element("span", { className: owner === LEFT_OUT ? "left-out" : "elsewhere" }, text)
        : markOf(pane.passages[(owner >> 1) - 1], text, owner % 2 === 1));
      pane.pieces.push({ start, end, node: parent.lastChild });
    }
  };
  const codeBlock = (start, end) => {
    const block = element("code", { className: "code", dir: "ltr" });
    let lineNumber = 0;
    for (const { 0: text, index } of doc.text.slice(start, end).matchAll(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g)) {
      const line = block.appendChild(element("span", { className: "line" }));
      line.dataset.line = ++lineNumber;
      addText(line, start + index, start + index + text.length);
    }
    return block;
  };

  const content = document.createDocumentFragment();
  let block = 0;
  doc.files.forEach((file, index) => {
    const end = doc.files[index + 1]?.start ?? doc.text.length;
    let at = file.start;
    if (doc.submission) content.append(element("span", { className: "file-name" }, nameOf(file)));
    for (; doc.code[block] < end; block += 2) {
      addText(content, at, doc.code[block]);
      content.append(codeBlock(doc.code[block], (at = doc.code[block + 1])));
    }
    addText(content, at, end);
  });
  pane.text.replaceChildren(content);
}

function markOf(passage, text, isEdit) {
  const mark = element("mark", { className: isEdit ? "edit" : "", style: `--hue: ${hueOf(passage.group)}` }, text);
  mark.dataset.passage = passage.index;
  if (passage.marks.push(mark) === 1) mark.dataset.number = passage.group + 1;
  return mark;
}

function drawMap(pane, doc) {
  const context = pane.map.getContext("2d");
  const scale = pane.map.height / doc.text.length;
  context.clearRect(0, 0, pane.map.width, pane.map.height);
  for (const passage of pane.passages) {
    context.fillStyle = `hsl(${hueOf(passage.group)} 70% 60%)`;
    context.fillRect(0, passage.start * scale, pane.map.width, Math.max(4, (passage.end - passage.start) * scale));
  }
  pane.map.onclick = event => {
    if (pane.passages.length === 0) return;
    const offset = event.offsetY / pane.map.clientHeight * doc.text.length;
    const distance = passage => Math.max(passage.start - offset, offset - passage.end);
    select(pane.passages.reduce((best, passage) => (distance(passage) < distance(best) ? passage : best)).index);
  };
}

// A passage that longer ones hide has no marks of its own, and borrows theirs.
const marksOf = (pane, passage) => (passage.marks.length > 0 ? passage.marks
  : pane.pieces.filter(piece => piece.start < passage.end && piece.end > passage.start && piece.node.dataset).map(piece => piece.node));

// A line of code is a box of its own, so offsetTop would count from there.
const topOf = (pane, mark) => mark.getBoundingClientRect().top - pane.text.getBoundingClientRect().top + pane.text.scrollTop;

function placeName(doc, passage) {
  const file = doc.files.findLast(({ start }) => start <= passage.start);
  return `${doc.submission ? `${label(file)} ` : ""}${file.unit} ${passage.place}`;
}

// Underlines a passage on each side and brings them level. The side that was clicked stays where it is.
function select(index, clickedPane = null) {
  reading.passage = index;
  document.querySelectorAll(".current").forEach(mark => mark.classList.remove("current"));
  const marks = reading.panes.map(pane => marksOf(pane, pane.passages[index]));
  marks.flat().forEach(mark => mark.classList.add("current"));

  const lead = clickedPane ? topOf(clickedPane, marks[panes.indexOf(clickedPane)][0]) - clickedPane.text.scrollTop : 80;
  reading.panes.forEach((pane, side) => {
    if (pane === clickedPane || marks[side].length === 0) return;
    pane.text.scrollTop = topOf(pane, marks[side][0]) - Math.min(Math.max(lead, 20), pane.text.clientHeight - 40);
  });

  const { words, group, partner } = panes[0].passages[index];
  const places = reading.panes.map(pane => placeName(pane.doc, pane.passages[index])).join(" and ");
  const position = `Passage ${index + 1} of ${number(panes[0].passages.length)}`;
  byId("passage-position").textContent = `${position}: ${count(words, "word")}, ${places}${partner ? `, also in ${label(partner)}` : ""}`;
  if (partner) byId("partner-list").children[group].classList.add("current");
}

function stepPassage(step) {
  const total = panes[0].passages.length;
  if (total > 0) select((reading.passage + step + total) % total);
}

function fillPane(pane, doc, passages, caption, matched) {
  Object.assign(pane, { doc, passages, pieces: [] });
  pane.root.querySelector("h2").replaceChildren(documentLink(doc, nameOf(doc)), doc.source ? " (source)" : "");
  pane.root.querySelector("p").textContent = [caption, ...doc.notices.map(notice => notice.reason)].join("; ");
  fillText(pane, doc, matched);
  drawMap(pane, doc);
}

function beginReading(pair) {
  reading = { pair, passage: 0, panes: pair ? panes : [panes[0]] };
  byId("pair-stepper").hidden = byId("side-b").hidden = !pair;
  byId("partners").hidden = Boolean(pair);
  byId("side-a").parentNode.classList.toggle("single", !pair);
  byId("passage-position").textContent = "";
}

function showFirstPassage() {
  byId("left-out-key").hidden = reading.panes.every(pane => pane.doc.leftOut.length === 0);
  byId("elsewhere-key").hidden = Boolean(reading.pair) || !panes[0].text.querySelector(".elsewhere");
  if (panes[0].passages.length === 0) return;
  select(0);
  const isNearTop = pane => marksOf(pane, pane.passages[0]).slice(0, 1).every(mark => topOf(pane, mark) < pane.text.clientHeight / 2);
  if (reading.panes.every(isNearTop)) reading.panes.forEach(pane => (pane.text.scrollTop = 0));
}

function showPair(pair) {
  beginReading(pair);
  byId("pair-position").textContent = `Pair ${number(pair.rank)} of ${number(data.pairs.length)}`;
  byId("previous-pair").disabled = pair.rank === 1;
  byId("next-pair").disabled = pair.rank === data.pairs.length;
  pair.sides.forEach(({ doc, words, share }, side) =>
    fillPane(panes[side], doc, placesOf(pair, side), `${percent(share)} shared: ${number(words)} of ${count(doc.words, "word")}`));
  showFirstPassage();
}

// Each text that it shares with has a colour and a number.
function showDocument(doc) {
  beginReading(null);
  const partners = doc.pairs
    .map(pair => ({ pair, side: pair.sides.findIndex(side => side.doc === doc) }))
    .map(({ pair, side }) => ({ pair, side, share: pair.sides[side].share, partner: pair.sides[1 - side].doc }))
    .sort((x, y) => y.share - x.share);
  const passages = partners
    .flatMap(({ pair, side, partner }, group) => placesOf(pair, side).map(passage => ({ ...passage, group, partner })))
    .sort((x, y) => x.start - y.start)
    .map((passage, index) => ({ ...passage, index }));
  fill("partner-list", partners.map(({ pair, share, partner }, group) => element("tr", {},
    element("td", { className: "number" }, element("span", { className: "key shared", style: `--hue: ${hueOf(group)}` }, group + 1)),
    element("td", {}, element("a", { href: `#pair-${pair.rank}` }, nameOf(partner))),
    element("td", { className: "number" }, percent(share)))));

  // The spaces between two passages are part of what matches in all, and need no mark of their own.
  const isComplete = data.pairCount === data.pairs.length && data.minShare === 0;
  const caption = `${percent(doc.share)} of its ${count(doc.words, "word")} match anything`;
  fillPane(panes[0], doc, passages, caption, isComplete ? [] : doc.matched);
  showFirstPassage();
}

// ---- The page as a whole

let homeScroll = 0;
function route() {
  const pair = data.pairs[location.hash.match(/^#pair-(\d+)$/)?.[1] - 1];
  const doc = data.documents.find(({ id, text }) => location.hash === `#document-${id}` && text !== undefined);
  if (!byId("home").hidden) homeScroll = scrollY;
  byId("home").hidden = Boolean(pair ?? doc);
  byId("reader").hidden = !byId("home").hidden;
  reading = null;
  if (pair) showPair(pair);
  else if (doc) showDocument(doc);
  else scrollTo(0, homeScroll);
}

function showHome() {
  showGaps();
  showHistogram();
  showFlagged();
  showPairs();
  showGroups();
  showDocuments();
}

function change(settings) {
  Object.assign(view, settings);
  showHome();
}

function listenAtHome() {
  byId("all").ontoggle = showDocuments;
  byId("filter").oninput = () => change({ only: null, pairs: PAIRS_AT_ONCE });
  byId("threshold").oninput = ({ target }) => change({ threshold: Number(target.value) });
  byId("more-pairs").onclick = () => change({ pairs: 2 * view.pairs });
  byId("more-groups").onclick = () => change({ groups: view.groups + GROUPS_AT_ONCE });
  byId("more-flagged").onclick = () => change({ flagged: Infinity });
  byId("hide-names").onchange = ({ target }) => {
    byId("filter").value = "";
    panes.forEach(pane => pane.root.querySelectorAll("h2, .text").forEach(part => part.replaceChildren()));
    ["partner-list", "passage-position"].forEach(id => fill(id, []));
    change({ hidesNames: target.checked, only: null });
  };

  let wasOpen = false;
  addEventListener("beforeprint", () => {
    wasOpen = byId("all").open;
    isPrinting = byId("all").open = true;
    showHome();
  });
  addEventListener("afterprint", () => {
    isPrinting = false;
    byId("all").open = wasOpen;
    showHome();
  });
}

function listenInReader() {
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
}

function start() {
  giveNames();
  link();
  byId("summary").textContent = data.summary;
  byId("all-title").textContent = `The ${count(data.documents.length, data.documents[0]?.submission ? "submission" : "file")} compared`;
  byId("method").textContent = `A passage starts from ${data.minWords} or more equal words in a row, whatever their case, accents and `
    + "punctuation, and goes on across small edits. A share is the part of a document's words that match inside passages. "
    + (data.hasCode ? "Code goes by tokens, whatever its names and comments. What nearly all programs hold is left out, and a pair is "
      + "flagged only if it stands out from the rest. " : "")
    + "Made by lode compare.";
  listenAtHome();
  listenInReader();
  addEventListener("hashchange", route);

  // A browser may restore the controls when the page is loaded again.
  change({ hidesNames: byId("hide-names").checked, threshold: Number(byId("threshold").value) });
  route();
}

start();
