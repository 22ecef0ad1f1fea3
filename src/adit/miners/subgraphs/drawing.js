// A subgraph: a box of items for each vertex, and its edges or arrows.
/* global data, FAINT, Figure, INK, PALETTE, chance, clipped, counted, drawMolecule, fitted, html, isMolecule, kinds,
   layOut, number, range, spelled, tint, widthOf */
/* exported itemsetsOf, sketchSubgraph */

const ITEM_SIZE = 14;
const ITEM_LINE = 18;
const CORNER = 17;

/** Vertices with the same items share a colour. A lone item keeps its own in every pattern, where it is free. */
function itemsetColours(nodes) {
  const colours = new Map();
  for (const items of nodes) {
    if (colours.has(items.join())) continue;
    let choice = items.reduce((sum, item) => sum + item, Math.max(items.length - 1, 0));
    const taken = new Set(colours.values());
    while (taken.size < PALETTE.length && taken.has(PALETTE[choice % PALETTE.length])) choice++;
    colours.set(items.join(), PALETTE[choice % PALETTE.length]);
  }
  return nodes.map(items => colours.get(items.join()));
}

function itemBox(items) {
  const lines = items.map(item => clipped(data.words[item], Math.min(260, Figure.room / 2.4), ITEM_SIZE));
  const height = Math.max(lines.length, 1) * ITEM_LINE + 16;
  return {lines, height, width: Math.max(height * 0.6, 34, ...lines.map(line => widthOf(line, ITEM_SIZE) + 22))};
}

/** Stretches the layout until no two boxes come close. `turn` is by how much to turn it first. */
function placeBoxes(boxes, edges, turn) {
  const labelled = edges.filter(edge => edge.length > 2);
  const labelRooms = labelled.map(edge => widthOf(edgeLabel(edge), 11) + (data.directed ? 44 : 26));
  const room = Math.max(data.directed ? 64 : 30, ...labelRooms);
  const points = layOut(boxes.length, edges.map(([a, b]) => [a, b, 100]))
    .map(([x, y]) => [x * Math.cos(turn) - y * Math.sin(turn), x * Math.sin(turn) + y * Math.cos(turn)]);
  const mean = side => boxes.reduce((sum, box) => sum + box[side], 0) / boxes.length;
  const width = (mean('width') + room) / 100;
  const scales = [width, Math.max((mean('height') + room) / 100, width * 0.7)];
  const isLinked = (a, b) => edges.some(edge => Math.min(edge[0], edge[1]) === b && Math.max(edge[0], edge[1]) === a);
  let stretch = 1;
  boxes.forEach((box, a) => boxes.slice(0, a).forEach((other, b) => {
    const gap = isLinked(a, b) ? room * 0.7 : 10;
    const gaps = [isLinked(a, b) ? Math.max(gap, ...labelRooms) : gap, Math.min(gap, 60)];
    const needs = ['width', 'height'].map((side, axis) =>
      ((box[side] + other[side]) / 2 + gaps[axis]) / Math.abs((points[a][axis] - points[b][axis]) * scales[axis]));
    stretch = Math.max(stretch, Math.min(...needs, 4));
  }));
  boxes.forEach((box, i) => { box.at = points[i].map((value, axis) => value * scales[axis] * stretch); });
}

function edgeLabel([, , word, order]) { return clipped([order, data.words[word]].filter(Boolean).join(': '), 140, 11); }

/** Where a line from the middle of `box` towards `point` is `margin` outside it. */
function rimPoint(box, point, margin = 1.5) {
  const angle = Math.atan2(point[1] - box.at[1], point[0] - box.at[0]);
  const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
  const outside = reach => Math.hypot(Math.max(0, Math.abs(dx) * reach - box.width / 2 + CORNER),
                                      Math.max(0, Math.abs(dy) * reach - box.height / 2 + CORNER)) - CORNER;
  let reach = 0;
  while (outside(reach) < margin - 0.1) reach += margin - outside(reach);
  return [box.at[0] + dx * reach, box.at[1] + dy * reach];
}

/** Beside a box, in the direction that is furthest from its edges. */
function numberPoint(boxes, edges, node) {
  const [x, y] = boxes[node].at;
  const taken = edges.filter(edge => edge.slice(0, 2).includes(node))
    .map(([a, b]) => boxes[a + b - node].at).map(other => Math.atan2(other[1] - y, other[0] - x));
  const nearness = angle => Math.max(-1, ...taken.map(each => Math.cos(angle - each)));
  const free = range(8).map(i => (i - 2) * Math.PI / 4).reduce((a, b) => (nearness(b) < nearness(a) - 0.01 ? b : a));
  return rimPoint(boxes[node], [x + Math.cos(free), y + Math.sin(free)], 10);
}

/** How far to bow an edge, so that it clears a box in its straight way. */
function detour(boxes, a, b) {
  const [from, to] = [boxes[a].at, boxes[b].at];
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const [ux, uy] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  for (const box of boxes.filter((_, i) => i !== a && i !== b)) {
    const [x, y] = [box.at[0] - from[0], box.at[1] - from[1]];
    const [along, aside] = [x * ux + y * uy, y * ux - x * uy];
    const reach = (box.width * Math.abs(uy) + box.height * Math.abs(ux)) / 2 + 4;
    if (along > 0 && along < length && Math.abs(aside) < reach) return 2.6 * (aside - Math.sign(aside || 1) * reach);
  }
  return 0;
}

function drawEdge(figure, boxes, edge, bow, isArrow) {
  const [first, second] = [Math.min(edge[0], edge[1]), Math.max(edge[0], edge[1])].map(node => boxes[node]);
  const [low, high] = [rimPoint(first, second.at), rimPoint(second, first.at)];
  const length = Math.hypot(high[0] - low[0], high[1] - low[1]) || 1;
  const control = [(low[0] + high[0]) / 2 - bow * (high[1] - low[1]) / length,
                   (low[1] + high[1]) / 2 + bow * (high[0] - low[0]) / length];
  const [start, tip] = [edge[0], edge[1]].map(node => rimPoint(boxes[node], control));
  const angle = Math.atan2(tip[1] - control[1], tip[0] - control[0]);
  const behind = (distance, turn) => [tip[0] - distance * Math.cos(angle + turn),
                                      tip[1] - distance * Math.sin(angle + turn)];
  figure.curve(start, control, isArrow ? behind(8, 0) : tip, {stroke: INK, 'stroke-width': 1.5, class: 'edge'});
  if (isArrow) figure.line([tip, behind(11, 0.38), behind(11, -0.38)], {fill: INK, class: 'arrow'}, true);
  if (edge.length < 3) return;
  const [x, y] = [0, 1].map(axis => (start[axis] + 2 * control[axis] + tip[axis]) / 4);
  const width = widthOf(edgeLabel(edge), 11) + 6;
  figure.rect(x - width / 2, y - 7, width, 14, {fill: 'white', rx: 4});
  figure.text(x, y, edgeLabel(edge), {size: 11, anchor: 'middle', fill: FAINT});
}

/** Each vertex has its name, or else the number that `adit occurrences` gives it. */
function drawBoxes(pattern, turn) {
  const figure = new Figure();
  // A sequence has times, and its edges are numbered in their order.
  const edges = pattern.edges.map((edge, i) => (pattern.times ? [edge[0], edge[1], edge[2], i + 1] : edge));
  const boxes = pattern.nodes.map(itemBox);
  placeBoxes(boxes, edges, turn);
  const pairOf = ([a, b]) => [Math.min(a, b), Math.max(a, b)];
  for (const [i, edge] of edges.entries()) {
    const parallel = edges.filter(other => pairOf(other).join() === pairOf(edge).join());
    const fan = (parallel.indexOf(edge) - (parallel.length - 1) / 2) * (edge.length > 2 ? 44 : 26);
    const isArrow = pattern.arrows ? pattern.arrows[i] : data.directed;
    drawEdge(figure, boxes, edge, fan + detour(boxes, ...pairOf(edge)), isArrow);
  }
  const colours = itemsetColours(pattern.nodes);
  boxes.forEach(({at: [x, y], width, height, lines}, node) => {
    const style = {rx: CORNER, fill: tint(colours[node], 0.16), stroke: colours[node], 'stroke-width': 1.5};
    figure.rect(x - width / 2, y - height / 2, width, height, {...style, class: 'vertex'});
    lines.forEach((line, i) =>
      figure.text(x, y + (i - (lines.length - 1) / 2) * ITEM_LINE, line, {size: ITEM_SIZE, anchor: 'middle'}));
    const name = pattern.names ? clipped(pattern.names[node], 60, 10) : `v${node}`;
    figure.text(...numberPoint(boxes, edges, node), name, {size: 10, anchor: 'middle', fill: FAINT});
  });
  return figure;
}

/** One that is too wide lying down stands up. */
function drawSubgraph(pattern) {
  if (isMolecule(pattern)) return drawMolecule(pattern);
  const flat = drawBoxes(pattern, 0);
  if (flat.width <= Figure.room) return flat;
  return [flat, ...[2, 3, 6].map(part => drawBoxes(pattern, Math.PI / part))].reduce((a, b) =>
    (b.width < a.width ? b : a));
}

/** A dot for each vertex, in the colour of its items. */
function sketchSubgraph(pattern) {
  if (isMolecule(pattern)) return drawMolecule(pattern, true);
  const figure = new Figure();
  const radius = pattern.nodes.length > 8 ? 2.5 : 4.5;
  const points = fitted(layOut(pattern.nodes.length, pattern.edges.map(([a, b]) => [a, b, 34]), 0.4));
  pattern.edges.forEach(([a, b], i) => {
    const angle = Math.atan2(points[b][1] - points[a][1], points[b][0] - points[a][0]);
    const behind = (distance, turn = 0) => [points[b][0] - radius * Math.cos(angle) - distance * Math.cos(angle + turn),
                                            points[b][1] - radius * Math.sin(angle) - distance * Math.sin(angle +
                                              turn)];
    figure.line([points[a], points[b]], {stroke: FAINT, 'stroke-width': 1.2});
    if (pattern.arrows ? pattern.arrows[i] : data.directed) {
      figure.line([behind(0), behind(7, 0.45), behind(7, -0.45)], {fill: INK}, true);
    }
  });
  itemsetColours(pattern.nodes).forEach((colour, node) =>
    figure.circle(...points[node], radius, {fill: colour, class: 'vertex'}));
  return figure;
}

/** The key to a thumbnail, or the formula of a fragment. */
function itemsetsOf(pattern) {
  const colours = itemsetColours(pattern.nodes);
  const names = pattern.nodes.map(items => spelled(items).join(', '));
  const labels = [...new Set(pattern.edges.flatMap(edge => edge.slice(2)))];
  const entries = [...new Set(names)].filter(Boolean).flatMap(name => {
    const count = names.filter(other => other === name).length;
    const entry = html(isMolecule(pattern) ? 'span' : 'span.itemset', name + (count > 1 ? ` \u00d7${count}` : ''));
    entry.style.setProperty('--colour', colours[names.indexOf(name)]);
    return [entry, ' '];
  });
  return html('div', ...entries, html('small', spelled(labels).join(', ')));
}

const classes = (data.patterns[0] || {}).classes;
const supportIn = (pattern, i) => ((pattern.classes || [])[i] || [0, null])[1];
const testColumns = classes && {
  'Adjusted p': p => p.adjusted,
  ...Object.fromEntries(classes.map(([word], i) => [`In ${data.words[word]}`, p => supportIn(p, i)])),
};
const testCaption = p => (p.classes ? [...p.classes.map(([word, count]) => `${number(count)} in ${data.words[word]}`),
                                       `p ${chance(p.p)}`, `adjusted ${chance(p.adjusted)}`] : []);

kinds.subgraphs = {
  title: classes ? 'Significant subgraphs' : 'Frequent subgraphs',
  searched: 'item, example or text',
  columns: {...(testColumns || {Support: p => p.support}), Vertices: p => p.nodes.length, Edges: p => p.edges.length},
  formats: {'Adjusted p': chance},
  words: p => [...p.nodes.flat(), ...p.edges.flatMap(edge => edge.slice(2))],
  summary: itemsetsOf,
  thumbnail: sketchSubgraph,
  caption: p => [...(p.support === null ? [] : [`support ${number(p.support)}`]), ...testCaption(p),
                 counted(p.nodes.length, 'vertex', 'vertices'), counted(p.edges.length, 'edge')],
  draw: drawSubgraph,
  zoom: 1.6,
};
