// An evolution: a strip with a column for each step and a row for each vertex, over a timeline of its occurrences.
/* global data, FAINT, Figure, INK, PALETTE, RULE, THUMBNAIL, clipped, counted, kinds, number, range, signColour,
   signed, spelled, tint, widthOf, withNames, wrapped */
/* exported drawTimeLabels */

const STEPS_A_STRIP = 3;
const MOST_STEPS = 12;
const MOST_LANES = 12;
const CHIP_LINE = 17;
const ARC_ROOM = 52;
const LEAST_CHIP_ROOM = 110;
/** All of a step's column but its chips. */
const STEP_MARGINS = ARC_ROOM + 32;

/** Up to two lines of items, the last of them a count of those that do not fit. */
function chipsOf(texts, width) {
  for (let kept = Math.min(texts.length, 24); ; kept--) {
    const rest = kept < texts.length ? [`and ${texts.length - kept} more`] : [];
    const chips = wrapped([...texts.slice(0, kept).map(signed), ...rest], width, 11, 10.5);
    if (chips.every(chip => chip.line < 2)) return chips.map((chip, i) => ({...chip, item: i < kept ? texts[i] : ''}));
  }
}

function drawChips(figure, chips, left, y) {
  for (const {text, x, line, width, item} of chips) {
    const colour = signColour(item);
    if (item) figure.rect(left + x - 4, y + line * CHIP_LINE - 7.5, width + 8, 15, {rx: 4, fill: tint(colour, 0.13)});
    figure.text(left + x, y + line * CHIP_LINE, text, {size: 10.5, fill: colour});
  }
}

function drawStepColumn(figure, pattern, index, left, width, rowTops, chips) {
  const step = pattern.steps[index];
  const colour = PALETTE[index % PALETTE.length];
  figure.rect(left, -38, width, 22, {rx: 4, fill: tint(colour, 0.25), class: 'step'});
  figure.text(left + 8, -27, `Step ${index + 1}`, {bold: true});
  figure.text(left + width - 8, -27, counted(step.size, 'vertex', 'vertices'), {size: 11, anchor: 'end'});
  const x = left + ARC_ROOM;
  for (const [a, b, always] of step.edges) {
    const bulge = 2 * (ARC_ROOM - 4) * ((b - a) / pattern.rows.length) ** 0.7;
    figure.curve([x, rowTops[a]], [x - bulge, (rowTops[a] + rowTops[b]) / 2], [x, rowTops[b]], {
      stroke: FAINT, 'stroke-opacity': Math.min(0.9, 3 / Math.sqrt(step.edges.length)), 'stroke-width': 0.9,
      ...(!always && {'stroke-dasharray': '3 3'}),
    });
  }
  chips.forEach((own, row) => {
    if (own.length === 0) return;
    figure.circle(x, rowTops[row], 4.5, {fill: row < pattern.coreRows ? INK : 'white', stroke: INK});
    drawChips(figure, own, x + 15, rowTops[row]);
  });
  const hidden = step.size - step.held.filter(items => items.length > 0).length;
  if (hidden === 0) return;
  const y = rowTops[rowTops.length - 1];
  figure.text(left + 8, y + 2, `and ${number(hidden)} more. Of all ${number(step.size)}:`, {size: 11, fill: FAINT});
  [...step.items].sort((a, b) => b[1] - a[1]).slice(0, 4).forEach(([word, holders], i) => {
    const [item, top] = [data.words[word], y + 19 + i * 15];
    figure.rect(left + 8, top - 6.5, (width - 16) * holders / step.size, 13, {fill: tint(signColour(item), 0.2)});
    figure.text(left + 11, top, signed(clipped(item, width - 64, 10.5)), {size: 10.5});
    figure.text(left + width - 10, top, number(holders), {size: 10.5, anchor: 'end'});
  });
}

function drawStrip(pattern, indexes, names, nameRoom, chipRoom) {
  const figure = new Figure();
  const chips = indexes.map(index =>
    pattern.steps[index].held.map(items => chipsOf(items.map(word => data.words[word]), chipRoom)));
  const rowTops = [0];
  pattern.rows.forEach((_, row) => {
    const isTall = chips.some(column => column[row].some(chip => chip.line > 0));
    rowTops.push(rowTops[row] + 22 + (isTall ? CHIP_LINE : 0));
  });
  const width = ARC_ROOM + chipRoom + 22;
  names.forEach((name, row) => {
    const band = [nameRoom + indexes.length * (width + 10) - 10, rowTops[row + 1] - rowTops[row]];
    if (row % 2 === 0) figure.rect(0, rowTops[row] - 11, ...band, {fill: '#f5f6f8'});
    figure.text(4, rowTops[row], name, {size: 11, bold: row < pattern.coreRows});
  });
  indexes.forEach((index, i) =>
    drawStepColumn(figure, pattern, index, nameRoom + i * (width + 10), width, rowTops, chips[i]));
  return figure;
}

/** Names as many of the first `count` times as there is room for. */
function drawTimeLabels(figure, count, xOf, y, size = 10.5) {
  const texts = range(Math.min(count, 50)).map(time => clipped(data.times[time], 90, size));
  const room = Math.max(...texts.map(text => widthOf(text, size))) + 12;
  for (let time = 0; time < count; time += Math.ceil(room / (xOf(1) - xOf(0)))) {
    figure.line([[xOf(time), y], [xOf(time), y + 3]], {stroke: FAINT});
    figure.text(xOf(time), y + 12, clipped(data.times[time], 90, size), {size, anchor: 'middle', fill: FAINT});
  }
}

/** Occurrences that overlap go in different lanes. */
function drawTimeline(pattern, width) {
  const figure = new Figure();
  const length = pattern.steps.length;
  const cell = width / data.times.length;
  const laneEnds = [];
  let omitted = 0;
  for (const start of pattern.starts) {
    const free = laneEnds.findIndex(end => end <= start);
    const lane = free < 0 ? laneEnds.length : free;
    omitted += lane === MOST_LANES;
    if (lane === MOST_LANES) continue;
    laneEnds[lane] = start + length;
    const y = -21 - lane * 20;
    for (let step = 0; step < length; step++) {
      figure.rect((start + step) * cell, y, cell, 16, {fill: tint(PALETTE[step % PALETTE.length], 0.45)});
      if (cell > 13) figure.text((start + step + 0.5) * cell, y + 8, String(step + 1), {size: 10.5, anchor: 'middle'});
    }
    figure.rect(start * cell, y, length * cell, 16, {fill: 'none', stroke: FAINT, class: 'occurrence'});
  }
  figure.line([[0, 0], [width, 0]], {stroke: RULE});
  drawTimeLabels(figure, data.times.length, time => time * cell, 0);
  return figure.titled(counted(pattern.starts.length, 'occurrence'), omitted ? `${number(omitted)} not drawn` : '');
}

function drawEvolution(pattern) {
  const figure = new Figure();
  const drawn = range(Math.min(pattern.steps.length, MOST_STEPS));
  const needs = pattern.steps.flatMap(step => step.held).map(items =>
    items.reduce((sum, word) => sum + widthOf(data.words[word], 10.5) + 13, 0));
  const names = pattern.rows.map((vertex, row) =>
    clipped(data.names[vertex], Math.min(170, Figure.room / 3), 11, row < pattern.coreRows));
  const nameRoom = Math.max(...names.map(name => widthOf(name, 11, true))) + 14;
  const fitting = Math.floor((Figure.room - nameRoom) / (LEAST_CHIP_ROOM + STEP_MARGINS));
  const abreast = Math.max(1, Math.min(fitting, drawn.length, STEPS_A_STRIP));
  const chipRoom = Math.min((Figure.room - nameRoom) / abreast - STEP_MARGINS,
                            needs.reduce((widest, each) => Math.max(widest, each), 120));
  for (let first = 0; first < drawn.length; first += abreast) {
    const strip = drawStrip(pattern, drawn.slice(first, first + abreast), names, nameRoom, chipRoom);
    figure.place(strip, 0, first === 0 ? 0 : figure.bottom + 18);
  }
  const isDashed = pattern.steps.some(step => step.edges.some(edge => !edge[2]));
  const remarks = ['The core is in bold.', 'Arcs are edges.', isDashed && 'Dashed ones are not in every occurrence.',
                   drawn.length < pattern.steps.length && `${drawn.length} of ${pattern.steps.length} steps drawn.`];
  figure.note(0, figure.bottom + 14, remarks.filter(Boolean).join(' '));
  figure.place(drawTimeline(pattern, Math.min(Figure.room - 70, Math.max(480, figure.width - 36))), 0, figure.bottom +
    18);
  return figure;
}

const commonestItem = step => step.items.reduce((best, each) => (each[1] > best[1] ? each : best), [0, 0])[0];

/** A bar for each step, as tall as it has vertices, in the colour of its commonest trend. */
function sketchEvolution({steps}) {
  const figure = new Figure();
  const first = steps.slice(0, MOST_STEPS);
  const [width, largest] = [Math.min(18, THUMBNAIL.width / first.length), Math.max(...first.map(step => step.size))];
  first.forEach((step, i) => {
    const height = Math.max(3, (THUMBNAIL.height - 10) * step.size / largest);
    figure.rect(i * width, -height, width - 2, height,
      {rx: 2, fill: tint(signColour(data.words[commonestItem(step)]), 0.7)});
  });
  return figure;
}

kinds.recurrent = {
  title: 'Recurrent evolutions',
  searched: 'item or vertex',
  columns: {Steps: p => p.steps.length, Support: p => p.starts.length, Vertices: p => p.size},
  words: p => p.steps.flatMap(step => step.items.map(item => item[0])),
  summary: p => withNames(spelled(p.steps.map(commonestItem)).map(signed).join(' \u2192 '), p.rows, p.size),
  caption: p => [counted(p.steps.length, 'step'), counted(p.starts.length, 'occurrence'), `a core of ${p.core}`],
  thumbnail: sketchEvolution,
  draw: drawEvolution,
  groups: p => p.stages.map((members, i) => [`Step ${i + 1}`, members]),
  times: p => p.starts,
};
