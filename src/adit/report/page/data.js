// The data, and how its numbers and names are written. Names reach the page as text nodes only.
/* exported data, byId, html, number, rounded, counted, chance, grouped, range, signed, spelled, isMissing */

const byId = id => document.getElementById(id);
const data = JSON.parse(byId('data').textContent);
// Findings hold what each of their miners shares.
Object.assign(data.shared, data.shared.explore);

const ENGLISH = new Intl.NumberFormat('en-US');
const number = value => ENGLISH.format(value);
const rounded = value =>
  (value >= 10 ? number(Math.round(value)) : value >= 1 ? value.toFixed(1) : `${Number(value.toPrecision(2))}`);
const counted = (count, one, many = `${one}s`) => `${number(count)} ${count === 1 ? one : many}`;
const chance = p => (p === 0 ? '< 1e-308' : p < 0.001 ? p.toExponential(1) : `${Number(p.toPrecision(2))}`);
/** A count may be too large for a number, so it comes as digits. */
const grouped = digits => digits.replace(/\B(?=(\d{3})+$)/g, ',');
const range = count => Array.from({length: count}, (_, i) => i);
const signed = item => item.replace(/^([^=]*)-$/, '$1\u2212');
const spelled = words => words.map(word => data.words[word]);
const isMissing = value => value === null || value === undefined;

/** `tag` may have a class, as in p.notice. */
function html(tag, ...children) {
  const [name, className] = tag.split('.');
  const element = document.createElement(name);
  if (className) element.className = className;
  element.append(...children);
  return element;
}
