// What the list shows of each miner's patterns.
/* global data, html */
/* exported kinds, spelled, withNames */

const spelled = words => words.map(word => data.words[word]);

/** `text`, over the first names among `vertices`. */
function withNames(text, vertices, total) {
  const names = vertices.slice(0, 3).map(vertex => data.names[vertex]);
  return html('div', text, html('small', names.join(', ') + (total > names.length ? ', \u2026' : '')));
}

/** By miner: its title, columns and drawing. The filter by size bounds the column Vertices. */
const kinds = {};
