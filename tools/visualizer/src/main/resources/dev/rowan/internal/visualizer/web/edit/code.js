// The text: its tabs, its keys, and the band on the selected node.

import {byId, element, whenChanged} from '../dom.js';
import {completeIn} from './complete.js';

export function codeView(desk, onTab) {
  const {editor} = desk;
  let banded = [];

  completeIn(desk);
  editor.setOption('extraKeys', {
    'Ctrl-Space': 'autocomplete',
    'Ctrl-/': 'toggleComment',
    'Cmd-/': 'toggleComment',
    Tab: () => editor.execCommand(editor.somethingSelected() ? 'indentMore' : editor.getOption('indentWithTabs') ? 'insertTab' : 'insertSoftTab'),
    'Shift-Tab': 'indentLess',
    Esc: () => byId('tree').focus(),
  });

  // A wrapped line goes on under its own beginning, so the nesting stays visible.
  editor.on('renderLine', (unused, line, drawn) => {
    const hanging = Math.min(24, CodeMirror.countColumn(line.text, null, editor.getOption('tabSize')) + 2) * editor.defaultCharWidth();
    Object.assign(drawn.style, {textIndent: `-${hanging}px`, paddingLeft: `${hanging + 4}px`});
  });

  const indentAsIn = whenChanged(file => {
    const indent = /^[ \t]+(?=<[^!])/m.exec(file.text)?.[0] ?? '  ';
    const width = indent[0] === '\t' ? 4 : indent.length;
    Object.entries({indentWithTabs: indent[0] === '\t', indentUnit: width, tabSize: indent[0] === '\t' ? 4 : width}).forEach(option => editor.setOption(...option));
  });

  const band = whenChanged(node => editor.operation(() => {
    const {doc} = desk.shown;
    banded.forEach(([owner, line]) => line.parent && owner.removeLineClass(line, 'background', 'chosen'));
    banded = [];
    if (node) doc.eachLine(doc.posFromIndex(node.start).line, doc.posFromIndex(node.openEnd).line + 1, line => { banded.push([doc, doc.addLineClass(line, 'background', 'chosen')]); });
  }));

  const tabs = whenChanged(files => {
    byId('tabs').replaceChildren(...files.map(file => element('button', {title: file.name, ariaPressed: String(file === desk.shown), onclick: () => onTab(file)},
      file.name.replace(/^.*\//, ''), file.dirty ? ' •' : '')));
    const bar = byId('tabs');
    bar.scrollLeft = bar.querySelector('[aria-pressed="true"]').offsetLeft - bar.offsetLeft - bar.clientWidth / 2;
  });

  function draw() {
    const files = [...new Set([...desk.members, ...desk.files.all().filter(file => file.dirty || !file.isXml), desk.shown])];
    tabs(JSON.stringify([desk.shown.name, files.map(file => [file.name, file.dirty])]), files);
    indentAsIn(desk.shown, desk.shown);
    band(desk.selected, desk.selected);
  }

  return {draw};
}
