// A co-evolution: its group on a circle, its trends in the hierarchy, and its attributes' curves.
/* global data, FAINT, Figure, INK, RULE, THUMBNAIL, clipped, counted, drawTimeLabels, kinds, number, range, signColour,
   signed, spelled, tint, widthOf, withNames */

const hierarchy = data.shared.coevolution;
const MOST_SIBLINGS = 6;
const CHART = {width: 215, height: 96, gap: 62};

/** The vertices in an order that keeps neighbours close: depth first, the least linked first. */
function circleOrder(count, edges) {
  const around = range(count).map(() => []);
  for (const [a, b] of edges) {
    around[a].push(b);
    around[b].push(a);
  }
  const order = [];
  const visit = vertex => {
    if (order.includes(vertex)) return;
    order.push(vertex);
    [...around[vertex]].sort((a, b) => around[a].length - around[b].length).forEach(visit);
  };
  range(count).forEach(visit);
  return order;
}

function drawGroup(pattern) {
  const figure = new Figure();
  const count = pattern.drawn.length;
  const radius = Math.max(56, count * 2.7);
  const order = circleOrder(count, pattern.edges);
  const angleOf = vertex => 2 * Math.PI * (order.indexOf(vertex) + 0.5) / count - Math.PI / 2;
  const pointOf = (vertex, distance) => [distance * Math.cos(angleOf(vertex)), distance * Math.sin(angleOf(vertex))];
  const opacity = Math.min(0.9, 45 / pattern.edges.length ** 0.9);
  for (const [a, b, always] of pattern.edges) {
    const [from, to] = [pointOf(a, radius), pointOf(b, radius)];
    const control = [0, 1].map(axis => (from[axis] + to[axis]) * (count > 10 ? 0.3 : 0.5));
    const dashes = !always && {'stroke-dasharray': '3 3'};
    figure.curve(from, control, to, {stroke: FAINT, 'stroke-opacity': opacity, ...dashes});
  }
  pattern.drawn.forEach((vertex, i) => {
    const onLeft = Math.cos(angleOf(i)) < -1e-9;
    figure.circle(...pointOf(i, radius), 3.5, {fill: INK, class: 'member'});
    figure.text(...pointOf(i, radius + 9),
      clipped(data.names[vertex], Math.min(112, Figure.room / 2 - radius - 14), 10), {
      size: 10, anchor: onLeft ? 'end' : 'start', angle: count > 10 ? angleOf(i) + (onLeft ? Math.PI : 0) : 0,
    });
  });
  const all = counted(pattern.vertices.length, 'vertex', 'vertices');
  const dashed = pattern.edges.some(edge => !edge[2]) ? '; dashed edges miss some step' : '';
  return figure.titled('Group', (count < pattern.vertices.length ? `${count} of ${all}` : all) + dashed);
}

/** The lines of the tree. Only the branches that lead to a trend, or hang from one, are opened. */
function hierarchyLines(pattern) {
  const children = new Map();
  hierarchy.forEach(([, parent], node) => {
    if (!children.has(parent)) children.set(parent, []);
    children.get(parent).push(node);
  });
  const signs = new Map(pattern.trends);
  const leading = new Set();
  for (let [node] of pattern.trends) for (; node !== null; node = hierarchy[node][1]) leading.add(node);
  const cells = pattern.vertices.length * pattern.steps.length;
  const shares = new Map(pattern.leaves.map(leaf => [leaf.word, leaf.count / cells]));
  const shareOf = node => (children.has(node) ? undefined : shares.get(hierarchy[node][0]));
  const lines = [];
  const addUnder = (parent, above, depth, inherited) => {
    const all = children.get(parent) || [];
    const others = all.filter(node => !leading.has(node)).sort((a, b) => (shareOf(b) || 0) - (shareOf(a) || 0));
    const room = Math.max(1, MOST_SIBLINGS - (all.length - others.length));
    const left = new Set(others.length > room + 1 ? others.slice(room) : []);
    for (const node of all.filter(each => !left.has(each))) {
      const sign = signs.get(node) || inherited;
      const line = {name: data.words[hierarchy[node][0]], above, depth, sign, share: shareOf(node)};
      lines.push({...line, isTrend: signs.has(node)});
      if (sign || leading.has(node)) addUnder(node, lines.length - 1, depth + 1, sign);
    }
    if (left.size > 0) lines.push({name: `and ${left.size} more`, above, depth});
  };
  addUnder(null, -1, 1, '');
  return lines;
}

function drawHierarchy(pattern) {
  const figure = new Figure();
  const lines = hierarchyLines(pattern);
  const textOf = line => clipped(line.name, Math.min(190, Figure.room - 130 - line.depth * 20), 12, line.isTrend) +
    (line.isTrend ? signed(line.sign) : '');
  const barLeft = Math.max(...lines.map(line => line.depth * 20 + widthOf(textOf(line), 12, line.isTrend))) + 18;
  figure.circle(6, -18, 3, {fill: RULE});
  lines.forEach((line, row) => {
    const [x, y] = [line.depth * 20, row * 21];
    const colour = line.sign ? signColour(line.sign) : FAINT;
    figure.line([[x - 14, line.above * 21 + (line.above < 0 ? 3 : 9)], [x - 14, y], [x - 5, y]], {stroke: RULE});
    if (line.isTrend) figure.rect(x - 5, y - 9, widthOf(textOf(line), 12, true) + 10, 18, {rx: 4, fill: colour});
    const text = figure.text(x, y, textOf(line), {bold: line.isTrend, fill: line.isTrend ? 'white' : colour});
    if (line.isTrend) text.setAttribute('class', 'trend');
    if (line.share === undefined) return;
    figure.rect(barLeft, y - 4, 60, 8, {fill: tint(colour, 0.15)});
    figure.rect(barLeft, y - 4, 60 * line.share, 8, {fill: colour});
    figure.text(barLeft + 94, y, `${Math.round(100 * line.share)}%`, {size: 10.5, anchor: 'end', fill: FAINT});
  });
  return figure.titled('Hierarchy', 'how often each attribute follows its trend');
}

/** Round values that enclose `low` and `high`. */
function axisTicks(low, high) {
  const rough = Math.max(high - low, Math.abs(high) * 1e-3) / 4 || 1;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].map(factor => factor * power).find(each => each >= rough);
  const first = Math.floor(low / step);
  return range(Math.max(1, Math.ceil(high / step) - first) + 1).map(i => Number(((first + i) * step).toPrecision(10)));
}

function drawCurve(figure, leaf, steps, left, top) {
  const colour = signColour(leaf.sign);
  const values = leaf.curve.filter(Boolean).flat().sort((a, b) => a - b);
  const ticks = axisTicks(values[0] || 0, values[values.length - 1] || 0);
  const xOf = time => left + CHART.width * time / (leaf.curve.length - 1);
  const yOf = value => top + CHART.height * (1 - (value - ticks[0]) / (ticks[ticks.length - 1] - ticks[0]));
  for (const step of steps) {
    figure.rect(xOf(step), top, xOf(1) - xOf(0), CHART.height, {fill: '#fdeeb8', class: 'step'});
  }
  for (const tick of ticks) {
    figure.line([[left, yOf(tick)], [left + CHART.width, yOf(tick)]], {stroke: RULE, 'stroke-width': 0.5});
    const text = tick.toLocaleString('en-US', {notation: 'compact', maximumSignificantDigits: 7});
    figure.text(left - 5, yOf(tick), text, {size: 10, anchor: 'end', fill: FAINT});
  }
  // The curve breaks where no vertex has a value.
  const runs = [[]];
  leaf.curve.forEach((spread, time) => (spread ? runs[runs.length - 1].push(time) : runs.push([])));
  for (const run of runs.filter(each => each.length > 0)) {
    const [lower, mean, upper] = range(3).map(i => run.map(time => [xOf(time), yOf(leaf.curve[time][i])]));
    figure.line([...lower, ...upper.reverse()], {fill: colour, 'fill-opacity': 0.18}, true);
    figure.line(mean, {stroke: colour, 'stroke-width': leaf.curve.length > 40 ? 1.1 : 1.8, class: 'curve'});
    if (leaf.curve.length <= 16 || run.length === 1) mean.forEach(point => figure.circle(...point, 2, {fill: colour}));
  }
  figure.text(left, top - 12, clipped(data.words[leaf.word], CHART.width, 12, true), {bold: true, fill: colour});
  drawTimeLabels(figure, leaf.curve.length, xOf, top + CHART.height, 10);
}

function drawCurves(pattern) {
  const figure = new Figure();
  const leaves = pattern.leaves.filter(leaf => leaf.curve);
  const columns =
    Math.max(1, Math.min(leaves.length === 4 ? 2 : 3, Math.floor(Figure.room / (CHART.width + CHART.gap))));
  leaves.forEach((leaf, i) => drawCurve(figure, leaf, pattern.steps, i % columns * (CHART.width + CHART.gap),
                                        Math.floor(i / columns) * (CHART.height + CHART.gap)));
  const some = leaves.length < pattern.leaves.length ? `${leaves.length} of ${pattern.leaves.length}; ` : '';
  const remark = 'from each vertex\'s own average: mean and middle half, with the pattern\'s steps shaded';
  return figure.titled('Attributes', some + remark);
}

function drawCoEvolution(pattern) {
  const figure = new Figure().flow(drawGroup(pattern)).flow(drawHierarchy(pattern), 48);
  figure.place(drawCurves(pattern), 0, figure.bottom + 20);
  return figure;
}

/** The mean of its first attribute, over its steps. */
function sketchCoEvolution({leaves: [leaf], steps}) {
  const figure = new Figure();
  const means = leaf.curve.map((spread, time) => spread && [time, spread[1]]).filter(Boolean);
  const [low, high] = [Math.min, Math.max].map(pick => means.reduce((best, [, mean]) => pick(best, mean), means[0][1]));
  const [cell, height] = [THUMBNAIL.width / (leaf.curve.length - 1), THUMBNAIL.height - 12];
  for (const step of steps) figure.rect(step * cell, 0, cell, height, {fill: '#fdeeb8'});
  figure.line(means.map(([time, mean]) => [time * cell, height * (high - mean) / (high - low || 1)]),
    {stroke: signColour(leaf.sign), 'stroke-width': means.length > 30 ? 0.8 : 1.5});
  return figure;
}

kinds.coevolution = {
  title: 'Co-evolution',
  searched: 'trend or vertex',
  columns: {Volume: p => p.volume, Purity: p => p.purity, Vertices: p => p.vertices.length,
            Steps: p => p.steps.length},
  words: p => [...p.labels, ...p.leaves.map(leaf => leaf.word)],
  summary: p => withNames(spelled(p.labels).map(signed).join(', '), p.drawn, p.vertices.length),
  caption: p => [`volume ${number(p.volume)}`, `purity ${number(p.purity)}`,
                 ...(p.gain === null ? [] : [`gain ${number(p.gain)}`]), counted(p.steps.length, 'step')],
  thumbnail: sketchCoEvolution,
  draw: drawCoEvolution,
  groups: p => [['Group', p.vertices]],
  times: p => p.steps,
};
