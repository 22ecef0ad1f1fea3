// A fragment as a skeletal formula: carbons are bare corners, angles are those of real bonds, and no hydrogen is
// implied.
/* global data, FAINT, Figure, INK, fitted, layOut, range, spelled, widthOf */
/* exported drawMolecule, isMolecule */

const BOND = 38;
const ELEMENT_COLOURS = {N: '#2145d1', O: '#d0201a', S: '#a88600', P: '#d96b00', F: '#1f9a3c', Cl: '#1f9a3c',
                         Br: '#a03020', I: '#7a2ba0'};

/** Null unless its items are one element and perhaps a charge. */
function atomOf(items) {
  const names = spelled(items);
  const charges = names.filter(name => /^charge=[+-]\d$/.test(name));
  const symbols = names.map(name => name.replace(/^.*=/, '')).filter(name => /^[A-Z][a-z]?$/.test(name));
  if (symbols.length !== 1 || names.length > 1 + charges.length) return null;
  const charge = charges.map(name => name.slice(8).replace('1', '') + (name[7] === '+' ? '+' : '\u2212')).join('');
  return {symbol: symbols[0], charge};
}

const isMolecule = pattern => data.molecules && !pattern.times && pattern.nodes.every(atomOf) &&
  new Set(pattern.edges.map(([a, b]) => [a, b].sort().join())).size === pattern.edges.length;

/** The shortest ring through each bond, as its atoms in order. */
function ringsOf(around, bonds) {
  const rings = new Map();
  for (const {ends: [start, end]} of bonds) {
    const paths = new Map([[start, [start]]]);
    for (const [atom, path] of paths) {
      for (const next of around[atom]) {
        if (!paths.has(next) && !(atom === start && next === end)) paths.set(next, [...path, next]);
      }
    }
    if (paths.has(end)) rings.set([...paths.get(end)].sort().join(), paths.get(end));
  }
  return [...rings.values()].sort((a, b) => a.length - b.length);
}

/** Rings are regular, and other angles share what the rings leave. */
function placeAtoms(around, bonds, rings, care) {
  const links = bonds.map(({ends}) => [...ends, BOND]);
  const small = rings.filter(ring => ring.length <= 8);
  for (const ring of small) {
    const chord = steps => BOND * Math.sin(Math.PI * steps / ring.length) / Math.sin(Math.PI / ring.length);
    ring.forEach((atom, i) => ring.slice(0, i).forEach((other, j) => links.push([atom, other, chord(i - j)])));
  }
  around.forEach((others, atom) => {
    const orders = bonds.filter(({ends}) => ends.includes(atom)).map(({order}) => order);
    const isStraight = others.length === 2 && (orders.includes('triple') || orders.every(order => order === 'double'));
    const reach = isStraight ? 2 : others.length > 3 ? 1.6 : Math.sqrt(3);
    others.forEach((a, i) => others.slice(0, i).filter(b => !small.some(ring => ring.includes(a) && ring.includes(b)))
      .forEach(b => links.push([a, b, reach * BOND])));
  });
  const points = layOut(around.length, links, care, true);
  // Turned so that the bonds lie as near to the lines of a honeycomb as they can.
  const turns = bonds.map(({ends: [a, b]}) => 6 * Math.atan2(points[b][1] - points[a][1], points[b][0] - points[a][0]));
  const mean = ratio => turns.reduce((sum, turn) => sum - ratio(turn), 0);
  const angle = around.length < 3 ? 0 : -Math.atan2(mean(Math.sin), mean(Math.cos)) / 6;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(([x, y]) => [x * cos - y * sin, x * sin + y * cos]);
}

const centreOf = points => [0, 1].map(axis => points.reduce((sum, point) => sum + point[axis], 0) / points.length);

/** A second line goes on the side of `inside`, or else the lines share the middle. `gaps` are kept at the ends. */
function drawBond(figure, [from, to], order, inside, gaps, scale) {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]) || 1;
  const [ux, uy] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  const stroke = (aside, inset, style = {}) => {
    const at = along => [from[0] + ux * along - uy * aside * scale, from[1] + uy * along + ux * aside * scale];
    figure.line([at(Math.max(gaps[0], inset * scale)), at(length - Math.max(gaps[1], inset * scale))],
      {stroke: INK, 'stroke-width': Math.max(1, 1.5 * scale), 'stroke-linecap': 'round', class: 'bond', ...style});
  };
  const side = inside ? Math.sign((inside[1] - from[1]) * ux - (inside[0] - from[0]) * uy) : 0;
  if (order === 'double' && side === 0) return [-2.6, 2.6].forEach(aside => stroke(aside, 0));
  stroke(0, 0);
  if (order === 'triple') [-4.5, 4.5].forEach(aside => stroke(aside, 3));
  if (order === 'double') stroke(6 * side, 5);
  if (order === 'aromatic') stroke(6 * (side || 1), 5,
    {'stroke-dasharray': `${3 * scale} ${4 * scale}`, class: 'aromatic'});
}

/** A thumbnail has dots of colour in place of letters. */
function drawMolecule(pattern, isThumbnail = false) {
  const atoms = pattern.nodes.map(atomOf);
  const bonds = pattern.edges.map(([a, b, word]) => ({ends: [a, b], order: data.words[word]}));
  const around =
    atoms.map((_, atom) => bonds.filter(({ends}) => ends.includes(atom)).map(({ends}) => ends[0] + ends[1] - atom));
  const rings = ringsOf(around, bonds);
  const whole = placeAtoms(around, bonds, rings, isThumbnail ? 0.5 : 4);
  const points = isThumbnail ? fitted(whole.map(point => point.map(value => value / 2))) : whole;
  const scale = isThumbnail ? 0.45 : 1;
  const isNamed = atom => atoms[atom].symbol !== 'C' || atoms[atom].charge !== '' || atoms.length < 3;
  const within = (ring, ends) => ends.every(end => ring.includes(end));
  const circled = rings.filter(ring => bonds.every(({ends, order}) => !within(ring, ends) || order === 'aromatic'));

  const figure = new Figure();
  for (const {ends, order} of bonds) {
    const isTerminal = ends.some(end => around[end].length === 1 && isNamed(end));
    const near = rings.find(ring => within(ring, ends)) || (!isTerminal && ends.flatMap(end => around[end]));
    const inside = near && (order !== 'double' || near.length > 2) && centreOf(near.map(atom => points[atom]));
    const gaps = ends.map(end => (isNamed(end) && !isThumbnail ? 7 + 3 * atoms[end].symbol.length : 0));
    const isCircled = circled.some(ring => within(ring, ends));
    drawBond(figure, ends.map(end => points[end]), isCircled ? 'single' : order, inside, gaps, scale);
  }
  for (const ring of circled) {
    const centre = centreOf(ring.map(atom => points[atom]));
    const radius = 0.6 * Math.hypot(points[ring[0]][0] - centre[0], points[ring[0]][1] - centre[1]);
    figure.circle(...centre, radius,
      {fill: 'none', stroke: INK, 'stroke-width': Math.max(1, 1.3 * scale), class: 'aromatic'});
  }
  for (const atom of range(atoms.length).filter(isNamed)) {
    const [{symbol, charge}, [x, y]] = [atoms[atom], points[atom]];
    const fill = ELEMENT_COLOURS[symbol] || (symbol === 'C' ? INK : FAINT);
    if (isThumbnail) {
      figure.circle(x, y, 3, {fill});
      continue;
    }
    figure.text(x, y, symbol, {size: 15, anchor: 'middle', fill});
    if (charge) figure.text(x + widthOf(symbol, 15) / 2, y - 8, charge, {size: 10, fill});
  }
  return figure;
}
