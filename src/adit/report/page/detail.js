// The pattern that is chosen: its drawing, and where it occurs.
/* global byId, counted, data, html, kind, kinds, number, quotedForShell, range, rounded, spelled */
/* exported showDetail */

function liftCaption(pattern) {
  if (!('lift' in pattern)) return [];
  const edges = pattern.nodes ? '' : `${counted(pattern.measure, 'edge')} against `;
  return [`lift ${rounded(pattern.lift)} (${edges}${rounded(pattern.expected)} expected)`];
}

function showExamples({examples, graphs, nodes, names}) {
  byId('examples').hidden = !examples;
  if (!examples) return;
  const titles = nodes.map((items, node) => `${names ? names[node] : `v${node}`} ${spelled(items).join(', ')}`);
  const rows = range(examples.length / nodes.length).map(row => row * nodes.length).map(first => [
    ...(graphs ? [data.words[graphs[first]]] : []),
    ...examples.slice(first, first + nodes.length).map(vertex => data.names[vertex]),
  ]);
  const rowOf = (tag, cells) => html('tr', ...cells.map(cell => html(tag, cell)));
  byId('examples').tHead.replaceChildren(rowOf('th', [...(graphs ? ['Graph'] : []), ...titles]));
  byId('examples').tBodies[0].replaceChildren(...rows.map(cells => rowOf('td', cells)));
}

function hintFor(pattern) {
  if (data.bare) return [];
  if (pattern.command) return ['To find it again: ', html('code', pattern.command)];
  const words = ['adit', 'occurrences', data.graph, data.result, '--pattern', `${pattern.number}`, ...data.options];
  return ['Where it occurs: ', html('code', words.map(quotedForShell).join(' '))];
}

function saveDrawing(pattern) {
  const text = new XMLSerializer().serializeToString(byId('drawing').firstChild);
  const link = html('a');
  link.href = URL.createObjectURL(new Blob([text], {type: 'image/svg+xml'}));
  link.download = `pattern-${pattern.number}.svg`;
  link.click();
  URL.revokeObjectURL(link.href);
}

function showDetail(pattern) {
  byId('detail').hidden = !pattern;
  if (!pattern) return;
  const own = kinds[pattern.miner] || kind;
  const caption = `#${pattern.number}: ${[...own.caption(pattern), ...liftCaption(pattern)].join(', ')}`;
  const picture = own.draw(pattern).finish(caption);
  for (const side of ['width', 'height']) {
    picture.setAttribute(side, Math.round(picture.getAttribute(side) * (own.zoom || 1.15)));
  }
  byId('caption').textContent = caption;
  byId('sentence').textContent = pattern.sentence || '';
  byId('drawing').replaceChildren(picture);
  showExamples(pattern);
  const members = pattern.vertices || [];
  byId('members').hidden = members.length === 0 || Boolean(data.bare);
  byId('members').firstChild.textContent = `${counted(members.length, 'vertex', 'vertices')} by name`;
  byId('members').lastChild.textContent = members.map(vertex => data.names[vertex]).join(', ');
  byId('reason').textContent = pattern.reason ? `Why it is shown: ${pattern.reason}` :
    'original' in pattern ? `It lies mostly where #${number(pattern.original)} does.` : '';
  byId('hint').replaceChildren(...hintFor(pattern));
  byId('save').onclick = () => saveDrawing(pattern);
}
