// A tested count: the counts of the shuffles, with the real one marked.
/* global FAINT, Figure, RISE, RULE, counted, number, widthOf */
/* exported drawShuffles, shufflesTable */

const realCount = pattern => ('observed' in pattern ? pattern.observed : Number(pattern.matches));

function drawShuffles(pattern) {
  const {least, width, counts} = pattern.histogram;
  const [real, most] = [realCount(pattern), least + width * counts.length - 1];
  const [low, high] = [Math.min(least, real), Math.max(most, real)];
  const [room, height] = [Math.min(300, Figure.room - 50), 44];
  const xOf = count => room * (count - low + 0.5) / (high - low + 1 || 1);
  const figure = new Figure();
  const tallest = Math.max(...counts);
  counts.forEach((count, i) => {
    const [left, own] = [xOf(least + i * width - 0.5), Math.max(count > 0 ? 1 : 0, height * count / tallest)];
    figure.rect(left, -own, Math.max(1.5, xOf(least + (i + 1) * width - 0.5) - left), own,
      {fill: '#8a96a8', class: 'bar'});
  });
  figure.line([[0, 0], [room, 0]], {stroke: RULE});
  figure.line([[xOf(real), 3], [xOf(real), -height]], {stroke: RISE, 'stroke-width': 2, class: 'real'});
  const label = (x, y, text, style) => {
    const half = widthOf(text, 11, true) / 2;
    figure.text(Math.max(half, Math.min(x, room - half)), y, text, {size: 11, anchor: 'middle', ...style});
  };
  label(xOf(real), -height - 8, `${number(real)} in the graph`, {fill: RISE, bold: true});
  const span = most > least ? `${number(least)} to ${number(most)}` : number(least);
  const shuffles = counted(counts.reduce((sum, count) => sum + count), 'shuffle');
  label(xOf((least + most) / 2), 13, `${span} in ${shuffles}`, {fill: FAINT});
  return figure;
}

function shufflesTable({histogram: {least, width, counts}}) {
  const rows = counts.map((count, i) => [least + i * width, least + (i + 1) * width - 1, count]);
  return {name: 'shuffles', titles: ['from', 'to', 'shuffles'], rows};
}
