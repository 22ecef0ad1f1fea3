// Groups of vertices that overlap, as shaded areas and as a key.
/* global data, Figure, INK, FAINT, PALETTE, clipped, fitted, layOut, number, range, tint, widthOf, wrapped */
/* exported drawGroupKey, drawOverlaps, sketchGroups */

const MOST_LISTED = 24;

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

/** `name` is the class of the areas. */
function drawOverlaps(groups, hubs, name, areLinked = () => true) {
  const vertices = [...new Set(groups.flat())];
  const placed = groups.map(group => group.map(vertex => vertices.indexOf(vertex)));
  const edgesOf = group => pairsOf(group).filter(([a, b]) => areLinked(vertices[a], vertices[b]));
  const memberships = range(vertices.length).map(i => placed.filter(group => group.includes(i)).length);
  const namesAll = vertices.length <= 16;
  const unit = namesAll ? 44 : 19;
  // Shared vertices are held further off, so that each group's own gather on one side.
  const lengthOf = (a, b, size) => unit * Math.sqrt(size) * (1 + 0.4 * Math.log2(memberships[a] * memberships[b]));
  const links = placed.flatMap(group => edgesOf(group).map(([a, b]) => [a, b, lengthOf(a, b, group.length)]));
  let points = layOut(vertices.length, links);
  const widest = Math.max(...points.map(point => Math.hypot(...point)), 1);
  const scale = Math.min(Math.max(1, namesAll ? 1 : 170 / widest), Math.min(260, Figure.room / 2 - 60) / widest);
  points = points.map(point => point.map(value => value * scale));

  const figure = new Figure();
  placed.forEach((group, i) => figure.line(outline(group.map(vertex => points[vertex]), 12 + i % 4 * 1.5),
    {fill: PALETTE[i], 'fill-opacity': 0.14, stroke: PALETTE[i], 'stroke-width': 1.2, class: name}, true));
  placed.forEach((group, i) => edgesOf(group).forEach(pair => figure.line(pair.map(vertex => points[vertex]),
    {stroke: PALETTE[i], 'stroke-opacity': Math.min(0.7, 3.5 / group.length), 'stroke-width': 0.8})));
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

/** A disc for each of the first groups. Those that share a vertex overlap. */
function sketchGroups(all) {
  const groups = all.slice(0, 6).map(group => new Set(group));
  const largest = Math.max(...groups.map(group => group.size));
  const radii = groups.map(group => Math.max(4, (groups.length > 2 ? 11 : 15) * Math.sqrt(group.size / largest)));
  const meet = (a, b) => all[a].some(vertex => groups[b].has(vertex));
  const links = pairsOf(range(groups.length)).map(([a, b]) => [a, b, (radii[a] + radii[b]) * (meet(a, b) ? 0.7 : 1.5)]);
  const figure = new Figure();
  fitted(layOut(groups.length, links, 0.2), radii[0]).forEach((point, i) =>
    figure.circle(...point, radii[i], {fill: PALETTE[i], 'fill-opacity': 0.3, stroke: PALETTE[i]}));
  return figure;
}

function drawGroupKey(groups, hubs) {
  const sizes = groups.map(group => group.length);
  const figure = new Figure();
  let y = 0;
  groups.forEach((group, i) => {
    figure.rect(0, y - 6, 12, 12, {rx: 3, fill: tint(PALETTE[i], 0.3), stroke: PALETTE[i]});
    const listed = group.slice(0, group.length > MOST_LISTED ? MOST_LISTED - 2 : MOST_LISTED);
    const texts = listed.map((vertex, at) => data.names[vertex] + (at + 1 < sizes[i] ? ',' : ''));
    if (listed.length < sizes[i]) texts.push(`and ${number(sizes[i] - listed.length)} more`);
    const parts = wrapped(texts, Math.min(280, Figure.room - 40), 4, 11, at => hubs.has(listed[at]));
    parts.forEach((part, at) =>
      figure.text(20 + part.x, y + part.line * 14, part.text, {size: 11, bold: hubs.has(listed[at])}));
    y += parts[parts.length - 1].line * 14 + 22;
  });
  return figure;
}
