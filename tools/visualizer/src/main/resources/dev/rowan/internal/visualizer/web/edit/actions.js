// What can be done to the selected node, by a button or a key.

import {byId, element} from '../dom.js';
import {prompt, told} from './ask.js';
import {treeOf} from './catalog.js';
import * as edits from './edits.js';
import {isWithin, parse, valueOf} from './xml.js';

export function createActions(desk, onWrap) {
  const kindOf = node => desk.catalog.typeOf(node).kind;
  const hasRoom = node => kindOf(node) === 'control' || (kindOf(node) === 'decorator' && !node.children.length);
  const sibling = (node, step) => node.parent.children[node.parent.children.indexOf(node) + step];

  function xml() {
    if (desk.shown.xml.broken) throw new Error('The XML is broken. Mend it in the text first.');
    return desk.shown.xml;
  }

  // Where a node goes that is added at another: into it if there is room, or else behind it, or behind what decorates it.
  function placeAt(node, wanted = 'inside') {
    if (wanted === 'inside' && hasRoom(node)) return {target: node, where: 'inside'};
    if (node.tag === 'BehaviorTree') return placeAt(node.children[0] ?? node);
    if (kindOf(node.parent) !== 'decorator') return {target: node, where: wanted === 'before' ? 'before' : 'after'};
    return node.parent.tag === 'BehaviorTree' ? {target: node, where: 'beside', wanted} : placeAt(node.parent, wanted === 'before' ? 'before' : 'after');
  }

  // A new node has its required ports, and reads any entry of the same name.
  function tagOf(type) {
    const keys = desk.catalog.keysOf(treeOf(desk.selected));
    const ports = type.ports.filter(port => port.required).map(port => [port.name, keys.includes(port.name) ? `{${port.name}}` : '']);
    return type.kind === 'subtree' ? edits.tagFor(xml(), 'SubTree', {ID: type.id, ...Object.fromEntries(ports)}) : edits.tagFor(xml(), type.id, Object.fromEntries(ports));
  }

  function addText(snippet, wanted) {
    if (!desk.selected) desk.showTree();
    if (!desk.selected) return desk.apply(edits.begin(xml(), desk.shown.name.replace(/^.*\/|\.[^.]*$/g, ''), snippet));
    const {target, where} = placeAt(desk.selected, wanted);
    if (where !== 'beside') return desk.apply(edits.insert(xml(), target, where, snippet));
    // A tree has one top node, so two need a Sequence.
    return desk.editor.operation(() => {
      desk.apply(edits.wrap(xml(), target, '<Sequence/>'));
      desk.apply(edits.insert(xml(), desk.selected.children[0], wanted === 'before' ? 'before' : 'after', snippet));
    });
  }

  function moveTo(node, destination, wanted, copies) {
    // A click that slips must not take a node out of its decorator.
    if (!copies && isWithin(destination, node)) return;
    const {target, where} = placeAt(destination, wanted);
    if (where === 'beside') throw new Error('A tree has one top node. Wrap it in a Sequence first.');
    if (copies) desk.apply(edits.insert(xml(), target, where, edits.copyOf(xml(), node)));
    else if (!isWithin(target, node)) desk.apply(edits.move(xml(), node, target, where));
  }

  // Without a number the contents decide, and one `_autoremap` would turn the whole file into format 4.
  const isFormatThree = () => valueOf(xml().root, 'BTCPP_format')?.startsWith('3')
    || desk.checked.problems.some(({file, message}) => file === desk.shown.name && message.includes('read as format 3'));

  async function extract() {
    const id = await prompt('The name of the new subtree', (valueOf(desk.selected, 'name') ?? '').replace(/\W+/g, '_'));
    if (desk.catalog.trees.has(id)) throw new Error(`There is a tree called ${id} already.`);
    if (id) desk.apply(edits.extract(xml(), desk.selected, treeOf(desk.selected), id, isFormatThree()));
    byId('tree').focus();
  }

  function toggleBreakpoint(node) {
    const {doc} = desk.shown;
    const marks = doc.findMarksAt(doc.posFromIndex(node.start + 1)).filter(mark => mark.breakpoint);
    marks.forEach(mark => mark.clear());
    if (!marks.length) doc.markText(doc.posFromIndex(node.start), doc.posFromIndex(node.start + 1 + node.tag.length)).breakpoint = true;
    desk.redraw();
  }

  const moving = (to, where) => ({when: to, run: node => desk.apply(edits.move(xml(), node, to(node), where))});
  const commands = [
    {label: '↑', title: 'Move up', keys: 'Alt+ArrowUp', ...moving(node => sibling(node, -1), 'before')},
    {label: '↓', title: 'Move down', keys: 'Alt+ArrowDown', ...moving(node => sibling(node, 1), 'after')},
    {label: '←', title: 'Move out of its parent', keys: 'Alt+ArrowLeft', ...moving(node => placeAt(node.parent, 'after').where === 'after' && placeAt(node.parent, 'after').target, 'after')},
    {label: '→', title: 'Move into the node above', keys: 'Alt+ArrowRight', ...moving(node => sibling(node, -1) && hasRoom(sibling(node, -1)) && sibling(node, -1), 'inside')},
    {label: 'Wrap', title: 'Wrap in a control node or a decorator', keys: 'w', run: onWrap},
    {label: 'Unwrap', title: 'Put its children in its place', keys: 'u', when: node => node.children.length, run: node => desk.apply(edits.unwrap(xml(), node))},
    {label: 'Duplicate', title: 'Add a copy behind it', keys: 'd', run: node => addText(edits.copyOf(xml(), node), 'after')},
    {label: 'Extract', title: 'Make it a subtree', keys: 'e', run: extract},
    {label: 'Delete', title: 'Delete', keys: 'Delete', run: node => desk.apply(edits.remove(xml(), node))},
    {label: '●', title: 'Breakpoint', keys: 'b', run: toggleBreakpoint},
  ];
  const isNode = () => Boolean(desk.selected) && desk.selected.tag !== 'BehaviorTree';
  const isPossible = command => isNode() && !desk.shown.xml.broken && Boolean(!command.when || command.when(desk.selected));
  const perform = told(command => isPossible(command) && command.run(desk.selected));
  const buttons = commands.map(command => element('button', {title: `${command.title} (${command.keys.replace('Arrow', '')})`, ariaLabel: command.title, onclick: () => {
    byId('tree').focus();
    perform(command);
  }}, command.label));
  byId('actions').append(...buttons);

  // The clipboard holds XML, so a branch can be pasted into another mission or any editor.
  const inTree = work => told(event => document.activeElement === byId('tree') && (event.preventDefault(), work(event.clipboardData)));
  document.addEventListener('copy', inTree(data => isNode() && data.setData('text/plain', edits.copyOf(xml(), desk.selected))));
  document.addEventListener('cut', inTree(data => {
    if (!isNode()) return;
    data.setData('text/plain', edits.copyOf(xml(), desk.selected));
    desk.apply(edits.remove(xml(), desk.selected, true));
  }));
  document.addEventListener('paste', inTree(data => {
    const pasted = parse(data.getData('text/plain').replace(/\r\n?/g, '\n').trim());
    if (pasted.broken || !pasted.root) throw new Error('The clipboard holds no whole node.');
    if (!pasted.elements.some(each => each.tag === 'BehaviorTree')) return addText(pasted.text);
    if (desk.shown.text.trim() || !desk.shown.isXml) throw new Error('The clipboard holds a whole tree. Paste that into the text.');
    return desk.apply({changes: [{from: 0, to: desk.shown.text.length, text: `${pasted.text}\n`}], select: pasted.elements.find(each => each.tag === 'BehaviorTree').start});
  }));

  return {
    placeAt,
    add: told((type, wanted) => addText(tagOf(type), wanted)),
    wrapIn: told(type => isNode() && desk.apply(edits.wrap(xml(), desk.selected, tagOf(type)))),
    moveTo: told(moveTo),
    press(keys) {
      const command = commands.find(each => each.keys === (keys === 'Backspace' ? 'Delete' : keys));
      if (command) perform(command);
      return Boolean(command);
    },
    draw: () => commands.forEach((command, i) => { buttons[i].disabled = !isPossible(command); }),
  };
}
