// The tree of a run: what is folded, followed and searched for.

import {byId, setText} from './dom.js';
import {treeDrawing} from './drawing.js';
import {prepare} from './layout.js';
import {MARKS, statusOf} from './state.js';

export function treeView(redraw, onSelect) {
  const chosenFolds = new Map();
  const drawing = treeDrawing({
    redraw,
    onFold: node => chosenFolds.set(node.index, !node.folded),
    onSelect: node => select(node.index),
    onPan: () => { byId('follow').checked = false; },
  });
  let run = null, nodes = [], foldKey = '', followKey = '', selected = -1, matches = [], matchAt = 0, reveal = null;

  byId('follow').onchange = () => { followKey = ''; redraw(); };
  byId('search').oninput = () => { findMatches(); goToMatch(0); };
  byId('search').onkeydown = event => { if (event.key === 'Enter') goToMatch(matchAt + (event.shiftKey ? -1 : 1)); };
  new ResizeObserver(() => { followKey = ''; redraw(); }).observe(byId('tree'));

  function findMatches() {
    const wanted = byId('search').value.trim().toLowerCase();
    matches = wanted ? nodes.filter(node => [node.name, node.type, ...node.ports.map(port => port.text)].some(text => text.toLowerCase().includes(wanted))) : [];
  }

  function goToMatch(position) {
    matchAt = (position + matches.length) % (matches.length || 1);
    setText(byId('matches'), !byId('search').value.trim() ? '' : matches.length ? `${matchAt + 1} of ${matches.length}` : 'none');
    if (matches.length) show(matches[matchAt].index);
    redraw();
  }

  function show(index) {
    reveal = nodes[index];
    for (let above = nodes[reveal.parent]; above; above = nodes[above.parent]) chosenFolds.set(above.index, false);
    byId('follow').checked = false;
    redraw();
  }

  function select(index) {
    selected = index;
    onSelect(nodes[index]);
    redraw();
  }

  function lookOf(node, state, matched) {
    const debug = state.layers.debug ?? {breakpoints: [], forced: {}};
    const status = statusOf(state.nodes[node.index]);
    return {status, mark: MARKS[status], classes: [node.index === selected && 'selected', matched.has(node) && 'match',
      debug.breakpoints.includes(node.index) && 'breakpoint', debug.forced[node.index] && 'forced', debug.node === node.index && 'held']};
  }

  const isRunning = (state, node) => statusOf(state.nodes[node.index]) === 'running';

  // The running leaf that started last is the one that the robot is busy with.
  function busiest(state) {
    const leaves = nodes.filter(node => isRunning(state, node) && !node.children.some(child => isRunning(state, child)));
    return d3.greatest(leaves, (a, b) => a.index - b.index);
  }

  function pathTo(node) {
    return node ? [...pathTo(nodes[node.parent]), node] : [];
  }

  function begin(state) {
    run = state.run;
    nodes = run ? prepare(run.nodes) : [];
    chosenFolds.clear();
    drawing.clear();
    foldKey = followKey = '';
    findMatches();
    select(-1);
  }

  function draw(state) {
    if (state.run !== run) begin(state);
    if (!nodes.length) return;
    const held = nodes[state.layers.debug?.node];
    const path = pathTo(held ?? busiest(state));
    for (const node of nodes) {
      node.folded = chosenFolds.get(node.index) ?? (node.kind === 'subtree' && node.index > 0 && !isRunning(state, node) && !path.includes(node));
    }
    const folds = `:${nodes.filter(node => node.folded).map(node => node.index)}`;
    if (folds !== foldKey) drawing.lay(nodes);
    foldKey = folds;
    const focus = path.find(node => node.folded) ?? path.at(-1);
    const named = path.filter(node => node.name !== node.type || node.kind === 'subtree' || node === path.at(-1));
    setText(byId('now'), named.slice(-3).map(node => node.name).join('  ›  '));
    if (reveal) drawing.centreOn(reveal);
    else if (byId('follow').checked && followKey !== `${focus?.index}${folds}`) drawing.centreOn(focus ?? nodes[0]);
    reveal = null;
    followKey = `${focus?.index}${folds}`;
    const matched = new Set(matches);
    drawing.paint(node => lookOf(node, state, matched), node => isRunning(state, node));
  }

  return {draw, select, show};
}
