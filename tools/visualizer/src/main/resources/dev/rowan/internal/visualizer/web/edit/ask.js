// Asks the server and the author, and tells the author what went wrong.

import {byId, element} from '../dom.js';

const notices = new Map();

export async function ask(name, body = {}) {
  const response = await fetch(`api/edit/${name}`, {method: 'POST', body: JSON.stringify(body)})
    .catch(() => { throw new Error('`rowan edit` does not answer. Start it again on the same port; what you have typed is still here.'); });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

// A topic has one notice at most, and no text takes it away. Without buttons of its own, it can be closed.
export function notify(topic, text, buttons = {Close: () => notify(topic)}) {
  if (notices.get(topic)?.firstChild.textContent === text) return;
  notices.get(topic)?.remove();
  notices.delete(topic);
  if (!text) return;
  notices.set(topic, element('li', {}, element('span', {}, text), ...Object.entries(buttons).map(([label, onclick]) => element('button', {onclick}, label))));
  byId('notices').append(notices.get(topic));
}

// Wraps what a button does, so that its failure is shown.
export const told = work => async (...values) => {
  notify('failed');
  try {
    await work(...values);
  } catch (error) {
    notify('failed', error.message);
  }
};

// Gives null if it is cancelled.
export function prompt(text, suggestion = '') {
  const dialog = byId('question');
  byId('question-text').textContent = text;
  byId('answer').value = suggestion;
  byId('no-answer').onclick = () => dialog.close();
  dialog.returnValue = '';
  dialog.showModal();
  byId('answer').select();
  return new Promise(resolve => { dialog.onclose = () => resolve((dialog.returnValue && byId('answer').value.trim()) || null); });
}

// Buttons called show-NAME switch between the parts called NAME-view.
export function views(names, onShow) {
  const group = {
    current: names[0],
    show(name) {
      group.current = name;
      names.forEach(each => {
        byId(`${each}-view`).hidden = each !== name;
        byId(`show-${each}`).ariaPressed = String(each === name);
      });
      onShow(name);
    },
  };
  names.forEach(name => { byId(`show-${name}`).onclick = () => group.show(name); });
  return group;
}

// Options are values, or pairs of a value and its label.
export function fill(select, options, chosen = select.value) {
  const pairs = options.map(option => Array.isArray(option) ? option : [option, option]);
  const key = JSON.stringify(pairs);
  if (select.filled !== key) select.replaceChildren(...pairs.map(([value, label]) => element('option', {value}, label)));
  select.filled = key;
  if (pairs.some(([value]) => value === chosen)) select.value = chosen;
}
