// Setting up a home: which one is open, its list of rooms and hotspots, undo, and saving.

import {byId, element, whenChanged} from '../dom.js';
import {ask, fill, notify, prompt, told} from './ask.js';
import {floorOf} from './floor.js';
import {planView} from './plan.js';

const NEW = {'new world': 'A new world…', 'new profile': 'A new profile…'};

export function homeView(redraw, onSaved) {
  const home = {floor: null, opened: 0, places: [], hotspots: []};
  const [stores, maps, targets] = ['store', 'home-map', 'target'].map(byId);
  let store = '', version = '', saved = '', past = [], future = [], edition = 0, database = '';
  const state = () => JSON.stringify({places: home.places, hotspots: home.hotspots});
  const isDirty = () => Boolean(home.floor) && state() !== saved;

  function change() {
    past.push(state());
    future = [];
    redraw();
  }

  function travel(from, to) {
    if (!from.length) return;
    to.push(state());
    Object.assign(home, JSON.parse(from.pop()));
    edition++;
    redraw();
  }

  async function add(list, spot, question) {
    const name = spot.name || await prompt(question);
    if (!name) return;
    change();
    const same = home[list].find(other => other.name.toLowerCase() === name.toLowerCase());
    if (same) Object.assign(same, spot, {name: same.name, prior: same.prior});
    else home[list].push({...spot, name});
    edition++;
  }

  const plan = planView(home, {
    redraw, change,
    onRoom(outline) {
      const [x, y] = home.floor.spotIn(outline);
      add('places', {x, y, yaw: 0, prior: 1, outline}, 'What is this room called?');
    },
    onSpot: (spot, isDock) => add('hotspots', {...spot, name: isDock ? 'dock' : ''}, 'What is this spot called?'),
  });

  async function open(name) {
    const opened = await ask('home', {store: name, map: maps.value});
    const listOf = list => (opened[list] ?? []).map((spot, was) => ({prior: 1, outline: [], ...spot, was}));
    Object.assign(home, {floor: floorOf(opened.map), opened: home.opened + 1, places: listOf('places'), hotspots: listOf('hotspots')});
    [store, version, saved, past, future] = [name, opened.version, state(), [], []];
    stores.value = store;
    maps.disabled = Boolean(opened.ownMap);
    fill(maps, [...new Set([...[...maps.options].map(option => option.value), opened.ownMap ?? maps.value])], opened.ownMap ?? maps.value);
    fill(targets, [...store ? [store] : [], ...Object.entries(NEW), ...database && store !== database ? [database] : []]);
    targets.selectedIndex = 0;
    edition++;
    notify('home');
    redraw();
  }

  // Saving elsewhere replaces what is there, so the database is only overwritten when it is empty, or on a second word.
  async function saveTo(target, confirmed = false) {
    const kind = NEW[target] && target.slice('new '.length);
    const name = kind ? (await prompt(`The file for this ${kind}`, kind === 'world' ? 'home.yaml' : 'robot.yaml'))?.replace(/(\.ya?ml)?$/i, ending => ending || '.yaml') : target;
    if (!name) return;
    const there = kind ? {version: ''} : name === store ? {version} : await ask('home', {store: name, map: maps.value});
    if (!confirmed && (there.places?.length || there.hotspots?.length)) {
      notify('home', 'The database has places for this home already.', {'Replace them': told(() => saveTo(target, true)), Cancel: () => notify('home')});
      return;
    }
    const lists = JSON.parse(state(), (key, value) => key === 'was' && name !== store ? -1 : value);
    try {
      await ask('save-home', {store: name, version: there.version, kind, map: maps.value, ...lists});
    } catch (error) {
      if (name !== store) throw error;
      // The list of homes cannot choose the one that is open.
      notify('home', error.message, {'Discard mine and open it again': told(() => open(store)), Close: () => notify('home')});
      return;
    }
    await onSaved(kind === 'world' ? name : null);
    await open(name);
  }

  function rowFor(list, spot) {
    const edit = apply => event => { change(); apply(event.target); };
    const note = element('p', {}, 'The robot does not fit at this spot. Drag it clear of the walls.');
    note.dataset.status = 'failure';
    return Object.assign(element('li', {},
      element('input', {value: spot.name, ariaLabel: 'Name', oninput: edit(input => { spot.name = input.value.trim(); })}),
      list === 'places' ? element('input', {type: 'number', min: 0, step: 'any', value: spot.prior, title: 'How likely a missing person is to be here', ariaLabel: `Prior of ${spot.name}`,
        oninput: edit(input => { spot.prior = Number(input.value); })}) : element('span', {className: 'quiet'}, 'hotspot'),
      element('button', {ariaLabel: `Remove ${spot.name}`, onclick: edit(() => { home[list].splice(home[list].indexOf(spot), 1); edition++; })}, '✕'), note), {spot});
  }

  const drawList = whenChanged(() => byId('spots').replaceChildren(...['places', 'hotspots'].flatMap(list => home[list].map(spot => rowFor(list, spot)))));

  stores.onchange = told(() => {
    const next = stores.value;
    stores.value = store;
    return isDirty() ? notify('home', 'This home has unsaved changes.', {'Discard them': told(() => open(next)), Stay: () => notify('home')}) : open(next);
  });
  maps.onchange = told(async () => {
    Object.assign(home, {floor: floorOf((await ask('home', {store: '', map: maps.value})).map), opened: home.opened + 1});
    redraw();
  });

  return {
    offer({files: {world = [], profile = [], map = []}, database: name}) {
      database = name;
      fill(stores, [...[...world, ...profile].filter(file => !file.startsWith('shipped: ')), ...database ? [database] : [], ['', 'A new home']], home.floor ? store : null);
      fill(maps, [...new Set([...map, maps.value].filter(Boolean))]);
    },
    enter: told(() => home.floor || open(stores.value)),
    isDirty,
    save: told(() => home.floor && saveTo(targets.value)),
    undo: () => travel(past, future),
    redo: () => travel(future, past),
    history: () => ({undo: past.length, redo: future.length}),
    draw() {
      plan.draw();
      drawList(edition);
      [...byId('spots').children].forEach(row => { row.lastChild.hidden = home.floor.fits(row.spot); });
    },
  };
}
