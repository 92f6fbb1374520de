// What the author has open and selected. The text is the only truth: the tree is read from it, and the selection is its cursor.

import {catalogOf, treeOf} from './catalog.js';
import {openFiles} from './files.js';
import {elementAt} from './xml.js';

export function createDesk(own, redraw) {
  const editor = CodeMirror(document.getElementById('code'), {
    theme: 'rowan', lineNumbers: true, lineWrapping: true, gutters: ['problems', 'CodeMirror-linenumbers'], screenReaderLabel: 'The text of the file',
  });
  const listeners = [];
  let catalog = null;
  const desk = {
    editor, redraw,
    files: openFiles(() => desk.touch()),
    mission: null,
    shown: null,
    included: [],
    palettes: [],
    // Goes up with each change of any text.
    revision: 0,
    // The last answer of the checker.
    checked: {problems: [], main: null, parameters: null},
    // What tests or a counterexample have painted on the tree: a function from a node to its look.
    overlay: null,
    // The ID of the tree in view.
    tree: undefined,

    get members() { return [...new Set([desk.mission, ...desk.included].filter(Boolean))]; },
    get catalog() { return catalog ??= catalogOf(own, desk.members, desk.palettes); },

    // The node or tree that the cursor is in, if any.
    get selected() {
      const element = desk.shown && elementAt(desk.shown.xml, desk.shown.doc.indexFromPos(desk.shown.doc.getCursor()));
      return treeOf(element) ? element : null;
    },

    breakpointPlaces: () => desk.members.flatMap(({name, doc}) =>
      doc.getAllMarks().filter(mark => mark.breakpoint).map(mark => `${name}:${doc.indexFromPos(mark.find().from)}`)),

    onChange: listener => listeners.push(listener),

    touch() {
      catalog = null;
      desk.revision++;
      listeners.forEach(listener => listener());
      redraw();
    },

    show(file) {
      if (desk.shown !== file) editor.swapDoc(file.doc);
      desk.shown = file;
      redraw();
    },

    select(file, offset) {
      desk.show(file);
      editor.setCursor(file.doc.posFromIndex(offset + 1), null, {scroll: false});
      editor.scrollIntoView({line: editor.getCursor().line, ch: 0}, 60);
    },

    // Makes an edit of the shown file as one step of its history. Edits whose origin is the same and starts with + are joined.
    apply(edit, origin = 'tree') {
      if (!edit) return;
      const {doc} = desk.shown;
      editor.operation(() => {
        edit.changes.forEach(({from, to, text}) => doc.replaceRange(text, doc.posFromIndex(from), doc.posFromIndex(to), origin));
        editor.setCursor(doc.posFromIndex(edit.select + 1), null, {scroll: false, origin});
      });
      editor.scrollIntoView({line: editor.getCursor().line, ch: 0}, 60);
    },

    // What every request about the mission carries. A library has no main tree, so it is the one in view.
    request: more => ({mission: desk.mission.name, tree: desk.checked.library ? desk.tree : null, drafts: desk.files.drafts(), ...more}),
  };
  editor.on('cursorActivity', redraw);
  return desk;
}
