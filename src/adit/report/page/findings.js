// The findings of `adit explore`, which come from several miners. Each is drawn as its own miner's patterns are.
/* global chance, data, html, kinds */

kinds.findings = {
  title: 'Findings',
  searched: 'item or vertex',
  columns: data.patterns.some(pattern => 'p' in pattern) ? {p: p => p.p} : {},
  formats: {p: chance},
  size: p => kinds[p.miner].columns.Vertices(p),
  words: p => kinds[p.miner].words(p),
  summary: p => html('div', p.sentence, html('small', `adit ${p.miner}`)),
};
