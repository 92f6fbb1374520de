// The open files: their text and history, saving, and changes on disk.

import {ask, notify, told} from './ask.js';
import {parse, sameEnds} from './xml.js';

const LOOK_EVERY_MILLIS = 300;

export function openFiles(onChange) {
  const files = new Map();
  const opening = new Map();
  let turn = Promise.resolve();

  // Saving and looking take turns, or a look would take this page's own save for someone else's.
  function inTurn(work) {
    const result = turn.then(work);
    turn = result.catch(() => {});
    return result;
  }

  function create(name, opened) {
    const isXml = !/\.ya?ml$/i.test(name);
    let text = null, xml = null;
    const file = {
      name, isXml, doc: CodeMirror.Doc(opened.text, isXml ? 'xml' : 'yaml'), saved: opened.text, version: opened.version, toUtf8: false, newer: null,
      get text() { return text ??= file.doc.getValue(); },
      get xml() { return xml ??= parse(isXml ? file.text : ''); },
      get dirty() { return file.toUtf8 || file.text !== file.saved; },
    };
    // `change` only comes when an operation has ended, and the second edit of one must see the first.
    file.doc.on('beforeChange', () => { text = xml = null; });
    file.doc.on('change', () => {
      text = xml = null;
      onChange();
    });
    files.set(name, file);
    warnOfEncoding(file, opened);
    return file;
  }

  function warnOfEncoding(file, {readable}) {
    const topic = `encoding ${file.name}`;
    notify(topic, readable ? '' : `${file.name} is not in the encoding that it declares, so it is shown as Latin-1.`, {
      'Convert to UTF-8': () => { file.toUtf8 = true; notify(topic); onChange(); },
      'Leave it': () => notify(topic),
    });
  }

  function open(name) {
    if (!opening.has(name)) {
      opening.set(name, ask('open', {name}).then(opened => create(name, opened)));
      opening.get(name).catch(() => opening.delete(name));
    }
    return opening.get(name);
  }

  // Replaces only what differs, as one step that can be undone. The cursor is the selection, so it stays with its line, or else leaves the tree.
  function setText({doc, text: old}, next) {
    if (old === next) return;
    const [from, tail] = sameEnds(old, next);
    const {line, ch} = doc.getCursor();
    const [at, own] = [doc.indexFromPos({line, ch}), doc.getLine(line)];
    const twins = text => text.split('\n').flatMap((each, i) => each.trim() === own.trim() ? [i] : []);
    doc.replaceRange(next.slice(from, next.length - tail), doc.posFromIndex(from), doc.posFromIndex(old.length - tail), 'disk');
    if (at <= from || at >= old.length - tail) return;
    const [before, after] = [twins(old), twins(next)];
    const now = before.length === after.length ? after[before.indexOf(line)] : undefined;
    doc.setCursor(now === undefined ? {line: 0, ch: 0} : {line: now, ch: Math.max(0, ch + doc.getLine(now).length - own.length)}, null, {scroll: now !== undefined});
  }

  function accept(file, opened, takeText) {
    if (takeText) setText(file, opened.text);
    Object.assign(file, {saved: opened.text, version: opened.version, newer: null, toUtf8: false});
    notify(`disk ${file.name}`);
    warnOfEncoding(file, opened);
    onChange();
  }

  async function reread(file) {
    const opened = await ask('open', {name: file.name});
    if (opened.version && (!file.dirty || opened.text === file.text)) return accept(file, opened, true);
    file.newer = opened;
    const keep = {'Keep mine': () => accept(file, file.newer, false)};
    if (!opened.version) return notify(`disk ${file.name}`, `${file.name} has been deleted on disk.`, keep);
    return notify(`disk ${file.name}`, `${file.name} has changed on disk, and you have unsaved changes.`, {'Load theirs': () => accept(file, file.newer, true), ...keep});
  }

  async function look() {
    const all = [...files.values()];
    const versions = await ask('versions', {names: all.map(file => file.name)});
    for (const [i, file] of all.entries()) {
      if (versions[i] === (file.newer ?? file).version) continue;
      if (versions[i] === file.version) accept(file, {text: file.saved, version: file.version, readable: true}, false);
      else await reread(file);
    }
  }

  async function keepLooking() {
    await inTurn(look).then(() => notify('link'), error => notify('link', error.message, {}));
    setTimeout(keepLooking, LOOK_EVERY_MILLIS);
  }

  const draftOf = file => ({name: file.name, version: file.version, text: file.text, toUtf8: file.toUtf8});

  // One file that cannot be saved does not hold the others back.
  const save = told(shown => inTurn(async () => {
    const failures = [];
    for (const file of [...files.values()].filter(each => each.dirty || (each === shown && !each.version))) {
      const draft = draftOf(file);
      await ask('save', draft).then(({version}) => Object.assign(file, {version, saved: draft.text, toUtf8: false}), error => failures.push(error.message));
    }
    onChange();
    if (failures.length) throw new Error(failures.join('\n'));
  }));

  keepLooking();
  return {open, save, get: name => files.get(name), all: () => [...files.values()],
    drafts: () => [...files.values()].filter(file => file.dirty || !file.version).map(draftOf)};
}
