// The data, and what all drawings share. Names reach the page as text nodes only. A drawing has no style sheet, so
// that it looks the same once saved.
/* exported data, INK, FAINT, RULE, RISE, FALL, PALETTE, number, rounded, counted, range, html, tint, widthOf, clipped,
   wrapped, signColour, signed, Figure */

const data = JSON.parse(document.getElementById('data').textContent);
// Findings hold what each of their miners shares.
Object.assign(data.shared, data.shared.explore);

const FONT = 'Helvetica, Arial, sans-serif';
const INK = '#1c2430';
const FAINT = '#5a6575';
const RULE = '#c9cfd9';
// After Okabe and Ito, for readers who are colour-blind.
const PALETTE = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#7a68b5', '#8a8a2b'];
const RISE = '#c44e00';
const FALL = '#0068a5';

const number = value => value.toLocaleString('en-US');
const rounded = value =>
  (value >= 10 ? number(Math.round(value)) : value >= 1 ? value.toFixed(1) : `${Number(value.toPrecision(2))}`);
const counted = (count, one, many = `${one}s`) => `${number(count)} ${count === 1 ? one : many}`;
const range = count => Array.from({length: count}, (_, i) => i);
// The end of a value, as in blood=A+, is no trend.
const signColour = item => (!item.includes('=') && {'+': RISE, '-': FALL}[item.slice(-1)]) || FAINT;
const signed = item => item.replace(/^([^=]*)-$/, '$1\u2212');

function html(name, ...children) {
  const element = document.createElement(name);
  element.append(...children);
  return element;
}

/** `colour`, mixed with white until `share` of it is left. */
function tint(colour, share) {
  const channel = at => Math.round(255 - share * (255 - parseInt(colour.substr(at, 2), 16)));
  return `rgb(${[1, 3, 5].map(channel).join(',')})`;
}

const ruler = document.createElement('canvas').getContext('2d');

function widthOf(text, size = 12, bold = false) {
  ruler.font = `${bold ? 'bold ' : ''}${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

function clipped(text, width, size = 12, bold = false) {
  if (widthOf(text, size, bold) <= width) return text;
  const letters = Array.from(text).slice(0, width / 2);
  while (letters.length > 1 && widthOf(`${letters.join('')}\u2026`, size, bold) > width) letters.pop();
  return `${letters.join('')}\u2026`;
}

/** Sets `texts` in lines of `width`, and gives the text, offset and line of each. */
function wrapped(texts, width, gap, size = 12, isBold = () => false) {
  let x = 0;
  let line = 0;
  return texts.map((whole, i) => {
    const text = clipped(whole, width, size, isBold(i));
    const own = widthOf(text, size, isBold(i));
    if (x > 0 && x + own > width) [x, line] = [0, line + 1];
    x += own + gap;
    return {text, x: x - own - gap, line, width: own};
  });
}

function svgElement(name, attributes) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of Object.entries(attributes)) {
    const text = String(value);
    element.setAttribute(key, text.replace(/(\.\d\d)\d+(?![\de])/g, '$1'));
  }
  return element;
}

/** A drawing that grows to hold what is put in it. */
class Figure {
  constructor() {
    this.root = svgElement('g', {});
    this.left = this.top = Infinity;
    this.right = this.bottom = -Infinity;
  }

  get width() { return this.right - this.left; }
  get height() { return this.bottom - this.top; }

  cover(x, y, margin = 0) {
    this.left = Math.min(this.left, x - margin);
    this.right = Math.max(this.right, x + margin);
    this.top = Math.min(this.top, y - margin);
    this.bottom = Math.max(this.bottom, y + margin);
  }

  add(name, attributes) { return this.root.appendChild(svgElement(name, attributes)); }

  /** Puts `part` here, with its top left corner at (x, y). */
  place(part, x, y) {
    part.root.setAttribute('transform', `translate(${Math.round(x - part.left)} ${Math.round(y - part.top)})`);
    this.root.append(part.root);
    this.cover(x, y);
    this.cover(x + part.width, y + part.height);
  }

  rect(x, y, width, height, style) {
    this.cover(x, y);
    this.cover(x + width, y + height);
    return this.add('rect', {x, y, width, height, ...style});
  }

  circle(x, y, r, style) {
    this.cover(x, y, r);
    return this.add('circle', {cx: x, cy: y, r, ...style});
  }

  /** Through `points`, each [x, y]. With `closed`, a polygon. */
  line(points, style, closed = false) {
    for (const [x, y] of points) this.cover(x, y, (style['stroke-width'] || 0) / 2);
    return this.add(closed ? 'polygon' : 'polyline', {points: points.join(' '), fill: 'none', ...style});
  }

  curve(from, control, to, style) {
    this.cover(...[0, 1].map(axis => (from[axis] + 2 * control[axis] + to[axis]) / 4));
    return this.add('path', {d: `M${from} Q${control} ${to}`, fill: 'none', ...style});
  }

  /** Centred on `y`, and turned about (x, y) by `angle`, in radians. */
  text(x, y, content, {size = 12, anchor = 'start', fill = INK, bold = false, angle = 0} = {}) {
    const width = widthOf(content, size, bold);
    const before = {start: 0, middle: width / 2, end: width}[anchor];
    for (const along of [size / 2 - before, width - before - size / 2]) {
      this.cover(x + along * Math.cos(angle), y + along * Math.sin(angle), size * 0.55);
    }
    const element = this.add('text', {
      x, y: y + size * 0.35, 'font-size': size, 'text-anchor': anchor, fill,
      ...(bold && {'font-weight': 'bold'}),
      ...(angle && {transform: `rotate(${angle * 180 / Math.PI} ${x} ${y})`}),
    });
    // XML has no way to write these two.
    element.textContent = content.replace(/[\ufffe\uffff]/g, '\ufffd');
    return element;
  }

  scaled(factor) {
    const whole = new Figure();
    this.root.setAttribute('transform', `scale(${factor})`);
    whole.root.append(this.root);
    whole.cover(this.left * factor, this.top * factor);
    whole.cover(this.right * factor, this.bottom * factor);
    return whole;
  }

  /** This, under a title and perhaps a remark. */
  titled(title, remark = '') {
    const whole = new Figure();
    whole.text(0, 0, title, {size: 13, bold: true});
    if (remark) whole.text(widthOf(title, 13, true) + 8, 0, remark, {size: 11, fill: FAINT});
    whole.place(this, 0, 18);
    return whole;
  }

  finish(label) {
    const [x, y] = [this.left - 8, this.top - 8].map(Math.floor);
    const [width, height] = [this.width + 17, this.height + 17].map(Math.ceil);
    const picture = svgElement('svg', {
      viewBox: [x, y, width, height].join(' '), width, height, 'font-family': FONT, role: 'img', 'aria-label': label,
    });
    picture.append(this.root);
    return picture;
  }
}
