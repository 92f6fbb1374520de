// Finds where the elements of a text stand, so that an edit can touch just their characters. It reads broken XML as far as it can.

const DEEPEST = 256;
const NAMED = {amp: '&', lt: '<', gt: '>', quot: '"', apos: "'"};
const START = /<([^\s<>/="']+)/y;
const ATTRIBUTE = /(\s*)([^\s=<>/"']+)\s*=\s*("[^"]*"|'[^']*')/y;
const START_END = /\s*(\/?)>/y;
const END = /<\/([^\s<>]*)\s*>/y;
const PASSED_OVER = [['<!--', '-->'], ['<![CDATA[', ']]>'], ['<?', '?>'], ['<!', '>']];

const matchAt = (pattern, text, at) => Object.assign(pattern, {lastIndex: at}).exec(text);

export function unescaped(raw) {
  return raw.replace(/[\n\t]/g, ' ').replace(/&(?:(\w+)|#(\d{1,7})|#x([\da-f]{1,6}));/gi, (whole, name, decimal, hex) => {
    const code = decimal ? Number(decimal) : parseInt(hex, 16);
    return name ? NAMED[name] ?? whole : code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}

export function escaped(value, quote) {
  const references = {'&': '&amp;', '<': '&lt;', '\n': '&#10;', '\r': '&#13;', '\t': '&#9;', [quote]: quote === '"' ? '&quot;' : '&apos;'};
  return value.replace(/[&<\n\r\t"']/g, character => references[character] ?? character);
}

// How many items two texts or lists have in common at their start, and at their end.
export function sameEnds(a, b) {
  const most = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < most && a[head] === b[head]) head++;
  while (head + tail < most && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  return [head, tail];
}

export const valueOf = (element, name) => element.attributes.find(attribute => attribute.name === name)?.value;

// `openEnd` is past the start tag, and `closeStart` is at the end tag, if there is one.
function startTag(text, start, tag, parent) {
  const attributes = [];
  let at = start + 1 + tag.length;
  for (let found; (found = matchAt(ATTRIBUTE, text, at)); at += found[0].length) {
    const [whole, space, name, quoted] = found;
    const end = at + whole.length;
    attributes.push({name, value: unescaped(quoted.slice(1, -1)), quote: quoted[0], before: at, start: at + space.length, valueStart: end - quoted.length + 1, end});
  }
  const ending = matchAt(START_END, text, at);
  const openEnd = at + (ending?.[0].length ?? 0);
  return {tag, start, attributes, attributesEnd: at, openEnd, closeStart: null, end: openEnd, whole: Boolean(ending), empty: ending?.[1] !== '', children: [], parent};
}

export function parse(text) {
  const top = {children: []};
  const xml = {text, elements: [], comments: [], broken: false};
  const open = [top];

  function close(at) {
    const found = matchAt(END, text, at);
    const depth = found ? open.findLastIndex(element => element.tag === found[1]) : -1;
    xml.broken ||= depth !== open.length - 1;
    if (depth > 0) open.splice(depth).forEach(element => Object.assign(element, {closeStart: at, end: at + found[0].length}));
    return at + 2;
  }

  function begin(at) {
    const tag = matchAt(START, text, at)?.[1];
    const element = tag && open.length <= DEEPEST && startTag(text, at, tag, open.length > 1 ? open.at(-1) : null);
    xml.broken ||= !element?.whole;
    if (!element) return at + 1;
    xml.elements.push(element);
    open.at(-1).children.push(element);
    if (!element.empty) open.push(element);
    return element.openEnd;
  }

  function passOver(at) {
    const [opening, closing] = PASSED_OVER.find(([start]) => text.startsWith(start, at));
    const found = text.indexOf(closing, at + opening.length);
    xml.broken ||= found < 0;
    if (found >= 0 && opening === '<!--') xml.comments.push({start: at, end: found + closing.length});
    return found < 0 ? text.length : found + closing.length;
  }

  for (let at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at)) {
    at = text[at + 1] === '/' ? close(at) : text[at + 1] === '!' || text[at + 1] === '?' ? passOver(at) : begin(at);
  }
  xml.broken ||= open.length > 1;
  open.slice(1).forEach(element => { element.end = text.length; });
  return Object.assign(xml, {tops: top.children, root: top.children[0] ?? null});
}

// The innermost element that an offset is in. In the indentation before an element, it is that one.
export function elementAt(xml, offset) {
  const blank = /^[ \t]*</.exec(xml.text.slice(offset, offset + 200));
  const indenting = blank && !xml.text.slice(xml.text.lastIndexOf('\n', offset - 1) + 1, offset).trim();
  const at = indenting ? offset + blank[0].length : offset;
  let found = null;
  for (let among = xml.tops, next; (next = among.find(element => element.start < at && at <= element.end)); among = next.children) found = next;
  return found;
}

export const isWithin = (element, ancestor) => Boolean(element) && (element === ancestor || isWithin(element.parent, ancestor));

export const descendantsOf = element => [element, ...element.children.flatMap(descendantsOf)];
