// A set of communities: a shaded area for each, with the edges among its members, beside a key with their names.
/* global Figure, PALETTE, clipped, counted, drawGroupKey, drawOverlaps, kinds, number, sketchGroups, spelled */

const labelsOf = pattern => spelled(pattern.labels).join(', ') || 'No label';
const communityCount = pattern => counted(pattern.communities.length, 'community', 'communities');

function drawCommunities(pattern) {
  const largest = pattern.communities.slice(0, PALETTE.length);
  const drawn = new Set(pattern.drawn);
  const groups = largest.map(members => members.filter(vertex => drawn.has(vertex)));
  const bridges = new Set(pattern.drawn.filter(vertex => groups.filter(group => group.includes(vertex)).length > 1));
  const edges = new Set(pattern.edges.flatMap(([a, b]) => [[a, b], [b, a]])
    .map(ends => ends.map(end => pattern.drawn[end]).join()));
  const remark = [
    (largest.length < pattern.communities.length ? `the ${largest.length} largest of ` : '') + communityCount(pattern),
    ...(groups.some((group, i) => group.length < largest[i].length) ? ['the best linked members of each'] : []),
  ].join(', ');

  const overlaps = drawOverlaps(groups, bridges, 'community', (a, b) => edges.has(`${a},${b}`));
  const standing = vertex => bridges.has(vertex) + drawn.has(vertex);
  const key = drawGroupKey(largest.map(members => [...members].sort((a, b) => standing(b) - standing(a))), bridges);
  return new Figure().flow(overlaps.titled(clipped(labelsOf(pattern), 420, 13, true), remark))
    .flow(key.titled('Members', bridges.size > 0 ? 'bold: in several' : ''));
}

kinds.communities = {
  title: 'Homogeneous communities',
  searched: 'label or vertex',
  columns: {Vertices: p => p.size, Communities: p => p.communities.length, Largest: p => p.communities[0].length},
  words: p => p.labels,
  summary: labelsOf,
  caption: p => [`${number(p.size)} vertices in ${communityCount(p)}`,
                 `with ${counted(p.labels.length, 'label')} in common`],
  thumbnail: p => sketchGroups(p.communities),
  draw: drawCommunities,
  groups: p => p.communities.map((members, i) => [`Community ${i + 1}`, members]),
};
