// The nodes to draw for one tree, with the subtrees that are open in place.

import {prepare} from '../layout.js';
import {idOf} from './catalog.js';
import {valueOf} from './xml.js';

const MOST_NODES = 20000;
const LONGEST_CALL_CHAIN = 40;
const NO_PORTS = ['name', 'ID'];

// A node's `key` says where it is in the tree, and mostly outlasts edits. Its `address` is how the server names it.
export function outlineOf(catalog, tree, isFolded) {
  const described = [];

  function add(file, element, parent, key, calls) {
    const type = catalog.typeOf(element);
    const isTree = element.tag === 'BehaviorTree';
    const place = `${file.name}:${element.start}`;
    const ports = element.attributes.filter(({name}) => !NO_PORTS.includes(name)).map(({name, value}) => ({name, text: value, entry: false}));
    const node = {parent, file, element, key, place, address: [...calls, place].join('\n'), kind: type.kind, type: isTree ? tree.id : idOf(element),
      name: isTree ? tree.id : valueOf(element, 'name') || idOf(element), ports, xml: ports.map(port => port.name).join(' ')};
    node.folded = isFolded(node) || described.length > MOST_NODES || calls.length > LONGEST_CALL_CHAIN;
    const index = described.push(node) - 1;
    if (node.folded) return;
    const [inside, through] = type.element ? [type, [...calls, place]] : [{file, element}, calls];
    inside.element.children.forEach((child, i) => add(inside.file, child, index, `${key}/${i}`, through));
  }

  add(tree.file, tree.element, -1, tree.id, []);
  return prepare(described);
}
