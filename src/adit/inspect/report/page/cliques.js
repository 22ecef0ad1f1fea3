// A clique set: a shaded area for each clique, overlapping at the hubs, beside a key with their members.
/* global data, Figure, INK, FAINT, PALETTE, clipped, counted, layOut, number, range, tint, widthOf, wrapped */
/* exported drawCliques */

const MOST_PLACED = 110;
const MOST_LISTED = 16;

function convexHull(points) {
  const sorted = [...points].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const turnsLeft = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]);
  const half = run => run.reduce((chain, point) => {
    while (chain.length > 1 && !turnsLeft(...chain.slice(-2), point)) chain.pop();
    return [...chain, point];
  }, []).slice(0, -1);
  return points.length < 3 ? points : [...half(sorted), ...half(sorted.reverse())];
}

/** The outline at `margin` around `points`. */
function outline(points, margin) {
  const ring = range(24).map(i => [margin * Math.cos(i * Math.PI / 12), margin * Math.sin(i * Math.PI / 12)]);
  return convexHull(convexHull(points).flatMap(([x, y]) => ring.map(([dx, dy]) => [x + dx, y + dy])));
}

function pairsOf(list) { return list.flatMap((a, i) => list.slice(0, i).map(b => [a, b])); }

/** Puts a name beside its point, where it hides the least. */
function labelPoint(figure, [x, y], text, bold, taken) {
  const width = widthOf(text, 11, bold) + 6;
  const aside = width / 2 + 10;
  const spots = [[0, -17], [0, 17], [aside, 0], [-aside, 0], [aside - 14, -17], [14 - aside, -17], [aside - 14, 17],
                 [14 - aside, 17], [0, -34], [0, 34], [0, -52], [0, 52]]
    .map(([dx, dy]) => ({x: x + dx, y: y + dy, width, height: 15, weight: 20}));
  const hidden = spot => taken.reduce((sum, other) => sum + other.weight * (
    Math.abs(spot.x - other.x) * 2 < spot.width + other.width &&
    Math.abs(spot.y - other.y) * 2 < spot.height + other.height), 0);
  const spot = spots.reduce((best, each) => (hidden(each) < hidden(best) ? each : best));
  taken.push(spot);
  const nearSide = spot.y - 7 * Math.sign(spot.y - y);
  if (Math.abs(spot.y - y) > 20) figure.line([[x, y], [x, nearSide]], {stroke: INK, 'stroke-width': 0.7});
  figure.rect(spot.x - width / 2, spot.y - 7, width, 14, {fill: 'white', 'fill-opacity': 0.85, rx: 3});
  figure.text(spot.x, spot.y, text, {size: 11, anchor: 'middle', bold});
}

function drawOverlaps(cliques, hubs) {
  const vertices = [...new Set(cliques.flat())];
  const placed = cliques.map(clique => clique.map(vertex => vertices.indexOf(vertex)));
  const memberships = range(vertices.length).map(i => placed.filter(clique => clique.includes(i)).length);
  const namesAll = vertices.length <= 16;
  const unit = namesAll ? 44 : 19;
  // Shared vertices are held further off, so that each clique's own gather on one side.
  const lengthOf = (a, b, size) => unit * Math.sqrt(size) * (1 + 0.4 * Math.log2(memberships[a] * memberships[b]));
  const links = placed.flatMap(clique => pairsOf(clique).map(([a, b]) => [a, b, lengthOf(a, b, clique.length)]));
  let points = layOut(vertices.length, links);
  const widest = Math.max(...points.map(point => Math.hypot(...point)), 1);
  const scale = Math.min(Math.max(1, namesAll ? 1 : 170 / widest), 260 / widest);
  points = points.map(point => point.map(value => value * scale));

  const figure = new Figure();
  placed.forEach((clique, i) => figure.line(outline(clique.map(vertex => points[vertex]), 12 + i % 4 * 1.5),
    {fill: PALETTE[i], 'fill-opacity': 0.14, stroke: PALETTE[i], 'stroke-width': 1.2, class: 'clique'}, true));
  placed.forEach((clique, i) => pairsOf(clique).forEach(pair => figure.line(pair.map(vertex => points[vertex]),
    {stroke: PALETTE[i], 'stroke-opacity': Math.min(0.7, 3.5 / clique.length), 'stroke-width': 0.8})));
  const isHub = i => hubs.has(vertices[i]);
  points.forEach(([x, y], i) => figure.circle(x, y, isHub(i) ? 6.5 : 4, {
    fill: isHub(i) ? INK : memberships[i] > 1 ? FAINT : 'white', stroke: isHub(i) ? 'white' : INK,
    class: isHub(i) ? 'hub' : 'member',
  }));
  const taken = points.map(([x, y], i) => ({x, y, width: 9, height: 9, weight: isHub(i) ? 5 : 1}));
  range(vertices.length).filter(i => namesAll || isHub(i)).sort((a, b) => isHub(b) - isHub(a))
    .forEach(i => labelPoint(figure, points[i], clipped(data.names[vertices[i]], 140, 11), isHub(i), taken));
  return figure;
}

function drawCliqueKey(cliques, hubs) {
  const figure = new Figure();
  let y = 0;
  cliques.forEach((clique, i) => {
    figure.rect(0, y - 6, 12, 12, {rx: 3, fill: tint(PALETTE[i], 0.3), stroke: PALETTE[i]});
    const listed = clique.slice(0, clique.length > MOST_LISTED ? MOST_LISTED - 2 : MOST_LISTED);
    const texts = listed.map((vertex, at) => data.names[vertex] + (at + 1 < clique.length ? ',' : ''));
    if (listed.length < clique.length) texts.push(`and ${number(clique.length - listed.length)} more`);
    const parts = wrapped(texts, 300, 4, 11, at => hubs.has(listed[at]));
    parts.forEach((part, at) =>
      figure.text(20 + part.x, y + part.line * 14, part.text, {size: 11, bold: hubs.has(listed[at])}));
    y += parts[parts.length - 1].line * 14 + 22;
  });
  return figure;
}

function drawHubBars(pattern) {
  const figure = new Figure();
  const names = pattern.hubs.map(([vertex]) => clipped(data.names[vertex], 150, 11));
  const left = Math.max(...names.map(name => widthOf(name, 11))) + 8;
  pattern.hubs.forEach(([, count], i) => {
    const width = Math.max(1, 110 * count / pattern.hubs[0][1]);
    figure.text(0, i * 17, names[i], {size: 11});
    figure.rect(left, i * 17 - 5, width, 10, {fill: FAINT});
    figure.text(left + width + 5, i * 17, number(count), {size: 11, fill: FAINT});
  });
  return figure;
}

function drawCliques(pattern) {
  const hubs = new Map(pattern.hubs);
  const all = pattern.cliques.map(clique => [...clique].sort((a, b) => hubs.has(b) - hubs.has(a)));
  let cliques = all;
  while (cliques.length > 2 && new Set(cliques.flat()).size > MOST_PLACED) cliques = cliques.slice(0, -1);
  const thinned = new Set(cliques.flat()).size > MOST_PLACED;
  const remark = [
    `${cliques.length < pattern.count ? `${cliques.length} of ` : ''}${counted(pattern.count, 'clique')}`,
    ...(thinned ? [`up to ${MOST_PLACED / 2} vertices of each`] : []),
  ].join(', ');

  const figure = new Figure();
  const title = clipped(pattern.labels.map(word => data.words[word]).join(', '), 420, 13, true);
  const overlaps = drawOverlaps(cliques.map(clique => (thinned ? clique.slice(0, MOST_PLACED / 2) : clique)), hubs);
  figure.place(overlaps.titled(title, remark), 0, 0);
  const left = figure.right + 32;
  const key = drawCliqueKey(cliques, hubs).titled('Members', hubs.size > 0 ? 'hubs in bold' : '');
  figure.place(key, left, 0);
  if (hubs.size > 0) figure.place(drawHubBars(pattern).titled('Hubs', 'cliques they are in'), left, key.height + 22);
  return figure;
}
