// The carer's page: incidents first, the worst on top, and then what needs mending, the homes and the history.
import {FaultCard} from './fault.js';
import {History} from './history.js';
import {HomeCard} from './home.js';
import {IncidentCard} from './incident.js';
import {Login} from './login.js';
import {ask, Refusal} from './shared/ask.js';
import {poll} from './shared/poll.js';
import {h, render} from './shared/preact.js';
import {ALARM, canSound, NOTICE, play, ring, TROUBLE} from './sound.js';
import {Remarks, say, Warning} from './text.js';

/** @typedef {import('./cards.js').Board} Board */
/** @typedef {import('./shared/poll.js').Staleness | undefined} Stale */

/** Without a login, a name is typed on the page. The box for it is on top until there is one. */
const typedName = () => localStorage.getItem('who') ?? '';
const asksNameFirst = typedName() === '';
/** @type {Set<string>} */
const heard = new Set();
let search = '';
let hasShown = false;

/** @returns {Promise<Board | null>} null if the carer has to log in */
async function load() {
  try {
    return await (await ask(`api/board?${new URLSearchParams({search, who: typedName()})}`)).json();
  } catch (error) {
    if (error instanceof Refusal && error.status === 401) return null;
    throw error;
  }
}

/** @type {import('./cards.js').Send} */
async function send(address, body = {}) {
  try {
    await ask(`${address}?${new URLSearchParams({who: typedName()})}`, body);
  } finally {
    await look();
  }
}

/** @param {string} key */
function isNews(key) {
  return heard.size < heard.add(key).size;
}

/**
 * An alarm goes on ringing when the page is out of date, since nobody is known to have answered it.
 * @param {Board | null | undefined} board
 * @param {Stale} stale
 */
function sound(board, stale) {
  const ringing = (board?.incidents ?? []).filter((incident) => incident.state === 'open' || incident.unseen);
  const newAlarms = ringing.filter((incident) => isNews(`${incident.id} ${incident.loud_news} ${incident.status}`));
  const newFaults = (board?.faults ?? []).filter((fault) => fault.can_see && isNews(`fault ${fault.id}`));
  if (ringing.length > 0) ring(ALARM, newAlarms.length > 0);
  else if (stale || board?.tone === 'urgent' || (board === null && hasShown)) ring(TROUBLE, false);
  else if (newFaults.length > 0) ring(NOTICE, true);
  if (newAlarms.length > 0) scrollTo(0, 0);
}

function nameBox() {
  /** @param {{currentTarget: HTMLInputElement}} event */
  const onInput = (event) => localStorage.setItem('who', event.currentTarget.value);
  return h('input', {
    key: 'who',
    id: 'who',
    maxLength: 60,
    autocomplete: 'name',
    placeholder: say('name_hint'),
    'aria-label': say('name'),
    value: typedName(),
    onInput,
  });
}

function searchBox() {
  /** @param {{currentTarget: HTMLInputElement}} event */
  const onInput = (event) => {
    search = event.currentTarget.value;
    look();
  };
  return h('input', {id: 'search', type: 'search', placeholder: say('search'), 'aria-label': say('search'), value: search, onInput});
}

async function logOut() {
  localStorage.removeItem('who');
  await ask('api/logout', {});
  location.reload();
}

/** @param {Board} board */
function content(board) {
  const alone = board.incidents.length === 1;
  return h(
    'main',
    null,
    !board.carer && asksNameFirst && nameBox(),
    h(
      'section',
      {id: 'incidents'},
      board.incidents.map((incident, position) =>
        h(IncidentCard, {key: incident.id, incident, position, alone, isNew: hasShown, address: `api/incidents/${incident.id}`, send}),
      ),
    ),
    h('p', null, board.more_incidents),
    h(
      'section',
      {id: 'faults'},
      board.faults.map((fault, position) => h(FaultCard, {key: fault.id, fault, position, address: `api/faults/${fault.id}`, send})),
    ),
    board.slips.length > 0 && h('h2', null, say('slips')),
    h(Remarks, {remarks: board.slips, name: 'slips'}),
    h('h2', null, say('homes')),
    board.searchable && searchBox(),
    h(
      'section',
      {id: 'homes'},
      board.homes.map((home, position) => h(HomeCard, {key: home.name, home, position, send})),
    ),
    h('p', {id: 'more'}, board.more_homes),
    h(History, {history: board.history}),
    !board.carer && !asksNameFirst && nameBox(),
    board.logged_in &&
      h('button', {type: 'button', id: 'logout', class: 'plain', onClick: logOut}, say('log_out', {name: board.carer ?? ''})),
  );
}

/**
 * @param {Board | null | undefined} board
 * @param {Stale} stale
 */
function show(board, stale) {
  const summary = stale ? say('stale') : (board?.summary ?? say(board === null ? 'log_in_first' : 'loading'));
  const tone = board?.tone === 'urgent' || (board && !stale) ? board.tone : 'warn';
  document.title = `${summary} - Rowan`;
  document.body.classList.toggle('old', Boolean(stale ?? board?.old));
  const header = h(
    'header',
    {class: tone},
    h('h1', {id: 'summary', 'aria-live': 'assertive'}, summary),
    !canSound() && h('button', {type: 'button', id: 'sound', class: 'plain', onClick: () => play([660])}, say('sound')),
  );
  render(
    [h(Warning, {stale, old: board?.old}), header, board === null ? h(Login, {onDone: look}) : board && content(board)],
    document.body,
  );
  sound(board, stale);
  hasShown ||= Boolean(board);
}

const look = poll(load, show);
