// The pattern that is chosen: its drawing, and where it occurs.
/* global Figure, byId, copyable, counted, data, download, drawShuffles, html, kindOf, meaningsOf, number,
   quotedForShell, rounded, svgElement, tablesOf */
/* exported captionOf, showDetail */

const ROOM_WHEN_SAVED = 900;
const LEAST_ZOOM = 0.85;

function captionOf(pattern) {
  const edges = pattern.nodes || !('lift' in pattern) ? '' : `${counted(pattern.measure, 'edge')} against `;
  const lift = 'lift' in pattern ? [`lift ${rounded(pattern.lift)} (${edges}${rounded(pattern.expected)} expected)`] :
    [];
  return `#${pattern.number}: ${[...kindOf(pattern).caption(pattern), ...lift].join(', ')}`;
}

function hintFor(pattern) {
  if (data.bare) return [];
  if (pattern.command) return [html('p', 'To find it again:'), copyable(pattern.command)];
  const words = ['adit', 'occurrences', data.graph, data.result, '--pattern', `${pattern.number}`, ...data.options];
  return [html('p', 'Where it occurs:'), copyable(words.map(quotedForShell).join(' '))];
}

function drawingOf(pattern, room) {
  Figure.room = room;
  const own = kindOf(pattern);
  const picture = own.draw(pattern).finish(captionOf(pattern));
  // One that is still too wide scrolls.
  const zoom = Math.max(LEAST_ZOOM, Math.min(own.zoom || 1.15, (room + 17) / picture.getAttribute('width')));
  for (const side of ['width', 'height']) picture.setAttribute(side, Math.floor(picture.getAttribute(side) * zoom));
  return picture;
}

/** It does not depend on the window, and has its own white ground. */
function saveDrawing(pattern) {
  const picture = drawingOf(pattern, ROOM_WHEN_SAVED);
  const [x, y, width, height] = picture.getAttribute('viewBox').split(' ');
  picture.prepend(svgElement('rect', {x, y, width, height, fill: '#fff'}));
  download(`pattern-${pattern.number}.svg`, 'image/svg+xml', new XMLSerializer().serializeToString(picture));
}

function showDrawings(pattern) {
  byId('drawing').replaceChildren(drawingOf(pattern, Math.max(280, byId('drawing').clientWidth - 17)));
  byId('against').replaceChildren(pattern.histogram ? drawShuffles(pattern).finish('Its count among the shuffles') :
    '');
}

function showDetail(pattern) {
  byId('detail').hidden = !pattern;
  window.onresize = pattern ? () => showDrawings(pattern) : null;
  if (!pattern) return;
  byId('caption').textContent = captionOf(pattern);
  byId('sentence').textContent = pattern.sentence || '';
  byId('tables').replaceChildren(...(data.bare ? [] : tablesOf(pattern)));
  byId('reason').textContent = pattern.reason ? `Why it is shown: ${pattern.reason}.` :
    'original' in pattern ? `It lies mostly where #${number(pattern.original)} does.` : '';
  byId('hint').replaceChildren(...hintFor(pattern));
  byId('meanings').replaceChildren(...(data.bare ? [] : meaningsOf(pattern)));
  byId('save').onclick = () => saveDrawing(pattern);
  showDrawings(pattern);
}
