// The list, and the pattern chosen in it.
/* global byId, counted, data, html, kind, number, quotedForShell */

const ROWS_A_PAGE = 50;
const view = {sortedBy: '#', descending: false, page: 0, matching: [], chosen: null};
const columns = {'#': pattern => pattern.number, Pattern: null, ...kind.columns};

/** Without case or accents, and with the minus sign that the drawings use. */
const folded = text => text.normalize('NFD').replace(/[\u0300-\u036f]/g, '').replace(/\u2212/g, '-').toLowerCase();
const foldedWords = data.words.map(folded);
const foldedVertices = data.ids.map((id, vertex) => ({id: folded(id), name: folded(data.names[vertex])}));

/** A term matches part of an item or a name, or a whole id. In quotes, it may have spaces. */
function matcher(term) {
  const words = foldedWords.map(word => word.includes(term));
  const vertices = foldedVertices.map(({id, name}) => id === term || name.includes(term));
  return pattern =>
    kind.words(pattern).some(word => words[word]) || (pattern.vertices || []).some(vertex => vertices[vertex]);
}

function selectPatterns() {
  const terms = folded(byId('search').value).match(/"[^"]+"|\S+/g) || [];
  const tests = terms.map(term => matcher(term.replace(/^"(.+)"$/, '$1')));
  const [least, most] = [byId('least').valueAsNumber, byId('most').valueAsNumber];
  // An empty box gives NaN, and no comparison with that holds.
  const isOutside = size => size < least || size > most;
  const key = columns[view.sortedBy];
  view.matching = data.patterns
    .filter(pattern => !isOutside(columns.Vertices(pattern)) && tests.every(test => test(pattern)))
    .sort((a, b) => (key(a) - key(b)) * (view.descending ? -1 : 1) || a.number - b.number);
  for (const head of byId('columns').children) {
    const order = head.textContent !== view.sortedBy ? 'none' : view.descending ? 'descending' : 'ascending';
    head.setAttribute('aria-sort', order);
  }
  turnTo(0);
  choose(view.matching[0]);
}

function rowFor(pattern) {
  const cell = (title, value) => ([null, undefined].includes(value) ? '' :
    ((kind.formats || {})[title] || number)(value));
  const row = html('tr', ...Object.entries(columns).map(([title, key]) =>
    html('td', key ? cell(title, key(pattern)) : kind.summary(pattern))));
  row.tabIndex = 0;
  row.pattern = pattern;
  row.onfocus = row.onclick = () => choose(pattern);
  row.onkeydown = event => {
    const other = {ArrowDown: row.nextSibling, ArrowUp: row.previousSibling}[event.key];
    if (!other) return;
    event.preventDefault();
    other.focus();
  };
  return row;
}

function turnTo(page) {
  view.page = page;
  const [first, count] = [page * ROWS_A_PAGE, view.matching.length];
  const shown = view.matching.slice(first, first + ROWS_A_PAGE);
  byId('rows').replaceChildren(...shown.map(rowFor));
  byId('scroller').scrollTop = 0;
  byId('matches').textContent =
    count === 0 ? 'No pattern matches.' : `${number(first + 1)} to ${number(first + shown.length)} of ${number(count)}`;
  byId('previous').disabled = page === 0;
  byId('next').disabled = first + shown.length === count;
  markChosen();
}

function markChosen() {
  for (const row of byId('rows').children) row.setAttribute('aria-selected', row.pattern === view.chosen);
}

function choose(pattern) {
  if (pattern === view.chosen) return;
  view.chosen = pattern;
  markChosen();
  byId('detail').hidden = !pattern;
  if (!pattern) return;
  const caption = `#${pattern.number}: ${kind.caption(pattern).join(', ')}`;
  const picture = kind.draw(pattern).finish(caption);
  for (const side of ['width', 'height']) {
    picture.setAttribute(side, Math.round(picture.getAttribute(side) * (kind.zoom || 1.15)));
  }
  byId('caption').textContent = caption;
  byId('drawing').replaceChildren(picture);
  const members = pattern.vertices || [];
  byId('members').hidden = members.length === 0;
  byId('members').firstChild.textContent = `${counted(members.length, 'vertex', 'vertices')} by name`;
  byId('members').lastChild.textContent = members.map(vertex => data.names[vertex]).join(', ');
  const words = ['adit', 'occurrences', data.graph, data.result, '--pattern', `${pattern.number}`, ...data.options];
  byId('hint').replaceChildren('Where it occurs: ', html('code', words.map(quotedForShell).join(' ')));
}

function saveDrawing() {
  const text = new XMLSerializer().serializeToString(byId('drawing').firstChild);
  const link = html('a');
  link.href = URL.createObjectURL(new Blob([text], {type: 'image/svg+xml'}));
  link.download = `pattern-${view.chosen.number}.svg`;
  link.click();
  URL.revokeObjectURL(link.href);
}

function headFor(title) {
  const button = html('button', title);
  button.disabled = !columns[title];
  button.onclick = () => {
    view.descending = view.sortedBy === title ? !view.descending : title !== '#';
    view.sortedBy = title;
    selectPatterns();
  };
  return html('th', button);
}

function showList() {
  byId('columns').append(...Object.keys(columns).map(headFor));
  byId('search').placeholder = `Search by ${kind.searched}`;
  byId('search').oninput = byId('least').oninput = byId('most').oninput = selectPatterns;
  byId('previous').onclick = () => turnTo(view.page - 1);
  byId('next').onclick = () => turnTo(view.page + 1);
  byId('save').onclick = saveDrawing;
  selectPatterns();
}

if (data.patterns.length > 0) {
  showList();
} else {
  document.querySelector('main').hidden = true;
}
