// What an author can use in a mission: Rowan's nodes, those of models and palettes, its trees, and its blackboard's keys.

import {descendantsOf, unescaped, valueOf} from './xml.js';

const EXPLICIT = ['Action', 'Condition', 'Control', 'Decorator', 'SubTree', 'SubTreePlus'];
const TYPE_NAMES = {bool: 'boolean', int: 'integer', unsigned: 'integer', 'unsigned int': 'integer', double: 'number', float: 'number', string: 'text', 'std::string': 'text'};
const AUTOREMAP = {name: '_autoremap', direction: 'input', type: 'boolean', choices: [], byDefault: 'false', help: 'Share every entry that does not start with _.'};

export const isCall = element => element.tag === 'SubTree' || element.tag === 'SubTreePlus';
export const takesId = element => EXPLICIT.includes(element.tag);
export const idOf = element => (takesId(element) && valueOf(element, 'ID')) || element.tag;
export const treeOf = element => !element || element.tag === 'BehaviorTree' ? element : treeOf(element.parent);

const sections = (xml, tag) => xml.root?.children.filter(child => child.tag === tag) ?? [];

function modelsIn(xml) {
  const textOf = element => element?.closeStart ? unescaped(xml.text.slice(element.openEnd, element.closeStart)).trim() : '';
  return sections(xml, 'TreeNodesModel').flatMap(model => model.children).filter(model => valueOf(model, 'ID')).map(model => ({
    id: valueOf(model, 'ID'),
    kind: isCall(model) ? 'subtree' : model.tag.toLowerCase(),
    help: textOf(model.children.find(child => child.tag === 'description')),
    ports: model.children.filter(port => port.tag.endsWith('_port') && valueOf(port, 'name')).map(port => ({
      name: valueOf(port, 'name'), direction: port.tag.slice(0, -'_port'.length), choices: [], help: textOf(port), byDefault: valueOf(port, 'default'),
      type: TYPE_NAMES[valueOf(port, 'type')] ?? valueOf(port, 'type') ?? 'any',
      required: isCall(model) && port.tag === 'input_port' && valueOf(port, 'default') === undefined,
    })),
  }));
}

// `own` is what the server knows, `files` are the mission's, and `palettes` are parsed texts.
export function catalogOf(own, files, palettes) {
  const models = files.flatMap(file => modelsIn(file.xml));
  const types = new Map([...models, ...own.types].filter(type => type.kind !== 'subtree').map(type => [type.id, type]));
  const namesOf = type => type.ports.map(port => port.name).sort().join();
  for (const model of palettes.flatMap(modelsIn).filter(type => type.kind !== 'subtree')) {
    if (!types.has(model.id) || namesOf(types.get(model.id)) !== namesOf(model)) types.set(model.id, model);
  }
  const trees = new Map();
  for (const file of files) {
    sections(file.xml, 'BehaviorTree').forEach((element, i) => {
      const id = valueOf(element, 'ID') ?? `tree ${i + 1}`;
      const ports = models.find(model => model.kind === 'subtree' && model.id === id)?.ports ?? [];
      if (!trees.has(id)) trees.set(id, {id, kind: 'subtree', help: `A tree in ${file.name}.`, ports: [...ports, AUTOREMAP], file, element});
    });
  }

  function typeOf(element) {
    const id = idOf(element);
    if (element.tag === 'BehaviorTree') return {id, kind: 'decorator', help: 'A tree, with one top node.', ports: []};
    if (isCall(element)) return trees.get(id) ?? {id, kind: 'subtree', help: '', ports: [AUTOREMAP]};
    const guessed = takesId(element) ? element.tag.toLowerCase() : element.children.length ? 'control' : 'action';
    return types.get(id) ?? (!element.children.length && trees.get(id) || {id, kind: guessed, help: '', ports: []});
  }

  // The entries that a tree's ports and scripts name, its parameters, and the mission's constants.
  function keysOf(tree) {
    const values = tree ? descendantsOf(tree).flatMap(element => element.attributes) : [];
    const declared = trees.get(tree && valueOf(tree, 'ID'))?.ports.filter(port => port !== AUTOREMAP) ?? [];
    return [...new Set([
      ...values.flatMap(({name, value}) => name === 'output_key' ? [value.replace(/[{}]/g, '')] : value.match(/(?<=\{)@?\w+(?=})|@?\w+(?=\s*:=)|@\w+/g) ?? []),
      ...declared.map(port => port.name),
      ...files.flatMap(file => [...sections(file.xml, 'Constant').map(each => valueOf(each, 'name')),
        ...sections(file.xml, 'Enum').flatMap(each => valueOf(each, 'values')?.match(/[a-z_]\w*/gi))]),
    ])].filter(Boolean).sort();
  }

  return {types, trees, guards: own.guards, typeOf, keysOf};
}
