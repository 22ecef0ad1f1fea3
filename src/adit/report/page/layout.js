// Places the vertices of a small graph by stress majorisation. It has no chance in it: a pattern always looks the same.
/* global range */
/* exported layOut */

function shortestDistances(count, links) {
  const distances = range(count).map(a => range(count).map(b => (a === b ? 0 : Infinity)));
  for (const [a, b, length] of links) distances[a][b] = distances[b][a] = Math.min(distances[a][b], length);
  for (let via = 0; via < count; via++) {
    for (const row of distances) {
      for (let b = 0; b < count; b++) row[b] = Math.min(row[b], row[via] + distances[via][b]);
    }
  }
  const widest = distances.flat().reduce((most, each) => (each < Infinity ? Math.max(most, each) : most), 0);
  return distances.map(row => row.map(each => Math.min(each, widest * 1.15 + 30)));
}

/** Moves `points` towards their distances, and returns the stress that is left. */
function relax(points, distances, rounds, weigh = wanted => 1 / (wanted * wanted)) {
  let stress = 0;
  for (let round = 0; round < rounds; round++) {
    stress = 0;
    points.forEach((point, a) => {
      let [x, y, weights] = [0, 0, 0];
      points.forEach((other, b) => {
        if (a === b) return;
        const wanted = distances[a][b];
        const apart = Math.hypot(point[0] - other[0], point[1] - other[1]) || 1e-6;
        const weight = weigh(wanted, apart);
        x += weight * (other[0] + wanted * (point[0] - other[0]) / apart);
        y += weight * (other[1] + wanted * (point[1] - other[1]) / apart);
        weights += weight;
        stress += weight * (apart - wanted) ** 2;
      });
      if (weights > 0) [point[0], point[1]] = [x / weights, y / weights];
    });
  }
  return stress;
}

/** Turned so that they are widest from left to right, with the first on the left. */
function lyingFlat(points) {
  const sum = term => points.reduce((total, point) => total + term(point), 0);
  const [cx, cy] = [0, 1].map(axis => sum(point => point[axis]) / points.length);
  const spread = sum(([x, y]) => (x - cx) ** 2 - (y - cy) ** 2);
  const skew = 2 * sum(([x, y]) => (x - cx) * (y - cy));
  // A regular figure has no long side, so its first vertex points left.
  const isRound = Math.hypot(spread, skew) < 0.02 * sum(([x, y]) => (x - cx) ** 2 + (y - cy) ** 2);
  const angle = isRound ? Math.atan2(points[0][1] - cy, points[0][0] - cx) : Math.atan2(skew, spread) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const turned = points.map(([x, y]) => [(x - cx) * cos + (y - cy) * sin, (y - cy) * cos - (x - cx) * sin]);
  return turned[0][0] > 0 ? turned.map(([x, y]) => [-x, y]) : turned;
}

/** An [x, y] for each of `count` vertices. A link is [a, b, length]. More `care` takes more attempts.
    Stiff links keep their lengths where the whole would rather spread out. */
function layOut(count, links, care = 1, isStiff = false) {
  const distances = shortestDistances(count, links);
  let seed = 1;
  const scattered = () => (seed = seed * 48271 % 2147483647) % 1000;
  let best = {stress: Infinity};
  for (let attempt = 0; attempt < care * Math.min(6, 300 / count); attempt++) {
    const points = range(count).map(() => [scattered(), scattered()]);
    const stress = relax(points, distances, count < 8 ? 300 : 120);
    if (stress < best.stress - 1e-4) best = {stress, points};
  }
  if (isStiff) {
    const longest = Math.max(...links.map(link => link[2]));
    relax(best.points, distances, 300, (wanted, apart) => (wanted <= longest ? 1 : 0.1 * (apart < 0.6 * wanted)));
  }
  return lyingFlat(best.points);
}
