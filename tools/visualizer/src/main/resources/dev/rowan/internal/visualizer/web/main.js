// Connects the page to its source, live or recorded, and redraws at most once a frame.

import {byId, clockText, command, setPill, setText} from './dom.js';
import {inspectorView} from './inspector.js';
import {mapView} from './map.js';
import {drawPanels} from './panels.js';
import {replay} from './replay.js';
import {MARKS, apply, emptyState, statusOf} from './state.js';
import {tasksView} from './tasks.js';
import {followTheme} from './theme.js';
import {treeView} from './tree.js';

const SILENCE_MILLIS = 4000;
const notices = {offline: '', refused: '', file: ''};
let state = emptyState();
let scheduled = false;

function redraw() {
  if (!scheduled) requestAnimationFrame(draw);
  scheduled = true;
}

function send(name, body) {
  notices.refused = '';
  command(name, body).catch(error => {
    notices.refused = name === 'stop' ? `The robot was NOT stopped: ${error.message}. Use its own stop button.` : `Could not ${name}: ${error.message}`;
  }).finally(redraw);
}

const inspector = inspectorView(send, () => tree.select(-1));
const tree = treeView(redraw, inspector.open);
const views = [tree, inspector, mapView(redraw), tasksView(send), {draw: drawPanels}, {draw: drawHeader}];

function draw() {
  scheduled = false;
  views.forEach(view => view.draw(state));
}

// Green is kept for good news, so a mission that ended with an outcome shows that instead of "success".
function verdictOf() {
  const {debug, link} = state.layers;
  if (link?.stopped) return ['failure', '■ stopped'];
  if (debug?.paused) return ['warn', 'Ⅱ paused'];
  if (!state.nodes.length) return ['idle', ''];
  const status = statusOf(state.nodes[0]);
  const outcome = state.lines.findLast(line => line.kind === 'outcome' && line.t >= state.run.t)?.text.split(/[ ;]/)[0];
  if (status === 'success' && outcome) return [outcome === 'ok' ? 'success' : 'failure', outcome.replace('_', ' ')];
  return [status, `${MARKS[status]} ${status}`];
}

function drawHeader() {
  const {debug, link} = state.layers;
  setText(byId('mission'), [link?.robot, state.run?.mission ?? 'No mission yet'].filter(Boolean).join(' · '));
  setText(byId('clock'), clockText(state.time));
  setPill(byId('verdict'), ...verdictOf());
  const database = link?.connected ? '✓ database' : `✕ database out of reach, ${link?.backlog} reports waiting`;
  setPill(byId('link'), link?.connected ? 'success' : 'failure', link?.robot && !notices.offline ? database : '');
  byId('debug').hidden = !debug;
  setText(byId('pause'), debug?.paused ? 'Resume' : 'Pause');
  byId('stop').hidden = !link;
  byId('release').hidden = !(link?.stopped && link.robot);
  const notice = Object.values(notices).filter(Boolean).join(' ');
  byId('banner').hidden = !notice;
  setText(byId('banner'), notice);
}

// The server sends something every second, so silence means that the link is gone even if the socket does not say so.
function connect() {
  const source = new EventSource('api/events');
  const retry = () => {
    clearTimeout(watchdog);
    source.close();
    notices.offline = 'No connection to the robot, so this may be out of date. Trying again…';
    redraw();
    setTimeout(connect, 700);
  };
  let watchdog = setTimeout(retry, SILENCE_MILLIS);
  source.onerror = retry;
  source.onmessage = message => {
    clearTimeout(watchdog);
    watchdog = setTimeout(retry, SILENCE_MILLIS);
    notices.offline = '';
    JSON.parse(message.data).forEach(event => apply(state, event));
    redraw();
  };
}

followTheme(redraw);
document.body.classList.toggle('framed', frameElement !== null);
byId('pause').onclick = () => send(state.layers.debug?.paused ? 'resume' : 'pause');
['step', 'stop', 'release'].forEach(name => { byId(name).onclick = () => send(name); });
history.replaceState(null, '', location.pathname);

const {events, cutShort} = await (await fetch('api/source')).json();
notices.file = cutShort ? 'This recording was cut short. It is shown up to its last whole record.' : '';
if (events) {
  replay(events, latest => { state = latest; redraw(); }, index => {
    draw();
    tree.show(index);
    tree.select(index);
  });
} else {
  connect();
}
