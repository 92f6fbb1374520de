// The selected node's ports, each as a field of its type.

import {byId, element} from '../dom.js';
import {fill} from './ask.js';
import {takesId, treeOf} from './catalog.js';
import {setAttribute} from './edits.js';
import {valueOf} from './xml.js';

const ARROWS = {input: '', output: ' →', inout: ' ↔'};
const NUMBER = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i;
const isKey = text => /^\s*\{[^{}]*}\s*$/.test(text ?? '');
const plain = (name, help, type = 'text') => ({name, help, type, direction: 'input', choices: [], bare: true});

// A field for a literal. One that a special field cannot show gets plain text, so that nothing is hidden.
export function fieldFor(port, value, set) {
  const choices = port.type === 'boolean' ? ['true', 'false'] : port.choices ?? [];
  const placeholder = port.byDefault ?? '';
  if (choices.length) {
    const select = element('select', {onchange: () => set(select.value)});
    fill(select, [['', placeholder ? `(${placeholder})` : ''], ...new Set([...choices, value].filter(Boolean))], value);
    return select;
  }
  const parts = value ? value.split(';') : [];
  if (port.type === 'pose' && parts.length <= 3 && parts.every(part => NUMBER.test(part))) {
    const inputs = ['x', 'y', 'yaw'].map((name, i) => element('input', {type: 'number', step: 'any', placeholder: name, ariaLabel: `${port.name} ${name}`, value: parts[i] ? Number(parts[i]) : '',
      oninput: () => set(inputs.some(input => input.value) ? inputs.map(input => input.value || '0').join(';') : '')}));
    return element('div', {className: 'group'}, ...inputs);
  }
  const numeric = (port.type === 'integer' || port.type === 'number') && (!value || NUMBER.test(value));
  // An input would drop the line breaks.
  const input = element(value.includes('\n') && !numeric ? 'textarea' : 'input', numeric ? {type: 'number', step: port.type === 'integer' ? '1' : 'any', value: value && Number(value)}
    : {value, spellcheck: port.type === 'text' && !port.bare, className: port.type === 'script' ? 'code' : ''});
  return Object.assign(input, {placeholder: placeholder || (port.type.startsWith('list') ? 'one;two' : ''), oninput: () => set(input.value)});
}

export function formView(desk) {
  const form = byId('form');
  const problems = element('div');
  let builtFor = '', guardsOpen = false, order = [];
  const keyOf = node => node ? [desk.shown.name, node.start, desk.shown.xml.broken, desk.shown.text.slice(node.start, node.openEnd), JSON.stringify(desk.catalog.typeOf(node).ports)].join() : 'none';

  // The form shows its own edit already, and rebuilding it would take the cursor away.
  function set(name, value) {
    const followers = order.includes(name) ? order.slice(order.indexOf(name)) : [];
    const portsOf = () => JSON.stringify(desk.catalog.typeOf(desk.selected).ports);
    const ports = portsOf();
    desk.apply(setAttribute(desk.shown.xml, desk.selected, name, value === '' ? null : value, followers), `+port ${desk.selected.start} ${name}`);
    // Another ID may bring other ports.
    if (portsOf() === ports) builtFor = keyOf(desk.selected);
  }

  function keyField(port, value) {
    const input = element('input', {className: 'code', value: value.trim().replace(/^\{|}$/g, ''), spellcheck: false,
      placeholder: isKey(port.byDefault) ? port.byDefault.slice(1, -1) : 'an entry',
      onfocus: () => fill(byId('keys'), desk.catalog.keysOf(treeOf(desk.selected))),
      oninput: () => set(port.name, input.value.replace(/[{}\s]/g, '').replace(/.+/, '{$&}'))});
    input.setAttribute('list', 'keys');
    return input;
  }

  function rowFor(port, node) {
    const written = valueOf(node, port.name) ?? '';
    const id = `port-${port.name}`;
    let asKey = !port.bare && (written ? isKey(written) : port.direction !== 'input' || isKey(port.byDefault));
    const fieldWith = value => Object.assign(asKey ? keyField(port, value) : fieldFor(port, value, next => set(port.name, next)), {id});
    let field = fieldWith(written);
    const toggle = element('button', {id: `key-${port.name}`, ariaPressed: String(asKey), title: 'Use an entry of the blackboard', ariaLabel: `${port.name} from the blackboard`, onclick() {
      asKey = !asKey;
      toggle.ariaPressed = String(asKey);
      field.replaceWith(field = fieldWith(''));
      set(port.name, '');
      (field.querySelector('input') ?? field).focus();
    }}, '{ }');
    return [element('label', {htmlFor: id, title: `${port.direction}: ${port.type}`}, port.name, port.required ? ' *' : '', ARROWS[port.direction] ?? ''), field,
      port.bare || port.type === 'script' ? element('span') : toggle, ...port.help ? [element('p', {className: 'help'}, port.help)] : []];
  }

  function build(node) {
    const type = desk.catalog.typeOf(node);
    const isTree = node.tag === 'BehaviorTree';
    const guards = isTree ? [] : desk.catalog.guards.map(guard => plain(guard.name, guard.help, 'script'));
    const naming = [...valueOf(node, 'ID') === undefined && !isTree && !takesId(node) ? [] : [plain('ID', '')], ...isTree || type.ports.some(port => port.name === 'name') ? [] : [plain('name', '')]];
    const declared = type.ports.filter(port => !port.name.endsWith('*'));
    const known = [...naming, ...declared, ...guards].map(port => port.name);
    const others = node.attributes.filter(({name}) => !known.includes(name)).map(({name}) => ({...plain(name, '', 'any'), bare: false}));
    const rank = port => port.required ? 0 : valueOf(node, port.name) !== undefined ? 1 : isKey(port.byDefault) ? 3 : 2;
    const rows = ports => element('div', {className: 'ports'}, ...ports.flatMap(port => rowFor(port, node)));
    const more = element('details', {open: guardsOpen || guards.some(guard => valueOf(node, guard.name)), hidden: isTree, onclick: event => {
      if (event.target.matches('summary')) guardsOpen = !more.open;
    }}, element('summary', {}, 'Before and after'), rows(guards));
    form.replaceChildren(element('p', {}, element('b', {}, `${type.id}. `), type.help), problems, rows([...[...declared].sort((a, b) => rank(a) - rank(b)), ...others, ...naming]), more);
    form.inert = desk.shown.xml.broken;
    order = node.attributes.map(attribute => attribute.name);
  }

  function draw() {
    const node = desk.selected;
    if (keyOf(node) !== builtFor) {
      const focused = form.contains(document.activeElement) && document.activeElement.id;
      const {value, selectionStart} = document.activeElement;
      const stays = node && builtFor.startsWith([desk.shown.name, node.start, ''].join());
      if (node) build(node);
      else form.replaceChildren(element('p', {className: 'quiet'}, 'Select a node to set its ports.'));
      // After an undo or a new ID, the typing goes on in the same field.
      const field = focused && stays && byId(focused);
      if (field) {
        field.focus();
        if (typeof field.selectionStart === 'number') field.setSelectionRange(...Array(2).fill(field.value === value ? selectionStart : field.value.length));
      }
    }
    builtFor = keyOf(node);
    const found = node ? desk.problemsOn(node) : [];
    problems.replaceChildren(...found.map(problem => {
      const line = element('p', {className: 'problem'}, problem.message);
      line.dataset.status = problem.severity === 'error' ? 'failure' : 'warn';
      return line;
    }));
    form.querySelectorAll('[id^="port-"]').forEach(field => { field.ariaInvalid = String(found.some(problem => `port-${problem.attribute}` === field.id)); });
  }

  form.onkeydown = event => { if (event.key === 'Escape' || (event.key === 'Enter' && event.target.matches('input'))) byId('tree').focus(); };
  return {draw, focus() { draw(); form.querySelector('input, select, textarea')?.focus(); }};
}
