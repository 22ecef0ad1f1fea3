// What the list shows of each miner's patterns. The filter by size bounds the column Vertices.
/* global data, counted, drawCliques, drawCoEvolution, drawEvolution, drawSubgraph, html, number, signed */
/* exported kind */

const spelled = words => words.map(word => data.words[word]);
const commonestItem = step => step.items.reduce((best, each) => (each[1] > best[1] ? each : best), [0, 0])[0];

/** `text`, over the first names among `vertices`. */
function withNames(text, vertices, total) {
  const names = vertices.slice(0, 3).map(vertex => data.names[vertex]);
  return html('div', text, html('small', names.join(', ') + (total > names.length ? ', \u2026' : '')));
}

const kind = {
  subgraphs: {
    title: 'Frequent subgraphs',
    searched: 'item',
    columns: {Support: p => p.support, Vertices: p => p.nodes.length, Edges: p => p.edges.length},
    words: p => [...p.nodes.flat(), ...p.edges.flatMap(edge => edge.slice(2))],
    summary: p => drawSubgraph(p, false).finish(p.nodes.map(items => `{${spelled(items).join(', ')}}`).join(' ')),
    caption: p => [...(p.support === null ? [] : [`support ${number(p.support)}`]),
                   counted(p.nodes.length, 'vertex', 'vertices'), counted(p.edges.length, 'edge')],
    draw: drawSubgraph,
    zoom: 1.6,
  },
  cliques: {
    title: 'Homogeneous clique sets',
    searched: 'label or vertex',
    columns: {Vertices: p => p.holders, Cliques: p => p.count, Largest: p => p.largest},
    words: p => p.labels,
    summary: p => spelled(p.labels).join(', '),
    caption: p => [`${counted(p.holders, 'vertex', 'vertices')} with ${counted(p.labels.length, 'label')} in common`,
                   `${number(p.vertices.length)} of them in ${counted(p.count, 'clique')}`],
    draw: drawCliques,
  },
  recurrent: {
    title: 'Recurrent evolutions',
    searched: 'item or vertex',
    columns: {Steps: p => p.steps.length, Support: p => p.starts.length, Vertices: p => p.vertices.length},
    words: p => p.steps.flatMap(step => step.items.map(item => item[0])),
    summary: p => withNames(spelled(p.steps.map(commonestItem)).map(signed).join(' \u2192 '), p.rows,
                            p.vertices.length),
    caption: p => [counted(p.steps.length, 'step'), counted(p.starts.length, 'occurrence'), `a core of ${p.core}`],
    draw: drawEvolution,
  },
  coevolution: {
    title: 'Co-evolution',
    searched: 'trend or vertex',
    columns: {Volume: p => p.volume, Purity: p => p.purity, Vertices: p => p.vertices.length,
              Steps: p => p.steps.length},
    words: p => [...p.labels, ...p.leaves.map(leaf => leaf.word)],
    summary: p => withNames(spelled(p.labels).map(signed).join(', '), p.drawn, p.vertices.length),
    caption: p => [`volume ${number(p.volume)}`, `purity ${number(p.purity)}`,
                   ...(p.gain === null ? [] : [`gain ${number(p.gain)}`]), counted(p.steps.length, 'step')],
    draw: drawCoEvolution,
  },
}[data.miner] || {title: 'Patterns'};
