// The card that describes one node, and holds its debugging controls.

import {byId, element, setPill, whenChanged} from './dom.js';
import {MARKS, readable, statusOf} from './state.js';

const seconds = millis => `${(millis / 1000).toFixed(1)} s`;

export function inspectorView(send, close) {
  const card = byId('inspector');
  const pill = element('span', {className: 'pill'});
  const facts = element('div', {className: 'facts'});
  const buttons = {
    breakpoint: element('button', {id: 'breakpoint', onclick: () => send('breakpoint', {node: node.index, on: !isOn('breakpoint')})}, 'Breakpoint'),
    SUCCESS: element('button', {id: 'force-success', onclick: () => force('SUCCESS')}, 'Force success'),
    FAILURE: element('button', {id: 'force-failure', onclick: () => force('FAILURE')}, 'Force failure'),
  };
  const controls = element('div', {className: 'group'}, ...Object.values(buttons));
  let node = null;

  const isOn = name => buttons[name].ariaPressed === 'true';
  const force = status => send('force', {node: node.index, status: isOn(status) ? null : status});

  const drawFacts = whenChanged((ports, timing, reason) => facts.replaceChildren(
    element('p', {}, element('b', {}, `${node.type}. `), node.help),
    ...reason ? [element('p', {className: 'why'}, `Last failed because ${reason}`)] : [],
    element('dl', {}, ...ports.flatMap(([port, value]) => [element('dt', {title: port.help ?? ''}, port.name), element('dd', {}, value)])),
    element('p', {className: 'quiet'}, timing),
    element('div', {}, element('p', {className: 'quiet'}, `${node.file}, line ${node.line}`), element('code', {}, node.xml))));

  function open(chosen) {
    node = chosen;
    card.hidden = !node;
    if (node) {
      card.replaceChildren(element('div', {className: 'title'}, element('h3', {}, node.name), pill,
        element('button', {ariaLabel: 'Close', onclick: close}, '✕')), controls, facts);
    }
  }

  // A node that gives no reason of its own failed because a child did, or because its script was false.
  function reasonOf(state, failed) {
    const own = state.reasons.get(String(failed.index));
    if (own || statusOf(state.nodes[failed.index]) !== 'failure') return own;
    const child = failed.children.findLast(each => statusOf(state.nodes[each.index]) === 'failure');
    if (child) return reasonOf(state, child) ?? `“${child.name}” failed`;
    return failed.kind === 'condition' ? `“${failed.name}” was false` : undefined;
  }

  function draw(state) {
    const live = state.nodes[node?.index];
    if (!live) return;
    const status = statusOf(live);
    const valueOf = entry => readable(state.values.get(entry) ?? 'no value');
    const ports = node.ports.map(port => [port, port.entry ? `${port.text} = ${valueOf(port.entry)}` : port.text]);
    const timing = (status === 'running' ? `Running for ${seconds(state.time - live.since)}. ` : '')
      + (live.count ? `Ended ${live.count === 1 ? 'once' : `${live.count} times`}, last after ${seconds(live.duration)}.` : status === 'idle' ? 'Not started yet.' : '');
    const reason = reasonOf(state, node);
    setPill(pill, status, `${MARKS[status]} ${status}`);
    drawFacts(JSON.stringify([node.index, ports, timing, reason]), ports, timing, reason);
    const debug = state.layers.debug;
    controls.hidden = !debug;
    buttons.breakpoint.ariaPressed = String(Boolean(debug?.breakpoints.includes(node.index)));
    ['SUCCESS', 'FAILURE'].forEach(forced => { buttons[forced].ariaPressed = String(debug?.forced[node.index] === forced); });
  }

  return {open, draw};
}
