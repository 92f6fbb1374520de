// A tidy tree from left to right. Decorators and subtree calls are stacked on top of their child, which halves the depth.

const ROW = {decorator: 20, other: 36};
const COLUMN_GAP = 26;
const ROW_GAP = 12;
const WIDEST = 176;
const pen = document.createElement('canvas').getContext('2d');

const measured = new Map();

function fitted(whole, size, room) {
  const text = whole.slice(0, 80);
  const key = `${size} ${text}`;
  if (!measured.has(key)) {
    pen.font = `600 ${size}px ${getComputedStyle(document.body).fontFamily}`;
    measured.set(key, pen.measureText(text).width);
  }
  const width = measured.get(key);
  return width <= room ? {text, width} : {text: `${text.slice(0, Math.floor(text.length * room / width) - 1)}…`, width: room};
}

// Words speak for themselves, but a number needs its port's name.
const detailOf = port => !port ? '' : /[a-z]/i.test(port.text) ? port.text : `${port.name} ${port.text}`;

// Adds what drawing needs to nodes: their children, labels and sizes.
export function prepare(described) {
  const nodes = described.map((node, index) => ({...node, index, children: []}));
  for (const node of nodes) {
    nodes[node.parent]?.children.push(node);
    const ports = node.ports.filter(port => !port.name.startsWith('_'));
    const literal = ports.find(port => !port.entry && node.xml.split(/[\s=]+/).includes(port.name));
    const detail = node.name !== node.type ? node.type : node.kind === 'subtree' ? 'SubTree' : detailOf(literal);
    const slim = node.kind === 'decorator';
    const fold = node.kind === 'subtree' || node.kind === 'control' ? 16 : 0;
    node.label = fitted(node.name, slim ? 11 : 12.5, WIDEST - 30 - fold);
    node.detail = fitted(slim ? '' : detail, 10.5, WIDEST - 30 - fold);
    node.wanted = Math.max(node.label.width, node.detail.width) + 30 + fold;
    node.height = slim ? ROW.decorator : node.detail.text ? ROW.other : ROW.other - 10;
  }
  return nodes;
}

function stackFrom(node, isFolded) {
  const rows = [node];
  while ((node.kind === 'decorator' || node.kind === 'subtree') && node.children.length === 1 && !isFolded(node)) {
    node = node.children[0];
    rows.push(node);
  }
  return {rows, height: d3.sum(rows, row => row.height), children: isFolded(node) ? [] : node.children.map(child => stackFrom(child, isFolded))};
}

// Gives x, y and width to every node that is not folded away, and returns those nodes, their links and their extent.
export function arrange(nodes, isFolded) {
  const root = d3.hierarchy(stackFrom(nodes[0], isFolded));
  d3.tree().nodeSize([1, 1]).separation((a, b) => (a.data.height + b.data.height) / 2 + ROW_GAP * (a.parent === b.parent ? 1 : 2))(root);
  const widths = [];
  root.each(stack => { widths[stack.depth] = Math.max(widths[stack.depth] ?? 0, d3.max(stack.data.rows, row => row.wanted)); });
  const lefts = [0, ...d3.cumsum(widths, width => width + COLUMN_GAP)];
  const shown = [];
  root.each(stack => {
    let y = stack.x - stack.data.height / 2;
    for (const row of stack.data.rows) {
      shown.push(Object.assign(row, {x: lefts[stack.depth], y, width: widths[stack.depth]}));
      y += row.height;
    }
  });
  const links = root.links().map(({source, target}) => ({from: source.data.rows.at(-1), to: target.data.rows[0]}));
  return {shown, links, extent: {right: lefts.at(-1) - COLUMN_GAP, top: d3.min(shown, node => node.y), bottom: d3.max(shown, node => node.y + node.height)}};
}

export function linkPath({from, to}) {
  const [x0, y0, x1, y1] = [from.x + from.width, from.y + from.height / 2, to.x, to.y + to.height / 2];
  const middle = (x0 + x1) / 2;
  const bend = Math.sign(y1 - y0) * Math.min(7, Math.abs(y1 - y0) / 2);
  const round = Math.abs(bend);
  return `M${x0},${y0}H${middle - round}Q${middle},${y0} ${middle},${y0 + bend}V${y1 - bend}Q${middle},${y1} ${middle + round},${y1}H${x1}`;
}
