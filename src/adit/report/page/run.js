// The head of the page: the run, and what the page leaves out.
/* global byId, copyable, data, Figure, FAINT, PALETTE, counted, html, kinds, number, quotedForShell */
/* exported kind */

const kind = kinds[data.miner] || {title: 'Patterns', columns: {}};
const NO_THRESHOLDS = ['output', 'format', 'threads', 'checkpoint', 'checkpoint-every', 'config', 'memory',
                       'max-silence', ...(data.directed ? [] : ['shape'])];

function duration(seconds) {
  if (seconds >= 7200) return `${(seconds / 3600).toFixed(1)} h`;
  if (seconds >= 120) return `${(seconds / 60).toFixed(1)} min`;
  return seconds >= 1 ? `${seconds.toFixed(1)} s` : `${Number((seconds * 1000).toPrecision(3))} ms`;
}

/** A few ranks get a named bar each, and many a thin one. */
function drawRankTimes({ranks, seconds}) {
  const figure = new Figure();
  const width = 210;
  const isFew = ranks.length <= 6;
  const height = isFew ? 15 : 90 / ranks.length;
  const longest = ranks.reduce((most, rank) => Math.max(most, rank.busy_seconds), seconds.mine) || 1;
  ranks.forEach((rank, i) => {
    figure.rect(0, i * height, width, isFew ? 10 : height, {fill: '#dde1e8'});
    figure.rect(0, i * height, width * rank.busy_seconds / longest, isFew ? 10 : height, {fill: PALETTE[0]});
    if (!isFew && i > 0 && i + 1 < ranks.length) return;
    figure.text(-6, i * height + 5, `rank ${i}`, {size: 11, anchor: 'end', fill: FAINT});
    figure.text(width + 6, i * height + 5, duration(rank.busy_seconds), {size: 11, fill: FAINT});
  });
  const phases = ['load', 'prepare', 'mine', 'merge'].map(phase => `${phase} ${duration(seconds[phase])}`);
  figure.text(figure.left, figure.bottom + 13, phases.join(' \u00b7 '), {size: 11, fill: FAINT});
  return figure.titled('Time by rank', 'busy, out of the time spent mining').finish('Time by rank');
}

function showAccount(run) {
  const threads = run.ranks.reduce((sum, rank) => sum + rank.threads, 0);
  const state = html('strong', run.complete ? 'Complete.' : `Incomplete: stopped by ${run.stopped_by}.`);
  byId('outcome').append(state, ` ${counted(data.total, 'pattern')} in ${duration(run.seconds.total)}`,
    `${run.resumed ? ' since it last resumed' : ''}, on ${counted(threads, 'thread')} in `,
    `${counted(run.ranks.length, 'rank')}, with Adit ${run.version}.`,
    run.patterns === data.total ? '' : ` The run wrote ${number(run.patterns)}, so the file has changed since.`);
  byId('outcome').classList.toggle('notice', !run.complete || run.patterns !== data.total);
  byId('command').append(copyable(run.command.map(quotedForShell).join(' ')));
  for (const [name, value] of Object.entries(run.options).filter(([each]) => !NO_THRESHOLDS.includes(each))) {
    byId('thresholds').append(html('span', `${name} `, html('strong', value === true ? 'yes' : value)));
  }
  byId('times').append(drawRankTimes(run));
}

function showRemarks({complete, remarks: [verdict, ...others]}) {
  byId('outcome').append(html('strong', verdict));
  byId('outcome').classList.toggle('notice', !complete);
  byId('thresholds').textContent = others.join(' ');
}

function showRun() {
  document.title = byId('title').textContent = `${kind.title} in ${data.graph}`;
  document.body.classList.toggle('findings', data.miner === 'explore');
  if (data.run) {
    (data.run.remarks ? showRemarks : showAccount)(data.run);
  } else {
    const options = data.options.filter(word => word !== '--').map(quotedForShell).join(' ');
    byId('command').append(options && html('code', options));
    byId('outcome').textContent = `${counted(data.total, 'pattern')}. There is no account of the run, so ` +
      `${data.options.includes('--') ? '' : 'its options and '}whether it is complete cannot be shown. ` +
      `The graph was read as ${data.directed ? 'directed' : 'undirected'}.`;
  }
  const shown = data.patterns.length;
  const gaps = [
    shown < data.total && `This page holds ${number(shown)} of the ${number(data.total)} patterns: the first ` +
      `${number(data.leading)}, and ${number(shown - data.leading)} spread evenly over the rest. The other ` +
      `${number(data.total - shown)} are left out, also of searches. For more, raise --limit.`,
    data.compared < shown && `There was time to find the occurrences and near-copies of its first ` +
      `${number(data.compared)} only. For more, raise --time-limit.`,
  ].filter(Boolean);
  byId('left-out').hidden = gaps.length === 0;
  byId('left-out').textContent = gaps.join(' ');
}

if (!data.bare) showRun();
