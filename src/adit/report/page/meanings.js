// What a pattern's numbers mean, each in a line.
/* global html */
/* exported meaningsOf */

const MEANINGS = [
  ['Support', p => 'support' in p && !('classes' in p) && !p.sentence,
   'the fewest vertices that play any one of its parts; in a collection, the graphs that hold it.'],
  ['Expected', p => 'expected' in p, 'what chance gives on average. It is an estimate where it comes from shuffles.'],
  ['Lift', p => 'lift' in p, '(count + 1) / (expected + 1). It ranks patterns but is no test: among many, some are ' +
   'high by luck.'],
  ['z', p => 'z' in p, 'how many standard deviations of the shuffles the count is above their mean.'],
  ['p', p => 'p' in p, 'how often chance gives a count as far off, had this been the only pattern asked about.'],
  ['Adjusted p', p => 'adjusted' in p, 'how often chance gives a count as far off for any of the patterns that were ' +
   'tried. At 0.05 or less, chance is an unlikely cause; what the cause is, it does not say.'],
  ['Shuffles', p => 'histogram' in p, 'random versions of the graph. With N of them, no p can be below 1 / (N + 1).'],
  ['Purity', p => 'purity' in p, 'the share of its movements that follow its trends. Their number is its volume.'],
];

const meaningsOf = pattern => MEANINGS.filter(([, applies]) => applies(pattern))
  .map(([term, , meaning]) => html('p', html('dfn', term), `: ${meaning}`));
