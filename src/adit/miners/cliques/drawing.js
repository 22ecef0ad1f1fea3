// A clique set: a shaded area for each clique, overlapping at the hubs, beside a key with their members.
/* global data, Figure, FAINT, clipped, counted, drawGroupKey, drawOverlaps, kinds, number, sketchGroups, spelled,
   widthOf */

const MOST_PLACED = 110;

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

  const title = clipped(pattern.labels.map(word => data.words[word]).join(', '), 420, 13, true);
  const overlaps = drawOverlaps(cliques.map(clique => (thinned ? clique.slice(0, MOST_PLACED / 2) : clique)), hubs,
                                'clique');
  const key = drawGroupKey(cliques, hubs).titled('Members', hubs.size > 0 ? 'hubs in bold' : '');
  const side = new Figure().flow(key);
  if (hubs.size > 0) side.place(drawHubBars(pattern).titled('Hubs', 'cliques they are in'), 0, key.height + 22);
  return new Figure().flow(overlaps.titled(title, remark)).flow(side);
}

kinds.cliques = {
  title: 'Homogeneous clique sets',
  searched: 'label or vertex',
  columns: {Vertices: p => p.holders, Cliques: p => p.count, Largest: p => p.largest},
  words: p => p.labels,
  summary: p => spelled(p.labels).join(', '),
  caption: p => [`${counted(p.holders, 'vertex', 'vertices')} with ${counted(p.labels.length, 'label')} in common`,
                 `${number(p.vertices.length)} of them in ${counted(p.count, 'clique')}`],
  thumbnail: p => sketchGroups(p.cliques),
  draw: drawCliques,
  groups: p => [...p.cliques.map((clique, i) => [`Clique ${i + 1}`, clique]),
                ...(p.cliques.length < p.count ? [[`In all ${number(p.count)} cliques`, p.vertices]] : [])],
};
