// The dialogue and the blackboard.

import {byId, clockText, element, whenChanged} from './dom.js';
import {readable} from './state.js';

const FRESH_MILLIS = 2000;
const MOST_ENTRIES = 300;
const SPEAKERS = {said: 'robot', heard: 'person'};

const drawLines = whenChanged(lines => {
  const list = byId('lines');
  const atEnd = list.scrollHeight - list.scrollTop - list.clientHeight < 40;
  list.replaceChildren(...lines.map(line => element('li', {className: line.kind.replace(/\W/g, '')},
    element('time', {}, clockText(line.t)), element('span', {className: 'who'}, SPEAKERS[line.kind] ?? line.kind), element('span', {className: 'text'}, line.text))));
  if (atEnd) list.scrollTop = list.scrollHeight;
});

const drawEntries = whenChanged(entries => byId('blackboard').replaceChildren(...entries.flatMap(({key, value, changed}) => [
  element('dt', {className: changed ? 'changed' : ''}, key),
  element('dd', {className: changed ? 'changed' : '', title: value}, readable(value)),
])));

// A subtree's entry has the index of its call in front, which is shown as that call's name.
function keyOf(state, id) {
  const inSubtree = /^(\d+)\/(.*)$/s.exec(id);
  return inSubtree ? `${state.run.nodes[inSubtree[1]]?.name} › ${inSubtree[2]}` : id;
}

export function drawPanels(state) {
  drawLines(state.lines, state.lines);
  const entries = [...state.values].filter(([, value]) => value !== null)
    .sort(([a], [b]) => a.includes('/') - b.includes('/') || (a < b ? -1 : 1)).slice(0, MOST_ENTRIES)
    .map(([id, value]) => ({key: keyOf(state, id), value, changed: state.time - (state.changedAt.get(id) ?? -Infinity) < FRESH_MILLIS}));
  drawEntries(JSON.stringify(entries), entries);
}
