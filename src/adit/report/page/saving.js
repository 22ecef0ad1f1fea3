// What leaves the page: files, and commands.
/* global html */
/* exported copyable, csvOf, download, quotedForShell */

const quotedForShell = word => (/^[\w%+,./:=@-]+$/.test(word) ? word : `'${word.replace(/'/g, '\'\\\'\'')}'`);

function download(name, type, text) {
  const link = html('a');
  link.href = URL.createObjectURL(new Blob([text], {type}));
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}

/** As in the program's own, a leading ' keeps spreadsheets from running a text as a formula. */
function csvOf({titles, rows}) {
  const guarded = text => (/^['\s]*[=+\-@]/.test(text) && !/^[+-]?[\d.]+$/.test(text) ? `'${text}` : text);
  const cell = value => (/[,;"\n\t]/.test(value) ? `"${guarded(value).replace(/"/g, '""')}"` : guarded(value));
  return [titles, ...rows].map(row => `${row.map(String).map(cell).join(',')}\n`).join('');
}

/** A command with a button beside it. The newer way to the clipboard is closed to a page in a notebook's frame. */
function copyable(command) {
  const [code, button] = [html('code', command), html('button', 'Copy')];
  button.onclick = () => {
    getSelection().selectAllChildren(code);
    button.textContent = document.execCommand('copy') ? 'Copied' : 'Selected';
  };
  button.onblur = () => { button.textContent = 'Copy'; };
  return html('div.command', code, button);
}
