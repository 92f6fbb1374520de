// Completes nodes, ports, choices and blackboard keys in the text.

import {element} from '../dom.js';
import {idOf, isCall, treeOf} from './catalog.js';
import {elementAt, parse} from './xml.js';

const OUTSIDE_TREES = {
  '': {root: {BTCPP_format: ['4', '3'], main_tree_to_execute: []}},
  root: {BehaviorTree: {ID: []}, include: {path: []}, TreeNodesModel: {}, Constant: {name: [], value: []}, Enum: {name: [], values: []}},
  TreeNodesModel: Object.fromEntries(['SubTree', 'Action', 'Condition', 'Control', 'Decorator'].map(tag => [tag, {ID: []}])),
};
const MODEL_PORTS = Object.fromEntries(['input_port', 'output_port', 'inout_port'].map(tag => [tag, {name: [], type: ['text', 'integer', 'number', 'boolean', 'pose'], default: []}]));
// The start tag that the cursor is in: its name, its finished attributes, and the name and value that are being typed.
const OPEN_TAG = /<([^\s<>/!?"']*)((?:\s+[^\s=<>"']+\s*=\s*(?:"[^"]*"|'[^']*'))*)(?:(\s+)([^\s=<>"']*)(?:\s*=\s*(?:"([^"]*)|'([^']*)))?)?$/;

function valuesFor(desk, parent, node, name, typed) {
  const {catalog} = desk;
  const port = treeOf(parent) && catalog.typeOf(node).ports.find(each => each.name === name);
  const keys = catalog.keysOf(treeOf(parent));
  const word = /@?\w*$/.exec(typed)[0];
  if (port?.type === 'script' || catalog.guards.some(guard => guard.name === name)) return [word, keys.map(text => ({text}))];
  if (typed.endsWith(`{${word}`)) return [word, keys.map(text => ({text, closing: '}'}))];
  if ((name === 'ID' && isCall(node)) || name === 'main_tree_to_execute') return [typed, [...catalog.trees.keys()].map(text => ({text}))];
  if (name === 'path' && node.tag === 'include') return [typed, desk.includable().map(text => ({text}))];
  const choices = !treeOf(parent) ? (OUTSIDE_TREES[parent?.tag ?? ''] ?? MODEL_PORTS)[node.tag]?.[name] : port?.type === 'boolean' ? ['true', 'false'] : port?.choices;
  return [typed, [...choices ?? [], ...port && port.type !== 'text' && !typed ? keys.map(key => `{${key}}`) : []].map(text => ({text}))];
}

// Gives what has been typed of the word, and what it could become.
function optionsAt(desk, offset) {
  const {catalog, shown} = desk;
  const from = Math.max(0, offset - 4000);
  const before = shown.text.slice(from, offset);
  if (shown.xml.comments.some(comment => comment.start < offset && offset < comment.end)) return ['', []];
  const closing = /<\/([\w.-]*)$/.exec(before);
  const found = closing ?? OPEN_TAG.exec(before);
  if (!found) return ['', []];
  const earlier = parse(shown.text.slice(0, from + found.index));
  const parent = earlier.elements.findLast(each => !each.empty && each.closeStart === null);
  if (closing) return [closing[1], parent ? [{text: parent.tag, closing: '>'}] : []];
  const [, tag, attributes, space, name, doubleQuoted, singleQuoted] = found;
  const outside = OUTSIDE_TREES[parent?.tag ?? ''] ?? MODEL_PORTS;
  if (!space && attributes) return ['', []];
  if (!space) return [tag, treeOf(parent) ? [...catalog.types.values(), {id: 'SubTree', help: 'Calls a tree.'}].map(({id, help}) => ({text: id, help})) : Object.keys(outside).map(text => ({text}))];
  const node = parse(`<${tag}${attributes}/>`).root;
  if (!node) return ['', []];
  if ((doubleQuoted ?? singleQuoted) !== undefined) return valuesFor(desk, parent, node, name, doubleQuoted ?? singleQuoted);
  const ports = !treeOf(parent) ? Object.keys(outside[tag] ?? {}).map(key => ({name: key}))
    : [...isCall(node) && idOf(node) === tag ? [{name: 'ID'}] : [], ...catalog.typeOf(node).ports, {name: 'name', help: 'What to call this node.'}, ...catalog.guards];
  const given = [...node.attributes, ...elementAt(shown.xml, from + found.index + 1)?.attributes.filter(each => each.start > offset) ?? []].map(each => each.name);
  return [name, ports.filter(port => !given.includes(port.name)).map(port => ({text: port.name.replace(/\*$/, ''), help: port.help, quotes: !port.name.endsWith('*')}))];
}

function accept(editor, {from, to}, {text, closing = '', quotes}) {
  const next = editor.getRange(to, {line: to.line, ch: to.ch + 1});
  const pair = quotes && next !== '=';
  editor.replaceRange(text + (pair ? '=""' : next === closing ? '' : closing), from, to, 'complete');
  if (pair) {
    editor.execCommand('goCharLeft');
    setTimeout(() => editor.showHint());
  }
}

export function completeIn(desk) {
  const {editor} = desk;

  function hint() {
    const to = editor.getCursor();
    const offset = editor.indexFromPos(to);
    const [typed, options] = desk.shown.isXml ? optionsAt(desk, offset) : ['', []];
    const at = option => option.text.toLowerCase().indexOf(typed.toLowerCase());
    const list = options.filter(option => at(option) >= 0).sort((a, b) => Math.sign(at(a)) - Math.sign(at(b)) || (b.text === typed) - (a.text === typed))
      .map(option => ({...option, hint: accept, render: item => item.append(option.text, element('span', {className: 'quiet'}, option.help ?? ''))}));
    return {list, from: editor.posFromIndex(offset - typed.length), to};
  }

  editor.setOption('hintOptions', {hint, completeSingle: false, closeCharacters: /[\s>/="'};]/});
  editor.on('inputRead', (unused, change) => /[<{@\w ]$/.test(change.text.at(-1)) && change.origin === '+input' && !editor.state.completionActive && editor.showHint());
}
