// The incidents that are over.
import {h} from './shared/preact.js';
import {paragraphs, say} from './text.js';

/** @param {import('./cards.js').Past} past */
function entry(past) {
  return h(
    'li',
    {key: past.id},
    h('time', null, past.when),
    h('h3', null, past.headline),
    paragraphs([past.who_and_where, ...past.details]),
  );
}

/** @param {{history: import('./cards.js').Past[]}} props */
export function History({history}) {
  return h(
    'section',
    {id: 'history'},
    h('h2', null, say('history')),
    history.length === 0 ? h('p', {class: 'quiet'}, say('no_history')) : h('ol', {class: 'card history'}, history.map(entry)),
    history.length > 0 && h('a', {href: 'api/history.csv', download: ''}, say('download')),
  );
}
