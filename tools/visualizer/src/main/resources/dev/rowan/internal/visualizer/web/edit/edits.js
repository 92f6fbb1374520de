// Turns a change of the tree into the smallest change of the text, in the file's own indentation and quotes.
// Each gives its changes, and the offset of the element to select afterwards.

import {descendantsOf, escaped, parse, sameEnds, unescaped, valueOf} from './xml.js';

const lineStart = ({text}, at) => at ? text.lastIndexOf('\n', at - 1) + 1 : 0;
const lineEnd = ({text}, at) => (text.indexOf('\n', at) + 1 || text.length + 1) - 1;
const indentAt = (xml, at) => /^[ \t]*/.exec(xml.text.slice(lineStart(xml, at), at))[0];
const startsLine = (xml, at) => lineStart(xml, at) + indentAt(xml, at).length === at;
const endsLine = (xml, at) => !xml.text.slice(at, lineEnd(xml, at)).trim();
const quoteOf = (xml, element) => (element ?? xml.elements.findLast(each => each.attributes.length))?.attributes.at(-1)?.quote ?? (element ? quoteOf(xml) : '"');

function stepOf(xml, near) {
  for (let element = near; element?.parent; element = element.parent) {
    const [own, outer] = [indentAt(xml, element.start), indentAt(xml, element.parent.start)];
    if (own.length > outer.length && own.startsWith(outer)) return own.slice(outer.length);
  }
  return '  ';
}

// An element with the comments that belong to it: those on the lines just above, and those behind it on its last line.
function extentOf(xml, element) {
  let {start, end} = element;
  for (const comment of xml.comments.filter(each => each.end <= element.start).reverse()) {
    if (!startsLine(xml, comment.start) || !/^[ \t]*\n?[ \t]*$/.test(xml.text.slice(comment.end, start))) break;
    start = comment.start;
  }
  const behind = xml.comments.find(comment => comment.start >= end);
  if (behind && /^[ \t]*$/.test(xml.text.slice(end, behind.start)) && endsLine(xml, behind.end)) end = behind.end;
  return {start, end, ownLines: startsLine(xml, start) && endsLine(xml, end)};
}

// Gives the lines after the first another indentation. The spaces inside an attribute's value are a part of it, and stay.
function shifted(snippet, from, to) {
  const values = parse(snippet).elements.flatMap(element => element.attributes).filter(({valueStart, end}) => snippet.slice(valueStart, end).includes('\n'));
  return snippet.replace(/\n([ \t]*)(?=[^\s])/g, (whole, indent, at) =>
    values.some(value => value.valueStart <= at && at < value.end) ? whole : `\n${to}${indent.startsWith(from) ? indent.slice(from.length) : ''}`);
}

export function copyOf(xml, element) {
  const {start, end} = extentOf(xml, element);
  return shifted(xml.text.slice(start, end), indentAt(xml, start), '');
}

export function tagFor(xml, tag, attributes) {
  const quote = quoteOf(xml);
  return `<${tag}${Object.entries(attributes).map(([name, value]) => ` ${name}=${quote}${escaped(value, quote)}${quote}`).join('')}/>`;
}

function change(from, to, before, snippet, after = '') {
  return {from, to, text: before + snippet + after, selects: before.length + (parse(snippet).root?.start ?? 0)};
}

function done(...changes) {
  const chosen = changes.find(each => each.selects !== undefined);
  const earlier = changes.filter(each => each !== chosen && each.to <= chosen.from);
  const select = earlier.reduce((at, each) => at + each.text.length - (each.to - each.from), chosen.from + chosen.selects);
  return {changes: changes.sort((a, b) => b.from - a.from || b.to - a.to), select};
}

function insertion(xml, target, where, snippet) {
  if (where === 'inside' && target.children.length) return insertion(xml, target.children.at(-1), 'after', snippet);
  const {start, end, ownLines} = extentOf(xml, target);
  const indent = indentAt(xml, target.start);
  if (where === 'inside') {
    const inner = indent + stepOf(xml, target);
    const body = shifted(snippet, '', inner);
    if (target.empty) return change(target.attributesEnd, target.end, `>\n${inner}`, body, `\n${indent}</${target.tag}>`);
    const at = lineStart(xml, target.closeStart);
    return startsLine(xml, target.closeStart) ? change(at, at, inner, body, '\n') : change(target.closeStart, target.closeStart, `\n${inner}`, body, `\n${indent}`);
  }
  const body = shifted(snippet, '', indent);
  if (where === 'before') return startsLine(xml, start) ? change(lineStart(xml, start), lineStart(xml, start), indent, body, '\n') : change(start, start, '', body);
  return ownLines ? change(lineEnd(xml, end), lineEnd(xml, end), `\n${indent}`, body) : change(target.end, target.end, '', body);
}

// `where` is before, after or inside.
export const insert = (xml, target, where, snippet) => done(insertion(xml, target, where, snippet));

function removal(xml, {start, end}) {
  const whole = startsLine(xml, start) && endsLine(xml, end);
  return whole ? {from: lineStart(xml, start), to: Math.min(xml.text.length, lineEnd(xml, end) + 1), text: ''} : {from: start, to: end, text: ''};
}

// The comments around it stay, unless it is cut.
export function remove(xml, element, withComments = false) {
  const gone = removal(xml, withComments ? extentOf(xml, element) : element);
  const siblings = element.parent.children;
  const next = siblings[siblings.indexOf(element) + 1] ?? siblings.at(-2) ?? element.parent;
  return {changes: [gone], select: next.start - (next.start > element.start ? gone.to - gone.from : 0)};
}

// Null if it is there already.
export function move(xml, element, target, where) {
  const gone = removal(xml, extentOf(xml, element));
  const added = insertion(xml, target, where, copyOf(xml, element));
  const stays = target === element || (where === 'inside' && target.children.at(-1) === element) || (added.from > gone.from && added.from < gone.to);
  return stays ? null : done(added, gone);
}

// The wrapper is an empty tag.
export function wrap(xml, element, wrapper) {
  const [opening, closing] = [`${wrapper.slice(0, -2)}>`, `</${parse(wrapper).root.tag}>`];
  const inner = xml.text.slice(element.start, element.end);
  const {end} = extentOf(xml, element);
  if (!startsLine(xml, element.start) || !endsLine(xml, end)) return done(change(element.start, element.end, '', opening, inner + closing));
  const indent = indentAt(xml, element.start);
  const deeper = indent + stepOf(xml, element);
  return done(change(element.start, end, '', opening, `\n${deeper}${shifted(xml.text.slice(element.start, end), indent, deeper)}\n${indent}${closing}`));
}

// Puts its contents in its place.
export function unwrap(xml, element) {
  const inner = xml.text.slice(element.openEnd, element.closeStart).trim();
  return done(change(element.start, element.end, '', shifted(inner, indentAt(xml, element.children[0].start), indentAt(xml, element.start))));
}

// What stays of a value stays as it is written, with its line breaks and references.
function rewriting({text}, {valueStart, end, quote}, value) {
  const pieces = text.slice(valueStart, end - 1).match(/&(?:amp|lt|gt|quot|apos|#\d{1,7}|#x[\da-fA-F]{1,6});|[^]/gu) ?? [];
  const wanted = [...value];
  const [head, tail] = sameEnds(pieces.map(unescaped), wanted);
  return {from: valueStart + pieces.slice(0, head).join('').length, to: valueStart + pieces.slice(0, pieces.length - tail).join('').length,
    text: escaped(wanted.slice(head, wanted.length - tail).join(''), quote)};
}

function setting(xml, element, name, value, followers = []) {
  const old = element.attributes.find(attribute => attribute.name === name);
  if (value === null) return {from: old?.before ?? element.attributesEnd, to: old?.end ?? element.attributesEnd, text: ''};
  if (old) return rewriting(xml, old, value);
  const quote = quoteOf(xml, element);
  const written = `${name}=${quote}${escaped(value, quote)}${quote}`;
  const next = element.attributes.find(attribute => followers.includes(attribute.name));
  if (next) return {from: next.start, to: next.start, text: written + xml.text.slice(next.before, next.start)};
  const last = element.attributes.at(-1);
  const oneOnEachLine = last && element.attributes.slice(1).every(each => startsLine(xml, each.start)) && startsLine(xml, last.start);
  const space = oneOnEachLine ? `\n${indentAt(xml, last.start)}` : ' ';
  return {from: element.attributesEnd, to: element.attributesEnd, text: space + written};
}

// Null removes it. A new one goes before the first of its followers, or else at the end.
export const setAttribute = (xml, element, name, value, followers) => ({changes: [setting(xml, element, name, value, followers)], select: element.start});

// The new tree shares the blackboard, so the mission does what it did. Keys that start with _ are not shared unless they are named.
export function extract(xml, element, tree, id, formatThree) {
  const texts = descendantsOf(element).flatMap(each => each.attributes.map(attribute => attribute.value));
  const own = texts.flatMap(text => text.replace(/'[^']*'|"[^"]*"/g, '').match(/(?<![\w@.])_\w+/g) ?? []);
  const sharing = formatThree ? {__shared_blackboard: 'true'} : {_autoremap: 'true', ...Object.fromEntries(own.map(key => [key, `{${key}}`]))};
  const step = stepOf(xml, element);
  const body = shifted(xml.text.slice(element.start, element.end), indentAt(xml, element.start), step);
  const added = insertion(xml, tree, 'after', `${tagFor(xml, 'BehaviorTree', {ID: id}).slice(0, -2)}>\n${step}${body}\n</BehaviorTree>`);
  // BehaviorTree.CPP only does without the main tree's name while there is one tree.
  const alone = xml.root.children.filter(child => child.tag === 'BehaviorTree').length === 1 && valueOf(tree, 'ID') && !valueOf(xml.root, 'main_tree_to_execute');
  return done(change(element.start, element.end, '', tagFor(xml, 'SubTree', {ID: id, ...sharing})), {...added, selects: undefined},
    ...alone ? [setting(xml, xml.root, 'main_tree_to_execute', valueOf(tree, 'ID'))] : []);
}

// A first node, in a file that has no tree yet.
export function begin(xml, id, snippet) {
  const tree = `${tagFor(xml, 'BehaviorTree', {ID: id}).slice(0, -2)}>\n  ${shifted(snippet, '', '  ')}\n</BehaviorTree>`;
  const end = xml.text.length;
  const added = xml.root ? insertion(xml, xml.root, 'inside', tree) : change(end, end, '<root BTCPP_format="4">\n  ', shifted(tree, '', '  '), '\n</root>\n');
  return done({...added, selects: added.text.indexOf('<', added.selects + 1)});
}
