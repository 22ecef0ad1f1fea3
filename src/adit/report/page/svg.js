// What all drawings share. A drawing has no style sheet, so that it looks the same once saved.
/* exported INK, FAINT, RULE, RISE, FALL, PALETTE, THUMBNAIL, tint, widthOf, clipped, wrapped, signColour, Figure,
   fitted, svgElement */

const FONT = 'Helvetica, Arial, sans-serif';
const INK = '#1c2430';
const FAINT = '#5a6575';
const RULE = '#c9cfd9';
// After Okabe and Ito, for readers who are colour-blind.
const PALETTE = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#7a68b5', '#8a8a2b'];
const RISE = '#c44e00';
const FALL = '#0068a5';

const THUMBNAIL = {width: 72, height: 48};

// The end of a value, as in blood=A+, is no trend.
const signColour = item => (!item.includes('=') && {'+': RISE, '-': FALL}[item.slice(-1)]) || FAINT;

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

/** `points`, shrunk if need be to fit a thumbnail. */
function fitted(points, margin = 5) {
  const span = axis => Math.max(...points.map(point => point[axis])) - Math.min(...points.map(point => point[axis]));
  const scale = Math.min(1, (THUMBNAIL.width - 2 * margin) / span(0), (THUMBNAIL.height - 2 * margin) / span(1));
  return points.map(point => point.map(value => value * scale));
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

  /** Puts `part` beside the last one that came this way, or below them all if there is no room. */
  flow(part, gap = 32) {
    const isFirst = !this.last;
    const fits = !isFirst && this.last.right + gap + part.width <= Figure.room;
    const [x, y] = isFirst ? [0, 0] : fits ? [this.last.right + gap, this.last.top] : [0, this.bottom + 20];
    this.place(part, x, y);
    this.last = {right: x + part.width, top: y};
    return this;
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

  /** Small print, in as many lines as the room needs. */
  note(x, y, content) {
    const lines = [];
    for (const {text, line} of wrapped(content.split(' '), Figure.room - 10, widthOf(' ', 11), 11)) {
      lines[line] = line in lines ? `${lines[line]} ${text}` : text;
    }
    lines.forEach((text, line) => this.text(x, y + line * 14, text, {size: 11, fill: FAINT}));
  }

  /** This, under a title and perhaps a remark. */
  titled(title, remark = '') {
    const whole = new Figure();
    const name = clipped(title, Figure.room - 10, 13, true);
    const left = widthOf(name, 13, true) + 8;
    whole.text(0, 0, name, {size: 13, bold: true});
    const fits = left + widthOf(remark, 11) < Math.min(Figure.room - 10, Math.max(this.width, 300));
    if (remark) whole.note(fits ? left : 0, fits ? 0 : 16, remark);
    whole.place(this, 0, whole.bottom + 11);
    return whole;
  }

  finish(label, margin = 8) {
    const [x, y] = [this.left - margin, this.top - margin].map(Math.floor);
    const [width, height] = [this.width, this.height].map(side => Math.ceil(side + 2 * margin + 1));
    const picture = svgElement('svg', {
      viewBox: [x, y, width, height].join(' '), width, height, 'font-family': FONT, role: 'img', 'aria-label': label,
    });
    picture.append(this.root);
    return picture;
  }
}

/** The width that a drawing should keep to. Its text is never shrunk to fit. */
Figure.room = 900;
