// Draws the tree. Only the nodes in view exist in the document, so its size does not matter.

import {byId, setText} from './dom.js';
import {arrange, linkPath, prepare} from './layout.js';
import {MARKS, statusOf} from './state.js';

const PADDING = 24;
const READABLE_SCALE = 0.9;

export function treeView(redraw, onSelect) {
  const svg = d3.select('#tree');
  const zoom = d3.zoom().scaleExtent([0.15, 2.5]).on('zoom', zoomed);
  const chosenFolds = new Map();
  let run = null, nodes = [], layout = null, foldKey = '', followKey = '', selected = -1, matches = [], matchAt = 0, reveal = null;
  let transform = d3.zoomIdentity;
  const size = () => svg.node().getBoundingClientRect();

  svg.call(zoom).on('dblclick.zoom', null);
  byId('zoom-in').onclick = () => svg.call(zoom.scaleBy, 1.3);
  byId('zoom-out').onclick = () => svg.call(zoom.scaleBy, 1 / 1.3);
  byId('fit').onclick = () => { byId('follow').checked = false; fit(); };
  byId('follow').onchange = () => { followKey = ''; redraw(); };
  byId('search').oninput = () => { findMatches(); goToMatch(0); };
  byId('search').onkeydown = event => { if (event.key === 'Enter') goToMatch(matchAt + (event.shiftKey ? -1 : 1)); };
  new ResizeObserver(() => { followKey = ''; redraw(); }).observe(svg.node());

  function zoomed(event) {
    transform = event.transform;
    if (event.sourceEvent && event.sourceEvent.type !== 'wheel') byId('follow').checked = false;
    redraw();
  }

  function moveTo(x, y, scale) {
    const {width, height} = size();
    const to = d3.zoomIdentity.translate(width / 2, height / 2).scale(scale).translate(-x, -y);
    const calm = matchMedia('(prefers-reduced-motion: reduce)').matches || transform === d3.zoomIdentity;
    (calm ? svg : svg.transition().duration(350).ease(d3.easeCubicOut)).call(zoom.transform, to);
  }

  function fit(leastScale = 0.15) {
    if (!layout) return;
    const {right, top, bottom} = layout.extent;
    const scale = Math.min(1.1, (size().width - 2 * PADDING) / right, (size().height - 2 * PADDING) / (bottom - top));
    moveTo(right / 2, (top + bottom) / 2, Math.max(leastScale, scale));
  }

  // Brings a node into view, with as much of the tree around it as there is room for.
  function centreOn(node) {
    const {right, top, bottom} = layout.extent;
    const scale = Math.max(READABLE_SCALE, transform.k);
    const within = (wanted, low, high, room) => high - low < 2 * room ? (low + high) / 2 : Math.max(low + room, Math.min(high - room, wanted));
    const roomX = (size().width / 2 - PADDING) / scale;
    moveTo(within(node.x + node.width - 0.8 * roomX, 0, right, roomX), within(node.y, top, bottom, (size().height / 2 - PADDING) / scale), scale);
  }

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

  function enter(selection) {
    const group = selection.append('g').attr('role', 'treeitem').attr('tabindex', 0).attr('data-index', node => node.index)
      .on('click', (event, node) => select(node.index))
      .on('keydown', (event, node) => event.key === 'Enter' && select(node.index));
    group.append('rect').attr('rx', node => node.kind === 'condition' ? 13 : 5).attr('height', node => node.height);
    group.append('text').attr('class', 'mark').attr('x', 8).attr('y', node => node.height / 2);
    group.append('text').attr('class', 'name').attr('x', 23).attr('y', node => node.detail.text ? 12 : node.height / 2).text(node => node.label.text);
    group.append('text').attr('class', 'detail').attr('x', 23).attr('y', 26).text(node => node.detail.text);
    group.append('circle').attr('r', 6);
    const folding = group.filter(node => node.kind === 'subtree' || node.kind === 'control');
    folding.append('text').attr('class', 'fold').attr('text-anchor', 'middle').attr('y', node => node.height / 2);
    folding.append('rect').attr('class', 'fold-area').attr('width', 26).attr('height', node => node.height).on('click', (event, node) => {
      event.stopPropagation();
      chosenFolds.set(node.index, !node.folded);
      redraw();
    });
    return group;
  }

  // Touches the document only where something differs from what it shows.
  function update(group, node, state, matched) {
    const debug = state.layers.debug ?? {breakpoints: [], forced: {}};
    const status = statusOf(state.nodes[node.index]);
    const classes = ['node', node.kind, !node.children.length && 'leaf', node.index === selected && 'selected', matched.has(node) && 'match',
      debug.breakpoints.includes(node.index) && 'breakpoint', debug.forced[node.index] && 'forced', debug.node === node.index && 'held'].filter(Boolean).join(' ');
    const key = [status, classes, node.x, node.y, node.width, node.folded].join();
    if (group.drawn === key) return;
    group.drawn = key;
    const drawn = d3.select(group).attr('class', classes).attr('data-status', status).attr('transform', `translate(${node.x},${node.y})`)
      .attr('aria-label', `${node.name}, ${status}`);
    drawn.select('rect').attr('width', node.width);
    drawn.select('.mark').text(MARKS[status]);
    drawn.select('.fold').attr('x', node.width - 11).text(node.folded ? '+' : '−');
    drawn.select('.fold-area').attr('x', node.width - 24);
  }

  function paint(state) {
    const [left, top] = transform.invert([-20, -40]);
    const [right, bottom] = transform.invert([size().width + 20, size().height + 20]);
    const inView = (x0, y0, x1, y1) => x1 > left && x0 < right && Math.max(y0, y1) > top && Math.min(y0, y1) < bottom;
    const matched = new Set(matches);
    svg.select('g').attr('transform', transform);
    svg.select('.nodes').selectAll('g').data(layout.shown.filter(node => inView(node.x, node.y, node.x + node.width, node.y)), node => node.index)
      .join(enter).each(function (node) { update(this, node, state, matched); });
    // Links share two paths, and of those that leave the view only the outermost is needed to draw their trunk.
    const links = layout.links.filter(({from, to}, i, all) => inView(from.x, from.y, to.x, to.y)
      && (inView(from.x, to.y, to.x, to.y) || all[i - 1]?.from !== from || all[i + 1]?.from !== from || isRunning(state, to)));
    svg.select('.links').selectAll('path').data([false, true]).join('path').attr('class', running => running ? 'running' : null)
      .attr('d', running => links.filter(link => isRunning(state, link.to) === running).map(linkPath).join(''));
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
    layout = null;
    chosenFolds.clear();
    svg.selectAll('.nodes > *, .links > *').remove();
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
    if (folds !== foldKey) layout = arrange(nodes, node => node.folded);
    foldKey = folds;
    const focus = path.find(node => node.folded) ?? path.at(-1);
    const named = path.filter(node => node.name !== node.type || node.kind === 'subtree' || node === path.at(-1));
    setText(byId('now'), named.slice(-3).map(node => node.name).join('  ›  '));
    if (reveal) centreOn(reveal);
    else if (byId('follow').checked && followKey !== `${focus?.index}${folds}`) centreOn(focus ?? nodes[0]);
    reveal = null;
    followKey = `${focus?.index}${folds}`;
    paint(state);
  }

  return {draw, select, show};
}
