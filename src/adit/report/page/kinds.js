// What the page shows of each miner's patterns.
/* global data, html */
/* exported kinds, kindOf, withNames */

/**
 * By miner:
 * - `title`, `searched` and `columns`, with any `formats`. The filter by size bounds the column Vertices, or else
 *   `size`
 * - for a pattern: its `words`, `summary`, `caption`, `thumbnail` and `draw`
 * - perhaps its `groups` of vertices, each [title, vertices]; its `times`; and `tables`, each {name, titles, rows}
 */
const kinds = {};
const kindOf = pattern => kinds[pattern.miner || data.miner];

/** `text`, over the first names among `vertices`. */
function withNames(text, vertices, total) {
  const names = vertices.slice(0, 3).map(vertex => data.names[vertex]);
  return html('div', text, html('small', names.join(', ') + (total > names.length ? ', \u2026' : '')));
}
