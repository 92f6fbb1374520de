// Checks the mission as it is typed, and shows each problem in the list, on its line and on its node.

import {byId, element, setPill} from '../dom.js';
import {ask, told} from './ask.js';
import {elementAt, isWithin, parse} from './xml.js';

const QUIET_MILLIS = 100;
const MOST_SHOWN = 200;
const toneOf = problem => problem.severity === 'error' ? 'failure' : 'warn';

export function linkTo(desk, {file, line = 1, column = 1}, tone, label, text) {
  const button = element('button', {onclick: told(async () => {
    const opened = await desk.files.open(file);
    desk.select(opened, opened.doc.indexFromPos({line: line - 1, ch: column - 1}));
    desk.editor.focus();
  })}, element('b', {}, `${label} `), text);
  button.dataset.status = tone;
  return element('li', {}, button);
}

export function problemsView(desk) {
  let timer = 0, busy = false, marked = [], placed = [], placedFor = -1, paletteKey = '[]';

  // A problem is tied to a mark in the text, so it stays on its node while the next check is under way.
  function mark(problem) {
    const file = desk.files.get(problem.file);
    if (!file) return [];
    const from = file.doc.clipPos({line: problem.line - 1, ch: problem.column - 1});
    const word = /^<?[^\s=<>/]*/.exec(file.doc.getLine(from.line).slice(from.ch))[0];
    const flag = element('span', {className: 'flag', title: problem.message}, '●');
    flag.dataset.status = toneOf(problem);
    file.doc.setGutterMarker(from.line, 'problems', flag);
    const range = file.doc.markText(from, {line: from.line, ch: from.ch + Math.max(1, word.length)}, {className: problem.severity, attributes: {title: problem.message}});
    return [{problem, file, range}];
  }

  function show(checked) {
    const {problems} = checked;
    const errors = problems.filter(problem => problem.severity === 'error').length;
    const count = (number, what) => number ? `${number} ${what}${number === 1 ? '' : 's'}` : '';
    desk.checked = {...checked, library: !errors && !checked.main};
    desk.editor.operation(() => {
      marked.forEach(({range}) => range.clear());
      desk.files.all().forEach(file => file.doc.clearGutter('problems'));
      // Errors come last, so that theirs is the flag on a line with both.
      marked = problems.slice(0, MOST_SHOWN).sort((a, b) => b.severity.localeCompare(a.severity)).flatMap(mark);
    });
    placedFor = -1;
    setPill(byId('check'), errors ? 'failure' : problems.length ? 'warn' : 'success',
      [count(errors, 'error'), count(problems.length - errors, 'warning')].filter(Boolean).join(', ') || '✓ checked');
    byId('problems-view').replaceChildren(...problems.slice(0, MOST_SHOWN).map(problem =>
      linkTo(desk, problem, toneOf(problem), `${problem.file.replace(/^.*\//, '')}:${problem.line}`, problem.message)));
    desk.redraw();
  }

  // A check that stops at broken XML names no includes, and those from before stay.
  async function adopt({files, palettes}) {
    const all = await Promise.allSettled(files.slice(1).map(desk.files.open));
    const included = desk.mission.xml.broken ? desk.included : all.map(each => each.value).filter(Boolean);
    const namesOf = list => list.map(file => file.name).join('\n');
    if (namesOf(included) === namesOf(desk.included) && JSON.stringify(palettes) === paletteKey) return;
    paletteKey = JSON.stringify(palettes);
    Object.assign(desk, {included, palettes: palettes.map(parse)}).touch();
  }

  async function check() {
    if (busy || !desk.mission) return;
    const {revision, mission} = desk;
    busy = true;
    try {
      const checked = await ask('check', desk.request());
      if (mission === desk.mission) await adopt(checked);
      if (revision === desk.revision) show(checked);
    } catch (error) {
      show({problems: [{file: mission.name, line: 1, column: 1, severity: 'error', message: `It could not be checked: ${error.message}`}]});
    }
    busy = false;
    if (revision !== desk.revision) check();
  }

  desk.onChange(() => {
    clearTimeout(timer);
    timer = setTimeout(check, QUIET_MILLIS);
  });

  function place({problem, file, range}) {
    const offset = range.find() && file.doc.indexFromPos(range.find().from);
    const node = offset === undefined ? null : elementAt(file.xml, offset + 1);
    return {...problem, node, attribute: node?.attributes.find(attribute => attribute.start === offset)?.name};
  }

  // The problems of an element, and if it is asked for, of all below it.
  return (node, below) => {
    if (placedFor !== desk.revision) placed = marked.map(place);
    placedFor = desk.revision;
    return placed.filter(problem => below ? isWithin(problem.node, node) : problem.node === node);
  };
}
