// The page of one incident or fault, which a link in a message opens.
import {FaultCard} from './fault.js';
import {IncidentCard} from './incident.js';
import {ask} from './shared/ask.js';
import {poll} from './shared/poll.js';
import {h, render} from './shared/preact.js';
import {say, Warning} from './text.js';

/** @typedef {{old?: string, incident?: import('./cards.js').Incident, fault?: import('./cards.js').Fault}} Page */

const address = location.pathname;

/** @returns {Promise<Page>} */
const load = async () => (await ask(`${address}/card`)).json();

/** @type {import('./cards.js').Send} */
async function send(to, body = {}) {
  try {
    await ask(to, body);
  } finally {
    await look();
  }
}

/**
 * @param {Page | undefined} page
 * @param {import('./shared/poll.js').Staleness | undefined} stale
 */
function show(page, stale) {
  const {incident, fault, old} = page ?? {};
  document.title = (incident ?? fault)?.headline ?? say('loading');
  const card = incident
    ? h(IncidentCard, {incident, address, position: 0, alone: true, isNew: false, send})
    : fault && h(FaultCard, {fault, address, position: 0, send});
  render([h(Warning, {stale, old: old ?? undefined}), h('main', null, card)], document.body);
}

const look = poll(load, show);
