// The findings of `adit explore`, which come from several miners. Each is drawn as its own miner's patterns are.
/* global chance, html, kindOf, kinds */

kinds.explore = {
  title: 'Findings',
  searched: 'item, vertex or text',
  columns: {'Adjusted p': p => p.adjusted},
  formats: {'Adjusted p': chance},
  size: p => (kindOf(p).columns.Vertices || kindOf(p).size)(p),
  // What chance means is said beside the drawing.
  summary: p => html('div', p.sentence.replace(/ Chance means (?!.* Chance means ).*$/, ''),
    html('small', `adit ${p.miner}`)),
};
