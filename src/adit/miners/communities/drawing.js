// A set of communities: a shaded area for each, with the edges among its members, beside a key with their names.
/* global Figure, clipped, counted, drawGroupKey, drawOverlaps, kinds, number, spelled */

const labelsOf = pattern => spelled(pattern.labels).join(', ') || 'No label';
const communityCount = pattern => counted(pattern.count, 'community', 'communities');

function drawCommunities(pattern) {
  const groups = pattern.parts.map(part => part.drawn);
  const bridges = new Set(pattern.drawn.filter(vertex => groups.filter(group => group.includes(vertex)).length > 1));
  const edges = new Set(pattern.edges.flatMap(([a, b]) => [[a, b], [b, a]])
    .map(ends => ends.map(end => pattern.drawn[end]).join()));
  const remark = [
    `${groups.length < pattern.count ? `the ${groups.length} largest of ` : ''}${communityCount(pattern)}`,
    ...(pattern.parts.some(part => part.drawn.length < part.size) ? ['the best linked members of each'] : []),
  ].join(', ');

  const figure = new Figure();
  const overlaps = drawOverlaps(groups, bridges, 'community', (a, b) => edges.has(`${a},${b}`));
  figure.place(overlaps.titled(clipped(labelsOf(pattern), 420, 13, true), remark), 0, 0);
  const listed = groups.map(group => [...group].sort((a, b) => bridges.has(b) - bridges.has(a)));
  const key = drawGroupKey(listed, bridges, pattern.parts.map(part => part.size));
  figure.place(key.titled('Members', bridges.size > 0 ? 'bold: in several' : ''), figure.right + 32, 0);
  return figure;
}

kinds.communities = {
  title: 'Homogeneous communities',
  searched: 'label or vertex',
  columns: {Vertices: p => p.vertices.length, Communities: p => p.count, Largest: p => p.parts[0].size},
  words: p => p.labels,
  summary: labelsOf,
  caption: p => [`${number(p.vertices.length)} vertices in ${communityCount(p)}`,
                 `with ${counted(p.labels.length, 'label')} in common`],
  draw: drawCommunities,
};
