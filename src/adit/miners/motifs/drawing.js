// A census: each class is drawn under a bar of its z, or of its count where nothing was tested.
/* global FAINT, FALL, Figure, PALETTE, RISE, RULE, THUMBNAIL, countedKind, kinds, number, sketchSubgraph, widthOf */

const MOST_ROWS_OF_BARS = 2;

function drawCensus(patterns) {
  if (patterns.some(pattern => pattern.vertices)) return null;
  const isTested = patterns.some(pattern => 'p' in pattern);
  const valueOf = p => (isTested ? p.z || 0 : Math.log10(1 + Number(p.matches)));
  const room = MOST_ROWS_OF_BARS * Math.floor(Figure.room / (THUMBNAIL.width + 8));
  const shown = [...patterns].sort((a, b) => Math.abs(valueOf(b)) - Math.abs(valueOf(a))).slice(0, room)
    .sort((a, b) => a.number - b.number);
  const values = shown.map(valueOf);
  const scale = 90 / (Math.max(0, ...values) - Math.min(0, ...values) || 1);
  const [ceiling, floor] = [-Math.max(0, ...values) * scale - 16, -Math.min(0, ...values) * scale + 22];
  const figure = new Figure();
  shown.forEach((pattern, i) => {
    const [bar, shape, height] = [new Figure(), sketchSubgraph(pattern), values[i] * scale];
    const label = !isTested ? number(Number(pattern.matches)) : pattern.z === null ? 'no z' : pattern.z.toFixed(1);
    const half = Math.max(THUMBNAIL.width, widthOf(label, 11)) / 2 + 4;
    const fill = !isTested ? PALETTE[0] : pattern.adjusted > 0.05 ? RULE : height > 0 ? RISE : FALL;
    bar.cover(0, ceiling);
    bar.line([[-half, 0], [half, 0]], {stroke: FAINT});
    bar.rect(-12, Math.min(0, -height), 24, Math.abs(height), {fill, class: 'bar'});
    bar.text(0, -height + (height < 0 ? 9 : -9), label, {size: 11, anchor: 'middle'});
    bar.text(0, floor, `#${pattern.number}`, {size: 11, anchor: 'middle', fill: FAINT});
    bar.place(shape, -shape.width / 2, floor + 10);
    figure.flow(bar, 0);
  });
  const title = isTested ? 'z by class' : 'Matches by class';
  const remark = isTested ? 'in colour where the adjusted p is at most 0.05' : 'on a logarithmic scale';
  const part = shown.length < patterns.length ? `the ${shown.length} largest of ${number(patterns.length)}; ` : '';
  return figure.titled(title, part + remark).finish(title);
}

kinds.motifs = {...countedKind('Motifs'), overview: drawCensus};
