// The lists and tables behind a pattern, in full, each of which can be saved as CSV.
/* global counted, csvOf, data, download, html, kindOf, number, range, shufflesTable, spelled */
/* exported groupsOf, tablesOf */

const MOST_SHOWN_OPEN = 100;

function groupsOf(pattern) {
  if (pattern.cover) return [['In its matches', pattern.cover]];
  return kindOf(pattern).groups ? kindOf(pattern).groups(pattern) : [];
}

function examplesTable({examples, graphs, nodes, names}) {
  const titles =
    nodes.map((items, node) => [names ? names[node] : `v${node}`, spelled(items).join(', ')].join(' ').trim());
  const rows = range(examples.length / nodes.length).map(row => row * nodes.length).map(first => [
    ...(graphs ? [data.words[graphs[first]]] : []),
    ...examples.slice(first, first + nodes.length).map(vertex => data.names[vertex]),
  ]);
  return {name: 'examples', titles: [...(graphs ? ['Graph'] : []), ...titles], rows};
}

function drawTable({titles, rows}) {
  const rowOf = (tag, cells) =>
    html('tr', ...cells.map(cell =>
      (typeof cell === 'number' ? html(`${tag}.number`, number(cell)) : html(tag, cell))));
  const body = html('tbody');
  for (const cells of rows) body.append(rowOf('td', cells));
  return html('div.wide', html('table', html('thead', rowOf('th', titles)), body));
}

/** Its content is made when it is first opened, as it may have a million names. */
function disclosure(pattern, title, table, isOpen, makeContent = () => drawTable(table)) {
  const section = html('details', html('summary', title));
  const fill = () => {
    const button = html('button', 'Save as CSV');
    button.onclick = () => download(`pattern-${pattern.number}-${table.name}.csv`, 'text/csv', csvOf(table));
    section.append(makeContent(), button);
    section.ontoggle = null;
  };
  Object.assign(section, {id: table.name, open: isOpen, ontoggle: fill});
  if (isOpen) fill();
  return section;
}

function membersSection(pattern, groups) {
  const table = {
    name: 'members',
    titles: ['group', 'id', 'name'],
    get rows() {
      return groups.flatMap(([title, vertices]) =>
        vertices.map(vertex => [title, data.ids[vertex], data.names[vertex]]));
    },
  };
  const lineOf = ([title, vertices]) =>
    html('p', html('strong', `${title} (${number(vertices.length)}): `),
      vertices.map(vertex => data.names[vertex]).join(', '));
  const lines = () => groups.reduce((all, group) => all.appendChild(lineOf(group)).parentNode, html('div'));
  const size = groups.reduce((sum, [, vertices]) => sum + vertices.length, 0);
  return disclosure(pattern, 'Members', table, size <= MOST_SHOWN_OPEN, lines);
}

function timesSection(pattern, steps) {
  const times = steps.map(step => data.times[step]);
  return disclosure(pattern, `Starts at ${counted(times.length, 'time')}`,
    {name: 'starts', titles: ['time'], rows: times.map(time => [time])}, times.length <= MOST_SHOWN_OPEN,
    () => html('p', ...times.flatMap((time, i) => [i > 0 ? ', ' : '', html('time', time)])));
}

function tablesOf(pattern) {
  const own = kindOf(pattern);
  const groups = groupsOf(pattern);
  return [
    pattern.examples && disclosure(pattern, 'Some of its occurrences', examplesTable(pattern), true),
    groups.length > 0 && membersSection(pattern, groups),
    own.times && timesSection(pattern, own.times(pattern)),
    ...(own.tables ? own.tables(pattern) : []).map(table => disclosure(pattern, table.title, table, false)),
    pattern.histogram && disclosure(pattern, 'The counts of the shuffles', shufflesTable(pattern), false),
  ].filter(Boolean);
}
