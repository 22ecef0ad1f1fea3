// A line of `adit match`: its pattern, drawn as a subgraph is, and what was counted.
/* global chance, counted, data, drawSubgraph, grouped, kinds, number, rounded, sketchSubgraph, withNames */
/* exported countedKind */

function countedKind(title) {
  const has = field => data.patterns.some(pattern => field in pattern);
  const place = p => ('in' in p ? `in ${data.words[p.in]}` : '');
  return {
    title,
    searched: 'item, vertex or text',
    columns: {
      ...(has('matches') && {Matches: p => Number(p.matches)}),
      ...(has('support') && {Support: p => p.support}),
      ...(has('p') && {Expected: p => p.expected, z: p => p.z, 'Adjusted p': p => p.adjusted}),
    },
    formats: {Expected: rounded, z: z => z.toFixed(1), 'Adjusted p': chance},
    size: p => p.nodes.length,
    words: p => [...p.nodes.flat(), ...p.edges.flatMap(edge => edge.slice(2)), ...('in' in p ? [p.in] : [])],
    summary: p => withNames(`${p.text} ${place(p)}`, p.vertices || [], (p.vertices || []).length),
    thumbnail: sketchSubgraph,
    groups: p => (p.vertices ? [[p.matches ? 'Vertex' : 'Images', p.vertices]] : []),
    caption: p => [
      p.text,
      p.matches && (p.matches === '1' ? counted(1, 'match') : `${grouped(p.matches)} matches`),
      p.matches && p.vertices && `at ${data.names[p.vertices[0]]}`,
      place(p),
      p.times && p.times.length > 0 && `at ${p.times.join(', ')}`,
      'support' in p && `support ${number(p.support)}`,
      'p' in p && `${rounded(p.expected)} expected, p ${chance(p.p)}, adjusted ${chance(p.adjusted)}`,
    ].filter(Boolean),
    draw: drawSubgraph,
    zoom: 1.6,
  };
}

kinds.match = countedKind('Matches');
