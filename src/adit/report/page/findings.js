// The findings of `adit explore`, which come from several miners. Each is drawn as its own miner's patterns are.
/* global chance, html, kinds */

kinds.explore = {
  title: 'Findings',
  searched: 'item or vertex',
  columns: {'Adjusted p': p => p.adjusted},
  formats: {'Adjusted p': chance},
  size: p => (kinds[p.miner].columns.Vertices || kinds[p.miner].size)(p),
  words: p => kinds[p.miner].words(p),
  summary: p => html('div', p.sentence, html('small', `adit ${p.miner}`)),
};
