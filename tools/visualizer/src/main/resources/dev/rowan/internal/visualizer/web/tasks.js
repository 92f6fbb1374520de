// The task queue, the latest results, and the form for a new task.

import {byId, command, element, setPill, setText, whenChanged} from './dom.js';

const TONES = {pending: 'idle', active: 'running', succeeded: 'success', failed: 'failure', rejected: 'failure', cancelled: 'warn'};
const WORRYING = ['needs_help', 'unresponsive', 'not_found'];
const isOpen = task => task.state === 'pending' || task.state === 'active';

function summaryOf(task) {
  const {room, alert, reason} = task.result ?? {};
  const parameters = Object.entries(task.params ?? {}).map(([key, value]) => `${key}: ${typeof value === 'string' ? value : JSON.stringify(value)}`);
  return [task.cause, ...parameters, room && `in ${room}`, alert, reason, task.state === 'active' && `${task.percent}% on ${task.robot}`,
    task.state === 'pending' && task.due_in > 0 && `due in ${task.due_in} s`].filter(Boolean).join(' · ');
}

// A search that went well but found someone in trouble must never read as a plain success.
function pillOf(task) {
  const outcome = task.result?.outcome;
  const pill = element('span', {className: 'pill'});
  if (task.state === 'succeeded' && task.result?.alert) return setPill(pill, 'failure', 'alert');
  if (task.state === 'succeeded' && typeof outcome === 'string') return setPill(pill, WORRYING.includes(outcome) ? 'failure' : 'success', outcome.replace('_', ' '));
  return setPill(pill, TONES[task.state], task.state);
}

function photosOf(task) {
  const names = Array.isArray(task.result?.photos) ? task.result.photos.slice(0, 3) : [];
  return names.map(name => `api/photos/${task.id}/${encodeURIComponent(name)}`)
    .map(address => element('a', {href: address, target: '_blank'}, element('img', {src: address, alt: 'A photo from the task'})));
}

function fieldFor(parameter) {
  const choices = parameter.type === 'boolean' ? ['true', 'false'] : parameter.type.includes('|') ? parameter.type.split('|') : null;
  const numeric = {integer: {type: 'number', step: '1'}, number: {type: 'number', step: 'any'}}[parameter.type];
  const input = choices ? element('select', {}, ...['', ...choices].map(choice => element('option', {}, choice)))
    : element('input', {placeholder: parameter.default ?? '', ...numeric});
  Object.assign(input.dataset, {parameter: parameter.name});
  input.required = parameter.required;
  return element('label', {}, parameter.name, input, element('small', {className: 'quiet'}, parameter.help));
}

export function tasksView(send) {
  const dialog = byId('task-dialog');
  const rows = new Map();
  let missions = {};

  const showFields = () => byId('task-fields').replaceChildren(...(missions[byId('task-mission').value] ?? []).map(fieldFor));

  // Not modal, so that the stop button stays within reach.
  byId('new-task').onclick = () => {
    byId('task-mission').replaceChildren(...Object.keys(missions).map(name => element('option', {value: name}, name)));
    setText(byId('task-error'), '');
    showFields();
    dialog.show();
  };
  byId('task-mission').onchange = showFields;
  byId('task-close').onclick = () => dialog.close();
  byId('task-form').onsubmit = event => {
    event.preventDefault();
    const filled = [...dialog.querySelectorAll('[data-parameter]')].filter(input => input.value !== '');
    command('submit', {mission: byId('task-mission').value, priority: Number(byId('task-priority').value),
      params: Object.fromEntries(filled.map(input => [input.dataset.parameter, input.value]))})
      .then(() => dialog.close(), error => setText(byId('task-error'), error.message));
  };

  // A row is kept while its task is unchanged, so that its photos are not fetched again.
  function rowOf(task) {
    const key = JSON.stringify([task.id, task.state, task.result, summaryOf(task)]);
    return [key, rows.get(key) ?? element('li', {},
      element('div', {className: 'what'}, element('b', {}, `${task.id}  ${task.mission}`), element('p', {className: 'quiet'}, summaryOf(task))),
      ...photosOf(task), pillOf(task), isOpen(task) && element('button', {className: 'cancel', onclick: () => send('cancel', {task: task.id})}, 'Cancel'))];
  }

  const drawBoard = whenChanged(board => {
    byId('tasks-panel').hidden = !board;
    missions = board?.missions ?? {};
    const listed = [...board?.tasks ?? []].sort((a, b) => isOpen(b) - isOpen(a)).map(rowOf);
    const same = listed.length === rows.size && [...rows.keys()].every((key, i) => key === listed[i][0]);
    rows.clear();
    listed.forEach(([key, row]) => rows.set(key, row));
    if (!same) byId('tasks').replaceChildren(...rows.values());
  });

  return {draw: state => drawBoard(state.layers.board, state.layers.board)};
}
