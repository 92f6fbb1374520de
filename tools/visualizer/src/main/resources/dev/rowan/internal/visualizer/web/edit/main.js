// Puts the editor together, and redraws at most once a frame.

import {byId, setText} from '../dom.js';
import {followTheme} from '../theme.js';
import {createActions} from './actions.js';
import {ask, fill, prompt, told, views} from './ask.js';
import {treeCanvas} from './canvas.js';
import {codeView} from './code.js';
import {createDesk} from './desk.js';
import {formView} from './form.js';
import {homeView} from './home.js';
import {paletteView} from './palette.js';
import {problemsView} from './problems.js';
import {runView} from './run.js';
import {proofView, testsView} from './trials.js';

let scheduled = false, listed = [];

function redraw() {
  if (!scheduled) requestAnimationFrame(draw);
  scheduled = true;
}

export const desk = createDesk(await ask('catalog'), redraw);
const actions = createActions(desk, () => palette.focus(true));
const canvas = treeCanvas(desk, actions, {onAdd: () => palette.focus(false), onOpen: () => form.focus()});
const palette = paletteView(desk, actions, canvas.dragNew);
const form = formView(desk);
const code = codeView(desk, file => file.isXml && !desk.members.includes(file) ? open(file.name) : desk.show(file));
const trials = {tests: testsView(desk), proof: proofView(desk, canvas.reveal)};
const results = views(['problems', 'tests', 'proof'], redraw);
const home = homeView(redraw, listHomes);
const main = views(['mission', 'run', 'home'], name => {
  if (name === 'home') home.enter();
  if (name === 'mission') desk.editor.refresh();
  redraw();
});
const run = runView(desk, {show: main.show, onKept(file) {
  main.show('mission');
  desk.show(file);
  results.show('tests');
  trials.tests.run();
}});
const text = {
  save: async () => { await desk.files.save(desk.shown); await listFiles(); },
  undo: () => desk.editor.undo(),
  redo: () => desk.editor.redo(),
  history: () => desk.editor.historySize(),
  isDirty: () => desk.files.all().some(file => file.dirty),
};
const inFront = () => main.current === 'home' ? home : text;

Object.assign(desk, {
  problemsOn: problemsView(desk),
  showTree: canvas.showTree,
  includable() {
    const folder = desk.shown.name.replace(/[^/]*$/, '');
    return listed.filter(name => name.endsWith('.xml') && name.startsWith(folder) && name !== desk.shown.name).map(name => name.slice(folder.length));
  },
});

function draw() {
  scheduled = false;
  if (!desk.shown) return;
  desk.overlay = trials[results.current]?.overlay;
  ({mission: [canvas, actions, palette, form, code], run: [run], home: [home]})[main.current].forEach(view => view.draw());
  const unsaved = text.isDirty() || home.isDirty();
  ['undo', 'redo'].forEach(name => { byId(name).disabled = !inFront().history()[name]; });
  setText(byId('saved'), unsaved ? 'Unsaved' : desk.mission.version ? 'Saved' : 'New file');
  document.title = `${unsaved ? '• ' : ''}${desk.mission.name} – Rowan`;
}

async function listFiles() {
  const {files, first} = await ask('files');
  listed = files;
  fill(byId('files'), [...new Set([...files, ...desk.files.all().map(file => file.name)])].sort(), desk.mission?.name);
  return first;
}

async function listHomes(chosen) {
  const homes = await ask('homes');
  fill(byId('world'), homes.files.world ?? [], chosen ?? (byId('world').value || localStorage.getItem('world') || 'shipped: chair.yaml'));
  home.offer(homes);
}

// A test or a world opens beside the mission, and anything else becomes the mission.
const open = told(async name => {
  const file = await desk.files.open(name);
  main.show('mission');
  if (file.isXml || !desk.mission) {
    Object.assign(desk, {mission: file, included: [], tree: undefined, checked: {problems: []}}).touch();
    canvas.showTree();
  }
  desk.show(file);
  await listFiles();
});

byId('files').onchange = () => open(byId('files').value);
byId('files').onfocus = told(listFiles);
byId('new-file').onclick = async () => {
  const name = await prompt('The name of the new mission');
  if (name) open(/\.\w+$/.test(name) ? name : `${name}.xml`);
};
byId('world').onchange = () => localStorage.setItem('world', byId('world').value);
['save', 'undo', 'redo'].forEach(name => { byId(name).onclick = () => inFront()[name](); });
addEventListener('beforeunload', event => (text.isDirty() || home.isDirty()) && event.preventDefault());
addEventListener('keydown', event => {
  const ownHistory = event.target.closest?.('dialog, #claim, #run-form, #palette-search, .CodeMirror');
  const travel = ownHistory ? {} : {z: event.shiftKey ? inFront().redo : inFront().undo, y: inFront().redo};
  const work = (event.ctrlKey || event.metaKey) && !event.altKey && {s: inFront().save, enter: run.start, ...travel}[event.key.toLowerCase()];
  if (work) event.preventDefault();
  // What a question is about is not there to save or run yet, and a second question would take its place.
  if (work && !byId('question').open) work();
});
followTheme(redraw);
history.replaceState(null, '', location.pathname);

await told(listHomes)();
await open(await listFiles() || listed.find(name => /\.btproj$/i.test(name)) || listed.find(name => /\.xml$/i.test(name)) || 'mission.xml');
byId('tree').focus();
