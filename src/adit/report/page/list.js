// The list of patterns. The chosen one is always on the page that is shown, and its row is the list's one tab stop.
/* global Figure, byId, columns, counted, data, formats, html, inFolds, isMissing, kind, kindOf, number, readAddress,
   selectPatterns, showDetail, writeAddress */

const ROWS_A_PAGE = 50;
const FOLDS_AT_FIRST = data.patterns.length > ROWS_A_PAGE;
const RISING_AT_FIRST = ['#', 'p', 'Adjusted p'];
/** A row is {pattern, fold, isHead}. */
const view = {sort: '#', descending: false, selected: [], rows: [], first: 0, chosen: null, unfolded: new Set()};

const placeOf = pattern => view.rows.findIndex(row => row.pattern === pattern);
const chosenElement = () => byId('rows').children[placeOf(view.chosen) - view.first];

function arrangeRows() {
  const folds = byId('fold').checked ? inFolds(view.selected) : view.selected.map(pattern => ({patterns: [pattern]}));
  view.rows = folds.flatMap(fold => fold.patterns.slice(0, view.unfolded.has(fold.key) ? undefined : 1)
    .map((pattern, i) => ({pattern, fold, isHead: i === 0})));
}

/** Shows the first page, or that of `wanted`. */
function refresh(wanted) {
  view.selected = selectPatterns({...view, search: byId('search').value, least: byId('least').valueAsNumber,
                                  most: byId('most').valueAsNumber});
  arrangeRows();
  if (wanted && placeOf(wanted) < 0) {
    view.unfolded.add(wanted.original || wanted.number);
    arrangeRows();
  }
  for (const head of byId('columns').children) {
    head.setAttribute('aria-sort', head.textContent !== view.sort ? 'none' : view.descending ? 'descending' :
      'ascending');
  }
  const kept = placeOf(wanted || view.chosen);
  showPage(kept >= 0 && (wanted || kept < ROWS_A_PAGE) ? kept : 0);
}

/** That of the row at `place`, which it chooses. */
function showPage(place) {
  view.first = place - place % ROWS_A_PAGE;
  const count = view.rows.length;
  const shown = view.rows.slice(view.first, view.first + ROWS_A_PAGE);
  byId('rows').replaceChildren(...shown.map(rowElement));
  const hidden = view.selected.length - count;
  byId('matches').textContent = count === 0 ? 'No pattern matches.' :
    `${number(view.first + 1)} to ${number(view.first + shown.length)} of ${number(count)}` +
    (hidden > 0 ? `, and ${number(hidden)} folded` : '');
  // A button that is truly disabled would drop the focus.
  byId('previous').setAttribute('aria-disabled', view.first === 0);
  byId('next').setAttribute('aria-disabled', view.first + shown.length === count);
  choose(count > 0 ? view.rows[place].pattern : null);
}

function choose(pattern) {
  if (pattern !== view.chosen) showDetail(pattern);
  view.chosen = pattern;
  const own = chosenElement();
  for (const row of byId('rows').children) {
    row.setAttribute('aria-selected', row === own);
    for (const stop of [row, ...row.querySelectorAll('button')]) stop.tabIndex = row === own ? 0 : -1;
  }
  if (own) reveal(own);
  writeAddress({
    pattern: pattern ? pattern.number : '', sort: view.sort === '#' ? '' : view.sort, descending: view.descending || '',
    search: byId('search').value, least: byId('least').value, most: byId('most').value,
    fold: byId('fold').checked === FOLDS_AT_FIRST ? '' : byId('fold').checked,
  });
}

/** Only the list moves, and not the window. */
function reveal(row) {
  const [box, own] = [byId('scroller'), row].map(element => element.getBoundingClientRect());
  const top = box.top + byId('columns').offsetHeight;
  byId('scroller').scrollTop += own.top < top ? own.top - top :
    Math.max(0, Math.min(own.bottom - box.bottom, own.top - top));
}

function focusRow(place) {
  if (!view.rows[place]) return;
  if (place < view.first || place >= view.first + ROWS_A_PAGE) showPage(place);
  choose(view.rows[place].pattern);
  chosenElement().focus({preventScroll: true});
}

function setUnfolded(fold, isOpen) {
  const top = byId('scroller').scrollTop;
  view.unfolded[isOpen ? 'add' : 'delete'](fold.key);
  arrangeRows();
  showPage(placeOf(fold.patterns[0]));
  byId('scroller').scrollTop = top;
  reveal(chosenElement());
}

function copiesButton(fold) {
  const isOpen = view.unfolded.has(fold.key);
  const button = html('button.copies',
    `${isOpen ? '\u25be' : '\u25b8'} ${counted(fold.patterns.length - 1, 'near-copy', 'near-copies')}`);
  button.setAttribute('aria-expanded', isOpen);
  button.onclick = event => {
    event.stopPropagation();
    setUnfolded(fold, !isOpen);
    chosenElement().querySelector('.copies').focus({preventScroll: true});
  };
  return button;
}

function pressKey(event, {pattern, fold}) {
  const place = placeOf(pattern);
  const target = {ArrowDown: place + 1, ArrowUp: place - 1, Home: 0, End: view.rows.length - 1,
                  PageDown: Math.min(place + ROWS_A_PAGE, view.rows.length - 1),
                  PageUp: Math.max(place - ROWS_A_PAGE, 0)}[event.key];
  const unfolds = {ArrowRight: true, ArrowLeft: false}[event.key];
  if (event.altKey || (isMissing(target) && (isMissing(unfolds) || fold.patterns.length === 1))) return;
  event.preventDefault();
  if (isMissing(target)) setUnfolded(fold, unfolds);
  focusRow(isMissing(target) ? placeOf(view.chosen) : target);
}

function patternCell({pattern, fold, isHead}) {
  const thumbnail = html('div.thumbnail', kindOf(pattern).thumbnail(pattern).finish('', 2));
  thumbnail.setAttribute('aria-hidden', true);
  const words = html('div', kind.summary(pattern), isHead && fold.patterns.length > 1 ? copiesButton(fold) : '');
  return html('td.pattern', html('div', thumbnail, words));
}

function rowElement(row) {
  const cellOf = ([title, key]) => {
    if (!key) return patternCell(row);
    const cell = html('td', isMissing(key(row.pattern)) ? '' : (formats[title] || number)(key(row.pattern)));
    cell.dataset.title = title;
    return cell;
  };
  const element = html(row.isHead ? 'tr' : 'tr.copy', ...Object.entries(columns).map(cellOf));
  element.onkeydown = event => pressKey(event, row);
  element.onclick = () => {
    choose(row.pattern);
    // On a narrow screen, the drawing is below the list.
    const isBelow = byId('detail').offsetTop > byId('browse').offsetTop;
    if (isBelow && getSelection().isCollapsed) byId('detail').scrollIntoView();
  };
  return element;
}

function headFor(title) {
  if (!columns[title]) return html('th.pattern', title);
  const button = html('button', title);
  button.onclick = () => {
    view.descending = view.sort === title ? !view.descending : !RISING_AT_FIRST.includes(title);
    view.sort = title;
    refresh();
  };
  return html('th', button);
}

function followAddress() {
  const state = readAddress();
  view.sort = Object.keys(columns).includes(state.sort) && columns[state.sort] ? state.sort : '#';
  view.descending = state.descending === 'true';
  byId('search').value = state.search || '';
  for (const id of ['least', 'most']) byId(id).value = Number(state[id]) || '';
  // A list that fits on one page is easier to read whole.
  byId('fold').checked = state.fold ? state.fold === 'true' : FOLDS_AT_FIRST;
  refresh(data.patterns.find(pattern => `${pattern.number}` === state.pattern));
}

function showList() {
  byId('overview').hidden = !kind.overview;
  Figure.room = byId('overview').clientWidth - 50;
  const overview = kind.overview && kind.overview(data.patterns);
  byId('overview').hidden = !overview;
  byId('overview').append(overview || '');
  byId('columns').append(...Object.keys(columns).map(headFor));
  document.body.classList.toggle('crowded', Object.keys(columns).length > 5);
  byId('search').placeholder = `Search by ${kind.searched}`;
  byId('folding').hidden = !data.patterns.some(pattern => 'original' in pattern);
  for (const id of ['search', 'least', 'most', 'fold']) byId(id).oninput = () => refresh();
  for (const [id, step] of [['previous', -ROWS_A_PAGE], ['next', ROWS_A_PAGE]]) {
    byId(id).onclick = () => view.rows[view.first + step] && showPage(view.first + step);
  }
  window.onhashchange = followAddress;
  followAddress();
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
