// Which patterns the list has, and in what order.
/* global data, isMissing, kind, rounded, searchFor */
/* exported columns, formats, inFolds, selectPatterns */

const liftColumns = data.patterns.some(pattern => 'lift' in pattern) && {Lift: p => p.lift, Expected: p => p.expected};
const columns = {'#': pattern => pattern.number, Pattern: null, ...liftColumns, ...kind.columns};
const formats = {Lift: rounded, Expected: rounded, ...kind.formats};

/** `least` and `most` bound the size, unless they are NaN. */
function selectPatterns({search, least, most, sort, descending}) {
  const fits = searchFor(search);
  const isOutside = size => size < least || size > most;
  const key = columns[sort];
  const lacks = pattern => isMissing(key(pattern));
  return data.patterns.filter(pattern => !isOutside((columns.Vertices || kind.size)(pattern)) && fits(pattern))
    .sort((a, b) => lacks(a) - lacks(b) || (key(a) - key(b)) * (descending ? -1 : 1) || a.number - b.number);
}

/** Each pattern with its near-copies. The head of a fold is the first of them, and it stands where that one does. */
function inFolds(patterns) {
  const folds = new Map();
  for (const pattern of patterns) {
    const key = pattern.original || pattern.number;
    if (!folds.has(key)) folds.set(key, {key, patterns: []});
    folds.get(key).patterns.push(pattern);
  }
  return [...folds.values()];
}
