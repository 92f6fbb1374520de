// The page's own words, and the small parts that only show text.
import {Refusal} from './shared/ask.js';
import {h} from './shared/preact.js';
import words from './words.js';

/**
 * A sentence from the catalogue, with its placeholders filled.
 * @param {string} key
 * @param {Record<string, string | number>} [values]
 */
export function say(key, values = {}) {
  return (words[key] ?? key).replace(/\{(\w+)}/g, (whole, name) => String(values[name] ?? whole));
}

/** @param {unknown} error */
export function reasonOf(error) {
  return error instanceof Refusal && error.status > 0 ? error.message : say('no_connection');
}

/** @param {string[]} sentences */
export const paragraphs = (sentences) => sentences.map((sentence) => h('p', null, sentence));

/** @param {{remarks: import('./cards.js').Remark[], name?: string}} props */
export function Remarks({remarks, name = ''}) {
  return h(
    'ul',
    {class: name},
    remarks.map((remark) => h('li', {class: remark.bad ? 'bad' : ''}, remark.text)),
  );
}

/** @param {{stale: import('./shared/poll.js').Staleness | undefined, old: string | undefined}} props */
export function Warning({stale, old}) {
  const text = stale ? say('stale_since', {seconds: stale.seconds, reason: reasonOf(stale.error)}) : old;
  return text ? h('p', {id: stale ? 'stale' : 'old', role: 'status'}, text) : null;
}
