// The list of patterns.
/* global byId, counted, data, html, kind, number, rounded, showDetail */

const ROWS_A_PAGE = 50;
const view = {sortedBy: '#', descending: false, page: 0, matching: [], chosen: null, unfolded: new Set()};
const liftColumns = data.patterns.some(pattern => 'lift' in pattern) && {Lift: p => p.lift, Expected: p => p.expected};
const columns = {'#': pattern => pattern.number, Pattern: null, ...liftColumns, ...kind.columns};
const formats = {Lift: rounded, Expected: rounded, ...kind.formats};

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

/** Puts each near-copy under its original, if that is in the list too, and shows it only if that is unfolded. */
function withCopiesFolded(patterns) {
  view.copies = new Map(patterns.map(pattern => [pattern.number, []]));
  if (!byId('fold').checked) return patterns;
  const heads = patterns.filter(pattern => !view.copies.has(pattern.original));
  for (const copy of patterns.filter(each => view.copies.has(each.original))) view.copies.get(copy.original).push(copy);
  return heads.flatMap(head => (view.unfolded.has(head) ? [head, ...view.copies.get(head.number)] : [head]));
}

function copiesButton(pattern) {
  const isOpen = view.unfolded.has(pattern);
  const copies = counted(view.copies.get(pattern.number).length, 'near-copy', 'near-copies');
  const button = html('button', `${isOpen ? '\u25be' : '\u25b8'} ${copies}`);
  button.className = 'copies';
  button.setAttribute('aria-expanded', isOpen);
  button.onclick = () => {
    view.unfolded[isOpen ? 'delete' : 'add'](pattern);
    view.matching = withCopiesFolded(view.selected);
    const top = byId('scroller').scrollTop;
    turnTo(view.page);
    byId('scroller').scrollTop = top;
  };
  return button;
}

function selectPatterns() {
  const terms = folded(byId('search').value).match(/"[^"]+"|\S+/g) || [];
  const tests = terms.map(term => matcher(term.replace(/^"(.+)"$/, '$1')));
  const [least, most] = [byId('least').valueAsNumber, byId('most').valueAsNumber];
  // An empty box gives NaN, and no comparison with that holds.
  const isOutside = size => size < least || size > most;
  const key = columns[view.sortedBy];
  const lacks = pattern => [null, undefined].includes(key(pattern));
  view.selected = data.patterns
    .filter(pattern => !isOutside((columns.Vertices || kind.size)(pattern)) && tests.every(test => test(pattern)))
    .sort((a, b) => lacks(a) - lacks(b) || (key(a) - key(b)) * (view.descending ? -1 : 1) || a.number - b.number);
  view.matching = withCopiesFolded(view.selected);
  for (const head of byId('columns').children) {
    const order = head.textContent !== view.sortedBy ? 'none' : view.descending ? 'descending' : 'ascending';
    head.setAttribute('aria-sort', order);
  }
  turnTo(0);
  choose(view.matching[0]);
}

function rowFor(pattern) {
  const cell = (title, value) => ([null, undefined].includes(value) ? '' : (formats[title] || number)(value));
  const row = html('tr', ...Object.entries(columns).map(([title, key]) =>
    html('td', key ? cell(title, key(pattern)) : kind.summary(pattern))));
  if (view.copies.get(pattern.number).length > 0) row.children[1].append(copiesButton(pattern));
  row.classList.toggle('copy', byId('fold').checked && view.copies.has(pattern.original));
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
  const hidden = view.selected.length - count;
  byId('matches').textContent = count === 0 ? 'No pattern matches.' :
    `${number(first + 1)} to ${number(first + shown.length)} of ${number(count)}` +
    (hidden > 0 ? `, and ${number(hidden)} folded` : '');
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
  showDetail(pattern);
}

function headFor(title) {
  const button = html('button', title);
  button.disabled = !columns[title];
  button.onclick = () => {
    view.descending = view.sortedBy === title ? !view.descending : !['#', 'p'].includes(title);
    view.sortedBy = title;
    selectPatterns();
  };
  return html('th', button);
}

function showList() {
  const overview = kind.overview && kind.overview(data.patterns);
  byId('overview').hidden = !overview;
  byId('overview').append(overview || '');
  byId('columns').append(...Object.keys(columns).map(headFor));
  document.body.classList.toggle('lifts', Boolean(liftColumns));
  byId('search').placeholder = `Search by ${kind.searched}`;
  byId('folding').hidden = !data.patterns.some(pattern => 'original' in pattern);
  // A list that fits on one page is easier to read whole.
  byId('fold').checked = data.patterns.length > ROWS_A_PAGE;
  byId('search').oninput = byId('least').oninput = byId('most').oninput = byId('fold').onchange = selectPatterns;
  byId('previous').onclick = () => turnTo(view.page - 1);
  byId('next').onclick = () => turnTo(view.page + 1);
  selectPatterns();
}

if (data.bare) {
  document.body.className = 'bare';
  document.querySelector('header').hidden = byId('browse').hidden = true;
  showDetail(data.patterns[0]);
} else if (data.patterns.length > 0) {
  showList();
} else {
  document.querySelector('main').hidden = true;
}
