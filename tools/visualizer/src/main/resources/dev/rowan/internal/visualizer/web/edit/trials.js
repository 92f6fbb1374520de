// Tests with their coverage, and proofs with their counterexamples, both painted on the tree.

import {byId, element, setText} from '../dom.js';
import {MARKS} from '../state.js';
import {ask, fill, told} from './ask.js';
import {idOf, treeOf} from './catalog.js';
import {linkTo} from './problems.js';
import {valueOf} from './xml.js';

const TONES = {holds: 'success', violated: 'failure', incomplete: 'warn'};
const VERBS = {success: 'succeeds', failure: 'fails', running: 'keeps running', skipped: 'is skipped', error: 'stops with an error'};

function say(node, tone, headline, rest = '') {
  node.dataset.status = tone;
  node.replaceChildren(element('b', {}, headline), rest);
}

// Gives null if the text changed meanwhile, because the answer's offsets would then be wrong.
async function inquire(desk, button, output, name, more) {
  const {revision} = desk;
  button.disabled = true;
  say(output, 'running', 'Working…');
  try {
    const answer = await ask(name, desk.request(more));
    say(output, 'warn', 'The text has changed meanwhile. Try again.');
    return revision === desk.revision ? answer : null;
  } catch (error) {
    say(output, 'failure', '', error.message);
    return null;
  } finally {
    button.disabled = false;
  }
}

export function testsView(desk) {
  const view = {overlay: null};

  view.run = async () => {
    const {outcomes, coverage} = await inquire(desk, byId('test'), byId('tested'), 'test') ?? {};
    if (!outcomes) return;
    const failed = outcomes.filter(outcome => outcome.difference);
    const nodes = desk.members.flatMap(file => file.xml.elements.filter(node => treeOf(node.parent)).map(node => coverage[file.name]?.[node.start]));
    say(byId('tested'), failed.length ? 'failure' : outcomes.length ? 'success' : 'warn',
      outcomes.length ? `${outcomes.length - failed.length} passed, ${failed.length} failed. ` : 'There are no tests yet. ',
      outcomes.length ? `They tick ${nodes.filter(Boolean).length} of this mission's ${nodes.length} nodes.` : 'Run the mission, and keep the run as a test.');
    byId('outcomes').replaceChildren(...failed.slice(0, 200).map(({file, name, difference}) =>
      linkTo(desk, {file, line: Number(difference.startsWith(`${file}:`) && parseInt(difference.slice(file.length + 1))) || 1}, 'failure', name, difference)));
    view.overlay = node => node.parent < 0 || !outcomes.length ? null : coverage[node.file.name]?.[node.element.start]
      ? {status: 'success', mark: '✓', words: 'tested'} : {status: 'warn', mark: '○', words: 'not tested', title: 'No test ticks this node.'};
    desk.redraw();
  };
  byId('test').onclick = view.run;
  desk.onChange(() => {
    if (view.overlay) say(byId('tested'), 'idle', '', 'The text has changed since the tests ran.');
    view.overlay = null;
  });
  return view;
}

export function proofView(desk, reveal) {
  const view = {overlay: null};
  const [kind, nodes, when] = ['claim-kind', 'claim-nodes', 'claim-when'].map(byId);
  let steps = [], at = 0, tree = null;

  function goTo(position) {
    at = position;
    const [statuses, values] = ['statuses', 'values'].map(part => Object.assign({}, ...steps.slice(0, at + 1).map(step => step[part])));
    const step = steps[at];
    view.overlay = node => statuses[node.address] && {status: statuses[node.address], mark: MARKS[statuses[node.address]]};
    setText(byId('step'), `${at + 1} of ${steps.length}, in tick ${step.tick}: “${step.name}” ${VERBS[step.status]}.`);
    byId('step-values').replaceChildren(...Object.entries(values).sort(([a], [b]) => (b in step.values) - (a in step.values)).flatMap(([key, value]) => [element('dt', {}, key), element('dd', {}, value)]));
    byId('step-back').disabled = at === 0;
    byId('step-on').disabled = at === steps.length - 1;
    reveal(step.node, tree);
  }

  function clear() {
    view.overlay = null;
    byId('stepper').hidden = true;
    ['proved', 'step-values', 'proof-notes'].forEach(id => byId(id).replaceChildren());
  }

  kind.onchange = () => {
    nodes.hidden = nodes.disabled = kind.value === 'none';
    when.hidden = when.disabled = kind.value !== 'when';
    nodes.placeholder = kind.value === 'apart' ? 'two nodes: A, B' : 'nodes, with commas';
  };
  kind.onchange();
  nodes.onfocus = () => fill(byId('node-names'), [...new Set(desk.members.flatMap(file => file.xml.elements.filter(node => treeOf(node.parent)).map(node => valueOf(node, 'name') || idOf(node))))].sort());
  byId('step-back').onclick = () => goTo(at - 1);
  byId('step-on').onclick = () => goTo(at + 1);
  byId('claim').onsubmit = told(async event => {
    event.preventDefault();
    clear();
    const names = nodes.value.split(',').map(name => name.trim()).filter(Boolean);
    const claim = {none: {}, always: {always: names}, apart: {apart: [nodes.value]}, when: {when: when.value, after: names}}[kind.value];
    tree = desk.checked.main ?? desk.tree;
    const result = await inquire(desk, byId('prove'), byId('proved'), 'verify', claim);
    if (!result) return;
    say(byId('proved'), TONES[result.verdict], result.verdict, `${result.reason && `: ${result.reason}`} (${result.states} states)`);
    byId('proof-notes').replaceChildren(...[...result.run, ...result.notes].map(line => element('li', {}, line)));
    steps = result.steps;
    byId('stepper').hidden = !steps.length;
    if (steps.length) goTo(0);
  });
  desk.onChange(clear);
  return view;
}
