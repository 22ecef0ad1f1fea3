// A census: each class is drawn under a bar of its z, or of its count where nothing was tested.
/* global FAINT, FALL, Figure, PALETTE, RISE, RULE, countedKind, drawSubgraph, kinds, number */

const MOST_BARS = 40;

function drawCensus(patterns) {
  if (patterns.some(pattern => pattern.vertices)) return null;
  const isTested = patterns.some(pattern => 'p' in pattern);
  const valueOf = p => (isTested ? p.z || 0 : Math.log10(1 + Number(p.matches)));
  const shown = [...patterns].sort((a, b) => Math.abs(valueOf(b)) - Math.abs(valueOf(a))).slice(0, MOST_BARS)
    .sort((a, b) => a.number - b.number);
  const values = shown.map(valueOf);
  const scale = 130 / (Math.max(0, ...values) - Math.min(0, ...values) || 1);
  const floor = -Math.min(0, ...values) * scale + 22;
  const figure = new Figure();
  let left = 0;
  shown.forEach((pattern, i) => {
    const shape = drawSubgraph(pattern, false).scaled(pattern.nodes.flat().length > 0 ? 0.55 : 0.4);
    const label = !isTested ? number(Number(pattern.matches)) : pattern.z === null ? 'no z' : pattern.z.toFixed(1);
    const width = Math.max(shape.width, label.length * 6.5, 40);
    const [middle, height] = [left + width / 2, values[i] * scale];
    const fill = !isTested ? PALETTE[0] : pattern.adjusted > 0.05 ? RULE : height > 0 ? RISE : FALL;
    figure.rect(middle - 12, Math.min(0, -height), 24, Math.abs(height), {fill, class: 'bar'});
    figure.text(middle, -height + (height < 0 ? 9 : -9), label, {size: 11, anchor: 'middle'});
    figure.text(middle, floor, `#${pattern.number}`, {size: 10, anchor: 'middle', fill: FAINT});
    figure.place(shape, middle - shape.width / 2, floor + 10);
    left += width + 16;
  });
  figure.line([[0, 0], [left - 16, 0]], {stroke: FAINT});
  const title = isTested ? 'z by class' : 'Matches by class';
  const remark = isTested ? 'in colour where the adjusted p is at most 0.05' : 'on a logarithmic scale';
  const part = shown.length < patterns.length ? `the ${shown.length} largest of ${number(patterns.length)}; ` : '';
  return figure.titled(title, part + remark).finish(title);
}

kinds.motifs = {...countedKind('Motifs'), overview: drawCensus};
