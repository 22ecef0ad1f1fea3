// Which patterns a search finds. A word that is a whole item, value, id or name finds that alone, and not what holds it
// as a part. Text that was copied from the page finds its pattern.
/* global captionOf, data, groupsOf, kindOf */
/* exported searchFor */

/** Without case, accents or odd spaces, and with one minus sign. */
const folded = text => text.normalize('NFD').replace(/[\u0300-\u036f]/g, '').replace(/\u2212/g, '-')
  .replace(/\s+/g, ' ').trim().toLowerCase();
/** Without the marks that the page puts around names. */
const bare = term => term.replace(/^[{(['"`:]+|[})\]'"`,.;:\u2026]+$/g, '');

function lazily(make) {
  const known = new Map();
  return key => (known.has(key) ? known : known.set(key, make(key))).get(key);
}

const foldedNames = lazily(field => data[field].map(folded));
const wordsIn = lazily(pattern => kindOf(pattern).words(pattern));
const verticesIn = lazily(pattern => [...pattern.examples || [], ...groupsOf(pattern).flatMap(group => group[1])]);
const textOf = lazily(pattern => {
  const times = kindOf(pattern).times ? kindOf(pattern).times(pattern).map(step => data.times[step]) : [];
  return folded([captionOf(pattern), pattern.sentence || '', times.join(', ')].join(' '));
});

/** A test of patterns, or null if no item and no vertex fits. */
function holding(fitsWord, fitsVertex) {
  const words = foldedNames('words').map(fitsWord);
  const vertices = foldedNames('ids').map((id, vertex) => fitsVertex(id, foldedNames('names')[vertex]));
  if (!words.includes(true) && !vertices.includes(true)) return null;
  return pattern => wordsIn(pattern).some(word => words[word]) || verticesIn(pattern).some(vertex => vertices[vertex]);
}

const never = () => false;
const holdingVertex = term => holding(never, (id, name) => id === term || name === term);

/** An item goes before a vertex of the same name, which `id:` then asks for. */
const holdingWhole = term => holding(word => word === term || word.endsWith(`=${term}`), never)
  || holdingVertex(term) || (term.startsWith('id:') && (holdingVertex(term.slice(3)) || never));

function testOf(term) {
  if (/^#\d+:?$/.test(term) && !holdingWhole(term)) return pattern => pattern.number === parseInt(term.slice(1), 10);
  const whole = holdingWhole(term) || holdingWhole(bare(term));
  if (whole) return whole;
  // Arrows, dashes and counts stand between the items of a row.
  if (/^([\u2190-\u2194\u2013{}(),]*|\u00d7\d+)$/.test(bare(term))) return () => true;
  const has = text => text.includes(bare(term));
  // A number is not a part of a longer one.
  const isNumber = /^[\d,.]+$/.test(bare(term));
  const hasText = isNumber ? text => text.split(' ').slice(1).some(word => bare(word) === bare(term)) : has;
  const inPart = (!isNumber && holding(has, (id, name) => name !== id && has(name))) || never;
  return pattern => inPart(pattern) || hasText(textOf(pattern));
}

/** All its terms must fit. Quotes keep words together. */
function searchFor(typed) {
  const query = folded(typed);
  if (query === '') return () => true;
  const whole = holdingWhole(query) || holdingWhole(bare(query));
  if (whole) return whole;
  const terms = query.match(/"[^"]+"|\S+/g);
  const quotes = pattern => textOf(pattern).includes(query);
  if (terms.length > 2 && data.patterns.some(quotes)) return quotes;
  // The names in a list may have spaces themselves.
  const listed = query.split(/,|[{}]/).map(part => part.trim()).filter(part => bare(part) !== '');
  const tests = (listed.length > 1 && listed.every(holdingWhole) ? listed : terms).map(testOf);
  return pattern => tests.every(test => test(pattern)) || (terms.length > 1 && quotes(pattern));
}
