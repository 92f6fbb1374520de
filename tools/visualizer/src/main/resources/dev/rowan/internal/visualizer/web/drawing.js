// Draws a tree, for watching and for editing. Only the nodes in view exist in the document, so its size does not matter.

import {byId} from './dom.js';
import {arrange, linkPath} from './layout.js';

const PADDING = 24;
const READABLE_SCALE = 0.9;

// With `onPress`, a node is dragged instead of the view, and the keyboard's focus stays on the whole tree.
export function treeDrawing({redraw, onFold, onSelect, onPress, onPan = () => {}}) {
  const svg = d3.select('#tree');
  const zoom = d3.zoom().scaleExtent([0.15, 2.5]).on('zoom', zoomed)
    .filter(event => event.type === 'wheel' || (!event.button && !(onPress && event.target.closest('.node'))));
  let layout = null, transform = d3.zoomIdentity;
  const size = () => svg.node().getBoundingClientRect();

  svg.call(zoom).on('dblclick.zoom', null);
  byId('zoom-in').onclick = () => svg.call(zoom.scaleBy, 1.3);
  byId('zoom-out').onclick = () => svg.call(zoom.scaleBy, 1 / 1.3);
  byId('fit').onclick = () => { onPan(); fit(); };

  function zoomed(event) {
    transform = event.transform;
    if (event.sourceEvent && event.sourceEvent.type !== 'wheel') onPan();
    redraw();
  }

  function moveTo(x, y, scale) {
    const {width, height} = size();
    if (!width) return;
    const to = d3.zoomIdentity.translate(width / 2, height / 2).scale(scale).translate(-x, -y);
    const calm = onPress || matchMedia('(prefers-reduced-motion: reduce)').matches || transform === d3.zoomIdentity;
    (calm ? svg : svg.transition().duration(350).ease(d3.easeCubicOut)).call(zoom.transform, to);
  }

  function fit() {
    if (!layout) return;
    const {right, top, bottom} = layout.extent;
    const scale = Math.min(1.1, (size().width - 2 * PADDING) / right, (size().height - 2 * PADDING) / (bottom - top));
    moveTo(right / 2, (top + bottom) / 2, Math.max(0.15, scale));
  }

  // Brings a node into view, with as much of the tree around it as there is room for.
  function centreOn(node) {
    const {right, top, bottom} = layout.extent;
    const scale = Math.max(READABLE_SCALE, transform.k);
    const within = (wanted, low, high, room) => high - low < 2 * room ? (low + high) / 2 : Math.max(low + room, Math.min(high - room, wanted));
    const roomX = (size().width / 2 - PADDING) / scale;
    moveTo(within(node.x + node.width - 0.8 * roomX, 0, right, roomX), within(node.y, top, bottom, (size().height / 2 - PADDING) / scale), scale);
  }

  function isInView(node) {
    const [left, top] = transform.apply([node.x, node.y]);
    const [right, bottom] = transform.apply([node.x + node.width, node.y + node.height]);
    return left >= 0 && top >= 0 && right <= size().width && bottom <= size().height;
  }

  function enter(selection) {
    const group = selection.append('g').attr('role', 'treeitem').attr('id', node => `node-${node.index}`).attr('data-index', node => node.index);
    if (onPress) group.on('pointerdown', (event, node) => event.target.matches('.fold-area') || onPress(node, event));
    else group.attr('tabindex', 0).on('click', (event, node) => onSelect(node)).on('keydown', (event, node) => event.key === 'Enter' && onSelect(node));
    group.append('rect').attr('rx', node => node.kind === 'condition' ? 13 : 5).attr('height', node => node.height);
    group.append('text').attr('class', 'mark').attr('x', 8).attr('y', node => node.height / 2);
    group.append('text').attr('class', 'name').attr('x', 23).attr('y', node => node.detail.text ? 12 : node.height / 2).text(node => node.label.text);
    group.append('text').attr('class', 'detail').attr('x', 23).attr('y', 26).text(node => node.detail.text);
    group.append('circle').attr('r', 6);
    group.append('title');
    const folding = group.filter(node => node.kind === 'subtree' || node.kind === 'control');
    folding.append('text').attr('class', 'fold').attr('text-anchor', 'middle').attr('y', node => node.height / 2);
    folding.append('rect').attr('class', 'fold-area').attr('width', 26).attr('height', node => node.height).on('click', (event, node) => {
      event.stopPropagation();
      onFold(node);
      redraw();
    });
    return group;
  }

  // Touches the document only where something differs from what it shows.
  function update(group, node, {status, mark, words = status, title = '', classes}) {
    const names = ['node', node.kind, !node.children.length && 'leaf', ...classes].filter(Boolean).join(' ');
    const key = [status, mark, names, title, node.x, node.y, node.width, node.folded].join();
    if (group.drawn === key) return;
    group.drawn = key;
    const drawn = d3.select(group).attr('class', names).attr('data-status', status).attr('transform', `translate(${node.x},${node.y})`)
      .attr('aria-label', [node.name, words].filter(Boolean).join(', '));
    drawn.select('rect').attr('width', node.width);
    drawn.select('.mark').text(mark);
    drawn.select('title').text(title);
    drawn.select('.fold').attr('x', node.width - 11).text(node.folded ? '+' : '−');
    drawn.select('.fold-area').attr('x', node.width - 24);
  }

  function paint(lookOf, isRunning) {
    const [left, top] = transform.invert([-20, -40]);
    const [right, bottom] = transform.invert([size().width + 20, size().height + 20]);
    const inView = (x0, y0, x1, y1) => x1 > left && x0 < right && Math.max(y0, y1) > top && Math.min(y0, y1) < bottom;
    svg.select('g').attr('transform', transform);
    svg.select('.nodes').selectAll('g').data(layout.shown.filter(node => inView(node.x, node.y, node.x + node.width, node.y)), node => node.index)
      .join(enter).each(function (node) { update(this, node, lookOf(node)); });
    // Links share two paths, and of those that leave the view only the outermost is needed to draw their trunk.
    const links = layout.links.filter(({from, to}, i, all) => inView(from.x, from.y, to.x, to.y)
      && (inView(from.x, to.y, to.x, to.y) || all[i - 1]?.from !== from || all[i + 1]?.from !== from || isRunning(to)));
    svg.select('.links').selectAll('path').data([false, true]).join('path').attr('class', running => running ? 'running' : null)
      .attr('d', running => links.filter(link => isRunning(link.to) === running).map(linkPath).join(''));
  }

  // The node under a point of the screen, and how far down it that is, from 0 to 1.
  function nodeAt({clientX, clientY}) {
    const {left, top, right, bottom} = size();
    if (clientX < left || clientX > right || clientY < top || clientY > bottom) return null;
    const [x, y] = transform.invert([clientX - left, clientY - top]);
    const under = slack => layout?.shown.find(node => x >= node.x && x <= node.x + node.width && y >= node.y - slack && y <= node.y + node.height + slack);
    const node = under(0) ?? under(12);
    return {node, share: node ? (y - node.y) / node.height : 0};
  }

  function clear() {
    layout = null;
    svg.selectAll('.nodes > *, .links > *').remove();
  }

  return {lay: nodes => { layout = arrange(nodes, node => node.folded); }, paint, centreOn, isInView, nodeAt, clear};
}
