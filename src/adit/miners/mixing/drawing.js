// A mixing table, as a heat map of its links against those expected.
/* global data, FAINT, FALL, Figure, INK, RISE, THUMBNAIL, clipped, counted, kinds, number, rounded, tint, widthOf */

/** Full at four times more or fewer. The one that is added keeps rare pairs pale. */
function heatOf(links, expected) {
  const excess = Math.log2((links + 1) / (expected + 1)) / 2;
  return {colour: excess > 0 ? RISE : FALL, share: Math.min(1, Math.abs(excess))};
}

function forEachCell(pattern, visit) {
  for (const [from, to, links, expected] of pattern.pairs) {
    visit(from, to, links, expected);
    if (!data.directed && from !== to) visit(to, from, links, expected);
  }
}

function drawHeatKey() {
  const figure = new Figure();
  [[0, 3, '\u00bc'], [1, 3, '\u00bd'], [1, 1, '1'], [3, 1, '2'], [3, 0, '4']].forEach(([links, expected, label], i) => {
    const {colour, share} = heatOf(links, expected);
    figure.rect(i * 30, 0, 30, 10, {fill: tint(colour, share * 0.8), stroke: '#dde1e8'});
    figure.text(i * 30 + 15, 20, label, {size: 11, anchor: 'middle', fill: FAINT});
  });
  figure.text(158, 5, 'times what chance gives', {size: 11, fill: FAINT});
  return figure;
}

function drawMixing(pattern) {
  const figure = new Figure();
  const names = pattern.values.map(value => clipped(value, Math.min(130, Figure.room / 4), 12));
  const room = (Figure.room - Math.max(...names.map(name => widthOf(name))) * 1.8) / names.length;
  const needed = Math.max(40, ...pattern.pairs.map(([, , links]) => widthOf(number(links), 12, true) + 8));
  const hasNumbers = needed <= room;
  const side = Math.max(15, Math.min(room, 30));
  const [width, height] = hasNumbers ? [Math.min(room, needed + 16), 36] : [side, side];
  forEachCell(pattern, (row, column, links, expected) => {
    const {colour, share} = heatOf(links, expected);
    const [x, y] = [column * width, row * height];
    figure.rect(x, y, width, height, {fill: tint(colour, share * 0.8), stroke: 'white', class: 'cell'});
    if (!hasNumbers) return;
    const style = {anchor: 'middle', fill: share > 0.8 ? 'white' : INK};
    figure.text(x + width / 2, y + 12, number(links), {...style, size: 12, bold: true});
    figure.text(x + width / 2, y + 26, rounded(expected), {...style, size: 10});
  });
  names.forEach((name, i) => {
    figure.text(-6, (i + 0.5) * height, name, {anchor: 'end'});
    figure.text((i + 0.5) * width, -8, name, {angle: -Math.PI / 4});
  });
  figure.place(drawHeatKey(), figure.left, figure.bottom + 14);
  const remark = [data.directed ? 'arcs from row to column' : 'links', ...(hasNumbers ? ['over those by chance'] : [])];
  return figure.titled(clipped(pattern.column || 'Items', 200, 13, true), remark.join(', '));
}

function sketchMixing(pattern) {
  const figure = new Figure();
  const side = THUMBNAIL.height / pattern.values.length;
  forEachCell(pattern, (row, column, links, expected) => {
    const {colour, share} = heatOf(links, expected);
    figure.rect(column * side, row * side, side, side, {fill: tint(colour, 0.06 + share * 0.8)});
  });
  return figure;
}

const pairsTable = ({values, pairs}) => ({
  name: 'pairs',
  title: 'Every pair',
  titles: [...(data.directed ? ['from', 'to'] : ['one', 'other']), 'links', 'expected'],
  rows: pairs.map(([from, to, links, expected]) => [values[from], values[to], links, expected]),
});

// Tables about the same vertices say different things, so none is a near-copy.
for (const pattern of data.patterns) if (pattern.pairs) delete pattern.original;

kinds.mixing = {
  title: 'Mixing',
  searched: 'item',
  columns: {Values: p => p.values.length},
  size: p => p.values.length,
  words: p => p.items,
  summary: p => p.column || 'Items',
  caption: p => [p.column || 'items', counted(p.values.length, 'value')],
  thumbnail: sketchMixing,
  draw: drawMixing,
  tables: p => [pairsTable(p)],
};
